/** The stretch of each ion's trace around its peak, in few and small numbers. */
import { baselineOf, outlinesUnderRiders } from "../../chromatography/peak-shape";
import { between } from "../../chromatography/signal";
import type { IonIntegration } from "../../chromatography/target";
import { extent, groupBy } from "../../collections";
import { describePeak, thinned } from "../chromatograms/layers";
import { count } from "../text/numbers";
import type { ReviewTrace, ReviewTraces } from "./format";

const MOST_POINTS = 300;
/** The room on either side into which a limit can be dragged, as a share of the peak's or the window's width. */
const MARGIN = 0.4;

const minutes = (seconds: number): number => Number((seconds / 60).toFixed(4));

function captionOf({ mz, kind, peaks, saturated, doubt }: IonIntegration): string {
  const finding = !peaks[0] ? "not found" : kind === "total" ? count(peaks.length, "isomer") : describePeak(peaks[0]);
  const marks = [peaks[0]?.manual && "by hand", saturated && "saturated", doubt && "in doubt"];
  return [`m/z ${Number(mz.toFixed(4))}: ${finding}`, ...marks].filter(Boolean).join(", ");
}

function traceOf(ion: IonIntegration, start: number, end: number): ReviewTrace {
  const { time, intensity } = thinned(between(ion.trace, start, end), MOST_POINTS);
  const [from, to] = [ion.peaks[0]?.start ?? ion.from, ion.peaks.at(-1)?.end ?? ion.to];
  const [low, high] = extent(Array.from(intensity));
  // A neighbour that would dwarf the peak is cut off.
  const top = extent(Array.from(between(ion.trace, from, to).intensity))[1];
  const span = Math.min(high - low, top > low ? 2 * (top - low) : Infinity) || 1;
  const height = (value: number): number => Math.min(Math.round((1000 * (value - low)) / span), 2000);
  const ticks = Array.from(time, (seconds) => Math.round(100 * seconds));
  return {
    caption: captionOf(ion),
    mz: ion.mz,
    kind: ion.kind,
    steps: ticks.map((tick, index) => tick - (ticks[index - 1] ?? 0)),
    heights: Array.from(intensity, height),
    low: Number(low.toPrecision(4)),
    span: Number(span.toPrecision(4)),
    limits: [minutes(from), minutes(to)],
    peaks: ion.peaks.map((peak) => {
      const parts = peak.asymptote === undefined ? 1 : 8;
      const times = Array.from(
        { length: parts + 1 },
        (_, part) => peak.start + ((peak.end - peak.start) * part) / parts,
      );
      const tails = outlinesUnderRiders(ion.trace, peak).map((outline) =>
        outline.time.map((at, point): [number, number] => [minutes(at), height(outline.intensity[point])]),
      );
      const floor = times.map((at): [number, number] => [minutes(at), height(baselineOf(peak)(at))]);
      return { floor, ...(tails.length > 0 && { tails }), manual: peak.manual };
    }),
  };
}

export function reviewTraces(ions: readonly IonIntegration[]): ReviewTraces {
  return [...groupBy(ions, ({ compound }) => compound)].map(([compound, own]) => {
    const [start, end] = extent(
      own.flatMap(({ from, to, peaks }) => [
        from,
        to,
        ...peaks.flatMap((one) => [one.start, one.underRiders?.at(-1)?.shared.end ?? one.end]),
      ]),
    );
    const margin = (own[0].kind === "peak" ? MARGIN : MARGIN / 4) * (end - start);
    return [compound, own.map((ion) => traceOf(ion, start - margin, end + margin))];
  });
}
