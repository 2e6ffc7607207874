/** The verbs that bring cells of different rows side by side. */
import { distinct, groupBy } from "../collections";
import { InputError } from "../input-error";
import { requireOptions } from "../statistics/arguments";
import { isGap } from "./reducers";
import { cellsIn, keyOf, partsOf, pick, requireColumn, requireColumns, sheetOf, statusOf, type Sheet } from "./sheet";

export interface PivotOptions {
  /** The column, or columns, that name the new rows. */
  rows: string | readonly string[];
  /** The column whose values name the new columns. */
  columns: string;
  /** The column that fills the cells. */
  values: string;
}

export function pivot(sheet: Sheet, options: PivotOptions): Sheet {
  requireOptions(options, ["rows", "columns", "values"], "pivot");
  const [keys, values] = [requireColumns(sheet, options.rows), requireColumn(sheet, options.values)];
  const namesIn = (part: Sheet): string[] => cellsIn(part, options.columns).map((cell) => String(cell ?? "(empty)"));
  const rows = partsOf(sheet, keys).map((part) => {
    const [names, own] = [namesIn(part), pick(part.rows[0], keys)];
    const repeated = names.find((name, at) => names.indexOf(name) < at || keys.includes(name));
    if (repeated !== undefined) {
      throw new InputError({
        problem: `More than one value belongs under "${repeated}" for ${Object.values(own).join(", ")}.`,
        remedy: "Choose rows with where, name a further column under rows, or summarise first.",
      });
    }
    return { ...statusOf(part), ...own, ...Object.fromEntries(names.map((name, at) => [name, part.rows[at][values]])) };
  });
  return { ...sheet, columns: distinct([...keys, ...namesIn(sheet), ...Object.keys(statusOf(sheet))]), rows };
}

export function join(sheet: Sheet, source: unknown, options: { on: string | readonly string[] }): Sheet {
  requireOptions(options, ["on"], "join");
  const other = sheetOf(source);
  const on = requireColumns(other, requireColumns(sheet, options.on));
  const added = other.columns.filter((column) => !on.includes(column));
  const columns = [...sheet.columns];
  for (let name of added) {
    while (columns.includes(name)) name += "_1";
    columns.push(name);
  }
  const names = columns.slice(sheet.columns.length);
  const partners = groupBy(other.rows, (row) => keyOf(row, on));
  const rows = sheet.rows.map((row) => {
    const found = on.some((column) => isGap(row[column])) ? [] : (partners.get(keyOf(row, on)) ?? []);
    if (distinct(found.map((partner) => keyOf(partner, added))).length > 1) {
      throw new InputError({
        problem: `The other table has ${found.length} different rows for ${Object.values(pick(row, on)).join(", ")}.`,
        remedy: "Join on a further column, or select only the columns that you need from it.",
      });
    }
    const further = Object.fromEntries(names.map((name, at) => [name, found[0]?.[added[at]] ?? null]));
    return { ...row, ...further, ...statusOf({ ...sheet, rows: [row, ...found] }) };
  });
  return { columns, rows, simulated: sheet.simulated || other.simulated };
}
