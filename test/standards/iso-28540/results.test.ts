import { describe, expect, it } from "vitest";
import { expectStepsToHold } from "../../support/equations";
import { ANT, BAP, BBF, BGHIP, BKF, ICDP, LABELS, litres, PHE, smallBatch } from "./small-batch";

const SUM = "Sum of 4 PAH";
const grams = (value) => ({ value, unit: "g" });
const checkOf = (evaluation, rule) => evaluation.checks.find((check) => check.rule === rule);
function sampleWith(details) {
  const lab = smallBatch();
  Object.assign(lab.injection("S").details, details);
  return lab;
}

describe("the volume and the reporting limit", () => {
  it.each([
    [{ volume: { value: 800, unit: "ml" } }, 0.025, 0.00625],
    [{ volume: undefined, "full bottle": grams(1300), "empty bottle": grams(500) }, 0.025, 0.00625],
    [
      {
        volume: undefined,
        "full bottle": grams(1320),
        "empty bottle": grams(500),
        density: { value: 1.025, unit: "g/ml" },
      },
      0.025,
      0.00625,
    ],
    [{ volume: litres(0.9) }, 0.02 / 0.9, 0.005],
    [{ volume: litres(0.899) }, 0.02 / 0.899, 0.005 / 0.899],
    [{ volume: litres(0.5) }, 0.04, 0.01],
    [{ volume: litres(0.05) }, 0.4, 0.1],
    [{ volume: litres(0.2), dilution: 4 }, 0.4, 0.1],
    [{ matrix: "River" }, 0.02, 0.01],
  ])("%j gives %d µg/l and the limit %d", (details, value, limit) => {
    const evaluation = sampleWith(details).evaluate();
    expect(evaluation.result(PHE)).toMatchObject({
      value: expect.closeTo(value, 12),
      limit: expect.closeTo(limit, 12),
    });
    expectStepsToHold(evaluation);
  });

  it.each([
    [5, "quantified", "0.005"],
    [4.99, "below-loq", "< 0.005"],
    [0, "not-detected", "< 0.005"],
    [8.5, "quantified", "0.008"],
    [13.5, "quantified", "0.014"],
  ])("%d ng in a litre is %s: %s", (nanograms, state, reported) => {
    const lab = smallBatch();
    lab.set("S", PHE, nanograms);
    expect(lab.evaluate().result(PHE)).toMatchObject({ state, reported });
  });

  it("takes the laboratory's own limit, and says so", () => {
    const evaluation = smallBatch().evaluate({ settings: { reportingLimit: 0.03 } });
    expect(evaluation.result(PHE).reported).toBe("< 0.030");
    expect(evaluation.overrides).toHaveLength(1);
  });

  it("takes a limit for one PAH, which also decides on its blank", () => {
    const lab = smallBatch();
    lab.set("B", ICDP, 12);
    const evaluation = lab.evaluate({ settings: { analyteLimits: "indeno(1,2,3-cd)pyrene 0.025; BaP 0.004" } });
    expect([ICDP, BAP, PHE].map((name) => evaluation.result(name).limit)).toEqual([0.025, 0.004, 0.005]);
    expect(evaluation.problems).toEqual([]);
    for (const analyteLimits of ["Benzene 0.02", "BaP", "BaP 0,02", "BaP -1"]) {
      expect(() => lab.evaluate({ settings: { analyteLimits } })).toThrow(/followed by its limit/);
    }
  });

  it("warns of a factor under a heading that it does not know, and does not apply it", () => {
    const evaluation = sampleWith({ "thinned by": 10 }).evaluate();
    expect(evaluation.result(PHE).reported).toBe("0.020");
    expect(evaluation.problems).toMatchObject([{ rule: "unread-column", subject: "thinned by", status: "warning" }]);
  });

  it("raises the limit of a non-detect to three times the noise", () => {
    const lab = smallBatch();
    lab.set("S", PHE, 0);
    lab.rows("S", PHE)[0].noise = 80;
    lab.rows("S", LABELS[0])[0].height = 1000;
    const evaluation = lab.evaluate();
    expect(evaluation.result(PHE).limit).toBeCloseTo((0.05 * 3 * 80) / 1000, 12);
    expectStepsToHold(evaluation);
  });

  it("gives masses when no sample has a volume", () => {
    const evaluation = sampleWith({ volume: undefined }).evaluate();
    expect(evaluation.result(PHE)).toMatchObject({ value: expect.closeTo(20, 9), unit: "ng", reported: "20" });
    expect(evaluation.problems[0]).toMatchObject({
      status: "not-evaluated",
      message: expect.stringContaining("volume (l)"),
    });
  });
});

describe("identification", () => {
  it("reports a peak that fails as a maximum, and one that only warns as a value", () => {
    const lab = smallBatch();
    lab.rows("S", PHE)[1].area *= 1.5;
    lab.rows("S", ANT)[1].area *= 1.25;
    const evaluation = lab.evaluate();
    expect(evaluation.result(PHE)).toMatchObject({ state: "empc", reported: "≤ 0.020 (EMPC)" });
    expect(evaluation.result(ANT).state).toBe("quantified");
  });

  it("compares heights where there are any", () => {
    const lab = smallBatch();
    for (const row of lab.batch.peaks) if (row.area) row.height = row.area / 4;
    lab.rows("S", PHE)[1].area *= 2;
    lab.rows("S", ANT)[1].height *= 2;
    expect([PHE, ANT].map((name) => lab.evaluate().result(name).state)).toEqual(["quantified", "empc"]);
  });

  it("quantifies on ion 1 of Table 4, whatever the order of the rows", () => {
    const lab = smallBatch();
    lab.batch.peaks.reverse();
    lab.rows("S", PHE)[0].area *= 1.05;
    expect(lab.evaluate().result(PHE).value).toBeCloseTo(0.02, 12);
  });

  it("reads qualifiers that have no mass", () => {
    const lab = smallBatch();
    lab.rows("S", PHE)[1].area *= 1.5;
    lab.batch.peaks.forEach(
      (row, index, rows) => (row.ion = rows[index - 1]?.compound === row.compound ? "qualifier" : "quantifier"),
    );
    for (const row of lab.batch.peaks) delete row.mz;
    expect([PHE, ANT].map((name) => lab.evaluate().result(name).state)).toEqual(["empc", "quantified"]);
  });

  it.each([
    [499, "quantified"],
    [501, "empc"],
    [4999, "empc"],
    [5001, "quantified"],
  ])("lets retention decide only from 500 s to 5000 s: %d s", (seconds, state) => {
    const lab = smallBatch();
    lab.rows("S", PHE)[0].rt = seconds / 60;
    expect(lab.evaluate().result(PHE).state).toBe(state);
  });

  it("takes ion 1 at a signal-to-noise ratio of 2 for noise, with a limit of 3/2 of it", () => {
    const lab = smallBatch();
    lab.rows("S", PHE)[0].sn = 2;
    expect(lab.evaluate().result(PHE)).toMatchObject({ state: "not-detected", reported: "< 0.030" });
  });
});

describe("critical pairs", () => {
  it("reports an unresolved pair as a sum, which counts once in the sum of four", () => {
    const lab = smallBatch();
    lab.set("S", BKF, 3);
    for (const name of [BBF, BKF]) lab.rows("S", name)[0].valleyOfTaller = 40;
    const evaluation = lab.evaluate();
    expect(evaluation.result(`${BBF}/${BKF}`)).toMatchObject({ reported: "0.023", sum: true });
    expect(evaluation.result(BBF).value).toBeNull();
    expect(evaluation.result(SUM).value).toBeCloseTo(0.063, 12);
    expectStepsToHold(evaluation);
  });

  it("converts a valley in percent of the smaller peak", () => {
    const lab = smallBatch();
    Object.assign(lab.rows("S", BBF)[0], { valleyOfTaller: undefined, valley: 40, height: 400 });
    Object.assign(lab.rows("S", BKF)[0], { valleyOfTaller: undefined, valley: 40, height: 200 });
    expect(lab.evaluate().checks).toContainEqual(
      expect.objectContaining({ subject: `${BBF}/${BKF}`, rule: "valley", observed: 20 }),
    );
  });

  it("keeps a result whose peak overlaps with something else, with a remark", () => {
    const lab = smallBatch();
    lab.rows("S", BBF)[0].valleyOfTaller = 60;
    expect(lab.evaluate().result(BBF)).toMatchObject({
      reported: "0.020",
      remarks: [expect.stringContaining("overlaps")],
    });
  });

  it("does not fail drinking water on benzo[a]pyrene that may be benzo[e]pyrene", () => {
    const lab = sampleWith({ matrix: "drinking water" });
    lab.rows("S", BAP)[0].valleyOfTaller = 50;
    lab.batch.peaks.push({ injection: "S", compound: "BeP", mz: 252, area: 1000 });
    const evaluation = lab.evaluate();
    expect(evaluation.result(`${BAP}/Benzo[e]pyrene`).reported).toBe("0.030");
    expect(checkOf(evaluation, "drinking-water-bap").status).toBe("warning");
  });

  it.each([
    ["the sample", ["S"]],
    ["every injection", undefined],
  ])("calibrates a pair integrated as one peak in %s", (_, only) => {
    const lab = smallBatch();
    const isMerged = ({ injection }) => !only || only.includes(injection);
    lab.remove("peaks", (row) => isMerged(row) && row.compound === BKF);
    for (const row of lab.batch.peaks.filter((row) => isMerged(row) && row.compound === BBF)) {
      Object.assign(row, { compound: "Benzo(b+k)fluoranthene", area: 2 * row.area });
    }
    const evaluation = lab.evaluate();
    expect(evaluation.result(`${BBF}/${BKF}`).value).toBeCloseTo(0.04, 12);
    expect(evaluation.result(SUM).value).toBeCloseTo(0.08, 12);
    expect(evaluation.missing).not.toContain(BKF);
    expect(evaluation.problems.filter(({ status }) => status !== "not-evaluated")).toEqual([]);
  });

  it("calculates the resolution from times and widths", () => {
    const lab = smallBatch();
    Object.assign(lab.rows("low", BBF)[0], { rt: 30, width: 4 });
    Object.assign(lab.rows("low", BKF)[0], { rt: 30.1, width: 5 });
    expect(checkOf(lab.evaluate(), "resolution").observed).toBeCloseTo((1.18 * 6) / 9, 9);
  });
});

describe("drinking water", () => {
  it.each([
    ["drinking water", "fail"],
    [undefined, "warning"],
    ["surface water", undefined],
  ])("0.020 µg/l of benzo[a]pyrene in %s: %s", (matrix, status) =>
    expect(checkOf(sampleWith({ matrix }).evaluate(), "drinking-water-bap")?.status).toBe(status),
  );

  it("counts a part below the limit as zero, and warns if its limit would tip the sum", () => {
    const lab = sampleWith({ matrix: "drinking water" });
    lab.set("S", BBF, 58);
    lab.set("S", ICDP, 4);
    const evaluation = lab.evaluate();
    expect(evaluation.result(SUM).reported).toBe("0.098");
    expect(checkOf(evaluation, "drinking-water-sum")).toMatchObject({
      status: "warning",
      observed: expect.closeTo(0.103, 9),
    });
  });

  it("gives a limit for a sum of four non-detects", () => {
    const lab = smallBatch();
    for (const name of [BBF, BKF, ICDP, BGHIP]) lab.set("S", name, 0);
    expect(lab.evaluate().result(SUM)).toMatchObject({ value: null, reported: "< 0.020" });
  });

  it("gives no sum of three", () => {
    const lab = smallBatch([BBF, BKF, ICDP]);
    lab.injection("S").details.matrix = "drinking water";
    const evaluation = lab.evaluate();
    expect(evaluation.result(SUM)).toBeUndefined();
    expect(checkOf(evaluation, "drinking-water-sum")).toMatchObject({
      status: "not-evaluated",
      message: `Needs a result for ${BGHIP}.`,
    });
  });
});

describe("blanks", () => {
  it.each([
    [10, "warning"],
    [10.1, "fail"],
  ])("a high blank beside a sample of %d ng/l: %s, and is not subtracted", (nanograms, status) => {
    const lab = smallBatch();
    lab.set("B", PHE, 3);
    lab.set("S", PHE, nanograms);
    const evaluation = lab.evaluate();
    expect(evaluation.problems).toMatchObject([{ rule: "blank", status }]);
    expect(evaluation.result(PHE).value).toBeCloseTo(nanograms / 1000, 12);
  });
});
