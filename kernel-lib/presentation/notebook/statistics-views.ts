/** The results of `statistics/` as tables. */
import type { Calibration } from "../../statistics/calibration/calibration";
import type { ModelComparison } from "../../statistics/calibration/compare-models";
import type { InversePrediction } from "../../statistics/calibration/inverse-predict";
import type { FTest } from "../../statistics/calibration/tests";
import type { ControlChart } from "../../statistics/control-chart";
import type { LeastSquaresResult } from "../../statistics/least-squares";
import type { Trueness } from "../../statistics/trueness";
import type { MeasurementUncertainty } from "../../statistics/uncertainty";
import { distinct } from "../../collections";
import { curveText } from "../evaluation/calibration-table";
import { LIMIT_NAMES, type NamedLimits } from "../plots/limits";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count, formatNumber } from "../text/numbers";

export function warningNotes(warnings: readonly string[] = []): string[] {
  return distinct(warnings).map((warning) => `▲ ${warning}`);
}

/** A probability needs no more than two digits, and none when it is tiny. */
export function probabilityText(probability: number | null): string | null {
  return probability === null ? null : probability < 0.0001 ? "< 0.0001" : formatNumber(probability, 2);
}

/** Enough digits to tell it from 1. */
function rSquaredText(rSquared: number): string {
  return formatNumber(rSquared, Math.min(8, Math.max(4, 2 - Math.ceil(Math.log10(Math.abs(1 - rSquared) || 1)))));
}

function level(alpha: number): string {
  return `${formatNumber(100 * (1 - alpha))} %`;
}

export function fitTable(fit: Calibration): Table {
  const names = fit.coefficients.length === 1 ? ["Slope"] : ["Intercept", "Slope", "Curvature"];
  const rows = [
    ...fit.coefficients.map((coefficient, index) => [names[index], coefficient, fit.standardErrors[index]]),
    [fit.weighting === "none" ? "Residual SD" : "Residual SD at weight 1", fit.residualSd],
    ["Method SD, in the unit of x", fit.methodSd],
    ["Method CV (%)", fit.methodCv],
    ["R²", rSquaredText(fit.rSquared)],
  ];
  const design = `${count(fit.points.length, "point")} at ${count(fit.levels.length, "level")}`;
  const summary = `${curveText(fit)}, from ${design}, ${formatNumber(fit.range.min)} to ${formatNumber(fit.range.max)}.`;
  return tableOfRows(["", "Value", "Standard error"], rows, {
    title: `Calibration: ${fit.definition}`,
    digits: { "Standard error": 3 },
    notes: [summary, ...warningNotes(fit.warnings)],
  });
}

export function regressionTable(fit: LeastSquaresResult & { terms?: string[]; rSquared?: number }): Table {
  const rows = fit.coefficients.map((coefficient, at) => [
    fit.terms?.[at] ?? `Coefficient ${at + 1}`,
    coefficient,
    fit.standardErrors[at],
  ]);
  const explained = fit.rSquared === undefined ? "" : `, R² ${rSquaredText(fit.rSquared)}`;
  const notes = [
    `Residual SD ${formatNumber(fit.residualSd)} with ${count(fit.degreesOfFreedom, "degree")} of freedom${explained}.`,
  ];
  return tableOfRows(["Term", "Value", "Standard error"], rows, {
    title: "Least-squares fit",
    digits: { "Standard error": 3 },
    notes,
  });
}

/** Of an inverse prediction or a standard addition. */
export function amountTable(
  amount: Pick<InversePrediction, "value" | "standardError" | "halfWidth" | "alpha" | "definition" | "warnings">,
): Table {
  const { value, standardError, halfWidth, alpha, definition, warnings } = amount;
  const columns = ["Amount", "Standard error", `Half width, ${level(alpha)}`, "From", "To"];
  const rows = [[value, standardError, halfWidth, value - halfWidth, value + halfWidth]];
  return tableOfRows(columns, rows, {
    title: `Amount with its confidence interval (${definition})`,
    notes: warningNotes(warnings),
  });
}

export function testsTable(tests: readonly FTest[]): Table {
  const rows = tests.map(({ test, f, critical, alpha, degreesOfFreedom, pValue, conclusion }) => [
    test,
    f,
    critical,
    alpha,
    degreesOfFreedom,
    probabilityText(pValue),
    conclusion,
  ]);
  return tableOfRows(["Test", "F", "Critical F", "α", "Degrees of freedom", "p-value", "Conclusion"], rows);
}

export function modelsTable({ candidates, reasons, skipped, acceptable }: ModelComparison): Table {
  const choice = acceptable ? { status: "pass", text: "preferred" } : { status: "warning", text: "the least bad" };
  const rows = candidates.map(({ definition, rSquared, worstErrorPercent, lackOfFitPValue, preferred }) => [
    definition,
    rSquaredText(rSquared),
    worstErrorPercent,
    probabilityText(lackOfFitPValue),
    preferred ? choice : "",
  ]);
  const columns = ["Model", "R²", "Worst error of a level (%)", "Lack of fit, p-value", "Choice"];
  return withoutEmptyColumns(
    tableOfRows(columns, rows, { title: "Calibration models compared", digits: 3, notes: [...reasons, ...skipped] }),
  );
}

export function limitsTable(limits: readonly NamedLimits[]): Table {
  const rows = limits.map(({ name, definition, decision, detection, quantification }) => [
    name ?? definition,
    decision,
    detection,
    quantification,
  ]);
  const notes = warningNotes(limits.flatMap(({ warnings }) => warnings));
  return withoutEmptyColumns(
    tableOfRows(["Definition", ...Object.values(LIMIT_NAMES)], rows, { title: "Limits", digits: 3, notes }),
  );
}

export function truenessTable(result: Trueness): Table {
  const { mean, reference, recovery, bias, halfWidth, pValue, alpha, significant, definition } = result;
  const columns = ["Mean", "Reference", "Recovery (%)", "Bias", `Half width, ${level(alpha)}`, "p-value"];
  const notes = [`The bias is ${significant ? "" : "not "}significant at α = ${formatNumber(alpha)}.`];
  return tableOfRows(columns, [[mean, reference, recovery, bias, halfWidth, probabilityText(pValue)]], {
    title: `Trueness: ${definition}`,
    notes,
  });
}

export function uncertaintyTable(result: MeasurementUncertainty): Table {
  const rows = [
    ["Within-laboratory reproducibility", result.reproducibility],
    ["Bias", result.biasUncertainty],
    ["Combined standard uncertainty", result.combined],
    [`Expanded uncertainty, k = ${formatNumber(result.coverageFactor)}`, result.expanded],
  ];
  return tableOfRows(["Component", "Uncertainty"], rows, {
    title: `Measurement uncertainty: ${result.definition}`,
    digits: 3,
  });
}

export function controlTables({
  centre,
  sd,
  warningLimits,
  actionLimits,
  points,
  violations,
  inControl,
  warnings,
}: ControlChart): Table[] {
  const between = ({ lower, upper }: typeof actionLimits): string => `${formatNumber(lower)} to ${formatNumber(upper)}`;
  const state = inControl ? { status: "pass", text: "in control" } : { status: "fail", text: "out of control" };
  const lines = tableOfRows(
    ["Values", "Centre", "SD", "Warning limits", "Action limits", "State"],
    [[points.length, centre, sd, between(warningLimits), between(actionLimits), state]],
    { title: "Control chart", notes: warningNotes(warnings) },
  );
  const rows = violations.map(({ position, description }) => [position, points[position - 1].value, description]);
  return inControl
    ? [lines]
    : [lines, tableOfRows(["Number", "Value", "What happened"], rows, { title: "Rules broken" })];
}
