/** Which ions make a compound's response, and its comparison with a standard. */
import { type Ion, ionAt } from "../../chemistry/ions";
import { type Analysis, analysesOf } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import type { Comparison } from "../../quantification/quantify";
import { isFound, type Measure, peaksOf, signalOf, signalToNoise, standardSignal } from "../../quantification/signal";
import { calibratedAs, structureOf } from "./compounds";
import type { Work } from "./work";

/** The ion of the molecular cluster that a row stands for. */
export function clusterIon(work: Work, { compound, mz }: Peak): Ion | undefined {
  if (mz == null) return undefined;
  return work.once(`ion ${mz} of ${compound}`, () => {
    const structure = structureOf(compound);
    return structure && ionAt(structure, mz);
  });
}

const ionName = (peak: Peak): string => signalOf(peak.compound, [peak]).ions[0];

/** The rows of the two ions that count: the most abundant of the molecular cluster, or else the first two. */
export function ionPair(work: Work, analysis: Analysis, compound: string): readonly Peak[] {
  const rows = peaksOf(analysis, compound);
  if (rows.length <= 2) return rows;
  const abundance = (peak: Peak): number => clusterIon(work, peak)?.abundance ?? 0;
  const strongest = [...rows].sort((a, b) => abundance(b) - abundance(a)).slice(0, 2);
  return rows.filter((row) => strongest.includes(row));
}

/** The rows that are summed: those of the pair that the calibration has too. */
export function summedIons(work: Work, analysis: Analysis, compound: string): readonly Peak[] {
  const calibrated = calibratedAs(work, compound);
  const known = work.once(`calibrated ions of ${calibrated}`, () => {
    const rows = analysesOf(work.batch, ["calibration"]).flatMap(({ peaks }) => peaks.get(calibrated) ?? []);
    return new Set(rows.filter(isFound).map(ionName));
  });
  const pair = ionPair(work, analysis, compound);
  const shared = pair.filter((row) => known.has(ionName(row)));
  return shared.length > 0 ? shared : pair;
}

/** The signal-to-noise ratio of the weaker ion, since both must be seen; `undefined` if no row has one. */
export function weakestSignalToNoise(rows: readonly Peak[]): number | undefined {
  const ratios = rows.map(signalToNoise).filter((ratio) => ratio !== undefined);
  return ratios.length > 0 ? Math.min(...ratios) : undefined;
}

/** The given rows of a compound against a standard, with the response factor of the same ions. */
export function compare(
  work: Work,
  analysis: Analysis,
  rows: readonly Peak[],
  standard: string,
  measure: Measure = "area",
): Comparison {
  const { compound } = rows[0];
  const calibrated = calibratedAs(work, compound);
  const signal = signalOf(compound, rows, measure);
  const reference = standardSignal(analysis, standard, () => summedIons(work, analysis, standard), measure);
  const calibration = work.calibrate({ ...signal, compound: calibrated }, reference);
  work.compared.set(calibrated, (work.compared.get(calibrated) ?? new Set<string>()).add(standard));
  return { signal, reference, calibration };
}

/** The retention time in minutes of a compound's peak: the mean over its ions. */
export function retentionTime(analysis: Analysis, compound: string): number | undefined {
  const times = (analysis.peaks.get(compound) ?? []).filter((peak) => isFound(peak) && peak.rt).map((peak) => peak.rt!);
  return times.length > 0 ? times.reduce((sum, time) => sum + time) / times.length : undefined;
}
