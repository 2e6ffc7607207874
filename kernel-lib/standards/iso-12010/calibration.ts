/** From the calibration injections to the three regressions (8.5.2). */
import { InputError } from "../../input-error";
import { type Analysis, at, faultIn } from "../../quantification/analysis";
import { amountIn } from "../../quantification/measure/amounts";
import { placeOfCheck } from "../../quantification/rules/controls";
import type { Calibration } from "../../quantification/sequence/calibrations";
import { isFound } from "../../quantification/signal";
import { meanOf } from "../../statistics/descriptive";
import { type Humps, humpsOf, ratiosOf, requireHumps, SCCP, standsOut, zeroAreaRemark } from "./humps";
import { findInternalStandard, type InternalStandard, internalStandardArea } from "./internal-standard";
import { ION_PAIRS, type SccpIon, type SccpIonPair } from "./ions";
import { regressPairs, type SccpPoint, type SccpRegressions } from "./regression";
import type { Context } from "./rules";
import { isCleanUpTest, mixtureOf, sccpAmount, sccpCompound } from "./solutions";

/** A calibration or control solution, as measured. */
export interface MeasuredSolution {
  analysis: Analysis;
  humps: Humps;
  standardArea: number;
  /** In µg/ml. */
  standardConcentration: number;
  point: SccpPoint;
}

export interface BatchCalibration {
  source: Calibration;
  /** All injections that are measured with it, its own included. */
  injections: Analysis[];
  standard: InternalStandard;
  /** ρ(IS, cal) of Equation 2, in µg/ml: that of the first calibration solution. */
  standardConcentration: number;
  /** The internal standard's mean area at that concentration. */
  standardArea: number;
  /** The lowest and the highest solution in µg/ml, as they would be beside that concentration. */
  span: [number, number];
  /** The pair that quantifies. */
  pair: SccpIonPair;
  solutions: MeasuredSolution[];
  controls: MeasuredSolution[];
  /** Injections of the internal standard alone (5.12). */
  linearitySeries: Analysis[];
  regressions: SccpRegressions;
  /** For each ion, the earliest and the latest hump of the calibration solutions, in minutes. */
  humpTimes: Map<SccpIon, [number, number]>;
}

/**
 * Equation 1 takes the internal standard to be the same in all solutions. Where it is not, the ratios are scaled to
 * `usualConcentration`, just as Equation 2 scales those of a sample.
 */
function measureSolution(
  analysis: Analysis,
  { standard, pair }: Pick<BatchCalibration, "standard" | "pair">,
  usualConcentration: number | undefined,
): MeasuredSolution {
  const target = sccpAmount(analysis, "µg/ml");
  const standardConcentration = amountIn(analysis, standard.name, "µg/ml");
  const standardArea = internalStandardArea(analysis, standard);
  const humps = requireHumps(analysis, ION_PAIRS[pair]);
  if (analysis.type === "calibration" && target > 0 && !ION_PAIRS[pair].some((ion) => isFound(humps.get(ion)!))) {
    const problem = `SCCP has no area at m/z ${ION_PAIRS[pair].join(" and ")}, so the injection was left out.`;
    throw faultIn(analysis, "peaks", problem, "Integrate the humps, or inject the solution again.");
  }
  const scale = (usualConcentration ?? standardConcentration) / standardConcentration;
  const mixture = mixtureOf(analysis);
  const point = {
    injection: analysis.injection,
    solution: analysis.solution,
    mixture: mixture?.name ?? null,
    chlorine: mixture?.chlorine ?? null,
    target,
    ratios: ratiosOf(humps, standardArea * scale),
  };
  return { analysis, humps, standardArea, standardConcentration, point };
}

/** A calibration solution that shows humps but lists no SCCPs lacks a row; it is not the internal standard alone. */
function holdsStandardAlone(analysis: Analysis): boolean {
  if (analysis.amounts.size === 0) return false;
  const compound = sccpCompound(analysis);
  if (compound !== undefined) {
    const isZeroLevel = analysis.type === "calibration" && humpsOf(analysis).size > 0;
    return analysis.amounts.get(compound)!.amount === 0 && !isZeroLevel;
  }
  return analysis.details?.test !== undefined || ![...humpsOf(analysis).values()].some(standsOut);
}

function humpTimesOf(solutions: MeasuredSolution[]): BatchCalibration["humpTimes"] {
  const times: BatchCalibration["humpTimes"] = new Map();
  for (const [ion, hump] of solutions.flatMap(({ humps, point }) => (point.target > 0 ? [...humps] : []))) {
    if (hump.rt == null || !standsOut(hump)) continue;
    const [earliest, latest] = times.get(ion) ?? [hump.rt, hump.rt];
    times.set(ion, [Math.min(earliest, hump.rt), Math.max(latest, hump.rt)]);
  }
  return times;
}

function noCalibration({ batch }: Context, cause: string): InputError {
  return new InputError({
    file: batch.analyses[0].files.injections,
    problem: `There is no usable injection of type "calibration".${cause}`,
    remedy: "ISO 12010 needs nine calibration solutions: three mixtures at three concentrations.",
  });
}

/** The regressions of each calibration that is in use. A batch without one is an error. */
export function regressCalibrations(context: Context): BatchCalibration[] {
  const { sequence } = context;
  if (sequence.calibrations.length === 0) throw noCalibration(context, "");
  const inUse = sequence.inUse(SCCP);
  return (inUse.length > 0 ? inUse : sequence.calibrations).map((source) => regress(context, source));
}

/** A faulty injection is flagged and left out. */
function regress(context: Context, source: Calibration): BatchCalibration {
  const { sequence, judge, settings } = context;
  const injections = sequence.order.filter((analysis) => sequence.serviceOf(analysis).calibrationOf(SCCP) === source);
  const [calibrations, checks] = ["calibration", "check"].map((wanted) =>
    injections.filter((analysis) => analysis.type === wanted && !isCleanUpTest(analysis)),
  );
  if (calibrations.length === 0) throw noCalibration(context, "");

  const basis = { standard: findInternalStandard(context, calibrations), pair: settings.ionPair as SccpIonPair };
  const solutions: MeasuredSolution[] = [];
  const controls: MeasuredSolution[] = [];
  const linearitySeries: Analysis[] = [];
  const faults: string[] = [];
  const measure = (analysis: Analysis, list: MeasuredSolution[]): void => {
    const scope = analysis.type === "check" ? placeOfCheck(context, analysis, SCCP) : at(analysis, SCCP);
    const place = { sample: null, subject: analysis.injection, in: scope.in };
    const work = (): unknown => {
      if (analysis.excluded.has(SCCP) && !ION_PAIRS[basis.pair].every((ion) => humpsOf(analysis).has(ion)))
        return undefined;
      if (holdsStandardAlone(analysis)) return linearitySeries.push(analysis);
      const measured = measureSolution(analysis, basis, solutions[0]?.standardConcentration);
      const remark = zeroAreaRemark(measured.humps, ION_PAIRS[basis.pair]);
      if (remark && measured.point.target > 0) judge.flag(place, "warning", remark);
      return list.push(measured);
    };
    judge.attempt(place, work, (fault) => faults.push(fault));
  };
  for (const analysis of calibrations) measure(analysis, solutions);
  if (solutions.length === 0) throw noCalibration(context, faults.length > 0 ? ` The first fault: ${faults[0]}` : "");
  for (const analysis of checks) measure(analysis, controls);

  const { standardConcentration } = solutions[0];
  const responses = solutions.map((solution) => solution.standardArea / solution.standardConcentration);
  const levels = solutions
    .map((solution) => (solution.point.target * standardConcentration) / solution.standardConcentration)
    .filter((level) => level > 0);
  return {
    ...basis,
    source,
    injections,
    span: [Math.min(...levels), Math.max(...levels)],
    standardConcentration,
    standardArea: meanOf(responses) * standardConcentration,
    solutions,
    controls,
    linearitySeries,
    regressions: regressPairs(solutions.map(({ point }) => point)),
    humpTimes: humpTimesOf(solutions),
  };
}
