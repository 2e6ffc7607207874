/** An evaluation as flat tables of unrounded numbers, for CSV and Excel. */
import type { Evaluation } from "../../quantification/evaluation";
import { chooseCalibrations } from "../evaluation/calibration-table";
import { missedRules } from "../evaluation/missed";
import { recoveryMissed, type JudgedRecovery } from "../evaluation/recoveries-table";

export type SheetCell = string | number | null | undefined;

export interface Sheet {
  name: string;
  columns: string[];
  rows: Iterable<SheetCell[]>;
}

/** Its rows are made as they are read, as often as they are read. */
export interface EvaluationSheet extends Sheet {
  isEmpty: boolean;
}

type Columns<Row> = Record<string, (row: Row) => SheetCell>;

function joined(items: readonly string[] | undefined): string {
  return items?.join("; ") ?? "";
}

/** Columns that came after the first release follow `data`, so that each earlier column keeps its place. */
function sheetMaker({ provenance }: Evaluation) {
  return <Row>(name: string, rows: readonly Row[], first: Columns<Row>, later: Columns<Row> = {}): EvaluationSheet => {
    const columns = { ...first, ...(provenance.simulated && { data: () => "simulated" }), ...later };
    const readers = Object.values<(row: Row) => SheetCell>(columns);
    function* cells(): Generator<SheetCell[]> {
      for (const row of rows) yield readers.map((read) => read(row));
    }
    return { name, columns: Object.keys(columns), rows: { [Symbol.iterator]: cells }, isEmpty: rows.length === 0 };
  };
}

/** The statements of conformity, the sequence, the repeats and the exclusions, which only the workbook has. */
export function sequenceSheets(evaluation: Evaluation): EvaluationSheet[] {
  const sheet = sheetMaker(evaluation);
  const served = evaluation.sequence.flatMap((stretch) =>
    stretch.injections.map((injection) => ({ ...stretch, injection })),
  );
  return [
    sheet("conformity", evaluation.conformity ?? [], {
      sample: (statement) => statement.sample,
      analyte: (statement) => statement.analyte,
      compared: (statement) => statement.value,
      bound: (statement) => statement.bound,
      "expanded uncertainty": (statement) => statement.uncertainty,
      limit: (statement) => statement.limit,
      unit: (statement) => statement.unit,
      source: (statement) => statement.source,
      "decision rule": (statement) => statement.rule,
      outcome: (statement) => statement.outcome,
      remarks: (statement) => statement.reason,
    }),
    sheet("sequence", served, {
      injection: (row) => row.injection,
      calibrations: (row) => joined(row.calibrations),
      checks: (row) => joined(row.checks),
      blanks: (row) => joined(row.blanks),
    }),
    sheet("repeats", evaluation.repeats, {
      sample: (repeat) => repeat.sample,
      analyte: (repeat) => repeat.analyte,
      injection: (repeat) => repeat.injection,
      reported: (repeat) => repeat.reported,
      unit: (repeat) => repeat.unit,
      status: (repeat) => repeat.status,
      used: (repeat) => (repeat.used ? "yes" : "no"),
      reason: (repeat) => repeat.reason,
    }),
    sheet("exclusions", evaluation.exclusions, {
      injection: (exclusion) => exclusion.injection,
      compound: (exclusion) => exclusion.compound,
      mz: (exclusion) => exclusion.mz,
      reason: (exclusion) => exclusion.reason,
      by: (exclusion) => exclusion.by,
      date: (exclusion) => exclusion.date,
    }),
  ];
}

export function checksSheet(evaluation: Evaluation, checks = evaluation.checks): EvaluationSheet {
  return sheetMaker(evaluation)(
    "checks",
    checks,
    {
      status: (check) => check.status,
      standard: (check) => check.standard,
      clause: (check) => check.clause,
      rule: (check) => check.rule,
      sample: (check) => check.sample,
      subject: (check) => check.subject,
      observed: (check) => check.observed,
      unit: (check) => check.unit,
      limit: (check) => check.limit,
      remarks: (check) => check.message,
    },
    { injection: (check) => check.injection, calibration: (check) => check.calibration },
  );
}

export function sheetsOf(evaluation: Evaluation, recoveries: readonly JudgedRecovery[]): EvaluationSheet[] {
  const { results, teq } = evaluation;
  const sheet = sheetMaker(evaluation);
  const points = chooseCalibrations(evaluation).flatMap((calibration) =>
    calibration.points.map((point) => ({ calibration, point })),
  );
  return [
    sheet(
      "results",
      results,
      {
        sample: (result) => result.sample,
        type: (result) => result.type,
        analyte: (result) => result.analyte,
        reported: (result) => result.reported,
        unit: (result) => result.unit,
        state: (result) => result.state,
        // An estimate below the limit has its own column, so that no sum over the values takes it in.
        value: (result) => (result.state === "below-loq" ? null : result.value),
        limit: (result) => result.limit,
        estimate: (result) => (result.state === "below-loq" ? result.value : null),
        "limit definition": (result) => result.limitDefinition,
        reference: (result) => result.reference,
        remarks: (result) => joined([...(result.qualifiers ?? []), ...(result.remarks ?? [])]),
      },
      {
        status: (result) => result.status,
        "missed rules": (result) => joined(missedRules(evaluation, result)),
        injection: (result) => result.injection,
        calibration: (result) => result.calibration,
        "calibration date": (result) => result.calibrationDate,
        "expanded uncertainty": (result) => result.uncertainty,
      },
    ),
    sheet(
      "teq",
      teq,
      {
        sample: (sum) => sum.sample,
        scheme: (sum) => sum.scheme,
        group: (sum) => sum.group,
        lower: (sum) => sum.lower,
        medium: (sum) => sum.medium,
        upper: (sum) => sum.upper,
        unit: (sum) => sum.unit,
        missing: (sum) => joined(sum.missing),
        "without limit": (sum) => joined(sum.withoutLimit),
        empc: (sum) => sum.empc,
        remarks: (sum) => joined(sum.remarks),
      },
      {
        status: (sum) => sum.status,
        "missed rules": (sum) => joined(missedRules(evaluation, sum)),
        "expanded uncertainty": (sum) => sum.uncertainty,
      },
    ),
    sheet(
      "recoveries",
      recoveries,
      {
        sample: (recovery) => recovery.sample,
        standard: (recovery) => recovery.standard,
        role: (recovery) => recovery.role,
        reference: (recovery) => recovery.reference,
        "recovery (%)": (recovery) => recovery.percent,
      },
      {
        status: (recovery) => recovery.status,
        "missed rules": (recovery) => joined(recoveryMissed(recovery)),
        injection: (recovery) => recovery.injection,
      },
    ),
    checksSheet(evaluation),
    sheet(
      "calibration",
      points,
      {
        compound: ({ calibration }) => calibration.compound,
        reference: ({ calibration }) => calibration.reference,
        injection: ({ point }) => point.injection,
        solution: ({ point }) => point.solution,
        amount: ({ point }) => point.amount,
        unit: ({ calibration }) => calibration.unit,
        "amount ratio": ({ point }) => point.amountRatio,
        "response ratio": ({ point }) => point.responseRatio,
        "response factor": ({ point }) => point.responseFactor,
        "mean response factor": ({ calibration }) => calibration.responseFactor,
        "rsd (%)": ({ calibration }) => calibration.rsd,
        slope: ({ calibration }) => calibration.line?.slope,
        intercept: ({ calibration }) => calibration.line?.intercept,
      },
      {
        curvature: ({ calibration }) => calibration.line?.curvature,
        model: ({ calibration }) => calibration.model,
        weighting: ({ calibration }) => calibration.weighting,
        "read-back (%)": ({ point }) => point.readBack,
        calibration: ({ calibration }) => calibration.calibration,
        "calibration date": ({ calibration }) => calibration.date,
        status: ({ calibration }) => calibration.status,
        "missed rules": ({ calibration }) => joined(calibration.missed),
      },
    ),
  ];
}
