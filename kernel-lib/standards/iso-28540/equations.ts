import type { Equation } from "../../quantification/evaluation";
import { isotopeDilutionEquations } from "../../quantification/isotope-dilution";
import { SMALLEST_AREA } from "../isotope-dilution/detection-limit";
import { WEIGHING_EQUATION } from "../water-volume";

const shared = isotopeDilutionEquations({
  responseFactor: "ISO 28540, Equation 2",
  mass: "ISO 28540, Equation 3",
  recovery: "ISO 28540, Equations 3 and 4",
});
const meanFactor = shared["response-factor"];

export const EQUATIONS: Record<string, Equation> = {
  "relative-response": {
    ...meanFactor,
    title: "Mean response relative to the PAH's own label",
    source: "ISO 28540, Equation 1",
    symbol: "R_rel",
  },
  "response-factor": { ...meanFactor, title: "Mean response factor", symbol: "F_R" },
  "mass-by-internal-standard": {
    title: "Mass in the extract, against another compound's standard",
    source: "ISO 28540, Equation 3",
    symbol: "m_ex",
    expression: "(A_s * m_is) / (A_is * F_R)",
    terms: {
      A_s: "area of the PAH's diagnostic ion 1",
      m_is: "mass of internal standard added to the sample",
      A_is: "area of the internal standard",
      F_R: "mean response factor",
    },
  },
  "mass-by-label": {
    title: "Mass in the extract, against the PAH's own label",
    source: "ISO 28540, Equation 7",
    symbol: "m_ex",
    expression: "(A_n * m_L) / (A_L * R_rel)",
    terms: {
      A_n: "area of the PAH's diagnostic ion 1",
      m_L: "mass of the label added to the sample",
      A_L: "area of the label",
      R_rel: "mean relative response",
    },
  },
  "mass-by-line": {
    title: "Mass in the extract, from the calibration line",
    source: "ISO 28540, notes to 10.2 and 10.3",
    symbol: "m_ex",
    expression: "(m_is * (A_s / A_is - a)) / b",
    terms: {
      m_is: "mass of internal standard added to the sample",
      A_s: "area of the PAH's diagnostic ion 1",
      A_is: "area of the internal standard",
      a: "intercept of area ratio on concentration ratio",
      b: "slope of that line",
    },
  },
  "extraction-recovery": { ...shared["extraction-recovery"], title: "Recovery of an internal standard", symbol: "w" },
  weighing: { ...WEIGHING_EQUATION, source: "ISO 28540, clause 8" },
  undiluted: {
    title: "Volume of the original water in a diluted portion",
    source: "ISO 28540, 9.2.1",
    symbol: "V",
    expression: "V_d / f",
    terms: { V_d: "volume of diluted water extracted", f: "factor by which it was diluted before it was spiked" },
  },
  concentration: {
    title: "Concentration in the water",
    source: "ISO 28540, Equation 10",
    symbol: "rho",
    expression: "m_ex / (1000 * V)",
    terms: { m_ex: "mass in the extract; 1000 turns ng into µg", V: "volume of the sample" },
  },
  "portion-limit": {
    title: "Reporting limit for a small or diluted portion",
    source: "ISO 28540, clause 1 and 9.2.1",
    symbol: "rho_min",
    expression: "(rho_0 * V_0) / V",
    terms: {
      rho_0: "reporting limit for a whole bottle",
      V_0: "nominal volume of the bottle",
      V: "volume of the sample",
    },
  },
  "smallest-area": SMALLEST_AREA,
  "pair-sum": {
    title: "Sum of an unresolved pair",
    source: "ISO 28540, clause 12",
    symbol: "rho",
    expression: "rho_1 + rho_2",
    terms: { rho_1: "the PAH that elutes first", rho_2: "the PAH that elutes second" },
  },
  "sum-of-four": {
    title: "Sum of four PAH",
    source: "ISO 28540, Introduction",
    symbol: "rho",
    expression: "rho_BbF + rho_BkF + rho_BghiP + rho_IcdP",
    terms: {
      rho_BbF: "benzo[b]fluoranthene, with whatever it was not separated from",
      rho_BkF: "benzo[k]fluoranthene",
      rho_BghiP: "benzo[ghi]perylene",
      rho_IcdP: "indeno[1,2,3-cd]pyrene",
    },
  },
};
