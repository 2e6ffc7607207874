import { applyMethod } from "../quantification/apply-method";
import type { Batch } from "../quantification/batch";
import type { Evaluation } from "../quantification/evaluation";
import type { EvaluateOptions } from "../quantification/method";
import { isFromFile } from "./method-file/derive";
import { evaluateWithFile } from "./method-file/evaluate-with-file";
import { loadMethod, type MethodLike } from "./method-file/load-method";

/**
 * Takes a batch to reported results under a method, and checks each of the method's requirements.
 * A fault in one sample becomes a failed check and results that are `not-evaluated`; the other samples go on.
 * @param method a method, its id, the path of a method file, or the content of one
 * @example evaluate(loadBatch(dataset("indoor-air")), iso16000_14).verdict
 */
export function evaluate(batch: Batch, method: MethodLike, options: EvaluateOptions = {}): Evaluation {
  const loaded = loadMethod(method);
  return isFromFile(loaded) ? evaluateWithFile(batch, loaded, options) : applyMethod(batch, loaded, options);
}
