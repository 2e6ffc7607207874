import { requireErrorRate, requireOptions, requirePositive } from "../arguments";
import { tBothTails } from "../distributions";
import { attempt, isComputed } from "../not-computable";
import { roundSignificant } from "../rounding";
import type { Calibration, CalibrationData, CalibrationModel } from "./calibration";
import { chooseWeighting } from "./choose-weighting";
import { hasScatter, levelsBeyond, worstError } from "./curve";
import { fitCalibration } from "./fit";
import { lackOfFitTest, mandelTest } from "./tests";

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

  const [line, weightingReason] = chooseWeighting(lines, quadratics, tolerance);
  const quadratic = quadratics.find((candidate) => candidate.weighting === line.weighting);
  const [preferred, shapeReason] = chooseShape(line, quadratic, alpha);
  const missed = levelsBeyond(preferred, tolerance);
  const acceptable = missed.length === 0;
  const reasons = [weightingReason, shapeReason];
  if (preferred === line && factors.length > 0 && hasScatter(line.points)) reasons.push(interceptReason(line, alpha));
  reasons.push(
    acceptable
      ? `Every level reads back within ${tolerance} %.`
      : `Even so, the mean at x = ${missed.map((x) => roundSignificant(x, 3)).join(" and ")} does not read back within ${tolerance} %: check the standards, or narrow the range.`,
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
