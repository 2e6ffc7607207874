import { InputError } from "../input-error";
import { isList, isRecord } from "../collections";

/** What a user passed, in a few words, for an error message. */
export function describe(value: unknown): string {
  if (isList(value)) return `a list of ${value.length}`;
  if (value instanceof Promise) return "a promise (is an await missing?)";
  if (typeof value === "function") return "a function (are its brackets missing?)";
  if (isRecord(value)) return `an object with the fields ${Object.keys(value).slice(0, 5).join(", ") || "(none)"}`;
  return typeof value === "string" ? `the text "${value.slice(0, 40)}"` : String(value);
}

/** The error for an argument of the wrong kind. `example` is a call that works. */
export function wrongArgument(expected: string, value: unknown, example: string): InputError {
  return new InputError({ problem: `Expected ${expected}, but got ${describe(value)}.`, remedy: `Write ${example}.` });
}

/** A list of numbers in which `null` is a gap. A danfo Series is such a list. */
export function numberList(value: unknown, name: string, example: string): (number | null)[] {
  return anyList(value, name, example).map((item) => {
    if (item != null && typeof item !== "number") throw wrongArgument(`only numbers in ${name}`, item, example);
    return Number.isFinite(item) ? (item as number) : null;
  });
}

export function anyList(value: unknown, name: string, example: string): unknown[] {
  const list = isRecord(value) && isList(value.values) ? value.values : value;
  if (!isList(list)) throw wrongArgument(`a list as ${name}`, value, example);
  return Array.from(list);
}

export function requireSameLength(lists: Record<string, ArrayLike<unknown>>): void {
  const lengths = Object.entries(lists).map(([name, list]) => `${name} has ${list.length}`);
  if (new Set(Object.values(lists).map((list) => list.length)).size <= 1) return;
  throw new InputError({
    problem: `The lists differ in length: ${lengths.join(", ")}.`,
    remedy: "Give one value in each for every point, and null for a gap.",
  });
}
