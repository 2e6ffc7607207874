/** The expanded uncertainty of a result, from what the laboratory has validated. None is ever invented. */
import { groupBy, highest } from "../collections";
import type { Teq } from "./evaluation";
import type { Finding } from "./finding";
import { EXTERNAL } from "./measure/curve";
import { portionOf } from "./sequence/portion";

/** Expanded (k = 2), in percent: one figure, or one for each level, in the unit of the results. */
export type Uncertainty = number | readonly { level: number; percent: number }[];

/**
 * The absolute uncertainty of a value. Between two levels it is interpolated in a straight line. Below the lowest it
 * stays that level's, as an amount; above the highest it stays that level's, as a percentage.
 * @param dilution a diluted sample was measured at a lower level, and takes that level's percentage
 * @example uncertaintyAt([{ level: 1, percent: 40 }, { level: 5, percent: 20 }], 3) // 0.7, halfway from 0.4 to 1
 */
export function uncertaintyAt(uncertainty: Uncertainty, value: number, dilution = 1): number {
  if (typeof uncertainty === "number") return (value * uncertainty) / 100;
  const measured = value / dilution;
  const points = uncertainty
    .map(({ level, percent }) => ({ level, absolute: (level * percent) / 100 }))
    .sort((a, b) => a.level - b.level);
  const [below, above] = [
    points.findLast(({ level }) => level <= measured),
    points.find(({ level }) => level > measured),
  ];
  if (!below) return dilution * points[0].absolute;
  if (!above) return (value * below.absolute) / below.level;
  const share = (measured - below.level) / (above.level - below.level);
  return dilution * (below.absolute + share * (above.absolute - below.absolute));
}

/**
 * How many times lower than reported some results were measured; the most diluted of them decides. An internal standard
 * is diluted with the extract, so that dilution counts only against an external one.
 */
export function dilutionOf(findings: readonly Finding[]): number {
  const factors = findings.flatMap(({ basis, state, reference }) => {
    if (!basis || state === "not-evaluated") return [];
    const { factor, extractDilution } = portionOf(basis.analysis);
    return reference === EXTERNAL ? factor * extractDilution : factor;
  });
  return factors.length > 0 ? Math.max(...factors) : 1;
}

/** The unit that levels, ranges and limits are stated in: that of most samples. A blank may be a bare mass. */
export function unitOfResults(results: readonly Finding[]): string | undefined {
  const ofSamples = results.filter(
    ({ type, state }) => (type === "sample" || type === "spiked") && state !== "not-evaluated",
  );
  const units = [...groupBy(ofSamples, ({ unit }) => unit)];
  const concentrations = units.filter(([unit]) => unit.includes("/"));
  return highest(concentrations.length > 0 ? concentrations : units, ([, own]) => own.length)?.[0];
}

/** The figure of a TEQ that its uncertainty belongs to: the upper bound, or the lower where there is no upper one. */
export const boundOf = ({ lower, upper }: Teq): number => upper ?? lower;
