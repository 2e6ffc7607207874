import { expect, it } from "vitest";
import { seededRandom } from "../../kernel-lib/simulation/random";
import * as statistics from "../../kernel-lib/statistics";
import { validationStudy } from "../../kernel-lib/validation";
import { DIN } from "./support";

const { calibrationLimits, fitCalibration, inversePredict, mandelTest } = statistics;
const CURVED = { x: [1, 2, 3, 4, 5, 6, 7, 8], y: [95.7, 184.3, 263.7, 336.3, 399.7, 456.3, 503.7, 544.3] };
const BLANKS = [1, 3, 2, 4, 2, 3];
const namesCurvature = ({ warnings = [] }) => warnings.some((warning) => warning.includes("curvature"));

it.each(
  Object.entries({
    calibrationLimits,
    slopeLimits: statistics.slopeLimits,
    blankLimits: (calibration) => statistics.blankLimits(BLANKS, { calibration }),
    blankMethodLimits: (calibration) => statistics.blankMethodLimits(BLANKS, { calibration }),
    compareLimits: (calibration) => statistics.compareLimits({ calibration, blankResponses: BLANKS }).limits.at(-1),
    inversePredict: (calibration) => inversePredict(calibration, 300),
    predictionBand: (calibration) => statistics.predictionBand(calibration, 3),
  }),
)("%s names the curvature under a straight line, and only there", (_, read) => {
  const fits = [
    fitCalibration(CURVED),
    fitCalibration(CURVED, { model: "origin" }),
    fitCalibration(CURVED, { model: "quadratic" }),
    fitCalibration(DIN),
  ];
  expect(fits.map((fit) => namesCurvature(read(fit)))).toEqual([true, true, false, false]);
});

it("so do a standard addition and a study's limits by calibration", () => {
  expect([CURVED, DIN].map((data) => namesCurvature(statistics.standardAddition(data)))).toEqual([true, false]);
  const rows = CURVED.x.map((nominal, at) => ({
    analyte: "A",
    type: "calibration",
    day: 1,
    nominal,
    response: CURVED.y[at],
    unit: "ng",
  }));
  expect(namesCurvature(validationStudy(rows).analytes[0].limits.candidates[0])).toBe(true);
});

it("points exactly on a parabola are curved, and points exactly on a line are not", () => {
  const isCurved = (response, model) =>
    namesCurvature(inversePredict(fitCalibration({ x: CURVED.x, y: CURVED.x.map(response) }, { model }), 5));
  expect([
    isCurved((x) => x * x, "linear"),
    isCurved((x) => 0.1 * x + 3, "linear"),
    isCurved((x) => 0.1 * x + 3, "origin"),
  ]).toEqual([true, false, false]);
});

it("the warning comes exactly when Mandel's test is significant", () => {
  const random = seededRandom(3);
  const outcomes = Array.from({ length: 300 }, (_, run) => {
    const x = [0.5, 1, 2, 5, 10, 20, 50, 100].map((amount) => amount * 10 ** ((run % 13) - 6));
    const bend = random.uniform(0, 0.2) / x[7];
    const y = x.map((amount) => amount * (1 - bend * amount) * random.scatter(0.02));
    const fit = fitCalibration(
      { x, y },
      { model: run % 2 ? "linear" : "origin", weighting: ["none", "1/x", "1/x2"][run % 3] },
    );
    expect(namesCurvature(inversePredict(fit, y[3]))).toBe(mandelTest(fit).significant);
    return mandelTest(fit).significant;
  });
  expect(new Set(outcomes).size).toBe(2);
});
