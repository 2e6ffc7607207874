import type { Groups } from "../../statistics/precision/cells";
import { mandelStatistics, type MandelStatistics } from "../../statistics/precision/mandel";
import { distinct, hasFields } from "../../collections";
import { axis, categoryAxis, figure, type Figure, type FigureOptions, type PlotlyAttributes } from "../figures/figure";
import { referenceLine } from "../figures/reference-lines";
import { COLOUR, seriesStyle } from "../figures/style";
import { escapeLabel } from "../text/escape";

/** One level or material of a study. */
export interface MandelLevel {
  name: string;
  groups: Groups;
}

export function isMandelStatistics(value: unknown): value is MandelStatistics {
  return hasFields(value, "cells", "hCritical", "kCritical");
}

function levelsOf(source: MandelStatistics | Groups | readonly MandelLevel[]): (MandelStatistics & { name: string })[] {
  if (isMandelStatistics(source)) return [{ ...source, name: "" }];
  if (Array.isArray(source) && source.length > 0 && source.every((level) => hasFields(level, "name", "groups"))) {
    return source.map(({ name, groups }: MandelLevel) => ({ ...mandelStatistics(groups), name: String(name) }));
  }
  return [{ ...mandelStatistics(source as Groups), name: "" }];
}

/**
 * Mandel's h (level) and k (scatter) by laboratory, with the indicator lines at 5 % and 1 %.
 * @param source the groups of one level, their `mandelStatistics`, or `[{ name, groups }]` for several levels
 */
export function plotMandel(
  source: MandelStatistics | Groups | readonly MandelLevel[],
  options: FigureOptions & { groupLabel?: string } = {},
): Figure {
  const levels = levelsOf(source);
  const { title = "Mandel's h and k", groupLabel = "Laboratory", simulated } = options;
  const traces = levels.flatMap(({ name, cells }, index) =>
    (["h", "k"] as const).map((statistic) => ({
      type: "bar",
      name: escapeLabel(name || statistic),
      legendgroup: String(index),
      offsetgroup: String(index),
      showlegend: levels.length > 1 && statistic === "h",
      x: cells.map((cell) => escapeLabel(cell.group)),
      y: cells.map((cell) => cell[statistic]),
      yaxis: statistic === "h" ? "y" : "y2",
      marker: { color: seriesStyle(index).colour, pattern: { shape: seriesStyle(index).pattern } },
    })),
  );
  const [{ name: first, hCritical, kCritical }] = levels;
  const indicatorLines = (kind: "straggler" | "outlier", name: string, dash: string): PlotlyAttributes[] => [
    { ...referenceLine({ y: hCritical[kind] }, { dash, colour: COLOUR.black }), name, showlegend: true },
    referenceLine({ y: -hCritical[kind] }, { dash, colour: COLOUR.black }),
    referenceLine({ y: kCritical[kind] }, { dash, colour: COLOUR.black, panel: "y2" }),
  ];
  const linesDiffer = levels.some(
    (level) => level.hCritical.outlier !== hCritical.outlier || level.kCritical.outlier !== kCritical.outlier,
  );
  const names = distinct(levels.flatMap(({ cells }) => cells.map((cell) => escapeLabel(cell.group))));
  const reach = 1.15 * hCritical.outlier;
  return figure(traces, {
    title,
    subtitle: linesDiffer ? `The levels differ in their number of results; the lines are those of ${first}` : undefined,
    simulated,
    height: 520,
    layout: {
      xaxis: categoryAxis(groupLabel, names, { anchor: "y2" }),
      yaxis: axis("h (mean)", { domain: [0.46, 1], autorangeoptions: { include: [-reach, reach] } }),
      yaxis2: axis("k (scatter)", { domain: [0, 0.4], autorangeoptions: { include: 1.15 * kCritical.outlier } }),
      shapes: [...indicatorLines("outlier", "1 % line", "solid"), ...indicatorLines("straggler", "5 % line", "dash")],
      showlegend: true,
      legend: { tracegroupgap: 0 },
    },
  });
}
