import { quoted, requireNumbers, requireSameLength } from "../arguments";
import { compareNumbers } from "../compare";
import { meanOf, sumOfSquares } from "../descriptive";
import { sortedPositions } from "../least-squares";
import type { CalibrationData } from "./calibration";

/** The replicates at one amount. */
export interface Level {
  x: number;
  /** Positions of the level's points in the data. */
  indices: number[];
  mean: number;
  sd: number | null;
}

export function requireCalibrationData(data: CalibrationData): { x: number[]; y: number[] } {
  if (data?.x === undefined || data.y === undefined) {
    throw new RangeError(`Expected amounts and responses as { x: [...], y: [...] }, but got ${quoted(data)}.`);
  }
  const x = requireNumbers(data.x, "x (the amounts)");
  const y = requireNumbers(data.y, "y (the responses)");
  requireSameLength(x, "x", y, "y");
  return { x, y };
}

/** The levels by rising amount. Amounts that differ only by binary noise are one level. */
export function groupLevels(x: number[], y: number[]): Level[] {
  const levels: Level[] = [];
  let level: Level | undefined;
  const rising = sortedPositions(x.length, (a, b) => x[a] - x[b] || y[a] - y[b]);
  for (let place = 0; place < rising.length; place++) {
    const index = rising[place];
    if (level && compareNumbers(x[index], level.x) === 0) level.indices.push(index);
    else levels.push((level = { x: x[index], indices: [index], mean: y[index], sd: null }));
  }
  if (levels.length === x.length) return levels;
  for (const replicated of levels) {
    if (replicated.indices.length === 1) continue;
    const responses = replicated.indices.map((index) => y[index]);
    replicated.mean = meanOf(responses);
    replicated.sd = Math.sqrt(sumOfSquares(responses) / (responses.length - 1));
  }
  return levels;
}
