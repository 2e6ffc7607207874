export { checkAnswer, type Answer, type AnswerOptions } from "./notebook/check-answer";
export { say } from "./notebook/say";
export { show } from "./notebook/show";
export { formatNumber } from "./text/numbers";

export { calculationOf, type Calculation } from "./calculation/calculation";
export { calibrationTable } from "./evaluation/calibration-table";
export { checksTable, checkSummaryTable, type CheckChoice } from "./evaluation/checks-tables";
export { problemsTable } from "./evaluation/problems-table";
export { recoveriesTable } from "./evaluation/recoveries-table";
export { resultsTable } from "./evaluation/results-table";
export type { SampleChoice } from "./evaluation/selection";
export { sequenceTables } from "./evaluation/sequence-tables";
export { teqTable } from "./evaluation/teq-table";
export { table, type RecordTableOptions, type Table, type TableOptions } from "./tables/table";

export { plotBars, type BarOptions, type BarSeries } from "./figures/bars";
export type { Figure, FigureOptions } from "./figures/figure";
export type { ReferenceLine } from "./figures/reference-lines";
export { plotXY, type XYOptions, type XYSeries } from "./figures/xy";

export { plotCalibration, type CalibrationPlotOptions } from "./plots/calibration";
export { plotChecks } from "./plots/checks";
export { plotControlChart, type ControlChartPlotOptions } from "./plots/control-chart";
export { plotLimits, type LimitsPlotOptions } from "./plots/limits";
export { plotMandel, type MandelLevel } from "./plots/mandel";
export { plotPrecision, type PrecisionPlotOptions } from "./plots/precision";
export { plotCongenerProfile, plotHomologueProfile, type ProfileOptions } from "./plots/profiles";
export { plotResponseFactors, type ResponseFactorOptions } from "./plots/response-factors";
export { plotTeqSchemes, plotTeqShares, type TeqSchemesOptions, type TeqSharesOptions } from "./plots/teq";
export { plotIonRatios, plotRecoveries, plotRule, type RuleOptions } from "./plots/windows";
export type { WindowOptions } from "./plots/window-figure";

export { loadEvaluation } from "./export/json";
export { writeResults } from "./export/write-results";
export { writeTable } from "./export/write-table";
export { testReport } from "./report/test-report";
export * from "./chromatograms";
export * from "./sccp";
export * from "./history";

export {
  studyLimitsTable,
  studyLinearityTable,
  studyPrecisionTable,
  studyTruenessTable,
} from "./validation/figure-tables";
export { studyAccuracyTable, studyMatrixTable, studyReferencesTable } from "./validation/accuracy-tables";
export { plotAccuracyProfile } from "./validation/profile-plot";
export { validationReport, writeValidationReport, type ValidationReportOptions } from "./validation/report";
export { loadValidationStudy } from "./validation/saved-study";
export { plotStudyLinearity, plotStudyRecoveries } from "./validation/study-plots";
export { studyCriteriaTable } from "./validation/verdict-tables";
export { type TestReportOptions, writeTestReports } from "./customer/write-test-reports";
export { writeMethod } from "./validation/method-file";
