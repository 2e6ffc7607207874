import { type Numbers, quoted, requireNumbers } from "../arguments";
import { meanOf, sumOfSquares } from "../descriptive";

/** Replicate results by laboratory or by day: a list of lists, or lists under their names. */
export type Groups = readonly Numbers[] | Readonly<Record<string, Numbers>> | ReadonlyMap<string | number, Numbers>;

/** The replicates of one laboratory or day. */
export interface PrecisionCell {
  /** Its name, or its position counted from 1. */
  group: string;
  values: number[];
  mean: number;
  /** `null` for a single result. */
  sd: number | null;
}

function entriesOf(groups: Groups): [unknown, unknown][] {
  if (Array.isArray(groups)) return groups.map((values, index) => [index + 1, values]);
  if (typeof groups !== "object" || groups === null) {
    throw new RangeError(`Expected groups of results such as [[1.2, 1.3], [1.1, 1.4]], but got ${quoted(groups)}.`);
  }
  return Symbol.iterator in groups ? [...(groups as ReadonlyMap<unknown, unknown>)] : Object.entries(groups);
}

/** @param asList turns an entry into a list, for callers that accept more than lists */
export function cellsOf(groups: Groups, minimum: number, asList = (entry: unknown): unknown => entry): PrecisionCell[] {
  const cells = entriesOf(groups).map(([name, given]) => {
    const values = requireNumbers(asList(given), `group ${name}`);
    const sd = values.length > 1 ? Math.sqrt(sumOfSquares(values) / (values.length - 1)) : null;
    return { group: String(name), values, mean: meanOf(values), sd };
  });
  if (cells.length < minimum)
    throw new RangeError(`Too few groups: ${cells.length} given, at least ${minimum} needed.`);
  return cells;
}

/** The number of replicates that most cells have, which ISO 5725-2 uses for the critical values of unbalanced data. */
export function usualCount(cells: PrecisionCell[]): number {
  const counts = cells.map((cell) => cell.values.length);
  const frequency = (count: number): number => counts.filter((other) => other === count).length;
  return [...new Set(counts)].sort((a, b) => frequency(b) - frequency(a) || a - b)[0];
}

/**
 * Gathers a table's results into groups.
 * @example groupValues([{ day: 1, result: 5.1 }, { day: 1, result: 5.3 }], { by: "day", value: "result" }) // { 1: [5.1, 5.3] }
 */
export function groupValues(rows: readonly object[], columns: { by: string; value: string }): Record<string, number[]> {
  if (!Array.isArray(rows)) throw new RangeError(`Expected the rows of a table, but got ${quoted(rows)}.`);
  const groups = new Map<string, number[]>();
  (rows as Record<string, unknown>[]).forEach((row, index) => {
    const [name, value] = [row?.[columns?.by], row?.[columns?.value]];
    if (name == null || typeof value !== "number") {
      const [column, found] = name == null ? [columns?.by, name] : [columns.value, value];
      throw new RangeError(
        `Row ${index + 1} has ${quoted(found)} under "${column}". Its columns are: ${Object.keys(row ?? {}).join(", ")}.`,
      );
    }
    groups.set(String(name), [...(groups.get(String(name)) ?? []), value]);
  });
  return Object.fromEntries(groups);
}
