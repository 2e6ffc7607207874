/** The waters of a simulated batch. */
import { compoundName } from "../../chemistry/find-compound";
import { ANALYTES, type Matrix, SCOPE_LIMITS } from "../../standards/iso-28540/tables";
import { quoted, requireChoice, requireNonNegative, requireOptions, requirePositive } from "../../statistics/arguments";
import type { Random } from "../random";
import { each, INTERNAL_STANDARDS } from "./laboratory";

/** A water to simulate. What is left out is drawn at random. */
export interface PahSample {
  sample?: string;
  matrix?: Matrix;
  /** In µg/l: one figure for all 16, or figures by PAH, the others being absent. */
  concentrations?: number | Record<string, number>;
  /** The factor by which it is diluted to 200 ml before it is spiked. Default 1: the whole bottle is extracted. */
  dilution?: number;
}

/** A water as it was before it was measured, and before any fault was planted. */
export interface PahTruth {
  sample: string;
  matrix: Matrix;
  /** In µg/l, by PAH. */
  concentrations: Record<string, number>;
  /** In percent, by internal standard. */
  recoveries: Record<string, number>;
  /** Of water extracted. */
  litres: number;
  dilution: number;
}

/** A pattern from combustion, relative to fluoranthene, in the order of `ANALYTES`. */
const PROFILE = [0.9, 0.12, 0.25, 0.3, 0.85, 0.14, 1, 0.8, 0.33, 0.42, 0.45, 0.2, 0.3, 0.24, 0, 0.27];
/** Fluoranthene in µg/l. */
const LEVELS: Record<Matrix, [number, number]> = {
  "drinking water": [0.02, 0.024],
  "ground water": [0.02, 0.08],
  "surface water": [0.05, 0.11],
  "waste water": [0.1, 0.18],
};
const USUAL_MATRICES: Matrix[] = ["drinking water", "ground water", "surface water"];

function concentrationsOf({ concentrations }: PahSample, drawn: Record<string, number>): Record<string, number> {
  if (concentrations === undefined) return drawn;
  if (typeof concentrations !== "object" || concentrations === null) {
    return each(ANALYTES, requireNonNegative(concentrations, "The concentration"));
  }
  const given = Object.entries(concentrations).map(([name, value]) => [
    requireChoice(compoundName(name), ANALYTES, "The PAH"),
    requireNonNegative(value, `The concentration of ${name}`),
  ]);
  return { ...each(ANALYTES, 0), ...Object.fromEntries(given) };
}

/** The volatile standards are lost most. */
export function drawRecoveries(random: Random): Record<string, number> {
  const overall = random.uniform(86, 97);
  const percentOf = (index: number): number => overall * (index === 0 ? 0.93 : 1) * random.uniform(0.98, 1.02);
  return Object.fromEntries(INTERNAL_STANDARDS.map((standard, index) => [standard, percentOf(index)]));
}

export function drawWater(given: PahSample, index: number, random: Random): PahTruth {
  requireOptions(given, ["sample", "matrix", "concentrations", "dilution"], "a simulated sample");
  const { sample = `Water ${index + 1}`, matrix = USUAL_MATRICES[index % 3], dilution = 1 } = given;
  requireChoice(matrix, Object.keys(SCOPE_LIMITS), "The matrix");
  if (typeof sample !== "string") throw new RangeError(`A sample's name must be text, but is ${quoted(sample)}.`);
  if (requirePositive(dilution, "The dilution") < 1) throw new RangeError(`A dilution is 1 or more, not ${dilution}.`);
  const level = dilution * random.uniform(...LEVELS[matrix]) * (dilution > 1 ? 4 : 1);
  const drawn = ANALYTES.map((name, place) => [name, level * PROFILE[place] * random.uniform(0.8, 1.2)]);
  const bottle = Math.round(random.uniform(930, 980)) / 1000;
  return {
    sample,
    matrix,
    concentrations: concentrationsOf(given, Object.fromEntries(drawn)),
    recoveries: drawRecoveries(random),
    litres: dilution > 1 ? 0.2 : bottle,
    dilution,
  };
}
