import { describe, expect, it } from "vitest";
import { loadHistory, methodOfStudy, validationStudy } from "../../kernel-lib";
import { batchOn, dayAt, daysOf, METHOD } from "../history/laboratory";

const withLimit = (reportingLimit) => ({ ...METHOD, settings: { ...METHOD.settings, reportingLimit } });
const levelsOf = (figures, method) => validationStudy(batchOn(dayAt(0), figures), { method }).analytes[0].levels;

describe("a spike in which nothing is found, under a method with a reporting limit", () => {
  it("counts as missed in a study", () => {
    const spikes = [19, 21, null].map((found) => [20, found]);
    expect(levelsOf({ spikes }, withLimit(8))).toMatchObject([{ nominal: 20, resultCount: 2, missed: 1 }]);
  });

  it("sets off the alarm of its chart, and withholds the uncertainty", () => {
    const days = daysOf(13, (day) => ({ spikes: [[20, day === 12 ? null : 19 + (day % 3)]] }), withLimit(8));
    const { charts, uncertainties } = loadHistory(days, { baseline: { from: dayAt(0), to: dayAt(11) } });
    expect(charts.filter(({ kind }) => kind === "spike")).toMatchObject([
      { unit: "%", status: "out-of-control", firstAlarm: dayAt(12) },
    ]);
    expect(uncertainties).toMatchObject([
      { expanded: null, remarks: expect.arrayContaining(["1 of 13 spikes were not found."]) },
    ]);
  });
});

describe("a diluted spike below the reporting limit", () => {
  // 10 ng in 1 l of a tenfold dilution stand for 100 ng/l.
  const figures = { spikes: [[10, 9]], details: { dilution: 10 } };

  it("has its true recovery in a study", () => {
    const [{ nominal, recovery }] = levelsOf(figures, withLimit(15));
    expect(nominal).toBeCloseTo(100);
    expect(recovery).toBeCloseTo(90);
  });

  it("has its true recovery in a history", () => {
    const { values } = loadHistory(daysOf(1, () => figures, withLimit(15)));
    expect(values.find(({ kind }) => kind === "spike").value).toBeCloseTo(90);
  });
});

describe("spikes on few days", () => {
  /** Simulated: three days of standards and blanks, and spikes of 2 and 10 on their first days. */
  function compoundOf(daysAt) {
    const rows = [1, 2, 3].flatMap((day) => [
      ...[1, 2, 5, 10, 20].map((nominal) => ({ type: "calibration", day, nominal, response: 100 * nominal })),
      ...[0, 0.1, 0.2].map((result) => ({ type: "blank", day, result })),
      ...[2, 10]
        .filter((nominal) => day <= daysAt[nominal])
        .flatMap((nominal) => [0.98, 1.02].map((share) => ({ type: "spiked", day, nominal, result: nominal * share }))),
    ]);
    const study = validationStudy(rows.map((row) => ({ ...row, analyte: "Atrazine", unit: "ng/l" })));
    return methodOfStudy(study).compounds.Atrazine;
  }

  it("hand on an uncertainty from three days, and none from two", () => {
    const { uncertainty, warning } = compoundOf({ 2: 2, 10: 3 });
    expect(uncertainty).toMatchObject([{ level: 10 }]);
    expect(warning).toBeUndefined();
  });

  it.each([0, 1, 2])("mark routine results if no level has more than %i", (days) => {
    const { uncertainty, warning } = compoundOf({ 2: days, 10: days });
    expect(uncertainty).toBeUndefined();
    expect(warning).toBe("Its validation established no uncertainty.");
  });
});
