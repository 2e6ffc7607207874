import { requireNonNegative, requireNumber, requireOptions, requirePositive } from "./arguments";
import { compareNumbers } from "./compare";
import { percentOf } from "./descriptive";

/** All in one unit. Uncertainties are standard uncertainties: an expanded one divided by its k. */
export interface ProficiencyResult {
  result: number;
  /** The assigned or certified value. */
  assigned: number;
  /** The standard deviation for proficiency assessment, for z. */
  sd?: number | null;
  /** Of the result and of the assigned value. Zeta needs both. */
  uncertainty?: number | null;
  assignedUncertainty?: number | null;
}

export type ScoreRating = "satisfactory" | "questionable" | "unsatisfactory";

export interface ProficiencyScores {
  definition: string;
  /** `null` if the assigned value is zero. */
  biasPercent: number | null;
  /** (result − assigned) / sd: is the result fit for the scheme's purpose? */
  z: number | null;
  zRating: ScoreRating | null;
  /** The same difference over both uncertainties: is the laboratory's uncertainty large enough? */
  zeta: number | null;
  zetaRating: ScoreRating | null;
  warnings: string[];
}

/** Above this share of `sd`, the uncertainty of the assigned value is not negligible. */
const NEGLIGIBLE = 0.3;

function ratingOf(score: number | null): ScoreRating | null {
  if (score === null) return null;
  if (compareNumbers(Math.abs(score), 2) <= 0) return "satisfactory";
  return compareNumbers(Math.abs(score), 3) < 0 ? "questionable" : "unsatisfactory";
}

/**
 * The z and zeta score of one result (ISO 13528). Up to 2 is satisfactory, and from 3 unsatisfactory.
 * @example proficiencyScores({ result: 11, assigned: 10, sd: 2, uncertainty: 0.4, assignedUncertainty: 0.3 }) // z 0.5, zeta 2
 */
export function proficiencyScores(given: ProficiencyResult): ProficiencyScores {
  requireOptions(given, ["result", "assigned", "sd", "uncertainty", "assignedUncertainty"], "proficiencyScores");
  const difference = requireNumber(given.result, "The result") - requireNumber(given.assigned, "The assigned value");
  const sd = given.sd == null ? null : requirePositive(given.sd, "sd");
  const own = given.uncertainty == null ? null : requirePositive(given.uncertainty, "uncertainty");
  const assigned =
    given.assignedUncertainty == null ? null : requireNonNegative(given.assignedUncertainty, "assignedUncertainty");
  const z = sd === null ? null : difference / sd;
  const zeta = own === null || assigned === null ? null : difference / Math.hypot(own, assigned);

  const warnings: string[] = [];
  if (z === null) warnings.push("z is not computable without the standard deviation for proficiency assessment.");
  if (zeta === null)
    warnings.push("Zeta is not computable without the uncertainties of the result and of the assigned value.");
  if (sd !== null && assigned !== null && compareNumbers(assigned, NEGLIGIBLE * sd) > 0)
    warnings.push("The assigned value is uncertain by more than 0.3 sd, so z may blame the laboratory for its error.");
  return {
    definition: "z and zeta scores (ISO 13528)",
    biasPercent: percentOf(difference, given.assigned),
    z,
    zRating: ratingOf(z),
    zeta,
    zetaRating: ratingOf(zeta),
    warnings,
  };
}
