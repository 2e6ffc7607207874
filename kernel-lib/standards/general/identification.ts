/** Whether a peak is the compound that it is taken for, judged by the laboratory's own calibration. */
import { distinct, kept } from "../../collections";
import { type Analysis, at } from "../../quantification/analysis";
import { identifyInStandards } from "../../quantification/rules/calibration";
import { ionRatioIn } from "../../quantification/rules/standards";
import type { Calibration } from "../../quantification/sequence/calibrations";
import { quantifiers, retentionTime } from "../../quantification/signal";
import { median } from "../../statistics/descriptive";
import { checkWindows } from "./optional-rules";
import type { Work } from "./work";

const gaps = new WeakMap<Calibration, Map<string, number | undefined>>();

/** In seconds: how much later than in the calibration a peak comes, beyond the shift of its internal standard. */
function delayOf(
  { sequence }: Work,
  analysis: Analysis,
  compound: string,
  standard: string | undefined,
): number | undefined {
  const calibration = sequence.serviceOf(analysis).calibrationOf(compound)!;
  const anchor = standard && retentionTime(analysis, standard) ? standard : undefined;
  const gapIn = (run: Analysis): number => retentionTime(run, compound)! - (anchor ? retentionTime(run, anchor)! : 0);
  const usual = kept(
    kept(gaps, calibration, () => new Map<string, number | undefined>()),
    `${compound}\n${anchor}`,
    () => {
      const known = calibration.standards.map(gapIn).filter(Number.isFinite);
      return known.length > 0 ? median(known) : undefined;
    },
  );
  return usual === undefined ? undefined : Number((60 * (gapIn(analysis) - usual)).toFixed(9));
}

/** A small neighbour does little to a large peak. A row without `own valley` is taken to be the smaller of the two. */
export function checkValley({ judge }: Work, analysis: Analysis, compound: string): void {
  const valleys = quantifiers(analysis.peaks.get(compound) ?? []).flatMap(({ details, valley, valleyOfTaller }) => {
    const own = details?.["own valley"];
    return (typeof own === "object" ? own.value : undefined) ?? valley ?? valleyOfTaller ?? [];
  });
  if (!valleys.some((valley) => valley > 0)) return;
  const advice = "The area depends on how it is parted from its neighbour. Look at the chromatogram.";
  judge.check("own-valley", { ...at(analysis, compound), observed: Math.max(...valleys), advice });
}

/** Records the checks on a peak, and returns the criteria that it fails. */
export function identify(work: Work, analysis: Analysis, analyte: string, standard: string | undefined): string[] {
  const place = at(analysis, analyte);
  checkValley(work, analysis, analyte);
  const statuses = {
    "ion ratio": work.judge.check("ion-ratio", { ...place, ...ionRatioIn(work)(analysis, analyte)! }),
    "retention time": work.judge.check("retention", { ...place, observed: delayOf(work, analysis, analyte, standard) }),
  };
  const missed = Object.entries(statuses).flatMap(([criterion, status]) => (status === "fail" ? criterion : []));
  return distinct([...missed, ...checkWindows(work, analysis, analyte, standard)]);
}

/** The same in the calibration. A check's analytes are identified with its results. */
export function identifyStandards(work: Work): void {
  const references = new Map(
    work.curves.listed().map(({ signal, reference }) => [signal.compound, reference?.compound]),
  );
  const isDone = ({ type }: Analysis, compound: string): boolean => type === "check" || work.roles.has(compound);
  const ionRatio = ionRatioIn(work);
  identifyInStandards(
    work,
    (compound) => (work.roles.has(compound) ? "standard-ion-ratio" : "ion-ratio"),
    (analysis, compound) => {
      const found = analysis.type === "check" ? undefined : ionRatio(analysis, compound);
      return found?.observed === undefined ? undefined : found;
    },
  );
  identifyInStandards(
    work,
    () => "retention",
    (analysis, compound) => {
      const observed = isDone(analysis, compound)
        ? undefined
        : delayOf(work, analysis, compound, references.get(compound));
      return Number.isFinite(observed) ? { observed } : undefined;
    },
  );
}
