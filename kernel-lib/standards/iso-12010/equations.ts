import type { Equation } from "../../quantification/evaluation";

export const EQUATIONS = {
  spike: {
    title: "Internal standard in the water",
    source: "ISO 12010, 8.1",
    symbol: "rho_IS_s",
    expression: "m_IS / V",
    terms: { m_IS: "mass of internal standard added", V: "volume of water extracted" },
  },
  sum: {
    title: "Sum of SCCPs",
    source: "ISO 12010, Equation 2",
    symbol: "rho",
    expression: "(b_1 * A_1 / A_IS + b_2 * A_2 / A_IS) * (rho_IS_s / rho_IS_cal)",
    terms: {
      b_1: "regression coefficient of the first ion",
      b_2: "regression coefficient of the second ion",
      A_1: "area of the hump at the first ion",
      A_2: "area of the hump at the second ion",
      A_IS: "area of the internal standard",
      rho_IS_s: "concentration of the internal standard in the water",
      rho_IS_cal: "concentration of the internal standard in the calibration solutions",
    },
  },
  recovery: {
    title: "Recovery of the internal standard",
    source: "ISO 12010, Equation 3, as sample over calibration",
    symbol: "R",
    expression: "100 * (A_IS_s * rho_IS_cal * V_final) / (A_IS_cal * m_IS)",
    terms: {
      A_IS_s: "area of the internal standard in the sample",
      A_IS_cal: "its mean area in the calibration solutions",
      rho_IS_cal: "its concentration in the calibration solutions",
      V_final: "final volume of the extract",
      m_IS: "mass of internal standard added",
    },
  },
} satisfies Record<string, Equation>;
