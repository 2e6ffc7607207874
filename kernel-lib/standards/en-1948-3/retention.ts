/** Identification by retention time (7.1 b), and the constancy of the groups' windows (7.2 a). */
import { homologueOfTotal } from "../../chemistry/find-compound";
import { type Analysis, at } from "../../quantification/analysis";
import { retentionTime } from "../../quantification/signal";
import { meanOf } from "../../statistics/descriptive";
import { calibratedAs } from "../dioxins/compounds";
import { acceptsDelay, delayAfterLabel, retentionRule } from "../dioxins/identification";
import { labelOf } from "../dioxins/tables";
import { anchorOf, definedWindows } from "../dioxins/windows";
import type { Sample } from "../dioxins/work";
import type { StackWork } from "./rules";

/** The label comes first, since every sample has it. */
const ANCHORS = [labelOf("1,2,3,7,8-PeCDF"), "1,2,3,7,8-PeCDF"];

function relativeRetention(analysis: Analysis, analyte: string, anchor: string): number | undefined {
  const [own, anchored] = [retentionTime(analysis, analyte), retentionTime(analysis, anchor)];
  return own && anchored && own / anchored;
}

/** In percent of the mean relative retention in the calibration. */
function relativeDeviation(work: StackWork, analysis: Analysis, analyte: string): number | undefined {
  const calibration = work.sequence.serviceOf(analysis).calibrationOf(analyte);
  for (const anchor of ANCHORS.filter((name) => name !== analyte)) {
    const calibrated = work.once(["retention", analyte, anchor, calibration?.name], () => {
      const values = calibration?.standards.flatMap((run) => relativeRetention(run, analyte, anchor) ?? []) ?? [];
      return values.length > 0 ? meanOf(values) : undefined;
    });
    const measured = relativeRetention(analysis, analyte, anchor);
    if (measured && calibrated) return 100 * (measured / calibrated - 1);
  }
  return undefined;
}

/** Either criterion identifies. Meeting only the one that the laboratory did not choose is a warning. */
export function acceptsRetention(work: StackWork, analysis: Analysis, analyte: string): boolean {
  const { judge } = work;
  const delay = delayAfterLabel(analysis, analyte);
  const deviation = relativeDeviation(work, analysis, analyte);
  const isRelative =
    work.settings.retention === "relative"
      ? deviation !== undefined || delay === undefined
      : deviation !== undefined && delay === undefined;
  if (isRelative) {
    const inWindow = delay !== undefined && judge.allows(retentionRule(analyte), delay);
    const excuse = inWindow ? "Identified instead by its delay after its label." : undefined;
    return judge.check("relative-retention", { ...at(analysis, analyte), observed: deviation, excuse }) !== "fail";
  }
  const agrees = deviation !== undefined && judge.allows("relative-retention", deviation);
  const excuse = agrees
    ? `Identified instead by its relative retention, ${Math.abs(deviation).toFixed(2)} % from the calibration's.`
    : undefined;
  return acceptsDelay(work, analysis, analyte, excuse);
}

/** The ends of each window, relative to the group's extraction standard, against the first window of the series. */
export function checkWindowDrift(work: StackWork, samples: readonly Sample[]): void {
  const totals = new Set(samples.flatMap(({ readings }) => [...readings.keys()].filter(homologueOfTotal)));
  for (const total of totals) {
    // A column that only confirms single congeners has no windows.
    const runs = samples.flatMap(({ readings }) => readings.get(total)?.analysis ?? []);
    const compound = calibratedAs(work, total);
    const used = new Set(runs.map((run) => work.sequence.serviceOf(run).calibrationOf(compound)));
    for (const calibration of work.sequence.inUse(compound).filter((one) => used.size === 0 || used.has(one))) {
      const [start, ...later] = definedWindows(work, total, calibration).flatMap(({ analysis, first, last }) => {
        const anchor = anchorOf(analysis, total);
        return anchor ? [[first / anchor, last / anchor]] : [];
      });
      const changes = later.flatMap((ends) => ends.map((end, index) => 100 * (end / start[index] - 1)));
      const [observed] = changes.sort((a, b) => Math.abs(b) - Math.abs(a));
      work.judge.check("window-drift", { ...work.curves.place(calibration, total), observed });
    }
  }
}
