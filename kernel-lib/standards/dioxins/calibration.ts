/** The calibration of every native and standard, and its daily check. */
import { type Analysis, analysesOf } from "../../quantification/analysis";
import type { CompoundCalibration } from "../../quantification/evaluation";
import type { Observation } from "../../quantification/judge";
import type { Comparison } from "../../quantification/quantify";
import { calibrationPoint } from "../../quantification/response-factors";
import { isFound } from "../../quantification/signal";
import { analytesOf, referenceOf, roleOf } from "./compounds";
import { compare, summedIons } from "./ions";
import type { Work } from "./work";

const holds = ({ amounts, peaks }: Analysis, compound: string): boolean =>
  peaks.has(compound) && (amounts.get(compound)?.amount ?? 0) > 0;

const countPeaks = ({ peaks }: Analysis, compound: string): number => peaks.get(compound)?.filter(isFound).length ?? 0;

function compareFound(work: Work, analysis: Analysis, compound: string, reference: string): Comparison {
  return compare(work, analysis, summedIons(work, analysis, compound).filter(isFound), reference);
}

/** Each compound against the standards that the samples used for it, by area and on all its ions. */
export function calibrationsOf(work: Work): CompoundCalibration[] {
  const analyses = analysesOf(work.batch, ["calibration"]);
  const standards = [...work.batch.compounds].filter((name) => (roleOf(work, name) ?? "recovery") !== "recovery");
  return [...analytesOf(work), ...standards].flatMap((compound) => {
    const holding = analyses.filter((analysis) => holds(analysis, compound) && countPeaks(analysis, compound) > 0);
    const calibrate = (): CompoundCalibration[] =>
      [...(work.compared.get(compound) ?? [referenceOf(work, holding[0], compound)])].flatMap((reference) => {
        if (!reference) return [];
        const ions = (analysis: Analysis): number => countPeaks(analysis, compound) * countPeaks(analysis, reference);
        const [fullest] = [...holding].sort((a, b) => ions(b) - ions(a));
        return ions(fullest) > 0 ? [compareFound(work, fullest, compound, reference).calibration] : [];
      });
    return holding.length > 0 ? work.judge.attempt({ sample: null, subject: compound }, calibrate, () => []) : [];
  });
}

/**
 * Checks the number of levels and their span, and hands each native's calibration on for the check of linearity.
 * A single level is taken as the day's standard of a calibration that is kept elsewhere: nothing can be said of it.
 */
export function checkCalibrations(
  work: Work,
  calibrations: readonly CompoundCalibration[],
  checkLinearity: (calibration: CompoundCalibration, levels: number) => void,
): void {
  for (const calibration of calibrations) {
    if (roleOf(work, calibration.compound)) continue;
    const place = { sample: null, subject: calibration.compound };
    const ratios = calibration.points.map(({ amountRatio }) => amountRatio);
    const levels = new Set(ratios.map((ratio) => ratio.toPrecision(9))).size;
    const span = Math.max(...ratios) / Math.min(...ratios);
    work.judge.check("calibration-levels", { ...place, observed: levels > 1 ? levels : undefined });
    work.judge.check("calibration-span", { ...place, observed: levels > 1 ? span : undefined });
    checkLinearity(calibration, levels);
  }
}

/** How far each response factor of a check injection is from the calibration's, in percent. */
function deviationsIn(work: Work, analysis: Analysis, calibrations: readonly CompoundCalibration[]): Observation[] {
  return calibrations.flatMap(({ compound, reference }) => {
    if (!holds(analysis, compound)) return [];
    const place = { sample: analysis.sample, subject: compound };
    const deviate = (): Observation[] => {
      if (countPeaks(analysis, compound) === 0) return [{ ...place, observed: -100, message: "It has no peak." }];
      const comparison = compareFound(work, analysis, compound, reference);
      const { responseFactor } = calibrationPoint(analysis, comparison.signal, comparison.reference)!;
      return [{ ...place, observed: 100 * (responseFactor / comparison.calibration.responseFactor - 1) }];
    };
    return work.judge.attempt(place, deviate, () => []);
  });
}

/** @param excusesIn gives, for the deviations of one injection, why a compound may miss the limit */
export function checkControlStandards(
  work: Work,
  calibrations: readonly CompoundCalibration[],
  excusesIn?: (deviations: readonly Observation[]) => (compound: string) => string | undefined,
): void {
  const controls = analysesOf(work.batch, ["check"]).map((analysis) => deviationsIn(work, analysis, calibrations));
  for (const deviations of controls) {
    const excuseFor = excusesIn?.(deviations);
    for (const deviation of deviations) {
      const excuse = excuseFor?.(deviation.subject);
      work.judge.check("calibration-check", { ...deviation, excuse, advice: excuse ? undefined : "Calibrate again." });
    }
  }
  if (controls.flat().length === 0)
    work.judge.check("calibration-check", { sample: null, subject: "all", observed: undefined });
}
