// Our side of calibrations.R, as a user's script.
import { createRequire } from "node:module";

const { calibrationLimits, fitCalibration, inversePredict, loadTable } = createRequire(import.meta.url)("../../..");

const curves = new Map();
for (const point of loadTable(process.argv[2])) {
  if (!curves.has(point.curve)) curves.set(point.curve, { x: [], y: [], unknown: point.unknown });
  curves.get(point.curve).x.push(point.x);
  curves.get(point.curve).y.push(point.y);
}

const answers = [...curves.values()].flatMap(({ x, y, unknown }) => {
  const calibration = fitCalibration({ x, y }, { weighting: "1/x2" });
  const { value, halfWidth } = inversePredict(calibration, unknown);
  const { decision, detection, quantification } = calibrationLimits(calibration);
  return [value, halfWidth, decision, detection, quantification];
});
console.log(JSON.stringify(answers));
