/** Equations 3, 7 and 10: from an area to a concentration. */
import { amountIn, type Analysis } from "../../quantification/analysis";
import type { Step } from "../../quantification/evaluation";
import { isOwnLabel } from "./assignment";
import { amountRatioAt, type PahCalibration } from "./calibration";
import { UNIT, type Water } from "./water";

/** What turns an area of one PAH into a result, in one injection. */
export interface Basis {
  analysis: Analysis;
  calibration: PahCalibration;
  standardArea: number;
  /** Absent in a batch without volumes, whose results are masses in ng. */
  water: Water | undefined;
}

export interface Calculated {
  /** In µg/l, or in ng without a volume. Negative where an area lies below a calibration line's intercept. */
  value: number;
  steps: Step[];
}

function massInExtract({ analysis, calibration, standardArea }: Basis, area: number): Calculated {
  const { compound, reference, line, responseFactor, points } = calibration;
  const added = { value: amountIn(analysis, reference, "ng"), unit: "ng" };
  const value = added.value * amountRatioAt(calibration, area / standardArea);
  const mass = { value, unit: "ng", note: `Against ${reference}` };
  if (line) {
    const inputs = { m_is: added, A_s: area, A_is: standardArea, a: line.intercept, b: line.slope };
    return { value, steps: [{ equation: "mass-by-line", inputs, ...mass }] };
  }
  const factor = { inputs: { S: responseFactor * points.length, n: points.length }, value: responseFactor, unit: "" };
  if (isOwnLabel(compound, reference)) {
    const inputs = { A_n: area, m_L: added, A_L: standardArea, R_rel: responseFactor };
    return {
      value,
      steps: [
        { equation: "relative-response", ...factor },
        { equation: "mass-by-label", inputs, ...mass },
      ],
    };
  }
  const inputs = { A_s: area, m_is: added, A_is: standardArea, F_R: responseFactor };
  return {
    value,
    steps: [
      { equation: "response-factor", ...factor },
      { equation: "mass-by-internal-standard", inputs, ...mass },
    ],
  };
}

/** Equation 10, with the mass in ng and the result in µg/l. */
export function inWater(nanograms: number, { litres }: Water): number {
  return nanograms / (1000 * litres);
}

export function resultAt(basis: Basis, area: number): Calculated {
  const mass = massInExtract(basis, area);
  const { water } = basis;
  if (!water) return mass;
  const value = inWater(mass.value, water);
  const inputs = {
    m_ex: { value: mass.value, unit: "ng" },
    V: { value: water.litres, unit: "l" },
  };
  return {
    value,
    steps: [...mass.steps, ...water.volumeSteps, { equation: "concentration", inputs, value, unit: UNIT }],
  };
}

/** The result that an extract as strong as a calibration level would give. */
export function resultAtLevel({ analysis, calibration, water }: Basis, amountRatio: number): number {
  const nanograms = amountRatio * amountIn(analysis, calibration.reference, "ng");
  return water ? inWater(nanograms, water) : nanograms;
}
