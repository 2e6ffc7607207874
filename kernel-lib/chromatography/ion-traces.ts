import { InputError } from "../input-error";
import type { Scan, Trace } from "./run";
import { holdsMass, scanRanges } from "./scan-ranges";

/** Instruments monitor no more ions than this in one cycle, or in one run. */
const MOST_IONS_PER_CYCLE = 100;
const MOST_CHANNELS = 500;
/** A run with so few different masses is not a full scan. */
const FEW_MASSES = 40;
/** The most intensities that the traces of one run may hold together (800 MB). */
const MOST_VALUES = 1e8;

/**
 * The ion traces of a series of scans: one per channel if ions were selected, otherwise one per nominal mass.
 * A selected ion has points only while its group was monitored. In a full scan a mass that is not stored counts as 0
 * in the scans that cover it.
 * @param options `nominalBelow` is how far below a nominal mass its window of 1 begins
 */
export function ionTraces(scans: Scan[], { selectedIons = false, file = "", nominalBelow = 0.5 } = {}): Trace[] {
  // A mass on the edge belongs to the upper window, whichever way it was rounded.
  const nominalOf = (mz: number): number => Math.floor(mz + nominalBelow + 1e-9);
  const masses = distinctMasses(scans);
  const isStored: boolean[] = [];
  for (const { mz } of scans) for (let point = 0; point < mz.length; point++) isStored[nominalOf(mz[point])] = true;
  const nominalMasses = new Set(Object.keys(isStored).map(Number));
  if (nominalMasses.size * scans.length > MOST_VALUES) {
    throw new InputError({
      file,
      problem: `${scans.length} scans of ${nominalMasses.size} nominal masses are too many to hold as traces.`,
      remedy: "Export a narrower range of time or mass.",
    });
  }
  const fixedMasses = masses.size <= MOST_CHANNELS && masses.size <= 4 * nominalMasses.size;
  const selected = selectedIons || (fixedMasses && masses.size <= FEW_MASSES) || repeatsItsIons(scans);
  if (!selected) return nominalTraces(scans, nominalMasses, nominalOf);
  return channelTraces(scans, fixedMasses);
}

/** It stops counting once there are more than an instrument has channels. */
function distinctMasses(scans: Scan[]): Set<number> {
  const masses = new Set<number>();
  for (const { mz } of scans) {
    for (let point = 0; point < mz.length; point++) masses.add(mz[point]);
    if (masses.size > MOST_CHANNELS) break;
  }
  return masses;
}

/** Selected-ion cycles hold the same few ions again and again; the peaks of full spectra come and go. */
function repeatsItsIons(scans: Scan[]): boolean {
  if (scans.some((scan) => scan.mz.length > MOST_IONS_PER_CYCLE)) return false;
  const patterns = new Set(scans.map((scan) => Array.from(scan.mz, Math.round).join()));
  return patterns.size <= scans.length / 20;
}

function nominalTraces(scans: Scan[], masses: Set<number>, nominalOf: (mz: number) => number): Trace[] {
  const time = scans.map((scan) => scan.time);
  const sums: number[][] = [];
  for (const mz of masses) sums[mz] = new Array(time.length).fill(0);
  scans.forEach(({ mz, intensity }, scan) => {
    for (let point = 0; point < mz.length; point++) sums[nominalOf(mz[point])][scan] += intensity[point];
  });
  const ranges = scanRanges(scans);
  const distinctRanges = [...new Set(ranges)];
  return [...masses]
    .sort((a, b) => a - b)
    .map((mz) => {
      const trace = { name: `m/z ${mz}`, mz, extracted: true, time, intensity: sums[mz] };
      if (distinctRanges.length === 1 || distinctRanges.every((range) => holdsMass(range, mz))) return trace;
      const isScanned = (_: number, scan: number): boolean => holdsMass(ranges[scan], mz) || sums[mz][scan] !== 0;
      return { ...trace, time: time.filter(isScanned), intensity: sums[mz].filter(isScanned) };
    });
}

/** A mass that one cycle lists twice, such as a lock mass and its check, is two channels. */
function readCycle({ mz, intensity }: Scan, fixedMasses: boolean): Map<string, number> {
  const cycle = new Map<string, number>();
  for (let point = 0; point < mz.length; point++) {
    let channel = String(fixedMasses ? Number(mz[point].toFixed(4)) : Math.round(mz[point]));
    if (fixedMasses && cycle.has(channel)) channel += " (2)";
    cycle.set(channel, (cycle.get(channel) ?? 0) + intensity[point]);
  }
  return cycle;
}

/**
 * Some instruments leave out an ion whose intensity is 0, which shows in cycles that keep changing their ions. There an
 * absent ion counts as 0 in a cycle that holds only ions that were at some time recorded together with it.
 */
function channelTraces(scans: Scan[], fixedMasses: boolean): Trace[] {
  const cycles = scans.map((scan) => readCycle(scan, fixedMasses));
  const patterns = cycles.map((cycle) => [...cycle.keys()].join());
  const groups = new Map(patterns.map((pattern, scan) => [pattern, [...cycles[scan].keys()]]));
  const channels = new Set([...groups.values()].flat());
  const briefChanges = patterns.filter(
    (pattern, scan) => pattern !== patterns[scan - 1] && pattern !== patterns[scan + 4],
  );
  const leavesOutZeros = briefChanges.length > 2;

  const traces = [...channels].map((channel): Trace => {
    const companions = new Set([...groups.values()].filter((group) => group.includes(channel)).flat());
    const trace: Trace = { name: `m/z ${channel}`, mz: parseFloat(channel), time: [], intensity: [] };
    let monitored = false;
    cycles.forEach((cycle, scan) => {
      if (cycle.size > 0) monitored = groups.get(patterns[scan])!.every((other) => companions.has(other));
      if (!(leavesOutZeros ? monitored : cycle.has(channel))) return;
      trace.time.push(scans[scan].time);
      trace.intensity.push(cycle.get(channel) ?? 0);
    });
    return trace;
  });
  return traces.sort((a, b) => a.mz! - b.mz!);
}
