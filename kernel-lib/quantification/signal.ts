/** From the rows of `peaks` to the response of a compound. */
import { type Analysis, faultIn } from "./analysis";
import type { Peak } from "./batch";

export type Measure = "area" | "height";

/** A compound's response and what it is made of, so that the calibration can be treated in the same way. */
export interface Signal {
  compound: string;
  measure: Measure;
  /** Each ion's nominal mass; `quantifier` or `qualifier` where the table has no masses. */
  ions: readonly string[];
  /** The sum over the ions; 0 if there is no peak. */
  value: number;
}

function ionOf(peak: Peak): string {
  return peak.mz == null ? (peak.ion ?? "quantifier") : String(Math.round(peak.mz));
}

/** The rows of a compound, one per ion; none if it was not looked for. A repeated row or a negative area is an error. */
export function peaksOf(analysis: Analysis, compound: string): readonly Peak[] {
  const peaks = analysis.peaks.get(compound) ?? [];
  peaks.forEach((peak, index) => {
    if (peak.area !== null && !(peak.area >= 0 && peak.area < Infinity)) {
      const remedy = "Integrate the peak again, or leave the cell empty if there is none.";
      throw faultIn(analysis, "peaks", `The area of ${compound} is ${peak.area}.`, remedy);
    }
    for (let earlier = 0; earlier < index; earlier++) {
      // Several qualifiers may share a nominal mass, or have none.
      if (peak.ion === "qualifier" || ionOf(peaks[earlier]) !== ionOf(peak)) continue;
      const ion = peak.mz == null ? "" : ` at m/z ${ionOf(peak)}`;
      const remedy = 'Delete the duplicate row; if the rows are different ions, give their masses in a column "mz".';
      throw faultIn(analysis, "peaks", `${compound} has more than one row${ion}.`, remedy);
    }
  });
  return peaks;
}

export function isFound(peak: Peak): boolean {
  return peak.area !== null && peak.area > 0;
}

/** The rows that are not marked as qualifiers. */
export function quantifiers(peaks: readonly Peak[]): Peak[] {
  return peaks.filter((peak) => peak.ion !== "qualifier");
}

/** The signal-to-noise ratio as given, or else from height and noise. */
export function signalToNoise({ sn, height, noise }: Peak): number | undefined {
  return sn ?? (height != null && noise != null && noise > 0 ? height / noise : undefined);
}

/** The sum of the given rows of one compound. */
export function signalOf(compound: string, peaks: readonly Peak[], measure: Measure = "area"): Signal {
  const value = peaks.reduce((sum, peak) => sum + (peak[measure] ?? 0), 0);
  return { compound, measure, ions: peaks.map(ionOf), value };
}

/** The same ions, measured in the same way, in another injection; `undefined` unless each of them has a peak there. */
export function sameSignalIn(analysis: Analysis, { compound, ions, measure }: Signal): Signal | undefined {
  const peaks = peaksOf(analysis, compound);
  let value = 0;
  for (const ion of ions) {
    const size = peaks.find((peak) => ionOf(peak) === ion && isFound(peak))?.[measure];
    if (size == null || size <= 0) return undefined;
    value += size;
  }
  return ions.length > 0 ? { compound, measure, ions, value } : undefined;
}

/**
 * The signal of a standard that has to be there.
 * @param choose picks the ions to sum from the standard's rows
 */
export function standardSignal(
  analysis: Analysis,
  standard: string,
  choose: (peaks: readonly Peak[]) => readonly Peak[] = quantifiers,
  measure: Measure = "area",
): Signal {
  const rows = peaksOf(analysis, standard);
  const found = choose(rows).filter((peak) => isFound(peak) && (peak[measure] ?? 0) > 0);
  if (found.length > 0) return signalOf(standard, found, measure);
  const problem = `The standard ${standard} has ${rows.length === 0 ? "no row" : `no ${measure}`}.`;
  throw faultIn(analysis, "peaks", problem, "Integrate its peak; if there is none, the sample must be prepared again.");
}
