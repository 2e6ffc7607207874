import { InputError } from "../input-error";
import type { Peak } from "../quantification/batch";
import { checkRun } from "./arguments";
import { compareWithStandards, type HumpRow } from "./hump";
import { integrateHumpIon, integrateSingle, integrateTotal } from "./integrate-ions";
import { locateTargets } from "./locate-targets";
import { withManualLimits } from "./manual-integration";
import { isomerRatio } from "./molecular-ions";
import { notesOf, peakRow } from "./peak-rows";
import type { Run } from "./run";
import { type SurveyedPlan, surveyRun } from "./run-survey";
import type { IonIntegration, Plan, RunIntegration } from "./target";

/** Integrates every planned target in one run. */
export function integratePlans(run: Run, plans: Plan[], injection: string): RunIntegration {
  checkRun(run);
  const file = run.source?.name ?? run.name;
  const survey = surveyRun(run, plans);
  if (survey.plans.length === 0) {
    throw new InputError({
      file,
      problem: `None of the targets was recorded in this run. ${survey.unrecorded[0]}`,
      remedy: "Check the ions of the targets, and that their times are in minutes.",
    });
  }
  const { located, shift } = locateTargets(survey);

  function automatic(plan: SurveyedPlan): IonIntegration[] {
    if (plan.kind === "hump") return plan.ions.map((ion) => integrateHumpIon(plan, ion));
    if (plan.kind === "peak")
      return integrateSingle(
        located.find((target) => target.plan === plan)!,
        survey.width,
      );
    const [first, second] = plan.ions;
    const ratio = second && !first.precursorMz ? isomerRatio(plan.compound, first.mz, second.mz) : undefined;
    return integrateTotal(plan, shift, survey.width, ratio);
  }
  const compounds = survey.plans.map((plan) => {
    try {
      return withManualLimits(plan, automatic(plan), injection);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const remedy = error.place ? error.remedy : 'Correct its "from" and "to" in the targets, in minutes.';
      throw new InputError({ file, place: error.place ?? `target "${plan.compound}"`, problem: error.problem, remedy });
    }
  });

  const ions = compounds.flat();
  return {
    injection,
    ...(run.simulated && { simulated: true }),
    peaks: compounds.flatMap((own) => own.map((ion, index) => peakRow(injection, ion, index === 0))),
    ions,
    notes: [
      ...survey.unrecorded.map((message) => ({ kind: "skipped" as const, file, message })),
      ...notesOf(ions, file),
    ],
  };
}

/** What is kept of a run's integration once its traces are let go. */
export type IntegratedRows = Pick<RunIntegration, "peaks"> & { ions: Pick<IonIntegration, "profile">[] };

/** The rows of several runs, with each hump compared with those of the calibration injections. */
export function joinPeaks(runs: IntegratedRows[], calibrations: Set<string>): Peak[] {
  const humps = new Map<Peak, HumpRow>();
  for (const { peaks, ions } of runs) {
    peaks.forEach((row, index) => {
      const { profile } = ions[index];
      if (profile) humps.set(row, { row, profile, isStandard: calibrations.has(row.injection) });
    });
  }
  const all = [...humps.values()];
  return runs
    .flatMap((run) => run.peaks)
    .map((row) => {
      const hump = humps.get(row);
      return hump ? { ...row, details: { ...row.details, ...compareWithStandards(hump, all) } } : row;
    });
}
