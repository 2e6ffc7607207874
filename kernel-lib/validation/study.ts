/** The result of a validation study: plain data that survives JSON, from which its tables and its report are made. */
import type { Note, Source } from "../quantification/batch";
import type { Check, Evaluation, Override, Range, Verdict } from "../quantification/evaluation";
import type { Rule } from "../quantification/method";
import type { Calibration, CalibrationModel, Weighting } from "../statistics/calibration/calibration";
import type { FTest } from "../statistics/calibration/tests";
import type { Limits } from "../statistics/limits/limits";
import type { OutlierTest } from "../statistics/precision/outlier-tests";
import type { Trueness } from "../statistics/trueness";
import type { MeasurementUncertainty } from "../statistics/uncertainty";
import type { LegalLimit } from "./legal-limits";
import type { ReferenceType, StudyRow, StudyRowType } from "./study-data";

/** Version 2 only adds to version 1: `summary`, and the fields that are optional here. */
export const STUDY_FORMAT = 2;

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
  /** Where the bias in `uncertainty` comes from. */
  biasFrom?: BiasSource;
  /** Either the interval, or the reason why it is not computable. */
  tolerance?: ToleranceInterval;
  whyNoTolerance?: string;
}

export type BiasSource = "spikes" | ReferenceType;

/** The recoveries, in percent, between which the share β of single results is expected. */
export interface ToleranceInterval {
  lower: number;
  upper: number;
}

export interface AccuracyProfile {
  beta: number;
  /** Acceptable recoveries, in percent. */
  limits: Range;
  /** The concentrations over which the tolerance intervals lie within the limits. */
  range: { min: number; max: number } | null;
}

export interface MatrixEffect {
  /** The slope of standards in the matrix against those without, or the recovery against that in another matrix. */
  basis: "standards" | "spikes";
  against: string;
  /** Below zero for a loss. `null`: `definition` says why it is not computable. */
  percent: number | null;
  /** Of the 95 % confidence interval. */
  halfWidth: number | null;
  definition: string;
}

/** One round of a proficiency test, or one reference material. Concentrations are in the analyte's unit. */
export interface Reference {
  type: ReferenceType;
  name: string;
  assigned: number;
  /** A standard uncertainty. */
  assignedUncertainty: number | null;
  dailyMeans: number[];
  /** Their mean; `null` if the analyte was ever not found. */
  result: number | null;
  biasPercent: number | null;
  z: number | null;
  zeta: number | null;
}

/** What all references of one kind say about the bias, in percent. `null` if they are too few or incomplete. */
export interface ReferenceBias {
  type: ReferenceType;
  components: { bias: number; biasStandardError: number; referenceUncertainty: number } | null;
  /** u(bias). */
  uncertainty: number | null;
}

/** One analyte in one matrix. */
export interface AnalyteValidation {
  analyte: string;
  matrix?: string;
  /** The internal standard, in a study of a batch. */
  reference?: string;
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
  accuracyProfile?: AccuracyProfile;
  matrixEffects?: MatrixEffect[];
  references?: Reference[];
  referenceBiases?: ReferenceBias[];
  /** What a reader must know: why a figure is missing, or what was assumed. */
  remarks: string[];
}

/** What a study has established for routine work on one analyte in one matrix. `null`: not established. */
export interface ValidatedFigures {
  analyte: string;
  matrix: string | null;
  /** Of every concentration here but the working range, which is in the unit of the standards. */
  unit: string;
  verdict: Verdict;
  model: CalibrationModel | null;
  weighting: Weighting | null;
  workingRange: AnalyteValidation["workingRange"];
  /** The range that the accuracy profile supports. */
  profileRange: AccuracyProfile["range"];
  /** The LOQ or the start of the working range, whichever is higher, rounded up to two figures. */
  reportingLimit: number | null;
  /** By rising level, with k = 2. There is none where a spike was missed, or from fewer than three days. */
  uncertainty: { level: number; expandedPercent: number | null }[];
}

export type StudyCheck = Check & { matrix?: string };

export interface ValidationStudy {
  /** The version of this layout. */
  formatVersion: typeof STUDY_FORMAT;
  /** The standard whose criteria apply, in words. */
  title: string;
  /** `fail` if a check failed; `warning` if one warned or could not be evaluated; otherwise `pass`. */
  verdict: Verdict;
  days: string[];
  analytes: AnalyteValidation[];
  /** One for each of `analytes`. */
  summary: ValidatedFigures[];
  /** `subject` is the analyte, and `sample` the spike level where a check concerns one. */
  checks: StudyCheck[];
  /** The criteria that were applied, by their id. */
  criteria: Record<string, Rule>;
  overrides: Override[];
  excluded: {
    analyte: string;
    matrix?: string;
    type: StudyRowType;
    day: string;
    place: string;
    value: number | null;
    reason: string;
  }[];
  /** How the figures were had, in sentences for the report. */
  statements: string[];
  provenance: {
    software: string;
    name: string;
    simulated: boolean;
    sources: Source[];
    notes: Note[];
    options: Record<string, unknown>;
    /** The method file, as in an evaluation. */
    method?: Evaluation["provenance"]["method"];
    /** The options with which `sources` were read. */
    readOptions?: Record<string, unknown>;
    /** What the figures were calculated from, excluded rows too. */
    rows?: StudyRow[];
  };
}
