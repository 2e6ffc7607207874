import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, type Stats } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../input-error";
import { checkLimit } from "../limits";
import type { Reading } from "../reading";
import { decodeText } from "./decode-text";
import type { Grid } from "./grid";
import { isWorkbook } from "./parse-workbook";
import { textGrid } from "./text-grid";
import { workbookGrids } from "./workbook-grids";

/** A file, decoded. */
export interface OpenedFile {
  /** Without its folder. */
  name: string;
  /** Empty for a table that was never a file. */
  sha256: string;
  /** The one table of a text file, or the sheets of a workbook. None for XML. */
  grids: Grid[];
  xml?: string;
  /** Of a text file, for a report that is laid out with spaces. */
  text?: string;
  /** The first line of a README beside the file says "Simulated". */
  simulated?: boolean;
}

/** The one way from a path to cells. The content decides how a file is read, never its extension. */
export function openFile(path: string, reading: Reading): OpenedFile {
  const bytes = readBytes(path);
  const name = basename(path);
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  const identity = { name, sha256, simulated: isSimulated(dirname(path)) };
  if (isWorkbook(bytes)) return { ...identity, grids: workbookGrids(bytes, name, reading) };

  const text = decodeText(bytes, name, reading);
  if (!/\S/.test(text)) {
    throw new InputError({ file: name, problem: "The file is empty.", remedy: "Export or save it again." });
  }
  if (/^\s*<(\?xml|!DOCTYPE|QUANDATASET|html)/i.test(text)) return { ...identity, grids: [], xml: text };
  return { ...identity, text, grids: [textGrid(text, name, reading)] };
}

/** Data are simulated if the first line of the README in their folder says so. */
export function isSimulated(folder: string): boolean {
  const path = join(folder, "README.md");
  return existsSync(path) && /^.*Simulated/.test(readBytes(path).toString("utf8", 0, 1000));
}

/** The bytes of a file that is within the size limit. */
export function readBytes(path: string): Buffer {
  const stats = statsOf(path);
  if (!stats.isFile()) {
    const problem = stats.isDirectory() ? "This is a folder, not a file." : "This is not an ordinary file.";
    throw new InputError({ file: path, problem, remedy: "Give the path of a file." });
  }
  checkLimit("file", stats.size, basename(path));
  return onDisk(path, () => readFileSync(path));
}

export function statsOf(path: string): Stats {
  if (typeof path !== "string" || path === "") {
    throw new InputError({ problem: "No path was given.", remedy: 'Give it in quotes, such as "data/results.csv".' });
  }
  return onDisk(path, () => statSync(path));
}

/** Runs a file operation, and turns the system's refusal into words. */
export function onDisk<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR" || code === "ERR_INVALID_ARG_VALUE") {
      const looked = resolve(path) === path ? "" : ` It was looked for from ${process.cwd()}.`;
      const remedy = `Check the spelling, and in a notebook write / between folders.${looked}`;
      throw new InputError({ file: path, problem: "There is no such file or folder.", remedy });
    }
    throw new InputError({
      file: path,
      problem: `The system refuses access to it (${code}).`,
      remedy: "Close it in other programs, and check the path and your permissions.",
    });
  }
}
