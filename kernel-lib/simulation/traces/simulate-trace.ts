/** Simulated chromatograms with a known truth. Times are in seconds. */
import { checkPositive } from "../../chromatography/arguments";
import type { Trace } from "../../chromatography/run";
import { InputError } from "../../input-error";
import { GAUSSIAN_SHAPE } from "../instrument";
import { type Random, seededRandom } from "../random";

export interface SimulatedPeak {
  /** The centre of the peak before tailing delays it. */
  apex: number;
  /** Intensity × seconds. Tailing does not change it. */
  area: number;
  /** Width at half height before tailing widens it. */
  width: number;
  /** Time constant of the exponential tail. Default 0. */
  tailing?: number;
}

/** Hundreds of isomers that no column resolves. */
export interface SimulatedHump {
  start: number;
  end: number;
  /** The highest point of its envelope. Default: the middle. */
  apex?: number;
  area: number;
}

export interface SimulatedBaseline {
  /** The level at the start. Default 0. */
  baseline?: number;
  /** The rise of the baseline in a minute. Default 0. */
  drift?: number;
  /** Standard deviation of the baseline; peak to peak it is about five times as much. Default 0. */
  noise?: number;
  /** The signal of one ion: counting adds a variance of this times the signal. Default 0. */
  signalPerIon?: number;
}

export interface TraceRecipe extends SimulatedBaseline {
  /** Default 0. */
  start?: number;
  end: number;
  /** Seconds between two points. Default 0.5. */
  cycleTime?: number;
  /** An interfering neighbour is one more peak. */
  peaks?: SimulatedPeak[];
  humps?: SimulatedHump[];
  /** Default 1. */
  seed?: number;
}

const ISOMERS_IN_HUMP = 60;
const TAIL_STEPS = 60;

function checkWithin(value: number, least: number, most: number, name: string): void {
  if (Number.isFinite(value) && value >= least && value <= most) return;
  throw new InputError({ problem: `${name} is ${value}.`, remedy: `Give a number from ${least} to ${most}.` });
}

export function checkBaseline(recipe: SimulatedBaseline): void {
  for (const name of ["noise", "signalPerIon"] as const) checkWithin(recipe[name] ?? 0, 0, Infinity, name);
  for (const name of ["baseline", "drift"] as const) checkWithin(recipe[name] ?? 0, -Infinity, Infinity, name);
}

/** A Gaussian, convolved with an exponential decay by summing delayed copies of it. */
function peakAt({ apex, area, width, tailing = 0 }: SimulatedPeak, time: number): number {
  const offset = time - apex;
  if (offset < -3 * width || offset > 3 * width + 15 * tailing) return 0;
  const gaussian = (distance: number): number =>
    (area / (width * GAUSSIAN_SHAPE)) * 0.5 ** (((2 * distance) / width) ** 2);
  if (tailing === 0) return gaussian(offset);
  const [shortest, longest] = [Math.max(0, offset - 3 * width), Math.min(15 * tailing, offset + 3 * width)];
  const step = (longest - shortest) / TAIL_STEPS;
  let sum = 0;
  for (let index = 0; index < TAIL_STEPS; index++) {
    const delay = shortest + index * step;
    sum += (Math.exp(-delay / tailing) - Math.exp(-(delay + step) / tailing)) * gaussian(offset - delay - step / 2);
  }
  return sum;
}

/** The isomers of a hump: evenly spaced under a smooth envelope, in uneven amounts that are the same in every run. */
export function isomersOf({ start, end, apex = (start + end) / 2, area }: SimulatedHump): SimulatedPeak[] {
  const random = seededRandom(Math.round(start + end));
  const width = (1.8 * (end - start)) / ISOMERS_IN_HUMP;
  const isomers = Array.from({ length: ISOMERS_IN_HUMP }, (_, index) => {
    const at = start + ((end - start) * (index + 0.5)) / ISOMERS_IN_HUMP;
    const distance = at < apex ? (apex - at) / (apex - start) : (at - apex) / (end - apex);
    return { apex: at, width, area: Math.cos((Math.PI / 2) * distance) ** 3 * random.scatter(0.3) };
  });
  const total = isomers.reduce((sum, isomer) => sum + isomer.area, 0);
  return isomers.map((isomer) => ({ ...isomer, area: (area * isomer.area) / total }));
}

export function intensitiesAt(
  time: number[],
  peaks: SimulatedPeak[],
  floor: SimulatedBaseline,
  random: Random,
): number[] {
  const { baseline = 0, drift = 0, noise = 0, signalPerIon = 0 } = floor;
  return time.map((moment) => {
    const signal = peaks.reduce((sum, peak) => sum + peakAt(peak, moment), 0);
    const level = baseline + (drift * (moment - time[0])) / 60;
    return signal + level + random.normal(0, Math.sqrt(noise ** 2 + signalPerIon * signal));
  });
}

export function timesOf(start: number, end: number, cycleTime: number): number[] {
  checkPositive(cycleTime, "cycleTime");
  checkPositive(end - start, "end − start");
  checkWithin((end - start) / cycleTime, 0, 1e7, "The number of points");
  return Array.from({ length: Math.floor((end - start) / cycleTime) + 1 }, (_, point) => start + point * cycleTime);
}

/**
 * A simulated trace: tailing peaks and humps on a drifting, noisy baseline.
 * @example simulateTrace({ end: 120, peaks: [{ apex: 80, area: 1000, width: 4, tailing: 1 }], noise: 2 })
 */
export function simulateTrace(recipe: TraceRecipe): Trace {
  const { start = 0, end, cycleTime = 0.5, peaks = [], humps = [], seed = 1 } = recipe ?? {};
  const time = timesOf(start, end, cycleTime);
  checkBaseline(recipe);
  for (const { start, end, apex = (start + end) / 2 } of humps) checkWithin(apex, start, end, "A hump's apex");
  const all = [...peaks, ...humps.flatMap(isomersOf)];
  for (const { apex, area, width, tailing = 0 } of all) {
    checkPositive(width, "A peak's width");
    for (const [name, value] of Object.entries({ apex, area, tailing }))
      checkWithin(value, 0, Infinity, `A peak's ${name}`);
  }
  return {
    name: "Simulated trace",
    mz: null,
    simulated: true,
    time,
    intensity: intensitiesAt(time, all, recipe, seededRandom(seed)),
  };
}
