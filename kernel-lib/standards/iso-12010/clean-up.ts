/** The demonstration that the clean-up keeps the SCCPs and the internal standard (8.3). */
import { unitKind } from "../../chemistry/units";
import { addedAmount, type Analysis } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import { amountIn } from "../../quantification/measure/amounts";
import { meanOf } from "../../statistics/descriptive";
import type { BatchCalibration } from "./calibration";
import { placeOf } from "./calibration-checks";
import { ratiosOf, requireHumps } from "./humps";
import { internalStandardArea } from "./internal-standard";
import { ION_PAIRS } from "./ions";
import { extractVolume, FINAL_VOLUME } from "./recovery";
import { predict } from "./regression";
import type { Context } from "./rules";
import { isCleanUpTest, mixtureOf, sccpAmount, sccpCompound } from "./solutions";

const RULE = "clean-up-recovery";
/** 8.3 names the lightest and the heaviest mixture, because they leave the column at different times. */
const MIXTURES_WANTED = 2;

/** Found over target of a mixture in the calibration. The regression's bias for it is no loss in the clean-up. */
function biasOf({ solutions, regressions, pair }: BatchCalibration, mixture: string | undefined): number {
  const own = solutions.map(({ point }) => point).filter((point) => point.mixture === mixture && point.target > 0);
  const shares = own.map(({ ratios, target }) => predict(regressions[pair], ratios)! / target);
  return shares.length > 0 ? meanOf(shares) : 1;
}

/**
 * Recoveries are absolute: the internal standard passes through the column too, so it cannot be the reference.
 * @returns what the SCCPs of this test were, if it held any
 */
function checkTest(context: Context, calibration: BatchCalibration, analysis: Analysis): string[] {
  const { standard, standardArea, standardConcentration, regressions, pair } = calibration;
  const { judge } = context;
  const place = { ...placeOf(context, calibration), sample: analysis.sample };
  const finalVolume = extractVolume(context, analysis) ?? NaN;
  // A mass ends up in the final volume; a concentration is taken to be brought back to its own volume.
  const isMass = (compound: string): boolean => unitKind(addedAmount(analysis, compound).unit) === "mass";
  const advice = "Optimise the elution (Table 4) and repeat the test.";

  if (analysis.amounts.has(standard.name)) {
    const { name } = standard;
    const expected = isMass(name) ? amountIn(analysis, name, "µg") / finalVolume : amountIn(analysis, name, "µg/ml");
    const found = (internalStandardArea(analysis, standard) / standardArea) * standardConcentration;
    judge.check(RULE, { ...place, subject: name, observed: (100 * found) / expected, needs: FINAL_VOLUME, advice });
  }
  const compound = sccpCompound(analysis);
  if (compound === undefined) return [];
  const expected = isMass(compound) ? sccpAmount(analysis, "µg") / finalVolume : sccpAmount(analysis, "µg/ml");
  const mixture = mixtureOf(analysis)?.name;
  const found = predict(regressions[pair], ratiosOf(requireHumps(analysis, ION_PAIRS[pair]), standardArea));
  const observed = found === undefined ? undefined : (100 * found) / biasOf(calibration, mixture) / expected;
  const needs = found === undefined ? "a calibration that determines the regression" : FINAL_VOLUME;
  judge.check(RULE, { ...place, observed, needs, advice, message: mixture && `${mixture}.` });
  return [mixture ?? analysis.solution];
}

export function checkCleanUp(context: Context, calibration: BatchCalibration): void {
  const { judge } = context;
  const place = placeOf(context, calibration);
  const tested = new Set<string>();
  const entered = new Set<number>();
  let isStandardTested = false;
  for (const analysis of calibration.injections) {
    const work = (): void => {
      const earlier = numberDetail(analysis, "clean-up recovery", "%", { min: 0 });
      if (earlier !== undefined) entered.add(earlier);
      if (!isCleanUpTest(analysis)) return;
      for (const mixture of checkTest(context, calibration, analysis)) tested.add(mixture);
      isStandardTested ||= analysis.amounts.has(calibration.standard.name);
    };
    judge.attempt({ ...place, sample: analysis.sample }, work, () => undefined);
  }

  for (const observed of entered) judge.check(RULE, { ...place, observed, message: "Entered by the analyst." });
  if (entered.size > 0 || (isStandardTested && tested.size >= MIXTURES_WANTED)) return;
  const isPartial = isStandardTested || tested.size > 0;
  const needs = isPartial ? "clean-up tests of the internal standard, Hordalub 17 and Cereclor 70" : undefined;
  judge.check(RULE, { ...place, observed: undefined, needs });
}
