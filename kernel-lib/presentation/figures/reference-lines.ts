import { extent } from "../../collections";
import { escapeLabel } from "../text/escape";
import type { PlotlyAttributes } from "./figure";
import { COLOUR } from "./style";

/** A line across a plot, such as a limit: horizontal at `y`, or vertical at `x`. */
export interface ReferenceLine {
  x?: number;
  y?: number;
  label?: string;
}

export interface LineStyle {
  colour?: string;
  dash?: string;
  /** The y axis of the panel: `y` or `y2`. */
  panel?: string;
}

/** The line as a shape for `layout.shapes`. The axis stretches to include it. */
export function referenceLine({ x, y, label }: ReferenceLine, style: LineStyle = {}): PlotlyAttributes {
  const { colour = COLOUR.black, dash = "dash", panel = "y" } = style;
  const place =
    y === undefined
      ? { xref: "x", x0: x, x1: x, yref: `${panel} domain`, y0: 0, y1: 1 }
      : { xref: "x domain", x0: 0, x1: 1, yref: panel, y0: y, y1: y };
  const anchor = y === undefined ? { xanchor: "right", yanchor: "bottom", textangle: -90 } : { yanchor: "bottom" };
  const text = { text: escapeLabel(label ?? ""), textposition: "end", font: { size: 12, color: colour }, ...anchor };
  return { type: "line", ...place, line: { color: colour, width: 1.2, dash }, ...(label && { label: text }) };
}

/** Vertical lines across rows of bars or points. A single one is labelled above the plot, where it covers nothing. */
export function linesAcrossRows(lines: readonly { value: number; label?: string }[]): PlotlyAttributes[] {
  const shapes = lines.map(({ value, label }) => referenceLine({ x: value, label }));
  if (shapes.length !== 1 || !shapes[0].label) return shapes;
  return [{ ...shapes[0], yref: "paper", label: { ...shapes[0].label, xanchor: "center", textangle: 0, padding: 1 } }];
}

/** Axis attributes that keep lines at these places, and their labels, clear of the plot's edge. */
export function roomFor(
  places: readonly (number | undefined)[],
  values: readonly (number | null)[],
  log = false,
): PlotlyAttributes {
  const isDrawn = (value: number | null | undefined): value is number => value != null && (!log || value > 0);
  const lines = places.filter(isDrawn);
  if (lines.length === 0) return {};
  const [least, greatest] = extent([...lines, ...values.filter(isDrawn)]);
  // On a logarithmic axis Plotly's `include` replaces the range instead of widening it.
  if (log)
    return lines.includes(least) || lines.includes(greatest)
      ? { range: [least / 2, greatest * 2].map(Math.log10) }
      : {};
  const margin = 0.08 * (greatest - least);
  return {
    autorangeoptions: { include: lines.flatMap((place) => [place === 0 ? 0 : place - margin / 2, place + margin]) },
  };
}
