/** What was required of the method, and what it missed. */
import { distinct } from "../../collections";
import { subjectName } from "../../validation/matrices";
import type { ValidationStudy } from "../../validation/study";
import type { Table } from "../tables/table";
import { STATUSES, withUnit, worstStatus } from "../text/words";
import { studySummaryTable } from "./figure-tables";
import { observedText, requireStudy, sourceOf, studyTable } from "./study-cells";

/** Each criterion with its source, and how often it was met. */
export function studyCriteriaTable(study: ValidationStudy): Table {
  requireStudy(study);
  const rows = Object.entries(study.criteria).map(([id, rule]) => {
    const checks = study.checks.filter((check) => check.rule === id);
    const met = checks.filter(({ status }) => status === "pass").length;
    const limits = [...new Set(checks.map(({ limit }) => limit))];
    return [
      rule.title,
      id,
      limits.join(" or "),
      sourceOf(rule),
      `${met} of ${checks.length}`,
      worstStatus(checks.map(({ status }) => status)),
    ];
  });
  const laws = new Set(study.analytes.flatMap(({ legalLimit }) => legalLimit?.source ?? []));
  return studyTable(
    study,
    "Criteria",
    ["Criterion", "Name", "Limit", "Source", "Met", "Status"],
    rows,
    [...laws].map(
      (law) =>
        `Legal limit of ${distinct(study.analytes.flatMap(({ analyte, legalLimit }) => (legalLimit?.source === law ? analyte : []))).join("; ")}: ${law}.`,
    ),
  );
}

/** The checks that did not pass, the worst first. */
export function studyProblemsTable(study: ValidationStudy): Table {
  const rows = study.checks
    .filter(({ status }) => status !== "pass")
    .sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status))
    .map((check) => {
      const observed = observedText(check);
      const { status, subject, matrix, sample, rule, unit, limit, message } = check;
      return [
        status,
        subjectName({ analyte: subject, matrix }),
        `${study.criteria[rule].title}${sample ? `, at ${sample}` : ""}`,
        observed && withUnit(observed, unit),
        limit,
        message,
      ];
    });
  return studyTable(study, "What did not pass", ["Status", "Analyte", "Criterion", "Found", "Limit", "Remark"], rows);
}

/** Each remark once, with the analytes that it concerns. */
export function studyRemarks(study: ValidationStudy): string[] {
  const remarks = new Set(study.analytes.flatMap((each) => each.remarks));
  return [...remarks].map((remark) => {
    const names = study.analytes.filter((each) => each.remarks.includes(remark)).map(subjectName);
    return `${names.length === study.analytes.length && names.length > 1 ? "All analytes" : names.join("; ")}: ${remark}`;
  });
}

/** How `show` presents a study. */
export function studyOverview(study: ValidationStudy): Table[] {
  const summary = studySummaryTable(study);
  const { excluded, provenance } = study;
  const leftOut = [
    ...(excluded.length > 0 ? [`Rows excluded: ${excluded.length}. The report lists them with their reasons.`] : []),
    ...provenance.notes.map(({ place, message }) => `On reading${place ? ` ${place}` : ""}: ${message}`),
  ];
  summary.notes = [...(summary.notes ?? []), ...studyRemarks(study), ...leftOut];
  return study.verdict === "pass" ? [summary] : [summary, { ...studyProblemsTable(study), maxRows: 40 }];
}
