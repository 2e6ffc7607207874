/** Tests of a value's shape, which say where it is wrong. */
import { closest, distance } from "fastest-levenshtein";
import { isRecord } from "../../collections";
import { quoted } from "../../statistics/arguments";

/** The keys that lead to a value. */
export type Path = readonly (string | number)[];

/** A fault in a method's content. Whoever knows the file turns it into an `InputError` with the line. */
export class Misfit extends Error {
  constructor(
    readonly path: Path,
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(problem);
  }
}

/** @throws Misfit */
export type Shape = (value: unknown, path: Path) => void;

const RESERVED = ["__proto__", "constructor", "prototype"];
const COMMAS = 'Write decimals with a point, and put a name that holds commas in quotes: "2,3,7,8-TCDD".';

/** The choice that was probably meant, or else all of them. */
export function suggestion(typed: unknown, choices: readonly string[]): string {
  const text = String(typed).slice(0, 100).toLowerCase();
  const folded = choices.map((choice) => choice.toLowerCase());
  const nearest = folded.length > 0 ? closest(text, folded) : "";
  const isNear = nearest !== "" && distance(text, nearest) <= Math.max(2, nearest.length / 3);
  return isNear ? `Did you mean "${choices[folded.indexOf(nearest)]}"?` : `Use one of: ${choices.join(", ")}.`;
}

function misfit(value: unknown, path: Path, remedy: string): Misfit {
  const key = path.findLast((step) => typeof step === "string");
  const subject = key === undefined ? "The method" : path.at(-1) === key ? `"${key}"` : `An entry of "${key}"`;
  return new Misfit(path, `${subject} is ${value === null ? "empty" : quoted(value)}.`, remedy);
}

export const fitting =
  (test: (value: unknown) => boolean, remedy: string): Shape =>
  (value, path) => {
    if (!test(value)) throw misfit(value, path, remedy);
  };

export const text = fitting(
  (value) => typeof value === "string" && value.trim() !== "",
  "Give it as text, in quotes if it holds commas or looks like a number.",
);

export const numberThat = (test: (value: number) => boolean, wanted: string): Shape =>
  fitting(
    (value) => typeof value === "number" && Number.isFinite(value) && test(value),
    `Give ${wanted}, with a decimal point and without a unit.`,
  );

export const oneOf =
  (choices: readonly string[]): Shape =>
  (value, path) => {
    if (!choices.includes(value as string)) throw misfit(value, path, suggestion(value, choices));
  };

export const listOf =
  (shape: Shape): Shape =>
  (value, path) => {
    if (!Array.isArray(value) || value.length === 0) throw misfit(value, path, "Give a list, like [a, b].");
    for (const [index, item] of value.entries()) shape(item, [...path, index]);
  };

/** One value, or a list. */
export const either =
  (single: Shape, list: Shape): Shape =>
  (value, path) =>
    (Array.isArray(value) ? list : single)(value, path);

/** Names of the user's choice, each with a value of one shape. */
export const named =
  (shape: Shape): Shape =>
  (value, path) => {
    if (!isRecord(value)) throw misfit(value, path, "Give keys with their values, like { key: value }.");
    for (const [key, item] of Object.entries(value)) {
      if (RESERVED.includes(key) || key.trim() === "")
        throw new Misfit([...path, key], `"${key}" cannot be a name.`, "Choose another.");
      if (item === null && /^\d+(-|$)/.test(key))
        throw new Misfit([...path, key], `"${key}" stands alone after a comma.`, COMMAS);
      if (item !== undefined) shape(item, [...path, key]);
    }
  };

/** Fixed keys, each with its own shape. */
export const having =
  (shapes: Record<string, Shape>, needed: readonly string[] = []): Shape =>
  (value, path) => {
    named((item, place) => {
      const key = String(place.at(-1));
      if (!Object.hasOwn(shapes, key))
        throw new Misfit(place, `There is no key "${key}" here.`, suggestion(key, Object.keys(shapes)));
      shapes[key](item, place);
    })(value, path);
    const lacking = needed.find((key) => (value as Record<string, unknown>)[key] === undefined);
    if (lacking) throw new Misfit(path, `The key "${lacking}" is missing.`, "Add it.");
  };
