/** Isotope dilution with no standard's limits: amounts and recoveries of whatever the batch holds. */
import { addedAmount, type Analysis, analysesOf, faultIn, SAMPLE_TYPES } from "../../quantification/analysis";
import { normaliseUnit } from "../../chemistry/units";
import type { Role } from "../../quantification/batch";
import type { CompoundCalibration, Recovery, Teq } from "../../quantification/evaluation";
import { isotopeDilutionEquations } from "../../quantification/isotope-dilution";
import type { Finding, Findings, Method, MethodContext } from "../../quantification/method";
import { type Comparison, measureAmount, measureRecovery, notEvaluated } from "../../quantification/quantify";
import { type Calibrator, createCalibrator } from "../../quantification/response-factors";
import { isFound, peaksOf, quantifiers, signalOf, standardSignal } from "../../quantification/signal";
import { teq } from "../../quantification/teq";
import { CONCENTRATION, PER_CHOICES, perSampleSize } from "./concentration";
import { detectionLimit, SMALLEST_AREA } from "./detection-limit";
import { defaultReference, rolesIn } from "./standards";
import { type Scheme, SCHEMES } from "../../chemistry/tef";
import { bySample, fractionWith } from "../../quantification/fractions";

interface Work {
  context: MethodContext<"calibrated-range">;
  roles: ReadonlyMap<string, Role>;
  calibrate: Calibrator;
  /** The calibrations that a result or a recovery rests on. */
  used: Set<CompoundCalibration>;
}

function referenceOf({ context, roles }: Work, analysis: Analysis, compound: string): string | undefined {
  return context.assignedReference(analysis, compound) ?? defaultReference(analysis, compound, roles);
}

/** The ions with a peak are summed; if none has one, the response is zero. */
function compare(work: Work, analysis: Analysis, compound: string, standard: string): Comparison {
  const rows = quantifiers(peaksOf(analysis, compound));
  const signal = signalOf(compound, rows.some(isFound) ? rows.filter(isFound) : rows);
  const reference = standardSignal(analysis, standard);
  const calibration = work.calibrate(signal, reference);
  work.used.add(calibration);
  return { signal, reference, calibration };
}

function analyteResult(work: Work, analysis: Analysis, analyte: string): Finding {
  const { sample, type } = analysis;
  const reference = referenceOf(work, analysis, analyte);
  if (!reference || reference === analyte) {
    const remedy = 'Add its label to the solution, or name its standard in a column "reference".';
    throw faultIn(analysis, "amounts", `${analyte} has no internal standard.`, remedy);
  }
  const unit = normaliseUnit(addedAmount(analysis, reference).unit);
  const rows = quantifiers(peaksOf(analysis, analyte));
  if (rows.length === 0) {
    const remedy = "Add its row, with an empty area if it has no peak.";
    const { message } = faultIn(analysis, "peaks", `${analyte} has no row.`, remedy);
    work.context.judge.flag({ sample, subject: analyte }, "warning", message);
    return notEvaluated(analysis, analyte, unit, message);
  }
  const base = { sample, analyte, unit, type, reference };
  const comparison = compare(work, analysis, analyte, reference);
  if (!rows.some(isFound)) {
    const limit = detectionLimit(analysis, analyte, comparison.reference, unit, work.calibrate);
    return { ...base, state: "not-detected", value: null, limit: null, calculation: [], ...limit };
  }
  const { value, steps } = measureAmount(analysis, comparison, unit);
  const remarks = rangeRemarks(work, analysis, comparison);
  if (!rows.every(isFound)) remarks.push("Not every ion has a peak; those that have one were used.");
  return {
    ...base,
    state: "quantified",
    value,
    limit: null,
    calculation: steps,
    ...(remarks.length > 0 && { remarks }),
  };
}

/** Checks a result against the calibrated range. One level spans none. */
function rangeRemarks(work: Work, { sample }: Analysis, { signal, reference, calibration }: Comparison): string[] {
  const ratios = calibration.points.map((point) => point.amountRatio);
  const [lowest, highest] = [Math.min(...ratios), Math.max(...ratios)];
  const ratio = signal.value / reference.value / calibration.responseFactor;
  const advice = "The result is extrapolated above the highest calibration level.";
  const observed = lowest < highest ? (100 * ratio) / highest : null;
  const status = work.context.judge.check("calibrated-range", { sample, subject: signal.compound, observed, advice });
  if (status === "warning") return [advice];
  return status === "pass" && ratio < lowest ? ["The result lies below the lowest calibration level."] : [];
}

function recoveriesIn(work: Work, analysis: Analysis): Recovery[] {
  return [...analysis.peaks.keys()].flatMap((standard) => {
    const role = work.roles.get(standard);
    if (!role || role === "recovery" || !analysis.amounts.get(standard)?.amount) return [];
    const recover = (): Recovery[] => {
      const reference = referenceOf(work, analysis, standard);
      if (!reference || reference === standard) return [];
      const comparison = compare(work, analysis, standard, reference);
      return [measureRecovery(analysis, comparison, role, normaliseUnit(addedAmount(analysis, standard).unit))];
    };
    return work.context.judge.attempt({ sample: analysis.sample, subject: standard }, recover, () => []);
  });
}

function statementsOn(results: Finding[], recoveries: Recovery[]): string[] {
  return [
    "No standard's limits were applied, and no blank was subtracted.",
    results.some((result) => result.unit === "" && result.value !== null) && "The batch does not state its unit.",
    recoveries.length === 0 && 'There are no recoveries: no standard has a "reference" with the role "recovery".',
  ].filter((statement) => statement !== false);
}

function calculate(context: MethodContext<"calibrated-range">): Findings {
  const { batch, judge, settings } = context;
  const roles = rolesIn(batch, context.chosenReferences);
  const work = { context, roles, calibrate: createCalibrator(batch, judge), used: new Set<CompoundCalibration>() };
  const analytes = [...batch.compounds].filter((name) => !roles.has(name));
  const spiked = analysesOf(batch, [...SAMPLE_TYPES, "check"]).filter((analysis) => analysis.solution !== "");
  const results: Finding[] = [];
  const recoveries: Recovery[] = [];

  for (const fractions of bySample(spiked)) {
    for (const analyte of analytes) {
      const result = judge.attempt(
        { sample: fractions[0].sample, subject: analyte },
        () => {
          const analysis = fractionWith(fractions, analyte);
          const amount = analyteResult(work, analysis, analyte);
          return analysis.type === "check" ? amount : perSampleSize(amount, analysis, String(settings.per));
        },
        (reason) => notEvaluated(fractions[0], analyte, "", reason),
      );
      results.push(result);
    }
    for (const analysis of fractions) recoveries.push(...recoveriesIn(work, analysis));
  }

  const ofSamples = results.filter((result) => result.type !== "check");
  const sums = (): Teq[] => teq(ofSamples, { scheme: settings.scheme as Scheme });
  return {
    results,
    recoveries,
    calibrations: [...work.used],
    teq: judge.attempt({ sample: null, subject: "TEQ" }, sums, () => []),
    statements: statementsOn(results, recoveries),
  };
}

/** Isotope dilution, or any internal standard, with no standard's limits. */
export const isotopeDilution: Method = {
  id: "isotope-dilution",
  standard: "Isotope dilution",
  title: "Isotope dilution, with no standard's limits",
  rules: {
    "calibrated-range": {
      clause: "good practice",
      title: "The result, in percent of the highest calibration level",
      range: { max: 100 },
      unit: "%",
      severity: "warning",
      needs: "two or more calibration levels",
    },
  },
  equations: {
    ...isotopeDilutionEquations({
      responseFactor: "As EN 1948-3, Equation 2",
      mass: "As EN 1948-3, Equation 3",
      recovery: "As EN 1948-3, Equation 4",
      samplingRecovery: "As EN 1948-3, Equation 5",
    }),
    "smallest-area": SMALLEST_AREA,
    concentration: CONCENTRATION,
  },
  settings: {
    scheme: { title: "TEF scheme", default: "who-2005", choices: SCHEMES },
    per: { title: "Results per", default: "sample", choices: PER_CHOICES },
  },
  reportItems: [],
  calculate,
};
