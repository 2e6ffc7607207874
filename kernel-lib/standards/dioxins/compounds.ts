/** What each compound of a batch is, and which standard it is measured against. */
import type { Compound } from "../../chemistry/compound";
import { compoundsIn, homologueOfTotal, requireCompound, suggestCompound } from "../../chemistry/find-compound";
import { type Analysis, analysesOf, faultIn } from "../../quantification/analysis";
import type { Role } from "../../quantification/batch";
import { EXTERNAL } from "../../quantification/measure/curve";
import { HOMOLOGUE_REPRESENTATIVES, labelOf, PCDD_F_EXTRACTION } from "./tables";
import type { Work } from "./work";

const PCDD_F_RECOVERY_STANDARDS = [...new Set(Object.values(PCDD_F_EXTRACTION))];

/** The structure behind a name: the first member of a co-elution, the representative of a homologue total. */
export function structureOf(name: string): Compound | undefined {
  const representative = HOMOLOGUE_REPRESENTATIVES[homologueOfTotal(name) ?? ""];
  return representative ? requireCompound(representative) : compoundsIn(name)[0];
}

export const isPcb = (name: string): boolean => structureOf(name)?.family === "pcb";

/** Dioxins and furans with seven or eight chlorine atoms have wider limits. */
export const isHeptaOrOcta = (name: string): boolean => !isPcb(name) && (structureOf(name)?.formula.Cl ?? 0) >= 7;

/** The method's analytes among the members of a name: itself, or the toxic part of a co-elution. */
export function listedIn({ scheme }: Work, name: string): string[] {
  return compoundsIn(name)
    .map((member) => member.name)
    .filter((member) => member in scheme.quantification);
}

export function roleOf({ batch, scheme }: Work, name: string): Role | undefined {
  const given = batch.roles.get(name);
  if (given) return given;
  if (Object.hasOwn(scheme.sampling, name)) return "sampling";
  if (PCDD_F_RECOVERY_STANDARDS.includes(name) || scheme.recoveryStandards.includes(name)) return "recovery";
  const structure = compoundsIn(name)[0];
  return structure?.label === "13C12" && scheme.families.includes(structure.family) ? "extraction" : undefined;
}

/** The natives, co-elutions and homologue totals of the batch that the method covers, in the method's order. */
export function analytesOf(work: Work): string[] {
  return work.once(["analytes"], () => {
    const order = Object.keys(work.scheme.quantification);
    const groups = Object.keys(HOMOLOGUE_REPRESENTATIVES);
    const rank = (name: string): number => {
      const [listed, group] = [listedIn(work, name)[0], homologueOfTotal(name)];
      return listed ? order.indexOf(listed) : order.length + (group ? 1 + groups.indexOf(group) : 0);
    };
    const isCovered = (name: string): boolean => {
      const structure = structureOf(name);
      return !!structure && !structure.label && work.scheme.families.includes(structure.family) && !roleOf(work, name);
    };
    return [...work.batch.compounds].filter(isCovered).sort((a, b) => rank(a) - rank(b));
  });
}

/** Rows that nothing is made of are pointed out: a misspelt congener would otherwise just be missing. */
export function flagUnusedCompounds(work: Work): void {
  const analytes = new Set(analytesOf(work));
  for (const name of work.batch.compounds) {
    if (analytes.has(name) || roleOf(work, name) || compoundsIn(name)[0]?.label) continue;
    const similar = structureOf(name) ? undefined : suggestCompound(name);
    const message = `"${name}" is no analyte or standard of this method, and was left out.`;
    work.judge.flag(
      { sample: null, subject: name, of: [] },
      "warning",
      similar ? `${message} Is it ${similar}?` : message,
    );
  }
}

/**
 * The compound whose response factor serves an analyte: itself if it is calibrated, the toxic member of a co-elution,
 * or else the representative of its homologue group.
 */
export function calibratedAs(work: Work, analyte: string): string {
  return work.once(["calibrated as", analyte], () => {
    const representative = HOMOLOGUE_REPRESENTATIVES[structureOf(analyte)?.homologue ?? ""];
    const isCalibrated = analysesOf(work.batch, ["calibration"]).some(({ amounts }) => amounts.has(analyte));
    if (isCalibrated || roleOf(work, analyte)) return analyte;
    // The isomers of a dioxin or furan share a factor by convention; a single PCB needs its own.
    const isIsomer = homologueOfTotal(analyte) !== undefined || !isPcb(analyte);
    return listedIn(work, analyte)[0] ?? (isIsomer ? representative : undefined) ?? analyte;
  });
}

/** Of the standards in this injection with a role, the nearest in chlorination; of two, the less chlorinated. */
function nearest(work: Work, analysis: Analysis, compound: string, role: Role): string | undefined {
  const chlorines = (name: string): number => structureOf(name)?.formula.Cl ?? 0;
  const distance = (name: string): number => Math.abs(chlorines(name) - chlorines(compound) + 0.1);
  const isMeasured = (name: string): boolean => analysis.peaks.get(name)?.some((peak) => peak.area) ?? false;
  const added = work.once(["nearest", analysis.amounts, compound, role], () =>
    [...analysis.amounts.keys()]
      .filter((name) => roleOf(work, name) === role && isPcb(name) === isPcb(compound))
      .sort((a, b) => distance(a) - distance(b)),
  );
  return added.find(isMeasured) ?? added.find((name) => analysis.peaks.has(name));
}

function prescribedFor(work: Work, compound: string): string | undefined {
  const role = roleOf(work, compound);
  if (role === "sampling") return work.scheme.sampling[compound];
  if (role) return PCDD_F_EXTRACTION[compound];
  const calibrated = calibratedAs(work, compound);
  const coelutedLabel = labelOf(compound);
  if (compoundsIn(compound).length > 1 && work.batch.compounds.has(coelutedLabel)) return coelutedLabel;
  return work.scheme.quantification[listedIn(work, calibrated)[0] ?? calibrated];
}

/** The standard that a compound is measured against; `undefined` where none is prescribed and none is there. */
export function referenceOf(work: Work, analysis: Analysis, compound: string): string | undefined {
  const prescribed = work.once(["prescribed for", compound], () => prescribedFor(work, compound));
  const role = roleOf(work, compound);
  const calibrated = role ? compound : calibratedAs(work, compound);
  const reference = prescribed
    ? work.reference(analysis, calibrated, prescribed)
    : (work.assignedReference(analysis, calibrated) ??
      (!role && roleOf(work, labelOf(compound)) === "extraction" && analysis.amounts.has(labelOf(compound))
        ? labelOf(compound)
        : nearest(work, analysis, compound, role === "extraction" ? "recovery" : "extraction")));
  if (reference === compound) {
    throw faultIn(analysis, "amounts", `${compound} is its own reference.`, "Name the standard to measure it against.");
  }
  const own = calibrated === compound ? reference : (work.assignedReference(analysis, compound) ?? reference);
  if (!role && own && own !== prescribed && roleOf(work, own) === "sampling") {
    const message = `${compound} is measured against the sampling standard ${own}, whose losses in sampling raise the result.`;
    work.judge.flag({ sample: null, subject: compound }, "warning", message);
  }
  if (own !== EXTERNAL) return own;
  const remedy = "Name a labelled standard, or use the method general.";
  throw faultIn(analysis, "amounts", `${compound} has an external standard, but this is isotope dilution.`, remedy);
}
