/** Chromatograms as a table: a column of times and one of intensities for each trace, or time, m/z and intensity. */
import { ionTraces } from "../../chromatography/ion-traces";
import type { Scan, Trace } from "../../chromatography/run";
import { samplingInterval } from "../../chromatography/signal";
import { InputError } from "../../input-error";
import { NumberReader } from "../cells/numbers";
import { type Grid, isEmptyRow, range, rowTexts, textAt, where } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { type RawContent, secondsPer } from "./raw-content";

const TIME = /time|zeit|temps|^#?\s*(rt|t|x|min(ute)?s?|sec(ond)?s?|s)(?![a-z])/i;
const COUNTER = /^#?\s*(point|scan|index|step|no)s?(?![a-z])/i;
const MASS = /^(m\/?z|mass)$/i;
const NOT_A_SIGNAL = /area|fläche|compound|analyte|sample|injection|conc|amount/i;
const LOOKS_NUMERIC = /^[-+]?[\d.,]*\d\.?(e[-+]?\d+)?$/i;
const LONGEST_PREAMBLE = 100;

interface Layout {
  firstRow: number;
  /** Empty texts where the table has no header. */
  headers: string[];
  timeColumn: number;
}

/** Where the numbers begin, below whatever preamble the instrument wrote; `undefined` if this is no chromatogram. */
export function traceLayout(grid: Grid): Layout | undefined {
  const isNumeric = (row: number): boolean => {
    const texts = rowTexts(grid, row).filter((text) => text !== "");
    return (
      texts.length >= 2 &&
      LOOKS_NUMERIC.test(texts[0]) &&
      texts.every((text) => LOOKS_NUMERIC.test(text) || text === "n.a.")
    );
  };
  const firstRow = range(0, Math.min(grid.height, LONGEST_PREAMBLE)).find((row) =>
    [0, 1, 2].every((more) => isNumeric(row + more)),
  );
  if (firstRow === undefined) return undefined;
  const above = rowTexts(grid, firstRow - 1);
  const hasHeader = firstRow > 0 && above.filter((text) => text !== "").length >= 2;
  if (!hasHeader) return { firstRow, headers: rowTexts(grid, firstRow).map(() => ""), timeColumn: 0 };
  const timeColumn = above.findIndex((header) => TIME.test(header));
  const isBare = (header: string): boolean => /^(x|t)$/i.test(header);
  if (timeColumn < 0 || (isBare(above[timeColumn]) && grid.height < 50)) return undefined;
  return above.some((header) => NOT_A_SIGNAL.test(header)) ? undefined : { firstRow, headers: above, timeColumn };
}

export function parseTraceTable(grid: Grid, { firstRow, headers, timeColumn }: Layout, reading: Reading): RawContent {
  const numbers = new NumberReader(grid, reading, (row) => row >= firstRow);
  const refuse = (row: number, column: number, problem: string, remedy: string): never => {
    throw new InputError({ ...where(grid, row, column, headers[column]), problem, remedy });
  };
  const numberAt = (row: number, column: number): number => {
    const value = numbers.read(grid.cell(row, column), row, column);
    if (Number.isFinite(value)) return value;
    const problem = `${quote(textAt(grid, row, column))} is not a number.`;
    return refuse(row, column, problem, "Keep only the header and the rows of one chromatogram table in the file.");
  };
  const rows = range(firstRow, grid.height).filter((row) => !isEmptyRow(grid, row));
  const stated = rows.map((row) => numberAt(row, timeColumn));
  const columns = range(0, headers.length).filter((column) => column !== timeColumn && !COUNTER.test(headers[column]));
  const massColumn = columns.find((column) => MASS.test(headers[column]));
  const seconds = secondsPer(headers[timeColumn]) ?? guessUnit(stated, grid, reading);
  const content = { format: "trace-table", vendorPeaks: [], notes: [] };

  if (massColumn !== undefined && columns.length === 2) {
    const intensityColumn = columns.find((column) => column !== massColumn)!;
    const byTime = new Map<number, { time: number; mz: number[]; intensity: number[] }>();
    rows.forEach((row, index) => {
      if (!byTime.has(stated[index]))
        byTime.set(stated[index], { time: stated[index] * seconds, mz: [], intensity: [] });
      byTime.get(stated[index])!.mz.push(numberAt(row, massColumn));
      byTime.get(stated[index])!.intensity.push(numberAt(row, intensityColumn));
    });
    const scans: Scan[] = [...byTime.values()].sort((a, b) => a.time - b.time);
    return { ...content, scans, traces: ionTraces(scans, { file: grid.file }) };
  }

  const backwards = stated.findIndex((time, index) => time < stated[index - 1]);
  if (backwards > 0)
    refuse(rows[backwards], timeColumn, "Time runs backwards here.", "Give each trace a column of its own.");
  const second = columns.find((column) => TIME.test(headers[column]));
  if (second !== undefined)
    refuse(firstRow - 1, second, "This is a second column of times.", "Keep one, for all traces.");
  const traces = columns.map((column): Trace => {
    // An empty cell is a moment at which this ion was not monitored.
    const filled = range(0, rows.length).filter((index) => grid.cell(rows[index], column) !== "");
    return {
      name: headers[column] || `Column ${column + 1}`,
      mz: massIn(headers[column]),
      time: filled.map((index) => stated[index] * seconds),
      intensity: filled.map((index) => numberAt(rows[index], column)),
    };
  });
  return { ...content, scans: [], traces: traces.filter((trace) => trace.time.length > 0) };
}

/** The mass in a header such as `327`, `m/z 389.8157`, `EIC 252` or `mz_423`; not the number of `Signal 1`. */
function massIn(header: string): number | null {
  const found = /(?:^|m\/?z|ion|[esx]ic|sim|mass)[\s_=:(]*(\d{2,4}(?:[.,]\d+)?)(?![\d.,]|\s*nm)/i.exec(header);
  return found ? Number(found[1].replace(",", ".")) : null;
}

/** No run lasts 200 minutes or has only a point every 0.05 minutes. */
function guessUnit(stated: number[], grid: Grid, reading: Reading): number {
  const time = [...new Set(stated)].sort((a, b) => a - b);
  const isSeconds = time[time.length - 1] > 200 || samplingInterval({ time, intensity: [] }) >= 0.05 - 1e-9;
  const unit = isSeconds ? "seconds" : "minutes";
  reading.guessed(
    where(grid),
    `The times have no unit and were taken as ${unit}. Head them "time (s)" or "time (min)".`,
  );
  return isSeconds ? 1 : 60;
}
