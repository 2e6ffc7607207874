import { InputError } from "../input-error";
import { checkPositive, checkRun } from "./arguments";
import { labelOf, type Run, type Scan, type Trace } from "./run";
import { holdsMass, scanRanges } from "./scan-ranges";

export interface ExtractTraceOptions {
  /** Half-width of the mass window in parts per million. Default: the nearest channel, or the nominal mass. */
  ppm?: number;
  /** Chooses among reaction-monitoring traces that share a product ion. */
  precursorMz?: number;
  /** A time in seconds. Chooses among traces of one ion that cover different parts of the run. */
  at?: number;
}

/** Two masses that are both given to three decimals or more name the same ion only if they agree this well. */
const SAME_EXACT_MASS_PPM = 30;
const NOMINAL_WINDOW = 0.5;

/**
 * The trace of one ion. With `ppm`, the sum of everything within that window. Without it, the nearest selected-ion
 * channel within 0.5, or for full spectra the sum over the nominal mass.
 * @example extractTrace(run, 389.8157, { ppm: 10 })
 */
export function extractTrace(run: Run, mz: number, options: ExtractTraceOptions = {}): Trace {
  checkRun(run);
  checkPositive(mz, "m/z");
  if (options.ppm !== undefined) checkPositive(options.ppm, "ppm");
  const trace = findTrace(run, mz, options);
  if (trace) return trace;
  const masses = [...new Set(run.traces.flatMap((other) => other.mz ?? []))];
  const nearest = masses.sort((a, b) => Math.abs(a - mz) - Math.abs(b - mz)).slice(0, 4);
  throw new InputError({
    file: run.name,
    problem: `The run has no trace of m/z ${mz}${options.ppm ? ` ± ${options.ppm} ppm` : ""}.`,
    remedy: nearest.length ? `Its nearest ions are ${nearest.join(", ")}.` : "It has no masses: use run.traces[0].",
  });
}

/** As {@link extractTrace}, but `undefined` for an ion that was not recorded. */
export function findTrace(run: Run, mz: number, { ppm, precursorMz, at }: ExtractTraceOptions = {}): Trace | undefined {
  const window = ppm === undefined ? undefined : mz * ppm * 1e-6;
  const channels = run.traces.filter(
    (trace) =>
      trace.mz !== null &&
      !trace.extracted &&
      Math.abs(trace.mz - mz) <= (window ?? channelWindow(mz, trace.mz)) &&
      (precursorMz === undefined || Math.abs((trace.precursorMz ?? 0) - precursorMz) <= NOMINAL_WINDOW) &&
      (at === undefined || covers(trace, at)),
  );
  if (channels.length > 0) return nearestChannel(run, channels, mz, precursorMz);
  if (precursorMz !== undefined || run.scans.length === 0) return undefined;

  const extracted = run.traces.filter((trace) => trace.extracted);
  const nominal = Math.round(mz);
  const scanned = extracted.some((other) => other.mz! <= nominal) && extracted.some((other) => other.mz! >= nominal);
  const covering = (): Scan[] => {
    const ranges = scanRanges(run.scans);
    return run.scans.filter((_, scan) => holdsMass(ranges[scan], mz));
  };
  let trace: Trace | undefined;
  if (window === undefined) {
    trace = extracted.find((other) => other.mz === nominal);
    if (!trace && scanned)
      trace = { name: `m/z ${nominal}`, mz: nominal, ...sumWindow(covering(), nominal, 0), ...labelOf(run) };
  } else {
    // Selected ions whose measured mass wanders are listed by nominal mass; their scans still hold the exact one.
    const monitored = new Set(scanned ? [] : run.traces.find((other) => other.mz === nominal)?.time);
    const scans = scanned ? covering() : run.scans.filter((scan) => monitored.has(scan.time));
    trace = { name: `m/z ${mz} ± ${ppm} ppm`, mz, ...sumWindow(scans, mz, window), ...labelOf(run) };
    if (!scanned && !trace.intensity.some((value) => value !== 0)) return undefined;
  }
  return trace?.time.length && (at === undefined || covers(trace, at)) ? trace : undefined;
}

const covers = ({ time }: Trace, at: number): boolean => time[0] <= at && at <= time[time.length - 1];
const isExact = (mz: number): boolean => Math.abs(mz - Number(mz.toFixed(2))) > 5e-5;

function channelWindow(wanted: number, recorded: number): number {
  return isExact(wanted) && isExact(recorded) ? wanted * SAME_EXACT_MASS_PPM * 1e-6 : NOMINAL_WINDOW;
}

function nearestChannel(run: Run, channels: Trace[], mz: number, precursorMz?: number): Trace {
  const distance = (trace: Trace): number =>
    Math.abs(trace.mz! - mz) + (precursorMz === undefined ? 0 : Math.abs(trace.precursorMz! - precursorMz));
  const least = Math.min(...channels.map(distance));
  const nearest = channels.filter((trace) => distance(trace) === least);
  if (nearest.every((trace) => trace.precursorMz === nearest[0].precursorMz)) {
    const total = (trace: Trace): number => trace.intensity.reduce((sum, value) => sum + value, 0);
    return nearest.length === 1 ? nearest[0] : nearest.sort((a, b) => total(b) - total(a))[0];
  }
  throw new InputError({
    file: run.name,
    problem: `m/z ${mz} was recorded from several precursors: ${nearest.map((trace) => trace.precursorMz).join(", ")}.`,
    remedy: 'Name one with the option precursorMz, or in the targets\' column "precursor".',
  });
}

function sumWindow(scans: Scan[], centre: number, halfWidth: number): Pick<Trace, "time" | "intensity"> {
  const intensity = scans.map((scan) => {
    let sum = 0;
    for (let point = 0; point < scan.mz.length; point++) {
      if (Math.abs(scan.mz[point] - centre) <= halfWidth) sum += scan.intensity[point];
    }
    return sum;
  });
  return { time: scans.map((scan) => scan.time), intensity };
}

/** The sum of all ions of each scan, or the file's own total or detector trace if it has no scans. */
export function totalIonTrace(run: Run): Trace {
  checkRun(run);
  const total = { name: "Total ion current", mz: null, ...labelOf(run) };
  if (run.scans.length > 0) return { ...total, ...sumWindow(run.scans, 0, Infinity) };
  const stored = run.traces.find((trace) => trace.mz === null);
  if (stored) return stored;
  const sums = new Map<number, number>();
  for (const { time, intensity } of run.traces) {
    time.forEach((moment, point) => sums.set(moment, (sums.get(moment) ?? 0) + intensity[point]));
  }
  const time = [...sums.keys()].sort((a, b) => a - b);
  return { ...total, time, intensity: time.map((moment) => sums.get(moment)!) };
}
