/** From the rows of one analyte to results in one unit. */
import { convert } from "../chemistry/units";
import { amountAt } from "../statistics/calibration/curve";
import type { Linearity } from "./study";
import { type CheckedRow, faultInRow, isReferenceType } from "./study-data";

export interface ResultRow extends CheckedRow {
  /** `null`: not detected. */
  result: number | null;
}

/** The unit that most rows have. */
export function usualUnit(rows: CheckedRow[]): string {
  const counts = new Map<string, number>();
  for (const { unit } of rows) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  const hasUnit = ([unit]: [string, number]): boolean => unit !== "";
  return (
    [...counts].filter(hasUnit).sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))[0]?.[0] ?? ""
  );
}

export function inUnit(rows: CheckedRow[], unit: string): CheckedRow[] {
  return rows.map((row) => {
    const converted = (value: number | null | undefined): number | null | undefined => {
      try {
        return value ? convert(value, row.unit, unit) : value;
      } catch {
        const problem = `${row.analyte} has ${row.unit ? `"${row.unit}"` : "no unit"} here and "${unit}" elsewhere.`;
        throw faultInRow(row, problem, "Use one unit.");
      }
    };
    if (row.unit === unit) return row;
    const fields = ["nominal", "result", "nominalUncertainty", "proficiencySd"] as const;
    return { ...row, unit, ...Object.fromEntries(fields.map((field) => [field, converted(row[field])])) };
  });
}

/**
 * Gives each blank and spike its result: its own, or else its response read from the calibration of its day.
 * Where the laboratory gave results, a row without one is a non-detect, whatever its response.
 */
export function withResults(rows: CheckedRow[], linearity: Linearity | null, remarks: string[]): ResultRow[] {
  // A proficiency test comes with its reported result, even where the study itself has only responses.
  const hasResults = rows.some((row) => row.result != null && !isReferenceType(row.type));
  return rows.map((row) => {
    if (row.result != null || !row.response) return { ...row, result: row.result ?? null };
    if (!hasResults) return { ...row, result: readBack(row, row.response, linearity, remarks) };
    const problem = `${row.analyte} has a response but no result here, while other rows have results.`;
    throw faultInRow(
      row,
      problem,
      "Enter its result even if it is below your limit, or empty the response if there is no peak.",
    );
  });
}

function readBack(row: CheckedRow, response: number, linearity: Linearity | null, remarks: string[]): number {
  const days = linearity?.days ?? [];
  const used = days.find(({ day }) => day === row.day) ?? (days.length === 1 ? days[0] : undefined);
  if (!linearity || !used) {
    const problem = `${row.analyte} has no usable calibration on day ${row.day} to read this response from.`;
    throw faultInRow(row, problem, `Add that day's standards, or give a column "result". ${remarks.join(" ")}`.trim());
  }
  if (linearity.unit !== row.unit) {
    const problem = `The standards of ${row.analyte} are in "${linearity.unit}" and its samples in "${row.unit}", and the enrichment between them is not known.`;
    throw faultInRow(
      row,
      problem,
      `State each standard as the concentration in a sample that it stands for, in "${row.unit}", or give a column "result".`,
    );
  }
  if (used.day !== row.day) remarks.push(`Every day was read from the calibration of day ${used.day}.`);
  const amount = amountAt(used.calibration, response);
  if (amount !== null) return amount;
  throw faultInRow(
    row,
    `The response ${response} lies beyond the turning point of the quadratic.`,
    "Extend the calibration, or exclude the row.",
  );
}
