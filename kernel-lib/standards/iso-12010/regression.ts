/** The multiple regression of ISO 12010, Equation 1: numbers in, numbers out. */
import { multipleRegression } from "../../statistics/multiple-regression";
import { ION_PAIRS, PAIR_NAMES, type SccpIon, type SccpIonPair } from "./ions";

/** Hump areas over the area of the internal standard. An ion that was not measured is absent. */
export type AreaRatios = Partial<Record<SccpIon, number>>;

/** One injection of a calibration or control solution. */
export interface SccpPoint {
  injection: string;
  solution: string;
  /** `null` when the batch does not name it. */
  mixture: string | null;
  /** The mixture's chlorine content in percent, where it is known. */
  chlorine: number | null;
  /** The sum of SCCPs in µg/ml. */
  target: number;
  ratios: AreaRatios;
}

/** A regression with the figures of Table 7. Coefficients, their deviations and the RMSEP are in µg/ml. */
export interface SccpRegression {
  ions: SccpIon[];
  /** One for each ion. */
  coefficients: number[];
  standardDeviations: number[];
  /** Root-mean-square error of prediction (Equation B.5): the standard deviation of a predicted concentration. */
  rmsep: number;
  /** The uncentred form, √(1 − Σ residual² / Σ target²), which a spreadsheet gives for a fit without a constant. */
  correlation: number;
  /** Injections minus ions. */
  degreesOfFreedom: number;
}

/** The regression of each ion pair that the calibration determines. */
export type SccpRegressions = Partial<Record<SccpIonPair, SccpRegression>>;

/** Two ions whose ratios correlate more closely than this carry the same information, to the last digits. */
const INDISTINGUISHABLE = 1 - 1e-10;

/**
 * Concentration regressed on the area ratios, without an intercept, over the points that have all the ions.
 * @returns `undefined` when those points cannot determine the coefficients and their deviations
 */
export function regress(allPoints: SccpPoint[], ions: readonly SccpIon[]): SccpRegression | undefined {
  const points = allPoints.filter(({ ratios }) => hasIons(ratios, ions));
  if (points.length <= ions.length) return undefined;
  if (ions.some((ion) => points.every(({ ratios }) => ratios[ion] === 0))) return undefined;
  if (ions.length === 2 && ionCorrelation(points, ions) > INDISTINGUISHABLE) return undefined;
  if (points.every(({ target }) => target === 0)) return undefined;

  const columns = ions.map((ion) => [`m/z ${ion}`, points.map(({ ratios }) => ratios[ion])]);
  const data = { predictors: Object.fromEntries(columns), y: points.map(({ target }) => target) };
  const fit = multipleRegression(data, { intercept: false });
  return {
    ions: [...ions],
    coefficients: fit.coefficients,
    standardDeviations: fit.standardErrors,
    rmsep: fit.residualSd,
    correlation: Math.sqrt(Math.max(0, fit.rSquared)),
    degreesOfFreedom: fit.degreesOfFreedom,
  };
}

export function regressPairs(points: SccpPoint[]): SccpRegressions {
  const entries = PAIR_NAMES.map((pair) => [pair, regress(points, ION_PAIRS[pair])]);
  return Object.fromEntries(entries.filter(([, regression]) => regression));
}

/** The concentration in µg/ml that a regression gives for these ratios; `undefined` if one of its ions is absent. */
export function predict(regression: SccpRegression | undefined, ratios: AreaRatios): number | undefined {
  if (!regression || !hasIons(ratios, regression.ions)) return undefined;
  const values = regression.ions.map((ion) => ratios[ion]!);
  return sumOfProducts(regression.coefficients, values);
}

/**
 * Uncentred correlation between the ratios of two ions. It is 1 when all solutions have one ion pattern, as dilutions
 * of a single mixture do: the points then lie on a line, and a line does not fix a plane.
 */
export function ionCorrelation(points: SccpPoint[], ions: readonly SccpIon[]): number {
  const [first, second] = ions.map((ion) => points.map(({ ratios }) => ratios[ion]!));
  const lengths = Math.sqrt(sumOfProducts(first, first) * sumOfProducts(second, second));
  return lengths === 0 ? 1 : sumOfProducts(first, second) / lengths;
}

export function hasIons(ratios: AreaRatios, ions: readonly SccpIon[]): boolean {
  return ions.every((ion) => ratios[ion] !== undefined);
}

function sumOfProducts(left: number[], right: number[]): number {
  return left.reduce((sum, value, index) => sum + value * right[index], 0);
}
