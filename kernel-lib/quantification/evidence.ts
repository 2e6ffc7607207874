/**
 * Which checks bear on which result. A check covers certain compounds in certain places: an injection, a sample, a
 * calibration, a service or the batch. A result rests on its own compounds in its own places, and on nothing else.
 */
import { compoundsIn, homologueOfTotal } from "../chemistry/find-compound";
import { addTo, distinct, kept } from "../collections";
import type { Check } from "./evaluation";
import type { Basis, Finding } from "./finding";
import type { Place } from "./judge";
import type { Sequence, Service } from "./sequence/sequence";
import { type Verdict, worseOf } from "./verdict";

const BATCH = Symbol("batch");
const ALL = "";

/** Checks that cover the same compound in the same place, or that many results share. */
export type Group = readonly Check[];

export interface Ledger {
  record(check: Check, place: Place): void;
  /** The checks of one injection or calibration: all, or those of one compound. */
  checksOn(owner: object | string, compound?: string): Check[];
  /** The groups of checks on a measurement's own injection. */
  ownGroups(basis: Basis): Group[];
  /** All that bears on a result. Without a sequence or a basis, that is what covers its sample and the batch. */
  groupsOf(finding: Finding, sequence?: Sequence): Group[];
}

const checksIn = (groups: readonly Group[]): Check[] => distinct(([] as Check[]).concat(...groups));

/** @param isCompound tells a subject that is a compound from one that is anything else, and so concerns them all */
export function createLedger(isCompound: (subject: string) => boolean): Ledger {
  const places = new Map<unknown, Map<string, Check[]>>();
  const subjects = new Map<string, string[]>();
  let shared = new Map<Service, Map<string, Group>>();

  function record(check: Check, place: Place): void {
    const { sample, subject } = place;
    const isKnown = (): boolean =>
      isCompound(subject) || compoundsIn(subject).length > 0 || !!homologueOfTotal(subject);
    const compounds = place.of ?? kept(subjects, subject, () => [isKnown() ? subject : ALL]);
    if (compounds.length > 0 && shared.size > 0) shared = new Map();
    for (const owner of place.in ?? [sample ?? BATCH]) {
      const byCompound = kept(places, owner, () => new Map<string, Check[]>());
      for (const compound of compounds) addTo(byCompound, compound, check);
    }
  }

  function groupsIn(owners: readonly unknown[], compounds: readonly string[]): Group[] {
    const groups: Group[] = [];
    for (const owner of owners) {
      const byCompound = places.get(owner);
      for (const compound of byCompound ? compounds : []) {
        const group = byCompound!.get(compound);
        if (group) groups.push(group);
      }
    }
    return groups;
  }

  /** A blank's own peaks matter through its level alone, but its standard must be sound for it to prove anything. */
  function sharedGroup(
    sequence: Sequence,
    { analysis, compounds, calibrated = compounds[0], standards }: Basis,
  ): Group {
    const service = sequence.serviceOf(analysis);
    const all = [ALL, ...compounds, calibrated, ...standards];
    return kept(
      kept(shared, service, () => new Map<string, Group>()),
      all.join("\n"),
      () => {
        const measured = distinct([calibrated, ...compounds.slice(1)]);
        const calibrations = distinct(measured.flatMap((compound) => service.calibrationOf(compound) ?? []));
        const injections = [
          ...calibrations.flatMap((calibration) => calibration.standards),
          ...measured.flatMap((compound) => service.checksOf(compound)),
          ...service.lateChecks.filter((check) =>
            calibrations.includes(sequence.serviceOf(check).calibrationOf(calibrated)!),
          ),
        ];
        const blanks = service.blanks.flatMap(({ analyses }) =>
          analyses.filter(({ peaks }) => peaks.has(compounds[0])),
        );
        return checksIn([
          ...groupsIn([BATCH, service, ...calibrations, ...injections], all),
          ...groupsIn(blanks, [ALL, ...standards.slice(0, 1)]),
        ]);
      },
    );
  }

  const ownCompounds = ({ compounds, standards }: Basis): string[] => [ALL, ...compounds, ...standards];
  return {
    record,
    checksOn: (owner, compound) =>
      checksIn(groupsIn([owner], compound ? [compound] : [...(places.get(owner)?.keys() ?? [])])),
    ownGroups: (basis) => groupsIn([basis.analysis], ownCompounds(basis)),
    groupsOf({ sample, analyte, reference, basis }, sequence) {
      if (!basis || !sequence) return groupsIn([sample, BATCH], [ALL, analyte, ...(reference ? [reference] : [])]);
      const own = groupsIn([basis.analysis, sample], ownCompounds(basis));
      const common = sharedGroup(sequence, basis);
      return common.length > 0 ? [...own, common] : own;
    },
  };
}

const problems = new WeakMap<Group, { length: number; found: Check[] }>();

function knownProblemsIn(group: Group): Check[] {
  if (problems.get(group)?.length !== group.length)
    problems.set(group, { length: group.length, found: group.filter(({ status }) => status !== "pass") });
  return problems.get(group)!.found;
}

/** The checks of some groups that did not pass. */
export function problemsIn(groups: readonly Group[]): Check[] {
  const found: Check[] = [];
  for (const group of groups) {
    // A short group is quicker to read than to remember.
    const candidates = group.length > 8 ? knownProblemsIn(group) : group;
    for (const check of candidates) if (check.status !== "pass") found.push(check);
  }
  return found.length > 1 ? distinct(found) : found;
}

export function worstOf(checks: readonly Pick<Check, "status">[]): Verdict {
  return checks.reduce<Verdict>((worst, { status }) => worseOf(worst, status), "pass");
}
