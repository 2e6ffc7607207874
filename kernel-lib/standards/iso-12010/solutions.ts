/** What an injection is for, and which mixture its solution holds. */
import { type Analysis, faultIn, holds } from "../../quantification/analysis";
import { numberDetail, textDetail } from "../../quantification/details";
import { amountIn } from "../../quantification/measure/amounts";
import { isSccp, SCCP } from "./humps";
import { SCCP_MIXTURES, type SccpMixture } from "./mixture-tables";
import { mixtureKey } from "./mixtures";

const KEYED_MIXTURES = SCCP_MIXTURES.map((mixture) => {
  const key = mixtureKey(mixture.name);
  return { mixture, key, family: key.replace(/s[12]$/, "") };
});

/** A name without `-s1` or `-s2` means the calibration mixture in a calibration, and the control mixture elsewhere. */
function standardMixture(analysis: Analysis, matches: (key: string) => boolean): SccpMixture | undefined {
  const exact = KEYED_MIXTURES.find(({ key }) => matches(key));
  const relatives = KEYED_MIXTURES.filter(({ family }) => matches(family));
  const isFromTable1 = analysis.type === "calibration" || isCleanUpTest(analysis);
  return (exact ?? relatives.at(isFromTable1 ? 0 : -1))?.mixture;
}

/** The compound under which `amounts` lists the SCCPs of this solution: `SCCP`, or a mixture of the standard. */
export function sccpCompound(analysis: Analysis): string | undefined {
  const compounds = [...analysis.amounts.keys()];
  const listed = compounds.find(isSccp);
  if (listed) return listed;
  const mixtures = compounds.filter((name) => standardMixture(analysis, (key) => key === mixtureKey(name)));
  if (mixtures.length <= 1) return mixtures[0];
  const problem = `Its solution blends ${mixtures.join(" and ")}.`;
  throw faultIn(analysis, "amounts", problem, 'List their sum as the compound "SCCP".');
}

/** The SCCPs in this injection's solution, in the given unit. Zero is allowed. */
export function sccpAmount(analysis: Analysis, unit: string): number {
  const compound = sccpCompound(analysis) ?? SCCP;
  return analysis.amounts.get(compound)?.amount === 0 ? 0 : amountIn(analysis, compound, unit);
}

export interface NamedMixture {
  name: string;
  /** In percent. */
  chlorine: number | undefined;
}

/** From the column `mixture`, or else a mixture of the standard that the compound or the solution is named after. */
export function mixtureOf(analysis: Analysis): NamedMixture | undefined {
  const typed = textDetail(analysis, "mixture");
  const hints = [sccpCompound(analysis) ?? "", analysis.solution].map(mixtureKey);
  const known = standardMixture(analysis, (key) =>
    typed === undefined ? hints.some((hint) => hint.includes(key)) : key === mixtureKey(typed),
  );
  const name = known?.name ?? typed;
  if (name === undefined) return undefined;
  return { name, chlorine: numberDetail(analysis, "chlorine", "%", { min: 1, max: 86 }) ?? known?.statedChlorine };
}

/** A solution that went through the clean-up alone, to show its recovery (8.3). */
export function isCleanUpTest(analysis: Analysis): boolean {
  return mixtureKey(textDetail(analysis, "test") ?? "") === "cleanup";
}

/** A solution holds SCCPs under whatever name `amounts` lists them. */
export function holdsCompound(analysis: Analysis, compound: string): boolean {
  if (compound !== SCCP) return holds(analysis, compound);
  const isParaffin = (name: string): boolean =>
    isSccp(name) || !!standardMixture(analysis, (key) => key === mixtureKey(name));
  return (
    analysis.peaks.has(SCCP) && [...analysis.amounts.values()].some((row) => row.amount > 0 && isParaffin(row.compound))
  );
}
