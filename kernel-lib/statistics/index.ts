export type { Numbers } from "./arguments";
export { roundDecimals, roundSignificant } from "./rounding";
export { mean, median, relativeStandardDeviation, standardDeviation } from "./descriptive";
export { fQuantile, tQuantile } from "./distributions";
export { leastSquares, type LeastSquaresOptions, type LeastSquaresResult } from "./least-squares";
export { multipleRegression, type MultipleRegression, type MultipleRegressionOptions } from "./multiple-regression";

export type {
  Calibration,
  CalibrationData,
  CalibrationLevel,
  CalibrationModel,
  FittedPoint,
  Weighting,
} from "./calibration/calibration";
export { fitCalibration, type CalibrationOptions } from "./calibration/fit";
export { predictResponse } from "./calibration/curve";
export {
  inversePredict,
  predictionBand,
  type InversePrediction,
  type InversePredictOptions,
  type PredictionBand,
} from "./calibration/inverse-predict";
