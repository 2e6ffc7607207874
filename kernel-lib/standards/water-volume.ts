/** The volume of a water sample, as read off or as weighed. */
import { type Analysis, faultIn } from "../quantification/analysis";
import { numberDetail } from "../quantification/details";
import type { Equation, Step } from "../quantification/evaluation";

/** Belongs in a method's equations as `weighing`. */
export const WEIGHING_EQUATION: Equation = {
  title: "Volume of the sample, by weighing",
  source: "The bottle before extraction and after emptying",
  symbol: "V",
  expression: "(m_full - m_empty) / (1000 * d)",
  terms: { m_full: "mass of the full bottle", m_empty: "mass of the emptied bottle", d: "density of the water" },
};

const POSITIVE = { min: 0, exclusive: true };
/** In g/ml, from warm fresh water to brine. */
const DENSITIES = { min: 0.9, max: 1.3 };
/** Litres. Two weighings may each be 5 g out. */
const AGREEMENT = 0.01;

/**
 * From the columns `full bottle` and `empty bottle` with `density` (default 1 g/ml), or else from `volume`.
 * Where both are given they must agree.
 */
export function waterVolume(analysis: Analysis): { litres: number; steps: Step[] } | undefined {
  const stated = numberDetail(analysis, "volume", "l", POSITIVE);
  const full = numberDetail(analysis, "full bottle", "g", POSITIVE);
  const empty = numberDetail(analysis, "empty bottle", "g", { min: 0 });
  if (full === undefined || empty === undefined) {
    if (stated !== undefined) return { litres: stated, steps: [] };
    if (full === undefined && empty === undefined) return undefined;
    const remedy = 'Fill in both "full bottle (g)" and "empty bottle (g)".';
    throw faultIn(analysis, "injections", "The bottle was weighed only once.", remedy);
  }
  if (full <= empty) {
    const problem = `The full bottle (${full} g) is no heavier than the empty one (${empty} g).`;
    throw faultIn(analysis, "injections", problem, "Check whether the two are swapped.");
  }
  const density = numberDetail(analysis, "density", "g/ml", DENSITIES) ?? 1;
  const litres = (full - empty) / (1000 * density);
  if (stated !== undefined && Math.abs(stated - litres) > AGREEMENT) {
    const problem = `Its volume is given as ${stated} l, but the weighings give ${litres.toFixed(3)} l.`;
    throw faultIn(analysis, "injections", problem, "Keep only the one that is right.");
  }
  const inputs = {
    m_full: { value: full, unit: "g" },
    m_empty: { value: empty, unit: "g" },
    d: { value: density, unit: "g/ml" },
  };
  return { litres, steps: [{ equation: "weighing", inputs, value: litres, unit: "l" }] };
}
