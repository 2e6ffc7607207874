/** The lines of a `parameters` cell that ask for a control: `const weighting = "1/x"; // Weighting [choice: none | 1/x]`. */

export type FieldValue = string | number | boolean;

export interface Field {
  name: string;
  label: string;
  kind: "choice" | "number" | "slider" | "tick box" | "text" | "file" | "folder" | "folder or file";
  value: FieldValue;
  /** The value is the name of one of the shipped datasets. */
  isDataset: boolean;
  choices: FieldValue[];
  min?: number;
  max?: number;
  step?: number;
  /** Where the value stands in the cell. */
  start: number;
  end: number;
}

const TEXT = String.raw`"(?:[^"\\\n]|\\.)*"|'[^'\\\n]*'`;
const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const DECLARATION = String.raw`^([ \t]*(?:const|let) +([\p{L}\w$]+)(?: *:[^=\n]+)? *= *)`;
const VALUE = String.raw`(dataset\((${TEXT})\)|${TEXT}|${NUMBER}|true|false)`;
const COMMENT = String.raw` *;? *//(.*?)\[(choice|number|slider|tick box|text|file|folder|folder or file)(?::(.*))?\][ \t]*$`;
const LINE = new RegExp(DECLARATION + VALUE + COMMENT, "gmu");
const RANGE = new RegExp(`^ *(${NUMBER}) +to +(${NUMBER})(?: +by +(${NUMBER}))? *$`);
const TYPES: Partial<Record<Field["kind"], string>> = { number: "number", slider: "number", "tick box": "boolean" };

function valueOf(literal: string): FieldValue | undefined {
  if (literal.startsWith("'")) return literal.slice(1, -1);
  try {
    return /^["tf]/.test(literal) ? JSON.parse(literal) : Number(literal);
  } catch {
    return undefined;
  }
}

/** A line that is not understood gets no control, and stays the code that it is. */
export function fieldsOf(source: string): Field[] {
  return [...source.matchAll(LINE)].flatMap((match) => {
    const [, before, name, literal, dataset, label, word, details = ""] = match;
    const [kind, value] = [word as Field["kind"], valueOf(dataset ?? literal)];
    if (value === undefined || typeof value !== (TYPES[kind] ?? (kind === "choice" ? typeof value : "string")))
      return [];
    const texts = kind === "choice" ? details.split("|").map((choice) => choice.trim()) : [];
    const choices = texts.filter(Boolean).map((text) => (typeof value === "string" ? text : valueOf(text)!));
    const [min, max, step] = (RANGE.exec(details)?.slice(1) ?? []).map((text) => (text ? Number(text) : undefined));
    if (choices.some((choice) => typeof choice !== typeof value || Number.isNaN(choice))) return [];
    if (kind === "slider" && min === undefined) return [];
    const start = match.index + before.length;
    const place = { start, end: start + literal.length };
    return { name, label: label.trim() || name, kind, value, isDataset: !!dataset, choices, min, max, step, ...place };
  });
}

/** The code for a new value. A choice among datasets stays one; a file that was picked is a path. */
export function literalFor({ kind, isDataset }: Field, value: FieldValue): string {
  return isDataset && !/file|folder/.test(kind) ? `dataset(${JSON.stringify(value)})` : JSON.stringify(value);
}
