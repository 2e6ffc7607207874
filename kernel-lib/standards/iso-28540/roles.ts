/** Which compounds of a batch are internal standards, injection standards and analytes. */
import { compoundsIn, findCompound, suggestCompound } from "../../chemistry/find-compound";
import { analysesOf } from "../../quantification/analysis";
import type { Role } from "../../quantification/batch";
import { rolesIn } from "../../quantification/roles";
import { ANALYTES, RESOLUTION_MARKERS } from "./tables";
import type { Context, Work } from "./work";

const FIVE_RINGS = 20;

function isTabulatedLabel(name: string): boolean {
  const compound = findCompound(name);
  return !!compound?.label && ANALYTES.includes(compound.native);
}

/**
 * The batch's roles and references decide. Of the standards that they leave open, the labels of Table 2 are internal
 * standards. If one other is left and there is no injection standard yet, it is taken as that, with a warning;
 * but perylene-d12 is an internal standard unless the heavy PAH have one from Table 2.
 */
export function standardRoles({ batch, chosenReferences, judge }: Context): Map<string, Role> {
  const roles = rolesIn(batch, chosenReferences);
  const spikes = new Set(analysesOf(batch, ["sample", "blank"]).map((analysis) => analysis.amounts));
  for (const { compound, amount } of [...spikes].flatMap((amounts) => [...amounts.values()])) {
    const isNative = compoundsIn(compound).some((member) => !member.label);
    if (amount > 0 && !isNative && !roles.has(compound)) roles.set(compound, "extraction");
  }
  for (const [name, role] of roles) if (role === "sampling") roles.delete(name);
  if ([...roles.values()].includes("recovery")) return roles;

  const named = new Set([...batch.roles.keys(), ...chosenReferences]);
  for (const references of batch.references.values()) references.forEach((name) => named.add(name));
  const tabulated = [...roles.keys()].filter(isTabulatedLabel);
  const hasHeavyLabel = tabulated.some((name) => findCompound(name)!.formula.C >= FIVE_RINGS);
  const open = [...roles.keys()].filter(
    (name) => !named.has(name) && !isTabulatedLabel(name) && (name !== "Perylene-d12" || hasHeavyLabel),
  );
  if (open.length === 1 && roles.size > 1) {
    roles.set(open[0], "recovery");
    const message = `${open[0]} has no role and is not in Table 2, so it was taken as the injection standard. Say "recovery" (added before injection) or "extraction" in the column "role" of amounts.`;
    judge.flag({ sample: null, subject: open[0] }, "warning", message);
  }
  return roles;
}

export function isCalibrated({ calibrationRuns }: Work, compound: string): boolean {
  return calibrationRuns.some((run) => (run.amounts.get(compound)?.amount ?? 0) > 0);
}

/** The compounds that get results, in elution order: those of the 16 that were measured, and any other that is calibrated. */
export function analytesIn(work: Work): string[] {
  const { batch, roles, judge } = work;
  const place = (name: string): number =>
    Math.min(
      ...compoundsIn(name)
        .map((member) => ANALYTES.indexOf(member.name))
        .filter((index) => index >= 0),
      ANALYTES.length,
    );
  const analytes: string[] = [];
  for (const name of batch.compounds) {
    if (roles.has(name) || batch.roles.has(name)) continue;
    if (place(name) < ANALYTES.length || isCalibrated(work, name)) analytes.push(name);
    else if (!RESOLUTION_MARKERS.includes(name)) {
      const similar = suggestCompound(name, ANALYTES);
      const message = `"${name}" has peaks, but is not in the calibration levels, and was left out.${similar ? ` Is it ${similar}?` : ""}`;
      judge.flag({ sample: null, subject: name, of: [] }, "warning", message);
    }
  }
  return analytes.sort((a, b) => place(a) - place(b));
}
