import type { Check, CompoundCalibration, Evaluation, Status } from "../../quantification/evaluation";
import { EXTERNAL } from "../../quantification/measure/curve";
import { distinct, extent, groupBy, highest, picked } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { formatNumber } from "../text/numbers";
import { STATUS_WORDS, titleWithUnit, withUnit, worstStatus } from "../text/words";
import { missedRemarks, ruleNames } from "./missed";
import { chooseCompound, notAmong, requireEvaluation } from "./selection";

export interface CalibrationChoice {
  compound?: string;
  /** Which of an evaluation's calibrations, by its name. */
  calibration?: string;
}

/** With the worst of the checks that were made of it, if any were. */
export interface JudgedCalibration extends CompoundCalibration {
  status?: Status;
  missed?: string[];
}

const READ_BACK_NOTE = "Read-back: how far the amount read off the calibration is from the true one.";

export function calibrationNames({ calibrations, sequence }: Evaluation): string[] {
  const names = new Set(picked(calibrations, (one) => one.calibration));
  for (const stretch of sequence) for (const name of stretch.calibrations) names.add(name);
  return [...names];
}

/** A calibration's name, with its date unless the name says it. */
export function calibrationText(name = "", date?: string): string {
  return date === undefined || name.includes(date) ? name : `${name} (${date})`;
}

/** `✗ fail. Missed: read-back.` Empty for what passed or was not checked. */
export function calibrationCaveat({ status, missed }: Pick<JudgedCalibration, "status" | "missed">): string {
  return status && status !== "pass" ? [`${STATUS_WORDS[status]}.`, ...missedRemarks({ missed })].join(" ") : "";
}

export function judgedBy(checks: readonly Check[]): Pick<JudgedCalibration, "status" | "missed"> {
  const problems = checks.filter(({ status }) => status !== "pass");
  return { status: worstStatus(checks.map(({ status }) => status)), missed: ruleNames(problems) };
}

/** A check names its calibration only where there are several. Otherwise its rule tells it from the batch's other checks. */
export function isOfCalibration({ sample, calibration, rule }: Check): boolean {
  return sample === null && (calibration !== undefined || !/blank|spiked|frequency|daily|check-/.test(rule));
}

/** The chosen calibrations, each judged by the checks of its compound and of its reference. */
export function chooseCalibrations(evaluation: Evaluation, choice: CalibrationChoice = {}): JudgedCalibration[] {
  let chosen = evaluation.calibrations;
  if (choice.calibration !== undefined) {
    chosen = chosen.filter(({ calibration }) => calibration === String(choice.calibration));
    const known = distinct(evaluation.calibrations.flatMap(({ calibration }) => calibration ?? []));
    if (chosen.length === 0) throw notAmong("calibration", choice.calibration, known);
  }
  if (choice.compound !== undefined) {
    const name = chooseCompound(choice.compound, distinct(chosen.map(({ compound }) => compound)));
    chosen = chosen.filter(({ compound }) => compound === name);
  }
  const bySubject = groupBy(evaluation.checks.filter(isOfCalibration), ({ subject }) => subject);
  return chosen.map((one) => {
    const own = [one.compound, one.reference].flatMap((subject) => bySubject.get(subject) ?? []);
    return { ...one, ...judgedBy(own.filter(({ calibration = one.calibration }) => calibration === one.calibration)) };
  });
}

/** `linear, weighted 1/x`. */
export function modelText({
  line,
  model = line ? "linear" : "response-factor",
  weighting,
}: CompoundCalibration): string {
  if (!line) return "mean factor";
  const name = model === "origin" ? "through the origin" : model;
  return weighting && weighting !== "none" ? `${name}, weighted ${weighting}` : name;
}

/** `y = 2481 + 9662 x`. */
export function curveText({ intercept, slope, curvature = 0 }: NonNullable<CompoundCalibration["line"]>): string {
  const terms = [intercept, slope, curvature].flatMap((coefficient, power) =>
    coefficient === 0
      ? []
      : `${coefficient < 0 ? "−" : "+"} ${formatNumber(Math.abs(coefficient))}${["", " x", " x²"][power]}`,
  );
  return `y = ${terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−")}`;
}

/** To a tenth of a percent, so that a point on its curve does not show the noise of arithmetic. */
function readBackCell(readBack: number | null | undefined): number | string | undefined {
  if (readBack === null) return "cannot be read";
  return readBack && (Math.abs(readBack) < 0.05 ? 0 : readBack);
}

function pointsTable(curves: readonly JudgedCalibration[], simulated?: boolean): Table {
  const [{ compound, reference, unit }] = curves;
  const isExternal = curves.every((curve) => curve.reference === EXTERNAL);
  const nameOf = (curve: CompoundCalibration): string | null =>
    curves.length > 1 ? calibrationText(curve.calibration, curve.date) : null;
  const rows = curves.flatMap((curve) =>
    curve.points.map((point) => [
      nameOf(curve),
      point.injection,
      point.solution,
      curve.unit === unit ? point.amount : { value: point.amount, unit: curve.unit },
      isExternal ? null : point.amountRatio,
      point.responseRatio,
      point.responseFactor,
      readBackCell(point.readBack),
    ]),
  );
  const responses = isExternal ? ["Response", "Response factor"] : ["Response ratio", "RRF"];
  const amounts = [titleWithUnit("Amount", unit), "Amount ratio"];
  const columns = ["Calibration", "Injection", "Level", ...amounts, ...responses, "Read-back (%)"];
  const summaries = curves.map((curve) => {
    const { responseFactor, rsd, line } = curve;
    const spread = rsd === null ? "" : `, RSD ${formatNumber(rsd, 3)} %`;
    return [
      nameOf(curve) && `${nameOf(curve)}:`,
      `Mean ${isExternal ? "response factor" : "relative response factor (RRF)"} ${formatNumber(responseFactor)}${spread}.`,
      line && `Quantified by ${curveText(line)} (${modelText(curve)}).`,
      calibrationCaveat(curve),
    ]
      .filter(Boolean)
      .join(" ");
  });
  const title = `Calibration of ${compound} ${isExternal ? "by external standard" : `against ${reference}`}`;
  const options = { title, notes: [...summaries, READ_BACK_NOTE], digits: { "Read-back (%)": 2 }, simulated };
  return withoutEmptyColumns(tableOfRows(columns, rows, options));
}

/** The injections of one compound's calibration. */
export function calibrationPointsTable(calibration: CompoundCalibration): Table {
  return pointsTable([calibration]);
}

/**
 * One row for each compound and calibration.
 * @param isNarrow a curve stands among the remarks as its equation, so that the table fits on paper
 */
export function curvesTable(curves: readonly JudgedCalibration[], simulated?: boolean, isNarrow = false): Table {
  const names = distinct(curves.map(({ calibration, date }) => calibrationText(calibration, date)));
  const hasLines = curves.some(({ line }) => line);
  const rows = curves.map((curve) => {
    const { compound, reference, unit, points, responseFactor, rsd, line } = curve;
    const range = distinct(extent(points.map((point) => point.amount))).map((amount) => formatNumber(amount));
    const worst = highest(points, ({ readBack }) => Math.abs(readBack ?? Infinity));
    return [
      names.length > 1 ? calibrationText(curve.calibration, curve.date) : null,
      ...[compound, reference, distinct(points.map((point) => point.solution)).length, points.length],
      withUnit(range.join(" to "), unit),
      ...[responseFactor, rsd],
      ...[line?.slope, line?.intercept, line?.curvature, modelText(curve)].map((cell) =>
        hasLines && !isNarrow ? cell : null,
      ),
      readBackCell(worst?.readBack),
      curve.status,
      [...(line && isNarrow ? [`${curveText(line)} (${modelText(curve)}).`] : []), ...missedRemarks(curve)].join(" "),
    ];
  });
  const columns = [
    ...["Calibration", "Compound", "Reference", "Levels", "Points", "Range", "Mean RRF", "RSD (%)"],
    ...["Slope", "Intercept", "Curvature", "Model", "Worst read-back (%)", "Status", "Remarks"],
  ];
  const notes = [
    `RRF: relative response factor. RSD: relative standard deviation of the factors. ${READ_BACK_NOTE}`,
    hasLines && "A compound with a curve is quantified by it: y is the response ratio, and x the amount ratio.",
    curves.some(({ reference }) => reference === EXTERNAL) &&
      "With an external standard, factors and curves are of the response on the amount, not of ratios.",
  ].filter((note) => typeof note === "string");
  const title = names.length === 1 && curves[0].date ? `Calibration: ${names[0]}` : "Calibration";
  const digits = { "RSD (%)": 3, "Worst read-back (%)": 2 };
  return withoutEmptyColumns(tableOfRows(columns, rows, { title, digits, notes, simulated }));
}

/** The response factor or curve of every compound, or with `compound` the calibration injections of that one. */
export function calibrationTable(evaluation: Evaluation, choice: CalibrationChoice = {}): Table {
  requireEvaluation(evaluation, "calibrationTable");
  const tableOf = choice.compound === undefined ? curvesTable : pointsTable;
  return tableOf(chooseCalibrations(evaluation, choice), evaluation.provenance.simulated);
}
