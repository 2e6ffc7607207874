/** From a status to the checks behind it. */
import type { Check, Evaluation } from "../../quantification/evaluation";
import { distinct, picked } from "../../collections";

/** A result or a TEQ. */
interface Judged {
  problems?: number[];
}

/** Has the rules behind its status by name, so that it can be shown apart from its evaluation. */
export interface WithMissed {
  missed?: string[];
}

export const OWN_LIMIT = "Tracebook's own limit";

export function isOwnLimit({ standard }: { standard?: string }): boolean {
  return standard === "Tracebook";
}

/** The checks that these did not pass, each once. */
export function problemsBehind({ checks }: Pick<Evaluation, "checks">, judged: readonly Judged[]): Check[] {
  const places = new Set<number>();
  for (const { problems } of judged) for (const place of problems ?? []) places.add(place);
  return picked(
    [...places].sort((a, b) => a - b),
    (place) => checks[place],
  );
}

/** The rules of some checks that did not pass, those that failed first. */
export function ruleNames(problems: readonly Check[]): string[] {
  const nameOf = (check: Check): string => {
    if (check.status === "not-evaluated") return `${check.rule} (not evaluated)`;
    return isOwnLimit(check) ? `${check.rule} (${OWN_LIMIT})` : check.rule;
  };
  return distinct([...problems.filter(({ status }) => status === "fail"), ...problems].map(nameOf));
}

export function missedRules(evaluation: Pick<Evaluation, "checks">, judged: Judged): string[] {
  return judged.problems ? ruleNames(problemsBehind(evaluation, [judged])) : [];
}

export function withMissed<Row extends Judged>(evaluation: Evaluation, rows: readonly Row[]): (Row & WithMissed)[] {
  return rows.map((row) => (row.problems ? { ...row, missed: missedRules(evaluation, row) } : row));
}

/** `Missed: recovery, blank.` as a list of one remark, or of none. */
export function missedRemarks({ missed }: WithMissed): string[] {
  return missed?.length ? [`Missed: ${missed.join(", ")}.`] : [];
}
