/** The comparison of a result with a legal limit. It says nothing about the number's soundness, so it marks no result. */
import { compareNumbers, withoutNoise } from "../../statistics/compare";
import { type Comparison, decide } from "../conformity";
import type { Conformity, DecisionRule, Status, Teq } from "../evaluation";
import type { MethodContext } from "../method";

/** What the engine adds to a comparison. */
export interface Known {
  /** One of its peaks was saturated. */
  isLowerBound: boolean;
  uncertaintyOf?(value: number): number;
  /** How much higher it would be by the repeats that a rule passed over, although nothing speaks against them. */
  excess: number;
}

const STATUSES = { conforms: "pass", "does-not-conform": "fail", undecided: "warning" } as const;
const GUARD_WORDS: Record<DecisionRule, string> = {
  simple: "",
  "guarded-acceptance": "The limit is held against this figure plus its expanded uncertainty.",
  "guarded-rejection": "The limit is held against this figure less its expanded uncertainty.",
};

/**
 * Records the check, and gives the statement. A failed result is compared with no limit, and one in doubt cannot show
 * that the limit is met. Call it when all other checks have been made.
 */
export function checkLegalLimit(
  { judge, statusOf }: MethodContext,
  comparison: Comparison,
  decisionRule: DecisionRule,
  { isLowerBound, uncertaintyOf, excess }: Known,
): Conformity {
  const { rule, sample, subject, of, least, most, source, proviso, wording } = comparison;
  const usual = judge.rule(rule, subject);
  const { max, unit } = comparison.limit ?? { max: usual.range.max!, unit: usual.unit };
  const place = { sample, subject, of: [], unit, scale: max / usual.range.max! };
  const status = statusOf(of);
  const about = { sample, analyte: subject, limit: max, unit, source, rule: decisionRule, status };

  const decided = decide({ least, most: isLowerBound ? undefined : most }, max, decisionRule, uncertaintyOf);
  const needs = [
    status === "fail" && "a result without a failed check",
    decided === "undecided" && isLowerBound && "a result that is more than a lower bound",
    decided === "undecided" && most === undefined && comparison.needs,
    decisionRule !== "simple" && !uncertaintyOf && "an uncertainty, for the guard band",
  ].find((need) => typeof need === "string");
  if (needs) {
    judge.check(rule, { ...place, observed: undefined, needs });
    return { ...about, value: null, outcome: "undecided", reason: `Needs ${needs}.` };
  }

  const isMissed = decided === "does-not-conform";
  const bound = isMissed ? least : most!;
  const { observed = bound, message, advice: ifExceeded } = wording?.[decided] ?? {};
  const isByGuard = isMissed && compareNumbers(least, max) <= 0;
  const advice = isByGuard ? "The figure itself is within the limit, but compliance is not shown." : ifExceeded;
  const isSplit =
    decided === "conforms" &&
    decide({ least: least + excess, most: most! + excess }, max, decisionRule, uncertaintyOf) !== "conforms";
  const doubts = [
    isSplit &&
      'Within the limit, but a repeat that is as sound is not. Exclude one, or choose with "use" in the decisions.',
    isMissed && isLowerBound && "Only a lower bound is known, and that misses the limit already.",
    decided === "conforms" && status === "warning" && "Within the limit, but the result has a warning.",
  ].filter(Boolean);
  const isExcused = isMissed && proviso !== undefined;
  const outcome = doubts.length > 0 || isExcused ? "undecided" : decided;
  const checked: Status = isMissed && !isExcused ? "fail" : STATUSES[outcome];
  const remarks = [message, GUARD_WORDS[decisionRule], ...doubts, decided !== "conforms" && proviso];
  judge.check(rule, {
    ...place,
    observed,
    status: checked,
    message: remarks.filter(Boolean).join(" "),
    advice,
  });
  const reason = [message, ...doubts, isMissed && status === "warning" && "The result has a warning.", proviso]
    .filter(Boolean)
    .join(" ");
  return {
    ...about,
    // What decided: a bound of a sum, or the limit of a non-detect.
    value: withoutNoise(bound),
    ...(least !== most && { bound: isMissed ? ("lower" as const) : ("upper" as const) }),
    ...(isLowerBound && { bound: "lower" as const }),
    ...(uncertaintyOf &&
      bound > 0 &&
      (least > 0 || decisionRule === "guarded-acceptance") && { uncertainty: uncertaintyOf(bound) }),
    outcome,
    ...(reason && { reason }),
  };
}

/** A TEQ meets a limit if its upper bound does, and misses it if its lower bound does. */
export function boundsOfTeq(
  sum: Teq,
  needs = { all: "results of all congeners", limits: "the limits of the non-detects" },
): Pick<Comparison, "least" | "most" | "needs" | "wording"> {
  const isComplete = sum.missing.length === 0;
  return {
    least: sum.lower,
    most: isComplete ? (sum.upper ?? undefined) : undefined,
    needs: isComplete ? needs.limits : needs.all,
    wording: {
      conforms: { message: "Upper bound." },
      "does-not-conform": { message: "Lower bound." },
      undecided: {
        message: "Upper bound. The lower bound meets the limit, so the congeners that were not quantified decide.",
      },
    },
  };
}
