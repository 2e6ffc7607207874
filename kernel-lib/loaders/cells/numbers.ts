import { InputError } from "../../input-error";
import { range, where, type Cell, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { NUMBER, provenMark, writtenNumber, type DecimalMark, type WrittenNumber } from "./number-text";

const [COMMA, POINT, ZERO, NINE] = [44, 46, 48, 57];
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
const NUMBER_IN_CELL = new RegExp(String.raw`^[<>≤]?\s?(${NUMBER})(?:\s[^\d\s]\S*)?$`);
/** `1.730`, which proves nothing, and may be nearly every cell of a table. */
const EITHER_WAY = /^<?[1-9]\d{0,2}[.,]\d{3}$/;
const ENOUGH_EVIDENCE = 500;
/** So many numbers with one mark outweigh one with the other, such as a remark in an export. */
const PREVAILING = 10;
const SETTLE = 'State the decimal mark with the option decimal: "." or "," (--decimal point or --decimal comma).';

/**
 * Reads the numbers of one grid by its own convention. A number that can be read in one way only is read so.
 * `1,730` and `1.730` follow the grid's other numbers, and are refused where those do not settle it.
 */
export class NumberReader {
  /** The marks that numbers of the grid have proved. */
  private readonly proven = { ".": false, ",": false };
  /** The mark of the whole grid, once it was needed: `null` if its numbers disagree or say nothing. */
  private mark: DecimalMark | null | undefined;
  private readonly counts = { ".": 0, ",": 0 };
  private readonly columnMarks = new Map<number, Set<DecimalMark | undefined>>();
  private readonly ungrouped = new Set<number>();
  private readonly noted = new Set<string>();

  /** @param isEvidence leaves out the cells that only look like numbers, such as a sample called `1.2` */
  constructor(
    private readonly grid: Grid,
    private readonly reading: Reading,
    private readonly isEvidence: (row: number, column: number) => boolean = () => true,
  ) {
    this.mark = reading.options.decimal;
  }

  /** Declares a column of masses or minutes, in which `25,125` can only have a decimal comma. */
  neverGroups(column: number): void {
    this.ungrouped.add(column);
  }

  /** The value of a cell, or of a part of the cell at that place; `NaN` if it is not a number. */
  read(cell: Cell, row: number, column: number): number {
    if (typeof cell === "number") return cell;
    if (cell === "") return NaN;
    const quick = this.readPlain(cell);
    if (!Number.isNaN(quick)) return quick;

    const written = writtenNumber(cell);
    if (!written) return NaN;
    if (written.withPoint === written.withComma) return written.withPoint;
    const proven = provenMark(written);
    // Scientific notation has no thousands separator to confuse.
    if (proven && !/e/i.test(cell)) this.accept(proven, cell, row, column);
    const mark = proven ?? this.settle(written, cell, row, column);
    return mark === "." ? written.withPoint : written.withComma;
  }

  /**
   * Digits with at most one mark, which is nearly every cell; `NaN` if more thought is needed.
   * Up to 15 digits and a power of ten are both exact, so their quotient is the correctly rounded value.
   */
  private readPlain(text: string): number {
    const length = text.length;
    if (length > 15) return NaN;
    let digits = 0;
    let markAt = -1;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
      else if (markAt < 0 && index > 0 && (code === POINT || code === COMMA)) markAt = index;
      else return NaN;
    }
    if (markAt < 0) return digits;
    const decimals = length - markAt - 1;
    const isPoint = text.charCodeAt(markAt) === POINT;
    const mayBeThousands = decimals === 3 && markAt <= 3 && text.charCodeAt(0) !== ZERO;
    const isSettled = this.mark === (isPoint ? "." : ",");
    const isKnown = !mayBeThousands && (isPoint ? this.proven["."] : this.proven[","]);
    return decimals > 0 && (isSettled || isKnown) ? digits / POWERS_OF_TEN[decimals] : NaN;
  }

  private accept(mark: DecimalMark, text: string, row: number, column: number): void {
    if (this.mark && this.mark !== mark) {
      throw new InputError({
        ...where(this.grid, row, column),
        problem: `${quote(text)} does not fit the decimal ${nameOf(this.mark)} with which the other numbers are read.`,
        remedy: "Use one decimal mark throughout the table.",
      });
    }
    this.proven[mark] = true;
    if (this.proven["."] && this.proven[","]) {
      this.noteOnce(
        "mixed",
        row,
        column,
        "Some numbers have a decimal point and some a decimal comma. Both were read.",
      );
    }
  }

  private settle(written: WrittenNumber, text: string, row: number, column: number): DecimalMark {
    if (this.reading.options.decimal) return this.reading.options.decimal;
    if (this.mark === undefined) this.mark = this.markOfGrid();
    const mark =
      this.mark ?? this.markAmidBoth(text, this.grid.transposed ? row : column) ?? this.markByDelimiter(text);
    if (!mark) {
      const readings = `${written.withPoint} or ${written.withComma}`;
      const problem = `${quote(text)} may be ${readings}, and the other numbers do not show which.`;
      const isMixed = this.proven["."] && this.proven[","];
      const remedy = isMixed ? "Use one decimal mark throughout the table." : SETTLE;
      throw new InputError({ ...where(this.grid, row, column), problem, remedy });
    }
    if (!text.includes(mark)) {
      const value = mark === "." ? written.withPoint : written.withComma;
      const message = `${quote(text)} and its like were read as ${value}: other numbers have a decimal ${nameOf(mark)}.`;
      this.noteOnce("thousands", row, column, message);
    }
    return mark;
  }

  private markOfGrid(): DecimalMark | null {
    let evidence = 0;
    for (let row = 0; row < this.grid.height && evidence < ENOUGH_EVIDENCE; row++) {
      for (let column = 0; column < this.grid.length(row) && evidence < ENOUGH_EVIDENCE; column++) {
        const mark = this.markAt(row, column);
        if (mark === undefined) continue;
        this.proven[mark] = true;
        this.counts[mark]++;
        evidence++;
      }
    }
    if (this.proven["."] === this.proven[","]) return null;
    return this.proven["."] ? "." : ",";
  }

  /**
   * In a table with both marks a mark is never taken for a thousands separator. It is a decimal mark if its own column
   * of the file has no other, and either that column or nearly all of the table shows it to be one.
   */
  private markAmidBoth(text: string, fileColumn: number): DecimalMark | undefined {
    if (!this.proven["."] || !this.proven[","]) return undefined;
    const [own, other] = text.includes(".") ? ([".", ","] as const) : ([",", "."] as const);
    let marks = this.columnMarks.get(fileColumn);
    if (!marks) {
      const { transposed, height, width } = this.grid;
      const along = range(0, transposed ? width : height);
      marks = new Set(along.map((at) => (transposed ? this.markAt(fileColumn, at) : this.markAt(at, fileColumn))));
      this.columnMarks.set(fileColumn, marks);
    }
    const prevails = this.counts[own] >= PREVAILING * Math.max(1, this.counts[other]);
    return !marks.has(other) && (marks.has(own) || prevails) ? own : undefined;
  }

  /** Where commas separate the fields and no number has a decimal comma, a point is a decimal point. */
  private markByDelimiter(text: string): DecimalMark | undefined {
    return this.grid.delimiter === "," && !this.proven[","] && text.includes(".") ? "." : undefined;
  }

  private markAt(row: number, column: number): DecimalMark | undefined {
    const cell = this.isEvidence(row, column) ? this.grid.cell(row, column) : "";
    if (typeof cell === "number" || !/[.,]\d/.test(cell)) return undefined;
    if (EITHER_WAY.test(cell) && !this.ungrouped.has(column)) return undefined;
    const text = NUMBER_IN_CELL.exec(cell)?.[1];
    // A workbook's own `<` format is handed on with an exponent and a point, whatever its author typed.
    if (text === undefined || (this.grid.sheet !== undefined && /e/.test(text))) return undefined;
    const written = writtenNumber(text);
    if (!written) return undefined;
    const mark = /[.,]/.exec(text)?.[0] as DecimalMark | undefined;
    return provenMark(written) ?? (this.ungrouped.has(column) ? mark : undefined);
  }

  private noteOnce(topic: string, row: number, column: number, message: string): void {
    if (!this.noted.has(topic)) this.reading.guessed(where(this.grid, row, column), message);
    this.noted.add(topic);
  }
}

function nameOf(mark: DecimalMark): string {
  return mark === "." ? "point" : "comma";
}
