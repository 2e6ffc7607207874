/** What an internal standard would have corrected, or a reported peak would have shown, and so must be checked apart. */
import { groupBy, highest } from "../../collections";
import { median } from "../../statistics/descriptive";
import { type Analysis, analysesOf, at, isBlank, SAMPLE_TYPES } from "../analysis";
import type { Peak } from "../batch";
import type { Finding } from "../finding";
import type { Observation, Place } from "../judge";
import { EXTERNAL } from "../measure/curve";
import type { MethodContext } from "../method";
import { rolesIn } from "../roles";
import { finalVolumeOf, portionOf } from "../sequence/portion";
import { ionOf, isFound, quantifiers, signalToNoise } from "../signal";
import { standardResponses } from "./standards";

/** A qualifier of this S/N is a peak beyond doubt. */
const CLEAR = 10;
/** A quantifier this many times weaker than each qualifier implies cannot be put down to noise. */
const FAR_WEAKER = 10;

/** A peak that is not reported is never identified, so an emptied quantifier beside strong qualifiers would pass for none. */
export function checkLostQuantifiers({ sequence, judge }: MethodContext, results: readonly Finding[]): void {
  for (const { state, basis } of results) {
    if (!basis || (state !== "not-detected" && state !== "below-loq")) continue;
    const [{ analysis }, [compound]] = [basis, basis.compounds];
    const rows = analysis.peaks.get(compound) ?? [];
    if (rows.length < 2 || !rows.some(isFound)) continue;
    const levels = sequence.serviceOf(analysis).calibrationOf(compound)?.standards ?? [];
    const calibrated = levels.flatMap(({ peaks }) => peaks.get(compound) ?? []).filter(isFound);
    const lowestLevel = (row: Peak): number =>
      Math.min(...calibrated.filter((one) => ionOf(one) === ionOf(row)).map(({ area }) => area!));
    const inLevels = (row: Peak): number => (row.area ?? 0) / lowestLevel(row);
    // A table need not say which ion is the quantifier.
    const main = highest(quantifiers(rows), lowestLevel);
    const isStrong = (row: Peak): boolean =>
      inLevels(row) > FAR_WEAKER * inLevels(main!) && (inLevels(row) >= 1 || (signalToNoise(row) ?? 0) >= CLEAR);
    if (!main || !rows.every((row) => row === main || isStrong(row))) continue;
    const advice = `${compound} has next to no peak at its main ion, but a clear one at each other. Enter its area, or empty theirs if they are another compound's.`;
    judge.check("peak-doubts", { ...at(analysis, compound), observed: 1, advice });
  }
}

/** The place of a check on one injection. That of a blank bears on the samples that it serves. */
function placeFinder({ sequence }: MethodContext): (own: readonly Finding[], subject: string) => Place {
  const servedBy = new Map(
    [...sequence.blanks].flatMap(([blank, served]) => blank.analyses.map((one) => [one, served])),
  );
  return (own, subject) => {
    const { analysis } = own[0].basis!;
    const of = own.map(({ basis }) => basis!.compounds[0]);
    return { ...at(analysis, subject), in: [analysis, ...(servedBy.get(analysis) ?? [])], of };
  };
}

/** An internal standard corrects a peak for the dilution of the extract, but cannot bring back one that it made vanish. */
export function checkDilutedNonDetects(context: MethodContext, results: readonly Finding[]): void {
  const isUnproven = ({ state, basis, reference, type }: Finding): boolean =>
    state === "not-detected" &&
    basis?.analysis.details?.["extract dilution"] !== undefined &&
    portionOf(basis.analysis).extractDilution > 1 &&
    // The limit of a sample against an external standard has risen with it.
    (reference !== EXTERNAL || isBlank({ type })) &&
    !basis.analysis.peaks.get(basis.compounds[0])?.some(({ noise, sn }) => noise || sn);
  const unproven = groupBy(results.filter(isUnproven), ({ basis }) => basis!.analysis);
  const placeOf = placeFinder(context);
  for (const [{ injection }, own] of unproven) {
    const message = `The extract of "${injection}" was diluted, and nothing shows what its non-detects could hide. Give their "noise", or inject it undiluted.`;
    context.judge.flag(placeOf(own, "extract dilution"), "not-evaluated", message);
  }
}

/** How much of an extract reached the detector: by its syringe standard, or else by the best of its other standards. */
export type Delivery = Pick<Observation, "observed" | "message"> & { rule: "syringe-response" | "standard-response" };

export function deliveriesIn(context: MethodContext): Map<Analysis, Delivery> {
  const roles = rolesIn(context.batch, context.chosenReferences);
  const isSyringe = (name: string): boolean => roles.get(name) === "recovery";
  const witnessesIn = ({ peaks, amounts }: Analysis): string[] => {
    const all = [...peaks.keys()].filter((name) => roles.has(name) && amounts.get(name)?.amount);
    return all.some(isSyringe) ? all.filter(isSyringe) : all;
  };
  const witnesses = new Map(
    analysesOf(context.batch, SAMPLE_TYPES).map((analysis) => [analysis, witnessesIn(analysis)]),
  );
  const responses = groupBy(standardResponses(context, witnesses, false), ({ analysis }) => analysis);
  return new Map(
    [...witnesses].map(([analysis, names]): [Analysis, Delivery] => {
      const areLost = names.length > 0 && !names.some((name) => analysis.peaks.get(name)!.some(isFound));
      const best = highest(responses.get(analysis) ?? [], ({ observed }) => -Math.abs(Math.log(observed / 100)));
      const rule = names.some(isSyringe) ? "syringe-response" : "standard-response";
      const message = best && `${best.standard}, against ${best.against}.`;
      return [analysis, { rule, observed: areLost ? 0 : best?.observed, message }];
    }),
  );
}

/** A result against an external standard is as wrong as its injection or its final volume. */
export function checkExternalResults(
  context: MethodContext,
  results: readonly Finding[],
  deliveries: () => Map<Analysis, Delivery>,
): void {
  const { judge } = context;
  const external = groupBy(
    results.filter(({ reference, basis, type }) => reference === EXTERNAL && basis && type !== "check"),
    ({ basis }) => basis!.analysis,
  );
  const find = placeFinder(context);
  const placeOf = (analysis: Analysis, subject: string): Place => find(external.get(analysis)!, subject);
  for (const analysis of external.keys()) {
    const { rule, ...seen } = deliveries().get(analysis)!;
    const advice = "Nothing corrects these results for it. Check the injection and the final volume.";
    judge.check(rule, { ...placeOf(analysis, "external standards"), ...seen, advice });
  }

  const volumes = [...external.keys()].flatMap((analysis) => {
    const millilitres = judge.attempt(
      placeOf(analysis, "final volume"),
      () => finalVolumeOf(analysis),
      () => undefined,
    );
    return millilitres ? { analysis, logarithm: Math.log(millilitres) } : [];
  });
  // Of two that differ, neither is then the usual one.
  const usual = volumes.length > 1 ? median(volumes.map(({ logarithm }) => logarithm)) : NaN;
  for (const { analysis, logarithm } of volumes) {
    const observed = 100 * Math.exp(logarithm - usual);
    const advice = "Check the figure and its unit.";
    judge.check("plausible-final-volume", { ...placeOf(analysis, "final volume"), observed, advice });
  }
}
