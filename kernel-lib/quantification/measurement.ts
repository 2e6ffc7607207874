import { InputError } from "../input-error";
import type { Verdict } from "./verdict";

/**
 * What is known about an analyte in a sample.
 * - `quantified`: `value` holds the result.
 * - `below-loq`: below `limit`, the quantification limit. `value`, if any, is an estimate that no sum uses.
 * - `not-detected`: no peak. `limit` is the detection limit, if it is known.
 * - `empc`: a peak that failed identification. `value` is the estimated maximum possible concentration.
 * - `not-evaluated`: no result could be had, for instance because the internal standard is missing.
 */
export const STATES = ["quantified", "below-loq", "not-detected", "empc", "not-evaluated"] as const;
export type State = (typeof STATES)[number];

/** One analyte in one sample. A non-detect is never a number: state, value and limit stay apart. */
export interface Measurement {
  sample: string;
  /** The usual name of a known compound, `PCB 156/157` for a co-elution, otherwise as typed. */
  analyte: string;
  state: State;
  value: number | null;
  limit: number | null;
  /** Empty where the source does not state it. */
  unit: string;
  /** The laboratory's own qualifiers, such as `J` or `B`. */
  qualifiers?: string[];
  /** The worst of the checks and doubts that bear on it. Absent where nothing was judged. */
  status?: Verdict;
  /** What a reader must know: why it is in doubt or not evaluated, that it lies outside the calibration. */
  remarks?: string[];
}

/** A list of measurements, anything that has one as its `results`, or a DataFrame with their fields as columns. */
export type MeasurementsLike =
  | readonly Measurement[]
  | { readonly results: readonly Measurement[] }
  | { readonly columns: readonly string[]; readonly values: readonly unknown[] };

function fromDataFrame(columns: readonly string[], rows: readonly unknown[]): unknown[] {
  return (rows as unknown[][]).map((cells) => {
    const row = Object.fromEntries(columns.map((column, index) => [column, cells[index]]));
    // A DataFrame holds NaN for an empty cell, and may have made a number of a sample's name.
    const [value, limit] = [row.value, row.limit].map((cell) =>
      cell === undefined || Number.isNaN(cell) ? null : cell,
    );
    const sample = typeof row.sample === "number" ? String(row.sample) : row.sample;
    const status = row.status || undefined;
    const remarks = Array.isArray(row.remarks) ? row.remarks : row.remarks ? [String(row.remarks)] : undefined;
    return { state: "quantified", ...row, sample, value, limit, unit: row.unit || "", status, remarks };
  });
}

export function measurementsOf(given: MeasurementsLike): readonly Measurement[] {
  const { results, columns, values } = Object(given) as Record<string, unknown>;
  const isDataFrame = Array.isArray(columns) && Array.isArray(values);
  const list = Array.isArray(given) ? given : isDataFrame ? fromDataFrame(columns, values) : results;
  const remedy =
    'Pass what loadResults("file") or evaluate() returns, or rows of { sample, analyte, state, value, limit, unit }.';
  if (!Array.isArray(list)) throw new InputError({ problem: "These are not results.", remedy });
  const unnamed = list.findIndex((row) => typeof row?.sample !== "string" || typeof row.analyte !== "string");
  if (unnamed >= 0) throw new InputError({ problem: `Result ${unnamed + 1} lacks its sample or its analyte.`, remedy });
  return list;
}
