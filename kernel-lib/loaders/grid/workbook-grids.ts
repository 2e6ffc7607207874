import type * as Xlsx from "@e965/xlsx";
import { InputError } from "../../input-error";
import { dateOfSerial } from "../cells/dates";
import { checkLimit } from "../limits";
import { quote, quoteList, type Reading } from "../reading";
import { tidy } from "./decode-text";
import { gridOfRows, type Cell, type Grid } from "./grid";
import { parseWorkbook } from "./parse-workbook";
import { awaitsCalculation, conditionalFormats, hiddenSheetsOfOds, holdsAt } from "./workbook-extras";

const DAYS_FROM_1900_TO_1904 = 1462;
/** Ends the text that stands in for a formula without a value. */
export const NEVER_CALCULATED = "(never calculated)";
/** What a number format may add that changes the meaning of a result. */
const FLAG_IN_FORMAT = /[<≤>]|(?<![a-z/])(?:n\.?[dn]\.?|[jb]?u[a-z]?|empc|ndr|lo[dq]|b[dq]l|not detected)(?![a-z/])/i;
const DOUBTS = {
  format: "A conditional format may show this result as a non-detect. Type the non-detects as <limit.",
  formula:
    "This zero may be a formula that was never calculated. Open the workbook in a spreadsheet program and save it.",
};

/** One grid for each visible sheet, or for the one that the option `sheet` names. */
export function workbookGrids(bytes: Buffer, file: string, reading: Reading): Grid[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, to keep the import quick
  const xlsx = require("@e965/xlsx") as typeof Xlsx;
  const workbook = parseWorkbook(xlsx, bytes, file, reading);
  const dateShift = workbook.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
  const formulas = awaitsCalculation(bytes) ? formulasOf(workbook) : [];
  const uncalculated = new Set(formulas.filter(({ v: value }) => value === 0));
  if (formulas.every(({ v: value }) => !value)) for (const cell of uncalculated) cell.v = undefined;

  return chosenSheets(workbook, hiddenSheetsOfOds(bytes), file, reading).map((sheet) => {
    const { "!data": data = [], "!merges": merges = [] } = workbook.Sheets[sheet] ?? {};
    checkLimit("rows", data.length - 1, file);
    const rows: Cell[][] = [];
    const doubts = new Map<string, string>();
    const conditionals = conditionalFormats(xlsx, bytes, sheet).filter(({ format }) => showsFlag(format));
    (data as Xlsx.CellObject[][]).forEach((cells, row) =>
      cells?.forEach((cell, column) => {
        if (!cell) return;
        if (uncalculated.has(cell)) doubts.set(`${row} ${column}`, DOUBTS.formula);
        for (const conditional of typeof cell.v === "number" ? conditionals : []) {
          if (!conditional.ranges.some(({ s, e }) => s.r <= row && row <= e.r && s.c <= column && column <= e.c))
            continue;
          const holds = holdsAt(xlsx, conditional, data as Xlsx.CellObject[][], row, column);
          if (holds === undefined) doubts.set(`${row} ${column}`, DOUBTS.format);
          if (holds) cell.z = conditional.format;
        }
        const content = contentOf(xlsx, cell, dateShift);
        if (content !== "") (rows[row] ??= [])[column] = content;
      }),
    );
    const grid = gridOfRows(rows, file);
    checkLimit("cells", grid.height * grid.width, file);
    const doubt: Grid["doubt"] = doubts.size > 0 ? (row, column) => doubts.get(`${row} ${column}`) : undefined;
    return { ...grid, sheet, merged: mergedContent(grid, merges as Xlsx.Range[]), doubt };
  });
}

function formulasOf({ Sheets: sheets }: Xlsx.WorkBook): Xlsx.CellObject[] {
  const rows = Object.values(sheets).flatMap((sheet) => (sheet["!data"] ?? []) as Xlsx.CellObject[][]);
  return rows.flatMap((cells) => cells?.filter((cell) => cell?.f) ?? []);
}

function chosenSheets(workbook: Xlsx.WorkBook, hidden: string[], file: string, reading: Reading): string[] {
  const wanted = reading.options.sheet;
  if (wanted === undefined) {
    return workbook.SheetNames.filter((name, index) => {
      const isHidden = Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden) || hidden.includes(name);
      if (isHidden) reading.skipped({ file }, `The hidden sheet ${quote(name)} was not read.`);
      return !isHidden;
    });
  }
  const found = workbook.SheetNames.find((name) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
  if (found !== undefined) return [found];
  const remedy = `Its sheets are ${quoteList(workbook.SheetNames)}.`;
  throw new InputError({ file, problem: `The workbook has no sheet ${quote(wanted)}.`, remedy });
}

function contentOf(xlsx: typeof Xlsx, cell: Xlsx.CellObject, dateShift: number): Cell {
  if (cell.t === "z" || cell.v === undefined) return cell.f ? `=${cell.f} ${NEVER_CALCULATED}` : "";
  if (cell.t === "e") return cell.v === 0x2a ? "#N/A" : "#ERROR!";
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 19);
  if (typeof cell.v !== "number") return tidy(String(cell.v)).trim();
  if (!Number.isFinite(cell.v)) return "#ERROR!";
  return typeof cell.z === "string" && cell.z !== "General" ? formatted(xlsx, cell.v, cell.z, dateShift) : cell.v;
}

/** A number format may carry meaning: a date, a percentage, the zeros of `007`, or the `<` or `U` of a non-detect. */
function formatted(xlsx: typeof Xlsx, value: number, format: string, dateShift: number): Cell {
  if (xlsx.SSF.is_date(format)) {
    return value < 1 ? dateOfSerial(value + 1000).slice(11) || "00:00:00" : dateOfSerial(value + dateShift) || value;
  }
  if (/^00+$/.test(format) && Number.isInteger(value) && value >= 0) return String(value).padStart(format.length, "0");
  const shown = showsFlag(format) ? shownAs(xlsx, value, format) : "";
  if (FLAG_IN_FORMAT.test(shown)) {
    // A number between the quotation marks of the format is the limit itself.
    if (/"[^"]*\d[^"]*"/.test(format)) return shown;
    // With an exponent the limit reads the same whichever decimal mark the rest of the sheet uses.
    const digits = Math.abs(value).toExponential();
    return shown === "<" ? `<${digits}` : shown.replace(/-?\.?\d[\d.,]*(?:E[-+]\d+)?/, digits);
  }
  return format.replace(/"[^"]*"|\\./g, "").includes("%") ? Number((value * 100).toPrecision(15)) : value;
}

function showsFlag(format: string): boolean {
  return FLAG_IN_FORMAT.test(format.replace(/\[[^\]]*\]|["\\]/g, ""));
}

function shownAs(xlsx: typeof Xlsx, value: number, format: string): string {
  try {
    return String(xlsx.SSF.format(format, value)).trim();
  } catch {
    return /^["\\ ]*</.test(format) ? "<" : "";
  }
}

function mergedContent(grid: Grid, merges: Xlsx.Range[]): Grid["merged"] {
  const byRow = new Map<number, Xlsx.Range[]>();
  for (const merge of merges) {
    for (let row = merge.s.r; row <= Math.min(merge.e.r, grid.height - 1); row++) {
      if (!byRow.has(row)) byRow.set(row, []);
      byRow.get(row)?.push(merge);
    }
  }
  return (row, column) => {
    const merge = byRow.get(row)?.find(({ s: start, e: end }) => start.c <= column && column <= end.c);
    return merge && grid.cell(merge.s.r, merge.s.c);
  };
}
