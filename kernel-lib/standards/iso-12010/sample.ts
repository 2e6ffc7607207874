/** One water sample: Equation 2, identification, and the checks that go with a result. */
import { normaliseUnit } from "../../chemistry/units";
import { addedAmount, type Analysis, amountIn, faultIn } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import type { Recovery, Step } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/method";
import { compareNumbers } from "../../statistics/compare";
import { waterVolume } from "../water-volume";
import type { BatchCalibration } from "./calibration";
import { type Humps, ratiosOf, requireHumps, SCCP, standsOut, zeroAreaRemark } from "./humps";
import { identify } from "./identification";
import { internalStandardArea } from "./internal-standard";
import { ION_PAIRS } from "./ions";
import { finalVolumeMessage, recoveryOf } from "./recovery";
import { type AreaRatios, predict } from "./regression";
import type { Context } from "./rules";

export const UNIT = "µg/l";
/** The bottle of 6.1, for a blank whose volume is not given. */
export const NOMINAL_LITRES = 1;

export interface SampleOutcome {
  result: Finding;
  recovery?: Recovery;
}

interface Spike {
  /** ρ(IS, s) in µg/l. */
  concentration: number;
  /** In µg; unknown where the batch gives a concentration and no volume. */
  mass: number | undefined;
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

export function isBlank({ type }: Pick<Analysis, "type">): boolean {
  return type === "blank" || type === "field blank";
}

/** Only a unit per litre means the water. One per millilitre is the spiking solution, entered by mistake. */
export function isPerLitre(analysis: Analysis, compound: string): boolean {
  return normaliseUnit(addedAmount(analysis, compound).unit).endsWith("/l");
}

function spikeOf(analysis: Analysis, standard: string): Spike {
  const volume = waterVolume(analysis);
  if (isPerLitre(analysis, standard)) {
    const concentration = amountIn(analysis, standard, UNIT);
    const remarks = ["The amount of the internal standard was taken as its concentration in the water."];
    return { concentration, mass: volume && concentration * volume.litres, steps: [], remarks };
  }
  const mass = amountIn(analysis, standard, "µg");
  if (!volume && !isBlank(analysis)) {
    const remedy = 'Fill in the column "volume (l)", or "full bottle (g)" and "empty bottle (g)".';
    throw faultIn(analysis, "injections", "The volume of water is missing.", remedy);
  }
  const litres = volume?.litres ?? NOMINAL_LITRES;
  const concentration = mass / litres;
  const inputs = { m_IS: { value: mass, unit: "µg" }, V: { value: litres, unit: "l" } };
  const steps = [...(volume?.steps ?? []), { equation: "spike", inputs, value: concentration, unit: UNIT }];
  return { concentration, mass, steps, remarks: volume ? [] : [`Calculated for ${NOMINAL_LITRES} l of water.`] };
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
function rangeRemarks({ judge }: Context, { span }: BatchCalibration, sample: string, found: Measured): string[] {
  const [lowest, highest] = span;
  const place = { sample, subject: SCCP };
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
  const dilution = numberDetail(analysis, "dilution", "", { min: 1 }) ?? 1;
  const spike = spikeOf(analysis, reference);
  const found = measure(calibration, analysis, spike);
  const remarks = [...spike.remarks];

  const recovery = spike.mass === undefined ? undefined : recoveryOf(context, calibration, analysis, spike.mass);
  const message = recovery && finalVolumeMessage(context, analysis);
  const observation = { sample, subject: reference, observed: recovery?.percent, message };
  if (judge.check("internal-standard-recovery", observation) === "fail") {
    remarks.push("Too little of the internal standard was recovered; the sample must be prepared again.");
  }
  if (isBlank(analysis)) {
    const advice = "Find the source in reagents and glassware. The blank is not subtracted.";
    judge.check("blank", { sample, subject: SCCP, observed: found.value, advice });
  }
  const zeroArea = zeroAreaRemark(found.humps, ions);
  if (zeroArea) remarks.push(zeroArea);
  if (zeroArea && !isBlank(analysis)) judge.flag({ sample, subject: SCCP }, "warning", zeroArea);

  const value = found.value * dilution;
  const calculation = [...spike.steps, found.step];
  if (dilution !== 1) {
    const inputs = { rho: { value: found.value, unit: UNIT }, f: dilution };
    calculation.push({ equation: "dilution", inputs, value, unit: UNIT });
  }
  const limit = (judge.rule("working-range").range.min ?? 0) * dilution;
  const limitDefinition = "lower end of the working range of ISO 12010, clause 1";
  const base = { sample, analyte: SCCP, unit: UNIT, type, reference, value, limit, limitDefinition, calculation };
  const isBelowLimit = compareNumbers(value, limit) < 0;

  let result: Finding;
  if (!ions.some((ion) => standsOut(found.humps.get(ion)!))) {
    const noiseLimit = { limit: value, limitDefinition: "the integral over the noise, where no hump stands out" };
    result = { ...base, state: "not-detected", value: null, ...(!isBelowLimit && noiseLimit) };
  } else if (isBelowLimit) {
    result = { ...base, state: "below-loq" };
  } else {
    const { failed, remarks: doubts } = identify(context, calibration, { analysis, ...found });
    remarks.push(...doubts, ...rangeRemarks(context, calibration, sample, found));
    result = { ...base, state: failed ? "empc" : "quantified" };
  }
  return { result: remarks.length > 0 ? { ...result, remarks } : result, recovery };
}
