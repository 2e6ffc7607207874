/** Gives what the library returns a `frame` method. It is not enumerable, so the data stay plain. */
import { isRecord } from "../collections";
import { isMeasurement } from "../presentation/tables/cells";
import { where, type Conditions } from "./choose";
import { frameOf, type Frame } from "./frame";
import { isFrame, sheetOf, type Sheet } from "./sheet";
import { asMeasurement, tableOf } from "./tables-of";

export interface Framed {
  /**
   * A table of this as a DataFrame: the main one (peaks, results, rows) or one by name, and of it the rows that meet
   * the conditions. A copy made by spreading, filtering or JSON has no such method: give its rows to `toDataFrame`.
   * @example exported.frame({ compound: "Pyrene", ion: "quantifier" })
   * @example evaluation.frame("teq", { scheme: "who-2005" })
   */
  frame?(tableOrConditions?: string | Exclude<Conditions, string>, conditions?: Conditions): Frame;
}

export function addFrame<Value>(value: Value): Value & Framed {
  if (typeof value !== "object" || value === null || !Object.isExtensible(value) || "frame" in value) {
    return value as Value & Framed;
  }
  const frame: Framed["frame"] = (first, second) =>
    frameOf(typeof first === "string" ? where(tableOf(value, first), second) : where(tableOf(value), first ?? second));
  if (isRecord(value) && isRecord(value.batch)) addFrame(value.batch);
  return Object.defineProperty(value, "frame", { value: frame, configurable: true, writable: true });
}

type Wrapper = <First, Rest extends unknown[], Result>(
  plain: (source: First, ...rest: Rest) => Result,
) => (source: First | Frame, ...rest: Rest) => Result;

/** Converts a frame that is given as the first argument. With `false` it is passed on as it is. */
function taking(convert: (sheet: Sheet) => object | false): Wrapper {
  return (plain) =>
    (source, ...rest) =>
      plain(((isFrame(source) && convert(sheetOf(source))) || source) as never, ...rest);
}

export const takingRows = taking(({ rows }) => rows);

/** For functions that know what a state means, and so get the estimates back. */
export const takingResults = taking(
  ({ rows, simulated }) => rows.every(isMeasurement) && { results: rows.map(asMeasurement), simulated },
);

export const takingEstimates = taking(
  ({ columns, rows }) => columns.includes("estimate") && rows.every(isMeasurement) && rows.map(asMeasurement),
);

/** For ISO 12010, whose points hold their area ratios as a record: `ratios 327` becomes `ratios[327]` again. */
export const takingRatios = taking(({ columns, rows }) => {
  const ions = columns.flatMap((column) => /^ratios (\d+)$/.exec(column)?.[1] ?? []);
  return rows.map((row) => ({ ...row, ratios: Object.fromEntries(ions.map((ion) => [ion, row[`ratios ${ion}`]])) }));
});

/** A simulator's batch has the method too. */
type FramedBatch<Result> = Result extends { batch: object } ? { batch: Framed } : unknown;

export function framed<Given extends unknown[], Result>(
  plain: (...given: Given) => Result,
): (...given: Given) => Result & Framed & FramedBatch<Result> {
  return (...given) => addFrame(plain(...given)) as never;
}
