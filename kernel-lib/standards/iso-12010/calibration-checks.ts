/** The design of the calibration (5.10), its regression and its control solutions (8.4, 8.5.2). */
import { highest } from "../../collections";
import { numberDetail } from "../../quantification/details";
import type { Place } from "../../quantification/judge";
import { deviation } from "../../quantification/rule";
import { placeOfCheck } from "../../quantification/rules/controls";
import { ionRatioIn } from "../../quantification/rules/standards";
import type { BatchCalibration, MeasuredSolution } from "./calibration";
import { SCCP } from "./humps";
import { ION_PAIRS } from "./ions";
import { mixtureKey } from "./mixtures";
import { ionCorrelation, predict, type SccpPoint } from "./regression";
import type { Context } from "./rules";

/** The place of a check of a whole calibration. */
export function placeOf({ curves }: Context, { source }: BatchCalibration, subject = SCCP): Place {
  return { ...curves.place(source, subject), of: [SCCP] };
}

function pointsWithSccp(solutions: MeasuredSolution[]): SccpPoint[] {
  return solutions.map(({ point }) => point).filter(({ target }) => target > 0);
}

function byMixture(points: SccpPoint[]): Map<string, SccpPoint> {
  return new Map(points.flatMap((point) => (point.mixture === null ? [] : [[mixtureKey(point.mixture), point]])));
}

export function checkDesign(context: Context, calibration: BatchCalibration): void {
  const [{ judge, batch }, { solutions }] = [context, calibration];
  const excluded = batch.exclusions.filter(({ type }) => type === "calibration").map(({ injection }) => injection);
  const points = pointsWithSccp(solutions);
  const distinct = new Set(points.map(({ solution, mixture }) => `${solution}|${mixtureKey(mixture ?? "")}`));
  const countAdvice =
    excluded.length > 0
      ? `Too few are left without ${[...new Set(excluded)].join(", ")}.`
      : distinct.size < points.length
        ? "Repeated injections of one solution count once; give each solution its own name."
        : "Inject three mixtures at three concentrations each.";
  judge.check("calibration-solutions", {
    ...placeOf(context, calibration),
    observed: distinct.size,
    advice: countAdvice,
  });

  // What is known may already meet a minimum; it can only miss it when nothing is unknown.
  const mixtures = [...byMixture(points).values()];
  const areAllNamed = points.every(({ mixture }) => mixture !== null);
  const isCountKnown = areAllNamed || judge.allows("calibration-mixtures", mixtures.length);
  judge.check("calibration-mixtures", {
    ...placeOf(context, calibration),
    observed: isCountKnown ? mixtures.length : undefined,
  });

  const contents = mixtures.flatMap(({ chlorine }) => chlorine ?? []);
  const span = contents.length > 0 ? Math.max(...contents) - Math.min(...contents) : 0;
  const isSpanKnown = (areAllNamed && contents.length === mixtures.length) || judge.allows("chlorine-span", span);
  const advice = "The standard calibrates with Hordalub 17, Hordalub 80 and Cereclor 70 (49 to 66.7 % chlorine).";
  judge.check("chlorine-span", { ...placeOf(context, calibration), observed: isSpanKnown ? span : undefined, advice });

  for (const { mixture, chlorine } of mixtures) {
    judge.check("mixture-chlorine", { ...placeOf(context, calibration, mixture!), observed: chlorine });
  }
  if (!areAllNamed) judge.check("mixture-chlorine", { ...placeOf(context, calibration), observed: undefined });
}

export function checkRegression(context: Context, calibration: BatchCalibration): void {
  const [{ judge }, { solutions, regressions, pair }] = [context, calibration];
  const points = pointsWithSccp(solutions);
  const ions = ION_PAIRS[pair];
  judge.check("ion-patterns", {
    ...placeOf(context, calibration),
    observed: points.length > ions.length ? ionCorrelation(points, ions) : undefined,
    advice: "The solutions have one ion pattern, as dilutions of one mixture do. Add light and heavy mixtures.",
  });
  regressions[pair]?.coefficients.forEach((observed, index) => {
    const advice = "More signal would mean less SCCP. Check the integration and the amounts of the calibration.";
    judge.check("regression-coefficient", { ...placeOf(context, calibration, `m/z ${ions[index]}`), observed, advice });
  });
  const errors = points.map(({ injection, ratios, target }) => ({
    injection,
    error: deviation(predict(regressions[pair], ratios) ?? NaN, target),
  }));
  const worst = highest(errors, ({ error }) => Math.abs(error));
  const advice = "Check that solution's name, amounts and areas, and exclude it if it is faulty.";
  judge.check("read-back", {
    ...placeOf(context, calibration),
    observed: worst?.error,
    message: `In ${worst?.injection}.`,
    advice,
  });
  for (const { analysis } of [...solutions, ...calibration.controls]) {
    const { name } = calibration.standard;
    judge.check("standard-ion-ratio", {
      ...placeOfCheck(context, analysis, name),
      ...ionRatioIn(context)(analysis, name)!,
    });
  }
}

export function checkControls(context: Context, calibration: BatchCalibration): void {
  const [{ judge }, { solutions, controls, regressions, pair }] = [context, calibration];
  const points = pointsWithSccp(controls);
  const calibrated = pointsWithSccp(solutions);
  const [usedMixtures, usedSolutions] = [byMixture(calibrated), new Set(calibrated.map(({ solution }) => solution))];
  const independent = points.flatMap(({ mixture, solution }) => {
    if (mixture === null) return usedSolutions.has(solution) ? [] : [solution];
    return usedMixtures.has(mixtureKey(mixture)) ? [] : [mixtureKey(mixture)];
  });
  const isUnnamed = points.some(({ mixture }) => mixture === null);
  judge.check("control-mixtures", {
    ...placeOf(context, calibration),
    observed: points.length > 0 ? new Set(independent).size : undefined,
    message: isUnnamed ? 'Without the column "mixture", each solution is taken to be another mixture.' : undefined,
    advice: "Use mixtures of Table 3 or Annex A.",
  });

  for (const { analysis, point } of controls.filter((control) => control.point.target > 0)) {
    const found = predict(regressions[pair], point.ratios);
    judge.check("control-deviation", {
      ...placeOfCheck(context, analysis, SCCP),
      observed: found === undefined ? undefined : (100 * (found - point.target)) / point.target,
      needs: "a calibration that determines the regression",
      advice: "Check the solution and the tuning of the source, and calibrate again.",
    });
  }
}

export function checkSolutionAges(context: Context, calibration: BatchCalibration): void {
  const [{ judge }, { solutions, controls }] = [context, calibration];
  const oldest = new Map<string, number | undefined>();
  for (const { analysis } of [...solutions, ...controls]) {
    const read = (): number | undefined => numberDetail(analysis, "solution age", "days", { min: 0 });
    const age = judge.attempt(placeOf(context, calibration, analysis.injection), read, () => undefined);
    const before = oldest.get(analysis.solution);
    oldest.set(analysis.solution, age === undefined ? before : Math.max(age, before ?? 0));
  }
  for (const [subject, observed] of oldest)
    judge.check("solution-age", { ...placeOf(context, calibration, subject), observed });
}
