/** How well a peak fits a target: by its time, by its ions rising together, and by its shape in the calibration. */
import type { TracePeak } from "./detect-peaks";
import { netSignal, slicesOf } from "./peak-shape";
import type { Signal } from "./run";
import type { SurveyedPlan } from "./run-survey";
import { between, correlation, sumOf, valueAt } from "./signal";

/** Where a target is looked for. Times are in seconds. */
export interface Sought {
  plan: SurveyedPlan;
  at: number;
  window: number;
  /** The window is the analyst's, or the compound's own label marks the place: nothing outside it is taken. */
  isStrict: boolean;
}

/** A peak that the column holds back may come this many of its own widths after the window. */
const LATEST_IN_WIDTHS = 1.25;
/** A peak tails if its centre of gravity lies this share of its width behind its apex. */
const TAILING_SHARE = 0.25;
/** An ion ratio or a width that differs from the calibration's by this factor belongs to something else. */
const MOST_FACTOR = 2;
/** Below this S/N a width is mostly chance. */
const CLEAR_SN = 10;
const LEAST_CORRELATION = 0.6;
/** The misfit of a peak at the edge of the window, which leaves room up to 1 for those beyond. */
const AT_EDGE = 0.9;

function tails(signal: Signal, peak: TracePeak): boolean {
  const net = netSignal(signal, peak);
  const slices = slicesOf(net);
  const centre =
    sumOf(slices.map((area, point) => (area * (net.time[point] + net.time[point + 1])) / 2)) / sumOf(slices);
  return centre - peak.apex > TAILING_SHARE * peak.width;
}

/** How far the apex lies outside the window, in seconds. What the calibration taught does not rule out the table's time. */
export function beyondWindow({ at, window, plan, isStrict }: Sought, { apex }: TracePeak): number {
  const stated = isStrict ? at : at - (plan.learnt?.offset ?? 0);
  return Math.max(0, Math.min(at, stated) - window - apex, apex - Math.max(at, stated) - window);
}

/** Active sites make a small amount both late and broad, so such a peak is looked for behind the window too. */
function reachBeyond(sought: Sought, peak: TracePeak, usualWidth: number): number {
  if (sought.isStrict) return 0;
  const { plan, at, window } = sought;
  const isHeldBack = peak.apex > at && (peak.width > 2 * usualWidth || tails(plan.ions[0].survey.signal, peak));
  const delay = isHeldBack ? Math.max(LATEST_IN_WIDTHS * peak.width, plan.learnt?.delay ?? 0) : 0;
  return Math.max(delay, plan.isPresent ? window : 0);
}

/** Whether another ion rises and falls with a peak, and how many times as much. */
export function followingOf(lead: Signal, peak: TracePeak, other: Signal): { follows: boolean; slope: number } {
  const top = between(lead, peak.apex - 1.25 * peak.width, peak.apex + 1.25 * peak.width);
  const own = top.time.map((moment) => valueAt(other, moment));
  const { r, slope } = correlation(top.intensity, own);
  return { follows: r >= LEAST_CORRELATION, slope };
}

/** The share of the further ions that do not rise with the peak, or not in the proportion of the calibration. */
export function ionsAgainst({ ions: [lead, ...others], learnt }: SurveyedPlan, peak: TracePeak): number {
  const against = others.filter(({ mz, survey }) => {
    const { follows, slope } = followingOf(lead.survey.signal, peak, survey.signal);
    const usual = learnt?.ratios[mz];
    return !follows || (usual !== undefined && Math.abs(Math.log(slope / usual)) > Math.log(MOST_FACTOR));
  });
  return against.length / others.length || 0;
}

/** Whether a clear peak is much wider or narrower than the compound's ever was in the calibration. */
export function hasOtherShape({ learnt }: SurveyedPlan, { width, sn = Infinity }: TracePeak): boolean {
  if (!learnt || sn < CLEAR_SN) return false;
  return width > MOST_FACTOR * learnt.widest || width < learnt.narrowest / MOST_FACTOR;
}

/** From 0 for a perfect fit to 1; above 1 the peak is not the target's. */
export function misfit(sought: Sought, peak: TracePeak, usualWidth: number): number {
  const beyond = beyondWindow(sought, peak);
  const reach = beyond > 0 ? reachBeyond(sought, peak, usualWidth) : 0;
  if (beyond > reach) return Infinity;
  const against = ionsAgainst(sought.plan, peak);
  if (beyond > 0 && against === 1) return Infinity;
  const inTime =
    beyond > 0
      ? AT_EDGE + ((1 - AT_EDGE) * beyond) / reach
      : AT_EDGE * Math.min(1, ((peak.apex - sought.at) / sought.window) ** 2);
  // Other evidence chooses among peaks, but hides none: a wrong ion ratio is for the method to report.
  const unlike = 0.95 * Math.max(against, hasOtherShape(sought.plan, peak) ? 0.5 : 0);
  return inTime + (1 - inTime) * unlike;
}

export interface Located extends Sought {
  peak?: TracePeak;
  /** The standard whose retention it followed. */
  reference?: Located;
  /** That standard is its own label. */
  isBesideLabel?: boolean;
  /** The signal of another compound at the place where this one was not found. */
  hiddenBelow?: number;
  /** In a run without standards: the peaks fit the targets better with this shift, which moves them out of their windows. */
  suspectedShift?: number;
  remark?: string;
  /** The remark is grave enough to put the result in doubt. */
  isEstimate?: boolean;
}
