import type { ReadOptions } from "../loaders/options";

export interface VerifyOptions {
  /** Where the batch or the study's table is now. Default: where it was, or near the saved folder. */
  inputs?: string;
  /** Where the method file is now. */
  method?: string;
  /** Where the earlier calibration is now. */
  calibration?: string;
  /** How to read the inputs, for a record that does not say: one of format version 1. */
  read?: ReadOptions;
}

export interface Difference {
  /** `input` and `method`: a file is not the one recorded. `result`: recalculating gives another. `file`: one beside the record disagrees with it. */
  kind: "input" | "method" | "result" | "file";
  /** The file, or the sample and analyte. */
  subject: string;
  message: string;
}

export interface Verification {
  /** The saved evaluation or study. */
  file: string;
  /** `incomplete`: nothing was found to differ, but something could not be looked at. */
  outcome: "verified" | "differs" | "incomplete";
  simulated: boolean;
  differences: Difference[];
  /** What could not be looked at, with the remedy. */
  gaps: string[];
  /** What was looked at and agrees. */
  confirmed: string[];
  /** What an assessor should know, though it is no fault: what today's checks say of an older record, say. */
  notes: string[];
}

/** What the parts of a verification add to. */
export type Log = Pick<Verification, "differences" | "gaps" | "confirmed" | "notes">;
