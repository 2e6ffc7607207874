import { describe, expect, it } from "vitest";
import { evaluate } from "../../../kernel-lib/standards/evaluate";
import { expectStepsToHold } from "../../support/equations";
import worked from "./worked-batch.json";

const peaks = worked.peaks.map(([injection, compound, area]) => ({ injection, compound, area }));
const evaluation = evaluate({ injections: worked.injections, amounts: worked.amounts, peaks }, "iso-28540");
const resultOf = (sample, analyte) => evaluation.results.find((r) => r.sample === sample && r.analyte === analyte);
const expectSame = (found, expected) => expect(found / expected).toBeCloseTo(1, 11);

describe("ISO 28540 against the batch of worked-batch.py", () => {
  it("chooses the same standards, factors and line", () => {
    for (const [compound, expected] of Object.entries(worked.calibrations)) {
      const found = evaluation.calibrations.find((each) => each.compound === compound);
      expect(found.reference).toBe(expected.reference);
      expectSame(found.responseFactor, expected.factor);
      expectSame(found.rsd, expected.cv);
      expect("line" in found).toBe("slope" in expected);
    }
    const { line } = evaluation.calibrations.find((each) => each.compound === "Pyrene");
    expectSame(line.slope, worked.calibrations.Pyrene.slope);
    expectSame(line.intercept, worked.calibrations.Pyrene.intercept);
  });

  it("finds the same concentrations, and rounds them alike", () => {
    expect(worked.results).toHaveLength(41);
    for (const [sample, analyte, value, reported] of worked.results) {
      expectSame(resultOf(sample, analyte).value, value);
      expect(resultOf(sample, analyte)).toMatchObject({ unit: "µg/l", reported: value < 0.005 ? "< 0.005" : reported });
    }
    for (const [sample, value] of Object.entries(worked.sumOfFour))
      expectSame(resultOf(sample, "Sum of 4 PAH").value, value);
  });

  it("finds the same recoveries of the standards and of the spikes", () => {
    expect(evaluation.recoveries).toHaveLength(worked.recoveries.length);
    for (const [sample, standard, percent] of worked.recoveries) {
      expectSame(evaluation.recoveries.find((r) => r.sample === sample && r.standard === standard).percent, percent);
    }
    expect(evaluation.tables[1].rows).toHaveLength(8);
    for (const row of evaluation.tables[1].rows)
      expectSame(row["Mean recovery (%)"], worked.meanRecoveries[row.Analyte]);
  });

  it("shows calculations that hold", () => expectStepsToHold(evaluation));

  it("names the PAH that the batch lacks", () => {
    expect(evaluation.missing).toHaveLength(8);
    expect(evaluation.missing).toContain("Naphthalene");
  });
});
