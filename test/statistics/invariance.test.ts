import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as s from "../../kernel-lib/statistics";
import r from "./r/reference.json";
import { DIN_BLANKS, expectClose } from "./support";

const FACTORS = [1e-9, 1e-6, 1e-3, 1e3, 1e6, 1e9];
const times = (values, factor) => values.map((value) => value * factor);
const shuffled = (items) =>
  fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed: 5, numRuns: 10 });
const choices = ["linear", "origin", "quadratic"].flatMap((model) =>
  ["none", "1/x", "1/x2", "1/y", "1/y2", "1/s2", "two-component"].map((weighting) => ({ model, weighting })),
);

/** Figures in the unit of x, then figures without a unit. */
function figures(x, y, response, options) {
  const fit = s.fitCalibration({ x, y }, options);
  const { value, halfWidth } = s.inversePredict(fit, response);
  const { decision, detection, quantification } = s.calibrationLimits(fit, { alpha: 0.05, k: 2 });
  return [
    [value, halfWidth, decision, detection, quantification, fit.methodSd],
    [fit.rSquared, s.mandelTest(fit).f, s.lackOfFitTest(fit).f],
  ];
}

describe.each(choices)("$model, $weighting", (options) => {
  const [amounts, ratios] = figures(r.x, r.y, 30, options);
  it("scales with the units of amount and response", () => {
    for (const factor of FACTORS) {
      for (const responseFactor of [1, factor, 1 / factor]) {
        const scaled = figures(times(r.x, factor), times(r.y, responseFactor), 30 * responseFactor, options);
        expectClose(scaled, [times(amounts, factor), ratios], 1e-11);
      }
    }
  });
  it("gives the very same digits in any order of the rows", () => {
    for (const order of shuffled([...r.x.keys()])) {
      expect(
        figures(
          order.map((row) => r.x[row]),
          order.map((row) => r.y[row]),
          30,
          options,
        ),
      ).toEqual([amounts, ratios]);
    }
  });
});

it("the preferred model does not depend on the unit, with or without replicates", () => {
  for (const keep of [() => true, (_, index) => index % 3 === 0]) {
    const preferred = (factor) =>
      s.compareModels({ x: times(r.x.filter(keep), factor), y: times(r.y.filter(keep), 1 / factor) }).reasons;
    for (const factor of FACTORS) expect(preferred(factor)).toEqual(preferred(1));
  }
});

it("precision and blank limits scale with the unit and ignore the order", () => {
  const calculate = (groups) => {
    const { mean, repeatabilitySd, reproducibilitySd } = s.precision(groups);
    return [
      mean,
      repeatabilitySd,
      reproducibilitySd,
      s.blankLimits(groups.flat()).detection,
      s.methodDetectionLimit({ spikes: groups.flat() }).detection,
    ];
  };
  const groups = [
    [0, 3],
    [3, 5],
    [5, 9],
    [9, 10],
  ].map(([from, to], index) => times(DIN_BLANKS.slice(from, to), 0.1 + index / 30));
  for (const factor of FACTORS)
    expectClose(calculate(groups.map((group) => times(group, factor))), times(calculate(groups), factor), 1e-13);
  for (const order of shuffled(groups))
    expect(calculate(order.map((group) => group.toReversed()))).toEqual(calculate(groups));
});
