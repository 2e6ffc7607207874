/** A thread that takes jobs until none is left. It is built into a file of its own. */
import { workerData } from "node:worker_threads";
import { runJob } from "./raw-job";
import { COUNTER, type WorkerReport, type WorkerTask } from "./raw-threads";

const { jobs, counters, port } = workerData as WorkerTask;
for (let index; (index = Atomics.add(counters, COUNTER.taken, 1)) < jobs.length;) {
  const report: WorkerReport = { index };
  try {
    report.outcome = runJob(jobs[index]);
  } catch {
    // The main thread does the job again, and so meets the error itself.
  }
  port.postMessage(report);
  Atomics.add(counters, COUNTER.reported, 1);
  Atomics.notify(counters, COUNTER.reported);
}
