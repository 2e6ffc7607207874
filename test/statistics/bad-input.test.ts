import fc from "fast-check";
import { expect, it } from "vitest";
import * as s from "../../kernel-lib/statistics";
import { attempt } from "../../kernel-lib/statistics/not-computable";
import { DIN, numbersIn } from "./support";

const fit = (x, y, options) => s.fitCalibration({ x, y }, options);
const arch = () => fit([1, 2, 3, 4, 5, 6], [5, 8.1, 9.9, 11, 11, 10], { model: "quadratic" });

it.each([
  [/Too few points/, () => fit([1, 2], [1, 2])],
  [/one level only/, () => fit([1, 1, 1], [1, 2, 3])],
  [/slope is zero/, () => fit([1, 2, 3], [5, 5, 5])],
  [/slope is zero/, () => fit([0.1, 0.2, 0.3], [1, 2, 1])],
  [/slope is zero/, () => fit([1, 2, 3], [5, 5, 5], { model: "origin" })],
  [
    /Column 3 .* collinear/,
    () =>
      s.leastSquares(
        [0.1, 0.2, 0.7, 0.9].map((x) => [1, x, 3 * x + 1]),
        [1, 2, 3, 5],
      ),
  ],
  [/Point 1 has x = 0/, () => fit([0, 1, 2], [0.1, 1, 2], { weighting: "1/x" })],
  [/Point 1 has y = -1/, () => fit([0, 1, 2], [-1, 1, 2], { weighting: "1/y2" })],
  [/no response factor/, () => fit([0, 1, 2], [0.1, 1, 2], { model: "response-factor" })],
  [/single injection/, () => s.fitCalibration(DIN, { weighting: "1/s2" })],
  [/Value 2 of y .* is NaN/, () => fit([1, 2, 3], [1, NaN, 3])],
  [/is the text "2"/, () => s.mean([1, "2"])],
  [/is null/, () => s.standardDeviation([1, null, 3])],
  [/x has 3 values and y has 2/, () => fit([1, 2, 3], [1, 2])],
  [/Weight 2 is 0/, () => fit([1, 2, 3], [1, 2, 4], { weights: [1, 0, 1] })],
  [/does not know "weigthing"/, () => s.fitCalibration(DIN, { weigthing: "1/x" })],
  [/must be one of/, () => s.fitCalibration(DIN, { model: "cubic" })],
  [/For 95 % confidence give 0.05/, () => s.inversePredict(s.fitCalibration(DIN), 4000, { alpha: 0.95 })],
  [/result of fitCalibration/, () => s.calibrationLimits(DIN)],
  [/beyond the turning point/, () => s.inversePredict(arch(), 20)],
  [/two amounts/, () => s.inversePredict(arch(), 10.5)],
  [/exactly on the curve/, () => s.calibrationLimits(fit([0.1, 0.2, 0.3], [0.3, 0.6, 0.9]))],
  [/needs replicates/, () => s.lackOfFitTest(DIN)],
  [/Every blank is 0/, () => s.blankLimits([0, 0, 0])],
  [/Too few groups/, () => s.precision([[1, 2]])],
  [/group 1 must be a list/, () => s.precision([1, 2, 3])],
  [/Replicates are needed/, () => s.precision([[1], [2]])],
  [
    /needs its reason/,
    () =>
      s.precision(
        [
          [1, 2],
          [2, 3],
          [3, 4],
        ],
        { exclude: ["1"] },
      ),
  ],
  [
    /no group "Z"/,
    () =>
      s.precision(
        [
          [1, 2],
          [2, 3],
        ],
        { exclude: { Z: "late" } },
      ),
  ],
  [
    /F is not defined/,
    () =>
      s.oneWayAnova([
        [1, 1],
        [2, 2],
      ]),
  ],
  [/all values are equal/, () => s.grubbsTest([0.1, 0.1, 0.1])],
  [/mean is zero/, () => s.relativeStandardDeviation([-1, 1])],
  [/set no limits/, () => s.controlChart([1, 1, 1])],
])("names the cause: %s", (message, call) => {
  expect(call).toThrow(RangeError);
  expect(call).toThrow(message);
});

const awkward = fc.constantFrom(0, 0, 1, 1, 2, 3, -1, 0.1, 0.3, 10, 1000);

/** Either a RangeError or a result whose numbers are all finite. */
function expectFinite(call) {
  const outcome = attempt(call);
  expect(
    numbersIn(outcome).filter((value) => !Number.isFinite(value)),
    String(call),
  ).toEqual([]);
  expect(JSON.stringify(outcome), String(call)).not.toMatch(/NaN|Infinity|undefined/);
}

it("no calibration, however degenerate, yields NaN", () => {
  const models = fc.constantFrom("linear", "origin", "quadratic");
  const weightings = fc.constantFrom("none", "1/x", "1/x2", "1/y", "1/s2", "two-component");
  const property = fc.property(
    fc.array(fc.tuple(awkward, awkward), { maxLength: 14, size: "max" }),
    models,
    weightings,
    (points, model, weighting) => {
      const data = { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
      const fitted = () => s.fitCalibration(data, { model, weighting });
      for (const use of [
        (fit) => fit,
        s.calibrationLimits,
        s.slopeLimits,
        s.mandelTest,
        s.lackOfFitTest,
        s.varianceHomogeneityTest,
      ])
        expectFinite(() => use(fitted()));
      expectFinite(() => s.inversePredict(fitted(), 1));
      expectFinite(() => s.compareModels(data));
      expectFinite(() => s.standardAddition(data));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 600 });
});

it("no groups, however degenerate, yield NaN", () => {
  const property = fc.property(
    fc.array(fc.array(awkward, { minLength: 1, maxLength: 3 }), { maxLength: 6 }),
    (groups) => {
      for (const use of [
        s.precision,
        s.oneWayAnova,
        s.mandelStatistics,
        s.cochranTest,
        s.grubbsTest,
        s.doubleGrubbsTest,
        s.parallelPrecision,
      ])
        expectFinite(() => use(groups));
      expectFinite(() => s.precision(groups, { removeOutliers: true }));
      expectFinite(() => s.trueness(groups[0] ?? [], { reference: 1, unspiked: groups[1] }));
      expectFinite(() => s.compareLimits({ blanks: groups[0], spikes: groups[1] }));
      expectFinite(() => s.controlChart(groups.flat()));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 600 });
});
