/** Whether a result meets a legal limit, under a stated decision rule (ISO/IEC 17025, 7.8.6). */
import { compareNumbers } from "../statistics/compare";
import type { Conformity, DecisionRule, Teq } from "./evaluation";
import type { Finding } from "./finding";
import type { Observation } from "./judge";

/** Each rule with the multiple of the expanded uncertainty that is added to a result before it meets the limit. */
export const GUARDS: Record<DecisionRule, number> = { simple: 0, "guarded-acceptance": 1, "guarded-rejection": -1 };

/** What is known about a quantity: it is one number if both ends are the same. */
export interface Bounds {
  /** What is there for certain. Zero for a non-detect. */
  least: number;
  /** The most that can be there, if that is known. */
  most?: number;
}

type Wording = Pick<Observation, "message" | "advice"> & { observed?: number };

/** A result that is to be held against a limit, once its status and its uncertainty are settled. */
export interface Comparison extends Bounds {
  /** The rule that holds the limit as its `max`. */
  rule: string;
  /** In place of the rule's limit and unit. */
  limit?: { max: number; unit: string };
  /** Who sets the limit. */
  source: string;
  decisionRule?: DecisionRule;
  sample: string;
  subject: string;
  /** The results that it rests on. */
  of: readonly Finding[] | Teq;
  /** What it would take to know `most`. */
  needs?: string;
  /** Why the limit may not apply at all. */
  proviso?: string;
  /** What the check says for each outcome. Default: the bound that decides. */
  wording?: Partial<Record<Conformity["outcome"], Wording>>;
}

/**
 * A result on its limit, guard band included, meets it. The limit is met if the most that can be there meets it, and
 * missed if the least misses it.
 * @param uncertaintyOf the expanded uncertainty of a value; without it a guard band decides nothing
 * @example decide({ least: 0.09, most: 0.09 }, 0.1, "guarded-acceptance", () => 0.02) // "does-not-conform"
 */
export function decide(
  { least, most }: Bounds,
  limit: number,
  rule: DecisionRule,
  uncertaintyOf?: (value: number) => number,
): Conformity["outcome"] {
  if (GUARDS[rule] !== 0 && !uncertaintyOf) return "undecided";
  const meets = (value: number, guard: number): boolean =>
    compareNumbers(guard === 0 ? value : value + guard * uncertaintyOf!(value), limit) <= 0;
  if (least > 0 && !meets(least, GUARDS[rule])) return "does-not-conform";
  // A non-detect was never measured, so no uncertainty is taken off its limit.
  const guard = least > 0 ? GUARDS[rule] : Math.max(GUARDS[rule], 0);
  return most !== undefined && meets(most, guard) ? "conforms" : "undecided";
}
