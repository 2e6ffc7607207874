/** What applied and what was assumed, in sentences for the test report. */
import { membersOf } from "./coelutions";
import { tabulatedIons } from "./ions";
import type { Sample, SampleWork } from "./sample";
import { ANALYTES } from "./tables";

export function statementsOn(work: SampleWork, samples: readonly Sample[]): string[] {
  const { roles, analytes, settings, hasVolumes } = work;
  const withRole = (role: string): string[] => [...roles.keys()].filter((name) => roles.get(name) === role);
  const listed = (opening: string, names: readonly string[]): string | false =>
    names.length > 0 && `${opening}: ${[...new Set(names)].join(", ")}.`;
  const waters = samples.flatMap((sample) => sample.waters);
  const isAutomatic = settings.model === "auto" && ![...work.compounds.values()].some(({ model }) => model);
  const highestUsual = Math.max(
    settings.reportingLimit as number,
    settings.surfaceReportingLimit as number,
    ...work.ownLimits.values(),
  );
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
      isAutomatic ? work.curves.listed().flatMap(({ fitted }) => (fitted.line ? fitted.compound : [])) : [],
    ),
    listed(
      "Quantified on another ion than ion 1 of Table 4",
      otherIons.map((name) => `${name} (m/z ${work.quantifierOf(name)})`),
    ),
    listed(
      "Not among the 16 PAH, so the laboratory has to validate the method for them",
      analytes.filter((name) => !membersOf(name).some((member) => ANALYTES.includes(member))),
    ),
    waters.some(({ volumeSteps, analysis }) => volumeSteps.length > 0 && !analysis.details?.density) &&
      "Weighed water is taken to have a density of 1 g/ml, unless one is given.",
    waters.some(({ analysis }) => Number(analysis.details?.dilution) > 1) &&
      "A dilution factor is that of the water before it was spiked, and the volume that of the diluted water.",
    samples.some(({ results }) => results.some(({ limit }) => limit !== null && limit > highestUsual)) &&
      "The reporting limit of a small, diluted or noisy portion is raised in proportion.",
    waters.some(({ matrix }) => matrix === "waste water") &&
      "Waste water needs a modified method (clause 1), whose validation failed for most PAH in Annex B.",
  ].filter((statement) => statement !== false);
}
