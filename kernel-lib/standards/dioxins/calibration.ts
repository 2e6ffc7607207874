/** What both standards ask of a calibration and of its daily check. */
import { highest } from "../../collections";
import type { Analysis } from "../../quantification/analysis";
import type { Observation, Place } from "../../quantification/judge";
import { levelsOf, spanOf } from "../../quantification/measure/curve";
import type { Curve } from "../../quantification/measure/curves";
import { checkReadBack, identifyInStandards, levelsAdvice } from "../../quantification/rules/calibration";
import { checkCoverage, readChecks } from "../../quantification/rules/controls";
import { isFound } from "../../quantification/signal";
import { analytesOf, calibratedAs, referenceOf, roleOf } from "./compounds";
import { delayAfterLabel, ionRatioOf, retentionRule } from "./identification";
import { compare, summedIons } from "./ions";
import type { Work } from "./work";

const countPeaks = ({ peaks }: Analysis, compound: string): number => peaks.get(compound)?.filter(isFound).length ?? 0;

/** Each compound against its standards, by area and on all its ions, whether or not a sample showed them all. */
function completeCurves(work: Work): void {
  const { sequence, curves, judge } = work;
  const standards = [...work.batch.compounds].filter((name) => (roleOf(work, name) ?? "recovery") !== "recovery");
  const made = curves.all();
  for (const compound of [...analytesOf(work), ...standards]) {
    for (const calibration of sequence.inUse(compound)) {
      const holding = calibration.standards.filter(
        (one) => sequence.holds(one, compound) && countPeaks(one, compound) > 0,
      );
      const used = made.filter((curve) => curve.calibration === calibration && curve.fitted.compound === compound);
      const complete = (): void => {
        const references =
          used.length > 0 ? used.map(({ fitted }) => fitted.reference) : [referenceOf(work, holding[0], compound)];
        for (const reference of new Set(references.filter((name) => name !== undefined))) {
          const fullest = highest(holding, (one) => countPeaks(one, compound) * countPeaks(one, reference))!;
          if (countPeaks(fullest, reference) > 0)
            compare(work, fullest, summedIons(work, fullest, compound).filter(isFound), reference);
        }
      };
      if (holding.length > 0) judge.attempt(curves.place(calibration, compound), complete, () => undefined);
    }
  }
}

/**
 * Checks the levels, their span, how they read back and what their peaks are, and hands each native's curve on for the
 * check of linearity. A single level is taken as the day's standard of a calibration that is kept elsewhere.
 */
export function checkCalibrations(
  work: Work,
  checkLinearity: (curve: Curve, place: Place, levels: number) => void,
): void {
  const { curves, judge } = work;
  completeCurves(work);
  for (const curve of curves.listed().filter(({ kind }) => kind === "analyte")) {
    const place = curves.place(curve.calibration, curve.fitted.compound);
    const [levels, [lowest, highest]] = [levelsOf(curve.fitted), spanOf(curve.fitted)];
    const advice = levelsAdvice(curve, work);
    judge.check("calibration-levels", { ...place, observed: levels > 1 || advice ? levels : undefined, advice });
    judge.check("calibration-span", { ...place, observed: levels > 1 ? highest / lowest : undefined });
    checkLinearity(curve, place, levels);
  }
  checkReadBack(work);
  identifyInStandards(
    work,
    () => "ion-ratio",
    (analysis, compound) => ionRatioOf(work, analysis, compound),
  );
  identifyInStandards(work, retentionRule, (analysis, compound) => {
    const observed = delayAfterLabel(analysis, compound);
    // EN 1948-3 lets relative retention identify instead, and a calibration is its own yardstick for that.
    const excuse = work.settings.retention
      ? "The calibration's relative retention can identify it instead."
      : undefined;
    return observed === undefined ? undefined : { observed, excuse };
  });
}

/** @param excusesIn gives, for the deviations of one injection, why a compound may miss the limit */
export function checkControlStandards(
  work: Work,
  excusesIn?: (deviations: readonly Observation[]) => (compound: string) => string | undefined,
): void {
  for (const deviations of readChecks(work, work.curves.listed()).values()) {
    const excuseFor = excusesIn?.(deviations);
    for (const deviation of deviations) {
      const excuse = excuseFor?.(deviation.subject);
      work.judge.check("calibration-check", { ...deviation, excuse, advice: excuse ? undefined : "Calibrate again." });
    }
  }
  checkCoverage(
    work,
    "calibration-check",
    analytesOf(work).filter((analyte) => calibratedAs(work, analyte) === analyte),
  );
}
