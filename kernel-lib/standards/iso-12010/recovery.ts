/** Recovery of the internal standard (8.5.5). */
import type { Analysis } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Recovery } from "../../quantification/evaluation";
import type { BatchCalibration } from "./calibration";
import { internalStandardArea } from "./internal-standard";
import type { Context } from "./rules";

/** The extract's volume in ml, where the batch gives it. */
export function statedFinalVolume(analysis: Analysis): number | undefined {
  return numberDetail(analysis, "final volume", "ml", { min: 0, max: 100, exclusive: true });
}

/**
 * Equation 3 is printed as calibration over sample, which would turn a loss into more than 100 %. This is sample over
 * calibration, scaled by the concentration that the extract would have had without any loss.
 * @param added the mass of internal standard in µg
 */
export function recoveryOf(
  { settings }: Context,
  calibration: BatchCalibration,
  analysis: Analysis,
  added: number,
): Recovery {
  const { standard, standardArea, standardConcentration } = calibration;
  const area = internalStandardArea(analysis, standard);
  const finalVolume = statedFinalVolume(analysis) ?? (settings.finalVolume as number);
  const found = (area / standardArea) * standardConcentration * finalVolume;
  const percent = (100 * found) / added;
  const inputs = {
    A_IS_s: area,
    A_IS_cal: standardArea,
    rho_IS_cal: { value: standardConcentration, unit: "µg/ml" },
    V_final: { value: finalVolume, unit: "ml" },
    m_IS: { value: added, unit: "µg" },
  };
  return {
    sample: analysis.sample,
    standard: standard.name,
    percent,
    role: "extraction",
    found: { value: found, unit: "µg" },
    calculation: [{ equation: "recovery", inputs, value: percent, unit: "%" }],
  };
}

/** What a check must add when its recovery rests on the assumed volume. */
export function finalVolumeMessage({ settings }: Context, analysis: Analysis): string | undefined {
  if (statedFinalVolume(analysis) !== undefined) return undefined;
  return `The extract is taken to be ${settings.finalVolume} ml; if it was not, add the column "final volume (ml)".`;
}
