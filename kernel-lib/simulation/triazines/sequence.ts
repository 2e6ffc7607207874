/** The vials of a simulated run: a calibration, then on each day a check, a blank, the waters and a check. */
import type { Amount, Injection } from "../../quantification/batch";
import type { Random } from "../random";
import { daysAfter, type Shot } from "../untidy";
import {
  ANALYTES,
  createDetector,
  FINAL_VOLUME,
  INJECTION_STANDARD,
  LABELS,
  LEVELS,
  REFERENCES,
  solution,
  SPIKE,
} from "./laboratory";

/** A water as it was before it was measured. */
export interface TriazineTruth {
  sample: string;
  /** In µg/l, by analyte. */
  concentrations: Record<string, number>;
  /** In percent, by label. */
  recoveries: Record<string, number>;
}

export interface Water extends TriazineTruth {
  type: "sample" | "spiked" | "blank";
  litres: number;
  /** ng of each analyte that were added. */
  added: number;
}

export interface Plan {
  /** The waters of each day, its blank first. */
  days: Water[][];
  date: string;
  noise: number;
  /** In percent, by analyte. */
  drift: Record<string, number>;
}

const CHECK_LEVEL = 100;
const STANDARDS = SPIKE / FINAL_VOLUME;

export function each(names: readonly string[], valueOf: (name: string) => number): Record<string, number> {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}

const spikeOf = (added: number): string => (added > 0 ? `Spike + ${added} ng` : "Spike");

export function amountsOf({ days }: Plan): Amount[] {
  const additions = new Set(days.flat().map(({ added }) => added));
  return [
    ...LEVELS.flatMap((level) => solution(`${level} ng/ml`, level, STANDARDS, "ng/ml")),
    ...[...additions].flatMap((added) => solution(spikeOf(added), added, SPIKE, "ng")),
  ];
}

function standard(injection: string, type: Injection["type"], level: number): Pick<Shot, "row" | "vial"> {
  const vial = { ...each(ANALYTES, () => level), ...each([...LABELS, INJECTION_STANDARD], () => STANDARDS) };
  return { row: { injection, type, solution: `${level} ng/ml` }, vial };
}

/** An analyte is lost as its label is. Simazine has none to correct it, and is extracted completely. */
function extract(water: Water, noise: number, random: Random): Pick<Shot, "row" | "vial"> {
  const { sample, type, litres, added, concentrations, recoveries } = water;
  const inVial = (nanograms: number, label: string): number =>
    (nanograms * (recoveries[label] ?? 100)) / 100 / FINAL_VOLUME;
  const natives = each(
    ANALYTES,
    (name) => inVial(1000 * concentrations[name] * litres, REFERENCES[name]) * random.scatter(0.015 * noise),
  );
  const details = { volume: { value: litres, unit: "l" }, "final volume": { value: FINAL_VOLUME, unit: "ml" } };
  return {
    row: { injection: sample, type, solution: spikeOf(added), details },
    vial: { ...natives, ...each(LABELS, (label) => inVial(SPIKE, label)), [INJECTION_STANDARD]: STANDARDS },
  };
}

export function planShots({ days, date, noise, drift }: Plan, random: Random): Shot[] {
  const run = (vials: Pick<Shot, "row" | "vial">[], day: number, response: Record<string, number>): Shot[] => {
    const measure = createDetector(noise, response, random);
    return vials.map(({ row, vial }) => ({ row: { ...row, date: daysAfter(date, day) }, vial, measure }));
  };
  const levels = LEVELS.map((level, index) => standard(`Level ${index + 1}`, "calibration", level));
  const routine = days.flatMap((waters, day) => {
    const [opening, closing] = [1, 2].map((place) => standard(`Check ${2 * day + place}`, "check", CHECK_LEVEL));
    const response = each(ANALYTES, (name) => (1 + drift[name] / 100) * random.scatter(0.015 * noise));
    return run([opening, ...waters.map((water) => extract(water, noise, random)), closing], day, response);
  });
  return [...run(levels, 0, {}), ...routine];
}
