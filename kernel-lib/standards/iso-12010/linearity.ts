/** Linearity of the internal standard (5.12, 8.5.5). */
import type { Analysis } from "../../quantification/analysis";
import { answerIn } from "../../quantification/details";
import { amountIn } from "../../quantification/measure/amounts";
import { mandelTest } from "../../statistics/calibration/tests";
import { relativeStandardDeviation } from "../../statistics/descriptive";
import { attempt, isComputed } from "../../statistics/not-computable";
import type { BatchCalibration } from "./calibration";
import { placeOf } from "./calibration-checks";
import { SCCP } from "./humps";
import { internalStandardArea } from "./internal-standard";
import type { Context } from "./rules";

const LEAST_LEVELS = 3;
/** A spread of the response, in percent, that is only the rounding of binary arithmetic. */
const NO_SPREAD = 1e-9;

/** The analyst's word for a check made before this batch. One "no" outweighs any "yes". */
function earlierCheck({ batch, judge }: Context, subject: string): boolean | undefined {
  const answers = batch.analyses.map((analysis) =>
    judge.attempt(
      { sample: null, subject },
      () => answerIn(analysis, "linearity checked"),
      () => undefined,
    ),
  );
  return answers.includes(false) ? false : answers.includes(true) ? true : undefined;
}

/**
 * ISO 8466-1 tests linearity with Mandel's F, which the three single injections of 5.12 cannot give: a parabola passes
 * through any three points. So the spread of area over concentration is checked as well.
 */
export function checkLinearity(context: Context, calibration: BatchCalibration): void {
  const { standard, linearitySeries } = calibration;
  const { judge } = context;
  const place = placeOf(context, calibration, standard.name);
  const points = linearitySeries.flatMap((analysis) =>
    judge.attempt(
      { ...place, subject: analysis.injection },
      () => [{ x: amountIn(analysis, standard.name, "µg/ml"), y: internalStandardArea(analysis, standard) }],
      () => [],
    ),
  );

  const areaIn = ({ peaks }: Analysis): number =>
    (peaks.get(SCCP) ?? []).reduce((sum, { area }) => sum + (area ?? 0), 0);
  const lowest = Math.min(
    ...calibration.solutions.filter(({ point }) => point.target > 0).map(({ analysis }) => areaIn(analysis)),
  );
  for (const { injection } of linearitySeries.filter((analysis) => areaIn(analysis) > lowest)) {
    const message = `${injection} should hold the internal standard alone, but shows more SCCPs than a calibration solution. Check that no vials were swapped.`;
    judge.flag(place, "warning", message);
  }

  if (new Set(points.map(({ x }) => x)).size < LEAST_LEVELS) {
    const answer = earlierCheck(context, standard.name);
    const status = answer ? "pass" : "fail";
    const entered = answer !== undefined && ({ status, message: "Entered by the analyst." } as const);
    judge.check("internal-standard-linearity", { ...place, observed: undefined, ...entered });
    if (!entered) judge.check("internal-standard-response", { ...place, observed: undefined });
    return;
  }

  const advice = "Work where the response is proportional, or retune the source.";
  const spread = relativeStandardDeviation(points.map(({ x, y }) => y / x));
  judge.check("internal-standard-response", { ...place, observed: spread, advice });

  const test = attempt(() => mandelTest({ x: points.map(({ x }) => x), y: points.map(({ y }) => y) }));
  const outcome = isComputed(test)
    ? { observed: test.f, scale: test.critical, advice }
    : spread < NO_SPREAD
      ? { observed: 0, message: "The areas are exactly proportional to the concentrations." }
      : { observed: undefined, message: test.notComputable, needs: "a second injection of each solution" };
  judge.check("internal-standard-linearity", { ...place, ...outcome });
}
