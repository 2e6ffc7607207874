/** The recovery from spiked samples. It bears on the samples of the same series, as a blank does. */
import { convert, normaliseUnit } from "../../chemistry/units";
import { groupBy } from "../../collections";
import { type Analysis, at, faultIn } from "../../quantification/analysis";
import { textDetail } from "../../quantification/details";
import type { Recovery } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/finding";
import type { Observation } from "../../quantification/judge";
import { FURTHEST_DAYS, seriesOf } from "../../quantification/sequence/blanks";
import { inWholeSample } from "../../quantification/sequence/portion";
import type { Service } from "../../quantification/sequence/sequence";
import { inResultUnit } from "./concentration";
import { hasLimit, hasOwnLimit } from "./optional-rules";
import type { Work } from "./work";

const RULE = "spiked-recovery";
/** A sample that holds this many times the spike hides it. */
const MOST_NATIVE = 3;

function servedBy({ sequence }: Work, spike: Analysis): Service[] {
  const daysFrom = (analysis: Analysis): number =>
    Math.abs(sequence.momentOf(analysis).day! - sequence.momentOf(spike).day!);
  return sequence.services.filter(
    ({ analyses }) =>
      analyses.some(({ type }) => type === "sample") &&
      (seriesOf(spike) === undefined
        ? !(daysFrom(analyses[0]) > FURTHEST_DAYS)
        : seriesOf(analyses[0]) === seriesOf(spike)),
  );
}

interface Recovered extends Pick<Observation, "observed" | "message" | "needs"> {
  /** What the unspiked sample holds, over what was added. */
  before?: number;
}

/** What was found, less what the sample under `unspiked` holds, in percent of what was added. */
function recoveryOf(work: Work, { basis, analyte, state, value, unit }: Finding, others: Finding[]): Recovered {
  const { analysis } = basis!;
  const name = textDetail(analysis, "unspiked");
  const before = others.find(({ sample }) => sample === name && sample !== analysis.sample);
  if (name !== undefined && (!before || before.state === "not-evaluated"))
    return { observed: undefined, needs: `its result in "${name}", the sample under "unspiked"` };
  if (state === "not-evaluated") return { observed: undefined, needs: "its result in the spiked sample" };
  if (state === "empc") return { observed: 0, message: "Its peak was not identified." };
  const row = analysis.amounts.get(analyte)!;
  const rowUnit = normaliseUnit(row.unit);
  const added = inResultUnit(
    work,
    analysis,
    { ...inWholeSample(analysis, { value: row.amount, steps: [] }, rowUnit), unit: rowUnit },
    false,
  );
  try {
    const expected = added.unit === unit ? added.value : convert(added.value, added.unit, unit);
    return {
      observed: (100 * ((value ?? 0) - (before?.value ?? 0))) / expected,
      before: before && (before.value ?? 0) / expected,
    };
  } catch {
    const problem = `${analyte} was added in "${row.unit}", which cannot be compared with its result in "${unit}".`;
    throw faultIn(analysis, "amounts", problem, "Give the mass that was added.");
  }
}

/** What the sample held itself may be unknown, or so much that the spike is lost in its scatter. */
const isTelling = ({ observed, before }: Recovered): boolean =>
  before === undefined ? observed! < 100 : before < MOST_NATIVE;

/** A standard is judged here only if it has a limit of its own. */
export function checkSpikes(work: Work, results: readonly Finding[], recoveries: readonly Recovery[]): void {
  const { judge, sequence } = work;
  const spikes = sequence.samplesOf(["spiked"]).flat();
  const placeOf = (spike: Analysis, compound: string): Omit<Observation, "observed"> => ({
    ...at(spike, compound),
    // Spiked samples share a service with the others, so the samples are named one by one.
    in: [spike, ...servedBy(work, spike).flatMap(({ analyses }) => analyses.filter(({ type }) => type === "sample"))],
  });
  const judged = results.filter(
    ({ analyte }) => hasLimit(work, RULE, analyte) || (work.isGeneral && spikes.length > 0),
  );
  for (const [analyte, own] of groupBy(judged, (result) => result.analyte)) {
    const isLimited = hasLimit(work, RULE, analyte);
    const spiked = own.filter(({ type, basis }) => type === "spiked" && basis!.analysis.amounts.get(analyte)?.amount);
    for (const result of spiked) {
      const place = placeOf(result.basis!.analysis, analyte);
      const recovered = judge.attempt<Recovered | undefined>(
        place,
        () => recoveryOf(work, result, own),
        () => undefined,
      );
      if (recovered && isLimited) judge.check(RULE, { ...place, ...recovered });
      // Without a limit of the laboratory's, only a gross loss or gain is pointed out.
      else if (recovered && isTelling(recovered)) {
        const advice = "Check the amount added, and the vial.";
        judge.check("plausible-spike", { ...place, observed: recovered.observed, advice });
      }
    }
    if (!isLimited) continue;
    const covered = new Set(spiked.flatMap(({ basis }) => servedBy(work, basis!.analysis)));
    const without = own.flatMap(({ type, basis }) =>
      type === "sample" && !covered.has(sequence.serviceOf(basis!.analysis)) ? basis!.analysis : [],
    );
    if (without.length > 0) judge.check(RULE, { sample: null, subject: analyte, in: without, observed: undefined });
  }
  for (const { injection, standard, percent } of recoveries.filter((one) => hasOwnLimit(work, RULE, one.standard))) {
    const spike = spikes.find((analysis) => analysis.injection === injection);
    if (spike) judge.check(RULE, { ...placeOf(spike, standard), observed: percent });
  }
}
