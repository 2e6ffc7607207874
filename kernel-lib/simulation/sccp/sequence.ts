/** The injections of a simulated ISO 12010 batch, each with its solution and what its vial holds. */
import type { Amount, Details, Injection } from "../../quantification/batch";
import { sccpMixture } from "../../standards/iso-12010/mixtures";
import type { Random } from "../random";
import { STANDARD, STANDARD_CONCENTRATION, type Vial } from "./response";

export interface Planned {
  row: Injection;
  amounts: Amount[];
  vial: Vial;
}

/** A water as it truly is. */
export interface SccpTruth {
  sample: string;
  /** The sum of SCCPs in µg/l. */
  concentration: number;
  /** Their chlorine content in percent. */
  chlorine: number;
  /** What is left of SCCPs and internal standard after extraction and clean-up, in percent. */
  recovery: number;
}

const THREE_MIXTURES = ["Hordalub 17 -s1", "Hordalub 80 -s1", "Cereclor 70 -s1"];
const MORE_MIXTURES = ["SCCP 51.5 -s1", "Cereclor 60 -s1", "Hordalub 500 -s1"];
const CONTROL_MIXTURES = ["SCCP 51.5 -s2", "SCCP 55.5 -s2", "SCCP 63 -s2"];
const LEVELS = [0.15, 0.6, 1];
const FINAL_VOLUME = 0.2;
const SOLUTION_AGE = { "solution age": { value: 6, unit: "days" } };

function standardRow(solution: string, amount: number, unit: string): Amount {
  return { solution, compound: STANDARD.name, amount, unit, role: "extraction" };
}

function mixtureSolution(injection: string, type: Injection["type"], mixture: string, sccp: number): Planned {
  const solution = `${mixture}, ${sccp} µg/ml`;
  return {
    row: { injection, type, solution, details: { mixture, ...structuredClone(SOLUTION_AGE) } },
    amounts: [
      { solution, compound: "SCCP", amount: sccp, unit: "µg/ml" },
      standardRow(solution, STANDARD_CONCENTRATION, "µg/ml"),
    ],
    vial: { sccp, chlorine: sccpMixture(mixture).statedChlorine!, standard: STANDARD_CONCENTRATION },
  };
}

/** Table 2: the nine solutions that are required, or all eighteen. */
export function calibrationSeries(solutions: 9 | 18): Planned[] {
  const mixtures = solutions === 9 ? THREE_MIXTURES : [...THREE_MIXTURES, ...MORE_MIXTURES];
  const pairs = LEVELS.flatMap((level) => mixtures.map((mixture) => ({ mixture, level })));
  return pairs.map(({ mixture, level }, index) => mixtureSolution(`CAL-${index + 1}`, "calibration", mixture, level));
}

/** The first (0), second (1) … control solution; the mixtures take turns. */
export function control(index: number): Planned {
  return mixtureSolution(`QC-${index + 1}`, "check", CONTROL_MIXTURES[index % CONTROL_MIXTURES.length], 1);
}

/** The solutions of 5.12, twice each. */
export function linearitySeries(): Planned[] {
  return [0.1, 0.5, 1].flatMap((standard, index) =>
    ["a", "b"].map((repeat): Planned => {
      const solution = `Internal standard, ${standard} µg/ml`;
      return {
        row: { injection: `LIN-${index + 1}${repeat}`, type: "check", solution, details: { test: "linearity" } },
        amounts: [standardRow(solution, standard, "µg/ml")],
        vial: { sccp: 0, chlorine: 56, standard },
      };
    }),
  );
}

/** The tests of 8.3, in which the column keeps back a twentieth. */
export function cleanUpTests(): Planned[] {
  return [THREE_MIXTURES[0], THREE_MIXTURES[2]].map((mixture, index) => {
    const { row, amounts, vial } = mixtureSolution(`Clean-up-${index + 1}`, "check", mixture, 1);
    return {
      row: { ...row, details: { mixture, test: "clean-up" } },
      amounts,
      vial: { ...vial, sccp: 0.95 * vial.sccp, standard: 0.95 * vial.standard },
    };
  });
}

/** About a litre of water. A strong sample gets more internal standard, to keep its ratios within the calibration. */
export function water(truth: SccpTruth, type: "sample" | "blank", noise: number, random: Random): Planned {
  const { sample, concentration, chlorine, recovery } = truth;
  const litres = Number(random.uniform(0.94, 1.02).toFixed(3));
  const added = concentration > 3.5 ? 1.5 : concentration > 0.7 ? 0.5 : 0.1;
  const fromLaboratory = 0.015 * noise * random.scatter(0.35);
  const enrichment = recovery / 100 / FINAL_VOLUME;
  const solution = `Spike ${added} µg`;
  const details: Details = {
    volume: { value: litres, unit: "l" },
    "final volume": { value: FINAL_VOLUME, unit: "ml" },
  };
  if (type === "sample") details["suspended matter"] = { value: Math.round(random.uniform(5, 90)), unit: "mg/l" };
  return {
    row: { injection: sample, type, solution, details },
    amounts: [standardRow(solution, added, "µg")],
    vial: { sccp: (concentration * litres + fromLaboratory) * enrichment, chlorine, standard: added * enrichment },
  };
}
