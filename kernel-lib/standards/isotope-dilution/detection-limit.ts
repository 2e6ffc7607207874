/** The detection limit of a compound that was not found, from that injection's own noise and standard. */
import type { Analysis } from "../../quantification/analysis";
import type { Equation } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/method";
import { measureAmount } from "../../quantification/quantify";
import type { Calibrator } from "../../quantification/response-factors";
import { peaksOf, quantifiers, sameSignalIn, type Signal, signalOf } from "../../quantification/signal";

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

/** Needs the `noise` on a row of the analyte and the `height` of its standard; gives nothing without them. */
export function detectionLimit(
  analysis: Analysis,
  analyte: string,
  reference: Signal,
  unit: string,
  calibrate: Calibrator,
): Pick<Finding, "limit" | "limitDefinition" | "calculation"> | undefined {
  const row = quantifiers(peaksOf(analysis, analyte)).find((peak) => (peak.noise ?? 0) > 0);
  const height = sameSignalIn(analysis, { ...reference, measure: "height" })?.value;
  if (!row?.noise || !height) return undefined;

  const area = (3 * row.noise * reference.value) / height;
  const signal = { ...signalOf(analyte, [row]), value: area };
  const { value, steps } = measureAmount(
    analysis,
    { signal, reference, calibration: calibrate(signal, reference) },
    unit,
  );
  const inputs = { N: row.noise, A_IS: reference.value, h_IS: height };
  return {
    limit: value,
    limitDefinition: "three times the noise in this injection",
    calculation: [{ equation: "smallest-area", inputs, value: area, unit: "" }, ...steps],
  };
}
