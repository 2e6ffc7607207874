/** Shares jobs among threads without making the caller asynchronous. The main thread works too, and can do all alone. */
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { InputError } from "../../input-error";
import { type RawJob, type RawOutcome, runJob } from "./raw-job";

export const COUNTER = { taken: 0, reported: 1 };

export interface WorkerTask {
  jobs: RawJob[];
  counters: Int32Array;
  port: MessagePort;
}

export interface WorkerReport {
  index: number;
  /** Absent if the job failed. */
  outcome?: RawOutcome;
}

/** Each thread holds a whole run in memory. */
const MOST_THREADS = 4;
/** A thread that has died says nothing, so its job is taken over after this many milliseconds of silence. */
const LEAST_PATIENCE = 3000;

function start(workerFile: string, task: Omit<WorkerTask, "port">): { worker: Worker; port: MessagePort }[] {
  try {
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(workerFile, {
      workerData: { ...task, port: port2 },
      transferList: [port2],
      execArgv: [],
    });
    worker.on("error", () => undefined).unref();
    return [{ worker, port: port1 }];
  } catch {
    return [];
  }
}

/**
 * Runs every job, and hands each outcome or refusal to `onDone` as it comes.
 * @param workerFile the built worker; without it there is one thread
 */
export function runJobs(
  jobs: RawJob[],
  workerFile: string | undefined,
  onDone: (index: number, outcome: RawOutcome | InputError) => void,
): void {
  const counters = new Int32Array(new SharedArrayBuffer(8));
  const more = workerFile ? Math.min(availableParallelism(), MOST_THREADS, jobs.length) - 1 : 0;
  const threads = Array.from({ length: more }).flatMap(() => start(workerFile!, { jobs, counters }));
  const open = new Set(jobs.keys());
  let patience = LEAST_PATIENCE;

  function finish({ index, outcome }: WorkerReport): void {
    if (!open.delete(index)) return;
    const began = performance.now();
    onDone(index, outcome ?? attempt(jobs[index]));
    patience = Math.max(patience, 3 * (performance.now() - began));
  }
  try {
    while (open.size > 0) {
      const reported = Atomics.load(counters, COUNTER.reported);
      for (const { port } of threads) {
        for (let received; (received = receiveMessageOnPort(port));) finish(received.message as WorkerReport);
      }
      const index = Atomics.add(counters, COUNTER.taken, 1);
      if (index < jobs.length) finish({ index });
      else if (open.size > 0 && Atomics.wait(counters, COUNTER.reported, reported, patience) === "timed-out") {
        finish({ index: Math.min(...open) });
      }
    }
  } finally {
    for (const { worker, port } of threads) {
      port.close();
      void worker.terminate();
    }
  }
}

function attempt(job: RawJob): RawOutcome | InputError {
  try {
    return runJob(job);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
