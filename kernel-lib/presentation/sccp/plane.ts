import { predict, type SccpPoint, type SccpRegression } from "../../standards/iso-12010/regression";
import { figure, type Figure, type PlotlyAttributes } from "../figures/figure";
import { COLOUR } from "../figures/style";
import { plotData, requireTwoIons, type SccpPlotOptions, type SccpSource } from "./series";

/** Plotly has fewer marker shapes in three dimensions. */
const SYMBOLS = ["circle", "square", "diamond", "cross", "square-open", "diamond-open"];

function sceneAxis(title: string): PlotlyAttributes {
  const fonts = { title: { text: title, font: { size: 12 } }, tickfont: { size: 11 } };
  return { ...fonts, rangemode: "tozero", gridcolor: "#dddddd", nticks: 6, hoverformat: ".3~r" };
}

/** The part of the plane that the solutions occupy: up to the largest ratios, and cut off above the highest solution. */
function planeTrace(regression: SccpRegression, points: SccpPoint[]): PlotlyAttributes {
  const [first, second] = regression.ions;
  const [b1, b2] = regression.coefficients;
  const largest = (value: (point: SccpPoint) => number): number => 1.05 * Math.max(...points.map(value));
  const top = largest((point) => Math.max(point.target, predict(regression, point.ratios)!));
  const [xEnd, yEnd] = [largest(({ ratios }) => ratios[first]!), largest(({ ratios }) => ratios[second]!)];
  const corners =
    b1 > 0 && b2 > 0
      ? [
          [0, 0],
          [top / b1, 0],
          [0, top / b2],
        ]
      : [
          [0, 0],
          [xEnd, 0],
          [0, yEnd],
          [xEnd, yEnd],
        ];
  const triangles = corners.length === 3 ? { i: [0], j: [1], k: [2] } : { i: [0, 1], j: [1, 3], k: [2, 2] };
  return {
    type: "mesh3d",
    name: "Regression plane",
    x: corners.map(([x]) => x),
    y: corners.map(([, y]) => y),
    z: corners.map(([x, y]) => b1 * x + b2 * y),
    ...triangles,
    color: COLOUR.sky,
    opacity: 0.3,
    hoverinfo: "skip",
    showlegend: true,
  };
}

/** A line from each solution to the plane. */
function residualTrace(regression: SccpRegression, points: SccpPoint[]): PlotlyAttributes {
  const [x, y] = regression.ions.map((ion) => points.flatMap(({ ratios }) => [ratios[ion], ratios[ion], null]));
  const z = points.flatMap(({ target, ratios }) => [target, predict(regression, ratios), null]);
  const line = { color: COLOUR.grey, width: 3 };
  return { type: "scatter3d", mode: "lines", name: "Distance to the plane", x, y, z, line, hoverinfo: "skip" };
}

/**
 * The calibration of ISO 12010 in three dimensions: the sum of SCCPs over the area ratios of two ions. Drag to turn it.
 * @example show(plotSccpPlane(evaluation))
 */
export function plotSccpPlane(source: SccpSource, options: SccpPlotOptions = {}): Figure {
  const { regression, series, subtitle, simulated } = plotData(source, options);
  requireTwoIons(regression);
  const [first, second] = regression.ions;
  const markers = series.map(({ name, points, labels, colour, symbol, isControl }, index) => ({
    type: "scatter3d",
    mode: "markers",
    name,
    x: points.map(({ ratios }) => ratios[first]),
    y: points.map(({ ratios }) => ratios[second]),
    z: points.map(({ target }) => target),
    text: labels,
    hovertemplate: `%{text}<br>ratio ${first}: %{x}<br>ratio ${second}: %{y}<br>target: %{z} µg/ml<extra></extra>`,
    marker: { color: colour, symbol: isControl ? symbol : SYMBOLS[index % SYMBOLS.length], size: 5 },
  }));
  const points = series.flatMap((each) => each.points);
  return figure([...markers, planeTrace(regression, points), residualTrace(regression, points)], {
    title: options.title ?? `Regression plane of m/z ${first} and ${second}`,
    subtitle,
    simulated,
    height: 560,
    layout: {
      margin: { l: 8, r: 8, t: 72, b: 8 },
      legend: { y: 0.9 },
      scene: {
        xaxis: sceneAxis(`Area ratio, m/z ${first}`),
        yaxis: sceneAxis(`Area ratio, m/z ${second}`),
        zaxis: sceneAxis("Sum of SCCPs (µg/ml)"),
        aspectmode: "manual",
        aspectratio: { x: 1, y: 1, z: 0.8 },
        camera: { eye: { x: -0.9, y: -1.75, z: 0.5 }, center: { x: 0, y: 0, z: -0.12 } },
      },
    },
  });
}
