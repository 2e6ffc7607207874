/** Precision and outlier tests as tables. */
import type { Anova } from "../../statistics/precision/anova";
import type { MandelStatistics } from "../../statistics/precision/mandel";
import type { OutlierStatus, OutlierTest } from "../../statistics/precision/outlier-tests";
import type { ParallelPrecision } from "../../statistics/precision/parallel";
import type { IntermediatePrecision, Precision } from "../../statistics/precision/precision";
import type { PrecisionTableRow } from "../../statistics/precision/precision-table";
import { groupBy } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count, formatBeside, formatNumber } from "../text/numbers";
import { listOf } from "../text/words";
import { probabilityText, warningNotes } from "./statistics-views";

const MARKS = { accepted: "pass", straggler: "warning", outlier: "fail" };

function finding(status: OutlierStatus | null): unknown {
  return status && { status: MARKS[status], text: status };
}

function screeningNotes({ flags, removed }: Pick<Precision, "flags" | "removed">): string[] {
  return [
    ...removed.map(({ group, reason }) => `Group ${group} removed: ${reason.replace(/\.$/, "")}.`),
    ...flags
      .filter(({ groups }) => !groups.every((group) => removed.some((one) => one.group === group)))
      .map(({ groups, status, test }) => `Group ${listOf(groups)} kept: ${status} (${test}).`),
  ];
}

export function precisionSummary(result: Precision | IntermediatePrecision): Table {
  const overall =
    "reproducibilitySd" in result
      ? ["Reproducibility", result.reproducibilitySd, result.reproducibilityCv, result.reproducibilityLimit]
      : ["Intermediate precision", result.intermediateSd, result.intermediateCv];
  const rows = [
    ["Repeatability", result.repeatabilitySd, result.repeatabilityCv, result.repeatabilityLimit],
    ["Between groups", result.betweenSd],
    overall,
  ];
  const design = `Mean ${formatNumber(result.mean)}, from ${count(result.resultCount, "result")} in ${count(result.groupCount, "group")}.`;
  const notes = [design, ...screeningNotes(result), ...warningNotes(result.warnings)];
  return tableOfRows(["", "SD", "CV (%)", "Limit for two results"], rows, {
    title: `Precision: ${result.definition}`,
    digits: 3,
    notes,
  });
}

export function precisionLevelsTable(levels: readonly PrecisionTableRow[]): Table {
  const columns = [
    "",
    "Groups",
    "Results",
    "Outliers (%)",
    "Mean",
    "Assigned",
    "Recovery (%)",
    "Reproducibility SD",
    "Reproducibility CV (%)",
    "Repeatability SD",
    "Repeatability CV (%)",
  ];
  const rows = levels.map((row) => [
    row.name,
    row.l,
    row.n,
    row.o,
    row.mean,
    row.assigned,
    row.recovery,
    row.reproducibilitySd,
    row.reproducibilityCv,
    row.repeatabilitySd,
    row.repeatabilityCv,
  ]);
  const findings = levels.flatMap((row) => screeningNotes(row).map((note) => ({ note, level: row.name })));
  const notes = [...groupBy(findings, ({ note }) => note)].map(
    ([note, own]) => `${listOf(own.map(({ level }) => level))}: ${note}`,
  );
  const digits = { ...Object.fromEntries(columns.map((column) => [column, 3])), Mean: 4, Assigned: 4 };
  return withoutEmptyColumns(tableOfRows(columns, rows, { title: "Precision", digits, notes }));
}

export function parallelTable({ definition, sets, mean, sd, rsd, degreesOfFreedom }: ParallelPrecision): Table {
  const rows = sets.map((set) => [set.group, set.count, set.mean, set.sd, set.rsd]);
  const pooled = ["All, pooled", sets.reduce((total, set) => total + set.count, 0), mean, sd, rsd];
  const notes = [`The pooled SD has ${count(degreesOfFreedom, "degree")} of freedom.`];
  const options = { title: `Precision: ${definition}`, digits: { SD: 3, "RSD (%)": 3 }, notes };
  return tableOfRows(["Set", "Results", "Mean", "SD", "RSD (%)"], [...rows, pooled], options);
}

export function anovaTable({ between, within, f, pValue }: Anova): Table {
  const rows = [
    ["Between groups", between.sumOfSquares, between.degreesOfFreedom, between.meanSquare, f, probabilityText(pValue)],
    ["Within groups", within.sumOfSquares, within.degreesOfFreedom, within.meanSquare],
  ];
  return tableOfRows(["Source", "Sum of squares", "Degrees of freedom", "Mean square", "F", "p-value"], rows, {
    title: "Analysis of variance",
  });
}

export function outlierTable(tests: readonly OutlierTest[]): Table {
  const rows = tests.map(({ test, groups, statistic, critical, status }) => [
    test,
    listOf(groups),
    formatBeside(statistic, [critical.straggler, critical.outlier], 4),
    critical.straggler,
    critical.outlier,
    finding(status),
  ]);
  return tableOfRows(["Test", "Group", "Statistic", "Critical at 5 %", "Critical at 1 %", "Finding"], rows);
}

export function mandelTable({ cells, hCritical, kCritical }: MandelStatistics): Table {
  const rows = cells.map(({ group, h, hStatus, k, kStatus }) => [group, h, finding(hStatus), k, finding(kStatus)]);
  const lines = ({ straggler, outlier }: typeof hCritical): string =>
    `${formatNumber(straggler, 3)} and ${formatNumber(outlier, 3)}`;
  const notes = [`Indicator lines at 5 % and 1 %: ${lines(hCritical)} for h; ${lines(kCritical)} for k.`];
  return tableOfRows(["Group", "h", "Mean", "k", "Scatter"], rows, { title: "Mandel's h and k", digits: 3, notes });
}
