/** What the parts of the method share while one batch is evaluated. */
import type { Analysis } from "../../quantification/analysis";
import type { Role } from "../../quantification/batch";
import type { MethodContext } from "../../quantification/method";
import type { Calibrator } from "../../quantification/response-factors";
import type { RuleId } from "./rules";

export type Context = MethodContext<RuleId>;

export interface Work extends Context {
  calibrationRuns: readonly Analysis[];
  /** The internal (`extraction`) and injection (`recovery`) standards. */
  roles: ReadonlyMap<string, Role>;
  calibrate: Calibrator;
  /** The reporting limits that the laboratory has set for single PAH, in µg/l. */
  ownLimits: ReadonlyMap<string, number>;
  /** The ion that quantifies a compound throughout the batch. */
  quantifierOf(compound: string): string;
}

/** A function of some names whose answers are kept, so that time grows only with the number of samples. */
export function remembered<Names extends string[], Value>(
  calculate: (...names: Names) => Value,
): (...names: Names) => Value {
  const known = new Map<string, Value>();
  return (...names) => {
    const key = names.join("\n");
    if (!known.has(key)) known.set(key, calculate(...names));
    return known.get(key) as Value;
  };
}

/** How far a value lies from the one expected, in percent of that. */
export function deviation(value: number, expected: number): number {
  return (100 * (value - expected)) / expected;
}

/** The item with the highest score; the first of equals. */
export function highest<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) if (best === undefined || score(item) > score(best)) best = item;
  return best;
}
