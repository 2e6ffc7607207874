/** What an internal standard would have corrected, or a reported peak would have shown, and so must be checked apart. */
import { groupBy, highest } from "../../collections";
import { median } from "../../statistics/descriptive";
import { type Analysis, at } from "../analysis";
import type { Peak } from "../batch";
import type { Finding } from "../finding";
import type { Place } from "../judge";
import { EXTERNAL } from "../measure/curve";
import type { MethodContext } from "../method";
import { rolesIn } from "../roles";
import { finalVolumeOf } from "../sequence/portion";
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

/**
 * A result against an external standard is as wrong as its injection or its final volume. The standards of other
 * analytes show that if the syringe standard, or else every one of them, is far off.
 */
export function checkExternalResults(context: MethodContext, results: readonly Finding[]): void {
  const { batch, judge, sequence } = context;
  const external = groupBy(
    results.filter(({ reference, basis, type }) => reference === EXTERNAL && basis && type !== "check"),
    ({ basis }) => basis!.analysis,
  );
  if (external.size === 0) return;
  const servedBy = new Map(
    [...sequence.blanks].flatMap(([blank, served]) => blank.analyses.map((one) => [one, served])),
  );
  const placeOf = (analysis: Analysis, subject: string): Place => ({
    ...at(analysis, subject),
    in: [analysis, ...(servedBy.get(analysis) ?? [])],
    of: external.get(analysis)!.map(({ basis }) => basis!.compounds[0]),
  });

  const roles = rolesIn(batch, context.chosenReferences);
  const witnessesIn = ({ peaks, amounts }: Analysis): string[] => {
    const all = [...peaks.keys()].filter((name) => roles.has(name) && amounts.get(name)?.amount);
    const last = all.filter((name) => roles.get(name) === "recovery");
    return last.length > 0 ? last : all;
  };
  const witnesses = new Map([...external.keys()].map((analysis) => [analysis, witnessesIn(analysis)]));
  const responses = groupBy(standardResponses(context, witnesses, false), ({ analysis }) => analysis);
  for (const [analysis, names] of witnesses) {
    const areLost = names.length > 0 && !names.some((name) => analysis.peaks.get(name)!.some(isFound));
    const best = highest(responses.get(analysis) ?? [], ({ observed }) => -Math.abs(Math.log(observed / 100)));
    judge.check("standard-response", {
      ...placeOf(analysis, "external standards"),
      observed: areLost ? 0 : best?.observed,
      message: best && `${best.standard}, against ${best.against}.`,
      advice: "Nothing corrects these results for it. Check the injection and the final volume.",
    });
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
