import type { Numbers } from "../../statistics/arguments";
import { controlChart, type ControlChart } from "../../statistics/control-chart";
import { requireSameLength } from "../arguments";
import { hasFields } from "../../collections";
import { axis, figure, type Figure, type FigureOptions, type PlotlyAttributes } from "../figures/figure";
import { referenceLine } from "../figures/reference-lines";
import { COLOUR, STATUS_MARKERS } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { count, formatNumber } from "../text/numbers";

export interface ControlChartPlotOptions extends FigureOptions {
  /** With its unit: `Recovery (%)`. */
  valueLabel?: string;
  /** A name or date for each value, shown when the pointer rests on it. */
  labels?: readonly string[];
}

const POINT_KINDS = [
  ["in-control", "In control", STATUS_MARKERS.pass],
  ["warning", "Beyond a warning limit", STATUS_MARKERS.warning],
  ["out-of-control", "Breaks a rule", STATUS_MARKERS.fail],
] as const;

export function isControlChart(value: unknown): value is ControlChart {
  return hasFields(value, "warningLimits", "actionLimits", "points");
}

/**
 * A control chart with its warning and action limits, and the values that break a rule marked.
 * @example plotControlChart(controlChart(recoveries, { baseline: 20 }), { valueLabel: "Recovery (%)" })
 */
export function plotControlChart(source: ControlChart | Numbers, options: ControlChartPlotOptions = {}): Figure {
  const { centre, sd, warningLimits, actionLimits, points, violations } = isControlChart(source)
    ? source
    : controlChart(source);
  const { title = "Control chart", valueLabel = "Result", labels, simulated } = options;
  if (labels) requireSameLength({ "the chart": points, labels });
  const places = (own: typeof points): PlotlyAttributes => ({
    type: "scatter",
    x: own.map((point) => point.position),
    y: own.map((point) => point.value),
  });
  const hoverText = (position: number): string => {
    const broken = violations.filter((violation) => violation.position === position).map((one) => one.description);
    return [labels?.[position - 1] ?? [], broken]
      .flat()
      .map((text) => escapeLabel(String(text)))
      .join("<br>");
  };
  const markers = POINT_KINDS.flatMap(([status, name, marker]) => {
    const own = points.filter((point) => point.status === status);
    return own.length
      ? { ...places(own), mode: "markers", name, marker, hovertext: own.map((point) => hoverText(point.position)) }
      : [];
  });
  const path = {
    ...places(points),
    mode: "lines",
    line: { color: "#b0b0b0", width: 1 },
    hoverinfo: "skip",
    showlegend: false,
  };
  const linePair = (
    name: string,
    { lower, upper }: typeof actionLimits,
    colour: string,
    dash: string,
  ): PlotlyAttributes[] => [
    { ...referenceLine({ y: upper }, { colour, dash }), name, showlegend: true },
    referenceLine({ y: lower }, { colour, dash }),
  ];
  const outOfControl = points.filter((point) => point.status === "out-of-control").length;
  const finding = outOfControl ? `${count(outOfControl, "value")} out of control` : "in control";
  return figure([path, ...markers], {
    title,
    subtitle: `centre ${formatNumber(centre)}, s ${formatNumber(sd, 3)}; ${finding}`,
    simulated,
    layout: {
      xaxis: axis("Measurement number", { showgrid: false, zeroline: false, ...(points.length < 12 && { dtick: 1 }) }),
      yaxis: axis(valueLabel, {
        showgrid: false,
        autorangeoptions: { include: [centre - 3.6 * sd, centre + 3.6 * sd] },
      }),
      shapes: [
        ...linePair("Action limit, 3 s", actionLimits, COLOUR.vermilion, "solid"),
        ...linePair("Warning limit, 2 s", warningLimits, COLOUR.orange, "dash"),
        referenceLine({ y: centre }, { colour: COLOUR.black, dash: "solid" }),
      ],
    },
  });
}
