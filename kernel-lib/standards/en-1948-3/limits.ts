/** The limits on a sample's results: detection limits (7.3 h), the mass ratio (10.1) and the emission limit. */
import type { Teq } from "../../quantification/evaluation";
import { perCubicMetre, type Volumes } from "../dioxins/concentrations";
import { massRatio } from "../dioxins/peak-checks";
import { NEEDS_NOISE } from "../dioxins/rules";
import { tefOf, toxicIn } from "../dioxins/shares";
import type { Sample } from "../dioxins/work";
import type { StackWork } from "./rules";

/** Equation 1. */
export function checkDetectionLimits(work: StackWork, sample: Sample, volumes: Volumes): void {
  for (const { analyte, state, detectionLimit } of toxicIn(work, sample)) {
    if (state === "not-evaluated") continue;
    const observed = perCubicMetre(volumes, sample, detectionLimit?.value);
    const own = observed === undefined ? {} : { scale: 1 / tefOf(work, analyte, "i-tef"), unit: "pg/m³" };
    work.judge.check("detection-limit", { sample: sample.name, subject: analyte, observed, ...own });
  }
}

export function checkMassRatios(work: StackWork, sample: Sample): void {
  const advice = "The heaviest ions of the native add to its label's trace, so the result may be too low.";
  for (const reading of toxicIn(work, sample).filter(({ mass }) => mass)) {
    const observation = { sample: sample.name, subject: reading.analyte, observed: massRatio(reading), advice };
    if (work.judge.check("mass-ratio", observation) !== "pass") reading.remarks.push(advice);
  }
}

/** The limit is met if the upper bound meets it, and exceeded if the lower bound exceeds it. */
export function checkEmissionLimit({ judge }: StackWork, sample: Sample, equivalent: Teq | undefined): void {
  const place = { sample: sample.name, subject: "I-TEQ" };
  const unknown = (needs: string): unknown => judge.check("emission-limit", { ...place, observed: undefined, needs });
  if (!equivalent || equivalent.unit !== "ng/m³") unknown('results, and the column "volume (m3)" in injections');
  else if (!judge.allows("emission-limit", equivalent.lower)) {
    const message = "Lower bound; no measurement uncertainty is deducted.";
    judge.check("emission-limit", { ...place, observed: equivalent.lower, message });
  } else if (equivalent.missing.length > 0) unknown('results of all 17 congeners (the column "compound" in peaks)');
  else if (equivalent.upper === null) unknown(`the limits of the non-detects: ${NEEDS_NOISE}`);
  else {
    const excuse = "The lower bound meets the limit, so the congeners that were not quantified decide.";
    judge.check("emission-limit", { ...place, observed: equivalent.upper, message: "Upper bound.", excuse });
  }
}
