/** The limits on a sample's results: detection limits (7.3 h), the mass ratio (10.1) and the emission limit. */
import { at } from "../../quantification/analysis";
import type { Teq } from "../../quantification/evaluation";
import { boundsOfTeq } from "../../quantification/rules/legal-limit";
import { perCubicMetre, type Volumes } from "../dioxins/concentrations";
import { NEEDS_NOISE } from "../dioxins/rules";
import { tefOf, toxicIn } from "../dioxins/shares";
import type { Sample } from "../dioxins/work";
import type { StackWork } from "./rules";

/** Equation 1. */
export function checkDetectionLimits(work: StackWork, sample: Sample, volumes: Volumes): void {
  for (const { analysis, analyte, state, detectionLimit } of toxicIn(work, sample)) {
    if (state === "not-evaluated") continue;
    const observed = perCubicMetre(volumes, sample, detectionLimit?.value);
    const own = observed === undefined ? {} : { scale: 1 / tefOf(work, analyte, "i-tef"), unit: "pg/m³" };
    work.judge.check("detection-limit", { ...at(analysis!, analyte), observed, ...own });
  }
}

export function checkMassRatios(work: StackWork, sample: Sample): void {
  const advice = "The heaviest ions of the native add to its label's trace, so the result may be too low.";
  for (const reading of toxicIn(work, sample).filter(({ level }) => level)) {
    const observation = { ...at(reading.analysis!, reading.analyte), observed: reading.level!.ratio, advice };
    if (work.judge.check("mass-ratio", observation) !== "pass") reading.remarks.push(advice);
  }
}

export function checkEmissionLimit(work: StackWork, sample: Sample, equivalent: Teq | undefined): void {
  const { standard, clause } = work.judge.rule("emission-limit");
  const needs = {
    all: 'results of all 17 congeners (the column "compound" in peaks)',
    limits: `the limits of the non-detects: ${NEEDS_NOISE}`,
  };
  // The correction for oxygen can multiply a result several times over.
  const hasOxygen = sample.analyses.some(({ details }) => (details?.oxygen ?? "") !== "");
  const lacking = !hasOxygen && {
    most: undefined,
    needs: 'the column "oxygen (%)" in injections; for a volume that is already corrected, the reference content',
  };
  work.comparisons.push({
    rule: "emission-limit",
    source: `${standard}, ${clause}`,
    sample: sample.name,
    subject: "I-TEQ",
    of: equivalent ?? [],
    ...(equivalent?.unit === "ng/m³"
      ? { ...boundsOfTeq(equivalent, needs), ...lacking }
      : { least: 0, needs: 'results, and the column "volume (m3)" in injections' }),
  });
}
