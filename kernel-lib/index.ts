export * from "./chemistry";
export * from "./statistics";
export * from "./chromatography";
export * from "./quantification";
export * from "./standards";
export * from "./validation";
export * from "./simulation";
export * from "./history";
export * from "./loaders";
export * from "./presentation";
export * from "./verify";
// Named, so that they take the place of the plain functions above.
export {
  blankLimits,
  cochranTest,
  compareLimits,
  compareModels,
  compareWithVendor,
  controlChart,
  detectPeaks,
  doubleGrubbsTest,
  evaluate,
  extractTrace,
  fitCalibration,
  fitSccpRegression,
  groupValues,
  grubbsTest,
  integrateRun,
  intermediatePrecision,
  lackOfFitTest,
  loadBatch,
  loadEvaluation,
  loadExport,
  loadHistory,
  loadResults,
  loadRun,
  loadStudy,
  loadTable,
  loadTargets,
  loadValidationStudy,
  mandelStatistics,
  mandelTest,
  mean,
  median,
  oneWayAnova,
  parallelPrecision,
  plotBars,
  plotCongenerProfile,
  plotControlChart,
  plotHomologueProfile,
  plotMandel,
  plotPrecision,
  plotTeqSchemes,
  plotTeqShares,
  plotXY,
  precision,
  precisionTable,
  relativeStandardDeviation,
  resultsTable,
  robustMean,
  sccpCalibration,
  simulateIndoorAir,
  simulatePahWater,
  simulateSccpWater,
  simulateStackGas,
  simulateTrace,
  simulateTriazines,
  simulateValidationStudy,
  standardAddition,
  standardDeviation,
  teq,
  teqShares,
  totalIonTrace,
  trueness,
  validationStudy,
  varianceHomogeneityTest,
} from "./frames/surface";
export type { Conditions } from "./frames/choose";
export type { Frame } from "./frames/frame";
export type { Framed } from "./frames/with-frames";
export type { Review } from "./presentation/review/bundle";
export { review } from "./reviewing/review";
export { InputError } from "./input-error";
export { version } from "./version";
