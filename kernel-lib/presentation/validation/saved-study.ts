import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { hasFields, isRecord } from "../../collections";
import { InputError } from "../../input-error";
import { attempt, isComputed } from "../../statistics/not-computable";
import { STUDY_FORMAT, type ValidationStudy } from "../../validation/study";
import { validatedFigures } from "../../validation/summary";
import { wrongArgument } from "../arguments";

const REMEDY = "Choose the validation-study.json that Tracebook wrote, unchanged, or run the study again.";

type Test = (value: unknown) => boolean;
const isText: Test = (value) => typeof value === "string";
const isFigure: Test = (value) => value === null || typeof value === "number";
const isStatus: Test = (value) => ["pass", "warning", "fail", "not-evaluated"].includes(value as string);
const orNull =
  (test: Test): Test =>
  (value) =>
    value === null || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const having =
  (fields: Record<string, Test>): Test =>
  (value) =>
    isRecord(value) && Object.entries(fields).every(([name, test]) => test(value[name]));

const isDays: Test = (days) =>
  listOf(having({ calibration: (fit) => hasFields(fit, "model", "weighting", "points", "levels") }))(days) &&
  (days as unknown[]).length > 0;
const isAnalyte = having({
  analyte: isText,
  unit: isText,
  verdict: isStatus,
  workingRange: orNull(having({ min: Number.isFinite, max: Number.isFinite, unit: isText })),
  linearity: orNull(having({ days: isDays, levels: listOf(isRecord) })),
  limits: having({
    detection: isFigure,
    quantification: isFigure,
    candidates: listOf(isRecord),
    blanks: listOf(isFigure),
  }),
  levels: listOf(
    having({
      nominal: Number.isFinite,
      missed: Number.isFinite,
      recovery: isFigure,
      days: listOf(having({ results: listOf(Number.isFinite) })),
      flags: listOf(isRecord),
      uncertainty: orNull(having({ expanded: Number.isFinite })),
    }),
  ),
  remarks: listOf(isText),
});

const LAYOUT: Record<Exclude<keyof ValidationStudy, "formatVersion" | "summary">, Test> = {
  title: isText,
  verdict: isStatus,
  days: listOf(isText),
  analytes: listOf(isAnalyte),
  checks: listOf(having({ rule: isText, subject: isText, observed: isFigure, status: isStatus })),
  criteria: isRecord,
  overrides: listOf(isRecord),
  excluded: listOf(isRecord),
  statements: listOf(isText),
  provenance: having({ software: isText, sources: listOf(isRecord), notes: listOf(isRecord), options: isRecord }),
};

/**
 * Loads the `validation-study.json` that `writeValidationReport` wrote, in any version. Its tables, plots and report can
 * be made from it again. Nothing is recalculated, so a study of version 1 has no accuracy profile.
 */
export function loadValidationStudy(path: string): ValidationStudy {
  if (typeof path !== "string")
    throw wrongArgument("a file's path", path, 'loadValidationStudy("validation/validation-study.json")');
  const file = basename(path);
  const fault = (problem: string, place?: string): InputError =>
    new InputError({ file, place, problem, remedy: REMEDY });
  let saved: unknown;
  try {
    saved = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw fault(code ? `The file cannot be read (${code}).` : "The file is not JSON, or is cut short.");
  }
  if (!isRecord(saved) || !hasFields(saved, "formatVersion", "analytes")) throw fault("This is not a saved study.");
  if (saved.formatVersion !== 1 && saved.formatVersion !== STUDY_FORMAT) {
    throw new InputError({
      file,
      problem: `The file has format version ${JSON.stringify(saved.formatVersion)}, and this Tracebook reads versions up to ${STUDY_FORMAT}.`,
      remedy: "Update Tracebook, or run the study again.",
    });
  }
  const damaged = Object.entries(LAYOUT).find(([field, test]) => !test(saved[field]));
  if (damaged) throw fault("This part is missing or damaged.", `"${damaged[0]}"`);
  const study = saved as unknown as ValidationStudy;
  const summary = attempt(() => study.analytes.map(validatedFigures));
  if (!isComputed(summary)) throw fault("This part is missing or damaged.", '"analytes"');
  return { ...study, formatVersion: STUDY_FORMAT, summary };
}
