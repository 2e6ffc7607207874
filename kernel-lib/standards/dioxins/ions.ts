/** Which ions make a compound's response, and its comparison with a standard. */
import { type Ion, ionAt } from "../../chemistry/ions";
import type { Analysis } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import type { Comparison } from "../../quantification/measure/quantify";
import { ionOf, isFound, type Measure, peaksOf, signalOf, standardSignal } from "../../quantification/signal";
import { calibratedAs, roleOf, structureOf } from "./compounds";
import type { Work } from "./work";

/** The ion of the molecular cluster that a row stands for. */
export function clusterIon(work: Work, { compound, mz }: Peak): Ion | undefined {
  if (mz == null) return undefined;
  return work.once(["ion", compound, mz], () => {
    const structure = structureOf(compound);
    return structure && ionAt(structure, mz);
  });
}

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
  const calibration = work.sequence.serviceOf(analysis).calibrationOf(calibrated);
  const known = work.once(["ions", calibrated, calibration?.name], () => {
    const rows = calibration?.standards.flatMap(({ peaks }) => peaks.get(calibrated) ?? []) ?? [];
    return new Set(rows.filter(isFound).map(ionOf));
  });
  const pair = ionPair(work, analysis, compound);
  const shared = pair.filter((row) => known.has(ionOf(row)));
  return shared.length > 0 ? shared : pair;
}

/** The given rows of a compound against a standard, with the response factor of the same ions. */
export function compare(
  work: Work,
  analysis: Analysis,
  rows: readonly Peak[],
  standard: string,
  measure: Measure = "area",
): Required<Comparison> {
  const { compound } = rows[0];
  const calibrated = calibratedAs(work, compound);
  const signal = signalOf(compound, rows, measure);
  const reference = standardSignal(analysis, standard, () => summedIons(work, analysis, standard), measure);
  const kind = roleOf(work, compound) ? "standard" : "analyte";
  return {
    signal,
    reference,
    calibration: work.curves.of(analysis, { ...signal, compound: calibrated }, reference, kind),
  };
}
