/** The peaks of a whole run that could be a compound whose retention time is not known yet. */
import { detectPeaks, type TracePeak } from "./detect-peaks";
import { findTrace } from "./extract-trace";
import { followingOf } from "./peak-fit";
import { isLabelled } from "./plan-targets";
import type { Run, Trace } from "./run";
import { between } from "./signal";

export interface Wanted {
  compound: string;
  /** Quantifier first. */
  mz: number[];
  /** Any this many of the ions will do. */
  any?: number;
  isOptional?: boolean;
}

export interface Candidate {
  apex: number;
  /** Its area, less where something speaks against it. */
  strength: number;
  doubt?: string;
}

/** What is left of a peak's strength for each thing that speaks against it. */
const PENALTY = 0.05;
const LEAST_SN = 10;
/** A compound shows on ions up to this much heavier than its own, with a tenth of its area or less. */
const ISOTOPES = 2.5;

/** Each compound with those of its ions that the run recorded, and with its candidates, the strongest first. */
export function candidatesOf(run: Run, wanted: Wanted[]): (Wanted & { candidates: Candidate[] })[] {
  const peaksByTrace = new Map<Trace, TracePeak[]>();
  const searched = wanted.map((one) => {
    const recorded = one.mz.flatMap((mz) => {
      const trace = findTrace(run, mz);
      return trace ? [{ mz, trace }] : [];
    });
    const ions = recorded.slice(0, one.any);
    const lead = ions[0]?.trace;
    if (lead && !peaksByTrace.has(lead)) peaksByTrace.set(lead, detectPeaks(lead, { minimumSn: LEAST_SN }));
    return { ...one, ions, peaks: peaksByTrace.get(lead) ?? [] };
  });

  return searched.map(({ ions, peaks, ...one }) => {
    const lighterBy = (other: (typeof searched)[number]): number => ions[0]?.mz - other.ions[0]?.mz;
    const sources = searched.filter(
      (other) =>
        lighterBy(other) !== 0 &&
        lighterBy(other) < ISOTOPES &&
        isLabelled(other.compound) === isLabelled(one.compound),
    );
    const recordedAt = ({ start, end }: TracePeak): typeof ions =>
      ions.filter(({ trace }) => between(trace, start, end).time.length >= 3);
    const candidates = peaks.map((peak) => {
      const [lead, ...others] = recordedAt(peak);
      const isAlone = others.length > 0 && !others.some(({ trace }) => followingOf(lead.trace, peak, trace).follows);
      const isWith = (other: TracePeak): boolean => Math.abs(other.apex - peak.apex) < peak.width / 4;
      const parent = sources.find((other) =>
        other.peaks.some((own) => isWith(own) && own.area > peak.area * (lighterBy(other) < 0 ? 1 : 10)),
      );
      const doubt = isAlone ? "its other ions do not rise with it" : parent && `it may be an ion of ${parent.compound}`;
      const strength = peak.area * (isAlone ? PENALTY : 1) * (parent ? PENALTY : 1);
      return { apex: peak.apex, strength, doubt, ions: recordedAt(peak) };
    });
    // What a laboratory may not use at all is proposed only on good evidence.
    const kept = candidates.filter(({ doubt }) => !(one.isOptional && doubt)).sort((a, b) => b.strength - a.strength);
    return { ...one, mz: (kept[0]?.ions ?? ions).map(({ mz }) => mz), candidates: kept };
  });
}
