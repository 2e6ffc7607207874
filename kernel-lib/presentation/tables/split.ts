import { distinct, extent } from "../../collections";
import { drawTable } from "./cells";
import type { Table } from "./table";

/** About as many characters fit across a notebook. */
const ROOM = 118;
const PADDING = 2.5;
/** Longer text wraps. */
const WIDEST_UNBROKEN = 20;
const MOST_PARTS = 3;

/**
 * A table that is too wide for a notebook, in parts that each repeat its first column and a unit beside that.
 * Columns beyond the edge would be overlooked, since a browser may show no scroll bar.
 */
export function splitToFit(table: Table, maxRows: number): Table[] {
  const { columns, notes = [] } = table;
  if (columns.length < 8 || columns.at(-1) === "Remarks") return [table];
  const { rows, numeric } = drawTable(table, maxRows);
  const widths = numeric.map((_, index) => {
    const lengths = [...columns[index].split(" "), ...rows.map((row) => row[index].text)].map((text) => text.length);
    return Math.min(extent(lengths)[1], WIDEST_UNBROKEN) + PADDING;
  });
  const total = (part: number[]): number => part.reduce((sum, width) => sum + width, 0);
  const repeated = columns[1] === "Unit" ? 2 : 1;
  const parts = Math.ceil(total(widths.slice(repeated)) / (ROOM - total(widths.slice(0, repeated))));
  if (parts <= 1) return [table];
  // Parts can be matched up only if the first column tells the rows apart.
  const isKeyed = table.rows.length <= maxRows && distinct(rows.map(([first]) => first.text)).length === rows.length;
  if (parts > MOST_PARTS || !isKeyed)
    return [{ ...table, notes: ["If columns are cut off, scroll sideways.", ...notes] }];

  const perPart = Math.ceil((columns.length - repeated) / parts);
  return Array.from({ length: parts }, (_, part) => {
    const start = repeated + part * perPart;
    const pick = <Item>(items: Item[]): Item[] => [...items.slice(0, repeated), ...items.slice(start, start + perPart)];
    return {
      ...table,
      title: part === 0 ? table.title : `${table.title ?? "The table"}, continued`,
      columns: pick(columns),
      rows: table.rows.map(pick).filter((row) => part === 0 || row.slice(repeated).some((cell) => cell != null)),
      notes: part === parts - 1 ? notes : [],
    };
  });
}
