/** The limits on a sample's results: detection limits (7.3 h), the mass ratio (10.1) and the emission limit. */
import { at } from "../../quantification/analysis";
import type { Teq } from "../../quantification/evaluation";
import type { Observation } from "../../quantification/judge";
import { checkLegalLimit } from "../../quantification/rules/legal-limit";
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

/** The limit is met if the upper bound meets it, and exceeded if the lower bound exceeds it. */
export function checkEmissionLimit(work: StackWork, sample: Sample, equivalent: Teq | undefined): void {
  const compared = (): Partial<Observation> => {
    if (equivalent?.unit !== "ng/m³") return { needs: 'results, and the column "volume (m3)" in injections' };
    const { lower, upper, missing } = equivalent;
    if (!work.judge.allows("emission-limit", lower))
      return { observed: lower, message: "Lower bound; no measurement uncertainty is deducted." };
    if (missing.length > 0) return { needs: 'results of all 17 congeners (the column "compound" in peaks)' };
    if (upper === null) return { needs: `the limits of the non-detects: ${NEEDS_NOISE}` };
    const excuse = "The lower bound meets the limit, so the congeners that were not quantified decide.";
    return { observed: upper, message: "Upper bound.", excuse };
  };
  checkLegalLimit(work, "emission-limit", equivalent ?? [], {
    sample: sample.name,
    subject: "I-TEQ",
    observed: undefined,
    ...compared(),
  });
}
