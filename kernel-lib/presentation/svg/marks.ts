/** What is drawn inside a panel: points, lines, bands, bars and reference lines. */
import { COLOUR } from "../figures/style";
import { atPoint, type Marker, type Shape, type Trace, type Value } from "./attributes";
import type { Bar } from "./bars";
import { type Attributes, element, pixels, plainText, segment, stroke, text } from "./elements";
import type { Scale } from "./scale";

/** A scale laid between two pixel positions. */
export interface Ruler {
  scale: Scale;
  from: number;
  to: number;
}

export interface Panel {
  x: Ruler;
  y: Ruler;
}

type Point = [number, number];

export function pixelOf({ scale, from, to }: Ruler, step: number): number {
  return from + scale.share(step) * (to - from);
}

const place = (ruler: Ruler, value: Value | undefined): number => pixelOf(ruler, ruler.scale.step(value));

/** For the end of a bar: what a logarithmic axis has no place for lies below its start. */
const placeOrStart = (ruler: Ruler, value: number): number =>
  ruler.scale.isLog && value <= 0 ? ruler.from : place(ruler, value);

/** Corners around the centre, for a marker of size 2. */
const OUTLINES: Record<string, number[]> = {
  square: [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
  diamond: [0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0],
  "triangle-up": [0, -1.15, 1.1, 0.8, -1.1, 0.8],
  "triangle-down": [0, 1.15, 1.1, -0.8, -1.1, -0.8],
  star: [0, -1.4, 0.4, -0.4, 1.4, 0, 0.4, 0.4, 0, 1.4, -0.4, 0.4, -1.4, 0, -0.4, -0.4],
};
/** Markers of strokes, each from one point to another. */
const STROKES: Record<string, number[][]> = {
  cross: [
    [-1, 0, 1, 0],
    [0, -1, 0, 1],
  ],
  x: [
    [-0.8, -0.8, 0.8, 0.8],
    [-0.8, 0.8, 0.8, -0.8],
  ],
  "line-ew": [[-1, 0, 1, 0]],
  "line-ns": [[0, -1, 0, 1]],
};

export function markerAt([x, y]: Point, marker: Marker = {}, index = 0, largest = Infinity): string {
  const [symbol, open] = (atPoint(marker.symbol, index) ?? "circle").split(/(-open)$/);
  const radius = 0.45 * Math.min(atPoint(marker.size, index) ?? 7, largest);
  const color = atPoint(marker.color, index) ?? marker.line?.color ?? COLOUR.blue;
  const moved = (shape: number[]): number[] => shape.map((at, which) => pixels((which % 2 ? y : x) + radius * at));
  if (Object.hasOwn(STROKES, symbol)) {
    const d = STROKES[symbol].map((ends) => `M${moved(ends).join(" ")}`).join("");
    return element("path", { d, ...stroke({ color, width: open ? 1 : 2 }) });
  }
  const outline = open ? { color, width: 1.2 } : marker.line;
  const look = { fill: open ? "none" : color, opacity: marker.opacity, ...(outline && stroke(outline)) };
  return Object.hasOwn(OUTLINES, symbol)
    ? element("polygon", { points: moved(OUTLINES[symbol]).join(" "), ...look })
    : element("circle", { cx: x, cy: y, r: radius, ...look });
}

const isDrawn = ([x, y]: Point): boolean => Number.isFinite(x + y);

function pointsOf({ x = [], y = [] }: Trace, panel: Panel): Point[] {
  return Array.from(y, (value, index) => [place(panel.x, x[index]), place(panel.y, value)]);
}

/** A missing point leaves a gap. */
function pathOf(points: Point[]): string {
  const move = (index: number): string => (index > 0 && isDrawn(points[index - 1]) ? "L" : "M");
  return points.map((point, index) => (isDrawn(point) ? move(index) + point.map(pixels).join(" ") : "")).join("");
}

function errorBars(trace: Trace, panel: Panel, index: number, [x, y]: Point, values: Value[]): string {
  const color = trace.type === "bar" ? COLOUR.black : atPoint(trace.marker?.color, index);
  const bars = (["x", "y"] as const).map((side, which) => {
    const half = trace[`error_${side}`]?.array[index];
    if (!half) return "";
    const [low, high] = [-half, half].map((reach) => placeOrStart(panel[side], Number(values[which]) + reach));
    return side === "x" ? segment(low, y, high, y, { color, width: 1 }) : segment(x, low, x, high, { color, width: 1 });
  });
  return bars.join("");
}

function labelAt({ text: labels, textposition, textfont }: Trace, index: number, [x, y]: Point): string {
  const label = atPoint(labels, index);
  if (label === "") return "";
  const position = atPoint(textposition, index) ?? "";
  const anchor = position.includes("right") ? "start" : position.includes("left") ? "end" : "middle";
  const shift = position.includes("top") ? -10 : position.includes("bottom") ? 10 : 0;
  const gap = { start: 4, end: -4, middle: 0 }[anchor];
  return text(plainText(label), x + gap, y + shift, { "text-anchor": anchor, fill: textfont?.color });
}

/** Lines and bands, which are cut off at the panel's edge. A band reaches to the trace before it. */
export function curveMarks(trace: Trace, panel: Panel, before: Trace | undefined): string {
  const points = pointsOf(trace, panel);
  const drawn = points.filter(isDrawn);
  const parts: string[] = [];
  if (trace.fill && trace.fill !== "none" && drawn.length > 0) {
    const floor = drawn.map(([x]): Point => [x, placeOrStart(panel.y, 0)]);
    const other = trace.fill === "toself" ? [] : trace.fill === "tonexty" && before ? pointsOf(before, panel) : floor;
    const d = `${pathOf([...drawn, ...other.filter(isDrawn).reverse()])}Z`;
    parts.push(element("path", { d, fill: trace.fillcolor ?? COLOUR.band }));
  }
  if ((trace.mode ?? "lines").includes("lines") && trace.line?.width !== 0 && drawn.length > 0)
    parts.push(element("path", { d: pathOf(points), fill: "none", ...stroke(trace.line) }));
  return (
    parts.join("") +
    points
      .map((point, index) =>
        isDrawn(point) ? errorBars(trace, panel, index, point, [trace.x?.[index] ?? 0, trace.y?.[index] ?? 0]) : "",
      )
      .join("")
  );
}

/** Markers and their labels, which may overlap the panel's edge. Those beyond it are left out. */
export function pointMarks(trace: Trace, panel: Panel): string {
  const { mode = "" } = trace;
  const isOn = ({ from, to }: Ruler, pixel: number): boolean =>
    Math.abs(2 * pixel - from - to) <= Math.abs(to - from) + 1;
  const marks = pointsOf(trace, panel).map((point, index) => {
    if (!isOn(panel.x, point[0]) || !isOn(panel.y, point[1])) return "";
    const marker = mode.includes("markers") ? markerAt(point, trace.marker, index) : "";
    return marker + (mode.includes("text") ? labelAt(trace, index, point) : "");
  });
  return marks.join("");
}

/** A hatched bar is drawn pale and outlined, which prints as well. */
export function barLook({ color, line, pattern }: Marker = {}, index = 0): Attributes {
  const fill = atPoint(color, index) ?? COLOUR.blue;
  const outline = line ?? (pattern?.shape ? { color: fill, width: 1 } : undefined);
  return { fill, "fill-opacity": pattern?.shape ? 0.4 : undefined, ...(outline && stroke(outline)) };
}

function rectangle([x0, x1]: number[], [y0, y1]: number[], look: Attributes): string {
  const box = { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  return isDrawn([box.width, box.height]) ? element("rect", { ...box, ...look }) : "";
}

export function barMarks(trace: Trace, bars: Bar[], panel: Panel): string {
  const isAcross = trace.orientation === "h";
  const ordered = <Item>(along: Item, across: Item): [Item, Item] => (isAcross ? [along, across] : [across, along]);
  const [along, across] = ordered(panel.x, panel.y);
  const marks = bars.map(({ index, category, from, to, offset, width }) => {
    const middle = across.scale.step(category) + offset;
    const sides = [middle - width / 2, middle + width / 2].map((step) => pixelOf(across, step));
    const ends = [from, to].map((value) => placeOrStart(along, value));
    const tip = ordered(ends[1], pixelOf(across, middle));
    const bar = rectangle(...ordered(ends, sides), barLook(trace.marker, index));
    const label = labelAt({ ...trace, textposition: isAcross ? "middle right" : "top center" }, index, tip);
    return bar && bar + errorBars(trace, panel, index, tip, [to, to]) + label;
  });
  return marks.join("");
}

/** Whether a shape's position is a value on an axis, rather than a share of the panel. */
export function isOnAxis(reference = ""): boolean {
  return !/domain|paper/.test(reference);
}

export function shapeMarks(shape: Shape, panel: Panel): string {
  const [x, y] = (["x", "y"] as const).map((side) =>
    [shape[`${side}0`], shape[`${side}1`]].map((value) => {
      const { from, to } = panel[side];
      return isOnAxis(shape[`${side}ref`]) ? place(panel[side], value) : from + value * (to - from);
    }),
  );
  if (shape.type === "rect") return rectangle(x, y, { fill: shape.fillcolor ?? "none", ...stroke(shape.line) });
  if (![...x, ...y].every(Number.isFinite)) return "";
  const look = { "text-anchor": "end", fill: shape.line?.color };
  const label = plainText(shape.label?.text);
  return (
    segment(x[0], y[0], x[1], y[1], shape.line) +
    (x[0] === x[1] ? text(label, x[1] - 8, y[1] + 4, look, -90) : text(label, x[1] - 4, y[1] - 8, look))
  );
}
