/** Joins the fractions of each sample, and reads its analytes. */
import { compoundsIn } from "../../chemistry/find-compound";
import { type Analysis, analysesOf, faultIn } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Range } from "../../quantification/evaluation";
import { isFound } from "../../quantification/signal";
import { analytesOf, isPcb, listedIn, referenceOf, roleOf } from "./compounds";
import { readCongener } from "./congener";
import type { Reading, Sample, Work } from "./work";

export function joinFractions({ batch, judge }: Work): Sample[] {
  const samples = new Map<string, Sample>();
  for (const analysis of analysesOf(batch, ["sample", "spiked", "blank", "field blank"])) {
    const { sample: name, type } = analysis;
    const sample: Sample = samples.get(name) ?? { name, type, analyses: [], readings: new Map() };
    samples.set(name, sample);
    if (type === sample.type) sample.analyses.push(analysis);
    else {
      const problem = `It is a ${type}, but "${name}" is already a ${sample.type}, so it was left out.`;
      const fault = faultIn(analysis, "injections", problem, 'Give it its own name under "sample".');
      judge.flag({ sample: name, subject: analysis.injection }, "fail", fault.message);
    }
  }
  return [...samples.values()];
}

/** A figure of the sample, which any of its fractions may state. Two that differ are an error. */
export function sampleNumber(sample: Sample, column: string, unit: string, plausible?: Range): number | undefined {
  let known: number | undefined;
  for (const analysis of sample.analyses) {
    const value = numberDetail(analysis, column, unit, plausible);
    if (value !== undefined && known !== undefined && Math.abs(value - known) > 1e-9 * Math.abs(known)) {
      const problem = `Its ${column} is ${value} ${unit}, but another fraction of "${sample.name}" has ${known} ${unit}.`;
      throw faultIn(
        analysis,
        "injections",
        problem,
        "Give the fractions of a sample the same figure, or give it once.",
      );
    }
    known ??= value;
  }
  return known;
}

const hasPeak = (analysis: Analysis, compound = ""): boolean => analysis.peaks.get(compound)?.some(isFound) ?? false;

/** The fraction that holds a compound. An export may list every compound in every fraction, so the standards decide. */
export function fractionWith(work: Work, sample: Sample, compound: string): Analysis | undefined {
  let fractions = sample.analyses.filter((analysis) => analysis.peaks.has(compound));
  const narrow = (keep: (analysis: Analysis) => boolean): void => {
    if (fractions.length > 1) fractions = fractions.some(keep) ? fractions.filter(keep) : fractions.slice(0, 1);
  };
  narrow((analysis) => hasPeak(analysis, referenceOf(work, analysis, compound)));
  if (roleOf(work, compound)) narrow((analysis) => hasPeak(analysis, compound));
  if (fractions.length <= 1) return fractions[0];
  const problem = `${compound} was also measured in "${fractions[0].injection}" of the same sample.`;
  throw faultIn(
    fractions[1],
    "peaks",
    problem,
    "Keep the rows of one injection, or give the two their own sample names.",
  );
}

export function unreadable(analyte: string, reason: string): Reading {
  return { analyte, state: "not-evaluated", remarks: [reason] };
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
 * Fills in the readings of all samples.
 * @returns the method's analytes that no sample has a row for
 */
export function readSamples(work: Work, samples: readonly Sample[]): string[] {
  const isHeld = (name: string): boolean =>
    samples.length === 0 || samples.some(({ analyses }) => analyses.some(({ peaks }) => peaks.has(name)));
  const analytes = analytesOf(work).filter(isHeld);
  for (const sample of samples) {
    const held = analytes.filter((analyte) => sample.analyses.some(({ peaks }) => peaks.has(analyte)));
    const covered = new Set(held.flatMap((analyte) => listedIn(work, analyte)));
    const absent: string[] = [];
    for (const analyte of analytes) {
      if (held.includes(analyte)) {
        const read = (): Reading => {
          const analysis = fractionWith(work, sample, analyte)!;
          refuseOverlap(work, sample, analysis, analyte);
          return readCongener(work, analysis, analyte);
        };
        const place = { sample: sample.name, subject: analyte };
        sample.readings.set(
          analyte,
          work.judge.attempt(place, read, (reason) => unreadable(analyte, reason)),
        );
      } else if (listedIn(work, analyte).some((member) => !covered.has(member))) {
        absent.push(analyte);
        sample.readings.set(analyte, unreadable(analyte, "It has no row in peaks, so it was not looked for."));
      }
    }
    if (absent.length === 0) continue;
    const message = `There are no rows of ${absent.join("; ")}. Add them, with an empty area where there is no peak.`;
    work.judge.flag({ sample: sample.name, subject: absent.length > 1 ? "all" : absent[0] }, "not-evaluated", message);
  }

  const covered = new Set(analytes.flatMap((analyte) => listedIn(work, analyte)));
  const missing = Object.keys(work.scheme.quantification).filter((analyte) => !covered.has(analyte));
  const partOfHeldGroup = missing.filter((name) => [...covered].some((other) => isPcb(other) === isPcb(name)));
  if (partOfHeldGroup.length > 0 || covered.size === 0) {
    const message = `The toxic equivalents lack ${covered.size === 0 ? "all" : partOfHeldGroup.length} of their congeners, so they are too low. Add their rows to peaks.`;
    work.judge.flag({ sample: null, subject: "toxic equivalents" }, "not-evaluated", message);
  }
  return missing;
}
