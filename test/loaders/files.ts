import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as XLSX from "@e965/xlsx";
import { InputError } from "../../kernel-lib/input-error";
import { temporaryFolder } from "../support/command-line";

/** A temporary folder with these files. */
export function folderOf(files: Record<string, string | Buffer>) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileOf = (content: string | Buffer, name = "table.csv") => join(folderOf({ [name]: content }), name);

export const lines = (...rows: string[]) => `${rows.join("\n")}\n`;

/** The bytes of a workbook. A cell may be an object such as `{ t: "n", v: 7, z: "000" }`. */
export function workbook(sheets: Record<string, unknown[][]>, { merges = [], bookType = "xlsx" } = {}): Buffer {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = XLSX.utils.aoa_to_sheet(rows);
    sheet["!merges"] = merges.map(XLSX.utils.decode_range);
    XLSX.utils.book_append_sheet(book, sheet, name);
  }
  return XLSX.write(book, { type: "buffer", bookType, compression: true });
}

/** The message of the InputError that a call must throw. */
export function refusal(call: () => unknown) {
  try {
    call();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("Nothing was refused.");
}

export const notesOf = ({ notes }) => notes.map(({ place, message }) => `${place ?? ""}: ${message}`).join("\n");

/** Each result on one line: `S1 | OCDD | <0.05 pg/g`. */
export function resultsOf({ results }) {
  const text = ({ state, value, limit }) =>
    ({
      quantified: `${value}`,
      "below-loq": `<${limit}`,
      "not-detected": `nd ${limit}`,
      empc: `empc ${value}`,
      "not-evaluated": "missing",
    })[state];
  return results.map((result) => `${result.sample} | ${result.analyte} | ${text(result)} ${result.unit}`.trim());
}
