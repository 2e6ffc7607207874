/** The verbs that choose rows and columns. */
import { compoundName } from "../chemistry/find-compound";
import { isRecord } from "../collections";
import { InputError } from "../input-error";
import { wrongArgument } from "../presentation/arguments";
import { compileFormula } from "./formula";
import { isGap } from "./reducers";
import { requireColumn, requireColumns, type Row, type Sheet } from "./sheet";

type Wanted = string | number | boolean | null | readonly (string | number | boolean | null)[];

/** What cells must hold, `{ type: "sample", area: { not: null } }`, or a formula, `"area > 1000"`. */
export type Conditions = string | Record<string, Wanted | { not: Wanted }>;

const EXAMPLE = 'where({ type: "sample" }) or where("area > 1000")';
const NAMES_COMPOUNDS = ["compound", "analyte", "congener", "standard", "reference"];

function testOf(column: string, wanted: unknown): (cell: unknown) => boolean {
  if (isRecord(wanted) && Object.keys(wanted).join() === "not") {
    const matches = testOf(column, wanted.not);
    return (cell) => !matches(cell);
  }
  const choices = [wanted].flat();
  if (choices.some((choice) => choice === undefined || isRecord(choice))) {
    throw wrongArgument(`a value, a list or { not: … } for "${column}"`, wanted, EXAMPLE);
  }
  const texts = choices.filter((choice) => !isGap(choice)).map(String);
  const spellings = new Set(NAMES_COMPOUNDS.includes(column) ? [...texts, ...texts.map(compoundName)] : texts);
  // A flag such as `manual` is left empty where it is not set.
  const takesGaps = choices.some((choice) => isGap(choice) || choice === false);
  return (cell) => (isGap(cell) ? takesGaps : spellings.has(String(cell)));
}

export function where(sheet: Sheet, conditions: Conditions = {}): Sheet {
  if (typeof conditions === "string") {
    const holds = compileFormula(conditions, sheet.columns)(sheet);
    if (!Array.isArray(holds) || holds.some((cell) => !isGap(cell) && typeof cell !== "boolean")) {
      throw wrongArgument("a comparison", conditions, EXAMPLE);
    }
    return { ...sheet, rows: sheet.rows.filter((_, at) => holds[at]) };
  }
  if (!isRecord(conditions)) throw wrongArgument("conditions", conditions, EXAMPLE);
  const tests = Object.entries(conditions).map(
    ([column, wanted]) => [requireColumn(sheet, column), testOf(column, wanted)] as const,
  );
  return { ...sheet, rows: sheet.rows.filter((row) => tests.every(([column, test]) => test(row[column]))) };
}

export function row(sheet: Sheet, conditions: Conditions = {}): Row {
  const { rows } = where(sheet, conditions);
  if (rows.length === 1) return rows[0];
  const differing = sheet.columns.filter((column) => rows.some((other) => other[column] !== rows[0][column]));
  throw new InputError({
    problem: `One row was expected, but ${rows.length} meet ${JSON.stringify(conditions)}.`,
    remedy: differing.length ? `Add a condition on one of: ${differing.join(", ")}.` : "Show the frame, and compare.",
  });
}

export function select(sheet: Sheet, columns: readonly string[] | Record<string, string>): Sheet {
  const names = isRecord(columns) ? Object.keys(columns) : [columns].flat();
  const sources = requireColumns(sheet, isRecord(columns) ? Object.values(columns) : columns);
  const rows = sheet.rows.map((old) => Object.fromEntries(names.map((name, at) => [name, old[sources[at]]])));
  return { ...sheet, columns: names, rows };
}
