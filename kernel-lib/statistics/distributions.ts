/** Quantiles and tail areas from stdlib, which is loaded on first use to keep the library quick to import. */
/* eslint-disable @typescript-eslint/no-require-imports */
import { requireNumber, requirePositive } from "./arguments";

type Distribution = (argument: number, ...parameters: number[]) => number;

/** A batch asks for the same few quantiles thousands of times. Fractional degrees of freedom never repeat. */
const MOST_REMEMBERED = 500;

/** Quantiles by their probability, and then by their degrees of freedom. */
type Memory = Map<number, Map<number | string, number>>;
const [tQuantiles, fQuantiles]: Memory[] = [new Map(), new Map()];

function remember(memory: Memory, probability: number, freedom: number | string, quantile: number): number {
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  const known = memory.get(probability) ?? new Map<number | string, number>();
  if (known.size >= MOST_REMEMBERED) known.clear();
  memory.set(probability, known.set(freedom, quantile));
  return quantile;
}

function requireProbability(probability: number): void {
  if (requireNumber(probability, "The probability") > 0 && probability < 1) return;
  throw new RangeError(`The probability must lie between 0 and 1, but is ${probability}.`);
}

/**
 * The value that Student's t stays below with the given probability.
 * @example tQuantile(0.99, 6) // 3.143, the factor of a method detection limit from seven spikes
 */
export function tQuantile(probability: number, degreesOfFreedom: number): number {
  const known = tQuantiles.get(probability)?.get(degreesOfFreedom);
  if (known !== undefined) return known;
  requireProbability(probability);
  requirePositive(degreesOfFreedom, "The degrees of freedom");
  const quantile = require("@stdlib/stats-base-dists-t-quantile") as Distribution;
  return remember(tQuantiles, probability, degreesOfFreedom, quantile(probability, degreesOfFreedom));
}

/**
 * The value that F stays below with the given probability.
 * @example fQuantile(0.99, 9, 9) // 5.35
 */
export function fQuantile(probability: number, numerator: number, denominator: number): number {
  requireProbability(probability);
  requirePositive(numerator, "The degrees of freedom of the numerator");
  requirePositive(denominator, "The degrees of freedom of the denominator");
  const freedom = `${numerator} ${denominator}`;
  const known = fQuantiles.get(probability)?.get(freedom);
  if (known !== undefined) return known;
  const quantile = require("@stdlib/stats-base-dists-f-quantile") as Distribution;
  return remember(fQuantiles, probability, freedom, quantile(probability, numerator, denominator));
}

/** The chance of an F at least this large. Taken from the lower tail of 1/F, which keeps small chances accurate. */
export function fUpperTail(f: number, numerator: number, denominator: number): number {
  if (f <= 0) return 1;
  return (require("@stdlib/stats-base-dists-f-cdf") as Distribution)(1 / f, denominator, numerator);
}

/** The chance of a t at least this far from zero, on either side. */
export function tBothTails(t: number, degreesOfFreedom: number): number {
  return fUpperTail(t * t, 1, degreesOfFreedom);
}
