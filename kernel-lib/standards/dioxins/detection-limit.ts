/** The mass that would give a peak three times the noise, in this very injection. */
import type { Analysis } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { amountIn } from "../../quantification/measure/amounts";
import { factorNearZero } from "../../quantification/measure/curve";
import { inWholeSample } from "../../quantification/sequence/portion";
import { isFound, weakestSignalToNoise } from "../../quantification/signal";
import { compare, summedIons } from "./ions";
import { type Limit, type Mass, MASS_UNIT, type Work } from "./work";

const leastSignalToNoise = (work: Work): number => work.judge.rule("signal-to-noise").range.min ?? 3;

function heightOf({ height, sn, noise }: Peak): number | undefined {
  return height ?? (sn != null && noise != null ? sn * noise : undefined);
}

/** Scales a peak that was found down to the least signal-to-noise ratio. */
export function limitFromPeak(work: Work, mass: Mass, signalToNoise: number | undefined): Limit | undefined {
  if (!signalToNoise || signalToNoise < 0) return undefined;
  const k = leastSignalToNoise(work);
  const value = (k * mass.value) / signalToNoise;
  const inputs = { k, m: { value: mass.value, unit: MASS_UNIT }, SN: signalToNoise };
  const steps = [...mass.steps, { equation: "limit-from-peak", inputs, value, unit: MASS_UNIT }];
  return { value, steps, definition: `detection limit at S/N ${k}, scaled from the peak's own S/N` };
}

/**
 * From the noise of the native traces and the height of the label. Both ions must be seen, so the one that needs the
 * larger mass decides. Native and label are taken to have the same peak width.
 */
export function limitFromNoise(
  work: Work,
  analysis: Analysis,
  rows: readonly Peak[],
  standard: string,
): Limit | undefined {
  const heights = summedIons(work, analysis, standard).filter(isFound).map(heightOf);
  if (heights.length === 0 || !heights.every((height) => height !== undefined && height > 0)) return undefined;
  const labelHeight = heights.reduce((sum: number, height) => sum + height!, 0);
  const labelledMass = amountIn(analysis, standard, MASS_UNIT);
  const k = leastSignalToNoise(work);

  let highest: Limit | undefined;
  for (const row of rows) {
    if (!row.noise || row.noise < 0) continue;
    const responseFactor = factorNearZero(compare(work, analysis, [row], standard).calibration);
    const value = (k * row.noise * labelledMass) / (responseFactor * labelHeight);
    if (highest && highest.value >= value) continue;
    const inputs = {
      k,
      N: row.noise,
      m_IS: { value: labelledMass, unit: MASS_UNIT },
      RRF: responseFactor,
      h_IS: labelHeight,
    };
    const note = row.mz == null ? {} : { note: `Noise and response factor of m/z ${Math.round(row.mz)} alone` };
    const steps = [{ equation: "limit-from-noise", inputs, value, unit: MASS_UNIT, ...note }];
    highest = { value, steps, definition: `detection limit at S/N ${k}, from the sample's noise and label` };
  }
  return highest && { ...highest, ...inWholeSample(analysis, highest, MASS_UNIT) };
}

/** The last resort: takes the noise of the native trace to be that of the label's. */
export function limitFromLabel(
  work: Work,
  analysis: Analysis,
  rows: readonly Peak[],
  standard: string,
): Limit | undefined {
  const signalToNoise = weakestSignalToNoise(summedIons(work, analysis, standard).filter(isFound));
  if (!signalToNoise || signalToNoise < 0) return undefined;
  const responseFactor = factorNearZero(compare(work, analysis, rows, standard).calibration);
  const labelledMass = amountIn(analysis, standard, MASS_UNIT);
  const k = leastSignalToNoise(work);
  const value = (k * labelledMass) / (responseFactor * signalToNoise);
  const inputs = { k, m_IS: { value: labelledMass, unit: MASS_UNIT }, RRF: responseFactor, SN_IS: signalToNoise };
  const steps = [{ equation: "limit-from-label", inputs, value, unit: MASS_UNIT }];
  const definition = `detection limit at S/N ${k}, estimated from the noise of the label's trace`;
  return { ...inWholeSample(analysis, { value, steps }, MASS_UNIT), definition };
}
