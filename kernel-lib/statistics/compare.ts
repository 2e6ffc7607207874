/** Binary arithmetic leaves noise in the last digits: 0.1 + 0.2 is 0.30000000000000004. It must decide nothing. */

/** Digits of a computed value that are taken as meant. No measurement has as many. */
export const TRUSTED_DIGITS = 12;

const RELATIVE_NOISE = 1e-11;

/**
 * The value without its binary noise.
 * @example withoutNoise(0.1 + 0.2) // 0.3
 */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(TRUSTED_DIGITS));
}

/**
 * -1, 0 or 1 as `value` lies below, on or above `limit`. Numbers that agree to 11 digits are equal.
 * @param scale the size of the numbers that `value` is a difference of; needed for a limit of zero
 * @example compareNumbers(1.1 * 100, 110) // 0, although 1.1 * 100 > 110
 */
export function compareNumbers(value: number, limit: number, scale = 0): -1 | 0 | 1 {
  if (value === limit) return 0;
  const difference = value - limit;
  if (Number.isNaN(difference)) throw new RangeError(`${value} cannot be compared with ${limit}.`);
  const noise = RELATIVE_NOISE * Math.max(Math.abs(value), Math.abs(limit), scale);
  if (Number.isFinite(difference) && Math.abs(difference) <= noise) return 0;
  return difference < 0 ? -1 : 1;
}
