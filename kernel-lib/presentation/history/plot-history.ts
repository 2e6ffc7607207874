import { distinct } from "../../collections";
import { chartedOf, controlChartOf } from "../../history/charts";
import { type History, type HistoryChart, type HistoryPoint, seriesKey, type Series } from "../../history/history";
import { InputError } from "../../input-error";
import { requireOptions } from "../../statistics/arguments";
import { notAmong } from "../evaluation/selection";
import { axis, figure, type Figure, type PlotlyAttributes } from "../figures/figure";
import { COLOUR, STATUS_MARKERS } from "../figures/style";
import { plotControlChart } from "../plots/control-chart";
import { count, formatNumber } from "../text/numbers";
import { titleWithUnit } from "../text/words";
import { byUrgency, levelText, originText, requireCompound, requireHistory } from "./selection";

/** Which chart. Of those that fit, the one that most needs attention is drawn. */
export interface HistoryPlotOptions extends Partial<Omit<Series, "kind">> {
  /** `check`, `blank`, `spike`, `recovery` or `response factor`. */
  kind?: Series["kind"] | (string & {});
}

const FIELDS = ["compound", "kind", "level", "matrix", "method", "instrument", "unit"] as const;
const QUANTITIES = {
  check: "Deviation from nominal",
  blank: "Result",
  spike: "Recovery",
  recovery: "Recovery",
  "response factor": "Response factor",
};
const LEAD_INS = {
  check: "check, ",
  blank: "",
  spike: "found in ",
  recovery: "recovery ",
  "response factor": "response factor, ",
};

function chosenChart(history: History, options: HistoryPlotOptions): HistoryChart {
  let { charts } = history;
  if (charts.length === 0)
    throw new InputError({
      problem: "The history has no chart.",
      remedy: "Show it to see why its files do not count.",
    });
  for (const field of FIELDS.filter((one) => options[one])) {
    const wanted = field === "compound" ? requireCompound(history, options.compound!) : options[field];
    const known = distinct(charts.flatMap((chart) => chart[field] || []));
    charts = charts.filter((chart) => chart[field] === wanted);
    if (charts.length === 0) throw notAmong(field, wanted, known);
  }
  return byUrgency(charts)[0];
}

function unjudged(points: readonly HistoryPoint[], name: string, marker: object): PlotlyAttributes[] {
  const [x, y] = [points.map(({ date }) => date), points.map(({ value }) => value ?? 0)];
  return points.length > 0 ? [{ type: "scatter", mode: "markers", name, x, y, marker, showlegend: true }] : [];
}

function baselineBand(points: readonly HistoryPoint[]): PlotlyAttributes[] {
  const days = points.filter(({ period }) => period === "baseline").map(({ date }) => date);
  const label = { text: "Baseline", textposition: "top left", font: { size: 12, color: COLOUR.grey } };
  const place = { xref: "x", x0: days[0], x1: days.at(-1), yref: "y domain", y0: 0, y1: 1 };
  return days.length > 1
    ? [{ type: "rect", ...place, fillcolor: "#f0f0f0", line: { width: 0 }, layer: "below", label }]
    : [];
}

function findingOn({ centre, sd, alarms, judged, remarks }: HistoryChart): string {
  if (centre === null) return `limits not computable. ${remarks[0]}`;
  const doubts = remarks.some((remark) => /provisional|too wide/.test(remark)) ? " (provisional)" : "";
  const outcome = judged > 0 ? `alarms on ${alarms} of ${count(judged, "later day")}` : "no later day";
  return `centre ${formatNumber(centre, 3)}, s ${formatNumber(sd!, 3)}${doubts}; ${outcome}`;
}

/**
 * One control chart of a history, over time, with its baseline shaded. A chart without limits shows its values.
 * @example plotHistory(history, { compound: "Pyrene", kind: "check" })
 */
export function plotHistory(history: History, options: HistoryPlotOptions = {}): Figure {
  requireHistory(history, "plotHistory");
  requireOptions(options, FIELDS, "plotHistory");
  const chart = chosenChart(history, options);
  const { kind, compound, unit } = chart;
  const points = history.points.filter((point) => point.compound === compound && seriesKey(point) === seriesKey(chart));
  const valueLabel = titleWithUnit(unit === "%" || kind === "response factor" ? QUANTITIES[kind] : "Result", unit);
  const control = chart.centre === null ? undefined : plotControlChart(controlChartOf(points), { valueLabel });
  const charted = chartedOf(points);
  const dated = (trace: PlotlyAttributes): PlotlyAttributes => ({
    ...trace,
    x: (trace.x as number[]).map((position) => charted[position - 1].date),
  });
  const others = points.filter(({ status }) => status === null);
  const withValue = others.filter(({ value }) => value !== null);
  const gaps = others.filter(({ value }) => value === null);
  // Days without a number get a strip of their own, where they cannot be read as one.
  const strip = unjudged(gaps, "No peak, or below zero", { color: COLOUR.grey, symbol: "line-ns-open", size: 9 });
  const data = [
    ...(control?.data.map(dated) ?? []),
    ...unjudged(withValue, "Not judged", STATUS_MARKERS["not-evaluated"]),
    ...strip.map((trace) => ({ ...trace, yaxis: "y2", hoverinfo: "x+name" })),
  ];
  const hasOrigins = distinct(history.charts.map(originText)).length > 1;
  return figure(data, {
    title: `${compound}: ${LEAD_INS[kind]}${levelText(chart)}${hasOrigins ? ` · ${originText(chart)}` : ""}`,
    subtitle: findingOn(chart),
    simulated: history.simulated,
    layout: {
      xaxis: axis("", { type: "date", showgrid: false, hoverformat: "%Y-%m-%d" }),
      yaxis: {
        ...(control?.layout.yaxis ?? axis(valueLabel)),
        zeroline: false,
        visible: gaps.length < points.length,
        ...(kind === "blank" && { rangemode: "tozero" }),
      },
      ...(gaps.length > 0 && { yaxis2: { overlaying: "y", visible: false, range: [-0.03, 1], fixedrange: true } }),
      shapes: [...baselineBand(points), ...((control?.layout.shapes as PlotlyAttributes[]) ?? [])],
    },
  });
}
