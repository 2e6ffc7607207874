import { describe, expect, it } from "vitest";
import { simulateValidationStudy } from "../../kernel-lib/simulation/validation-study";
import { validationStudy } from "../../kernel-lib/validation";
import { expectClose, numbersIn } from "../statistics/support";

const PLANTED = { analyte: "Pyrene", repeatability: 5, intermediate: 9, bias: -12 };

describe("a long simulated study finds what was planted", () => {
  // 300 days: the standard error is about 3 % of each standard deviation, and 0.4 points of the recovery.
  const data = simulateValidationStudy({
    seed: 1,
    days: 300,
    spikes: [0.1],
    analytes: [{ ...PLANTED, blank: 0.0004, blankSd: 0.0001 }],
  });
  const [{ levels, limits, linearity }] = validationStudy(data).analytes;

  it("precision", () => expectClose([levels[0].repeatabilityCv, levels[0].intermediateCv], [5, 9], 0.08));
  it("bias, with the blank's share", () => expect(Math.abs(levels[0].recovery - 88.4)).toBeLessThan(1.2));
  it("uncertainty", () => expectClose(levels[0].uncertainty.expanded, 2 * Math.hypot(9, 11.6), 0.08));
  it("limits by the blanks", () =>
    expectClose([limits.candidates[0].detection, limits.candidates[0].quantification], [0.0007, 0.0014], 0.08));
  it("the weighting", () => expect(linearity.definition).toBe("straight line, weighted 1/x²"));
});

it("in studies of six days the recovery's interval holds the truth 95 % of the time, and the variances are unbiased", () => {
  const runs = 600;
  const data = simulateValidationStudy({
    seed: 2,
    spikes: [0.1],
    blanks: 0,
    analytes: Array.from({ length: runs }, (_, run) => ({ ...PLANTED, analyte: `A${run}` })),
  });
  const levels = validationStudy(data, { weighting: "1/x2" }).analytes.map((analyte) => analyte.levels[0]);
  const share = levels.filter(({ trueness }) => Math.abs(trueness.mean - 0.088) <= trueness.halfWidth).length / runs;
  expect(Math.abs(share - 0.95)).toBeLessThan(0.025);
  const pooled = (key) => Math.sqrt(levels.reduce((total, level) => total + level[key] ** 2, 0) / runs);
  expectClose([pooled("repeatabilitySd"), pooled("intermediateSd")], [0.05 * 0.088, 0.09 * 0.088], 0.04);
});

it("a saturating detector is found, narrows the working range, and yields to a quadratic", () => {
  const data = simulateValidationStudy({ analytes: [{ analyte: "Pyrene", saturation: 35 }] });
  const [line] = validationStudy(data, { weighting: "1/x2" }).analytes;
  expect([line.verdict, line.linearity.curvature.significant, line.workingRange.max]).toEqual(["fail", true, 0.05]);
  const [quadratic] = validationStudy(data, { model: "quadratic" }).analytes;
  expect([quadratic.verdict, quadratic.workingRange.max]).toEqual(["pass", 0.2]);
});

describe("repeatable", () => {
  const design = { seed: 7, analytes: [{ ...PLANTED, blank: 0.0004, blankSd: 0.0001 }] };
  const data = simulateValidationStudy(design);
  const study = validationStudy(data);

  it("two runs give identical numbers, and another seed gives others", () => {
    expect(JSON.stringify(validationStudy(simulateValidationStudy(design)))).toBe(JSON.stringify(study));
    expect(validationStudy(simulateValidationStudy({ ...design, seed: 8 })).checks).not.toEqual(study.checks);
  });
  it("survives JSON", () => {
    expect(JSON.parse(JSON.stringify(study))).toEqual(study);
    expect(numbersIn(study).every(Number.isFinite)).toBe(true);
  });
  it("ignores the order of the rows", () => {
    expect(validationStudy({ ...data, rows: data.rows.toReversed() }).analytes).toEqual(study.analytes);
  });
  it("scales with the unit", () => {
    const rows = data.rows.map((row) => ({ ...row, nominal: row.nominal && row.nominal * 1e6, unit: "pg/l" }));
    const scaled = validationStudy(rows);
    expectClose(
      scaled.checks.map((check) => check.observed),
      study.checks.map((check) => check.observed),
      1e-9,
    );
    expectClose(scaled.analytes[0].limits.quantification, 1e6 * study.analytes[0].limits.quantification);
  });
});
