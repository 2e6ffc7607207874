/** Compounds that share one maximum. */
import { completePeak, type TracePeak } from "./detect-peaks";
import type { Located } from "./peak-fit";
import { baselineOf, measureShape } from "./peak-shape";
import { shouldersOf } from "./shoulders";
import { valueAt } from "./signal";
import { areaOf, withLimits } from "./tails";
import type { IonIntegration } from "./target";

/** A peak that is still this high where a second target should be holds both. */
const MERGED_SHARE = 0.5;
/** A shoulder is not looked for at a scale that has fewer points than this. */
const FEWEST_POINTS = 6;
/** A shoulder lower than this share of the peak adds too little area to put it in doubt. */
const GRAVE_SHOULDER = 0.2;
/** The share of an area that two targets may both count. */
const MOST_SHARED = 0.05;

/** A target without a maximum of its own may lie under another peak. It must not pass as absent. */
export function lookUnderNeighbour(target: Located, onTrace: Located[], width: number): void {
  const { survey, detected } = target.plan.ions[0];
  const covers = (peak: TracePeak | undefined, at: number): boolean => !!peak && peak.start < at && at < peak.end;
  // What delays a neighbour beyond its window delays the target too.
  const placeBeside = ({ peak, at, window }: Located): number =>
    target.at + (peak && peak.apex - at > window ? peak.apex - at : 0);
  const owner = onTrace.find((other) => covers(other.peak, placeBeside(other)));
  const place = owner ? placeBeside(owner) : target.at;
  const host = owner?.peak ?? detected(place, place).find((peak) => covers(peak, place));
  if (!host) return;
  const baseline = baselineOf(host);
  const level = valueAt(survey.signal, place) - baseline(place);
  // A broad peak may have a sharp step in its front, or a broad one.
  const scales = [
    width,
    ...[4, 2].filter((part) => host.points / part >= FEWEST_POINTS).map((part) => host.width / part),
  ];
  const [shoulder] = scales.flatMap((scale) => {
    const points = host.points * Math.min(1, scale / host.width);
    const shoulders = shouldersOf(survey.signal, { ...host, points }, scale);
    return shoulders.filter(({ at }) => Math.abs(at - place) <= Math.max(width / 2, host.width / 4));
  });
  const isMerged = owner && level >= MERGED_SHARE * host.height;
  const split = shoulder?.split ?? (isMerged ? (owner.at + target.at) / 2 + place - target.at : NaN);
  if (!(split > host.start && split < host.end)) {
    target.hiddenBelow = level;
    return;
  }

  const part = (start: number, end: number): TracePeak => {
    const limits = withLimits(host, start, end);
    const valleyOfTaller = Math.min(100, (100 * (shoulder?.level ?? host.height)) / host.height);
    const peak = completePeak(survey, measureShape(survey.signal, limits), host.width);
    const resolution = (1.18 * Math.abs(target.at - (owner?.at ?? host.apex))) / (2 * Math.min(width, host.width));
    // Noise is measured beside the whole, since each part has the other beside it.
    const noise = host.noise && { noise: host.noise, sn: peak.height / host.noise.peakToPeak };
    return { ...peak, ...noise, valley: 100, valleyOfTaller, valleyOfOwn: 100, resolution, neighbourApex: undefined };
  };
  const [front, rear] = [part(host.start, split), part(split, host.end)];
  const isFirst = shoulder ? shoulder.at < host.apex : onTrace.indexOf(target) < onTrace.indexOf(owner!);
  const estimate = (peak: TracePeak, other = "another peak"): Partial<Located> => ({
    peak,
    remark: `no valley parts it from ${other}, so the split is an estimate`,
    isEstimate: true,
  });
  Object.assign(target, estimate(isFirst ? front : rear, owner?.plan.compound));
  if (shoulder) target.peak!.apex = shoulder.at;
  if (owner) Object.assign(owner, estimate(isFirst ? rear : front, target.plan.compound));
}

/** An unknown compound in the flank stays in the area, and the peak counts as not separated. */
export function markShoulder(target: Located, width: number): void {
  const peak = target.peak!;
  for (const { at, level } of shouldersOf(target.plan.ions[0].survey.signal, peak, width)) {
    const [valleyOfTaller, valleyOfOwn] = [target.peak!.valleyOfTaller, target.peak!.valleyOfOwn ?? 0].map((valley) =>
      Math.max(valley, Math.min(100, (100 * level) / peak.height)),
    );
    target.peak = { ...peak, valley: 100, valleyOfTaller, valleyOfOwn, neighbourApex: undefined };
    target.remark = `its area includes a shoulder at ${(at / 60).toFixed(2)} min`;
    // A shoulder that lies nearer to the expected time than the apex does may be the target itself, however small.
    const isAtPlace = Math.abs(at - target.at) < Math.abs(peak.apex - target.at) / 2;
    target.isEstimate ||= isAtPlace || level >= GRAVE_SHOULDER * peak.height;
  }
}

/** Limits set by hand can take in what another target keeps, and a native can lie under a standard of its own mass. */
export function markCountedTwice(quantifiers: IonIntegration[]): void {
  for (const ion of quantifiers) {
    const [own] = ion.peaks;
    for (const { trace, compound, peaks } of quantifiers.filter((other) => other !== ion)) {
      const [other] = peaks;
      const [start, end] = [Math.max(own.start, other.start), Math.min(own.end, other.end)];
      if (trace !== ion.trace || start >= end) continue;
      const twice = Math.min(...[own, other].map((peak) => areaOf(trace, withLimits(peak, start, end))));
      if (twice <= MOST_SHARED * own.area) continue;
      const percent = Math.min(100, (100 * twice) / own.area).toFixed(0);
      ion.doubt = [ion.doubt, `${percent} % of its area is also counted for ${compound}`].filter(Boolean).join("; ");
    }
  }
}
