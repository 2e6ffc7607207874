/** The chromatograms of a raw batch. A batch holds only peaks, so an injection's file is integrated once more. */
import { statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../input-error";
import { injectionInBatch } from "../loaders/raw/raw-batch";
import { fileOf, rawFilesOf, targetsIn } from "../loaders/raw/raw-folder";
import { quote } from "../loaders/reading";
import type { ReviewTraces } from "../presentation/review/format";
import { reviewTraces } from "../presentation/review/traces";
import type { Peak } from "../quantification/batch";
import type { BatchSource } from "./batch-source";

const MOST_KEPT = 60;
/** By the rows of the injection, so a decision on one injection leaves the traces of the others. */
const kept = new Map<string, ReviewTraces>();

export const isRaw = ({ path, batch }: BatchSource): boolean =>
  !batch.sources?.some(({ table }) => table === "peaks") &&
  Boolean(statSync(path, { throwIfNoEntry: false })?.isDirectory()) &&
  targetsIn(path).length > 0;

/** Refuses to draw an integration that is not the one behind the numbers. */
export function tracesOf({ path, batch, options }: BatchSource, injection: string): ReviewTraces {
  const rows = batch.peaks.filter((peak) => peak.injection === injection);
  const key = JSON.stringify([path, injection, rows]);
  if (!kept.has(key)) {
    // A saved calibration brings injections whose files lie elsewhere.
    const files = rawFilesOf(path);
    const injections = batch.injections.filter((one) => typeof fileOf(one, files, path) === "string");
    const decisions = batch.decisions?.filter((made) => injections.some((one) => one.injection === made.injection));
    const { ions, peaks } = injectionInBatch(path, { injections, decisions }, injection, options);
    const areasOf = (some: Peak[]): string =>
      some
        .map(({ compound, area }) => `${compound} ${area}`)
        .sort()
        .join();
    if (areasOf(peaks) !== areasOf(rows)) {
      const problem = `The files no longer give the peaks that were evaluated for ${quote(injection)}.`;
      throw new InputError({ file: basename(path), problem, remedy: "Load and evaluate the batch again." });
    }
    kept.set(key, reviewTraces(ions));
    for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
  }
  return kept.get(key)!;
}
