import { hasFields, isRecord } from "../../collections";
import { attempt, isComputed } from "../../statistics/not-computable";
import { STUDY_FORMAT, type ValidationStudy } from "../../validation/study";
import { validatedFigures } from "../../validation/summary";
import { wrongArgument } from "../arguments";
import {
  damagedPart,
  isNumberOrNull,
  isText,
  listWhere,
  orNull,
  readSaved,
  recordWith,
  type SavedKind,
  type Test,
} from "../export/saved-json";
import { isStatus } from "../text/words";

const isDays: Test = (days) =>
  listWhere(recordWith({ calibration: (fit) => hasFields(fit, "model", "weighting", "points", "levels") }))(days) &&
  (days as unknown[]).length > 0;
const isAnalyte = recordWith({
  analyte: isText,
  unit: isText,
  verdict: isStatus,
  workingRange: orNull(recordWith({ min: Number.isFinite, max: Number.isFinite, unit: isText })),
  linearity: orNull(recordWith({ days: isDays, levels: listWhere(isRecord) })),
  limits: recordWith({
    detection: isNumberOrNull,
    quantification: isNumberOrNull,
    candidates: listWhere(isRecord),
    blanks: listWhere(isNumberOrNull),
  }),
  levels: listWhere(
    recordWith({
      nominal: Number.isFinite,
      missed: Number.isFinite,
      recovery: isNumberOrNull,
      days: listWhere(recordWith({ results: listWhere(Number.isFinite) })),
      flags: listWhere(isRecord),
      uncertainty: orNull(recordWith({ expanded: Number.isFinite })),
    }),
  ),
  remarks: listWhere(isText),
});

const LAYOUT: Record<Exclude<keyof ValidationStudy, "formatVersion" | "summary">, Test> = {
  title: isText,
  verdict: isStatus,
  days: listWhere(isText),
  analytes: listWhere(isAnalyte),
  checks: listWhere(recordWith({ rule: isText, subject: isText, observed: isNumberOrNull, status: isStatus })),
  criteria: isRecord,
  overrides: listWhere(isRecord),
  excluded: listWhere(isRecord),
  statements: listWhere(isText),
  provenance: recordWith({
    software: isText,
    sources: listWhere(isRecord),
    notes: listWhere(isRecord),
    options: isRecord,
  }),
};

const SAVED_STUDY: SavedKind = {
  field: "analytes",
  notOfKind: "This is not a saved study.",
  newestVersion: STUDY_FORMAT,
  usualName: "validation-study.json",
  again: "run the study again",
  layout: () => Object.entries(LAYOUT),
};

/**
 * Loads the `validation-study.json` that `writeValidationReport` wrote, in any version. Its tables, plots and report can
 * be made from it again. Nothing is recalculated, so a study of version 1 has no accuracy profile.
 */
export function loadValidationStudy(path: string): ValidationStudy {
  if (typeof path !== "string")
    throw wrongArgument("a file's path", path, 'loadValidationStudy("validation/validation-study.json")');
  const study = readSaved(path, SAVED_STUDY) as unknown as ValidationStudy;
  const summary = attempt(() => study.analytes.map(validatedFigures));
  if (!isComputed(summary)) throw damagedPart(path, SAVED_STUDY, "analytes");
  return { ...study, formatVersion: STUDY_FORMAT, summary };
}
