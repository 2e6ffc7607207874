/** Our own check of the four areas. Mixtures differ a hundredfold in 327/423, but little in 327/375 and 423/409. */
import { type Analysis, at } from "../../quantification/analysis";
import { median } from "../../statistics/descriptive";
import type { BatchCalibration } from "./calibration";
import { SCCP } from "./humps";
import type { AreaRatios } from "./regression";
import type { Context } from "./rules";

const NEIGHBOURS = [
  [327, 375],
  [423, 409],
] as const;
/** Humps with a smaller share of the four are too uncertain to compare. */
const LEAST_SHARE = 0.1;

const totalOf = (ratios: AreaRatios): number => Object.values(ratios).reduce((sum, ratio) => sum + ratio, 0);

export function checkPattern(
  { judge }: Context,
  { solutions }: BatchCalibration,
  analysis: Analysis,
  ratios: AreaRatios,
): void {
  const levels = solutions.filter(({ point }) => point.target > 0).map(({ point }) => point.ratios);
  for (const [ion, neighbour] of NEIGHBOURS) {
    const [own, other] = [ratios[ion], ratios[neighbour]];
    const usual = levels
      .map((level) => level[ion]! / level[neighbour]!)
      .filter((ratio) => ratio > 0 && ratio < Infinity);
    if (!own || !other || usual.length === 0 || Math.max(own, other) < LEAST_SHARE * totalOf(ratios)) continue;
    const advice = `Check the areas at m/z ${ion} and ${neighbour}.`;
    judge.check("plausible-pattern", { ...at(analysis, SCCP), observed: (100 * own) / other / median(usual), advice });
  }
}
