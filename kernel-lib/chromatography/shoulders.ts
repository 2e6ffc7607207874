/** A shoulder is a second compound under a peak, too close to have a maximum of its own. */
import type { TracePeak } from "./detect-peaks";
import { scatterAround } from "./maxima";
import { netSignal } from "./peak-shape";
import type { Signal } from "./run";
import { indexFrom, indexOfExtreme, smooth, valueAt } from "./signal";

export interface Shoulder {
  /** Its middle, in seconds. */
  at: number;
  /** Where the signal sags most between it and the apex. */
  split: number;
  /** The signal above the baseline at its middle. */
  level: number;
}

/** A flank must bulge by this share of the height, which a compound of about a tenth of the peak does. */
const SMALLEST_BULGE = 0.01;

/** The flanks of a single peak sag below any chord drawn along them. A shoulder is a place where one bulges again. */
export function shouldersOf(signal: Signal, peak: TracePeak, usualWidth: number): Shoulder[] {
  const raw = netSignal(signal, peak);
  const net = { time: raw.time, intensity: smooth(raw.intensity, Math.max(0.5, peak.points / 24)) };
  const reach = Math.min(peak.width, 1.5 * usualWidth) / 3;
  const bulges = net.time.map((moment, point) => {
    if (moment - reach < peak.start || moment + reach > peak.end) return 0;
    return net.intensity[point] - (valueAt(net, moment - reach) + valueAt(net, moment + reach)) / 2;
  });
  const top = indexOfExtreme(net.intensity);
  const scatter = scatterAround(signal.intensity, indexFrom(signal.time, peak.apex), peak.points / 4);
  const least = Math.max(SMALLEST_BULGE * peak.height, peak.noise?.peakToPeak ?? Infinity);

  return [-1, 1].flatMap((step) => {
    let sagging = top;
    while (bulges[sagging] > 0) sagging += step;
    const [first, last] = step > 0 ? [sagging, bulges.length - 1] : [0, sagging];
    const middle = indexOfExtreme(bulges, first, last);
    // The scatter of counting ions goes with the root of the signal.
    const ownScatter = scatter * Math.sqrt(Math.max(0, net.intensity[middle]) / peak.height);
    if (!(bulges[middle] > Math.max(least, 3 * ownScatter))) return [];
    const split = indexOfExtreme(bulges, Math.min(top, middle), Math.max(top, middle), -1);
    return [{ at: net.time[middle], split: net.time[split], level: net.intensity[middle] }];
  });
}
