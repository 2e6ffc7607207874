import { integratePlans } from "../chromatography/integrate-plans";
import { molecularIons } from "../chromatography/molecular-ions";
import { planTargets } from "../chromatography/plan-targets";
import type { Run } from "../chromatography/run";
import type { DefaultIons, RunIntegration, Target } from "../chromatography/target";
import { hasFields } from "../collections";
import { paraffinIons } from "./iso-12010/targets";
import { pahIons } from "./iso-28540/targets";
import type { MethodLike } from "./method-file/load-method";
import { methodTargets } from "./method-file/targets";

export interface IntegrateRunOptions {
  /** The name in the rows, which also selects the manual limits. Default: the run's name. */
  injection?: string;
}

/** Dioxins, furans and PCB take the two strongest ions of their molecular cluster that the run recorded. */
export function defaultIonsOf(compound: string): DefaultIons | undefined {
  return paraffinIons(compound) ?? pahIons(compound) ?? { ions: molecularIons(compound), any: 2 };
}

/**
 * Finds, integrates and measures the targets in one run. `peaks` of the result are rows for a batch.
 * @param targets rows, or a method file whose compounds have retention times
 * @example integrateRun(run, [{ compound: "Pyrene", rt: 14.2 }, { compound: "Pyrene-d10", rt: 14.17 }])
 */
export function integrateRun(
  run: Run,
  targets: Target[] | MethodLike,
  options: IntegrateRunOptions = {},
): RunIntegration {
  const isMethod =
    typeof targets === "string"
      ? /\.ya?ml$/i.test(targets)
      : hasFields(targets, "extends") || hasFields(targets, "calculate");
  const rows = isMethod ? methodTargets(targets as MethodLike) : (targets as Target[]);
  return integratePlans(run, planTargets(rows, defaultIonsOf), options.injection ?? run?.name);
}
