import { compoundsIn } from "../../chemistry/find-compound";
import type { Measurement } from "../../quantification/measurement";
import { isSameFigure } from "./co-elutions";
import { doubt, OVER_RANGE, UNEXPLAINED_RERUN } from "./doubts";

/** Chooses between two results for one analyte in one sample, where the table gives a reason to. */
export class Reruns {
  /** The dilution factor in a row, if the table has a column of them. */
  dilutionAt?: (row: number) => number;
  /** The samples that were run again because a result was above the range. */
  private readonly explained = new Set<string>();
  private readonly chosenByDilution = new Set<Measurement>();

  /** The one within the calibration range, else the less diluted, else the first of a co-elution that is printed twice. */
  choose(earlier: Measurement, later: Measurement, earlierRow: number, laterRow: number): Measurement | undefined {
    const [wasOver, isOver] = [earlier, later].map(({ remarks }) => remarks?.includes(OVER_RANGE) === true);
    const [wasEmpty, isEmpty] = [earlier, later].map(({ state }) => state === "not-evaluated");
    if (wasOver || isOver) this.explained.add(later.sample);
    if (wasOver && !isOver) return isEmpty ? earlier : later;
    if (isOver && !wasOver) return wasEmpty ? later : earlier;

    const difference = this.dilutionAt ? this.dilutionAt(earlierRow) - this.dilutionAt(laterRow) : 0;
    if (!difference) return compoundsIn(later.analyte).length > 1 && isSameFigure(earlier, later) ? earlier : undefined;
    if (wasEmpty !== isEmpty) return wasEmpty ? later : earlier;
    this.chosenByDilution.add(earlier).add(later);
    const [lessDiluted, moreDiluted] = difference < 0 ? [earlier, later] : [later, earlier];
    return isOver ? moreDiluted : lessDiluted;
  }

  /** Two dilutions without a result above the range may be two samples of one name. */
  doubtUnexplained(): void {
    for (const result of this.chosenByDilution)
      if (!this.explained.has(result.sample)) doubt(result, UNEXPLAINED_RERUN);
  }
}
