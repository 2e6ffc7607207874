import { closeSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import type { Run } from "../chromatography/run";
import type { Amount, Batch, Injection, Note, Source } from "../quantification/batch";
import { readAmounts } from "./batch/amounts-table";
import { partsOfFile, TABLE_NAMES } from "./batch/batch-files";
import { readInjections } from "./batch/injections-table";
import { batchOfFile, loadBatch } from "./batch/load-batch";
import { findVendorLayout, readExport, type InstrumentExport } from "./exports/read-export";
import { onDisk, openFile, statsOf, type OpenedFile } from "./grid/open-file";
import { sourcesOf } from "./grid/open-table";
import type { ReadOptions } from "./options";
import { isRawFile, loadRun } from "./raw/load-run";
import { isRunFolder } from "./raw/raw-files";
import { Reading } from "./reading";
import { findResults } from "./results/load-results";
import type { ResultTable } from "./results/result-table";
import { readVendorResults } from "./results/vendor-results";
import { readPlainTable, type PlainTable } from "./tables/load-table";

/** One table of a batch, by itself. */
interface BatchTable {
  notes: Note[];
  sources: Source[];
}

/** A file or a folder as it was understood. */
export type Content =
  | ({ kind: "batch"; format: "batch" } & Batch)
  | ({ kind: "export" } & InstrumentExport)
  | ({ kind: "injections"; format: "injections"; injections: Injection[] } & BatchTable)
  | ({ kind: "amounts"; format: "amounts"; amounts: Amount[] } & BatchTable)
  | ({ kind: "results" } & ResultTable)
  | ({ kind: "raw" } & Run)
  | ({ kind: "table" } & PlainTable);

const BYTES_SNIFFED = 1 << 17;

/** Reads whatever is at a path with the loader that its content calls for. */
export function readAnything(path: string, options: ReadOptions = {}): Content {
  const reading = new Reading(options);
  const stats = statsOf(path);
  const isRun = stats.isDirectory()
    ? isRunFolder(path)
    : stats.isFile() && isRawFile(basename(path), startOf(path), options);
  if (isRun) return { kind: "raw", ...loadRun(path, options) };
  if (stats.isDirectory()) return { kind: "batch", format: "batch", ...loadBatch(path, options) };

  const file = openFile(path, reading);
  const layout = findVendorLayout(file);
  if (layout?.holdsOnlyResults?.(file)) return { kind: "results", ...readVendorResults(layout, file, reading) };
  if (file.xml !== undefined || layout) {
    if (!file.grids.some(({ sheet }) => /^injections?$/i.test(sheet ?? "")))
      return { kind: "export", ...readExport(file, reading) };
  }
  return readTables(file, reading);
}

function readTables(file: OpenedFile, reading: Reading): Content {
  const parts = partsOfFile(file, new Reading(reading.options));
  const [table, another] = TABLE_NAMES.filter((name) => parts[name].length > 0);
  if (another) return { kind: "batch", format: "batch", ...batchOfFile(file, reading) };
  if (table === "peaks") return { kind: "export", ...readExport(file, reading) };
  if (table === "injections") {
    const injections = readInjections(parts.injections[0].grids[0], reading);
    return { kind: table, format: table, injections, notes: reading.notes(), sources: sourcesOf(file, "table", table) };
  }
  if (table === "amounts") {
    const amounts = readAmounts(parts.amounts[0].grids[0], reading);
    return { kind: table, format: table, amounts, notes: reading.notes(), sources: sourcesOf(file, "table", table) };
  }
  const results = findResults(file, reading);
  if (results) return { kind: "results", ...results };
  reading.guessed(
    { file: file.name },
    "This is no layout of peaks or results that Tracebook knows, so it was read as a plain table. To read it as one, " +
      'name its columns: --column sample="…", analyte and value for results; injection, compound and area for peaks.',
  );
  return { kind: "table", ...readPlainTable(file, reading) };
}

/** A raw file may be larger than any table, so only its start is looked at here. */
function startOf(path: string): Buffer {
  return onDisk(path, () => {
    const descriptor = openSync(path, "r");
    try {
      const bytes = Buffer.alloc(BYTES_SNIFFED);
      return bytes.subarray(0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  });
}
