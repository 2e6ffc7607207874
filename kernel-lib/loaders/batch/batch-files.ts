/** Finds the three tables of a batch in a folder or a workbook. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../input-error";
import { findVendorLayout } from "../exports/read-export";
import { onDisk, openFile, statsOf, type OpenedFile } from "../grid/open-file";
import { quoteList, type Reading } from "../reading";
import { hasTable } from "../tables/find-table";
import { AMOUNTS } from "./amounts-table";
import { INJECTIONS } from "./injections-table";
import { PEAKS } from "./peaks-table";

export const TABLE_NAMES = ["injections", "amounts", "peaks"] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** The files, or single sheets of a file, that hold each table. */
export type BatchFiles = Record<TableName, OpenedFile[]> & { decisions?: OpenedFile };

const DECISIONS_NAME = /^\s*decisions?\s*$/i;
const TABLE_FILE = /\.(csv|tsv|txt|tab|xlsx|xlsm|xls|ods|xml)$/i;
/** Hidden files, and the lock files that spreadsheet programs put beside an open file. */
const SYSTEM_FILE = /^(\.|~\$)|^readme/i;

/** `peaks`, `Peaks 2` and `peaks-pcb` are all peaks; the other two tables come once, under their bare names. */
function tableNamed(name: string): TableName | undefined {
  if (/^peaks?(?![a-z])/i.test(name)) return "peaks";
  if (/^injections?$/i.test(name.trim())) return "injections";
  return /^amounts?$/i.test(name.trim()) ? "amounts" : undefined;
}

function tableByContent(part: OpenedFile, reading: Reading): TableName | undefined {
  if (findVendorLayout(part)) return "peaks";
  if (part.grids.some((grid) => hasTable(grid, PEAKS, reading))) return "peaks";
  if (part.grids.some((grid) => hasTable(grid, AMOUNTS, reading))) return "amounts";
  return part.grids.some((grid) => hasTable(grid, INJECTIONS, reading)) ? "injections" : undefined;
}

/** A table is known by the name of its file. Only one that no file is named after is looked for by content. */
export function filesInFolder(folder: string, reading: Reading, hasRawFiles: boolean): BatchFiles {
  const files: BatchFiles = { injections: [], amounts: [], peaks: [] };
  const [others, decisions]: string[][] = [[], []];
  for (const name of entriesOf(folder)) {
    const path = join(folder, name);
    const table = tableNamed(name.replace(TABLE_FILE, ""));
    if (name.toLowerCase() === "peaks" && statsOf(path).isDirectory()) {
      const exports = entriesOf(path).filter((entry) => TABLE_FILE.test(entry));
      files.peaks.push(...exports.map((entry) => openFile(join(path, entry), reading)));
    } else if (TABLE_FILE.test(name)) {
      if (table) files[table].push(openFile(path, reading));
      else if (DECISIONS_NAME.test(name.replace(TABLE_FILE, ""))) decisions.push(name);
      else others.push(name);
    }
  }
  if (decisions.length > 1) {
    throw new InputError({
      file: folder,
      problem: `There is more than one table of decisions: ${quoteList(decisions)}.`,
      remedy: "Join them into one.",
    });
  }
  if (decisions.length > 0) files.decisions = openFile(join(folder, decisions[0]), reading);
  const wanted = TABLE_NAMES.filter((table) => files[table].length === 0 && !(hasRawFiles && table === "peaks"));
  for (const name of hasRawFiles ? [] : others) {
    const found = wanted.length > 0 ? partsByContent(join(folder, name), reading) : undefined;
    const used = wanted.filter((table) => found?.[table].length);
    if (used.length > 0) files.decisions ??= found?.decisions;
    for (const table of used) files[table].push(...(found?.[table] ?? []));
    if (used.length === 0) reading.skipped({ file: name }, "The file is none of the batch's tables and was not used.");
  }
  refuseDoubles(files, folder);
  return files;
}

function entriesOf(folder: string): string[] {
  const names = onDisk(folder, () => readdirSync(folder)).filter((name) => !SYSTEM_FILE.test(name));
  return names.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** A stray file that cannot be read is no reason to refuse the batch. If a table is then missing, that is said. */
function partsByContent(path: string, reading: Reading): BatchFiles | undefined {
  try {
    return partsOfFile(openFile(path, reading), reading);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.skipped(error, error.problem);
    return undefined;
  }
}

/** The sheets of a workbook by their names or, failing that, their content; or an export as a whole. */
export function partsOfFile(file: OpenedFile, reading: Reading): BatchFiles {
  const files: BatchFiles = { injections: [], amounts: [], peaks: [] };
  if (file.grids.length === 0) return { ...files, peaks: findVendorLayout(file) ? [file] : [] };
  const named = new Set(file.grids.map(({ sheet }) => tableNamed(sheet ?? "")));
  for (const grid of file.grids.filter(({ height }) => height > 0)) {
    const part = { ...file, grids: [grid] };
    if (DECISIONS_NAME.test(grid.sheet ?? "")) {
      files.decisions = part;
      continue;
    }
    const byName = tableNamed(grid.sheet ?? "");
    const table = byName ?? tableByContent(part, reading);
    if (table && (byName || !named.has(table))) files[table].push(part);
    else if (grid.sheet)
      reading.skipped({ file: file.name }, `The sheet "${grid.sheet}" is none of the batch's tables.`);
  }
  // The sheets of an Xcalibur report belong together.
  if (files.peaks.length > 1 && !named.has("peaks"))
    files.peaks = [{ ...file, grids: files.peaks.flatMap(({ grids }) => grids) }];
  refuseDoubles(files, file.name);
  return files;
}

function refuseDoubles(files: BatchFiles, file: string): void {
  const nameOf = ({ name, grids }: OpenedFile): string => (name === file ? (grids[0]?.sheet ?? name) : name);
  for (const table of TABLE_NAMES) {
    const stems = new Set(files[table].map((part) => nameOf(part).replace(TABLE_FILE, "").toLowerCase()));
    if (files[table].length <= (table === "peaks" ? stems.size : 1)) continue;
    const problem = `There is more than one table of ${table}: ${quoteList(files[table].map(nameOf))}.`;
    throw new InputError({ file, problem, remedy: "Keep the one that is up to date, and move the others away." });
  }
}
