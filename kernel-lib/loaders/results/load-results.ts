import { InputError } from "../../input-error";
import { PEAKS } from "../batch/peaks-table";
import { findVendorLayout, unknownXml } from "../exports/read-export";
import { labelAt, where, type Grid } from "../grid/grid";
import type { OpenedFile } from "../grid/open-file";
import { openTable, sourcesOf, type TableSource } from "../grid/open-table";
import type { ReadOptions } from "../options";
import { quote, quoteList, Reading } from "../reading";
import { checkNamedColumns, hasTable, missingColumns } from "../tables/find-table";
import { readHeader } from "../tables/header";
import { readLabel } from "./labels";
import { LONG, readLongTable } from "./long-table";
import type { PartSample, ResultPart } from "./result-part";
import type { ResultTable } from "./result-table";
import { findWideView, type WideView } from "./wide-lines";
import { readWideTables } from "./wide-table";

/**
 * A laboratory's table of results, as it came: long, or wide either way round, on one sheet or several. Non-detects
 * keep their limit apart from any value. The table's own sums and TEQs go to `statedTotals`, never among the results.
 * What was skipped or guessed is in `notes`.
 * @example teq(loadResults("report.xlsx"))
 */
export function loadResults(source: TableSource, options: ReadOptions = {}): ResultTable {
  const reading = new Reading(options);
  return readResults(openTable(source, reading), reading);
}

export function readResults(file: OpenedFile, reading: Reading): ResultTable {
  refuseExport(file);
  checkNamedColumns(file.grids, Object.keys(LONG.fields), reading);
  const grids = file.grids.filter(({ height }) => height > 0);
  const partsOf = grids.map((grid) =>
    readGrid(grid, grids.length === 1, reading).filter(({ results }) => results.length > 0),
  );
  const parts = partsOf.flat();
  if (parts.length === 0) throw noResults(file, reading);
  grids.forEach((grid, index) => {
    if (partsOf[index].length === 0) reading.skipped(where(grid), "The sheet holds no results.");
  });

  const samples = joinSamples(parts, file.name, reading).map(({ sample, place, details }) => ({
    sample,
    place,
    ...(details && { details }),
  }));
  const results = parts.length === 1 ? parts[0].results : parts.flatMap((part) => part.results);
  noteDoubtfulResults(results, file.name, reading);
  const { format } = parts[0];
  const statedTotals = parts.flatMap((part) => part.statedTotals);
  return { format, results, samples, statedTotals, notes: reading.notes(), sources: sourcesOf(file, format) };
}

/** A sheet without any known compound is read only if it is the only one: otherwise it may be a list of samples. */
function readGrid(grid: Grid, isOnly: boolean, reading: Reading): ResultPart[] {
  if (hasTable(grid, LONG, reading)) return [readLongTable(grid, LONG, reading)];
  if (hasTable(grid, PEAKS, reading)) return [];
  const wide = findWideView(grid);
  if (!wide || (wide.isByHeader && !isOnly)) return [];
  const header = wide.view.transposed ? undefined : headerOfLabels(wide);
  const byContent = header && { ...LONG, fields: { ...LONG.fields, analyte: [readHeader(header).key] } };
  if (byContent && hasTable(grid, byContent, reading)) return [readLongTable(grid, byContent, reading)];
  const lacksOnlyValue = hasTable(grid, { ...LONG, required: ["sample", "analyte"] }, reading) && wide.isByHeader;
  return lacksOnlyValue ? [] : readWideTables(wide, reading);
}

/** The text above the first known compound of a column. */
function headerOfLabels({ view, labelColumn }: WideView): string | undefined {
  let header: string | undefined;
  for (let row = 0; row < Math.min(view.height, 100); row++) {
    const text = labelAt(view, row, labelColumn);
    if (text !== "" && readLabel(text).kind === "known") return header;
    if (text !== "" && readLabel(text).kind === "unknown") header = text;
  }
  return undefined;
}

/**
 * A name that comes up in several tables is one sample if they report different analytes, as do a sheet of dioxins
 * and a sheet of PCB. Otherwise the later table's samples are named after that table too.
 */
function joinSamples(parts: ResultPart[], file: string, reading: Reading): PartSample[] {
  if (parts.length === 1) return [...parts[0].samples.values()];
  const joined = new Map<string, { sample: PartSample; analytes: Set<string> }>();
  for (const part of parts) {
    const renamed = new Map<string, string>();
    for (const sample of part.samples.values()) {
      const analytes = [...part.analytes].filter(([, index]) => sample.has[index]).map(([name]) => name);
      let name = sample.sample;
      while (analytes.some((analyte) => joined.get(name)?.analytes.has(analyte))) name = `${name} (${part.title})`;
      if (name !== sample.sample) renamed.set(sample.sample, name);
      const earlier = joined.get(name);
      if (!earlier) joined.set(name, { sample: { ...sample, sample: name }, analytes: new Set(analytes) });
      else if (sample.details) earlier.sample.details = { ...sample.details, ...earlier.sample.details };
      for (const analyte of analytes) earlier?.analytes.add(analyte);
    }
    if (renamed.size === 0) continue;
    for (const record of [...part.results, ...part.statedTotals])
      record.sample = renamed.get(record.sample) ?? record.sample;
    const message = `Samples that an earlier table has too were kept apart, as ${quote([...renamed.values()][0])}.`;
    reading.guessed({ file }, message);
  }
  return [...joined.values()].map(({ sample }) => sample);
}

function noteDoubtfulResults(results: ResultTable["results"], file: string, reading: Reading): void {
  const qualifiers = new Set<string>();
  let lastUnit = "";
  for (const result of results) {
    if (result.qualifiers && result.value !== null) for (const word of result.qualifiers) qualifiers.add(word);
    if (result.unit === lastUnit) continue;
    lastUnit = result.unit;
    if (/TEQ?\b/.test(lastUnit)) {
      const message = `Congeners are in ${quote(lastUnit)}. If they are already multiplied by their factors, a TEQ of them is wrong.`;
      reading.guessed({ file }, message);
    }
  }
  if (qualifiers.size > 0) {
    reading.guessed({ file }, `Results flagged ${quoteList([...qualifiers])} keep their flag and count as they stand.`);
  }
}

const EVALUATE_INSTEAD = "Results are calculated from peaks by evaluating a batch: loadBatch, or tracebook evaluate.";

function refuseExport(file: OpenedFile): void {
  const layout = findVendorLayout(file);
  if (layout) {
    const problem = `This is an instrument's export of peaks (${layout.format}), not a table of results.`;
    throw new InputError({ file: file.name, problem, remedy: EVALUATE_INSTEAD });
  }
  if (file.xml !== undefined) throw unknownXml(file);
}

function noResults(file: OpenedFile, reading: Reading): InputError {
  const has = (layout: typeof LONG | typeof PEAKS): boolean =>
    file.grids.some((grid) => hasTable<string>(grid, layout, reading));
  if (has(PEAKS) && !has(LONG)) {
    return new InputError({
      file: file.name,
      problem: "This is a table of peak areas, not of results.",
      remedy: EVALUATE_INSTEAD,
    });
  }
  if (has(LONG) || file.grids.some((grid) => findWideView(grid)?.view.transposed && !findWideView(grid)?.isByHeader)) {
    return new InputError({
      file: file.name,
      problem: "The table holds no results.",
      remedy: "Fill it in, or export it again.",
    });
  }
  const { file: name, place, problem, remedy } = missingColumns(file.grids, LONG, reading);
  const wide = "A wide table needs no such columns, but compounds along one side and samples along the other.";
  return new InputError({ file: name ?? file.name, place, problem, remedy: `${remedy} ${wide}` });
}
