/** How sure the finding of a target is. A doubt is a clause, and puts a warning on every result that rests on it. */
import type { TracePeak } from "./detect-peaks";
import { unlikeCalibration } from "./likeness";
import { lossBetween, minutes } from "./lost-signal";
import type { Located } from "./peak-fit";
import { scatterAround, SD_PER_PEAK_TO_PEAK } from "./maxima";
import { beyondWindow, ionsAgainst, misfit } from "./peak-fit";
import { baselineOf } from "./peak-shape";
import type { Signal } from "./run";
import { between, indexFrom, quantileOf, valueAt } from "./signal";
import { areaOf, withLimits } from "./tails";

/** Above this spread, in percent, an integration is in doubt. */
const MOST_SPREAD = 25;
/** The body of a peak lies within this many half-height widths of its apex. */
const BODY = 1.5;
/** A signal is clear from this S/N on, which leaves a peak at the limit of detection undisputed. */
export const CLEAR_SN = 5;
/** A peak is plain to the eye at this many times the scatter from point to point, taken over about 100 points. */
const [MASKED_SN, SCATTER_POINTS] = [3.5, 33];
/** A rival has this share of the peak's height, and a misfit that is worse by no more than this. */
const [RIVAL_SHARE, RIVAL_MARGIN] = [0.5, 0.25];

const distance = (seconds: number): string => `${Math.abs(seconds).toFixed(0)} s ${seconds > 0 ? "after" : "before"}`;

/**
 * By how many percent another sound integration could differ: the baseline by a tenth of the noise, each limit that
 * stands on signal by half a width, and the curve under a skimmed peak by a fifth. What lies far in front of the apex,
 * and a pedestal that shows on both sides, may be no part of the peak at all. It is an estimate of ours.
 */
export function spreadOf(signal: Signal, peak: TracePeak): number {
  const { start, end, width, area, noise, asymptote } = peak;
  const baseline = baselineOf(peak);
  const levelAt = (time: number): number => Math.max(0, valueAt(signal, time) - baseline(time));
  const atLimits = (peak.areaUnderRiders ? [start] : [start, end]).map((limit) => (levelAt(limit) * width) / 2);
  const skim = asymptote === undefined ? 0 : baseline(peak.apex) - asymptote;
  const [front, rear] = [Math.max(start, peak.apex - BODY * width), Math.min(end, peak.apex + BODY * width)];
  const inFront = front > start ? areaOf(signal, withLimits(peak, start, front)) : 0;
  const foreign = Math.max(0, inFront) + Math.min(levelAt(front), levelAt(rear)) * (rear - front);
  const ofNoise = ((noise?.peakToPeak ?? 0) / 10) * (end - start);
  return (100 * Math.hypot(ofNoise, ...atLimits, 0.4 * skim * width, foreign)) / area;
}

/** @param all every target of the run, whose peaks are not free */
export function doubtsAbout(target: Located, all: Located[], usualWidth: number): string[] {
  const { plan, at, window } = target;
  const { survey, detected } = plan.ions[0];
  const taken = all.flatMap((other) => (other.plan.ions[0].survey === survey && other.peak) || []);
  const isFree = ({ apex }: TracePeak): boolean => !taken.some(({ start, end }) => start <= apex && apex <= end);
  const free = detected(at - 2 * window, at + 2 * window).filter(isFree);
  const doubts = target.peak
    ? [...ofPeak(target, target.peak, free, usualWidth), unlikeCalibration(target, target.peak, all)]
    : [lossBetween(survey.signal, at - window, at + window, BODY * usualWidth) ?? ofAbsence(target, free, taken)];
  const { suspectedShift: shift } = target;
  const shifted = shift && `the run may have shifted by ${shift.toFixed(0)} s, and no standard shows whether it has`;
  return [...doubts, shifted].filter((doubt) => typeof doubt === "string");
}

function ofPeak(
  target: Located,
  peak: TracePeak,
  free: TracePeak[],
  usualWidth: number,
): (string | false | undefined)[] {
  const { plan, at } = target;
  const { signal } = plan.ions[0].survey;
  const tolerated = peak.apex > at ? (plan.learnt?.delay ?? 0) : 0;
  const own = Math.min(1, misfit(target, peak, usualWidth));
  const rival = free.find(
    (other) =>
      other.height >= RIVAL_SHARE * peak.height &&
      beyondWindow(target, other) === 0 &&
      misfit(target, other, usualWidth) <= own + RIVAL_MARGIN,
  );
  const spread = spreadOf(signal, peak);
  const room = Math.min(peak.apex - signal.time[0], signal.time[signal.time.length - 1] - peak.apex);
  return [
    beyondWindow(target, peak) > tolerated && `its peak comes ${distance(peak.apex - at)} the expected time`,
    rival && `another peak at ${minutes(rival.apex)} fits about as well`,
    room < BODY * peak.width && "the recording of its ion begins or ends within the peak",
    lossBetween(
      signal,
      peak.start - peak.width / 2,
      Math.min(peak.end + peak.width / 2, peak.apex + 3 * peak.width),
      peak.width / 2,
    ),
    target.isEstimate
      ? target.remark
      : spread > MOST_SPREAD && `other limits or another baseline could change its area by ${spread.toFixed(0)} %`,
  ];
}

function ofAbsence(target: Located, free: TracePeak[], taken: TracePeak[]): string | undefined {
  const { plan, at, window } = target;
  const [nearest] = free
    .filter((peak) => (peak.sn ?? Infinity) >= CLEAR_SN && ionsAgainst(plan, peak) < 1)
    .filter((peak) => Math.abs(peak.apex - at) <= 2 * window + (peak.apex > at ? peak.width / 2 : 0))
    .sort((a, b) => Math.abs(a.apex - at) - Math.abs(b.apex - at));
  if (nearest) {
    const place = `${minutes(nearest.apex)}, ${distance(nearest.apex - at)} the expected time`;
    return `it was not found, but a peak of its ion stands at ${place}`;
  }

  const { signal, signals, noiseAt } = plan.ions[0].survey;
  if (signal.time[0] > at - window / 2 || signal.time[signal.time.length - 1] < at + window / 2) {
    return "it was not found, but the recording of its ion begins or ends at its place";
  }
  const isTaken = (moment: number): boolean => taken.some(({ start, end }) => start <= moment && moment <= end);
  const scatter = SD_PER_PEAK_TO_PEAK * scatterAround(signal.intensity, indexFrom(signal.time, at), SCATTER_POINTS);
  const masked = signals.find(
    ({ apex, height }) =>
      Math.abs(apex - at) <= window && !isTaken(apex) && scatter > 0 && height >= MASKED_SN * scatter,
  );
  if (masked && !free.some(({ apex }) => apex === masked.apex)) {
    return `it was not found: the peak at ${minutes(masked.apex)} is below S/N 3, but only because the baseline is uneven`;
  }

  // Whatever the search for peaks made of it, the signal itself is looked at. One high point is a spike.
  const clear = CLEAR_SN * noiseAt(at);
  if (target.hiddenBelow! > clear) return "it was not found, but could lie under another peak";
  const sides = [between(signal, at - 6 * window, at), between(signal, at, at + 6 * window)];
  const floor = Math.min(...sides.map(({ intensity }) => quantileOf(intensity, 0.25)));
  const { time, intensity } = between(signal, at - window / 2, at + window / 2);
  const high = time.filter((moment, point) => intensity[point] - floor > clear && !isTaken(moment));
  return high.length >= 2 ? "it was not found, but the signal at its place stands clear of the baseline" : undefined;
}
