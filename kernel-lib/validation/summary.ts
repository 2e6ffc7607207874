/** What routine work takes over from a study. */
import { compareNumbers } from "../statistics/compare";
import { roundSignificant } from "../statistics/rounding";
import type { AnalyteValidation, ValidatedFigures } from "./study";

/** With fewer, the scatter between days rests on a single difference, and k = 2 covers far less than 95 %. */
const FEWEST_DAYS = 3;

/** To two significant figures. A limit is never rounded down. */
export function roundedUp(limit: number): number {
  const nearest = Number(roundSignificant(limit, 2));
  if (compareNumbers(nearest, limit) >= 0) return nearest;
  const exponent = Number(nearest.toExponential().split("e")[1]);
  return Number(roundSignificant(nearest + 10 ** (exponent - 1), 2));
}

export function validatedFigures(each: AnalyteValidation): ValidatedFigures {
  const { analyte, matrix, unit, verdict, linearity, workingRange, limits, levels } = each;
  const calibration = linearity?.days[0].calibration;
  const hasRange = linearity?.unit !== unit || workingRange !== null;
  const lowest = workingRange?.unit === unit ? workingRange.min : 0;
  return {
    analyte,
    matrix: matrix ?? null,
    unit,
    verdict,
    model: calibration?.model ?? null,
    weighting: calibration?.weighting ?? null,
    workingRange,
    profileRange: each.accuracyProfile?.range ?? null,
    reportingLimit:
      limits.quantification !== null && hasRange ? roundedUp(Math.max(limits.quantification, lowest)) : null,
    uncertainty: levels.map(({ nominal, days, missed, uncertainty }) => ({
      level: nominal,
      expandedPercent: missed === 0 && days.length >= FEWEST_DAYS && uncertainty ? uncertainty.expanded : null,
    })),
  };
}
