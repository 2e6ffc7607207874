import { InputError } from "../../input-error";
import { PEAKS } from "../batch/peaks-table";
import { findVendorLayout, unknownXml } from "../exports/read-export";
import { labelAt, range, where, type Grid } from "../grid/grid";
import type { OpenedFile } from "../grid/open-file";
import { openTable, sourcesOf, type TableSource } from "../grid/open-table";
import type { ReadOptions } from "../options";
import { quote, Reading } from "../reading";
import {
  checkNamedColumns,
  hasTable,
  HEADER_SEARCH,
  headersOf,
  matchColumns,
  missingColumns,
} from "../tables/find-table";
import { synonyms } from "../tables/header";
import { writeBases } from "./basis";
import { companionSheets, reportCompanionSheet } from "./companion-sheets";
import { doubtFactors } from "./factors";
import { withoutIgnored } from "./ignored-cells";
import { joinParts } from "./join-parts";
import { readLabel } from "./labels";
import { LONG, readLongTable } from "./long-table";
import type { ResultPart } from "./result-part";
import type { ResultTable } from "./result-table";
import { isPlainResult } from "./result-text";
import { EVALUATE_INSTEAD, readVendorResults } from "./vendor-results";
import { isResultUnit } from "./unit-from-text";
import { reportUnread } from "./unread-cells";
import { readWideTables } from "./wide-table";
import { findWideView, type WideView } from "./wide-view";

const LIKE_SAMPLE = synonyms(
  `sample description, sample label, id, code, name, station code, station id, station, site id, site code, site,
   location id, location code, location, monitoring location identifier`,
);
const LIKE_VALUE = /result|conc|value/;
const LIKE_NO_VALUE = /unit|qual|flag|type|teq|tef|limit|text|comment|basis|method/;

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
  if (layout) return readVendorResults(layout, file, reading);
  if (file.xml !== undefined) throw unknownXml(file);
  const table = findResults(file, reading);
  if (table) return table;
  throw noResults(file, reading);
}

/** The results of a file, if it has any. */
export function findResults(file: OpenedFile, reading: Reading): ResultTable | undefined {
  checkNamedColumns(file.grids, Object.keys(LONG.fields), reading);
  const sheets = file.grids.filter(({ height }) => height > 0);
  const grids = withoutIgnored(sheets, reading);
  const companions = companionSheets(grids);
  const partsOfGrids = grids.map((grid) => (companions.has(grid) ? [] : readGrid(grid, grids.length === 1, reading)));
  const parts = partsOfGrids.flat().filter(({ results }) => results.length > 0);
  if (parts.length === 0) return undefined;
  const otherSheets = grids.filter((_, index) => !partsOfGrids[index].some((part) => parts.includes(part)));
  for (const grid of otherSheets) {
    if (companions.has(grid)) reportCompanionSheet(grid, parts, reading);
    else reading.skipped(where(grid), "The sheet holds no results.");
  }
  const accounts = partsOfGrids.flatMap((own, index) => {
    if (!own.some((part) => parts.includes(part))) return [];
    reportUnread(own[0].ledger, own, reading);
    doubtFactors(grids[index], own);
    return own[0].ledger.account(sheets[index]);
  });
  writeBases(parts.flatMap((part) => part.bases));
  for (const part of parts) part.noteDoubts(otherSheets);
  for (const part of parts) part.joinCoElutions();

  const samples = joinParts(parts, file.name, reading).map(({ sample, place, details }) =>
    details ? { sample, place, details } : { sample, place },
  );
  const [{ format }] = parts;
  const results = parts.length === 1 ? parts[0].results : parts.flatMap((part) => part.results);
  const statedTotals = parts.flatMap((part) => part.statedTotals);
  const mark = (file.simulated || parts.some((part) => part.simulated)) && { simulated: true };
  return {
    format,
    ...mark,
    results,
    samples,
    statedTotals,
    sheets: accounts,
    notes: reading.notes(),
    sources: sourcesOf(file, format),
  };
}

/** A sheet without any known compound is read only if it is the only one: otherwise it may be a list of samples. */
function readGrid(grid: Grid, isOnly: boolean, reading: Reading): ResultPart[] {
  if (hasTable(grid, LONG, reading)) return [readLongTable(grid, LONG, reading)];
  const wide = hasTable(grid, PEAKS, reading) ? undefined : findWideView(grid, reading.options.names);
  if (!wide || (wide.isByHeader && !isOnly)) return [];
  if (wide.view.transposed) return readWideTables(wide, reading);

  // Whatever the column of compounds is called, a column of samples beside it makes the table a long one.
  const headerRow = headerRowOf(wide);
  const headers = grid.width > HEADER_SEARCH.columns ? [] : headersOf(grid, headerRow);
  const fields = { ...LONG.fields, analyte: [headers[wide.labelColumn]?.key ?? "analyte"] };
  if (hasTable(grid, { ...LONG, fields }, reading)) return [readLongTable(grid, { ...LONG, fields }, reading)];
  const hasSamples = hasTable(grid, { ...LONG, fields, required: ["sample", "analyte"] }, reading);

  // Headers that merely suggest a sample or a result are worth trying, if the table is not a wide one.
  const likeValues = headers.filter(
    ({ text, key }) => (LIKE_VALUE.test(key) && !LIKE_NO_VALUE.test(key)) || isResultUnit(text),
  );
  const loose = {
    ...LONG,
    fields: {
      ...fields,
      sample: [...fields.sample, ...LIKE_SAMPLE],
      analyte: [...LONG.fields.analyte, ...fields.analyte],
      value: [...fields.value, ...(likeValues.length === 1 ? [likeValues[0].key] : [])],
    },
  };
  const taken = matchColumns(headers, loose.fields, reading.options.columns);
  const isLong = hasTable(grid, loose, reading);
  // A code that is the same from one analyte to the next is a sample's, not an analyte's.
  const [first, second] = [1, 2].map((down) => labelAt(grid, headerRow + down, taken.sample ?? -1));
  if (!hasSamples && !(isLong && first !== "" && first === second)) {
    const takeBackNotes = reading.checkpoint();
    const parts = readWideTables(wide, reading);
    if (parts.length > 0 || wide.isByHeader) return parts;
    takeBackNotes();
  }
  if (!isLong || (hasSamples && wide.isByHeader)) return [];
  const [sample, result] = [taken.sample, taken.value].map((column) => quote(headers[column ?? -1]?.text ?? ""));
  reading.guessed(where(grid, headerRow), `${sample} was taken for the sample, and ${result} for the result.`);
  return [readLongTable(grid, loose, reading)];
}

/** The row with the nearest text above the first known compound of a column. */
function headerRowOf({ view, labelColumn }: WideView): number {
  const labels = range(0, Math.min(view.height, HEADER_SEARCH.rows)).map((row) => labelAt(view, row, labelColumn));
  const first = labels.findIndex((text) => readLabel(text).kind === "known");
  const above = labels.slice(0, Math.max(first, 0));
  // The first rows may hold compounds that are not known, but only a header has no figure in it.
  const isHeader = (text: string, row: number): boolean =>
    text !== "" && range(0, Math.min(view.length(row), 100)).every((column) => !isPlainResult(view.cell(row, column)));
  return above.findLastIndex(isHeader);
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
  const hasCompoundsAcross = grids
    .map((grid) => findWideView(grid))
    .some((wide) => wide?.view.transposed && !wide.isByHeader);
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
