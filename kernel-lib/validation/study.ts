/** The result of a validation study: plain data that survives JSON, from which its tables and its report are made. */
import type { Note, Source } from "../quantification/batch";
import type { Check, Override, Verdict } from "../quantification/evaluation";
import type { Rule } from "../quantification/method";
import type { Calibration } from "../statistics/calibration/calibration";
import type { FTest } from "../statistics/calibration/tests";
import type { Limits } from "../statistics/limits/limits";
import type { OutlierTest } from "../statistics/precision/outlier-tests";
import type { Trueness } from "../statistics/trueness";
import type { MeasurementUncertainty } from "../statistics/uncertainty";
import type { LegalLimit } from "./legal-limits";
import type { StudyRowType } from "./study-data";

/** The calibrations of one analyte. Each summary figure is that of the worst day. */
export interface Linearity {
  /** Model and weighting, the same on every day. */
  definition: string;
  /** Of the standards. */
  unit: string;
  days: { day: string; calibration: Calibration }[];
  /** Each standard with its worst back-calculated error in percent; `null` if it was lost or cannot be read back. */
  levels: { nominal: number; worstErrorPercent: number | null }[];
  levelCount: number;
  /** The highest standard over the lowest. */
  span: number;
  /** Relative standard deviation of the response factors, in percent. */
  responseFactorRsd: number | null;
  /** Standard error of the slope of an unweighted line, in percent of the slope. */
  slopeRsd: number | null;
  /** Mandel's test on all days together, each scaled to its own sensitivity. */
  curvature: FTest | null;
}

/** Which evidence a limit rests on. */
export type LimitBasis = "blanks" | "spikes" | "calibration";

export interface StudyLimits {
  detection: number | null;
  quantification: number | null;
  /** The definition that the two follow. */
  definition: string;
  /** Every definition that the data allow. */
  candidates: (Limits & { basis: LimitBasis | "epa" })[];
  /** The results of the blanks, from low to high; `null` for one without a peak. */
  blanks: (number | null)[];
}

/** The spikes of one analyte at one concentration. A figure that the data cannot give is `null`. */
export interface SpikeLevel {
  nominal: number;
  /** The results of each day. Where nominal values differ, they are scaled to their mean. */
  days: { day: string; results: number[] }[];
  resultCount: number;
  /** Spikes in which the analyte was not found. The figures leave them out, and so are too favourable. */
  missed: number;
  mean: number | null;
  repeatabilitySd: number | null;
  /** In percent of the mean, as is `intermediateCv`. */
  repeatabilityCv: number | null;
  intermediateSd: number | null;
  intermediateCv: number | null;
  /** Days that Cochran's or Grubbs' test flags. They are included. */
  flags: OutlierTest[];
  /** The mean of the daily means, less the unspiked sample, in percent of `nominal`. */
  recovery: number | null;
  /** The bias test, on the daily means. */
  trueness: Trueness | null;
  /** In percent. */
  uncertainty: MeasurementUncertainty | null;
}

export interface AnalyteValidation {
  analyte: string;
  /** Of results, limits and spikes. */
  unit: string;
  verdict: Verdict;
  /** From the LOQ or the lowest standard, whichever is higher, over the standards that read back well. */
  workingRange: { min: number; max: number; unit: string } | null;
  linearity: Linearity | null;
  limits: StudyLimits;
  legalLimit: LegalLimit | null;
  /** By rising concentration. */
  levels: SpikeLevel[];
  /** What a reader must know: why a figure is missing, or what was assumed. */
  remarks: string[];
}

export interface ValidationStudy {
  /** The version of this layout. */
  formatVersion: 1;
  /** The standard whose criteria apply, in words. */
  title: string;
  /** `fail` if a check failed; `warning` if one warned or could not be evaluated; otherwise `pass`. */
  verdict: Verdict;
  days: string[];
  analytes: AnalyteValidation[];
  /** `subject` is the analyte, and `sample` the spike level where a check concerns one. */
  checks: Check[];
  /** The criteria that were applied, by their id. */
  criteria: Record<string, Rule>;
  overrides: Override[];
  excluded: { analyte: string; type: StudyRowType; day: string; place: string; value: number | null; reason: string }[];
  /** How the figures were had, in sentences for the report. */
  statements: string[];
  provenance: {
    software: string;
    name: string;
    simulated: boolean;
    sources: Source[];
    notes: Note[];
    options: Record<string, unknown>;
  };
}
