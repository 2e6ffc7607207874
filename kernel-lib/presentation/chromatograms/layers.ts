/** The parts that every chromatogram is drawn from. Axes are in minutes. */
import type { TracePeak } from "../../chromatography/detect-peaks";
import type { Noise } from "../../chromatography/noise";
import { baselineOf, netSignal, outlinesUnderRiders } from "../../chromatography/peak-shape";
import type { Signal } from "../../chromatography/run";
import { between, indexOfExtreme, spanOf, valueAt, withoutDrift } from "../../chromatography/signal";
import type { PlotlyAttributes } from "../figures/figure";
import { COLOUR } from "../figures/style";
import { escapeLabel } from "../text/escape";
import { formatNumber } from "../text/numbers";

/** A line has no more points than a wide screen can tell apart, however long the run. */
export const MOST_POINTS = 4000;

/** Keeps the lowest and the highest point of each stretch, so that no peak and no spike is lost from the picture. */
export function thinned(signal: Signal, mostPoints: number): Signal {
  const { time, intensity } = signal;
  if (time.length <= mostPoints) return signal;
  const size = Math.ceil((2 * time.length) / (mostPoints - 2));
  const kept = new Set([0]);
  for (let first = 0; first < time.length; first += size) {
    const last = Math.min(first + size, time.length) - 1;
    const extremes = [indexOfExtreme(intensity, first, last), indexOfExtreme(intensity, first, last, -1)];
    for (const point of extremes.sort((a, b) => a - b)) kept.add(point);
  }
  const points = [...kept.add(time.length - 1)];
  return { time: points.map((point) => time[point]), intensity: points.map((point) => intensity[point]) };
}

const minutes = (seconds: number | null): number | null =>
  seconds === null ? null : Number((seconds / 60).toFixed(4));
const rounded = (value: number | null): number | null => (value === null ? null : Number(value.toPrecision(6)));

/** Several pieces as one Plotly line, broken between them. */
function line(pieces: Signal[], more: PlotlyAttributes): PlotlyAttributes {
  const joined = (key: keyof Signal): (number | null)[] =>
    pieces.flatMap((piece) => [...piece[key], null]).slice(0, -1);
  return {
    type: "scatter",
    mode: "lines",
    x: joined("time").map(minutes),
    y: joined("intensity").map(rounded),
    ...more,
  };
}

export function signalLayer(
  pieces: Signal[],
  name: string,
  colour: string,
  mostPoints = MOST_POINTS,
): PlotlyAttributes {
  const shown = pieces.map((piece) => thinned(piece, Math.max(8, mostPoints / pieces.length)));
  return line(shown, { name: escapeLabel(name), line: { color: colour, width: 1.3 } });
}

/** Two points for a straight baseline, and enough for the curve under a skimmed peak. */
function floorOf(peak: TracePeak): Signal {
  const steps = peak.asymptote === undefined ? 1 : 12;
  const time = Array.from({ length: steps + 1 }, (_, step) => peak.start + ((peak.end - peak.start) * step) / steps);
  return { time, intensity: time.map(baselineOf(peak)) };
}

/** The integrated area, closed by the baseline and by the perpendiculars at its limits. */
export function peakLayers(signal: Signal, peaks: TracePeak[]): PlotlyAttributes[] {
  const outline = (peak: TracePeak): Signal => {
    const net = thinned(netSignal(signal, peak), Math.max(12, MOST_POINTS / peaks.length));
    const top = net.intensity.map((value, point) => value + baselineOf(peak)(net.time[point]));
    const floor = floorOf(peak);
    return { time: [...net.time, ...floor.time.reverse()], intensity: [...top, ...floor.intensity.reverse()] };
  };
  const baseline = (peak: TracePeak): Signal => {
    const [floor, [first, last]] = [floorOf(peak), [peak.start, peak.end].map((limit) => valueAt(signal, limit))];
    // Under its riders a peak runs on, so no perpendicular stands at its own end.
    const tail = peak.underRiders?.at(-1)?.shared;
    const [end, foot] = tail ? [[tail.end], [tail.baselineEnd]] : [[], []];
    const top = tail ? outlinesUnderRiders(signal, peak).at(-1)!.intensity.at(-3)! : last;
    return {
      time: [peak.start, ...floor.time, ...end, tail?.end ?? peak.end],
      intensity: [first, ...floor.intensity, ...foot, top],
    };
  };
  const outlines = (peak: TracePeak): Signal[] => [outline(peak), ...outlinesUnderRiders(signal, peak)];
  const area = (own: TracePeak[], name: string, fillcolor: string): PlotlyAttributes[] =>
    own.length > 0
      ? [line(own.flatMap(outlines), { name, fill: "toself", fillcolor, line: { width: 0 }, hoverinfo: "skip" })]
      : [];
  if (peaks.length === 0) return [];
  return [
    ...area(
      peaks.filter((peak) => !peak.manual),
      "Integrated area",
      "rgba(0, 114, 178, 0.2)",
    ),
    ...area(
      peaks.filter((peak) => peak.manual),
      "Integrated by hand",
      "rgba(204, 121, 167, 0.4)",
    ),
    line(peaks.map(baseline), { name: "Baseline", line: { color: COLOUR.vermilion, width: 1.5 }, hoverinfo: "skip" }),
    {
      type: "scatter",
      mode: "markers",
      name: "Apex",
      x: peaks.map((peak) => minutes(peak.apex)),
      y: peaks.map((peak) => rounded(valueAt(signal, peak.apex))),
      text: peaks.map((peak) => `${(peak.apex / 60).toFixed(3)} min<br>${describePeak(peak)}`),
      hoverinfo: "text",
      marker: { color: COLOUR.black, size: 5, symbol: "triangle-down" },
      showlegend: false,
    },
  ];
}

export function describePeak({ area, sn }: TracePeak): string {
  return `area ${formatNumber(area, 4)}${sn === undefined ? "" : `, S/N ${formatNumber(sn, 3)}`}`;
}

/** The band that holds the noise: as long as the window, and as high as the peak-to-peak value. */
export function noiseLayer(signal: Signal, { from, to }: Noise): PlotlyAttributes {
  const points = between(signal, from, to);
  const residuals = withoutDrift(points);
  const lowest = residuals[indexOfExtreme(residuals, 0, residuals.length - 1, -1)];
  const [first, last] = [0, residuals.length - 1].map((point) => points.intensity[point] - residuals[point] + lowest);
  const [start, end, span] = [points.time[0], points.time[points.time.length - 1], spanOf(residuals)];
  const band = { time: [start, end, end, start, start], intensity: [first, last, last + span, first + span, first] };
  const look = { fill: "toself", fillcolor: COLOUR.window, line: { color: COLOUR.green, width: 1.5 } };
  // Beside a tall peak the band is as thin as the signal's line, so ticks mark its ends.
  const ends = { mode: "lines+markers", marker: { symbol: "line-ns-open", size: 12, color: COLOUR.green } };
  return line([band], { name: "Noise window", hoverinfo: "skip", ...look, ...ends });
}

/** Lists each name once in the legend, and lets it switch all layers of that name. */
export function withSharedLegend(layers: PlotlyAttributes[]): PlotlyAttributes[] {
  return layers.map((layer, index) => ({
    showlegend: layers.findIndex((other) => other.name === layer.name) === index,
    legendgroup: layer.name,
    ...layer,
  }));
}

export const LEGEND_BELOW = {
  orientation: "h",
  x: 0,
  y: 0,
  yref: "container",
  yanchor: "bottom",
  traceorder: "normal",
};
