/** Finds each single-peak target on its quantifier trace: the standards first, then the natives beside them. */
import { compoundsIn } from "../chemistry/find-compound";
import { commonShift, type Expectation, pairInOrder, prominentOf } from "./assign-peaks";
import { completePeak, type Survey, type TracePeak } from "./detect-peaks";
import { baselineOf, measureShape } from "./peak-shape";
import type { RunSurvey, SurveyedPlan } from "./run-survey";
import { shouldersOf } from "./shoulders";
import { valueAt } from "./signal";

export interface Located extends Expectation {
  plan: SurveyedPlan;
  peak?: TracePeak;
  /** The standard whose retention it followed. */
  reference?: Located;
  /** The signal of another compound at the place where this one was not found. */
  hiddenBelow?: number;
  remark?: string;
}

const WINDOW = 6;
const WINDOW_BESIDE_LABEL = 3;
/** A peak that is still this high where a second target should be holds both. */
const MERGED_SHARE = 0.5;

export function locateTargets({ plans, width }: RunSurvey): { located: Located[]; shift: number } {
  const singles = plans.filter((plan) => plan.kind === "peak");
  const standardPlans = singles.filter((plan) => plan.standard);
  const shift = commonShift(
    standardPlans.map((plan) => ({ at: plan.rt!, peaks: plan.ions[0].detected })),
    width,
  );
  const standards = standardPlans.map((plan): Located => ({
    plan,
    at: plan.rt! + shift,
    window: plan.window ?? Math.max(WINDOW, width),
  }));
  assign(standards, width);

  const found = standards.filter((standard) => standard.peak);
  const natives = singles
    .filter((plan) => !plan.standard)
    .map((plan): Located => {
      const distance = (standard: Located): number => Math.abs(standard.plan.rt! - plan.rt!);
      const label = found.find((standard) => nativeOf(standard.plan) === nativeOf(plan));
      const named = found.find((standard) => standard.plan.compound === plan.reference);
      const reference = named ?? label ?? [...found].sort((a, b) => distance(a) - distance(b))[0];
      const ownShift = reference ? reference.peak!.apex - reference.plan.rt! : 0;
      const usual = label && reference === label ? Math.max(WINDOW_BESIDE_LABEL, width / 2) : Math.max(WINDOW, width);
      return { plan, at: plan.rt! + ownShift, window: plan.window ?? usual, reference };
    });
  assign(natives, width);
  return { located: [...standards, ...natives], shift };
}

function nativeOf({ compound }: SurveyedPlan): string {
  return (
    compoundsIn(compound)
      .map((member) => member.native)
      .join() || compound
  );
}

function assign(targets: Located[], width: number): void {
  const surveyOf = (target: Located): Survey => target.plan.ions[0].survey;
  for (const survey of new Set(targets.map(surveyOf))) {
    const onTrace = targets.filter((target) => surveyOf(target) === survey).sort((a, b) => a.at - b.at);
    const { detected } = onTrace[0].plan.ions[0];
    const candidates = new Set(
      onTrace.flatMap(({ at, window, plan }) => {
        const inWindow = detected.filter((peak) => Math.abs(peak.apex - at) <= window);
        return plan.standard ? prominentOf(inWindow) : inWindow;
      }),
    );
    const peaks = pairInOrder(
      onTrace,
      detected.filter((peak) => candidates.has(peak)),
    );
    onTrace.forEach((target, index) => (target.peak = peaks[index]));
    for (const target of onTrace) if (!target.peak) lookUnderNeighbour(target, onTrace, survey, width);
    for (const target of onTrace) if (target.peak && !target.remark) markShoulder(target, survey, width);
  }
}

/** A target without a maximum of its own may lie under another peak. It must not pass as absent. */
function lookUnderNeighbour(target: Located, onTrace: Located[], survey: Survey, width: number): void {
  const covers = (peak?: TracePeak): boolean => peak !== undefined && peak.start < target.at && target.at < peak.end;
  const owner = onTrace.find((other) => covers(other.peak));
  const host = owner?.peak ?? target.plan.ions[0].detected.find(covers);
  if (!host) return;
  const baseline = baselineOf(host);
  const level = valueAt(survey.signal, target.at) - baseline(target.at);
  const shoulder = shouldersOf(survey.signal, host, width).find(({ at }) => Math.abs(at - target.at) <= width / 2);
  const isMerged = owner && level >= MERGED_SHARE * host.height;
  const split = shoulder?.split ?? (isMerged ? (owner.at + target.at) / 2 : NaN);
  if (!(split > host.start && split < host.end)) {
    target.hiddenBelow = level;
    return;
  }

  const part = (start: number, end: number): TracePeak => {
    const limits = { start, end, baselineStart: baseline(start), baselineEnd: baseline(end) };
    const valleyOfTaller = Math.min(100, (100 * (shoulder?.level ?? host.height)) / host.height);
    const peak = completePeak(survey, measureShape(survey.signal, limits), host.width);
    const resolution = (1.18 * Math.abs(target.at - (owner?.at ?? host.apex))) / (2 * Math.min(width, host.width));
    return { ...peak, valley: 100, valleyOfTaller, resolution, neighbourApex: undefined };
  };
  const [front, rear] = [part(host.start, split), part(split, host.end)];
  const isFirst = shoulder ? shoulder.at < host.apex : onTrace.indexOf(target) < onTrace.indexOf(owner!);
  const remark = (other = "another peak"): string => `no valley parts it from ${other}, so the split is an estimate`;
  Object.assign(target, { peak: isFirst ? front : rear, remark: remark(owner?.plan.compound) });
  if (shoulder) target.peak!.apex = shoulder.at;
  if (owner) Object.assign(owner, { peak: isFirst ? rear : front, remark: remark(target.plan.compound) });
}

/** An unknown compound in the flank stays in the area, and the peak counts as not separated. */
function markShoulder(target: Located, survey: Survey, width: number): void {
  const peak = target.peak!;
  for (const { at, level } of shouldersOf(survey.signal, peak, width)) {
    const valleyOfTaller = Math.max(target.peak!.valleyOfTaller, Math.min(100, (100 * level) / peak.height));
    target.peak = { ...peak, valley: 100, valleyOfTaller, neighbourApex: undefined };
    target.remark = `its area includes a shoulder at ${(at / 60).toFixed(2)} min`;
  }
}
