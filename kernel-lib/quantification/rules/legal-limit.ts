/** The comparison of a result with a legal limit. It says nothing about the number's soundness, so it marks no result. */
import type { Teq } from "../evaluation";
import type { Finding } from "../finding";
import type { Observation } from "../judge";
import type { MethodContext } from "../method";

/**
 * A failed result is compared with no limit, and one in doubt cannot show that the limit is met.
 * Call it when all other checks have been made.
 */
export function checkLegalLimit(
  { judge, statusOf }: MethodContext,
  rule: string,
  results: readonly Finding[] | Teq,
  observation: Observation,
): void {
  const status = statusOf(results);
  const { sample, subject, observed } = observation;
  if (status === "fail") {
    judge.check(rule, { sample, subject, of: [], observed: undefined, needs: "a result without a failed check" });
  } else if (status === "warning" && observed != null && judge.allows(rule, observed, subject)) {
    const message = [observation.message, "Within the limit, but the result has a warning."].filter(Boolean).join(" ");
    judge.check(rule, { ...observation, of: [], status: "warning", message, advice: undefined });
  } else judge.check(rule, { ...observation, of: [] });
}
