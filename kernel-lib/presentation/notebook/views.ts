/** How each of the library's results is shown. The first view that knows a value shows it. */
import type { TracePeak } from "../../chromatography/detect-peaks";
import type { Run, Trace } from "../../chromatography/run";
import type { RunIntegration } from "../../chromatography/target";
import type { Check, CompoundCalibration, Recovery, Result } from "../../quantification/evaluation";
import type { TeqShare } from "../../quantification/teq";
import type { Calibration } from "../../statistics/calibration/calibration";
import type { ModelComparison } from "../../statistics/calibration/compare-models";
import type { InversePrediction } from "../../statistics/calibration/inverse-predict";
import type { FTest } from "../../statistics/calibration/tests";
import type { LeastSquaresResult } from "../../statistics/least-squares";
import type { LimitComparison } from "../../statistics/limits/compare-limits";
import type { Anova } from "../../statistics/precision/anova";
import type { GrubbsTests, OutlierTest } from "../../statistics/precision/outlier-tests";
import type { ParallelPrecision } from "../../statistics/precision/parallel";
import type { PrecisionTableRow } from "../../statistics/precision/precision-table";
import type { ProficiencyScores } from "../../statistics/proficiency";
import type { RobustMean } from "../../statistics/robust-mean";
import type { Trueness } from "../../statistics/trueness";
import type { MeasurementUncertainty } from "../../statistics/uncertainty";
import { isCalculation, recoveryCalculation, resultCalculation, type Calculation } from "../calculation/calculation";
import { plotTrace } from "../chromatograms/plot-trace";
import { integrationTable, runTable, tracePeaksTable } from "../chromatograms/tables";
import { hasFields } from "../../collections";
import { calibrationPointsTable } from "../evaluation/calibration-table";
import { listOfChecksTable } from "../evaluation/checks-tables";
import { overviewTables } from "../evaluation/overview";
import { resultsTable } from "../evaluation/results-table";
import { isEvaluation, isSimulated } from "../evaluation/selection";
import { isTeq, teqSharesTable, teqTable } from "../evaluation/teq-table";
import { isFigure, type Figure } from "../figures/figure";
import { historyOverview } from "../history/overview";
import { isHistory } from "../history/selection";
import { isControlChart } from "../plots/control-chart";
import { isLimits } from "../plots/limits";
import { isMandelStatistics } from "../plots/mandel";
import { isPrecision } from "../plots/precision";
import { isMeasurement } from "../tables/cells";
import { isDataFrame, isTable, table, type Table } from "../tables/table";
import { isValidationStudy } from "../validation/study-cells";
import { studyOverview } from "../validation/verdict-tables";
import { batchTables, isBatch } from "./batch-view";
import { isMethodFile, methodFileOverview } from "./method-file-view";
import { isMethod, methodOverview } from "./method-view";
import {
  anovaTable,
  mandelTable,
  outlierTable,
  parallelTable,
  precisionLevelsTable,
  precisionSummary,
} from "./precision-views";
import { isLoadedResults, loadedResultsTables } from "./result-table-view";
import {
  amountTable,
  controlTables,
  fitTable,
  limitsTable,
  modelsTable,
  regressionTable,
  testsTable,
  truenessTable,
  uncertaintyTable,
} from "./statistics-views";
import { isRuggedness, robustMeanTable, ruggednessTable, scoresTable } from "./validation-views";

export type Block = Table | Figure | Calculation;
type View = (value: unknown) => Block | Block[] | undefined;

function view<Value>(knows: (value: unknown) => value is Value, blocks: (value: Value) => ReturnType<View>): View {
  return (value) => (knows(value) ? blocks(value) : undefined);
}

/** Knows an object by its fields. */
function having<Value>(...fields: (keyof Value & string)[]): (value: unknown) => value is Value {
  return (value): value is Value => hasFields(value, ...fields);
}

function listOfOnly<Item>(knows: (value: unknown) => value is Item): (value: unknown) => value is Item[] {
  return (value): value is Item[] => Array.isArray(value) && value.length > 0 && value.every(knows);
}

/** For what is a row of a table, whether it comes alone or in a list. */
function rowsView<Row>(knows: (value: unknown) => value is Row, tableOf: (rows: Row[]) => Table): View {
  return (value) => view(listOfOnly(knows), tableOf)(Array.isArray(value) ? value : [value]);
}

const isOutlierTest = having<OutlierTest>("test", "groups", "statistic", "critical");

function isBlock(value: unknown): value is Block {
  return isTable(value) || isFigure(value) || isCalculation(value);
}

const VIEWS: View[] = [
  view(isBlock, (block) => block),
  view(listOfOnly(isBlock), (blocks) => blocks),
  view(isDataFrame, table),
  view(isBatch, batchTables),
  view(isLoadedResults, loadedResultsTables),
  view(isEvaluation, overviewTables),
  view(isMethodFile, methodFileOverview),
  view(isMethod, methodOverview),
  view(isValidationStudy, studyOverview),
  view(isHistory, historyOverview),
  view(having<Result>("analyte", "reported", "calculation"), (result) => resultCalculation(result, {})),
  view(having<Recovery>("standard", "percent", "calculation"), (recovery) => recoveryCalculation(recovery, {})),
  view(having<CompoundCalibration>("compound", "points", "responseFactor"), calibrationPointsTable),
  rowsView(isMeasurement, resultsTable),
  rowsView(isTeq, teqTable),
  rowsView(having<TeqShare>("congener", "tef", "lower", "upper", "percent", "scheme"), teqSharesTable),
  rowsView(having<Check>("rule", "standard", "clause", "subject", "observed", "status"), listOfChecksTable),
  view(listOfOnly(having<Recovery>("standard", "percent", "calculation")), (rows) =>
    table(rows, { columns: ["sample", "standard", "role", "percent"], digits: 3 }),
  ),
  view(having<Calibration>("model", "weighting", "points", "levels"), fitTable),
  view(having<LeastSquaresResult>("coefficients", "standardErrors", "residualSd"), regressionTable),
  view(having<InversePrediction>("value", "halfWidth", "alpha", "definition"), amountTable),
  view(having<ModelComparison>("preferred", "candidates"), modelsTable),
  rowsView(having<FTest>("test", "f", "critical", "conclusion"), testsTable),
  rowsView(isLimits, limitsTable),
  view(having<LimitComparison>("limits", "warnings"), ({ limits }) =>
    listOfOnly(isLimits)(limits) ? limitsTable(limits) : undefined,
  ),
  view(isPrecision, precisionSummary),
  view(having<ParallelPrecision>("sets", "pooledRsd"), parallelTable),
  rowsView(having<PrecisionTableRow>("l", "n", "o", "flags", "removed"), precisionLevelsTable),
  view(having<Anova>("f", "between", "within"), anovaTable),
  rowsView(isOutlierTest, outlierTable),
  view(having<GrubbsTests>("low", "high"), ({ low, high }) =>
    isOutlierTest(low) ? outlierTable([low, high]) : undefined,
  ),
  view(isMandelStatistics, mandelTable),
  view(having<Trueness>("recovery", "bias", "halfWidth", "significant"), truenessTable),
  view(having<MeasurementUncertainty>("combined", "expanded", "biasUncertainty"), uncertaintyTable),
  view(having<RobustMean>("definition", "mean", "sd", "uncertainty", "count"), robustMeanTable),
  rowsView(having<ProficiencyScores>("z", "zRating", "zeta", "warnings"), scoresTable),
  view(isRuggedness, ruggednessTable),
  view(isControlChart, controlTables),
  view(having<Run>("traces", "scans", "format"), runTable),
  view(having<Trace>("time", "intensity", "name"), (trace) => plotTrace(trace)),
  view(having<RunIntegration>("injection", "peaks", "ions"), integrationTable),
  view(having<TracePeak>("apex", "area", "valley"), (peak) => tracePeaksTable([peak])),
  view(listOfOnly(having<TracePeak>("apex", "area", "valley")), tracePeaksTable),
];

/** The tables and plots of a value that the library knows. */
export function knownBlocks(value: unknown): Block[] | undefined {
  for (const candidate of VIEWS) {
    const blocks = candidate(value);
    if (blocks)
      return [blocks]
        .flat()
        .map((block) => (isTable(block) && isSimulated(value) ? { ...block, simulated: true } : block));
  }
  return undefined;
}
