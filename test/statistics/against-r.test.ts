import { describe, expect, it } from "vitest";
import * as statistics from "../../kernel-lib/statistics";
import r from "./r/reference.json";
import { expectClose } from "./support";

const { fitCalibration } = statistics;
const data = { x: r.x, y: r.y };

describe.each(Object.entries(r.fits))("%s against R's lm", (name, expected) => {
  const [model, weighting] = name.split(" ");
  const fit = fitCalibration(data, { model, weighting });

  it("fit", () => {
    for (const key of ["coefficients", "standardErrors", "covariance", "residualSd", "rSquared"])
      expectClose(fit[key], expected[key]);
    expectClose(
      [fit.points[0].leverage, fit.points[17].standardisedResidual],
      [expected.firstLeverage, expected.lastStandardised],
    );
  });
  it("predictions", () => {
    const { value, standardError } = statistics.inversePredict(fit, [30, 31]);
    const { y, lower, upper } = statistics.predictionBand(fit, 7);
    expectClose([value, standardError, y, lower, upper], [expected.value, expected.standardError, expected.band]);
  });
  it("limits", () => {
    const limits = statistics.calibrationLimits(fit, { alpha: 0.01, beta: 0.05 });
    for (const key of ["decision", "detection", "quantification"]) expectClose(limits[key], expected[key]);
  });
  it("tests", () => {
    const [lackOfFit, mandel] = [statistics.lackOfFitTest(fit), statistics.mandelTest(fit)];
    expectClose([lackOfFit.f, lackOfFit.pValue, mandel.f, mandel.pValue], [expected.lackOfFit, expected.mandel]);
  });
});

describe("against R", () => {
  it("weights from the replicates", () => {
    expectClose(fitCalibration(data, { weighting: "1/s²" }).coefficients, r.replicateWeighted);
    const { constantSd, proportionalSd } = fitCalibration(data, { weighting: "two-component" }).varianceFunction;
    expectClose([constantSd, proportionalSd], r.varianceFunction, 1e-7);
  });
  it("variance homogeneity", () => {
    const { f, pValue } = statistics.varianceHomogeneityTest(data);
    expectClose([f, pValue], r.homogeneity);
  });
  it("multiple regression without intercept", () => {
    const fit = statistics.multipleRegression(
      { predictors: { x: r.x, second: r.multiple.second }, y: r.y },
      { intercept: false },
    );
    expect(fit.terms).toEqual(["x", "second"]);
    for (const key of ["coefficients", "standardErrors", "rSquared"]) expectClose(fit[key], r.multiple[key]);
  });
  it("unbalanced analysis of variance and precision", () => {
    const rows = r.anova.result.map((result, index) => ({ result, laboratory: r.anova.laboratory[index] }));
    const groups = statistics.groupValues(rows, { by: "laboratory", value: "result" });
    const { f, pValue } = statistics.oneWayAnova(groups);
    expectClose([f, pValue], [r.anova.f, r.anova.pValue]);
    const [between, within] = r.anova.meanSquares;
    const effectiveCount = (17 - (4 + 9 + 16 + 4 + 25 + 1) / 17) / 5;
    const total = Math.sqrt(within + (between - within) / effectiveCount);
    expectClose(statistics.precision(groups).reproducibilitySd, total);
    expectClose(statistics.intermediatePrecision(groups).intermediateSd, total);
  });
  it("bias tests", () => {
    const { spiked, unspiked, single, net } = r.trueness;
    for (const [options, expected] of [
      [{ reference: 15 }, single],
      [{ reference: 10, unspiked }, net],
    ]) {
      const result = statistics.trueness(spiked, options);
      for (const key of Object.keys(expected)) expectClose(result[key], expected[key]);
    }
  });
  it("quantiles", () => {
    expectClose(
      [
        [0.995, 1],
        [0.99, 2.5],
        [0.975, 8],
        [0.95, 1e5],
      ].map((given) => statistics.tQuantile(...given)),
      r.t,
      1e-13,
    );
    expectClose(
      [
        [0.99, 1, 7],
        [0.95, 9, 9],
        [0.999, 2, 30],
      ].map((given) => statistics.fQuantile(...given)),
      r.f,
      1e-13,
    );
  });
});
