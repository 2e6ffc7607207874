import type { Limits } from "../../statistics/limits/limits";
import { wrongArgument } from "../arguments";
import { extent, hasFields, isRecord } from "../../collections";
import { heightForRows } from "../figures/bars";
import { axis, categoryAxis, figure, logAxis, type Figure, type FigureOptions } from "../figures/figure";
import { linesAcrossRows, roomFor } from "../figures/reference-lines";
import { seriesStyle } from "../figures/style";
import { notOnLogScale } from "../figures/xy";
import { escapeLabel } from "../text/escape";
import { titleWithUnit } from "../text/words";

export type NamedLimits = Limits & { name?: string };

export interface LimitsPlotOptions extends FigureOptions {
  /** The unit of the limits. */
  unit?: string;
  /** Default: when the limits span a factor of 30 or more. */
  log?: boolean;
  /** What the limits must meet: `[{ value: 0.003, label: "30 % of the legal limit" }]`. */
  lines?: readonly { value: number; label?: string }[];
}

export const LIMIT_NAMES = {
  decision: "Decision limit",
  detection: "Detection limit",
  quantification: "Quantification limit",
};

export function isLimits(value: unknown): value is NamedLimits {
  return hasFields(value, "definition", "decision", "detection", "quantification");
}

/** Breaks a long name over lines, so that it leaves room for the plot. The lines are escaped. */
export function wrappedLabel(text: string, width = 44): string {
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map(escapeLabel).join("<br>");
}

/**
 * The limits that different definitions give, one definition a row.
 * @example plotLimits(compareLimits({ calibration, blanks }), { unit: "ng/l" })
 */
export function plotLimits(
  source: { limits: readonly NamedLimits[] } | readonly NamedLimits[],
  options: LimitsPlotOptions = {},
): Figure {
  const rows = isRecord(source) ? source.limits : source;
  if (!Array.isArray(rows) || !rows.every(isLimits)) {
    throw wrongArgument(
      "a comparison or a list of limits",
      source,
      "plotLimits(compareLimits({ calibration, blanks }))",
    );
  }
  const { title = "Limits by definition", unit, lines = [], simulated } = options;
  const kinds = Object.keys(LIMIT_NAMES) as (keyof typeof LIMIT_NAMES)[];
  const texts = rows.map(
    (row) => `${row.name ?? row.definition}${kinds.every((kind) => row[kind] === null) ? " (not computable)" : ""}`,
  );
  const names = texts.map((text, index) => wrappedLabel(texts.indexOf(text) < index ? `${text} (${index + 1})` : text));
  const values = [
    ...rows.flatMap((row) => kinds.flatMap((kind) => row[kind] ?? [])),
    ...lines.map((line) => line.value),
  ];
  const [least, greatest] = extent(values);
  const log = options.log ?? (least > 0 && greatest >= 30 * least);
  const traces = kinds
    .map((kind, index) => ({
      type: "scatter",
      mode: "markers",
      name: LIMIT_NAMES[kind],
      x: rows.map((row) => row[kind]),
      y: names,
      marker: { color: seriesStyle(index).colour, symbol: seriesStyle(index).symbol, size: 11 },
    }))
    .filter(({ x }) => x.some((value) => value !== null));
  const valueLabel = titleWithUnit("Limit", unit);
  const mostLines = Math.max(...names.map((name) => name.split("<br>").length), 1);
  const room = roomFor(
    lines.map((line) => line.value),
    values,
    log,
  );
  return figure(traces, {
    title,
    simulated,
    subtitle: log ? notOnLogScale(values) : undefined,
    height: heightForRows(rows.length, 14 + 18 * mostLines),
    layout: {
      xaxis: log ? logAxis(valueLabel, values, room) : axis(valueLabel, { rangemode: "tozero", ...room }),
      yaxis: categoryAxis("", names, { range: [names.length - 0.5, -0.5], showgrid: true }),
      showlegend: true,
      shapes: linesAcrossRows(lines),
    },
  });
}
