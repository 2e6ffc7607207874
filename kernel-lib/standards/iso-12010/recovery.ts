/** Recovery of the internal standard (8.5.5). */
import type { Analysis } from "../../quantification/analysis";
import type { Recovery } from "../../quantification/evaluation";
import { finalVolumeOf, inWholeExtract } from "../../quantification/sequence/portion";
import type { BatchCalibration } from "./calibration";
import { internalStandardArea } from "./internal-standard";
import type { Context } from "./rules";

export const FINAL_VOLUME = 'the column "final volume (ml)" in injections, or the setting "finalVolume"';

/** The extract's volume in ml, where the batch or the laboratory's setting gives it. */
export function extractVolume({ settings, isGiven }: Context, analysis: Analysis): number | undefined {
  return finalVolumeOf(analysis) ?? (isGiven("finalVolume") ? (settings.finalVolume as number) : undefined);
}

/**
 * Equation 3 is printed as calibration over sample, which would turn a loss into more than 100 %. This is sample over
 * calibration, scaled by the concentration that the extract would have had without any loss.
 * @param added the mass of internal standard in µg
 */
export function recoveryOf(
  calibration: BatchCalibration,
  analysis: Analysis,
  added: number,
  finalVolume: number,
): Recovery {
  const { standard, standardArea, standardConcentration } = calibration;
  const area = internalStandardArea(analysis, standard);
  const found = (area / standardArea) * standardConcentration * finalVolume;
  const percent = (100 * found) / added;
  const inputs = {
    A_IS_s: area,
    A_IS_cal: standardArea,
    rho_IS_cal: { value: standardConcentration, unit: "µg/ml" },
    V_final: { value: finalVolume, unit: "ml" },
    m_IS: { value: added, unit: "µg" },
  };
  const steps = [{ equation: "recovery", inputs, value: percent, unit: "%" }];
  const whole = inWholeExtract(analysis, { value: percent, steps }, "%", "external standard");
  return {
    sample: analysis.sample,
    injection: analysis.injection,
    standard: standard.name,
    percent: whole.value,
    role: "extraction",
    found: { value: (whole.value * added) / 100, unit: "µg" },
    calculation: whole.steps,
  };
}
