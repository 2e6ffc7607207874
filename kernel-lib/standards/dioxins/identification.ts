/** Whether a peak is the congener that it is taken for: ion ratio and retention time. */
import { ionCluster } from "../../chemistry/ions";
import { type Analysis, at } from "../../quantification/analysis";
import type { Place } from "../../quantification/judge";
import { statedIonRatio } from "../../quantification/measure/ion-pattern";
import type { Inspection } from "../../quantification/rules/calibration";
import { isFound, retentionTime } from "../../quantification/signal";
import { isHeptaOrOcta, structureOf } from "./compounds";
import { clusterIon, ionPair } from "./ions";
import { labelOf } from "./tables";
import type { SharedRule, Work } from "./work";

const SECONDS_PER_MINUTE = 60;

type Ion = NonNullable<ReturnType<typeof clusterIon>>;

function againstTheory(ratio: number, first: Ion, second: Ion): ReturnType<Inspection> {
  const theory = first.abundance / second.abundance;
  const advice = `${first.name} over ${second.name} is ${ratio.toFixed(3)}; theory gives ${theory.toFixed(3)}.`;
  return { observed: 100 * (ratio / theory - 1), advice };
}

/**
 * The ratio of the lighter to the heavier ion against theory. A vendor's ratio beside a single area is that of the
 * row's own ion to the other of the two strongest or, without a mass, of the lighter to the heavier.
 */
export function ionRatioOf(work: Work, analysis: Analysis, compound: string): NonNullable<ReturnType<Inspection>> {
  const pair = [...ionPair(work, analysis, compound)].sort((a, b) => (a.mz ?? 0) - (b.mz ?? 0));
  const [light, heavy] = pair.map((peak) => clusterIon(work, peak));
  const [stated, structure] = [statedIonRatio(pair), structureOf(compound)];
  if (stated && structure && (light || pair[0].mz == null)) {
    const strongest = ionCluster(structure)
      .toSorted((a, b) => b.abundance - a.abundance)
      .slice(0, 2)
      .sort((a, b) => a.mz - b.mz);
    const own = light ?? strongest[0];
    return againstTheory(
      stated,
      own,
      strongest.find(({ name }) => name !== own.name)!,
    )!;
  }
  if (!light || !heavy || light.name === heavy.name) return { observed: undefined };
  const absent = pair.find((peak) => !isFound(peak));
  if (!absent) return againstTheory(pair[0].area! / pair[1].area!, light, heavy)!;
  const message = `There is no peak at m/z ${absent.mz}. If that trace is disturbed, exclude its row.`;
  return { observed: undefined, status: "fail", message };
}

/** Without two ions the ratio rules nothing out. */
export function acceptsIonRatio(
  work: Work,
  analysis: Analysis,
  compound: string,
  place: Place = at(analysis, compound),
): boolean {
  return work.judge.check("ion-ratio", { ...place, ...ionRatioOf(work, analysis, compound) }) !== "fail";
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
export function acceptsDelay(
  { judge }: Pick<Work, "judge">,
  analysis: Analysis,
  analyte: string,
  excuse?: string,
): boolean {
  const observed = delayAfterLabel(analysis, analyte);
  return judge.check(retentionRule(analyte), { ...at(analysis, analyte), observed, excuse }) !== "fail";
}
