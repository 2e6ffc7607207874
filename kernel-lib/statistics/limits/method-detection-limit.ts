import { type Numbers, requireNumbers, requireOptions } from "../arguments";
import { mean, standardDeviation } from "../descriptive";
import { tQuantile } from "../distributions";
import type { Limits } from "./limits";

export interface MethodDetectionLimitData {
  /** Results of samples spiked at one low level and taken through the whole method. */
  spikes: Numbers;
  /** Results of method blanks; `null` for one that gave no number. */
  blanks?: Numbers | readonly (number | null)[];
}

export interface MethodDetectionLimit extends Limits {
  /** The MDL: the larger of the next two. */
  detection: number;
  fromSpikes: number;
  /** `null` if no blank gave a number. */
  fromBlanks: number | null;
}

const REQUIRED = 7;
const ENOUGH_TO_RANK = 100;

/**
 * The US EPA's method detection limit (40 CFR 136, Appendix B, Revision 2). It keeps false detections to 1 %,
 * so in the terms of ISO 11843 it is a decision limit: a sample that holds exactly the MDL is missed half of the time.
 * @example methodDetectionLimit({ spikes: [1.38, 1.39, 1.45, 1.35, 1.28, 1.35, 1.42] }).detection // 0.173
 */
export function methodDetectionLimit(data: MethodDetectionLimitData): MethodDetectionLimit {
  requireOptions(data, ["spikes", "blanks"], "methodDetectionLimit");
  const spikes = requireNumbers(data.spikes, "the spikes", 2);
  const fromSpikes = upperMargin(spikes);
  if (fromSpikes === 0)
    throw new RangeError(`Every spike is ${spikes[0]}, so they show no scatter. Give unrounded results.`);
  const given = data.blanks ?? [];
  const numerical = requireNumbers(
    Array.isArray(given) ? given.filter((blank) => blank !== null) : given,
    "the blanks",
    0,
  );
  const blankCount = Array.isArray(given) ? given.length : numerical.length;
  const fromBlanks = limitFromBlanks(numerical, blankCount);
  const detection = Math.max(fromSpikes, fromBlanks ?? 0);

  const warnings: string[] = [];
  if (spikes.length < REQUIRED || blankCount < REQUIRED) {
    warnings.push(
      `The procedure asks for ${REQUIRED} spikes and ${REQUIRED} blanks; there are ${spikes.length} and ${blankCount}.`,
    );
  }
  if (spikes.some((spike) => spike <= 0)) warnings.push("A spike gave no result above zero. Repeat at a higher level.");
  if (mean(spikes) > 10 * detection)
    warnings.push("The spikes are more than ten times the limit. Repeat at a lower level.");
  return {
    definition: `EPA method detection limit (${spikes.length} spikes, ${blankCount} blanks)`,
    decision: null,
    detection,
    quantification: null,
    fromSpikes,
    fromBlanks,
    warnings,
  };
}

function upperMargin(results: number[]): number {
  return tQuantile(0.99, results.length - 1) * standardDeviation(results);
}

function limitFromBlanks(numerical: number[], blankCount: number): number | null {
  if (numerical.length === 0) return null;
  if (numerical.length === blankCount && blankCount > 1) return Math.max(0, mean(numerical)) + upperMargin(numerical);
  // Some blanks gave no number: the highest counts, or among many the 99th percentile, the others ranking lowest.
  const rank = blankCount < ENOUGH_TO_RANK ? blankCount : Math.round((99 * blankCount) / 100);
  return [...numerical].sort((a, b) => b - a)[blankCount - rank] ?? null;
}
