/** Amounts and recoveries in one injection, each with the steps that lead to it. */
import { convert, normaliseUnit, unitKind } from "../../chemistry/units";
import { kept } from "../../collections";
import { type Analysis, faultIn } from "../analysis";
import type { CompoundCalibration, Equation, Recovery, Step } from "../evaluation";
import type { Calculated } from "../finding";
import { finalVolumeOf, inWholeExtract, inWholeSample } from "../sequence/portion";
import type { Signal } from "../signal";
import { amountIn } from "./amounts";
import { amountRatioAt } from "./curve";

/** A compound and the standard that it is measured against, in one injection. */
export interface Comparison {
  signal: Signal;
  /** Absent for an external standard. */
  reference?: Signal;
  calibration: CompoundCalibration;
}

export interface Measured extends Calculated {
  /** What the calibration gave: the amount over the reference's, or the concentration in the vial. */
  ratio: number;
}

const CURVE_TERMS = { y: "response, over that of the internal standard if there is one", a: "intercept", b: "slope" };
const CURVE = { source: "The calibration curve, solved for the amount", symbol: "x" };

export const CURVE_EQUATIONS: Record<string, Equation> = {
  "read-line": { ...CURVE, title: "Read from the calibration line", expression: "(y - a) / b", terms: CURVE_TERMS },
  "read-quadratic": {
    ...CURVE,
    title: "Read from the quadratic calibration",
    expression: "(2 * (y - a)) / (b + sqrt(b ^ 2 + 4 * c * (y - a)))",
    terms: { ...CURVE_TERMS, c: "coefficient of the square" },
  },
  "mass-by-curve": {
    title: "Amount against the internal standard",
    source: "The ratio of amounts that the curve gives",
    symbol: "m",
    expression: "m_IS * x",
    terms: { m_IS: "amount of the internal standard added", x: "amount over that of the internal standard" },
  },
  "in-extract": {
    title: "Amount in the extract",
    source: "External standard",
    symbol: "m",
    expression: "c * V_final",
    terms: { c: "concentration in the vial", V_final: "final volume of the extract" },
  },
};

/** The ids of a method's own equations for the mean factor and the amount, where it has several. */
export interface EquationIds {
  factor: string;
  mass: string;
}
const USUAL_IDS = { factor: "response-factor", mass: "mass" };

const factorSteps = new WeakMap<CompoundCalibration, Step>();

function responseFactorStep(calibration: CompoundCalibration, equation = USUAL_IDS.factor): Step {
  const { compound, reference, points, responseFactor: value } = calibration;
  const inputs = (): Step["inputs"] => ({ S: value * points.length, n: points.length });
  return kept(factorSteps, calibration, () => ({
    equation,
    inputs: inputs(),
    value,
    unit: "",
    note: `${compound} against ${reference}`,
  }));
}

function responseNote({ measure, ions }: Signal): string {
  const masses = ions.filter((ion) => /^\d/.test(ion));
  if (measure === "ratio") return "The vendor's ratio to the internal standard";
  return `Peak ${measure}${masses.length > 0 ? ` at m/z ${masses.join(" + ")}` : ""}`;
}

/** The step that reads a curve backwards. A mean factor is a line through the origin. */
function readCurve(analysis: Analysis, { signal, reference, calibration }: Comparison): Step {
  const y = signal.value / (reference?.value ?? 1);
  const value = amountRatioAt(calibration, y);
  if (value === null) {
    const problem = `The response of ${signal.compound} lies beyond the turning point of its quadratic calibration.`;
    throw faultIn(analysis, "peaks", problem, "Dilute the sample and inject it again, or choose another model.");
  }
  const { intercept: a = 0, slope: b = calibration.responseFactor, curvature: c } = calibration.line ?? {};
  const note =
    responseNote(signal) +
    (reference ? `, ${Number(signal.value.toPrecision(8))} over ${Number(reference.value.toPrecision(8))}` : "");
  const unit = reference ? "" : calibration.unit;
  return {
    equation: c === undefined ? "read-line" : "read-quadratic",
    inputs: { y, a, b, ...(c !== undefined && { c }) },
    value,
    unit,
    note,
  };
}

function againstStandard(analysis: Analysis, comparison: Comparison, unit: string, ids: EquationIds): Measured {
  const { signal, calibration } = comparison;
  const reference = comparison.reference!;
  const m_IS = { value: amountIn(analysis, reference.compound, unit), unit };
  if (calibration.line) {
    const read = readCurve(analysis, comparison);
    const value = m_IS.value * read.value;
    return {
      value,
      ratio: read.value,
      steps: [read, { equation: "mass-by-curve", inputs: { m_IS, x: read.value }, value, unit }],
    };
  }
  const { responseFactor } = calibration;
  const value = (signal.value * m_IS.value) / (responseFactor * reference.value);
  const inputs = { m_IS, A: signal.value, RRF: responseFactor, A_IS: reference.value };
  const step = { equation: ids.mass, inputs, value, unit, note: responseNote(signal) };
  return { value, ratio: value / m_IS.value, steps: [responseFactorStep(calibration, ids.factor), step] };
}

/** A concentration in the vial as a mass in the extract. */
export function inExtract(analysis: Analysis, found: Calculated, from: string, to: string): Calculated {
  const millilitres = finalVolumeOf(analysis);
  if (millilitres === undefined || unitKind(from) !== "mass/volume") {
    const problem = millilitres === undefined ? "It has no final volume" : `Its standards are given in "${from}"`;
    const remedy = 'Fill in "final volume (ml)", and give the standards as concentrations such as ng/ml.';
    throw faultIn(analysis, "injections", `${problem}, so what is in the vial says nothing about the sample.`, remedy);
  }
  const c = { value: convert(found.value, from, `${to}/ml`), unit: `${to}/ml` };
  const [value, inputs] = [c.value * millilitres, { c, V_final: { value: millilitres, unit: "ml" } }];
  return { value, steps: [...found.steps, { equation: "in-extract", inputs, value, unit: to }] };
}

/** In the calibration's own unit, or as a mass in the final volume. Losses are not corrected. */
function againstExternal(analysis: Analysis, comparison: Comparison, unit: string): Measured {
  const read = readCurve(analysis, comparison);
  const inVial = { value: read.value, steps: [read] };
  const from = normaliseUnit(comparison.calibration.unit);
  const found = from === normaliseUnit(unit) ? inVial : inExtract(analysis, inVial, from, unit);
  const isCorrected = comparison.signal.measure === "ratio";
  return { ...(isCorrected ? found : inWholeExtract(analysis, found, unit, "external standard")), ratio: read.value };
}

/** The amount of a compound in the whole sample, with its dilution and aliquot. It is negative below a curve's intercept. */
export function measureAmount(analysis: Analysis, comparison: Comparison, unit: string, ids = USUAL_IDS): Measured {
  const found = comparison.reference
    ? againstStandard(analysis, comparison, unit, ids)
    : againstExternal(analysis, comparison, unit);
  const whole = inWholeSample(analysis, found, unit);
  return whole === found ? found : { ...whole, ratio: found.ratio };
}

/** The same comparison with the response that a ratio of amounts, such as a calibration level, would give. */
export function atRatio(comparison: Comparison, ratio: number): Comparison {
  const { signal, reference, calibration } = comparison;
  const { intercept = 0, slope = calibration.responseFactor, curvature = 0 } = calibration.line ?? {};
  const value = (intercept + ratio * (slope + ratio * curvature)) * (reference?.value ?? 1);
  return { ...comparison, signal: { ...signal, value } };
}

/**
 * The recovery of a standard, against one that was added later. An extraction standard is judged by the part of the
 * extract that was analysed, and a sampling standard by the part of the sample.
 */
export function measureRecovery(
  analysis: Analysis,
  { signal, reference, calibration }: Required<Comparison>,
  role: Recovery["role"],
  unit: string,
): Recovery {
  const [m, m_ref] = [signal, reference].map(({ compound }) => ({ value: amountIn(analysis, compound, unit), unit }));
  const inputs = { m_ref, A: signal.value, m, RRF: calibration.responseFactor, A_ref: reference.value };
  const value = (100 * ((signal.value * m_ref.value) / (inputs.RRF * reference.value))) / m.value;
  const inVial = {
    value,
    steps: [responseFactorStep(calibration), { equation: `${role}-recovery`, inputs, value, unit: "%" }],
  };
  const whole =
    role === "sampling"
      ? inWholeSample(analysis, inVial, "%")
      : inWholeExtract(analysis, inVial, "%", "recovery standard");
  return {
    sample: analysis.sample,
    injection: analysis.injection,
    standard: signal.compound,
    percent: whole.value,
    role,
    reference: reference.compound,
    found: { value: (whole.value * m.value) / 100, unit },
    calculation: whole.steps,
  };
}
