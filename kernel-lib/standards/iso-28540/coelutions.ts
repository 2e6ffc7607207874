/** Isomers that were integrated as one peak, such as `Benzo[b+k]fluoranthene`. */
import { compoundsIn } from "../../chemistry/find-compound";
import type { Analysis, IndexedBatch } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { amountIn } from "../../quantification/measure/amounts";
import { ionOf } from "../../quantification/signal";

/** The names of the compounds that a result stands for. */
export function membersOf(analyte: string): string[] {
  const members = compoundsIn(analyte).map((member) => member.name);
  return members.length > 0 ? members : [analyte];
}

/** The members' rows added ion by ion. A merged peak has neither their heights nor one retention time. */
function mergedRows(analysis: Analysis, coelution: string, members: string[]): Peak[] {
  const [first, ...others] = members.map((member) => analysis.peaks.get(member) ?? []);
  return first.flatMap((row) => {
    const parts = [row, ...others.map((rows) => rows.find((other) => ionOf(other) === ionOf(row)))];
    if (!parts.every((part) => part?.area)) return [];
    const area = parts.reduce((total, part) => total + part!.area!, 0);
    return [{ injection: row.injection, compound: coelution, area, mz: row.mz, ion: row.ion }];
  });
}

function completed(analysis: Analysis, coelutions: readonly string[]): Analysis {
  const [amounts, peaks] = [new Map(analysis.amounts), new Map(analysis.peaks)];
  for (const coelution of coelutions) {
    const members = membersOf(coelution).filter((member) => analysis.amounts.get(member)?.amount);
    if (members.length === 0) continue;
    if (!amounts.has(coelution)) {
      const first = analysis.amounts.get(members[0])!;
      const amount = members.reduce((total, member) => total + amountIn(analysis, member, first.unit), 0);
      amounts.set(coelution, { ...first, compound: coelution, amount });
    }
    if (analysis.type === "spiked" || peaks.has(coelution)) continue;
    const rows = mergedRows(analysis, coelution, members);
    if (rows.length > 0) peaks.set(coelution, rows);
  }
  return { ...analysis, amounts, peaks };
}

/** Where solutions list a co-elution's members, or a standard's run separates them, adds their totals under its name. */
export function withCoelutions(batch: IndexedBatch): IndexedBatch {
  const coelutions = [...batch.compounds].filter((name) => compoundsIn(name).length > 1);
  if (coelutions.length === 0) return batch;
  const holdsNatives = ({ type }: Analysis): boolean => ["calibration", "check", "spiked"].includes(type);
  return {
    ...batch,
    analyses: batch.analyses.map((each) => (holdsNatives(each) ? completed(each, coelutions) : each)),
  };
}
