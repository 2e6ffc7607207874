/** Which peak belongs to which target. Times are in seconds. */
import type { TracePeak } from "./detect-peaks";
import { medianOf, sumOf } from "./signal";

/** How far the whole run may have shifted against the targets table. */
const LARGEST_SHIFT = 30;

/**
 * The shift that brings the most standards close to a peak. Judging them together keeps two labelled isomers that
 * elute side by side from being taken for each other. Of two shifts that fit equally well the smaller wins.
 */
export function commonShift(standards: { at: number; peaks: TracePeak[] }[], width: number): number {
  const offsets = standards.map(({ at, peaks }) => {
    const near = peaks.filter((peak) => Math.abs(peak.apex - at) <= LARGEST_SHIFT);
    return prominentOf(near).map((peak) => peak.apex - at);
  });
  const closeness = (distance: number): number => Math.exp(-0.5 * (distance / width) ** 2);
  const score = (shift: number): number =>
    sumOf(offsets.map((own) => Math.max(0, ...own.map((offset) => closeness(offset - shift))))) -
    (0.5 * Math.abs(shift)) / LARGEST_SHIFT;
  const best = offsets.flat().reduce((leader, shift) => (score(shift) > score(leader) ? shift : leader), 0);
  return medianOf(offsets.flat().filter((offset) => Math.abs(offset - best) <= width)) || 0;
}

/** A spiked standard is never a mere bump beside a far taller peak of its own mass. */
export function prominentOf(peaks: TracePeak[]): TracePeak[] {
  const tallest = Math.max(...peaks.map((peak) => peak.height));
  return peaks.filter((peak) => peak.height >= tallest / 20);
}

/**
 * Pairs the targets of one trace with its peaks, both in order of elution, so that the summed misfit is least. A target
 * left without a peak counts as 1, and a worse fit is none. No peak is used twice.
 */
export function pairInOrder<Target>(
  targets: Target[],
  peaks: TracePeak[],
  misfit: (target: Target, peak: TracePeak) => number,
): (TracePeak | undefined)[] {
  interface Pairing {
    cost: number;
    chosen: (TracePeak | undefined)[];
  }
  let withPeaks: Pairing[] = Array.from({ length: peaks.length + 1 }, () => ({ cost: 0, chosen: [] }));
  for (const target of targets) {
    const earlier = withPeaks;
    withPeaks = [];
    for (let count = 0; count <= peaks.length; count++) {
      const options = [{ cost: earlier[count].cost + 1, chosen: [...earlier[count].chosen, undefined] }];
      if (count > 0) {
        const own = misfit(target, peaks[count - 1]);
        const { cost, chosen } = earlier[count - 1];
        if (own <= 1) options.unshift({ cost: cost + own, chosen: [...chosen, peaks[count - 1]] });
        options.push(withPeaks[count - 1]);
      }
      withPeaks.push(options.reduce((best, option) => (option.cost < best.cost ? option : best)));
    }
  }
  return withPeaks[peaks.length].chosen;
}
