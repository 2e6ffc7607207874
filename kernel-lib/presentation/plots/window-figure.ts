/** Observed values against the windows in which they must lie. */
import type { Range, Status } from "../../quantification/evaluation";
import { distinct, extent, groupBy } from "../../collections";
import { WHOLE_BATCH } from "../evaluation/checks-tables";
import type { SampleChoice } from "../evaluation/selection";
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
import { COLOUR, seriesStyle, STATUS_MARKERS } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { count } from "../text/numbers";
import { listOf, STATUSES } from "../text/words";

export interface WindowOptions extends FigureOptions, SampleChoice {
  /** One row for each compound or for each sample. Default: by compound, unless there is only one. */
  by?: "compound" | "sample";
}

interface Observed {
  sample: string;
  subject: string;
  value: number;
  ranges: Range[];
  status?: Status;
}

interface Wording {
  title: string;
  valueLabel: string;
  notes: (string | false)[];
  log?: boolean;
}

/** With more points than this, those that pass lose their hover text, which is most of a figure's size. */
const MOST_HOVER_TEXTS = 3000;
const MOST_NAMED = 12;
/** With more problems than this, their names would cover each other. */
const MOST_LABELS = 15;

function windowBars(rows: Map<string, Observed[]>, [from, to]: number[]): PlotlyAttributes[] {
  const windows = [...rows].map(([row, points]) => {
    const judged = points.filter(({ ranges }) => ranges.length > 0);
    const different = new Set(judged.map(({ ranges }) => JSON.stringify(ranges)));
    // Where the points of a row have different limits, any one band would mislead.
    return { row, ranges: different.size === 1 ? judged[0].ranges : [] };
  });
  const layers = Math.max(0, ...windows.map(({ ranges }) => ranges.length));
  return Array.from({ length: layers }, (_, layer) => {
    const bands = windows.flatMap(({ row, ranges }) => {
      const { min = from, max = to } = ranges[layer] ?? ranges[0] ?? {};
      return ranges.length ? { row, min, max } : [];
    });
    return {
      type: "bar",
      orientation: "h",
      name: layers > 1 ? "Limits (darker:<br>inside both)" : "Limits",
      showlegend: layer === 0,
      legendgroup: "limits",
      y: bands.map((band) => escapeLabel(band.row)),
      base: bands.map((band) => band.min),
      x: bands.map((band) => band.max - band.min),
      width: 0.86,
      marker: { color: COLOUR.window },
      hoverinfo: "skip",
    };
  });
}

/** Points are told apart by their status. Where no limit gives them one, they are told apart by sample or compound. */
function pointTraces(points: Observed[], bySample: boolean): PlotlyAttributes[] {
  const nameOf = (point: Observed): string => (bySample ? point.subject : point.sample);
  const trace = (name: string, own: Observed[], marker: PlotlyAttributes): PlotlyAttributes => ({
    type: "scatter",
    mode: "markers",
    name: escapeLabel(name),
    x: own.map((point) => point.value),
    y: own.map((point) => escapeLabel(bySample ? point.sample : point.subject)),
    ...(own.length <= MOST_HOVER_TEXTS && { hovertext: own.map((point) => escapeLabel(nameOf(point))) }),
    marker: { ...marker, opacity: 0.85 },
  });
  const byName = groupBy(points, nameOf);
  if (byName.size <= MOST_NAMED && points.every((point) => point.status === undefined)) {
    return [...byName].map(([name, own], index) => {
      const { colour, symbol } = seriesStyle(index);
      return trace(name, own, { color: colour, symbol, size: 8 });
    });
  }
  const byStatus = groupBy(points, (point) => point.status);
  return [undefined, ...STATUSES.toReversed()]
    .filter((status) => byStatus.has(status))
    .map((status) =>
      trace(status?.replace("-", " ") ?? "no limit", byStatus.get(status)!, STATUS_MARKERS[status ?? "not-evaluated"]),
    );
}

/** Names the sample beside each point that did not pass, towards the middle of the plot. */
function problemLabels(points: Observed[], middle: number): PlotlyAttributes[] {
  const problems = points.filter(({ status }) => status === "fail" || status === "warning");
  const labelled = [...groupBy(problems, ({ subject, value }) => `${subject}\n${value < middle}`).values()].map(
    (own) => ({
      ...own.toSorted((a, b) => Math.abs(a.value - middle) - Math.abs(b.value - middle))[0],
      text: listOf(distinct(own.map((point) => point.sample)), 2),
    }),
  );
  if (labelled.length === 0 || labelled.length > MOST_LABELS) return [];
  const trace = {
    type: "scatter",
    mode: "text",
    x: labelled.map((point) => point.value),
    y: labelled.map((point) => escapeLabel(point.subject)),
    text: labelled.map((point) => `\u2003${escapeLabel(point.text)}\u2003`),
    textposition: labelled.map((point) => (point.value < middle ? "middle right" : "middle left")),
    textfont: { size: 11 },
    hoverinfo: "skip",
    showlegend: false,
  };
  return [trace];
}

export function windowFigure(points: Observed[], options: WindowOptions, wording: Wording): Figure {
  const isOneSubject = distinct(points.map((point) => point.subject)).length === 1;
  const bySample = (options.by ?? (isOneSubject ? "sample" : "compound")) === "sample";
  const rowOf = (point: Observed): string => (bySample ? point.sample : point.subject);
  const rows = groupBy(points, rowOf);
  const windows = distinct(points.flatMap(({ ranges }) => ranges));
  const limits = windows.flatMap(({ min, max }) => [min ?? [], max ?? []].flat());
  const values = [...points.map((point) => point.value), ...distinct(limits)];
  const [least, greatest] = extent(values);
  const log = least > 0 && (wording.log ?? greatest >= 1000 * least);
  const margin = 0.08 * (greatest - least) || Math.abs(greatest) / 10 || 1;
  const range = log ? [least / 2, greatest * 2] : [least - margin, greatest + margin];
  const samples = distinct(points.map((point) => point.sample));
  const scope = bySample
    ? isOneSubject && points[0].subject
    : samples.length === 1
      ? samples[0]
      : count(samples.length, "sample");
  const names = [...rows.keys()].map(escapeLabel);
  const { valueLabel } = wording;
  const labels =
    bySample || samples.length === 1
      ? []
      : problemLabels(points, log ? Math.sqrt(least * greatest) : (least + greatest) / 2);
  return figure([...windowBars(rows, range), ...pointTraces(points, bySample), ...labels], {
    title: options.title ?? wording.title,
    subtitle: [scope !== WHOLE_BATCH && scope, ...wording.notes].filter(Boolean).join(" · "),
    simulated: options.simulated,
    height: heightForRows(rows.size, rows.size > 20 ? 20 : 26),
    layout: {
      xaxis: log ? logAxis(valueLabel, values, { range: range.map(Math.log10) }) : axis(valueLabel, { range }),
      yaxis: categoryAxis("", names, { range: [names.length - 0.5, -0.5] }),
      barmode: "overlay",
      showlegend: true,
    },
  });
}
