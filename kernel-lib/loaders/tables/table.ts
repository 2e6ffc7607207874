import { InputError } from "../../input-error";
import { convert } from "../../chemistry/units";
import { meansNoValue, meansNotFound, NUMBER, writtenNumber } from "../cells/number-text";
import { NumberReader } from "../cells/numbers";
import { isUnit, unitOf } from "../cells/unit-text";
import { filledTexts, isEmptyRow, labelAt, range, rowTexts, textAt, where, type Grid } from "../grid/grid";
import { checkLimit } from "../limits";
import { quote, type Reading, type Where } from "../reading";
import type { Header } from "./header";
import { checkRowShape } from "./row-shape";
import { SUMMARY } from "./vocabulary";

const NUMBER_WITH_UNIT = new RegExp(String.raw`^(${NUMBER}) ?([^\d\s.,].*)$`);
/** Fields that hold masses or minutes, in any layout. */
const BELOW_THOUSAND = ["mz", "precursor", "product", "rt", "width"];
const FOOTNOTE = /^(?:[*†‡#¹²³`]|\(?[a-z\d]\) |notes?\b|remarks?\b)|^(?:\S+ ){4}/i;

export interface TableShape<Field extends string> {
  headerRow: number;
  headers: Header[];
  columns: Partial<Record<Field, number>>;
  /** The columns that hold names. */
  names?: readonly Field[];
  /** For one of several tables in a grid, which share their convention. */
  numbers?: NumberReader;
}

/** The rows under a header, read by the meaning of their columns. */
export class Table<Field extends string> {
  readonly headerRow: number;
  readonly headers: Header[];
  readonly columns: Partial<Record<Field, number>>;
  readonly numbers: NumberReader;
  /** The first row after the header and its row of units. */
  readonly firstRow: number;
  private readonly named: Header[];

  constructor(
    readonly grid: Grid,
    readonly reading: Reading,
    { headerRow, headers, columns, names = [], numbers }: TableShape<Field>,
  ) {
    this.headerRow = headerRow;
    this.columns = columns;
    const nameColumns = names.map((field) => columns[field]);
    const isEvidence = (row: number, column: number): boolean => row > headerRow && !nameColumns.includes(column);
    this.numbers = numbers ?? new NumberReader(grid, reading, isEvidence);

    const hasUnitRow = isUnitRow(rowTexts(grid, headerRow + 1));
    this.firstRow = headerRow + (hasUnitRow ? 2 : 1);
    this.headers = headers.map((header, column) => {
      const unit = hasUnitRow ? unitOf(textAt(grid, headerRow + 1, column)) : "";
      return isUnit(unit) ? { ...header, unit } : header;
    });
    this.named = this.headers.filter(({ text }) => text !== "");
    for (const field of BELOW_THOUSAND as Field[]) {
      if (this.has(field) && !/^s/i.test(this.unit(field))) this.numbers.neverGroups(columns[field] as number);
    }
  }

  has(field: Field): boolean {
    return this.columns[field] !== undefined;
  }

  /** The unit in a column's header. */
  unit(field: Field): string {
    return this.headers[this.columns[field] ?? -1]?.unit ?? "";
  }

  where(row: number, field?: Field): Where {
    return this.whereColumn(row, field && this.columns[field]);
  }

  whereColumn(row: number, column?: number): Where {
    return where(this.grid, row, column, this.headers[column ?? -1]?.text.slice(0, 60));
  }

  /** The rows that hold data. There must be some. */
  dataRows(): number[] {
    checkLimit("recordCells", this.grid.height * this.grid.width, this.grid.file);
    const rows = range(this.firstRow, this.grid.height).filter((row) => this.isDataRow(row));
    if (rows.length === 0) throw this.noRows();
    return rows;
  }

  noRows(): InputError {
    const problem = "The table has a header but no rows.";
    return new InputError({ ...this.where(this.headerRow), problem, remedy: "Fill it in, or export it again." });
  }

  /** Tells data from empty rows, headings, footnotes, totals and a repeated header, and notes what it leaves out. */
  isDataRow(row: number): boolean {
    const { grid } = this;
    if (isEmptyRow(grid, row)) return false;
    const filled = filledTexts(grid, row);
    const reason = this.whyNotData(row, filled);
    if (reason) this.reading.skipped(this.where(row), `${quote(filled.join(" "))} is ${reason}.`);
    else checkRowShape(grid, row, this.headerRow);
    return !reason;
  }

  /** Empty if the cell is, or if the table has no such column. */
  text(row: number, field: Field): string {
    const column = this.columns[field];
    return column === undefined ? "" : labelAt(this.grid, row, column);
  }

  requiredText(row: number, field: Field): string {
    const text = this.text(row, field);
    if (text !== "") return text;
    const remedy = "Fill it in, or remove the row.";
    throw new InputError({ ...this.where(row, field), problem: `The ${field} is not named.`, remedy });
  }

  /** The number in a cell, in `unit` if one is asked for. `undefined` for an empty cell, `n/a` or `ND`. */
  number(row: number, field: Field, unit?: string): number | undefined {
    const column = this.columns[field];
    if (column === undefined) return undefined;
    const quantity = this.quantity(row, column);
    if (quantity) return unit && quantity.unit ? this.converted(quantity, unit, row, field) : quantity.value;
    const text = textAt(this.grid, row, column);
    if (text === "" || meansNoValue(text) || meansNotFound(text)) return undefined;
    const remedy = "Correct it, or leave the cell empty if there is no value.";
    throw new InputError({ ...this.where(row, field), problem: `${quote(text)} is not a number.`, remedy });
  }

  /** The number in a cell, with the unit that follows it there or stands in the header. */
  quantity(row: number, column: number): { value: number; unit: string } | undefined {
    const cell = this.grid.cell(row, column);
    if (cell === "") return undefined;
    const value = this.numbers.read(cell, row, column);
    if (!Number.isNaN(value)) return { value, unit: this.headers[column]?.unit ?? "" };
    const [, digits, unit] = NUMBER_WITH_UNIT.exec(String(cell).slice(0, 100)) ?? [];
    if (!digits || !isUnit(unit) || !writtenNumber(digits)) return undefined;
    return { value: this.numbers.read(digits, row, column), unit: unitOf(unit) };
  }

  private converted(quantity: { value: number; unit: string }, unit: string, row: number, field: Field): number {
    if (quantity.unit === unit) return quantity.value;
    const seconds = (name: string): number => (/^min/i.test(name) ? 60 : /^s(ec|$)/i.test(name) ? 1 : NaN);
    const [from, to] = [seconds(quantity.unit), seconds(unit)];
    if (from === to) return quantity.value;
    if (from && to) return (quantity.value * from) / to;
    try {
      return convert(quantity.value, quantity.unit, unit);
    } catch {
      const problem = `The unit ${quote(quantity.unit)} does not fit this column.`;
      throw new InputError({ ...this.where(row, field), problem, remedy: `Give the values in ${unit}.` });
    }
  }

  private whyNotData(row: number, filled: string[]): string | undefined {
    const { named } = this;
    if (filled.length === named.length && filled.every((text, index) => text === named[index].text)) {
      return "the header again";
    }
    if (named.length < 2) return undefined;
    if (filled.every((text) => /^[-–=_|: ]+$/.test(text))) return "a rule, not a row of the table";
    const isShort = filled.length < named.length && this.grid.cell(row, 0) !== "";
    // A sample called "#12" fills the table's own columns, even where its result is no number.
    const fillsColumns = (): boolean =>
      !/^\W\s|\s.*\s.*\s.*\s.*\s/.test(filled[0]) &&
      Object.values<number | undefined>(this.columns).filter((column) => this.grid.cell(row, column!) !== "").length >=
        3;
    const isRemark = isShort && FOOTNOTE.test(filled[0]) && !filled.some(writtenNumber) && !fillsColumns();
    if (filled.length === 1 || isRemark) {
      const isCutOff = !isRemark && !/\s/.test(filled[0]) && !FOOTNOTE.test(filled[0]);
      if (isCutOff) checkRowShape(this.grid, row, this.headerRow);
      return "a heading or a remark, not a row of the table";
    }
    const isSummary = SUMMARY.test(filled[0]) && filled.slice(1).every((text) => writtenNumber(text) || isUnit(text));
    return isSummary ? "a total, not a row of the table" : undefined;
  }
}

/** Units and nothing else, apart from the word itself and dashes for columns that have none. */
function isUnitRow(texts: string[]): boolean {
  const others = texts.filter((text) => text !== "" && !/^[([]?(?:units?|einheit|[-–]+)[)\]]?:?$/i.test(text));
  return others.length > 0 && others.every((text) => isUnit(unitOf(text)));
}
