/** The calibration of ISO 12010 for notebooks: take it out of a batch, fit it differently, predict from it. */
import { InputError } from "../../input-error";
import { applyMethod } from "../../quantification/apply-method";
import type { Batch } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import { requireOptions } from "../../statistics/arguments";
import { ION_PAIRS, SCCP_IONS, type SccpIon } from "./ions";
import { iso12010 } from "./method";
import { type AreaRatios, predict, regress, type SccpPoint, type SccpRegression } from "./regression";
import { calibrationIn, type SccpCalibration } from "./tables";

export interface SccpRegressionOptions {
  /** One or two of 327, 375, 409 and 423. Default: `[327, 423]`. */
  ions?: number[];
}

export function isSccpCalibration(value: unknown): value is SccpCalibration {
  const { points, controls, regressions } = Object(value);
  return Array.isArray(points) && Array.isArray(controls) && typeof regressions === "object";
}

/**
 * The calibration and control solutions of an ISO 12010 batch or evaluation, with the regressions of Table 7.
 * Injections with faulty data are left out; `evaluate` names them.
 */
export function sccpCalibration(source: Batch | Evaluation | SccpCalibration): SccpCalibration {
  if (isSccpCalibration(source)) return source;
  const evaluation = "checks" in Object(source) ? (source as Evaluation) : applyMethod(source as Batch, iso12010);
  if (evaluation.method === iso12010.id) return calibrationIn(evaluation);
  const problem = `This evaluation follows ${evaluation.method}, so it has no SCCP calibration.`;
  throw new InputError({ problem, remedy: "Use evaluate(batch, iso12010)." });
}

function areRatios(ratios: unknown): boolean {
  return typeof ratios === "object" && ratios !== null && Object.values(ratios).every(Number.isFinite);
}

/**
 * Equation 1 on chosen solutions and ions: concentration regressed on the area ratios, with no intercept.
 * One ion is allowed, to show why the standard uses two.
 * @example fitSccpRegression(sccpCalibration(batch).points, { ions: [423] })
 */
export function fitSccpRegression(points: SccpPoint[], options: SccpRegressionOptions = {}): SccpRegression {
  requireOptions(options, ["ions"], "fitSccpRegression");
  const ions = (options.ions ?? ION_PAIRS["327/423"]) as SccpIon[];
  if (!Array.isArray(ions) || ![1, 2].includes(ions.length) || !ions.every((ion) => SCCP_IONS.includes(ion))) {
    const remedy = `List one or two of ${SCCP_IONS.join(", ")}, as in { ions: [327, 423] }.`;
    throw new InputError({ problem: `The ions are ${JSON.stringify(ions)}.`, remedy });
  }
  if (!Array.isArray(points) || !points.every((point) => Number.isFinite(point?.target) && areRatios(point.ratios))) {
    const remedy = "Pass sccpCalibration(batch).points, or some of them.";
    throw new InputError({ problem: "These are not calibration points.", remedy });
  }
  const regression = regress(points, ions);
  if (regression) return regression;
  throw new InputError({
    problem: `These ${points.length} points do not determine a regression on m/z ${ions.join(" and ")}.`,
    remedy: "Use more points than ions, all measured at those ions, and for two ions at least two different mixtures.",
  });
}

/**
 * The sum of SCCPs in µg/ml that a regression gives for a solution's area ratios (Equation 1).
 * @example predictSccp(regression, { 327: 2.1, 423: 0.8 })
 */
export function predictSccp(regression: SccpRegression, ratios: AreaRatios): number {
  if (!Array.isArray(regression?.ions) || !Array.isArray(regression.coefficients)) {
    throw new InputError({ problem: "This is not a regression.", remedy: "Make one with fitSccpRegression(points)." });
  }
  const found = areRatios(ratios) ? predict(regression, ratios) : undefined;
  if (found !== undefined) return found;
  const example = regression.ions.map((ion) => `${ion}: 1.5`).join(", ");
  const problem = `The regression needs the area ratio at m/z ${regression.ions.join(" and ")}.`;
  throw new InputError({ problem, remedy: `Give numbers, as in { ${example} }.` });
}
