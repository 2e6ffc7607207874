/** Reads the analytes of each sample, in every injection that measured them. */
import { compoundsIn } from "../../chemistry/find-compound";
import { type Analysis, at, faultIn, lackOfRows } from "../../quantification/analysis";
import { injectionsWith } from "../../quantification/sequence/repeats";
import { isFound } from "../../quantification/signal";
import { analytesOf, isPcb, listedIn, referenceOf } from "./compounds";
import { readCongener } from "./congener";
import type { Reading, Sample, Work } from "./work";

export function samplesOf({ sequence }: Work): Sample[] {
  return sequence.samplesOf(["sample", "spiked", "blank", "field blank"]).map((analyses) => {
    const [{ sample: name, type }] = analyses;
    return { name, type, analyses, measured: new Map(), readings: new Map() };
  });
}

export const hasPeak = (analysis: Analysis, compound = ""): boolean =>
  analysis.peaks.get(compound)?.some(isFound) ?? false;

/** An export may list every compound in every fraction, so the standard's peak shows where it was really measured. */
function measuredIn(work: Work, sample: Sample, analyte: string): Analysis[] {
  const listed = injectionsWith(sample.analyses, analyte);
  if (listed.length === 1) return listed;
  const standardOf = (analysis: Analysis): string | undefined =>
    work.judge.attempt(
      at(analysis, analyte),
      () => referenceOf(work, analysis, analyte),
      () => undefined,
    );
  const real = listed.filter((analysis) => hasPeak(analysis, standardOf(analysis)) || hasPeak(analysis, analyte));
  return real.length > 0 ? real : listed.slice(0, 1);
}

export function unreadable(analyte: string, reason: string, analysis?: Analysis): Reading {
  return { analyte, analysis, state: "not-evaluated", remarks: [reason] };
}

/** A congener that stands both alone and in a co-elution would count twice in the TEQ. */
function refuseOverlap(work: Work, sample: Sample, analysis: Analysis, analyte: string): void {
  if (compoundsIn(analyte).length < 2) return;
  const members = listedIn(work, analyte);
  const isHeld = (name: string): boolean => sample.analyses.some(({ peaks }) => peaks.has(name));
  const other = analytesOf(work).find(
    (name) => name !== analyte && isHeld(name) && listedIn(work, name).some((member) => members.includes(member)),
  );
  if (other) throw faultIn(analysis, "peaks", `${analyte} overlaps with the rows of ${other}.`, "Keep one of the two.");
}

/**
 * Fills in what was measured in all samples.
 * @returns the method's analytes that no sample has a row for
 */
export function readSamples(work: Work, samples: readonly Sample[]): string[] {
  const isHeld = (name: string): boolean =>
    samples.length === 0 ||
    samples.some(({ analyses }) => analyses.some(({ peaks, excluded }) => peaks.has(name) || excluded.has(name)));
  const analytes = analytesOf(work).filter(isHeld);
  for (const sample of samples) {
    const held = analytes.filter((analyte) => sample.analyses.some(({ peaks }) => peaks.has(analyte)));
    const covered = new Set(held.flatMap((analyte) => listedIn(work, analyte)));
    const isExcluded = (analyte: string): boolean => sample.analyses.some(({ excluded }) => excluded.has(analyte));
    const absent: string[] = [];
    for (const analyte of analytes) {
      if (held.includes(analyte)) {
        const readings = measuredIn(work, sample, analyte).map((analysis) => {
          const read = (): Reading => {
            refuseOverlap(work, sample, analysis, analyte);
            return readCongener(work, analysis, analyte);
          };
          return work.judge.attempt(at(analysis, analyte), read, (reason) => unreadable(analyte, reason, analysis));
        });
        sample.measured.set(analyte, readings);
      } else if (listedIn(work, analyte).some((member) => !covered.has(member)) || isExcluded(analyte)) {
        const [analysis] = injectionsWith(sample.analyses, analyte);
        const reason = isExcluded(analyte)
          ? lackOfRows(analysis, analyte).message
          : "It has no row in peaks, so it was not looked for.";
        if (isExcluded(analyte)) work.judge.flag(at(analysis, analyte), "not-evaluated", reason);
        else absent.push(analyte);
        sample.measured.set(analyte, [unreadable(analyte, reason, analysis)]);
      }
    }
    if (absent.length === 0) continue;
    const lost = work.batch.leftOut.find((one) => one.sample === sample.name && one.peaks.has(absent[0]));
    const message = lost
      ? `"${lost.injection}" was excluded, so there are no results of ${absent.join("; ")}. Inject it again.`
      : `There are no rows of ${absent.join("; ")}. Add them, with an empty area where there is no peak.`;
    const subject = absent.length > 1 ? "all" : absent[0];
    work.judge.flag({ sample: sample.name, subject, of: absent }, "not-evaluated", message);
  }

  const covered = new Set(analytes.flatMap((analyte) => listedIn(work, analyte)));
  const missing = Object.keys(work.scheme.quantification).filter((analyte) => !covered.has(analyte));
  const partOfHeldGroup = missing.filter((name) => [...covered].some((other) => isPcb(other) === isPcb(name)));
  if (partOfHeldGroup.length > 0 || covered.size === 0) {
    const message = `The toxic equivalents lack ${covered.size === 0 ? "all" : partOfHeldGroup.length} of their congeners, so they are too low. Add their rows to peaks.`;
    work.judge.flag({ sample: null, subject: "toxic equivalents", of: [] }, "not-evaluated", message);
  }
  return missing;
}
