import { randomUUID } from "node:crypto";
import { distinct } from "../collections";
import { InputError } from "../input-error";
import { desk, originOf } from "../origin";
import { requireEvaluation } from "../presentation/evaluation/selection";
import type { PreparedReview, Review } from "../presentation/review/bundle";
import type { ReviewData } from "../presentation/review/format";
import { reviewData } from "../presentation/review/review-data";
import { STATUSES } from "../presentation/text/words";
import type { Batch } from "../quantification/batch";
import type { Evaluation } from "../quantification/evaluation";
import { answerer } from "./answer";
import { type BatchSource, sourceOf } from "./batch-source";
import { isRaw, tracesOf } from "./raw-traces";

/** A notebook stores the traces of a few injections. In the lab, the kernel supplies the others. */
const [MOST_STORED_INJECTIONS, MOST_STORED_POINTS] = [8, 50_000];
const MOST_LIVE_REVIEWS = 12;

/** The injections that were integrated by hand come first, then those of the worst results. */
function storedTraces({ cells, decisions }: ReviewData, source: BatchSource): ReviewData["traces"] {
  const wanted = distinct([
    ...decisions.filter(({ action }) => action === "integrate").map(({ injection }) => injection),
    ...STATUSES.flatMap((status) => cells.flatMap((cell) => (cell.status === status && cell.injection) || [])),
  ]);
  const stored: NonNullable<ReviewData["traces"]> = [];
  let points = 0;
  for (const injection of wanted.slice(0, MOST_STORED_INJECTIONS)) {
    if (points > MOST_STORED_POINTS) break;
    try {
      const traces = tracesOf(source, injection);
      stored.push([injection, traces]);
      for (const [, ions] of traces) for (const { heights } of ions) points += heights.length;
    } catch (error) {
      // The view says that this injection's traces are not stored, and in the lab why.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return stored;
}

/**
 * Samples against compounds, marked by status. Choosing a result shows its checks, calculation, calibration and
 * chromatogram. In the lab it also records decisions, if the batch was loaded from a folder of yours.
 * @example show(review(evaluation))
 */
export function review(evaluation: Evaluation): Review {
  requireEvaluation(evaluation, "review");
  const source = sourceOf(evaluation);
  const data = reviewData(evaluation, (originOf(evaluation)?.given[0] as Batch | undefined)?.decisions);
  if (source && isRaw(source)) data.traces = storedTraces(data, source);
  const prepared: PreparedReview = { kind: "review", data };
  const reviews = desk()?.reviews;
  if (reviews) {
    reviews.set((prepared.key = randomUUID()), answerer(source));
    for (const key of [...reviews.keys()].slice(0, -MOST_LIVE_REVIEWS)) reviews.delete(key);
  }
  return prepared;
}
