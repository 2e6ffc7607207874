import type { History } from "../../history/history";
import { requireOptions } from "../../statistics/arguments";
import { compareNumbers } from "../../statistics/compare";
import { type Table, tableOfRows, withoutEmptyColumns } from "../tables/table";
import { formatUnit } from "../text/words";
import { levelText, NOT_COMPUTABLE, originCell, requireCompound, requireHistory } from "./selection";

/** A routine figure is marked where it is worse than what the laboratory claims. */
function against(figure: number | null, claimed: number | null, text: string): unknown {
  if (figure === null || claimed === null) return null;
  return compareNumbers(figure, claimed) > 0 ? { status: "warning", text: `above ${text}` } : `within ${text}`;
}

/**
 * Detection limits and uncertainty from routine blanks and spikes, beside the validated ones: two tables.
 * @example show(historyTables(loadHistory("results", { validated: "validation/validation-study.json" })))
 */
export function historyTables(history: History, options: { compound?: string | readonly string[] } = {}): Table[] {
  requireHistory(history, "historyTables");
  requireOptions(options, ["compound"], "historyTables");
  const wanted = [options.compound || []].flat().map((name) => requireCompound(history, name));
  const isWanted = ({ compound }: { compound: string }): boolean => wanted.length === 0 || wanted.includes(compound);
  const origin = originCell(history);
  const limits = history.limits
    .filter(isWanted)
    .map((row) => [
      ...[origin(row), row.compound, formatUnit(row.unit), row.blanks],
      ...[row.detection ?? NOT_COMPUTABLE, row.validatedDetection],
      ...[row.quantification ?? NOT_COMPUTABLE, row.validatedQuantification, row.reportingLimit],
      against(row.quantification, row.reportingLimit, "the reporting limit"),
      row.remarks.join(" "),
    ]);
  const uncertainties = history.uncertainties
    .filter(isWanted)
    .map((row) => [
      ...[origin(row), row.compound, levelText(row), row.added && { value: row.added, unit: row.unit }, row.days],
      ...[row.reproducibility, row.bias, row.expanded ?? NOT_COMPUTABLE, row.validatedExpanded],
      against(row.expanded, row.validatedExpanded, "the validated U"),
      row.remarks.join(" "),
    ]);
  const tableOf = (title: string, columns: string[], rows: unknown[][], note: string, lacking: string): Table =>
    withoutEmptyColumns(
      tableOfRows(["Method", "Analyte", ...columns, "Finding", "Remarks"], rows, {
        ...{ title, digits: 3, maxRows: 500, simulated: history.simulated },
        notes: [
          rows.length > 0 ? note : `Not computable: there are no ${lacking}.`,
          ...(history.simulatedValidation && !history.simulated ? ["The validated figures are simulated."] : []),
        ],
      }),
    );
  return [
    tableOf(
      "Limits in routine work",
      ["Unit", "Blanks", "LOD", "Validated LOD", "LOQ", "Validated LOQ", "Reporting limit"],
      limits,
      "Mean blank + 3 s and + 10 s, as in a validation study. The s is that of the blanks or of spikes near the reporting limit, whichever is larger.",
      "blanks",
    ),
    tableOf(
      "Uncertainty in routine work",
      ["Spike", "Added", "Days", "u(Rw) (%)", "Bias (%)", "U (%)", "Validated U (%)"],
      uncertainties,
      "From the scatter and the bias of the spikes (Nordtest TR 537), with k = 2. Sampling is not included.",
      "spiked samples",
    ),
  ];
}
