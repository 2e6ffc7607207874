/**
 * Another compound that has no valley to the target makes one smooth peak with it. That shows only against the
 * calibration: the apex is pulled aside, the peak is broader, or the further ions fall short.
 */
import type { TracePeak } from "./detect-peaks";
import { followingOf, hasOtherShape, type Located } from "./peak-fit";
import { medianOf } from "./signal";

/** In half-height widths: how far an apex may stray beside its own label, beside other peaks, and alone in its run. */
const STRAY = { label: 1 / 4, others: 1 / 3, alone: 1 / 2 };
/** In seconds. However narrow the peaks, different compounds drift apart by this much. */
const LEAST_STRAY = 1;
/** A peak may be this many times as wide as the calibration's widest, or its ion ratios this many times off. */
const [MOST_BROADENING, MOST_RATIO] = [1.2, 1.5];
/** A further ion counts where the calibration lets one expect this S/N of it. */
const CLEAR_SN = 10;

const isClear = ({ peak }: Located): boolean => !!peak && (peak.sn ?? Infinity) >= CLEAR_SN;

/** In seconds, beyond the calibration's own scatter. Where no standard shows the run's shift, its other peaks do. */
function strayOf(target: Located, peak: TracePeak, others: Located[]): number | undefined {
  const { plan, at, reference, isBesideLabel } = target;
  const { delay, lead, widest } = plan.learnt!;
  const hasStandard = reference || (plan.standard && others.some((other) => other.plan.standard));
  const drift = hasStandard ? 0 : medianOf(others.map((other) => other.peak!.apex - other.at)) || 0;
  const offset = peak.apex - at - drift;
  const share = isBesideLabel ? STRAY.label : reference || others.length > 0 ? STRAY.others : STRAY.alone;
  const tolerated = Math.max(share * widest, isBesideLabel ? 0 : LEAST_STRAY) + widest / (peak.sn ?? Infinity);
  return offset > delay + tolerated || -offset > lead + tolerated ? offset : undefined;
}

/** What broadens the other peaks of the run, such as a worn liner, is no sign of a second compound. */
function isBroadened({ plan }: Located, { width, sn = Infinity }: TracePeak, others: Located[]): boolean {
  const ofOthers = others.flatMap(({ plan: { learnt }, peak }) => (learnt ? peak!.width / learnt.widest : []));
  const usual = plan.learnt!.widest * Math.max(1, medianOf(ofOthers) || 1);
  return sn >= CLEAR_SN && width > usual * (MOST_BROADENING + 2 / sn);
}

/** One further ion that fits clears the quantifier: the interference is then on the other. */
function hasOtherIons({ plan: { ions, learnt } }: Located, peak: TracePeak): boolean {
  const [lead, ...further] = ions;
  const fits = further.flatMap(({ mz, survey }) => {
    const usual = learnt!.ratios[mz];
    if (!(usual * peak.height >= CLEAR_SN * survey.noiseAt(peak.apex))) return [];
    const { slope } = followingOf(lead.survey.signal, peak, survey.signal);
    return slope >= usual / MOST_RATIO && slope <= usual * MOST_RATIO;
  });
  return fits.length > 0 && !fits.includes(true);
}

/**
 * How a peak differs from the compound's in the calibration; as a clause.
 * @param all every target of the run
 */
export function unlikeCalibration(target: Located, peak: TracePeak, all: Located[]): string | undefined {
  if (!target.plan.learnt) return undefined;
  const others = all.filter((other) => other !== target && isClear(other));
  const stray = strayOf(target, peak, others);
  const signs = [
    stray && `its time (${Math.abs(stray).toFixed(1)} s ${stray > 0 ? "late" : "early"})`,
    (hasOtherShape(target.plan, peak) || isBroadened(target, peak, others)) &&
      `its width of ${peak.width.toFixed(1)} s`,
    hasOtherIons(target, peak) && "its ion ratio",
  ].filter(Boolean);
  if (signs.length === 0) return undefined;
  const verb = signs.length > 1 ? "are" : "is";
  return `${signs.join(" and ")} ${verb} unlike that in the calibration, so the peak may hold another compound`;
}
