/** The chromatograms of a raw batch. A batch holds only peaks, so an injection's file is integrated once more. */
import { basename } from "node:path";
import { InputError } from "../input-error";
import { quote } from "../loaders/reading";
import type { ReviewTraces } from "../presentation/review/format";
import { reviewTraces } from "../presentation/review/traces";
import type { Peak } from "../quantification/batch";
import type { BatchSource } from "./batch-source";
import { integrationOfInjection, isRawFolder } from "./whole-injection";

const MOST_KEPT = 60;
/** By the rows of the injection, so a decision on one injection leaves the traces of the others. */
const kept = new Map<string, ReviewTraces>();

export const isRaw = ({ path, batch }: BatchSource): boolean =>
  !batch.sources?.some(({ table }) => table === "peaks") && isRawFolder(path);

/** Refuses to draw an integration that is not the one behind the numbers. */
export function tracesOf({ path, batch, options }: BatchSource, injection: string): ReviewTraces {
  const rows = batch.peaks.filter((peak) => peak.injection === injection);
  const key = JSON.stringify([path, injection, rows]);
  if (!kept.has(key)) {
    const { ions, peaks } = integrationOfInjection(path, batch, injection, options);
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
