import type { Check, Evaluation, Recovery, Status } from "../../quantification/evaluation";
import { distinct, groupBy, remembered } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { formatBeside } from "../text/numbers";
import { listOf, marksLegend, worstStatus } from "../text/words";
import { limitsOf } from "./checks-tables";
import { isOwnLimit, missedRemarks, OWN_LIMIT, ruleNames } from "./missed";
import { sideBySide } from "./results-table";
import { ofSamples, requireEvaluation, type SampleChoice } from "./selection";

export interface JudgedRecovery extends Recovery {
  /** The checks of this very recovery; none under a method without limits. */
  checks: Check[];
  /** The worst of those, and of the other checks of its two standards. */
  status?: Status;
  /** The rules of those other checks that did not pass. */
  missed: string[];
}

const isOfRecovery = remembered((rule: string) => /recover/i.test(rule));

/** Finds what else speaks against a recovery's standards: in its injection, its calibration, or a check that serves it. */
function otherProblems({ checks, sequence, injections }: Evaluation): (recovery: Recovery) => Check[] {
  const problems = checks.filter(({ status, rule }) => status !== "pass" && !isOfRecovery(rule));
  if (problems.length === 0) return () => [];
  const byPlace = groupBy(problems, ({ sample, subject }) => `${sample}\n${subject}`);
  const stretches = new Map(sequence.flatMap((stretch) => stretch.injections.map((name) => [name, stretch])));
  const sampleOf = new Map(injections.map(({ injection, sample = injection }) => [injection, sample]));
  const subjects = new Set<string | undefined>(problems.map(({ subject }) => subject));
  return ({ sample, injection = sample, standard, reference }) => {
    if (!subjects.has(standard) && !subjects.has(reference)) return [];
    const stretch = stretches.get(injection);
    const at = (place: string | null | undefined): Check[] =>
      [standard, reference].flatMap((subject) => byPlace.get(`${place}\n${subject}`) ?? []);
    return [
      ...at(sample).filter((check) => (check.injection ?? injection) === injection),
      ...at(null).filter(({ calibration }) => !calibration || !stretch || stretch.calibrations.includes(calibration)),
      ...(stretch?.checks ?? []).flatMap((check) => at(sampleOf.get(check))),
    ];
  };
}

export function judgedRecoveries(evaluation: Evaluation): JudgedRecovery[] {
  const bySample = groupBy(
    evaluation.checks.filter(({ rule }) => isOfRecovery(rule)),
    ({ sample }) => sample,
  );
  const othersOf = otherProblems(evaluation);
  return evaluation.recoveries.map((recovery) => {
    const checks = (bySample.get(recovery.sample) ?? []).filter(
      ({ subject, observed }) =>
        observed !== null && Math.abs(observed - recovery.percent) < 1e-6 && subject === recovery.standard,
    );
    const others = othersOf(recovery);
    const status = worstStatus([...checks, ...others].map((check) => check.status));
    return Object.assign({ checks, status, missed: ruleNames(others) }, recovery);
  });
}

/** All the rules behind a recovery's status. */
export function recoveryMissed({ checks, missed }: JudgedRecovery): string[] {
  return [...ruleNames(checks.filter(({ status }) => status !== "pass")), ...missed];
}

export function recoveryCell({ percent, checks, status }: JudgedRecovery): unknown {
  const text = formatBeside(percent, checks.flatMap(limitsOf));
  return status && status !== "pass" ? { status, text } : text;
}

/** Our own limit is named only where it was missed, or where the method has none. */
export function recoveryLimit({ checks: all }: Pick<JudgedRecovery, "checks">): string {
  const checks = all.every(isOwnLimit) ? all : all.filter((check) => !isOwnLimit(check) || check.status !== "pass");
  return distinct(checks.map((check) => (isOwnLimit(check) ? `${check.limit} (${OWN_LIMIT})` : check.limit))).join(
    "; ",
  );
}

/** Whether a standard was recovered in several injections of one sample. */
export function hasRepeats(recoveries: readonly Recovery[]): boolean {
  return new Set(recoveries.map(({ sample, standard }) => `${sample}\n${standard}`)).size < recoveries.length;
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
    const others = [...groupBy(recoveries, (one) => missedRemarks(one).join(""))].flatMap(([remark, own]) => {
      const [standards, samples] = [own.map((one) => one.standard), own.map((one) => one.sample)].map(distinct);
      return remark ? `${listOf(standards, 3)} in ${listOf(samples, 3)}. ${remark}` : [];
    });
    const notes = [marksLegend(recoveries.map(({ status }) => status)), ...others].filter(Boolean);
    const columns = ["Standard", "Role", ...wide.samples, "Limit"];
    return withoutEmptyColumns(tableOfRows(columns, rows, { title: "Recoveries (%)", simulated, notes }));
  }
  const samples = distinct(recoveries.map((recovery) => recovery.sample));
  const isRepeated = hasRepeats(recoveries);
  const rows = recoveries.map((recovery) => [
    samples.length === 1 ? null : recovery.sample,
    isRepeated ? recovery.injection : null,
    recovery.standard,
    recovery.role,
    recovery.reference,
    recoveryCell({ ...recovery, status: undefined }),
    recoveryLimit(recovery),
    recovery.status,
    missedRemarks(recovery).join(""),
  ]);
  const columns = [
    "Sample",
    "Injection",
    "Standard",
    "Role",
    "Measured against",
    "Recovery (%)",
    "Limit",
    "Status",
    "Remarks",
  ];
  const title = samples.length === 1 ? `Recoveries in ${samples[0]}` : "Recoveries";
  return withoutEmptyColumns(tableOfRows(columns, rows, { title, simulated }));
}
