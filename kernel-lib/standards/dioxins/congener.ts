/** One analyte in one injection: is it there, is it identified, and how much is it. */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { InputError } from "../../input-error";
import { type Analysis, at, faultIn } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { spanOf } from "../../quantification/measure/curve";
import { atRatio, type Comparison, measureAmount } from "../../quantification/measure/quantify";
import { isFound, signalToNoise as signalToNoiseOf, weakestSignalToNoise } from "../../quantification/signal";
import { calibratedAs, listedIn, referenceOf, roleOf } from "./compounds";
import { limitFromLabel, limitFromNoise, limitFromPeak } from "./detection-limit";
import { acceptsIonRatio } from "./identification";
import { compare, summedIons } from "./ions";
import { labelOf } from "./tables";
import { MASS_UNIT, type Reading, type Work } from "./work";

/** A peak on one ion only is noise, not a failed identification, up to this multiple of the detection limit. */
const LONE_ION_MARGIN = 1.25;
/** From this signal-to-noise ratio on one ion there is a peak, whatever the other ion shows. */
const UNMISTAKABLE = 10;

/** A weak peak is compared by height, provided that its label and the calibration have heights too. */
function compareWeakPeak(
  work: Work,
  analysis: Analysis,
  rows: readonly Peak[],
  standard: string,
): Comparison | undefined {
  const labels = summedIons(work, analysis, standard).filter(isFound);
  if (![...rows, ...labels].every(({ height }) => height != null && height > 0)) return undefined;
  try {
    return compare(work, analysis, rows, standard, "height");
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function identify(work: Work, analysis: Analysis, analyte: string): string[] {
  const hasOwnRetention = listedIn(work, analyte).length > 0 || analysis.peaks.has(labelOf(analyte));
  const failed = [
    !acceptsIonRatio(work, analysis, analyte) && "ion ratio",
    hasOwnRetention && !work.scheme.acceptsRetention(analysis, analyte) && "retention time",
  ];
  return failed.filter((criterion) => criterion !== false);
}

export function readCongener(work: Work, analysis: Analysis, analyte: string): Reading {
  const reference = referenceOf(work, analysis, analyte);
  if (!reference) {
    const remedy = 'Add its label to the solution, or name its standard in a column "reference".';
    throw faultIn(analysis, "amounts", `${analyte} has no extraction standard.`, remedy);
  }
  if (roleOf(work, reference) === "recovery") {
    const message = `${reference} is a recovery standard, so what is measured against it is not corrected for losses.`;
    work.judge.flag({ sample: null, subject: reference, of: [analyte] }, "warning", message);
  }
  const sum = homologueOfTotal(analyte) !== undefined;
  const remarks: string[] = [];
  const base = { analyte, analysis, reference, sum, remarks };
  const rows = summedIons(work, analysis, analyte);
  const found = rows.filter(isFound);
  const byArea = compare(work, analysis, found.length > 0 ? found : rows, reference);
  const fromNoise = (): Reading["detectionLimit"] => limitFromNoise(work, analysis, rows, reference);
  const fromLabel = (): Reading["detectionLimit"] => limitFromLabel(work, analysis, rows, reference);
  if (found.length === 0) return { ...base, state: "not-detected", detectionLimit: fromNoise() ?? fromLabel() };

  const signalToNoise = sum ? undefined : weakestSignalToNoise(found);
  const isWeak = signalToNoise !== undefined && signalToNoise <= work.scheme.heightUpTo;
  const byHeight = isWeak ? compareWeakPeak(work, analysis, found, reference) : undefined;
  const comparison = byHeight ?? byArea;
  const { ratio, ...mass } = measureAmount(analysis, comparison, MASS_UNIT);
  const span = spanOf(byArea.calibration);
  const observation = { ...at(analysis, analyte), observed: signalToNoise };
  if (mass.value <= 0) {
    const lowest = measureAmount(analysis, atRatio(comparison, span[0]), MASS_UNIT);
    const limit = { value: lowest.value, steps: lowest.steps, definition: "lowest calibration level" };
    remarks.push("Its response lies below the intercept of the calibration curve.");
    return { ...base, state: "not-detected", detectionLimit: limit };
  }

  const isFaint = signalToNoise !== undefined && !work.judge.allows("signal-to-noise", signalToNoise);
  const isNoise = isFaint && found.every((row) => (signalToNoiseOf(row) ?? 0) < UNMISTAKABLE);
  const noiseLimit = isNoise || found.length < rows.length ? fromNoise() : undefined;
  if (isNoise || (noiseLimit && mass.value <= LONE_ION_MARGIN * noiseLimit.value)) {
    if (isNoise) work.judge.check("signal-to-noise", { ...observation, excuse: "It is reported as not detected." });
    remarks.push(isNoise ? "A peak was integrated, but it is within the noise." : "Only one ion is above the noise.");
    const detectionLimit = noiseLimit ?? limitFromPeak(work, mass, signalToNoise) ?? fromLabel();
    return { ...base, state: "not-detected", detectionLimit };
  }

  if (!sum) work.judge.check("signal-to-noise", observation);
  const failed = [...(isFaint ? ["S/N of the weaker ion"] : []), ...identify(work, analysis, analyte)];
  const calibrated = calibratedAs(work, analyte);
  if (failed.length > 0) remarks.push(`Not identified: the ${failed.join(" and the ")} did not fit.`);
  if (found.length === 1 && found[0].mz != null) remarks.push(`Quantified on one ion, m/z ${Math.round(found[0].mz)}.`);
  if (isWeak)
    remarks.push(byHeight ? "A weak peak, measured by height." : "A weak peak, measured by area for want of heights.");
  if (calibrated !== analyte) remarks.push(`Quantified with the response factor of ${calibrated}.`);
  const detectionLimit = limitFromPeak(work, mass, signalToNoise) ?? fromNoise() ?? fromLabel();
  return { ...base, state: failed.length > 0 ? "empc" : "quantified", mass, detectionLimit, level: { ratio, span } };
}
