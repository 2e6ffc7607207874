/** What a standard consists of: data, and one function that applies its own rules with the shared pieces. */
import type { Analysis, IndexedBatch } from "./analysis";
import type { Comparison } from "./conformity";
import type { DecisionRule, Equation, Evaluation, Range, ReportItem, Teq, Verdict } from "./evaluation";
import type { Finding } from "./finding";
import type { Judge } from "./judge";
import type { Curves } from "./measure/curves";
import type { Rule } from "./rule";
import type { OwnRuleId } from "./rules/own-rules";
import type { Chooser } from "./sequence/repeats";
import type { Sequence } from "./sequence/sequence";
import type { TeqOptions } from "./teq-terms";
import type { Uncertainty } from "./uncertainty";

export type { Finding, Rule };

export type SettingValue = string | number | boolean;

/** A choice that the standard leaves open, or one of our readings of it. */
export interface Setting {
  title: string;
  default: SettingValue;
  /** The values allowed, where they are few. */
  choices?: readonly SettingValue[];
  /** The values allowed for a number. */
  range?: Range;
  /** The usual spelling of what was typed. */
  spell?(typed: SettingValue): SettingValue;
}

/** What differs for one compound. */
export interface CompoundOptions {
  /** The standard to measure it against, or `external`. */
  reference?: string;
  /** As the settings of the same names. */
  model?: string;
  weighting?: string;
  /** In the unit of the results, for an undiluted sample of the usual size. */
  reportingLimit?: number;
  /** Its own limits by rule. */
  limits?: Record<string, Range>;
  /** As the option of the same name. A sum or `TEQ` may have one too. */
  uncertainty?: Uncertainty;
  /** The validated range, in the unit of the results, for an undiluted sample. A result outside it gets a warning. */
  range?: { min?: number; max?: number };
}

/** A legal limit on the results of every sample. */
export interface ResultLimit {
  /** A compound, a sum, `TEQ`, `TEQ PCDD/F` or `TEQ dl-PCB`. */
  analyte: string;
  max: number;
  /** Who sets it: `Directive (EU) 2020/2184, Annex I`. */
  source: string;
  /** Default: that of the results. */
  unit?: string;
  /** Default: the option `decisionRule`. */
  rule?: DecisionRule;
}

export interface EvaluateOptions {
  /** The laboratory's own limits by rule: `{ "ion-ratio": { max: 10 } }`. An end left out stays the standard's. */
  limits?: Record<string, Range>;
  /** The standard to measure a compound against, in place of the method's: `{ OCDF: "13C12-OCDD" }`. */
  references?: Record<string, string>;
  /** The method's settings that should differ from their defaults. */
  settings?: Record<string, SettingValue>;
  /** What differs for single compounds: `{ Simazine: { model: "quadratic" } }`. */
  compounds?: Record<string, CompoundOptions>;
  /** Of every result that has none of its own: expanded (k = 2), in percent, or `[{ level, percent }]`. Default: none. */
  uncertainty?: Uncertainty;
  legalLimits?: readonly ResultLimit[];
  /** For the standard's own legal limits, and those of `legalLimits` that name none. Default `simple`. */
  decisionRule?: DecisionRule;
  /** For the test reports: `{ name, address, signatory }`, and any further items. */
  laboratory?: Record<string, string>;
}

/** What a method works with. */
export interface MethodContext<RuleId extends string = string> {
  batch: IndexedBatch;
  judge: Judge<RuleId | OwnRuleId>;
  /** Which calibration, checks and blanks serve each injection. */
  sequence: Sequence;
  curves: Curves;
  /** Picks among the injections that measured one analyte of one sample. Call it once their checks are made. */
  choose: Chooser;
  /** Toxic equivalents that inherit the status of their results. */
  teq(results: readonly Finding[], options: TeqOptions): Teq[];
  /** The status of some results or of a TEQ, by the checks made so far. */
  statusOf(what: readonly Finding[] | Teq): Verdict;
  /** Takes the results that the standard holds against a legal limit. They are compared last of all. */
  comparisons: Comparison[];
  /** What the options say about single compounds, by the batch's names. */
  compounds: ReadonlyMap<string, CompoundOptions>;
  /** Whether the options give a setting, be it at its default. */
  isGiven(setting: string): boolean;
  /** Every setting of the method, checked against its type, choices and range. */
  settings: Readonly<Record<string, SettingValue>>;
  /** The standards that the options name as references. */
  chosenReferences: readonly string[];
  /** The standard that the options, or else the batch, assign to a compound; `undefined` if neither does. */
  assignedReference(analysis: Analysis, compound: string): string | undefined;
  /** As `assignedReference`, falling back on `prescribed`. Departing from `prescribed` is recorded as an override. */
  reference(analysis: Analysis, compound: string, prescribed: string): string;
}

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
  /** The columns of `injections` that it reads besides its report items. Any other column of numbers is pointed out. */
  columns?: readonly string[];
  /** What it says of single compounds, from which the options may depart. A batch need not hold them all. */
  compounds?: Readonly<Record<string, CompoundOptions>>;
  /** Fills in what the method takes for granted, before anything is decided about the sequence. */
  complete?(batch: IndexedBatch): IndexedBatch;
  /** Whether a standard solution's injection measures a compound, where the method's names differ from the tables'. */
  holds?(analysis: Analysis, compound: string): boolean;
  /** With the model `auto`: the rule within which the spread of the factors lets their mean be used. */
  spreadRule?(compound: string, reference: string): RuleId;
  /** The value or the limit of a result as the report prints it. Default: three significant figures. */
  round?(value: number, result: Finding): string;
  calculate(context: MethodContext<RuleId>): Findings;
}
