import { predict } from "../../standards/iso-12010/regression";
import { axis, figure, type Figure } from "../figures/figure";
import { COLOUR } from "../figures/style";
import { plotData, type SccpPlotOptions, type SccpSource } from "./series";

/** The expanded uncertainty that clause 3 of ISO 12010 expects. */
const UNCERTAINTY = 0.5;

/**
 * What the regression finds in each calibration and control solution, against its target (ISO 12010, Annex E).
 * @example show(plotSccpFound(evaluation))
 * @example show(plotSccpFound(evaluation, { ions: [423] })) // one ion is not enough
 */
export function plotSccpFound(source: SccpSource, options: SccpPlotOptions = {}): Figure {
  const { regression, series, subtitle, simulated } = plotData(source, options);
  const end = 1.08 * Math.max(...series.flatMap(({ points }) => points.map(({ target }) => target)));
  const guide = { type: "scatter", mode: "lines", hoverinfo: "skip" };
  const wedge = {
    ...guide,
    name: `Target ± ${100 * UNCERTAINTY} %`,
    x: [0, end, end, 0],
    y: [0, (1 + UNCERTAINTY) * end, (1 - UNCERTAINTY) * end, 0],
    fill: "toself",
    fillcolor: COLOUR.window,
    line: { width: 0 },
  };
  const line = { color: COLOUR.grey, dash: "dash", width: 1.2 };
  const diagonal = { ...guide, name: "Found = target", x: [0, end], y: [0, end], line };
  const markers = series.map(({ name, points, labels, colour, symbol }) => ({
    type: "scatter",
    mode: "markers",
    name,
    x: points.map(({ target }) => target),
    y: points.map(({ ratios }) => predict(regression, ratios)),
    text: labels,
    hovertemplate: "%{text}<br>target %{x} µg/ml, found %{y:.3~r} µg/ml<extra></extra>",
    marker: { color: colour, symbol, size: 10 },
    cliponaxis: false,
  }));
  return figure([wedge, diagonal, ...markers], {
    title: options.title ?? `Found against target, from m/z ${regression.ions.join(" and ")}`,
    subtitle,
    simulated,
    layout: {
      xaxis: axis("Target sum of SCCPs (µg/ml)", { range: [0, end] }),
      yaxis: axis("Found (µg/ml)", { rangemode: "tozero" }),
      legend: { traceorder: "normal" },
    },
  });
}
