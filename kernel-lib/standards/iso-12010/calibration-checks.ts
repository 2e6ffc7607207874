/** The design of the calibration (5.10), its regression and its control solutions (8.4, 8.5.2). */
import { numberDetail } from "../../quantification/details";
import type { BatchCalibration, MeasuredSolution } from "./calibration";
import { SCCP } from "./humps";
import { ION_PAIRS } from "./ions";
import { mixtureKey } from "./mixtures";
import { ionCorrelation, predict, type SccpPoint } from "./regression";
import type { Context } from "./rules";
import { isCleanUpTest } from "./solutions";

const WHOLE_BATCH = { sample: null, subject: SCCP };

function pointsWithSccp(solutions: MeasuredSolution[]): SccpPoint[] {
  return solutions.map(({ point }) => point).filter(({ target }) => target > 0);
}

function byMixture(points: SccpPoint[]): Map<string, SccpPoint> {
  return new Map(points.flatMap((point) => (point.mixture === null ? [] : [[mixtureKey(point.mixture), point]])));
}

export function checkDesign({ judge }: Context, { solutions }: BatchCalibration): void {
  const points = pointsWithSccp(solutions);
  const distinct = new Set(points.map(({ solution, mixture }) => `${solution}|${mixtureKey(mixture ?? "")}`));
  const countAdvice =
    distinct.size < points.length
      ? "Repeated injections of one solution count once; give each solution its own name."
      : "Inject three mixtures at three concentrations each.";
  judge.check("calibration-solutions", { ...WHOLE_BATCH, observed: distinct.size, advice: countAdvice });

  // What is known may already meet a minimum; it can only miss it when nothing is unknown.
  const mixtures = [...byMixture(points).values()];
  const areAllNamed = points.every(({ mixture }) => mixture !== null);
  const isCountKnown = areAllNamed || judge.allows("calibration-mixtures", mixtures.length);
  judge.check("calibration-mixtures", { ...WHOLE_BATCH, observed: isCountKnown ? mixtures.length : undefined });

  const contents = mixtures.flatMap(({ chlorine }) => chlorine ?? []);
  const span = contents.length > 0 ? Math.max(...contents) - Math.min(...contents) : 0;
  const isSpanKnown = (areAllNamed && contents.length === mixtures.length) || judge.allows("chlorine-span", span);
  const advice = "The standard calibrates with Hordalub 17, Hordalub 80 and Cereclor 70 (49 to 66.7 % chlorine).";
  judge.check("chlorine-span", { ...WHOLE_BATCH, observed: isSpanKnown ? span : undefined, advice });

  for (const { mixture, chlorine } of mixtures) {
    judge.check("mixture-chlorine", { sample: null, subject: mixture!, observed: chlorine });
  }
  if (!areAllNamed) judge.check("mixture-chlorine", { ...WHOLE_BATCH, observed: undefined });
}

export function checkRegression({ judge }: Context, { solutions, regressions, pair }: BatchCalibration): void {
  const points = pointsWithSccp(solutions);
  const ions = ION_PAIRS[pair];
  judge.check("ion-patterns", {
    ...WHOLE_BATCH,
    observed: points.length > ions.length ? ionCorrelation(points, ions) : undefined,
    advice: "The solutions have one ion pattern, as dilutions of one mixture do. Add light and heavy mixtures.",
  });
  regressions[pair]?.coefficients.forEach((observed, index) => {
    const advice = "More signal would mean less SCCP. Check the integration and the amounts of the calibration.";
    judge.check("regression-coefficient", { sample: null, subject: `m/z ${ions[index]}`, observed, advice });
  });
}

export function checkControls({ judge }: Context, { solutions, controls, regressions, pair }: BatchCalibration): void {
  const points = pointsWithSccp(controls);
  const calibrated = pointsWithSccp(solutions);
  const [usedMixtures, usedSolutions] = [byMixture(calibrated), new Set(calibrated.map(({ solution }) => solution))];
  const independent = points.flatMap(({ mixture, solution }) => {
    if (mixture === null) return usedSolutions.has(solution) ? [] : [solution];
    return usedMixtures.has(mixtureKey(mixture)) ? [] : [mixtureKey(mixture)];
  });
  const isUnnamed = points.some(({ mixture }) => mixture === null);
  judge.check("control-mixtures", {
    ...WHOLE_BATCH,
    observed: points.length > 0 ? new Set(independent).size : undefined,
    message: isUnnamed ? 'Without the column "mixture", each solution is taken to be another mixture.' : undefined,
    advice: "Use mixtures of Table 3 or Annex A.",
  });

  for (const { analysis, point } of controls.filter((control) => control.point.target > 0)) {
    const found = predict(regressions[pair], point.ratios);
    judge.check("control-deviation", {
      sample: analysis.sample,
      subject: SCCP,
      observed: found === undefined ? undefined : (100 * (found - point.target)) / point.target,
      needs: "a calibration that determines the regression",
      advice: "Check the solution and the tuning of the source, and calibrate again.",
    });
  }
}

export function checkSolutionAges({ judge }: Context, { solutions, controls }: BatchCalibration): void {
  const oldest = new Map<string, number | undefined>();
  for (const { analysis } of [...solutions, ...controls]) {
    const read = (): number | undefined => numberDetail(analysis, "solution age", "days", { min: 0 });
    const age = judge.attempt({ sample: null, subject: analysis.injection }, read, () => undefined);
    const before = oldest.get(analysis.solution);
    oldest.set(analysis.solution, age === undefined ? before : Math.max(age, before ?? 0));
  }
  for (const [subject, observed] of oldest) judge.check("solution-age", { sample: null, subject, observed });
}

export function checkFrequency({ batch, judge }: Context, { solutions, controls }: BatchCalibration): void {
  const standards = new Set([...solutions, ...controls].map(({ analysis }) => analysis));
  let [run, longest] = [0, 0];
  for (const analysis of batch.analyses) {
    if (standards.has(analysis)) run = 0;
    else if ((analysis.type === "sample" || analysis.type === "spiked") && !isCleanUpTest(analysis)) run++;
    longest = Math.max(longest, run);
  }
  judge.check("check-frequency", { ...WHOLE_BATCH, observed: longest });
}
