import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitSccpRegression, predictSccp, sccpCalibration } from "../../../kernel-lib/standards/iso-12010";
import { expectStepsToHold } from "../../support/equations";
import { add, exactBatch, humps, quantity, run } from "./batches";
import worked from "./reference/worked-batch.json";

const { expected } = worked;
const byIon = (areas) => ({ 327: areas[0], 375: areas[1], 409: areas[2], 423: areas[3] });
const close = (value) => expect.closeTo(value, 11);

function workedBatch() {
  const batch = { injections: [], amounts: [], peaks: [] };
  for (const [type, rows] of Object.entries({ calibration: worked.calibration, check: worked.controls })) {
    for (const [name, mixture, sccp, area, areas] of rows) {
      add(batch, name, type, [sccp, 0.1, "µg/ml"], area, byIon(areas), { mixture });
    }
  }
  for (const [name, litres, added, finalVolume, area, areas] of worked.samples) {
    const details = { volume: quantity(litres, "l"), "final volume": quantity(finalVolume, "ml") };
    add(batch, name, "sample", [null, added, "µg"], area, byIon(areas), details);
  }
  return batch;
}

describe("a batch worked with statsmodels", () => {
  const evaluation = run(workedBatch());
  const calibration = sccpCalibration(JSON.parse(JSON.stringify(evaluation)));

  test.each(Object.entries(expected.regressions))("the regression on %s", (pair, regression) => {
    expect(calibration.regressions[pair]).toMatchObject({
      coefficients: regression.coefficients.map(close),
      standardDeviations: regression.standardDeviations.map(close),
      rmsep: close(regression.rmsep),
      correlation: close(regression.correlation),
      degreesOfFreedom: 7,
    });
    const found = calibration.controls.map(({ ratios }) => predictSccp(calibration.regressions[pair], ratios));
    expect(found).toEqual(Object.values(expected.controls[pair]).map(close));
  });

  test("results, rounded to two figures", () => {
    expect(evaluation.results.map(({ value }) => value)).toEqual(Object.values(expected.samples["327/423"]).map(close));
    expect(evaluation.results.map(({ reported, state }) => [reported, state])).toEqual([
      ["0.40", "quantified"],
      ["4.6", "quantified"],
      ["< 0.10", "below-loq"],
    ]);
  });

  test("recoveries", () => {
    expect(evaluation.recoveries.map(({ percent }) => percent)).toEqual(Object.values(expected.recoveries).map(close));
  });

  test.each(["375/423", "327/409"])("quantifying from %s is on record", (ionPair) => {
    const other = run(workedBatch(), { settings: { ionPair } });
    expect(other.results.map(({ value }) => value)).toEqual(Object.values(expected.samples[ionPair]).map(close));
    expect(other.overrides).toMatchObject([{ kind: "setting", used: ionPair }]);
    expect(sccpCalibration(other).pair).toBe(ionPair);
  });

  test("every calculation shown gives its value", () => expectStepsToHold(evaluation));
});

test("any blend is found, whatever its volume, spike and loss", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(
    between(0.1, 10),
    between(0, 1),
    between(0.1, 2),
    between(0.01, 1),
    between(0.05, 1),
    (concentration, share, litres, added, kept) => {
      const areas = humps(concentration * litres * kept, share);
      const batch = add(exactBatch(), "X", "sample", [null, added, "µg"], 10000 * added * kept, areas, {
        volume: quantity(litres, "l"),
      });
      const { results, recoveries } = run(batch, { settings: { finalVolume: 1 } });
      expect(results[1].value / concentration).toBeCloseTo(1, 11);
      expect(recoveries[1].percent).toBeCloseTo(100 * kept, 9);
    },
  );
  fc.assert(property, { seed: 12010, numRuns: 40 });
});

test("one ion is the slope through the origin", () => {
  const points = [
    [1, 0.3],
    [2, 0.5],
  ].map(([ratio, target]) => ({ target, ratios: { 423: ratio } }));
  expect(fitSccpRegression(points, { ions: [423] }).coefficients).toEqual([close((0.3 + 2 * 0.5) / 5)]);
});

test("the notebook functions refuse what they cannot use", () => {
  const { points, regressions } = sccpCalibration(exactBatch());
  expect(() => fitSccpRegression(points, { ions: [326] })).toThrow(/one or two of 327/);
  expect(() => fitSccpRegression(points.filter((_, index) => index % 3 === 0))).toThrow(/two different mixtures/);
  expect(() => fitSccpRegression([1, 2])).toThrow(/not calibration points/);
  expect(() => predictSccp(regressions["327/423"], { 327: 1 })).toThrow(/327 and 423/);
  expect(() => sccpCalibration({ ...run(exactBatch()), method: "iso-28540" })).toThrow(/no SCCP calibration/);
});
