import { InputError } from "../../input-error";
import { checkLimit, limitOf } from "../limits";

/**
 * Where the fields of a text table lie. Only positions are kept, because a string for each of several million fields
 * costs more time and memory than everything else that a loader does.
 */
export interface Fields {
  /** Where each field starts. It ends one character before the next one starts. */
  starts: Int32Array;
  /** The index in `starts` of each row's first field, and after them the number of fields. */
  rows: Int32Array;
}

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

/** Splits text as RFC 4180 does, but allows any line ends, spaces around quotes, and quotes inside a bare field. */
export function splitFields(text: string, delimiter: string, file: string): Fields {
  const separator = delimiter.charCodeAt(0);
  const end = text.length;
  const mostRows = limitOf("rows");
  let starts: Int32Array = new Int32Array(1024 + Math.min(end >> 2, limitOf("cells")));
  let rows: Int32Array = new Int32Array(1024 + (end >> 4));
  let fieldCount = 0;
  let rowCount = 0;
  let position = 0;

  while (position < end) {
    if (rowCount + 2 > rows.length) rows = doubled(rows);
    rows[rowCount++] = fieldCount;
    if (rowCount > mostRows) checkLimit("rows", rowCount - 1, file);
    let code: number;
    do {
      if (fieldCount + 2 > starts.length) {
        checkLimit("cells", fieldCount, file);
        starts = doubled(starts);
      }
      starts[fieldCount++] = position;
      code = position < end ? text.charCodeAt(position) : LINE_FEED;
      while (code === SPACE && separator !== SPACE) code = ++position < end ? text.charCodeAt(position) : LINE_FEED;
      if (code === QUOTE) {
        position = afterQuoted(text, position, separator);
        if (position < 0) throw unclosedQuote(file, rowCount);
      }
      for (code = LINE_FEED; position < end; position++) {
        const next = text.charCodeAt(position);
        if (next === separator || next === LINE_FEED || next === RETURN) {
          code = next;
          break;
        }
      }
      position++;
    } while (code === separator);
    if (code === RETURN && position < end && text.charCodeAt(position) === LINE_FEED) position++;
  }
  checkLimit("cells", fieldCount, file);
  starts[fieldCount] = position;
  rows[rowCount] = fieldCount;
  return { starts: starts.subarray(0, fieldCount + 1), rows: rows.subarray(0, rowCount + 1) };
}

/** The position after the closing quote, or -1 if the quote was left open and would swallow other rows. */
function afterQuoted(text: string, opening: number, separator: number): number {
  let position = opening + 1;
  let spansLines = false;
  for (; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code === LINE_FEED || code === RETURN) spansLines = true;
    if (code !== QUOTE) continue;
    const next = position + 1 < text.length ? text.charCodeAt(position + 1) : LINE_FEED;
    if (next !== QUOTE) return spansLines && next !== separator && next > SPACE ? -1 : position + 1;
    position++;
  }
  return -1;
}

export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

function unclosedQuote(file: string, row: number): InputError {
  return new InputError({
    file,
    place: `row ${row}`,
    problem: 'A quotation mark (") opens a field and is never closed.',
    remedy: "Close or remove it. If the file was cut off, export it again.",
  });
}
