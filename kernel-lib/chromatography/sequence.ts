/** What a sequence's calibration runs teach about finding each compound in the others. */
import { groupBy } from "../collections";
import { indexOfExtreme, medianOf } from "./signal";
import type { IonIntegration, Learnt } from "./target";

/** One compound's peak in one run. Times are in seconds. */
export interface Sighting extends Pick<Learnt, "offset" | "ratios"> {
  compound: string;
  height: number;
  width: number;
}

/** A weaker peak's time, width and ion ratios are too much a matter of noise. */
const LEAST_SN = 10;

export function sightingsIn(ions: IonIntegration[]): Sighting[] {
  return [...groupBy(ions, (ion) => ion.compound).values()].flatMap(([lead, ...others]) => {
    const [peak] = lead.peaks;
    if (lead.kind !== "peak" || !peak || (peak.sn ?? Infinity) < LEAST_SN) return [];
    const found = others.filter((ion) => ion.peaks[0]?.height > 0 && !ion.saturated && !lead.saturated);
    const ratios = Object.fromEntries(found.map((ion) => [ion.mz, ion.peaks[0].height / peak.height]));
    const offset = peak.apex - (lead.from + lead.to) / 2;
    return [{ compound: lead.compound, offset, height: peak.height, width: peak.width, ratios }];
  });
}

/** The tallest peak gives the time, because the column holds small amounts back the most. */
export function learnFrom(sightings: Sighting[]): Map<string, Learnt> {
  const learnt = new Map<string, Learnt>();
  for (const [compound, own] of groupBy(sightings, (sighting) => sighting.compound)) {
    const { offset } = own[indexOfExtreme(own.map((one) => one.height))];
    const widths = own.map((one) => one.width);
    const byMass = groupBy(
      own.flatMap((one) => Object.entries(one.ratios)),
      ([mz]) => mz,
    );
    learnt.set(compound, {
      offset,
      delay: Math.max(...own.map((one) => one.offset)) - offset,
      lead: offset - Math.min(...own.map((one) => one.offset)),
      narrowest: Math.min(...widths),
      widest: Math.max(...widths),
      ratios: Object.fromEntries([...byMass].map(([mz, ratios]) => [mz, medianOf(ratios.map(([, ratio]) => ratio))])),
    });
  }
  return learnt;
}
