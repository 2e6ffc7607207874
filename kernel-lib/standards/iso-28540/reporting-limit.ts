/** The lowest concentration that is reported: that of clause 1, or the laboratory's own. */
import { compoundName } from "../../chemistry/find-compound";
import { InputError } from "../../input-error";
import { compareNumbers } from "../../statistics/compare";
import type { Calculated } from "./concentration";
import { BOTTLE, UNIT, type Water } from "./water";
import type { Context, Work } from "./work";

/** Reads the setting `analyteLimits`, such as `Naphthalene 0.02; Phenanthrene 0.01`. */
export function ownLimits({ settings, batch }: Context): Map<string, number> {
  const entries = String(settings.analyteLimits)
    .split(";")
    .map((entry) => entry.trim());
  const limits = new Map<string, number>();
  for (const entry of entries.filter((text) => text !== "" && text !== "none")) {
    const gap = entry.lastIndexOf(" ");
    const [name, limit] = [compoundName(entry.slice(0, Math.max(gap, 0))), Number(entry.slice(gap + 1))];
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
export function reportingLimitOf(work: Work, { matrix, litres, dilution }: Water, analyte: string): Calculated {
  const isSurface = matrix === "surface water" || matrix === "waste water";
  const usual = work.settings[isSurface ? "surfaceReportingLimit" : "reportingLimit"] as number;
  const forBottle = work.ownLimits.get(analyte) ?? usual;
  const share = litres / BOTTLE;
  const isPortion = share < 1 && (dilution > 1 || compareNumbers(share, 0.5) < 0);
  if (!isPortion) return { value: forBottle, steps: [] };
  const value = forBottle / share;
  const inputs = {
    rho_0: { value: forBottle, unit: UNIT },
    V_0: { value: BOTTLE, unit: "l" },
    V: { value: litres, unit: "l" },
  };
  return { value, steps: [{ equation: "portion-limit", inputs, value, unit: UNIT }] };
}
