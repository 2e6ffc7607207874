import type { Range } from "./evaluation";

/** A numeric requirement. */
export interface Rule {
  clause: string;
  /** What is required, in a few words: `Recovery of an extraction standard`. */
  title: string;
  range: Range;
  unit: string;
  /** What missing it means: `fail` for a "shall" (the default), `warning` for a "should". */
  severity?: "fail" | "warning";
  /** Another clause's limit on the same quantity. Inside only one of the two is a warning. */
  second?: { clause: string; range: Range };
  /** What the check needs, for when it cannot be evaluated: `the column "sn" in peaks`. */
  needs?: string;
  /** Where the limit comes from, if not from the method's standard: a directive, say. */
  standard?: string;
  /** It applies only where the batch has the data for it, and is otherwise not recorded. */
  optional?: boolean;
  /** It limits a deviation either way, so a laboratory's `max` alone sets both ends. */
  symmetric?: boolean;
  /** The laboratory's limits for single compounds. */
  bySubject?: ReadonlyMap<string, Range>;
}

/** The limits of a deviation either way. */
export const eitherWay = (tolerance: number): Pick<Rule, "range" | "symmetric"> => ({
  range: { min: -tolerance, max: tolerance },
  symmetric: true,
});

/** How far a value lies from the one expected, in percent of that. */
export function deviation(value: number, expected: number): number {
  return (100 * (value - expected)) / expected;
}
