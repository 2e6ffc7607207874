import type { Check, Evaluation, Recovery, Status } from "../../quantification/evaluation";
import { distinct, groupBy } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { formatBeside } from "../text/numbers";
import { STATUS_WORDS, STATUSES, worstStatus } from "../text/words";
import { limitsOf } from "./checks-tables";
import { sideBySide } from "./results-table";
import { ofSamples, requireEvaluation, type SampleChoice } from "./selection";

export interface JudgedRecovery extends Recovery {
  /** The checks of this very recovery; none under a method without limits. */
  checks: Check[];
  status?: Status;
}

export function judgedRecoveries(evaluation: Evaluation): JudgedRecovery[] {
  const recoveryChecks = evaluation.checks.filter((check) => /recover/i.test(check.rule));
  const byStandard = groupBy(recoveryChecks, (check) => `${check.sample}\n${check.subject}`);
  return evaluation.recoveries.map((recovery) => {
    const candidates = byStandard.get(`${recovery.sample}\n${recovery.standard}`) ?? [];
    const checks = candidates.filter(
      ({ observed }) => observed !== null && Math.abs(observed - recovery.percent) < 1e-6,
    );
    return { ...recovery, checks, status: worstStatus(checks.map((check) => check.status)) };
  });
}

export function recoveryCell({ percent, checks, status }: JudgedRecovery): unknown {
  const text = formatBeside(percent, checks.flatMap(limitsOf));
  return status && status !== "pass" ? { status, text } : text;
}

export function recoveryLimit({ checks }: JudgedRecovery): string {
  return distinct(checks.map((check) => check.limit)).join("; ");
}

/** Recoveries of the labelled or internal standards, marked where they miss their limits. */
export function recoveriesTable(evaluation: Evaluation, choice: SampleChoice = {}): Table {
  requireEvaluation(evaluation, "recoveriesTable");
  const recoveries = ofSamples(judgedRecoveries(evaluation), choice, evaluation.results);
  const { simulated } = evaluation.provenance;
  const wide = sideBySide(recoveries, (recovery) => recovery.standard);
  if (wide) {
    const rows = wide.lines.map(({ first, cells }) => [
      first.standard,
      first.role,
      ...cells.map((cell) => cell && recoveryCell(cell)),
      distinct(cells.flatMap((cell) => (cell && recoveryLimit(cell)) || [])).join("; "),
    ]);
    const marks = STATUSES.filter((status) => status !== "pass" && recoveries.some((one) => one.status === status));
    const notes = marks.length ? [marks.map((status) => STATUS_WORDS[status]).join(", ")] : [];
    const columns = ["Standard", "Role", ...wide.samples, "Limit"];
    return withoutEmptyColumns(tableOfRows(columns, rows, { title: "Recoveries (%)", simulated, notes }));
  }
  const samples = distinct(recoveries.map((recovery) => recovery.sample));
  const rows = recoveries.map((recovery) => [
    samples.length === 1 ? null : recovery.sample,
    recovery.standard,
    recovery.role,
    recovery.reference,
    recoveryCell({ ...recovery, status: undefined }),
    recoveryLimit(recovery),
    recovery.status,
  ]);
  const columns = ["Sample", "Standard", "Role", "Measured against", "Recovery (%)", "Limit", "Status"];
  const title = samples.length === 1 ? `Recoveries in ${samples[0]}` : "Recoveries";
  return withoutEmptyColumns(tableOfRows(columns, rows, { title, simulated }));
}
