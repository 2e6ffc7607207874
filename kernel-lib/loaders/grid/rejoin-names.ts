import { recogniseAnalyte } from "../cells/analyte";
import { quote, type Reading } from "../reading";
import type { Fields } from "./split-fields";

/** Decachlorobiphenyl has ten locants. */
const MOST_PIECES = 10;
/** What follows the last comma of a name: `8-TCDD`, `5'-HxCB`, `3-cd]pyrene`, `h)anthracene`. */
const LAST_PIECE = /,(?:\d['′]?[- _]?[A-Za-z]{2}|[a-l][\])])/g;

/**
 * Mends a comma-separated table in which `2,3,7,8-TCDD` was typed without quotes. Fields are joined only where
 * together they name a known compound, so a sample called `1` in front of the name stays a field of its own.
 */
export function rejoinNames(text: string, fields: Fields, file: string, reading: Reading): Fields {
  const { starts, rows } = fields;
  const dropped = new Uint8Array(starts.length);
  let joined = false;
  const known = new Map<string, boolean>();
  const isName = (first: number, last: number): boolean => {
    const name = text.slice(starts[first], starts[last + 1] - 1).trim();
    if (!known.has(name)) known.set(name, !name.includes('"') && recogniseAnalyte(name) !== undefined);
    return known.get(name) === true;
  };

  let field = 0;
  let row = 0;
  LAST_PIECE.lastIndex = 0;
  while (LAST_PIECE.test(text)) {
    while (starts[field + 1] < LAST_PIECE.lastIndex) field++;
    if (LAST_PIECE.lastIndex - starts[field] > 5 || isName(field, field)) continue;
    while (rows[row + 1] <= field) row++;
    let first = field - 1;
    const earliest = Math.max(rows[row], field - MOST_PIECES + 1);
    while (first >= earliest && !isName(first, field)) first--;
    if (first < earliest) continue;
    if (!joined) {
      const name = quote(text.slice(starts[first], starts[field + 1] - 1).trim());
      const message = `Names such as ${name} have commas but no quotation marks. Each was read as one field.`;
      reading.guessed({ file, place: `row ${row + 1}` }, message);
    }
    joined = true;
    dropped.fill(1, first + 1, field + 1);
  }
  return joined ? without(dropped, fields) : fields;
}

function without(dropped: Uint8Array, { starts, rows }: Fields): Fields {
  const kept = new Int32Array(starts.length);
  const keptRows = new Int32Array(rows.length);
  let count = 0;
  let row = 0;
  for (let field = 0; field < starts.length; field++) {
    if (rows[row] === field) keptRows[row++] = count;
    if (!dropped[field]) kept[count++] = starts[field];
  }
  return { starts: kept.subarray(0, count), rows: keptRows };
}
