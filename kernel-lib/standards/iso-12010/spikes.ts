/** What was found of the SCCPs added to a spiked water. */
import { type Analysis, faultIn } from "../../quantification/analysis";
import { numberDetail, textDetail } from "../../quantification/details";
import type { Finding } from "../../quantification/method";
import { waterVolume } from "../water-volume";
import { SCCP } from "./humps";
import type { Context } from "./rules";
import { isPerLitre, UNIT } from "./sample";
import { sccpAmount, sccpCompound } from "./solutions";

/** The added SCCPs in µg/l, on the footing of the result; `undefined` for a mass without a volume. */
function addedConcentration(analysis: Analysis, compound: string): number | undefined {
  const dilution = numberDetail(analysis, "dilution", "") ?? 1;
  if (isPerLitre(analysis, compound)) return dilution * sccpAmount(analysis, UNIT);
  const volume = waterVolume(analysis);
  return volume && (dilution * sccpAmount(analysis, "µg")) / volume.litres;
}

/** @param results by sample */
export function checkSpike({ judge }: Context, analysis: Analysis, results: ReadonlyMap<string, Finding>): void {
  const place = { sample: analysis.sample, subject: SCCP };
  const found = (sample: string): number | undefined => {
    const { state, value } = results.get(sample)!;
    return state === "not-evaluated" ? undefined : (value ?? 0);
  };
  const work = (): void => {
    const compound = sccpCompound(analysis);
    const spiked = found(analysis.sample);
    if (spiked === undefined) return;
    const origin = textDetail(analysis, "unspiked");
    if (origin !== undefined && !results.has(origin)) {
      const problem = `It was made from "${origin}", which is no sample of this batch.`;
      throw faultIn(analysis, "injections", problem, 'Correct the column "unspiked".');
    }
    const before = origin === undefined ? 0 : found(origin);
    const isAdded = compound !== undefined && analysis.amounts.get(compound)!.amount > 0;
    const added = isAdded ? addedConcentration(analysis, compound) : undefined;
    judge.check("spiked-sample", {
      ...place,
      observed: added && before !== undefined ? (100 * (spiked - before)) / added : undefined,
      needs: before === undefined ? `a result for "${origin}"` : undefined,
      message: origin ? undefined : 'The water is taken to have held no SCCPs; else name it in the column "unspiked".',
    });
  };
  judge.attempt(place, work, () => undefined);
}
