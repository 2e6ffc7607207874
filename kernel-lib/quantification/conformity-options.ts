/** The options that concern finished results: uncertainty, validated range, legal limits and the laboratory's name. */
import { isRecord } from "../collections";
import { quoted } from "../statistics/arguments";
import { GUARDS } from "./conformity";
import type { DecisionRule, Range } from "./evaluation";
import type { CompoundOptions, EvaluateOptions, ResultLimit } from "./method";
import { entriesOf, optionError } from "./overrides";
import type { Uncertainty } from "./uncertainty";

export const RESULT_OPTIONS = ["uncertainty", "legalLimits", "decisionRule", "laboratory"];

export interface ResultOptions {
  uncertainty?: Uncertainty;
  /** By the name as typed, which may be a sum's or `TEQ`. */
  analytes: Map<string, Pick<CompoundOptions, "uncertainty" | "range">>;
  legalLimits: readonly ResultLimit[];
  decisionRule: DecisionRule;
  laboratory?: Record<string, string>;
}

const isPositive = (value: unknown): value is number => Number.isFinite(value) && (value as number) > 0;
const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";
const hasOnly = (value: unknown, ...keys: string[]): value is Record<string, unknown> =>
  isRecord(value) && Object.keys(value).every((key) => keys.includes(key));

function checkUncertainty(given: unknown, option: string, subject: string): void {
  const isLevel = (one: unknown): boolean =>
    hasOnly(one, "level", "percent") && isPositive(one.level) && isPositive(one.percent);
  const isList = Array.isArray(given) && given.length > 0 && given.every(isLevel);
  if (given === undefined || isPositive(given)) return;
  if (isList && new Set(given.map(({ level }) => level)).size === given.length) return;
  const remedy = "Give a percentage above zero, or one for each level, once: [{ level: 0.01, percent: 45 }].";
  throw optionError(option, `${subject} is ${JSON.stringify(given)}.`, remedy);
}

function checkRange(given: Range | undefined, name: string): void {
  if (given === undefined) return;
  if (/^teq\b/i.test(name)) throw optionError("compounds", "A TEQ has no range.", "Give the ranges of its congeners.");
  const ends = hasOnly(given, "min", "max") ? Object.values(given) : [];
  const isValid = ends.length > 0 && ends.every((end) => end === 0 || isPositive(end));
  if (isValid && (given.min ?? 0) < (given.max ?? Infinity)) return;
  throw optionError(
    "compounds",
    `The range of ${name} is ${JSON.stringify(given)}.`,
    "Write it like { min: 0.01, max: 2 }.",
  );
}

function checkRule(given: unknown, option: string): void {
  if (given === undefined || (typeof given === "string" && Object.hasOwn(GUARDS, given))) return;
  throw optionError(
    option,
    `There is no decision rule ${JSON.stringify(given)}.`,
    `Use one of: ${Object.keys(GUARDS).join(", ")}.`,
  );
}

function checkLimits(given: unknown): void {
  const remedy =
    'Write [{ analyte: "Atrazine", max: 0.1, source: "Directive (EU) 2020/2184" }]; "unit" and "rule" may be added.';
  if (!Array.isArray(given)) throw optionError("legalLimits", `It is ${quoted(given)}.`, remedy);
  for (const limit of given) {
    const isValid =
      hasOnly(limit, "analyte", "max", "source", "unit", "rule") &&
      isText(limit.analyte) &&
      isPositive(limit.max) &&
      isText(limit.source) &&
      (limit.unit === undefined || isText(limit.unit));
    if (!isValid) throw optionError("legalLimits", `One limit is ${JSON.stringify(limit)}.`, remedy);
    checkRule(limit.rule, "legalLimits");
  }
}

export function checkLaboratory(given: Record<string, string> | undefined): void {
  for (const [item, text] of entriesOf(given, "laboratory")) {
    if (typeof text !== "string")
      throw optionError("laboratory", `"${item}" is ${quoted(text)}.`, "Give text, in quotes.");
  }
}

/** Checks these options, and parts them from those that the measurement needs. */
export function partOptions(options: EvaluateOptions): [own: ResultOptions, others: EvaluateOptions] {
  const { uncertainty, legalLimits = [], decisionRule = "simple", laboratory, ...others } = options;
  checkUncertainty(uncertainty, "uncertainty", "It");
  checkLimits(legalLimits);
  checkRule(decisionRule, "decisionRule");
  checkLaboratory(laboratory);
  const analytes: ResultOptions["analytes"] = new Map();
  const compounds = entriesOf(options.compounds, "compounds").flatMap(([name, given]) => {
    if (!isRecord(given) || !("uncertainty" in given || "range" in given)) return [[name, given]];
    const { uncertainty, range, ...rest } = given as CompoundOptions;
    checkUncertainty(uncertainty, "compounds", `The uncertainty of ${name}`);
    checkRange(range, name);
    analytes.set(name, { uncertainty, range });
    return Object.keys(rest).length > 0 ? [[name, rest]] : [];
  });
  return [
    { uncertainty, analytes, legalLimits, decisionRule, laboratory },
    { ...others, compounds: Object.fromEntries(compounds) },
  ];
}
