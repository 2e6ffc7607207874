/** Relative response factors from the calibration injections of a batch. */
import { InputError } from "../input-error";
import { meanOf, relativeStandardDeviation } from "../statistics/descriptive";
import { addedAmount, amountIn, type Analysis, analysesOf, faultIn, type IndexedBatch } from "./analysis";
import type { CalibrationPoint, CompoundCalibration } from "./evaluation";
import type { Judge } from "./judge";
import { sameSignalIn, type Signal } from "./signal";

/**
 * A compound against its reference in one calibration or check injection, on the ions of the two given signals.
 * @returns `undefined` unless the solution holds the compound and both have their peaks
 */
export function calibrationPoint(
  analysis: Analysis,
  like: Signal,
  referenceLike: Signal,
): CalibrationPoint | undefined {
  const row = analysis.amounts.get(like.compound);
  if (!row || row.amount === 0) return undefined;
  const [signal, reference] = [sameSignalIn(analysis, like), sameSignalIn(analysis, referenceLike)];
  if (!signal || !reference) return undefined;
  const amountRatio = row.amount / amountIn(analysis, reference.compound, row.unit);
  const responseRatio = signal.value / reference.value;
  const { injection, solution } = analysis;
  return {
    injection,
    solution,
    amount: row.amount,
    amountRatio,
    responseRatio,
    responseFactor: responseRatio / amountRatio,
  };
}

function describe({ compound, ions, measure }: Signal): string {
  const masses = ions.every((ion) => /^\d/.test(ion)) ? ` at m/z ${ions.join(" and ")}` : "";
  return `the ${measure} of ${compound}${masses}`;
}

function calibrate(
  analyses: readonly Analysis[],
  signal: Signal,
  reference: Signal,
  judge: Pick<Judge, "flag">,
): CompoundCalibration {
  const { compound } = signal;
  const holding = analyses.filter((analysis) => (analysis.amounts.get(compound)?.amount ?? 0) > 0);
  if (holding.length === 0) {
    throw new InputError({
      file: analyses[0]?.files.amounts,
      problem: `No calibration injection has a solution with ${compound}.`,
      remedy: 'List it in the calibration levels, and give their injections the type "calibration".',
    });
  }
  const { unit } = addedAmount(holding[0], compound);
  const needed = `${describe(signal)} and ${describe(reference)}`;
  const points: CalibrationPoint[] = [];
  const incomplete: string[] = [];
  for (const analysis of holding) {
    const point = calibrationPoint(analysis, signal, reference);
    if (point) points.push({ ...point, amount: amountIn(analysis, compound, unit) });
    // A run with rows of neither was acquired for other compounds.
    else if (analysis.peaks.has(compound) || analysis.peaks.has(reference.compound))
      incomplete.push(analysis.injection);
  }
  if (points.length === 0) {
    const problem = `Neither this calibration injection nor another has both ${needed}.`;
    throw faultIn(holding[0], "peaks", problem, "Give the same ions for the calibration as for the samples.");
  }
  if (incomplete.length > 0) {
    const message = `Left out of the calibration, which needs ${needed}: ${incomplete.join(", ")}.`;
    judge.flag({ sample: null, subject: compound }, "warning", message);
  }
  const factors = points.map((point) => point.responseFactor);
  const rsd = factors.length > 1 ? relativeStandardDeviation(factors) : null;
  return { compound, reference: reference.compound, unit, points, responseFactor: meanOf(factors), rsd };
}

/** Gives the calibration of a compound against a reference, on the same ions and measure as the two signals. */
export type Calibrator = (signal: Signal, reference: Signal) => CompoundCalibration;

/** Each calibration is worked out once, however many samples ask for it. */
export function createCalibrator(batch: IndexedBatch, judge: Pick<Judge, "flag">): Calibrator {
  const analyses = analysesOf(batch, ["calibration"]);
  const known = new Map<string, CompoundCalibration | InputError>();
  const keyOf = ({ compound, ions, measure }: Signal): string => `${compound}|${ions.join()}|${measure}`;
  return (signal, reference) => {
    const key = `${keyOf(signal)}|${keyOf(reference)}`;
    let outcome = known.get(key);
    if (!outcome) {
      try {
        outcome = calibrate(analyses, signal, reference, judge);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcome = error;
      }
      known.set(key, outcome);
    }
    if (outcome instanceof InputError) throw outcome;
    return outcome;
  };
}
