import { homedir } from "node:os";
import { dirname, sep } from "node:path";
import { packageFolder } from "../../kernel-lib/package-folder";
import { unpack } from "../../kernel-lib/presentation/review/bundle";
import { REVIEW_MIME_TYPE, type StoredReview } from "../../kernel-lib/presentation/review/format";
import { type Cell, joined, type Notebook, type Output } from "./notebook";

const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;
const RELATIVE_TOLERANCE = 1e-9;
/** What is left of an exact zero, such as the residual of a perfect fit. */
const ABSOLUTE_TOLERANCE = 1e-12;
const MACHINE_PATH = /(?<![\w./<-])(\/(home|Users|tmp|root|private|var|mnt|opt|usr)\/|[A-Z]:\\\\\w)[^\s"<]*/;

const asJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** Finds a path in JSON text, but not in the middle of another, nor in a unit such as pg/g. */
function wholePath(path: string): RegExp {
  const literal = asJson(path).replace(/[^\w]/g, "\\$&");
  return new RegExp(`(?<=[\\s"'(>=]|\\\\n)${literal}${path.endsWith(sep) ? "" : "(?![\\w-])"}`, "g");
}

/** Rewrites paths in outputs: those given as parameters as they were typed, and our own from the package's folder. */
export function withoutMachinePaths(notebook: Notebook, typedPaths: Map<string, string>): Notebook {
  const replacements = [...typedPaths, [packageFolder() + sep, ""]]
    .filter(([full]) => full !== dirname(full))
    .sort(([a], [b]) => b.length - a.length);
  const cells = notebook.cells.map((cell) => {
    if (!cell.outputs) return cell;
    let text = JSON.stringify(cell.outputs);
    for (const [full, short] of replacements) text = text.replace(wholePath(full), () => asJson(short));
    return { ...cell, outputs: JSON.parse(text) };
  });
  return { ...notebook, cells };
}

/** What is wrong with a notebook's stored outputs, against those of a fresh run: one sentence a fault. */
export function storedOutputFaults(stored: Notebook, fresh: Notebook): string[] {
  return stored.cells.flatMap((cell, index) => {
    const storedText = outputText(cell);
    const path = MACHINE_PATH.exec(storedText.replace(/(?<!\\)\\n/g, " "))?.[0] ?? ownFolderIn(storedText);
    if (path) return `cell ${index + 1} stores a path of one machine: ${path}`;
    const difference = firstDifference(storedText, outputText(fresh.cells[index]));
    return difference ? `cell ${index + 1} is stale: ${difference}` : [];
  });
}

function ownFolderIn(text: string): string | undefined {
  return [packageFolder(), homedir()].find((folder) => folder.length > 3 && text.includes(asJson(folder + sep)));
}

/** A cell's outputs as text that does not depend on which program saved them. */
function outputText({ outputs = [] }: Cell): string {
  const content = (output: Output): unknown => {
    if (output.output_type === "stream") return joined(output.text);
    if (output.output_type === "error") return output.evalue;
    return Object.entries(output.data)
      .map(
        ([type, value]) => [type, type === REVIEW_MIME_TYPE ? unpack((value as StoredReview).packed) : value] as const,
      )
      .map(([type, value]) => [type, type.endsWith("json") ? value : joined(value as string)])
      .sort(([a], [b]) => String(a).localeCompare(String(b)));
  };
  const sortKeys = (_key: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return JSON.stringify(outputs.map(content), sortKeys);
}

function firstDifference(stored: string, fresh: string): string | undefined {
  // Splitting leaves text at the even places and numbers at the odd ones.
  const [before, now] = [stored.split(NUMBER), fresh.split(NUMBER)];
  const agree = (index: number): boolean =>
    before[index] === now[index] || (index % 2 === 1 && nearlyEqual(Number(before[index]), Number(now[index])));
  const place = (before.length > now.length ? before : now).findIndex((_, index) => !agree(index));
  if (place < 0) return undefined;
  const [storedRest, freshRest] = [before.slice(place).join(""), now.slice(place).join("")];
  const shared = place % 2 === 1 ? 0 : [...storedRest].findIndex((letter, index) => letter !== freshRest[index]);
  const excerpt = (text: string): string => text.slice(Math.max(0, shared - 20), shared + 40);
  return `it stores «${excerpt(storedRest)}» where a run gives «${excerpt(freshRest)}»`;
}

function nearlyEqual(a: number, b: number): boolean {
  if (Number.isInteger(a) && Number.isInteger(b)) return a === b;
  return Math.abs(a - b) <= Math.max(RELATIVE_TOLERANCE * Math.abs(a), ABSOLUTE_TOLERANCE);
}
