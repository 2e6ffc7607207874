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
}
