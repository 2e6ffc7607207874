/** The accuracy profile, matrix effects, references, and what follows for routine work. */
import { distinct } from "../../collections";
import { describeRange } from "../../quantification/range";
import { subjectName } from "../../validation/matrices";
import { BIAS_WORDS } from "../../validation/references";
import type { AccuracyProfile, ValidationStudy } from "../../validation/study";
import { validatedFigures } from "../../validation/summary";
import type { Table } from "../tables/table";
import { formatBeside, formatNumber } from "../text/numbers";
import { checksOf, judgedCell, marked, NOT_COMPUTABLE, requireStudy, studyTable, unitWriter } from "./study-cells";

function profileText({ beta, limits }: AccuracyProfile): string {
  return `${formatNumber(100 * beta)} % of single results expected at a recovery of ${describeRange(limits, "%")}`;
}

/** The tolerance interval at each spike level, and the range over which it stays within the limits. */
export function studyAccuracyTable(study: ValidationStudy): Table {
  const { header, text } = unitWriter(study);
  const rows = study.analytes.flatMap((each) => {
    const { accuracyProfile: profile, levels, unit } = each;
    if (!profile) return [];
    const { range, limits } = profile;
    const none = levels.some((level) => level.tolerance) ? "none" : NOT_COMPUTABLE;
    const supported = range ? `${formatNumber(range.min, 3)} to ${text(range.max, unit)}` : none;
    const end = (value: number): string => formatBeside(value, [limits.min, limits.max]);
    return levels.map((level, index) => [
      index === 0 ? subjectName(each) : "",
      text(level.nominal, unit),
      level.recovery,
      marked(
        level.tolerance ? `${end(level.tolerance.lower)} to ${end(level.tolerance.upper)}` : NOT_COMPUTABLE,
        checksOf(study, each, ["accuracy-profile"], level),
      ),
      index === 0 ? supported : "",
    ]);
  });
  const profile = study.analytes[0]?.accuracyProfile;
  const causes = study.analytes.flatMap(({ levels }) => levels.flatMap((level) => level.whyNoTolerance ?? []));
  const notes = [
    profile
      ? `Supported range: ${profileText(profile)}.${study.criteria["accuracy-profile"] ? "" : ' This does not enter the verdict unless the criterion "accuracy-profile" is set.'}`
      : "This study was saved without an accuracy profile. Run it again to get one.",
    ...distinct(causes).map((cause) => `Not computable: ${cause}`),
  ];
  const columns = ["Analyte", header("Added"), "Recovery (%)", "Tolerance interval (%)", header("Supported range")];
  return studyTable(study, "Accuracy profile", columns, rows, notes);
}

/** What each matrix does to the slope of the calibration, and to the recovery. */
export function studyMatrixTable(study: ValidationStudy): Table {
  requireStudy(study);
  const rows = study.analytes.flatMap((each) =>
    (each.matrixEffects ?? []).map(({ basis, against, percent, halfWidth, definition }) => [
      subjectName(each),
      against,
      judgedCell(percent, basis === "spikes" ? checksOf(study, each, ["matrix-effect"]) : []),
      halfWidth,
      definition,
    ]),
  );
  const note =
    rows.length > 0
      ? "An effect below zero is a loss. One smaller than its interval may be scatter."
      : "A matrix effect is not computable: it needs spikes in two matrices, or standards with and without one.";
  return studyTable(study, "Matrix effect", ["Analyte", "Against", "Effect (%)", "± at 95 %", "From"], rows, [note]);
}

/** Each proficiency test and reference material with its scores, and the bias that they give together. */
export function studyReferencesTable(study: ValidationStudy): Table {
  const { header, text } = unitWriter(study);
  const rows = study.analytes.flatMap((each) =>
    (each.references ?? []).map(({ name, assigned, result, biasPercent, z, zeta }, index) => {
      const score = (rule: string, value: number | null): unknown =>
        judgedCell(
          value,
          checksOf(study, each, [rule]).filter((check) => check.sample === name && check.observed === value),
        );
      return [
        index === 0 ? subjectName(each) : "",
        name,
        text(assigned, each.unit),
        text(result, each.unit) ?? "not found",
        biasPercent,
        score("z-score", z),
        score("zeta-score", zeta),
      ];
    }),
  );
  const notes = study.analytes.flatMap((each) =>
    (each.referenceBiases ?? []).map(({ type, components, uncertainty }) => {
      const percent = (value: number | null): string => `${formatNumber(Number(value), 3)} %`;
      const found = components
        ? `${percent(uncertainty)}, from a bias of ${percent(components.bias)}${components.biasStandardError ? ` with a standard error of ${percent(components.biasStandardError)}` : " (root mean square)"} and a reference uncertainty of ${percent(components.referenceUncertainty)}`
        : NOT_COMPUTABLE;
      return `${subjectName(each)}: u(bias) by ${BIAS_WORDS[type]} is ${found}.`;
    }),
  );
  const columns = ["Analyte", "Sample", header("Assigned"), header("Result"), "Bias (%)", "z", "Zeta"];
  return studyTable(
    study,
    "Proficiency tests and reference materials",
    columns,
    rows,
    rows.length > 0 ? notes : ["The study has none."],
  );
}

/** The reporting limit and the uncertainty that routine results take over. */
export function studyRoutineTable(study: ValidationStudy): Table {
  const { header, text } = unitWriter(study);
  const rows = study.analytes.map((each) => {
    const { verdict, reportingLimit, uncertainty, unit } = validatedFigures(each);
    const byLevel = uncertainty.map(
      ({ level, expandedPercent: expanded }) =>
        `${expanded === null ? NOT_COMPUTABLE : `${formatNumber(expanded, 2)} %`} at ${text(level, unit)}`,
    );
    return [subjectName(each), verdict, text(reportingLimit, unit) ?? NOT_COMPUTABLE, byLevel.join("; ")];
  });
  return studyTable(
    study,
    "For routine use",
    ["Analyte", "Verdict", header("Reporting limit"), header("U by level")],
    rows,
    ["The reporting limit is the LOQ or the start of the working range, whichever is higher, rounded up."],
  );
}
