/** The checks that did not pass, with one row for each cause. */
import type { Check, Evaluation } from "../../quantification/evaluation";
import { INPUT_RULE } from "../../quantification/judge";
import { distinct, groupBy } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count } from "../text/numbers";
import { listOf } from "../text/words";
import { calibrationNames } from "./calibration-table";
import {
  CHECK_COLUMNS,
  checkRow,
  chooseChecks,
  observedText,
  WHOLE_BATCH,
  worstFirst,
  type CheckChoice,
} from "./checks-tables";
import { requireEvaluation } from "./selection";

const MOST_NAMED = 2;
const MOST_SENTENCES = 5;

/** Checks that lack the same evidence have one cause, wherever they stand. A fault of the input is what its message says. */
function causeOf({ rule, status, sample, injection, calibration, message }: Check): string {
  if (status === "not-evaluated") return [rule, status, message].join("\n");
  return [rule, status, sample, injection, calibration, rule === INPUT_RULE.id && message].join("\n");
}

function observedSpan(group: readonly Check[]): string | null {
  const seen = group.filter(({ observed }) => observed !== null).sort((a, b) => a.observed! - b.observed!);
  if (seen.length === 0) return null;
  const [least, greatest] = [seen[0], seen[seen.length - 1]];
  if (observedText(least) === observedText(greatest)) return observedText(least);
  return `${observedText(least.unit === greatest.unit ? { ...least, unit: "" } : least)} to ${observedText(greatest)}`;
}

function joinedMessage(group: readonly Check[], isComplete: boolean): string {
  const messages = distinct(group.flatMap(({ message }) => message ?? []));
  const sentences =
    messages.length > 1 ? distinct(messages.flatMap((one) => one.split(/(?<=\.) (?=[A-Z])/))) : messages;
  const shown = isComplete ? sentences : sentences.slice(0, MOST_SENTENCES);
  const subjects = distinct(group.map((check) => [check.subject, observedText(check)].filter(Boolean).join(": ")));
  const listsSubjects = isComplete && subjects.length > (group[0].observed === null ? MOST_NAMED : 1);
  return [
    listsSubjects && `${subjects.join("; ")}.`,
    ...shown,
    shown.length < sentences.length && `(${count(sentences.length - shown.length, "more remark")})`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param isComplete a joined row lists each of its subjects with its value, as a record must */
export function problemRows(evaluation: Evaluation, checks: readonly Check[], isComplete = false): Table {
  const groups = [...groupBy(worstFirst(checks.filter(({ status }) => status !== "pass")), causeOf).values()];
  const namesCalibration = groups.length > 0 && calibrationNames(evaluation).length > 1;
  const rows = groups.map((group) => {
    const shared = (noun: string, textOf: (check: Check) => string | undefined): string => {
      const different = distinct(group.flatMap((check) => textOf(check) ?? []));
      return different.length > MOST_NAMED ? count(different.length, noun) : listOf(different);
    };
    const subjects = distinct(group.map(({ subject }) => subject));
    const joined = {
      ...group[0],
      sample: shared("sample", ({ sample }) => sample ?? WHOLE_BATCH),
      injection: shared("injection", ({ injection }) => injection),
      calibration: shared("calibration", ({ calibration }) => calibration),
      subject: listOf(subjects, subjects.length > MOST_NAMED ? 1 : MOST_NAMED),
      limit: shared("limit", ({ limit }) => limit),
      message: joinedMessage(group, isComplete),
    };
    return checkRow(evaluation, joined, namesCalibration, observedSpan(group));
  });
  return tableOfRows(CHECK_COLUMNS, rows, { title: "Checks that did not pass" });
}

/**
 * What failed, warned or could not be evaluated, the worst first, with one row for each cause.
 * For a sample, that includes what its results rest on: a calibration, a check, a blank.
 */
export function problemsTable(evaluation: Evaluation, choice: CheckChoice = {}): Table {
  requireEvaluation(evaluation, "problemsTable");
  const problems = problemRows(evaluation, chooseChecks(evaluation, choice, { withCauses: true }));
  return withoutEmptyColumns({ ...problems, simulated: evaluation.provenance.simulated });
}
