import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { proficiencyScores, robustMean, roundToUncertainty } from "../../kernel-lib/statistics";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import { expectClose, expectPrinted } from "./support";

describeWithReferenceData("Algorithm A on the examples of ISO 13528", () => {
  const example = (name) =>
    JSON.parse(readFileSync(referenceFile("reference/validation/iso-13528.json"), "utf8"))[name];
  it("atrazine", () => {
    const { mean, sd, uncertainty } = robustMean(example("E.3 atrazine").values);
    [
      [mean, "0.25701"],
      [sd, "0.03952"],
      [uncertainty, "0.0085"],
    ].forEach((pair) => expectPrinted(...pair));
  });
  it("censored values deleted", () => {
    const { values, algorithmA } = example("E.1 censored deleted");
    const { mean, sd } = robustMean(values);
    expectPrinted(mean, String(algorithmA.x));
    expectPrinted(sd, String(algorithmA.s));
  });
  it("signs ignored: NumPy gives the printed 7.23 after 13 steps, where the standard stops, and 7.2373 in the end", () => {
    const { values, algorithmA } = example("E.1 signs ignored");
    const { mean, sd } = robustMean(values);
    expectPrinted(mean, String(algorithmA.x));
    expectPrinted(sd, "7.2373");
  });
});

describe("robustMean", () => {
  it("finds the mean and σ of simulated normal values, whatever the size of an outlier", () => {
    const random = seededRandom(1);
    const values = Array.from({ length: 4000 }, () => random.normal(50, 2));
    const { mean, sd } = robustMean([...values, 100]);
    expectClose([mean, sd], [50, 2], 0.03);
    expect(robustMean([1e12, ...values.toReversed()])).toMatchObject({ mean, sd });
  });
  it("gives no figure for too little", () => {
    expect(() => robustMean([1, 2])).toThrow(/Too few/);
    expect(() => robustMean([1, 1, 1, 2, 9])).toThrow(/not computable/);
  });
});

describe("proficiencyScores", () => {
  it("z = 1/2 and zeta = 1/√(0.4² + 0.3²)", () => {
    const scores = proficiencyScores({ result: 11, assigned: 10, sd: 2, uncertainty: 0.4, assignedUncertainty: 0.3 });
    expect(scores).toMatchObject({ z: 0.5, zeta: 2, biasPercent: 10, warnings: [] });
  });
  it.each([
    [1.2, "satisfactory"],
    [1.201, "questionable"],
    [0.701, "questionable"],
    [0.7, "unsatisfactory"],
  ])("%f against 1 ± 0.1 is %s", (result, zRating) => {
    expect(proficiencyScores({ result, assigned: 1, sd: 0.1 })).toMatchObject({
      zRating,
      zeta: null,
      warnings: [expect.stringMatching(/Zeta is not computable/)],
    });
  });
});

describe("roundToUncertainty", () => {
  it.each([
    [1.23456, 0.0234, "1.235", "0.023"],
    [1.23456, 0.0996, "1.23", "0.10"],
    [12345, 678, "12340", "680"],
    [123.4, 9.96, "123", "10"],
    [1234, 99.6, "1230", "100"],
    [-0.0004, 0.25, "0.00", "0.25"],
    [2.675, 0.125, "2.68", "0.12"],
    [3e-9, 1e-9, "0.0000000030", "0.0000000010"],
  ])("%f ± %f", (value, uncertainty, ...texts) => {
    expect(roundToUncertainty(value, uncertainty)).toEqual({ value: texts[0], uncertainty: texts[1] });
  });
  it.each([0, -1, NaN])("refuses an uncertainty of %f", (bad) =>
    expect(() => roundToUncertainty(1, bad)).toThrow(/uncertainty/),
  );
});

describe("a robust mean of too many wild values", () => {
  const sound = [9.7, 9.8, 9.9, 10, 10, 10.1, 10.2, 10.3];

  it("warns when a third are in the wrong unit, and not when a sixth are", () => {
    expect(robustMean([...sound, 9900, 10_000, 10_050, 10_100]).warnings).toEqual([
      expect.stringMatching(/dragged.*The median is 10\.15\./),
    ]);
    expect(robustMean([...sound, 9.95, 10.05, 9900, 10_000]).warnings).toEqual([]);
  });
});
