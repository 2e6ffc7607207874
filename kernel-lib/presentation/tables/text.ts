import { escapeTerminal } from "../text/escape";
import { SIMULATED } from "../text/words";
import { drawTable, type WarnedTable } from "./cells";

/** One longer cell must not push the columns of every other row apart. */
const WIDEST_COLUMN = 60;

/** A table as aligned plain text, for a terminal. Rows beyond `maxRows` (default 200) are left out, with a note. */
export function tableText(table: WarnedTable, { maxRows = 200 }: { maxRows?: number } = {}): string {
  const { rows, numeric, notes } = drawTable(table, maxRows);
  const headers = numeric.map((_, index) => escapeTerminal(table.columns[index]));
  const texts = rows.map((row) => row.map((cell) => escapeTerminal(cell.text)));
  const widths = headers.map((header, index) =>
    texts.reduce((widest, row) => Math.max(widest, Math.min(row[index].length, WIDEST_COLUMN)), header.length),
  );
  const line = (cells: string[]): string =>
    cells
      .map((text, index) => (numeric[index] ? text.padStart(widths[index]) : text.padEnd(widths[index])))
      .join("  ")
      .trimEnd();
  const head = headers.some(Boolean) ? [headers, widths.map((width) => "-".repeat(width))] : [];
  const grid = rows.length ? [...head, ...texts].map(line) : ["None."];
  const caption = escapeTerminal([table.title, table.simulated && SIMULATED].filter(Boolean).join(" · "));
  const warnings = (table.warnings ?? []).map((warning) => escapeTerminal(`▲ ${warning}`));
  return [...(caption ? [caption] : []), ...warnings, ...grid, ...notes.map(escapeTerminal)].join("\n");
}
