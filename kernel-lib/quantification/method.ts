/** What a standard consists of: data, and one function that applies its own rules with the shared pieces. */
import type { Analysis, IndexedBatch } from "./analysis";
import type { Equation, Evaluation, Range, ReportItem, Result } from "./evaluation";
import type { Judge } from "./judge";

/** A numeric requirement. */
export interface Rule {
  clause: string;
  /** What is required, in a few words: `Recovery of an extraction standard`. */
  title: string;
  range: Range;
  unit: string;
  /** What missing it means: `fail` for a "shall" (the default), `warning` for a "should". */
  severity?: "fail" | "warning";
  /** Another clause's limit on the same quantity. Inside only one of the two is a warning. */
  second?: { clause: string; range: Range };
  /** What the check needs, for when it cannot be evaluated: `the column "sn" in peaks`. */
  needs?: string;
  /** Where the limit comes from, if not from the method's standard: a directive, say. */
  standard?: string;
}

export type SettingValue = string | number | boolean;

/** A choice that the standard leaves open, or one of our readings of it. */
export interface Setting {
  title: string;
  default: SettingValue;
  /** The values allowed, where they are few. */
  choices?: readonly SettingValue[];
  /** The values allowed for a number. */
  range?: Range;
}

export interface EvaluateOptions {
  /** The laboratory's own limits by rule: `{ "ion-ratio": { max: 10 } }`. An end left out stays the standard's. */
  limits?: Record<string, Range>;
  /** The standard to measure a compound against, in place of the method's: `{ OCDF: "13C12-OCDD" }`. */
  references?: Record<string, string>;
  /** The method's settings that should differ from their defaults. */
  settings?: Record<string, SettingValue>;
}

/** What a method works with. */
export interface MethodContext<RuleId extends string = string> {
  batch: IndexedBatch;
  judge: Judge<RuleId>;
  /** Every setting of the method, checked against its type, choices and range. */
  settings: Readonly<Record<string, SettingValue>>;
  /** The standards that the options name as references. */
  chosenReferences: readonly string[];
  /** The standard that the options, or else the batch, assign to a compound; `undefined` if neither does. */
  assignedReference(analysis: Analysis, compound: string): string | undefined;
  /** As `assignedReference`, falling back on `prescribed`. Departing from `prescribed` is recorded as an override. */
  reference(analysis: Analysis, compound: string, prescribed: string): string;
}

/** A result before it is rounded for the report. */
export type Finding = Omit<Result, "reported">;

export interface Findings extends Partial<
  Pick<Evaluation, "recoveries" | "teq" | "calibrations" | "missing" | "statements" | "tables">
> {
  results: Finding[];
}

export interface Method<RuleId extends string = string> {
  /** As typed after `--method`. */
  id: string;
  /** How checks name the standard: `ISO 28540`. */
  standard: string;
  title: string;
  rules: Readonly<Record<RuleId, Rule>>;
  equations: Readonly<Record<string, Equation>>;
  settings: Readonly<Record<string, Setting>>;
  reportItems: readonly ReportItem[];
  /** The value or the limit of a result as the report prints it. Default: three significant figures. */
  round?(value: number, result: Finding): string;
  calculate(context: MethodContext<RuleId>): Findings;
}
