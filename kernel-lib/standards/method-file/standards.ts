/** The standards that a method file assigns, put into a batch. */
import { kept } from "../../collections";
import type { Analysis, IndexedBatch } from "../../quantification/analysis";
import type { Amount, Peak, Role } from "../../quantification/batch";
import { amountIn } from "../../quantification/measure/amounts";
import { EXTERNAL } from "../../quantification/measure/curve";
import { ionOf, isFound, quantifiers } from "../../quantification/signal";
import { meanOf } from "../../statistics/descriptive";
import type { MethodCompound } from "./content";

/** The one name of a compound's standard, or of the mean of several. */
export const referenceName = (reference: string | string[]): string =>
  Array.isArray(reference) && reference.length > 1 ? `Mean of ${reference.join(" and ")}` : String(reference);

/** The mean of several standards, ion by ion, where each of them has a peak. */
function meanPeaks({ peaks }: Analysis, compound: string, members: string[]): Peak[] {
  const rowsOf = (name: string): Peak[] => quantifiers(peaks.get(name) ?? []);
  if (members.some((name) => rowsOf(name).length !== rowsOf(members[0]).length)) return [];
  return rowsOf(members[0]).flatMap((first, index) => {
    const rows = members.map(rowsOf).map((own) => own.find((row) => ionOf(row) === ionOf(first)) ?? own[index]);
    if (!rows.every((row) => row && isFound(row))) return [];
    const { injection, mz, ion } = first;
    const height = rows.every((row) => row.height) ? meanOf(rows.map((row) => row.height!)) : undefined;
    const rt = rows.every((row) => row.rt) ? meanOf(rows.map((row) => row.rt!)) : undefined;
    return [{ injection, compound, mz, ion, height, rt, area: meanOf(rows.map(({ area }) => area!)) }];
  });
}

function withMean(batch: IndexedBatch, compound: string, members: string[]): IndexedBatch {
  const solutions = new Map<Analysis["amounts"], Analysis["amounts"]>();
  const amountsOf = (analysis: Analysis): Analysis["amounts"] => {
    if (!members.every((name) => analysis.amounts.get(name)?.amount)) return analysis.amounts;
    const { solution, unit } = analysis.amounts.get(members[0])!;
    const mean: Amount = {
      solution,
      compound,
      unit,
      amount: meanOf(members.map((name) => amountIn(analysis, name, unit))),
    };
    return new Map(analysis.amounts).set(compound, mean);
  };
  const analyses = batch.analyses.map((analysis) => {
    const rows = meanPeaks(analysis, compound, members);
    const peaks = rows.length > 0 ? new Map(analysis.peaks).set(compound, rows) : analysis.peaks;
    return { ...analysis, peaks, amounts: kept(solutions, analysis.amounts, () => amountsOf(analysis)) };
  });
  return { ...batch, analyses };
}

/** The lists of standards whose mean serves a compound of the batch, by the name of that mean. */
export function meansIn(
  { nameOf, compounds: present }: IndexedBatch,
  compounds: Record<string, MethodCompound>,
): Map<string, string[]> {
  return new Map(
    Object.entries(compounds).flatMap(([name, { reference }]) =>
      Array.isArray(reference) && reference.length > 1 && present.has(nameOf(name))
        ? [[nameOf(referenceName(reference)), reference.map(nameOf)]]
        : [],
    ),
  );
}

/** The batch with the roles and references of the file, from which the method tells its standards from its analytes. */
export function withRoles(batch: IndexedBatch, compounds: Record<string, MethodCompound>): IndexedBatch {
  const [roles, references] = [new Map(batch.roles), new Map(batch.references)];
  for (const [typed, { role, reference }] of Object.entries(compounds)) {
    const name = batch.nameOf(typed);
    if (!batch.compounds.has(name)) continue;
    if (role) roles.set(name, role as Role);
    const standards = [reference ?? []].flat().map(batch.nameOf);
    if (standards.length > 0 && standards[0] !== EXTERNAL) references.set(name, new Set(standards));
  }
  return { ...batch, roles, references };
}

/** The batch with each mean of standards as one more standard. */
export function withMeans(batch: IndexedBatch, compounds: Record<string, MethodCompound>): IndexedBatch {
  return [...meansIn(batch, compounds)].reduce((soFar, [name, members]) => withMean(soFar, name, members), batch);
}
