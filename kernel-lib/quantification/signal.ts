/** From the rows of `peaks` to the response of a compound. */
import { picked } from "../collections";
import { type Analysis, faultIn, lackOfRows } from "./analysis";
import type { Peak } from "./batch";

/** `ratio` is the vendor's area over that of an internal standard which the export leaves out. */
export type Measure = "area" | "height" | "ratio";

/** A peak this far above the noise is there, whatever its area says. */
export const VISIBLE = 3;

/** A compound's response and what it is made of, so that the calibration can be treated in the same way. */
export interface Signal {
  compound: string;
  measure: Measure;
  /** Each ion's nominal mass; `quantifier` or `qualifier` where the table has no masses. */
  ions: readonly string[];
  /** The sum over the ions; 0 if there is no peak. */
  value: number;
}

/** A row's nominal mass, or its kind where the table has no masses. */
export function ionOf(peak: Peak): string {
  return peak.mz == null ? (peak.ion ?? "quantifier") : String(Math.round(peak.mz));
}

export function sizeOf(peak: Peak, measure: Measure): number | undefined {
  if (measure !== "ratio") return peak[measure] ?? undefined;
  const ratio = peak.details?.["response ratio"];
  return typeof ratio === "number" ? ratio : undefined;
}

/** An empty area means that there is no peak, so a row that shows one all the same cannot be read. */
export function refuseHiddenPeak(analysis: Analysis, peak: Peak): void {
  if (isFound(peak)) return;
  if (peak.saturated) {
    const problem = `${peak.compound} saturated the detector, so it has no area.`;
    throw faultIn(analysis, "peaks", problem, "Inject it again diluted, under the same name of the sample.");
  }
  const ratio = signalToNoise(peak) ?? 0;
  if (ratio <= VISIBLE) return;
  const problem = `${peak.compound} has no area, but its row shows a peak of S/N ${Math.round(ratio)}.`;
  const remedy = 'Enter the area, or "saturated". If there is no peak, empty its height and S/N too.';
  throw faultIn(analysis, "peaks", problem, remedy);
}

/**
 * The rows of a compound, one per ion; none if it was not looked for.
 * A repeated row, a negative area or an empty one beside a peak is an error.
 */
export function peaksOf(analysis: Analysis, compound: string): readonly Peak[] {
  const peaks = analysis.peaks.get(compound) ?? [];
  const isEmpty = !peaks.some((peak) => isFound(peak) && peak.ion !== "qualifier");
  peaks.forEach((peak, index) => {
    if (peak.area !== null && !(peak.area >= 0 && peak.area < Infinity)) {
      const remedy = "Integrate the peak again, or leave the cell empty if there is none.";
      throw faultIn(analysis, "peaks", `The area of ${compound} is ${peak.area}.`, remedy);
    }
    // Where another ion has its area there is still a result, which the check of the rows marks.
    if (peak.saturated || (isEmpty && peak.ion !== "qualifier")) refuseHiddenPeak(analysis, peak);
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

/** The signal-to-noise ratio as given, or else from height and noise. Exports write 0 where they calculated none. */
export function signalToNoise({ sn, height, noise }: Peak): number | undefined {
  return sn || (height && noise != null && noise > 0 ? height / noise : undefined);
}

/** The signal-to-noise ratio of the weakest ion that has a peak; `undefined` if none has a ratio. */
export function weakestSignalToNoise(rows: readonly Peak[]): number | undefined {
  const ratios = picked(rows.filter(isFound), signalToNoise);
  return ratios.length > 0 ? Math.min(...ratios) : undefined;
}

/** The retention time in minutes of a compound's peak: the mean over its ions. */
export function retentionTime(analysis: Analysis, compound: string): number | undefined {
  let [sum, count] = [0, 0];
  for (const peak of analysis.peaks.get(compound) ?? []) {
    if (isFound(peak) && peak.rt) [sum, count] = [sum + peak.rt, count + 1];
  }
  return count > 0 ? sum / count : undefined;
}

/** The sum of the given rows of one compound. */
export function signalOf(compound: string, peaks: readonly Peak[], measure: Measure = "area"): Signal {
  const value = peaks.reduce((sum, peak) => sum + (sizeOf(peak, measure) ?? 0), 0);
  return { compound, measure, ions: peaks.map(ionOf), value };
}

/** The same ions, measured in the same way, in another injection; `undefined` unless each of them has a peak there. */
export function sameSignalIn(analysis: Analysis, { compound, ions, measure }: Signal): Signal | undefined {
  const peaks = peaksOf(analysis, compound);
  let value = 0;
  for (const ion of ions) {
    const row = peaks.find((peak) => ionOf(peak) === ion && isFound(peak));
    const size = row && sizeOf(row, measure);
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
  const found = choose(rows).filter((peak) => isFound(peak) && (sizeOf(peak, measure) ?? 0) > 0);
  if (found.length > 0) return signalOf(standard, found, measure);
  if (analysis.excluded.has(standard)) throw lackOfRows(analysis, standard);
  const problem = `The standard ${standard} has ${rows.length === 0 ? "no row" : `no ${measure}`}.`;
  throw faultIn(analysis, "peaks", problem, "Integrate its peak; if there is none, the sample must be prepared again.");
}
