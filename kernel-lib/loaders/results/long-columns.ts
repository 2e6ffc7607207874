/** Sorts the columns of a long table into what accompanies its results and what only describes them. */
import { range } from "../grid/grid";
import { quote, quoteList } from "../reading";
import type { Table } from "../tables/table";
import { accompany, type Companions } from "./companions";
import { LIMIT_ROLES, limitNamedIn, roleNamed, type CompanionRole } from "./roles";
import { suspectTexts, textsOf, useOfColumn } from "./long-column-use";

export interface LongColumns {
  companions: Companions;
  /** The columns that change no result, each with a test for those of its texts that might, and so stay unread. */
  descriptions: { column: number; isSuspect?: (text: string) => boolean }[];
  /** Tracebook's own verdict on each result, and the remarks on it. */
  status?: number;
  remarks?: number;
  dilution?: number;
  /** Says of a result and its rerun which one the laboratory reports. */
  reportable?: number;
}

/** A column of `<`, `U` or units counts under any header: to overlook it would change results. */
export function readLongColumns(table: Table<string>): LongColumns {
  const { grid, reading, headers } = table;
  const found: LongColumns = { companions: {}, descriptions: [] };
  const { companions } = found;
  const fields = new Map(Object.entries(table.columns).map(([field, column]) => [column, field]));
  const limitUnits: number[] = [];
  const further = range(0, grid.width).filter(
    (column) => !["sample", "analyte", "value"].includes(fields.get(column) ?? ""),
  );

  for (const column of further.sort((a, b) => Number(fields.has(b)) - Number(fields.has(a)))) {
    const { text: header = "", unit = "", key = "" } = headers[column] ?? {};
    const byHeader = fields.get(column) as CompanionRole | undefined;
    const isSettled = byHeader === "unit" || (byHeader && roleNamed(header, reading.options.columns));
    const texts = isSettled ? [] : textsOf(table, column);
    const use = isSettled ? byHeader : useOfColumn(table, column, texts, companions, byHeader);
    if (use === "unread") continue;
    if (use === "limit unit") limitUnits.push(column);
    else if (use === "status" || use === "dilution" || use === "reportable" || use === "description") {
      if (use !== "description") found[use] = column;
      if (key === "remarks") found.remarks = column;
      const isSuspect = use === "description" && !byHeader ? suspectTexts(table, column, texts) : undefined;
      found.descriptions.push({ column, isSuspect });
    } else {
      accompany(companions, use, { column, unit, header }, reading.options.flags);
      const what = use === "flag" ? "flags" : use === "detected" || use === "censored" ? `answer to "${use}?"` : use;
      if (use !== byHeader)
        reading.guessed(table.whereColumn(table.headerRow, column), `The column was read as the results' ${what}.`);
    }
  }
  assignLimitUnits(table, limitUnits, found);
  const unused = found.descriptions.map(({ column }) => headers[column]?.text ?? "").filter(Boolean);
  if (unused.length > 0) {
    const used = `The results are those under ${quote(headers[table.columns.value ?? 0].text)}.`;
    reading.skipped(table.where(table.headerRow), `${used} These columns only describe them: ${quoteList(unused)}.`);
  }
  return found;
}

/** A column of units belongs to the limit that it names. One alone holds for all limits that state none. */
function assignLimitUnits(
  { headers }: Table<string>,
  columns: number[],
  { companions, descriptions }: LongColumns,
): void {
  const unused = new Set(columns);
  for (const role of LIMIT_ROLES) {
    const limit = companions[role];
    if (!limit) continue;
    const named = columns.find((column) => limitNamedIn(headers[column].text) === role);
    const next = columns.find((column) => column - 1 === limit.column);
    const column = named ?? next ?? (columns.length === 1 && !limit.unit ? columns[0] : undefined);
    if (column === undefined) continue;
    limit.unitAt = { column };
    unused.delete(column);
  }
  for (const column of unused) descriptions.push({ column });
}
