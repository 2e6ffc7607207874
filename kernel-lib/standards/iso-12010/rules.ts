/** The numeric requirements of ISO 12010:2012. A limit that the standard does not print is marked as assumed. */
import type { MethodContext, Rule } from "../../quantification/method";
import { eitherWay } from "../../quantification/rule";
import { WATER_RULES } from "../../quantification/rules/figures";
import { between, ours } from "../../quantification/rules/own-rules";

const MIXTURE_COLUMN = 'the column "mixture" in injections';
const CHLORINE_COLUMN = 'the column "mixture" in injections, and "chlorine (%)" for a mixture of your own';
const LINEARITY_SERIES =
  'injections of type "check" with the internal standard alone at three concentrations, ' +
  'or the column "linearity checked" in injections';

// prettier-ignore
export const RULES = {
  "working-range": {
    clause: "1", title: "Sum of SCCPs in the water that was extracted",
    range: { min: 0.1, max: 10 }, unit: "µg/l", severity: "warning",
  },
  "mixture-chlorine": {
    clause: "1", title: "Chlorine content of a calibration mixture",
    range: { min: 49, max: 67 }, unit: "%", severity: "warning", needs: CHLORINE_COLUMN,
  },
  "spiked-sample": {
    clause: "3", title: "SCCPs found in a spiked water, against those added (assumed limit)",
    range: { min: 50, max: 150 }, unit: "%", severity: "warning",
    needs: 'a row of SCCP in amounts, and the column "volume (l)" in injections',
  },
  blank: {
    clause: "5", title: "Blank below the lowest detectable concentration",
    range: { max: 0.1, exclusive: true }, unit: "µg/l", severity: "warning", needs: 'an injection of type "blank"',
  },
  "calibration-mixtures": {
    clause: "5.10", title: "Number of different mixtures in the calibration",
    range: { min: 3 }, unit: "", needs: MIXTURE_COLUMN,
  },
  "calibration-solutions": {
    clause: "5.10", title: "Number of calibration solutions",
    range: { min: 9 }, unit: "",
  },
  "chlorine-span": {
    clause: "5.10", title: "Chlorine content from the lightest to the heaviest calibration mixture (assumed limit)",
    range: { min: 15 }, unit: "points", severity: "warning", needs: CHLORINE_COLUMN,
  },
  "calibrated-range": {
    clause: "5.10", title: "Response in percent of the highest calibration solution",
    range: { max: 100 }, unit: "%", severity: "warning",
  },
  "solution-age": {
    clause: "5.10; 5.11", title: "Age of a calibration or control solution",
    range: { max: 28 }, unit: "days", severity: "warning", needs: 'the column "solution age (days)" in injections',
  },
  "suspended-matter": {
    clause: "8.2", title: "Suspended matter in a sample extracted without filtering",
    range: { max: 200 }, unit: "mg/l", severity: "warning", needs: 'the column "suspended matter (mg/l)" in injections',
  },
  "clean-up-recovery": {
    clause: "8.3", title: "Recovery through the clean-up",
    range: { min: 80, exclusive: true }, unit: "%",
    needs: 'injections with "clean-up" in the column "test", or the column "clean-up recovery (%)" in injections',
  },
  "check-frequency": {
    clause: "8.4", title: "Samples in a row without a calibration or control solution",
    range: { max: 20 }, unit: "", severity: "warning",
  },
  "ion-patterns": {
    clause: "8.5.2", title: "Correlation between the two quantifying ions over the calibration (assumed limit)",
    range: { max: 0.99 }, unit: "", needs: "three calibration injections with both ions",
  },
  "regression-coefficient": {
    clause: "8.5.2", title: "Coefficient of a quantifying ion (assumed limit)",
    range: { min: 0, exclusive: true }, unit: "µg/ml", severity: "warning",
  },
  "control-mixtures": {
    clause: "8.5.2", title: "Number of control mixtures that are independent of the calibration",
    range: { min: 2 }, unit: "", severity: "warning", needs: 'injections of type "check" with a known amount of SCCP',
  },
  "control-deviation": {
    clause: "8.5.2", title: "Deviation of a control solution from its target (assumed limit)",
    range: { min: -50, max: 50 }, unit: "%", severity: "warning",
  },
  "hump-position": {
    clause: "8.5.3 a", title: "Distance of a hump from those of the calibration solutions (assumed limit)",
    range: { max: 0.2 }, unit: "min", severity: "warning",
    needs: 'the column "rt (min)" in peaks, or "hump position" (yes or no) in injections',
  },
  "hump-shape": {
    clause: "8.5.3 b", title: "Likeness of a hump to those of the calibration solutions (assumed limit)",
    range: { min: 0.8 }, unit: "", severity: "warning",
    needs: 'the column "hump likeness" in peaks, or "hump shape" (yes or no) in injections',
  },
  "pair-327-409": {
    clause: "8.5.3 c", title: "Result from m/z 327 and 409 against that from 327 and 423",
    range: { min: -50, max: 50 }, unit: "%", severity: "warning",
    needs: 'rows of SCCP with 327, 409 and 423 in the column "mz" of peaks, in calibration and sample',
  },
  "pair-375-423": {
    clause: "8.5.3 d", title: "Result from m/z 375 and 423 against that from 327 and 423",
    range: { min: -60, max: 60 }, unit: "%", severity: "warning",
    needs: 'rows of SCCP with 327, 375 and 423 in the column "mz" of peaks, in calibration and sample',
  },
  identification: {
    clause: "8.5.3", title: "Criteria met: position, shape, and one of the two other ion pairs",
    range: { min: 3 }, unit: "",
  },
  "internal-standard-recovery": {
    clause: "8.5.5", title: "Recovery of the internal standard",
    range: { min: 25 }, unit: "%", needs: 'the column "volume (l)" in injections',
  },
  "internal-standard-linearity": {
    clause: "8.5.5", title: "Linearity of the internal standard: Mandel's F against its critical value at 99 %",
    range: { max: 1 }, unit: "", needs: LINEARITY_SERIES,
  },
  "internal-standard-response": {
    clause: "8.5.5", title: "Spread of the internal standard's area per concentration (assumed limit)",
    range: { max: 20 }, unit: "%", severity: "warning", needs: LINEARITY_SERIES,
  },
  "read-back": ours("Worst calibration solution, read back from the regression", eitherWay(40), "%"),
  "plausible-pattern": ours("Ratio of m/z 327 to 375, or 423 to 409, against the calibration's", between(20, 400), "%"),
  ...WATER_RULES,
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof RULES;
export type Context = MethodContext<RuleId>;
