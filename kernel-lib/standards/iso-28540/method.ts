/** ISO 28540:2011: 16 PAH in water by GC-MS. */
import { groupBy, remembered } from "../../collections";
import { type Analysis, analysesOf, isBlank, SAMPLE_TYPES } from "../../quantification/analysis";
import type { Findings, Method } from "../../quantification/method";
import { checkCarryOver } from "../../quantification/rules/carry-over";
import { checkLastStandards } from "../../quantification/rules/standards";
import { roundSignificant } from "../../statistics/rounding";
import { createAssignment } from "./assignment";
import { checkBlanks } from "./blanks";
import { checkCalibrations, spreadRule } from "./calibration";
import { checkStandards } from "./check-standards";
import { membersOf, withCoelutions } from "./coelutions";
import { checkDrinkingWater, sumsIn } from "./drinking-water";
import { EQUATIONS } from "./equations";
import { chooseQuantifier } from "./ions";
import { ownLimits } from "./reporting-limit";
import { checkResolution } from "./resolution";
import { analytesIn, standardRoles } from "./roles";
import { roundPahResult } from "./rounding";
import { RULES, SETTINGS } from "./rules";
import { type MeasuredSample, measureSample, type SampleWork, settleSample } from "./sample";
import { checkSpikedWater } from "./spiked-water";
import { statementsOn } from "./statements";
import { ANALYTES } from "./tables";
import { statesVolume, UNIT, VOLUME_COLUMNS } from "./water";
import type { Context, Work } from "./work";

function prepare(context: Context, extracts: readonly Analysis[]): SampleWork {
  const calibrationRuns = analysesOf(context.batch, ["calibration"]);
  const waters = extracts.filter((analysis) => !isBlank(analysis));
  const work: Work = {
    ...context,
    calibrationRuns,
    roles: standardRoles(context),
    ownLimits: ownLimits(context),
    quantifierOf: remembered((compound: string) => chooseQuantifier(calibrationRuns, compound)),
  };
  return {
    ...work,
    analytes: analytesIn(work),
    assignment: createAssignment(work),
    lastStandards: new Map(),
    hasVolumes: waters.length === 0 || waters.some(statesVolume),
  };
}

/** Three standards are meant to span the 16 PAH: with only some of those, fewer are a warning. */
function checkInternalStandards(
  { judge, assignment }: SampleWork,
  runs: readonly Analysis[],
  isPartial: boolean,
): void {
  const excuse = isPartial ? "The batch holds only some of the 16 PAH." : undefined;
  for (const [solution, spiked] of groupBy(
    runs.filter(({ amounts }) => amounts.size > 0),
    (run) => run.solution,
  )) {
    const observed = assignment.added(spiked[0], "extraction").length;
    judge.check("internal-standards", { sample: null, subject: solution, in: spiked, observed, excuse });
  }
}

function dilutedWithPoorRecovery({ judge }: Work, samples: readonly MeasuredSample[]): Set<Analysis> {
  const isDoubtful = (analysis: Analysis, { recoveries }: MeasuredSample): boolean =>
    Number(analysis.details?.dilution) > 1 &&
    recoveries.some(({ injection, percent }) => injection === analysis.injection && !judge.allows("recovery", percent));
  return new Set(samples.flatMap((sample) => sample.injections.filter((analysis) => isDoubtful(analysis, sample))));
}

function calculate(context: Context): Findings {
  // A solvent blank without standards has nothing to be measured against.
  const extracts = context.sequence
    .samplesOf(SAMPLE_TYPES)
    .filter(([{ type, amounts }]) => type !== "solvent blank" || amounts.size > 0);
  const work = prepare(context, extracts.flat());
  const held = new Set(work.analytes.flatMap(membersOf));
  const missing = ANALYTES.filter((name) => !held.has(name));
  if (!work.hasVolumes) {
    const message = `Concentrations, reporting limits and the drinking-water limits need ${VOLUME_COLUMNS}.`;
    work.judge.flag({ sample: null, subject: "volume" }, "not-evaluated", message);
  }

  const measured = extracts.map((injections) => measureSample(work, injections));
  checkLastStandards(work, work.lastStandards);
  checkCalibrations(work);
  checkInternalStandards(work, extracts.flat(), missing.length > 0);
  checkResolution(work);
  checkStandards(work, dilutedWithPoorRecovery(work, measured));
  checkCarryOver(work, work.analytes);

  const samples = measured.map((sample) => settleSample(work, sample));
  const waters = samples.filter(
    ({ analysis, water, results }) => analysis.type === "sample" && water && results.length > 0,
  );
  checkBlanks(work, samples);
  const tables = checkSpikedWater(work, samples);
  for (const { results, water } of waters) checkDrinkingWater(work, results, water!.matrix);
  for (const { results } of waters) results.push(...sumsIn(results));

  const curves = groupBy(work.curves.listed(), ({ kind }) => kind);
  return {
    results: samples.flatMap(({ results }) => results),
    recoveries: samples.flatMap(({ recoveries }) => recoveries),
    calibrations: [...(curves.get("analyte") ?? []), ...(curves.get("standard") ?? [])].map(({ fitted }) => fitted),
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
  columns: ["volume", "full bottle", "empty bottle", "density", "suspended matter", "storage temperature"],
  complete: withCoelutions,
  spreadRule,
  round: (value, { unit }) => (unit === UNIT ? roundPahResult(value) : roundSignificant(value, 2)),
  calculate,
};
