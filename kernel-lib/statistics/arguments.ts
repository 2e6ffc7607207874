/** Run-time checks of arguments. Notebook cells are not strictly typed, and a NaN must never reach a result. */

/** A list of numbers: an array, a typed array, or a DataFrame's column. */
export type Numbers = ArrayLike<number> | { readonly values: ArrayLike<unknown> };

/** A value as an error message quotes it. */
export function quoted(value: unknown): string {
  if (typeof value === "string") return `the text ${JSON.stringify(value)}`;
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function requireNumber(value: unknown, name: string): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new RangeError(`${name} must be a finite number, but is ${quoted(value)}.`);
}

export function requirePositive(value: unknown, name: string): number {
  const number = requireNumber(value, name);
  if (number > 0) return number;
  throw new RangeError(`${name} must be above zero, but is ${number}.`);
}

export function requireNonNegative(value: unknown, name: string): number {
  const number = requireNumber(value, name);
  if (number >= 0) return number;
  throw new RangeError(`${name} must not be negative, but is ${number}.`);
}

export function requireCount(value: unknown, name: string, minimum = 1): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= minimum) return value;
  throw new RangeError(`${name} must be a whole number of at least ${minimum}, but is ${quoted(value)}.`);
}

/** An error rate. Above 0.5 it is almost surely a confidence level or a percentage given by mistake. */
export function requireErrorRate(value: unknown, name: string): number {
  if (typeof value === "number" && value > 0 && value <= 0.5) return value;
  throw new RangeError(
    `${name} is an error rate and must lie above 0 and at most at 0.5, but is ${quoted(value)}. For 95 % confidence give 0.05.`,
  );
}

function asList(values: unknown): ArrayLike<unknown> | undefined {
  if (Array.isArray(values)) return values;
  if (ArrayBuffer.isView(values)) return values as Float64Array;
  const column = (values as { values?: unknown } | null | undefined)?.values;
  return Array.isArray(column) ? column : undefined;
}

/** A checked copy of a list of finite numbers. */
export function requireNumbers(values: unknown, name: string, minimum = 1): number[] {
  const list = asList(values);
  if (!list) throw new RangeError(`${name} must be a list of numbers such as [1.2, 1.4], but is ${quoted(values)}.`);
  const numbers: number[] = [];
  for (let index = 0; index < list.length; index++) {
    const value = list[index];
    if (typeof value !== "number" || !Number.isFinite(value)) {
      throw new RangeError(
        `Value ${index + 1} of ${name} is ${quoted(value)}, not a finite number. Correct it or leave it out.`,
      );
    }
    numbers.push(value);
  }
  if (numbers.length < minimum) {
    throw new RangeError(`Too few values in ${name}: ${numbers.length} given, at least ${minimum} needed.`);
  }
  return numbers;
}

export function requireSameLength(first: unknown[], firstName: string, second: unknown[], secondName: string): void {
  if (first.length === second.length) return;
  throw new RangeError(
    `${firstName} has ${first.length} values and ${secondName} has ${second.length}. They must pair up one to one.`,
  );
}

/** Refuses a misspelt option, which would otherwise leave its default in force unnoticed. */
export function requireOptions(options: unknown, known: readonly string[], caller: string): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new RangeError(`${caller} expects an object { ${known.join(", ")} } here, but got ${quoted(options)}.`);
  }
  for (const key in options) {
    if (!known.includes(key)) throw new RangeError(`${caller} does not know "${key}". It knows: ${known.join(", ")}.`);
  }
}

export function requireChoice<Choice extends string>(value: unknown, choices: readonly Choice[], name: string): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new RangeError(`${name} must be one of "${choices.join('", "')}", but is ${quoted(value)}.`);
}
