/** The shared engine: takes a batch through a method to an evaluation. */
import { InputError } from "../input-error";
import { requireOptions } from "../statistics/arguments";
import { roundSignificant } from "../statistics/rounding";
import { version } from "../version";
import { indexBatch } from "./analysis";
import type { Batch } from "./batch";
import type { Evaluation, Override, Result } from "./evaluation";
import { createJudge, INPUT_RULE, mergeNotEvaluated, verdictOf } from "./judge";
import type { EvaluateOptions, Finding, Method } from "./method";
import { applyLimits, applySettings, createAssignments } from "./overrides";

/** The one place where a result is rounded. */
function withReportedText(finding: Finding, method: Method): Result {
  const { sample, analyte, state, value, limit, unit, ...rest } = finding;
  const round = (number: number): string => {
    if (Number.isFinite(number)) return method.round?.(number, finding) ?? roundSignificant(number, 3);
    const problem = `${analyte} comes out as ${number}.`;
    throw new InputError({ place: `sample "${sample}"`, problem, remedy: "Check its areas, amounts and volume." });
  };
  let reported: string;
  if (state === "not-evaluated") reported = "not evaluated";
  else if (state === "quantified") reported = round(value!);
  else if (state === "empc") reported = `≤ ${round(value!)} (EMPC)`;
  else if (limit !== null) reported = `< ${round(limit)}`;
  else reported = state === "below-loq" ? "< LOQ" : "not detected";
  return { sample, analyte, state, value, limit, unit, reported, ...rest };
}

export function applyMethod(batch: Batch, method: Method, options: EvaluateOptions = {}): Evaluation {
  requireOptions(options, ["limits", "references", "settings"], "evaluate");
  const overrides: Override[] = [];
  const rules = applyLimits(method, options, overrides);
  const settings = applySettings(method, options, overrides);
  const judge = createJudge(method.standard, rules);
  const indexed = indexBatch(batch, judge);
  const assignments = createAssignments(indexed, options, overrides);

  const findings = method.calculate({ batch: indexed, judge, settings, ...assignments });
  const results = findings.results.map((finding) => withReportedText(finding, method));
  const wholeBatch = { sample: null, subject: "batch" };
  if (results.length === 0) {
    judge.flag(
      wholeBatch,
      "warning",
      "There are no results: the batch has no samples, or none of the method's analytes.",
    );
  }
  if (!judge.checks.some((check) => check.rule === INPUT_RULE.id)) {
    judge.flag(wholeBatch, "pass", "No row is repeated, and no solution, amount or standard is missing.");
  }
  const checks = mergeNotEvaluated(judge.checks);
  const ruleTitles = Object.entries(rules).map(([id, rule]) => [id, rule.title]);
  return {
    formatVersion: 1,
    method: method.id,
    title: method.title,
    verdict: verdictOf(checks),
    results,
    recoveries: findings.recoveries ?? [],
    teq: findings.teq ?? [],
    checks,
    calibrations: findings.calibrations ?? [],
    missing: findings.missing ?? [],
    statements: findings.statements ?? [],
    overrides,
    tables: findings.tables ?? [],
    equations: structuredClone(method.equations),
    rules: Object.fromEntries([[INPUT_RULE.id, INPUT_RULE.title], ...ruleTitles]),
    reportItems: structuredClone([...method.reportItems]),
    injections: structuredClone(batch.injections),
    provenance: {
      software: `Tracebook ${version}`,
      batch: batch.name ?? "",
      simulated: batch.simulated === true,
      sources: batch.sources ?? [],
      notes: batch.notes ?? [],
      options: structuredClone({ ...options }),
    },
  };
}
