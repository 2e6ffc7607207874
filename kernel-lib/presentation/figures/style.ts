import type { Status } from "../../quantification/evaluation";

/** The palette of Okabe and Ito, which readers with any common colour-vision deficiency can tell apart. */
export const COLOUR = {
  blue: "#0072B2",
  orange: "#E69F00",
  green: "#009E73",
  purple: "#CC79A7",
  sky: "#56B4E9",
  vermilion: "#D55E00",
  black: "#222222",
  yellow: "#F0E442",
  grey: "#767676",
  /** The fill of a confidence band. */
  band: "rgba(0, 114, 178, 0.15)",
  /** The fill of an acceptance window. */
  window: "rgba(0, 158, 115, 0.14)",
} as const;

const { blue, orange, green, purple, sky, vermilion, black } = COLOUR;
export const SERIES_COLOURS = [blue, orange, green, purple, sky, vermilion, black];
const SERIES_SYMBOLS = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "star", "x"];
const SERIES_DASHES = ["solid", "dash", "dot", "dashdot", "longdash"];
const SERIES_PATTERNS = ["", "/", ".", "x"];

export interface SeriesStyle {
  colour: string;
  symbol: string;
  dash: string;
  /** The hatching of a bar, once the colours have run out. */
  pattern: string;
}

/** The look of a figure's first (0), second (1) … series. Series differ in shape as well as in colour. */
export function seriesStyle(index: number): SeriesStyle {
  return {
    colour: SERIES_COLOURS[index % SERIES_COLOURS.length],
    symbol: SERIES_SYMBOLS[index % SERIES_SYMBOLS.length],
    dash: SERIES_DASHES[index % SERIES_DASHES.length],
    pattern: SERIES_PATTERNS[Math.floor(index / SERIES_COLOURS.length) % SERIES_PATTERNS.length],
  };
}

/** The marker of a point that was checked. */
export const STATUS_MARKERS: Record<Status, { color: string; symbol: string; size: number }> = {
  pass: { color: blue, symbol: "circle", size: 7 },
  warning: { color: orange, symbol: "triangle-up", size: 11 },
  fail: { color: vermilion, symbol: "x", size: 11 },
  "not-evaluated": { color: COLOUR.grey, symbol: "circle-open", size: 8 },
};
