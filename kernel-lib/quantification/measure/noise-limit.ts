/** The detection limit of a compound that was not found, from that injection's own noise and standard. */
import type { Analysis } from "../analysis";
import type { Peak } from "../batch";
import type { Equation } from "../evaluation";
import type { Calculated } from "../finding";
import type { Sequence } from "../sequence/sequence";
import { isFound, sameSignalIn, signalToNoise, VISIBLE } from "../signal";
import { factorNearZero } from "./curve";
import { atRatio, type Comparison, type EquationIds, measureAmount } from "./quantify";

export const NOISE_LIMIT = "three times the noise in this injection";

export const SMALLEST_AREA: Equation = {
  title: "Area of a peak three times as high as the noise, and as wide as the standard's",
  source: "Signal-to-noise ratio of 3",
  symbol: "A",
  expression: "(3 * N * A_IS) / h_IS",
  terms: {
    N: "noise at the analyte's retention time",
    A_IS: "area of the internal standard",
    h_IS: "height of the internal standard",
  },
};

/** The area and height of the internal standard, or else of the compound in the first calibration level that has both. */
function shapeOf(
  analysis: Analysis,
  { signal, reference }: Comparison,
  levels: readonly Analysis[],
): { A_IS: number; h_IS: number } | undefined {
  for (const run of reference ? [analysis] : levels) {
    const [area, height] = [
      reference ?? sameSignalIn(run, signal),
      sameSignalIn(run, { ...(reference ?? signal), measure: "height" }),
    ];
    if (area && height) return { A_IS: area.value, h_IS: height.value };
  }
  return undefined;
}

/**
 * What a peak three times as high as the noise would give: scaled from the row's own small peak, or else from its
 * `noise` and the `height` of the standard. It gives nothing without them.
 * @param comparison on the ion of `row`
 */
export function noiseLimit(
  sequence: Sequence,
  analysis: Analysis,
  row: Peak,
  comparison: Comparison,
  unit: string,
  ids?: EquationIds,
): Calculated | undefined {
  const { signal, reference, calibration } = comparison;
  const amountAt = (area: number): Calculated => {
    // A curve's intercept says nothing about noise, and could make the limit negative.
    const ratio = area / (reference?.value ?? 1) / factorNearZero(calibration);
    const smallest = calibration.line
      ? atRatio(comparison, ratio)
      : { ...comparison, signal: { ...signal, value: area } };
    return measureAmount(analysis, smallest, unit, ids);
  };
  const ratio = signalToNoise(row);
  if (isFound(row) && ratio) return amountAt((3 * signal.value) / ratio);
  const shape =
    row.noise! > 0
      ? shapeOf(analysis, comparison, sequence.calibrationOf(analysis, signal.compound)?.standards ?? [])
      : undefined;
  if (!shape) return undefined;
  const area = (3 * row.noise! * shape.A_IS) / shape.h_IS;
  const { value, steps } = amountAt(area);
  const inputs = { N: row.noise!, ...shape };
  const note = !reference && { note: "The standard is the compound itself, in the calibration" };
  return { value, steps: [{ equation: "smallest-area", inputs, value: area, unit: "", ...note }, ...steps] };
}

export const STRICTER_LIMIT: Equation = {
  title: "Limit at the method's own signal-to-noise ratio",
  source: 'The rule "signal-to-noise"',
  symbol: "x_min",
  expression: "(x_3 * r) / 3",
  terms: { x_3: "limit at a signal-to-noise ratio of 3", r: "ratio from which a peak counts" },
};

/** A method that asks for more than S/N 3 overlooks more. */
export function atSignalToNoise(limit: Calculated, r: number, unit: string): Calculated {
  if (r <= VISIBLE) return limit;
  const value = (limit.value * r) / VISIBLE;
  const inputs = { x_3: unit ? { value: limit.value, unit } : limit.value, r };
  return { value, steps: [...limit.steps, { equation: "stricter-limit", inputs, value, unit }] };
}
