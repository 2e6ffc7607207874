/** The verbs that calculate. */
import { distinct, isRecord } from "../collections";
import { InputError } from "../input-error";
import { anyList, requireSameLength, wrongArgument } from "../presentation/arguments";
import { requireOptions } from "../statistics/arguments";
import { compileFormula } from "./formula";
import { partsOf, pick, requireColumns, statusOf, type Sheet } from "./sheet";

export interface GroupOptions {
  /** The column, or columns, whose values make the groups. Default: all rows are one group. */
  by?: string | readonly string[];
}

/** For each new column a formula, a number, or a list with a cell for each row. */
export type NewColumns = Record<string, string | number | ArrayLike<unknown> | { values: unknown }>;

const DERIVE = 'derive({ percent: "100 * found / added" })';
const SUMMARISE = 'summarise({ mean: "mean(area)" }, { by: "compound" })';

export function derive(sheet: Sheet, formulas: NewColumns, options: GroupOptions = {}): Sheet {
  if (!isRecord(formulas)) throw wrongArgument("a formula for each new column", formulas, DERIVE);
  requireOptions(options, ["by"], "derive");
  const result = { ...sheet, rows: sheet.rows.map((row) => ({ ...row })) };
  for (const [name, given] of Object.entries(formulas)) {
    const fill = ({ rows }: Sheet, value: unknown): void =>
      rows.forEach((row, at) => (row[name] = Array.isArray(value) ? value[at] : value));
    if (typeof given === "string") {
      const calculate = compileFormula(given, result.columns);
      for (const part of partsOf(result, options.by ?? [])) fill(part, calculate(part));
    } else if (typeof given === "number") {
      fill(result, given);
    } else {
      const cells = anyList(given, `"${name}"`, DERIVE);
      requireSameLength({ "the frame": result.rows, [name]: cells });
      fill(result, cells);
    }
    result.columns = distinct([...result.columns, name]);
  }
  return result;
}

export function summarise(sheet: Sheet, formulas: Record<string, string>, options: GroupOptions = {}): Sheet {
  if (!isRecord(formulas)) throw wrongArgument("a formula for each statistic", formulas, SUMMARISE);
  requireOptions(options, ["by"], "summarise");
  const by = requireColumns(sheet, options.by ?? []);
  const compiled = Object.entries(formulas).map(
    ([name, formula]) => [name, compileFormula(String(formula), sheet.columns)] as const,
  );
  const rows = partsOf(sheet, by).map((part) => {
    const statistics = compiled.map(([name, calculate]) => {
      const value = calculate(part);
      if (!Array.isArray(value)) return [name, value];
      throw new InputError({ problem: `${formulas[name]} gives a value for each row.`, remedy: `Write ${SUMMARISE}.` });
    });
    return { ...statusOf(part), ...pick(part.rows[0], by), ...Object.fromEntries(statistics) };
  });
  return { ...sheet, columns: distinct([...by, ...Object.keys(formulas), ...Object.keys(statusOf(sheet))]), rows };
}
