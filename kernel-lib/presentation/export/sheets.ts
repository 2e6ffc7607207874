/** An evaluation as flat tables of unrounded numbers, for CSV and Excel. */
import type { Evaluation } from "../../quantification/evaluation";

export type SheetCell = string | number | null | undefined;

export interface Sheet {
  name: string;
  columns: string[];
  rows: SheetCell[][];
}

type Columns<Row> = Record<string, (row: Row) => SheetCell>;

function joined(items: readonly string[] | undefined): string {
  return items?.join("; ") ?? "";
}

export function sheetsOf({ results, recoveries, teq, checks, calibrations, provenance }: Evaluation): Sheet[] {
  function sheet<Row>(name: string, rows: readonly Row[], own: Columns<Row>): Sheet {
    const columns = provenance.simulated ? { ...own, data: () => "simulated" } : own;
    const readers = Object.values<(row: Row) => SheetCell>(columns);
    return { name, columns: Object.keys(columns), rows: rows.map((row) => readers.map((read) => read(row))) };
  }
  const points = calibrations.flatMap((calibration) => calibration.points.map((point) => ({ calibration, point })));
  return [
    sheet("results", results, {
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
    }),
    sheet("teq", teq, {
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
    }),
    sheet("recoveries", recoveries, {
      sample: (recovery) => recovery.sample,
      standard: (recovery) => recovery.standard,
      role: (recovery) => recovery.role,
      reference: (recovery) => recovery.reference,
      "recovery (%)": (recovery) => recovery.percent,
    }),
    sheet("checks", checks, {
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
    }),
    sheet("calibration", points, {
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
    }),
  ];
}
