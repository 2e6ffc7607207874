import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type TypeScript from "@tslab/typescript-for-tslab";
import { InputError } from "../../kernel-lib/input-error";
import { joined, type Notebook } from "./notebook";

/** A variable that a cell tagged `parameters` declares, and where its default value stands. */
export interface Parameter {
  name: string;
  cellIndex: number;
  start: number;
  end: number;
  kind: "number" | "boolean" | "text" | "path" | "list" | "unknown";
}

export interface Parameterised {
  /** The notebook with the values as they were typed. */
  notebook: Notebook;
  /** The code to run for each changed cell. It has full paths, since cells run in the notebook's folder. */
  substitutes: Map<number, string>;
  /** Each full path, with the path as it was typed. */
  typedPaths: Map<string, string>;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NAMES_A_PATH = /^(file|folder|path|directory|dir)$|(File|Folder|Path|Directory|Dir)$/;
const NAMES_NO_PATH = /(method|scheme|sample|analyte|compound|unit|title|laboratory)(id|name)?$/i;

export function findParameters(notebook: Notebook): Parameter[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- large, and needed only with parameters
  const ts: typeof TypeScript = require("@tslab/typescript-for-tslab");
  return notebook.cells.flatMap((cell, cellIndex) => {
    if (cell.cell_type !== "code" || !cell.metadata.tags?.includes("parameters")) return [];
    const file = ts.createSourceFile("cell.ts", joined(cell.source), ts.ScriptTarget.Latest, true);
    const declarations = file.statements.filter(ts.isVariableStatement).flatMap((s) => s.declarationList.declarations);
    return declarations.flatMap(({ name, type, initializer }) => {
      if (!ts.isIdentifier(name) || !initializer) return [];
      const kind = kindOf(name.text, initializer.getText(), type?.getText() ?? "");
      return { name: name.text, cellIndex, start: initializer.getStart(), end: initializer.end, kind };
    });
  });
}

function kindOf(name: string, defaultValue: string, type: string): Parameter["kind"] {
  if (/^[[{]/.test(defaultValue) || type.includes("[]")) return "list";
  if (NUMBER.test(defaultValue.replaceAll("_", "")) || /^number\b/.test(type)) return "number";
  if (/^(true|false)\b/.test(defaultValue)) return "boolean";
  if (/^dataset\(/.test(defaultValue) || NAMES_A_PATH.test(name)) return "path";
  return /^["'`]/.test(defaultValue) || /^string\b/.test(type) ? "text" : "unknown";
}

/** Puts values from the command line in place of the defaults, so that what the cell derives from them follows. */
export function withParameters(
  notebook: Notebook,
  parameters: Parameter[],
  values: Map<string, string>,
): Parameterised {
  const cells = notebook.cells.map((cell) => ({ ...cell }));
  const [substitutes, typedPaths] = [new Map<number, string>(), new Map<string, string>()];
  // From the end, so that the places of the others hold.
  for (const parameter of parameters.toReversed()) {
    const typed = values.get(parameter.name);
    if (typed === undefined) continue;
    const { cellIndex, start, end } = parameter;
    const replaced = (code: string, value: string): string => code.slice(0, start) + value + code.slice(end);
    const value = parsed(parameter, typed);
    const toRun = typeof value === "string" && isPath(parameter, value) ? resolve(value) : value;
    if (toRun !== value) typedPaths.set(String(toRun), typed);
    const source = joined(cells[cellIndex].source);
    // As `any`, or the compiler would refuse a later comparison with any other value.
    substitutes.set(cellIndex, replaced(substitutes.get(cellIndex) ?? source, `${JSON.stringify(toRun)} as any`));
    cells[cellIndex].source = replaced(source, JSON.stringify(value));
  }
  return { notebook: { ...notebook, cells }, substitutes, typedPaths };
}

function isPath({ name, kind }: Parameter, value: string): boolean {
  if (value === "") return false;
  if (kind === "path" || /^\.\.?[\\/]/.test(value)) return true;
  // A method's id stays an id, although a folder of that name may be at hand.
  return existsSync(value) && !NAMES_NO_PATH.test(name);
}

function parsed({ name, kind }: Parameter, typed: string): unknown {
  const refuse = (expected: string): never => {
    throw new InputError({ place: `-p ${name}`, problem: `"${typed}" does not suit.`, remedy: `Give ${expected}.` });
  };
  if (kind === "text" || kind === "path") return typed;
  if (kind === "list") {
    try {
      const value: unknown = JSON.parse(typed);
      if (typeof value === "object" && value !== null) return value;
    } catch {
      // Refused below.
    }
    return refuse('a list or an object as JSON, such as [1, 2] or {"a": 1}');
  }
  const number = NUMBER.test(typed) && Number.isFinite(Number(typed)) ? Number(typed) : undefined;
  const boolean = /^(true|false)$/.test(typed) ? typed === "true" : undefined;
  if (kind === "number") return number ?? refuse("a number with a decimal point, such as 0.5");
  if (kind === "boolean") return boolean ?? refuse("true or false");
  return number ?? boolean ?? typed;
}
