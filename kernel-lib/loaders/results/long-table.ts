/** A table with one row for each result. */
import { InputError } from "../../input-error";
import type { Measurement } from "../../quantification/measurement";
import { worseOf, type Verdict } from "../../quantification/verdict";
import { truthOf } from "../batch/peaks-table";
import { isUnit, unitOf } from "../cells/unit-text";
import { filledTexts, labelAt, range, textAt, type Grid } from "../grid/grid";
import { howToNameColumn } from "../options";
import { quote, type Reading } from "../reading";
import { findTable, headersOf, type Layout } from "../tables/find-table";
import { synonyms } from "../tables/header";
import type { Table } from "../tables/table";
import { COMPOUND, SAMPLE, SUMMARY } from "../tables/vocabulary";
import { ICES_NAMES, isIcesLayout } from "./agency-codes";
import { basisOfHeading } from "./basis";
import { CellLedger, USE } from "./cell-ledger";
import { beyondUnit } from "./companions";
import { howToIgnoreRow } from "./ignored-cells";
import { readLabel } from "./labels";
import { VERDICTS } from "./long-column-use";
import { readLongColumns, type LongColumns } from "./long-columns";
import { partingColumns, sampleNamer, toldApart, type NameAt } from "./long-samples";
import { ResultPart, type IndexedLabel, type PartSample } from "./result-part";
import { COMPANIONS, VALUE, type CompanionRole } from "./roles";
import { unitOfHeading } from "./unit-from-text";

type Field = "sample" | "analyte" | "value" | CompanionRole;

export const LONG: Layout<Field> = {
  title: "a table of results",
  fields: {
    sample: [...SAMPLE, ...synonyms("activity identifier, activity activity identifier, tblbioid, tblsampleid")],
    analyte: [...COMPOUND, ...synonyms("param, result characteristic")],
    value: VALUE,
    ...COMPANIONS,
    basis: [],
  },
  required: ["sample", "analyte", "value"],
  names: ["sample", "analyte"],
};

const MOST_ANALYTES = 10_000;
const PERCENT = 37;

export function readLongTable(grid: Grid, layout: Layout<Field>, reading: Reading): ResultPart {
  const table = findTable(grid, layout, reading);
  const columns = readLongColumns(table);
  const nameAt = sampleNamer(table);
  const takeBackNotes = reading.checkpoint();
  const first = new LongReader(table, columns);
  if (first.read(nameAt, false)) return first.part;

  // One name covers several samples, which is rare enough to read the table again.
  takeBackNotes();
  const second = new LongReader(table, columns);
  second.read(
    toldApart(table, nameAt, (row) => first.runAt(row)),
    true,
  );
  return second.part;
}

/** One pass down the rows. */
class LongReader {
  readonly part: ResultPart;
  private readonly ledger: CellLedger;
  private readonly labels = new Map<string, IndexedLabel>();
  private readonly names: Record<string, string>;
  private readonly analyteColumn: number;
  private readonly valueColumn: number;
  /** From the header, or from the last heading that states one. */
  private unit: string;
  private basis: string | undefined;

  constructor(
    private readonly table: Table<Field>,
    private readonly columns: LongColumns,
  ) {
    const { grid, reading, headers, numbers } = table;
    [this.analyteColumn, this.valueColumn] = [table.columns.analyte ?? 0, table.columns.value ?? 0];
    this.ledger = new CellLedger(grid);
    this.part = new ResultPart("long", grid.sheet ?? "", grid, numbers, this.ledger, reading);
    this.names = { ...(isIcesLayout(headers.map(({ key }) => key)) && ICES_NAMES), ...reading.options.names };
    const valueHeader = headers[this.valueColumn].text;
    this.unit = table.unit("value") || (isUnit(valueHeader) ? unitOf(valueHeader) : "");
    // The tables that Tracebook writes say in a column whether their data are simulated.
    const dataColumn = headers.findIndex(({ key }) => key === "data");
    this.part.simulated = grid.cell(table.firstRow, dataColumn) === "simulated";
    for (const row of range(0, table.firstRow)) this.ledger.offerRow(row, USE.heading);
    const { dilution } = columns;
    if (dilution !== undefined)
      this.part.reruns.dilutionAt = (row) => numbers.read(grid.cell(row, dilution), row, dilution);
  }

  /** Returns false, unless the names are final, as soon as one name turns out to cover several samples. */
  read(nameAt: NameAt, areNamesFinal: boolean): boolean {
    const { table, part, ledger, labels, analyteColumn, valueColumn } = this;
    const { grid, reading } = table;
    const { companions, descriptions, status, reportable } = this.columns;
    const flagsAndLimits = beyondUnit(companions);
    const sampleColumn = table.columns.sample ?? 0;
    const fullLength = grid.length(table.headerRow);
    const parting = areNamesFinal ? [] : partingColumns(table);
    const firstRows = new Map<PartSample, number>();
    let sample: PartSample | undefined;

    for (let row = table.firstRow; row < grid.height; row++) {
      const name = nameAt(row);
      let label = labels.get(labelAt(grid, row, analyteColumn));
      // A whole row that names a sample and an analyte seen before needs no closer look.
      if (!label || name === "" || grid.length(row) !== fullLength) {
        if (this.isHeading(row, !label)) continue;
        label ??= this.newLabel(row);
        if (name === "") table.requiredText(row, "sample");
      }
      if (name !== sample?.sample) {
        if (SUMMARY.test(name)) {
          this.leaveOut(row, `${quote(name)} sums up samples and was not read as one.`);
          continue;
        }
        sample = part.sample(name, row);
        if (parting.length > 0 && !firstRows.has(sample)) firstRows.set(sample, row);
      }
      for (const column of parting) {
        if (labelAt(grid, row, column) !== labelAt(grid, firstRows.get(sample) ?? row, column)) return false;
      }
      if (reportable !== undefined && truthOf(textAt(grid, row, reportable)) === false) {
        this.leaveOut(row, "The laboratory marks the result as not to be reported.");
        continue;
      }
      const unit = part.measurements.unitAt(row, valueColumn, companions.unit) || label.unit || this.unit;
      if (unit.charCodeAt(0) === PERCENT && /rec/i.test(unit)) {
        this.leaveOut(row, "A recovery is no result.");
        continue;
      }
      let outcome = part.add(sample, label, unit, row, valueColumn, flagsAndLimits);
      if (outcome === "repeat") {
        if (!areNamesFinal) return false;
        outcome = part.add(this.sampleOfRepeat(name, label, row), label, unit, row, valueColumn, flagsAndLimits);
      }
      ledger.use(row, sampleColumn, USE.name);
      ledger.use(row, analyteColumn, USE.name);
      for (const { column, isSuspect } of descriptions) {
        if (!isSuspect?.(textAt(grid, row, column))) ledger.use(row, column, USE.description);
      }
      if (typeof outcome === "object") {
        if (this.basis && !companions.basis) part.bases.push([outcome, this.basis]);
        if (status !== undefined) this.carryStatus(outcome, row, status);
      } else if (outcome === "empty") {
        reading.skipped(table.where(row, "value"), "The result is empty, so the analyte counts as missing.");
        ledger.offerRow(row, USE["left out"]);
      } else {
        for (const column of range(0, grid.width))
          if (column !== valueColumn) ledger.offer(row, column, USE["left out"]);
      }
    }
    if (labels.size === 0) throw table.noRows();
    return true;
  }

  /** Which run of which analyte a row reports. A rerun at another dilution is not a second sample. */
  runAt(row: number): string {
    const { table, columns, part } = this;
    const text = table.text(row, "analyte");
    const { kind, name } = this.labels.get(text) ?? readLabel(text, this.names);
    const cellIn = (column?: number): string => (column === undefined ? "" : textAt(table.grid, row, column));
    if ((kind !== "known" && kind !== "unknown") || truthOf(cellIn(columns.reportable)) === false) return String(row);
    return part.measurements.isOverRange(row, this.valueColumn, columns.companions) ? String(row) : name;
  }

  /** Whether a row holds no result. A heading, or the header again, may set the unit of the rows under it. */
  private isHeading(row: number, hasNewLabel: boolean): boolean {
    const { table } = this;
    const { grid, headers } = table;
    const again = hasNewLabel ? headersOf(grid, row) : [];
    const used = Object.values(table.columns);
    const isHeader =
      again.filter(({ key }) => key !== "" && used.some((column) => headers[column].key === key)).length >= 3;
    if (isHeader && used.some((column) => again[column]?.key !== headers[column].key)) {
      const remedy = "Put each table on a sheet, or in a file, of its own.";
      throw new InputError({ ...table.where(row), problem: "A second table starts here, with other columns.", remedy });
    }
    if (isHeader)
      table.reading.skipped(table.where(row), `${quote(filledTexts(grid, row).join(" "))} is the header again.`);
    else if (table.isDataRow(row)) return false;
    const heading = isHeader ? again[this.valueColumn].text : filledTexts(grid, row).join(" ");
    if (!/^[*†‡]/.test(heading)) {
      this.unit = unitOfHeading(heading) || this.unit;
      this.basis = basisOfHeading(heading) ?? this.basis;
    }
    this.ledger.offerRow(row, USE.heading);
    return true;
  }

  private leaveOut(row: number, why: string): void {
    this.table.reading.skipped(this.table.where(row), why);
    this.ledger.offerRow(row, USE["left out"]);
  }

  private newLabel(row: number): IndexedLabel {
    const { table, labels } = this;
    if (labels.size >= MOST_ANALYTES) {
      const problem = "The column names more than 10,000 different analytes.";
      const remedy = `If it is the wrong one, ${howToNameColumn("analyte")}.`;
      throw new InputError({ ...table.where(row, "analyte"), problem, remedy });
    }
    const text = table.requiredText(row, "analyte");
    const label = this.part.label(readLabel(text, this.names), row, this.analyteColumn);
    labels.set(text, label);
    return label;
  }

  /** A second result that nothing explains: refused for a compound that sums are made of, otherwise kept apart. */
  private sampleOfRepeat(name: string, label: IndexedLabel, row: number): PartSample {
    const place = this.table.whereColumn(row, this.valueColumn);
    if (label.kind === "known") {
      const problem = `The sample ${quote(name)} has a second result for ${label.name}.`;
      const remedy =
        `If it is a rerun or a confirmation, leave out the one that does not count (${howToIgnoreRow(this.table.grid, row)} for this one). ` +
        'Otherwise name the columns that tell the samples apart: columns: { sample: "Sample+Date" } (--column sample="Sample+Date").';
      throw new InputError({ ...place, problem, remedy });
    }
    this.table.reading.guessed(place, `A second result for ${quote(label.name)} was kept as a sample of its own.`);
    return this.part.sample(`${name} (row ${row + 1})`, row);
  }

  /** A table that Tracebook wrote keeps its verdicts. */
  private carryStatus(result: Measurement, row: number, column: number): void {
    const { grid } = this.table;
    const status = textAt(grid, row, column);
    if (!VERDICTS.includes(status)) return;
    result.status = worseOf(result.status ?? "pass", status as Verdict);
    const remarks = status === "pass" ? "" : textAt(grid, row, this.columns.remarks ?? -1);
    if (remarks !== "" && !result.remarks) result.remarks = [remarks];
  }
}
