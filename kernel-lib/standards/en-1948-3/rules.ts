/** The numeric requirements of EN 1948-3:1996, and the emission limit. */
import type { Rule } from "../../quantification/method";
import { atMost, between, ours } from "../../quantification/rules/own-rules";
import { NEEDS_LEVELS, NEEDS_NOISE, needsInjection, sharedRules } from "../dioxins/rules";
import type { Work } from "../dioxins/work";

const SHARED = sharedRules({
  "calibration-levels": "9; 7.3 f",
  "calibration-span": "7.3 f",
  "calibration-check": "9 d",
  "calibration-check-daily": "9",
  "calibrated-range": "9; 10.1",
  "mass-resolution": "7.1",
  "two-ions": "7.1",
  "ion-ratio": "7.1 a",
  retention: "7.1 b",
  "retention-hepta-octa": "7.1 b",
  "signal-to-noise": "7.1 c",
  "label-signal-to-noise": "7.3 e",
  "points-per-peak": "7.3 b",
  valley: "7.3 c",
  "valley-tcdf": "7.3 c",
  "co-elution": { clause: "7.3 a", range: { max: 5, exclusive: true } },
  "isomer-window": "7.2 b",
  "extraction-recovery": "7.3 d",
  "extraction-recovery-hepta-octa": "7.3 d",
  "exceptional-range": "7.3 d",
  "exceptional-range-hepta-octa": "7.3 d",
  "exceptional-share": "7.3 d",
  "sampling-recovery": { clause: "10.3", title: "Recovery of a sampling standard (limit assumed from ISO 16000-14)" },
  "field-blank": { clause: "7.3 g", title: "Control blanks in the series" },
  "blank-after-high-sample": "8 c",
});

const OWN = {
  "slope-spread": {
    clause: "7.3 f",
    title: "Relative standard deviation of the calibration line's slope",
    range: { max: 10 },
    unit: "%",
    needs: NEEDS_LEVELS,
  },
  "relative-retention": {
    clause: "7.1 b",
    title: "Deviation from the calibration of the retention relative to 1,2,3,7,8-PeCDF",
    range: { min: -0.25, max: 0.25 },
    unit: "%",
    needs: 'the column "rt (min)" in peaks, also for 1,2,3,7,8-PeCDF or its label, in the sample and the calibration',
  },
  "window-drift": {
    clause: "7.2 a",
    title: "Change of a group's relative retention window during the series",
    range: { min: -10, max: 10 },
    unit: "%",
    needs:
      'the columns "first rt (min)" and "last rt (min)" on the totals of two check injections, and "rt (min)", in peaks',
  },
  "detection-limit": {
    clause: "7.3 h",
    title: "Detection limit",
    range: { max: 0.5 },
    unit: "pg/m³ ÷ I-TEF",
    needs: NEEDS_NOISE,
  },
  "control-blank-level": {
    clause: "7.3 g",
    title: "Control blank over the lowest sample, unless it is within the detection limit",
    range: { max: 10 },
    unit: "%",
    needs: needsInjection("field blank"),
  },
  "extraction-blank-level": {
    clause: "8",
    title: "Extraction blank over the lowest sample, unless it is within the detection limit",
    range: { max: 10 },
    unit: "%",
    needs: needsInjection("blank"),
  },
  "extraction-blank-frequency": {
    clause: "8 a",
    title: "Samples in a row without an extraction blank",
    range: { max: 10 },
    unit: "",
    needs: needsInjection("blank"),
  },
  "mass-ratio": {
    clause: "10.1",
    title: "Mass of a native over that of its standard",
    range: { max: 10 },
    unit: "",
    severity: "warning",
  },
  "emission-limit": {
    standard: "Directive 2010/75/EU",
    clause: "Annex VI, Part 3",
    title: "I-TEQ of the waste gas",
    range: { max: 0.1 },
    unit: "ng/m³",
  },
  "plausible-volume": ours("Volume of gas", between(2, 20), "m³"),
  "plausible-oxygen": ours("Oxygen in the dry gas", between(2, 19), "%"),
  "plausible-moisture": ours("Water vapour in the metered gas, unless it is none", between(0.5, 50), "%"),
  "plausible-saturation": ours("Water vapour, against what gas can hold at the meter", atMost(250), "%"),
} satisfies Record<string, Rule>;

export type OwnRule = keyof typeof OWN;
export type StackWork = Work<OwnRule>;
export const RULES: Record<keyof typeof SHARED | OwnRule, Rule> = { ...SHARED, ...OWN };
