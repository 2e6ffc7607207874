/** Clause 10: the mean factor where it is constant, and otherwise a straight line. */
import { levelsOf } from "../../quantification/measure/curve";
import { checkReadBack, levelsAdvice } from "../../quantification/rules/calibration";
import { isOwnLabel } from "./assignment";
import { identifyStandards } from "./identification";
import { comparisonIn, type SampleWork } from "./sample";

export function spreadRule(compound: string, reference: string): "relative-response-cv" | "response-factor-cv" {
  return isOwnLabel(compound, reference) ? "relative-response-cv" : "response-factor-cv";
}

/** A calibration that only checks use, or a batch of standards alone, is judged all the same. */
function completeCurves(work: SampleWork): void {
  const { sequence, curves, judge, assignment } = work;
  const made = curves.all();
  for (const analyte of work.analytes) {
    for (const calibration of sequence.inUse(analyte)) {
      if (made.some((curve) => curve.calibration === calibration && curve.fitted.compound === analyte)) continue;
      const run = calibration.standards.findLast((standard) => sequence.holds(standard, analyte))!;
      const calibrate = (): void => void comparisonIn(work, run, analyte, assignment.internalStandard(run, analyte));
      judge.attempt(curves.place(calibration, analyte), calibrate, () => undefined);
    }
  }
}

export function checkCalibrations(work: SampleWork): void {
  const { curves, judge } = work;
  completeCurves(work);
  for (const curve of curves.listed().filter(({ kind }) => kind === "analyte")) {
    const { compound, reference, rsd, line } = curve.fitted;
    const [place, levels] = [curves.place(curve.calibration, compound), levelsOf(curve.fitted)];
    judge.check("calibration-levels", { ...place, observed: levels, advice: levelsAdvice(curve, work) });
    const advice = line
      ? "The calibration line was used in place of the mean factor."
      : levels > 1
        ? undefined
        : "One level gives no line to use.";
    judge.check(spreadRule(compound, reference), { ...place, observed: rsd, message: `Against ${reference}.`, advice });
  }
  checkReadBack(work, ({ fitted }) => (fitted.line ? "curve-fit" : "read-back"));
  identifyStandards(work);
}
