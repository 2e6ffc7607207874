/** Checks and results counted in sentences. */
import type { Check, Evaluation, Status } from "../../quantification/evaluation";
import { count } from "../text/numbers";
import { listOf } from "../text/words";

const VERBS: Record<Status, string> = {
  pass: "passed",
  fail: "failed",
  warning: "gave a warning",
  "not-evaluated": "could not be evaluated",
};

function counted(rows: readonly { status?: Status }[], verbs: Partial<typeof VERBS>): string {
  const others = rows.filter(({ status }) => status !== "pass");
  const numberOf = (status: string): number =>
    status === "pass" ? rows.length - others.length : others.filter((row) => row.status === status).length;
  return listOf(
    Object.entries(verbs).flatMap(([status, verb]) => {
      const number = numberOf(status);
      return number > 0 ? count(number, verb, verb) : [];
    }),
  );
}

/**
 * `Of 412 checks, 409 passed, 1 failed and 2 gave a warning.`
 * @param isWholeStory nothing but these checks speaks against the results, so that "All" would not mislead
 */
export function tally(checks: readonly Check[], isWholeStory = true): string {
  if (checks.length === 0) return "No limit was checked.";
  const total = count(checks.length, "check");
  if (checks.length === 1 || checks.some(({ status }) => status !== "pass"))
    return `Of ${total}, ${counted(checks, VERBS)}.`;
  return `${isWholeStory ? "All " : ""}${total} passed.`;
}

/** `Of 48 results, 2 failed and 5 came with a warning.` Empty if all passed. */
export function markedTally(rows: readonly { status?: Status }[], noun = "result"): string {
  const marked = counted(rows, { fail: "failed", warning: "came with a warning" });
  return marked && `Of ${count(rows.length, noun)}, ${marked}.`;
}

/** The checks of an evaluation, with all that keeps their number from being the whole story. */
export function batchTally({ checks, results, teq, repeats, exclusions }: Evaluation): string {
  const replaced = repeats.filter(({ used, status }) => !used && status !== "pass").length;
  const caveats = [
    markedTally(results) || markedTally(teq, "TEQ"),
    replaced > 0 && `Not counted: the checks of ${count(replaced, "replaced measurement")} that did not pass.`,
    exclusions.length > 0 && `${count(exclusions.length, "exclusion was", "exclusions were")} made.`,
  ].filter(Boolean);
  return [tally(checks, caveats.length === 0), ...caveats].join(" ");
}
