import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch } from "../../kernel-lib/loaders";
import { simulateIndoorAir, simulateStackGas } from "../../kernel-lib/simulation/dioxins";
import { evaluate } from "../../kernel-lib/standards";
import { expectStepsToHold } from "../support/equations";

/** Each fault with the clause that must catch it under ISO 16000-14 and under EN 1948-3. */
const CLAUSES = {
  "low-recovery": ["7; 8.6 d", "7.3 d"],
  "excused-recovery": ["7; 8.6 d", "7.3 d"],
  interference: ["8.5.3; 6.8, 8.4", "7.1 a"],
  "sampling-loss": ["10.1", "10.3"],
  "co-elution": ["6.7", "7.3 a"],
  "retention-shift": ["6.7; 8.5.4", "7.1 b"],
  "missing-standard": ["batch", "batch"],
  "few-points": ["8.6 b", "7.3 b"],
  "calibration-drift": ["8.2 d", "9 d"],
  "curved-calibration": ["8.6 f", "7.3 f"],
  "contaminated-blank": ["8.3", "8"],
  "low-resolution": ["6.8; 8.5.1", "7.1"],
  "carry-over": ["9.3"],
  "high-noise": [undefined, "7.3 h"],
  overload: [undefined, "10.1"],
  "over-limit": [undefined, "Annex VI, Part 3"],
};

const problemsOf = ({ checks }) => checks.filter(({ status }) => status !== "pass");

describe.each([
  ["iso-16000-14", simulateIndoorAir, "indoor-air", 0],
  ["en-1948-3", simulateStackGas, "stack-gas", 1],
])("simulated batches for %s", (method, simulate, name, column) => {
  it("return their truth without noise", () => {
    const holds = fc.property(fc.integer(), fc.integer({ min: 1, max: 12 }), (seed, samples) => {
      const { batch, truth } = simulate({ seed, samples, noise: 0 });
      const evaluation = evaluate(batch, method);
      expect(truth).toHaveLength(samples);
      for (const { sample, concentrations, recoveries, unit } of truth) {
        const results = evaluation.results.filter((result) => result.sample === sample);
        expect(results.filter(({ state }) => state === "not-detected").length).toBeLessThanOrEqual(3);
        for (const [analyte, expected] of Object.entries(concentrations)) {
          const result = results.find((each) => each.analyte === analyte);
          expect(result.unit).toBe(unit);
          if (result.state === "not-detected") expect(result.limit).toBeGreaterThan(expected);
          else expect(Math.abs(result.value / expected - 1), analyte).toBeLessThan(1e-9);
        }
        const found = evaluation.recoveries.filter((recovery) => recovery.sample === sample);
        expect(found).toHaveLength(Object.keys(recoveries).length);
        for (const { standard, percent } of found) expect(percent).toBeCloseTo(recoveries[standard], 8);
      }
    });
    fc.assert(holds, { seed: 1, numRuns: 5 });
  });

  it("pass every check with noise, and lie near their truth", () => {
    const { batch, truth } = simulate({ samples: 23 });
    const evaluation = evaluate(batch, method);
    expect(problemsOf(evaluation)).toEqual([]);
    const errors = evaluation.results.flatMap(({ sample, analyte, value }) => {
      const expected = truth.find((each) => each.sample === sample)?.concentrations[analyte];
      return expected && value ? [Math.abs(value / expected - 1)] : [];
    });
    expect(Math.max(...errors)).toBeLessThan(0.2);
    expect(Math.max(...errors)).toBeGreaterThan(0.02);
  });

  it("depend on the seed alone", () => {
    expect(simulate({ seed: 5, samples: 1 })).toEqual(simulate({ seed: 5, samples: 1 }));
    expect(simulate({ seed: 5, samples: 1 }).truth).not.toEqual(simulate({ seed: 6, samples: 1 }).truth);
  });

  const own = Object.entries(CLAUSES).filter(([, clauses]) => clauses[column]);
  it.each(own)("have %s caught under its clause", (fault, clauses) => {
    const { batch, faults } = simulate({ samples: 2, faults: [fault] });
    const { sample, rule, status } = faults[0];
    const problems = problemsOf(evaluate(batch, method));
    expect(problems).toContainEqual(expect.objectContaining({ sample, rule, status, clause: clauses[column] }));
    // A fault in a check or blank also leaves the samples that it serves without a comparison with the limit.
    const others = problems.filter((check) => check.sample !== sample && check.rule !== "emission-limit");
    if (sample !== null) expect(others).toEqual([]);
  });

  it("refuse bad options", () => {
    expect(() => simulate({ faults: ["flood"] })).toThrow(/low-recovery/);
    expect(() => simulate({ faults: "interference" })).toThrow(/list/);
    expect(() => simulate({ samples: 0 })).toThrow(/samples/);
    expect(() => simulate({ sample: 3 })).toThrow(/sample/);
  });

  it("are shipped as a dataset that passes and a twin that fails", () => {
    const [clean, faulty] = [name, `${name}-faulty`].map((each) => evaluate(loadBatch(dataset(each)), method));
    expect(problemsOf(clean)).toEqual([]);
    expect(clean.provenance).toMatchObject({ simulated: true, notes: [] });
    expect(faulty.verdict).toBe("fail");
    expectStepsToHold(faulty);
    const [{ concentrations }] = simulate({ seed: 2 }).truth;
    expect(
      clean.results.find(({ type, analyte }) => type === "sample" && analyte === "OCDF").value / concentrations.OCDF,
    ).toBeCloseTo(1, 0.7);
  });
});
