import { resolve } from "node:path";
import { loadBatch, type LoadBatchOptions } from "../loaders/batch/load-batch";
import type { ReadOptions } from "../loaders/options";
import { originOf } from "../origin";
import type { Batch } from "../quantification/batch";
import type { Evaluation } from "../quantification/evaluation";
import { evaluate } from "../standards/evaluate";

/** Where an evaluation's batch lies, and how it was read and evaluated. */
export interface BatchSource {
  path: string;
  batch: Batch;
  options: ReadOptions;
  /** The cell that loaded it. */
  cell?: string;
  load(): Batch;
  evaluate(batch: Batch): Evaluation;
}

/** There is none for a batch that code has made or copied, or for an evaluation that was saved. */
export function sourceOf(evaluation: Evaluation): BatchSource | undefined {
  const [batch, ...how] = (originOf(evaluation)?.given ?? []) as Parameters<typeof evaluate>;
  const loading = batch && originOf(batch);
  const [given, loadOptions = {}] = (loading?.given ?? []) as [unknown, LoadBatchOptions?];
  if (!loading || typeof given !== "string") return undefined;
  const path = resolve(loading.folder, given);
  const { calibration, ...options } = loadOptions;
  return {
    path,
    batch,
    options,
    cell: loading.cell,
    load: () => loadBatch(path, { ...options, calibration }),
    evaluate: (changed) => evaluate(changed, ...how),
  };
}
