import { readFileSync } from "node:fs";
import { InputError } from "../../kernel-lib/input-error";
import { KERNEL_SPEC } from "../client/kernel-spec";

/** Text in a notebook file: one string, or its lines. */
export type Text = string | string[];

export type Output =
  | { output_type: "stream"; name: string; text: Text }
  | { output_type: "display_data" | "execute_result"; data: Record<string, unknown>; metadata: object }
  | { output_type: "error"; ename: string; evalue: string; traceback: string[] };

export interface Cell {
  cell_type: "code" | "markdown" | "raw";
  id?: string;
  metadata: { tags?: string[]; jupyter?: { source_hidden?: boolean }; [key: string]: unknown };
  source: Text;
  attachments?: Record<string, Record<string, Text>>;
  execution_count?: number | null;
  outputs?: Output[];
}

/** A notebook in Jupyter's format, version 4. */
export interface Notebook {
  cells: Cell[];
  metadata: { kernelspec?: { language?: string; name?: string }; [key: string]: unknown };
  nbformat: number;
  nbformat_minor: number;
}

export const joined = (text: Text): string => (Array.isArray(text) ? text.join("") : text);

export const splitLines = (text: Text): string[] => joined(text).match(/[^\n]*\n|[^\n]+/g) ?? [];

export function newNotebook(): Notebook {
  return { cells: [], metadata: { kernelspec: KERNEL_SPEC }, nbformat: 4, nbformat_minor: 5 };
}

export function readNotebook(file: string): Notebook {
  return parseNotebook(readFileSync(file, "utf8"), file);
}

export function parseNotebook(text: string, file: string): Notebook {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw notANotebook(file, "it is not complete JSON");
  }
  return checkedNotebook(value, file);
}

/** A value as a notebook, once it is seen to have the shape of one. */
export function checkedNotebook(value: unknown, file: string): Notebook {
  const notebook = value as Partial<Notebook> | null;
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    throw notANotebook(file, "it is not in version 4 of Jupyter's format");
  }
  const isText = (text: unknown): boolean => [text].flat().every((line) => typeof line === "string");
  const cells = notebook.cells.map((cell, index) => {
    if (typeof cell?.cell_type !== "string" || !isText(cell.source)) {
      throw notANotebook(file, `cell ${index + 1} has no type or no source`);
    }
    return { ...cell, metadata: { ...cell.metadata } };
  });
  return {
    ...notebook,
    cells,
    metadata: { ...notebook.metadata },
    nbformat: 4,
    nbformat_minor: notebook.nbformat_minor ?? 4,
  };
}

function notANotebook(file: string, reason: string): InputError {
  const remedy = "Choose an .ipynb file as the lab or Jupyter saves it.";
  return new InputError({ file, problem: `This cannot be read as a notebook: ${reason}.`, remedy });
}

/** The text of a notebook's file, laid out as Jupyter does, but with each figure's arrays on one line to stay small. */
export function notebookText(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => ({ ...cell, source: splitLines(cell.source) }));
  const indented = JSON.stringify({ ...notebook, cells }, null, 1);
  // Only the values of an output's MIME types are nested this deep. Lists of text lines keep a line each.
  const deepObject = /^( {6}"[^"\n]+json": )\{\n[^]*?\n {6}\}/gm;
  const compact = (block: string, key: string): string => key + JSON.stringify(JSON.parse(block.slice(key.length)));
  return `${indented.replace(deepObject, compact)}\n`;
}
