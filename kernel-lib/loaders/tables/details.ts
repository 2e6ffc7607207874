import { InputError } from "../../input-error";
import type { Details } from "../../quantification/batch";
import { orderColumnOf } from "../../quantification/sequence/order-columns";
import { readDates } from "../cells/dates";
import { meansNoValue } from "../cells/number-text";
import { isUnit } from "../cells/unit-text";
import { textAt } from "../grid/grid";
import { quote } from "../reading";
import { keyOf } from "./header";
import type { Table } from "./table";

/** Digits that are a name rather than a number: `007`, `12E4`, or more of them than a number can hold. */
export function isCode(text: string): boolean {
  return /^0\d|^\d+e\d+$|^\d{16,}$/i.test(text);
}

/** What the user has said that a column means. */
function meaningOf({ headers, reading }: Table<string>, column: number): string | undefined {
  const keys = headers[column] ? [keyOf(headers[column].text), headers[column].key, keyOf(headers[column].name)] : [];
  return Object.entries(reading.options.columns ?? {}).find(([, header]) => keys.includes(keyOf(header)))?.[0];
}

/** The columns of `rows` that have no fixed meaning, as one `Details` for each row that has any. */
export function readDetails(table: Table<string>, rows: readonly number[]): (Details | undefined)[] {
  const details: (Details | undefined)[] = rows.map(() => undefined);
  const used = Object.values(table.columns);

  for (let column = 0; column < table.grid.width; column++) {
    if (used.includes(column)) continue;
    const name = meaningOf(table, column) ?? table.headers[column]?.name ?? "";
    const dates = /\bdat(e|um)\b/.test(name) ? datesOrNothing(table, rows, column) : [];
    const isName = !table.headers[column]?.unit && orderColumnOf(name) !== undefined;
    rows.forEach((row, index) => {
      if (table.grid.cell(row, column) === "") return;
      if (name === "" || name === "__proto__") {
        table.reading.skipped(table.whereColumn(row, column), "A cell under no header was not read.");
        return;
      }
      const detail = dates[index] ?? (isName ? nameAt : detailAt)(table, row, column);
      if (detail === undefined) return;
      const own = (details[index] ??= {});
      if (Object.hasOwn(own, name)) {
        const problem = `The row has a second value for ${quote(name)}.`;
        throw new InputError({ ...table.whereColumn(row, column), problem, remedy: "Keep one, or rename a column." });
      }
      own[name] = detail;
    });
  }
  return details;
}

/** An order or a report number stays as typed: `2026.10` is not `2026.1`. */
function nameAt(table: Table<string>, row: number, column: number): string | number {
  const text = textAt(table.grid, row, column);
  return /^[1-9]\d{0,14}$/.test(text) ? Number(text) : text;
}

function detailAt(table: Table<string>, row: number, column: number): Details[string] | undefined {
  const text = textAt(table.grid, row, column);
  const { unit } = table.headers[column];
  if (!unit && typeof table.grid.cell(row, column) === "string" && isCode(text)) return text;
  const quantity = table.quantity(row, column);
  // Without a unit in the header, `12h` or `3L` is as likely a name as a quantity.
  if (quantity && (unit || !quantity.unit || text.includes(" "))) return quantity.unit ? quantity : quantity.value;
  if (!isUnit(unit)) return text;
  if (meansNoValue(text)) return undefined;
  table.reading.guessed(table.whereColumn(row, column), `${quote(text)} is not a number and was kept as text.`);
  return text;
}

/** A further column of dates is only text for the report, so one that cannot be read stays as typed. */
function datesOrNothing(table: Table<string>, rows: readonly number[], column: number): (string | undefined)[] {
  const texts = rows.map((row) => textAt(table.grid, row, column));
  try {
    return readDates(texts, (index) => table.whereColumn(rows[index], column), table.reading.options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    table.reading.guessed(error, `The column was kept as text. ${error.problem} ${error.remedy}`);
    return [];
  }
}
