import type { Batch } from "../../quantification/batch";
import { quoted, requireChoice, requireCount, requireNonNegative, requireOptions } from "../../statistics/arguments";
import { seededRandom } from "../random";
import { makeUntidy, type Shot, type Untidiness } from "../untidy";
import { PAH_FAULTS, type PahFault, type PlantedPahFault, plantFaults } from "./faults";
import { INJECTION_STANDARD, INTERNAL_STANDARDS, standardOf } from "./laboratory";
import { runSequence } from "./sequence";
import { drawWater, type PahSample, type PahTruth } from "./waters";

export interface PahWaterOptions {
  /** Default 1. */
  seed?: number;
  /** How many waters, or the waters themselves. The first is also spiked at two levels. Default 6. */
  samples?: number | PahSample[];
  /** Each day has its own two checks, its blank and a slightly different response. Default 10. */
  samplesPerDay?: number;
  /** Scales the scatter and the laboratory's background. Default 1. With 0 an evaluation returns the truth. */
  noise?: number;
  /** Those that befall a sample go to the first, the second and so on. Default none. */
  faults?: PahFault[];
  /** What makes the sequence untidy. Not together with `faults`. Default none. */
  untidy?: Untidiness[];
}

export interface SimulatedPahWater {
  batch: Batch;
  truth: PahTruth[];
  faults: PlantedPahFault[];
}

/**
 * A simulated ISO 28540 batch with a known truth: six calibration levels, an independent standard, daily checks,
 * blanks, waters and two standard additions, on three ions for each PAH.
 * @example evaluate(simulatePahWater({ faults: ["unresolved-pair"] }).batch, iso28540).verdict // "warning"
 */
export function simulatePahWater(options: PahWaterOptions = {}): SimulatedPahWater {
  requireOptions(options, ["seed", "samples", "samplesPerDay", "noise", "faults", "untidy"], "simulatePahWater");
  const { seed = 1, samples = 6, samplesPerDay = 10, noise = 1, faults = [] } = options;
  requireCount(Array.isArray(samples) ? samples.length : samples, "The number of samples");
  requireCount(samplesPerDay, "samplesPerDay");
  requireNonNegative(noise, "noise");
  if (!Array.isArray(faults))
    throw new RangeError(`faults must be a list such as ["drift"], but is ${quoted(faults)}.`);
  for (const fault of faults) requireChoice(fault, PAH_FAULTS, "A fault");

  const random = seededRandom(seed);
  const given = Array.isArray(samples) ? samples : Array.from({ length: samples }, () => ({}));
  const truth = given.map((sample, index) => drawWater(sample, index, random));
  const shots: Shot[] = [];
  const tidy = runSequence({ waters: truth, samplesPerDay, noise }, random, shots);
  const batch = makeUntidy(tidy, shots, options, {
    analyte: "Phenanthrene",
    standard: standardOf("Phenanthrene"),
    roleOf: (name) =>
      name === INJECTION_STANDARD ? "recovery" : INTERNAL_STANDARDS.includes(name) ? "extraction" : "native",
    raiseTruth: (name, factor) => (truth.find(({ sample }) => sample === name)!.concentrations.Phenanthrene *= factor),
  });
  return { batch, truth, faults: plantFaults(batch, faults) };
}
