/** Equation 4 and clause 13.3: how much of each internal standard survived the extraction. */
import type { Analysis } from "../../quantification/analysis";
import type { CompoundCalibration, Recovery } from "../../quantification/evaluation";
import { measureRecovery } from "../../quantification/quantify";
import type { Assignment } from "./assignment";
import { standardResponse } from "./ions";
import type { Work } from "./work";

/** @param used collects the internal standards' own calibrations */
export function recoveriesIn(
  work: Work,
  assignment: Assignment,
  analysis: Analysis,
  standards: readonly string[],
  used: Set<CompoundCalibration>,
): Recovery[] {
  const { judge } = work;
  return standards.flatMap((standard) => {
    const place = { sample: analysis.sample, subject: standard };
    const recover = (): Recovery[] => {
      const signal = standardResponse(work, analysis, standard);
      const injectionStandard = assignment.injectionStandard(analysis, standard);
      if (!injectionStandard) {
        judge.check("recovery", { ...place, observed: undefined });
        return [];
      }
      const reference = standardResponse(work, analysis, injectionStandard);
      const calibration = work.calibrate(signal, reference);
      used.add(calibration);
      const recovery = measureRecovery(analysis, { signal, reference, calibration }, "extraction", "ng");
      const advice = "Analyse a diluted sample; if that is out of range too, verify the calibration.";
      judge.check("recovery", { ...place, observed: recovery.percent, advice });
      return [recovery];
    };
    return judge.attempt(place, recover, () => []);
  });
}
