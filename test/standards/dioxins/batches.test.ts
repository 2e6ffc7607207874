import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectStepsToHold } from "../../support/equations";
import { checkOf, EN, ISO, label, OCDD, PECDD, quantity, resultOf, smallBatch, TCDD, TCDF } from "./small-batch";

const faultsOf = ({ checks }) =>
  checks
    .filter(({ rule, status }) => rule === "input" && status === "fail")
    .map(({ message }) => message)
    .join();

// 100 pg in 10 m³ are 10 000 fg/m³, or 0.01 ng/m³.
describe.each([
  [ISO, 10_000],
  [EN, 0.01],
])("a batch under %s", (method, usual) => {
  const expectPicograms = (value, picograms) => expect((100 * value) / usual).toBeCloseTo(picograms, 9);

  it("is evaluated from the minimal columns, and says what each check lacks", () => {
    const small = smallBatch(method, [10]);
    const areas = new Map();
    for (const { injection, compound, area } of small.batch.peaks) {
      const row = areas.get(injection + compound) ?? { injection, compound, area: 0 };
      areas.set(injection + compound, { ...row, area: row.area + area });
    }
    small.batch.peaks = [...areas.values()];
    for (const row of small.batch.injections) delete row.date;
    small.set("S", TCDF, { area: 0 });
    const evaluation = small.evaluate();

    expectPicograms(resultOf(evaluation, TCDD).value, 100);
    expect(resultOf(evaluation, TCDF)).toMatchObject({ state: "not-detected", value: null, limit: null });
    expect(evaluation.teq[0]).toMatchObject({ upper: null, withoutLimit: [TCDF] });
    expect(evaluation.missing).toContain("OCDF");
    expect(evaluation.verdict).toBe("warning");
    const printed = evaluation.checks.filter(({ standard }) => standard !== "Tracebook");
    const open = printed.filter(({ status }) => status !== "pass");
    expect(new Set(open.map(({ status }) => status))).toEqual(new Set(["not-evaluated"]));
    for (const { rule, message } of open) if (rule !== "input") expect(message, rule).toMatch(/^Needs .*"/);
    const passed = new Set(printed.filter(({ status }) => status === "pass").map(({ rule }) => rule));
    expect([...passed].filter((rule) => !/recovery|mass-ratio/.test(rule))).toEqual([]);
  });

  it("gives the same result whatever is lost or injected, and in any order of rows", () => {
    const factor = fc.double({ min: 0.05, max: 20, noNaN: true });
    const holds = fc.property(factor, factor, (loss, injected) => {
      const small = smallBatch(method);
      small.recover(TCDD, 100 * loss);
      for (const row of small.batch.peaks) if (row.injection === "S") row.area *= injected;
      small.batch.peaks.reverse();
      const evaluation = small.evaluate();
      expectPicograms(resultOf(evaluation, TCDD).value, 100);
      expect(evaluation.recoveries.find(({ standard }) => standard === label(TCDD)).percent).toBeCloseTo(100 * loss, 8);
    });
    fc.assert(holds, { seed: 1, numRuns: 15 });
  });

  it("calibrates a single ion by itself, and reports it", () => {
    const small = smallBatch(method);
    const [first] = small.rows("S", TCDD);
    small.drop((row) => row === first);
    const result = resultOf(small.evaluate(), TCDD);
    expectPicograms(result.value, 100);
    expect(result.remarks).toEqual(["Quantified on one ion, m/z 322."]);
  });

  it("sums the two strongest of three ions", () => {
    const small = smallBatch(method);
    small.batch.peaks.unshift({ injection: "S", compound: TCDD, mz: 323.89, area: 9e9 });
    expectPicograms(resultOf(small.evaluate(), TCDD).value, 100);
  });

  it("leaves the ratio of fragment ions unjudged", () => {
    const small = smallBatch(method);
    for (const row of small.batch.peaks) if (row.compound === TCDD) row.mz -= 63;
    const evaluation = small.evaluate();
    expectPicograms(resultOf(evaluation, TCDD).value, 100);
    expect(checkOf(evaluation, "ion-ratio", TCDD).status).toBe("not-evaluated");
  });

  it("keeps an unidentified peak out of the lower bound, unless told otherwise", () => {
    const small = smallBatch(method);
    small.set("S", TCDD, { rt: 31 });
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, TCDD).state).toBe("empc");
    expectPicograms(evaluation.teq[0].upper - evaluation.teq[0].lower, 100);
    expectPicograms(small.evaluate({ settings: { empc: "counted" } }).teq[0].lower - evaluation.teq[0].lower, 100);
  });

  it.each([
    [100, "empc"],
    [0.35, "not-detected"],
  ])("takes %d pg on one ion, with none on the other, as %s", (picograms, state) => {
    const small = smallBatch(method);
    small.put("S", TCDD, picograms);
    small.rows("S", TCDD)[0].area = null;
    expect(resultOf(small.evaluate(), TCDD).state).toBe(state);
  });

  it("takes a detection limit from the sample's own noise and label", () => {
    // The noise is that of 0.1 pg, so the limit is 0.3 pg; at half the recovery it doubles.
    const small = smallBatch(method);
    small.put("S", TCDD, 0);
    expectPicograms(resultOf(small.evaluate(), TCDD).limit, 0.3);
    small.scale("S", label(TCDD), 0.5);
    expectPicograms(resultOf(small.evaluate(), TCDD).limit, 0.6);
    // Without that noise, the label's: 3 × 100 pg / 1000.
    small.set("S", TCDD, { noise: undefined });
    const evaluation = small.evaluate();
    expectPicograms(resultOf(evaluation, TCDD).limit, 0.3);
    expect(resultOf(evaluation, TCDD).limitDefinition).toMatch(/estimated/);
    expectStepsToHold(evaluation);
  });

  it("reports a peak within the noise as not detected", () => {
    const small = smallBatch(method);
    small.set("S", TCDD, { sn: 2 });
    expect(resultOf(small.evaluate(), TCDD)).toMatchObject({ state: "not-detected", value: null });
  });

  it("warns of a result below the lowest level", () => {
    const small = smallBatch(method);
    small.put("S", TCDD, 10);
    expect(checkOf(small.evaluate(), "calibrated-range", TCDD).status).toBe("pass");
    small.put("S", TCDD, 9.9);
    expect(checkOf(small.evaluate(), "calibrated-range", TCDD)).toMatchObject({
      status: "warning",
      message: expect.stringMatching(/below/),
    });
  });

  it("sums the shares of all congeners with a poor recovery", () => {
    // TCDD and PeCDD each make 6 % of the I-TEQ. In WHO-TEQ PeCDD makes 12/106.
    const small = smallBatch(method);
    small.drop(({ compound }) => compound === OCDD);
    [
      [TCDD, 6],
      [PECDD, 12],
      [TCDF, 880],
    ].forEach(([native, mass]) => small.put("S", native, mass));
    small.recover(PECDD, 35);
    expect(checkOf(small.evaluate(), "extraction-recovery", label(PECDD)).status).toBe("warning");
    small.recover(TCDD, 35);
    expect(checkOf(small.evaluate(), "extraction-recovery", label(PECDD)).status).toBe("fail");
  });

  it("accepts a poor valley whose congener hardly counts", () => {
    const small = smallBatch(method);
    small.set("S", OCDD, { valley: 60, valleyOfTaller: 50 });
    const evaluation = small.evaluate();
    expect([checkOf(evaluation, "valley", OCDD).status, checkOf(evaluation, "co-elution").status]).toEqual([
      "warning",
      "pass",
    ]);
  });

  it.each([
    ["1,2,3,6,7,8-HxCDD", "warning"],
    ["1,2,3,4,6,8-HxCDD", "fail"],
    ["OCDD", "fail"],
  ])("takes a poor valley towards %s as a %s", (neighbour, status) => {
    const small = smallBatch(method);
    small.put("S", TCDF, 1000);
    small.set("S", TCDF, { valley: 90, details: { neighbour } });
    expect(checkOf(small.evaluate(), "valley-tcdf").status).toBe(status);
  });

  it("quantifies a named co-elution with the toxic isomer's factor", () => {
    const small = smallBatch(method);
    small.set("S", TCDF, { compound: "2,3,7,8/2,3,4,8-TCDF" });
    const evaluation = small.evaluate();
    expectPicograms(resultOf(evaluation, "2,3,7,8-TCDF/2,3,4,8-TCDF").value, 100);
    expect(evaluation.missing).not.toContain(TCDF);
    expect(checkOf(evaluation, "co-elution").observed).toBeGreaterThan(4);
    small.put("S", TCDF, 100);
    expect(faultsOf(small.evaluate())).toMatch(/overlaps/);
  });

  it("totals a homologue group from one row, or from its isomers", () => {
    const small = smallBatch(method);
    small.put("S", "1,3,6,8-TCDD", 250, TCDD);
    small.put("S", "Total TCDF", 700, TCDF);
    const evaluation = small.evaluate();
    expectPicograms(resultOf(evaluation, "Total TCDD").value, 350);
    expectPicograms(resultOf(evaluation, "Total TCDF").value, 700);
    const sums = ({ teq }) => teq.map((sum) => ({ ...sum, problems: undefined }));
    expect(sums(evaluation)).toEqual(sums(smallBatch(method).evaluate()));
    expectStepsToHold(evaluation);
    small.put("S", "Total TCDF", 70, TCDF);
    expect(resultOf(small.evaluate(), "Total TCDF").remarks.join()).toMatch(/smaller/);
  });

  it("reports a field blank at the samples' mean volume, and does not subtract it", () => {
    const small = smallBatch(method);
    small.add("S2", "sample", 100, { volume: quantity(30_000, "l") });
    small.add("F", "field blank", 8, { volume: quantity(0, "m3") });
    const evaluation = small.evaluate();
    expectPicograms(resultOf(evaluation, TCDD).value, 100);
    expectPicograms(resultOf(evaluation, TCDD, "F").value, 4);
  });

  it("gives masses, and says so, without a volume", () => {
    const small = smallBatch(method);
    small.injection("S").details = {};
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, TCDD)).toMatchObject({ unit: "pg", reported: "100" });
    expect(checkOf(evaluation, "input", "volume").message).toMatch(/volume \(m3\)/);
  });

  it.each([
    ["a label without a peak", (small) => small.put("S", label(TCDD), 0), /13C12-2,3,7,8-TCDD has no area/],
    [
      "a label without a row",
      (small) => small.drop((row) => row.injection === "S" && row.compound === label(TCDD)),
      /has no row/,
    ],
    ["a duplicate row", (small) => small.batch.peaks.push(small.rows("S", TCDD)[0]), /more than one row/],
    [
      "a duplicate row of the label",
      (small) => small.batch.peaks.push(small.rows("S", label(TCDD))[0]),
      /more than one row/,
    ],
    ["a negative area", (small) => small.set("S", TCDD, { area: -5 }), /is -5/],
    ["an unknown solution", (small) => (small.injection("S").solution = "spike"), /"spike" is not in/],
    ["a volume of zero", (small) => (small.injection("S").details.volume.value = 0), /"volume" is 0/],
    ["a volume in grams", (small) => (small.injection("S").details.volume.unit = "g"), /wrong kind/],
    [
      "a spike as a concentration",
      (small) => {
        small.state("wrong", label(TCDD), 100, "pg/µl");
        small.injection("S").solution = "wrong";
      },
      /cannot be converted/,
    ],
  ])("flags %s and goes on with the next sample", (_, spoil, message) => {
    const small = smallBatch(method);
    small.add("S2", "sample", 100, { volume: quantity(10, "m3") });
    spoil(small);
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, TCDD)).toMatchObject({ state: "not-evaluated", value: null });
    expect(faultsOf(evaluation)).toMatch(message);
    expectPicograms(resultOf(evaluation, TCDD, "S2").value, 100);
    expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
  });

  it("never crashes on a batch with rows missing, empty or doubled", () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom("drop", "empty", "double", "bare")), { maxLength: 60 });
    const holds = fc.property(damage, (changes) => {
      const small = smallBatch(method, [1, 10]);
      small.add("B", "blank", 1);
      small.add("QC", "check", 10, {}, "CS2", 10);
      small.put("S", "Total TCDD", 500, TCDD);
      const { peaks } = small.batch;
      for (const [place, change] of changes) {
        const index = place % peaks.length;
        const { injection, compound, area } = peaks[index];
        const rows = {
          drop: [],
          empty: [{ ...peaks[index], area: 0 }],
          double: [peaks[index], peaks[index]],
          bare: [{ injection, compound, area }],
        };
        peaks.splice(index, 1, ...rows[change]);
      }
      const evaluation = small.evaluate();
      expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
      for (const { state, value } of evaluation.results) if (state === "quantified") expect(value).toBeGreaterThan(0);
    });
    fc.assert(holds, { seed: 1, numRuns: 80 });
  });

  it("tells a congener that was not looked for from one that was not found", () => {
    const small = smallBatch(method);
    small.add("S2", "sample", 100);
    small.drop(({ injection, compound }) => injection === "S" && compound === TCDD);
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, TCDD).state).toBe("not-evaluated");
    expect(evaluation.teq[0].missing).toContain(TCDD);
  });

  it("points out a misspelt name", () => {
    const small = smallBatch(method);
    small.set("S", PECDD, { compound: "1,2,3,7,8-PeCDDD" });
    expect(checkOf(small.evaluate(), "input", "1,2,3,7,8-PeCDDD").message).toMatch(/Is it 1,2,3,7,8-PeCDD\?/);
  });

  it("uses and records a laboratory's own limit and assignment", () => {
    const small = smallBatch(method);
    small.scale("S", label(PECDD), 0.8);
    const evaluation = small.evaluate({
      references: { [TCDD]: label(PECDD) },
      limits: { "extraction-recovery": { min: 90 } },
    });
    expectPicograms(resultOf(evaluation, TCDD).value, 125);
    expect(checkOf(evaluation, "extraction-recovery", label(PECDD)).status).toBe("fail");
    expect(evaluation.overrides).toContainEqual({
      kind: "assignment",
      subject: TCDD,
      standard: label(TCDD),
      used: label(PECDD),
    });
  });

  it("calibrates a batch without samples", () => {
    const small = smallBatch(method);
    small.batch.injections.pop();
    small.drop(({ injection }) => injection === "S");
    expect(small.evaluate().calibrations.find(({ compound }) => compound === TCDD).points).toHaveLength(5);
  });
});
