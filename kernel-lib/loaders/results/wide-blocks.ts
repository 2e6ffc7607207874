import { isUnit, unitOf } from "../cells/unit-text";
import { range, rowTexts } from "../grid/grid";
import { isPlainResult, isResult } from "./result-text";
import { isHeaderLine, isKnownResult, type Line } from "./wide-lines";
import type { WideView } from "./wide-view";

/** One table of a sheet: the lines before its first analyte, those up to its last, and those after. */
export interface Block {
  before: Line[];
  body: Line[];
  after: Line[];
  /** The lines of the body by which the table was found. */
  analytes: Line[];
}

const COLUMNS_SNIFFED = 50;

/** Splits tables that stand one under another, each with its own header and perhaps its own samples. */
export function splitBlocks(wide: WideView, lines: Line[]): Block[] {
  const headerRow = lines.find(isHeaderLine)?.row ?? 0;
  // Between a header and the same header again there are analytes, even if none of them is known.
  const top = lines.slice(0, lines.findIndex(isKnownResult)).filter(isHeaderLine);
  const again = wide.view.transposed ? undefined : top.findLast(({ text }) => text === top[0].text);
  const isUnknownAnalyte = (line: Line): boolean =>
    line.row > headerRow &&
    (wide.isByHeader || (line.row < (again?.row ?? 0) && !isHeaderLine(line))) &&
    mayBeAnalyte(wide, line);
  const isAnalyte = (line: Line): boolean => (isKnownResult(line) && !wide.isByHeader) || isUnknownAnalyte(line);
  const blocks: Block[] = [];
  let between: Line[] = [];
  let seen = new Set<string>();

  for (const line of lines) {
    if (!isAnalyte(line)) {
      between.push(line);
      continue;
    }
    const block = blocks.at(-1);
    const start = block ? headerStart(wide, block, between, seen.has(line.label.name)) : 0;
    if (block && start === undefined) {
      block.body.push(...between, line);
      block.analytes.push(line);
    } else {
      if (block) block.after = between.slice(0, start);
      blocks.push({ before: between.slice(start), body: [line], after: [], analytes: [line] });
      seen = new Set();
    }
    seen.add(line.label.name);
    between = [];
  }
  if (blocks.length > 0) blocks[blocks.length - 1].after = between;
  return blocks;
}

/** A block that lists its analytes again and again is a long table whose columns were not recognised. */
export function isLongInDisguise({ analytes }: Block): boolean {
  return 2 * new Set(analytes.map(({ label }) => label.name)).size <= analytes.length;
}

function mayBeAnalyte({ view, labelColumn }: WideView, { row, text, label, isBare }: Line): boolean {
  const columns = range(labelColumn + 1, labelColumn + COLUMNS_SNIFFED);
  return (
    text !== "" && label.kind === "unknown" && !isBare && columns.some((column) => isResult(view.cell(row, column)))
  );
}

/** Where among the lines between two analytes a new header starts, if one does. The same header again is not new. */
function headerStart(wide: WideView, block: Block, between: Line[], repeatsAnalyte: boolean): number | undefined {
  const candidates = between.filter(({ isHeading, label, role }) => !isHeading && label.kind === "unknown" && !role);
  if (candidates.length === 0 || wide.view.transposed) return undefined;
  const namesIn = ({ row }: Line): string[] =>
    rowTexts(wide.view, row).map((text, column) => (column === wide.labelColumn || isUnit(unitOf(text)) ? "" : text));
  const earlierHeaders = block.before.map(namesIn);
  const earlierNames = new Set(earlierHeaders.flat());
  const joined = (names: string[]): string => names.join("\n").trimEnd();

  const header = candidates.find((line) => {
    const names = namesIn(line);
    const filled = names.filter(Boolean);
    if (filled.length === 0) return false;
    if (repeatsAnalyte) return true;
    const isSameAgain = earlierHeaders.some((earlier) => joined(earlier) === joined(names));
    // An analyte that is not known may share a flag or a remark with a line above, but not in a column of results.
    const isAboveResults = (column: number): boolean =>
      block.analytes.some(({ row }) => isPlainResult(wide.view.cell(row, column)));
    const namesKnownSample = names.some(
      (name, column) => name !== "" && earlierNames.has(name) && !isResult(name) && isAboveResults(column),
    );
    return !isSameAgain && (isHeaderLine(line) || namesKnownSample);
  });
  if (!header) return undefined;
  const lastOfPrevious = between.findLastIndex(({ label }) => label.kind !== "unknown" && label.kind !== "property");
  // Figures that go on without a gap are the earlier table's, whatever their label.
  const lastRow = block.body[block.body.length - 1].row;
  const gap = between.findIndex((line, index) => line.row !== lastRow + 1 + index || !mayBeAnalyte(wide, line));
  return Math.min(Math.max(lastOfPrevious + 1, gap < 0 ? between.length : gap), between.indexOf(header));
}
