/** One PAH in one sample: its state, its value or limit, and the checks on its peak. */
import type { Peak } from "../../quantification/batch";
import type { Finding } from "../../quantification/method";
import { isFound, peaksOf, signalToNoise } from "../../quantification/signal";
import { compareNumbers } from "../../statistics/compare";
import { type Basis, type Calculated, resultAt, resultAtLevel } from "./concentration";
import { type Identifier, lowestSignalToNoise } from "./identification";
import { quantifierRow } from "./ions";
import { reportingLimitOf } from "./reporting-limit";
import { isBlank, UNIT } from "./water";
import type { Work } from "./work";

export interface Measured {
  finding: Finding;
  /** The row of diagnostic ion 1. */
  peak: Peak;
  basis: Basis;
}

type Limit = Pick<Finding, "limit" | "limitDefinition" | "calculation">;

export function isAboveLimit({ state }: Finding): boolean {
  return state === "quantified" || state === "empc";
}

/** What a peak three times as high as the noise would give, from the small peak itself or from the standard's shape. */
function noiseLimit(work: Work, basis: Basis, peak: Peak): Calculated | undefined {
  const ratio = signalToNoise(peak);
  if (isFound(peak) && ratio) return resultAt(basis, (3 * peak.area!) / ratio);
  const height = quantifierRow(work, basis.analysis, basis.calibration.reference)?.height;
  if (!peak.noise || !height) return undefined;
  const area = (3 * peak.noise * basis.standardArea) / height;
  const { value, steps } = resultAt(basis, area);
  const inputs = { N: peak.noise, A_IS: basis.standardArea, h_IS: height };
  return { value, steps: [{ equation: "smallest-area", inputs, value: area, unit: "" }, ...steps] };
}

function reportingLimit(work: Work, { water, calibration }: Basis): Limit {
  if (!water) return { limit: null, calculation: [] };
  const { value, steps } = reportingLimitOf(work, water, calibration.compound);
  return { limit: value, limitDefinition: "reporting limit", calculation: steps };
}

/** The reporting limit, unless the noise would have hidden more than that. */
function nonDetectLimit(work: Work, basis: Basis, peak: Peak): Limit {
  const usual = reportingLimit(work, basis);
  const noise = noiseLimit(work, basis, peak);
  if (!noise || noise.value <= (usual.limit ?? 0)) return usual;
  return { limit: noise.value, limitDefinition: "three times the noise in this injection", calculation: noise.steps };
}

/** Clause 10.1: the calibration encompasses what is reported, be it a value or a limit. */
function rangeRemarks({ judge }: Work, basis: Basis, finding: Finding): string[] {
  const hasValue = isAboveLimit(finding);
  const reported = hasValue ? finding.value : finding.limit;
  if (reported === null || (isBlank(finding) && !hasValue)) return [];
  const check = (rule: "lowest-level" | "highest-level", ratio: number, advice: string): string[] => {
    const observed = (100 * reported) / resultAtLevel(basis, ratio);
    const status = judge.check(rule, { sample: finding.sample, subject: finding.analyte, observed, advice });
    return status === "pass" ? [] : [advice];
  };
  const { lowestRatio, highestRatio } = basis.calibration;
  const below = `The ${hasValue ? "result" : "limit"} lies below the lowest calibration level.`;
  const above = "The result is extrapolated above the highest calibration level: extract a smaller portion.";
  return [
    ...check("lowest-level", lowestRatio, below),
    ...(hasValue ? check("highest-level", highestRatio, above) : []),
  ];
}

function judgePeak(
  work: Work,
  basis: Basis,
  peak: Peak,
  identify: Identifier,
): Limit & Pick<Finding, "state" | "value" | "remarks"> {
  const { analysis, calibration } = basis;
  const notDetected = { state: "not-detected", value: null } as const;
  if (!isFound(peak)) return { ...notDetected, ...nonDetectLimit(work, basis, peak) };

  const { value, steps } = resultAt(basis, peak.area!);
  const usual = reportingLimit(work, basis);
  const ratio = signalToNoise(peak);
  // Exports write 0 where they did not calculate a ratio.
  const isNoise = !!ratio && !work.judge.allows("signal-to-noise", ratio);
  const isReportable = value > 0 && compareNumbers(value, usual.limit ?? 0) >= 0;
  if (isReportable) {
    const observed = lowestSignalToNoise(peaksOf(analysis, peak.compound));
    work.judge.check("signal-to-noise", { sample: analysis.sample, subject: peak.compound, observed });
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
  const missed = identify(analysis, peak.compound, calibration.reference);
  if (missed.length === 0) return { ...usual, state: "quantified", value, calculation: steps };
  const remarks = [
    `Not identified by its ${missed.join(" and ")} (clause 12): the value is the most that can be there.`,
  ];
  return { ...usual, state: "empc", value, calculation: steps, remarks };
}

/** A peak below the reporting limit is not reported, and so needs no identification. */
export function measureAnalyte(work: Work, basis: Basis, peak: Peak, identify: Identifier): Measured {
  const { analysis, calibration, water } = basis;
  const { remarks: own = [], ...outcome } = judgePeak(work, basis, peak, identify);
  const finding: Finding = {
    sample: analysis.sample,
    analyte: calibration.compound,
    unit: water ? UNIT : "ng",
    type: analysis.type,
    reference: calibration.reference,
    ...outcome,
  };
  const remarks = [...own, ...rangeRemarks(work, basis, finding), ...(water?.remarks ?? [])];
  if (remarks.length > 0) finding.remarks = remarks;
  return { finding, peak, basis };
}
