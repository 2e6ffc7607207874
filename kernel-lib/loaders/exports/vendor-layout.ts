import { InputError } from "../../input-error";
import { isInfinite } from "../batch/peaks-table";
import { writtenNumber } from "../cells/number-text";
import { range, textAt, type Grid } from "../grid/grid";
import type { OpenedFile } from "../grid/open-file";
import type { Reading, Where } from "../reading";
import type { Table } from "../tables/table";
import type { ExportBuilder } from "./export-builder";
import type { ExportedIon } from "./exported";

/** One vendor's export. A new one is a file like those beside this, and a line in `read-export.ts`. */
export interface VendorLayout {
  format: string;
  /** Decides by content, and quickly: every file is shown to every layout. */
  recognises(file: OpenedFile): boolean;
  read(file: OpenedFile, builder: ExportBuilder, reading: Reading): void;
  /** The export has concentrations but no areas, so it is a table of results and not of peaks. */
  holdsOnlyResults?(file: OpenedFile): boolean;
}

export const EXCLUDED_BY_VENDOR = "excluded in the instrument's software";

const SEARCHED = { rows: 30, columns: 200 };

/** The first of a grid's top rows whose texts pass a test. */
export function findTopRow(grid: Grid, test: (texts: string[], row: number) => boolean): number | undefined {
  const columns = range(0, Math.min(grid.width, SEARCHED.columns));
  const textsOf = (row: number): string[] => columns.map((column) => textAt(grid, row, column));
  return range(0, Math.min(grid.height, SEARCHED.rows)).find((row) => test(textsOf(row), row));
}

/** A data file's name without its folder and the instrument's extension. */
export function dataFileName(path: string): string {
  return (path.split(/[\\/]/).filter(Boolean).pop() ?? "").replace(/\.(d|raw|qgd|lcd|gcd|wiff2?|cdf|mzml)$/i, "");
}

/** The masses in `256`, `319.9 > 256.9` or `408.3 -> 60.1`. Nothing for `TIC` or a sum of traces. */
export function massesOf(trace: string): Pick<ExportedIon, "mz" | "precursor"> {
  const [, first, second] = /^(\d+(?:[.,]\d+)?)(?:\s*(?:-?>|→)\s*(\d+(?:[.,]\d+)?))?$/.exec(trace.trim()) ?? [];
  const mass = (text: string): number => Number(text.replace(",", "."));
  if (!first || mass(first) === 0) return {};
  return second ? { precursor: mass(first), mz: mass(second) } : { mz: mass(first) };
}

/**
 * A figure that no result is calculated from, such as the vendor's concentration. Vendors put remarks like
 * `No Root` in its place, which must not stop the file from being read.
 */
export function figure<Field extends string>(table: Table<Field>, row: number, field: Field): number | undefined {
  const text = table.text(row, field);
  if (text === "" || writtenNumber(text)) return table.number(row, field);
  if (isInfinite(text)) table.reading.skipped(table.where(row), "An infinite figure, such as an S/N, was left out.");
  return undefined;
}

export function noAreas(place: Where, column: string): InputError {
  return new InputError({
    ...place,
    problem: "The export has no peak areas.",
    remedy: `Add the column ${column} to the table in the instrument's software, and export it again.`,
  });
}
