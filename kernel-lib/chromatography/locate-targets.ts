/** Finds each single-peak target on its quantifier trace: the standards first, then the natives beside them. */
import { compoundsIn } from "../chemistry/find-compound";
import { groupBy } from "../collections";
import { commonShift, pairInOrder, prominentOf } from "./assign-peaks";
import type { TracePeak } from "./detect-peaks";
import { CLEAR_SN } from "./doubts";
import { lookUnderNeighbour, markShoulder } from "./fused-targets";
import { beyondWindow, hasOtherShape, ionsAgainst, type Located, misfit } from "./peak-fit";
import type { RunSurvey, SurveyedPlan } from "./run-survey";

const WINDOW = 6;
const WINDOW_BESIDE_LABEL = 3;
/** No peak is taken further than this outside the window. */
const FURTHEST = 120;

const expectedTime = ({ rt, learnt }: SurveyedPlan): number => rt! + (learnt?.offset ?? 0);

export function locateTargets({ plans, width }: RunSurvey): { located: Located[]; shift: number } {
  const singles = plans.filter((plan) => plan.kind === "peak");
  const standardPlans = singles.filter((plan) => plan.standard);
  const near = (plan: SurveyedPlan): TracePeak[] => plan.ions[0].detected(plan.rt! - FURTHEST, plan.rt! + FURTHEST);
  const shift = commonShift(
    standardPlans.map((plan) => ({ at: expectedTime(plan), peaks: near(plan) })),
    width,
  );
  const standards = standardPlans.map((plan): Located => ({
    plan,
    at: expectedTime(plan) + shift,
    window: plan.window ?? Math.max(WINDOW, width),
    isStrict: plan.window !== undefined,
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
      const isBesideLabel = label !== undefined && reference === label;
      // What holds one standard back need not hold back another compound, so then the whole run's shift serves.
      const isOwnDelay = reference && !named && !label && beyondWindow(reference, reference.peak!) > 0;
      const ownShift = reference && !isOwnDelay ? reference.peak!.apex - reference.plan.rt! : shift;
      const usual = isBesideLabel ? Math.max(WINDOW_BESIDE_LABEL, width / 2) : Math.max(WINDOW, width);
      const isStrict = plan.window !== undefined || isBesideLabel;
      const at = expectedTime(plan) + ownShift;
      return { plan, at, window: plan.window ?? usual, isStrict, reference, isBesideLabel };
    });
  assign(natives, width, found);
  if (found.length === 0) markShift(natives, width);
  return { located: [...standards, ...natives], shift };
}

/** Only a standard is sure to be there, so natives do not move the windows. But they can show that something is amiss. */
function markShift(natives: Located[], width: number): void {
  const fitting = natives.map(({ plan, at }) => ({
    at,
    peaks: plan.ions[0]
      .detected(at - FURTHEST, at + FURTHEST)
      .filter((peak) => (peak.sn ?? Infinity) >= CLEAR_SN && ionsAgainst(plan, peak) < 1 && !hasOtherShape(plan, peak)),
  }));
  const shift = commonShift(fitting, width);
  natives.forEach((target, index) => {
    const shifted = fitting[index].peaks.find(({ apex }) => Math.abs(apex - target.at - shift) <= width);
    const isMissed = shifted && beyondWindow(target, shifted) > 0;
    const isLeftBehind = shifted === undefined && Math.abs(shift) > target.window;
    if (target.peak ? target.peak !== shifted && (isMissed || isLeftBehind) : isMissed) target.suspectedShift = shift;
  });
}

function nativeOf({ compound }: SurveyedPlan): string {
  return (
    compoundsIn(compound)
      .map((member) => member.native)
      .join() || compound
  );
}

/** @param settled targets whose peaks are no longer free */
function assign(targets: Located[], width: number, settled: Located[] = []): void {
  for (const onTrace of groupBy(targets, (target) => target.plan.ions[0].survey).values()) {
    onTrace.sort((a, b) => a.at - b.at);
    const candidates = onTrace.flatMap((target) => {
      const reach = FURTHEST + target.window;
      const fitting = target.plan.ions[0]
        .detected(target.at - reach, target.at + reach)
        .filter((peak) => misfit(target, peak, width) <= 1)
        .filter((peak) => beyondWindow(target, peak) === 0 || !settled.some((other) => other.peak === peak));
      return target.plan.standard ? prominentOf(fitting) : fitting;
    });
    const inOrder = [...new Set(candidates)].sort((a, b) => a.apex - b.apex);
    const peaks = pairInOrder(onTrace, inOrder, (target, peak) => misfit(target, peak, width));
    onTrace.forEach((target, index) => (target.peak = peaks[index]));
    for (const target of onTrace) if (!target.peak) lookUnderNeighbour(target, onTrace, width);
    for (const target of onTrace) if (target.peak && !target.remark) markShoulder(target, width);
  }
}
