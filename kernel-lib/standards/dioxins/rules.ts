/** The limits that both standards set alike. Each standard adds its clause, and changes what it sets otherwise. */
import type { Rule } from "../../quantification/method";
import { between, ours } from "../../quantification/rules/own-rules";
import type { SharedRule } from "./work";

export const NEEDS_LEVELS = 'calibration injections of several levels (the column "solution" in injections)';
export const NEEDS_NOISE = 'the columns "noise" and "height", or "sn", in peaks, and "volume (m3)" in injections';
const NEEDS_SIGNAL_TO_NOISE = 'the column "sn", or "height" and "noise", in peaks';
const NEEDS_RETENTION = `the column "rt (min)" in peaks, for the native and for its own label`;
export const NEEDS_VALLEY = 'the column "valley (%)" in peaks';
const NEEDS_TWO_IONS = 'the column "mz" in peaks, with a row for each of two ions of the molecular cluster';
export const needsInjection = (type: string): string => `an injection with "${type}" in the column "type"`;

const OURS = {
  "plausible-temperature": ours("Temperature at the gas meter", between(5, 50), "°C"),
  "plausible-pressure": ours("Absolute pressure at the gas meter", between(60, 110), "kPa"),
};
type PrintedRule = Exclude<SharedRule, keyof typeof OURS>;

const LIMITS: Record<PrintedRule, Omit<Rule, "clause">> = {
  "calibration-levels": { title: "Number of calibration levels", range: { min: 5 }, unit: "", needs: NEEDS_LEVELS },
  "calibration-span": {
    title: "Highest calibration level over the lowest",
    range: { min: 100 },
    unit: "",
    needs: NEEDS_LEVELS,
  },
  "calibration-check": {
    title: "Deviation of the response factor in a check injection",
    range: { min: -20, max: 20 },
    unit: "%",
    needs: needsInjection("check"),
  },
  "calibration-check-daily": {
    title: "Check or calibration injections on a day with samples",
    range: { min: 1 },
    unit: "",
    needs: 'the column "date" in injections',
  },
  "calibrated-range": {
    title: "Result over the highest calibration level, or the lowest level over the result",
    range: { max: 100 },
    unit: "%",
    severity: "warning",
    needs: NEEDS_LEVELS,
  },
  "mass-resolution": {
    title: "Resolving power of the mass spectrometer",
    range: { min: 10_000 },
    unit: "",
    needs: 'the column "mass resolution" in injections',
  },
  "two-ions": { title: "Ions per compound", range: { min: 2 }, unit: "", needs: NEEDS_TWO_IONS },
  "ion-ratio": {
    title: "Deviation of the ion ratio from theory",
    range: { min: -20, max: 20 },
    unit: "%",
    needs: NEEDS_TWO_IONS,
  },
  retention: {
    title: "Delay of a native after its label",
    range: { min: 0, max: 3 },
    unit: "s",
    needs: NEEDS_RETENTION,
  },
  "retention-hepta-octa": {
    title: "Delay of a hepta- or octachloro native after its label",
    range: { min: -2, max: 3 },
    unit: "s",
    needs: NEEDS_RETENTION,
  },
  "signal-to-noise": { title: "S/N of a native", range: { min: 3 }, unit: "", needs: NEEDS_SIGNAL_TO_NOISE },
  "label-signal-to-noise": {
    title: "S/N of an extraction standard",
    range: { min: 20, exclusive: true },
    unit: "",
    needs: NEEDS_SIGNAL_TO_NOISE,
  },
  "points-per-peak": {
    title: "Data points across a peak",
    range: { min: 10 },
    unit: "",
    needs: 'the column "points" in peaks',
  },
  valley: {
    title: "Height of the valley beside a dioxin or furan, relative to the taller peak",
    range: { max: 10 },
    unit: "%",
    needs: 'the column "valley of taller (%)" in peaks',
  },
  "valley-tcdf": {
    title: "Height of the valley beside 2,3,7,8-TCDF, relative to the smaller peak",
    range: { max: 75 },
    unit: "%",
    needs: NEEDS_VALLEY,
  },
  "co-elution": {
    title: "Share of co-eluting peaks in the TEQ",
    range: { max: 5 },
    unit: "%",
    needs: 'the column "co-elution", or "valley (%)" and "valley of taller (%)", in peaks',
  },
  "isomer-window": {
    title: "Distance of a summed isomer from its group's retention window",
    range: { max: 0 },
    unit: "s",
    needs:
      'the columns "first rt (min)" and "last rt (min)" in peaks, on the totals of the sample and of a check injection',
  },
  "extraction-recovery": {
    title: "Recovery of a tetra- to hexachloro extraction standard",
    range: { min: 50, max: 130 },
    unit: "%",
  },
  "extraction-recovery-hepta-octa": {
    title: "Recovery of a hepta- or octachloro extraction standard",
    range: { min: 40, max: 130 },
    unit: "%",
  },
  "exceptional-range": {
    title: "Recovery that the exception allows, tetra- to hexachloro",
    range: { min: 30, max: 150 },
    unit: "%",
  },
  "exceptional-range-hepta-octa": {
    title: "Recovery that the exception allows, hepta- and octachloro",
    range: { min: 20, max: 150 },
    unit: "%",
  },
  "exceptional-share": { title: "Share of the I-TEQ that the exception allows", range: { max: 10 }, unit: "%" },
  "sampling-recovery": {
    title: "Recovery of a sampling standard",
    range: { min: 50 },
    unit: "%",
    needs: 'rows of the sampling standards under "compound" in amounts and in peaks',
  },
  "field-blank": {
    title: "Field blanks in the series",
    range: { min: 1 },
    unit: "",
    needs: needsInjection("field blank"),
  },
  "blank-after-high-sample": {
    title: "TEQ of a sample over the others' mean, unless a blank follows",
    range: { max: 10 },
    unit: "",
    needs: `${needsInjection("blank")} after it`,
  },
};

/** @param own each rule's clause, or its clause with what differs */
export function sharedRules(
  own: Record<PrintedRule, string | (Partial<Rule> & { clause: string })>,
): Record<SharedRule, Rule> {
  const entries = Object.entries(LIMITS).map(([id, limit]) => {
    const given = own[id as PrintedRule];
    return [id, { ...limit, ...(typeof given === "string" ? { clause: given } : given) }];
  });
  return { ...Object.fromEntries(entries), ...OURS };
}
