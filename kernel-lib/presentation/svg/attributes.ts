/** As much of Plotly's figure JSON as is drawn without Plotly. */

export type Value = number | string | null;

/** One value for all points, or one for each. */
export type EachPoint<Item> = Item | Item[];

export function atPoint<Item>(value: EachPoint<Item> | undefined, index: number): Item | undefined {
  return Array.isArray(value) ? value[index] : value;
}

export interface Line {
  color?: string;
  width?: number;
  dash?: string;
}

export interface Marker {
  color?: EachPoint<string>;
  symbol?: EachPoint<string>;
  size?: EachPoint<number>;
  opacity?: number;
  line?: Line;
  pattern?: { shape?: string };
}

export interface Trace {
  type?: string;
  mode?: string;
  name?: string;
  showlegend?: boolean;
  x?: Value[];
  y?: Value[];
  xaxis?: string;
  yaxis?: string;
  marker?: Marker;
  line?: Line;
  fill?: string;
  fillcolor?: string;
  error_x?: { array: (number | null)[] };
  error_y?: { array: (number | null)[] };
  text?: EachPoint<string>;
  textposition?: EachPoint<string>;
  textfont?: { color?: string };
  orientation?: "h" | "v";
  base?: EachPoint<number>;
  width?: number;
}

export interface Shape {
  type: string;
  name?: string;
  showlegend?: boolean;
  layer?: string;
  xref?: string;
  yref?: string;
  x0: number;
  x1: number;
  y0: number;
  y1: number;
  line?: Line;
  fillcolor?: string;
  label?: { text: string };
}

export interface Axis {
  title?: { text?: string };
  type?: string;
  domain?: number[];
  /** The axis beside which this one is labelled. */
  anchor?: string;
  /** On a logarithmic axis, the logarithms. */
  range?: number[];
  rangemode?: string;
  autorange?: string | boolean;
  autorangeoptions?: { include?: number | number[] };
  categoryarray?: string[];
  tickvals?: number[];
  ticktext?: string[];
  dtick?: number | string;
  showgrid?: boolean;
}

export interface Layout {
  title?: { text?: string; subtitle?: { text?: string } };
  height?: number;
  showlegend?: boolean;
  barmode?: string;
  shapes?: Shape[];
  /** Captions, placed in shares of the plot. */
  annotations?: { text: string; x: number; y: number }[];
  [axis: `${"x" | "y"}axis${string}`]: Axis | undefined;
}
