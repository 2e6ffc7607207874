import type { Status } from "../../quantification/evaluation";
import { escapeHtml } from "../text/escape";
import { NO_VALUE } from "../text/numbers";
import { SIMULATED } from "../text/words";
import { drawTable, type DrawnCell, type WarnedTable } from "./cells";
import type { Table } from "./table";

export interface TableHtmlOptions {
  /** Further rows are left out, and a note says so. Default 2,000. */
  maxRows?: number;
  /** Styles stand on the elements, since Jupyter strips style sheets. Default false: the page has the styles. */
  inline?: boolean;
  /** Ready HTML for one more cell at the end of each row. */
  lastCell?: (row: number) => string;
}

/** Dark text on a pale ground, legible in a light or a dark theme and on paper. */
export const STATUS_CSS: Record<Status, string> = {
  pass: "color:#00553e;background-color:#e2f4ee",
  warning: "color:#5f4100;background-color:#fdf0d0",
  fail: "color:#8c2f00;background-color:#fde2d3;font-weight:bold",
  "not-evaluated": "color:#444444;background-color:#ececec",
};

/** A table of up to so many rows fits on a page of paper, and is not broken over two. */
const MOST_ROWS_UNBROKEN = 50;
/** Shorter text, such as a compound's name, is never broken over two lines. */
const LONGEST_UNBROKEN = 28;
const LONGEST_UNBROKEN_HEADER = 10;
/** Where room is short, as on paper or in a notebook, a few words or a rule's id may be broken too. */
const A_FEW_WORDS = /^(?=.{16}).*[a-z][ -][a-z]/;

function cellHtml(tag: "td" | "th", { text, status }: DrawnCell, numeric: boolean, inline: boolean): string {
  const isLong = text.length > (tag === "td" ? LONGEST_UNBROKEN : LONGEST_UNBROKEN_HEADER);
  const isWords = !isLong && !status && A_FEW_WORDS.test(text);
  const look = inline
    ? [
        `text-align:${numeric ? "right" : "left"}`,
        !isLong && !isWords && "white-space:nowrap",
        status && STATUS_CSS[status],
      ]
    : [numeric && "number", isLong && "long", isWords && "words", status];
  const value = look.filter(Boolean).join(inline ? ";" : " ");
  // The names of a co-elution may stand on a line each.
  const content = isLong ? escapeHtml(text).replace(/(?<=[a-z]{4})\/(?=[A-Z])/g, "/<wbr>") : escapeHtml(text);
  return `<${tag}${value && ` ${inline ? "style" : "class"}="${value}"`}>${content}</${tag}>`;
}

/** HTML as a notebook's output. The classes keep MathJax from reading users' dollar signs as a formula. */
export function notebookBlock(html: string): string {
  return `<div class="tracebook tex2jax_ignore mathjax_ignore" style="margin:4px 0 12px">${html}</div>`;
}

/** The line above a table: its title, and the label of simulated data. */
export function captionHtml({ title, simulated }: { title?: string; simulated?: boolean }, inline = false): string {
  const parts = [title && `<strong>${escapeHtml(title)}</strong>`, simulated && `<em>${SIMULATED}</em>`];
  const caption = parts.filter(Boolean).join(" · ");
  return caption && `<div ${inline ? 'style="margin-bottom:4px"' : 'class="caption"'}>${caption}</div>`;
}

export function notesHtml(notes: readonly string[], inline = false): string {
  const look = inline ? 'style="font-size:90%;margin-top:3px"' : 'class="note"';
  return notes.map((note) => `<div ${look}>${escapeHtml(note)}</div>`).join("");
}

function warningsHtml({ warnings = [] }: WarnedTable): string {
  const style = `${STATUS_CSS.warning};padding:3px 6px;margin-bottom:3px`;
  return warnings.map((warning) => `<div style="${style}">▲ ${escapeHtml(warning)}</div>`).join("");
}

/** In a table of many columns, a last column of remarks would be squeezed to a word a line. */
function hasRemarksBelow({ columns }: Table, rows: DrawnCell[][]): boolean {
  const isLong = (row: DrawnCell[]): boolean => row[columns.length - 1]?.text.length > LONGEST_UNBROKEN;
  return columns.length >= 7 && columns.at(-1) === "Remarks" && rows.some(isLong);
}

function remarkRowHtml({ text }: DrawnCell, columns: number, inline: boolean): string {
  if (text === "" || text === NO_VALUE) return "";
  const look = inline ? ' style="text-align:left;font-style:italic"' : "";
  return `<tr class="remark"><td></td><td colspan="${columns - 1}"${look}>↳ ${escapeHtml(text)}</td></tr>`;
}

/** A table as HTML. All text is escaped. */
export function tableHtml(
  table: WarnedTable,
  { maxRows = 2000, inline = false, lastCell }: TableHtmlOptions = {},
): string {
  const { rows, numeric, notes } = drawTable(table, maxRows);
  const remarksBelow = hasRemarksBelow(table, rows);
  const width = numeric.length - Number(remarksBelow);
  const cellsHtml = (tag: "td" | "th", cells: DrawnCell[]): string =>
    cells
      .slice(0, width)
      .map((cell, index) => cellHtml(tag, cell, numeric[index], inline))
      .join("");
  const headers =
    cellsHtml(
      "th",
      table.columns.map((text) => ({ text })),
    ) + (lastCell ? "<th></th>" : "");
  const head = table.columns.some(Boolean) ? `<thead><tr>${headers}</tr></thead>` : "";
  const body = rows.map((row, index) => {
    const last = lastCell ? `<td class="last">${lastCell(index)}</td>` : "";
    return `<tr>${cellsHtml("td", row)}${last}</tr>${remarksBelow ? remarkRowHtml(row[width], width, inline) : ""}`;
  });
  const opening = inline ? '<div style="overflow-x:auto"><table style="margin:0">' : '<div class="table"><table>';
  const grid = rows.length ? `${opening}${head}<tbody>${body.join("")}</tbody></table></div>` : "<div>None.</div>";
  const html = captionHtml(table, inline) + warningsHtml(table) + grid + notesHtml(notes, inline);
  return inline
    ? notebookBlock(html)
    : `<div class="${rows.length > MOST_ROWS_UNBROKEN ? "tall" : "whole"}">${html}</div>`;
}
