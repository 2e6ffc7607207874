/** A fitted calibration: plain data that survives JSON. */
import type { Numbers } from "../arguments";

/**
 * - `linear`: y = a + b x
 * - `origin`: y = b x
 * - `quadratic`: y = a + b x + c x²
 * - `response-factor`: y = b x, with b the mean of y/x. That is `origin` weighted by 1/x².
 */
export type CalibrationModel = "linear" | "origin" | "quadratic" | "response-factor";

/**
 * How the scatter of the response depends on the amount.
 * - `1/s2`: by the variance of the replicates at each level.
 * - `two-component`: by a variance s₀² + (η x)² fitted to the replicates: constant noise plus a proportional part.
 * - `given`: by the caller's weights.
 */
export type Weighting = "none" | "1/x" | "1/x2" | "1/y" | "1/y2" | "1/s2" | "two-component" | "given";

export interface CalibrationData {
  /** Amounts or concentrations, one for each injection. */
  x: Numbers;
  /** Responses: areas or area ratios. */
  y: Numbers;
}

export interface FittedPoint {
  x: number;
  y: number;
  weight: number;
  fitted: number;
  /** y − fitted. */
  residual: number;
  /** The residual over its own standard deviation: mostly within ±2 if model and weighting are right. */
  standardisedResidual: number;
  leverage: number;
  /** The amount that the curve gives for y; `null` if a quadratic never reaches it. */
  backCalculated: number | null;
  /** The back-calculated amount's deviation from x in percent; `null` at x = 0. */
  errorPercent: number | null;
}

export interface CalibrationLevel {
  x: number;
  /** Number of replicates. */
  count: number;
  /** Mean response. */
  mean: number;
  /** Standard deviation of the responses; `null` without replicates. */
  sd: number | null;
  /** Mean weight of the level's points. */
  weight: number;
  /** The amount that the curve gives for the mean response. */
  backCalculated: number | null;
  errorPercent: number | null;
}

/** The variance of a response as `constantSd² + (proportionalSd × x)²` (after Rocke and Lorenzato 1995). */
export interface VarianceFunction {
  constantSd: number;
  proportionalSd: number;
  /** Covariance of the two squared terms, from which an interval takes its degrees of freedom. */
  covariance: number[][];
}

export interface Calibration {
  model: CalibrationModel;
  weighting: Weighting;
  /** Model and weighting in words: `straight line, weighted 1/x²`. */
  definition: string;
  /** a; 0 for a model without one. */
  intercept: number;
  /** b. */
  slope: number;
  /** c; 0 unless the model is quadratic. */
  curvature: number;
  /** The model's own coefficients by rising power: [a, b], [b] or [a, b, c]. */
  coefficients: number[];
  standardErrors: number[];
  covariance: number[][];
  /** The standard deviation of a response whose weight is 1; unweighted, s_y of ISO 8466-1. */
  residualSd: number;
  degreesOfFreedom: number;
  /** Uncentred for a model without intercept. It is no test of linearity. */
  rSquared: number;
  /** The mean of the amounts. */
  centre: number;
  /** The slope of the curve at `centre`. */
  sensitivity: number;
  /** s_x0 of ISO 8466: the scatter of one response at `centre`, in the unit of x. */
  methodSd: number;
  /** V_x0 of ISO 8466: `methodSd` in percent of `centre`; `null` if that is zero. */
  methodCv: number | null;
  /** The lowest and highest amount. */
  range: { min: number; max: number };
  /** In the order given. */
  points: FittedPoint[];
  /** By rising amount. */
  levels: CalibrationLevel[];
  /** Present under `two-component` weighting. */
  varianceFunction?: VarianceFunction;
  warnings: string[];
}
