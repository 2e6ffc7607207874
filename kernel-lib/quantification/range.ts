import { compareNumbers, withoutNoise } from "../statistics/compare";
import { roundSignificant } from "../statistics/rounding";
import type { Range } from "./evaluation";

/** Whether a value lies in a range. Binary noise in its last digits does not decide. */
export function isWithin(value: number, { min, max, exclusive }: Range): boolean {
  // The width of the range is the scale of noise at an end that is zero, as in a window of 0 to +3 s.
  const scale = min !== undefined && max !== undefined ? max - min : 0;
  const least = exclusive ? 1 : 0;
  return (
    (min === undefined || compareNumbers(value, min, scale) >= least) &&
    (max === undefined || -compareNumbers(value, max, scale) >= least)
  );
}

export function scaleRange({ min, max, exclusive }: Range, factor: number): Range {
  return {
    ...(min !== undefined && { min: withoutNoise(min * factor) }),
    ...(max !== undefined && { max: withoutNoise(max * factor) }),
    ...(exclusive && { exclusive }),
  };
}

function limitText(limit: number): string {
  const text = roundSignificant(limit, Number.isInteger(limit) ? 12 : 4);
  return (text.includes(".") ? text.replace(/\.?0*$/, "") : text).replace("-", "−");
}

/** A range in words: `50 to 130 %`, `≥ 3`, `< 20 %`. */
export function describeRange({ min, max, exclusive }: Range, unit = ""): string {
  const withUnit = (text: string): string => (unit ? `${text} ${unit}` : text);
  if (min !== undefined && max !== undefined) {
    const [low, high] = [limitText(min), limitText(max)];
    return withUnit(exclusive ? `> ${low} and < ${high}` : min === max ? low : `${low} to ${high}`);
  }
  if (min !== undefined) return withUnit(`${exclusive ? ">" : "≥"} ${limitText(min)}`);
  return max === undefined ? "no limit" : withUnit(`${exclusive ? "<" : "≤"} ${limitText(max)}`);
}
