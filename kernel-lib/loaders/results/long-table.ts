/** A table with one row for each result. */
import { InputError } from "../../input-error";
import { isUnit, unitOf } from "../cells/unit-text";
import { labelAt, range, textAt, type Grid } from "../grid/grid";
import { howToNameColumn } from "../options";
import { quote, quoteList, type Reading } from "../reading";
import { findTable, type Layout } from "../tables/find-table";
import { keyOf } from "../tables/header";
import type { Table } from "../tables/table";
import { COMPOUND, SAMPLE, SUMMARY } from "../tables/vocabulary";
import { areFlags, LONGEST_FLAG } from "./flags";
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
const ROWS_SNIFFED = 200;
const TEXTS_SNIFFED = 20;

export function readLongTable(grid: Grid, layout: Layout<Field>, reading: Reading): ResultPart {
  const table = findTable(grid, layout, reading);
  const { analyte: analyteColumn = 0, value: valueColumn = 0 } = table.columns;
  const part = new ResultPart("long", grid.sheet ?? "", grid, table.numbers, reading);
  const sampleAt = filledDown(sampleNamer(table), table);
  const companions = companionsOf(table);
  const flagsAndLimits = beyondUnit(companions);
  const valueHeader = table.headers[valueColumn].text;
  const headerUnit = table.unit("value") || (isUnit(valueHeader) ? unitOf(valueHeader) : "");
  // The tables that Tracebook writes say in a column whether their data are simulated.
  const dataColumn = table.headers.findIndex(({ key }) => key === "data");
  part.simulated = grid.cell(table.firstRow, dataColumn) === "simulated";
  const fullLength = grid.length(table.headerRow);
  const labels = new Map<string, IndexedLabel>();
  let sample: PartSample | undefined;

  for (let row = table.firstRow; row < grid.height; row++) {
    const name = sampleAt(row);
    let label = labels.get(labelAt(grid, row, analyteColumn));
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

/** A report may name each sample in its first row only. One name that is missing among many is not that. */
function filledDown(nameAt: (row: number) => string, table: Table<Field>): (row: number) => string {
  const firstRows = range(table.firstRow, table.firstRow + ROWS_SNIFFED).filter(
    (row) => table.text(row, "analyte") && table.text(row, "value"),
  );
  const names = firstRows.map(nameAt);
  const named = names.filter(Boolean);
  if (!names[0] || names[1] !== "" || new Set(named).size < named.length) return nameAt;
  table.reading.guessed(
    table.where(firstRows[1], "sample"),
    "Rows without a sample's name belong to the sample above.",
  );
  let last = "";
  return (row) => (last = nameAt(row) || last);
}

/** The option `columns` may join several columns with `+` to tell samples apart. */
function sampleNamer(table: Table<Field>): (row: number) => string {
  const further = (table.reading.options.columns?.sample?.split("+") ?? [])
    .slice(1)
    .map((header) => table.headers.findIndex(({ text, key }) => [keyOf(text), key].includes(keyOf(header))))
    .filter((column) => column >= 0);
  if (further.length === 0) {
    const {
      grid,
      columns: { sample: column = 0 },
    } = table;
    return (row) => labelAt(grid, row, column);
  }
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
  const unused: string[] = [];
  for (const column of range(0, grid.width).filter((column) => !Object.values(table.columns).includes(column))) {
    const header = table.headers[column]?.text ?? "";
    const free = (["flag", "sign", "state"] as const).find((role) => !companions[role]);
    const holdsFlags = areFlags(firstTexts(grid, table.firstRow, column));
    if (free && (holdsFlags || /^[<>=/ ]+$/.test(header) || /qual(?!ity)/i.test(header))) {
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

/** The first different texts of a column. Of a column of flags these are all, however far down the first one is. */
function firstTexts(grid: Grid, firstRow: number, column: number): string[] {
  const texts = new Set<string>();
  for (let row = firstRow; row < grid.height && texts.size < TEXTS_SNIFFED; row++) {
    const text = textAt(grid, row, column);
    texts.add(text);
    if (text.length > LONGEST_FLAG) break;
  }
  return [...texts];
}
