/** Clause 10: the mean factor where it is constant, and otherwise a straight line. */
import { InputError } from "../../input-error";
import type { CompoundCalibration } from "../../quantification/evaluation";
import { type CalibrationOptions, fitCalibration } from "../../statistics/calibration/fit";
import { withoutNoise } from "../../statistics/compare";
import { isOwnLabel } from "./assignment";
import { quantifierSignal } from "./ions";
import { deviation, highest, remembered, type Work } from "./work";

export interface PahCalibration extends CompoundCalibration {
  /** The lowest and the highest calibration level, each as its ratio to the internal standard. */
  lowestRatio: number;
  highestRatio: number;
}

/** The PAH's amount over the internal standard's, from the ratio of their areas. */
export function amountRatioAt({ line, responseFactor }: CompoundCalibration, responseRatio: number): number {
  return line ? (responseRatio - line.intercept) / line.slope : responseRatio / responseFactor;
}

function fitLine(work: Work, { compound, points }: CompoundCalibration): CompoundCalibration["line"] {
  const data = { x: points.map((point) => point.amountRatio), y: points.map((point) => point.responseRatio) };
  try {
    const weighting = work.settings.weighting as CalibrationOptions["weighting"];
    const { slope, intercept } = fitCalibration(data, { weighting });
    if (slope > 0) return { slope, intercept };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new InputError({
    file: work.calibrationRuns[0].files.peaks,
    problem: `The calibration of ${compound} has no constant factor, and its response does not rise with its amount.`,
    remedy: "Check that each calibration injection names the right solution.",
  });
}

function checkCalibration({ judge }: Work, calibration: PahCalibration, levels: number): void {
  const { compound, reference, points, rsd, line } = calibration;
  const place = { sample: null, subject: compound };
  judge.check("calibration-levels", { ...place, observed: levels });
  judge.check(spreadRule(calibration), {
    ...place,
    observed: rsd,
    message: `Against ${reference}.`,
    advice: line ? "The calibration line was used in place of the mean factor." : "One level gives no line to use.",
  });
  if (!line) return;
  const readBack = points.map(({ injection, amountRatio, responseRatio }) => ({
    injection,
    error: deviation(amountRatioAt(calibration, responseRatio), amountRatio),
  }));
  const worst = highest(readBack, ({ error }) => Math.abs(error))!;
  judge.check("curve-fit", {
    ...place,
    observed: worst.error,
    message: `In ${worst.injection}.`,
    advice: 'Results near that level are out by as much. Narrow the range, or use the setting "weighting".',
  });
}

function spreadRule({ compound, reference }: CompoundCalibration): "relative-response-cv" | "response-factor-cv" {
  return isOwnLabel(compound, reference) ? "relative-response-cv" : "response-factor-cv";
}

export interface Calibrations {
  /** Worked out and checked the first time that it is asked for. */
  of(analyte: string, internalStandard: string): PahCalibration;
  used: PahCalibration[];
}

export function createCalibrations(work: Work): Calibrations {
  const used: PahCalibration[] = [];
  const of = remembered((analyte: string, standard: string): PahCalibration => {
    const factors = work.calibrate(quantifierSignal(work, analyte), quantifierSignal(work, standard));
    const ratios = factors.points.map((point) => point.amountRatio);
    const levels = new Set(factors.points.map((point) => withoutNoise(point.amount))).size;
    const calibration = { ...factors, lowestRatio: Math.min(...ratios), highestRatio: Math.max(...ratios) };
    const isConstant = factors.rsd === null || work.judge.allows(spreadRule(factors), factors.rsd);
    if (!isConstant && levels > 1) calibration.line = fitLine(work, factors);
    checkCalibration(work, calibration, levels);
    used.push(calibration);
    return calibration;
  });
  return { of, used };
}
