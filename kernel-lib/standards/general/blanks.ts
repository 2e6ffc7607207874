/** Each blank against the samples that it serves. */
import { convert } from "../../chemistry/units";
import { groupBy, kept } from "../../collections";
import { isBlank } from "../../quantification/analysis";
import {
  checkBlankLevels,
  checkBlanksTaken,
  type Level,
  samplesServed,
  type Yardsticks,
} from "../../quantification/rules/blanks";
import { portionOf } from "../../quantification/sequence/portion";
import type { Measured } from "./analyte";
import { shareOfUsualSize } from "./concentration";
import type { Work } from "./work";

/**
 * A figure of a result as it was in the part of the sample that was worked up, and in one unit for all.
 * What the work-up adds is a mass, which a large blank would hide and which weighs more in a small sample. What comes
 * with the blank's own matrix is a concentration. So where sizes differ, the stricter of the two counts.
 */
function workedUp(
  work: Work,
  { finding }: Measured,
  figure: number | null | undefined,
  unit: string,
): number | undefined {
  if (figure == null) return undefined;
  try {
    const { analysis } = finding.basis!;
    const share = shareOfUsualSize(work, analysis);
    const scale = isBlank(analysis) ? Math.max(share, 1) : Math.min(share, 1);
    return (scale * convert(figure, finding.unit, unit)) / portionOf(analysis).factor;
  } catch {
    return undefined;
  }
}

export function checkBlanks(work: Work, measured: readonly Measured[]): void {
  const bySample = groupBy(measured, ({ finding }) => finding.sample);
  const units = new Map(
    measured
      .filter(({ finding }) => finding.type !== "check" && finding.state !== "not-evaluated")
      .map(({ finding }) => [finding.analyte, finding.unit]),
  );
  const figureOf = (one: Measured, figure: number | null | undefined): number | undefined =>
    workedUp(work, one, figure, units.get(one.finding.analyte) ?? "");
  const lowestIn = (
    names: readonly string[],
    pick: (one: Measured) => number | null | undefined,
  ): Map<string, number> => {
    const lowest = new Map<string, number>();
    for (const one of names.flatMap((name) => bySample.get(name) ?? [])) {
      const figure = figureOf(one, pick(one));
      if (figure !== undefined && figure < (lowest.get(one.finding.analyte) ?? Infinity))
        lowest.set(one.finding.analyte, figure);
    }
    return lowest;
  };

  checkBlanksTaken(work, "blank", "blank", "gaps");
  const known = new Map<readonly string[], Yardsticks>();
  for (const blank of [...work.sequence.blanks.keys()].filter(({ name }) => bySample.has(name))) {
    const served = samplesServed(work, blank);
    const yardsticks = kept(known, served, () => ({
      lowest: lowestIn(served, ({ finding }) => (finding.state === "quantified" ? finding.value : null)),
      achieved: lowestIn(served, (one) => one.detectionLimit),
      limits: lowestIn(served, (one) => one.reportingLimit ?? one.finding.limit),
      limitName: "reporting limit",
    }));
    const levels = bySample.get(blank.name)!.map((one): Level => {
      const { analyte, state, value } = one.finding;
      // A response below the curve's intercept is as good as none.
      const isNothing = state === "below-loq" && value === null;
      return {
        analyte,
        state: isNothing ? "not-detected" : state,
        value: figureOf(one, value),
        detectionLimit: figureOf(one, one.detectionLimit),
      };
    });
    const limits = served.length > 0 ? yardsticks.limits : lowestIn([blank.name], (one) => one.reportingLimit);
    checkBlankLevels(work, "blank", blank, levels, { ...yardsticks, limits });
  }
}
