/** One injection's measurement of an analyte, among its repeats. */
import { InputError } from "../../input-error";
import type { Analysis } from "../analysis";
import { numberDetail } from "../details";
import type { Finding } from "../finding";
import type { Verdict } from "../verdict";
import { columnOf } from "./calibrations";
import { litresOf, portionOf } from "./portion";

/** Dilutions that differ by less than this factor count as equal. */
export const SAME_DILUTION = 1.2;

export interface Candidate {
  /** With its `basis`, and in the unit of the sample's results. */
  finding: Finding;
  isAboveRange?: boolean;
  /** A check that can be made only after the choice is likely to fail. */
  isSuspect?: boolean;
}

export interface Entry extends Candidate {
  analysis: Analysis;
  status: Verdict;
  isSaturated: boolean;
  /** How many checks of the whole injection failed. */
  failures: number;
}

/** How far an injection's vial is from the whole, undiluted sample. */
export function dilutionOf(analysis: Analysis): number {
  try {
    const { factor, extractDilution, split } = portionOf(analysis);
    const size = litresOf(analysis)?.value ?? numberDetail(analysis, "mass", "g") ?? 1;
    return (factor * extractDilution) / split / size;
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}

export const isSound = ({ finding, status, isAboveRange }: Entry): boolean =>
  finding.state !== "not-evaluated" && status !== "fail" && !isAboveRange;

/** An injection of fewer compounds on another GC column was made to separate them. */
export const confirms = ({ analysis: second }: Entry, { analysis: first }: Entry): boolean =>
  columnOf(second) !== columnOf(first) && second.peaks.size < first.peaks.size;
