/** Any analytes, with limits of good practice in place of a standard's. */
import { SCHEMES } from "../../chemistry/tef";
import { curveSettings } from "../../quantification/compound-options";
import { isotopeDilutionEquations } from "../../quantification/isotope-dilution";
import { STRICTER_LIMIT } from "../../quantification/measure/noise-limit";
import type { Method, Rule } from "../../quantification/method";
import { eitherWay } from "../../quantification/rule";
import { WATER_RULES } from "../../quantification/rules/figures";
import { atMost, between, ours } from "../../quantification/rules/own-rules";
import { calculate } from "./calculate";
import { EQUATIONS, PER_CHOICES, SIZE_COLUMNS } from "./concentration";
import { asTheVendorReadsIt } from "./exports";
import { OPTIONAL_RULES } from "./optional-rules";

const clause = "good practice";

export const TITLES = {
  "check-deviation": "Deviation of a check from its nominal amount",
  blank: "Blank over the lowest sample, unless it is within the reporting limit",
  "ion-ratio": "Ion ratio, against the calibration's",
  retention: "Retention time against the calibration's, beyond the shift of the internal standard",
};

/** What `general` and `isotope-dilution` have alike. */
export const SHARED = {
  rules: {
    "calibrated-range": {
      clause,
      title: "The result, in percent of the highest calibration level",
      range: { max: 100 },
      unit: "%",
      severity: "warning",
      needs: "two or more calibration levels",
    },
    "own-valley": ours("Valley to a neighbour, in percent of the peak's own height", atMost(50), "%"),
    "plausible-size": ours("Mass or volume of a sample, against the median of the batch", between(20, 400), "%"),
    "plausible-bottle": WATER_RULES["plausible-bottle"],
  } satisfies Record<string, Rule>,
  equations: {
    ...isotopeDilutionEquations({
      responseFactor: "As EN 1948-3, Equation 2",
      mass: "As EN 1948-3, Equation 3",
      recovery: "As EN 1948-3, Equation 4",
      samplingRecovery: "As EN 1948-3, Equation 5",
    }),
    ...EQUATIONS,
    "stricter-limit": STRICTER_LIMIT,
  },
  settings: { scheme: { title: "TEF scheme", default: "who-2005", choices: SCHEMES } },
  reportItems: [],
  columns: SIZE_COLUMNS,
};

/**
 * Any analytes, per litre, gram or cubic metre, against internal or external standards.
 * @example evaluate(loadBatch("export.csv"), general, { settings: { model: "quadratic", weighting: "1/x2" } })
 */
export const general: Method = {
  ...SHARED,
  id: "general",
  standard: "General",
  title: "General method, with good-practice limits",
  rules: {
    "calibration-levels": {
      clause,
      title: "Number of calibration levels",
      range: { min: 5 },
      unit: "",
      severity: "warning",
    },
    "read-back": { clause, title: "Worst calibration point, read back from its curve", ...eitherWay(30), unit: "%" },
    "check-deviation": { clause, title: TITLES["check-deviation"], ...eitherWay(20), unit: "%" },
    blank: { clause, title: TITLES.blank, ...atMost(10), unit: "%", needs: 'an injection of the type "blank"' },
    recovery: {
      clause,
      title: "Recovery of a standard, against one added later",
      ...between(40, 130),
      unit: "%",
      severity: "warning",
    },
    "ion-ratio": {
      clause,
      title: TITLES["ion-ratio"],
      ...eitherWay(30),
      unit: "%",
      needs: 'a second ion, or the column "ion ratio", in peaks',
    },
    retention: { clause, title: TITLES.retention, ...eitherWay(6), unit: "s", needs: 'the column "rt (min)" in peaks' },
    "signal-to-noise": { clause, title: "S/N from which a peak counts as detected", range: { min: 3 }, unit: "" },
    "lowest-level": {
      clause,
      title: "The result, in percent of the lowest calibration level",
      range: { min: 100 },
      unit: "%",
      severity: "warning",
    },
    ...SHARED.rules,
    "plausible-spike": ours("Recovery from a spiked sample, where no limit is given", between(50, 150), "%"),
    ...OPTIONAL_RULES,
  },
  settings: {
    ...curveSettings("linear", "1/x"),
    unit: { title: "Unit of the results", default: "auto" },
    per: { title: "Results per", default: "auto", choices: ["auto", ...PER_CHOICES] },
    reportingLimit: {
      title: "Reporting limit in the unit of the results; 0 for the lowest level",
      default: 0,
      range: { min: 0 },
    },
    ...SHARED.settings,
  },
  spreadRule: () => "factor-rsd",
  complete: asTheVendorReadsIt,
  calculate: (context) => calculate(context, "general"),
};
