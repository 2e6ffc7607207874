import { subjectName } from "../../validation/matrices";
import type { ValidationStudy } from "../../validation/study";
import { heightForRows } from "../figures/bars";
import { axis, type Figure, figure, type FigureOptions } from "../figures/figure";
import { referenceLine } from "../figures/reference-lines";
import { seriesStyle } from "../figures/style";
import { plotXY } from "../figures/xy";
import { escapeLabel } from "../text/escape";
import { formatNumber } from "../text/numbers";
import { titleWithUnit, withUnit } from "../text/words";
import { wrongArgument } from "../arguments";
import { type AnalyteChoice, chooseAnalyte, requireStudy } from "./study-cells";

/** The levels of one analyte share this much of its row. */
const ROW_SPREAD = 0.6;

/** The mean recovery of every analyte at each spike level, with its 95 % interval, against the criterion. */
export function plotStudyRecoveries(
  study: ValidationStudy,
  { title = "Recovery of spikes" }: FigureOptions = {},
): Figure {
  requireStudy(study);
  const names = study.analytes.map((each) => escapeLabel(subjectName(each)));
  const levelCount = Math.max(1, ...study.analytes.map(({ levels }) => levels.length));
  const traces = Array.from({ length: levelCount }, (_, index) => {
    const levels = study.analytes.map((each) => each.levels[index]);
    const added = new Set(
      study.analytes.flatMap(({ levels, unit }) =>
        levels[index] ? withUnit(formatNumber(levels[index].nominal, 3), unit) : [],
      ),
    );
    const { colour, symbol } = seriesStyle(index);
    return {
      type: "scatter",
      mode: "markers",
      name: added.size === 1 ? escapeLabel([...added][0]) : `Level ${index + 1}`,
      x: levels.map((level) => level?.recovery ?? null),
      y: levels.map((_, row) => row + (ROW_SPREAD * (index - (levelCount - 1) / 2)) / levelCount),
      hovertext: names,
      hoverinfo: "x+text+name",
      error_x: {
        type: "data",
        array: levels.map((level) => (level?.trueness ? (100 * level.trueness.halfWidth) / level.nominal : 0)),
        thickness: 1.2,
        width: 0,
      },
      marker: { color: colour, symbol, size: 8 },
    };
  });
  const { min, max } = study.criteria.recovery?.range ?? {};
  const rows = {
    type: "linear",
    tickmode: "array",
    tickvals: names.map((_, row) => row),
    ticktext: names,
    range: [names.length - 0.5, -0.5],
    zeroline: false,
  };
  return figure(traces, {
    title,
    subtitle: "Mean with its 95 % confidence interval; the dashed lines are the criterion",
    simulated: study.provenance.simulated,
    height: heightForRows(names.length, 12 + 10 * levelCount),
    layout: {
      xaxis: axis("Recovery (%)"),
      yaxis: axis("", rows),
      showlegend: true,
      shapes: [min, max].flatMap((x) => (x === undefined ? [] : referenceLine({ x }))),
    },
  });
}

/** How far each standard of one analyte reads back from its own day's curve. Default: the first analyte. */
export function plotStudyLinearity(study: ValidationStudy, options: FigureOptions & AnalyteChoice = {}): Figure {
  const each = chooseAnalyte(study, options);
  const { analyte, linearity } = each;
  if (!linearity && !options.analyte)
    return figure([], {
      title: `${subjectName(each)} has no calibration`,
      simulated: study.provenance.simulated,
      height: 160,
    });
  if (!linearity) throw wrongArgument("an analyte that has a calibration", analyte, '{ analyte: "Pyrene" }');
  const series = linearity.days.map(({ day, calibration: { points } }) => ({
    name: `Day ${day}`,
    x: points.map((point) => point.x),
    y: points.map((point) => point.errorPercent),
  }));
  const { min, max } = study.criteria["back-calculation"]?.range ?? {};
  return plotXY(series, {
    title: options.title ?? `${subjectName(each)}: standards read back (${linearity.definition})`,
    xLabel: titleWithUnit("Standard", linearity.unit),
    yLabel: "Error (%)",
    logX: true,
    lines: [min, max].flatMap((y) => (y === undefined ? [] : { y })),
    simulated: study.provenance.simulated,
  });
}
