import { InputError } from "../input-error";
import { applyMethod } from "../quantification/apply-method";
import type { Batch } from "../quantification/batch";
import type { Evaluation } from "../quantification/evaluation";
import type { EvaluateOptions, Method } from "../quantification/method";
import { METHODS } from "./methods";

/** A method as given, or the one with this id. `ISO 28540` finds `iso-28540`. */
export function methodOf(method: Method | string): Method {
  if (typeof method === "object" && typeof method?.calculate === "function") return method;
  const key = (id: string): string => id.toLowerCase().replace(/[^a-z0-9]/g, "");
  const found = typeof method === "string" && METHODS.find(({ id }) => key(id) === key(method));
  if (found) return found;
  const remedy = `Use one of: ${METHODS.map(({ id }) => id).join(", ")}.`;
  throw new InputError({ problem: `There is no method ${JSON.stringify(method)}.`, remedy });
}

/**
 * Takes a batch to reported results under a method, and checks each of the method's requirements.
 * A fault in one sample becomes a failed check and results that are `not-evaluated`; the other samples go on.
 * @example evaluate(loadBatch(dataset("indoor-air")), iso16000_14).verdict
 */
export function evaluate(batch: Batch, method: Method | string, options: EvaluateOptions = {}): Evaluation {
  return applyMethod(batch, methodOf(method), options);
}
