import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch } from "../../kernel-lib/loaders";
import { simulatePahWater } from "../../kernel-lib/simulation/pah";
import { PAH_FAULTS } from "../../kernel-lib/simulation/pah/faults";
import { evaluate } from "../../kernel-lib/standards/evaluate";
import { expectStepsToHold } from "../support/equations";

const problemsOf = (evaluation) => evaluation.checks.filter(({ status }) => status !== "pass");

function expectTruth({ results, recoveries }, truth) {
  for (const water of truth) {
    for (const [analyte, concentration] of Object.entries(water.concentrations)) {
      const { value, state } = results.find((each) => each.sample === water.sample && each.analyte === analyte);
      if (concentration === 0) expect(state).toBe("not-detected");
      else expect(Math.abs(value / concentration - 1)).toBeLessThan(1e-9);
    }
    for (const [standard, percent] of Object.entries(water.recoveries)) {
      const found = recoveries.find((each) => each.sample === water.sample && each.standard === standard);
      expect(Math.abs(found.percent / percent - 1)).toBeLessThan(1e-9);
    }
  }
}

describe("simulatePahWater", () => {
  it("returns its truth without noise, whatever the seed", () => {
    const holds = (seed) => {
      const { batch, truth } = simulatePahWater({
        seed,
        noise: 0,
        samples: [{}, {}, {}, { matrix: "ground water", dilution: 5 }],
        samplesPerDay: 2,
      });
      const evaluation = evaluate(batch, "iso-28540");
      expectTruth(evaluation, truth);
      expect(problemsOf(evaluation)).toEqual([]);
      for (const row of evaluation.tables[1].rows) expect(row["Mean recovery (%)"]).toBeCloseTo(100, 8);
    };
    fc.assert(fc.property(fc.nat(), holds), { seed: 1, numRuns: 5 });
  });

  it("returns its truth from the minimal columns, and names what the other checks need", () => {
    const { batch, truth } = simulatePahWater({ noise: 0 });
    const firstRows = new Map(batch.peaks.toReversed().map((peak) => [peak.injection + peak.compound, peak]));
    const peaks = [...firstRows.values()].map(({ injection, compound, area }) => ({ injection, compound, area }));
    const amounts = batch.amounts.map((row) => ({ ...row, role: undefined }));
    const evaluation = evaluate({ ...batch, amounts, peaks }, "iso-28540");
    expectTruth(evaluation, truth);
    const needs = {
      "relative-retention": "rt (min)",
      "ion-intensity": "mz",
      "signal-to-noise": "sn",
      valley: "valley",
      resolution: "resolution",
      "points-per-peak": "points",
    };
    for (const [rule, column] of Object.entries(needs)) {
      const checks = evaluation.checks.filter((check) => check.rule === rule);
      expect(checks.length).toBeGreaterThan(0);
      for (const check of checks)
        expect(check).toMatchObject({ status: "not-evaluated", message: expect.stringContaining(`"${column}`) });
    }
    expect(evaluation.verdict).toBe("warning");
  });

  it.each(PAH_FAULTS)("plants %s, which is caught under its clause", (fault) => {
    for (const noise of [0, 1]) {
      const { batch, faults } = simulatePahWater({ samples: 2, noise, faults: [fault] });
      const evaluation = evaluate(batch, "iso-28540");
      const { rule, clause, sample, subject } = faults[0];
      const caught = problemsOf(evaluation).filter(({ status }) => status !== "not-evaluated");
      expect(caught).toContainEqual(expect.objectContaining({ rule, clause, sample, subject }));
    }
  });

  it("shows calculations that hold with every fault at once, and nothing that JSON would change", () => {
    const evaluation = evaluate(simulatePahWater({ faults: PAH_FAULTS }).batch, "iso-28540");
    expectStepsToHold(evaluation);
    expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
  });

  it("gives the same batch for the same seed only", () => {
    expect(simulatePahWater({ seed: 3 })).toEqual(simulatePahWater({ seed: 3 }));
    expect(simulatePahWater({ seed: 3 }).truth).not.toEqual(simulatePahWater({ seed: 4 }).truth);
  });

  it.each([
    [{ samples: 0 }, /number of samples/],
    [{ faults: ["gremlins"] }, /low-recovery/],
    [{ samples: [{ concentrations: { Benzene: 1 } }] }, /Benzene/],
    [{ samples: [{ dilution: 0.5 }] }, /1 or more/],
  ])("refuses %j", (options, message) => expect(() => simulatePahWater(options)).toThrow(message));
});

describe("the PAH datasets", () => {
  it("pah-water passes every check", () => {
    const evaluation = evaluate(loadBatch(dataset("pah-water")), "iso-28540");
    expect(problemsOf(evaluation)).toEqual([]);
    expect(evaluation.provenance.simulated).toBe(true);
  });

  it("pah-water-faulty fails", () => {
    expect(evaluate(loadBatch(dataset("pah-water-faulty")), "iso-28540").verdict).toBe("fail");
  });
});
