/** Which of a compound's rows is diagnostic ion 1. Only that ion quantifies (Equations 1 to 3 and 7). */
import { compoundsIn } from "../../chemistry/find-compound";
import { highest } from "../../collections";
import { type Analysis, faultIn, lackOfRows } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { ionOf, peaksOf, refuseHiddenPeak, type Signal, standardSignal } from "../../quantification/signal";
import { DIAGNOSTIC_IONS } from "./tables";
import type { Work } from "./work";

/** The ions of Table 4 for a native PAH, or for the first member of a co-elution. */
export function tabulatedIons(compound: string): readonly number[] | undefined {
  const [first] = compoundsIn(compound);
  return first && DIAGNOSTIC_IONS[first.name];
}

/** The ion that the export marks as the quantifier; or else that of Table 4; or else the strongest (clause 12). */
export function chooseQuantifier(calibrationRuns: readonly Analysis[], compound: string): string {
  const rows = calibrationRuns.flatMap((run) => run.peaks.get(compound) ?? []);
  const candidates = rows.filter((row) => row.ion !== "qualifier");
  const marked = candidates.filter((row) => row.ion === "quantifier");
  const allowed = marked.length > 0 ? marked : candidates;
  const tabulated = String(tabulatedIons(compound)?.[0]);
  const row = allowed.find((each) => ionOf(each) === tabulated) ?? highest(allowed, (each) => each.area ?? 0);
  return row ? ionOf(row) : "";
}

/** The row of a compound's quantifier; `undefined` if the compound has no rows at all. */
export function quantifierRow(work: Work, analysis: Analysis, compound: string): Peak | undefined {
  const rows = peaksOf(analysis, compound);
  if (rows.length === 0) return undefined;
  const ion = work.quantifierOf(compound) || chooseQuantifier([analysis], compound);
  const row = rows.find((each) => ionOf(each) === ion);
  if (row) refuseHiddenPeak(analysis, row);
  if (row) return row;
  if (analysis.excluded.has(compound)) throw lackOfRows(analysis, compound);
  const wanted = /^\d/.test(ion) ? `at m/z ${ion}` : "without a mass, as its quantifier has in the calibration";
  const remedy = "Give the same ions for the samples as for the calibration.";
  throw faultIn(analysis, "peaks", `${compound} has no row ${wanted}.`, remedy);
}

/** The signal of an internal or injection standard, which has to be there. */
export function standardResponse(work: Work, analysis: Analysis, standard: string): Signal {
  const row = quantifierRow(work, analysis, standard);
  return standardSignal(analysis, standard, () => (row ? [row] : []));
}
