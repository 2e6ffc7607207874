/** What to look for in a raw batch: its table of targets, and the analyst's decisions to integrate by hand. */
import { basename, join } from "node:path";
import { compoundName } from "../../chemistry/find-compound";
import { planTargets } from "../../chromatography/plan-targets";
import type { ManualLimits, Plan } from "../../chromatography/target";
import { InputError } from "../../input-error";
import type { Decision, Injection, Source } from "../../quantification/batch";
import { defaultIonsOf } from "../../standards/integrate-run";
import { quote, type Reading } from "../reading";
import { readTargets } from "./load-targets";
import { targetsIn } from "./raw-folder";

export function readPlans(
  folder: string,
  injections: Injection[],
  decisions: readonly Decision[],
  reading: Reading,
): { table: string; plans: Plan[]; sources: Source[] } {
  const [table, another] = targetsIn(folder);
  if (!table || another) {
    const [problem, remedy] = table
      ? [`It has both ${table} and ${another}.`, "Keep one."]
      : ["It has no table of targets.", "Choose a batch of raw files."];
    throw new InputError({ file: basename(folder), problem, remedy });
  }
  const { targets, sources } = readTargets(join(folder, table), reading);
  const plans = plansOf(targets, injections, table);
  const manual = decisions.filter(({ action }) => action === "integrate").map((one) => limitsOf(one, plans));
  return {
    table,
    sources,
    plans: manual.length > 0 ? plansOf([...targets, ...manual], injections, "decisions") : plans,
  };
}

function limitsOf(decision: Decision, plans: Plan[]): ManualLimits {
  const { injection, compound = "", from, to, mz, baselineStart, baselineEnd, reason, by, date } = decision;
  if (plans.some((plan) => plan.compound === compoundName(compound))) {
    return { injection, compound, from, to, mz, baselineStart, baselineEnd, reason, by, date, isDecision: true };
  }
  throw new InputError({
    file: "decisions",
    place: `injection ${quote(injection)}`,
    problem: compound
      ? `${quote(compound)} is to be integrated, but is no target.`
      : "An integration names no compound.",
    remedy: "Name the compound as in the targets.",
  });
}

function plansOf(targets: ManualLimits[], injections: Injection[], file: string): Plan[] {
  const stray = targets.find(
    (row) => row.injection !== undefined && !injections.some((one) => one.injection === row.injection),
  );
  if (stray) {
    const problem = `The manual limits are for ${quote(stray.injection!)}, which is not among the injections.`;
    throw new InputError({ file, place: `target "${stray.compound}"`, problem, remedy: "Correct the name." });
  }
  try {
    return planTargets(targets, defaultIonsOf);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ file, place: error.place, problem: error.problem, remedy: error.remedy });
  }
}
