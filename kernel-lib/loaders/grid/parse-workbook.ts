import { runInNewContext } from "node:vm";
import type * as Xlsx from "@e965/xlsx";
import { InputError } from "../../input-error";
import { checkLimit } from "../limits";
import type { Reading } from "../reading";
import { checkUnpackedSize } from "./unpacked-size";

/** Far more than a sound workbook needs, in milliseconds. */
const TIME_ALLOWED = { atLeast: 10_000, perByte: 0.03 };

const isZip = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 4) === "PK\x03\x04";
const isCompoundFile = (bytes: Buffer): boolean => bytes.toString("hex", 0, 4) === "d0cf11e0";

/** Whether the bytes are those of an .xlsx, .xls or .ods file, whatever it is called. */
export function isWorkbook(bytes: Buffer): boolean {
  return isZip(bytes) || isCompoundFile(bytes);
}

export function parseWorkbook(xlsx: typeof Xlsx, bytes: Buffer, file: string, reading: Reading): Xlsx.WorkBook {
  try {
    if (isZip(bytes)) checkUnpackedSize(bytes, file);
    else checkLimit("binaryWorkbook", bytes.length, file);
    const allowed = TIME_ALLOWED.atLeast + TIME_ALLOWED.perByte * bytes.length;
    const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
    const workbook = withoutComplaints(
      () => withinTime(allowed, () => xlsx.read(bytes, { type: "buffer", ...options })),
      () => reading.skipped({ file }, "Parts of the workbook could not be read. Check that no cell is missing."),
    );
    // The reader leaves out a sheet that it cannot parse, without a word.
    if (workbook.SheetNames.length === 0 || workbook.SheetNames.some((name) => !workbook.Sheets[name])) {
      throw new Error("A sheet is missing.");
    }
    return workbook;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isLocked = /password|encrypt/i.test(String(error));
    throw new InputError({
      file,
      problem: isLocked ? "The workbook is protected by a password." : "The file is damaged, or is not a workbook.",
      remedy: `Open it in a spreadsheet program and save it again as .xlsx or CSV${isLocked ? ", without one" : ""}.`,
    });
  }
}

/** The reader reports what it passes over only to the console, where it would neither be understood nor recorded. */
function withoutComplaints<Result>(read: () => Result, onComplaint: () => void): Result {
  const { error, log } = console;
  Object.assign(console, { error: onComplaint, log: onComplaint });
  try {
    return read();
  } finally {
    Object.assign(console, { error, log });
  }
}

/** The reader loops for ever on some damaged formulas. Only Node's script watchdog can stop synchronous code. */
export function withinTime<Result>(milliseconds: number, work: () => Result): Result {
  return runInNewContext("work()", { work }, { timeout: Math.ceil(milliseconds) }) as Result;
}
