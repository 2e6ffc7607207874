/** ISO 28540:2011: 16 PAH in water by GC-MS. */
import { type Analysis, analysesOf, SAMPLE_TYPES } from "../../quantification/analysis";
import type { CompoundCalibration } from "../../quantification/evaluation";
import { bySample } from "../../quantification/fractions";
import type { Findings, Method } from "../../quantification/method";
import { createCalibrator } from "../../quantification/response-factors";
import { roundSignificant } from "../../statistics/rounding";
import { createAssignment } from "./assignment";
import { checkBlanks } from "./blanks";
import { createCalibrations } from "./calibration";
import { checkStandards } from "./check-standards";
import { membersOf, withCoelutions } from "./coelutions";
import { checkDailyLevels } from "./daily-levels";
import { EQUATIONS } from "./equations";
import { createIdentifier } from "./identification";
import { chooseQuantifier } from "./ions";
import { ownLimits } from "./reporting-limit";
import { checkResolution } from "./resolution";
import { analytesIn, standardRoles } from "./roles";
import { roundPahResult } from "./rounding";
import { RULES, SETTINGS } from "./rules";
import { evaluateSample, type Sample, type SampleWork } from "./sample";
import { checkSpikedWater } from "./spiked-water";
import { statementsOn } from "./statements";
import { ANALYTES } from "./tables";
import { isBlank, statesVolume, UNIT, VOLUME_COLUMNS } from "./water";
import { type Context, remembered, type Work } from "./work";

function prepare(context: Context, extracts: readonly Analysis[]): SampleWork {
  const calibrationRuns = analysesOf(context.batch, ["calibration"]);
  const waters = extracts.filter((analysis) => !isBlank(analysis));
  const work: Work = {
    ...context,
    calibrationRuns,
    roles: standardRoles(context),
    ownLimits: ownLimits(context),
    calibrate: createCalibrator(context.batch, context.judge),
    quantifierOf: remembered((compound: string) => chooseQuantifier(calibrationRuns, compound)),
  };
  return {
    ...work,
    analytes: analytesIn(work),
    assignment: createAssignment(work),
    calibrations: createCalibrations(work),
    standardCalibrations: new Set(),
    identify: createIdentifier(work),
    hasVolumes: waters.length === 0 || waters.some(statesVolume),
  };
}

/** A batch of standards alone still has its calibration checked. */
function calibrateWithoutSamples({ analytes, calibrationRuns, judge, calibrations, assignment }: SampleWork): void {
  for (const analyte of analytes) {
    const run = calibrationRuns.find(({ amounts }) => amounts.get(analyte)?.amount);
    if (!run) continue;
    const calibrate = (): void => void calibrations.of(analyte, assignment.internalStandard(run, analyte));
    judge.attempt({ sample: null, subject: analyte }, calibrate, () => undefined);
  }
}

/** Three standards are meant to span the 16 PAH: with only some of those, fewer are a warning. */
function checkInternalStandards(
  { judge, assignment }: SampleWork,
  runs: readonly Analysis[],
  isPartial: boolean,
): void {
  const solutions = new Map(runs.filter(({ amounts }) => amounts.size > 0).map((run) => [run.solution, run]));
  const excuse = isPartial ? "The batch holds only some of the 16 PAH." : undefined;
  for (const [solution, run] of solutions) {
    const observed = assignment.added(run, "extraction").length;
    judge.check("internal-standards", { sample: null, subject: solution, observed, excuse });
  }
}

function dilutedWithPoorRecovery({ batch, judge }: Work, samples: readonly Sample[]): Set<Analysis> {
  const names = new Set(
    samples
      .filter(({ water }) => water && water.dilution > 1)
      .filter(({ recoveries }) => recoveries.some(({ percent }) => !judge.allows("recovery", percent)))
      .map(({ analysis }) => analysis.sample),
  );
  return new Set(batch.analyses.filter(({ sample }) => names.has(sample)));
}

function calculate(given: Context): Findings {
  const context = { ...given, batch: withCoelutions(given.batch) };
  // A solvent blank without standards has nothing to be measured against.
  const extracts = analysesOf(context.batch, SAMPLE_TYPES).filter(
    ({ type, amounts }) => type !== "solvent blank" || amounts.size > 0,
  );
  const work = prepare(context, extracts);
  const measured = new Set(work.analytes.flatMap(membersOf));
  const missing = ANALYTES.filter((name) => !measured.has(name));
  if (!work.hasVolumes) {
    const message = `Concentrations, reporting limits and the drinking-water limits need ${VOLUME_COLUMNS}.`;
    work.judge.flag({ sample: null, subject: "volume" }, "not-evaluated", message);
  }

  const samples = bySample(extracts).map((fractions) => evaluateSample(work, fractions));
  if (samples.length === 0) calibrateWithoutSamples(work);
  checkInternalStandards(work, extracts, missing.length > 0);
  checkResolution(work);
  checkDailyLevels(work);
  checkStandards(work, work.calibrations.used, dilutedWithPoorRecovery(work, samples));
  checkBlanks(work, samples);
  const tables = checkSpikedWater(work, samples);

  const ofAnalytes = work.calibrations.used.map(
    ({ compound, reference, unit, points, responseFactor, rsd, line }): CompoundCalibration => ({
      compound,
      reference,
      unit,
      points,
      responseFactor,
      rsd,
      ...(line && { line }),
    }),
  );
  return {
    results: samples.flatMap(({ results }) => results),
    recoveries: samples.flatMap(({ recoveries }) => recoveries),
    calibrations: [...ofAnalytes, ...work.standardCalibrations],
    missing,
    statements: statementsOn(work, samples),
    tables,
  };
}

/** ISO 28540:2011: 16 polycyclic aromatic hydrocarbons in water, by GC-MS with internal standards. */
export const iso28540: Method = {
  id: "iso-28540",
  standard: "ISO 28540",
  title: "ISO 28540:2011, polycyclic aromatic hydrocarbons in water by GC-MS",
  rules: RULES,
  equations: EQUATIONS,
  settings: SETTINGS,
  reportItems: [
    { clause: "15 b", title: "Identification of the sample", column: "description" },
    { clause: "15 c", title: "Sampling method", column: "sampling" },
    { clause: "15 c", title: "Preservation", column: "preservation" },
    { clause: "15 e", title: "Acquisition: single masses (SIM) or full scan", column: "acquisition" },
    { clause: "15 f", title: "Further operating details, and incidents", column: "incidents" },
  ],
  round: (value, { unit }) => (unit === UNIT ? roundPahResult(value) : roundSignificant(value, 2)),
  calculate,
};
