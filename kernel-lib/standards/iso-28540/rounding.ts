import { requireNonNegative } from "../../statistics/arguments";
import { compareNumbers } from "../../statistics/compare";
import { roundDecimals, roundSignificant } from "../../statistics/rounding";

/**
 * A concentration in µg/l as ISO 28540, clause 14 reports it: two significant figures, and below 0.01 µg/l the nearest
 * 0.001 µg/l. Ties go to the even digit. Below 0.001 µg/l, outside the standard's scope, one figure is kept,
 * so that nothing that was found is printed as zero.
 * @example roundPahResult(0.0135) // "0.014"
 * @example roundPahResult(0.0085) // "0.008"
 */
export function roundPahResult(microgramsPerLitre: number): string {
  const value = requireNonNegative(microgramsPerLitre, "The concentration");
  if (compareNumbers(value, 0.01) >= 0) return roundSignificant(value, 2);
  return value < 0.001 ? roundSignificant(value, 1) : roundDecimals(value, 3);
}
