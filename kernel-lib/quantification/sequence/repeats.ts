/** Where several injections measure one analyte of one sample, all are kept and one supplies the result. */
import { highest } from "../../collections";
import { InputError } from "../../input-error";
import { type Analysis, at, isBlank } from "../analysis";
import type { Decision } from "../batch";
import { numberDetail } from "../details";
import type { Finding } from "../finding";
import type { Judge } from "../judge";
import { deviation } from "../rule";
import type { Verdict } from "../verdict";
import { columnOf } from "./calibrations";
import { litresOf, portionOf } from "./portion";
import type { Timeline } from "./time";

/** Dilutions that differ by less than this factor count as equal. */
const SAME_DILUTION = 1.2;

export interface Candidate {
  /** With its `basis`, and in the unit of the sample's results. */
  finding: Finding;
  isAboveRange?: boolean;
  /** A check that can be made only after the choice is likely to fail. */
  isSuspect?: boolean;
}

export type Chooser = <Item>(items: readonly Item[], view: (item: Item) => Candidate) => Item;

export interface Choice {
  findings: Finding[];
  aboveRange: Finding[];
  used: Finding;
  reason: string;
  /** The highest repeat that could be believed as well, over the one that a rule chose. */
  rival: number;
}

interface Entry extends Candidate {
  analysis: Analysis;
  status: Verdict;
  isSaturated: boolean;
  /** How many checks of the whole injection failed. */
  failures: number;
}

/** How far an injection's vial is from the whole, undiluted sample. */
function dilutionOf(analysis: Analysis): number {
  try {
    const { factor, extractDilution, split } = portionOf(analysis);
    const size = litresOf(analysis)?.value ?? numberDetail(analysis, "mass", "g") ?? 1;
    return (factor * extractDilution) / split / size;
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}

const isSound = ({ finding, status, isAboveRange }: Entry): boolean =>
  finding.state !== "not-evaluated" && status !== "fail" && !isAboveRange;

/** An injection of fewer compounds on another GC column was made to separate them. */
const confirms = ({ analysis: second }: Entry, { analysis: first }: Entry): boolean =>
  columnOf(second) !== columnOf(first) && second.peaks.size < first.peaks.size;

function byRule(entries: Entry[], { momentOf }: Timeline): { entry: Entry; reason: string } {
  let [left, reason] = [entries, ""];
  function narrow(keep: (entry: Entry) => boolean, why: string): void {
    const kept = left.filter(keep);
    if (kept.length > 0 && kept.length < left.length) [left, reason] = [kept, why];
  }
  narrow(({ finding }) => finding.state !== "not-evaluated", "The only one that gave a result.");
  narrow(({ status }) => status !== "fail", "The only one without a failed check.");
  narrow(({ isAboveRange }) => !isAboveRange, "The least diluted within the calibrated range.");
  narrow(({ isSuspect }) => !isSuspect, "The only one with a sound recovery and separation.");
  if (isBlank(left[0].analysis)) {
    // One clean injection does not undo what another has shown.
    const highestValue = Math.max(...left.map(({ finding }) => finding.value ?? 0));
    narrow(({ finding }) => (finding.value ?? 0) === highestValue, "The highest, since it is a blank.");
  }
  narrow((entry) => left.some((other) => confirms(entry, other)), "Measured again on a second GC column.");
  const dilutions = left.map(({ analysis }) => dilutionOf(analysis));
  const [least, most] = [Math.min(...dilutions), Math.max(...dilutions)];
  if (left[0].isAboveRange) {
    narrow(
      ({ analysis }) => dilutionOf(analysis) * SAME_DILUTION > most,
      "The most diluted, since all are above the range.",
    );
  } else {
    narrow(
      ({ analysis }) => dilutionOf(analysis) < least * SAME_DILUTION,
      "The least diluted within the calibrated range.",
    );
  }
  narrow(({ status }) => status === "pass", "The only one whose checks all passed.");
  const fewest = Math.min(...left.map(({ failures }) => failures));
  narrow(({ failures }) => failures === fewest, "The injection with the fewest failed checks.");
  if (left.length === 1) return { entry: left[0], reason };

  // The name decides before the table's order does, so that sorting a table changes nothing.
  const when = ({ analysis }: Entry): number => momentOf(analysis).hour ?? 24 * (momentOf(analysis).day ?? 0);
  const byName = left.toSorted((a, b) =>
    b.analysis.injection.localeCompare(a.analysis.injection, "en", { numeric: true }),
  );
  return { entry: highest(byName, when)!, reason: "The latest of equals, by date or else by name." };
}

const CHOOSE = 'Check their volumes and dilutions. Then exclude one, or choose with "use" in the decisions.';
/** So many analytes that differ by so many percent show that two injections differ as a whole. */
const WHOLE = { analytes: 3, gap: 100 };

/** What saturates the detector cannot come within the range, or vanish, unless it is diluted. */
function checkAgainstSaturated(judge: Pick<Judge, "check" | "allows">, used: Entry, others: Entry[]): void {
  const other = others.find(
    (one) =>
      one.isSaturated &&
      one.finding.state === "not-evaluated" &&
      !confirms(used, one) &&
      dilutionOf(used.analysis) < SAME_DILUTION * dilutionOf(one.analysis),
  );
  if (!other || !isSound(used)) return;
  const message = `It saturated the detector in ${other.analysis.injection}, which is no less diluted.`;
  judge.check("repeat-agreement", {
    ...at(used.analysis, used.finding.analyte),
    observed: undefined,
    status: "warning",
    message,
    advice: CHOOSE,
  });
}

/**
 * A repeat that could be believed as well must agree, be it by its value or by its limit.
 * @param farApart counts, for each pair of injections, the analytes that differ widely
 */
function checkAgreement(
  judge: Pick<Judge, "check" | "allows">,
  used: Entry,
  others: Entry[],
  farApart: Map<string, number>,
): void {
  checkAgainstSaturated(judge, used, others);
  // What lies above the range is at least about as much as it reads.
  const boundsOf = ({ finding: { state, value, limit }, isAboveRange }: Entry): [number, number] =>
    state === "quantified"
      ? [value!, isAboveRange ? Infinity : value!]
      : [0, (state === "empc" ? value : limit) ?? Infinity];
  const [low, high] = boundsOf(used);
  const gaps = others
    .filter((other) => isSound({ ...other, isAboveRange: false }) && other.finding.unit === used.finding.unit)
    .map((other) => {
      const [from, to] = boundsOf(other);
      // What co-elutes on the first column raises it there.
      const excess = from > high && !confirms(used, other);
      return { other, gap: excess ? deviation(from, high) : to < low ? deviation(low, to) : 0 };
    });
  const worst = highest(gaps, ({ gap }) => gap);
  if (!worst || !isSound(used)) return;
  judge.check("repeat-agreement", {
    ...at(used.analysis, used.finding.analyte),
    observed: worst.gap,
    message: `Against ${worst.other.analysis.injection}.`,
    advice: CHOOSE,
  });
  if (worst.gap < WHOLE.gap || judge.allows("repeat-agreement", worst.gap)) return;
  const pair = [used.analysis, worst.other.analysis];
  const names = pair
    .map(({ injection }) => injection)
    .sort()
    .join(" and ");
  farApart.set(names, (farApart.get(names) ?? 0) + 1);
  if (farApart.get(names) !== WHOLE.analytes) return;
  const message = `${names} differ in several analytes, and so perhaps in all.`;
  judge.check("repeat-agreement", {
    ...at(used.analysis, "all"),
    in: pair,
    observed: worst.gap,
    message,
    advice: CHOOSE,
  });
}

function rivalOf(used: Entry, entries: Entry[]): number {
  const isMeasured = ({ finding }: Entry): boolean =>
    finding.state === "quantified" && finding.unit === used.finding.unit;
  const rivals = entries.filter((other) => isSound(other) && isMeasured(other) && !confirms(used, other));
  return isMeasured(used) ? Math.max(1, ...rivals.map(({ finding }) => finding.value! / used.finding.value!)) : 1;
}

/** @param made collects each choice, for the record */
export function createChooser(
  decisions: readonly Decision[],
  timeline: Timeline,
  judge: Pick<Judge, "check" | "allows">,
  soFar: (finding: Finding) => Pick<Entry, "status" | "failures">,
  made: Choice[],
): Chooser {
  const farApart = new Map<string, number>();
  return (items, view) => {
    if (items.length === 1) return items[0];
    const entries = items.map(view).map((candidate): Entry => {
      const { analysis, compounds } = candidate.finding.basis!;
      const isSaturated = !!analysis.peaks.get(compounds[0])?.some(({ saturated }) => saturated);
      return {
        ...candidate,
        analysis,
        isSaturated,
        ...soFar(candidate.finding),
        isAboveRange: candidate.isAboveRange || isSaturated,
      };
    });
    const entryOf = ({ injection }: Decision): Entry | undefined =>
      entries.find(({ analysis }) => analysis.injection === injection);
    const decision = [entries[0].finding.analyte, undefined]
      .map((compound) => decisions.findLast((one) => one.compound === compound && entryOf(one)))
      .find(Boolean);
    const signed = [decision?.by, decision?.date].filter(Boolean).join(", ");
    const { entry, reason } = decision
      ? { entry: entryOf(decision)!, reason: `The analyst's choice: ${decision.reason}${signed && ` (${signed})`}` }
      : byRule(entries, timeline);
    if (!decision)
      checkAgreement(
        judge,
        entry,
        entries.filter((other) => other !== entry),
        farApart,
      );
    made.push({
      findings: entries.map(({ finding }) => finding),
      aboveRange: entries.filter((one) => one.isAboveRange).map((one) => one.finding),
      used: entry.finding,
      reason,
      rival: decision ? 1 : rivalOf(entry, entries),
    });
    return items[entries.indexOf(entry)];
  };
}

/** The injections of a sample that measured a compound or, if none did, the one that says why not. */
export function injectionsWith(injections: readonly Analysis[], compound: string): Analysis[] {
  const holding = injections.filter(({ peaks }) => peaks.has(compound));
  return holding.length > 0 ? holding : [injections.find(({ excluded }) => excluded.has(compound)) ?? injections[0]];
}
