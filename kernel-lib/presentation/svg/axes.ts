/** The labels of an axis, and the room that they need. */
import { extent } from "../../collections";
import { COLOUR } from "../figures/style";
import type { Axis } from "./attributes";
import { LINE_HEIGHT, plainText, segment, text, textWidth } from "./elements";
import { type Panel, pixelOf } from "./marks";
import type { Scale } from "./scale";

export interface Labels {
  ticks: ReturnType<Scale["ticks"]>;
  title: string;
  /** Names that do not fit side by side. */
  isSlanted: boolean;
  /** How far the labels and the title reach out from the panel, in pixels. */
  depth: number;
}

const GAP = 7;
const LONGEST_LABEL = 44;
const LINE = { color: COLOUR.grey, width: 1 };
const GRID = { color: "#e6e6e6", width: 1 };

/** @param length of the axis, in pixels */
export function labelsOf(side: "x" | "y", axis: Axis, scale: Scale, length: number): Labels {
  const all = scale.ticks(Math.floor(length / (side === "x" ? 48 : 26)));
  const every = scale.isNamed ? Math.ceil((all.length * (LINE_HEIGHT - 3)) / length) : 1;
  const ticks = all
    .filter((_, index) => index % every === 0)
    .map(({ step, label }) => ({
      step,
      label: label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label,
    }));
  const widest = extent([0, ...ticks.map(({ label }) => textWidth(label))])[1];
  const isSlanted = side === "x" && (widest + 4) * ticks.length > length;
  const reach = side === "y" ? widest : isSlanted ? 0.87 * widest + 6 : LINE_HEIGHT;
  const title = plainText(axis.title?.text);
  return { ticks, title, isSlanted, depth: GAP + reach + (title ? LINE_HEIGHT + 4 : 2) };
}

export function gridMarks(side: "x" | "y", { ticks }: Labels, { x, y }: Panel): string {
  const lines = ticks.map(({ step }) => {
    const at = pixelOf(side === "x" ? x : y, step);
    return side === "x" ? segment(at, y.from, at, y.to, GRID) : segment(x.from, at, x.to, at, GRID);
  });
  return lines.join("");
}

export function bottomAxis({ ticks, title, isSlanted, depth }: Labels, { x, y }: Panel): string {
  const marks = ticks.map(({ step, label }) => {
    const at = pixelOf(x, step);
    const words = isSlanted
      ? text(label, at, y.from + GAP, { "text-anchor": "end" }, -60)
      : text(label, at, y.from + GAP + 5, { "text-anchor": "middle" });
    return segment(at, y.from, at, y.from + 4, LINE) + words;
  });
  const caption = text(title, (x.from + x.to) / 2, y.from + depth - 9, { "text-anchor": "middle" });
  return segment(x.from, y.from, x.to, y.from, LINE) + marks.join("") + caption;
}

export function leftAxis({ ticks, title, depth }: Labels, { x, y }: Panel): string {
  const marks = ticks.map(({ step, label }) => {
    const at = pixelOf(y, step);
    return segment(x.from - 4, at, x.from, at, LINE) + text(label, x.from - GAP, at, { "text-anchor": "end" });
  });
  const caption = text(title, x.from - depth + 7, (y.from + y.to) / 2, { "text-anchor": "middle" }, -90);
  return segment(x.from, y.from, x.from, y.to, LINE) + marks.join("") + caption;
}
