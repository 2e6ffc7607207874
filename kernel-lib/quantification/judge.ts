/** Compares observations with a method's rules, and keeps the checks. */
import { InputError } from "../input-error";
import type { Check, Range, Status, Verdict } from "./evaluation";
import type { Rule } from "./method";
import { describeRange, isWithin, scaleRange } from "./range";

/** The rule under which every method reports faults in the batch itself. */
export const INPUT_RULE = { id: "input", title: "The batch is complete and consistent" };

export interface Place {
  /** `null` for the whole batch. */
  sample: string | null;
  subject: string;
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
  rule(rule: RuleId): Rule;
  /** Whether a value lies inside a rule's limit, or inside one of its two. Records nothing. */
  allows(rule: RuleId, value: number): boolean;
  /** Records a finding about the batch itself. The same finding at the same place is recorded once. */
  flag(place: Place, status: Status, message: string): void;
  /** Runs `work`. Bad input becomes a failed check and the value of `otherwise`, so that the rest of the batch goes on. */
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

function compare(rule: Rule, limits: Limits, observed: number, excuse?: string): { status: Status; reason?: string } {
  const inFirst = isWithin(observed, limits.first);
  const inSecond = limits.second ? isWithin(observed, limits.second) : inFirst;
  if (inFirst && inSecond) return { status: "pass" };
  if (inFirst || inSecond) {
    const [met, missed] = inFirst ? [rule.clause, rule.second?.clause] : [rule.second?.clause, rule.clause];
    return { status: "warning", reason: `Inside the limit of ${met}, but outside that of ${missed}.` };
  }
  return excuse ? { status: "warning", reason: excuse } : { status: rule.severity ?? "fail" };
}

export function createJudge<RuleId extends string>(standard: string, rules: Record<RuleId, Rule>): Judge<RuleId> {
  const checks: Check[] = [];
  const flagged = new Set<string>();
  const knownLimits = new Map<string, Limits>();

  function check(id: RuleId, observation: Observation): Status {
    const rule = rules[id];
    const { sample, subject, scale = 1, unit = rule.unit } = observation;
    const key = scale === 1 && unit === rule.unit ? id : `${id}|${scale}|${unit}`;
    const limits = knownLimits.get(key) ?? limitsOf(rule, scale, unit);
    knownLimits.set(key, limits);

    const observed = Number.isFinite(observation.observed) ? (observation.observed as number) : null;
    const needs = observation.needs ?? rule.needs;
    const missing = { status: "not-evaluated" as const, reason: needs && `Needs ${needs}.` };
    const { status, reason } = observation.status
      ? { status: observation.status, reason: observation.status === "not-evaluated" ? missing.reason : undefined }
      : observed === null
        ? missing
        : compare(rule, limits, observed, observation.excuse);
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
    checks.push(made);
    return status;
  }

  function flag({ sample, subject }: Place, status: Status, message: string): void {
    const key = JSON.stringify([sample, subject, message]);
    if (flagged.has(key)) return;
    flagged.add(key);
    const [rule, limit] = [INPUT_RULE.id, "complete and consistent"];
    checks.push({ rule, standard, clause: "batch", sample, subject, observed: null, unit: "", limit, status, message });
  }

  return {
    checks,
    check,
    flag,
    rule: (id) => rules[id],
    allows: (id, value) => {
      const { range, second } = rules[id];
      return isWithin(value, range) || (second !== undefined && isWithin(value, second.range));
    },
    attempt(place, work, otherwise) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        flag(place, "fail", error.message);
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

/** Where a rule could not be evaluated for anything in a sample, and for one reason, one line says so for `all`. */
export function mergeNotEvaluated(checks: readonly Check[]): Check[] {
  const unevaluatedRules = new Set(checks.filter(({ status }) => status === "not-evaluated").map(({ rule }) => rule));
  const groups = new Map<string, Check[]>();
  for (const check of checks) {
    if (!unevaluatedRules.has(check.rule)) continue;
    const key = `${check.rule}|${check.sample}`;
    const group = groups.get(key);
    if (group) group.push(check);
    else groups.set(key, [check]);
  }
  const replacements = new Map<Check, Check | null>();
  for (const [first, ...others] of groups.values()) {
    const isAlike = (check: Check): boolean =>
      check.status === "not-evaluated" && check.message === first.message && check.limit === first.limit;
    if (others.length === 0 || !isAlike(first) || !others.every(isAlike)) continue;
    replacements.set(first, { ...first, subject: "all" });
    for (const other of others) replacements.set(other, null);
  }
  return checks.map((check) => (replacements.has(check) ? replacements.get(check) : check)).filter((check) => !!check);
}
