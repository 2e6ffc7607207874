/** The lowest concentration that is reported: that of clause 1, or the laboratory's own. */
import { InputError } from "../../input-error";
import type { Calculated } from "../../quantification/finding";
import { limitForPortion } from "../../quantification/sequence/portion";
import { BOTTLE, UNIT, type Water } from "./water";
import type { Context, Work } from "./work";

/** Reads the setting `analyteLimits`, such as `Naphthalene 0.02; Phenanthrene 0.01`. */
export function ownLimits({ settings, batch, compounds }: Context): Map<string, number> {
  const entries = String(settings.analyteLimits)
    .split(";")
    .map((entry) => entry.trim());
  const limits = new Map(
    [...compounds].flatMap(([name, { reportingLimit }]) => (reportingLimit ? [[name, reportingLimit]] : [])),
  );
  for (const entry of entries.filter((text) => text !== "" && text !== "none")) {
    const gap = entry.lastIndexOf(" ");
    const [name, limit] = [batch.nameOf(entry.slice(0, Math.max(gap, 0))), Number(entry.slice(gap + 1))];
    if (!batch.compounds.has(name) || !(limit > 0 && limit < Infinity)) {
      throw new InputError({
        place: 'option "settings"',
        problem: `"${entry}" in "analyteLimits" is not a PAH of this batch followed by its limit.`,
        remedy: 'Write it like "Naphthalene 0.02; Phenanthrene 0.01", in µg/l.',
      });
    }
    limits.set(name, limit);
  }
  return limits;
}

/** In µg/l. The limits of clause 1 are those of a bottle, more or less full, and rise for the portions of 9.2.1. */
export function reportingLimitOf(work: Work, { analysis, matrix, litres }: Water, analyte: string): Calculated {
  const isSurface = matrix === "surface water" || matrix === "waste water";
  const usual = work.settings[isSurface ? "surfaceReportingLimit" : "reportingLimit"] as number;
  return limitForPortion(analysis, work.ownLimits.get(analyte) ?? usual, UNIT, litres / BOTTLE);
}
