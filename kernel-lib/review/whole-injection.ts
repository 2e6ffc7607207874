import { statSync } from "node:fs";
import { basename } from "node:path";
import { compoundName } from "../chemistry/find-compound";
import { integratePlans } from "../chromatography/integrate-plans";
import { learnFrom } from "../chromatography/sequence";
import type { Learnt, RunIntegration } from "../chromatography/target";
import { InputError } from "../input-error";
import type { ReadOptions } from "../loaders/options";
import { loadRun } from "../loaders/raw/load-run";
import { fileOf, rawFilesOf, targetsIn } from "../loaders/raw/raw-folder";
import type { RawJob } from "../loaders/raw/raw-job";
import { outcomesOf } from "../loaders/raw/raw-outcomes";
import { readPlans } from "../loaders/raw/raw-plans";
import { quote, Reading } from "../loaders/reading";
import type { Batch, Injection } from "../quantification/batch";
import { reasonIn } from "../quantification/sequence/decisions";

export const isRawFolder = (path: string): boolean =>
  Boolean(statSync(path, { throwIfNoEntry: false })?.isDirectory()) && targetsIn(path).length > 0;

/** As `integrationInBatch`, for all compounds at once. */
export function integrationOfInjection(
  folder: string,
  { injections, decisions = [] }: Batch,
  name: string,
  options: ReadOptions,
): RunIntegration {
  const [{ plans }, files] = [readPlans(folder, injections, decisions, new Reading(options)), rawFilesOf(folder)];
  const jobsOf = (one: Injection, learnt?: Map<string, Learnt>): RawJob[] => {
    const path = fileOf(one, files, folder);
    const own = plans.map((plan) => ({
      ...plan,
      manual: plan.manual.filter((row) => row.injection === one.injection),
      ...(one.type === "calibration" ? { isPresent: true } : { learnt: learnt?.get(plan.compound) }),
    }));
    return path instanceof InputError ? [] : [{ path, injection: one.injection, plans: own, options }];
  };
  const standards = injections
    .filter(({ type, details }) => type === "calibration" && !reasonIn(details?.exclude))
    .flatMap((one) => jobsOf(one));
  const sightings = outcomesOf(standards).flatMap((outcome, index) => {
    const excluded = decisions.filter(
      (one) => one.action === "exclude" && one.injection === standards[index].injection,
    );
    const counts = (compound: string): boolean =>
      excluded.every((one) => one.compound && compoundName(one.compound) !== compound);
    return outcome instanceof InputError ? [] : outcome.sightings.filter(({ compound }) => counts(compound));
  });
  const [job] = injections.filter((one) => one.injection === name).flatMap((one) => jobsOf(one, learnFrom(sightings)));
  if (job) return integratePlans(loadRun(job.path, options), job.plans, name);
  const problem = `There is no raw file of ${quote(name)} here.`;
  throw new InputError({ file: basename(folder), problem, remedy: "Review the batch that it belongs to." });
}
