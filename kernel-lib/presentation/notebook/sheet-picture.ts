import { distinct, groupBy } from "../../collections";
import { tableOfRows, type Table } from "../tables/table";
import { count } from "../text/numbers";
import { listOf } from "../text/words";

/** What became of a sheet's cells, as `loadResults` gives it. */
export interface AccountOfSheet {
  sheet?: string;
  columns: { column: string; use: string }[];
  excerpt: { row: number; cells: { column: string; text: string; use: string }[] }[];
  unread: number;
}

const LONGEST_TEXT = 16;
const MOST_COLUMNS_NAMED = 10;

const shortened = (text: string): string => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text);

/**
 * A sheet in small, with what each column was read as above it. A cell that became something else says so itself,
 * unless most of its row did.
 */
export function sheetPicture({ sheet, columns, excerpt, unread }: AccountOfSheet): Table {
  const letters = new Set(excerpt.flatMap(({ cells }) => cells.map(({ column }) => column)));
  const shown = columns.filter(({ column }) => letters.has(column));
  const useOf = new Map(shown.map(({ column, use }) => [column, use]));
  const rows = excerpt.map(({ row, cells }) => {
    const others = cells.filter(({ column, use }) => use !== useOf.get(column) && use !== "unread");
    const [[commonest, alike] = ["", []]] = [...groupBy(others, ({ use }) => use)].sort(
      ([, a], [, b]) => b.length - a.length,
    );
    const ofRow = 2 * alike.length >= cells.length && !cells.some(({ use }) => use === "result") ? commonest : "";
    const texts = shown.map(({ column }) => {
      const cell = cells.find((cell) => cell.column === column);
      if (!cell) return "";
      if (cell.use === "unread") return { status: "warning", text: shortened(cell.text) };
      return cell.use === (ofRow || useOf.get(column)) ? shortened(cell.text) : `${shortened(cell.text)} [${cell.use}]`;
    });
    return [`${row}${ofRow && ` [${ofRow}]`}`, ...texts];
  });
  const hidden = columns.filter(({ column }) => !letters.has(column));
  const further = distinct(hidden.map(({ use }) => use)).map((use) => {
    const own = hidden.filter((column) => column.use === use).map(({ column }) => column);
    return `${listOf(own, MOST_COLUMNS_NAMED)} [${use}]`;
  });
  const notes = [
    unread > 0 ? `▲ Not understood: ${count(unread, "cell")}.` : "Every filled cell is accounted for.",
    ...(further.length > 0 ? [`Columns not shown: ${further.join("; ")}.`] : []),
  ];
  const title = `How ${sheet === undefined ? "the table" : `sheet "${sheet}"`} was read`;
  return tableOfRows(["Row", ...shown.map(({ column, use }) => `${column} [${use}]`)], rows, { title, notes });
}
