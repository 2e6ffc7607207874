/** What was found of the SCCPs added to a spiked water. */
import { addedAmount, type Analysis, faultIn } from "../../quantification/analysis";
import { textDetail } from "../../quantification/details";
import { isPerLitre } from "../../quantification/measure/amounts";
import { inWholeSample, litresOf } from "../../quantification/sequence/portion";
import { SCCP } from "./humps";
import type { Context } from "./rules";
import { type SampleOutcome, UNIT } from "./sample";
import { sccpAmount, sccpCompound } from "./solutions";

/** The added SCCPs in µg/l, on the footing of the result; `undefined` for a mass without a volume. */
function addedConcentration(analysis: Analysis, compound: string): number | undefined {
  if (!isPerLitre(addedAmount(analysis, compound).unit) && !litresOf(analysis)) return undefined;
  return inWholeSample(analysis, { value: sccpAmount(analysis, UNIT), steps: [] }, UNIT).value;
}

/** @param results by sample */
export function checkSpike({ judge }: Context, analysis: Analysis, results: ReadonlyMap<string, SampleOutcome>): void {
  const place = { sample: analysis.sample, subject: SCCP };
  const found = (sample: string): number | undefined => {
    const { state, value } = results.get(sample)!.finding;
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
