/** A table with one row for each result. */
import { InputError } from "../../input-error";
import { range, textAt, type Grid } from "../grid/grid";
import { howToNameColumn } from "../options";
import { quote, quoteList, type Reading } from "../reading";
import { findTable, type Layout } from "../tables/find-table";
import { keyOf } from "../tables/header";
import type { Table } from "../tables/table";
import { COMPOUND, SAMPLE, SUMMARY } from "../tables/vocabulary";
import { areFlags } from "./flags";
import { readLabel } from "./labels";
import { beyondUnit, type Companions } from "./measurement-reader";
import { ResultPart, type IndexedLabel, type PartSample } from "./result-part";
import { COMPANIONS, VALUE, type CompanionRole } from "./roles";

type Field = "sample" | "analyte" | "value" | CompanionRole;

export const LONG: Layout<Field> = {
  title: "a table of results",
  fields: { sample: SAMPLE, analyte: COMPOUND, value: VALUE, ...COMPANIONS },
  required: ["sample", "analyte", "value"],
  names: ["sample", "analyte"],
};

const MOST_ANALYTES = 10_000;
const ROWS_SNIFFED = 5000;

export function readLongTable(grid: Grid, layout: Layout<Field>, reading: Reading): ResultPart {
  const table = findTable(grid, layout, reading);
  const valueColumn = table.columns.value ?? 0;
  const part = new ResultPart("long", grid.sheet ?? "", grid, table.numbers, reading);
  const sampleAt = sampleNamer(table);
  const companions = companionsOf(table);
  const flagsAndLimits = beyondUnit(companions);
  const headerUnit = table.unit("value");
  const fullLength = grid.length(table.headerRow);
  const labels = new Map<string, IndexedLabel>();
  let sample: PartSample | undefined;

  for (let row = table.firstRow; row < grid.height; row++) {
    const name = sampleAt(row);
    let label = labels.get(table.text(row, "analyte"));
    // A whole row that names a sample and an analyte seen before needs no closer look.
    if (!label || name === "" || grid.length(row) !== fullLength) {
      if (!table.isDataRow(row)) continue;
      label ??= newLabel(table, row, labels, part);
      if (name === "") table.requiredText(row, "sample");
    }
    if (name !== sample?.sample) {
      if (SUMMARY.test(name)) {
        reading.skipped(table.where(row), `${quote(name)} sums up samples and was not read as one.`);
        continue;
      }
      sample = part.sample(name, row);
    }
    const unit = part.measurements.unitAt(row, valueColumn, companions) || label.unit || headerUnit;
    if (!part.add(sample, label, unit, row, valueColumn, flagsAndLimits)) {
      reading.skipped(table.where(row, "value"), "The result is empty, so the analyte counts as missing.");
    }
  }
  if (labels.size === 0) throw table.noRows();
  return part;
}

function newLabel(table: Table<Field>, row: number, labels: Map<string, IndexedLabel>, part: ResultPart): IndexedLabel {
  if (labels.size >= MOST_ANALYTES) {
    const problem = "The column names more than 10,000 different analytes.";
    throw new InputError({
      ...table.where(row, "analyte"),
      problem,
      remedy: `If it is the wrong one, ${howToNameColumn("analyte")}.`,
    });
  }
  const text = table.requiredText(row, "analyte");
  const label = part.label(readLabel(text), row, table.columns.analyte ?? 0);
  labels.set(text, label);
  return label;
}

/** The option `columns` may join several columns with `+` to tell samples apart. */
function sampleNamer(table: Table<Field>): (row: number) => string {
  const further = (table.reading.options.columns?.sample?.split("+") ?? [])
    .slice(1)
    .map((header) => table.headers.findIndex(({ text, key }) => [keyOf(text), key].includes(keyOf(header))))
    .filter((column) => column >= 0);
  if (further.length === 0) return (row) => table.text(row, "sample");
  return (row) =>
    [table.text(row, "sample"), ...further.map((column) => textAt(table.grid, row, column))].filter(Boolean).join(", ");
}

/** A column of `<` or `U` counts under any header: to overlook it would turn limits into results. */
function companionsOf(table: Table<Field>): Companions {
  const { grid, reading } = table;
  const companions: Companions = {};
  for (const role of Object.keys(COMPANIONS) as CompanionRole[]) {
    if (table.has(role)) companions[role] = { column: table.columns[role], unit: table.unit(role) };
  }
  const rows = range(table.firstRow, Math.min(grid.height, table.firstRow + ROWS_SNIFFED));
  const unused: string[] = [];
  for (const column of range(0, grid.width).filter((column) => !Object.values(table.columns).includes(column))) {
    const header = table.headers[column]?.text ?? "";
    const free = (["flag", "sign", "state"] as const).find((role) => !companions[role]);
    const holdsFlags = areFlags([...new Set(rows.map((row) => textAt(grid, row, column)))]);
    if (free && (holdsFlags || /^[<>=/ ]+$/.test(header) || /qualifier|flag/i.test(header))) {
      companions[free] = { column };
      reading.guessed(table.whereColumn(table.headerRow, column), "The column was read as the results' flags.");
    } else if (header !== "") {
      unused.push(header);
    }
  }
  if (unused.length > 0) {
    const used = `The results are those under ${quote(table.headers[table.columns.value ?? 0].text)}.`;
    reading.skipped(table.where(table.headerRow), `${used} These columns were not used: ${quoteList(unused)}.`);
  }
  return companions;
}
