import { groupBy } from "../collections";
import type { Batch } from "../quantification/batch";
import type { Check } from "../quantification/evaluation";
import { createJudge, verdictOf } from "../quantification/judge";
import type { Method } from "../quantification/method";
import { methodOf } from "../standards/evaluate";
import { compareNumbers } from "../statistics/compare";
import { version } from "../version";
import { type Criteria, criteriaOf } from "./criteria";
import { type BatchStudy, studyOfBatch } from "./from-batch";
import { type AnalyteFigures, judgeAnalyte } from "./judge-analyte";
import { type LegalLimits, legalLimitsOf } from "./legal-limits";
import { linearityOf, linearRange } from "./linearity";
import { readChoices, type StudyChoices, type ValidationOptions } from "./options";
import { inUnit, usualUnit, withResults } from "./results";
import { levelName, spikeLevels } from "./spike-levels";
import { studyStatements } from "./statements";
import type { Linearity, ValidationStudy } from "./study";
import { byDay, type CheckedRow, checkRows, faultInRow, type StudyData, type StudyRow } from "./study-data";
import { studyLimits } from "./study-limits";

/**
 * Validates a method from calibrations, blanks and spiked replicates over several days. For every analyte it gives the
 * working range, linearity, LOD and LOQ, repeatability, intermediate precision, trueness and uncertainty, and holds
 * each against a stated criterion. The same input always gives the same digits.
 * @example validationStudy(loadStudy("study.csv"), { method: "iso-28540", legalLimits: "eu-drinking-water" }).verdict
 */
export function validationStudy(
  source: StudyData | Batch | readonly StudyRow[],
  options: ValidationOptions = {},
): ValidationStudy {
  const choices = readChoices(options);
  const named = options.method === "none" ? undefined : options.method;
  const method = named == null ? undefined : methodOf(named);
  const criteria = criteriaOf(method, options.criteria);
  const data = dataOf(source, method, options);

  const rows = checkRows(data);
  const kept = rows.filter((row) => !row.exclude);
  if (kept.length === 0)
    throw faultInRow(rows[0], "Every row is excluded.", 'Leave "exclude" empty for the rows that count.');
  const measured = [...groupBy(kept, (row) => row.analyte)].map(([analyte, own]) =>
    measureAnalyte(analyte, own, choices, criteria),
  );
  const units = new Map(measured.map(({ analyte, unit }) => [analyte, unit]));
  const legalLimits = legalLimitsOf((options.legalLimits ?? "none") as LegalLimits, units);

  if (legalLimits.size === 0 && (options.legalLimits ?? "none") !== "none") {
    for (const { remarks } of measured)
      remarks.push("The chosen legal limits name no analyte of this study, so none was checked.");
  }

  const checks: Check[] = [...(data.checks ?? [])];
  const analytes = measured.map((figures) => {
    const judged = { ...figures, legalLimit: legalLimits.get(figures.analyte) ?? null };
    const judge = createJudge("Tracebook", criteria.rules);
    judgeAnalyte(judged, criteria, judge);
    checks.push(...judge.checks);
    return { ...judged, verdict: verdictOf(judge.checks) };
  });
  const used = new Set(checks.map((check) => check.rule));
  return {
    formatVersion: 1,
    title: method && criteria.hasStandard ? method.title : "No standard's criteria",
    verdict: verdictOf(checks),
    days: byDay(kept).map(([day]) => day),
    analytes,
    checks,
    criteria: Object.fromEntries(Object.entries({ ...data.rules, ...criteria.rules }).filter(([id]) => used.has(id))),
    overrides: [...criteria.overrides, ...(data.overrides ?? [])],
    excluded: rows.flatMap(({ analyte, type, day, place, result, response, exclude }) =>
      exclude ? [{ analyte, type, day, place, value: result ?? response ?? null, reason: String(exclude) }] : [],
    ),
    statements: [
      ...(data.statements ?? []),
      ...studyStatements(
        choices,
        criteria,
        kept.some((row) => row.type === "unspiked"),
      ),
    ],
    provenance: {
      software: `Tracebook ${version}`,
      name: data.name ?? "",
      simulated: data.simulated ?? false,
      sources: data.sources ?? [],
      notes: data.notes ?? [],
      options: JSON.parse(JSON.stringify({ ...options, method: method?.id })),
    },
  };
}

function dataOf(
  source: StudyData | Batch | readonly StudyRow[],
  method: Method | undefined,
  options: ValidationOptions,
): StudyData & Partial<BatchStudy> {
  if (Array.isArray(source)) return { rows: source };
  const isBatch = typeof source === "object" && source !== null && "injections" in source;
  return isBatch
    ? studyOfBatch(source, method ?? methodOf("isotope-dilution"), options.evaluation)
    : { ...(source as StudyData) };
}

function measureAnalyte(
  analyte: string,
  rows: CheckedRow[],
  choices: StudyChoices,
  criteria: Criteria,
): AnalyteFigures {
  const remarks: string[] = [];
  const standards = rows.filter((row) => row.type === "calibration");
  const samples = rows.filter((row) => row.type !== "calibration");
  const unit = usualUnit(samples.length > 0 ? samples : standards);
  const linearity = linearityOf(inUnit(standards, usualUnit(standards)), choices, remarks);
  const results = withResults(inUnit(samples, unit), linearity, remarks);
  const levels = spikeLevels(results, choices.spikeUncertainty, remarks);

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

  if (linearity?.curvature?.significant && choices.model !== "quadratic")
    remarks.push("Mandel's test finds curvature in the calibration.");
  for (const level of levels) {
    const isOutside =
      workingRange &&
      (compareNumbers(level.nominal, workingRange.min) < 0 || compareNumbers(level.nominal, workingRange.max) > 0);
    if (inSampleUnit && isOutside)
      remarks.push(`The spikes at ${levelName(level, unit)} lie outside the working range.`);
  }
  return { analyte, unit, workingRange, linearity, limits, legalLimit: null, levels, remarks: [...new Set(remarks)] };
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
