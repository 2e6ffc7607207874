/** Isotope dilution with no standard's limits: amounts and recoveries of whatever the batch holds. */
import { curveSettings } from "../../quantification/compound-options";
import type { Method } from "../../quantification/method";
import { eitherWay } from "../../quantification/rule";
import { atMost, ours } from "../../quantification/rules/own-rules";
import { calculate } from "../general/calculate";
import { PER_CHOICES } from "../general/concentration";
import { SHARED, TITLES } from "../general/method";

/** Isotope dilution, or any internal standard, with no standard's limits. Only gross slips are pointed out. */
export const isotopeDilution: Method = {
  ...SHARED,
  id: "isotope-dilution",
  standard: "Isotope dilution",
  title: "Isotope dilution, with no standard's limits",
  rules: {
    ...SHARED.rules,
    "check-deviation": ours(TITLES["check-deviation"], eitherWay(50), "%"),
    blank: ours(TITLES.blank, atMost(100), "%"),
    "ion-ratio": ours(TITLES["ion-ratio"], eitherWay(50), "%"),
    retention: ours(TITLES.retention, eitherWay(30), "s"),
  },
  settings: {
    ...SHARED.settings,
    per: { title: "Results per", default: "sample", choices: PER_CHOICES },
    ...curveSettings("response-factor", "none"),
  },
  calculate: (context) => calculate(context, "isotope-dilution"),
};
