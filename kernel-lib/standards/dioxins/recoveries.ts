/** Recoveries of the extraction and sampling standards, and the exception that both standards allow. */
import { distinct } from "../../collections";
import { type Analysis, at } from "../../quantification/analysis";
import type { Recovery } from "../../quantification/evaluation";
import type { Place } from "../../quantification/judge";
import { measureRecovery } from "../../quantification/measure/quantify";
import { isWithin } from "../../quantification/range";
import { checkLastStandards, checkRecoveryIsLikely } from "../../quantification/rules/standards";
import { isFound } from "../../quantification/signal";
import { isHeptaOrOcta, isPcb, referenceOf, roleOf } from "./compounds";
import { acceptsIonRatio } from "./identification";
import { compare, summedIons } from "./ions";
import { hasPeak } from "./samples";
import { percentText, shareOf, toxicIn } from "./shares";
import { MASS_UNIT, type Reading, type Sample, type SharedRule, type Work } from "./work";

/** A standard in one injection of a sample, with its recovery or with what is needed for it. */
export interface Spike {
  standard: string;
  role: Recovery["role"];
  analysis: Analysis;
  place: Place;
  recovery?: Recovery;
  needs?: string;
}

export function recover(
  work: Work,
  analysis: Analysis,
  standard: string,
  role: Spike["role"],
): Pick<Spike, "recovery" | "needs"> {
  if (!analysis.peaks.has(standard)) return { needs: `a row of ${standard} in peaks` };
  const reference = referenceOf(work, analysis, standard);
  if (!reference || !analysis.peaks.has(reference)) {
    const wanted = reference ?? (role === "extraction" ? "a recovery standard" : "an extraction standard");
    return { needs: `rows of ${wanted} in amounts and in peaks, or a column "reference" in amounts` };
  }
  const rows = summedIons(work, analysis, standard);
  const comparison = compare(work, analysis, rows.some(isFound) ? rows.filter(isFound) : rows, reference);
  return { recovery: measureRecovery(analysis, comparison, role, MASS_UNIT) };
}

/** The injections in which a standard is judged: those whose results rest on it, or else one that shows it. */
function injectionsOf(sample: Sample, standard: string, role: Spike["role"]): Analysis[] {
  const holding = sample.analyses.filter(({ peaks }) => peaks.has(standard));
  if (holding.length === 1 && hasPeak(holding[0], standard)) return holding;
  if (sample.analyses.length === 1) return sample.analyses;
  const isOnIt = ({ analyte, reference }: Reading): boolean =>
    role === "extraction" ? reference === standard : isPcb(analyte) === isPcb(standard);
  const supplying = distinct([...sample.readings.values()].filter(isOnIt).flatMap(({ analysis }) => analysis ?? []));
  const showing = supplying.filter((analysis) => hasPeak(analysis, standard));
  const preferred = [...sample.readings.values()].flatMap(({ analysis }) => analysis ?? []).concat(sample.analyses);
  const other =
    preferred.find((analysis) => hasPeak(analysis, standard)) ?? preferred.find(({ peaks }) => peaks.has(standard));
  return showing.length > 0 ? showing : [other ?? supplying[0] ?? sample.analyses[0]];
}

/**
 * The standards in a sample's solutions. Those of a fraction that was not analysed are passed over.
 * The sampling and recovery standards are identified here, and each result is told which of them vouch for it.
 */
export function spikesOf(work: Work, sample: Sample): Spike[] {
  const { judge } = work;
  const analysed = new Set([...sample.readings.keys()].map(isPcb));
  const added = sample.analyses.flatMap(({ amounts }) => [...amounts.values()].filter(({ amount }) => amount > 0));
  const spikes = distinct(added.map(({ compound }) => compound)).flatMap((standard): Spike[] => {
    const role = roleOf(work, standard);
    const without = sample.analyses.filter((analysis) => !hasPeak(analysis, standard));
    const isMeasured = sample.analyses.some(({ peaks }) => peaks.has(standard));
    if (!role || role === "recovery" || !(isMeasured || analysed.has(isPcb(standard)))) return [];
    return injectionsOf(sample, standard, role).map((analysis) => {
      const place = { ...at(analysis, standard), in: distinct([analysis, ...without]) };
      const measure = (): Pick<Spike, "recovery" | "needs"> => {
        if (role === "sampling" && hasPeak(analysis, standard)) acceptsIonRatio(work, analysis, standard, place);
        return recover(work, analysis, standard, role);
      };
      return {
        standard,
        role,
        analysis,
        place,
        ...judge.attempt(place, measure, () => ({ needs: "the fault in the batch to be mended" })),
      };
    });
  });

  for (const analysis of sample.analyses) {
    const own = spikes.filter((spike) => spike.analysis === analysis && spike.role === "extraction");
    for (const standard of distinct(own.flatMap(({ recovery }) => recovery?.reference ?? [])))
      acceptsIonRatio(work, analysis, standard);
  }
  const sampling = distinct(spikes.filter(({ role }) => role === "sampling").map(({ standard }) => standard));
  for (const reading of sample.readings.values()) {
    const own = spikes.find(
      ({ standard, analysis }) => standard === reading.reference && analysis === reading.analysis,
    );
    const ofFamily = sampling.filter((standard) => isPcb(standard) === isPcb(reading.analyte));
    reading.standards = own?.recovery ? [own.recovery.reference!, ...ofFamily] : ofFamily;
  }
  return spikes;
}

/** Our own check of the amounts of the standards that were added last. */
export function checkSpikeAmounts(work: Work, spikes: readonly Spike[]): void {
  const last = new Map<Analysis, Set<string>>();
  for (const { analysis, standard, role, recovery } of spikes) {
    if (role === "sampling" && recovery) checkRecoveryIsLikely(work, analysis, recovery);
    if (role === "extraction")
      last.set(analysis, (last.get(analysis) ?? new Set<string>()).add(recovery?.reference ?? standard));
  }
  checkLastStandards(work, last);
}

export const extractionRule = (standard: string): SharedRule =>
  isHeptaOrOcta(standard) ? "extraction-recovery-hepta-octa" : "extraction-recovery";

/** The toxic congeners that are quantified against any of the given standards. */
export function congenersOn(work: Work, sample: Sample, standards: readonly string[]): Reading[] {
  const standardOf = ({ analyte, reference }: Reading): string => reference ?? work.scheme.quantification[analyte];
  return toxicIn(work, sample).filter((reading) => standards.includes(standardOf(reading)));
}

/** Whether an exception covers a recovery, and the reason either way. */
export interface Exception {
  applies: boolean;
  reason: string;
}

/** A wider range holds if all congeners whose standards miss the usual one make a small part of the I-TEQ together. */
export function summedShareException(
  work: Work,
  sample: Sample,
  spikes: readonly Spike[],
  recovery: Recovery,
): Exception {
  const { judge } = work;
  const wider = isHeptaOrOcta(recovery.standard) ? "exceptional-range-hepta-octa" : "exceptional-range";
  const exception = `the exception in clause ${judge.rule(wider).clause}`;
  if (!judge.allows(wider, recovery.percent))
    return { applies: false, reason: `It is outside even the range of ${exception}.` };

  const outside = spikes
    .filter(({ role, standard }) => role === "extraction" && !isPcb(standard))
    .filter(
      (spike) => spike.recovery && !isWithin(spike.recovery.percent, judge.rule(extractionRule(spike.standard)).range),
    )
    .map(({ standard }) => standard);
  const share = shareOf(work, congenersOn(work, sample, outside), toxicIn(work, sample), "i-tef");
  if (share === undefined)
    return { applies: false, reason: `The share of the I-TEQ that ${exception} asks for is unknown.` };
  const applies = judge.allows("exceptional-share", share);
  const finding = `The congeners with such recoveries make ${percentText(share)} of the I-TEQ`;
  return { applies, reason: `${finding}, so ${exception} ${applies ? "applies" : "does not apply"}.` };
}

/** @param exceptionsFor asked only about a recovery that is outside the rule's limits */
export function checkExtraction<RuleId extends string>(
  work: Work<RuleId>,
  sample: Sample,
  rule: SharedRule | RuleId,
  { standard, place, recovery, needs }: Spike,
  exceptionsFor: (recovery: Recovery) => Exception[],
): void {
  const exceptions = recovery && !work.judge.allows(rule, recovery.percent) ? exceptionsFor(recovery) : [];
  const excuse = exceptions.find(({ applies }) => applies)?.reason;
  const advice = excuse ? undefined : exceptions.map(({ reason }) => reason).join(" ");
  const observation = { ...place, observed: recovery?.percent, needs, excuse, advice };
  if (work.judge.check(rule, observation) !== "fail") return;
  for (const reading of congenersOn(work, sample, [standard]))
    reading.remarks.push("The recovery of its standard is out of range.");
}

/** A sample through which gas was drawn must have had sampling standards. */
export function checkSampling({ judge }: Work, sample: Sample, spikes: readonly Spike[]): void {
  const sampling = spikes.filter(({ role }) => role === "sampling");
  for (const { place, recovery, needs } of sampling) {
    judge.check("sampling-recovery", {
      ...place,
      observed: recovery?.percent,
      needs,
      advice: "Results are not corrected for it.",
    });
  }
  const unvouched = [...sample.readings.keys()].filter(
    (analyte) => !sampling.some(({ standard }) => isPcb(standard) === isPcb(analyte)),
  );
  if (unvouched.length > 0 && sample.type === "sample" && !sample.parent) {
    const subject = sampling.length === 0 ? "all" : isPcb(unvouched[0]) ? "PCB" : "PCDD/F";
    judge.check("sampling-recovery", {
      sample: sample.name,
      subject,
      of: unvouched.filter((name) => sample.measured.has(name)),
      observed: undefined,
    });
  }
}
