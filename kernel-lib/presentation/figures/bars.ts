import { InputError } from "../../input-error";
import { anyList, numberList, requireSameLength, wrongArgument } from "../arguments";
import { distinct, isRecord } from "../../collections";
import { escapeLabel } from "../text/escape";
import { axis, categoryAxis, figure, logAxis, type Figure, type FigureOptions, type PlotlyAttributes } from "./figure";
import { linesAcrossRows, referenceLine, roomFor } from "./reference-lines";
import { seriesStyle } from "./style";
import { notOnLogScale } from "./xy";

export interface BarSeries {
  /** One name for each bar. */
  labels: ArrayLike<string | number>;
  values: ArrayLike<number | null>;
  /** For the legend. */
  name?: string;
  /** Half the length of each bar's error bar. */
  error?: ArrayLike<number | null>;
}

export interface BarOptions extends FigureOptions {
  /** What the bars measure, with its unit: `Recovery (%)`. */
  valueLabel?: string;
  /** What the names are: `Laboratory`. */
  categoryLabel?: string;
  /** Default: when the names are too long to stand side by side. */
  horizontal?: boolean;
  /** Several series on top of each other rather than side by side. */
  stacked?: boolean;
  log?: boolean;
  subtitle?: string;
  /** Limits and targets: `[{ value: 0.1, label: "emission limit" }]`. */
  lines?: readonly { value: number; label?: string }[];
}

const EXAMPLE = 'plotBars({ labels: ["A", "B"], values: [1.2, 3.4] })';
/** About as many characters fit side by side under a plot. */
const CHARACTERS_ACROSS = 80;

function readSeries(series: BarSeries): { labels: string[]; values: (number | null)[]; error?: (number | null)[] } {
  if (!isRecord(series)) throw wrongArgument("a series with labels and values", series, EXAMPLE);
  const labels = anyList(series.labels, "labels", EXAMPLE).map(String);
  const values = numberList(series.values, "values", EXAMPLE);
  const error = series.error && numberList(series.error, "error", EXAMPLE);
  requireSameLength({ labels, values, ...(error && { error }) });
  if (new Set(labels).size < labels.length) {
    throw new InputError({
      problem: `The label "${labels.find((label, index) => labels.indexOf(label) < index)}" occurs twice in one series.`,
      remedy: "Give each bar its own label, or pass a list of series, one for each sample.",
    });
  }
  return { labels: labels.map(escapeLabel), values, error };
}

/** The height of a plot with one row for each name. */
export function heightForRows(rows: number, pixelsPerRow = 22): number {
  return Math.min(Math.max(150 + rows * pixelsPerRow, 260), 1500);
}

/**
 * Bars of one or several series, or of a frame's columns.
 * @example plotBars(peaks, { x: "injection", y: "area", by: "compound" })
 * @example plotBars({ labels: ["TCDD", "PeCDD"], values: [12, 30] }, { valueLabel: "Concentration (fg/m³)" })
 */
export function plotBars(series: BarSeries | readonly BarSeries[], options: BarOptions = {}): Figure {
  const { valueLabel = "", categoryLabel = "", stacked, log, lines = [], title, simulated } = options;
  const given = [series].flat();
  const all = given.map(readSeries);
  const names = distinct(all.flatMap(({ labels }) => labels));
  const longest = names.reduce((most, name) => Math.max(most, name.length), 0);
  const { horizontal = longest > 3 && (longest + 1) * names.length > CHARACTERS_ACROSS } = options;
  const [valueSide, nameSide] = horizontal ? ["x", "y"] : ["y", "x"];
  const traces = all.map(({ labels, values, error }, index): PlotlyAttributes => {
    const { colour, pattern } = seriesStyle(index);
    return {
      type: "bar",
      orientation: horizontal ? "h" : "v",
      name: escapeLabel(String(given[index].name ?? "")),
      showlegend: given[index].name !== undefined,
      [nameSide]: labels,
      [valueSide]: values,
      marker: { color: colour, pattern: { shape: pattern } },
      ...(error && { [`error_${valueSide}`]: { type: "data", array: error, thickness: 1.2 } }),
    };
  });
  const values = all.flatMap((one) => one.values);
  const scale = [...values.map(Number), ...lines.map((line) => line.value)];
  const room = roomFor(
    lines.map((line) => line.value),
    [0, ...values],
    log,
  );
  return figure(traces, {
    title,
    simulated,
    subtitle: [options.subtitle, log && notOnLogScale(values)].filter(Boolean).join(" · "),
    height: horizontal ? heightForRows(names.length, stacked ? 22 : Math.max(22, 8 + 8 * all.length)) : undefined,
    layout: {
      [`${valueSide}axis`]: log ? logAxis(valueLabel, scale, room) : axis(valueLabel, room),
      [`${nameSide}axis`]: categoryAxis(categoryLabel, names, horizontal ? { autorange: "reversed" } : {}),
      barmode: stacked ? "relative" : "group",
      showlegend: traces.some((trace) => trace.showlegend),
      legend: { traceorder: "normal" },
      shapes: horizontal ? linesAcrossRows(lines) : lines.map(({ value, label }) => referenceLine({ y: value, label })),
    },
  });
}
