/** How much a matrix changes the response, and how much of that is left in the results. */
import { convert } from "../chemistry/units";
import { slopeAt } from "../statistics/calibration/curve";
import { compareNumbers } from "../statistics/compare";
import { sum } from "../statistics/compensated";
import { mean, standardDeviation } from "../statistics/descriptive";
import { tQuantile } from "../statistics/distributions";
import { attempt, isComputed } from "../statistics/not-computable";
import type { AnalyteFigures } from "./judge-analyte";
import { levelName, SAME_LEVEL } from "./spike-levels";
import type { Linearity, MatrixEffect, SpikeLevel } from "./study";

type Estimate = Pick<MatrixEffect, "percent" | "halfWidth" | "definition">;

function effectOf(basis: MatrixEffect["basis"], against: string, estimate: () => Estimate): MatrixEffect {
  const outcome = attempt(estimate);
  if (isComputed(outcome)) return { basis, against, ...outcome };
  return { basis, against, percent: null, halfWidth: null, definition: `Not computable. ${outcome.notComputable}` };
}

/** The sensitivity changes from day to day, so only calibrations of the same day are compared. */
export function effectOnSlope(matched: Linearity | null, solvent: Linearity | null, against: string): MatrixEffect {
  return effectOf("standards", against, () => {
    const percents = (matched?.days ?? []).flatMap(({ day, calibration }) => {
      const other = solvent?.days.find((each) => each.day === day)?.calibration;
      return other ? 100 * (calibration.sensitivity / slopeAt(other, calibration.centre) - 1) : [];
    });
    const days = percents.length;
    if (days === 0) throw new RangeError("No day has a calibration both with and without the matrix.");
    if (matched?.unit !== solvent?.unit) throw new RangeError("The two sets of standards have different units.");
    return {
      percent: mean(percents),
      halfWidth: days > 1 ? (tQuantile(0.975, days - 1) * standardDeviation(percents)) / Math.sqrt(days) : null,
      definition: `ratio of the slopes on ${days} ${days > 1 ? "days" : "day"}`,
    };
  });
}

/** At the highest level that both have, where blank and background matter least. The interval is Welch's. */
export function effectOnRecovery(
  own: AnalyteFigures,
  other: AnalyteFigures | undefined,
  against: string,
): MatrixEffect {
  return effectOf("spikes", against, () => {
    const isComplete = (level: SpikeLevel): boolean => level.missed === 0 && (level.recovery ?? 0) > 0;
    const pairs = own.levels.filter(isComplete).flatMap((level) => {
      const match = other?.levels.filter(isComplete).find(({ nominal }) => {
        const ratio = convert(nominal, other.unit, own.unit) / level.nominal;
        return compareNumbers(Math.max(ratio, 1 / ratio), SAME_LEVEL) <= 0;
      });
      return match ? [[level, match]] : [];
    });
    const pair = pairs.at(-1);
    if (!pair) throw new RangeError("The two matrices share no level at which every spike was found.");
    const ratio = (pair[0].recovery as number) / (pair[1].recovery as number);
    const definition = `ratio of the recoveries at ${levelName(pair[0], own.unit)}`;
    const tests = pair.flatMap(({ trueness }) => trueness ?? []);
    if (tests.length < 2) return { percent: 100 * (ratio - 1), halfWidth: null, definition };
    const variances = tests.map((test) => (test.standardError / test.mean) ** 2);
    const total = sum(variances);
    const freedom = total ** 2 / sum(tests.map((test, index) => variances[index] ** 2 / test.degreesOfFreedom));
    const halfWidth = 100 * ratio * tQuantile(0.975, freedom) * Math.sqrt(total);
    return { percent: 100 * (ratio - 1), halfWidth, definition };
  });
}
