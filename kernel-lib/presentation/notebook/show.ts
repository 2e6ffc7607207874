import { wrongArgument } from "../arguments";
import { calculationHtml, calculationText } from "../calculation/steps";
import { isList, isRecord } from "../../collections";
import { isFigure, type Figure } from "../figures/figure";
import { displayBundle, figureBundle, type MimeBundle } from "../kernel-display";
import { isReview, reviewBundle } from "../review/bundle";
import { cellText } from "../tables/cells";
import { notebookBlock, tableHtml } from "../tables/html";
import { splitToFit } from "../tables/split";
import { isTable, type Table } from "../tables/table";
import { tableText } from "../tables/text";
import { escapeHtml, escapeTerminal } from "../text/escape";
import { SIMULATED } from "../text/words";
import { generalBlocks } from "./general-view";
import { knownBlocks, type Block } from "./views";

/** More rows than anyone reads in a notebook, and few enough to keep it quick. */
const NOTEBOOK_ROWS = 100;
const MOST_ROWS_ON_REQUEST = 5000;

function tableBundle(table: Table): MimeBundle {
  const maxRows = Math.min(table.maxRows ?? NOTEBOOK_ROWS, MOST_ROWS_ON_REQUEST);
  const parts = splitToFit(table, maxRows).map((part) => tableHtml(part, { maxRows, inline: true }));
  return { "text/html": parts.join(""), "text/plain": tableText(table, { maxRows }) };
}

function describeFigure({ layout }: Figure): string {
  const { text = "", subtitle } = (layout.title ?? {}) as { text?: string; subtitle?: { text?: string } };
  const title = [text.trim(), subtitle?.text?.includes(SIMULATED) && SIMULATED].filter(Boolean).join(" · ");
  return escapeTerminal(title ? `Plot: ${title}` : "Plot");
}

function blockBundle(block: Block): MimeBundle {
  if (isFigure(block)) return figureBundle(block, describeFigure(block));
  if (isTable(block)) return tableBundle(block);
  return { "text/html": calculationHtml(block), "text/plain": calculationText(block) };
}

function lineBundle(text: string): MimeBundle {
  const html = notebookBlock(`<div style="white-space:pre-wrap">${escapeHtml(text)}</div>`);
  return { "text/html": html, "text/plain": text.split("\n").map(escapeTerminal).join("\n") };
}

function fitsOneLine(value: unknown): boolean {
  if (isList(value)) return value.length <= 40 && Array.from(value).every((item) => typeof item !== "object");
  return !isRecord(value) || value instanceof Set || Object.keys(value).sort().join() === "unit,value";
}

/** The outputs that {@link show} sends for a value. */
export function bundlesOf(value: unknown): MimeBundle[] {
  if (typeof value === "function" || value instanceof Promise) {
    throw wrongArgument("something to show", value, "show(plotRecoveries(evaluation))");
  }
  if (value == null || (isList(value) && value.length === 0)) return [lineBundle("Nothing to show.")];
  if (isReview(value)) return [reviewBundle(value)];
  const blocks = knownBlocks(value) ?? (fitsOneLine(value) ? undefined : generalBlocks(value));
  return blocks ? blocks.map(blockBundle) : [lineBundle(cellText(value))];
}

/**
 * Shows plots, tables, lists of records, DataFrames and any result of the library, one under the other.
 * Outside a notebook it prints them as text. Of a long table it shows the first 100 rows, and says so.
 */
export function show(...values: unknown[]): void {
  values.flatMap(bundlesOf).forEach((bundle) => displayBundle(bundle));
}
