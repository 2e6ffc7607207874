/** Gets the outcomes of a batch's jobs: from the cache where it has them, and otherwise from all cores. */
import { join, sep } from "node:path";
import { InputError } from "../../input-error";
import { packageFolder } from "../../package-folder";
import { sha256Of } from "./load-run";
import { openCache } from "./raw-cache";
import { readRawFiles } from "./raw-files";
import type { RawJob, RawOutcome } from "./raw-job";
import { runJobs } from "./raw-threads";

/** Beside a larger file than this, there may be no memory for a second. */
const MOST_BYTES_AT_ONCE = 2e8;

/** Run from its source, Tracebook has no built worker that is sure to be the same code: no threads, and no cache. */
function builtWorker(): string | undefined {
  const built = join(packageFolder(), "dist");
  return (__dirname + sep).startsWith(built + sep) ? join(built, "raw-worker.js") : undefined;
}

/** The outcome of each job, or why its file was refused. `onEach` is called as each becomes known. */
export function outcomesOf(jobs: RawJob[], onEach: () => void = () => undefined): (RawOutcome | InputError)[] {
  const worker = builtWorker();
  const cache = worker ? openCache(worker) : undefined;
  let largest = 0;
  const outcomes = jobs.map((job): RawOutcome | InputError | undefined => {
    if (!worker) return undefined;
    try {
      const files = readRawFiles(job.path);
      const kept = cache?.get(job, sha256Of(files));
      if (kept) onEach();
      else largest = Math.max(largest, ...files.map(({ bytes }) => bytes.length));
      return kept;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });

  const open = [...jobs.keys()].filter((index) => !outcomes[index]);
  const openJobs = open.map((index) => jobs[index]);
  runJobs(openJobs, largest > MOST_BYTES_AT_ONCE ? undefined : worker, (position, outcome) => {
    outcomes[open[position]] = outcome;
    if (!(outcome instanceof InputError)) cache?.set(openJobs[position], outcome);
    onEach();
  });
  if (open.length > 0) cache?.prune();
  return outcomes as (RawOutcome | InputError)[];
}
