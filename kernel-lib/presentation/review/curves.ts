/** The calibration behind each result, and the result's place on it. */
import { groupBy } from "../../collections";
import type { CompoundCalibration, Evaluation, Result, Step } from "../../quantification/evaluation";
import { EXTERNAL } from "../../quantification/measure/curve";
import { predict } from "../../standards/iso-12010/regression";
import { calibrationIn } from "../../standards/iso-12010/tables";
import { formatNumber } from "../text/numbers";
import { titleWithUnit, withUnit } from "../text/words";
import type { ReviewCell, ReviewCurve } from "./format";

type Fit = Omit<ReviewCurve, "excluded">;

const short = (value: number): number => Number(value.toPrecision(5));
const percent = (value: number | null | undefined): number | null => (value == null ? null : +value.toFixed(1));

function inputOf({ inputs }: Step, symbol: string): number {
  const input = inputs[symbol];
  return typeof input === "object" ? input.value : (input ?? NaN);
}

/** Taken from the calculation itself, so a result by a daily factor lies beside the line, as it should. */
function placeIn(steps: readonly Step[]): ReviewCell["at"] {
  for (const step of steps) {
    const of = (symbol: string): number => inputOf(step, symbol);
    const ratio = of("A") / of("A_IS");
    const inVial = (of("b_1") * of("A_1") + of("b_2") * of("A_2")) / of("A_IS");
    const place = [
      [step.value, of("y")],
      [ratio / of("RRF"), ratio],
      [inVial, inVial],
    ].find((pair) => pair.every(Number.isFinite));
    if (place) return [short(place[0]), short(place[1])];
  }
  return undefined;
}

function curveOf(calibration: CompoundCalibration): Fit {
  const { compound, reference, model, weighting, line, responseFactor, points, unit } = calibration;
  const fit = line ? [model, weighting !== "none" && weighting] : [`mean factor ${formatNumber(responseFactor, 3)}`];
  const isExternal = reference === EXTERNAL;
  return {
    title: [isExternal ? compound : `${compound} against ${reference}`, ...fit].filter(Boolean).join(", "),
    axes: isExternal ? [titleWithUnit("Amount", unit), "Response"] : ["Amount ratio", "Response ratio"],
    line: (line ? [line.intercept, line.slope, line.curvature ?? 0] : [0, responseFactor]).map(short),
    points: points.map(({ injection, amount, amountRatio, responseRatio, readBack }) => ({
      injection,
      level: withUnit(formatNumber(amount), unit),
      x: short(amountRatio),
      y: short(responseRatio),
      readBack: percent(readBack),
    })),
  };
}

/** SCCPs have a regression on two ions, which is shown as found against target. */
function regressionOf(evaluation: Evaluation, name: string): Fit | undefined {
  const own = evaluation.tables.filter(({ title }) => title.endsWith(`, ${name}`));
  const { points, regressions, pair } = calibrationIn(own.length > 0 ? { ...evaluation, tables: own } : evaluation);
  const regression = regressions[pair];
  if (!regression) return undefined;
  return {
    title: `Regression on m/z ${pair}`,
    axes: ["Target (µg/ml)", "Found (µg/ml)"],
    line: [0, 1],
    points: points.flatMap(({ injection, target, ratios }) => {
      const found = predict(regression, ratios);
      if (found == null) return [];
      const readBack = percent(100 * (found / target - 1));
      return { injection, level: `${formatNumber(target)} µg/ml`, x: target, y: short(found), readBack };
    }),
  };
}

/** @param curves gets each curve once */
export function curveFinder(
  evaluation: Evaluation,
  curves: ReviewCurve[],
): (result: Result) => Pick<ReviewCell, "curve" | "at"> {
  const byCompound = groupBy(evaluation.calibrations, ({ compound }) => compound);
  const places = new Map<unknown, number | undefined>();
  return ({ analyte, calibration: name, reference, calculation, state, injection }) => {
    const candidates = (byCompound.get(analyte) ?? []).filter((one) => !name || (one.calibration ?? name) === name);
    const own = candidates.find((one) => one.reference === reference) ?? candidates.at(-1);
    const isRegression = evaluation.calibrations.length === 0 && analyte === "SCCP";
    if (!own && !isRegression) return {};
    if (!places.has(own ?? name)) {
      const curve = own ? curveOf(own) : regressionOf(evaluation, name ?? "");
      const excluded = evaluation.exclusions
        .filter(({ type, mz }) => type === "calibration" && mz === undefined)
        .filter(({ compound = analyte }) => compound === analyte || compound === reference)
        .map((one) => one.injection);
      places.set(own ?? name, curve && curves.push({ ...curve, excluded }) - 1);
    }
    const hasPeak = injection !== undefined && state !== "not-detected" && state !== "not-evaluated";
    return { curve: places.get(own ?? name), at: hasPeak ? placeIn(calculation) : undefined };
  };
}
