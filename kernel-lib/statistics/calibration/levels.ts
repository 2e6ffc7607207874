import { quoted, requireNumbers, requireSameLength } from "../arguments";
import { compareNumbers } from "../compare";
import { meanOf, sumOfSquares } from "../descriptive";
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
  for (const index of x.map((_, position) => position).sort((a, b) => x[a] - x[b] || y[a] - y[b])) {
    if (level && compareNumbers(x[index], level.x) === 0) level.indices.push(index);
    else levels.push((level = { x: x[index], indices: [index], mean: y[index], sd: null }));
  }
  for (const replicated of levels) {
    if (replicated.indices.length === 1) continue;
    const responses = replicated.indices.map((index) => y[index]);
    replicated.mean = meanOf(responses);
    replicated.sd = Math.sqrt(sumOfSquares(responses) / (responses.length - 1));
  }
  return levels;
}
