import { determinant, Matrix } from "ml-matrix";
import { requireErrorRate, requireOptions, requirePositive } from "../arguments";
import { compareNumbers } from "../compare";
import { sum } from "../compensated";
import { tBothTails } from "../distributions";
import { attempt, isComputed } from "../not-computable";
import { roundSignificant } from "../rounding";
import type { Calibration, CalibrationData, CalibrationModel } from "./calibration";
import { hasScatter } from "./curve";
import { fitCalibration } from "./fit";
import { lackOfFitTest, mandelTest, pureErrors } from "./tests";
import { WEIGHTING_WORDS } from "./weights";

export interface CompareModelsOptions {
  /** Error rate of the tests for curvature, lack of fit and intercept. Default: 0.01. */
  alpha?: number;
  /** How far a level may back-calculate from its amount, in percent. Default: 20. */
  tolerance?: number;
}

export interface ModelCandidate {
  definition: string;
  rSquared: number;
  /** The back-calculated error of the worst level, in percent; `null` if a level cannot be read back. */
  worstErrorPercent: number | null;
  /** `null` without replicates. */
  lackOfFitPValue: number | null;
  preferred: boolean;
  calibration: Calibration;
}

export interface ModelComparison {
  preferred: Calibration;
  /** Why, in sentences: first the weighting, then the shape, then how well the choice reads its standards back. */
  reasons: string[];
  /** Whether the preferred model reads every level back within the tolerance. */
  acceptable: boolean;
  candidates: ModelCandidate[];
  /** Models that these data cannot support, each with the cause. */
  skipped: string[];
}

const WEIGHTINGS = ["none", "1/x", "1/x2", "two-component"] as const;

/** Added to −2 log likelihood, so that a weighting must earn its place: Akaike's 2 for each thing that it adds. */
const PENALTY: Record<string, number> = { none: 0, "1/x": 2, "1/x2": 2, "two-component": 4 };

/**
 * Fits the usual models and says which to prefer and why. The weighting is the one under which the observed scatter
 * is likeliest; the shape is a straight line unless Mandel's test, with that weighting, asks for a quadratic.
 * R² plays no part: it is near 1 for almost any calibration that spans a wide range.
 */
export function compareModels(data: CalibrationData, options: CompareModelsOptions = {}): ModelComparison {
  requireOptions(options, ["alpha", "tolerance"], "compareModels");
  const alpha = requireErrorRate(options.alpha ?? 0.01, "alpha");
  const tolerance = requirePositive(options.tolerance ?? 20, "The tolerance");
  const skipped = new Set<string>();
  const fitAll = (model: CalibrationModel, weightings: readonly (typeof WEIGHTINGS)[number][]): Calibration[] =>
    weightings.flatMap((weighting) => {
      const outcome = attempt(() => fitCalibration(data, { model, weighting }));
      if (!isComputed(outcome)) skipped.add(outcome.notComputable);
      return isComputed(outcome) ? [outcome] : [];
    });
  const lines = [fitCalibration(data), ...fitAll("linear", WEIGHTINGS.slice(1))];
  const quadratics = fitAll("quadratic", WEIGHTINGS);
  const factors = fitAll("response-factor", ["1/x2"]);

  const [line, weightingReason] = chooseWeighting(lines, quadratics);
  const quadratic = quadratics.find((candidate) => candidate.weighting === line.weighting);
  const [preferred, shapeReason] = chooseShape(line, quadratic, alpha);
  const worst = worstError(preferred);
  const acceptable = worst !== null && compareNumbers(Math.abs(worst), tolerance) <= 0;
  const reasons = [weightingReason, shapeReason];
  if (preferred === line && factors.length > 0 && hasScatter(line.points)) reasons.push(interceptReason(line, alpha));
  reasons.push(
    acceptable
      ? `Every level reads back within ${tolerance} %.`
      : `Even so, not every level reads back within ${tolerance} %: check the standards, or narrow the range.`,
  );
  const candidates = [...factors, ...lines, ...quadratics].map((calibration) => {
    const lackOfFit = attempt(() => lackOfFitTest(calibration, { alpha }));
    return {
      definition: calibration.definition,
      rSquared: calibration.rSquared,
      worstErrorPercent: worstError(calibration),
      lackOfFitPValue: isComputed(lackOfFit) ? lackOfFit.pValue : null,
      preferred: calibration === preferred,
      calibration,
    };
  });
  return { preferred, reasons, acceptable, candidates, skipped: [...skipped] };
}

/** The signed error of the level that reads back worst; `null` if one cannot be read back at all. */
export function worstError({ levels }: Calibration): number | null {
  const errors = levels.filter((level) => level.x !== 0).map((level) => level.errorPercent);
  if (errors.includes(null)) return null;
  return (errors as number[]).reduce((worst, error) => (Math.abs(error) > Math.abs(worst) ? error : worst), 0);
}

/** −2 log likelihood of the scatter within the levels, which no choice of curve affects. */
function replicateDeviance({ points, levels }: Calibration): number {
  const freedom = points.length - levels.length;
  const variance = sum(pureErrors(points).map((level) => level.squares)) / freedom;
  return freedom * Math.log(variance) - sum(levels.map((level) => (level.count - 1) * Math.log(level.weight)));
}

/** −2 log likelihood of the residuals, restricted so that fitting the curve through the heaviest points earns nothing. */
function residualDeviance({ points, residualSd, degreesOfFreedom, covariance }: Calibration): number {
  const logDeterminant = Math.log(determinant(new Matrix(covariance).div(residualSd ** 2)));
  return (
    degreesOfFreedom * Math.log(residualSd ** 2) - sum(points.map(({ weight }) => Math.log(weight))) - logDeterminant
  );
}

function chooseWeighting(lines: Calibration[], quadratics: Calibration[]): [Calibration, string] {
  const [unweighted] = lines;
  if (lines.length === 1) return [unweighted, "No weighting can be tried on these data, so the fit is unweighted."];
  const hasReplicates = unweighted.levels.filter((level) => level.sd).length >= 2;
  // Curvature left in the residuals would pass for unequal scatter, so judge by the quadratic if it leaves enough.
  const judges = !hasReplicates && quadratics[0]?.degreesOfFreedom >= 3 ? quadratics : lines;
  if (!hasScatter(judges[0].points)) return [unweighted, "The points show no scatter, so no weighting is needed."];
  const deviance = hasReplicates ? replicateDeviance : residualDeviance;
  const scores = judges.map((judge) => deviance(judge) + PENALTY[judge.weighting]);
  const { weighting } = judges[scores.indexOf(Math.min(...scores))];
  const evidence = hasReplicates ? "The replicates" : "The residuals (replicates would be better evidence)";
  return [
    lines.find((line) => line.weighting === weighting) ?? unweighted,
    weighting === "none"
      ? `${evidence} give no reason to think that the scatter changes with the amount, so the fit is unweighted.`
      : `${evidence} scatter more as the amount rises, in the way best described by a fit ${WEIGHTING_WORDS[weighting]}.`,
  ];
}

function chooseShape(line: Calibration, quadratic: Calibration | undefined, alpha: number): [Calibration, string] {
  if (quadratic && hasScatter(line.points) && !hasScatter(quadratic.points)) {
    return [quadratic, "The points lie exactly on a quadratic."];
  }
  const mandel = attempt(() => mandelTest(line, { alpha }));
  if (!isComputed(mandel)) return [line, `${mandel.notComputable} The straight line stands untested.`];
  const figures = `F = ${roundSignificant(mandel.f, 3)} against ${roundSignificant(mandel.critical, 3)}`;
  if (!mandel.significant) return [line, `Mandel's test finds no curvature (${figures}), so a straight line serves.`];
  if (quadratic?.warnings.length === 0)
    return [quadratic, `Mandel's test finds curvature (${figures}): use the quadratic, or narrow the range.`];
  return [
    line,
    `Mandel's test finds curvature (${figures}), but a quadratic turns round inside the range: narrow the range.`,
  ];
}

function interceptReason({ intercept, standardErrors, degreesOfFreedom }: Calibration, alpha: number): string {
  return tBothTails(intercept / standardErrors[0], degreesOfFreedom) < alpha
    ? "The intercept differs from zero, so a mean response factor would be biased at the low end."
    : "The intercept does not differ from zero, so a mean response factor may serve too.";
}
