import { InputError } from "../../input-error";
import type { Measurement } from "../../quantification/measurement";
import { meansNotFound } from "../cells/number-text";
import { textAt, where, type Grid } from "../grid/grid";
import { NEVER_CALCULATED } from "../grid/workbook-grids";
import { quote, type Reading } from "../reading";
import { meaningsUnder, type Meanings } from "./agency-codes";
import { doubt, howToNameFlag } from "./doubts";
import type { SheetRemarks } from "./sheet-remarks";
import { BRACKETS, isBracketed, readResultText, type ResultText } from "./result-text";

const BRACKETS_GUESSED = `A number in brackets was taken as detected, but below the quantification limit. ${howToNameFlag(BRACKETS)}`;

/** Reads the results that are more than a number, with the help of what else their sheet says. */
export class WordedResults {
  readonly meanings: Meanings;
  private marksNonDetects: boolean | undefined;

  constructor(
    private readonly grid: Grid,
    private readonly remarks: SheetRemarks,
    reading: Reading,
  ) {
    this.meanings = meaningsUnder("", reading.options.flags);
  }

  read(result: Measurement, row: number, column: number): ResultText {
    const cell = textAt(this.grid, row, column);
    const text = readResultText(cell, this.meanings) ?? this.trace(result, cell);
    if (!text) throw this.refusal(cell, result.analyte, row, column);
    const footnote = text.footnote && !text.verdict ? this.remarks.footnoteOn(text.footnote) : undefined;
    if (footnote)
      doubt(result, `The result has the footnote ${quote(footnote)}. ${howToNameFlag(text.footnote ?? "")}`);
    return text;
  }

  /** Where non-detects are written in another way, brackets are most likely a trace, as in Japanese reports. */
  private trace(result: Measurement, cell: string): ResultText | undefined {
    if (!isBracketed(cell)) return undefined;
    this.marksNonDetects ??= this.remarks.cells().some(({ text }) => meansNotFound(text) || /^< ?\d/.test(text));
    if (!this.marksNonDetects) return undefined;
    doubt(result, BRACKETS_GUESSED);
    return readResultText(cell, new Map([[BRACKETS, "below-loq"]]));
  }

  /** A flag that changes no result elsewhere may be a non-detect by this table's own legend. */
  checkLegend(result: Measurement, flag: string): void {
    const legend = flag === "" || this.meanings.has(flag) ? undefined : this.remarks.legendOf(flag);
    if (legend) doubt(result, `The table says ${quote(legend)}. ${howToNameFlag(flag)}`);
  }

  private refusal(cell: string, analyte: string, row: number, column: number): InputError {
    const remedy = cell.endsWith(NEVER_CALCULATED)
      ? "Open the workbook in a spreadsheet program, let it calculate its formulas, and save it."
      : isBracketed(cell)
        ? `Brackets mean different things. ${howToNameFlag(BRACKETS)}`
        : "Write a number, a non-detect such as <0.05 or ND, or leave the cell empty. A laboratory's own flag is declared with the option flags (--flag).";
    const problem = `${quote(cell)} is not a result for ${analyte}.`;
    return new InputError({ ...where(this.grid, row, column), problem, remedy });
  }
}
