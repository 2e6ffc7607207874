/** A batch under ISO 16000-14, step by step. */
import type { Scheme as TefScheme } from "../../chemistry/tef";
import { isBlank } from "../../quantification/analysis";
import type { Observation } from "../../quantification/judge";
import type { Findings, MethodContext } from "../../quantification/method";
import { checkBlanksTaken } from "../../quantification/rules/blanks";
import { checkFrequency } from "../../quantification/rules/controls";
import type { TeqOptions } from "../../quantification/teq-terms";
import { meanOf } from "../../statistics/descriptive";
import { checkBlank, type ServingBlank, servingBlanks } from "../dioxins/blanks";
import { checkCalibrations, checkControlStandards } from "../dioxins/calibration";
import { flagUnusedCompounds, isPcb, roleOf } from "../dioxins/compounds";
import { findingsOf, volumesOf, volumeStatements } from "../dioxins/concentrations";
import { acceptsDelay } from "../dioxins/identification";
import { checkCalibratedRange, checkPeaks } from "../dioxins/peak-checks";
import { chooseReadings } from "../dioxins/repeats";
import { readSamples, samplesOf } from "../dioxins/samples";
import { checkSeparation } from "../dioxins/separation";
import { checkBlankAfterHighSample, checkDailyControl, checkMassResolution } from "../dioxins/sequence";
import { percentText } from "../dioxins/shares";
import { addHomologueTotals } from "../dioxins/sums";
import { PCDD_F_QUANTIFICATION } from "../dioxins/tables";
import { checkIsomerWindows } from "../dioxins/windows";
import { type Sample, type SharedRule, startWork } from "../dioxins/work";
import { airVolume, checkEnteredFigures } from "./conditions";
import { checkExperiments, linkExperiments, parallelPrecision } from "./experiments";
import { addMarkerSums } from "./markers";
import { applyQuantificationLimits, checkQuantificationLimits } from "./quantification-limits";
import { checkRecoveries } from "./recoveries";
import type { IndoorWork, OwnRule } from "./rules";
import { checkSolventBlanks } from "./solvent-blanks";
import { PCB_QUANTIFICATION, PCB_RECOVERY_STANDARDS, PCB_SAMPLING, PCDD_F_SAMPLING } from "./tables";

function valleyRule({ settings }: IndoorWork, congener: string): SharedRule | OwnRule | undefined {
  if (isPcb(congener)) return congener === "PCB 126" ? "valley-pcb-126" : undefined;
  if (settings.column === "polar") return congener === "2,3,7,8-TCDF" ? "valley-tcdf" : "valley";
  return congener === "2,3,7,8-TCDF" || congener === "1,2,3,7,8-PeCDD" ? "valley-non-polar" : "valley";
}

/** Annex F sets the limit of the daily check on the PCBs' average, where 8.2 d sets it on each compound. */
function averageExcuse(work: IndoorWork, deviations: readonly Observation[]): (compound: string) => string | undefined {
  const natives = deviations.filter(({ subject }) => isPcb(subject) && !roleOf(work, subject));
  const average = natives.length > 0 ? meanOf(natives.map(({ observed }) => Math.abs(observed!))) : Infinity;
  const isMet = Number.isFinite(average) && work.judge.allows("calibration-check", average);
  const excuse = `Outside the limit of 8.2 d, but the PCBs deviate by ${percentText(average)} on average, inside that of Annex F.`;
  return (compound) => (isMet && isPcb(compound) ? excuse : undefined);
}

function checkInstrument(work: IndoorWork): void {
  checkCalibrations(work, ({ fitted }, place, levels) => {
    work.judge.check("response-factor-spread", { ...place, observed: levels > 1 ? fitted.rsd : undefined });
  });
  checkControlStandards(work, (deviations) => averageExcuse(work, deviations));
  checkDailyControl(work);
  checkMassResolution(work, { "6.8": 6000, "8.5.1": 5000 });
  checkEnteredFigures(work);
}

/** @param limits for each blank, the LOQ of its samples */
function checkBlanks(
  work: IndoorWork,
  samples: readonly Sample[],
  limits: ReadonlyMap<ServingBlank, Map<string, number>>,
): void {
  for (const rule of ["blank-level", "blank-below-samples"]) checkBlanksTaken(work, rule, "blank", "gaps");
  checkBlanksTaken(work, "field-blank", "field blank", "count");
  for (const [serving, own] of limits) {
    const isAnalytical = serving.blank.type === "blank";
    // Clause 8.3 covers every congener, the marker PCBs included; 9.2 c only the toxic ones.
    const congeners = [...serving.sample.readings.values()].filter(({ sum }) => !sum);
    checkBlank(
      work,
      isAnalytical ? "blank-level" : "field-blank-level",
      serving,
      { limits: own, limitName: "LOQ" },
      congeners,
    );
    if (isAnalytical) checkBlank(work, "blank-below-samples", serving);
  }
  checkBlankAfterHighSample(work, samples);
  checkSolventBlanks(work);
  checkFrequency(work, "solvent-blank-frequency", ({ type }) => type === "solvent blank", {
    subject: "all",
    what: "solvent blank",
  });
}

export function calculate(context: MethodContext<SharedRule | OwnRule>): Findings {
  const { settings } = context;
  const work: IndoorWork = startWork<OwnRule>(context, {
    families: ["pcdd", "pcdf", "pcb"],
    quantification: { ...PCDD_F_QUANTIFICATION, ...PCB_QUANTIFICATION },
    sampling: { ...PCDD_F_SAMPLING, ...PCB_SAMPLING[settings.pcbSamplingTable === "Table B.1" ? "B.1" : "6"] },
    recoveryStandards: PCB_RECOVERY_STANDARDS,
    heightUpTo: settings.heightUpTo as number,
    acceptsRetention: (analysis, analyte) => acceptsDelay(context, analysis, analyte),
  });
  const scheme = settings.tefScheme as TefScheme;
  flagUnusedCompounds(work);
  const samples = samplesOf(work);
  const experiments = linkExperiments(work, samples);
  const missing = readSamples(work, samples);
  const volumes = volumesOf(work, samples, (analysis) => airVolume(work, analysis));
  const massUnit = String(settings.unit).slice(0, 2);
  for (const sample of samples) checkPeaks(work, sample);
  checkInstrument(work);
  for (const sample of samples) chooseReadings(work, sample, volumes, massUnit);
  const methodLimits = applyQuantificationLimits(work, samples, servingBlanks(work, samples));

  for (const sample of samples) {
    checkCalibratedRange(work, sample);
    addMarkerSums(sample);
    addHomologueTotals(work, sample);
    if (isBlank(sample) || sample.parent) continue;
    checkSeparation(work, sample, scheme, (congener) => valleyRule(work, congener));
    checkIsomerWindows(work, sample);
    checkQuantificationLimits(work, sample, volumes);
  }
  const recoveries = checkRecoveries(work, samples);
  checkBlanks(work, samples, methodLimits);
  checkExperiments(work, experiments);

  const results = findingsOf(work, samples, volumes, massUnit);
  const empc = settings.empc as TeqOptions["empc"];
  const equivalents = [...work.teq(results, { scheme, empc }), ...work.teq(results, { scheme: "i-tef", empc })];
  const untested =
    experiments.size === 0
      ? [
          "Breakthrough, second extraction and repeated clean-up (8.3) belong to method validation. This batch holds none of them.",
        ]
      : [];
  const statements = [
    ...volumeStatements(volumes),
    "Blanks are reported and never subtracted. Results are not corrected for the recovery of the sampling standards.",
    "A response is the sum of two ions, unless a result's remark or the check of the ions says otherwise.",
    ...(scheme === "who-2005"
      ? ["PCB 77 and PCB 81 have their WHO 2005 factors, which Table A.3 prints swapped."]
      : []),
    ...untested,
  ];
  const tables = parallelPrecision(work, samples, results, equivalents);
  return { results, recoveries, teq: equivalents, missing, statements, tables };
}
