import { createHash } from "node:crypto";
import { constants, gunzipSync } from "node:zlib";
import type { Run } from "../../chromatography/run";
import { InputError } from "../../input-error";
import { decodeText } from "../grid/decode-text";
import type { Grid } from "../grid/grid";
import { textGrid } from "../grid/text-grid";
import { checkLimit } from "../limits";
import type { ReadOptions } from "../options";
import { Reading } from "../reading";
import { isAgilent, parseAgilent } from "./agilent";
import { parseAndi } from "./andi";
import { isMzml, parseMzml } from "./mzml";
import { isNetCdf } from "./netcdf";
import type { RawContent } from "./raw-content";
import { CONVERT, foreignFormat, MOST_BYTES, RAW_EXTENSION, type RawFile, readRawFiles } from "./raw-files";
import { parseTraceTable, traceLayout } from "./trace-table";

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isText = (bytes: Buffer): boolean =>
  (bytes[0] >= 0xfe && bytes[1] >= 0xfe) || !bytes.subarray(0, 2048).includes(0);
const isHdf5 = (bytes: Buffer): boolean => bytes.toString("latin1", 1, 4) === "HDF";

/**
 * Reads a raw file: an Agilent `.D` folder or its DATA.MS or DATASIM.MS, ANDI netCDF (mass spectra or a chromatogram
 * with its peak table), mzML, or a text table of times and intensities, each also gzipped. The content decides the
 * format. Times come out in seconds.
 * @param options for a text table only
 */
export function loadRun(path: string, options: ReadOptions = {}): Run {
  return parseRawFiles(readRawFiles(path), options);
}

export const sha256Of = (files: Pick<RawFile, "bytes">[]): string =>
  files.reduce((hash, { bytes }) => hash.update(bytes), createHash("sha256")).digest("hex");

/** A folder with a full scan and selected ions has the traces of both, and the spectra of the full scan. */
export function parseRawFiles(files: RawFile[], options: ReadOptions = {}): Run {
  const [run, selected] = files.map(({ name, bytes }) => parseRun(bytes, name, options));
  if (!selected) return run;
  const name = `${files[0].name} + ${files[1].name.replace(/.*\//, "")}`;
  const source = { name, sha256: sha256Of(files), format: run.format };
  return { ...run, traces: [...selected.traces, ...run.traces], notes: [...run.notes, ...selected.notes], source };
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
  const source = { name: file, sha256: sha256Of([{ bytes: stored }]), format: content.format };
  const name = file.replace(/\/.*/, "").replace(RAW_EXTENSION, "");
  return { name, ...content, source, notes: [...content.notes, ...reading.notes()] };
}

/** Whether a file is a raw file, sound or not, rather than a table of peaks or results. */
export function isRawFile(name: string, bytes: Buffer, options: ReadOptions = {}): boolean {
  if (/\.(cdf|nc|mzml|mzxml|ms)(\.gz)?$/i.test(name) || isNetCdf(bytes) || isHdf5(bytes) || isMzml(bytes)) return true;
  if (isAgilent(bytes) || (foreignFormat(name, bytes) && !isText(bytes))) return true;
  // No other kind of file is read gzipped, so one that does not unpack is left to the loader that can say why.
  if (isGzip(bytes)) return startIsRaw(name, bytes, options);
  try {
    const start = bytes.subarray(0, 1 << 16);
    const wholeLines = start.length < bytes.length ? start.subarray(0, (start.lastIndexOf("\n") + 2) & ~1) : start;
    return traceLayout(gridOf(wholeLines, name, new Reading(options))) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function startIsRaw(name: string, gzipped: Buffer, options: ReadOptions): boolean {
  let start: Buffer;
  try {
    start = gunzipSync(gzipped.subarray(0, 1 << 15), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return true;
  }
  const lines = start.subarray(0, start.lastIndexOf("\n") + 1 + Number(start[0] === 0xff) || undefined);
  return !isGzip(start) && isRawFile(name.replace(/\.gz$/i, ""), lines, options);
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
  if (isAgilent(bytes)) return parseAgilent(bytes, file);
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
  if (/\.ms(\.gz)?$/i.test(file)) {
    refuse("It does not begin as Agilent's DATA.MS does.", `If it is one, it is damaged: copy it again. ${CONVERT}`);
  }
  const grid = isText(bytes) && !/\.(cdf|nc|mzml)(\.gz)?$/i.test(file) ? gridOf(bytes, file, reading) : undefined;
  const layout = grid && traceLayout(grid);
  if (grid && layout) return parseTraceTable(grid, layout, reading);
  const foreign = foreignFormat(file, bytes);
  if (foreign) throw foreign;
  const asTable = 'A table needs a column "time (min)" or "time (s)" and a column of intensities for each trace.';
  return refuse("This is neither ANDI netCDF nor mzML nor a table of times and intensities.", grid ? asTable : CONVERT);
}
