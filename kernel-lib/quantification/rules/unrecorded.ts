/** A target that the instrument did not record was asked for and never seen. It is neither found nor absent. */
import { groupBy } from "../../collections";
import { type Analysis, at, isStandard } from "../analysis";
import { textDetail } from "../details";
import type { MethodContext } from "../method";

/** The column of `injections` that lists such targets, parted by semicolons. */
export const NOT_RECORDED = "not recorded";

/** The fractions of a sample, or the runs of one solution, may share the targets out among them. */
export function checkUnrecorded({ batch, judge }: Pick<MethodContext, "batch" | "judge">): void {
  const vialOf = (one: Analysis): string => `${one.type}\n${isStandard(one) ? one.solution : one.sample}`;
  for (const runs of groupBy(batch.analyses, vialOf).values()) {
    for (const analysis of runs) {
      const listed = textDetail(analysis, NOT_RECORDED)?.split(";") ?? [];
      for (const compound of listed.map((name) => batch.nameOf(name.trim()))) {
        const isSeen = runs.some(({ peaks, excluded }) => peaks.has(compound) || excluded.has(compound));
        const isForOthers = isStandard(analysis) && !analysis.amounts.has(compound) && batch.compounds.has(compound);
        if (isSeen || isForOthers) continue;
        const remedy = "Correct its time or its ions in the targets, or take it out of them.";
        if (batch.compounds.has(compound)) {
          const message = `${compound} was not recorded at its time in ${analysis.sample}. Inject it again.`;
          judge.flag({ ...at(analysis, compound), of: [compound] }, "not-evaluated", message);
        } else {
          const message = `${compound} is a target, but no run recorded its ion at its time. ${remedy}`;
          judge.flag({ sample: null, subject: compound, of: [compound] }, "not-evaluated", message);
        }
      }
    }
  }
}
