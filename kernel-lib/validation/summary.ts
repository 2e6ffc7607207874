/** What routine work takes over from a study. */
import { compareNumbers } from "../statistics/compare";
import { mean } from "../statistics/descriptive";
import { roundSignificant } from "../statistics/rounding";
import { SAME_LEVEL } from "./spike-levels";
import type { AnalyteValidation, SpikeLevel, ValidatedFigures } from "./study";

/** With fewer, the scatter between days rests on a single difference, and k = 2 covers far less than 95 %. */
const FEWEST_DAYS = 3;

/** To two significant figures. A limit is never rounded down. */
export function roundedUp(limit: number): number {
  const nearest = Number(roundSignificant(limit, 2));
  if (compareNumbers(nearest, limit) >= 0) return nearest;
  const exponent = Number(nearest.toExponential().split("e")[1]);
  return Number(roundSignificant(nearest + 10 ** (exponent - 1), 2));
}

/** The scatter of a spike is a percentage of all that it holds, so a matrix that holds much itself raises its level. */
function concentrationOf({ nominal, days, recovery }: SpikeLevel): number {
  if (recovery === null) return nominal;
  const unspiked = mean(days.map(({ results }) => mean(results))) - (recovery * nominal) / 100;
  const total = nominal + unspiked;
  return compareNumbers(total, SAME_LEVEL * nominal) > 0 ? Number(roundSignificant(total, 3)) : nominal;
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
    uncertainty: levels
      .map((level) => {
        const { days, missed, uncertainty } = level;
        return {
          level: concentrationOf(level),
          expandedPercent: missed === 0 && days.length >= FEWEST_DAYS && uncertainty ? uncertainty.expanded : null,
        };
      })
      .sort((a, b) => a.level - b.level),
  };
}
