/** Our figures as static SVG, for reports that hold no script and are printed. */
import { groupBy } from "../../collections";
import type { Figure } from "../figures/figure";
import { COLOUR } from "../figures/style";
import type { Axis, Layout, Shape, Trace, Value } from "./attributes";
import { bottomAxis, gridMarks, type Labels, labelsOf, leftAxis } from "./axes";
import { type Bar, barsOf } from "./bars";
import { element, FONT_SIZE, pixels, plainText, text } from "./elements";
import { headingOf } from "./heading";
import { barMarks, curveMarks, isOnAxis, type Panel, pointMarks, type Ruler, shapeMarks } from "./marks";
import { type Scale, scaleOf } from "./scale";

export interface SvgOptions {
  /** In pixels. Default: 680, the width of the text on A4 paper. */
  width?: number;
  /** Default: 0.8 of the figure's own, since the lettering is smaller. */
  height?: number;
}

type Side = "x" | "y";

const RIGHT_MARGIN = 16;
const SMALLEST_PLOT = 80;

const sideOf = (id: string): Side => id[0] as Side;
const axisOf = (layout: Layout, id: string): Axis => layout[`${sideOf(id)}axis${id.slice(1)}`] ?? {};
const idOf = (trace: Trace, side: Side): string => trace[`${side}axis`] ?? side;
const idOfShape = (shape: Shape, side: Side): string => shape[`${side}ref`]?.match(/^[xy]\d*/)?.[0] ?? side;

/** The scale of the axis `x`, `y2` and so on, which takes in all that is drawn along it. */
function scaleFor(id: string, traces: Trace[], bars: Map<Trace, Bar[]>, layout: Layout): Scale {
  const side = sideOf(id);
  const own = traces.filter((trace) => idOf(trace, side) === id);
  const rises = (trace: Trace): boolean => bars.has(trace) && (trace.orientation === "h") === (side === "x");
  const values = own.flatMap((trace) => {
    if (!rises(trace) && !trace[`error_${side}`]) return Array.from(trace[side] ?? []);
    const withError = (value: Value, index: number): Value[] => {
      const half = trace[`error_${side}`]?.array[index];
      return half && typeof value === "number" ? [value - half, value + half] : [value];
    };
    const ends = bars.get(trace)?.flatMap(({ from, to, index }) => [from, ...withError(to, index)]);
    return rises(trace) ? (ends as Value[]) : Array.from(trace[side] ?? []).flatMap(withError);
  });
  const lines = (layout.shapes ?? [])
    .filter((shape) => idOfShape(shape, side) === id && isOnAxis(shape[`${side}ref`]))
    .flatMap((shape) => [shape[`${side}0`], shape[`${side}1`]]);
  const hasBars = own.some((trace) => rises(trace) && trace.base === undefined);
  return scaleOf(axisOf(layout, id), [...values, ...lines], hasBars);
}

function panelMarks(traces: Trace[], shapes: Shape[], bars: Map<Trace, Bar[]>, panel: Panel): string {
  const box = [panel.x.from, panel.y.to, panel.x.to - panel.x.from, panel.y.from - panel.y.to].map(pixels);
  const [x, y, width, height] = box;
  const layer = (isBelow: boolean): string[] =>
    shapes.filter((shape) => (shape.layer === "below") === isBelow).map((shape) => shapeMarks(shape, panel));
  const marks = traces.map((trace, index) =>
    trace.type === "bar" ? barMarks(trace, bars.get(trace) ?? [], panel) : curveMarks(trace, panel, traces[index - 1]),
  );
  // An inner picture cuts off what lies outside it, and needs no id that could clash within a page.
  const inner = element(
    "svg",
    { x, y, width, height, viewBox: box.join(" ") },
    [layer(true), marks, layer(false)].flat().join(""),
  );
  return inner + traces.map((trace) => (trace.type === "bar" ? "" : pointMarks(trace, panel))).join("");
}

/**
 * A figure as one `<svg>` element for an HTML page: points, lines, bands, bars and reference lines, on linear,
 * logarithmic or named axes, in one panel or several. Any other kind of trace is an error, not an empty plot.
 */
export function figureSvg(figure: Figure, options: SvgOptions = {}): string {
  const traces = figure.data as Trace[];
  const layout = figure.layout as Layout;
  const unknown = traces.find(({ type = "scatter" }) => !["scatter", "scattergl", "bar"].includes(type));
  if (unknown) throw new RangeError(`A plot of the type "${unknown.type}" cannot be drawn in a report.`);
  const { width = 680, height: wanted = 0.8 * (layout.height ?? 420) } = options;
  const heading = headingOf(traces, layout, width);
  const bars = barsOf(traces, layout.barmode);
  const panels = [...groupBy(traces, (trace) => `${idOf(trace, "x")} ${idOf(trace, "y")}`)];
  const ids = new Set(panels.flatMap(([key]) => key.split(" ")));
  const scales = new Map([...ids].map((id) => [id, scaleFor(id, traces, bars, layout)]));

  // The labels of the y axes settle the width that is left, and those of the x axes then the height.
  const labels = new Map<string, Labels>();
  const depthOf = (side: Side, length: number): number => {
    const depths = [...scales].map(([id, scale]) => {
      if (sideOf(id) !== side) return 0;
      const [start, end] = axisOf(layout, id).domain ?? [0, 1];
      labels.set(id, labelsOf(side, axisOf(layout, id), scale, (end - start) * length));
      return (labels.get(id) as Labels).depth;
    });
    return Math.max(0, ...depths);
  };
  const left = depthOf("y", Math.max(wanted - heading.height - 40, SMALLEST_PLOT));
  const below = depthOf("x", width - left - RIGHT_MARGIN);
  const height = Math.max(wanted, heading.height + SMALLEST_PLOT + below);
  const edges = { x: [left, width - RIGHT_MARGIN], y: [height - below, heading.height] };
  const pixelAt = (side: Side, share: number): number => edges[side][0] + share * (edges[side][1] - edges[side][0]);
  const rulerOf = (id: string): Ruler => {
    const [from, to] = (axisOf(layout, id).domain ?? [0, 1]).map((share) => pixelAt(sideOf(id), share));
    return { scale: scales.get(id) as Scale, from, to };
  };

  const drawn = panels.map(([key, own]) => {
    const [xId, yId] = key.split(" ");
    const panel = { x: rulerOf(xId), y: rulerOf(yId) };
    const shapes = (layout.shapes ?? []).filter((shape) => `${idOfShape(shape, "x")} ${idOfShape(shape, "y")}` === key);
    const grids = [xId, yId]
      .filter((id) => axisOf(layout, id).showgrid !== false)
      .map((id) => gridMarks(sideOf(id), labels.get(id) as Labels, panel));
    return grids.join("") + panelMarks(own, shapes, bars, panel);
  });
  const axes = [...ids].map((id) => {
    const partners = panels.map(([key]) => key.split(" ")).filter((pair) => pair.includes(id));
    const [x, y] = (partners.find((pair) => pair.includes(axisOf(layout, id).anchor ?? "")) ?? partners[0]).map(
      rulerOf,
    );
    return (sideOf(id) === "x" ? bottomAxis : leftAxis)(labels.get(id) as Labels, { x, y });
  });
  const captions = (layout.annotations ?? []).map((note) =>
    text(plainText(note.text), pixelAt("x", note.x), pixelAt("y", note.y) - 7),
  );
  const frame = {
    role: "img",
    "aria-label": plainText(layout.title?.text),
    viewBox: `0 0 ${pixels(width)} ${pixels(height)}`,
    width,
    style: "max-width: 100%; break-inside: avoid",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
    fill: COLOUR.black,
  };
  return element("svg", frame, [heading.svg, ...drawn, ...axes, ...captions].join(""));
}
