import { InputError } from "../../input-error";
import { numberList, requireSameLength, wrongArgument } from "../arguments";
import { isRecord } from "../../collections";
import { escapeLabel } from "../text/escape";
import { count } from "../text/numbers";
import { axis, figure, logAxis, type Figure, type FigureOptions, type PlotlyAttributes } from "./figure";
import { referenceLine, roomFor, type ReferenceLine } from "./reference-lines";
import { seriesStyle } from "./style";

export interface XYSeries {
  x: ArrayLike<number | null>;
  y: ArrayLike<number | null>;
  /** For the legend. */
  name?: string;
  /** Default `points`. */
  style?: "points" | "line" | "both";
  /** Half the length of each point's error bar. */
  error?: ArrayLike<number | null>;
  /** Shown when the pointer rests on a point. */
  labels?: readonly string[];
}

export interface XYOptions extends FigureOptions {
  /** With its unit: `Amount (pg)`. */
  xLabel?: string;
  yLabel?: string;
  logX?: boolean;
  logY?: boolean;
  subtitle?: string;
  /** Limits and targets: `[{ y: 130, label: "upper limit" }]`. */
  lines?: readonly ReferenceLine[];
}

const EXAMPLE = "plotXY({ x: [1, 2, 3], y: [2.1, 3.9, 6.2] })";
const MODES = { points: "markers", line: "lines", both: "lines+markers" };

function seriesTrace(series: XYSeries, index: number): PlotlyAttributes & Record<"x" | "y", (number | null)[]> {
  if (!isRecord(series)) throw wrongArgument("a series with x and y", series, EXAMPLE);
  const { name, style = "points", labels } = series;
  if (!Object.hasOwn(MODES, style)) throw wrongArgument('"points", "line" or "both"', style, 'style: "line"');
  const [x, y] = [numberList(series.x, "x", EXAMPLE), numberList(series.y, "y", EXAMPLE)];
  const error = series.error && numberList(series.error, "error", EXAMPLE);
  requireSameLength({ x, y, ...(error && { error }), ...(labels && { labels }) });
  const { colour, symbol, dash } = seriesStyle(index);
  return {
    type: "scatter",
    mode: MODES[style],
    x,
    y,
    name: escapeLabel(String(name ?? "")),
    showlegend: name !== undefined,
    marker: { color: colour, symbol, size: x.length > 200 ? 4 : 8 },
    line: { color: colour, dash, width: 2 },
    ...(error && { error_y: { type: "data", array: error, color: colour, thickness: 1.2 } }),
    ...(labels && { hovertext: labels.map((label) => escapeLabel(String(label))) }),
  };
}

/** Says how many of the values a logarithmic axis has no place for. */
export function notOnLogScale(values: readonly (number | null)[]): string | undefined {
  const hidden = values.filter((value) => value !== null && value <= 0).length;
  return hidden ? `${count(hidden, "value")} of zero or less cannot be shown on a logarithmic axis` : undefined;
}

/**
 * Points or lines of one or several series, or of a frame's columns.
 * @example plotXY(points, { x: "amount", y: "responseFactor", by: "compound" })
 * @example plotXY({ x: amounts, y: areas }, { xLabel: "Amount (pg)", yLabel: "Peak area" })
 */
export function plotXY(series: XYSeries | readonly XYSeries[], options: XYOptions = {}): Figure {
  const { xLabel = "", yLabel = "", logX, logY, lines = [], title, simulated } = options;
  if (Array.isArray(series) && typeof series[0] === "number") throw wrongArgument("a series", series, EXAMPLE);
  const traces = [series].flat().map(seriesTrace);
  if (traces.length === 0) throw new InputError({ problem: "There is nothing to plot.", remedy: `Write ${EXAMPLE}.` });
  const [x, y] = [traces.flatMap((trace) => trace.x), traces.flatMap((trace) => trace.y)];
  const xRoom = roomFor(
    lines.map((line) => line.x),
    x,
    logX,
  );
  const yRoom = roomFor(
    lines.map((line) => line.y),
    y,
    logY,
  );
  return figure(traces, {
    title,
    simulated,
    subtitle: [options.subtitle, notOnLogScale([...(logX ? x : []), ...(logY ? y : [])])].filter(Boolean).join(" · "),
    layout: {
      xaxis: logX ? logAxis(xLabel, x.map(Number), xRoom) : axis(xLabel, xRoom),
      yaxis: logY ? logAxis(yLabel, y.map(Number), yRoom) : axis(yLabel, yRoom),
      showlegend: traces.some((trace) => trace.showlegend),
      shapes: lines.map((line) => referenceLine(line)),
    },
  });
}
