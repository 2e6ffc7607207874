import type { CompoundCalibration, Evaluation } from "../../quantification/evaluation";
import { requireChoice } from "../../statistics/arguments";
import type { Calibration, FittedPoint } from "../../statistics/calibration/calibration";
import { requireCalibration } from "../../statistics/calibration/curve";
import { fitCalibration } from "../../statistics/calibration/fit";
import { predictionBand } from "../../statistics/calibration/inverse-predict";
import { compareNumbers } from "../../statistics/compare";
import { attempt, isComputed } from "../../statistics/not-computable";
import { extent } from "../../collections";
import { chooseCalibration } from "../evaluation/calibration-table";
import { isEvaluation } from "../evaluation/selection";
import { axis, figure, logAxis, type Figure, type FigureOptions, type PlotlyAttributes } from "../figures/figure";
import { referenceLine } from "../figures/reference-lines";
import { COLOUR } from "../figures/style";
import { notOnLogScale } from "../figures/xy";
import { escapeLabel } from "../text/escape";
import { formatNumber } from "../text/numbers";

export interface CalibrationPlotOptions extends FigureOptions {
  /** Which compound of an evaluation. */
  compound?: string;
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

/** `y = 2481 + 9662 x`. */
export function curveText({ intercept, slope, curvature }: Line): string {
  const terms = [intercept, slope, curvature].flatMap((coefficient, power) =>
    coefficient === 0
      ? []
      : `${coefficient < 0 ? "−" : "+"} ${formatNumber(Math.abs(coefficient))}${["", " x", " x²"][power]}`,
  );
  return `y = ${terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−")}`;
}

/** The line by which the evaluation quantified, as a full fit if its points show any scatter about it. */
function lineOf({ points, line, responseFactor }: CompoundCalibration): Line {
  const data = { x: points.map((point) => point.amountRatio), y: points.map((point) => point.responseRatio) };
  const { intercept, slope } = line ?? { intercept: 0, slope: responseFactor };
  const fit = attempt(() => fitCalibration(data, { model: line ? "linear" : "response-factor" }));
  if (isComputed(fit) && compareNumbers(fit.slope, slope) === 0) return fit;
  const placed = data.x.map((x, index) => {
    const residual = data.y[index] - intercept - slope * x;
    return { x, y: data.y[index], residual, errorPercent: x === 0 ? null : (100 * residual) / (slope * x) };
  });
  return {
    intercept,
    slope,
    curvature: 0,
    definition: line ? "straight line" : "mean response factor",
    points: placed,
  };
}

function subjectOf(
  source: Calibration | Evaluation,
  name: string | undefined,
): [Line, CalibrationPlotOptions, string[]?] {
  if (!isEvaluation(source)) {
    requireCalibration(source);
    return [source, { residuals: source.weighting === "none" ? "response" : "percent" }];
  }
  const calibration = chooseCalibration(source, name);
  const defaults: CalibrationPlotOptions = {
    title: `Calibration of ${calibration.compound}`,
    xLabel: `Amount ratio to ${calibration.reference}`,
    yLabel: "Response ratio",
    residuals: "percent",
    simulated: source.provenance.simulated,
  };
  return [lineOf(calibration), defaults, calibration.points.map((point) => point.injection)];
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
 * A calibration with its prediction band, above its residuals.
 * @example plotCalibration(fitCalibration({ x, y }), { xLabel: "Amount (pg)", yLabel: "Peak area" })
 * @example plotCalibration(evaluation, { compound: "2,3,7,8-TCDD" })
 */
export function plotCalibration(source: Calibration | Evaluation, options: CalibrationPlotOptions = {}): Figure {
  const [fit, defaults, names] = subjectOf(source, options.compound);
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
    subtitle: [`${fit.definition}: ${curveText(fit)}`, hidden].filter(Boolean).join(" · "),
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
