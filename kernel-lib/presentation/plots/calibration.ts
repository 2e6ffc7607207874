import type { CompoundCalibration, Evaluation } from "../../quantification/evaluation";
import { EXTERNAL } from "../../quantification/measure/curve";
import { requireChoice } from "../../statistics/arguments";
import type { Calibration, FittedPoint } from "../../statistics/calibration/calibration";
import { requireCalibration } from "../../statistics/calibration/curve";
import { fitCalibration } from "../../statistics/calibration/fit";
import { predictionBand } from "../../statistics/calibration/inverse-predict";
import { compareNumbers } from "../../statistics/compare";
import { attempt, isComputed } from "../../statistics/not-computable";
import { distinct, extent } from "../../collections";
import {
  calibrationCaveat,
  calibrationText,
  chooseCalibrations,
  curveText,
  modelText,
  type CalibrationChoice,
  type JudgedCalibration,
} from "../evaluation/calibration-table";
import { chooseCompound, isEvaluation, isSimulated } from "../evaluation/selection";
import { axis, figure, logAxis, type Figure, type FigureOptions, type PlotlyAttributes } from "../figures/figure";
import { referenceLine } from "../figures/reference-lines";
import { COLOUR } from "../figures/style";
import { notOnLogScale } from "../figures/xy";
import { escapeLabel } from "../text/escape";
import { formatNumber } from "../text/numbers";
import { titleWithUnit } from "../text/words";

export interface CalibrationPlotOptions extends FigureOptions, CalibrationChoice {
  /** With its unit: `Amount (pg)`. */
  xLabel?: string;
  yLabel?: string;
  /** Both axes logarithmic. Default: when the levels span a factor of 100 or more. */
  log?: boolean;
  /**
   * The lower panel: residuals in the unit of the response, the error of the back-calculated amount in percent, or
   * standardised residuals. Default: `response` for an unweighted fit, otherwise `percent`.
   */
  residuals?: "response" | "percent" | "standardised";
  /** The prediction band misses this share of new responses. Default 0.05. */
  alpha?: number;
}

type Point = Pick<FittedPoint, "x" | "y" | "residual" | "errorPercent"> & Partial<FittedPoint>;
/** What can be drawn even of a calibration with a single injection. */
type Line = Pick<Calibration, "intercept" | "slope" | "curvature" | "definition"> & { points: Point[] };

const CURVE_POINTS = 40;
const RESIDUALS = {
  response: { title: "Residual", of: (point: Point) => point.residual },
  percent: { title: "Amount error (%)", of: (point: Point) => point.errorPercent },
  standardised: { title: "Residual / SD", of: (point: Point) => point.standardisedResidual ?? null },
};

/** The curve by which the evaluation quantified, as a full fit if its points show any scatter about it. */
function lineOf(calibration: CompoundCalibration): Line {
  const { points, line, responseFactor, model = "linear", weighting } = calibration;
  const data = { x: points.map((point) => point.amountRatio), y: points.map((point) => point.responseRatio) };
  const { intercept, slope, curvature = 0 } = line ?? { intercept: 0, slope: responseFactor };
  const fit = attempt(() => fitCalibration(data, line ? { model, weighting } : { model: "response-factor" }));
  if (isComputed(fit) && compareNumbers(fit.slope, slope) === 0) return fit;
  const placed = points.map(({ amountRatio: x, responseRatio: y, readBack }) => {
    const residual = y - intercept - slope * x - curvature * x ** 2;
    const onLine = x === 0 ? null : (100 * residual) / (slope * x);
    return { x, y, residual, errorPercent: readBack === undefined ? onLine : readBack };
  });
  const definition = line ? modelText(calibration) : "mean response factor";
  return { intercept, slope, curvature, definition, points: placed };
}

function isFit(line: Line): line is Calibration {
  return "covariance" in line;
}

function curveTraces(fit: Line, [from, to]: number[], floor: number | undefined, alpha: number): PlotlyAttributes[] {
  const x = Array.from({ length: CURVE_POINTS + 1 }, (_, step) => {
    const share = step / CURVE_POINTS;
    return floor === undefined ? from + (to - from) * share : from * (to / from) ** share;
  });
  const y = x.map((amount) => fit.intercept + fit.slope * amount + fit.curvature * amount ** 2);
  const curve = { type: "scatter", mode: "lines", name: "Fit", x, y, line: { color: COLOUR.blue, width: 2 } };
  if (!isFit(fit) || fit.residualSd === 0) return [curve];
  const band = x.map((amount) => predictionBand(fit, amount, { alpha }));
  // A logarithmic axis has no zero, so there the band runs off the bottom of the plot.
  const edge = (side: "lower" | "upper"): number[] => band.map((at) => Math.max(at[side], floor ?? -Infinity));
  const outline = { type: "scatter", mode: "lines", x, line: { width: 0 }, hoverinfo: "skip", legendgroup: "band" };
  const name = `${formatNumber(100 * (1 - alpha))} % prediction band`;
  return [
    { ...outline, y: edge("lower"), showlegend: false },
    { ...outline, y: edge("upper"), name, fill: "tonexty", fillcolor: COLOUR.band },
    curve,
  ];
}

/**
 * A calibration with its prediction band, above its residuals. Of several in an evaluation, the latest is the default.
 * @example plotCalibration(fitCalibration({ x, y }), { xLabel: "Amount (pg)", yLabel: "Peak area" })
 * @example plotCalibration(evaluation, { compound: "2,3,7,8-TCDD" })
 */
export function plotCalibration(source: Calibration | Evaluation, options: CalibrationPlotOptions = {}): Figure {
  if (!isEvaluation(source)) {
    requireCalibration(source);
    const residuals = source.weighting === "none" ? "response" : "percent";
    return fitFigure(source, { residuals, simulated: isSimulated(source) }, options);
  }
  const compound =
    options.compound ?? chooseCompound(undefined, distinct(source.calibrations.map((one) => one.compound)));
  const chosen = chooseCalibrations(source, { compound, calibration: options.calibration });
  const latest = chosen.toSorted((a, b) => (a.date ?? "").localeCompare(b.date ?? "")).at(-1)!;
  const isNamed = chosen.length > 1 || options.calibration !== undefined;
  const which = chosen.length > 1 ? `, one of ${chosen.length}` : "";
  const name = isNamed ? `: ${calibrationText(latest.calibration, latest.date)}${which}` : "";
  const title = `Calibration of ${latest.compound}${name}`;
  return curveFigure(latest, { title, simulated: source.provenance.simulated, ...options });
}

/** One compound's calibration in an evaluation. */
export function curveFigure(calibration: JudgedCalibration, options: CalibrationPlotOptions): Figure {
  const { reference, unit, points } = calibration;
  const labels =
    reference === EXTERNAL
      ? { xLabel: titleWithUnit("Amount", unit), yLabel: "Response" }
      : { xLabel: `Amount ratio to ${reference}`, yLabel: "Response ratio" };
  const about = { names: points.map((point) => point.injection), caveat: calibrationCaveat(calibration) };
  return fitFigure(lineOf(calibration), { ...labels, residuals: "percent" }, options, about);
}

function fitFigure(
  fit: Line,
  defaults: CalibrationPlotOptions,
  options: CalibrationPlotOptions,
  { names, caveat }: { names?: string[]; caveat?: string } = {},
): Figure {
  const {
    title = "Calibration",
    xLabel = "Amount",
    yLabel = "Response",
    simulated,
    alpha = 0.05,
  } = { ...defaults, ...options };
  const [x, y] = [fit.points.map((point) => point.x), fit.points.map((point) => point.y)];
  const [least, greatest] = extent(x);
  const log = options.log ?? (least > 0 && greatest >= 100 * least && y.every((value) => value > 0));
  const kind = options.residuals ?? defaults.residuals;
  const residuals = RESIDUALS[requireChoice(kind, ["response", "percent", "standardised"], "residuals")];

  const [lowest, highest] = extent(y.filter((value) => value > 0));
  const yRange = [lowest / 4, highest * 2.5];
  const span = extent(log ? x.filter((amount) => amount > 0) : x);
  if (span[0] === span[1]) span[0] = log ? span[0] / 10 : 0;
  const points = {
    type: "scatter",
    mode: "markers",
    x,
    marker: { color: COLOUR.black, size: 7 },
    hovertext: names?.map(escapeLabel),
  };
  const traces = [
    ...curveTraces(fit, span, log ? yRange[0] / 10 : undefined, alpha),
    { ...points, name: "Standards", y },
    { ...points, name: "Residuals", y: fit.points.map(residuals.of), yaxis: "y2", showlegend: false },
  ];
  const hidden = log ? notOnLogScale(x.map((amount, index) => Math.min(amount, y[index]))) : undefined;
  const upperPanel = { domain: [0.36, 1] };
  return figure(traces, {
    title,
    simulated,
    subtitle: [caveat, `${fit.definition}: ${curveText(fit)}`, hidden].filter(Boolean).join(" · "),
    height: 540,
    layout: {
      xaxis: log ? logAxis(xLabel, x, { anchor: "y2" }) : axis(xLabel, { anchor: "y2" }),
      yaxis: log ? logAxis(yLabel, y, { ...upperPanel, range: yRange.map(Math.log10) }) : axis(yLabel, upperPanel),
      yaxis2: axis(residuals.title, { domain: [0, 0.29] }),
      shapes: [referenceLine({ y: 0 }, { panel: "y2", dash: "solid", colour: COLOUR.blue })],
      legend: { x: 0.02, y: 0.99, bgcolor: "rgba(255, 255, 255, 0.8)", traceorder: "reversed" },
    },
  });
}
