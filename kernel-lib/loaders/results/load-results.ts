import { InputError } from "../../input-error";
import { PEAKS } from "../batch/peaks-table";
import { findVendorLayout, unknownXml } from "../exports/read-export";
import { labelAt, range, where, type Grid } from "../grid/grid";
import type { OpenedFile } from "../grid/open-file";
import { openTable, sourcesOf, type TableSource } from "../grid/open-table";
import type { ReadOptions } from "../options";
import { Reading } from "../reading";
import { checkNamedColumns, hasTable, HEADER_SEARCH, missingColumns } from "../tables/find-table";
import { readHeader } from "../tables/header";
import { joinParts } from "./join-parts";
import { readLabel } from "./labels";
import { LONG, readLongTable } from "./long-table";
import type { ResultPart } from "./result-part";
import type { ResultTable } from "./result-table";
import { readWideTables } from "./wide-table";
import { findWideView, type WideView } from "./wide-view";

const EVALUATE_INSTEAD = "Results are calculated from peaks by evaluating a batch: loadBatch, or tracebook evaluate.";

/**
 * A laboratory's table of results, as it came: long, or wide either way round, on one sheet or several. Non-detects
 * keep their limit apart from any value. The table's own sums and TEQs go to `statedTotals`, never among the results.
 * What was skipped or guessed is in `notes`.
 * @example teq(loadResults("report.xlsx"))
 */
export function loadResults(source: TableSource, options: ReadOptions = {}): ResultTable {
  const reading = new Reading(options);
  const file = openTable(source, reading);
  const layout = findVendorLayout(file);
  if (layout) {
    const problem = `This is an instrument's export of peaks (${layout.format}), not a table of results.`;
    throw new InputError({ file: file.name, problem, remedy: EVALUATE_INSTEAD });
  }
  if (file.xml !== undefined) throw unknownXml(file);
  const table = findResults(file, reading);
  if (table) return table;
  throw noResults(file, reading);
}

/** The results of a file, if it has any. */
export function findResults(file: OpenedFile, reading: Reading): ResultTable | undefined {
  checkNamedColumns(file.grids, Object.keys(LONG.fields), reading);
  const grids = file.grids.filter(({ height }) => height > 0);
  const partsOfGrids = grids.map((grid) => readGrid(grid, grids.length === 1, reading));
  const parts = partsOfGrids.flat().filter(({ results }) => results.length > 0);
  if (parts.length === 0) return undefined;
  for (const grid of grids.filter((_, index) => !partsOfGrids[index].some((part) => parts.includes(part)))) {
    reading.skipped(where(grid), "The sheet holds no results.");
  }
  for (const part of parts) part.noteDoubts();

  const samples = joinParts(parts, file.name, reading).map(({ sample, place, details }) =>
    details ? { sample, place, details } : { sample, place },
  );
  const [{ format }] = parts;
  const results = parts.length === 1 ? parts[0].results : parts.flatMap((part) => part.results);
  const statedTotals = parts.flatMap((part) => part.statedTotals);
  const mark = file.simulated && { simulated: true };
  return { format, ...mark, results, samples, statedTotals, notes: reading.notes(), sources: sourcesOf(file, format) };
}

/** A sheet without any known compound is read only if it is the only one: otherwise it may be a list of samples. */
function readGrid(grid: Grid, isOnly: boolean, reading: Reading): ResultPart[] {
  if (hasTable(grid, LONG, reading)) return [readLongTable(grid, LONG, reading)];
  const wide = hasTable(grid, PEAKS, reading) ? undefined : findWideView(grid);
  if (!wide || (wide.isByHeader && !isOnly)) return [];
  if (wide.view.transposed) return readWideTables(wide, reading);

  // Whatever the column of compounds is called, a column of samples beside it makes the table a long one.
  const long = { ...LONG, fields: { ...LONG.fields, analyte: [readHeader(headerOfLabels(wide)).key] } };
  if (hasTable(grid, long, reading)) return [readLongTable(grid, long, reading)];
  return hasTable(grid, { ...LONG, required: ["sample", "analyte"] }, reading) ? [] : readWideTables(wide, reading);
}

/** The text above the first known compound of a column. */
function headerOfLabels({ view, labelColumn }: WideView): string {
  const labels = range(0, Math.min(view.height, HEADER_SEARCH.rows)).map((row) => labelAt(view, row, labelColumn));
  const first = labels.findIndex((text) => readLabel(text).kind === "known");
  return (
    labels.slice(0, Math.max(first, 0)).findLast((text) => text && readLabel(text).kind === "unknown") ?? "analyte"
  );
}

function noResults({ name, grids }: OpenedFile, reading: Reading): InputError {
  const isLong = grids.some((grid) => hasTable(grid, LONG, reading));
  if (!isLong && grids.some((grid) => hasTable(grid, PEAKS, reading))) {
    return new InputError({
      file: name,
      problem: "This is a table of peak areas, not of results.",
      remedy: EVALUATE_INSTEAD,
    });
  }
  const hasCompoundsAcross = grids.map(findWideView).some((wide) => wide?.view.transposed && !wide.isByHeader);
  if (isLong || hasCompoundsAcross) {
    return new InputError({
      file: name,
      problem: "The table holds no results.",
      remedy: "Fill it in, or export it again.",
    });
  }
  const { place, problem, remedy } = missingColumns(grids, LONG, reading);
  const wide = "A wide table needs no such columns, but compounds along one side and samples along the other.";
  return new InputError({ file: name, place, problem, remedy: `${remedy} ${wide}` });
}
