import type { Target } from "../../chromatography/target";
import { InputError } from "../../input-error";
import { EXTERNAL } from "../../quantification/measure/curve";
import { keyOf } from "./check-layout";
import { isFromFile } from "./derive";
import { loadMethod, type MethodLike } from "./load-method";

/**
 * What a method file looks for in raw data: each of its compounds that has ions or a time, as a row of `targets`.
 * @example integrateRun(run, methodTargets("triazines.yaml"))
 */
export function methodTargets(method: MethodLike): Target[] {
  const loaded = loadMethod(method);
  const compounds = Object.entries(isFromFile(loaded) ? loaded.whole.compounds : {});
  const described = compounds.filter(([, { ions, rt, from }]) => ions ?? rt ?? from);
  if (described.length === 0) {
    const problem = `The method "${loaded.title}" gives no compound its ions or its retention time.`;
    throw new InputError({
      problem,
      remedy: 'Add "ions" and "rt" to the compounds of a method file, or use a table of targets.',
    });
  }
  const isTarget = (name: string): boolean =>
    name !== EXTERNAL && described.some(([other]) => keyOf(other) === keyOf(name));
  return described.map(([compound, { ions: mz, rt, from, to, window, ...own }]) => {
    const reference = [own.retentionReference ?? own.reference ?? []].flat().find(isTarget);
    const fields = Object.entries({ mz, rt, from, to, window, reference }).filter(([, value]) => value !== undefined);
    return { compound, ...Object.fromEntries(fields) };
  });
}
