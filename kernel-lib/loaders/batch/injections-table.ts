import { InputError } from "../../input-error";
import { INJECTION_TYPES, type Injection, type InjectionType } from "../../quantification/batch";
import { readDates } from "../cells/dates";
import type { Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { readDetails } from "../tables/details";
import { findTable, type Layout } from "../tables/find-table";
import { synonyms } from "../tables/header";
import type { Table } from "../tables/table";
import { INJECTION, SOLUTION } from "../tables/vocabulary";
import { injectionType } from "./injection-type";

type Field = "injection" | "type" | "solution" | "sample" | "date";

export const INJECTIONS: Layout<Field> = {
  title: "the table of injections",
  fields: {
    injection: [...INJECTION, "name"],
    type: synonyms("type, injection type, sample type, typ"),
    solution: SOLUTION,
    sample: synonyms("sample, probe"),
    date: synonyms("date, injection date, acq date time, acq date, acquired, date time, datum"),
  },
  required: ["injection", "type", "solution"],
  names: ["injection", "solution", "sample", "date"],
};

/** The `injections` table of a batch. */
export function readInjections(grid: Grid, reading: Reading): Injection[] {
  const table = findTable(grid, INJECTIONS, reading);
  const rows = table.dataRows();
  const dateTexts = rows.map((row) => table.text(row, "date"));
  const dates = readDates(dateTexts, (index) => table.where(rows[index], "date"), reading.options);
  const details = readDetails(table, rows);
  const firstRows = new Map<string, number>();

  return rows.map((row, index) => {
    const injection = table.requiredText(row, "injection");
    const earlier = firstRows.get(injection);
    if (earlier !== undefined) {
      throw new InputError({
        ...table.where(row, "injection"),
        problem: `The injection ${quote(injection)} is already in row ${earlier + 1}.`,
        remedy:
          'Give each injection a name of its own. The column "sample" joins the fractions and repeats of one sample.',
      });
    }
    firstRows.set(injection, row);
    const sample = table.text(row, "sample");
    return {
      injection,
      type: typeAt(table, row),
      solution: table.text(row, "solution"),
      ...(sample && { sample }),
      ...(dates[index] && { date: dates[index] }),
      ...(details[index] && { details: details[index] }),
    };
  });
}

function typeAt(table: Table<Field>, row: number): InjectionType {
  const text = table.requiredText(row, "type");
  const type = injectionType(text);
  if (type) return type;
  const remedy = `Use one of ${INJECTION_TYPES.join(", ")}.`;
  throw new InputError({ ...table.where(row, "type"), problem: `${quote(text)} is not a type of injection.`, remedy });
}
