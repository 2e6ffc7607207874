import { checkLimit } from "../limits";
import type { Reading } from "../reading";
import { findDelimiter } from "./delimiter";
import type { Grid } from "./grid";
import { rejoinNames } from "./rejoin-names";
import { splitFields, type Fields } from "./split-fields";

const [SPACE, QUOTE, APOSTROPHE, EQUALS] = [32, 34, 39, 61];

const TOP_ROWS = 100;

/** The grid of a comma-, semicolon- or tab-separated text. Every cell is text, as typed. */
export function textGrid(text: string, file: string, reading: Reading): Grid {
  const delimiter = reading.options.delimiter ?? findDelimiter(text);
  const fields = splitFields(text, delimiter, file);
  const { starts, rows } =
    delimiter === "," && mayBeShifted(text, fields) ? rejoinNames(text, fields, file, reading) : fields;
  const height = rows.length - 1;
  let width = 0;
  for (let row = 0; row < height; row++) width = Math.max(width, rows[row + 1] - rows[row]);
  checkLimit("columns", width, file);
  checkLimit("cells", width * height, file);

  function cell(row: number, column: number): string {
    if (row < 0 || row >= height || column < 0) return "";
    const field = rows[row] + column;
    if (field >= rows[row + 1]) return "";
    let start = starts[field];
    let end = starts[field + 1] - 1;
    while (start < end && text.charCodeAt(start) <= SPACE) start++;
    while (start < end && text.charCodeAt(end - 1) <= SPACE) end--;
    if (start === end) return "";
    const first = text.charCodeAt(start);
    if (first === QUOTE && end - start > 1 && text.charCodeAt(end - 1) === QUOTE) {
      const inner = text.slice(start + 1, end - 1);
      return withoutGuard((inner.includes('"') ? inner.replaceAll('""', '"') : inner).trim());
    }
    const bare = text.slice(start, end);
    return first === APOSTROPHE || first === EQUALS ? withoutGuard(bare) : bare;
  }

  const length = (row: number): number => (row >= 0 && row < height ? rows[row + 1] - rows[row] : 0);
  return { file, delimiter, endsAbruptly: !/[\r\n]/.test(text.slice(-1)), height, width, length, cell };
}

/** A bare comma makes its row longer than others, unless a spreadsheet has since padded those with empty fields. */
function mayBeShifted(text: string, { starts, rows }: Fields): boolean {
  const width = rows[1];
  for (let row = 1; row < rows.length; row++) {
    if (rows[row] - rows[row - 1] !== width) return true;
    const isAtTop = row <= TOP_ROWS;
    if (isAtTop && text.slice(starts[rows[row] - 1], starts[rows[row]] - 1).trim() === "") return true;
  }
  // With few rows it costs nothing to look.
  return rows.length <= TOP_ROWS;
}

/** Takes off what keeps a spreadsheet from treating text as a formula or a number: `'=A1` and `="007"`. */
function withoutGuard(text: string): string {
  const first = text === "" ? SPACE : text.charCodeAt(0);
  if (first === APOSTROPHE) return text.replace(/^'(?='*[=+\-@])/, "");
  return first === EQUALS ? text.replace(/^="([^"]*)"$/, "$1") : text;
}
