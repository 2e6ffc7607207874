/** Which standard each compound is measured against, where the batch does not say. */
import { compoundsIn, findCompound } from "../../chemistry/find-compound";
import { highest, remembered } from "../../collections";
import { type Analysis, faultIn, unknownSolution } from "../../quantification/analysis";
import type { Role } from "../../quantification/batch";
import { isFound } from "../../quantification/signal";
import { isCalibrated } from "./roles";
import { ANALYTES } from "./tables";
import type { Work } from "./work";

/** Where the neighbours of the 16 elute, counted like `ANALYTES`. */
const BETWEEN: Record<string, number> = {
  Triphenylene: ANALYTES.indexOf("Chrysene"),
  "Benzo[j]fluoranthene": ANALYTES.indexOf("Benzo[b]fluoranthene") + 0.5,
  "Benzo[e]pyrene": ANALYTES.indexOf("Benzo[a]pyrene") - 0.5,
  Perylene: ANALYTES.indexOf("Benzo[a]pyrene") + 0.5,
};

export function isOwnLabel(compound: string, standard: string): boolean {
  const label = findCompound(standard);
  return !!label?.label && label.native === compound;
}

/** A place in the elution order. A compound that is not known here is placed by its retention time, if it has one. */
function elutionRank({ calibrationRuns }: Work, compound: string): number | undefined {
  const native = compoundsIn(compound)[0]?.native ?? "";
  if (ANALYTES.includes(native)) return ANALYTES.indexOf(native);
  if (native in BETWEEN) return BETWEEN[native];
  const timeOf = (name: string): number | undefined =>
    calibrationRuns.flatMap((run) => run.peaks.get(name) ?? []).find((peak) => isFound(peak) && peak.rt)?.rt;
  const own = timeOf(compound);
  if (own === undefined) return undefined;
  const timed = ANALYTES.filter((name) => timeOf(name) !== undefined);
  const neighbour = highest(timed, (name) => -Math.abs(timeOf(name)! - own));
  return neighbour === undefined ? undefined : ANALYTES.indexOf(neighbour) + Math.sign(own - timeOf(neighbour)!) / 4;
}

export interface Assignment {
  /** The standards of one role that were added to an injection's solution. */
  added(analysis: Analysis, role: Role): string[];
  internalStandard(analysis: Analysis, analyte: string): string;
  injectionStandard(analysis: Analysis, internalStandard: string): string | undefined;
}

export function createAssignment(work: Work): Assignment {
  const rank = remembered((compound: string) => elutionRank(work, compound));
  const addedTo = remembered((solution: string, role: Role) =>
    [...(work.batch.solutions.get(solution)?.values() ?? [])]
      .filter(({ compound, amount }) => amount > 0 && work.roles.get(compound) === role)
      .map(({ compound }) => compound),
  );

  /** Of two that are equally near, the one closer in carbon number; then the earlier. */
  const nearest = remembered((solution: string, role: Role, compound: string): string | undefined => {
    const candidates = addedTo(solution, role);
    if (candidates.length === 1) return candidates[0];
    const own = rank(compound);
    if (own === undefined) return role === "recovery" ? candidates[0] : undefined;
    const carbons = (name: string): number => compoundsIn(name)[0]?.formula.C ?? 0;
    const distance = (name: string): number => Math.abs(rank(name)! - own);
    const difference = (name: string): number => Math.abs(carbons(name) - carbons(compound));
    const placed = candidates.filter((name) => rank(name) !== undefined && isCalibrated(work, name));
    placed.sort((a, b) => distance(a) - distance(b) || difference(a) - difference(b) || rank(a)! - rank(b)!);
    return placed[0] ?? (role === "recovery" ? candidates[0] : undefined);
  });
  const ownLabels = remembered((analyte: string) =>
    [...work.roles].filter(([name, role]) => role === "extraction" && isOwnLabel(analyte, name)).map(([name]) => name),
  );

  function internalStandard(analysis: Analysis, analyte: string): string {
    // An unknown solution is the cause of whatever else is lacking.
    if (analysis.amounts.size === 0) throw unknownSolution(analysis);
    const spiked = addedTo(analysis.solution, "extraction");
    // A label with a peak but no amount was spiked and not entered: no other standard may stand in for it.
    const own = ownLabels(analyte).find(
      (label) => spiked.includes(label) || (!analysis.amounts.has(label) && analysis.peaks.get(label)?.some(isFound)),
    );
    const standard = own
      ? work.reference(analysis, analyte, own)
      : (work.assignedReference(analysis, analyte) ?? nearest(analysis.solution, "extraction", analyte));
    if (standard && standard !== analyte) return standard;
    const remedy = 'List the internal standards in its solution, or name one in the column "reference".';
    throw faultIn(analysis, "amounts", `${analyte} has no internal standard.`, remedy);
  }

  function injectionStandard(analysis: Analysis, standard: string): string | undefined {
    const assigned = work.assignedReference(analysis, standard);
    return assigned && assigned !== standard ? assigned : nearest(analysis.solution, "recovery", standard);
  }
  return { added: ({ solution }, role) => addedTo(solution, role), internalStandard, injectionStandard };
}
