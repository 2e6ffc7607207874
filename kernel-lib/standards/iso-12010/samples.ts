/** All samples and blanks of a batch. A fault in one becomes its failed check, and the others go on. */
import { type Analysis, analysesOf, faultIn } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Finding } from "../../quantification/method";
import { notEvaluated } from "../../quantification/quantify";
import type { BatchCalibration } from "./calibration";
import { humpsOf, ratiosOf, SCCP } from "./humps";
import { predict } from "./regression";
import type { Context, RuleId } from "./rules";
import { evaluateSample, isBlank, NOMINAL_LITRES, type SampleOutcome, UNIT } from "./sample";
import { answerIn, isCleanUpTest } from "./solutions";
import { checkSpike } from "./spikes";

function checkSuspendedMatter({ judge }: Context, analysis: Analysis): void {
  const place = { sample: analysis.sample, subject: "suspended matter" };
  const work = (): void => {
    const observed = numberDetail(analysis, "suspended matter", "mg/l", { min: 0 });
    const outcome = answerIn(analysis, "filtered")
      ? { status: "pass" as const, message: "The sample was filtered and the filter extracted." }
      : { advice: 'Filter such a sample, extract the filter too, and enter yes in the column "filtered".' };
    judge.check("suspended-matter", { ...place, observed, ...outcome });
  };
  judge.attempt(place, work, () => undefined);
}

/** A solvent blank has no internal standard to go by, so it is compared with the calibration's mean area. */
function checkSolventBlank({ judge, settings }: Context, calibration: BatchCalibration, analysis: Analysis): void {
  const place = { sample: analysis.sample, subject: SCCP };
  const work = (): void => {
    const ratios = ratiosOf(humpsOf(analysis), calibration.standardArea);
    const inVial = predict(calibration.regressions[calibration.pair], ratios);
    judge.check("blank", {
      ...place,
      observed: inVial === undefined ? undefined : (inVial * (settings.finalVolume as number)) / NOMINAL_LITRES,
      message: `As if it were an extract of ${settings.finalVolume} ml from ${NOMINAL_LITRES} l of water.`,
      needs: "rows of SCCP at the quantifying ions, with empty areas if there are no humps",
    });
  };
  judge.attempt(place, work, () => undefined);
}

/** Results are read without the rest of the report, so they must say themselves what casts doubt on them all. */
const BATCH_DOUBTS: [rules: RuleId[], remark: string][] = [
  [
    ["calibration-mixtures", "calibration-solutions", "ion-patterns", "regression-coefficient", "control-deviation"],
    "The calibration did not pass its checks.",
  ],
  [["blank"], "A blank of this batch is above its limit, and was not subtracted."],
];

function addBatchRemarks({ judge }: Context, results: Finding[]): void {
  const problems = judge.checks.filter(({ status }) => status === "warning" || status === "fail");
  const missed = new Set(problems.map(({ rule }) => rule));
  const remarks = BATCH_DOUBTS.filter(([rules]) => rules.some((rule) => missed.has(rule))).map(([, remark]) => remark);
  if (remarks.length === 0) return;
  for (const result of results.filter((each) => !isBlank(each) && each.state !== "not-evaluated")) {
    result.remarks = [...(result.remarks ?? []), ...remarks];
  }
}

export function evaluateSamples(context: Context, calibration: BatchCalibration): SampleOutcome[] {
  const { batch, judge } = context;
  const waters = analysesOf(batch, ["sample", "spiked", "blank", "field blank"]).filter((one) => !isCleanUpTest(one));
  const bySample = new Map<string, Analysis[]>();
  for (const analysis of waters) {
    const injections = bySample.get(analysis.sample);
    if (injections) injections.push(analysis);
    else bySample.set(analysis.sample, [analysis]);
  }

  const outcomes = [...bySample].map(([sample, [analysis, second]]) => {
    const work = (): SampleOutcome => {
      if (!second) return evaluateSample(context, calibration, analysis);
      const problem = `It belongs to the sample "${sample}", as "${analysis.injection}" does.`;
      throw faultIn(second, "injections", problem, "ISO 12010 has no fractions: give each its own sample name.");
    };
    const outcome = judge.attempt({ sample, subject: SCCP }, work, (reason) => ({
      result: notEvaluated(analysis, SCCP, UNIT, reason),
    }));
    if (!isBlank(analysis)) checkSuspendedMatter(context, analysis);
    return outcome;
  });

  const results = new Map(outcomes.map(({ result }) => [result.sample, result]));
  for (const analysis of waters) if (analysis.type === "spiked") checkSpike(context, analysis, results);
  for (const analysis of analysesOf(batch, ["solvent blank"])) checkSolventBlank(context, calibration, analysis);
  if (!waters.some(isBlank)) judge.check("blank", { sample: null, subject: SCCP, observed: undefined });
  addBatchRemarks(context, [...results.values()]);
  return outcomes;
}
