/** Recoveries of the extraction and sampling standards, and the exception that both standards allow. */
import type { Recovery } from "../../quantification/evaluation";
import { measureRecovery } from "../../quantification/quantify";
import { isWithin } from "../../quantification/range";
import { isFound } from "../../quantification/signal";
import { isHeptaOrOcta, isPcb, referenceOf, roleOf } from "./compounds";
import { compare, summedIons } from "./ions";
import { fractionWith } from "./samples";
import { percentText, shareOf, toxicIn } from "./shares";
import { MASS_UNIT, type Reading, type Sample, type SharedRule, type Work } from "./work";

/** A standard that was added to a sample, with its recovery or with what is needed for it. */
export interface Spike {
  standard: string;
  role: Recovery["role"];
  recovery?: Recovery;
  needs?: string;
}

function recover(work: Work, sample: Sample, standard: string, role: Spike["role"]): Spike {
  const analysis = fractionWith(work, sample, standard);
  if (!analysis) return { standard, role, needs: `a row of ${standard} in peaks` };
  const reference = referenceOf(work, analysis, standard);
  if (!reference || !analysis.peaks.has(reference)) {
    const wanted = reference ?? (role === "extraction" ? "a recovery standard" : "an extraction standard");
    return { standard, role, needs: `rows of ${wanted} in amounts and in peaks, or a column "reference" in amounts` };
  }
  const rows = summedIons(work, analysis, standard);
  const comparison = compare(work, analysis, rows.some(isFound) ? rows.filter(isFound) : rows, reference);
  return { standard, role, recovery: measureRecovery(analysis, comparison, role, MASS_UNIT) };
}

/** The standards in a sample's solutions. Those of a fraction that was not analysed are passed over. */
export function spikesOf(work: Work, sample: Sample): Spike[] {
  const analysed = new Set([...sample.readings.keys()].map(isPcb));
  const added = sample.analyses.flatMap(({ amounts }) => [...amounts.values()].filter(({ amount }) => amount > 0));
  return [...new Set(added.map(({ compound }) => compound))].flatMap((standard) => {
    const role = roleOf(work, standard);
    const isMeasured = sample.analyses.some(({ peaks }) => peaks.has(standard));
    if (!role || role === "recovery" || !(isMeasured || analysed.has(isPcb(standard)))) return [];
    const otherwise = (): Spike => ({ standard, role, needs: "the fault in the batch to be mended" });
    const place = { sample: sample.name, subject: standard };
    return [work.judge.attempt(place, () => recover(work, sample, standard, role), otherwise)];
  });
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
  { standard, recovery, needs }: Spike,
  exceptionsFor: (recovery: Recovery) => Exception[],
): void {
  const exceptions = recovery && !work.judge.allows(rule, recovery.percent) ? exceptionsFor(recovery) : [];
  const excuse = exceptions.find(({ applies }) => applies)?.reason;
  const advice = excuse ? undefined : exceptions.map(({ reason }) => reason).join(" ");
  const observation = { sample: sample.name, subject: standard, observed: recovery?.percent, needs, excuse, advice };
  if (work.judge.check(rule, observation) !== "fail") return;
  for (const reading of congenersOn(work, sample, [standard]))
    reading.remarks.push("The recovery of its standard is out of range.");
}

/** A sample through which gas was drawn must have had sampling standards. */
export function checkSampling({ judge }: Work, sample: Sample, spikes: readonly Spike[]): void {
  const sampling = spikes.filter(({ role }) => role === "sampling");
  for (const { standard, recovery, needs } of sampling) {
    const advice = "Results are not corrected for it.";
    judge.check("sampling-recovery", {
      sample: sample.name,
      subject: standard,
      observed: recovery?.percent,
      needs,
      advice,
    });
  }
  if (sampling.length === 0 && sample.type === "sample" && !sample.parent) {
    judge.check("sampling-recovery", { sample: sample.name, subject: "all", observed: undefined });
  }
}
