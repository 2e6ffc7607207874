/** What applied and what was assumed, in sentences for the test report. */
import { membersOf } from "./coelutions";
import { tabulatedIons } from "./ions";
import { reportingLimitOf } from "./reporting-limit";
import type { Sample, SampleWork } from "./sample";
import { ANALYTES } from "./tables";

export function statementsOn(work: SampleWork, samples: readonly Sample[]): string[] {
  const { roles, analytes, settings, hasVolumes } = work;
  const withRole = (role: string): string[] => [...roles.keys()].filter((name) => roles.get(name) === role);
  const listed = (opening: string, names: readonly string[]): string | false =>
    names.length > 0 && `${opening}: ${[...new Set(names)].join(", ")}.`;
  const waters = samples.flatMap(({ analysis, water }) => (water ? [{ ...water, ...analysis }] : []));
  const otherIons = analytes.filter((name) => {
    const [ion, tabulated] = [work.quantifierOf(name), tabulatedIons(name)?.[0]];
    return tabulated !== undefined && /^\d/.test(ion) && Number(ion) !== tabulated;
  });
  return [
    hasVolumes
      ? `The reporting limit is ${settings.reportingLimit} µg/l, and ${settings.surfaceReportingLimit} µg/l in surface and waste water.`
      : "The batch gives no volumes, so the results are masses in the extract, with no reporting limit.",
    listed(
      "Reporting limits of single PAH",
      [...work.ownLimits].map(([name, limit]) => `${name} ${limit} µg/l`),
    ),
    listed(
      "Solvent blanks without standards, which give no results",
      work.batch.analyses
        .filter(({ type, amounts }) => type === "solvent blank" && amounts.size === 0)
        .map(({ injection }) => injection),
    ),
    "Blanks are not subtracted. Losses are corrected by the internal standards alone.",
    listed("Internal standards, taken as added before extraction", withRole("extraction")),
    listed("Injection standard", withRole("recovery")),
    listed(
      "Quantified from a calibration line, because the factor is not constant",
      work.calibrations.used.filter(({ line }) => line).map(({ compound }) => compound),
    ),
    listed(
      "Quantified on another ion than ion 1 of Table 4",
      otherIons.map((name) => `${name} (m/z ${work.quantifierOf(name)})`),
    ),
    listed(
      "Not among the 16 PAH, so the laboratory has to validate the method for them",
      analytes.filter((name) => !membersOf(name).some((member) => ANALYTES.includes(member))),
    ),
    waters.some(({ volumeSteps, details }) => volumeSteps[0]?.equation === "weighing" && !details?.density) &&
      "Weighed water is taken to have a density of 1 g/ml, unless one is given.",
    waters.some(({ dilution }) => dilution > 1) &&
      "A dilution factor is that of the water before it was spiked, and the volume that of the diluted water.",
    waters.some((water) => reportingLimitOf(work, water, "").steps.length > 0) &&
      "The reporting limit of a small or diluted portion is raised in proportion.",
    waters.some(({ matrix }) => matrix === "waste water") &&
      "Waste water needs a modified method (clause 1), whose validation failed for most PAH in Annex B.",
  ].filter((statement) => statement !== false);
}
