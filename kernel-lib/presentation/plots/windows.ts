import { InputError } from "../../input-error";
import type { Evaluation } from "../../quantification/evaluation";
import { distinct } from "../../collections";
import { chooseChecks, rangesOf, WHOLE_BATCH } from "../evaluation/checks-tables";
import { isOwnLimit, OWN_LIMIT } from "../evaluation/missed";
import { judgedRecoveries, type JudgedRecovery } from "../evaluation/recoveries-table";
import { notAmong, ofSamples, requireEvaluation } from "../evaluation/selection";
import type { Figure } from "../figures/figure";
import { count } from "../text/numbers";
import { listOf, titleWithUnit } from "../text/words";
import { windowFigure, type WindowOptions } from "./window-figure";

export interface RuleOptions extends WindowOptions {
  /** A rule's id, as `checkSummaryTable` lists it. */
  rule?: string;
  /** What is observed, for the axis. */
  valueLabel?: string;
  /** Default: when the values span a factor of 1,000 or more. */
  log?: boolean;
}

/** The recoveries of the labelled or internal standards against their limits. */
export function plotRecoveries(evaluation: Evaluation, options: WindowOptions = {}): Figure {
  requireEvaluation(evaluation, "plotRecoveries");
  return recoveriesFigure(ofSamples(judgedRecoveries(evaluation), options, evaluation.results), {
    simulated: evaluation.provenance.simulated,
    ...options,
  });
}

/** Our own window is drawn only where the method has none. */
export function recoveriesFigure(recoveries: readonly JudgedRecovery[], options: WindowOptions = {}): Figure {
  const limited = new Set(recoveries.flatMap(({ standard, checks }) => (checks.every(isOwnLimit) ? [] : standard)));
  const hasOnlyOurs = ({ standard, checks }: JudgedRecovery): boolean => checks.length > 0 && !limited.has(standard);
  const points = recoveries.map((recovery) => {
    const { sample, standard, percent, checks, status } = recovery;
    const drawn = hasOnlyOurs(recovery) ? checks : checks.filter((check) => !isOwnLimit(check));
    return { sample, subject: standard, value: percent, ranges: drawn.flatMap(rangesOf), status };
  });
  if (points.length === 0) {
    const remedy =
      "A recovery needs a standard that is added just before injection. See show(problemsTable(evaluation)).";
    throw new InputError({ problem: "There are no recoveries to plot.", remedy });
  }
  const ours = distinct(recoveries.filter(hasOnlyOurs).map(({ standard }) => standard));
  const notes = [
    ours.length > 0 && `${OWN_LIMIT}${recoveries.every(hasOnlyOurs) ? "" : ` for ${listOf(ours, 2)}`}`,
    recoveries.some(({ missed }) => missed.length > 0) && "also marked: standards that missed another check",
  ];
  return windowFigure(points, options, { title: "Recoveries", valueLabel: "Recovery (%)", notes, log: false });
}

/**
 * What one rule observed, against its limits.
 * @example plotRule(evaluation, { rule: "signal-to-noise" })
 */
export function plotRule(evaluation: Evaluation, options: RuleOptions = {}): Figure {
  requireEvaluation(evaluation, "plotRule");
  const { rule, sample, samples, log } = options;
  if (rule === undefined) throw notAmong("rule", rule, distinct(evaluation.checks.map((check) => check.rule)));
  const checks = chooseChecks(evaluation, { rule, sample, samples });
  const unit = checks.find((check) => check.observed !== null)?.unit;
  const plotted = checks.filter((check) => check.observed !== null && check.unit === unit);
  if (plotted.length === 0) {
    const remedy = checks[0]?.message ?? "Choose another rule or other samples.";
    throw new InputError({ problem: `The rule "${rule}" has no observed values to plot.`, remedy });
  }
  // The first sample may lack compounds, so the order of the checks is not that of the method.
  const order = distinct([
    ...evaluation.results.map((result) => result.analyte),
    ...evaluation.recoveries.map((recovery) => recovery.standard),
  ]);
  const place = new Map(order.map((compound, index) => [compound, index]));
  plotted.sort((a, b) => (place.get(a.subject) ?? order.length) - (place.get(b.subject) ?? order.length));
  const points = plotted.map((check) => {
    const { sample, subject, observed, status } = check;
    return { sample: sample ?? WHOLE_BATCH, subject, value: observed!, ranges: rangesOf(check), status };
  });
  const leftOut = checks.length - plotted.length;
  const notes = [
    isOwnLimit(plotted[0]) ? OWN_LIMIT : `${plotted[0].standard}, ${plotted[0].clause.replace(/^\d/, "clause $&")}`,
    leftOut > 0 && `${count(leftOut, "check")} without a value on this axis`,
  ];
  const wording = {
    title: evaluation.rules[rule] ?? rule,
    valueLabel: titleWithUnit(options.valueLabel ?? "Observed", unit),
    notes,
    log,
  };
  return windowFigure(points, { simulated: evaluation.provenance.simulated, ...options }, wording);
}

/** The ion ratios, or the relative ion intensities, against the window that identifies a compound. */
export function plotIonRatios(evaluation: Evaluation, options: RuleOptions = {}): Figure {
  requireEvaluation(evaluation, "plotIonRatios");
  const checked = new Set(evaluation.checks.map((check) => check.rule));
  const rule =
    options.rule ?? Object.keys(evaluation.rules).find((id) => checked.has(id) && /ion-(ratio|intens)/.test(id));
  if (rule === undefined) {
    const remedy = "Choose another rule with plotRule; checkSummaryTable lists them.";
    throw new InputError({ problem: "No ion ratio was checked in this evaluation.", remedy });
  }
  return plotRule(evaluation, {
    title: "Ion ratios",
    valueLabel: "Deviation from the expected value",
    ...options,
    rule,
  });
}
