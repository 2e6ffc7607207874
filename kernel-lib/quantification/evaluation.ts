/** An evaluation: plain data that survives JSON unchanged, and from which every table, plot and report is made. */
import type { Injection, InjectionType, Note, Quantity, Source } from "./batch";
import type { Measurement } from "./measurement";
import type { Status, Verdict } from "./verdict";

export type { Status, Verdict };

/** Limits on a quantity. The ends belong to the range unless it is `exclusive`. */
export interface Range {
  min?: number;
  max?: number;
  exclusive?: boolean;
}

export interface Check {
  rule: string;
  /** The standard that the clause belongs to: `ISO 28540`. */
  standard: string;
  clause: string;
  /** `null` for a check of the whole batch. */
  sample: string | null;
  /** A compound's name where the check concerns one compound. */
  subject: string;
  observed: number | null;
  /** The unit of `observed` and `range`. */
  unit: string;
  /** The limit in words: `50 to 130 %`. */
  limit: string;
  /** The limit as numbers, for plots. */
  range?: Range;
  /** Where two clauses set different limits, that of the second. */
  secondRange?: Range;
  status: Status;
  /** Why, unless that is plain: the exception that applied, or the column that is missing. */
  message?: string;
}

/** An equation that a method uses. */
export interface Equation {
  title: string;
  /** Where it comes from: `ISO 16000-14, Equation 1`. */
  source: string;
  /** The left-hand side: `m`. */
  symbol: string;
  /** The right-hand side, as mathjs reads it: `(m_L * A) / (RRF * A_L)`. */
  expression: string;
  /** What each symbol of the expression means. */
  terms: Record<string, string>;
}

/** One use of an equation. Its expression, evaluated on the values of `inputs`, gives `value`. */
export interface Step {
  /** A key of the evaluation's `equations`. */
  equation: string;
  inputs: Record<string, number | Quantity>;
  value: number;
  unit: string;
  note?: string;
}

export interface Result extends Measurement {
  /** The text for the test report, rounded as the method says: `0.014`, `< 0.005`. */
  reported: string;
  /** What kind of sample this is. */
  type: InjectionType;
  /** The result is a sum of others, or a homologue total, rather than one compound. */
  sum?: boolean;
  /** Which definition `limit` follows. */
  limitDefinition?: string;
  /** The standard that the analyte was measured against. */
  reference?: string;
  /** From the areas to the value, or to the limit of a non-detect. */
  calculation: Step[];
}

export interface Recovery {
  sample: string;
  /** The labelled or internal standard. */
  standard: string;
  percent: number;
  role: "extraction" | "sampling";
  /** The standard that it was measured against, if any. */
  reference?: string;
  /** The amount found. */
  found?: Quantity;
  calculation: Step[];
}

export type TeqGroup = "pcdd-f" | "dl-pcb" | "total";

/** A toxic equivalent. Non-detects count as zero (`lower`), half their limit (`medium`) or their limit (`upper`). */
export interface Teq {
  sample: string;
  scheme: string;
  group: TeqGroup;
  lower: number;
  /** `null` when a non-detect has no limit: see `withoutLimit`. */
  medium: number | null;
  /** `null` when a non-detect has no limit: see `withoutLimit`. */
  upper: number | null;
  unit: string;
  /** The worst status among the results that it sums, or should have summed. Absent where none of them has one. */
  status?: Verdict;
  /** Congeners of the scheme that have no result. The bounds leave them out, so they are too low. */
  missing: string[];
  /** Non-detects whose limit is not known. */
  withoutLimit?: string[];
  /** How peaks that failed identification were treated; present when the sample has any. */
  empc?: "counted" | "as-non-detect";
  /** Co-elutions whose congeners have different factors, and how they were counted. */
  remarks?: string[];
  /** Present when the results were simulated. */
  simulated?: true;
}

/** One calibration injection of one compound. */
export interface CalibrationPoint {
  injection: string;
  solution: string;
  /** The compound's amount, in the calibration's `unit`. */
  amount: number;
  /** The compound's amount over its reference's. */
  amountRatio: number;
  /** The compound's response over its reference's. */
  responseRatio: number;
  responseFactor: number;
}

/** How a compound responds relative to its reference. */
export interface CompoundCalibration {
  compound: string;
  reference: string;
  unit: string;
  points: CalibrationPoint[];
  /** The mean relative response factor. */
  responseFactor: number;
  /** Relative standard deviation of the factors in percent; `null` for a single point. */
  rsd: number | null;
  /** Present where the method quantifies by this line, response ratio on amount ratio, instead of the mean factor. */
  line?: { slope: number; intercept: number };
}

/** Something that the laboratory changed from the standard. */
export interface Override {
  kind: "limit" | "assignment" | "setting";
  /** The rule, compound or setting. */
  subject: string;
  standard: string;
  used: string;
}

/** An item that the standard wants in the test report and that only the analyst knows. */
export interface ReportItem {
  clause: string;
  title: string;
  /** The column of the `injections` table that supplies it. */
  column: string;
}

/** A further table of a method, such as the regressions of ISO 12010. Reports print it. */
export interface MethodTable {
  title: string;
  /** Headers carry their unit in brackets. */
  rows: Record<string, string | number | null>[];
}

export interface Evaluation {
  /** The version of this layout. */
  formatVersion: 1;
  method: string;
  /** The method in words, with the edition of its standard. */
  title: string;
  /** `fail` if a check failed; `warning` if one warned or could not be evaluated; otherwise `pass`. */
  verdict: Verdict;
  results: Result[];
  recoveries: Recovery[];
  teq: Teq[];
  checks: Check[];
  calibrations: CompoundCalibration[];
  /** The method's analytes that the batch does not hold. */
  missing: string[];
  /** What applied and what was assumed, in sentences for the report. */
  statements: string[];
  overrides: Override[];
  tables: MethodTable[];
  equations: Record<string, Equation>;
  /** What each rule requires, by its id. */
  rules: Record<string, string>;
  reportItems: ReportItem[];
  injections: Injection[];
  provenance: {
    software: string;
    batch: string;
    simulated: boolean;
    sources: Source[];
    notes: Note[];
    /** The options as given. */
    options: Record<string, unknown>;
  };
}
