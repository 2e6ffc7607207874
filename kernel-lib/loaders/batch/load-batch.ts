import { basename, resolve } from "node:path";
import { InputError } from "../../input-error";
import type { Batch, Source } from "../../quantification/batch";
import { readPeakSource, unknownXml, type PeakSource } from "../exports/read-export";
import type { Grid } from "../grid/grid";
import { openFile, statsOf, type OpenedFile } from "../grid/open-file";
import { openTable, sourcesOf, type TableSource } from "../grid/open-table";
import type { ReadOptions } from "../options";
import { loadRawPeaks, rawBatchProblem, targetsIn } from "../raw/raw-batch";
import { quoteList, Reading } from "../reading";

import { checkNamedColumns, hasTable, missingColumns, type Layout } from "../tables/find-table";
import { AMOUNTS, readAmounts } from "./amounts-table";
import { filesInFolder, partsOfFile, TABLE_NAMES, type BatchFiles, type TableName } from "./batch-files";
import { INJECTIONS, readInjections } from "./injections-table";
import { joinPeaks, linkPeaks, linkSolutions } from "./link-tables";
import { PEAKS } from "./peaks-table";
import { unpivoted } from "./unpivot";

/** The three tables of a batch one by one. An export that states types and levels needs no more than `peaks`. */
export interface BatchTables {
  injections?: TableSource;
  amounts?: TableSource;
  peaks: TableSource;
}

const FIELDS = [...new Set([INJECTIONS, AMOUNTS, PEAKS].flatMap(({ fields }) => Object.keys(fields)))];
const AMOUNTS_MATRIX = { layout: AMOUNTS, against: "solution", value: "amount", keepsEmpty: false } as const;
const NEEDED_COLUMNS = {
  injections: "injection, type and solution",
  amounts: "solution, compound, amount and unit",
  peaks: "injection, compound and area, or the instrument's export",
};

/**
 * A batch from a folder with the tables `injections`, `amounts` and `peaks`, from a workbook with those sheets, from
 * an export that holds everything (TargetLynx XML), or from the three tables given one by one. `peaks` may be an
 * instrument's export; a folder may instead hold raw files and a table of `targets`.
 * What was skipped or guessed is in `notes`.
 * @example loadBatch("2026-03-02")
 * @example loadBatch({ injections: "list.xlsx", amounts: "standards.csv", peaks: "export.csv" })
 */
export function loadBatch(source: string | BatchTables, options: ReadOptions = {}): Batch {
  const reading = new Reading(options);
  if (typeof source === "object" && source !== null) {
    const open = (table: TableName): OpenedFile[] => {
      const given = source[table];
      return given === undefined ? [] : [openTable(given, reading, `the ${table}`)];
    };
    return assemble({ injections: open("injections"), amounts: open("amounts"), peaks: open("peaks") }, "", reading);
  }
  if (!statsOf(source).isDirectory()) return batchOfFile(openFile(source, reading), reading);
  const [targets] = targetsIn(source);
  const files = filesInFolder(source, reading, targets !== undefined);
  const hasPeaks = files.peaks.length > 0;
  if (targets && hasPeaks)
    reading.skipped({ file: targets }, "The batch has a table of peaks, so no raw file was integrated.");
  const problem = targets || hasPeaks ? undefined : rawBatchProblem(source);
  if (problem) throw problem;
  const batch = targets && !hasPeaks ? assembleRaw(files, source, reading) : assemble(files, source, reading);
  return { name: basename(resolve(source)), ...batch };
}

export function batchOfFile(file: OpenedFile, reading: Reading): Batch {
  const files = partsOfFile(file, reading);
  if (file.xml !== undefined && files.peaks.length === 0) throw unknownXml(file);
  const batch = assemble(files, file.name, reading);
  const isWorkbookOfTables = files.injections.length > 0;
  const format = isWorkbookOfTables ? "workbook" : (batch.sources?.[0].format ?? "");
  return { name: file.name.replace(/\.\w+$/, ""), ...batch, sources: sourcesOf(file, format) };
}

export function assemble(files: BatchFiles, origin: string, reading: Reading): Batch {
  checkNamedColumns(
    Object.values(files).flatMap((parts) => parts.flatMap(({ grids }) => grids)),
    FIELDS,
    reading,
  );
  const [[injectionsFile], [amountsFile]] = [files.injections, files.amounts];
  const listed = injectionsFile && readInjections(gridOf(injectionsFile, INJECTIONS, reading), reading);
  const typedAmounts =
    amountsFile && readAmounts(gridOf(unpivoted(amountsFile, AMOUNTS_MATRIX, reading), AMOUNTS, reading), reading);
  const exports = files.peaks.map((file) => readPeakSource(file, reading));

  const standsAlone = exports.length === 1 && exports[0].injections.some(({ type }) => type === "calibration");
  const injections = listed ?? (standsAlone ? exports[0].injections : undefined);
  const amounts = typedAmounts ?? (standsAlone && exports[0].amounts.length > 0 ? exports[0].amounts : undefined);
  if (!injections || !amounts || exports.length === 0) {
    const present = { injections, amounts, peaks: exports[0] };
    throw missingTables(
      TABLE_NAMES.filter((table) => !present[table]),
      origin,
    );
  }

  const names = files.peaks.map(({ name }) => name);
  const peaks = listed
    ? joinPeaks(
        exports.map((source, index) => linkPeaks(source, listed, names[index], reading)),
        names,
      )
    : exports[0].peaks;
  const measured = new Set(peaks.map(({ injection }) => injection));
  const withoutPeaks = injections.map(({ injection }) => injection).filter((name) => !measured.has(name));
  const listName = (injectionsFile ?? files.peaks[0]).name;
  if (withoutPeaks.length === injections.length) throw nothingInCommon(listName, exports);
  if (withoutPeaks.length > 0)
    reading.skipped({ file: listName }, `There are no peaks for ${quoteList(withoutPeaks)}.`);

  const sources: Source[] = [
    ...files.injections.flatMap((file) => sourcesOf(file, "table", "injections")),
    ...files.amounts.flatMap((file) => sourcesOf(file, "table", "amounts")),
    ...files.peaks.flatMap((file, index) =>
      sourcesOf(file, exports[index].places ? "table" : exports[index].format, "peaks"),
    ),
  ];
  const linked = listed || typedAmounts ? linkSolutions(injections, amounts, listName, reading) : injections;
  const simulated = Object.values(files).some((parts: OpenedFile[]) => parts.some((part) => part.simulated));
  return { ...(simulated && { simulated }), injections: linked, amounts, peaks, sources, notes: reading.notes() };
}

function assembleRaw(files: BatchFiles, folder: string, reading: Reading): Batch {
  const missing = TABLE_NAMES.filter((table) => table !== "peaks" && files[table].length === 0);
  if (missing.length > 0) throw missingTables(missing, folder);
  const [[injectionsFile], [amountsFile]] = [files.injections, files.amounts];
  const listed = readInjections(gridOf(injectionsFile, INJECTIONS, reading), reading);
  const amounts = readAmounts(gridOf(unpivoted(amountsFile, AMOUNTS_MATRIX, reading), AMOUNTS, reading), reading);
  const injections = linkSolutions(listed, amounts, injectionsFile.name, reading);
  const { peaks, sources, simulated } = loadRawPeaks(folder, injections, reading);
  sources.unshift(...sourcesOf(injectionsFile, "table", "injections"), ...sourcesOf(amountsFile, "table", "amounts"));
  const isSimulated = simulated || injectionsFile.simulated;
  return { ...(isSimulated && { simulated: true }), injections, amounts, peaks, sources, notes: reading.notes() };
}

/** The one sheet of a file that holds a table. */
function gridOf<Field extends string>(file: OpenedFile, layout: Layout<Field>, reading: Reading): Grid {
  if (file.xml !== undefined) throw unknownXml(file);
  const [grid, ...others] = file.grids.filter((candidate) => hasTable(candidate, layout, reading));
  if (!grid) throw missingColumns(file.grids, layout, reading);
  if (others.length === 0) return grid;
  const problem = `More than one sheet could be ${layout.title}: ${quoteList([grid, ...others].map(({ sheet = "" }) => sheet))}.`;
  throw new InputError({ file: file.name, problem, remedy: "Keep the one that is up to date." });
}

function missingTables(missing: TableName[], origin: string): InputError {
  const needs = missing.map((table) => `"${table}" (${NEEDED_COLUMNS[table]})`).join(" and ");
  return new InputError({
    file: origin || undefined,
    problem: `This is not a whole batch: it has no table of ${missing.join(" or ")}.`,
    remedy: `A batch is a folder of three files, or a workbook of three sheets. Add ${needs}.`,
  });
}

function nothingInCommon(file: string, exports: PeakSource[]): InputError {
  const exported = exports.flatMap(({ injections }) => injections.map(({ injection }) => injection));
  return new InputError({
    file,
    problem: `None of these injections is in the export, which has ${quoteList(exported, 5)}.`,
    remedy: "Name each injection by its data file or its sample name.",
  });
}
