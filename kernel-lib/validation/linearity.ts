import type { Range } from "../quantification/evaluation";
import { isWithin } from "../quantification/range";
import type { Calibration, CalibrationModel } from "../statistics/calibration/calibration";
import { chooseWeighting } from "../statistics/calibration/choose-weighting";
import { fitCalibration } from "../statistics/calibration/fit";
import { mandelTest } from "../statistics/calibration/tests";
import { compareNumbers, withoutNoise } from "../statistics/compare";
import { median, relativeStandardDeviation } from "../statistics/descriptive";
import { attempt, isComputed } from "../statistics/not-computable";
import type { Linearity } from "./study";
import { byDay, type CheckedRow } from "./study-data";

export interface CurveChoice {
  model: CalibrationModel;
  weighting: "auto" | "none" | "1/x" | "1/x2" | "1/y" | "1/y2";
}

interface Series {
  day: string;
  x: number[];
  y: number[];
  curve: CheckedRow["curve"];
}

/** The error within which a weighting should read its standards back, if the scatter does not decide. */
const READ_BACK_PERCENT = 20;

/** The outcome of a calculation, or `null` with the cause added to the remarks. */
export function orRemark<Result extends object>(
  calculate: () => Result,
  remarks: string[],
  subject: string,
): Result | null {
  const outcome = attempt(calculate);
  if (isComputed(outcome)) return outcome;
  remarks.push(`${subject}: ${outcome.notComputable}`);
  return null;
}

/** Fits each day's standards with one model and weighting, or as a batch's evaluation did. Zero levels have no relative error, and are left out. */
export function linearityOf(standards: CheckedRow[], choice: CurveChoice, remarks: string[]): Linearity | null {
  const aboveZero = standards.filter((row) => row.nominal);
  if (aboveZero.length < standards.length)
    remarks.push("Standards of zero concentration are left out of the calibration.");
  const found = aboveZero
    .filter((row) => row.response)
    .sort((a, b) => Number(a.nominal) - Number(b.nominal) || Number(a.response) - Number(b.response));
  const series = byDay(found).map(([day, rows]) => ({
    day,
    x: rows.map((row) => row.nominal as number),
    y: rows.map((row) => row.response as number),
    curve: rows[0].curve,
  }));
  if (series.length === 0) return null;

  const together = pooled(series);
  const { model } = choice;
  const weighting =
    choice.weighting !== "auto"
      ? choice.weighting
      : model === "response-factor"
        ? "1/x2"
        : likeliestWeighting(together);
  const days = series.flatMap(({ day, x, y, curve }) => {
    const calibration = orRemark(
      () => fitCalibration({ x, y }, curve ?? { model, weighting }),
      remarks,
      `No calibration on day ${day}`,
    );
    return calibration ? [{ day, calibration }] : [];
  });
  if (days.length === 0) return null;

  const lost = aboveZero.filter((row) => !row.response);
  for (const row of lost)
    remarks.push(`The standard of ${row.nominal} ${row.unit} has no response on day ${row.day} (${row.place}).`);
  const nominals = [...new Set(aboveZero.map((row) => withoutNoise(row.nominal as number)))].sort((a, b) => a - b);
  const curvature = attempt(() => mandelTest(fitCalibration(together, { weighting })));
  const calibrations = days.map((day) => day.calibration);
  return {
    definition: [...new Set(calibrations.map(({ definition }) => definition))].join("; "),
    unit: standards[0].unit,
    days,
    levels: nominals.map((nominal) => ({
      nominal,
      worstErrorPercent: lost.some((row) => compareNumbers(row.nominal as number, nominal) === 0)
        ? null
        : worstErrorAt(nominal, calibrations),
    })),
    levelCount: Math.min(...series.map(({ x }) => new Set(x.map(withoutNoise)).size)),
    span: Math.min(...series.map(({ x }) => Math.max(...x) / Math.min(...x))),
    responseFactorRsd: worstDay(series, ({ x, y }) =>
      relativeStandardDeviation(y.map((response, index) => response / x[index])),
    ),
    slopeRsd: worstDay(series, ({ x, y }) => {
      const { standardErrors, slope } = fitCalibration({ x, y });
      return (100 * standardErrors[1]) / Math.abs(slope);
    }),
    curvature: isComputed(curvature) ? curvature : null,
  };
}

/** All days as one calibration, each divided by its own median response factor. */
function pooled(series: Series[]): { x: number[]; y: number[] } {
  return {
    x: series.flatMap(({ x }) => x),
    y: series.flatMap(({ x, y }) => {
      const factor = median(y.map((response, index) => response / x[index]));
      return y.map((response) => response / factor);
    }),
  };
}

function likeliestWeighting(data: { x: number[]; y: number[] }): "none" | "1/x" | "1/x2" {
  const fitAll = (model: CalibrationModel): Calibration[] =>
    (["none", "1/x", "1/x2"] as const)
      .map((weighting) => attempt(() => fitCalibration(data, { model, weighting })))
      .filter(isComputed);
  const lines = fitAll("linear");
  if (lines.length === 0) return "none";
  return chooseWeighting(lines, fitAll("quadratic"), READ_BACK_PERCENT)[0].weighting as "none" | "1/x" | "1/x2";
}

function worstErrorAt(nominal: number, calibrations: Calibration[]): number | null {
  const errors = calibrations.flatMap(({ levels }) =>
    levels.filter((level) => compareNumbers(level.x, nominal) === 0).map((level) => level.errorPercent),
  );
  return errors.length === 0 || errors.includes(null) ? null : largest(errors as number[]);
}

/** The value furthest from zero, with its sign. */
export function largest(values: number[]): number {
  return values.reduce((worst, value) => (Math.abs(value) > Math.abs(worst) ? value : worst));
}

function worstDay(series: Series[], figure: (day: Series) => number): number | null {
  const outcome = attempt(() => series.map(figure));
  return isComputed(outcome) ? largest(outcome) : null;
}

/** The widest run of neighbouring standards that read back within the limits on every day. */
export function linearRange({ levels }: Linearity, limits: Range): { min: number; max: number } | null {
  let widest: { min: number; max: number } | null = null;
  let start: number | undefined;
  for (const { nominal, worstErrorPercent } of levels) {
    start = worstErrorPercent !== null && isWithin(worstErrorPercent, limits) ? (start ?? nominal) : undefined;
    if (start !== undefined && nominal / start > (widest ? widest.max / widest.min : 1))
      widest = { min: start, max: nominal };
  }
  return widest;
}
