/** The numeric requirements of ISO 16000-14:2009. */
import type { Rule } from "../../quantification/method";
import { between, ours } from "../../quantification/rules/own-rules";
import { NEEDS_LEVELS, NEEDS_NOISE, NEEDS_VALLEY, needsInjection, sharedRules } from "../dioxins/rules";
import type { Work } from "../dioxins/work";

const RECOVERY_OF_8_6 = { clause: "8.6 d", range: { min: 40, max: 120 } };

const SHARED = sharedRules({
  "calibration-levels": "8.2",
  "calibration-span": "8.6 f",
  "calibration-check": "8.2 d",
  "calibration-check-daily": "8.2",
  "calibrated-range": "8.6 f",
  "mass-resolution": "6.8; 8.5.1",
  "two-ions": { clause: "8.5.2; 8.6 h; 8.6 i", severity: "warning" },
  "ion-ratio": {
    clause: "8.5.3",
    range: { min: -15, max: 15 },
    second: { clause: "6.8, 8.4", range: { min: -20, max: 20 } },
  },
  retention: "6.7; 8.5.4",
  "retention-hepta-octa": "6.7",
  "signal-to-noise": "8.4; 8.5.5",
  "label-signal-to-noise": { clause: "8.6 e", second: { clause: "8.4", range: { min: 20 } } },
  "points-per-peak": "8.6 b",
  valley: "6.7",
  "valley-tcdf": "6.7",
  "co-elution": "6.7",
  "isomer-window": "6.8",
  "extraction-recovery": { clause: "7", second: RECOVERY_OF_8_6 },
  "extraction-recovery-hepta-octa": { clause: "7", second: RECOVERY_OF_8_6 },
  "exceptional-range": "7",
  "exceptional-range-hepta-octa": "7",
  "exceptional-share": "7",
  "sampling-recovery": "10.1",
  "field-blank": "9.1",
  "blank-after-high-sample": { clause: "9.2 b", range: { max: 10, exclusive: true } },
});

const OWN = {
  "response-factor-spread": {
    clause: "8.6 f",
    title: "Relative standard deviation of the response factors",
    range: { max: 15 },
    unit: "%",
    needs: NEEDS_LEVELS,
  },
  "valley-non-polar": {
    clause: "6.7",
    title:
      "Height of the valley beside 2,3,7,8-TCDF or 1,2,3,7,8-PeCDD on a non-polar column, relative to the smaller peak",
    range: { max: 70 },
    unit: "%",
    needs: NEEDS_VALLEY,
  },
  "valley-pcb-126": {
    clause: "8.6 c",
    title: "Height of the valley beside PCB 126, relative to the smaller peak",
    range: { max: 75 },
    unit: "%",
    needs: NEEDS_VALLEY,
  },
  "extraction-recovery-pcb": {
    clause: "7",
    title: "Recovery of a PCB extraction standard",
    range: { min: 50, max: 130 },
    unit: "%",
    second: RECOVERY_OF_8_6,
  },
  "exceptional-range-single": {
    clause: "8.6 d",
    title: "Recovery that the exception for a single congener allows",
    range: { min: 20, max: 150 },
    unit: "%",
  },
  "exceptional-share-single": {
    clause: "8.6 d",
    title: "Share of the WHO-TEQ that the exception for a single congener allows",
    range: { max: 10, exclusive: true },
    unit: "%",
  },
  "sampling-standard-bias": {
    clause: "10.1",
    title: "Deviation of a sampling standard from its extraction standard in an analytical blank",
    range: { min: -20, max: 20 },
    unit: "%",
    severity: "warning",
    needs: `${needsInjection("blank")} whose solution holds the sampling standards`,
  },
  "quantification-limit": {
    clause: "8.6 g",
    title: "Limit of quantification",
    range: { max: 0.5 },
    unit: "pg/m³ ÷ TEF",
    needs: NEEDS_NOISE,
  },
  "blank-count": {
    clause: "8.6 g",
    title: "Blanks behind the mean that sets the floor of the LOQ",
    range: { min: 10 },
    unit: "",
    needs:
      'ten injections of type "blank", or a solution "mean blank" in amounts and the column "blank count" in injections',
  },
  "blank-level": {
    clause: "8.3",
    title: "Analytical blank over the lowest sample, unless it is within the LOQ",
    range: { max: 100 / 3 },
    unit: "%",
    needs: needsInjection("blank"),
  },
  "blank-below-samples": {
    clause: "9.2 c",
    title: "Analytical blank over the lowest sample",
    range: { max: 100, exclusive: true },
    unit: "%",
    needs: needsInjection("blank"),
  },
  "blank-pcb-126-169": {
    clause: "9.2 d",
    title: "Analytical blank of PCB 126 or PCB 169 over the LOQ",
    range: { max: 10 },
    unit: "%",
    severity: "warning",
    needs: needsInjection("blank"),
  },
  "blank-other-pcb": {
    clause: "9.2 d",
    title: "Analytical blank of another dioxin-like PCB over the LOQ",
    range: { max: 20 },
    unit: "%",
    severity: "warning",
    needs: needsInjection("blank"),
  },
  "field-blank-level": {
    clause: "9.1",
    title: "Field blank over the lowest sample, unless it is within the LOQ (the limit is borrowed from 8.3)",
    range: { max: 100 / 3 },
    unit: "%",
    severity: "warning",
    needs: needsInjection("field blank"),
  },
  "solvent-blank-signal": {
    clause: "9.3",
    title: "S/N of a peak in a GC/MS blank",
    range: { max: 3, exclusive: true },
    unit: "",
    needs: 'the column "sn", or "height" and "noise", in peaks',
  },
  "solvent-blank-carry-over": {
    clause: "9.3",
    title: "Peak in a GC/MS blank over that in the next sample",
    range: { max: 5 },
    unit: "%",
  },
  "solvent-blank-frequency": {
    clause: "9.3",
    title: "Samples in a row without a GC/MS blank",
    range: { max: 10 },
    unit: "",
    needs: needsInjection("solvent blank"),
  },
  breakthrough: {
    clause: "8.3 a",
    title: "Share of a congener in the backup trap",
    range: { max: 10, exclusive: true },
    unit: "%",
  },
  "second-extraction": {
    clause: "8.3 b",
    title: "Second extraction relative to the first",
    range: { max: 5 },
    unit: "%",
  },
  "repeated-clean-up": {
    clause: "8.3 c",
    title: "Repeated clean-up relative to the first",
    range: { min: 80 },
    unit: "%",
  },
  "parallel-precision": {
    clause: "1; 13.1",
    title: "Relative standard deviation of parallel samples",
    range: { max: 25 },
    unit: "%",
    severity: "warning",
  },
  "cycle-time": {
    clause: "4",
    title: "Cycle time of the ion monitoring",
    range: { max: 1 },
    unit: "s",
    severity: "warning",
  },
  "mass-error": { clause: "6.8", title: "Mass error of the reference ion", range: { min: -3, max: 3 }, unit: "ppm" },
  "extraction-time": {
    clause: "7",
    title: "Duration of the Soxhlet extraction",
    range: { min: 20 },
    second: { clause: "6.2", range: { min: 16, max: 24 } },
    unit: "h",
  },
  "storage-time": { clause: "6.2", title: "Storage of the extract", range: { max: 30 }, unit: "d" },
  "storage-temperature": { clause: "6.2", title: "Storage temperature of the extract", range: { max: 4 }, unit: "°C" },
  "final-volume": { clause: "7", title: "Final volume of the extract", range: { min: 10 }, unit: "µl" },
  "filter-efficiency": {
    clause: "8.3 a",
    title: "Certified efficiency of the filter at 0.3 µm",
    range: { min: 99.5, exclusive: true },
    unit: "%",
  },
  "plausible-volume": ours("Volume of air", between(50, 500), "m³"),
} satisfies Record<string, Rule>;

export type OwnRule = keyof typeof OWN;
export type IndoorWork = Work<OwnRule>;
export const RULES: Record<keyof typeof SHARED | OwnRule, Rule> = { ...SHARED, ...OWN };
