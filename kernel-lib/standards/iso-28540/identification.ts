/** Clause 12: whether a peak is the PAH that it is taken for. */
import type { Analysis } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { isWithin } from "../../quantification/range";
import { isFound, type Measure, peaksOf, signalToNoise } from "../../quantification/signal";
import { meanOf } from "../../statistics/descriptive";
import { checkIons, referencePattern } from "./ion-pattern";
import { ionName } from "./ions";
import { deviation, remembered, type Work } from "./work";

/** Seconds. The limit on relative retention is stated for these retention times only. */
const RETENTION_SCOPE = { min: 500, max: 5000, exclusive: true };

/** Records the checks on a peak, and returns the deciding criteria that it misses. */
export type Identifier = (analysis: Analysis, analyte: string, standard: string) => string[];

function timeIn(work: Work, analysis: Analysis, compound: string): number | undefined {
  const ion = work.quantifierOf(compound);
  return analysis.peaks.get(compound)?.find((row) => ionName(row) === ion && isFound(row))?.rt || undefined;
}

function relativeRetention(work: Work, analysis: Analysis, analyte: string, standard: string): number | undefined {
  const [own, reference] = [timeIn(work, analysis, analyte), timeIn(work, analysis, standard)];
  return own && reference && own / reference;
}

/** The weakest of the ions that have a peak and a signal-to-noise ratio. */
export function lowestSignalToNoise(rows: readonly Peak[]): number | undefined {
  const ratios = rows.filter(isFound).flatMap((row) => signalToNoise(row) || []);
  return ratios.length > 0 ? Math.min(...ratios) : undefined;
}

export function createIdentifier(work: Work): Identifier {
  const { judge, calibrationRuns } = work;
  const patternOf = remembered((compound: string, measure: Measure) =>
    referencePattern(calibrationRuns, compound, measure),
  );
  const expectedRetention = remembered((analyte: string, standard: string) => {
    const holding = calibrationRuns.filter((run) => run.amounts.get(analyte)?.amount);
    const values = holding.flatMap((run) => relativeRetention(work, run, analyte, standard) ?? []);
    return values.length > 0 ? meanOf(values) : undefined;
  });

  return (analysis, analyte, standard) => {
    const place = { sample: analysis.sample, subject: analyte };
    const found = relativeRetention(work, analysis, analyte, standard);
    const expected = expectedRetention(analyte, standard);
    const isInScope = isWithin(60 * (timeIn(work, analysis, analyte) ?? 0), RETENTION_SCOPE);
    const retention = judge.check("relative-retention", {
      ...place,
      observed: found && expected && deviation(found, expected),
      excuse: isInScope ? undefined : "The limit is stated for 500 s to 5000 s only, so it does not decide here.",
      advice: "Check the assignment of the peak, or confirm it by spiking.",
    });
    const hasIons = checkIons(work, place, peaksOf(analysis, analyte), patternOf);
    return [...(retention === "fail" ? ["relative retention"] : []), ...(hasIons ? [] : ["ion intensities"])];
  };
}
