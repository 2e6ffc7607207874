/** A result as a method hands it over: not yet rounded, and with what it rests on in place of a status. */
import { picked } from "../collections";
import type { Analysis } from "./analysis";
import type { Result, Step } from "./evaluation";

/** A figure with the steps that lead to it. */
export interface Calculated {
  value: number;
  steps: Step[];
}

/** What a measurement rests on. The sequence knows the rest: its calibration, checks and blanks. */
export interface Basis {
  analysis: Analysis;
  /** The compounds whose peaks were measured. */
  compounds: readonly string[];
  /** The compound whose calibration was used, if not the first of those. */
  calibrated?: string;
  /** The internal standard first, then those that vouch for it or for the sampling. */
  standards: string[];
}

type FromEngine = "reported" | "status" | "problems" | "evidence" | "injection" | "calibration" | "calibrationDate";

export interface Finding extends Omit<Result, FromEngine> {
  basis?: Basis;
  /** Of a sum: the analytes of the same sample that it is made of, or should have been. */
  parts?: readonly string[];
}

/** A result with all that it sums. */
export function withParts(finding: Finding, siblings: readonly Finding[]): Finding[] {
  if (!finding.parts) return [finding];
  const parts = picked(finding.parts, (name) => siblings.find(({ analyte }) => analyte === name));
  return [finding].concat(...parts.map((part) => withParts(part, siblings)));
}

/** Whether a peak that a measurement rests on saturated the detector. */
export function hasSaturatedPeak({ basis }: Finding): boolean {
  return !!basis?.analysis.peaks.get(basis.compounds[0])?.some(({ saturated }) => saturated);
}

/** The place of a result that could not be had, with the reason. */
export function notEvaluated(analysis: Analysis, analyte: string, unit: string, reason: string): Finding {
  const { sample, type } = analysis;
  const basis = { analysis, compounds: [analyte], standards: [] };
  const nothing = { state: "not-evaluated", value: null, limit: null } as const;
  return { sample, analyte, ...nothing, unit, type, remarks: [reason], calculation: [], basis };
}
