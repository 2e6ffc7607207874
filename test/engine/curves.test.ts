import { describe, expect, it } from "vitest";
import { validationStudy } from "../../kernel-lib/validation";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { expectStepsToHold } from "../support/equations";
import { exactBatch, LEVELS } from "./exact-batch";
import { before, CURVE_METHODS, isNative, labOf, METHODS, quantity } from "./labs";

/** The exact batch with another response of Atrazine, in counts for its amount. */
function responding(counts) {
  const lab = labOf("general", exactBatch());
  for (const [injection, amount] of [...LEVELS.map((level) => [`C${level}`, level]), ["Check", 10], ["S1", 8]])
    lab.scale(lab.peaks(injection, "Atrazine"), counts(amount) / (100 * amount));
  return lab;
}

describe.each(["Atrazine-d5", "external"])("against %s", (reference) => {
  it.each([
    ["response-factor", "none", (x) => 120 * x],
    ["origin", "1/x", (x) => 80 * x],
    ["linear", "1/x2", (x) => 30 + 90 * x],
    ["quadratic", "1/x", (x) => 10 + 110 * x - x ** 2],
  ])("the model %s recovers 8 ng/l from a response of its own shape", (model, weighting, counts) => {
    const evaluation = responding(counts).evaluate({ compounds: { Atrazine: { reference, model, weighting } } });
    expect(evaluation.result("Atrazine", "S1").value).toBeCloseTo(0.008, 12);
    expect(evaluation.calibrations.find(({ compound }) => compound === "Atrazine")).toMatchObject({ model, reference });
    expectStepsToHold(evaluation);
  });
});

it("an external standard follows the final volume, and an internal one does not", () => {
  const lab = labOf("general", exactBatch());
  lab.state("S1", { "final volume": quantity(0.5, "ml") });
  const valueWith = (options) => lab.evaluate(options).result("Atrazine", "S1").value;
  expect(valueWith({ references: { Atrazine: "external" } })).toBeCloseTo(0.004, 12);
  expect(valueWith({})).toBeCloseTo(0.008, 12);
});

it.each(CURVE_METHODS)("another model for one compound is reported, and changes no other under %s", (method) => {
  const lab = labOf(method);
  const evaluation = lab.evaluate({ compounds: { [lab.analyte]: { model: "quadratic", weighting: "1/x2" } } });
  expect(evaluation.overrides).toContainEqual(
    expect.objectContaining({ subject: `Calibration model of ${lab.analyte}`, used: "quadratic" }),
  );
  expect(evaluation.result().value).not.toBe(before(method).result().value);
  expect(evaluation.result(lab.other).value).toBe(before(method).result(lab.other).value);
  expectStepsToHold(evaluation);
});

describe.each(METHODS)("a validation batch of five days, each calibrated, under %s", (method) => {
  function studyWith(details) {
    const random = seededRandom(5);
    const lab = labOf(method);
    const { batch } = lab;
    const spike = batch.amounts.filter(({ solution }) => solution === lab.row(lab.injection).solution);
    const added = { compound: lab.analyte, amount: 100, unit: spike[0].unit };
    batch.amounts.push(...[...spike, added].map((row) => ({ ...row, solution: "spiked" })));
    const [all, levels] = [batch.injections.map(({ injection }) => injection), lab.ofType("calibration")];
    [0.8, 1.2, 1, 0.85, 1.15].forEach((drift, day) => {
      const date = `2026-03-0${day + 2}`;
      const scale = (peaks, factor) =>
        lab.scale(
          peaks.filter(({ compound }) => isNative(compound)),
          factor,
        );
      for (const name of levels) scale(lab.copy(name, `${name} day ${day}`, { date }), drift);
      for (const sample of [1, 2, 3].map((replicate) => `Spike ${day}.${replicate}`)) {
        const peaks = lab.copy(lab.injection, sample, { sample, date, type: "spiked", solution: "spiked", details });
        scale(peaks, drift * random.uniform(0.965, 1.035));
      }
    });
    batch.injections = batch.injections.filter(({ injection }) => !all.includes(injection));
    lab.drop(lab.peaks(all));
    return validationStudy(batch, { method }).analytes.find(({ analyte }) => analyte === lab.analyte).levels[0];
  }

  it("has the precision of its noise, 2 %, and not that of the drift", () => {
    const level = studyWith({});
    expect(level.intermediateCv).toBeGreaterThan(1);
    expect(level.intermediateCv).toBeLessThan(3.5);
  });

  it("keeps the rows that say no under exclude", () => {
    expect(studyWith({ exclude: "no" })).toEqual(studyWith({}));
  });
});
