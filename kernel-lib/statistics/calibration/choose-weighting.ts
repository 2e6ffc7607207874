import type * as Matrices from "ml-matrix";
import { compareNumbers } from "../compare";
import { sum } from "../compensated";
import type { Calibration } from "./calibration";
import { hasScatter, levelsBeyond } from "./curve";
import { pureErrors } from "./tests";
import { WEIGHTING_WORDS } from "./weights";

/** Akaike's price, in −2 log likelihood, for each thing that a weighting adds. */
const PENALTY = 2;

/** Within this ratio of highest to lowest amount, equal scatter is presumed until the data say otherwise. */
const NARROW_RANGE = 10;

/** −2 log likelihood of the scatter within the levels, which no choice of curve affects. */
function replicateDeviance({ points, levels }: Calibration): number {
  const freedom = points.length - levels.length;
  const variance = sum(pureErrors(points).map((level) => level.squares)) / freedom;
  return freedom * Math.log(variance) - sum(levels.map((level) => (level.count - 1) * Math.log(level.weight)));
}

/** −2 log likelihood of the residuals, restricted so that fitting the curve through the heaviest points earns nothing. */
function residualDeviance({ points, residualSd, degreesOfFreedom, covariance }: Calibration): number {
  const logWeights = sum(points.map(({ weight }) => Math.log(weight)));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, to keep the import quick
  const { determinant, Matrix } = require("ml-matrix") as typeof Matrices;
  const logDeterminant = Math.log(determinant(new Matrix(covariance).div(residualSd ** 2)));
  return degreesOfFreedom * Math.log(residualSd ** 2) - logWeights - logDeterminant;
}

function penalty({ weighting, range }: Calibration): number {
  if (weighting === "none") return 0;
  const isNarrow = range.min > 0 && compareNumbers(range.max, NARROW_RANGE * range.min) <= 0;
  return (isNarrow ? PENALTY : 0) + (weighting === "two-component" ? PENALTY : 0);
}

/**
 * The line whose weighting makes the observed scatter likeliest, and the reason in words.
 * @param lines one for each weighting, the unweighted one first
 */
export function chooseWeighting(
  lines: Calibration[],
  quadratics: Calibration[],
  tolerance: number,
): [Calibration, string] {
  const [unweighted] = lines;
  if (lines.length === 1) return [unweighted, "No weighting can be tried on these data, so the fit is unweighted."];
  const hasReplicates = unweighted.levels.filter((level) => level.sd).length >= 2;
  // Curvature left in the residuals would pass for unequal scatter, so judge by the quadratic if it leaves enough.
  const fits = !hasReplicates && quadratics[0]?.degreesOfFreedom >= 3 ? quadratics : lines;
  if (!hasScatter(fits[0].points)) return [unweighted, "The points show no scatter, so no weighting is needed."];

  const deviance = hasReplicates ? replicateDeviance : residualDeviance;
  const ranked = fits.map((fit) => ({ fit, score: deviance(fit) + penalty(fit) })).sort((a, b) => a.score - b.score);
  // A few residuals are weak evidence: they do not outweigh standards that cannot be read back.
  const best = (!hasReplicates && ranked.find(({ fit }) => levelsBeyond(fit, tolerance).length === 0)) || ranked[0];
  const { weighting } = best.fit;
  const line = lines.find((candidate) => candidate.weighting === weighting) ?? unweighted;
  const words = WEIGHTING_WORDS[weighting];
  if (best !== ranked[0])
    return [line, `Without replicates the scatter is hard to judge; a fit ${words} reads the standards back.`];
  const evidence = hasReplicates ? "The replicates" : "The residuals (replicates would be better evidence)";
  return weighting === "none"
    ? [line, `${evidence} give no reason to think that the scatter changes with the amount, so the fit is unweighted.`]
    : [line, `${evidence} scatter more as the amount rises, in the way best described by a fit ${words}.`];
}
