/** Adds to a table of decisions, in its own encoding, separator, decimal mark and line ends. No row is ever removed. */
import { isAscii, isUtf8 } from "node:buffer";
import { readdirSync } from "node:fs";
import { InputError } from "../input-error";
import { DECISION_NUMBERS, DECISIONS, decisionRows } from "../loaders/batch/decisions-table";
import { linkDecisions } from "../loaders/batch/link-tables";
import { decodeText, tidy } from "../loaders/grid/decode-text";
import { type Grid, isEmptyRow, range, textAt } from "../loaders/grid/grid";
import { splitFields } from "../loaders/grid/split-fields";
import { textGrid } from "../loaders/grid/text-grid";
import type { ReadOptions } from "../loaders/options";
import { Reading } from "../loaders/reading";
import { findTable } from "../loaders/tables/find-table";
import type { Batch, Decision } from "../quantification/batch";

export interface DecisionsFile {
  name: string;
  /** None if the file is yet to be made. */
  bytes?: Buffer;
  options: ReadOptions;
}

type Field = keyof typeof DECISIONS.fields;
type Cells = Partial<Record<Field, string | number>>;

const NEW_FILE = Buffer.from("injection,compound,action,reason,by,date\n");
const FIELDS = ["injection", "compound", "action", "reason", "by", "date", "from", "to", "mz"] as const;
const BYTE_ORDER_MARK = "\ufeff";

export const decisionsFileIn = (folder: string): string | undefined =>
  readdirSync(folder).find((name) => /^\s*decisions?\s*\.(csv|tsv|txt|tab)$/i.test(name));

const oneLine = (text: string): string => tidy(text).replace(/\s+/g, " ").trim();

const keyOf = (decision: Decision): string =>
  JSON.stringify(
    FIELDS.map((field) => decision[field] ?? "").map((value) =>
      typeof value === "number" ? value.toPrecision(8) : oneLine(value),
    ),
  );

function gridOf({ name, bytes = NEW_FILE, options }: DecisionsFile): Grid {
  const reading = new Reading(options);
  return textGrid(decodeText(bytes, name, reading), name, reading);
}

const rowsOf = (file: DecisionsFile): Map<number, Decision> => decisionRows(gridOf(file), new Reading(file.options));

/** Text that gives the same bytes again. Any code page passes as Latin-1. */
function codecOf(bytes: Buffer): { text: string; encode(text: string): Buffer } {
  const isBigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  if (isBigEndian || (bytes[0] === 0xff && bytes[1] === 0xfe)) {
    const ordered = (some: Buffer): Buffer => (isBigEndian ? Buffer.from(some).swap16() : some);
    return { text: ordered(bytes).toString("utf16le"), encode: (text) => ordered(Buffer.from(text, "utf16le")) };
  }
  if (!isUtf8(bytes)) return { text: bytes.toString("latin1"), encode: (text) => Buffer.from(text, "latin1") };
  // Without a byte-order mark Excel garbles the first µ.
  const marked = (text: string): string =>
    (isAscii(bytes) && !isAscii(Buffer.from(text)) ? BYTE_ORDER_MARK : "") + text;
  return { text: bytes.toString(), encode: (text) => Buffer.from(marked(text)) };
}

/** Sets cells of one row, or of a new last one. A column that is lacking is added. */
function withCells(file: DecisionsFile, cells: Cells, chosenRow?: number): Buffer {
  const [grid, { text, encode }] = [gridOf(file), codecOf(file.bytes ?? NEW_FILE)];
  const table = findTable(grid, DECISIONS, new Reading(file.options));
  const [delimiter, lineEnd] = [grid.delimiter!, /\r\n|\r|\n/.exec(text)?.[0] ?? "\n"];
  const { starts, rows } = splitFields(text, delimiter, file.name);
  const lines = range(0, rows.length - 1).map((row) => {
    const fields = range(rows[row], rows[row + 1]).map((at) => text.slice(starts[at], starts[at + 1] - 1));
    const last = fields.pop()!;
    const end = text.slice(starts[rows[row + 1] - 1] + last.replace(/\r$/, "").length, starts[rows[row + 1]]);
    return { fields: [...fields, last.replace(/\r$/, "")], end: end || lineEnd };
  });
  const row = chosenRow ?? lines.push({ fields: [], end: lineEnd }) - 1;

  const numbers = (Object.keys(DECISION_NUMBERS) as Field[]).flatMap((field) =>
    range(table.firstRow, grid.height).map((at) => textAt(grid, at, table.columns[field] ?? -1)),
  );
  const decimal = file.options.decimal ?? /\d([.,])\d/.exec(numbers.join(" "))?.[1] ?? (delimiter === ";" ? "," : ".");
  const fieldOf = (value: string | number): string => {
    // An apostrophe in front keeps a spreadsheet from running the text as a formula.
    const plain =
      typeof value === "number" ? String(value).replace(".", decimal) : oneLine(value).replace(/^(?='*[=+\-@])/, "'");
    return plain.includes(delimiter) || (typeof value === "string" && /[",;|]/.test(plain))
      ? `"${plain.replaceAll('"', '""')}"`
      : plain;
  };
  // A bare comma in a name makes more fields than cells.
  const surplus = (at: number): number => (at < grid.height ? Math.max(0, fieldCounts[at] - grid.length(at)) : 0);
  const fieldCounts = lines.map(({ fields }) => fields.length);
  const set = (at: number, column: number, content?: string): void => {
    const { fields } = lines[at];
    while (fields.length <= column + surplus(at)) fields.push("");
    if (content !== undefined) fields[column + surplus(at)] = content;
  };

  let width = grid.length(table.headerRow);
  for (const [field, value] of Object.entries(cells) as [Field, string | number][]) {
    const column = table.columns[field] ?? width++;
    const header = (DECISION_NUMBERS as Cells)[field]?.toString().split(",")[0] ?? field;
    if (!table.has(field)) set(table.headerRow, column, header);
    const isInSeconds = typeof value === "number" && /^s/i.test(table.unit(field));
    set(row, column, fieldOf(isInSeconds ? Number((60 * value).toPrecision(10)) : value));
  }
  const isWider = width > grid.length(table.headerRow);
  for (const at of range(table.headerRow, lines.length))
    if (at === row || (isWider && !isEmptyRow(grid, at))) set(at, width - 1);
  return encode(lines.map(({ fields, end }) => fields.join(delimiter) + end).join(""));
}

/** Nothing is written that would not be read back as it was meant. */
function verified(file: DecisionsFile, bytes: Buffer, expected: Decision[]): Buffer {
  if ([...rowsOf({ ...file, bytes }).values()].map(keyOf).join() === expected.map(keyOf).join()) return bytes;
  const problem = "The decision cannot be written in this file's layout or code page.";
  throw new InputError({ file: file.name, problem, remedy: 'Save the file as "CSV UTF-8", or add the row by hand.' });
}

export function withDecision(file: DecisionsFile, decision: Decision): Buffer {
  const cells = Object.fromEntries(FIELDS.flatMap((field) => (decision[field] ? [[field, decision[field]]] : [])));
  return verified(file, withCells(file, cells), [...rowsOf(file).values(), decision]);
}

/** The row stays, with the `note` in its column `withdrawn`. */
export function withoutDecision(file: DecisionsFile, decision: Decision, note: string, { injections }: Batch): Buffer {
  const rows = rowsOf(file);
  const row = [...rows].findLast(([, one]) => keyOf(linkDecisions([one], injections)[0]) === keyOf(decision))?.[0];
  if (row === undefined) {
    const remedy =
      "Run the notebook again. A decision of a saved calibration is withdrawn in the batch that it comes from.";
    throw new InputError({ file: file.name, problem: "It does not hold this decision.", remedy });
  }
  rows.delete(row);
  return verified(file, withCells(file, { withdrawn: note }, row), [...rows.values()]);
}
