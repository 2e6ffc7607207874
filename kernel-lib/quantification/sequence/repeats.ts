/** Where several injections measure one analyte of one sample, all are kept and one supplies the result. */
import { highest } from "../../collections";
import { type Analysis, isBlank } from "../analysis";
import type { Decision } from "../batch";
import { type Finding, hasSaturatedPeak } from "../finding";
import type { Judge } from "../judge";
import { checkAgreement, rivalOf } from "./repeat-agreement";
import { type Candidate, confirms, dilutionOf, type Entry, SAME_DILUTION } from "./repeat-entry";
import type { Timeline } from "./time";

export type Chooser = <Item>(items: readonly Item[], view: (item: Item) => Candidate) => Item;

export interface Choice {
  findings: Finding[];
  aboveRange: Finding[];
  used: Finding;
  reason: string;
  /** The highest repeat that could be believed as well, over the one that a rule chose. */
  rival: number;
}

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
      const { analysis } = candidate.finding.basis!;
      const isSaturated = hasSaturatedPeak(candidate.finding);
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
