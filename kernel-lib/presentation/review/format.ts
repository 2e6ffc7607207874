/** What a review stores in a notebook, and what its view asks of the kernel. The browser imports this too. */
import type { Decision } from "../../quantification/batch";
import type { Status } from "../../quantification/evaluation";

export const REVIEW_MIME_TYPE = "application/vnd.tracebook.review+json";

export interface StoredReview {
  version: 1;
  /** A {@link ReviewData} as JSON, deflated, in base 64. */
  packed: string;
  /** Names the review to the kernel that showed it, and to no other. */
  key?: string;
}

/** Columns, because like values side by side pack best. `where` is a sample or an injection. */
export type ReviewChecks = { status: Status[] } & Record<
  "rule" | "clause" | "where" | "subject" | "observed" | "limit" | "message",
  string[]
>;

export interface ReviewCell {
  sample: string;
  analyte: string;
  status: Status;
  text: string;
  unit: string;
  notes: string;
  /** Places in `evidence`. */
  evidence: number[];
  /** Each step's equation, its working with the numbers, and its note. */
  steps: [equation: string, working: string, note?: string][];
  injection?: string;
  /** The standard that it was measured against. */
  reference?: string;
  /** Its peak, or its standard's, was chosen, integrated or excluded by hand. */
  decided?: true;
  /** A place in `curves`, and where the sample lies on it. */
  curve?: number;
  at?: [x: number, y: number];
  repeats?: { injection: string; text: string; status: Status; used: boolean; reason: string }[];
}

export interface ReviewCurve {
  title: string;
  axes: [x: string, y: string];
  /** The coefficients, from the constant up. */
  line: number[];
  points: { injection: string; level: string; x: number; y: number; readBack: number | null }[];
  /** Calibration injections that were left out, for this compound or as a whole. */
  excluded: string[];
}

/** One ion's trace. Heights are thousandths of `span` above `low`. */
export interface ReviewTrace {
  caption: string;
  mz: number;
  kind: "peak" | "total" | "hump";
  /** Hundredths of a second, each since the one before. */
  steps: number[];
  heights: number[];
  low: number;
  span: number;
  /** Minutes: the limits of the peak, or where it was looked for. */
  limits: [number, number];
  /** Each peak's baseline, and the outlines of what it keeps from under skimmed peaks, as minutes and heights. */
  peaks: { floor: [number, number][]; tails?: [number, number][][]; manual?: boolean }[];
}

/** The traces of one injection, by compound. */
export type ReviewTraces = [compound: string, ions: ReviewTrace[]][];

export interface ReviewData {
  title: string;
  verdict: Status;
  tally: string;
  simulated: boolean;
  cells: ReviewCell[];
  checks: ReviewChecks;
  /** Groups of places in `checks`, each place counted from the one before. */
  evidence: number[][];
  /** What each rule requires. */
  rules: Record<string, string>;
  equations: Record<string, { heading: string; formula: string; terms: string }>;
  curves: ReviewCurve[];
  injections: string[];
  /** Injections, and the checks and blanks that serve them. */
  stretches: { injections: string[]; controls: string[] }[];
  /** Those marked `fixed` stand in the batch's own tables, and cannot be withdrawn here. */
  decisions: (Decision & { fixed?: true })[];
  /** Present for raw data: the injections whose traces are stored. */
  traces?: [injection: string, traces: ReviewTraces][];
}

export type ReviewRequest =
  | { ask: "state" }
  | { ask: "traces"; injection: string }
  | { ask: "decide"; decision: Decision }
  | { ask: "withdraw"; decision: Decision; reason: string; by: string };

export interface ReviewReply {
  error?: string;
  /** Why no decision can be made. */
  readOnly?: string;
  user?: string;
  traces?: ReviewTraces;
  /** After a decision: the new review, and the cell that loaded the batch. */
  packed?: string;
  cell?: string;
}
