import { isotopeDilutionEquations } from "../../quantification/isotope-dilution";
import type { Method } from "../../quantification/method";
import { dioxinEquations } from "../dioxins/equations";
import { SHARED_COLUMNS, SHARED_SETTINGS } from "../dioxins/settings";
import { calculate } from "./calculate";
import { REPORT_ITEMS } from "./conditions";
import { EXPERIMENT_COLUMNS } from "./experiments";
import { MARKER_EQUATIONS } from "./markers";
import { RULES } from "./rules";

const place = (where: string): string => `ISO 16000-14, ${where}`;

/**
 * Dioxins, furans and dioxin-like PCBs in indoor air, in fg/m³, with their WHO-TEQ and I-TEQ.
 * @example evaluate(loadBatch(dataset("indoor-air")), iso16000_14)
 */
export const iso16000_14: Method = {
  id: "iso-16000-14",
  standard: "ISO 16000-14",
  title: "ISO 16000-14:2009, PCDD/F and dioxin-like PCBs in indoor air",
  rules: RULES,
  equations: {
    ...isotopeDilutionEquations({
      responseFactor: place("Equation 2"),
      mass: place("Equation 1"),
      recovery: place("Equation 6"),
      samplingRecovery: place("Equation 5"),
    }),
    ...dioxinEquations({
      limit: place("13.2"),
      sums: place("8.4"),
      volume: place("11"),
      concentration: place("Equation 7"),
    }),
    ...MARKER_EQUATIONS,
    "quantification-limit": {
      title: "Limit of quantification",
      source: place("8.6 g and 9.2"),
      symbol: "m_LOQ",
      expression: "f * m",
      terms: { f: "factor that the definition asks for", m: "detection limit, blank or set limit" },
    },
  },
  settings: {
    ...SHARED_SETTINGS,
    conditions: {
      title: "Conditions that the volume refers to",
      default: "sampling",
      choices: ["sampling", "standard"],
    },
    unit: { title: "Unit of the results", default: "fg/m3", choices: ["fg/m3", "pg/m3", "ng/m3"] },
    pcbSamplingTable: {
      title: "References of the PCB sampling standards",
      default: "Table 6",
      choices: ["Table 6", "Table B.1"],
    },
    column: { title: "GC column of the dioxins and furans", default: "polar", choices: ["polar", "non-polar"] },
    heightUpTo: { title: "S/N up to which a peak is measured by height", default: 20, range: { min: 0 } },
    loqSignalToNoise: { title: "S/N at the limit of quantification", default: 3, range: { min: 3 } },
  },
  reportItems: REPORT_ITEMS,
  columns: [...SHARED_COLUMNS, ...EXPERIMENT_COLUMNS, "blank count"],
  calculate,
};
