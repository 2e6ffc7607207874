/** The figures of one analyte, in each of its matrices. */
import { compareNumbers } from "../statistics/compare";
import { accuracyProfile, USUAL_PROFILE_LIMITS } from "./accuracy-profile";
import { applies, type Criteria } from "./criteria";
import type { AnalyteFigures } from "./judge-analyte";
import { linearityOf, linearRange } from "./linearity";
import { byMatrix, type MatrixRows } from "./matrices";
import { effectOnRecovery, effectOnSlope } from "./matrix-effect";
import type { StudyChoices } from "./options";
import { BIAS_WORDS, referenceBiases, referencesOf, withBias } from "./references";
import { inUnit, usualUnit, withResults } from "./results";
import { levelName, SAME_LEVEL, spikeLevels } from "./spike-levels";
import type { Linearity } from "./study";
import { type CheckedRow, isReferenceType } from "./study-data";
import { studyLimits } from "./study-limits";

/** @param baseline the matrix with which the others' recoveries are compared, if the study has several */
export function measureAnalyte(
  rows: CheckedRow[],
  choices: StudyChoices,
  criteria: Criteria,
  baseline: string | undefined,
): AnalyteFigures[] {
  const groups = byMatrix(rows);
  // One unit for all matrices, since one legal limit serves them all.
  const samples = rows.filter(({ type }) => type !== "calibration");
  const own = samples.filter(({ type }) => !isReferenceType(type));
  const unit = usualUnit([own, samples, rows].find((some) => some.length > 0) as CheckedRow[]);
  const measured = groups.map((group) => measureMatrix(rows[0].analyte, unit, group, choices, criteria));
  const inBaseline = measured.find(({ matrix }) => matrix === baseline);
  return measured.map((figures, index) => {
    const { solventStandards } = groups[index];
    const matrixEffects = [];
    if (solventStandards.length > 0) {
      const weighting = (figures.linearity?.days[0].calibration.weighting ?? "auto") as StudyChoices["weighting"];
      const standards = inUnit(solventStandards, figures.linearity?.unit ?? usualUnit(solventStandards));
      const solvent = linearityOf(standards, { ...choices, weighting }, []);
      matrixEffects.push(effectOnSlope(figures.linearity, solvent, solventStandards[0].matrix ?? "solvent"));
    }
    if (baseline !== undefined && figures.matrix !== undefined && figures !== inBaseline && figures.levels.length > 0)
      matrixEffects.push(effectOnRecovery(figures, inBaseline, baseline));
    return matrixEffects.length > 0 ? { ...figures, matrixEffects } : figures;
  });
}

function measureMatrix(
  analyte: string,
  unit: string,
  { matrix, rows, remarks }: MatrixRows,
  choices: StudyChoices,
  criteria: Criteria,
): AnalyteFigures {
  const standards = rows.filter((row) => row.type === "calibration");
  const samples = inUnit(
    rows.filter((row) => row.type !== "calibration"),
    unit,
  );
  const linearity = linearityOf(inUnit(standards, usualUnit(standards)), choices, remarks);
  const results = withResults(samples, linearity, remarks);
  const spiked = spikeLevels(results, choices, remarks);
  const references = referencesOf(results, spiked);
  const biases = referenceBiases(references, remarks);
  const { biasFrom } = choices;
  const levels = spiked.map((level) => withBias(level, biases, biasFrom));
  if (biasFrom !== "auto" && biasFrom !== "spikes" && !biases.some((bias) => bias.type === biasFrom && bias.components))
    remarks.push(
      `The uncertainty is not computable: its bias is to come from ${BIAS_WORDS[biasFrom]}, which give none.`,
    );

  // Standards in another unit describe the extract, and the enrichment that leads to it is not known.
  const inSampleUnit = linearity?.unit === unit ? linearity : null;
  if (linearity && !inSampleUnit)
    remarks.push(
      "The standards have another unit than the results, so the working range is theirs and takes no account of the LOQ.",
    );
  const blanks = results.filter((row) => row.type === "blank").map((row) => row.result);
  const limits = studyLimits({ blanks, levels, linearity: inSampleUnit, unit }, choices.limitsFrom, criteria, remarks);
  const workingRange =
    linearity && workingRangeOf(linearity, inSampleUnit ? (limits.quantification ?? 0) : 0, criteria);

  if (linearity?.curvature?.significant && linearity.days[0].calibration.model !== "quadratic")
    remarks.push("Mandel's test finds curvature in the calibration.");
  for (const level of levels) {
    const isOutside =
      workingRange &&
      (compareNumbers(level.nominal, workingRange.min) < 0 || compareNumbers(level.nominal, workingRange.max) > 0);
    if (inSampleUnit && isOutside)
      remarks.push(`The spikes at ${levelName(level, unit)} lie outside the working range.`);
  }
  // Spikes above the standards were extrapolated, and support no range.
  const top = (inSampleUnit && workingRange?.max) ?? Infinity;
  const calibrated = levels.filter(({ nominal }) => compareNumbers(nominal, SAME_LEVEL * top) <= 0);
  const profileRule = criteria.rules["accuracy-profile"];
  const profileLimits = applies(profileRule) ? profileRule.range : USUAL_PROFILE_LIMITS;
  return {
    analyte,
    ...(matrix !== undefined && { matrix }),
    unit,
    workingRange,
    linearity,
    limits,
    legalLimit: null,
    levels,
    accuracyProfile: accuracyProfile(calibrated, choices.beta, { ...profileLimits }),
    ...(references.length > 0 && { references, referenceBiases: biases }),
    remarks: [...new Set(remarks)],
  };
}

function workingRangeOf(
  linearity: Linearity,
  quantification: number,
  { rules }: Criteria,
): AnalyteFigures["workingRange"] {
  const range = linearRange(linearity, rules["back-calculation"].range);
  if (!range || quantification >= range.max) return null;
  return { min: Math.max(range.min, quantification), max: range.max, unit: linearity.unit };
}
