/** What `general` takes for granted in an instrument's export, as the vendor's software does. */
import { kept } from "../../collections";
import { type Analysis, type IndexedBatch, isStandard } from "../../quantification/analysis";
import type { Amount } from "../../quantification/batch";
import { rolesIn } from "../../quantification/roles";

/**
 * - The dilution factor of the sample list applies, unless the column `dilution` gives one.
 * - An internal standard that no solution gives an amount for is the same in all of them.
 * - Where no sample states any spike, each holds the internal standards as the calibration levels do.
 */
export function asTheVendorReadsIt(batch: IndexedBatch): IndexedBatch {
  const standards = [...rolesIn(batch, []).keys()];
  const level = batch.analyses.find(({ type }) => type === "calibration");
  const unstated = standards.filter((name) => ![...batch.solutions.values()].some((solution) => solution.has(name)));
  const hasSpikes = batch.analyses.some(
    (analysis) => !isStandard(analysis) && standards.some((name) => analysis.amounts.has(name)),
  );
  const completed = new Map<ReadonlyMap<string, Amount> | string, Map<string, Amount>>();

  function amountsOf(analysis: Analysis, isAssumed: boolean): ReadonlyMap<string, Amount> {
    return kept(completed, isAssumed && analysis.amounts.size === 0 ? "" : analysis.amounts, () => {
      const amounts = new Map(analysis.amounts);
      const unit = [...(amounts.size > 0 ? amounts : (level?.amounts ?? amounts)).values()][0]?.unit ?? "";
      const usual = (compound: string): Amount | undefined =>
        unstated.includes(compound)
          ? { solution: analysis.solution, compound, amount: 1, unit }
          : level?.amounts.get(compound);
      for (const name of isAssumed ? standards : isStandard(analysis) && amounts.size > 0 ? unstated : []) {
        if (!amounts.has(name) && usual(name)) amounts.set(name, usual(name)!);
      }
      return amounts;
    });
  }

  const analyses = batch.analyses.map((analysis): Analysis => {
    const { type, solution, amounts, details = {} } = analysis;
    const isUnlisted = amounts.size === 0 && (solution === "" || details["vendor type"] !== undefined);
    const unspiked =
      !hasSpikes &&
      (type === "check"
        ? isUnlisted
        : !isStandard(analysis) && type !== "solvent blank" && (isUnlisted || amounts.size > 0));
    const factor =
      type === "calibration" || details.dilution !== undefined ? undefined : details["vendor dilution factor"];
    const diluted = factor && { details: { ...details, dilution: factor }, concentrates: true };
    return { ...analysis, amounts: amountsOf(analysis, unspiked), unspiked, ...diluted };
  });
  return { ...batch, analyses };
}
