/** The quality of the peaks that a sample's results rest on. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { groupBy, kept } from "../../collections";
import { type Analysis, at, isBlank } from "../../quantification/analysis";
import type { Observation } from "../../quantification/judge";
import { statedIonRatio } from "../../quantification/measure/ion-pattern";
import { isFound, weakestSignalToNoise } from "../../quantification/signal";
import { acceptsIonRatio } from "./identification";
import { ionPair, summedIons } from "./ions";
import type { Reading, Sample, SharedRule, Work } from "./work";

/** For a rule that nearly always holds: one line with the lowest value, and a line for each subject that misses. */
function checkLowest({ judge }: Work, rule: SharedRule, observations: readonly Observation[]): void {
  const holds = ({ observed }: Observation): boolean => observed != null && judge.allows(rule, observed);
  if (observations.length > 0 && observations.every(holds)) {
    const observed = Math.min(...observations.map((observation) => observation.observed!));
    judge.check(rule, { ...observations[0], subject: "all", observed });
  } else for (const observation of observations) if (!holds(observation)) judge.check(rule, observation);
}

function checkInjection(work: Work, analysis: Analysis, readings: readonly Reading[]): void {
  const ions: Observation[] = [];
  const points: Observation[] = [];
  function note(subject: string): void {
    const [place, rows] = [at(analysis, subject), summedIons(work, analysis, subject)];
    const isSingleRow = ionPair(work, analysis, subject).length === 1 && rows[0].mz == null;
    ions.push({ ...place, observed: statedIonRatio(rows) ? 2 : isSingleRow ? undefined : rows.length });
    const counts = rows.filter((row) => isFound(row) && row.points != null).map((row) => row.points!);
    if (!homologueOfTotal(subject))
      points.push({ ...place, observed: counts.length > 0 ? Math.min(...counts) : undefined });
  }
  function isSound(standard: string): boolean {
    note(standard);
    const observed = weakestSignalToNoise(summedIons(work, analysis, standard));
    const status = work.judge.check("label-signal-to-noise", { ...at(analysis, standard), observed });
    return acceptsIonRatio(work, analysis, standard) && status !== "fail";
  }

  const sound = new Map<string, boolean>();
  for (const { analyte, reference, mass, remarks } of readings) {
    if (!kept(sound, reference!, () => isSound(reference!))) remarks.push("The peak of its standard failed a check.");
    if (mass) note(analyte);
  }
  checkLowest(work, "two-ions", ions);
  checkLowest(work, "points-per-peak", points);
}

/** Ion ratio and signal-to-noise ratio of the extraction standards; ions and data points of them and the natives. */
export function checkPeaks(work: Work, sample: Sample): void {
  const readings = [...sample.measured.values()].flat().filter(({ state }) => state !== "not-evaluated");
  for (const [analysis, own] of groupBy(readings, (reading) => reading.analysis!)) checkInjection(work, analysis, own);
}

/** Whether the calibration encompasses each result. Blanks lie below it by design. */
export function checkCalibratedRange({ judge }: Work, sample: Sample): void {
  if (isBlank(sample) || sample.parent) return;
  for (const { analysis, analyte, state, sum, level, remarks } of sample.readings.values()) {
    if (state !== "quantified" || sum || !analysis || !level) continue;
    const [ratio, [lowest, highest]] = [level.ratio, level.span];
    // Inside the range the nearer end is the yardstick, so that one limit of 100 % serves both ends.
    const isLow = lowest / ratio > ratio / highest;
    const advice = `It lies ${isLow ? "below the lowest" : "above the highest"} calibration level.`;
    const observed = lowest === highest ? undefined : 100 * (isLow ? lowest / ratio : ratio / highest);
    const status = judge.check("calibrated-range", { ...at(analysis, analyte), observed, advice });
    if (status === "warning" || status === "fail") remarks.push(advice);
  }
}
