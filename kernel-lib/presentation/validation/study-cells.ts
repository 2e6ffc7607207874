/** What the tables and plots of a validation study share. */
import { compoundName } from "../../chemistry/find-compound";
import type { Check, Status } from "../../quantification/evaluation";
import type { Rule } from "../../quantification/method";
import { levelName } from "../../validation/spike-levels";
import type { AnalyteValidation, SpikeLevel, ValidationStudy } from "../../validation/study";
import { wrongArgument } from "../arguments";
import { distinct, hasFields } from "../../collections";
import { type Table, tableOfRows, withoutEmptyColumns } from "../tables/table";
import { formatBeside, formatNumber } from "../text/numbers";
import { titleWithUnit, withUnit, worstStatus } from "../text/words";

export function isValidationStudy(value: unknown): value is ValidationStudy {
  return hasFields(value, "analytes", "criteria", "checks", "days");
}

export function requireStudy(study: ValidationStudy): void {
  if (!isValidationStudy(study))
    throw wrongArgument("a validation study", study, 'validationStudy(loadStudy("study.csv"))');
}

export const NOT_COMPUTABLE = "not computable";

export interface AnalyteChoice {
  /** Default: the first. */
  analyte?: string;
  /** Default: the analyte's first. */
  matrix?: string;
}

export function chooseAnalyte(study: ValidationStudy, { analyte, matrix }: AnalyteChoice): AnalyteValidation {
  requireStudy(study);
  const names = distinct(study.analytes.map((each) => each.analyte));
  const own = study.analytes.filter((each) => each.analyte === (analyte ? compoundName(analyte) : names[0]));
  if (own.length === 0)
    throw wrongArgument(`one of the analytes ${names.join("; ")}`, analyte, `{ analyte: "${names[0]}" }`);
  const found = own.find((each) => !matrix || each.matrix?.toLowerCase() === String(matrix).toLowerCase());
  if (found) return found;
  const matrices = own.flatMap((each) => each.matrix ?? []);
  throw wrongArgument(
    `a matrix of the study (${matrices.join("; ") || "it names none"})`,
    matrix,
    "its name, or leave the option out",
  );
}

/** How concentrations are written: their unit stands in the header if all analytes share it, otherwise in each cell. */
export function unitWriter(study: ValidationStudy): {
  header(title: string): string;
  text(value: number | null | undefined, unit: string): string | null;
} {
  requireStudy(study);
  const units = new Set(study.analytes.map(({ unit }) => unit));
  const shared = units.size === 1 ? [...units][0] : undefined;
  return {
    header: (title) => titleWithUnit(title, shared),
    text: (value, unit) => (value == null ? null : withUnit(formatNumber(value, 3), unit === shared ? "" : unit)),
  };
}

export function checksOf(
  study: ValidationStudy,
  { analyte, matrix, unit }: AnalyteValidation,
  rules: string[],
  level?: SpikeLevel,
): Check[] {
  const sample = level && levelName(level, unit);
  return study.checks.filter(
    (check) =>
      check.subject === analyte &&
      check.matrix === matrix &&
      rules.includes(check.rule) &&
      (!level || check.sample === sample),
  );
}

export function observedText({ observed, range, secondRange }: Check): string | null {
  return observed === null
    ? null
    : formatBeside(observed, [range?.min, range?.max, secondRange?.min, secondRange?.max]);
}

/** A cell that bears the mark of its worst check, unless all have passed. */
export function marked(text: string | null, checks: Check[]): string | null | { status: Status; text?: string } {
  const status = worstStatus(checks.map((check) => check.status));
  return status === undefined || status === "pass" ? text : { status, text: text ?? undefined };
}

/** A figure that a rule judges directly. */
export function judgedCell(value: number | null | undefined, checks: Check[]): ReturnType<typeof marked> {
  return marked(checks.length === 1 ? observedText(checks[0]) : value == null ? null : formatNumber(value, 3), checks);
}

export function sourceOf({ standard, clause }: Pick<Rule, "standard" | "clause">): string {
  return standard === "Tracebook" ? "Tracebook default" : `${standard}, ${clause}`;
}

export function studyTable(
  study: ValidationStudy,
  title: string,
  columns: string[],
  rows: unknown[][],
  notes: string[] = [],
): Table {
  return withoutEmptyColumns(
    tableOfRows(columns, rows, { title, notes, digits: 3, simulated: study.provenance.simulated, maxRows: 500 }),
  );
}
