import { isotopeDilutionEquations } from "../../quantification/isotope-dilution";
import type { Method } from "../../quantification/method";
import { dioxinEquations } from "../dioxins/equations";
import { SHARED_COLUMNS, SHARED_SETTINGS } from "../dioxins/settings";
import { calculate } from "./calculate";
import { GAS_EQUATIONS, LAW } from "./gas-volume";
import { RULES } from "./rules";

const place = (where: string): string => `EN 1948-3, ${where}`;

/**
 * Dioxins and furans in stack gas, in ng/m³ of dry gas at standard conditions and reference oxygen, with their I-TEQ
 * against the emission limit. It covers the standard up to Equation 5.
 * @example evaluate(loadBatch(dataset("stack-gas")), en1948_3)
 */
export const en1948_3: Method = {
  id: "en-1948-3",
  standard: "EN 1948-3",
  title: "EN 1948-3:1996, PCDD/F in stationary source emissions",
  rules: RULES,
  equations: {
    ...isotopeDilutionEquations({
      responseFactor: place("Equation 2"),
      mass: place("Equation 3"),
      recovery: place("Equation 4"),
      samplingRecovery: place("Equation 5"),
    }),
    ...dioxinEquations({ limit: place("7.1 c and 7.3 h"), sums: place("7.2"), volume: LAW, concentration: LAW }),
    ...GAS_EQUATIONS,
  },
  settings: {
    ...SHARED_SETTINGS,
    referenceOxygen: { title: "Reference oxygen content in percent", default: 11, range: { min: 0, max: 20 } },
    retention: { title: "Criterion for the retention time", default: "window", choices: ["window", "relative"] },
  },
  reportItems: [
    { clause: "EN 1948-1", title: "Plant and sampling point", column: "site" },
    { clause: "EN 1948-1", title: "Sampling method", column: "sampling" },
    { clause: LAW, title: "Volume of gas", column: "volume" },
    { clause: LAW, title: "Temperature at the gas meter", column: "temperature" },
    { clause: LAW, title: "Pressure at the gas meter", column: "pressure" },
    { clause: LAW, title: "Water vapour in the metered gas", column: "moisture" },
    { clause: LAW, title: "Oxygen in the dry gas", column: "oxygen" },
    { clause: "EN 1948-2", title: "Clean-up", column: "clean-up" },
    { clause: "7.3 a", title: "GC column", column: "gc column" },
    { clause: "8 b; 9", title: "Deviations and changes of equipment", column: "deviations" },
  ],
  columns: SHARED_COLUMNS,
  calculate,
};
