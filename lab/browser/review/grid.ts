import type { ReviewCell } from "../../../kernel-lib/presentation/review/format";
import { STATUS_WORDS } from "../../../kernel-lib/presentation/text/words";
import { html, markOf } from "./nodes";

const STEPS: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export const nameOf = ({ analyte, sample }: ReviewCell): string => `${analyte} in ${sample}`;

/** Compounds down, samples across. It is one stop for Tab; the arrows choose a neighbour. */
export function resultGrid(
  cells: ReviewCell[],
  chosen: ReviewCell | undefined,
  choose: (cell: ReviewCell) => void,
): HTMLElement {
  const samples = [...new Set(cells.map(({ sample }) => sample))];
  const byAnalyte = new Map<string, (ReviewCell | undefined)[][]>();
  for (const cell of cells) {
    // A second result of the same name gets a line of its own.
    const [lines, column] = [byAnalyte.get(cell.analyte) ?? [], samples.indexOf(cell.sample)];
    const line = lines.find((one) => !one[column]) ?? lines[lines.push([]) - 1];
    line[column] = cell;
    byAnalyte.set(cell.analyte, lines);
  }
  const lines = [...byAnalyte.values()].flat();
  const nodes = new Map<ReviewCell | undefined, HTMLElement>();
  let current: HTMLElement | undefined;

  function mark(cell: ReviewCell | undefined): void {
    Object.assign(current ?? {}, { ariaSelected: "false", tabIndex: -1 });
    current = nodes.get(cell) ?? nodes.values().next().value;
    Object.assign(current ?? {}, { ariaSelected: String(nodes.has(cell)), tabIndex: 0 });
  }

  function pick(cell: ReviewCell): void {
    mark(cell);
    current!.focus();
    choose(cell);
  }

  function move(event: KeyboardEvent, line: number, column: number): void {
    const [down, right] = STEPS[event.key] ?? [0, 0];
    if (!down && !right && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    do [line, column] = [line + down, column + right];
    while (lines[line] && samples[column] !== undefined && !lines[line][column]);
    if (lines[line]?.[column]) pick(lines[line][column]!);
  }

  const rows = lines.map((line, place) => {
    const own = line.filter((cell) => cell !== undefined);
    // The usual unit stands at the head of the line, and any other beside its number.
    const uses = (unit: string): number => own.filter((cell) => cell.unit === unit).length;
    const [usual] = [...new Set(own.map(({ unit }) => unit))].sort((a, b) => uses(b) - uses(a));
    const header = html("th", { scope: "row" }, own[0].analyte, html("small", {}, ` ${usual}`));
    const entries = samples.map((_, column) => {
      const cell = line[column];
      if (!cell) return html("td");
      const label = `${nameOf(cell)}: ${cell.text} ${cell.unit}, ${STATUS_WORDS[cell.status].slice(2)}${cell.decided ? ", with a decision" : ""}`;
      const attributes = {
        role: "gridcell",
        tabindex: -1,
        "data-status": cell.status,
        "aria-label": label,
        "data-name": nameOf(cell),
      };
      const unit = cell.unit !== usual && /\d/.test(cell.text) && html("small", {}, ` ${cell.unit}`);
      const node = html("td", attributes, html("i", {}, markOf(cell.status)), cell.decided && "✎ ", cell.text, unit);
      node.onclick = () => pick(cell);
      node.onkeydown = (event) => move(event, place, column);
      nodes.set(cell, node);
      return node;
    });
    return html("tr", {}, header, ...entries);
  });
  mark(chosen);
  const head = html("tr", {}, html("th"), ...samples.map((sample) => html("th", { scope: "col" }, sample)));
  return html("table", { role: "grid", "aria-label": "Results" }, html("thead", {}, head), html("tbody", {}, ...rows));
}
