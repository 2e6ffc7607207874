import { distinct, extent, groupBy } from "../../collections";
import type { AnyResult } from "../evaluation/results-table";
import { heightForRows } from "../figures/bars";
import {
  axis,
  categoryAxis,
  figure,
  logAxis,
  type Figure,
  type FigureOptions,
  type PlotlyAttributes,
} from "../figures/figure";
import { COLOUR, seriesStyle } from "../figures/style";
import { cellText } from "../tables/cells";
import { escapeLabel } from "../text/escape";
import { count } from "../text/numbers";
import { markOf, marksLegend, titleWithUnit, withUnit } from "../text/words";
import { toCommonUnit } from "./samples";

export interface ProfileLook extends FigureOptions {
  /** In percent of the sum of the sample's quantified results, to compare patterns rather than levels. */
  relative?: boolean;
  /** Default: when the quantified results span a factor of 1,000 or more. */
  log?: boolean;
}

interface Mark {
  result: AnyResult;
  /** The result, or the most that it can be. */
  length: number | null;
  isQuantified: boolean;
}

/** More bars than this would not fit on a screen, so points take their place. */
const MOST_BARS = 70;

function marksOf(own: AnyResult[], inUnit: ReturnType<typeof toCommonUnit>, relative = false): Mark[] {
  const marks = own.map((result) => {
    const { state, value, limit, unit } = result;
    const length = state === "quantified" || state === "empc" ? value : state === "not-evaluated" ? null : limit;
    return { result, length: length === null ? null : inUnit(length, unit), isQuantified: state === "quantified" };
  });
  if (!relative) return marks;
  const total = marks.reduce((sum, { length, isQuantified }) => sum + (isQuantified ? (length ?? 0) : 0), 0);
  return marks.map((mark) => ({
    ...mark,
    length: mark.length === null || total === 0 ? null : (100 * mark.length) / total,
  }));
}

/** A sample's marks and its legend entry, which would otherwise take the look of the first mark, open or not. */
function sampleTraces(marks: Mark[], index: number, asPoints: boolean): PlotlyAttributes[] {
  const { colour, symbol } = seriesStyle(index);
  const common = { name: escapeLabel(marks[0].result.sample), legendgroup: String(index) };
  const marker = {
    color: marks.map((mark) => (mark.isQuantified ? colour : "white")),
    line: { color: colour, width: 1 },
  };
  const points = { type: "scatter", mode: "markers", marker: { ...marker, symbol, size: 8 } };
  const text = marks.map(({ result }) => markOf(result.status).trim());
  const place = asPoints
    ? { mode: "markers+text", textposition: "middle right" }
    : { textposition: "outside", constraintext: "none" };
  const values = {
    ...(asPoints ? points : { type: "bar", orientation: "h", marker }),
    ...(text.some(Boolean) && {
      text,
      ...place,
      textfont: { color: asPoints ? colour : COLOUR.black },
      cliponaxis: false,
    }),
    ...common,
    showlegend: false,
    y: marks.map(({ result }) => escapeLabel(result.analyte)),
    x: marks.map((mark) => mark.length),
    hovertext: marks.map(({ result }) => escapeLabel(withUnit(cellText(result), result.unit))),
    hoverinfo: "y+text+name",
  };
  const key = { color: colour, symbol: asPoints ? symbol : "square", size: 10 };
  return [values, { type: "scatter", mode: "markers", ...common, x: [null], y: [null], marker: key }];
}

/** One row for each of `analytes`. What is not quantified is drawn open, at the most that it can be. */
export function profileFigure(
  results: AnyResult[],
  analytes: string[],
  look: ProfileLook,
  remarks: (string | undefined)[],
): Figure {
  const { title, simulated, relative } = look;
  const samples = [...groupBy(results, (result) => result.sample).values()];
  const bySample = samples.map((own) => marksOf(own, toCommonUnit(relative ? own : results), relative));
  const marks = bySample.flat();
  const asPoints = samples.length > 1 && samples.length * analytes.length > MOST_BARS;
  const positive = (own: Mark[]): number[] => own.map(({ length }) => length ?? 0).filter((length) => length > 0);
  const [shortest, longest] = extent(positive(marks.filter((mark) => mark.isQuantified)));
  const log = look.log ?? (!relative && longest >= 1000 * shortest);
  const valueLabel = relative ? "Share of the quantified sum (%)" : titleWithUnit("Result", results[0].unit);
  const undrawn = marks.filter(({ length }) => length === null).length;
  const notes = [
    marksLegend(results.map(({ status }) => status)),
    ...remarks,
    marks.some(({ length, isQuantified }) => length !== null && !isQuantified) && "open: not quantified, at most this",
    undrawn > 0 && `${count(undrawn, "result")} without value or limit`,
  ];
  const names = distinct(analytes).map(escapeLabel);
  return figure(
    bySample.flatMap((own, index) => sampleTraces(own, index, asPoints)),
    {
      title,
      subtitle: notes.filter(Boolean).join(" · "),
      simulated,
      height: heightForRows(names.length, asPoints ? 20 : Math.max(20, 6 + 7 * samples.length)),
      layout: {
        xaxis: log ? logAxis(valueLabel, positive(marks)) : axis(valueLabel, { rangemode: "tozero" }),
        yaxis: categoryAxis("", names, { range: [names.length - 0.5, -0.5], showgrid: asPoints }),
        showlegend: samples.length > 1,
        legend: { tracegroupgap: 0 },
      },
    },
  );
}
