import type { Equation, Evaluation, Recovery, Result, Step } from "../../quantification/evaluation";
import { distinct, isRecord } from "../../collections";
import { calibrationText } from "../evaluation/calibration-table";
import { missedRemarks, withMissed, type WithMissed } from "../evaluation/missed";
import { judgedRecoveries, recoveryLimit, type JudgedRecovery } from "../evaluation/recoveries-table";
import { remarksOf } from "../evaluation/results-table";
import { chooseCompound, notAmong, ofSamples, requireEvaluation } from "../evaluation/selection";
import { formatNumber } from "../text/numbers";
import { capitalised, STATUS_WORDS, withUnit } from "../text/words";

/** How one result came about: `show` it to see each equation with the sample's numbers in it. */
export interface Calculation {
  kind: "calculation";
  title: string;
  steps: Step[];
  equations: Record<string, Equation>;
  /** The outcome in words. */
  notes: string[];
  simulated?: boolean;
}

export function isCalculation(value: unknown): value is Calculation {
  return isRecord(value) && value.kind === "calculation";
}

export function resultCalculation(result: Result & WithMissed, equations: Record<string, Equation>): Calculation {
  const remarks = remarksOf(result);
  const reported = /\d/.test(result.reported) ? withUnit(result.reported, result.unit) : result.reported;
  const notes = [
    `Reported: ${reported}.`,
    result.status && `Status: ${STATUS_WORDS[result.status]}.`,
    remarks && capitalised(remarks).replace(/\.?$/, "."),
    result.reference &&
      `Measured against ${result.reference === "external" ? "an external standard" : result.reference}.`,
    result.injection && result.injection !== result.sample && `From the injection ${result.injection}.`,
    result.calibration && `Calibration: ${calibrationText(result.calibration, result.calibrationDate)}.`,
    result.state !== "quantified" && result.limitDefinition && `Limit: ${result.limitDefinition.replace(/\.$/, "")}.`,
  ].filter((note): note is string => Boolean(note));
  const title = `${result.analyte} in ${result.sample}`;
  return { kind: "calculation", title, steps: result.calculation, equations, notes };
}

export function recoveryCalculation(
  recovery: Recovery & Partial<JudgedRecovery>,
  equations: Record<string, Equation>,
): Calculation {
  const against = recovery.reference ? `, measured against ${recovery.reference}` : "";
  const { status, checks = [] } = recovery;
  const notes = [
    `Recovery: ${formatNumber(recovery.percent, 3)} %${against}.`,
    ...(checks.length > 0 ? [`Limit: ${recoveryLimit({ checks })}.`] : []),
    ...(status ? [`Status: ${STATUS_WORDS[status]}.`] : []),
    ...missedRemarks(recovery),
  ];
  const title = `Recovery of ${recovery.standard} in ${recovery.sample}`;
  return { kind: "calculation", title, steps: recovery.calculation, equations, notes };
}

/**
 * The calculation of one result or, where `analyte` names a labelled standard, of its recovery.
 * @example show(calculationOf(evaluation, { sample: "S-01", analyte: "2,3,7,8-TCDD" }))
 */
export function calculationOf(evaluation: Evaluation, choice: { sample?: string; analyte?: string } = {}): Calculation {
  requireEvaluation(evaluation, "calculationOf");
  const results = withMissed(evaluation, ofSamples(evaluation.results, choice, evaluation.recoveries));
  const recoveries = ofSamples(judgedRecoveries(evaluation), choice, evaluation.results);
  const samples = distinct([...results, ...recoveries].map((row) => row.sample));
  if (samples.length !== 1) throw notAmong("sample", choice.sample, samples);
  const analytes = results.map((result) => result.analyte);
  const standards = recoveries.map((recovery) => recovery.standard);
  const name = chooseCompound(choice.analyte, choice.analyte === undefined ? analytes : [...analytes, ...standards]);
  const calculation = analytes.includes(name)
    ? resultCalculation(results[analytes.indexOf(name)], evaluation.equations)
    : recoveryCalculation(recoveries[standards.indexOf(name)], evaluation.equations);
  return { ...calculation, simulated: evaluation.provenance.simulated };
}
