/** The numeric requirements of ISO 28540:2011, and what the standard leaves open. */
import { curveSettings } from "../../quantification/compound-options";
import type { Rule, Setting } from "../../quantification/method";
import { WATER_RULES } from "../../quantification/rules/figures";
import { SCOPE_LIMITS } from "./tables";

const within = (tolerance: number): Rule["range"] => ({ min: -tolerance, max: tolerance });
const SEVERAL_IONS = 'one row for each ion, with the column "mz", in peaks of the samples and the calibration';
export const DIRECTIVE = "Directive (EU) 2020/2184";

export const RULES = {
  "drinking-water-bap": {
    clause: "Introduction",
    title: `Benzo[a]pyrene in drinking water (${DIRECTIVE})`,
    range: { max: 0.01 },
    unit: "µg/l",
  },
  "drinking-water-sum": {
    clause: "Introduction",
    title: `Sum of four PAH in drinking water (${DIRECTIVE})`,
    range: { max: 0.1 },
    unit: "µg/l",
  },
  resolution: {
    clause: "5.2",
    title: "Resolution of a critical pair",
    range: { min: 0.8 },
    unit: "",
    needs: 'the column "resolution" in peaks, or "rt (min)" and "width (s)" of both compounds',
  },
  "internal-standards": { clause: "6.5.1", title: "Number of internal standards", range: { min: 3 }, unit: "" },
  "independent-stock": {
    clause: "6.8",
    title: "Deviation of an independent standard solution",
    range: within(10),
    unit: "%",
    needs: 'an injection of the type "check" with "independent" in the column "stock"',
  },
  "storage-temperature": {
    clause: "8",
    title: "Storage temperature of the sample",
    range: { min: 1, max: 5 },
    unit: "°C",
    needs: 'the column "storage temperature (°C)" in injections',
  },
  "suspended-matter": {
    clause: "9.1",
    title: "Suspended matter",
    range: { max: 150 },
    unit: "mg/l",
    needs: 'the column "suspended matter (mg/l)" in injections',
  },
  "spiked-water": {
    clause: "9.1",
    title: "Mean recovery of a PAH from spiked water",
    range: { min: 70, max: 110 },
    unit: "%",
    severity: "warning",
  },
  "blank-count": { clause: "9.4", title: "Number of blanks in the batch", range: { min: 1 }, unit: "" },
  blank: {
    clause: "9.4",
    title: "Blank, in percent of the lowest reporting limit",
    range: { max: 50 },
    unit: "%",
  },
  "points-per-peak": {
    clause: "9.5",
    title: "Data points across a peak",
    range: { min: 7 },
    unit: "",
    needs: 'the column "points" in peaks',
  },
  "calibration-levels": { clause: "10.1", title: "Number of calibration levels", range: { min: 5 }, unit: "" },
  "highest-level": {
    clause: "10.1",
    title: "Result, in percent of the highest calibration level",
    range: { max: 100 },
    unit: "%",
    severity: "warning",
  },
  "lowest-level": {
    clause: "10.1",
    title: "Result or reporting limit, in percent of the lowest calibration level",
    range: { min: 100 },
    unit: "%",
    severity: "warning",
  },
  "curve-fit": {
    clause: "10.1",
    title: "Worst calibration point, read back from the line",
    range: within(20),
    unit: "%",
    severity: "warning",
  },
  "relative-response-cv": {
    clause: "10.2",
    title: "Coefficient of variation of the relative response to a PAH's own label",
    range: { max: 20, exclusive: true },
    unit: "%",
    severity: "warning",
    needs: "more than one calibration injection",
  },
  "response-factor-cv": {
    clause: "10.3",
    title: "Coefficient of variation of the response factor to another internal standard",
    range: { max: 20, exclusive: true },
    unit: "%",
    severity: "warning",
    needs: "more than one calibration injection",
  },
  "daily-levels": {
    clause: "10.3",
    title: "Calibration standards injected on each day of measurement",
    range: { min: 2 },
    unit: "",
    needs: 'the column "date" in injections, or injections of the type "check"',
  },
  "daily-factor": {
    clause: "10.3",
    title: "Response factor of a daily check, against the calibration",
    range: within(20),
    unit: "%",
    severity: "warning",
  },
  "daily-change": {
    clause: "10.3",
    title: "Response factor of a daily check, against the previous day's",
    range: within(20),
    unit: "%",
    severity: "warning",
  },
  "relative-retention": {
    clause: "12",
    title: "Relative retention time, against the calibration",
    range: within(0.2),
    unit: "%",
    needs: 'the column "rt (min)" in peaks of the samples and the calibration',
  },
  "ion-intensity": {
    clause: "12",
    title: "Deviation of an ion's relative intensity, in percent of the (0.1 I + 10) points allowed",
    range: within(100),
    unit: "% of tolerance",
    needs: SEVERAL_IONS,
  },
  "mass-ratio": {
    clause: "12",
    title: "Ratio of each further ion to the base peak, relative to the calibration's",
    range: within(10),
    unit: "%",
    severity: "warning",
    needs: SEVERAL_IONS,
  },
  "spectrum-ratio": {
    clause: "12",
    title: "Ratio of the main ions (10 % or more) to the base peak, relative to the calibration's",
    range: within(20),
    unit: "%",
    severity: "warning",
    needs: SEVERAL_IONS,
  },
  "absent-ions": {
    clause: "12",
    title: "Diagnostic ions that are absent",
    range: { max: 0 },
    unit: "",
    severity: "warning",
    needs: SEVERAL_IONS,
  },
  "signal-to-noise": {
    clause: "12",
    title: "Signal-to-noise ratio of the smallest ion",
    range: { min: 3, exclusive: true },
    unit: "",
    severity: "warning",
    needs: 'the column "sn", or "height" and "noise", in peaks',
  },
  valley: {
    clause: "12",
    title: "Valley between a critical pair, in percent of the taller peak",
    range: { max: 25 },
    unit: "%",
    severity: "warning",
    needs: 'the column "valley of taller (%)" or "valley (%)" in peaks',
  },
  recovery: {
    clause: "13.3",
    title: "Recovery of an internal standard",
    range: { min: 70, max: 110 },
    unit: "%",
    severity: "warning",
    needs: 'an injection standard: "recovery" in the column "role" of amounts',
  },
  verification: {
    clause: "13.3",
    title: "Verification of the calibration after a poor recovery in a diluted sample",
    range: within(20),
    unit: "%",
    needs: 'an injection of the type "check" after the diluted sample',
  },
  ...WATER_RULES,
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof RULES;

const POSITIVE = { min: 0, exclusive: true };

export const SETTINGS: Record<string, Setting> = {
  matrix: {
    title: 'Kind of water, where the column "matrix" is empty',
    default: "not stated",
    choices: ["not stated", ...Object.keys(SCOPE_LIMITS)],
  },
  reportingLimit: {
    title: "Reporting limit for drinking and ground water (µg/l)",
    default: SCOPE_LIMITS["drinking water"],
    range: POSITIVE,
  },
  surfaceReportingLimit: {
    title: "Reporting limit for surface and waste water (µg/l)",
    default: SCOPE_LIMITS["surface water"],
    range: POSITIVE,
  },
  analyteLimits: { title: "Reporting limits of single PAH (µg/l)", default: "none" },
  closeToLimit: {
    title: "Multiple of the reporting limit up to which a sample is close to it",
    default: 2,
    range: { min: 0 },
  },
  ...curveSettings("auto", "none"),
};
