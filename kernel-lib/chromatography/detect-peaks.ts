import { InputError } from "../input-error";
import { requireChoice, requireOptions } from "../statistics/arguments";
import { checkPositive, checkRange, checkSignal } from "./arguments";
import { onBackground } from "./background";
import { withMatrixBaselines } from "./matrix-baseline";
import { noiseProfile, SD_PER_PEAK_TO_PEAK, typicalWidth } from "./maxima";
import { type Noise, noiseBeside } from "./noise";
import { findPeakLimits } from "./peak-limits";
import { measureShape, type PeakShape } from "./peak-shape";
import { labelOf, type PeakLimits, type Signal } from "./run";
import { measureSeparation, type Separation } from "./separation";
import { indexFrom, indexOfExtreme, recordedStretches, samplingInterval, valueAt } from "./signal";
import { withRidersSkimmed, withTailCut } from "./tails";

/** An integrated peak. Times are in seconds. */
export interface TracePeak extends PeakShape, Separation {
  /** Absent if the trace has no signal-free stretch. */
  noise?: Noise;
  /** Height over peak-to-peak noise. */
  sn?: number;
  /** Limits or baseline were given rather than found. */
  manual?: boolean;
  /** Its trace is simulated. */
  simulated?: boolean;
}

export interface DetectPeaksOptions {
  /** The usual half-height width in seconds. Default: that of the trace's most prominent peaks. */
  width?: number;
  /** Smaller peaks are left out. Default 3. Nothing below about 1 is ever found. */
  minimumSn?: number;
  /**
   * `averaged`, the default, runs through the middle of the noise beside the peak, or in matrix through the lower
   * trough at its feet. `valley` joins the signal itself at each limit, as some vendors' integrators do; a
   * limit lies in a trough of the noise, so weak peaks come out larger.
   */
  baseline?: "averaged" | "valley";
}

/** The peaks of one uninterrupted stretch of a trace, before noise and separation are measured. */
export interface Survey {
  signal: Signal;
  /** The usual half-height width in seconds. */
  width: number;
  shapes: PeakShape[];
  /** Those that stand clear of the noise: they count as neighbours and may not lie in a noise window. */
  signals: PeakShape[];
  /** The peak-to-peak noise of the quiet parts of the baseline around a time. No S/N is reported with it. */
  noiseAt: (time: number) => number;
}

/** The signal-to-noise ratio from which all four standards' methods take a peak as detected. */
export const DETECTION_SN = 3;
const DEFAULT_WIDTH_IN_POINTS = 6;
const TALL_SN = 5;
const WIDEST_SPIKE_IN_POINTS = 1.7;

export function surveyStretch(signal: Signal, width?: number): Survey {
  if (signal.time.length < 5) return { signal, width: width ?? 1, shapes: [], signals: [], noiseAt: () => Infinity };
  const interval = samplingInterval(signal);
  const points =
    width === undefined ? (typicalWidth(signal) ?? DEFAULT_WIDTH_IN_POINTS) : Math.max(2, width / interval);
  const noise = noiseProfile(signal, points);
  const fused = findPeakLimits(signal, points, noise)
    .map((limits) => measureShape(signal, limits))
    .filter((shape) => shape.height > 0 && shape.area > 0 && shape.width > 0);
  const noiseAt = (time: number): number =>
    SD_PER_PEAK_TO_PEAK * noise[Math.min(noise.length - 1, indexFrom(signal.time, time))];
  const cut = withRidersSkimmed(signal, fused).map((shape) =>
    shape.areaUnderRiders ? shape : withTailCut(signal, shape, noiseAt(shape.apex)),
  );
  const tall = cut.filter(({ apex, height }) => height >= TALL_SN * noiseAt(apex));
  const shapes = withMatrixBaselines(signal, cut, tall, points).map((shape) =>
    shape.asymptote === undefined && !shape.areaUnderRiders
      ? onBackground(signal, shape, points * interval, noiseAt(shape.apex))
      : shape,
  );
  // A spike is noise, and so is whatever a window of plain noise could hold. A narrow peak is no spike if it is tall
  // and has flanks.
  const signals = shapes.filter(({ apex, height, width }) => {
    const isTallWithFlanks = height >= TALL_SN * noiseAt(apex) && width >= WIDEST_SPIKE_IN_POINTS * interval;
    return height >= 1.5 * noiseAt(apex) && (width >= 0.4 * points * interval || isTallWithFlanks);
  });
  return { signal, width: points * interval, shapes, signals, noiseAt };
}

/** Adds noise, signal-to-noise ratio and separation to a peak of a surveyed stretch. */
export function completePeak({ signal, signals }: Survey, shape: PeakShape, noiseWidth = shape.width): TracePeak {
  const noise = noiseBeside(signal, { ...shape, width: noiseWidth }, signals);
  const neighbours = signals.filter((other) => other.height >= DETECTION_SN * (noise?.peakToPeak ?? 0));
  return {
    ...shape,
    ...measureSeparation(signal, shape, neighbours),
    ...(noise && { noise, sn: Math.max(0, shape.height) / noise.peakToPeak }),
  };
}

/** Each limit goes to the lowest of the points around it, and the baseline joins the two. */
function fromValleyToValley(signal: Signal, limits: PeakLimits): PeakShape[] {
  const { time, intensity } = signal;
  const [first, last] = [limits.start, limits.end].map((limit) => {
    const point = indexFrom(time, limit);
    return indexOfExtreme(intensity, Math.max(0, point - 1), Math.min(time.length - 1, point + 1), -1);
  });
  if (last - first < 2) return [];
  const baseline = { baselineStart: intensity[first], baselineEnd: intensity[last] };
  const shape = measureShape(signal, { start: time[first], end: time[last], ...baseline });
  return shape.area > 0 && shape.height > 0 ? [shape] : [];
}

/**
 * Finds and integrates the peaks of a trace. Fused peaks share a straight baseline and are split by a perpendicular at
 * the valley, but a small peak is skimmed off the tail of a large one. A shoulder that has no maximum of its own stays
 * part of its peak.
 */
export function detectPeaks(trace: Signal, options: DetectPeaksOptions = {}): TracePeak[] {
  requireOptions(options, ["width", "minimumSn", "baseline"], "detectPeaks");
  const { width, minimumSn = DETECTION_SN, baseline = "averaged" } = options;
  requireChoice(baseline, ["averaged", "valley"], "baseline");
  checkSignal(trace);
  if (width !== undefined) checkPositive(width, "width");
  if (minimumSn !== 0) checkPositive(minimumSn, "minimumSn");
  return recordedStretches(trace).flatMap((stretch) => {
    const survey = surveyStretch(stretch, width);
    const shapes =
      baseline === "valley" ? survey.shapes.flatMap((shape) => fromValleyToValley(stretch, shape)) : survey.shapes;
    // A spike's own ten widths would be too few points to show the noise.
    const peaks = shapes.map((shape) => completePeak(survey, shape, Math.max(shape.width, survey.width / 2)));
    return peaks.filter((peak) => (peak.sn ?? Infinity) >= minimumSn).map((peak) => ({ ...peak, ...labelOf(trace) }));
  });
}

/**
 * Integrates between given limits, in seconds. The baseline joins the signal at the two limits unless its levels are
 * given. A row of a run's `vendorPeaks` can be passed as it is. The result is marked `manual`.
 * @example integratePeak(trace, { start: 2590, end: 2600, baselineStart: 0, baselineEnd: 0 })
 */
export function integratePeak(trace: Signal, limits: Partial<PeakLimits>): TracePeak {
  checkSignal(trace);
  const { start = NaN, end = NaN } = limits ?? {};
  checkRange(trace, start, end);
  const stretch = recordedStretches(trace).find(({ time }) => time[time.length - 1] > start) ?? trace;
  return { ...integrateGiven(surveyStretch(stretch), { ...limits, start, end }), ...labelOf(trace) };
}

export function integrateGiven(
  survey: Survey,
  limits: Partial<PeakLimits> & { start: number; end: number },
): TracePeak {
  const { signal } = survey;
  const { start, end } = limits;
  checkRange(signal, start, end);
  const { baselineStart = valueAt(signal, start), baselineEnd = valueAt(signal, end) } = limits;
  if (!Number.isFinite(baselineStart) || !Number.isFinite(baselineEnd)) {
    const problem = `The baseline runs from ${baselineStart} to ${baselineEnd}.`;
    throw new InputError({ problem, remedy: "Give its two levels as numbers, in the unit of the trace." });
  }
  const shape = measureShape(signal, { start, end, baselineStart, baselineEnd, asymptote: limits.asymptote });
  return { ...completePeak(survey, shape), manual: true };
}
