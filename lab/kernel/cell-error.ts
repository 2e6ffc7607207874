import { inspect } from "node:util";
import type { Diagnostic } from "tslab/dist/converter";
import { plainMessage } from "../failure";

/** An error as the Jupyter protocol carries it. A notebook shows the `traceback`. */
export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

const UNKNOWN_NAME = 2304;
const MOST_DIAGNOSTICS = 8;

const cellError = (ename: string, evalue: string): CellError => ({ ename, evalue, traceback: evalue.split("\n") });

export const INTERRUPTED = cellError("Interrupted", "The cell was interrupted.");
export const MOVED = cellError(
  "Moved",
  "The notebook was moved. To import files from its new folder, choose Kernel, Restart Kernel and Run All Cells.",
);

/** What a cell threw, in words and without the stack, whose lines are those of compiled code. */
export function thrownError(error: unknown): CellError {
  if (!(error instanceof Error)) return cellError("Error", typeof error === "string" ? error : inspect(error));
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED" || error.message === "Interrupted asynchronously") return INTERRUPTED;
  const described = cellError(error.name, plainMessage(error) ?? `${error.name}: ${error.message}`);
  return process.env.TRACEBOOK_STACK ? { ...described, traceback: [inspect(error)] } : described;
}

/** Why a cell did not compile, quoting each line at fault. */
export function compileError(diagnostics: Diagnostic[], source: string): CellError {
  const lines = source.split(/\r?\n/);
  const complaints = diagnostics.slice(0, MOST_DIAGNOSTICS).map(({ fileName, start, messageText }, index) => {
    // The reasons behind a complaint follow it, with the same place.
    if (start === diagnostics[index - 1]?.start) return `  ${messageText}`;
    if (fileName) return `${fileName}, line ${start.line + 1}: ${messageText}`;
    return `Line ${start.line + 1}: ${(lines[start.line] ?? "").trim()}\n  ${messageText}`;
  });
  if (diagnostics.some(({ code }) => code === UNKNOWN_NAME)) {
    complaints.push("Check the spelling, and run the cells above first: a name is known once its cell has run.");
  }
  return cellError("CompileError", ["The cell does not compile.", ...complaints].join("\n"));
}
