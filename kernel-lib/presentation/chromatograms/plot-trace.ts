import { checkPositive, checkSignal } from "../../chromatography/arguments";
import type { TracePeak } from "../../chromatography/detect-peaks";
import type { Signal, Trace } from "../../chromatography/run";
import { between, recordedStretches } from "../../chromatography/signal";
import { InputError } from "../../input-error";
import { axis, type Figure, figure, type FigureOptions } from "../figures/figure";
import { seriesStyle } from "../figures/style";
import { LEGEND_BELOW, MOST_POINTS, noiseLayer, peakLayers, signalLayer } from "./layers";

export interface PlotTraceOptions extends FigureOptions {
  /** Peaks of the first trace, drawn with baseline and area. A single peak also shows its noise window. */
  peaks?: TracePeak | TracePeak[];
  /** The part of the run to draw, in seconds. Default: all. A long run is thinned, so narrow it to see every point. */
  start?: number;
  end?: number;
}

type Drawable = Signal & Partial<Trace>;

/** One trace, or several on the same axes, against time in minutes. */
export function plotTrace(traces: Drawable | Drawable[], options: PlotTraceOptions = {}): Figure {
  const all = [traces].flat();
  (all.length > 0 ? all : [undefined!]).forEach(checkSignal);
  const { start = -Infinity, end = Infinity } = options;
  if (options.end !== undefined) checkPositive(end, "end");
  const parts = all.map((trace) => between(trace, start, end));
  if (parts.every((part) => part.time.length === 0)) {
    const problem = `The trace has no points from ${start} to ${end} s.`;
    throw new InputError({ problem, remedy: "Give start and end in seconds (minutes × 60)." });
  }

  const peaks = [options.peaks ?? []].flat().filter((peak) => peak.end > start && peak.start < end);
  const noise = peaks.length === 1 ? peaks[0].noise : undefined;
  const pointsEach = Math.max(200, Math.min(MOST_POINTS, (5 * MOST_POINTS) / all.length));
  const layers = [
    ...parts.map((part, index) =>
      signalLayer(recordedStretches(part), all[index].name ?? "Signal", seriesStyle(index).colour, pointsEach),
    ),
    ...peakLayers(all[0], peaks),
    ...(noise ? [noiseLayer(all[0], noise)] : []),
  ];
  const isPart = Number.isFinite(start) && Number.isFinite(end);
  return figure(layers, {
    title: options.title ?? (all.length === 1 ? (all[0].name ?? "Chromatogram") : "Chromatograms"),
    simulated: options.simulated ?? all.some((trace) => trace.simulated),
    layout: {
      xaxis: axis("Retention time (min)", isPart ? { range: [start / 60, end / 60] } : {}),
      yaxis: axis("Intensity"),
      showlegend: layers.length > 1,
      ...(all.length <= 6 && { legend: LEGEND_BELOW }),
    },
  });
}
