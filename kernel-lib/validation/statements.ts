import { withoutNoise } from "../statistics/compare";
import type { Criteria } from "./criteria";
import type { StudyChoices } from "./options";
import { BIAS_WORDS } from "./references";
import { isReferenceType, type StudyRow } from "./study-data";

/** How a study's figures were had, for its report. */
export function studyStatements(
  { weighting, limitsFrom, spikeUncertainty, biasFrom, beta }: StudyChoices,
  criteria: Criteria,
  rows: StudyRow[],
): string[] {
  const hasUnspiked = rows.some(({ type }) => type === "unspiked");
  const references = `The bias of proficiency tests and reference materials follows Nordtest TR 537, and is taken to be the same percentage at every level. ${biasFrom === "auto" ? "At each level the largest u(bias) counts, that of the spikes included" : `The bias is that of the ${BIAS_WORDS[biasFrom]}, as the laboratory chose`}. Zeta scores use the uncertainty from the spikes at the nearest level.`;
  const automaticLimits = criteria.prefersBlanks
    ? "LOD and LOQ rest on the blanks, as the standard defines them, or on the lowest spikes where the blanks give no limit."
    : "LOD and LOQ rest on the blanks or on the lowest spikes, whichever gives the higher LOQ.";
  return [
    criteria.hasNoCurve
      ? "The method's own calibration, a multiple regression, is judged when a batch is evaluated, not here."
      : `Each day's standards are fitted on their own, with one model and weighting for all days${weighting === "auto" ? "; the weighting is the one that the scatter of all days makes likeliest" : ""}.`,
    limitsFrom === "auto" ? automaticLimits : `LOD and LOQ rest on the ${limitsFrom}, as the laboratory chose.`,
    "Repeatability and intermediate precision come from a one-way analysis of variance by day (ISO 5725-3). Outliers are flagged, not removed.",
    `Recovery is the mean of the daily means${hasUnspiked ? ", less the unspiked sample," : ""} over the amount added. Blanks are not subtracted.`,
    "The expanded uncertainty (k = 2) combines intermediate precision, bias and the standard error of the bias (ISO 11352). It holds for results that are not corrected for recovery, and leaves out sampling.",
    ...(rows.some(({ type }) => isReferenceType(type)) ? [references] : []),
    `The accuracy profile gives at each level the interval that is expected to hold ${withoutNoise(100 * beta)} % of single results (β-expectation tolerance interval, after Mee). Between levels its ends run straight in concentration.`,
    ...(rows.some(({ matrix }) => matrix)
      ? ["Each matrix is judged apart. Blanks and standards serve every matrix, unless they are made up in one."]
      : []),
    spikeUncertainty > 0
      ? `The added amount is taken to have a standard uncertainty of ${spikeUncertainty} %.`
      : "No uncertainty of the added amount was given, so none is included.",
    `Criteria marked "Tracebook default" are usual figures of trace analysis, not requirements${criteria.hasStandard ? " of the standard" : ""}.`,
  ];
}
