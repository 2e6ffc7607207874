/** An evaluation: plain data that survives JSON unchanged, and from which every table, plot and report is made. */
import type { Amount, Injection, InjectionType, Note, Quantity, Source } from "./batch";
import type { Measurement, State } from "./measurement";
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
  /** Where a sample has several injections, the one that was checked. */
  injection?: string;
  /** The calibration that was checked. */
  calibration?: string;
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
  /** The text for the test report, rounded as the method says: `0.014`, `< 0.005`; or to its uncertainty: `0.0141 ± 0.0042`. */
  reported: string;
  /** Expanded (k = 2), in `unit`. Only where the options give one, and the result is a number. */
  uncertainty?: number;
  /** The worst of the checks that bear on it. It says whether the number is sound, not whether it meets a legal limit. */
  status: Verdict;
  /** The checks that bear on it and did not pass, by their places in the evaluation's `checks`. */
  problems?: number[];
  /** All checks that bear on it, by the places of their groups in the evaluation's `evidence`. `checksOf` reads it. */
  evidence: number[];
  /** The injection that supplied it. A sum has none. */
  injection?: string;
  /** The calibration that it was measured with; for a sum, those of its parts. */
  calibration?: string;
  /** The day of that calibration's first injection, where the batch has dates. */
  calibrationDate?: string;
  /** The true value is at least this: the peak was saturated, or the sum leaves out an unidentified peak. */
  lowerBound?: boolean;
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
  injection?: string;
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
  /** Expanded (k = 2), of the upper bound, or of the lower where there is no upper one. Only where the options give one. */
  uncertainty?: number;
  /** The worst status among the results that it sums, or should have summed. Absent where none of them has one. */
  status?: Verdict;
  /** In an evaluation, the checks behind that status, by their places in `checks`. */
  problems?: number[];
  /** Congeners of the scheme that have no result. The bounds leave them out, so they are too low. */
  missing: string[];
  /** Non-detects whose limit is not known. */
  withoutLimit?: string[];
  /** How peaks that failed identification were treated; present when the sample has any. */
  empc?: "counted" | "as-non-detect";
  /** Saturated peaks, and co-elutions whose congeners have different factors. */
  remarks?: string[];
  /** Present when the results were simulated. */
  simulated?: true;
}

/**
 * How the expanded uncertainty U enters a comparison with a limit: not at all (`simple`), the result plus U must meet
 * it (`guarded-acceptance`), or the result minus U must (`guarded-rejection`).
 */
export type DecisionRule = "simple" | "guarded-acceptance" | "guarded-rejection";

/** A statement of conformity: one result of one sample against one legal limit. */
export interface Conformity {
  sample: string;
  analyte: string;
  /** The highest value allowed, in `unit`. */
  limit: number;
  unit: string;
  source: string;
  rule: DecisionRule;
  /** The status of the result. Only one that passes can conform. */
  status: Verdict;
  /** What was compared, unrounded; `null` if nothing could be. */
  value: number | null;
  /** Present where `value` is only a bound, such as the limit of a non-detect. */
  bound?: "lower" | "upper";
  /** The expanded uncertainty of `value`. */
  uncertainty?: number;
  outcome: "conforms" | "does-not-conform" | "undecided";
  reason?: string;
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
  /** How far the amount read off the calibration is from the true one, in percent; `null` if it cannot be read. */
  readBack?: number | null;
}

/** How a compound responds relative to its reference. */
export interface CompoundCalibration {
  compound: string;
  /** The internal standard, or `external`. */
  reference: string;
  /** The name of the calibration, and the day of its first injection. */
  calibration?: string;
  date?: string;
  /** As in `fitCalibration`. */
  model?: string;
  weighting?: string;
  unit: string;
  points: CalibrationPoint[];
  /** The mean relative response factor. */
  responseFactor: number;
  /** Relative standard deviation of the factors in percent; `null` for a single point. */
  rsd: number | null;
  /** Present where the method quantifies by this curve, response ratio on amount ratio, instead of the mean factor. */
  line?: { slope: number; intercept: number; curvature?: number };
}

/** An injection, a compound in it or one of its ions that does not count. */
export interface Exclusion {
  injection: string;
  type: InjectionType;
  /** Absent for the whole injection. */
  compound?: string;
  mz?: number;
  reason: string;
  by?: string;
  date?: string;
}

/** One of several injections that measured the same analyte of the same sample. */
export interface Repeat {
  sample: string;
  analyte: string;
  injection: string;
  state: State;
  value: number | null;
  limit: number | null;
  unit: string;
  reported: string;
  status: Verdict;
  /** It supplies the result. */
  used: boolean;
  /** Why it does; or, if it does not, the checks that it missed. Those do not count for the verdict. */
  reason: string;
}

/** Injections that rest on the same calibrations, checks and blanks. */
export interface Stretch {
  injections: string[];
  calibrations: string[];
  checks: string[];
  blanks: string[];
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
  formatVersion: 2;
  /** Present if it was saved in an earlier layout. Its statuses were then worked out from its checks when it was opened. */
  savedAsVersion?: number;
  method: string;
  /** The method in words, with the edition of its standard. */
  title: string;
  /** `fail` if a check failed; `warning` if one warned or could not be evaluated; otherwise `pass`. */
  verdict: Verdict;
  results: Result[];
  recoveries: Recovery[];
  teq: Teq[];
  /** One for each sample and legal limit, met or not. */
  conformity: Conformity[];
  checks: Check[];
  /** Groups of checks that bear on results, each check by its place in `checks`. */
  evidence: number[][];
  calibrations: CompoundCalibration[];
  sequence: Stretch[];
  exclusions: Exclusion[];
  repeats: Repeat[];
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
  /** Name, address, signatory and whatever else the test reports should say of the laboratory. */
  laboratory?: Record<string, string>;
  injections: Injection[];
  /** What the solutions of the spiked samples hold. Absent where there are none, and in version 1. */
  additions?: Amount[];
  provenance: {
    software: string;
    batch: string;
    simulated: boolean;
    sources: Source[];
    notes: Note[];
    /** The options as given. */
    options: Record<string, unknown>;
    /** The options with which `sources` were read, if any. */
    readOptions?: Record<string, unknown>;
    /** The method file: its path as given, the hash of its bytes (of an object, of its JSON), and all that it holds. */
    method?: { file?: string; sha256: string; content: { extends: string } };
  };
}
