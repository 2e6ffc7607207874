import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { quoted } from "../statistics/arguments";

export interface Random {
  /** Evenly spread from `low` (default 0) up to `high` (default 1). */
  uniform(low?: number, high?: number): number;
  /** Normally distributed; by default with mean 0 and standard deviation 1. */
  normal(mean?: number, sd?: number): number;
  /** A positive factor around 1 with about this relative standard deviation (0.02 for 2 %). Exactly 1 for 0. */
  scatter(relativeSd: number): number;
}

/** Random numbers that are the same for the same seed, on every machine. */
export function seededRandom(seed: number): Random {
  if (!Number.isInteger(seed)) throw new RangeError(`A seed must be a whole number, but is ${quoted(seed)}.`);
  const generator = mersenne(seed);
  const uniform = (low = 0, high = 1): number => low + (high - low) * uniformFloat64(generator);
  // Box-Muller: 1 − u lies in (0, 1], so its logarithm is finite.
  const normal = (mean = 0, sd = 1): number =>
    mean + sd * Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal, scatter: (relativeSd) => Math.exp(normal(0, relativeSd)) };
}
