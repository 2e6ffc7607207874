/** Finds the internal standard of a batch, and its area in an injection. */
import { InputError } from "../../input-error";
import { type Analysis, faultIn, lackOfRows } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { EXTERNAL } from "../../quantification/measure/curve";
import { isFound, peaksOf, quantifiers } from "../../quantification/signal";
import { isSccp, SCCP } from "./humps";
import { SCCP_INTERNAL_STANDARDS } from "./ions";
import { mixtureKey } from "./mixtures";
import type { Context } from "./rules";

export interface InternalStandard {
  name: string;
  /** The nominal mass that quantifies it, where the batch gives masses. */
  mz: number | undefined;
}

function tableEntry(name: string): (typeof SCCP_INTERNAL_STANDARDS)[number] | undefined {
  const withoutLocants = (text: string): string => mixtureKey(text).replace(/\d/g, "");
  return SCCP_INTERNAL_STANDARDS.find((entry) => withoutLocants(entry.name) === withoutLocants(name));
}

/** An assigned reference decides; then the role; then being the only compound added, or the only one of Table 6. */
function nameOf({ batch, assignedReference }: Context, calibrations: Analysis[]): string {
  const assigned = assignedReference(calibrations[0], SCCP);
  if (assigned === EXTERNAL)
    throw new InputError({
      problem: "ISO 12010 needs an internal standard.",
      remedy: "Name one in place of external.",
    });
  if (assigned) return assigned;
  const others = [...batch.compounds].filter((name) => !isSccp(name) && batch.roles.get(name) !== "sampling");
  const narrowings: ((name: string) => boolean)[] = [
    (name) => batch.roles.get(name) === "extraction",
    (name) => calibrations.some(({ amounts }) => amounts.has(name)),
    (name) => !batch.roles.has(name),
    (name) => tableEntry(name) !== undefined,
  ];
  const candidates = narrowings.reduce((names, holds) => (names.some(holds) ? names.filter(holds) : names), others);
  if (candidates.length === 1) return candidates[0];

  const { files } = calibrations[0];
  if (candidates.length === 0) {
    const remedy = "Add its area in every injection, and its amount in every solution.";
    throw new InputError({ file: files.peaks, problem: "There is no internal standard.", remedy });
  }
  throw new InputError({
    file: files.amounts,
    problem: `The internal standard could be any of ${candidates.map((name) => `"${name}"`).join(", ")}.`,
    remedy: 'Give one of them the role "extraction", or name it in the column "reference" of the SCCP rows.',
  });
}

export function findInternalStandard(context: Context, calibrations: Analysis[]): InternalStandard {
  const name = nameOf(context, calibrations);
  const rows = calibrations.flatMap(({ peaks }) => quantifiers(peaks.get(name) ?? []).filter(isFound));
  const masses = rows.flatMap(({ mz }) => (mz == null ? [] : [Math.round(mz)]));
  // The congener's own ion of Table 6, or that of any of the three where it goes by a name such as "IS".
  const usual = [tableEntry(name), ...SCCP_INTERNAL_STANDARDS].map((entry) => entry?.quantifier);
  return { name, mz: usual.find((mz) => mz !== undefined && masses.includes(mz)) ?? masses[0] };
}

/** The area at the one ion that the whole batch uses. */
export function internalStandardArea(analysis: Analysis, { name, mz }: InternalStandard): number {
  const rows = peaksOf(analysis, name);
  const isAtIon = (peak: Peak): boolean => peak.mz != null && Math.round(peak.mz) === mz;
  const row = rows.find(isAtIon) ?? quantifiers(rows).find((peak) => peak.mz == null || mz === undefined);
  if (row && isFound(row)) return row.area!;
  if (analysis.excluded.has(name)) throw lackOfRows(analysis, name);
  const lack = `${row ? "no area" : "no row"}${mz === undefined ? "" : ` at m/z ${mz}`}`;
  const remedy = "Integrate its peak; if there is none, the sample must be prepared again.";
  throw faultIn(analysis, "peaks", `The internal standard ${name} has ${lack}.`, remedy);
}
