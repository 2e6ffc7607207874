/** Compares observations with a method's rules, and keeps the checks. */
import { groupBy, highest, kept } from "../collections";
import { InputError } from "../input-error";
import type { Check, Range, Status, Verdict } from "./evaluation";
import { describeRange, isWithin, scaleRange } from "./range";
import type { Rule } from "./rule";

/** The rule under which every method reports faults in the batch itself. */
export const INPUT_RULE = { id: "input", title: "The batch is complete and consistent" };

/** Where a check was made, and so which results it bears on. */
export interface Place {
  /** `null` for the whole batch. */
  sample: string | null;
  subject: string;
  /** The injections, calibrations or services that it covers, or samples by name. Default: the sample, or the batch. */
  in?: readonly (object | string)[];
  /** The compounds that it covers; none for a check that bears on no result. Default: the subject if that is one, else all. */
  of?: readonly string[];
  /** For the record. */
  injection?: string;
  calibration?: string;
}

export interface Observation extends Place {
  /** `undefined` or `null` where the data are missing: the check is then not evaluated. */
  observed: number | null | undefined;
  /** Multiplies the rule's limits, for one that depends on the subject: 1/TEF, say. */
  scale?: number;
  /** In place of the rule's unit. */
  unit?: string;
  /** In place of the rule's `needs`. */
  needs?: string;
  /** Why a miss is accepted, where a clause's exception applies. It turns `fail` into `warning`. */
  excuse?: string;
  /** Added to the message when the check does not pass: what it means, or what to do. */
  advice?: string;
  /** Added to the message in any case. */
  message?: string;
  /** Decides in place of the limits, for a rule that is more than a comparison. */
  status?: Status;
}

export interface Judge<RuleId extends string = string> {
  readonly checks: Check[];
  /** Records a check and returns its status. */
  check(rule: RuleId, observation: Observation): Status;
  /** A rule with the laboratory's overrides applied. */
  rule(rule: RuleId, subject?: string): Rule;
  /** Whether a value lies inside a rule's limit, or inside one of its two. Records nothing. */
  allows(rule: RuleId, value: number, subject?: string): boolean;
  /** Records a finding about the batch itself. The same finding at the same place is recorded once. */
  flag(place: Place, status: Status, message: string): void;
  /**
   * Runs `work`. Bad input becomes a failed check and the value of `otherwise`, so that the rest of the batch goes on.
   * One cause is one check, however many places it spoils.
   */
  attempt<Value>(place: Place, work: () => Value, otherwise: (message: string) => Value): Value;
}

/** A rule's limits for one subject, with their wording. */
interface Limits {
  first: Range;
  second?: Range;
  clause: string;
  text: string;
}

function limitsOf({ clause, range, second }: Rule, scale: number, unit: string): Limits {
  const first = scaleRange(range, scale);
  if (!second) return { first, clause, text: describeRange(first, unit) };
  const other = scaleRange(second.range, scale);
  const text = `${describeRange(first, unit)} (${clause}); ${describeRange(other, unit)} (${second.clause})`;
  return { first, second: other, clause: `${clause}; ${second.clause}`, text };
}

interface Outcome {
  status: Status;
  reason?: string;
}

function stated(status: Status, needs: string | undefined): Outcome {
  return { status, reason: status === "not-evaluated" ? needs && `Needs ${needs}.` : undefined };
}

function compare(rule: Rule, limits: Limits, observed: number, excuse?: string): Outcome {
  const inFirst = isWithin(observed, limits.first);
  const inSecond = limits.second ? isWithin(observed, limits.second) : inFirst;
  if (inFirst && inSecond) return { status: "pass" };
  if (inFirst || inSecond) {
    const [met, missed] = inFirst ? [rule.clause, rule.second?.clause] : [rule.second?.clause, rule.clause];
    return { status: "warning", reason: `Inside the limit of ${met}, but outside that of ${missed}.` };
  }
  return excuse ? { status: "warning", reason: excuse } : { status: rule.severity ?? "fail" };
}

/** @param onRecord is told each place that a check covers */
export function createJudge<RuleId extends string>(
  standard: string,
  rules: Record<RuleId, Rule>,
  onRecord: (check: Check, place: Place) => void = () => {},
): Judge<RuleId> {
  const checks: Check[] = [];
  const flagged = new Map<string, Check>();
  const knownLimits = new Map<string, Limits>();

  function ruleFor(id: RuleId, subject = ""): Rule {
    const range = rules[id].bySubject?.get(subject);
    return range ? { ...rules[id], range, second: undefined } : rules[id];
  }

  function record(made: Check, place: Place): Check {
    if (place.injection !== undefined && place.injection !== place.sample) made.injection = place.injection;
    if (place.calibration !== undefined) made.calibration = place.calibration;
    checks.push(made);
    return made;
  }

  function check(id: RuleId, observation: Observation): Status {
    const { sample, subject, scale = 1 } = observation;
    const rule = ruleFor(id, subject);
    const unit = observation.unit ?? rule.unit;
    const isUsual = scale === 1 && unit === rule.unit;
    const key = rule === rules[id] ? (isUsual ? id : `${id}|${scale}|${unit}`) : `${id}|${scale}|${unit}|${subject}`;
    const limits = kept(knownLimits, key, () => limitsOf(rule, scale, unit));

    const observed = Number.isFinite(observation.observed) ? (observation.observed as number) : null;
    const { status, reason } =
      observation.status || observed === null
        ? stated(observation.status ?? "not-evaluated", observation.needs ?? rule.needs)
        : compare(rule, limits, observed, observation.excuse);
    if (status === "not-evaluated" && rule.optional) return status;
    const advice = status === "fail" || status === "warning" ? observation.advice : undefined;
    const made: Check = {
      rule: id,
      standard: rule.standard ?? standard,
      clause: limits.clause,
      sample,
      subject,
      observed,
      unit,
      limit: limits.text,
      range: limits.first,
      status,
    };
    if (limits.second) made.secondRange = limits.second;
    if (observation.message || reason || advice) {
      made.message = [observation.message, reason, advice].filter(Boolean).join(" ");
    }
    onRecord(record(made, observation), observation);
    return status;
  }

  function flagOnce(key: string, place: Place, status: Status, message: string): void {
    const { sample, subject } = place;
    const about = { rule: INPUT_RULE.id, standard, clause: "batch", sample, subject };
    const finding = { observed: null, unit: "", limit: "complete and consistent", status, message };
    const made = kept(flagged, key, () => record({ ...about, ...finding }, place));
    // Of the subjects that one cause spoils, the one that its message names is the culprit.
    const named = [made.subject, subject].filter((name) => name !== "all" && message.includes(name));
    if (made.subject !== subject) made.subject = highest(named, ({ length }) => length) ?? "all";
    if (made.sample !== sample) made.sample = null;
    if (made.injection !== place.injection) delete made.injection;
    onRecord(made, place);
  }

  return {
    checks,
    check,
    flag: (place, status, message) => flagOnce(`${place.sample}\n${place.subject}\n${message}`, place, status, message),
    rule: ruleFor,
    allows: (id, value, subject) => {
      const { range, second } = ruleFor(id, subject);
      return isWithin(value, range) || (second !== undefined && isWithin(value, second.range));
    },
    attempt(place, work, otherwise) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        flagOnce(error.message, place, "fail", error.message);
        return otherwise(error.message);
      }
    },
  };
}

/** Missing evidence is not a pass. */
export function verdictOf(checks: readonly Check[]): Verdict {
  if (checks.some((check) => check.status === "fail")) return "fail";
  return checks.every((check) => check.status === "pass") ? "pass" : "warning";
}

/**
 * Where a rule could not be evaluated for anything in a sample, and for one reason, one line says so for `all`.
 * @param replaced receives the line that stands for each check that was merged
 */
export function mergeNotEvaluated(checks: readonly Check[], replaced = new Map<Check, Check>()): Check[] {
  const unevaluatedRules = new Set(checks.filter(({ status }) => status === "not-evaluated").map(({ rule }) => rule));
  const concerned = checks.filter(({ rule }) => unevaluatedRules.has(rule));
  const evaluatedRules = new Set(concerned.filter(({ status }) => status !== "not-evaluated").map(({ rule }) => rule));
  const keyOf = (check: Check): string => `${check.rule}|${check.sample}|${check.calibration}`;
  for (const group of groupBy(concerned, keyOf).values()) {
    const [first] = group;
    const isAlike = (check: Check): boolean =>
      check.status === "not-evaluated" && check.message === first.message && check.limit === first.limit;
    if (group.length === 1 || !group.every(isAlike)) continue;
    // Of the whole batch, "all" would be untrue where the rule did see some compounds.
    if (first.sample === null && evaluatedRules.has(first.rule)) continue;
    const merged = { ...first, subject: "all" };
    if (group.some(({ injection }) => injection !== first.injection)) delete merged.injection;
    for (const check of group) replaced.set(check, merged);
  }
  return replaced.size === 0 ? [...checks] : [...new Set(checks.map((check) => replaced.get(check) ?? check))];
}
