import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../input-error";
import type { Batch, Injection, Source } from "../../quantification/batch";
import { SPELLED_COLUMNS } from "../../quantification/sequence/columns";
import { ORDER_COLUMNS } from "../../quantification/sequence/order-columns";
import { METHODS } from "../../standards/methods";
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
import { DECISIONS, readDecisions } from "./decisions-table";
import { INJECTIONS, readInjections } from "./injections-table";
import { joinPeaks, linkDecisions, linkPeaks, linkSolutions } from "./link-tables";
import { PEAKS } from "./peaks-table";
import { calibrationOf, readSavedCalibration, withCalibration } from "./saved-calibration";
import { unpivoted } from "./unpivot";

/** The three tables of a batch one by one. An export that states types and levels needs no more than `peaks`. */
export interface BatchTables {
  injections?: TableSource;
  amounts?: TableSource;
  peaks: TableSource;
  decisions?: TableSource;
}

export interface LoadBatchOptions extends ReadOptions {
  /** A saved calibration, or an earlier batch, whose calibration comes before this batch. Default: `calibration.json` in its folder. */
  calibration?: string | Batch;
}

const SAVED_CALIBRATION = "calibration.json";
/** Every column that the option `columns` can name: those of the tables, and whatever a method reads. */
const FIELDS = [
  ...new Set([
    ...[INJECTIONS, AMOUNTS, PEAKS].flatMap(({ fields }) => Object.keys(fields)),
    ...[...SPELLED_COLUMNS, "stock", "test", "matrix", "unspiked", "file"],
    ...ORDER_COLUMNS,
    ...["first rt", "last rt", "neighbour", "co-elution", "hump likeness", "response ratio"],
    ...METHODS.flatMap(({ columns = [], reportItems }) => [...columns, ...reportItems.map(({ column }) => column)]),
  ]),
];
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
export function loadBatch(source: string | BatchTables, options: LoadBatchOptions = {}): Batch {
  const { calibration, ...readOptions } = Object(options) === options ? options : {};
  const reading = new Reading(Object(options) === options ? readOptions : options);
  const batch = readBatch(source, reading, earlierCalibration(source, calibration, readOptions));
  const name = typeof calibration === "string" ? basename(resolve(calibration)) : calibration?.name;
  const used = JSON.parse(JSON.stringify({ ...reading.options, calibration: name }));
  return Object.keys(used).length > 0 ? { ...batch, readOptions: used } : batch;
}

function readBatch(source: string | BatchTables, reading: Reading, earlier: Batch | undefined): Batch {
  if (typeof source === "object" && source !== null) {
    const open = (table: keyof BatchTables): OpenedFile[] => {
      const given = source[table];
      return given === undefined || (Array.isArray(given) && table === "decisions" && given.length === 0)
        ? []
        : [openTable(given, reading, `the ${table}`)];
    };
    const files = {
      injections: open("injections"),
      amounts: open("amounts"),
      peaks: open("peaks"),
      decisions: open("decisions").at(0),
    };
    return assemble(files, "", reading, earlier);
  }
  if (!statsOf(source).isDirectory()) return batchOfFile(openFile(source, reading), reading, earlier);
  const [targets] = targetsIn(source);
  const files = filesInFolder(source, reading, targets !== undefined);
  const hasPeaks = files.peaks.length > 0;
  if (targets && hasPeaks)
    reading.skipped({ file: targets }, "The batch has a table of peaks, so no raw file was integrated.");
  const problem = targets || hasPeaks ? undefined : rawBatchProblem(source);
  if (problem) throw problem;
  const batch =
    targets && !hasPeaks ? assembleRaw(files, source, reading, earlier) : assemble(files, source, reading, earlier);
  return { name: basename(resolve(source)), ...batch };
}

function earlierCalibration(
  source: unknown,
  given: LoadBatchOptions["calibration"],
  options: ReadOptions,
): Batch | undefined {
  const beside =
    typeof source === "string" && existsSync(join(source, SAVED_CALIBRATION))
      ? join(source, SAVED_CALIBRATION)
      : undefined;
  const calibration = given ?? beside;
  if (typeof calibration !== "string") return calibration && calibrationOf(calibration);
  return /\.json$/i.test(calibration)
    ? readSavedCalibration(calibration)
    : calibrationOf(loadBatch(calibration, { ...options, columns: undefined }), calibration);
}

/** The decisions, under the names of the table of injections. */
function decisionsOf(
  { decisions: file }: BatchFiles,
  injections: Injection[],
  reading: Reading,
): Pick<Batch, "decisions" | "sources"> {
  if (!file) return {};
  const decisions = linkDecisions(readDecisions(gridOf(file, DECISIONS, reading), reading), injections);
  return { decisions, sources: sourcesOf(file, "table", "decisions") };
}

/** Joins an earlier calibration, whose solutions the batch's checks may use, and then ties injections to solutions. */
function completed(own: Batch, earlier: Batch | undefined, listName: string | undefined, reading: Reading): Batch {
  const batch = earlier ? withCalibration(own, earlier) : own;
  const injections = listName ? linkSolutions(batch.injections, batch.amounts, listName, reading) : batch.injections;
  return { ...batch, injections, notes: reading.notes() };
}

export function batchOfFile(file: OpenedFile, reading: Reading, earlier?: Batch): Batch {
  const files = partsOfFile(file, reading);
  if (file.xml !== undefined && files.peaks.length === 0) throw unknownXml(file);
  const batch = assemble(files, file.name, reading, earlier);
  const isWorkbookOfTables = files.injections.length > 0;
  const format = isWorkbookOfTables ? "workbook" : (batch.sources?.[0].format ?? "");
  const ofCalibration = batch.sources?.filter(({ table }) => table === "calibration") ?? [];
  return { name: file.name.replace(/\.\w+$/, ""), ...batch, sources: [...sourcesOf(file, format), ...ofCalibration] };
}

function assemble(files: BatchFiles, origin: string, reading: Reading, earlier?: Batch): Batch {
  const opened = TABLE_NAMES.flatMap((table) => files[table]);
  checkNamedColumns(
    opened.flatMap(({ grids }) => grids),
    FIELDS,
    reading,
  );
  const [[injectionsFile], [amountsFile]] = [files.injections, files.amounts];
  const listed = injectionsFile && readInjections(gridOf(injectionsFile, INJECTIONS, reading), reading);
  const typedAmounts =
    amountsFile && readAmounts(gridOf(unpivoted(amountsFile, AMOUNTS_MATRIX, reading), AMOUNTS, reading), reading);
  const exports = files.peaks.map((file) => readPeakSource(file, reading));

  const standsAlone =
    exports.length === 1 &&
    (exports[0].injections.some(({ type }) => type === "calibration") || (!!earlier && !exports[0].places));
  const injections = listed ?? (standsAlone ? exports[0].injections : undefined);
  const amounts =
    typedAmounts ??
    ((standsAlone && exports[0].amounts.length > 0) || earlier ? (standsAlone ? exports[0].amounts : []) : undefined);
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
  const simulated = opened.some((part) => part.simulated);
  const decided = decisionsOf(files, injections, reading);
  const own = {
    ...(simulated && { simulated }),
    injections,
    amounts,
    peaks,
    ...decided,
    sources: [...sources, ...(decided.sources ?? [])],
  };
  return completed(own, earlier, listed || typedAmounts ? listName : undefined, reading);
}

function assembleRaw(files: BatchFiles, folder: string, reading: Reading, earlier?: Batch): Batch {
  const missing = TABLE_NAMES.filter((table) => table !== "peaks" && files[table].length === 0);
  if (missing.length > 0) throw missingTables(missing, folder);
  const [[injectionsFile], [amountsFile]] = [files.injections, files.amounts];
  const listed = readInjections(gridOf(injectionsFile, INJECTIONS, reading), reading);
  const amounts = readAmounts(gridOf(unpivoted(amountsFile, AMOUNTS_MATRIX, reading), AMOUNTS, reading), reading);
  // A misspelt solution is reported before the raw files are read.
  const linked = linkSolutions(listed, [...amounts, ...(earlier?.amounts ?? [])], injectionsFile.name, reading);
  const decided = decisionsOf(files, linked, reading);
  const { peaks, sources, simulated, injections } = loadRawPeaks(folder, linked, reading, decided.decisions);
  sources.unshift(
    ...sourcesOf(injectionsFile, "table", "injections"),
    ...sourcesOf(amountsFile, "table", "amounts"),
    ...(decided.sources ?? []),
  );
  const isSimulated = simulated || injectionsFile.simulated;
  return completed(
    { ...(isSimulated && { simulated: true }), injections, amounts, peaks, ...decided, sources },
    earlier,
    undefined,
    reading,
  );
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
