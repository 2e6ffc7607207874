/** Amounts and recoveries in one injection, each with the steps that lead to it. */
import { amountIn, type Analysis } from "./analysis";
import type { CompoundCalibration, Recovery, Step } from "./evaluation";
import { nativeMass } from "./isotope-dilution";
import type { Finding } from "./method";
import type { Signal } from "./signal";

/** A compound and the standard that it is measured against, in one injection. */
export interface Comparison {
  signal: Signal;
  reference: Signal;
  calibration: CompoundCalibration;
}

const factorSteps = new WeakMap<CompoundCalibration, Step>();

function responseFactorStep(calibration: CompoundCalibration): Step {
  const { compound, reference, points, responseFactor } = calibration;
  const step = factorSteps.get(calibration) ?? {
    equation: "response-factor",
    inputs: { S: responseFactor * points.length, n: points.length },
    value: responseFactor,
    unit: "",
    note: `${compound} against ${reference}`,
  };
  factorSteps.set(calibration, step);
  return step;
}

function responseNote({ measure, ions }: Signal): string {
  const masses = ions.filter((ion) => /^\d/.test(ion));
  return `Peak ${measure}${masses.length > 0 ? ` at m/z ${masses.join(" + ")}` : ""}`;
}

/** The amount of a compound, from the amount of its reference that was added to the sample. */
export function measureAmount(
  analysis: Analysis,
  { signal, reference, calibration }: Comparison,
  unit: string,
): { value: number; steps: Step[] } {
  const labelledMass = amountIn(analysis, reference.compound, unit);
  const { responseFactor } = calibration;
  const value = nativeMass({ nativeArea: signal.value, labelledArea: reference.value, labelledMass, responseFactor });
  const inputs = { m_IS: { value: labelledMass, unit }, A: signal.value, RRF: responseFactor, A_IS: reference.value };
  const step = { equation: "mass", inputs, value, unit, note: responseNote(signal) };
  return { value, steps: [responseFactorStep(calibration), step] };
}

/** The recovery of a standard, against one that was added later. */
export function measureRecovery(
  analysis: Analysis,
  comparison: Comparison,
  role: Recovery["role"],
  unit: string,
): Recovery {
  const { signal, reference, calibration } = comparison;
  const added = amountIn(analysis, signal.compound, unit);
  const found = measureAmount(analysis, comparison, unit).value;
  const percent = (100 * found) / added;
  const inputs = {
    m_ref: { value: amountIn(analysis, reference.compound, unit), unit },
    A: signal.value,
    m: { value: added, unit },
    RRF: calibration.responseFactor,
    A_ref: reference.value,
  };
  return {
    sample: analysis.sample,
    standard: signal.compound,
    percent,
    role,
    reference: reference.compound,
    found: { value: found, unit },
    calculation: [responseFactorStep(calibration), { equation: `${role}-recovery`, inputs, value: percent, unit: "%" }],
  };
}

/** The place of a result that could not be had, with the reason. */
export function notEvaluated({ sample, type }: Analysis, analyte: string, unit: string, reason: string): Finding {
  return {
    sample,
    analyte,
    state: "not-evaluated",
    value: null,
    limit: null,
    unit,
    type,
    remarks: [reason],
    calculation: [],
  };
}
