/** Equations 3, 7 and 10: from an area to a concentration. */
import type { Analysis } from "../../quantification/analysis";
import type { Calculated } from "../../quantification/finding";
import { atRatio, type Comparison, type EquationIds, measureAmount } from "../../quantification/measure/quantify";
import { isOwnLabel } from "./assignment";
import { UNIT, type Water } from "./water";

/** What turns an area of one PAH into a result, in one injection. */
export interface Basis {
  analysis: Analysis;
  comparison: Comparison;
  /** Absent in a batch without volumes, whose results are masses in ng. */
  water: Water | undefined;
}

export function equationsOf({ calibration: { compound, reference } }: Comparison): EquationIds {
  return isOwnLabel(compound, reference)
    ? { factor: "relative-response", mass: "mass-by-label" }
    : { factor: "response-factor", mass: "mass-by-internal-standard" };
}

/** Equation 10, with the mass in ng and the result in µg/l. */
export function inWater(mass: Calculated, water: Water | undefined): Calculated {
  if (!water) return mass;
  const value = mass.value / (1000 * water.litres);
  const inputs = { m_ex: { value: mass.value, unit: "ng" }, V: { value: water.litres, unit: "l" } };
  return {
    value,
    steps: [...mass.steps, ...water.volumeSteps, { equation: "concentration", inputs, value, unit: UNIT }],
  };
}

/** In µg/l, or in ng without a volume. Negative where the area lies below a calibration line's intercept. */
export function resultOf({ analysis, comparison, water }: Basis): Calculated {
  return inWater(measureAmount(analysis, comparison, "ng", equationsOf(comparison)), water);
}

/** The result that an extract as strong as a calibration level would give. */
export function resultAtLevel(basis: Basis, amountRatio: number): number {
  return resultOf({ ...basis, comparison: atRatio(basis.comparison, amountRatio) }).value;
}
