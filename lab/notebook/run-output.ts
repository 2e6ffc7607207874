import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import type { OutputKind } from "../../kernel-lib/files/write-output";
import { type Cell, joined, readNotebook } from "./notebook";

/** What `run` writes: the executed copy of a notebook, and its page. */
export const RUN_OUTPUT: OutputKind = {
  name: "run",
  isOfFirstRelease: (path) => (path.endsWith(".html") ? firstPage(path) !== undefined : isFirstCopy(path)),
};

export const pageOf = (notebook: string): string => `${notebook.replace(/\.ipynb$/, "")}.html`;

/** The cells of a page that release 0.1.0 made, as HTML. */
function firstPage(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const [, cells, madeFrom] =
    /<main>\n(.*)\n<\/main>\n<footer>Made from ([^<]*) by Tracebook 0\.1\.0<\/footer>/s.exec(
      readFileSync(path, "utf8"),
    ) ?? [];
  return madeFrom && pageOf(textOf(madeFrom)) === basename(path) ? cells : undefined;
}

/** That release left no mark in a copy. But its page lies beside it, and shows the same cells unless it was edited. */
function isFirstCopy(path: string): boolean {
  const page = firstPage(pageOf(path));
  if (page === undefined) return false;
  let cells: Cell[];
  try {
    cells = readNotebook(path).cells.filter(({ source }) => joined(source).trim() !== "");
  } catch {
    return false;
  }
  const sections = page.split(/^(?=<section(?: class="(?:prose|cell)")?>)/m).filter((section) => section.trim() !== "");
  return sections.length === cells.length && cells.every((cell, index) => isShownIn(sections[index], cell));
}

function isShownIn(html: string, { cell_type, source }: Cell): boolean {
  if (cell_type !== "markdown") return textOf(html).includes(joined(source).trim());
  // Addresses of links, numbers of lists and languages of code are not shown as they were typed.
  const prose = joined(source).replace(/\]\([^)]*\)|^\s*\d+[.)] |^```.*/gm, " ");
  return (prose.match(/[\p{L}\p{N}]+/gu) ?? []).every((word) => html.includes(word));
}

const ENTITIES: Partial<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

function textOf(html: string): string {
  return html
    .replace(/<[^>]*>/g, "")
    .replace(/&(?:#(x?[\da-f]{1,4})|(\w+));/gi, (whole, number?: string, name?: string) =>
      number ? String.fromCharCode(Number(`0${number}`)) : (ENTITIES[name!] ?? whole),
    );
}
