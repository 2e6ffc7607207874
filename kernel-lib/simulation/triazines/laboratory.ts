/** An invented laboratory for triazines in water. The figures are plausible, not measured. */
import type { Amount } from "../../quantification/batch";
import { type Instrument, simulatePeaks } from "../instrument";
import type { Random } from "../random";
import type { Shot } from "../untidy";

/** Minutes, the relative response, the quantifier, the qualifier, and the qualifier's share. */
const COMPOUNDS: Record<string, [rt: number, response: number, mz: number, qualifier: number, share: number]> = {
  Desethylatrazine: [11.42, 0.9, 172, 187, 0.32],
  Simazine: [12.61, 0.62, 201, 186, 0.6],
  "Atrazine-d5": [12.74, 0.96, 205, 220, 0.52],
  Atrazine: [12.79, 1, 200, 215, 0.58],
  Propazine: [12.93, 0.84, 214, 229, 0.62],
  "Terbuthylazine-d5": [13.17, 1.12, 219, 234, 0.27],
  Terbuthylazine: [13.22, 1.18, 214, 229, 0.29],
  "Phenanthrene-d10": [13.48, 2.4, 188, 160, 0.12],
};

/** What each analyte is measured against. */
export const REFERENCES: Record<string, string> = {
  Desethylatrazine: "Atrazine-d5",
  Simazine: "external",
  Atrazine: "Atrazine-d5",
  Propazine: "Atrazine-d5",
  Terbuthylazine: "Terbuthylazine-d5",
};
export const ANALYTES = Object.keys(REFERENCES);
export const LABELS = ["Atrazine-d5", "Terbuthylazine-d5"];
export const INJECTION_STANDARD = "Phenanthrene-d10";

/** In ng/ml. */
export const LEVELS = [5, 20, 50, 100, 250, 500];
/** ng of each standard in a sample, and ml of final extract: 100 ng/ml, as in the calibration. */
export const SPIKE = 50;
export const FINAL_VOLUME = 0.5;
/** The share of its response that simazine has lost at the top level. */
const CURVATURE = 0.12;

/** The rows of `amounts` for a solution with so much of each analyte and of each standard. */
export function solution(name: string, natives: number, standards: number, unit: string): Amount[] {
  const row = (compound: string, amount: number): Amount => ({ solution: name, compound, amount, unit });
  return [
    ...(natives > 0 ? ANALYTES.map((one) => ({ ...row(one, natives), reference: REFERENCES[one] })) : []),
    ...LABELS.map((one): Amount => ({ ...row(one, standards), role: "extraction", reference: INJECTION_STANDARD })),
    { ...row(INJECTION_STANDARD, standards), role: "recovery" },
  ];
}

/** @param response by analyte, against that on the day of the calibration */
export function createDetector(noise: number, response: Record<string, number>, random: Random): Shot["measure"] {
  const compounds = Object.entries(COMPOUNDS).map(([compound, [rt, relative, mz, qualifier, share]]) => {
    const area = 1000 * relative * (response[compound] ?? 1);
    return {
      compound,
      rt,
      ions: [
        { mz, response: area },
        { mz: qualifier, response: area * share },
      ],
    };
  });
  const instrument: Instrument = {
    compounds,
    width: 3,
    cycleTime: 0.5,
    noise: 8,
    scatter: 0.01 * noise,
    marksIons: true,
  };
  return ({ injection }, vial) => {
    const Simazine = vial.Simazine * (1 - (CURVATURE * vial.Simazine) / LEVELS.at(-1)!);
    return simulatePeaks(injection, { ...vial, Simazine }, instrument, random);
  };
}
