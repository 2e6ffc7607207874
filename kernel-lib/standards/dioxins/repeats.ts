/** Takes one reading for each analyte of a sample. */
import { at } from "../../quantification/analysis";
import { findingOf, toSampleVolume, type Volumes } from "./concentrations";
import { extractionRule, recover } from "./recoveries";
import { seemsUnresolved } from "./separation";
import type { Reading, Sample, Work } from "./work";

/** The checks of recovery and separation have exceptions that depend on the whole TEQ, so they come after the choice. */
function isSuspect(work: Work, reading: Reading): boolean {
  const { analysis, reference, analyte } = reading;
  if (!analysis || !reference) return false;
  const read = (): number | undefined => recover(work, analysis, reference, "extraction").recovery?.percent;
  const percent = work.judge.attempt(at(analysis, analyte), read, () => undefined);
  return (
    (percent !== undefined && !work.judge.allows(extractionRule(reference), percent)) || seemsUnresolved(work, reading)
  );
}

/** @param massUnit what the results are given in, per cubic metre */
export function chooseReadings(work: Work, sample: Sample, volumes: Volumes, massUnit: string): void {
  for (const [analyte, readings] of sample.measured) {
    const chosen = work.choose(
      readings.map((reading) => toSampleVolume(reading, volumes.get(sample))),
      (reading) => ({
        finding: findingOf(work, sample, reading, volumes, massUnit),
        isAboveRange: !!reading.level && reading.level.ratio > reading.level.span[1],
        isSuspect: isSuspect(work, reading),
      }),
    );
    sample.readings.set(analyte, chosen);
  }
}
