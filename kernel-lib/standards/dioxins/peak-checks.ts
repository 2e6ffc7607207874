/** The quality of the peaks that a sample's results rest on. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { type Analysis, amountIn } from "../../quantification/analysis";
import type { Observation } from "../../quantification/judge";
import { isFound } from "../../quantification/signal";
import { acceptsIonRatio } from "./identification";
import { compare, ionPair, summedIons, weakestSignalToNoise } from "./ions";
import { isBlank, MASS_UNIT, type Reading, type Sample, type SharedRule, type Work } from "./work";

/** For a rule that nearly always holds: one line with the lowest value, and a line for each subject that misses. */
function checkLowest({ judge }: Work, rule: SharedRule, observations: readonly Observation[]): void {
  const holds = ({ observed }: Observation): boolean => observed != null && judge.allows(rule, observed);
  if (observations.length > 0 && observations.every(holds)) {
    const observed = Math.min(...observations.map((observation) => observation.observed!));
    judge.check(rule, { sample: observations[0].sample, subject: "all", observed });
  } else for (const observation of observations) if (!holds(observation)) judge.check(rule, observation);
}

/** Ion ratio and signal-to-noise ratio of the extraction standards; ions and data points of them and the natives. */
export function checkPeaks(work: Work, sample: Sample): void {
  const ions: Observation[] = [];
  const points: Observation[] = [];
  function note(analysis: Analysis, subject: string): void {
    const rows = summedIons(work, analysis, subject);
    const isSingleRow = ionPair(work, analysis, subject).length === 1 && rows[0].mz == null;
    ions.push({ sample: sample.name, subject, observed: isSingleRow ? undefined : rows.length });
    const counts = rows.filter((row) => isFound(row) && row.points != null).map((row) => row.points!);
    if (homologueOfTotal(subject)) return;
    points.push({ sample: sample.name, subject, observed: counts.length > 0 ? Math.min(...counts) : undefined });
  }
  function isSound(analysis: Analysis, standard: string): boolean {
    note(analysis, standard);
    const observed = weakestSignalToNoise(summedIons(work, analysis, standard).filter(isFound));
    const status = work.judge.check("label-signal-to-noise", { sample: sample.name, subject: standard, observed });
    return acceptsIonRatio(work, analysis, standard) && status !== "fail";
  }

  const sound = new Map<string, boolean>();
  for (const { analysis, analyte, reference, mass, remarks } of sample.readings.values()) {
    if (!analysis || !reference) continue;
    const key = `${analysis.injection}|${reference}`;
    if (!sound.has(key)) sound.set(key, isSound(analysis, reference));
    if (!sound.get(key)) remarks.push("The peak of its standard failed a check.");
    if (mass) note(analysis, analyte);
  }
  checkLowest(work, "two-ions", ions);
  checkLowest(work, "points-per-peak", points);
}

/** The mass of a native over that of its standard. */
export function massRatio({ analysis, reference, mass }: Reading): number {
  return mass!.value / amountIn(analysis!, reference!, MASS_UNIT);
}

/** Whether the calibration encompasses each result. Blanks lie below it by design. */
export function checkCalibratedRange(work: Work, sample: Sample): void {
  if (isBlank(sample) || sample.parent) return;
  for (const reading of sample.readings.values()) {
    const { analysis, analyte, reference, state } = reading;
    if (state !== "quantified" || reading.sum || !analysis || !reference) continue;
    const { points } = compare(
      work,
      analysis,
      summedIons(work, analysis, analyte).filter(isFound),
      reference,
    ).calibration;
    const ratios = points.map(({ amountRatio }) => amountRatio);
    const [lowest, highest] = [Math.min(...ratios), Math.max(...ratios)];
    const place = { sample: sample.name, subject: analyte };
    if (lowest === highest) {
      work.judge.check("calibrated-range", { ...place, observed: undefined });
      continue;
    }
    // Inside the range the nearer end is the yardstick, so that one limit of 100 % serves both ends.
    const ratio = massRatio(reading);
    const isLow = lowest / ratio > ratio / highest;
    const advice = `It lies ${isLow ? "below the lowest" : "above the highest"} calibration level.`;
    const observed = 100 * (isLow ? lowest / ratio : ratio / highest);
    if (work.judge.check("calibrated-range", { ...place, observed, advice }) !== "pass") reading.remarks.push(advice);
  }
}
