import { isRecord } from "../../collections";
import type { Batch } from "../../quantification/batch";
import { quoted, requireCount, requireNonNegative, requireOptions, requirePositive } from "../../statistics/arguments";
import { type Random, seededRandom } from "../random";
import { daysAfter, makeUntidy, type Untidiness } from "../untidy";
import { ANALYTES, INJECTION_STANDARD, LABELS } from "./laboratory";
import { amountsOf, each, planShots, type TriazineTruth, type Water } from "./sequence";

export interface TriazineOptions {
  /** Default 1. */
  seed?: number;
  /** How many waters, all on the first day. Default 6, or 0 with `spikes`. */
  samples?: number;
  /** Scales the scatter. Default 1. With 0 an evaluation returns the truth, if simazine's curve is a quadratic. */
  noise?: number;
  /** The day of the calibration and the first samples. Default `2026-03-02`. */
  date?: string;
  /** By how many percent the analytes' response has changed since the calibration, for all or by analyte. Default 0. */
  drift?: number | Record<string, number>;
  /** Clean water spiked at `levels` in µg/l (default 0.02 and 0.1), in `replicates` (2) on each of `days` (5). */
  spikes?: { days?: number; replicates?: number; levels?: number[] };
  /** What makes the sequence untidy. Default none. */
  untidy?: Untidiness[];
}

const LITRES = 0.5;
/** A usual water, in µg/l. */
const PROFILE: Record<string, number> = {
  Desethylatrazine: 0.09,
  Simazine: 0.12,
  Atrazine: 0.07,
  Propazine: 0.03,
  Terbuthylazine: 0.05,
};

function driftOf(drift: TriazineOptions["drift"] = 0): Record<string, number> {
  if (isRecord(drift)) requireOptions(drift, ANALYTES, "drift");
  return each(ANALYTES, (name) => {
    const percent = isRecord(drift) ? (drift[name] ?? 0) : drift;
    if (typeof percent === "number" && Number.isFinite(percent) && percent > -100) return percent;
    throw new RangeError(`drift is ${quoted(percent)}. Give a percentage above -100.`);
  });
}

function checkedDate(date: string = "2026-03-02"): string {
  if (typeof date === "string" && !Number.isNaN(Date.parse(date.slice(0, 10))) && daysAfter(date, 0) === date)
    return date;
  throw new RangeError(`date is ${quoted(date)}. Write a day like "2026-03-02".`);
}

function drawDays({ samples, spikes }: TriazineOptions, random: Random): Water[][] {
  if (spikes !== undefined) requireOptions(spikes, ["days", "replicates", "levels"], "spikes");
  const { days = spikes ? 5 : 1, replicates = 2, levels = spikes ? [0.02, 0.1] : [] } = spikes ?? {};
  if (!Array.isArray(levels) || new Set(levels).size < levels.length) {
    throw new RangeError(`levels must be a list of different figures such as [0.02, 0.1], but is ${quoted(levels)}.`);
  }
  for (const level of levels) requirePositive(level, "A spiked level");
  const count = samples === 0 || (samples === undefined && spikes) ? 0 : requireCount(samples ?? 6, "samples");
  const upTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

  function water(sample: string, type: Water["type"], level: number): Water {
    const recovered = random.uniform(78, 96);
    const recoveries = each(LABELS, () => recovered * random.uniform(0.97, 1.03));
    const concentrations = each(ANALYTES, (name) =>
      type === "sample" ? level * PROFILE[name] * random.uniform(0.7, 1.3) : level,
    );
    const added = type === "spiked" ? Number((1000 * level * LITRES).toPrecision(12)) : 0;
    return { sample, type, litres: LITRES, added, concentrations, recoveries };
  }
  const spikedOn = (day: number, level: number): Water[] =>
    upTo(requireCount(replicates, "replicates")).map((replicate) =>
      water(`Spiked ${level} (${day}.${replicate})`, "spiked", level),
    );
  return upTo(requireCount(days, "days")).map((day) => [
    water(`Blank ${day}`, "blank", 0),
    ...upTo(day === 1 ? count : 0).map((number) => water(`Water ${number}`, "sample", random.uniform(0.7, 1.8))),
    ...levels.flatMap((level) => spikedOn(day, level)),
  ]);
}

/**
 * A simulated batch of five triazines in water for the method `general`, with its truth in µg/l. Two have their own
 * label, two borrow that of atrazine, and simazine has an external standard and a curved response.
 * @example evaluate(simulateTriazines({ drift: -25 }).batch, "general").verdict // "fail"
 */
export function simulateTriazines(options: TriazineOptions = {}): { batch: Batch; truth: TriazineTruth[] } {
  requireOptions(options, ["seed", "samples", "noise", "date", "drift", "spikes", "untidy"], "simulateTriazines");
  const noise = requireNonNegative(options.noise ?? 1, "noise");
  const random = seededRandom(options.seed ?? 1);
  const plan = {
    days: drawDays(options, random),
    date: checkedDate(options.date),
    drift: driftOf(options.drift),
    noise,
  };
  const shots = planShots(plan, random);
  const truth = plan.days
    .flat()
    .filter(({ type }) => type !== "blank")
    .map(({ sample, concentrations, recoveries }) => ({ sample, concentrations, recoveries }));
  const tidy: Batch = {
    name: "Simulated triazines in water",
    simulated: true,
    injections: shots.map(({ row }) => row),
    amounts: amountsOf(plan),
    peaks: shots.flatMap(({ row, vial, measure }) => measure(row, vial)),
  };
  const batch = makeUntidy(tidy, shots, options, {
    analyte: "Atrazine",
    standard: "Atrazine-d5",
    roleOf: (name) => (name === INJECTION_STANDARD ? "recovery" : LABELS.includes(name) ? "extraction" : "native"),
    raiseTruth: (name, factor) => (truth.find(({ sample }) => sample === name)!.concentrations.Atrazine *= factor),
  });
  return { batch, truth };
}
