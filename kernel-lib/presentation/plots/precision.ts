import type { Groups } from "../../statistics/precision/cells";
import { precision, type IntermediatePrecision, type Precision } from "../../statistics/precision/precision";
import { hasFields } from "../../collections";
import { axis, categoryAxis, figure, type Figure, type FigureOptions, type PlotlyAttributes } from "../figures/figure";
import { referenceLine, roomFor } from "../figures/reference-lines";
import { COLOUR, STATUS_MARKERS } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { formatNumber } from "../text/numbers";

export interface PrecisionPlotOptions extends FigureOptions {
  /** With its unit: `Concentration (µg/l)`. */
  valueLabel?: string;
  /** Default: `Laboratory`, or `Day` for intermediate precision. */
  groupLabel?: string;
  /** The assigned or spiked value, drawn as a line. */
  assigned?: number;
}

type AnyPrecision = Precision | IntermediatePrecision;

export function isPrecision(value: unknown): value is AnyPrecision {
  return hasFields(value, "repeatabilitySd", "cells", "flags", "removed");
}

export function byNaturalOrder(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}

function resultsTrace(
  name: string,
  groups: readonly { group: string; values: number[] }[],
  marker: PlotlyAttributes,
): PlotlyAttributes[] {
  const x = groups.flatMap(({ group, values }) => values.map(() => escapeLabel(group)));
  return x.length
    ? [{ type: "scatter", mode: "markers", name, x, y: groups.flatMap(({ values }) => values), marker }]
    : [];
}

/**
 * Every result by laboratory or day, with the groups' means, the general mean and a band of two standard deviations.
 * @example plotPrecision(precision(groups), { valueLabel: "Concentration (µg/l)" })
 */
export function plotPrecision(source: AnyPrecision | Groups, options: PrecisionPlotOptions = {}): Figure {
  const result = isPrecision(source) ? source : precision(source);
  const { mean, repeatabilitySd, cells, flags, removed } = result;
  const [kind, overallSd] =
    "reproducibilitySd" in result
      ? ["reproducibility", result.reproducibilitySd]
      : ["intermediate", result.intermediateSd];
  const {
    valueLabel = "Result",
    groupLabel = kind === "intermediate" ? "Day" : "Laboratory",
    assigned,
    simulated,
  } = options;
  const kept = cells.filter(({ group }) => !removed.some((one) => one.group === group));
  const statusOf = (group: string): string | undefined =>
    ["outlier", "straggler"].find((status) =>
      flags.some((flag) => flag.status === status && flag.groups.includes(group)),
    );
  const having = (status: string | undefined): typeof kept => kept.filter(({ group }) => statusOf(group) === status);
  const groups = [...kept, ...removed].map(({ group }) => group);
  const names = (removed.length ? groups.sort(byNaturalOrder) : groups).map(escapeLabel);
  const means = {
    type: "scatter",
    mode: "markers",
    name: "Group mean",
    x: kept.map(({ group }) => escapeLabel(group)),
    y: kept.map((cell) => cell.mean),
    marker: { symbol: "line-ew", size: 18, line: { color: COLOUR.black, width: 2 } },
  };
  const traces = [
    ...resultsTrace("Result", having(undefined), { ...STATUS_MARKERS.pass, opacity: 0.8 }),
    ...resultsTrace("Straggler", having("straggler"), STATUS_MARKERS.warning),
    ...resultsTrace("Outlier, kept", having("outlier"), STATUS_MARKERS.fail),
    ...resultsTrace("Removed", removed, { ...STATUS_MARKERS.fail, symbol: "x-open" }),
    means,
  ];
  const band = { type: "rect", xref: "x domain", x0: 0, x1: 1, y0: mean - 2 * overallSd, y1: mean + 2 * overallSd };
  const inLegend = (name: string): PlotlyAttributes => ({ name, showlegend: true });
  const shapes = [
    { ...band, ...inLegend(`± 2 ${kind} SD`), fillcolor: COLOUR.band, line: { width: 0 }, layer: "below" },
    { ...referenceLine({ y: mean }, { dash: "solid", colour: COLOUR.blue }), ...inLegend("General mean") },
    ...(assigned === undefined ? [] : [{ ...referenceLine({ y: assigned }), ...inLegend("Assigned value") }]),
  ];
  return figure(traces, {
    title: options.title ?? `Precision by ${groupLabel.toLowerCase()}`,
    subtitle: `mean ${formatNumber(mean)}, repeatability SD ${formatNumber(repeatabilitySd, 3)}, ${kind} SD ${formatNumber(overallSd, 3)}`,
    simulated,
    layout: {
      xaxis: categoryAxis(groupLabel, names),
      yaxis: axis(valueLabel, roomFor([band.y0, band.y1, assigned], [])),
      shapes,
    },
  });
}
