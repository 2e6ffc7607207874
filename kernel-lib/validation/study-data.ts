/** What a validation study starts from. */
import { groupBy } from "../collections";
import { compoundName } from "../chemistry/find-compound";
import { normaliseUnit } from "../chemistry/units";
import { InputError } from "../input-error";
import type { Note, Source } from "../quantification/batch";
import { quoted } from "../statistics/arguments";

/** `unspiked` is the matrix of the spikes without the addition; a `blank` holds no sample. */
export const STUDY_ROW_TYPES = [
  "calibration",
  "blank",
  "spiked",
  "unspiked",
  "proficiency",
  "reference-material",
] as const;
export type StudyRowType = (typeof STUDY_ROW_TYPES)[number];

/** Samples whose content someone else has established. */
export type ReferenceType = "proficiency" | "reference-material";

export function isReferenceType(type: StudyRowType): type is ReferenceType {
  return type === "proficiency" || type === "reference-material";
}

/** One analyte in one injection. */
export interface StudyRow {
  analyte: string;
  type: StudyRowType;
  /** Names the series that was prepared and measured together: a date, `day 2`, `3`. */
  day: string | number;
  /** The concentration of a standard, the one added to a spike, or the assigned or certified value. */
  nominal?: number | null;
  /** Area or area ratio. Standards need it. For other rows it is read from their day's calibration. */
  response?: number | null;
  /** The laboratory's own result, used in place of the response. With neither, the analyte was not detected. */
  result?: number | null;
  /** Of `nominal` and `result`. */
  unit: string;
  /** Names the spikes that are replicates. Default: those whose nominal values lie within 15 % are. */
  level?: string;
  /** Each matrix is judged apart. Blanks and standards without one serve them all. */
  matrix?: string;
  /** Names the round of a proficiency test, or the reference material. */
  material?: string;
  /** The standard uncertainty of an assigned or certified value, in `unit`. */
  nominalUncertainty?: number | null;
  /** The standard deviation of a proficiency test, in `unit`, and the number of laboratories in it. */
  proficiencySd?: number | null;
  participants?: number | null;
  /** Of a batch's standard: the model and weighting with which its calibration gave the results. */
  curve?: { model: string; weighting?: string };
  /** Why this row is left out. It stays on record. */
  exclude?: string;
  /** Where the row came from, for messages: `row 12`. */
  place?: string;
}

export interface StudyData {
  name?: string;
  simulated?: boolean;
  rows: StudyRow[];
  sources?: Source[];
  notes?: Note[];
  /** The options with which the files were read. */
  readOptions?: Record<string, unknown>;
}

/** A row that has been checked, under the usual names. */
export interface CheckedRow extends StudyRow {
  day: string;
  place: string;
  file?: string;
}

export function faultInRow(
  { file, place }: Pick<CheckedRow, "file" | "place">,
  problem: string,
  remedy: string,
): InputError {
  return new InputError({ file, place, problem, remedy });
}

export function checkRows({ rows, sources }: StudyData): CheckedRow[] {
  if (!Array.isArray(rows) || rows.length === 0) {
    const remedy =
      "Give what loadStudy or loadBatch returns, or a list of rows { analyte, type, day, nominal, result, unit }.";
    throw new InputError({ problem: "There are no data for a validation study.", remedy });
  }
  const file = sources?.length === 1 ? sources[0].name : undefined;
  return rows.map((row, index) => checkRow(row, { file, place: row?.place ?? `row ${index + 1}` }));
}

function checkRow(row: StudyRow, where: { file?: string; place: string }): CheckedRow {
  const fault = (problem: string, remedy: string): InputError => faultInRow(where, problem, remedy);
  for (const field of ["analyte", "day"] as const) {
    if (String(row?.[field] ?? "").trim() === "") throw fault(`The ${field} is not named.`, "Fill it in.");
  }
  if (!STUDY_ROW_TYPES.includes(row.type))
    throw fault(`The type is ${quoted(row.type)}.`, `Use ${STUDY_ROW_TYPES.join(", ")}.`);
  for (const field of ["nominal", "response", "result"] as const) {
    if (row[field] == null || Number.isFinite(row[field])) continue;
    throw fault(`The ${field} is ${quoted(row[field])}.`, "Give a number, or null if there is none.");
  }
  const { type, nominal, exclude } = row;
  if (!exclude && isReferenceType(type)) {
    if (nominal == null || nominal <= 0)
      throw fault("This sample has no assigned or certified value above zero.", 'Enter it under "nominal".');
    for (const field of ["nominalUncertainty", "proficiencySd", "participants"] as const) {
      const value = row[field];
      if (value == null || (Number.isFinite(value) && value > 0)) continue;
      throw fault(`The ${field} is ${quoted(value)}.`, "Give a number above zero, or none.");
    }
  }
  if (!exclude && type === "calibration" && (nominal == null || nominal < 0)) {
    throw fault("This standard has no nominal concentration, or a negative one.", "Enter its concentration.");
  }
  if (!exclude && type === "spiked" && (nominal == null || nominal <= 0)) {
    throw fault(
      "This spike has no nominal concentration above zero.",
      'Enter what was added, or make its type "unspiked" or "blank".',
    );
  }
  if (!exclude && (type === "blank" || type === "unspiked") && nominal) {
    throw fault(
      `This row is "${type}", but has the nominal concentration ${nominal}.`,
      'Empty that cell, or make its type "spiked".',
    );
  }
  return {
    ...row,
    ...where,
    analyte: compoundName(String(row.analyte)),
    day: String(row.day),
    unit: normaliseUnit(String(row.unit ?? "")),
  };
}

/** Rows by day, with the days in an order that does not depend on that of the rows: `day 2` before `day 10`. */
export function byDay<Row extends { day: string }>(rows: readonly Row[]): [day: string, rows: Row[]][] {
  const padded = (day: string): string => day.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  return [...groupBy(rows, (row) => row.day)].sort(([a], [b]) => (padded(a) < padded(b) ? -1 : 1));
}
