/** The weights of the calibration points, and the scatter that they imply for a sample. */
import { quoted } from "../arguments";
import type { Calibration, CalibrationLevel, VarianceFunction, Weighting } from "./calibration";
import { responseAt } from "./curve";
import type { Level } from "./levels";
import { varianceAt, varianceFreedom } from "./variance-function";

export const WEIGHTING_WORDS: Record<Weighting, string> = {
  none: "unweighted",
  "1/x": "weighted 1/x",
  "1/x2": "weighted 1/x²",
  "1/y": "weighted 1/y",
  "1/y2": "weighted 1/y²",
  "1/s2": "weighted 1/s²",
  "two-component": "weighted by a two-component variance",
  given: "with given weights",
};

/** The weighting that a user means: `1/x²`, `1/x^2` and `1/X2` are all `1/x2`. */
export function weightingNamed(name: unknown): Weighting {
  if (typeof name === "string" && name !== "given" && Object.hasOwn(WEIGHTING_WORDS, name)) return name as Weighting;
  const spelling = String(name).toLowerCase().replace(/[\s^]/g, "").replace("²", "2");
  if (spelling === "unweighted" || spelling === "equal") return "none";
  if (spelling !== "given" && Object.hasOwn(WEIGHTING_WORDS, spelling)) return spelling as Weighting;
  throw new RangeError(
    `The weighting must be "none", "1/x", "1/x2", "1/y", "1/y2", "1/s2", "two-component" or a list of weights, but is ${quoted(name)}.`,
  );
}

function reciprocals(values: number[], power: number, symbol: string): number[] {
  const bad = values.findIndex((value) => value <= 0);
  if (bad < 0) return values.map((value) => 1 / (power === 2 ? value * value : value));
  throw new RangeError(
    `Point ${bad + 1} has ${symbol} = ${values[bad]}, and a zero or negative level has no weight 1/${symbol}${power === 2 ? "²" : ""}. Leave the blank out of the calibration, or choose another weighting.`,
  );
}

function replicateWeights(levels: Level[]): number[] {
  const weights: number[] = [];
  for (const { x, sd, indices } of levels) {
    if (!sd) {
      const cause = sd === null ? "has a single injection" : "has identical replicates";
      throw new RangeError(`Weights 1/s² need scatter at every level, but x = ${x} ${cause}. Use "1/x" or "1/x2".`);
    }
    for (const index of indices) weights[index] = 1 / sd ** 2;
  }
  return weights;
}

export function pointWeights(
  weighting: Weighting,
  { x, y }: { x: number[]; y: number[] },
  levels: Level[],
  varianceFunction?: VarianceFunction,
): number[] {
  if (varianceFunction) return x.map((amount) => 1 / varianceAt(varianceFunction, Math.max(amount, levels[0].x)));
  if (weighting === "1/x" || weighting === "1/x2") return reciprocals(x, weighting === "1/x" ? 1 : 2, "x");
  if (weighting === "1/y" || weighting === "1/y2") return reciprocals(y, weighting === "1/y" ? 1 : 2, "y");
  return weighting === "1/s2" ? replicateWeights(levels) : x.map(() => 1);
}

/** The scatter of one response. */
export interface Scatter {
  variance: number;
  degreesOfFreedom: number;
}

/** 1/√weight, interpolated between the neighbouring levels, with the degrees of freedom of their replicates. */
function interpolate(levels: CalibrationLevel[], x: number): { sd: number; replicateFreedom: number } {
  const next = levels.findIndex((level) => level.x > x);
  const upper = levels[next < 0 ? levels.length - 1 : next];
  const lower = next > 0 ? levels[next - 1] : upper;
  const share = upper === lower ? 0 : (x - lower.x) / (upper.x - lower.x);
  const fromLower = (1 - share) / Math.sqrt(lower.weight);
  const fromUpper = share / Math.sqrt(upper.weight);
  const sd = fromLower + fromUpper;
  return { sd, replicateFreedom: sd ** 2 / (fromLower ** 2 / (lower.count - 1) + fromUpper ** 2 / (upper.count - 1)) };
}

/**
 * The scatter of one response at an amount, as the calibration's weighting models it.
 * Below the lowest standard it stays what it is there: 1/x and 1/x² would otherwise claim a blank without noise.
 * Weights that were estimated from replicates leave fewer degrees of freedom than the regression has.
 */
export function scatterAt(calibration: Calibration, amount: number): Scatter {
  const { weighting, range, levels, varianceFunction } = calibration;
  const x = Math.max(amount, range.min);
  if (weighting === "none") return scaled(calibration, 1);
  if (weighting === "1/x") return scaled(calibration, x);
  if (weighting === "1/x2") return scaled(calibration, x * x);
  if (weighting === "1/y" || weighting === "1/y2") {
    const smallest = calibration.points.reduce((least, point) => Math.min(least, point.y), Infinity);
    const response = Math.max(responseAt(calibration, x), smallest);
    return scaled(calibration, weighting === "1/y" ? response : response ** 2);
  }
  if (varianceFunction)
    return scaled(calibration, varianceAt(varianceFunction, x), varianceFreedom(varianceFunction, x));
  const { sd, replicateFreedom } = interpolate(levels, x);
  return scaled(calibration, sd ** 2, weighting === "1/s2" ? replicateFreedom : undefined);
}

function scaled({ residualSd, degreesOfFreedom }: Calibration, factor: number, freedom = degreesOfFreedom): Scatter {
  return {
    variance: residualSd * residualSd * factor,
    degreesOfFreedom: Math.max(1, Math.min(freedom, degreesOfFreedom)),
  };
}
