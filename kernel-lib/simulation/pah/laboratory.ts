/** A simulated laboratory for ISO 28540: its standards, its column and its mass spectrometer. */
import type { Amount, Peak } from "../../quantification/batch";
import { ANALYTES, CRITICAL_PAIRS, DIAGNOSTIC_IONS } from "../../standards/iso-28540/tables";
import { type Instrument, simulatePeaks } from "../instrument";
import type { Random } from "../random";

type Entry = [rt: number, response: number, intensities: number[], standard: string];

/** Minutes on a slow programme like that of Table A.1, the relative response, and the further ions as in Table 4. */
const NATIVES: Record<string, Entry> = {
  Naphthalene: [22.4, 1.15, [11], "Naphthalene-d8"],
  Acenaphthylene: [29.6, 1.05, [3, 10], "Acenaphthene-d10"],
  Acenaphthene: [30.5, 0.72, [70, 10], "Acenaphthene-d10"],
  Fluorene: [33, 0.78, [81, 4], "Acenaphthene-d10"],
  Phenanthrene: [37.4, 1.1, [9, 3], "Phenanthrene-d10"],
  Anthracene: [37.65, 1.02, [12, 6], "Phenanthrene-d10"],
  Fluoranthene: [43, 1.2, [31, 3], "Phenanthrene-d10"],
  Pyrene: [44, 1.24, [2, 4], "Chrysene-d12"],
  "Benzo[a]anthracene": [49.75, 1.04, [3, 2], "Chrysene-d12"],
  Chrysene: [49.95, 1, [6, 4], "Chrysene-d12"],
  "Benzo[b]fluoranthene": [54.5, 0.98, [22, 5], "Chrysene-d12"],
  "Benzo[k]fluoranthene": [54.62, 0.96, [22, 5], "Benzo[a]pyrene-d12"],
  "Benzo[a]pyrene": [55.8, 0.85, [18, 11], "Benzo[a]pyrene-d12"],
  "Indeno[1,2,3-cd]pyrene": [60, 0.74, [12, 4], "Benzo[a]pyrene-d12"],
  "Dibenzo[a,h]anthracene": [60.2, 0.68, [9, 5], "Benzo[ghi]perylene-d12"],
  "Benzo[ghi]perylene": [61, 0.8, [12, 4], "Benzo[ghi]perylene-d12"],
};

export const INJECTION_STANDARD = "Benzo[e]pyrene-d12";
/** In the standards and the samples, but not in `amounts`: it only shows the resolution. */
export const MARKER = "Benzo[e]pyrene";

const SINGLE_IONS: Record<string, [rt: number, response: number, mz: number]> = {
  "Naphthalene-d8": [22.31, 1.08, 136],
  "Acenaphthene-d10": [30.37, 0.62, 164],
  "Phenanthrene-d10": [37.3, 1.01, 188],
  "Chrysene-d12": [49.83, 0.92, 240],
  "Benzo[a]pyrene-d12": [55.7, 0.74, 264],
  "Benzo[ghi]perylene-d12": [60.89, 0.7, 288],
  [INJECTION_STANDARD]: [55.49, 0.83, 264],
  [MARKER]: [55.6, 0.95, 252],
};

export const standardOf = (analyte: string): string => NATIVES[analyte][3];
export const INTERNAL_STANDARDS = [...new Set(ANALYTES.map(standardOf))];

/** ng of each standard in a sample, and ml of final extract: 100 ng/ml, as in the calibration. */
export const SPIKE = 50;
export const FINAL_VOLUME = 0.5;
const AREA_PER_NG_ML = 1000;

export function each(compounds: readonly string[], amount: number): Record<string, number> {
  return Object.fromEntries(compounds.map((compound) => [compound, amount]));
}

/** The rows of `amounts` for a solution with so much of each native PAH and of each standard. */
export function solution(name: string, natives: number, standards: number, unit: string): Amount[] {
  const row = (compound: string, amount: number): Amount => ({ solution: name, compound, amount, unit });
  return [
    ...(natives > 0 ? ANALYTES.map((compound) => row(compound, natives)) : []),
    ...INTERNAL_STANDARDS.map((compound): Amount => ({ ...row(compound, standards), role: "extraction" })),
    { ...row(INJECTION_STANDARD, standards), role: "recovery" },
  ];
}

export function createInstrument(noise: number): Instrument {
  const natives = ANALYTES.map((compound) => {
    const [rt, response, intensities] = NATIVES[compound];
    const shares = [100, ...intensities];
    const ions = DIAGNOSTIC_IONS[compound].map((mz, ion) => ({
      mz,
      response: (AREA_PER_NG_ML * response * shares[ion]) / 100,
    }));
    return { compound, rt, ions };
  });
  const others = Object.entries(SINGLE_IONS).map(([compound, [rt, response, mz]]) => ({
    compound,
    rt,
    ions: [{ mz, response: AREA_PER_NG_ML * response }],
  }));
  return { compounds: [...natives, ...others], width: 3.2, cycleTime: 0.6, noise: 4, scatter: 0.012 * noise };
}

/** The lowest point between two Gaussian peaks, in percent of the taller. */
function valleyBetween(first: Peak, second: Peak): number {
  const apart = (60 * (second.rt! - first.rt!)) / first.width!;
  const signalAt = (share: number): number =>
    first.height! * 16 ** -((share * apart) ** 2) + second.height! * 16 ** -(((1 - share) * apart) ** 2);
  const lowest = Math.min(...Array.from({ length: 21 }, (_, step) => signalAt(step / 20)));
  return (100 * lowest) / Math.max(first.height!, second.height!);
}

/** Gives the quantifiers of the critical pairs of one injection their valleys. */
export function markValleys(peaks: readonly Peak[]): void {
  for (const pair of CRITICAL_PAIRS) {
    const found = pair
      .flatMap((name) => peaks.find(({ compound }) => compound === name) ?? [])
      .filter(({ area }) => area);
    const valley = found.length === 2 ? valleyBetween(found[0], found[1]) : 0;
    for (const peak of found) peak.valleyOfTaller = valley;
  }
}

/** @param vial ng/ml by compound */
export function inject(name: string, vial: Record<string, number>, instrument: Instrument, random: Random): Peak[] {
  const peaks = simulatePeaks(name, vial, instrument, random);
  markValleys(peaks);
  return peaks;
}
