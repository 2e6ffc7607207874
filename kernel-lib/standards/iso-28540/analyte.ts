/** One PAH in one sample: its state, its value or limit, and the checks on its peak. */
import { at, isBlank } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import type { Calculated, Finding } from "../../quantification/finding";
import { spanOf } from "../../quantification/measure/curve";
import { NOISE_LIMIT, noiseLimit } from "../../quantification/measure/noise-limit";
import { isFound, peaksOf, signalToNoise, weakestSignalToNoise } from "../../quantification/signal";
import { compareNumbers } from "../../statistics/compare";
import { type Basis, equationsOf, inWater, resultAtLevel, resultOf } from "./concentration";
import { identify } from "./identification";
import { reportingLimitOf } from "./reporting-limit";
import { UNIT } from "./water";
import type { Work } from "./work";

export interface Measured {
  finding: Finding;
  /** The row of diagnostic ion 1. */
  peak: Peak;
  basis: Basis;
  isAboveRange: boolean;
}

type Limit = Pick<Finding, "limit" | "limitDefinition" | "calculation">;

export function isAboveLimit({ state }: Finding): boolean {
  return state === "quantified" || state === "empc";
}

/** What the noise of this injection could hide. */
export function hiddenBy(
  { sequence }: Work,
  { analysis, comparison, water }: Basis,
  peak: Peak,
): Calculated | undefined {
  const mass = noiseLimit(sequence, analysis, peak, comparison, "ng", equationsOf(comparison));
  return mass && inWater(mass, water);
}

function reportingLimit(work: Work, { water, comparison }: Basis): Limit {
  if (!water) return { limit: null, calculation: [] };
  const { value, steps } = reportingLimitOf(work, water, comparison.signal.compound);
  return { limit: value, limitDefinition: "reporting limit", calculation: steps };
}

/** The reporting limit, unless the noise would have hidden more than that. */
function nonDetectLimit(work: Work, basis: Basis, peak: Peak): Limit {
  const usual = reportingLimit(work, basis);
  const noise = hiddenBy(work, basis, peak);
  if (!noise || noise.value <= (usual.limit ?? 0)) return usual;
  return { limit: noise.value, limitDefinition: NOISE_LIMIT, calculation: noise.steps };
}

const ABOVE = "The result is extrapolated above the highest calibration level: extract a smaller portion.";

/** Clause 10.1: the calibration encompasses what is reported, be it a value or a limit. */
function rangeRemarks({ judge }: Work, basis: Basis, finding: Finding): string[] {
  const hasValue = isAboveLimit(finding);
  const reported = hasValue ? finding.value : finding.limit;
  if (reported === null || (isBlank(finding) && !hasValue)) return [];
  const check = (rule: "lowest-level" | "highest-level", ratio: number, advice: string): string[] => {
    const observed = (100 * reported) / resultAtLevel(basis, ratio);
    const status = judge.check(rule, { ...at(basis.analysis, finding.analyte), observed, advice });
    return status === "pass" ? [] : [advice];
  };
  const [lowestRatio, highestRatio] = spanOf(basis.comparison.calibration);
  const below = `The ${hasValue ? "result" : "limit"} lies below the lowest calibration level.`;
  return [
    ...check("lowest-level", lowestRatio, below),
    ...(hasValue ? check("highest-level", highestRatio, ABOVE) : []),
  ];
}

function judgePeak(work: Work, basis: Basis, peak: Peak): Limit & Pick<Finding, "state" | "value" | "remarks"> {
  const { analysis, comparison } = basis;
  const notDetected = { state: "not-detected", value: null } as const;
  if (!isFound(peak)) return { ...notDetected, ...nonDetectLimit(work, basis, peak) };

  const { value, steps } = resultOf(basis);
  const usual = reportingLimit(work, basis);
  const ratio = signalToNoise(peak);
  const isNoise = !!ratio && !work.judge.allows("signal-to-noise", ratio);
  const isReportable = value > 0 && compareNumbers(value, usual.limit ?? 0) >= 0;
  if (isReportable) {
    const observed = weakestSignalToNoise(peaksOf(analysis, peak.compound));
    work.judge.check("signal-to-noise", { ...at(analysis, peak.compound), observed });
  }
  if (isNoise) {
    const remarks = ["The signal of diagnostic ion 1 does not stand out from the noise."];
    return { ...notDetected, ...nonDetectLimit(work, basis, peak), remarks };
  }
  if (!isReportable) {
    return {
      ...usual,
      state: "below-loq",
      value: value > 0 ? value : null,
      calculation: [...steps, ...usual.calculation],
    };
  }
  const missed = identify(work, analysis, peak.compound, comparison.reference?.compound);
  if (missed.length === 0) return { ...usual, state: "quantified", value, calculation: steps };
  const remarks = [
    `Not identified by its ${missed.join(" and ")} (clause 12): the value is the most that can be there.`,
  ];
  return { ...usual, state: "empc", value, calculation: steps, remarks };
}

/** A peak below the reporting limit is not reported, and so needs no identification. */
export function measureAnalyte(work: Work, basis: Basis, peak: Peak, standards: string[]): Measured {
  const { analysis, comparison, water } = basis;
  const { compound: analyte, reference } = comparison.calibration;
  const { remarks: own = [], ...outcome } = judgePeak(work, basis, peak);
  const finding: Finding = {
    sample: analysis.sample,
    analyte,
    unit: water ? UNIT : "ng",
    type: analysis.type,
    reference,
    ...outcome,
    basis: { analysis, compounds: [analyte], standards },
  };
  const remarks = [...own, ...rangeRemarks(work, basis, finding), ...(water?.remarks ?? [])];
  if (remarks.length > 0) finding.remarks = remarks;
  return { finding, peak, basis, isAboveRange: remarks.includes(ABOVE) };
}
