/** From a located target to the integration of each of its ions. */
import { meanOf } from "../statistics/descriptive";
import { homologueOfTotal } from "../chemistry/find-compound";
import { completePeak, DETECTION_SN, type Survey, type TracePeak } from "./detect-peaks";
import { doubtsAbout, spreadOf } from "./doubts";
import { humpProfile, integrateHump } from "./hump";
import { lossBetween, unrecordedPart } from "./lost-signal";
import type { Located } from "./peak-fit";
import { type Noise, noiseBeside } from "./noise";
import { baselineOf, measureShape } from "./peak-shape";
import type { SurveyedIon, SurveyedPlan } from "./run-survey";
import { between, lineThrough, medianOf, sumOf, valueAt } from "./signal";
import { inMinutes, type IonIntegration } from "./target";

/** A qualifier or a hump that does not even reach the peak-to-peak noise is not there. */
const FAINTEST_SN = 1;
/** The wider of the standards' two limits on an isotope ratio. */
const RATIO_TOLERANCE = 0.2;

function blank({ compound, kind }: SurveyedPlan, ion: SurveyedIon, from: number, to: number): IonIntegration {
  return { compound, kind, mz: ion.mz, trace: ion.survey.signal, peaks: [], from, to, details: {} };
}

/** The noise in front of the place where a peak of this width would have been (ISO 16000-14, clause 11). */
function noiseAt({ signal, signals }: Survey, at: number, width: number): Noise | undefined {
  return noiseBeside(signal, { start: at - 1.5 * width, end: at + 1.5 * width, width }, signals);
}

/**
 * A further ion of a peak. It takes the quantifier's limits, so that the ratio compares like with like, but has its own
 * baseline, and stops at a valley to a neighbour that only its own trace shows.
 */
function companionPeak(survey: Survey, lead: TracePeak): TracePeak | undefined {
  const { signal, shapes } = survey;
  let start = Math.max(lead.start, signal.time[0]);
  let end = Math.min(lead.end, signal.time[signal.time.length - 1]);
  if (!(start < lead.apex && lead.apex < end)) return undefined;
  const own = shapes.find((shape) => shape.start < lead.apex && lead.apex < shape.end);
  const before = survey.signals.findLast((shape) => shape !== own && shape.end <= lead.apex);
  const after = survey.signals.find((shape) => shape !== own && shape.start >= lead.apex);
  if (before && before.apex > start - lead.width / 2) start = Math.max(start, before.end);
  else if (before && before.end > start + lead.width / 2) start = before.end;
  if (after && after.apex < end + lead.width / 2) end = Math.min(end, after.start);
  else if (after && after.start < end - lead.width / 2) end = after.start;

  const anchor = (from: number, to: number, edge: number): [number, number] => {
    const { time, intensity } = between(signal, from, to);
    return time.length > 0 ? [meanOf(time), medianOf(intensity)] : [edge, valueAt(signal, edge)];
  };
  const baseline = own
    ? baselineOf(own)
    : lineThrough(...anchor(start - lead.width, start, start), ...anchor(end, end + lead.width, end));
  const limits = { start, end, baselineStart: baseline(start), baselineEnd: baseline(end), asymptote: own?.asymptote };
  const shape = measureShape(signal, limits, lead);
  // What the quantifier keeps from under its riders is added in proportion, which leaves the ion ratio as measured.
  const area = (shape.area * lead.area) / (lead.area - (lead.areaUnderRiders ?? 0));
  const underRiders = lead.underRiders && own?.underRiders && { underRiders: own.underRiders };
  const peak = completePeak(survey, { ...shape, area, extent: own?.extent, ...underRiders }, lead.width);
  return peak.area > 0 && (peak.sn ?? Infinity) >= FAINTEST_SN ? peak : undefined;
}

export function integrateSingle(located: Located, all: Located[], usualWidth: number): IonIntegration[] {
  const { plan, peak: lead, at, window, reference, hiddenBelow, remark } = located;
  return plan.ions.map((ion, index) => {
    const peak = lead && (index === 0 ? lead : companionPeak(ion.survey, lead));
    const noise = peak?.noise ?? noiseAt(ion.survey, lead?.apex ?? at, (lead ?? reference?.peak)?.width ?? usualWidth);
    const result = { ...blank(plan, ion, at - window, at + window), noise, reference: reference?.plan.compound };
    if (peak) result.peaks = [peak];
    if (index > 0) return result;
    if (remark) result.details.remark = remark;
    if (peak?.asymptote !== undefined) result.details.baseline = "skimmed";
    if (peak) result.details["integration spread"] = { value: spreadOf(ion.survey.signal, peak), unit: "%" };
    const doubt = doubtsAbout(located, all, usualWidth).join("; ");
    if (doubt) result.doubt = doubt;
    if (!peak && hiddenBelow! > DETECTION_SN * (noise?.peakToPeak ?? 0)) {
      result.hiddenBelow = hiddenBelow;
      result.details.remark = "it would lie under another peak, so its noise is given as a third of the signal there";
    }
    return result;
  });
}

/**
 * The isomers of a homologue group within their window (EN 1948-3, 7.2). A peak counts if its two ions rise together
 * in the ratio of the molecular cluster; the area of the others is given as `rejected area`.
 * @param ratio the theoretical ratio of the first ion to the second, if it is known
 */
export function integrateTotal(plan: SurveyedPlan, shift: number, width: number, ratio?: number): IonIntegration[] {
  const [lead] = plan.ions;
  const [from, to] = [lead.from! + shift, lead.to! + shift];
  const inWindow = lead.detected(from, to).filter((peak) => peak.apex >= from && peak.apex <= to);
  const isomers = inWindow
    .map((peak) => plan.ions.map((ion) => (ion === lead ? peak : companionPeak(ion.survey, peak))))
    .filter((peaks): peaks is TracePeak[] => {
      const [first, second] = peaks;
      if (!first || peaks.includes(undefined)) return false;
      if (!second) return true;
      const measure = (first.sn ?? Infinity) <= 20 ? "height" : "area";
      const fits = ratio === undefined || Math.abs(first[measure] / second[measure] / ratio - 1) <= RATIO_TOLERANCE;
      return fits && Math.abs(first.apex - second.apex) <= first.width / 2;
    });
  const rejected = inWindow.filter((peak) => !isomers.some(([first]) => first === peak));

  return plan.ions.map((ion, index) => {
    const peaks = isomers.map((isomer) => isomer[index]);
    const result = { ...blank(plan, ion, from, to), peaks, noise: peaks[0]?.noise ?? noiseAt(ion.survey, from, width) };
    result.details = { isomers: peaks.length, "window from": inMinutes(from), "window to": inMinutes(to) };
    const loss = unrecordedPart(ion.survey.signal, from, to, width) ?? lossBetween(ion.survey.signal, from, to, width);
    if (loss) result.doubt = loss;
    if (index === 0 && rejected.length > 0) {
      const times = rejected.map((peak) => (peak.apex / 60).toFixed(2)).join(", ");
      result.details["rejected area"] = sumOf(rejected.map((peak) => peak.area));
      result.details.remark = `the peaks at ${times} min fail the ion ratio of ${homologueOfTotal(plan.compound)} and are left out`;
    }
    return result;
  });
}

/** A hump over its range, or over the limits that were set by hand. */
export function integrateHumpIon(plan: SurveyedPlan, ion: SurveyedIon, given?: Partial<TracePeak>): IonIntegration {
  const { signal } = ion.survey;
  const [from, to] = [ion.from!, ion.to!];
  // Acquisition that is set to begin with the range records its first point a moment later.
  const slack = 0.02 * (to - from);
  const start = signal.time[0] - from < slack ? Math.max(from, signal.time[0]) : from;
  const end = to - signal.time.at(-1)! < slack ? Math.min(to, signal.time.at(-1)!) : to;
  const hump = integrateHump(signal, given ?? { start, end });
  const result: IonIntegration = { ...blank(plan, ion, from, to), noise: hump.noise };
  const loss = lossBetween(signal, hump.start, hump.end, slack);
  if (loss) result.doubt = loss;
  if (!(hump.area > 0 && (hump.sn ?? Infinity) >= FAINTEST_SN)) return result;

  const [early, late] = hump.bulk;
  result.peaks = [hump];
  result.profile = humpProfile(signal, hump, from, to);
  result.details = { "hump start": inMinutes(early), "hump end": inMinutes(late) };
  const step = Math.abs(hump.baselineEnd - hump.baselineStart);
  if (!given && step > hump.height / 2 && step > 2 * (hump.noise?.peakToPeak ?? 0)) {
    result.details.remark = "the baseline differs much between the ends of the range, which may cut the hump";
    result.doubt ??= result.details.remark;
  }
  return result;
}
