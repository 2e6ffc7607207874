import { compoundName } from "../../chemistry/find-compound";
import type { Check, Evaluation, Range, Status } from "../../quantification/evaluation";
import { distinct, groupBy } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count, formatBeside } from "../text/numbers";
import { listOf, STATUSES, withUnit, worstStatus } from "../text/words";
import { notAmong, ofSamples, requireEvaluation, type SampleChoice } from "./selection";

export interface CheckChoice extends SampleChoice {
  /** A rule's id, as the summary lists it. */
  rule?: string;
  /** A compound, or whatever else was checked. */
  subject?: string;
  status?: Status;
}

export const WHOLE_BATCH = "(batch)";
const COLUMNS = ["Status", "Clause", "Rule", "Sample", "Subject", "Observed", "Limit", "Remarks"];

/** The one or two limits of a check. */
export function rangesOf({ range, secondRange }: Check): Range[] {
  return [range ?? [], secondRange ?? []].flat();
}

export function limitsOf(check: Check): (number | undefined)[] {
  return rangesOf(check).flatMap(({ min, max }) => [min, max]);
}

/** The observed value, with enough digits to see on which side of the limit it lies. */
function observedText(check: Check): string | null {
  return check.observed === null
    ? null
    : withUnit(formatBeside(check.observed, limitsOf(check)).replace(/^-/, "−"), check.unit);
}

export function chooseChecks(evaluation: Evaluation, choice: CheckChoice): readonly Check[] {
  let checks = ofSamples(evaluation.checks, choice, evaluation.results);
  for (const field of ["rule", "subject", "status"] as const) {
    const wanted = choice[field];
    if (wanted === undefined) continue;
    const known = field === "status" ? STATUSES : distinct(evaluation.checks.map((check) => check[field]));
    const found = [wanted, compoundName(String(wanted))].find((name) => (known as string[]).includes(name));
    if (found === undefined) throw notAmong(field, wanted, known);
    checks = checks.filter((check) => check[field] === found);
  }
  return checks;
}

function worstFirst(checks: readonly Check[]): Check[] {
  const byStatus = groupBy(checks, (check) => check.status);
  return STATUSES.flatMap((status) => byStatus.get(status) ?? []);
}

/** The clause, with its standard where that is not the method's own. */
function clauseText(evaluation: Pick<Evaluation, "title">, { standard, clause }: Check): string {
  return evaluation.title.includes(standard) || clause.includes(standard) ? clause : `${standard} ${clause}`.trim();
}

function checkRow(evaluation: Pick<Evaluation, "title">, check: Check): unknown[] {
  const { status, rule, sample, subject, limit, message = "" } = check;
  const clause = clauseText(evaluation, check);
  return [status, clause, rule, sample ?? WHOLE_BATCH, subject, observedText(check), limit, message];
}

/** Checks that a user has picked from an evaluation, in their order. */
export function listOfChecksTable(checks: readonly Check[]): Table {
  return withoutEmptyColumns(
    tableOfRows(
      COLUMNS,
      checks.map((check) => checkRow({ title: "" }, check)),
    ),
  );
}

/** Checks one by one, the worst first. */
export function checksTable(evaluation: Evaluation, choice: CheckChoice = {}): Table {
  requireEvaluation(evaluation, "checksTable");
  const rows = worstFirst(chooseChecks(evaluation, choice)).map((check) => checkRow(evaluation, check));
  const requirement = choice.rule && evaluation.rules[choice.rule];
  const options = { title: requirement || "Checks" };
  return withoutEmptyColumns(tableOfRows(COLUMNS, rows, { ...options, simulated: evaluation.provenance.simulated }));
}

/** One row for each check that failed or warned. Checks that lack the same evidence share a row. */
export function problemRows(evaluation: Evaluation, checks: readonly Check[]): Table {
  const problems = worstFirst(checks.filter((check) => check.status !== "pass"));
  const groups = groupBy(problems, (check) =>
    check.status === "not-evaluated" ? `${check.rule}\n${check.message}` : check,
  );
  const rows = [...groups.values()].map((group) => {
    const shared = (texts: string[], noun: string): string => {
      const different = distinct(texts);
      return different.length > 2 ? count(different.length, noun) : listOf(different);
    };
    const sample = shared(
      group.map((check) => check.sample ?? WHOLE_BATCH),
      "sample",
    );
    const subject = shared(
      group.map((check) => check.subject),
      "subject",
    );
    const limit = shared(
      group.map((check) => check.limit),
      "limit",
    );
    return checkRow(evaluation, { ...group[0], sample, subject, limit });
  });
  return tableOfRows(COLUMNS, rows, { title: "Checks that did not pass" });
}

/** What failed, warned or could not be evaluated, the worst first. */
export function problemsTable(evaluation: Evaluation, choice: CheckChoice = {}): Table {
  requireEvaluation(evaluation, "problemsTable");
  const problems = problemRows(evaluation, chooseChecks(evaluation, choice));
  return withoutEmptyColumns({ ...problems, simulated: evaluation.provenance.simulated });
}

/** One row for each rule, the worst first: what it requires, and how often it was met. */
export function checkSummaryTable(evaluation: Evaluation, choice: CheckChoice = {}): Table {
  requireEvaluation(evaluation, "checkSummaryTable");
  const rows = [...groupBy(chooseChecks(evaluation, choice), (check) => check.rule)].map(([rule, checks]) => {
    const byStatus = groupBy(checks, (check) => check.status);
    const clauses = distinct(checks.map((check) => clauseText(evaluation, check))).join("; ");
    const counts = (["pass", "warning", "fail", "not-evaluated"] as const).map((one) => byStatus.get(one)?.length);
    return [worstStatus([...byStatus.keys()]), clauses, rule, evaluation.rules[rule], ...counts];
  });
  const ruleOrder = Object.keys(evaluation.rules);
  const rank = ([status, , rule]: unknown[]): number =>
    STATUSES.indexOf(status as Status) * (ruleOrder.length + 1) + ruleOrder.indexOf(rule as string);
  rows.sort((a, b) => rank(a) - rank(b));
  const columns = ["Status", "Clause", "Rule", "Requirement", "Passed", "Warned", "Failed", "Not evaluated"];
  const options = { title: "Checks by rule", simulated: evaluation.provenance.simulated };
  return withoutEmptyColumns(tableOfRows(columns, rows, options));
}

/** The checks counted in a sentence: `Of 412 checks, 409 passed, 1 failed and 2 gave a warning.` */
export function tally(checks: readonly Check[]): string {
  if (checks.length === 0) return "No limit was checked.";
  if (checks.length > 1 && checks.every(({ status }) => status === "pass"))
    return `All ${count(checks.length, "check")} passed.`;
  const byStatus = groupBy(checks, (check) => check.status);
  const verbs = {
    pass: "passed",
    fail: "failed",
    warning: "gave a warning",
    "not-evaluated": "could not be evaluated",
  };
  const parts = Object.entries(verbs).flatMap(([status, verb]) => {
    const number = byStatus.get(status as Status)?.length;
    return number ? count(number, verb, verb) : [];
  });
  return `Of ${count(checks.length, "check")}, ${listOf(parts)}.`;
}
