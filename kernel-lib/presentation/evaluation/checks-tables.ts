import { compoundName } from "../../chemistry/find-compound";
import type { Check, Evaluation, Range, Status } from "../../quantification/evaluation";
import { checksOf } from "../../quantification/status";
import { distinct, groupBy, picked } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { formatBeside } from "../text/numbers";
import { STATUSES, withUnit, worstStatus } from "../text/words";
import { calibrationNames } from "./calibration-table";
import { isOwnLimit, OWN_LIMIT, problemsBehind } from "./missed";
import { chooseCompound, notAmong, ofSamples, requireEvaluation, type SampleChoice } from "./selection";

export interface CheckChoice extends SampleChoice {
  /** A rule's id, as the summary lists it. */
  rule?: string;
  /** A compound, or whatever else was checked. */
  subject?: string;
  status?: Status;
  /** With `sample`: all the checks behind that one result, those of its calibration, check and blank included. */
  analyte?: string;
}

export const WHOLE_BATCH = "(batch)";
export const CHECK_COLUMNS = [
  "Status",
  "Clause",
  "Rule",
  "Sample",
  "Injection",
  "Calibration",
  "Subject",
  "Observed",
  "Limit",
  "Remarks",
];

/** The one or two limits of a check. */
export function rangesOf({ range, secondRange }: Check): Range[] {
  return picked([range, secondRange], (one) => one);
}

export function limitsOf({ range, secondRange }: Check): (number | undefined)[] {
  return [range?.min, range?.max, secondRange?.min, secondRange?.max];
}

/** The observed value, with enough digits to see on which side of the limit it lies. */
export function observedText(check: Check): string | null {
  return check.observed === null
    ? null
    : withUnit(formatBeside(check.observed, limitsOf(check)).replace(/^-/, "−"), check.unit);
}

function checksOfChoice(evaluation: Evaluation, choice: CheckChoice, withCauses: boolean): readonly Check[] {
  const own = ofSamples(evaluation.checks, choice, evaluation.results);
  const results = ofSamples(evaluation.results, choice, evaluation.checks);
  if (choice.analyte !== undefined) {
    const name = chooseCompound(choice.analyte, distinct(results.map(({ analyte }) => analyte)));
    return distinct(results.flatMap((result) => (result.analyte === name ? checksOf(evaluation, result) : [])));
  }
  return withCauses && own !== evaluation.checks ? distinct([...own, ...problemsBehind(evaluation, results)]) : own;
}

/** With `withCauses`, a sample also has the checks elsewhere in the batch that mark its results. */
export function chooseChecks(
  evaluation: Evaluation,
  choice: CheckChoice,
  { withCauses = false } = {},
): readonly Check[] {
  let checks = checksOfChoice(evaluation, choice, withCauses);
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

export function worstFirst(checks: readonly Check[]): Check[] {
  const byStatus = groupBy(checks, (check) => check.status);
  return STATUSES.flatMap((status) => byStatus.get(status) ?? []);
}

/** The clause, with its standard where that is not the method's own. */
function clauseText(evaluation: Pick<Evaluation, "title">, check: Check): string {
  const { standard, clause } = check;
  if (isOwnLimit(check)) return OWN_LIMIT;
  return evaluation.title.includes(standard) || clause.includes(standard) ? clause : `${standard} ${clause}`.trim();
}

export function checkRow(
  evaluation: Pick<Evaluation, "title">,
  check: Check,
  namesCalibration: boolean,
  observed = observedText(check),
): unknown[] {
  const { status, rule, sample, injection, calibration, subject, limit, message = "" } = check;
  const place = [sample ?? WHOLE_BATCH, injection, namesCalibration ? calibration : undefined];
  return [status, clauseText(evaluation, check), rule, ...place, subject, observed, limit, message];
}

/** Checks that a user has picked from an evaluation, in their order. */
export function listOfChecksTable(checks: readonly Check[]): Table {
  const namesCalibration = distinct(checks.flatMap(({ calibration }) => calibration ?? [])).length > 1;
  const rows = checks.map((check) => checkRow({ title: "" }, check, namesCalibration));
  return withoutEmptyColumns(tableOfRows(CHECK_COLUMNS, rows));
}

/**
 * Checks one by one, the worst first.
 * @example checksTable(evaluation, { sample: "Room 1", analyte: "OCDD" }) // all that one result rests on
 */
export function checksTable(evaluation: Evaluation, choice: CheckChoice = {}): Table {
  requireEvaluation(evaluation, "checksTable");
  const namesCalibration = calibrationNames(evaluation).length > 1;
  const rows = worstFirst(chooseChecks(evaluation, choice)).map((check) =>
    checkRow(evaluation, check, namesCalibration),
  );
  const { rule, analyte, sample } = choice;
  const behind = analyte && `Checks behind ${analyte}${sample === undefined ? "" : ` in ${sample}`}`;
  const title = behind || (rule && evaluation.rules[rule]) || "Checks";
  return withoutEmptyColumns(tableOfRows(CHECK_COLUMNS, rows, { title, simulated: evaluation.provenance.simulated }));
}

/** One row for each rule, the worst first: what it requires, and how often it was met. */
export function checkSummaryTable(evaluation: Evaluation, choice: CheckChoice = {}): Table {
  requireEvaluation(evaluation, "checkSummaryTable");
  const rows = [...groupBy(chooseChecks(evaluation, choice), (check) => check.rule)].map(([rule, checks]) => {
    const byStatus = groupBy(checks, (check) => check.status);
    const byClause = [...groupBy(checks, ({ clause }) => clause).values()];
    const clauses = distinct(byClause.map(([first]) => clauseText(evaluation, first))).join("; ");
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
