/** What a method file holds. The same can be given as an object. */
import type { Role } from "../../quantification/batch";
import type { Range } from "../../quantification/evaluation";
import type { SettingValue } from "../../quantification/method";

export const METHOD_FORMAT = 1;

/** A copy without some keys. */
export function without<Value extends object, Key extends keyof Value>(value: Value, ...keys: Key[]): Omit<Value, Key> {
  return Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key as Key))) as Omit<Value, Key>;
}

export interface MethodLimit extends Range {
  /** What missing it means. Default: as in the method that is extended. */
  severity?: "fail" | "warning" | (string & {});
  /** Where the laboratory's procedure states it. */
  clause?: string;
}

/** Expanded, with k = 2, in percent: one figure, or one for each level in the unit of the results. */
export type MethodUncertainty = number | readonly { level: number; percent: number }[];

export interface MethodCompound {
  /** The standard to measure it against, several for their mean response, or `external`. */
  reference?: string | string[];
  /** Of a standard. Default: `recovery` for the reference of a standard, otherwise `extraction`. */
  role?: Role | (string & {});
  /** The masses to integrate, quantifier first. An ion ratio is the first over the second. */
  ions?: number[];
  /** Where to look in a raw file: a retention time or a range in minutes, and the window in seconds. */
  rt?: number;
  from?: number;
  to?: number;
  window?: number;
  /** The standard that its relative retention refers to. Default: `reference`. */
  retentionReference?: string;
  model?: string;
  weighting?: string;
  /** In the unit of the results. */
  reportingLimit?: number;
  uncertainty?: MethodUncertainty;
  /** The validated range in the unit of the results. */
  range?: { min?: number; max?: number };
  limits?: Record<string, Range>;
  /** Why each of its results gets a warning. */
  warning?: string;
}

export interface MethodContent {
  /** The version of this layout. Default 1. */
  formatVersion?: number;
  name?: string;
  /** `general`, or the id of another method. */
  extends: string;
  /** A short name, which the evaluation keeps as its `method`. Default: the id of the method that is extended. */
  id?: string;
  /** How checks name the source of this file's limits. Default: `name`. */
  standard?: string;
  /** Of the results, and of every concentration in the file. */
  unit?: string;
  /** What the method is for. A sample whose column `matrix` says otherwise gets a warning. */
  matrix?: string;
  settings?: Record<string, SettingValue>;
  limits?: Record<string, MethodLimit>;
  compounds?: Record<string, MethodCompound>;
  /** Whether an analyte that `compounds` does not list gets a warning. Default `allow`. */
  otherCompounds?: "allow" | "warn" | (string & {});
  /** The analytes that each sum adds. */
  sums?: Record<string, string[]>;
  /** A set of toxic equivalency factors of the laboratory's own. */
  tefs?: Record<string, number>;
  /** For every result that has none of its own. */
  uncertainty?: MethodUncertainty;
  legalLimits?: readonly { analyte: string; max: number; source: string; unit?: string; rule?: string }[];
  decisionRule?: string;
  /** For the customer's report. */
  laboratory?: Record<string, string>;
  /** Sentences for the report. */
  statements?: string[];
}
