import { extent, isRecord } from "../../collections";
import { escapeLabel } from "../text/escape";
import { SIMULATED } from "../text/words";
import { COLOUR, SERIES_COLOURS } from "./style";

/** Attributes as Plotly's figure reference names them. */
export type PlotlyAttributes = Record<string, unknown>;

/** A plot, as Plotly's figure JSON. `show` draws it, and so does `Plotly.newPlot(element, figure)` in any page. */
export interface Figure {
  data: PlotlyAttributes[];
  layout: PlotlyAttributes;
  config: PlotlyAttributes;
}

/** What every plot accepts. */
export interface FigureOptions {
  /** Replaces the plot's own title. */
  title?: string;
  /** Labels the plot "Simulated data". Plots of an evaluation know this themselves. */
  simulated?: boolean;
}

export interface FigureParts extends FigureOptions {
  subtitle?: string;
  /** In pixels. Default 420. */
  height?: number;
  /** Further layout: axes (see {@link axis}), shapes, annotations. Text in here is not escaped. */
  layout?: PlotlyAttributes;
}

/** An axis in the house style. The title is escaped. */
export function axis(title = "", more: PlotlyAttributes = {}): PlotlyAttributes {
  return {
    title: { text: escapeLabel(title), standoff: 10 },
    automargin: true,
    showline: true,
    linecolor: COLOUR.grey,
    gridcolor: "#ececec",
    zerolinecolor: "#c8c8c8",
    ticks: "outside",
    tickcolor: COLOUR.grey,
    // Plotly's default would write 0.000002 as 2µ, which reads as a unit.
    exponentformat: "power",
    minexponent: 6,
    hoverformat: ".5~r",
    ...more,
  };
}

/** A logarithmic axis, labelled in full at 1, 2 and 5, or at the powers of ten if `values` span many. */
export function logAxis(title: string, values: readonly number[], more: PlotlyAttributes = {}): PlotlyAttributes {
  const [lowest, highest] = extent(values.filter((value) => value > 0)).map(Math.log10);
  const decades = highest - lowest;
  const exponentformat = lowest >= -5 && highest < 7 ? "none" : "power";
  const ticks = decades > 2.5 ? { dtick: Math.ceil(decades / 10) } : decades > 0.8 ? { dtick: "D2" } : {};
  return axis(title, { type: "log", minorloglabels: "complete", exponentformat, ...ticks, ...more });
}

/** An axis of names, in the order given, none skipped while they fit. `007` stays a name. Pass escaped names. */
export function categoryAxis(title: string, names: readonly string[], more: PlotlyAttributes = {}): PlotlyAttributes {
  const everyName = names.length <= 60 ? { dtick: 1 } : {};
  const order = { categoryorder: "array", categoryarray: names };
  return axis(title, { type: "category", showgrid: false, ...order, ...everyName, ...more });
}

/** Traces as a figure in the house style. Title and subtitle are escaped; pass text in traces through `escapeLabel`. */
export function figure(data: PlotlyAttributes[], parts: FigureParts = {}): Figure {
  const { title = "", subtitle, simulated, height = 420, layout } = parts;
  const secondLine = [simulated && `<b>${SIMULATED}</b>`, subtitle && escapeLabel(subtitle)]
    .filter(Boolean)
    .join(" · ");
  return {
    data,
    layout: {
      title: {
        text: escapeLabel(title || " "),
        font: { size: 16 },
        ...(secondLine && { subtitle: { text: secondLine, font: { size: 12, color: "#555555" } } }),
        x: 0,
        xanchor: "left",
        y: 1 - 30 / height,
        yanchor: "bottom",
        pad: { l: 12 },
      },
      height,
      margin: { l: 64, r: 24, t: secondLine ? 72 : title ? 54 : 28, b: 52 },
      font: { family: "system-ui, Segoe UI, Helvetica, Arial, sans-serif", size: 13, color: COLOUR.black },
      colorway: SERIES_COLOURS,
      paper_bgcolor: "white",
      plot_bgcolor: "white",
      // A comma between thousands would be read as a decimal comma by many.
      separators: ".\u202F",
      hovermode: "closest",
      hoverlabel: { namelength: -1 },
      ...layout,
    },
    config: { responsive: true, displaylogo: false },
  };
}

export function isFigure(value: unknown): value is Figure {
  return isRecord(value) && Array.isArray(value.data) && isRecord(value.layout);
}
