export type { Numbers } from "./arguments";
export { roundDecimals, roundSignificant, roundToUncertainty } from "./rounding";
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
export {
  inversePredict,
  predictionBand,
  type InversePrediction,
  type InversePredictOptions,
  type PredictionBand,
} from "./calibration/inverse-predict";
export { lackOfFitTest, mandelTest, varianceHomogeneityTest, type FTest, type FTestOptions } from "./calibration/tests";
export {
  compareModels,
  type CompareModelsOptions,
  type ModelCandidate,
  type ModelComparison,
} from "./calibration/compare-models";
export { standardAddition, type StandardAddition } from "./calibration/standard-addition";

export type { Limits } from "./limits/limits";
export {
  calibrationLimits,
  type CalibrationLimits,
  type CalibrationLimitsOptions,
  type ErrorRateOptions,
} from "./limits/calibration-limits";
export {
  blankLimits,
  blankMethodLimits,
  type BlankLimits,
  type BlankLimitsOptions,
  type BlankMethodOptions,
} from "./limits/blank-limits";
export { slopeLimits, type SlopeLimitsOptions } from "./limits/slope-limits";
export { signalToNoiseLimits, type SignalToNoiseReading } from "./limits/signal-to-noise-limits";
export {
  methodDetectionLimit,
  type MethodDetectionLimit,
  type MethodDetectionLimitData,
} from "./limits/method-detection-limit";
export { compareLimits, type LimitComparison, type LimitEvidence } from "./limits/compare-limits";

export { groupValues, type Groups } from "./precision/cells";
export { oneWayAnova, type Anova } from "./precision/anova";
export {
  intermediatePrecision,
  precision,
  type IntermediatePrecision,
  type Precision,
  type PrecisionOptions,
} from "./precision/precision";
export { precisionTable, type PrecisionTableEntry, type PrecisionTableRow } from "./precision/precision-table";
export {
  cochranTest,
  doubleGrubbsTest,
  grubbsTest,
  type GrubbsTests,
  type OutlierTest,
} from "./precision/outlier-tests";
export { mandelStatistics, type MandelStatistics } from "./precision/mandel";
export { parallelPrecision, type ParallelPrecision } from "./precision/parallel";

export { trueness, type Trueness, type TruenessOptions } from "./trueness";
export { measurementUncertainty, type MeasurementUncertainty, type UncertaintyComponents } from "./uncertainty";
export { robustMean, type RobustMean } from "./robust-mean";
export { proficiencyScores, type ProficiencyResult, type ProficiencyScores } from "./proficiency";
export { ruggednessDesign, type RuggednessRun } from "./ruggedness/design";
export { ruggednessEffects, type Ruggedness, type RuggednessOptions } from "./ruggedness/effects";
export { controlChart, type ControlChart, type ControlChartOptions, type ControlRule } from "./control-chart";
export type { NotComputable } from "./not-computable";
