import { describe, expect, it } from "vitest";
import { historyTables, loadHistory, plotHistory } from "../../kernel-lib/presentation";
import { validationStudy } from "../../kernel-lib/validation";
import { schemaProblems } from "../support/plot-schema";
import { dayAt, daysOf, METHOD, upTo } from "./laboratory";

const sign = (day) => (day % 2 ? -1 : 1);
const chartOf = (history, kind) => history.charts.find((chart) => chart.kind === kind);
const baseline = { to: dayAt(9) };
/** The standard deviation of ten values that lie alternately 1 above and below their mean. */
const S = Math.sqrt(10 / 9);

const tenDays = daysOf(10, (day) => ({
  checks: [1 + 2 * sign(day) - 0.5, 1 + 2 * sign(day) + 0.5],
  blanks: [1 + 0.2 * sign(day)],
  spikes: [-1, 1].map((within) => [50, 48 + 2 * sign(day) + within]),
  recovery: 90 + 3 * sign(day),
  factor: 1.2 + 0.05 * sign(day),
}));

describe("charts", () => {
  it("take centre and s from the daily means of the baseline", () => {
    const history = loadHistory(tenDays, { baseline });
    const expected = {
      check: [1, 2],
      blank: [1, 0.2],
      spike: [96, 4],
      recovery: [90, 3],
      "response factor": [1.2, 0.05],
    };
    for (const [kind, [centre, step]] of Object.entries(expected)) {
      const chart = chartOf(history, kind);
      expect([chart.centre, chart.sd]).toEqual([expect.closeTo(centre, 9), expect.closeTo(step * S, 9)]);
      expect([chart.status, chart.remarks.join()]).toEqual([
        "not-computable",
        expect.stringMatching(/provisional.*No day after/),
      ]);
    }
  });

  it("judge later days on, inside and beyond the action limit, which those days do not move", () => {
    const statusAt = (sds) => {
      const days = daysOf(11, (day) => ({ checks: [day < 10 ? sign(day) : -sds * S] }));
      const { status, sd } = chartOf(loadHistory(days, { baseline }), "check");
      expect(sd).toBeCloseTo(S, 9);
      return status;
    };
    expect([1.99, 3, 3.01].map(statusAt)).toEqual(["in-control", "warning", "out-of-control"]);
  });

  it("have no limits without a baseline, with nine days in it, or with no scatter", () => {
    const steady = daysOf(10, () => ({}));
    const cases = [
      [tenDays, undefined, /No baseline/],
      [tenDays, { from: dayAt(1), to: dayAt(9) }, /holds 9 of the 10 days/],
      [steady, baseline, /does not scatter/],
    ];
    for (const [days, baseline, cause] of cases) {
      const history = loadHistory(days, { baseline });
      for (const { centre, status, remarks } of history.charts)
        expect([centre, status, remarks[0]]).toEqual([null, "not-computable", expect.stringMatching(cause)]);
      expect(plotHistory(history).layout.title.subtitle.text).toMatch(/Simulated.*not computable/);
    }
  });

  it("never take a blank without a peak for a number, and bear one such day in ten", () => {
    const withGaps = (gaps) => {
      const days = daysOf(20, (day) => ({ blanks: [day < gaps ? null : 1 + 0.2 * sign(day)] }));
      return loadHistory(days, { baseline: { to: dayAt(19) } });
    };
    const [two, three] = [withGaps(2), withGaps(3)];
    expect(chartOf(two, "blank").centre).toBeCloseTo(1, 9);
    expect(chartOf(three, "blank")).toMatchObject({ centre: null, remarks: [expect.stringMatching(/only 17 of/)] });
    expect(two.limits[0]).toMatchObject({
      detection: null,
      remarks: [expect.stringMatching(/^2 of 20 blanks/), expect.anything()],
    });
    for (const history of [two, three]) expect(schemaProblems(plotHistory(history, { kind: "blank" }))).toEqual([]);
  });

  it.each([{ to: "31.5.2026" }, { to: "2026-02-30" }, { from: "2026-01-01" }, { from: dayAt(2), to: dayAt(1) }, 20])(
    "refuse the baseline %j",
    (baseline) => expect(() => loadHistory(tenDays, { baseline })).toThrow(/baseline/),
  );
});

describe("routine figures", () => {
  it("limits are the mean blank + 3 s and + 10 s; the uncertainty follows Nordtest", () => {
    const { limits, uncertainties } = loadHistory(tenDays, { spikeUncertainty: 1.5 });
    expect(limits[0].detection).toBeCloseTo(1 + 3 * 0.2 * S, 9);
    expect(limits[0].quantification).toBeCloseTo(1 + 10 * 0.2 * S, 9);
    // Within days the variance is 2. The daily means have (2 S)², which holds half of that already.
    const reproducibility = (100 * Math.sqrt((2 * S) ** 2 + 1)) / 48;
    const standardError = (4 * S) / Math.sqrt(10);
    expect(uncertainties).toHaveLength(1);
    expect(uncertainties[0].bias).toBeCloseTo(-4, 9);
    expect(uncertainties[0].expanded).toBeCloseTo(2 * Math.hypot(reproducibility, 4, standardError, 1.5), 9);
  });

  it("nine days give neither, and a missed spike gives no uncertainty", () => {
    const few = loadHistory(tenDays.slice(1));
    expect([few.limits[0].detection, few.uncertainties[0].expanded]).toEqual([null, null]);
    for (const { rows } of historyTables(few)) expect(rows.join()).toMatch(/not computable.*9 of the 10 days/);
    const missed = loadHistory(daysOf(12, (day) => ({ spikes: [[50, day ? 50 + sign(day) : null]] })));
    expect(missed.uncertainties[0]).toMatchObject({
      expanded: null,
      remarks: ["1 of 12 spikes were not found.", expect.anything()],
    });
  });

  it("spikes up to three times the reporting limit stand in for blanks without a peak", () => {
    const limitAt = (added) =>
      loadHistory(daysOf(10, (day) => ({ blanks: [null], spikes: [[added, added + sign(day)]] }))).limits[0].detection;
    expect([limitAt(15), limitAt(15.1)]).toEqual([expect.closeTo(3 * S, 9), null]);
  });

  it("stand beside a method file's, in the unit of the results", () => {
    const uncertainty = [{ level: 0.01, percent: 30 }, { level: 0.09, percent: 10 }]; // prettier-ignore
    const validated = { ...METHOD, unit: "µg/l", compounds: { Atrazine: { reportingLimit: 0.003, uncertainty } } };
    const history = loadHistory(tenDays, { validated });
    // Halfway from 3 to 9 ng/l is 6, of 50. Routine work has an LOQ of 3.11 and a U of 12.9 %.
    expect([history.limits[0].reportingLimit, history.uncertainties[0].validatedExpanded]).toEqual([
      3,
      expect.closeTo(12, 9),
    ]);
    const [limits, uncertainties] = historyTables(history).map(({ rows }) => JSON.stringify(rows));
    expect([limits, uncertainties]).toEqual([
      expect.stringMatching(/above the reporting limit/),
      expect.stringMatching(/above the validated U/),
    ]);
    const own = daysOf(1, () => ({}), { ...METHOD, compounds: { Atrazine: { reportingLimit: 7 } } });
    expect(loadHistory(own).limits[0].reportingLimit).toBe(7);
  });

  it("stand beside a study's, of the matrix that is named and in a unit that compares", () => {
    const rowsIn = (matrix, step, unit) =>
      upTo(10).map((day) => ({
        analyte: "Atrazine",
        type: "spiked",
        day,
        nominal: 50,
        result: 50 + step * sign(day),
        unit,
        matrix,
      }));
    const studyIn = (unit) => validationStudy([...rowsIn("tap", 1, unit), ...rowsIn("river", 2, unit)]);
    const limitsOf = (options) => loadHistory(tenDays, { validated: studyIn("ng/l"), ...options }).limits[0];
    expect(limitsOf({ matrix: "River" }).validatedDetection).toBeCloseTo(3 * 2 * S, 9);
    expect(limitsOf({})).toMatchObject({ validatedDetection: null, remarks: [expect.stringMatching(/Name one/)] });
    expect(limitsOf({ validated: studyIn("ng/kg"), matrix: "tap" }).remarks.join()).toMatch(/cannot be compared/);
  });
});
