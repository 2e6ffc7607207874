/**
 * A batch folder whose peaks come from raw files and a `targets` table. The calibration runs are integrated first, and
 * what they show of each compound helps to find it in the others.
 */
import { basename, dirname } from "node:path";
import { compoundName } from "../../chemistry/find-compound";
import { integratePlans, joinPeaks } from "../../chromatography/integrate-plans";
import { learnFrom } from "../../chromatography/sequence";
import type { Learnt, Plan, RunIntegration } from "../../chromatography/target";
import { InputError } from "../../input-error";
import type { Batch, Decision, Injection, Peak, Source } from "../../quantification/batch";
import { NOT_RECORDED } from "../../quantification/rules/unrecorded";
import type { ReadOptions } from "../options";
import { quote, Reading } from "../reading";
import { loadRun } from "./load-run";
import { reportProgress } from "../../progress";
import { fileOf, rawFilesOf } from "./raw-folder";
import type { RawJob, RawOutcome } from "./raw-job";
import { outcomesOf } from "./raw-outcomes";
import { readPlans } from "./raw-plans";

export { rawBatchProblem, targetsIn } from "./raw-folder";

interface Sequence {
  plans: Plan[];
  decisions: readonly Decision[];
  options: ReadOptions;
  /** The injections that have a file. */
  paths: Map<Injection, string>;
}

const isCalibration = ({ type }: Injection): boolean => type === "calibration";

/** Whether an injection, or one compound in it, does not count. */
function isExcluded({ injection, details }: Injection, decisions: readonly Decision[], compound?: string): boolean {
  const holds = (one: Decision): boolean => !one.compound || compoundName(one.compound) === compound;
  return (
    !/^(|no|false|0)$/i.test(String(details?.exclude ?? "").trim()) ||
    decisions.some((one) => one.action === "exclude" && one.injection === injection && holds(one))
  );
}

/** An excluded injection may lack its file, or have one that was broken off. For any other that ends the reading. */
function passOver(error: InputError, injection: Injection, decisions: readonly Decision[], reading: Reading): void {
  if (!isExcluded(injection, decisions)) throw error;
  const place = `injection ${quote(injection.injection)}`;
  reading.skipped({ file: error.file, place }, `It is excluded, and was not integrated. ${error.problem}`);
}

function pathsOf(
  folder: string,
  injections: Injection[],
  decisions: readonly Decision[],
  reading: Reading,
): Sequence["paths"] {
  const files = rawFilesOf(folder);
  const paths = new Map<Injection, string>();
  for (const injection of injections) {
    const path = fileOf(injection, files, folder);
    if (path instanceof InputError) passOver(path, injection, decisions, reading);
    else paths.set(injection, path);
  }
  const used = new Set([...paths.values()].flatMap((path) => [path, dirname(path)]));
  for (const path of files.filter((file) => !used.has(file))) {
    reading.skipped({ file: basename(path) }, "No injection has this file.");
  }
  return paths;
}

/** A job holds only its own manual limits, so that a decision on one injection leaves the others in the cache. */
function jobOf({ plans, options, paths }: Sequence, injection: Injection, learnt?: Map<string, Learnt>): RawJob {
  const own = plans.map((plan) => ({
    ...plan,
    manual: plan.manual.filter((row) => row.injection === injection.injection),
    ...(isCalibration(injection) ? { isPresent: true } : { learnt: learnt?.get(plan.compound) }),
  }));
  return { path: paths.get(injection)!, injection: injection.injection, plans: own, options };
}

type Outcomes = Map<Injection, RawOutcome | InputError>;

/** The runs that show what each compound looks like. With an earlier calibration, those are the checks. */
function teachersOf({ paths }: Sequence): Injection[] {
  const all = [...paths.keys()];
  return all.filter(all.some(isCalibration) ? isCalibration : ({ type }) => type === "check");
}

function calibrate(sequence: Sequence, onEach?: () => void): { outcomes: Outcomes; learnt: Map<string, Learnt> } {
  const injections = teachersOf(sequence);
  const jobs = injections.map((injection) => jobOf(sequence, injection));
  const outcomes: Outcomes = new Map(outcomesOf(jobs, onEach).map((outcome, index) => [injections[index], outcome]));
  const sightings = [...outcomes].flatMap(([injection, outcome]) =>
    outcome instanceof InputError
      ? []
      : outcome.sightings.filter(({ compound }) => !isExcluded(injection, sequence.decisions, compound)),
  );
  return { outcomes, learnt: learnFrom(sightings) };
}

function integrateAll(sequence: Sequence): Outcomes {
  let done = 0;
  const report = (): void => reportProgress(`Integrating: ${done++} of ${sequence.paths.size} raw files done ...`);
  try {
    report();
    const { outcomes, learnt } = calibrate(sequence, report);
    const others = [...sequence.paths.keys()].filter((injection) => !outcomes.has(injection));
    const jobs = others.map((injection) => jobOf(sequence, injection, learnt));
    outcomesOf(jobs, report).forEach((outcome, index) => outcomes.set(others[index], outcome));
    return outcomes;
  } finally {
    reportProgress("");
  }
}

/**
 * Integrates the targets in each injection's raw file. Notes go to `reading`.
 * @returns also the injections, with the date and the `sample name` of their files where they have none of their own,
 * and with the targets that were `not recorded`
 */
export function loadRawPeaks(
  folder: string,
  injections: Injection[],
  reading = new Reading(),
  decisions: readonly Decision[] = [],
): { peaks: Peak[]; sources: Source[]; simulated: boolean; injections: Injection[] } {
  const { table, plans, sources } = readPlans(folder, injections, decisions, reading);
  const paths = pathsOf(folder, injections, decisions, reading);
  const outcomes = integrateAll({ plans, decisions, options: reading.options, paths });

  const runs: RawOutcome[] = [];
  const firstWith = new Map<string, string>();
  const described = injections.map((injection): Injection => {
    const outcome = outcomes.get(injection);
    if (outcome instanceof InputError) passOver(outcome, injection, decisions, reading);
    if (!outcome || outcome instanceof InputError) return injection;
    runs.push(outcome);
    const twin = firstWith.get(outcome.source.sha256);
    if (twin === undefined) firstWith.set(outcome.source.sha256, injection.injection);
    else {
      const message = `${quote(injection.injection)} has the same recording as ${quote(twin)}. Check their files.`;
      reading.guessed({ file: outcome.source.name }, message);
    }
    for (const { kind, file, message } of outcome.notes) {
      // What a whole series of runs leaves out is said once.
      if (kind === "skipped")
        reading.skipped({ file: table, place: `injection ${quote(injection.injection)}` }, message);
      else reading.guessed({ file }, message);
    }
    const { date, sample } = outcome;
    const sought = new Set(outcome.peaks.map(({ compound }) => compound));
    const unrecorded = plans.flatMap(({ compound }) => (sought.has(compound) ? [] : compound)).join("; ");
    const details = {
      ...(sample && { "sample name": sample }),
      ...injection.details,
      ...(unrecorded && { [NOT_RECORDED]: unrecorded }),
    };
    const hasDetails = Object.keys(details).length > 0;
    return { ...injection, ...(date && !injection.date && { date }), ...(hasDetails && { details }) };
  });
  return {
    peaks: joinPeaks(runs, injections),
    sources: [...sources, ...runs.map((run) => run.source)],
    simulated: runs.some((run) => run.simulated),
    injections: described,
  };
}

const notInBatch = (folder: string, problem: string): InputError =>
  new InputError({ file: basename(folder), problem, remedy: "Use the names of the batch's peaks." });

/** One injection of a raw batch, with its traces, limits and baselines exactly as the batch used them. */
export function injectionInBatch(
  folder: string,
  { injections, decisions = [] }: Pick<Batch, "injections" | "decisions">,
  name: string,
  options: ReadOptions = {},
): RunIntegration {
  const reading = new Reading(options);
  const { plans } = readPlans(folder, injections, decisions, reading);
  const sequence = { plans, decisions, options, paths: pathsOf(folder, injections, decisions, reading) };
  const injection = [...sequence.paths.keys()].find((one) => one.injection === name);
  if (!injection) throw notInBatch(folder, `There is no injection ${quote(name)} with a raw file.`);
  const learnt = teachersOf(sequence).includes(injection) ? undefined : calibrate(sequence).learnt;
  const job = jobOf(sequence, injection, learnt);
  return integratePlans(loadRun(job.path, options), job.plans, name);
}

/** One compound of {@link injectionInBatch}, followed by the standard that it was located by. */
export function integrationInBatch(
  folder: string,
  batch: Pick<Batch, "injections" | "decisions">,
  { injection: name, compound }: { injection: string; compound: string },
  options: ReadOptions = {},
): RunIntegration {
  const whole = injectionInBatch(folder, batch, name, options);
  const own = whole.ions.find((ion) => ion.compound === compoundName(compound));
  if (!own) throw notInBatch(folder, `${quote(compound)} was not looked for in ${quote(name)}.`);
  const only = <Item extends { compound: string }>(items: Item[]): Item[] =>
    [own.compound, own.reference].flatMap((wanted) => items.filter((item) => item.compound === wanted));
  const notes = whole.notes.filter(({ message }) => message.startsWith(`${own.compound}, m/z`));
  return { ...whole, ions: only(whole.ions), peaks: only(whole.peaks), notes };
}
