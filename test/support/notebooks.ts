import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Cell, newNotebook, type Notebook } from "../../lab/notebook/notebook";

export const code = (source: string, more: Partial<Cell> = {}): Cell => ({
  cell_type: "code",
  source,
  metadata: {},
  execution_count: null,
  outputs: [],
  ...more,
});
export const parameters = (source: string) => code(source, { metadata: { tags: ["parameters"] } });
export const markdown = (source: string): Cell => ({ cell_type: "markdown", source, metadata: {} });

export function notebookOf(...cells: Cell[]): Notebook {
  return { ...newNotebook(), cells: cells.map((cell, index) => ({ ...cell, id: `cell-${index}` })) };
}

export function writeNotebook(file: string, ...cells: Cell[]) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(notebookOf(...cells)));
  return file;
}

export const outputsIn = (file: string) =>
  (JSON.parse(readFileSync(file, "utf8")) as Notebook).cells.flatMap((cell) => cell.outputs ?? []);

/** All that a notebook's cells have printed. */
export const printedIn = (file: string) =>
  outputsIn(file)
    .flatMap((output) => (output.output_type === "stream" ? output.text : []))
    .join("");

/** A cell that shows three points, at heights of 11, 47 and 23. */
export const PLOT_CELL = `import { show } from "tracebook";
show({ data: [{ type: "scatter", mode: "markers", x: [1, 2, 3], y: [11, 47, 23] }], layout: { height: 300 } });`;

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  // In a container, an orphan that has ended may never be cleared away.
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return true;
  }
}
