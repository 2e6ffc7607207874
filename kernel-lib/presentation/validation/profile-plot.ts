import { endBetween, pointOf } from "../../validation/accuracy-profile";
import { subjectName } from "../../validation/matrices";
import type { SpikeLevel, ValidationStudy } from "../../validation/study";
import { extent } from "../../collections";
import { meanOf } from "../../statistics/descriptive";
import { axis, type Figure, figure, type FigureOptions, logAxis, type PlotlyAttributes } from "../figures/figure";
import { referenceLine, roomFor } from "../figures/reference-lines";
import { COLOUR } from "../figures/style";
import { formatNumber } from "../text/numbers";
import { titleWithUnit, withUnit } from "../text/words";
import { type AnalyteChoice, chooseAnalyte, NOT_COMPUTABLE } from "./study-cells";

const STEPS_BETWEEN_LEVELS = 16;

/** A band between each two neighbouring levels that both have an interval. */
function bandTraces(levels: SpikeLevel[]): PlotlyAttributes[] {
  return levels.slice(1).flatMap((level, index) => {
    const [low, high] = [pointOf(levels[index]), pointOf(level)];
    if (!low || !high || low.nominal === high.nominal) return [];
    const x = Array.from(
      { length: STEPS_BETWEEN_LEVELS + 1 },
      (_, step) => low.nominal * (high.nominal / low.nominal) ** (step / STEPS_BETWEEN_LEVELS),
    );
    const edge = (end: "lower" | "upper"): PlotlyAttributes => ({
      ...{ type: "scatter", mode: "lines", hoverinfo: "skip", showlegend: false },
      x,
      y: x.map((nominal) => endBetween(low, high, end, nominal)),
      line: { color: COLOUR.blue, width: 1 },
    });
    return [edge("lower"), { ...edge("upper"), fill: "tonexty", fillcolor: COLOUR.band }];
  });
}

/**
 * The accuracy profile of one analyte: where single results are expected at each concentration, against the limits.
 * Default: the first analyte, in its first matrix.
 */
export function plotAccuracyProfile(study: ValidationStudy, options: FigureOptions & AnalyteChoice = {}): Figure {
  const each = chooseAnalyte(study, options);
  const { levels, unit, accuracyProfile: profile } = each;
  const nominals = levels.map(({ nominal }) => nominal);
  // The same shift as in the mean recovery takes the unspiked sample off each result.
  const singles = levels.flatMap(({ nominal, days, recovery }) => {
    const percents = days.map(({ results }) => results.map((result) => (100 * result) / nominal));
    const shift = days.length > 0 ? Number(recovery) - meanOf(percents.map(meanOf)) : 0;
    return percents.flat().map((percent) => ({ x: nominal, y: percent + shift }));
  });
  const points = { type: "scatter", mode: "markers" };
  const traces = [
    ...bandTraces(levels),
    {
      ...points,
      name: "Result",
      x: singles.map(({ x }) => x),
      y: singles.map(({ y }) => y),
      marker: { color: COLOUR.grey, size: 5, symbol: "circle-open" },
    },
    {
      ...points,
      name: profile ? `Mean, ${formatNumber(100 * profile.beta)} % interval` : "Mean",
      x: nominals,
      y: levels.map(({ recovery }) => recovery),
      error_y: {
        type: "data",
        array: levels.map(({ tolerance }) => (tolerance ? (tolerance.upper - tolerance.lower) / 2 : 0)),
        color: COLOUR.blue,
        thickness: 1.2,
      },
      marker: { color: COLOUR.blue, size: 9, symbol: "diamond" },
    },
  ];
  const limits = [profile?.limits.min, profile?.limits.max].filter((limit) => limit !== undefined);
  const range = profile?.range;
  const shapes = limits.map((y, index) => ({
    ...referenceLine({ y }, { colour: COLOUR.vermilion }),
    ...(index === 0 && { name: "Limits", showlegend: true }),
  }));
  const supported = range && {
    ...{ type: "rect", xref: "x", x0: range.min, x1: range.max, yref: "y domain", y0: 0, y1: 1 },
    ...{ fillcolor: COLOUR.window, line: { width: 0 }, layer: "below", name: "Supported", showlegend: true },
  };
  const [lowest, highest] = extent(nominals);
  const xLabel = titleWithUnit("Added", unit);
  return figure(traces, {
    title: options.title ?? `${subjectName(each)}: accuracy profile`,
    subtitle: range
      ? `supports ${formatNumber(range.min, 3)} to ${withUnit(formatNumber(range.max, 3), unit)}`
      : levels.some(({ tolerance }) => tolerance)
        ? "supports no range"
        : NOT_COMPUTABLE,
    simulated: study.provenance.simulated,
    layout: {
      xaxis: highest > 10 * lowest ? logAxis(xLabel, nominals) : axis(xLabel),
      yaxis: axis(
        "Recovery (%)",
        roomFor(
          [...limits, 100],
          singles.map(({ y }) => y),
        ),
      ),
      shapes: [
        ...shapes,
        referenceLine({ y: 100 }, { dash: "dot", colour: COLOUR.grey }),
        ...(supported ? [supported] : []),
      ],
      showlegend: true,
    },
  });
}
