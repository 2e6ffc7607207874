import { expect, test } from "vitest";
import { simulateSccpWater } from "../../kernel-lib/simulation/sccp";
import { evaluate } from "../../kernel-lib/standards/evaluate";
import { sccpCalibration } from "../../kernel-lib/standards/iso-12010";
import { expectStepsToHold } from "../support/equations";

const run = (batch) => evaluate(batch, "iso-12010");

test.each([9, 18])("without noise, %d solutions return the truth and pass every check", (calibrationSolutions) => {
  const { batch, truth } = simulateSccpWater({ noise: 0, samples: 50, seed: 7, calibrationSolutions });
  const evaluation = run(batch);
  truth.forEach(({ sample, concentration, recovery }) => {
    const found = evaluation.results.find((result) => result.sample === sample).value;
    expect(Math.abs(found / concentration - 1)).toBeLessThan(1e-12);
    expect(evaluation.recoveries.find((each) => each.sample === sample).percent).toBeCloseTo(recovery, 9);
  });
  expect(evaluation.checks.filter(({ status }) => status !== "pass")).toEqual([]);
  expect(sccpCalibration(evaluation).regressions["327/423"].coefficients).toEqual(
    [0.2279, 0.2289].map((b) => expect.closeTo(b, 12)),
  );
  expectStepsToHold(evaluation);
});

test("with noise, results are within the standard's 50 % and the fit is like that of Table 7", () => {
  const { batch, truth } = simulateSccpWater({ samples: 60 });
  const evaluation = run(batch);
  const errors = evaluation.results
    .slice(1)
    .map(({ value }, index) => Math.abs(value / truth[index].concentration - 1));
  expect(Math.max(...errors)).toBeLessThan(0.5);
  expect(Math.max(...errors)).toBeGreaterThan(0.1);
  expect(sccpCalibration(evaluation).regressions["327/423"].rmsep).toBeCloseTo(0.11, 1);
});

test("a seed gives one batch", () => {
  expect(simulateSccpWater({ seed: 3 })).toEqual(simulateSccpWater({ seed: 3 }));
  expect(simulateSccpWater({ seed: 3 }).batch.peaks).not.toEqual(simulateSccpWater({ seed: 4 }).batch.peaks);
});

test.each([
  ["low-recovery", "8.5.5", "fail"],
  ["interference-375-409", "8.5.3", "fail"],
  ["interference-423", "8.5.3 c", "warning"],
  ["late-hump", "8.5.3 a", "warning"],
  ["odd-hump", "8.5.3 b", "warning"],
  ["above-working-range", "1", "warning"],
  ["no-internal-standard", "batch", "fail"],
  ["suspended-matter", "8.2", "warning"],
  ["contaminated-blank", "5", "warning"],
  ["control-off", "8.5.2", "warning"],
  ["two-mixtures", "5.10", "fail"],
  ["old-solution", "5.10; 5.11", "warning"],
  ["poor-clean-up", "8.3", "fail"],
  ["saturated-standard", "8.5.5", "warning"],
])("%s is caught under %s", (fault, clause, status) => {
  for (const seed of [1, 2, 3]) {
    const { batch, faults } = simulateSccpWater({ seed, faults: [fault] });
    const [{ rule, sample }] = faults;
    const caught = (checks) => checks.filter((check) => check.rule === rule && check.status !== "pass");
    expect(faults[0].clause).toBe(clause);
    expect(caught(run(batch).checks)[0]).toMatchObject({ clause, status, ...(sample && { sample }) });
    expect(caught(run(simulateSccpWater({ seed }).batch).checks)).toEqual([]);
  }
});

test.each([
  [{ samples: -1 }, /whole number/],
  [{ samples: [{ chlorine: 0.5 }] }, /45 to 70/],
  [{ noise: false }, /0 or more/],
  [{ calibrationSolutions: 12 }, /9 or 18/],
  [{ faults: ["leak"] }, /low-recovery/],
  [{ samples: 0, faults: ["low-recovery"] }, /Add samples/],
])("%j is refused", (options, message) => {
  expect(() => simulateSccpWater(options)).toThrow(message);
});
