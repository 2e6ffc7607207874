/** One water sample: Equation 2, identification, and the checks that go with a result. */
import { addedAmount, type Analysis, at, faultIn, isBlank } from "../../quantification/analysis";
import type { Recovery, Step } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/finding";
import { amountIn, isPerLitre } from "../../quantification/measure/amounts";
import { checkRecoveryIsLikely, ionRatioIn } from "../../quantification/rules/standards";
import { inWholeSample, limitForPortion, litresOf } from "../../quantification/sequence/portion";
import { compareNumbers } from "../../statistics/compare";
import type { BatchCalibration } from "./calibration";
import { type Humps, ratiosOf, requireHumps, SCCP, standsOut, zeroAreaRemark } from "./humps";
import { identify } from "./identification";
import { internalStandardArea } from "./internal-standard";
import { ION_PAIRS } from "./ions";
import { checkPattern } from "./pattern";
import { extractVolume, FINAL_VOLUME, recoveryOf } from "./recovery";
import { type AreaRatios, predict } from "./regression";
import type { Context } from "./rules";

export const UNIT = "µg/l";
/** The bottle of 6.1, for a blank whose volume is not given. */
export const NOMINAL_LITRES = 1;

export interface SampleOutcome {
  finding: Finding;
  recovery?: Recovery;
  /** In µg/l of the water that was extracted, also where it is below the limit. */
  extracted?: number;
  litres?: number;
  isAboveRange?: boolean;
}

interface Spike {
  /** ρ(IS, s) in µg/l. */
  concentration: number;
  /** In µg; unknown where the batch gives a concentration and no volume. */
  mass: number | undefined;
  litres: number | undefined;
  steps: Step[];
  remarks: string[];
}

interface Measured {
  humps: Humps;
  ratios: AreaRatios;
  /** What Equation 1 gives, in µg/ml: the calibration solution that the sample resembles. */
  equivalent: number;
  /** Equation 2, in µg/l. */
  value: number;
  step: Step;
}

function spikeOf(analysis: Analysis, standard: string): Spike {
  const volume = litresOf(analysis);
  if (isPerLitre(addedAmount(analysis, standard).unit)) {
    const concentration = amountIn(analysis, standard, UNIT);
    const remarks = ["The amount of the internal standard was taken as its concentration in the water."];
    return { concentration, mass: volume && concentration * volume.value, litres: volume?.value, steps: [], remarks };
  }
  const mass = amountIn(analysis, standard, "µg");
  if (!volume && !isBlank(analysis)) {
    const remedy = 'Fill in the column "volume (l)", or "full bottle (g)" and "empty bottle (g)".';
    throw faultIn(analysis, "injections", "The volume of water is missing.", remedy);
  }
  const litres = volume?.value ?? NOMINAL_LITRES;
  const concentration = mass / litres;
  const inputs = { m_IS: { value: mass, unit: "µg" }, V: { value: litres, unit: "l" } };
  const steps = [...(volume?.steps ?? []), { equation: "spike", inputs, value: concentration, unit: UNIT }];
  return {
    concentration,
    mass,
    litres: volume?.value,
    steps,
    remarks: volume ? [] : [`Calculated for ${NOMINAL_LITRES} l of water.`],
  };
}

function measure(calibration: BatchCalibration, analysis: Analysis, spike: Spike): Measured {
  const { pair, standard, standardConcentration } = calibration;
  const [first, second] = ION_PAIRS[pair];
  const standardArea = internalStandardArea(analysis, standard);
  const humps = requireHumps(analysis, ION_PAIRS[pair]);
  const regression = calibration.regressions[pair];
  if (!regression) {
    const problem = `The calibration does not determine the coefficients of m/z ${first} and ${second}.`;
    throw faultIn(analysis, "injections", problem, "Calibrate with three different mixtures at three concentrations.");
  }
  const ratios = ratiosOf(humps, standardArea);
  const equivalent = predict(regression, ratios)!;
  const value = (equivalent * spike.concentration) / standardConcentration;
  if (!(value >= 0 && value < Infinity)) {
    const problem = `The sum of SCCPs comes out ${value < 0 ? "negative" : "too large to calculate"}.`;
    throw faultIn(analysis, "peaks", problem, "Check the areas, and that both regression coefficients are positive.");
  }
  const inputs = {
    b_1: { value: regression.coefficients[0], unit: "µg/ml" },
    b_2: { value: regression.coefficients[1], unit: "µg/ml" },
    A_1: humps.get(first)!.area ?? 0,
    A_2: humps.get(second)!.area ?? 0,
    A_IS: standardArea,
    rho_IS_s: { value: spike.concentration, unit: UNIT },
    rho_IS_cal: { value: standardConcentration, unit: "µg/ml" },
  };
  const note = `The first ion is m/z ${first}, the second m/z ${second}.`;
  return { humps, ratios, equivalent, value, step: { equation: "sum", inputs, value, unit: UNIT, note } };
}

/** Checks a result against the working range and the calibration, and returns what the reader must know. */
function rangeRemarks({ judge }: Context, { span }: BatchCalibration, analysis: Analysis, found: Measured): string[] {
  const [lowest, highest] = span;
  const place = at(analysis, SCCP);
  const advice = "Extract less water, or dilute it before spiking.";
  const inScope = judge.check("working-range", { ...place, observed: found.value, advice });
  const observed = (100 * found.equivalent) / highest;
  const calibrated = judge.check("calibrated-range", { ...place, observed, advice });
  return [
    inScope !== "pass" && "The result lies above the working range of the method.",
    calibrated !== "pass" && "The result is extrapolated above the highest calibration solution.",
    compareNumbers(found.equivalent, lowest) < 0 && "The result lies below the lowest calibration solution.",
  ].filter((remark) => remark !== false);
}

export function evaluateSample(context: Context, calibration: BatchCalibration, analysis: Analysis): SampleOutcome {
  const { judge } = context;
  const { sample, type } = analysis;
  const reference = calibration.standard.name;
  const ions = ION_PAIRS[calibration.pair];
  const spike = spikeOf(analysis, reference);
  const found = measure(calibration, analysis, spike);
  const remarks = [...spike.remarks];

  const finalVolume = extractVolume(context, analysis);
  const recovery = spike.mass && finalVolume ? recoveryOf(calibration, analysis, spike.mass, finalVolume) : undefined;
  const observation = {
    ...at(analysis, reference),
    observed: recovery?.percent,
    needs: spike.mass ? FINAL_VOLUME : undefined,
  };
  const status = judge.check("internal-standard-recovery", observation);
  if (status === "fail")
    remarks.push("Too little of the internal standard was recovered; the sample must be prepared again.");
  if (status === "pass") checkRecoveryIsLikely(context, analysis, recovery!);
  judge.check("standard-ion-ratio", { ...at(analysis, reference), ...ionRatioIn(context)(analysis, reference)! });
  // Below the working range by every pair of ions, the humps are too small to compare.
  const byAnyPair = Math.max(...Object.values(calibration.regressions).map((one) => predict(one, found.ratios) ?? 0));
  const isSizeable =
    (byAnyPair * spike.concentration) / calibration.standardConcentration >=
    (judge.rule("working-range").range.min ?? 0);
  if (isSizeable && !isBlank(analysis)) checkPattern(context, calibration, analysis, found.ratios);
  const zeroArea = zeroAreaRemark(found.humps, ions);
  if (zeroArea) remarks.push(zeroArea);
  if (zeroArea && !isBlank(analysis)) judge.flag(at(analysis, SCCP), "warning", zeroArea);

  const { value, steps: calculation } = inWholeSample(
    analysis,
    { value: found.value, steps: [...spike.steps, found.step] },
    UNIT,
  );
  const lowerEnd = judge.rule("working-range").range.min ?? 0;
  const { value: limit, steps: limitSteps } = limitForPortion(
    analysis,
    lowerEnd,
    UNIT,
    (spike.litres ?? NOMINAL_LITRES) / NOMINAL_LITRES,
  );
  const limitDefinition = "lower end of the working range of ISO 12010, clause 1";
  const basis = { analysis, compounds: [SCCP], standards: [reference] };
  const base = {
    sample,
    analyte: SCCP,
    unit: UNIT,
    type,
    reference,
    value,
    limit,
    limitDefinition,
    calculation,
    basis,
  };
  const censored = { ...base, calculation: [...calculation, ...limitSteps] };
  const isBelowLimit = compareNumbers(value, limit) < 0;

  let result: Finding;
  if (!ions.some((ion) => standsOut(found.humps.get(ion)!))) {
    const noiseLimit = { limit: value, limitDefinition: "the integral over the noise, where no hump stands out" };
    result = { ...(isBelowLimit ? censored : { ...base, ...noiseLimit }), state: "not-detected", value: null };
  } else if (isBelowLimit) {
    result = { ...censored, state: "below-loq" };
  } else {
    const { failed, remarks: doubts } = identify(context, calibration, { analysis, ...found });
    remarks.push(...doubts, ...rangeRemarks(context, calibration, analysis, found));
    result = { ...base, state: failed ? "empc" : "quantified" };
  }
  const finding = remarks.length > 0 ? { ...result, remarks } : result;
  return {
    finding,
    recovery,
    extracted: found.value,
    litres: spike.litres,
    isAboveRange: found.equivalent > calibration.span[1],
  };
}
