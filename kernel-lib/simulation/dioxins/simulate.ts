import type { Batch, Peak, Role } from "../../quantification/batch";
import { quoted, requireChoice, requireCount, requireNonNegative, requireOptions } from "../../statistics/arguments";
import { seededRandom } from "../random";
import { makeUntidy, type Shot, type Untidiness } from "../untidy";
import { drawExtract, type Extract } from "./extract";
import type { DioxinFault, PlantedDioxinFault } from "./faults";
import type { Scenario } from "./scenario";
import { injectAll } from "./sequence";

const SAMPLES_PER_DAY = 10;

export interface DioxinSimulationOptions {
  /** Default 1. */
  seed?: number;
  /** How many samples, beside the blanks. Default 6. */
  samples?: number;
  /** Scales the scatter and the laboratory's background. Default 1. With 0 an evaluation returns the truth. */
  noise?: number;
  /** Those that befall a sample go to the first, the second and so on. Default none. */
  faults?: DioxinFault[];
  /** What makes the sequence untidy. Not together with `faults`. Default none. */
  untidy?: Untidiness[];
}

/** A sample as it was before it was measured, and before any fault was planted. */
export interface DioxinTruth {
  sample: string;
  /** By analyte, in `unit`. One or two congeners are always below the detection limit. */
  concentrations: Record<string, number>;
  unit: string;
  /** Of the extraction and sampling standards, in percent. */
  recoveries: Record<string, number>;
}

export interface SimulatedDioxinBatch {
  batch: Batch;
  truth: DioxinTruth[];
  faults: PlantedDioxinFault[];
}

function plant(
  scenario: Scenario,
  batch: Batch,
  names: readonly DioxinFault[],
  samples: readonly Extract[],
): PlantedDioxinFault[] {
  let struck = 0;
  return names.map((fault) => {
    const { strikes, plant: change, ...expected } = scenario.faults[fault]!;
    const first = batch.injections.find(({ type }) => type === strikes);
    const sample = strikes ? (first?.sample ?? first?.injection ?? null) : samples[struck++ % samples.length].name;
    const injections = new Set(
      batch.injections.filter((row) => (row.sample ?? row.injection) === sample).map((row) => row.injection),
    );
    const peaks = batch.peaks.filter(({ injection }) => sample === null || injections.has(injection));
    change((compound): Peak[] => peaks.filter((peak) => !compound || peak.compound === compound), batch);
    return { fault, sample, ...expected };
  });
}

function roleIn({ fractions }: Scenario, compound: string): "native" | Role {
  const fraction = fractions.find(({ spikes }) => compound in spikes);
  if (!fraction) return "native";
  return fraction.recoveryStandards.includes(compound)
    ? "recovery"
    : fraction.sampling[compound]
      ? "sampling"
      : "extraction";
}

export function simulate(scenario: Scenario, options: DioxinSimulationOptions, caller: string): SimulatedDioxinBatch {
  requireOptions(options, ["seed", "samples", "noise", "faults", "untidy"], caller);
  const count = requireCount(options.samples ?? 6, "samples");
  const noise = requireNonNegative(options.noise ?? 1, "noise");
  const { faults = [] } = options;
  if (!Array.isArray(faults))
    throw new RangeError(`faults must be a list such as ["interference"], but is ${quoted(faults)}.`);
  for (const fault of faults) requireChoice(fault, Object.keys(scenario.faults), "A fault");

  const random = seededRandom(options.seed ?? 1);
  const days: Extract[][] = [];
  const samples: Extract[] = [];
  for (let index = 0; index < count; index++) {
    if (index % SAMPLES_PER_DAY === 0)
      days.push([drawExtract(scenario, `${scenario.blankName} ${days.length + 1}`, "blank", noise, random)]);
    if (index === 0) days[0].push(drawExtract(scenario, scenario.fieldBlankName, "field blank", noise, random));
    samples.push(drawExtract(scenario, `${scenario.sampleName} ${index + 1}`, "sample", noise, random));
    days.at(-1)!.push(samples[index]);
  }
  const shots: Shot[] = [];
  const tidy = injectAll(scenario, days, noise, random, shots);
  const batch = makeUntidy(tidy, shots, options, {
    analyte: "OCDD",
    standard: "13C12-OCDD",
    roleOf: (compound) => roleIn(scenario, compound),
    raiseTruth: (sample, factor) => (samples.find(({ name }) => name === sample)!.concentrations.OCDD *= factor),
  });
  const truth = samples.map(({ name, concentrations, recoveries }) => ({
    sample: name,
    concentrations,
    unit: scenario.unit,
    recoveries,
  }));
  return { batch, truth, faults: plant(scenario, batch, faults, samples) };
}
