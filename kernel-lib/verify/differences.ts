/** What differs between two pieces of plain data. */
import { distinct, isRecord } from "../collections";
import { formatNumber } from "../presentation/text/numbers";

export interface Change {
  path: (string | number)[];
  saved: unknown;
  now: unknown;
}

/** Another processor or version of Node may differ in the last bits. No edit of a figure is this small. */
const TOLERANCE = 1e-9;
/** Of a difference that should be zero. */
const NOISE = 1e-12;
const LONGEST_TEXT = 120;

export function isSameNumber(a: number, b: number): boolean {
  const size = Math.max(Math.abs(a), Math.abs(b));
  return Math.abs(a - b) <= TOLERANCE * size || size < NOISE;
}

/** Whether a printed number is a rounding of a value. */
export function isRounding(text: string | undefined, value: number | null): boolean {
  const [, digits = "", decimals = "", exponent = 0] = /(\d+(?:\.(\d+))?(?:e(-?\d+))?)/.exec(text ?? "") ?? [];
  if (value === null || digits === "") return value === null && digits === "";
  return Math.abs(Number(digits) - value) <= 0.501 * 10 ** (Number(exponent) - decimals.length);
}

/** JSON has `null` for what is not finite, and nothing for `undefined`. */
const plain = (value: unknown): unknown =>
  typeof value === "number" && !Number.isFinite(value) ? null : (value ?? null);

export function* changesBetween(before: unknown, after: unknown, path: Change["path"] = []): Generator<Change> {
  const [saved, now] = [plain(before), plain(after)];
  if (saved === now || (typeof saved === "number" && typeof now === "number" && isSameNumber(saved, now))) return;
  if (Array.isArray(saved) && Array.isArray(now)) {
    for (let index = 0; index < Math.max(saved.length, now.length); index++)
      yield* changesBetween(saved[index], now[index], [...path, index]);
  } else if (isRecord(saved) && isRecord(now)) {
    for (const key of distinct([...Object.keys(saved), ...Object.keys(now)]))
      if (saved[key] !== now[key]) yield* changesBetween(saved[key], now[key], [...path, key]);
  } else yield { path, saved, now };
}

export function valueText(value: unknown, digits = 6): string {
  if (value == null || value === "") return "nothing";
  const text = typeof value === "number" ? formatNumber(value, digits) : JSON.stringify(value);
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** Both values, with as many digits as it takes to tell them apart. */
export function bothTexts({ saved, now }: Pick<Change, "saved" | "now">): [string, string] {
  const digits = valueText(saved) === valueText(now) ? 12 : 6;
  return [valueText(saved, digits), valueText(now, digits)];
}

export const pathText = (path: Change["path"]): string =>
  path.map((step) => (typeof step === "number" ? step + 1 : step)).join(" > ");

export function changeText(change: Change, name = pathText(change.path)): string {
  const [saved, now] = bothTexts(change);
  return `${name && `${name}: `}${saved} saved, ${now} recalculated`;
}

/** Pairs the rows of two lists by their names; rows of one name in their order. */
export function paired<Row>(
  saved: readonly Row[],
  now: readonly Row[],
  nameOf: (row: Row) => string,
): { name: string; saved?: Row; now?: Row }[] {
  const pairs = new Map<string, { name: string; saved?: Row; now?: Row }>();
  for (const [side, rows] of [
    ["saved", saved],
    ["now", now],
  ] as const) {
    const seen = new Map<string, number>();
    for (const row of rows) {
      const name = nameOf(row);
      const key = `${name}\n${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)}`;
      pairs.set(key, { ...pairs.get(key), name, [side]: row });
    }
  }
  return [...pairs.values()];
}
