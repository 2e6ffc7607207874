import {
  type Numbers,
  quoted,
  requireErrorRate,
  requireNumbers,
  requireOptions,
  requirePositive,
  requireSameLength,
} from "../arguments";
import { compareNumbers } from "../compare";
import { sum } from "../compensated";
import { meanOf, percentOf } from "../descriptive";
import { tBothTails, tQuantile } from "../distributions";
import { dot } from "../least-squares";
import { type FactorLevel, isFactorLevel } from "./design";

export interface RuggednessOptions {
  /** The standard deviation of one result, known from elsewhere. Default: the scatter that the factors leave. */
  sd?: number;
  /** Of `sd`: the number of results behind it, less one. */
  degreesOfFreedom?: number;
  /** The columns that are factors. Default: all but `run` and the results. */
  factors?: readonly string[];
  /** Error rate of each factor's two-sided test. Default: 0.05. */
  alpha?: number;
}

export interface FactorEffect {
  factor: string;
  /** The level in the first run, and the other. */
  from: FactorLevel;
  to: FactorLevel;
  /** The mean result at `to`, less that at `from`. */
  effect: number;
  /** In percent of the mean of all results. */
  effectPercent: number | null;
  /** `null`, as are the next two, where the scatter is not known. */
  t: number | null;
  pValue: number | null;
  significant: boolean | null;
}

export interface Ruggedness {
  definition: string;
  mean: number;
  effects: FactorEffect[];
  /** Of one result. `null`, as are the next two, where it is not known. */
  sd: number | null;
  degreesOfFreedom: number | null;
  /** A larger effect is significant. */
  criticalEffect: number | null;
  alpha: number;
  warnings: string[];
}

type Run = Record<string, unknown>;
type Factor = Pick<FactorEffect, "factor" | "from" | "to"> & { signs: number[] };

const ENOUGH_FREEDOM = 3;

function factorOf(runs: readonly Run[], factor: string): Factor {
  const levels = [...new Set(runs.map((run) => run[factor]))];
  if (levels.length !== 2 || !levels.every(isFactorLevel)) {
    throw new RangeError(
      `The column "${factor}" must hold one of two levels in every run. If it is no factor, list those that are under "factors".`,
    );
  }
  const [from, to] = levels;
  return { factor, from, to, signs: runs.map((run) => (run[factor] === to ? 1 : -1)) };
}

/** Only then is a difference of two means the effect of one factor alone. */
function requireBalance(factors: Factor[]): void {
  for (const [index, { factor, signs }] of factors.entries()) {
    const mixed = factors.slice(0, index).find((other) => dot(other.signs, signs) !== 0);
    if (sum(signs) === 0 && !mixed) continue;
    throw new RangeError(
      `The levels of "${factor}" are not balanced${mixed ? ` against those of "${mixed.factor}"` : ""}, so its effect is not computable. Give every run of the design equally often.`,
    );
  }
}

function scatterOf(residuals: number[], freedom: number, mean: number, options: RuggednessOptions): number[] | null {
  if (options.sd != null || options.degreesOfFreedom != null)
    return [requirePositive(options.sd, "sd"), requirePositive(options.degreesOfFreedom, "degreesOfFreedom of sd")];
  const hasScatter = freedom > 0 && residuals.some((residual) => compareNumbers(residual, 0, Math.abs(mean)) !== 0);
  return hasScatter ? [Math.sqrt(dot(residuals, residuals) / freedom), freedom] : null;
}

/**
 * What each factor of a ruggedness test does to the result, and whether that is more than scatter. Interactions are
 * taken to be negligible: these designs mix them up with the effects.
 * @param results one for each run, or the name of the column of `runs` that holds them
 * @example ruggednessEffects(design, [98, 97, 91, 92, 99, 97, 90, 92])
 * @example ruggednessEffects(loadTable("ruggedness.csv"), "recovery (%)", { sd: 2.1, degreesOfFreedom: 9 })
 */
export function ruggednessEffects(
  runs: readonly Run[],
  results: Numbers | string,
  options: RuggednessOptions = {},
): Ruggedness {
  requireOptions(options, ["sd", "degreesOfFreedom", "factors", "alpha"], "ruggednessEffects");
  const alpha = requireErrorRate(options.alpha ?? 0.05, "alpha");
  if (!Array.isArray(runs) || runs.length === 0 || runs.some((run) => typeof run !== "object" || run === null))
    throw new RangeError(`Expected the runs that ruggednessDesign gives, but got ${quoted(runs)}.`);
  const columns = Object.keys(runs[0]);
  if (typeof results === "string" && !columns.includes(results))
    throw new RangeError(`There is no column "${results}". The columns are: ${columns.join(", ")}.`);
  const values = requireNumbers(typeof results === "string" ? runs.map((run) => run[results]) : results, "the results");
  requireSameLength(values, "The list of results", runs, "the design");
  const names = options.factors ?? columns.filter((name) => name !== results && name.trim().toLowerCase() !== "run");
  if (!Array.isArray(names) || names.length === 0) throw new RangeError("Give a list of at least one factor.");
  const factors = names.map((name) => factorOf(runs, name));
  requireBalance(factors);

  const mean = meanOf(values);
  const deviations = values.map((value) => value - mean);
  const effects = factors.map(({ signs }) => 2 * meanOf(signs.map((sign, run) => sign * deviations[run])));
  const residuals = deviations.map(
    (deviation, run) => deviation - sum(factors.map(({ signs }, index) => (signs[run] * effects[index]) / 2)),
  );
  const [sd = null, freedom = null] = scatterOf(residuals, runs.length - 1 - factors.length, mean, options) ?? [];
  const standardError = sd === null ? null : (2 * sd) / Math.sqrt(runs.length);
  const criticalEffect = standardError && freedom && tQuantile(1 - alpha / 2, freedom) * standardError;

  const remedy = "Give sd and degreesOfFreedom from your precision study, or repeat the runs.";
  const warnings: string[] = [];
  if (freedom === null) warnings.push(`Significance is not computable: the factors leave no scatter. ${remedy}`);
  else if (freedom < ENOUGH_FREEDOM) warnings.push(`So few degrees of freedom show only large effects. ${remedy}`);
  return {
    definition: `${factors.length} factors at two levels in ${runs.length} runs; t test against ${options.sd == null ? "the scatter that they leave" : "a given standard deviation"}`,
    mean,
    effects: factors.map(({ factor, from, to }, index) => {
      const effect = effects[index];
      const t = standardError === null ? null : effect / standardError;
      const pValue = t === null ? null : tBothTails(t, freedom as number);
      const significant = criticalEffect === null ? null : compareNumbers(Math.abs(effect), criticalEffect) > 0;
      return { factor, from, to, effect, effectPercent: percentOf(effect, mean), t, pValue, significant };
    }),
    sd,
    degreesOfFreedom: freedom,
    criticalEffect,
    alpha,
    warnings,
  };
}
