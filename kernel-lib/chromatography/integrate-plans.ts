import { groupBy } from "../collections";
import { InputError } from "../input-error";
import type { Details, Injection, Note, Peak } from "../quantification/batch";
import { checkRun } from "./arguments";
import { markCountedTwice } from "./fused-targets";
import { compareWithStandards, type HumpRow } from "./hump";
import { integrateHumpIon, integrateSingle, integrateTotal } from "./integrate-ions";
import { locateTargets } from "./locate-targets";
import { withManualLimits } from "./manual-integration";
import { isomerRatio } from "./molecular-ions";
import { notesOf, peakRow } from "./peak-rows";
import type { Run } from "./run";
import { type SurveyedPlan, surveyRun } from "./run-survey";
import { isSaturated } from "./saturation";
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
    const target = located.find((one) => one.plan === plan);
    if (target) return integrateSingle(target, located, survey.width);
    const [first, second] = plan.ions;
    const ratio = second && !first.precursorMz ? isomerRatio(plan.compound, first.mz, second.mz) : undefined;
    return integrateTotal(plan, shift, survey.width, ratio);
  }
  const compounds = survey.plans.map((plan) => {
    try {
      return withManualLimits(plan, automatic(plan), injection).map((ion, index) => marked(ion, plan, index, run));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const remedy = error.place
        ? error.remedy
        : 'Correct its "from" and "to" in the targets or the decisions, in minutes.';
      throw new InputError({ file, place: error.place ?? `target "${plan.compound}"`, problem: error.problem, remedy });
    }
  });

  const ions = compounds.flat();
  const quantifiers = compounds.map(([first]) => first).filter((ion) => ion.kind === "peak" && ion.peaks.length > 0);
  markCountedTwice(quantifiers);
  for (const { trace, peaks, details } of quantifiers) {
    const neighbour = quantifiers.find(
      (other) => other.trace === trace && other.peaks[0].apex === peaks[0].neighbourApex,
    );
    if (neighbour) details.neighbour = neighbour.compound;
  }
  return {
    injection,
    ...(run.simulated && { simulated: true }),
    peaks: compounds.flatMap((own) => own.map((ion, index) => peakRow(injection, ion, index === 0))),
    ions,
    notes: [
      ...survey.unrecorded.map((message) => ({ kind: "skipped" as const, file, message })),
      ...acquisitionNotes(run, ions, file),
      ...notesOf(ions, file),
    ],
  };
}

/** Where a run has both selected ions and a full scan, the choice between them is said. */
function acquisitionNotes({ traces }: Run, ions: IonIntegration[], file: string): Note[] {
  if (new Set(traces.filter(({ mz }) => mz !== null).map(({ extracted }) => !extracted)).size < 2) return [];
  const scanned = [...new Set(ions.filter((ion) => ion.acquisition === "full scan").map((ion) => ion.compound))];
  const which = ions.every((ion) => ion.acquisition === "full scan")
    ? "every target"
    : scanned.join("; ") || "no target";
  return [
    { kind: "guessed", file, message: `The run has selected ions and a full scan. The scan was used for ${which}.` },
  ];
}

/** What holds for an ion however its limits were found. */
function marked(ion: IonIntegration, plan: SurveyedPlan, index: number, run: Run): IonIntegration {
  const { ions, toConfirm, hasOwnIons, lacking } = plan;
  const unseen = index === 0 && hasOwnIons && lacking.length > 0 && `its ion ${lacking.join(", ")} was not recorded`;
  const unconfirmed = index === 0 && toConfirm && `its target has yet to be confirmed (${toConfirm})`;
  const doubt = [ion.doubt, unseen, unconfirmed].filter(Boolean).join("; ");
  return {
    ...ion,
    ...(doubt && { doubt }),
    ...(ion.peaks.some((peak) => isSaturated(ion.trace, peak, run.ceiling)) && { saturated: true }),
    acquisition: ions[index].acquisition,
  };
}

/** What is kept of a run's integration once its traces are let go. */
export type IntegratedRows = Pick<RunIntegration, "peaks"> & {
  ions: Pick<IonIntegration, "profile" | "acquisition">[];
};

/**
 * The rows of a batch's runs. Each hump is compared with those of the calibration injections. In calibration and check
 * injections `first rt` and `last rt` define a group's window, so there they hold the window of the targets: such a
 * solution need not contain the first and the last isomer.
 */
export function joinPeaks(runs: IntegratedRows[], injections: Injection[]): Peak[] {
  const types = new Map(injections.map(({ injection, type }) => [injection, type]));
  const humps = new Map<Peak, HumpRow>();
  for (const { peaks, ions } of runs) {
    peaks.forEach((row, index) => {
      const { profile } = ions[index];
      if (profile) humps.set(row, { row, profile, isStandard: types.get(row.injection) === "calibration" });
    });
  }
  const allHumps = [...humps.values()];
  function evidenceFor(row: Peak): Details | undefined {
    if (humps.has(row)) return compareWithStandards(humps.get(row)!, allHumps);
    const { "window from": first, "window to": last } = row.details ?? {};
    const definesWindow = first !== undefined && ["calibration", "check"].includes(types.get(row.injection)!);
    return definesWindow ? { "first rt": first, "last rt": last } : undefined;
  }
  // Selected ions and a full scan respond differently, so one cannot calibrate the other.
  const rows = runs.flatMap(({ peaks, ions }) => peaks.map((row, index) => ({ row, by: ions[index].acquisition })));
  const calibrations = groupBy(
    rows.filter(({ row }) => types.get(row.injection) === "calibration"),
    ({ row }) => row.compound,
  );
  return rows.map(({ row, by }) => {
    const evidence = evidenceFor(row);
    const other = calibrations.get(row.compound)?.find((one) => one.by !== by);
    const mismatch = other && `It was recorded by ${by}, but in ${other.row.injection} by ${other.by}.`;
    return {
      ...row,
      ...(mismatch && { doubt: [row.doubt, mismatch].filter(Boolean).join(" ") }),
      ...(evidence && { details: { ...row.details, ...evidence } }),
    };
  });
}
