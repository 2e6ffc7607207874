/** A batch under EN 1948-3, step by step. */
import type { Scheme as TefScheme } from "../../chemistry/tef";
import { isBlank } from "../../quantification/analysis";
import type { CompoundCalibration } from "../../quantification/evaluation";
import type { Findings, MethodContext } from "../../quantification/method";
import { checkBlanksTaken } from "../../quantification/rules/blanks";
import { checkCarryOver } from "../../quantification/rules/carry-over";
import { checkFrequency } from "../../quantification/rules/controls";
import type { TeqOptions } from "../../quantification/teq-terms";
import { leastSquares } from "../../statistics/least-squares";
import { checkBlank, servingBlanks, statedMasses } from "../dioxins/blanks";
import { checkCalibrations, checkControlStandards } from "../dioxins/calibration";
import { analytesOf, flagUnusedCompounds } from "../dioxins/compounds";
import { findingsOf, volumesOf, volumeStatements } from "../dioxins/concentrations";
import { checkCalibratedRange, checkPeaks } from "../dioxins/peak-checks";
import {
  checkExtraction,
  checkSampling,
  checkSpikeAmounts,
  extractionRule,
  spikesOf,
  summedShareException,
} from "../dioxins/recoveries";
import { chooseReadings } from "../dioxins/repeats";
import { readSamples, samplesOf } from "../dioxins/samples";
import { checkSeparation } from "../dioxins/separation";
import { checkBlankAfterHighSample, checkDailyControl, checkMassResolution } from "../dioxins/sequence";
import { addHomologueTotals } from "../dioxins/sums";
import { PCDD_F_QUANTIFICATION } from "../dioxins/tables";
import { checkIsomerWindows } from "../dioxins/windows";
import { isFieldSample, type Sample, type SharedRule, startWork } from "../dioxins/work";
import { checkCorrections, gasVolume } from "./gas-volume";
import { checkDetectionLimits, checkEmissionLimit, checkMassRatios } from "./limits";
import { acceptsRetention, checkWindowDrift } from "./retention";
import type { OwnRule, StackWork } from "./rules";
import { SAMPLING } from "./tables";

const STATEMENTS = [
  "Blanks are reported and never subtracted. Results are not corrected for the recovery of the sampling standards.",
  "The reference conditions and the emission limit are those of Directive 2010/75/EU for waste incineration, not of the standard.",
  "The sampling standards' references and their minimum recovery are assumed, after ISO 16000-14: Table 3 and clauses 11 to 13 of EN 1948-3 were not available, and nothing in them is checked.",
];

/** The standard error of the slope in percent, for the unweighted line of response ratio on mass ratio. */
function slopeSpread({ points }: CompoundCalibration): number {
  const design = points.map(({ amountRatio }) => [1, amountRatio]);
  const { coefficients, standardErrors } = leastSquares(
    design,
    points.map(({ responseRatio }) => responseRatio),
  );
  return (100 * standardErrors[1]) / Math.abs(coefficients[1]);
}

function checkInstrument(work: StackWork): void {
  checkCalibrations(work, ({ fitted }, place, levels) => {
    work.judge.check("slope-spread", { ...place, observed: levels > 2 ? slopeSpread(fitted) : undefined });
  });
  checkControlStandards(work);
  checkDailyControl(work);
  checkMassResolution(work, { "7.1": 6000 });
}

function checkBlanks(work: StackWork, samples: readonly Sample[]): void {
  const stated = statedMasses(work, "lod");
  checkBlanksTaken(work, "field-blank", "field blank", "count");
  checkBlanksTaken(work, "extraction-blank-level", "blank", "gaps");
  for (const serving of servingBlanks(work, samples)) {
    const limits = { limits: new Map([...serving.achieved, ...stated]), limitName: "detection limit" };
    checkBlank(
      work,
      serving.blank.type === "blank" ? "extraction-blank-level" : "control-blank-level",
      serving,
      limits,
    );
  }
  checkFrequency(work, "extraction-blank-frequency", ({ type }) => type === "blank", { subject: "all", what: "blank" });
  checkBlankAfterHighSample(work, samples);
  checkCarryOver(work, analytesOf(work));
}

export function calculate(context: MethodContext<SharedRule | OwnRule>): Findings {
  const { settings } = context;
  const work: StackWork = startWork<OwnRule>(context, {
    families: ["pcdd", "pcdf"],
    quantification: PCDD_F_QUANTIFICATION,
    sampling: SAMPLING,
    recoveryStandards: [],
    heightUpTo: 0,
    acceptsRetention: (analysis, analyte) => acceptsRetention(work, analysis, analyte),
  });
  flagUnusedCompounds(work);
  const samples = samplesOf(work);
  const missing = readSamples(work, samples);
  const volumes = volumesOf(work, samples, (analysis) => gasVolume(work, analysis));
  checkCorrections(work, samples);
  for (const sample of samples) checkPeaks(work, sample);
  checkInstrument(work);

  const spiked = samples.flatMap((sample) => {
    chooseReadings(work, sample, volumes, "ng");
    checkCalibratedRange(work, sample);
    addHomologueTotals(work, sample);
    if (!isBlank(sample)) {
      checkSeparation(work, sample, "i-tef", (congener) => (congener === "2,3,7,8-TCDF" ? "valley-tcdf" : "valley"));
      checkIsomerWindows(work, sample);
      checkDetectionLimits(work, sample, volumes);
      checkMassRatios(work, sample);
    }
    const spikes = spikesOf(work, sample);
    for (const spike of spikes.filter(({ role }) => role === "extraction")) {
      checkExtraction(work, sample, extractionRule(spike.standard), spike, (missed) => [
        summedShareException(work, sample, spikes, missed),
      ]);
    }
    if (sample.type !== "blank") checkSampling(work, sample, spikes);
    return spikes;
  });
  checkSpikeAmounts(work, spiked);
  checkWindowDrift(work, samples);
  checkBlanks(work, samples);

  const results = findingsOf(work, samples, volumes, "ng");
  const empc = settings.empc as TeqOptions["empc"];
  const international = work.teq(results, { scheme: "i-tef", empc });
  // A WHO total would include the PCBs, which this standard does not measure.
  const who = work
    .teq(results, { scheme: settings.tefScheme as TefScheme, empc })
    .filter(({ group }) => group === "pcdd-f");
  const bySample = new Map(international.map((equivalent) => [equivalent.sample, equivalent]));
  for (const sample of samples.filter(isFieldSample)) checkEmissionLimit(work, sample, bySample.get(sample.name));
  const statements = [...volumeStatements(volumes), ...STATEMENTS];
  const recoveries = spiked.flatMap(({ recovery }) => recovery ?? []);
  return { results, recoveries, teq: [...international, ...who], missing, statements };
}
