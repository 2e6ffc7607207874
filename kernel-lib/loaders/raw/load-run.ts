import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Run } from "../../chromatography/run";
import { InputError } from "../../input-error";
import { decodeText } from "../grid/decode-text";
import type { Grid } from "../grid/grid";
import { onDisk, statsOf } from "../grid/open-file";
import { textGrid } from "../grid/text-grid";
import { checkLimit } from "../limits";
import type { ReadOptions } from "../options";
import { Reading } from "../reading";
import { parseAndi } from "./andi";
import { isMzml, parseMzml } from "./mzml";
import { isNetCdf } from "./netcdf";
import type { RawContent } from "./raw-content";
import { parseTraceTable, traceLayout } from "./trace-table";

export const RAW_EXTENSION = /\.(cdf|nc|mzml|csv|tsv|txt)(\.gz)?$/i;
const MOST_BYTES = 1e9;
const CONVERT =
  "Export the run as ANDI netCDF (.cdf), or convert it to mzML, for instance with ProteoWizard's msconvert.";

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isHdf5 = (bytes: Buffer): boolean => bytes.toString("latin1", 1, 4) === "HDF";

/**
 * Reads a raw file: ANDI netCDF (mass spectra or a chromatogram with its peak table), mzML, or a text table of times
 * and intensities, each also gzipped. The content decides the format. Times come out in seconds.
 * @param options for a text table only
 */
export function loadRun(path: string, options: ReadOptions = {}): Run {
  const stats = statsOf(path);
  if (!stats.isFile()) {
    throw new InputError({ file: path, problem: "This is a folder or a device, not a raw file.", remedy: CONVERT });
  }
  if (stats.size > MOST_BYTES) {
    const remedy = "Export it centroided, or for a narrower range of time or mass.";
    throw new InputError({
      file: path,
      problem: "The file is larger than 1 GB, the most that Tracebook reads.",
      remedy,
    });
  }
  return parseRun(
    onDisk(path, () => readFileSync(path)),
    basename(path),
    options,
  );
}

export function parseRun(stored: Buffer, file: string, options: ReadOptions = {}): Run {
  const reading = new Reading(options);
  const content = parseContent(isGzip(stored) ? unzip(stored, file) : stored, file, reading);
  if (!content.traces.some((trace) => trace.time.length > 0)) {
    throw new InputError({
      file,
      problem: ["The file holds no chromatogram.", ...content.notes.map((note) => note.message)].join(" "),
      remedy: "Export the run with its raw data.",
    });
  }
  if (content.simulated) for (const trace of content.traces) trace.simulated = true;
  const source = { name: file, sha256: createHash("sha256").update(stored).digest("hex"), format: content.format };
  return { name: file.replace(RAW_EXTENSION, ""), ...content, source, notes: [...content.notes, ...reading.notes()] };
}

/** Whether a file is a raw file, sound or not, rather than a table of peaks or results. */
export function isRawFile(name: string, bytes: Buffer, options: ReadOptions = {}): boolean {
  if (/\.(cdf|nc|mzml|mzxml)(\.gz)?$/i.test(name) || isNetCdf(bytes) || isHdf5(bytes) || isMzml(bytes)) return true;
  try {
    const start = bytes.subarray(0, 1 << 16);
    const wholeLines = start.length < bytes.length ? start.subarray(0, (start.lastIndexOf("\n") + 2) & ~1) : start;
    return traceLayout(gridOf(wholeLines, name, new Reading(options))) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function gridOf(bytes: Buffer, file: string, reading: Reading): Grid {
  checkLimit("file", bytes.length, file);
  return textGrid(decodeText(bytes, file, reading), file, reading);
}

function unzip(bytes: Buffer, file: string): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_BYTES });
  } catch {
    const problem = "This gzip file is cut short, or unpacks to more than 1 GB.";
    throw new InputError({ file, problem, remedy: "Copy it again, or export a smaller part of the run." });
  }
}

function parseContent(bytes: Buffer, file: string, reading: Reading): RawContent {
  if (isNetCdf(bytes)) return parseAndi(bytes, file);
  if (isMzml(bytes)) return parseMzml(bytes, file);
  const refuse = (problem: string, remedy = CONVERT): never => {
    throw new InputError({ file, problem, remedy });
  };
  if (bytes.length === 0) refuse("The file is empty.", "Copy or export it again.");
  if (isHdf5(bytes)) {
    refuse("This is netCDF-4 or HDF5, and ANDI is classic netCDF.", 'Convert it with "nccopy -k classic", or to mzML.');
  }
  if (/<mzXML|<mzData/.test(bytes.toString("latin1", 0, 2048))) refuse("This is mzXML or mzData, not mzML.");
  const isUtf16 = bytes[0] >= 0xfe && bytes[1] >= 0xfe;
  const isText = (isUtf16 || !bytes.subarray(0, 2048).includes(0)) && !/\.(cdf|nc|mzml)(\.gz)?$/i.test(file);
  const grid = isText ? gridOf(bytes, file, reading) : undefined;
  const layout = grid && traceLayout(grid);
  if (grid && layout) return parseTraceTable(grid, layout, reading);
  const asTable = 'A table needs a column "time (min)" or "time (s)" and a column of intensities for each trace.';
  return refuse("This is neither ANDI netCDF nor mzML nor a table of times and intensities.", grid ? asTable : CONVERT);
}
