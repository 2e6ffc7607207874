/** How much of a sample one injection stands for: its size, and what was diluted or set aside on the way. */
import { kept } from "../../collections";
import { type Analysis, faultIn } from "../analysis";
import { numberDetail } from "../details";
import type { Equation } from "../evaluation";
import type { Calculated } from "../finding";

export const PORTION_EQUATIONS: Record<string, Equation> = {
  weighing: {
    title: "Volume of the sample, by weighing",
    source: "The bottle before extraction and after emptying",
    symbol: "V",
    expression: "(m_full - m_empty) / (1000 * d)",
    terms: { m_full: "mass of the full bottle", m_empty: "mass of the emptied bottle", d: "density of the water" },
  },
  dilution: {
    title: "Before the sample was diluted",
    source: 'The column "dilution"',
    symbol: "x_0",
    expression: "x * f",
    terms: { x: "as found in the diluted sample", f: "factor of the dilution before the standards were added" },
  },
  aliquot: {
    title: "In the whole sample",
    source: 'The column "aliquot (%)"',
    symbol: "x_0",
    expression: "(100 * x) / p",
    terms: { x: "as found in the aliquot", p: "percentage of the sample that was spiked and worked up" },
  },
  "larger-portion": {
    title: "In the largest portion of the sample",
    source: "The volumes of the sample's injections",
    symbol: "x_0",
    expression: "x * f",
    terms: { x: "as found in this injection's portion", f: "the largest volume over this injection's own" },
  },
  split: {
    title: "In the whole extract",
    source: 'The column "split (%)"',
    symbol: "x_0",
    expression: "(100 * x) / p",
    terms: { x: "as found in the part that was analysed", p: "percentage of the extract that went into the vial" },
  },
  "extract-dilution": {
    title: "Before the extract was diluted",
    source: 'The column "extract dilution"',
    symbol: "x_0",
    expression: "x * f",
    terms: { x: "as found in the diluted extract", f: "factor by which the final extract was diluted" },
  },
};

export interface Portion {
  /** The factor by which the sample was diluted before the standards were added. */
  dilution: number;
  /** The percentage of the sample that was spiked and worked up. */
  aliquot: number;
  /** The percentage of the extract that was taken on, before the recovery standards were added. */
  split: number;
  /** The factor by which the final extract was diluted, standards and all. */
  extractDilution: number;
  /** The sample over the part of it that met the standards: `dilution` and `aliquot` together. */
  factor: number;
}

const POSITIVE = { min: 0, exclusive: true };
/** In g/ml, from warm fresh water to brine. */
const DENSITIES = { min: 0.9, max: 1.3 };
/** Litres. Two weighings may each be 5 g out. */
const AGREEMENT = 0.01;
/** The share of the usual size from which a sample counts as whole: no bottle is filled to the brim. */
const FULL = 0.9;

/** A bare 0.5 could be a half or half a percent, and a bare `split` that of the injector. */
function percentage(analysis: Analysis, column: "aliquot" | "split"): number {
  const given = analysis.details?.[column];
  // Text without a figure names something: aliquot A, or a splitless injection.
  if (typeof given === "string" && /^([a-z]|splitless|split|none|no)$/i.test(given.trim())) return 100;
  if (typeof given === "number" && (given <= 1 || column === "split")) {
    const remedy = `Give the percentage that was used under "${column} (%)", or rename the column if it means something else.`;
    throw faultIn(analysis, "injections", `"${column}" is ${given}, without a unit.`, remedy);
  }
  return numberDetail(analysis, column, "%", { min: 0.001, max: 100 }) ?? 100;
}

const portions = new WeakMap<Analysis, Portion>();

export function portionOf(analysis: Analysis): Portion {
  return kept(portions, analysis, () => {
    const dilution = numberDetail(analysis, "dilution", "", analysis.concentrates ? POSITIVE : { min: 1 }) ?? 1;
    const extractDilution = numberDetail(analysis, "extract dilution", "", { min: 1 }) ?? 1;
    const [aliquot, split] = [percentage(analysis, "aliquot"), percentage(analysis, "split")];
    return { dilution, aliquot, split, extractDilution, factor: (100 * dilution) / aliquot };
  });
}

function withStep(found: Calculated, unit: string, equation: string, by: { f: number } | { p: number }): Calculated {
  const factor = "f" in by ? by.f : 100 / by.p;
  if (factor === 1) return found;
  const value = found.value * factor;
  const x = unit ? { value: found.value, unit } : found.value;
  return { value, steps: [...found.steps, { equation, inputs: { x, ...by }, value, unit }] };
}

/** From the part that met the standards to the sample as it was taken. */
export function inWholeSample(analysis: Analysis, found: Calculated, unit: string): Calculated {
  const { dilution, aliquot } = portionOf(analysis);
  return withStep(withStep(found, unit, "dilution", { f: dilution }), unit, "aliquot", { p: aliquot });
}

/** For a method that sums masses before it divides: from one injection's own volume to the sample's largest. */
export function inLargerPortion(found: Calculated, unit: string, factor: number): Calculated {
  return withStep(found, unit, "larger-portion", { f: factor });
}

/**
 * From the vial to the whole extract.
 * @param against a standard in the vial is diluted with it, so only an external one needs the extract's dilution
 */
export function inWholeExtract(
  analysis: Analysis,
  found: Calculated,
  unit: string,
  against: "recovery standard" | "external standard",
): Calculated {
  const { split, extractDilution } = portionOf(analysis);
  const undiluted = withStep(found, unit, "extract-dilution", {
    f: against === "external standard" ? extractDilution : 1,
  });
  return withStep(undiluted, unit, "split", { p: split });
}

/** The extract's volume in ml, where the batch gives it. */
export function finalVolumeOf(analysis: Analysis): number | undefined {
  return numberDetail(analysis, "final volume", "ml", POSITIVE);
}

/**
 * A volume in litres, from the columns `full bottle` and `empty bottle` with `density` (default 1 g/ml), or else from
 * `volume`. Where both are given they must agree.
 */
export function litresOf(analysis: Analysis): Calculated | undefined {
  const stated = numberDetail(analysis, "volume", "l", POSITIVE);
  const full = numberDetail(analysis, "full bottle", "g", POSITIVE);
  const empty = numberDetail(analysis, "empty bottle", "g", { min: 0 });
  if (full === undefined || empty === undefined) {
    if (stated !== undefined) return { value: stated, steps: [] };
    if (full === undefined && empty === undefined) return undefined;
    const remedy = 'Fill in both "full bottle (g)" and "empty bottle (g)".';
    throw faultIn(analysis, "injections", "The bottle was weighed only once.", remedy);
  }
  if (full <= empty) {
    const problem = `The full bottle (${full} g) is no heavier than the empty one (${empty} g).`;
    throw faultIn(analysis, "injections", problem, "Check whether the two are swapped.");
  }
  const density = numberDetail(analysis, "density", "g/ml", DENSITIES) ?? 1;
  const value = (full - empty) / (1000 * density);
  if (stated !== undefined && Math.abs(stated - value) > AGREEMENT) {
    const problem = `Its volume is given as ${stated} l, but the weighings give ${value.toFixed(3)} l.`;
    throw faultIn(analysis, "injections", problem, "Keep only the one that is right.");
  }
  const inputs = {
    m_full: { value: full, unit: "g" },
    m_empty: { value: empty, unit: "g" },
    d: { value: density, unit: "g/ml" },
  };
  return { value, steps: [{ equation: "weighing", inputs, value, unit: "l" }] };
}

export const LIMIT_EQUATION: Equation = {
  title: "Limit for a small or diluted portion",
  source: "In proportion to the sample that was analysed",
  symbol: "x_min",
  expression: "x_0 / s",
  terms: { x_0: "limit for a whole sample", s: "the sample analysed, undiluted, over the usual size" },
};

/**
 * A limit that is stated for a whole sample, raised for one that was small, diluted or divided. It is never lowered.
 * @param share the size of the sample over the usual one
 */
export function limitForPortion(analysis: Analysis, limit: number, unit: string, share: number): Calculated {
  const { factor } = portionOf(analysis);
  const s = share / factor;
  if (s >= (factor === 1 ? FULL : 1)) return { value: limit, steps: [] };
  const inputs = { x_0: unit ? { value: limit, unit } : limit, s };
  return { value: limit / s, steps: [{ equation: "portion-limit", inputs, value: limit / s, unit }] };
}
