import type { Equation } from "../../quantification/evaluation";
import { isotopeDilutionEquations } from "../../quantification/isotope-dilution";
import { LIMIT_EQUATION, PORTION_EQUATIONS } from "../../quantification/sequence/portion";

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
  },
  "response-factor": { ...meanFactor, title: "Mean response factor" },
  "mass-by-internal-standard": {
    ...shared.mass,
    title: "Mass in the extract, against another compound's standard",
    symbol: "m_ex",
  },
  "mass-by-label": {
    ...shared.mass,
    title: "Mass in the extract, against the PAH's own label",
    source: "ISO 28540, Equation 7",
    symbol: "m_ex",
  },
  "extraction-recovery": { ...shared["extraction-recovery"], title: "Recovery of an internal standard", symbol: "w" },
  weighing: { ...PORTION_EQUATIONS.weighing, source: "ISO 28540, clause 8" },
  dilution: { ...PORTION_EQUATIONS.dilution, source: "ISO 28540, 9.2.1" },
  concentration: {
    title: "Concentration in the water",
    source: "ISO 28540, Equation 10",
    symbol: "rho",
    expression: "m_ex / (1000 * V)",
    terms: { m_ex: "mass in the extract; 1000 turns ng into µg", V: "volume of the sample" },
  },
  "portion-limit": { ...LIMIT_EQUATION, source: "ISO 28540, clause 1 and 9.2.1" },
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
