/** Whether a peak is the congener that it is taken for: ion ratio and retention time. */
import type { Analysis } from "../../quantification/analysis";
import type { Judge } from "../../quantification/judge";
import { isFound } from "../../quantification/signal";
import { isHeptaOrOcta } from "./compounds";
import { clusterIon, ionPair, retentionTime } from "./ions";
import { labelOf } from "./tables";
import type { SharedRule, Work } from "./work";

const SECONDS_PER_MINUTE = 60;

/** Checks the ratio of the lighter to the heavier ion against theory. Without two ions it rules nothing out. */
export function acceptsIonRatio(work: Work, analysis: Analysis, compound: string): boolean {
  const place = { sample: analysis.sample, subject: compound };
  const pair = [...ionPair(work, analysis, compound)].sort((a, b) => (a.mz ?? 0) - (b.mz ?? 0));
  const [light, heavy] = pair.map((peak) => clusterIon(work, peak));
  if (!light || !heavy || light.name === heavy.name) {
    work.judge.check("ion-ratio", { ...place, observed: undefined });
    return true;
  }
  const absent = pair.find((peak) => !isFound(peak));
  if (absent) {
    const message = `There is no peak at m/z ${absent.mz}. If that trace is disturbed, delete its row.`;
    work.judge.check("ion-ratio", { ...place, observed: undefined, status: "fail", message });
    return false;
  }
  const ratio = pair[0].area! / pair[1].area!;
  const theory = light.abundance / heavy.abundance;
  const observed = 100 * (ratio / theory - 1);
  const advice = `${light.name} over ${heavy.name} is ${ratio.toFixed(3)}; theory gives ${theory.toFixed(3)}.`;
  return work.judge.check("ion-ratio", { ...place, observed, advice }) !== "fail";
}

/** By how many seconds a native follows its own label, whatever that label's role. */
export function delayAfterLabel(analysis: Analysis, analyte: string): number | undefined {
  const [native, label] = [retentionTime(analysis, analyte), retentionTime(analysis, labelOf(analyte))];
  if (native === undefined || label === undefined) return undefined;
  return Number((SECONDS_PER_MINUTE * (native - label)).toFixed(9));
}

export const retentionRule = (analyte: string): SharedRule =>
  isHeptaOrOcta(analyte) ? "retention-hepta-octa" : "retention";

/** @param excuse why a peak outside the window still counts as identified */
export function acceptsDelay(judge: Judge<SharedRule>, analysis: Analysis, analyte: string, excuse?: string): boolean {
  const observed = delayAfterLabel(analysis, analyte);
  return (
    judge.check(retentionRule(analyte), { sample: analysis.sample, subject: analyte, observed, excuse }) !== "fail"
  );
}
