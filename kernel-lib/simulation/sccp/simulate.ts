import type { Amount, Batch } from "../../quantification/batch";
import { quoted, requireOptions } from "../../statistics/arguments";
import { type Random, seededRandom } from "../random";
import { makeUntidy, type Shot, type Untidiness } from "../untidy";
import { type PlantedSccpFault, plantFaults, type SccpFault } from "./faults";
import { sccpPeaks, STANDARD } from "./response";
import { calibrationSeries, cleanUpTests, control, linearitySeries, type SccpTruth, water } from "./sequence";

/** A water to simulate. What is left out is drawn at random. */
export type SccpSample = Partial<SccpTruth>;

export interface SccpWaterOptions {
  /** Default 1. */
  seed?: number;
  /** How many waters, or the waters themselves. Default 8. */
  samples?: number | SccpSample[];
  /**
   * Scales the scatter, the laboratory's background, and (up to 1) the departure of real mixtures from one plane.
   * Default 1. With 0 an evaluation returns the truth.
   */
  noise?: number;
  /** The nine solutions that ISO 12010 requires, or all eighteen of its Table 2. Default 9. */
  calibrationSolutions?: 9 | 18;
  /** Default none. */
  faults?: SccpFault[];
  /** What makes the sequence untidy. Not together with `faults`. Default none. */
  untidy?: Untidiness[];
}

export interface SimulatedSccpWater {
  batch: Batch;
  /** The waters before any fault was planted. */
  truth: SccpTruth[];
  faults: PlantedSccpFault[];
}

const SAMPLES_BETWEEN_CONTROLS = 15;
const BOUNDS = { concentration: [0, 1000], chlorine: [45, 70], recovery: [1, 100] } as const;

function drawWater(given: SccpSample, index: number, random: Random): SccpTruth {
  requireOptions(given, ["sample", ...Object.keys(BOUNDS)], "a simulated sample");
  const drawn = {
    concentration: Math.exp(random.uniform(Math.log(0.2), Math.log(3))),
    chlorine: random.uniform(51, 65),
    recovery: random.uniform(55, 90),
  };
  for (const field of Object.keys(BOUNDS) as (keyof typeof BOUNDS)[]) {
    const [value, [least, most]] = [given[field] ?? drawn[field], BOUNDS[field]];
    if (typeof value !== "number" || !(value >= least && value <= most)) {
      throw new RangeError(`The ${field} of sample ${index + 1} is ${quoted(value)}. Give ${least} to ${most}.`);
    }
    drawn[field] = value;
  }
  return { sample: String(given.sample ?? `Water-${index + 1}`), ...drawn };
}

/**
 * A simulated ISO 12010 batch with its truth: calibration, linearity and clean-up tests, controls, a blank and waters.
 * @example const { batch, truth } = simulateSccpWater({ samples: 20, faults: ["low-recovery"] })
 */
export function simulateSccpWater(options: SccpWaterOptions = {}): SimulatedSccpWater {
  requireOptions(
    options,
    ["seed", "samples", "noise", "calibrationSolutions", "faults", "untidy"],
    "simulateSccpWater",
  );
  const { seed = 1, samples = 8, noise = 1, calibrationSolutions = 9, faults = [] } = options;
  if (!Array.isArray(samples) && !(Number.isInteger(samples) && samples >= 0)) {
    throw new RangeError(`samples is ${quoted(samples)}. Give a whole number, or a list of waters.`);
  }
  if (!Number.isFinite(noise) || noise < 0) throw new RangeError(`noise is ${quoted(noise)}. Give 0 or more.`);
  if (![9, 18].includes(calibrationSolutions)) {
    throw new RangeError(`calibrationSolutions is ${quoted(calibrationSolutions)}. Give 9 or 18.`);
  }
  if (!Array.isArray(faults)) throw new RangeError(`faults is ${quoted(faults)}. Give a list, as ["low-recovery"].`);

  const random = seededRandom(seed);
  const wanted: SccpSample[] = Array.isArray(samples) ? samples : Array.from({ length: samples }, () => ({}));
  const truth = wanted.map((given, index) => drawWater(given, index, random));
  const blank = { sample: "Blank", concentration: 0, chlorine: 56, recovery: 75 };

  const sequence = [...linearitySeries(), ...calibrationSeries(calibrationSolutions), ...cleanUpTests()];
  sequence.push(control(0), control(1), water(blank, "blank", noise, random));
  let controls = 2;
  truth.forEach((sample, index) => {
    if (index > 0 && index % SAMPLES_BETWEEN_CONTROLS === 0) sequence.push(control(controls++));
    sequence.push(water(sample, "sample", noise, random));
  });
  sequence.push(control(controls));

  const solutions = new Map<string, Amount[]>(sequence.map(({ row, amounts }) => [row.solution, amounts]));
  const shots = sequence.map(({ row, vial: { sccp, standard, chlorine } }): Shot => ({
    row,
    vial: { SCCP: sccp, [STANDARD.name]: standard },
    measure: ({ injection }, vial) =>
      sccpPeaks(injection, { sccp: vial.SCCP, standard: vial[STANDARD.name], chlorine }, noise, random),
  }));
  const tidy: Batch = {
    name: "Simulated SCCPs in water",
    simulated: true,
    injections: sequence.map(({ row }) => row),
    amounts: [...solutions.values()].flat(),
    peaks: shots.flatMap(({ row, vial, measure }) => measure(row, vial)),
  };
  const batch = makeUntidy(tidy, shots, options, {
    analyte: "SCCP",
    standard: STANDARD.name,
    roleOf: (compound) => (compound === "SCCP" ? "native" : "extraction"),
    raiseTruth: (name, factor) => (truth.find(({ sample }) => sample === name)!.concentration *= factor),
  });
  const quantifiable = truth.filter(({ concentration }) => concentration >= 0.15).map(({ sample }) => sample);
  return { batch, truth, faults: plantFaults(batch, faults, quantifiable) };
}
