/** How each of the library's results is shown. The first view that knows a value shows it. */
import type { CompoundCalibration, Recovery, Result } from "../../quantification/evaluation";
import { isCalculation, recoveryCalculation, resultCalculation, type Calculation } from "../calculation/calculation";
import { hasFields } from "../collections";
import { calibrationPointsTable } from "../evaluation/calibration-table";
import { overviewTables } from "../evaluation/overview";
import { resultsTable } from "../evaluation/results-table";
import { isEvaluation } from "../evaluation/selection";
import { isTeq, teqTable } from "../evaluation/teq-table";
import { isFigure, type Figure } from "../figures/figure";
import { isMeasurement } from "../tables/cells";
import { isDataFrame, isTable, table, type Table } from "../tables/table";
import { batchTables, isBatch } from "./batch-view";

export type Block = Table | Figure | Calculation;
type View = (value: unknown) => Block | Block[] | undefined;

function view<Value>(knows: (value: unknown) => value is Value, blocks: (value: Value) => Block | Block[]): View {
  return (value) => (knows(value) ? blocks(value) : undefined);
}

/** Knows an object by its fields. */
function having<Value>(...fields: (keyof Value & string)[]): (value: unknown) => value is Value {
  return (value): value is Value => hasFields(value, ...fields);
}

function listOfOnly<Item>(knows: (value: unknown) => value is Item): (value: unknown) => value is Item[] {
  return (value): value is Item[] => Array.isArray(value) && value.length > 0 && value.every(knows);
}

export function isBlock(value: unknown): value is Block {
  return isTable(value) || isFigure(value) || isCalculation(value);
}

export const VIEWS: View[] = [
  view(isBlock, (block) => block),
  view(listOfOnly(isBlock), (blocks) => blocks),
  view(isDataFrame, table),
  view(isBatch, batchTables),
  view(isEvaluation, overviewTables),
  view(having<Result>("analyte", "reported", "calculation"), (result) => resultCalculation(result, {})),
  view(having<Recovery>("standard", "percent", "calculation"), (recovery) => recoveryCalculation(recovery, {})),
  view(having<CompoundCalibration>("compound", "points", "responseFactor"), calibrationPointsTable),
  view(isMeasurement, (measurement) => resultsTable([measurement])),
  view(listOfOnly(isMeasurement), resultsTable),
  view(isTeq, (teq) => teqTable([teq])),
  view(listOfOnly(isTeq), teqTable),
];
