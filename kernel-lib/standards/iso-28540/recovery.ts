/** Equation 4 and clause 13.3: how much of each internal standard survived the extraction. */
import { type Analysis, at } from "../../quantification/analysis";
import type { Recovery } from "../../quantification/evaluation";
import { measureRecovery } from "../../quantification/measure/quantify";
import { ionRatioIn } from "../../quantification/rules/standards";
import type { Assignment } from "./assignment";
import { standardResponse } from "./ions";
import type { Work } from "./work";

/** @param last receives the standards that were added last: the injection standard, or those without one */
export function recoveriesIn(
  work: Work,
  assignment: Assignment,
  analysis: Analysis,
  standards: readonly string[],
  last: Set<string>,
): Recovery[] {
  const { judge } = work;
  const recoveries = standards.flatMap((standard) => {
    const place = at(analysis, standard);
    const recover = (): Recovery[] => {
      const signal = standardResponse(work, analysis, standard);
      const injectionStandard = assignment.injectionStandard(analysis, standard);
      last.add(injectionStandard ?? standard);
      if (!injectionStandard) {
        judge.check("recovery", { ...place, observed: undefined });
        return [];
      }
      const reference = standardResponse(work, analysis, injectionStandard);
      const calibration = work.curves.of(analysis, signal, reference, "standard");
      const recovery = measureRecovery(analysis, { signal, reference, calibration }, "extraction", "ng");
      const advice = "Analyse a diluted sample; if that is out of range too, verify the calibration.";
      judge.check("recovery", { ...place, observed: recovery.percent, advice });
      return [recovery];
    };
    return judge.attempt(place, recover, () => []);
  });
  for (const standard of new Set([...standards, ...last])) {
    judge.check("standard-ion-ratio", { ...at(analysis, standard), ...ionRatioIn(work)(analysis, standard)! });
  }
  return recoveries;
}
