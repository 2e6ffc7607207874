import type { Sheet, SheetCell } from "./sheets";

/** Tells Excel that the file is UTF-8, so that µg/l stays µg/l. */
const BYTE_ORDER_MARK = "\uFEFF";
/** Where a spreadsheet would start a formula. One that splits at semicolons or tabs starts a cell after them too. */
const FORMULA_START = /(^|[;\t\r\n])(?=[ "]*[=+\-@])/g;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;
const NEEDS_QUOTES = /[",\r\n\uFEFF]|^ | $/;
const CHARACTERS_A_PIECE = 30_000;
const MOST_KNOWN_TEXTS = 10_000;

function field(text: string): string {
  const harmless = NEGATIVE_NUMBER.test(text) ? text : text.replace(FORMULA_START, "$1'");
  return NEEDS_QUOTES.test(harmless) ? `"${harmless.replaceAll('"', '""')}"` : harmless;
}

/** Comma-separated with decimal points. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function* csvPieces({ columns, rows }: Omit<Sheet, "name">): Generator<string> {
  // Most texts of a table come again and again.
  const known = new Map<string, string>();
  const cellText = (cell: SheetCell): string => {
    if (typeof cell !== "string") return cell == null ? "" : String(cell);
    let text = known.get(cell);
    if (text === undefined) known.set(cell, (text = field(cell)));
    return text;
  };
  const line = (row: SheetCell[]): string => `${row.map(cellText).join(",")}\r\n`;
  let piece = BYTE_ORDER_MARK + line(columns);
  for (const row of rows) {
    piece += line(row);
    if (piece.length < CHARACTERS_A_PIECE) continue;
    yield piece;
    piece = "";
    if (known.size > MOST_KNOWN_TEXTS) known.clear();
  }
  yield piece;
}

/** {@link csvPieces} as one text. */
export function csvText(sheet: Omit<Sheet, "name">): string {
  return [...csvPieces(sheet)].join("");
}
