/** Turns a batch's peak table back into the raw runs that would have given it. */
import { findCompound, homologueOfTotal } from "../../chemistry/find-compound";
import { checkPositive } from "../../chromatography/arguments";
import { ionTraces } from "../../chromatography/ion-traces";
import type { Run, Scan } from "../../chromatography/run";
import { medianOf, sumOf } from "../../chromatography/signal";
import type { Target } from "../../chromatography/target";
import { InputError } from "../../input-error";
import type { Batch, Peak } from "../../quantification/batch";
import { paraffinIons } from "../../standards/iso-12010/targets";
import { requireOptions } from "../../statistics/arguments";
import { seededRandom } from "../random";
import {
  checkBaseline,
  intensitiesAt,
  isomersOf,
  type SimulatedBaseline,
  type SimulatedPeak,
  timesOf,
} from "./simulate-trace";

export interface SimulateRunsOptions extends SimulatedBaseline {
  /** Default 1. */
  seed?: number;
  /** Width at half height in seconds. Default 4. */
  width?: number;
  /** Time constant of the peaks' tails in seconds. Default a quarter of the width. */
  tailing?: number;
  /** Seconds between two scans. Default a sixth of the width. */
  cycleTime?: number;
  /** Standard deviation of each run's retention shift in seconds. Default 1. */
  shift?: number;
  /** Interfering peaks on a compound's ions, `offset` seconds after it and `share` times its area. */
  neighbours?: { injection: string; compound: string; offset: number; share: number }[];
}

export interface SimulatedRuns {
  /** One for each injection, named after it. */
  runs: Run[];
  /** What to look for in them. */
  targets: Target[];
}

const OPTIONS = "seed width tailing cycleTime shift neighbours baseline drift noise signalPerIon".split(" ");
/** The isomers that make up the rest of a homologue total elute this many widths before and after its known ones. */
const OTHER_ISOMERS = 6;

function targetsOf(peaks: Peak[], width: number): Target[] {
  const compounds = [...new Set(peaks.map((row) => row.compound))];
  const timeOf = (compound: string): number =>
    Number(medianOf(peaks.flatMap((row) => (row.compound === compound ? (row.rt ?? []) : []))).toFixed(3));
  return compounds.map((compound) => {
    if (compound === "SCCP") return { compound };
    const members = compounds.filter((other) => isIsomerOf(compound, other)).map(timeOf);
    const margin = ((OTHER_ISOMERS + 2) * width) / 60;
    const [from, to] = [Math.min(...members) - margin, Math.max(...members) + margin].map((end) =>
      Number(end.toFixed(2)),
    );
    const target = members.length > 0 ? { compound, from, to } : { compound, rt: timeOf(compound) };
    const mz = [...new Set(peaks.filter((row) => row.compound === compound).map((row) => row.mz ?? NaN))];
    if (Number.isFinite((target.rt ?? target.from) + sumOf(mz))) return { ...target, mz };
    const remedy = 'Each compound needs "mz" in all its rows, and "rt" in one.';
    throw new InputError({ problem: `${compound} cannot be placed in a simulated run.`, remedy });
  });
}

function isIsomerOf(total: string, compound: string): boolean {
  const { homologue, label } = findCompound(compound) ?? {};
  return !label && homologue !== undefined && homologue === homologueOfTotal(total);
}

/** Selected-ion groups: targets whose stretches overlap, noise windows included, are monitored together. */
function groupsOf(targets: Target[], width: number): { start: number; end: number; masses: number[] }[] {
  const stretches = targets.flatMap(({ compound, mz = [], rt, from = rt!, to = rt! }) => {
    const ions =
      compound === "SCCP" ? paraffinIons(compound)!.ions : [mz].flat().map((mass) => ({ mz: mass, from, to }));
    const [before, after] = compound === "SCCP" ? [50, 15] : [16 * width, 8 * width];
    return ions.map((ion) => ({ start: ion.from! * 60 - before, end: ion.to! * 60 + after, masses: [ion.mz] }));
  });
  const groups: typeof stretches = [];
  for (const stretch of stretches.sort((a, b) => a.start - b.start)) {
    const last = groups.at(-1);
    if (!last || stretch.start > last.end + 1) groups.push(stretch);
    else
      Object.assign(last, {
        end: Math.max(last.end, stretch.end),
        masses: [...new Set([...last.masses, ...stretch.masses])],
      });
  }
  return groups;
}

/** The Gaussians behind one row, before tailing and shift. */
function peaksBehind(row: Peak, rows: Peak[], target: Target, width: number): SimulatedPeak[] {
  const area = row.area ?? 0;
  if (target.rt !== undefined) return [{ apex: 60 * (row.rt ?? target.rt), area, width }];
  if (target.from === undefined) {
    const { from, to } = paraffinIons("SCCP")!.ions.find((ion) => ion.mz === Math.round(row.mz!))!;
    const [start, end] = [from! * 60, to! * 60];
    const apex = Math.min(end - 10, Math.max(start + 10, 60 * (row.rt ?? (from! + to!) / 2)));
    return isomersOf({ start, end, apex, area });
  }
  const known = rows.filter((other) => other.mz === row.mz && isIsomerOf(row.compound, other.compound));
  const rest = Math.max(0, area - sumOf(known.map((other) => other.area ?? 0)));
  return [
    { apex: target.from * 60 + 2 * width, area: 0.6 * rest, width },
    { apex: target.to! * 60 - 2 * width, area: 0.4 * rest, width },
  ];
}

/**
 * Simulated selected-ion runs in which every row of `batch.peaks` is a tailing peak of that area, and every `SCCP` row a
 * hump within its range of ISO 12010, Table 5. Start from a batch without scatter to keep its truth.
 */
export function simulateRuns(batch: Batch, options: SimulateRunsOptions = {}): SimulatedRuns {
  if (!Array.isArray(batch?.peaks) || !Array.isArray(batch.injections)) {
    throw new InputError({ problem: "The first argument is not a batch.", remedy: "Pass a simulator's batch." });
  }
  requireOptions(options, OPTIONS, "simulateRuns");
  const { seed = 1, width = 4, tailing = width / 4, cycleTime = width / 6, shift = 1, neighbours = [] } = options;
  checkPositive(width, "width");
  checkBaseline(options);
  for (const { injection, compound } of neighbours) {
    if (batch.peaks.some((row) => row.injection === injection && row.compound === compound)) continue;
    const problem = `The batch has no row of "${compound}" in "${injection}" to put a neighbour beside.`;
    throw new InputError({ problem, remedy: "Use the names of the batch's peaks." });
  }
  const random = seededRandom(seed);
  const targets = targetsOf(batch.peaks, width);
  const groups = groupsOf(targets, width);

  const runs = batch.injections.map(({ injection, date }): Run => {
    const rows = batch.peaks.filter((row) => row.injection === injection);
    // The tail delays the apex by nearly its time constant, which the targets' retention times include.
    const delay = random.normal(0, shift) - 0.8 * tailing;
    const signals = rows.flatMap((row) => {
      const own = peaksBehind(
        row,
        rows,
        targets.find(({ compound }) => compound === row.compound)!,
        width,
      );
      const beside = neighbours
        .filter((other) => other.injection === injection && other.compound === row.compound)
        .map(({ offset, share }) => ({ apex: own[0].apex + offset, area: share * own[0].area, width }));
      return [...own, ...beside].map((peak) => ({ ...peak, mz: row.mz, apex: peak.apex + delay, tailing }));
    });
    const scans = groups.flatMap(({ start, end, masses }): Scan[] => {
      const time = timesOf(Math.max(0, start), end, cycleTime);
      const mz = [...masses].sort((a, b) => a - b);
      const channels = mz.map((mass) =>
        intensitiesAt(
          time,
          signals.filter((peak) => peak.mz === mass),
          options,
          random,
        ),
      );
      return time.map((moment, scan) => ({ time: moment, mz, intensity: channels.map((channel) => channel[scan]) }));
    });
    const traces = ionTraces(scans, { selectedIons: true }).map((trace) => ({ ...trace, simulated: true }));
    return {
      name: injection,
      format: "simulated",
      simulated: true,
      ...(date && { date }),
      traces,
      scans,
      vendorPeaks: [],
      notes: [],
    };
  });
  return { runs, targets };
}
