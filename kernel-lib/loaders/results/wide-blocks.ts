import { isUnit, unitOf } from "../cells/unit-text";
import { range, rowTexts, textAt } from "../grid/grid";
import { readHeader } from "../tables/header";
import { COMPOUND, SAMPLE } from "../tables/vocabulary";
import { MeasurementReader } from "./measurement-reader";
import { isKnownResult, type Line, type WideView } from "./wide-lines";

/** One table of a sheet: the lines before its first analyte, those up to its last, and those after. */
export interface Block {
  before: Line[];
  body: Line[];
  after: Line[];
}

const namesSomething = ({ text }: Line): boolean => [...COMPOUND, ...SAMPLE].includes(readHeader(text).key);

/** Splits tables that stand one under another, each with its own header and perhaps its own samples. */
export function splitBlocks(wide: WideView, lines: Line[]): Block[] {
  const first = wide.isByHeader ? lines.findIndex(namesSomething) : -1;
  const isAnalyte = (line: Line, index: number): boolean =>
    wide.isByHeader
      ? index > first && line.label.kind === "unknown" && line.text !== "" && !line.isBare && holdsResult(wide, line)
      : isKnownResult(line);
  const blocks: Block[] = [];
  let pending: Line[] = [];
  let seen = new Set<string>();

  lines.forEach((line, index) => {
    if (!isAnalyte(line, index)) {
      pending.push(line);
      return;
    }
    const block = blocks.at(-1);
    const start = block ? headerStart(wide, block, pending, seen.has(line.label.name)) : 0;
    if (block && start === undefined) {
      block.body.push(...pending, line);
    } else {
      if (block) block.after = pending.slice(0, start);
      blocks.push({ before: pending.slice(start), body: [line], after: [] });
      seen = new Set();
    }
    seen.add(line.label.name);
    pending = [];
  });
  if (blocks.length > 0) blocks[blocks.length - 1].after = pending;
  return blocks;
}

function holdsResult({ view, labelColumn }: WideView, { row }: Line): boolean {
  return range(labelColumn + 1, Math.min(view.width, labelColumn + 50)).some((column) => {
    const cell = view.cell(row, column);
    return cell !== "" && MeasurementReader.isResult(cell);
  });
}

/** Where among the lines between two analytes a new header starts, if one does. The same header again is not new. */
function headerStart(wide: WideView, block: Block, between: Line[], repeatsAnalyte: boolean): number | undefined {
  const { view, labelColumn } = wide;
  const cellsOf = ({ row }: Line): string[] =>
    rowTexts(view, row).map((text, column) => (column === labelColumn ? "" : text));
  const candidates = between.filter((line) => !line.isHeading && line.label.kind === "unknown" && !line.role);
  if (candidates.length === 0) return undefined;
  const earlier = block.before.map(cellsOf);
  const earlierTexts = new Set(earlier.flat());

  const isHeader = (line: Line): boolean => {
    const cells = cellsOf(line);
    const names = cells.filter((text) => text !== "" && !isUnit(unitOf(text)));
    if (names.length === 0) return false;
    if (repeatsAnalyte) return true;
    if (view.transposed || earlier.some((other) => other.join("\n").trimEnd() === cells.join("\n").trimEnd()))
      return false;
    const isText = names.every((text) => !MeasurementReader.isResult(text));
    return (
      namesSomething(line) ||
      (isText &&
        (textAt(view, line.row, labelColumn) === "" || names.every((text) => earlierTexts.has(text))) &&
        names.some((text) => earlierTexts.has(text)))
    );
  };
  if (!candidates.some(isHeader)) return undefined;
  const lastOfPrevious = between.findLastIndex(
    ({ label, role }) => label.kind === "total" || label.kind === "standard" || (label.kind === "known" && role),
  );
  return Math.min(lastOfPrevious + 1, between.indexOf(candidates.find(isHeader) as Line));
}
