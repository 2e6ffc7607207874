/** Lets a function that takes lists take a frame and the names of its columns instead. */
import { distinct, isRecord } from "../collections";
import { InputError } from "../input-error";
import { isSimulated } from "../presentation/evaluation/selection";
import type { DataFrameLike } from "../presentation/tables/table";
import { frameOf, type Frame } from "./frame";
import { isFrame, isRecordList, partsOf, pick, requireColumns, sheetOf, statusOf, type Row, type Sheet } from "./sheet";
import { flatten } from "./tables-of";
import { addFrame, type Framed } from "./with-frames";

type Source = DataFrameLike | readonly object[];

/** How to make a function's data, and its options, from a table and options that name columns. */
export type Reader<Columns> = (sheet: Sheet, options: Columns) => [data: unknown, options: object];

interface Each {
  /** Repeats the calculation for each value of this column, and gives a frame with a row for each. */
  each: string | readonly string[];
}

/* eslint-disable @typescript-eslint/no-explicit-any -- stands for any function */
type Plain = (data: any, options?: any) => unknown;
/* eslint-enable @typescript-eslint/no-explicit-any */
type OptionsOf<Of extends Plain> = Parameters<Of> extends [unknown] ? unknown : NonNullable<Parameters<Of>[1]>;
type Returned<Of extends Plain> = ReturnType<Of> extends object ? ReturnType<Of> & Framed : ReturnType<Of>;

/** The plain form comes last, which is the one that `list.map(mean)` and `ReturnType` go by. */
export interface Statistic<Of extends Plain, Columns> {
  (frame: Source, options: Columns & Each & OptionsOf<Of>): Frame;
  (frame: Source, options: Columns & OptionsOf<Of>): Returned<Of>;
  (...given: Parameters<Of>): Returned<Of>;
}

export interface Plot<Of extends Plain, Columns> {
  (frame: Source, options: Columns & OptionsOf<Of>): ReturnType<Of>;
  (...given: Parameters<Of>): ReturnType<Of>;
}

function namesColumns(data: unknown, options: unknown): boolean {
  return isFrame(data) || (isRecord(options) && ("value" in options || "y" in options) && isRecordList(data));
}

/** One row for each part, with the single values of its result. */
function forEach(sheet: Sheet, each: unknown, calculate: (part: Sheet) => unknown, name: string): Frame {
  const keys = requireColumns(sheet, each);
  const rows = partsOf(sheet, keys).map((part) => {
    const own = pick(part.rows[0], keys);
    try {
      const result = calculate(part);
      return { ...own, ...(isRecord(result) ? flatten(result) : { [name]: result }), ...own, ...statusOf(part) };
    } catch (error) {
      if (error instanceof Error) error.message = `For ${Object.values(own).join(", ")}: ${error.message}`;
      throw error;
    }
  });
  return frameOf({ ...sheet, rows, columns: distinct([...keys, ...sheetOf(rows).columns]) });
}

/** A figure that comes of simulated data says so. */
function labelled(result: unknown, { simulated }: Sheet): unknown {
  const records = Array.isArray(result) ? result : [result];
  for (const record of simulated ? records.filter(isRecord) : []) record.simulated = true;
  return result;
}

export function statistic<Of extends Plain, Columns>(plain: Of, read: Reader<Columns>): Statistic<Of, Columns> {
  return ((...given: [unknown, Row?]) => {
    if (!namesColumns(...(given as [unknown, unknown]))) return addFrame(plain(...given));
    const [source, { each, ...options } = {}] = given;
    const calculate = (sheet: Sheet): unknown => {
      const [data, rest] = read(sheet, options as Columns);
      return plain(data, rest);
    };
    const sheet = sheetOf(source);
    return each === undefined
      ? addFrame(labelled(calculate(sheet), sheet))
      : forEach(sheet, each, calculate, plain.name);
  }) as Statistic<Of, Columns>;
}

export function plot<Of extends Plain, Columns>(plain: Of, read: Reader<Columns>): Plot<Of, Columns> {
  return ((source: unknown, options?: Row) => {
    if (!namesColumns(source, options))
      return plain(source, isSimulated(source) ? { simulated: true, ...options } : options);
    const sheet = sheetOf(source);
    if (sheet.rows.length === 0) {
      throw new InputError({
        problem: "There are no rows to plot.",
        remedy: "Check the names by which you chose them.",
      });
    }
    const [data, rest] = read(sheet, (options ?? {}) as Columns);
    return plain(data, { simulated: sheet.simulated, ...rest });
  }) as Plot<Of, Columns>;
}
