/** Reports the cells that no reader claimed, and marks the results that they could change. */
import type { Measurement } from "../../quantification/measurement";
import { truthOf } from "../batch/peaks-table";
import { meansNoValue } from "../cells/number-text";
import { unitOf } from "../cells/unit-text";
import { columnLetters, range, textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { basisIn } from "./basis";
import { USE, type CellLedger } from "./cell-ledger";
import { doubt } from "./doubts";
import { isFlagCode, isVerdict, soundsLikeFlag } from "./flag-columns";
import { readFlags } from "./flags";
import { howToIgnoreRow } from "./ignored-cells";
import type { ResultPart } from "./result-part";
import { isStatedNonDetect } from "./result-text";
import { isResultUnit } from "./unit-from-text";

type Suspicion = "flag" | "unit" | "basis" | "detected" | "value";

/** Anything longer is a remark, which may speak of any result of its row. */
const LONGEST_FLAG = 12;
/** How many cells away a result is looked for that an unread cell may belong to. */
const REACH = { across: 1000, down: 3 };

function suspicionOf(text: string): Suspicion | undefined {
  if (meansNoValue(text)) return undefined;
  if (isResultUnit(text)) return "unit";
  if (basisIn(text)) return "basis";
  const isYesOrNo = truthOf(text) !== undefined && /^(?:[01]|[a-z]{2,}|[yn])$/i.test(text);
  if (isYesOrNo) return "detected";
  if (isStatedNonDetect(text)) return "value";
  if (
    /^(?:\d|10)$/.test(text) ||
    soundsLikeFlag(text) ||
    isVerdict(text) ||
    (isFlagCode(text) && !!readFlags(text).unknown?.length)
  )
    return "flag";
  return undefined;
}

/** The results that a cell may belong to: its neighbour in the row, or else in the column. A unit may hold for them all. */
function ownersOf(place: number, text: string, { width }: Grid, results: Map<number, Measurement>): Measurement[] {
  const column = place % width;
  const along = (step: number, count: number): Measurement[] =>
    range(1, count + 1).flatMap((distance) => results.get(place + step * distance) ?? []);
  const left = along(-1, Math.min(column, REACH.across));
  const right = along(1, Math.min(width - column - 1, REACH.across));
  const isForAll = isResultUnit(text) || basisIn(text) !== undefined;
  if (left.length + right.length > 0) {
    if (isForAll || text.length > LONGEST_FLAG) return [...left, ...right];
    return [...left.slice(0, 1), ...(left.length === 0 || /^[<≤]/.test(text) ? right.slice(0, 1) : [])];
  }
  return isForAll ? along(width, REACH.across) : [...along(-width, REACH.down), ...along(width, 1)].slice(0, 1);
}

/** The text that heads a column, if one stands in the last row of headings above the sheet's first result. */
function headerOf(grid: Grid, column: number, firstResultRow: number): string {
  const above = range(0, firstResultRow).map((row) => textAt(grid, row, column));
  return above.findLast(Boolean) ?? "";
}

function remarkOn(text: string, suspicion: Suspicion, header: string, column: number): string {
  const name = quote(header || `column ${columnLetters(column)}`);
  const what = suspicion === "detected" ? "say whether it was detected" : `be its ${suspicion}`;
  const roles = suspicion === "detected" ? `detected=${name} or --column censored=${name}` : `${suspicion}=${name}`;
  const naming = header ? `Name the column (--column ${roles})` : `Give the column the header "${suspicion}"`;
  const cell =
    suspicion === "value"
      ? "A non-detect"
      : suspicion === "flag" && text.length > LONGEST_FLAG
        ? "A remark"
        : quote(text);
  return `${cell} in ${header ? "column " : ""}${name} was not read, and beside a result it may ${what}. ${naming}, or leave it out (--ignore ${name}).`;
}

function remarkOnRow(text: string, grid: Grid, row: number): string {
  return `${quote(text)} in row ${row + 1} was not read, and may hold for the results under it. Write it with each result, or leave it out (${howToIgnoreRow(grid, row)}).`;
}

export function reportUnread(ledger: CellLedger, parts: ResultPart[], reading: Reading): void {
  const { grid } = ledger;
  const results = new Map<number, Measurement>();
  const suspicions = new Map<string, Suspicion | undefined>();
  const headers = new Map<number, string>();
  let firstResultRow = grid.height;

  const places = ledger.filled(USE.unread);
  const isCode = (place: number): boolean =>
    /^(?:[2-9]|10)$/.test(textAt(grid, Math.floor(place / grid.width), place % grid.width));
  /** Beside other numbers, 0 and 1 are no answers but codes. */
  const numbered = new Set(places.filter(isCode).map((place) => place % grid.width));
  const unread = places.filter((place) => {
    const [row, column] = [Math.floor(place / grid.width), place % grid.width];
    const text = textAt(grid, row, column);
    if (!suspicions.has(text)) suspicions.set(text, suspicionOf(text));
    const suspicion = suspicions.get(text) === "detected" && numbered.has(column) ? "flag" : suspicions.get(text);
    if (!suspicion) return true;
    if (results.size === 0) {
      for (const part of parts) part.results.forEach((result, index) => results.set(part.places[index], result));
      for (const at of results.keys()) firstResultRow = Math.min(firstResultRow, Math.floor(at / grid.width));
    }
    if (!headers.has(column)) headers.set(column, headerOf(grid, column, firstResultRow));
    const header = headers.get(column) ?? "";
    // Under no header, small numbers are no codes.
    if (header === "" && /^\d+$/.test(text)) return true;
    const owners = ownersOf(place, text, grid, results);
    const isNews = (result: Measurement): boolean =>
      suspicion === "unit"
        ? result.unit !== unitOf(text)
        : suspicion === "basis" || result.state === "quantified" || /reject|invalid/i.test(text);
    const doubted = owners.filter(isNews);
    for (const result of doubted)
      doubt(result, row < firstResultRow ? remarkOnRow(text, grid, row) : remarkOn(text, suspicion, header, column));
    const onlyRepeats =
      owners.length > 0 &&
      doubted.length === 0 &&
      (suspicion === "unit" || suspicion === "value" || soundsLikeFlag(text) || isVerdict(text));
    if (onlyRepeats) ledger.set(place, suspicion === "unit" ? USE.unit : USE.flag);
    return !onlyRepeats;
  });

  if (unread.length > 0) {
    const [row, column] = [Math.floor(unread[0] / grid.width), unread[0] % grid.width];
    const others = unread.length === 1 ? "was" : `and ${unread.length - 1} more of the cells were`;
    reading.skipped(where(grid, row, column), `${quote(grid.cell(row, column))} ${others} not understood.`);
  }
}
