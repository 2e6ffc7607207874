/** All samples and blanks of a batch. A fault in one becomes its failed check, and the others go on. */
import { type Analysis, at, isBlank } from "../../quantification/analysis";
import { answerIn, numberDetail } from "../../quantification/details";
import { notEvaluated } from "../../quantification/finding";
import { checkBlanksTaken, placeOfBlank } from "../../quantification/rules/blanks";
import { solventBlanks } from "../../quantification/rules/carry-over";
import { checkWaterFigures } from "../../quantification/rules/figures";
import { checkLastStandards } from "../../quantification/rules/standards";
import type { BatchCalibration } from "./calibration";
import { humpsOf, ratiosOf, SCCP } from "./humps";
import { predict } from "./regression";
import type { Context } from "./rules";
import { evaluateSample, NOMINAL_LITRES, type SampleOutcome, UNIT } from "./sample";
import { isCleanUpTest } from "./solutions";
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
function checkSolventBlank(
  { judge, settings }: Context,
  calibration: BatchCalibration,
  analysis: Analysis,
  around: Analysis[],
): void {
  const place = { ...at(analysis, SCCP), in: around };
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

export function evaluateSamples(context: Context, calibrations: readonly BatchCalibration[]): SampleOutcome[] {
  const { sequence, judge } = context;
  const calibrationOf = (analysis: Analysis): BatchCalibration =>
    calibrations.find(({ source }) => source === sequence.calibrationOf(analysis, SCCP)) ?? calibrations[0];
  const waters = sequence
    .samplesOf(["sample", "spiked", "blank", "field blank"])
    .filter(([first]) => !isCleanUpTest(first));
  const measured = waters.map((injections) => {
    const repeats = injections.map((analysis) =>
      judge.attempt(
        at(analysis, SCCP),
        () => evaluateSample(context, calibrationOf(analysis), analysis),
        (reason): SampleOutcome => ({ finding: notEvaluated(analysis, SCCP, UNIT, reason) }),
      ),
    );
    checkWaterFigures(
      context,
      new Map(repeats.flatMap(({ litres }, index) => (litres ? [[injections[index], litres]] : []))),
    );
    if (!isBlank(injections[0])) checkSuspendedMatter(context, injections[0]);
    return repeats;
  });
  const unrecovered = measured
    .flat()
    .flatMap(({ finding: { basis }, recovery }) => (recovery ? [] : [[basis!.analysis, basis!.standards] as const]));
  checkLastStandards(context, new Map(unrecovered));
  for (const { blank, around } of solventBlanks(context)) {
    judge.attempt(
      at(blank, SCCP),
      () => checkSolventBlank(context, calibrationOf(blank), blank, around),
      () => undefined,
    );
  }

  const outcomes = measured.map((repeats) => context.choose(repeats, (outcome) => outcome));
  const byName = new Map(outcomes.map((outcome) => [outcome.finding.sample, outcome]));
  for (const { finding } of outcomes)
    if (finding.type === "spiked") checkSpike(context, finding.basis!.analysis, byName);
  checkBlanksTaken(context, "blank", "blank", "gaps", { subject: SCCP });
  for (const blank of [...sequence.blanks.keys()].filter(({ name }) => byName.has(name))) {
    const advice = "Find the source in reagents and glassware. The blank is not subtracted.";
    const observed = byName.get(blank.name)!.extracted;
    judge.check("blank", { ...placeOfBlank(context, blank, SCCP), observed, needs: "the blank's result", advice });
  }
  return outcomes;
}
