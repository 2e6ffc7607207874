/** One sample or blank, from its peaks to its results. */
import { highest } from "../../collections";
import { type Analysis, at, lackOfRows } from "../../quantification/analysis";
import type { Recovery } from "../../quantification/evaluation";
import { type Finding, notEvaluated } from "../../quantification/finding";
import { EXTERNAL } from "../../quantification/measure/curve";
import type { Comparison } from "../../quantification/measure/quantify";
import { checkWaterFigures } from "../../quantification/rules/figures";
import { injectionsWith } from "../../quantification/sequence/repeats";
import { signalOf } from "../../quantification/signal";
import { isAboveLimit, measureAnalyte, type Measured } from "./analyte";
import type { Assignment } from "./assignment";
import { membersOf } from "./coelutions";
import { quantifierRow, standardResponse } from "./ions";
import { recoveriesIn } from "./recovery";
import { withUnresolvedPairs } from "./unresolved";
import { checkSampleConditions, UNIT, type Water, waterOf } from "./water";
import type { Work } from "./work";

export interface SampleWork extends Work {
  analytes: readonly string[];
  assignment: Assignment;
  /** If no sample has a volume, the results are masses. */
  hasVolumes: boolean;
  /** For each injection, the standards that were added last. */
  lastStandards: Map<Analysis, Set<string>>;
}

type Outcome = Measured | { finding: Finding; isAboveRange?: false };

/** A sample with each analyte in each injection that measured it. */
export interface MeasuredSample {
  injections: readonly Analysis[];
  waters: Water[];
  outcomes: Outcome[][];
  recoveries: Recovery[];
}

export interface Sample extends Omit<MeasuredSample, "outcomes"> {
  /** The first injection. */
  analysis: Analysis;
  /** The largest portion. */
  water: Water | undefined;
  /** What supplies the results, by analyte. */
  measured: Map<string, Measured>;
  results: Finding[];
}

export function comparisonIn(work: Work, analysis: Analysis, analyte: string, standard: string): Comparison {
  const reference = standard === EXTERNAL ? undefined : standardResponse(work, analysis, standard);
  const signal = signalOf(analyte, [quantifierRow(work, analysis, analyte)!]);
  return { signal, reference, calibration: work.curves.of(analysis, signal, reference) };
}

function measure(work: SampleWork, analysis: Analysis, analyte: string, water: Water | undefined): Measured {
  const standard = work.assignment.internalStandard(analysis, analyte);
  const comparison = comparisonIn(work, analysis, analyte, standard);
  const standards =
    standard === EXTERNAL ? [] : [standard, work.assignment.injectionStandard(analysis, standard) ?? []].flat();
  return measureAnalyte(work, { analysis, comparison, water }, quantifierRow(work, analysis, analyte)!, standards);
}

/** The analytes to report: not a co-elution whose members have rows here, nor a member whose co-elution has. */
function analytesOf({ analytes }: SampleWork, injections: readonly Analysis[]): string[] {
  const hasRow = (analyte: string): boolean => injections.some(({ peaks }) => peaks.has(analyte));
  const covered = new Set(analytes.filter(hasRow).flatMap(membersOf));
  return analytes.filter((analyte) => hasRow(analyte) || !membersOf(analyte).some((name) => covered.has(name)));
}

export function measureSample(work: SampleWork, injections: readonly Analysis[]): MeasuredSample {
  const { judge, assignment } = work;
  if (injections[0].type === "sample") checkSampleConditions(work, injections[0]);
  const readWater = (analysis: Analysis): Water | string | undefined =>
    work.hasVolumes
      ? judge.attempt<Water | string>(
          at(analysis, "volume"),
          () => waterOf(work, analysis),
          (reason) => reason,
        )
      : undefined;
  const waterIn = new Map(injections.map((analysis) => [analysis, readWater(analysis)]));
  const waters = [...waterIn.values()].filter((water) => typeof water === "object");
  checkWaterFigures(work, new Map(waters.map(({ analysis, litres }) => [analysis, litres])));

  const outcomes = analytesOf(work, injections).map((analyte) =>
    injectionsWith(injections, analyte).map((analysis): Outcome => {
      const [place, water] = [at(analysis, analyte), waterIn.get(analysis)];
      const without = (reason: string): Outcome => ({
        finding: notEvaluated(analysis, analyte, water ? UNIT : "ng", reason),
      });
      if (typeof water === "string") return without(water);
      if (analysis.peaks.has(analyte))
        return judge.attempt(place, () => measure(work, analysis, analyte, water), without);
      const { message } = lackOfRows(analysis, analyte);
      judge.flag(place, "warning", message);
      return without(message);
    }),
  );
  const recoveries = injections.flatMap((analysis) => {
    const standards = assignment
      .added(analysis, "extraction")
      .filter((name) => injections.length === 1 || analysis.peaks.has(name));
    work.lastStandards.set(analysis, new Set());
    return recoveriesIn(work, assignment, analysis, standards, work.lastStandards.get(analysis)!);
  });
  return { injections, waters, outcomes, recoveries };
}

/** One line for the narrowest peak, and one for each other that has too few points or does not say. */
function checkPoints({ judge }: Work, measured: readonly Measured[]): void {
  const reported = measured.filter(({ finding }) => isAboveLimit(finding));
  const isMet = ({ peak }: Measured): boolean => peak.points != null && judge.allows("points-per-peak", peak.points);
  const narrowest = highest(reported.filter(isMet), ({ peak }) => -peak.points!);
  const advice = "Shorten the cycle, or record fewer ions at a time.";
  for (const { peak, basis } of reported.filter((one) => !isMet(one))) {
    judge.check("points-per-peak", { ...at(basis.analysis, peak.compound), observed: peak.points, advice });
  }
  if (!narrowest) return;
  const { finding, peak } = narrowest;
  const of = reported.filter(isMet).map((one) => one.finding.analyte);
  judge.check("points-per-peak", { sample: finding.sample, subject: finding.analyte, of, observed: peak.points });
}

/** Takes one result for each analyte, and sums the pairs that are not separated. */
export function settleSample(work: SampleWork, { outcomes, ...sample }: MeasuredSample): Sample {
  const chosen = outcomes.map((repeats) => work.choose(repeats, (outcome) => outcome));
  const measured = chosen.filter((outcome) => "peak" in outcome);
  checkPoints(work, measured);
  return {
    ...sample,
    analysis: sample.injections[0],
    water: highest(sample.waters, (water) => water.litres),
    measured: new Map(measured.map((one) => [one.finding.analyte, one])),
    results: withUnresolvedPairs(
      work,
      chosen.map(({ finding }) => finding),
      measured,
    ),
  };
}
