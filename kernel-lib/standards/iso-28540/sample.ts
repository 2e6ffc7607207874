/** One sample or blank, from its peaks to its results. */
import { amountIn, type Analysis, faultIn } from "../../quantification/analysis";
import type { CompoundCalibration, Recovery } from "../../quantification/evaluation";
import { fractionWith } from "../../quantification/fractions";
import type { Finding } from "../../quantification/method";
import { notEvaluated } from "../../quantification/quantify";
import { isAboveLimit, measureAnalyte, type Measured } from "./analyte";
import type { Assignment } from "./assignment";
import type { Calibrations } from "./calibration";
import { membersOf } from "./coelutions";
import { checkDrinkingWater } from "./drinking-water";
import type { Identifier } from "./identification";
import { quantifierRow, standardResponse } from "./ions";
import { recoveriesIn } from "./recovery";
import { withUnresolvedPairs } from "./unresolved";
import { checkSampleConditions, UNIT, type Water, waterOf } from "./water";
import { highest, type Work } from "./work";

export interface SampleWork extends Work {
  analytes: readonly string[];
  assignment: Assignment;
  calibrations: Calibrations;
  /** The internal standards against the injection standard. */
  standardCalibrations: Set<CompoundCalibration>;
  identify: Identifier;
  /** If no sample has a volume, the results are masses. */
  hasVolumes: boolean;
}

export interface Sample {
  /** The first injection, with the further columns of all of them. */
  analysis: Analysis;
  water: Water | undefined;
  results: Finding[];
  recoveries: Recovery[];
}

/** @returns why there is no result, if the internal standard is at fault. That is flagged once, under its name. */
function measure(work: SampleWork, analysis: Analysis, analyte: string, water: Water | undefined): Measured | string {
  // An unknown solution is the cause of whatever else is lacking.
  const standard = analysis.amounts.size > 0 ? work.assignment.internalStandard(analysis, analyte) : analysis.injection;
  const readStandard = (): number => {
    amountIn(analysis, standard, "ng");
    return standardResponse(work, analysis, standard).value;
  };
  const place = { sample: analysis.sample, subject: standard };
  const standardArea = work.judge.attempt<number | string>(place, readStandard, (reason) => reason);
  if (typeof standardArea === "string") return standardArea;
  const calibration = work.calibrations.of(analyte, standard);
  const peak = quantifierRow(work, analysis, analyte)!;
  return measureAnalyte(work, { analysis, calibration, standardArea, water }, peak, work.identify);
}

/** The analytes to report: not a co-elution whose members have rows here, nor a member whose co-elution has. */
function analytesOf({ analytes }: SampleWork, hasRow: (analyte: string) => boolean): string[] {
  const covered = new Set(analytes.filter(hasRow).flatMap(membersOf));
  return analytes.filter((analyte) => hasRow(analyte) || !membersOf(analyte).some((name) => covered.has(name)));
}

function checkPoints({ judge }: Work, sample: string, measured: readonly Measured[]): void {
  const peaks = measured.filter(({ finding }) => isAboveLimit(finding)).map(({ peak }) => peak);
  if (peaks.length === 0) return;
  const narrowest = highest(
    peaks.filter(({ points }) => points != null),
    ({ points }) => -points!,
  );
  const advice = "Shorten the cycle, or record fewer ions at a time.";
  judge.check("points-per-peak", {
    sample,
    subject: narrowest?.compound ?? "all",
    observed: narrowest?.points,
    advice,
  });
}

function resultsOf(work: SampleWork, fractions: readonly Analysis[], water: Water | undefined): Finding[] {
  const { judge } = work;
  const [first] = fractions;
  const hasRow = (analyte: string): boolean => fractions.some(({ peaks }) => peaks.has(analyte));
  const measured: Measured[] = [];
  const findings = analytesOf(work, hasRow).map((analyte) => {
    const place = { sample: first.sample, subject: analyte };
    const without = (reason: string): Finding => notEvaluated(first, analyte, water ? UNIT : "ng", reason);
    if (!hasRow(analyte)) {
      const remedy = "Add its row, with an empty area if it has no peak.";
      const { message } = faultIn(first, "peaks", `${analyte} has no row.`, remedy);
      judge.flag(place, "warning", message);
      return without(message);
    }
    const find = (): Finding => {
      const outcome = measure(work, fractionWith(fractions, analyte), analyte, water);
      if (typeof outcome === "string") return without(outcome);
      measured.push(outcome);
      return outcome.finding;
    };
    return judge.attempt(place, find, without);
  });
  checkPoints(work, first.sample, measured);
  return withUnresolvedPairs(work, findings, measured);
}

/** @param fractions the injections that share the sample's name; usually one */
export function evaluateSample(work: SampleWork, fractions: readonly Analysis[]): Sample {
  const { judge, assignment } = work;
  const analysis = {
    ...fractions[0],
    details: Object.assign({}, ...fractions.map(({ details }) => details).reverse()),
  };
  const isSample = analysis.type === "sample";
  if (isSample) checkSampleConditions(work, analysis);

  const { water, results } = judge.attempt<Pick<Sample, "water" | "results">>(
    { sample: analysis.sample, subject: "volume" },
    () => {
      const water = work.hasVolumes ? waterOf(work, analysis) : undefined;
      return { water, results: resultsOf(work, fractions, water) };
    },
    (reason) => ({
      water: undefined,
      results: work.analytes.map((name) => notEvaluated(analysis, name, UNIT, reason)),
    }),
  );
  if (isSample && water && results.length > 0) results.push(...checkDrinkingWater(work, results, water.matrix));

  const recoveries = fractions.flatMap((fraction) => {
    const added = assignment.added(fraction, "extraction");
    const standards = added.filter((name) => fractions.length === 1 || fraction.peaks.has(name));
    return recoveriesIn(work, assignment, fraction, standards, work.standardCalibrations);
  });
  return { analysis, water, results, recoveries };
}
