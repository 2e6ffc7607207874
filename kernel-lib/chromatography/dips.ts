/**
 * A dip is a brief fall below the baseline: suppression in the ion source, a lost lock mass, a switching valve.
 * A baseline that followed the signal down into it would add a large false area to the peaks beside it.
 */
import { allMaxima, SD_PER_PEAK_TO_PEAK } from "./maxima";
import { lineThrough, quantileOf } from "./signal";

/**
 * The signal with each dip filled to the level of its surroundings. A minimum is a dip, and not the valley between two
 * peaks, if it lies far below the quiet signal on both sides.
 */
export function withDipsFilled(smoothed: number[], noise: number[], width: number): number[] {
  const filled = [...smoothed];
  for (const { point, prominence, width: ownWidth } of allMaxima(smoothed.map((value) => -value))) {
    const least = 2 * SD_PER_PEAK_TO_PEAK * noise[point];
    if (prominence < least || ownWidth > 4 * width) continue;
    const [near, far] = [Math.ceil(1.5 * ownWidth), Math.ceil(1.5 * ownWidth + 5 * width)];
    if (point < near + width || point + near + width >= smoothed.length) continue;
    const sides = [smoothed.slice(Math.max(0, point - far), point - near), smoothed.slice(point + near, point + far)];
    const [before, after] = sides.map((side) => quantileOf(side, 0.25));
    const depth = Math.min(before, after) - smoothed[point];
    const unrest = Math.max(...sides.map((side) => quantileOf(side, 0.4) - quantileOf(side, 0)));
    if (depth < least || depth < 2 * unrest) continue;
    const level = lineThrough(point - near, before, point + near, after);
    for (let at = point - near; at <= point + near; at++) filled[at] = Math.max(filled[at], level(at));
  }
  return filled;
}
