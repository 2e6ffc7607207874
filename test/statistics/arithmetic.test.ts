/** Results that can be worked out on paper. */
import { describe, expect, it } from "vitest";
import * as statistics from "../../kernel-lib/statistics";
import { DIN, DIN_BLANKS, expectClose } from "./support";

const {
  blankLimits,
  calibrationLimits,
  controlChart,
  fitCalibration,
  inversePredict,
  methodDetectionLimit,
  precision,
} = statistics;

describe("calibration", () => {
  // y = 1 + 2 x with residuals 1, -1, -1, 1: s_y = √(4/2), Q_x = 5.
  const line = fitCalibration({ x: [1, 2, 3, 4], y: [4, 4, 6, 10] });

  it("method standard deviation and back-calculation", () => {
    expectClose(
      [line.intercept, line.slope, line.methodSd, line.methodCv],
      [1, 2, Math.SQRT2 / 2, (100 * Math.SQRT2) / 2 / 2.5],
    );
    expectClose(
      line.levels.map((level) => level.errorPercent),
      [50, -25, -50 / 3, 12.5],
    );
    expect(JSON.parse(JSON.stringify(line))).toEqual(line);
  });
  it("the mean response factor is the mean of the factors, and its scatter theirs", () => {
    const fit = fitCalibration({ x: [1, 10, 100], y: [1.8, 20, 220] }, { model: "response-factor" });
    expectClose([fit.slope, fit.residualSd, fit.methodCv], [2, 0.2, 10]);
  });
  it.each([
    [2.999, true],
    [3, false],
    [9, false],
    [9.001, true],
  ])("flags the response %d as outside the range: %s", (response, outside) => {
    const { outsideRange, warnings } = inversePredict(line, response);
    expect([outsideRange, warnings.some((warning) => warning.includes("extrapolated"))]).toEqual([outside, outside]);
  });
  it("a falling line has the limits of its mirror image", () => {
    const falling = calibrationLimits(fitCalibration({ x: DIN.x, y: DIN.y.map((y) => -y) }));
    expectClose([falling.decision, falling.detection, falling.quantification], [0.0698127, 0.139625, 0.21195], 1e-5);
  });
  it("standard addition", () => {
    const { value, standardError } = statistics.standardAddition({ x: [0, 1, 2, 3], y: [4, 4, 6, 10] });
    expectClose([value, standardError], [3 / 2, (Math.SQRT2 / 2) * Math.sqrt(1 / 4 + 6 ** 2 / (2 ** 2 * 5))]);
  });
  it("σ over slope", () => {
    expectClose(statistics.slopeLimits(line).detection, (3.3 * Math.SQRT2) / 2);
    expectClose(
      statistics.slopeLimits(line, { sigma: "intercept" }).quantification,
      (10 * Math.sqrt(2 * (1 / 4 + 2.5 ** 2 / 5))) / 2,
    );
    expectClose(statistics.slopeLimits(line, { sigma: [1, 2, 3] }).quantification, 10 / 2);
  });
  it("takes typed arrays and a DataFrame's columns", () => {
    expect(fitCalibration({ x: Float64Array.of(1, 2, 3, 4), y: { values: [4, 4, 6, 10] } })).toEqual(line);
  });
});

describe("limits", () => {
  it("blank mean + k s", () => {
    expect(blankLimits([1, 2, 3], { quantificationFactor: 6 })).toMatchObject({
      detection: 5,
      quantification: 8,
      definition: "blank mean + 3 s and + 6 s (3 blanks)",
    });
    expect(blankLimits([-3, -2, -1])).toMatchObject({
      detection: 3,
      warnings: [expect.anything(), expect.stringMatching(/negative/)],
    });
  });
  it("signal to noise", () => {
    expect(statistics.signalToNoiseLimits({ amount: 2, signalToNoise: 20 })).toMatchObject({
      detection: 0.3,
      quantification: 1,
      warnings: [],
    });
    expect(statistics.signalToNoiseLimits({ amount: 2, signalToNoise: 101 }).warnings).toHaveLength(1);
  });
  it("the EPA's rules for blanks", () => {
    const spikes = [4, 4, 4, 5, 6, 6, 6]; // s = 1, and t is 3.143
    const limit = (blanks) => methodDetectionLimit({ spikes, blanks });
    expect(limit(Array(7).fill(null))).toMatchObject({ fromBlanks: null, warnings: [] });
    expectClose(limit([null, 1, 2]).detection, 3.143, 2e-4);
    expect(limit([null, 1, 4]).detection).toBe(4);
    expectClose(limit(spikes).detection, 5 + 3.143, 1e-4);
    expectClose(limit(spikes.map((value) => value - 9)).fromBlanks, 3.143, 2e-4);
    // Of 164 blanks the 162nd in rank counts.
    expect(limit([...Array(159).fill(null), 1.5, 1.7, 1.9, 5, 10]).fromBlanks).toBe(1.9);
  });
  it("one table holds every definition, and says why one is not computable", () => {
    const evidence = {
      calibration: fitCalibration(DIN),
      blankResponses: DIN_BLANKS,
      spikes: [0.1, 0.1],
      signalToNoise: { amount: 0.1, signalToNoise: 6 },
    };
    const { limits, warnings } = statistics.compareLimits(evidence);
    expect(new Set(limits.map((row) => row.definition)).size).toBe(9);
    expectClose([limits[0].decision, limits[3].decision], [0.0698, 0.053], 0.01);
    expect(limits[7]).toMatchObject({
      detection: null,
      warnings: [expect.stringMatching(/^Not computable. Every spike/)],
    });
    expect(warnings).toContain(limits[7].warnings[0]);
  });
  it("warns when the highest standard is more than ten times the decision limit", () => {
    const fit = fitCalibration(DIN);
    const withScatter = (factor) =>
      fitCalibration({ x: DIN.x, y: fit.points.map((point) => point.fitted + factor * point.residual) });
    const onTheLine = 0.05 / calibrationLimits(fit).decision;
    const warned = [0.999, 1, 1.001].map((step) =>
      /lies too high/.test(calibrationLimits(withScatter(step * onTheLine)).warnings.join()),
    );
    expect(warned).toEqual([true, false, false]);
  });
  it("warns when a weighted calibration starts far above its limits", () => {
    const fit = fitCalibration(
      { x: [10, 20, 50, 100, 200, 500], y: [10.1, 19.9, 50.2, 99, 201, 498] },
      { weighting: "1/x2" },
    );
    expect(calibrationLimits(fit).warnings.join()).toMatch(/even the lowest standard/);
  });
  it("states that no amount is quantifiable when the relative scatter is too large", () => {
    const fit = fitCalibration({ x: [1, 2, 5, 10, 20, 50], y: [1.2, 1.7, 5.8, 8.5, 23, 44] }, { weighting: "1/x2" });
    expect(calibrationLimits(fit)).toMatchObject({
      quantification: null,
      warnings: [expect.stringMatching(/not computable/)],
    });
  });
});

describe("precision", () => {
  const groups = { A: [9, 11], B: [11, 13], C: [13, 15] }; // s_r² = 2; the means have variance 4, so s_L² = 4 − 2/2
  it("the standards' table", () => {
    const [row] = statistics.precisionTable([
      { name: "water", groups: { ...groups, D: [50, 51] }, assigned: 15, exclude: { D: "wrong bottle" } },
    ]);
    expect(row).toMatchObject({
      l: 3,
      n: 6,
      o: 25,
      mean: 12,
      recovery: 80,
      removed: [{ group: "D", reason: "wrong bottle" }],
    });
    expectClose([row.repeatabilitySd, row.reproducibilityCv], [Math.SQRT2, (100 * Math.sqrt(5)) / 12]);
  });
  it("a negative variance between groups counts as zero", () => {
    expect(
      precision([
        [1, 3],
        [1, 3],
      ]),
    ).toMatchObject({ betweenSd: 0, reproducibilitySd: Math.SQRT2 });
  });
  it("Mandel's h and k", () => {
    const { cells } = statistics.mandelStatistics({ ...groups, C: [12, 16] });
    expectClose(
      cells.map(({ h, k }) => [h, k]),
      [-1, Math.SQRT1_2, 0, Math.SQRT1_2, 1, Math.SQRT2],
    );
  });
  it("two high values mask each other in the single test, not in the double", () => {
    const pairs = [10, 10.1, 9.9, 10.05, 9.95, 10, 13, 13.1].map((value) => [value - 0.1, value + 0.1]);
    expect(statistics.grubbsTest(pairs).high.status).toBe("accepted");
    expect(precision(pairs, { removeOutliers: true }).removed.map((cell) => cell.group)).toEqual(["7", "8"]);
  });
  it("parallel samples", () => {
    const { sd, rsd, pooledRsd } = statistics.parallelPrecision([
      [9, 11],
      [19, 21],
    ]);
    expectClose([sd, rsd, pooledRsd], [Math.sqrt(8 / 4), (100 * Math.SQRT2) / 15, Math.sqrt((200 + 50) / 2)]);
  });
  it("uncertainty", () => {
    expectClose(
      statistics.measurementUncertainty({ reproducibility: 12, bias: -3, referenceUncertainty: 4 }).expanded,
      2 * 13,
    );
    expectClose(
      statistics.measurementUncertainty({ reproducibility: 12, bias: [1, -7] }, { coverageFactor: 3 }).expanded,
      3 * 13,
    );
  });
  it("an uncertain reference can make a bias insignificant", () => {
    const test = (referenceUncertainty) =>
      statistics.trueness([9.1, 9.4, 9.0, 9.3], { reference: 10, referenceUncertainty });
    expect([test(0).significant, test(0.5).significant]).toEqual([true, false]);
    expectClose([test(0).recovery, test(0.5).standardError], [92, Math.sqrt(0.1 / 3 / 4 + 0.25)]);
  });
});

describe("control chart", () => {
  const broken = (z, rules) =>
    controlChart(
      z.map((value) => 1.1 + 0.1 * value),
      { centre: 1.1, sd: 0.1, rules },
    ).violations.map(({ position, rule }) => `${rule} at ${position}`);
  it.each([
    [[3, -3], []],
    [
      [3.01, -3.01],
      ["action at 1", "action at 2"],
    ],
    [[2.1, 0, 2.1, 0], ["two-of-three at 3"]],
    [[2.1, 0, 2], []],
    [[2.1, -2.1], []],
    [[2.1, 0, 0, 2.1], []],
    [Array(8).fill(0.5), []],
    [Array(9).fill(0.5), ["run at 9"]],
    [[-1, -0.5, 0, 0.5, 1], []],
    [[-1, -0.5, 0, 0.5, 1, 1], []],
    [[1.5, 1, 0.5, 0, -0.5, -1], ["trend at 6"]],
  ])("%j breaks %j", (z, expected) => expect(broken(z)).toEqual(expected));
  it("four of five, on request", () =>
    expect(broken([1.1, 1.1, 0, 1.1, 1.1], ["four-of-five"])).toEqual(["four-of-five at 5"]));
  it("takes its lines from a baseline", () => {
    const chart = controlChart([9, 10, 11, 12.5, 6], { baseline: 3 });
    expect(chart).toMatchObject({ actionLimits: { lower: 7, upper: 13 }, inControl: false });
    expect(chart.points.slice(2).map((point) => point.status)).toEqual(["in-control", "warning", "out-of-control"]);
  });
});
