import { distinct, groupBy } from "../collections";
import { InputError } from "../input-error";
import type { Batch } from "../quantification/batch";
import { createJudge, verdictOf } from "../quantification/judge";
import type { Method } from "../quantification/method";
import { isFromFile } from "../standards/method-file/derive";
import { loadMethod } from "../standards/method-file/load-method";
import { version } from "../version";
import { criteriaOf } from "./criteria";
import { type BatchStudy, studyOfBatch } from "./from-batch";
import { judgeAnalyte } from "./judge-analyte";
import { type LegalLimits, legalLimitsOf, limitsOfMethod } from "./legal-limits";
import { withMatrixNames } from "./matrices";
import { measureAnalyte } from "./measure-analyte";
import { readChoices, type ValidationOptions } from "./options";
import { studyStatements } from "./statements";
import { STUDY_FORMAT, type StudyCheck, type ValidationStudy } from "./study";
import { byDay, checkRows, faultInRow, isReferenceType, type StudyData, type StudyRow } from "./study-data";
import { validatedFigures } from "./summary";

/**
 * Validates a method from calibrations, blanks and spiked replicates over several days. For every analyte and matrix it gives the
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
  const method = named == null ? undefined : loadMethod(named);
  const file = method && isFromFile(method) ? method.source : undefined;
  const criteria = criteriaOf(method, options.criteria);
  const data = dataOf(source, method, options);

  const rows = withMatrixNames(checkRows(data));
  const kept = rows.filter((row) => !row.exclude);
  if (kept.length === 0)
    throw faultInRow(rows[0], "Every row is excluded.", 'Leave "exclude" empty for the rows that count.');
  const baseline = baselineOf(kept, options.referenceMatrix);
  const measured = [...groupBy(kept, (row) => row.analyte).values()].flatMap((own) =>
    measureAnalyte(own, choices, criteria, baseline),
  );
  const units = new Map(measured.map(({ analyte, unit }) => [analyte, unit]));
  const legalLimits = legalLimitsOf((options.legalLimits ?? limitsOfMethod(method, units)) as LegalLimits, units);

  if (legalLimits.size === 0 && (options.legalLimits ?? "none") !== "none") {
    for (const { remarks } of measured)
      remarks.push("The chosen legal limits name no analyte of this study, so none was checked.");
  }

  const checks: StudyCheck[] = [...(data.checks ?? [])];
  const analytes = measured.map((figures) => {
    const judged = { ...figures, legalLimit: legalLimits.get(figures.analyte) ?? null };
    const judge = createJudge("Tracebook", criteria.rules);
    judgeAnalyte(judged, criteria, judge);
    const { matrix } = figures;
    checks.push(...judge.checks.map((check) => (matrix === undefined ? check : { ...check, matrix })));
    const missed = data.missed?.get(figures.analyte) ?? [];
    const rules = distinct(missed.map(({ rule }) => rule)).join(", ");
    if (rules) judged.remarks.push(`Its spikes missed checks of the method (${rules}), which count for its verdict.`);
    const reference = data.references?.get(figures.analyte);
    return { ...judged, ...(reference && { reference }), verdict: verdictOf([...judge.checks, ...missed]) };
  });
  const used = new Set(checks.map((check) => check.rule));
  return {
    formatVersion: STUDY_FORMAT,
    title: method && criteria.hasStandard ? method.title : "No standard's criteria",
    verdict: verdictOf(checks),
    days: byDay(kept.filter(({ type }) => !isReferenceType(type))).map(([day]) => day),
    analytes,
    summary: analytes.map(validatedFigures),
    checks,
    criteria: Object.fromEntries(Object.entries({ ...data.rules, ...criteria.rules }).filter(([id]) => used.has(id))),
    overrides: [...criteria.overrides, ...(data.overrides ?? [])],
    excluded: rows.flatMap(({ analyte, matrix, type, day, place, result, response, exclude }) =>
      exclude
        ? [
            {
              analyte,
              ...(matrix && { matrix }),
              type,
              day,
              place,
              value: result ?? response ?? null,
              reason: String(exclude),
            },
          ]
        : [],
    ),
    statements: [...(data.statements ?? []), ...studyStatements(choices, criteria, kept)],
    provenance: {
      software: `Tracebook ${version}`,
      name: data.name ?? "",
      simulated: data.simulated ?? false,
      sources: data.sources ?? [],
      notes: data.notes ?? [],
      options: JSON.parse(JSON.stringify({ ...options, method: file?.content ?? method?.id })),
      ...(file && { method: structuredClone(file) }),
      readOptions: (source as StudyData).readOptions ?? {},
      rows: JSON.parse(JSON.stringify(data.rows)),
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
    ? studyOfBatch(source, method ?? loadMethod("isotope-dilution"), options)
    : { ...(source as StudyData) };
}

/** The matrix with which the others are compared; none where only one was spiked. */
function baselineOf(rows: StudyRow[], wanted: string | undefined): string | undefined {
  const spiked = distinct(rows.flatMap(({ type, matrix }) => (type === "spiked" && matrix) || []));
  const found = spiked.find((matrix) => wanted == null || matrix.toLowerCase() === String(wanted).trim().toLowerCase());
  if (found !== undefined || wanted == null) return spiked.length > 1 ? found : undefined;
  throw new InputError({
    place: 'option "referenceMatrix"',
    problem: `No spikes are in the matrix "${wanted}".`,
    remedy: spiked.length > 0 ? `Use one of: ${spiked.join("; ")}.` : 'Name each spike\'s matrix in a column "matrix".',
  });
}
