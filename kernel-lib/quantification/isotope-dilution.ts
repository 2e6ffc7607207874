/** The three equations of isotope dilution, on plain numbers. They hold for any internal standard. */
import { requireNonNegative, requirePositive } from "../statistics/arguments";
import type { Equation } from "./evaluation";

export interface CalibrationResponse {
  nativeArea: number;
  labelledArea: number;
  nativeAmount: number;
  /** In the unit of `nativeAmount`. */
  labelledAmount: number;
}

/**
 * Relative response factor: the native's area per amount over its label's (EN 1948-3, Equation 2).
 * @example relativeResponseFactor({ nativeArea: 220, labelledArea: 1000, nativeAmount: 2, labelledAmount: 10 }) // 1.1
 */
export function relativeResponseFactor(given: CalibrationResponse): number {
  const responseRatio =
    requireNonNegative(given?.nativeArea, "nativeArea") / requirePositive(given.labelledArea, "labelledArea");
  const amountRatio =
    requirePositive(given.nativeAmount, "nativeAmount") / requirePositive(given.labelledAmount, "labelledAmount");
  return responseRatio / amountRatio;
}

export interface IsotopeDilution {
  nativeArea: number;
  labelledArea: number;
  /** Added to the sample before extraction. */
  labelledMass: number;
  responseFactor: number;
}

/**
 * Mass of a native compound by isotope dilution (ISO 16000-14, Equation 1; EN 1948-3, Equation 3).
 * Losses cancel, because the labelled standard suffers them too.
 * @returns the mass, in the unit of `labelledMass`
 */
export function nativeMass(given: IsotopeDilution): number {
  return (
    (requireNonNegative(given?.nativeArea, "nativeArea") * requirePositive(given.labelledMass, "labelledMass")) /
    (requirePositive(given.responseFactor, "responseFactor") * requirePositive(given.labelledArea, "labelledArea"))
  );
}

export interface StandardRecovery {
  /** Of the standard whose recovery is wanted. */
  area: number;
  addedMass: number;
  /** Of the standard that was added later, and so was not lost. */
  referenceArea: number;
  /** In the unit of `addedMass`. */
  referenceMass: number;
  /** Of the standard relative to that reference. */
  responseFactor: number;
}

/** Recovery of a standard in percent: the mass found against a later standard, over the mass added (EN 1948-3, Equation 4). */
export function standardRecovery(given: StandardRecovery): number {
  const found = nativeMass({
    nativeArea: requireNonNegative(given?.area, "area"),
    labelledArea: requirePositive(given.referenceArea, "referenceArea"),
    labelledMass: requirePositive(given.referenceMass, "referenceMass"),
    responseFactor: given.responseFactor,
  });
  return (100 * found) / requirePositive(given.addedMass, "addedMass");
}

/** The equations that the shared steps refer to, with the places where a standard gives them. */
export function isotopeDilutionEquations(sources: {
  responseFactor: string;
  mass: string;
  recovery: string;
  /** Default: as `recovery`. */
  samplingRecovery?: string;
}): Record<string, Equation> {
  const recovery = {
    symbol: "R",
    expression: "(100 * m_ref * A) / (m * RRF * A_ref)",
    terms: {
      m_ref: "mass of the reference standard added",
      A: "response of the standard",
      m: "mass of the standard added",
      RRF: "response factor of the standard relative to the reference",
      A_ref: "response of the reference standard",
    },
  };
  return {
    "response-factor": {
      title: "Mean relative response factor",
      source: sources.responseFactor,
      symbol: "RRF",
      expression: "S / n",
      terms: {
        S: "sum over the calibration injections of response ratio divided by amount ratio",
        n: "number of calibration injections",
      },
    },
    mass: {
      title: "Amount against the internal standard",
      source: sources.mass,
      symbol: "m",
      expression: "(m_IS * A) / (RRF * A_IS)",
      terms: {
        m_IS: "amount of the internal standard added",
        A: "response of the analyte",
        RRF: "mean relative response factor",
        A_IS: "response of the internal standard",
      },
    },
    "extraction-recovery": { title: "Recovery of an extraction standard", source: sources.recovery, ...recovery },
    "sampling-recovery": {
      title: "Recovery of a sampling standard",
      source: sources.samplingRecovery ?? sources.recovery,
      ...recovery,
    },
  };
}
