/** Reads the SCCP humps of an injection. */
import { type Analysis, faultIn, type IndexedBatch, lackOfRows } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { isFound, peaksOf, refuseHiddenPeak, signalToNoise } from "../../quantification/signal";
import { type SccpIon, sccpIon } from "./ions";
import type { AreaRatios } from "./regression";

export const SCCP = "SCCP";

export type Humps = ReadonlyMap<SccpIon, Peak>;

/** Vendor software wants one compound for each integration window, so laboratories write `SCCP 327` or `SCCP m/z 423`. */
const NAME_WITH_ION = /^SCCPs?[\s_(-]*(?:m\/?z)?[\s_=]*(\d{3}(?:\.\d+)?)\)?$/i;
const LEAST_SIGNAL_TO_NOISE = 3;

export function isSccp(compound: string): boolean {
  return compound === SCCP || NAME_WITH_ION.test(compound);
}

/** Puts the rows of `SCCP 327` and the like under the one name, each with its mass. */
export function withOneName(batch: IndexedBatch): IndexedBatch {
  const named = [...batch.compounds].filter((name) => NAME_WITH_ION.test(name));
  if (named.length === 0) return batch;
  const analyses = batch.analyses.map((analysis) => {
    const [peaks, excluded] = [new Map(analysis.peaks), new Map(analysis.excluded)];
    for (const name of named) {
      const rows = peaks
        .get(name)
        ?.map((row) => ({ ...row, compound: SCCP, mz: row.mz ?? Number(NAME_WITH_ION.exec(name)![1]) }));
      if (rows) peaks.set(SCCP, [...(peaks.get(SCCP) ?? []), ...rows]).delete(name);
      if (excluded.has(name)) excluded.set(SCCP, excluded.get(name)!);
    }
    return { ...analysis, peaks, excluded };
  });
  const compounds = new Set([...batch.compounds].map((name) => (named.includes(name) ? SCCP : name)));
  return { ...batch, analyses, compounds, nameOf: (typed) => (isSccp(typed) ? SCCP : batch.nameOf(typed)) };
}

/** The rows at the four ions. Rows at other masses are no part of the method. */
export function humpsOf(analysis: Analysis): Humps {
  const humps = new Map<SccpIon, Peak>();
  for (const peak of peaksOf(analysis, SCCP)) {
    if (peak.mz == null) {
      const remedy = 'Give one row for each ion, with 327, 375, 409 or 423 in the column "mz".';
      throw faultIn(analysis, "peaks", "A row of SCCP has no mass.", remedy);
    }
    const ion = sccpIon(peak.mz);
    if (ion && humps.has(ion)) {
      throw faultIn(analysis, "peaks", `SCCP has more than one row at m/z ${ion}.`, "Delete the duplicate row.");
    }
    if (ion) humps.set(ion, peak);
  }
  return humps;
}

/** As {@link humpsOf}, but a missing row at one of `ions` is an error. */
export function requireHumps(analysis: Analysis, ions: readonly SccpIon[]): Humps {
  const humps = humpsOf(analysis);
  for (const ion of ions) if (humps.has(ion)) refuseHiddenPeak(analysis, humps.get(ion)!);
  const absent = ions.filter((ion) => !humps.has(ion));
  if (absent.length === 0) return humps;
  if (analysis.excluded.has(SCCP)) throw lackOfRows(analysis, SCCP);
  const remedy = 'Add a row with that mass in the column "mz", with an empty area if there is no hump.';
  throw faultIn(analysis, "peaks", `SCCP has no row at m/z ${absent.join(" or ")}.`, remedy);
}

/** Each hump's area over `divisor`. A hump that was looked for and not found counts as zero. */
export function ratiosOf(humps: Humps, divisor: number): AreaRatios {
  return Object.fromEntries([...humps].map(([ion, { area }]) => [ion, (area ?? 0) / divisor]));
}

/** Whether there is a hump rather than an integral over noise. */
export function standsOut(hump: Peak): boolean {
  return isFound(hump) && (signalToNoise(hump) ?? Infinity) >= LEAST_SIGNAL_TO_NOISE;
}

/** What to tell the reader when a quantifying ion has no area although the row, or another ion, shows a hump. */
export function zeroAreaRemark(humps: Humps, ions: readonly SccpIon[]): string | undefined {
  const empty = ions.filter((ion) => !isFound(humps.get(ion)!));
  const isShown = [...humps.values()].some((hump) => standsOut(hump) || hump.details?.["hump likeness"] !== undefined);
  if (empty.length === 0 || (empty.length === ions.length && !isShown)) return undefined;
  return `SCCP has no area at m/z ${empty.join(" and ")}, which was counted as zero. Check that there is no hump to integrate.`;
}
