import type PapaParse from "papaparse";
import type { Sheet, SheetCell } from "./sheets";

/** Tells Excel that the file is UTF-8, so that µg/l stays µg/l. */
const BYTE_ORDER_MARK = "\uFEFF";
/** Where a spreadsheet would start a formula. One that splits at semicolons or tabs starts a cell after them too. */
const FORMULA_START = /(^|[;\t\r\n])(?=[ "]*[=+\-@])/g;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

function harmless(cell: SheetCell): SheetCell {
  return typeof cell !== "string" || NEGATIVE_NUMBER.test(cell) ? cell : cell.replace(FORMULA_START, "$1'");
}

const ROWS_A_PIECE = 5000;

/** Comma-separated with decimal points. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function* csvPieces({ columns, rows }: Omit<Sheet, "name">): Generator<string> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const Papa = require("papaparse") as typeof PapaParse;
  const lines = (part: SheetCell[][]): string => `${Papa.unparse(part.map((row) => row.map(harmless)))}\r\n`;
  yield BYTE_ORDER_MARK + lines([columns]);
  for (let start = 0; start < rows.length; start += ROWS_A_PIECE) yield lines(rows.slice(start, start + ROWS_A_PIECE));
}

/** {@link csvPieces} as one text. */
export function csvText(sheet: Omit<Sheet, "name">): string {
  return [...csvPieces(sheet)].join("");
}
