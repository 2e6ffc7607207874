import { truthOf } from "../batch/peaks-table";
import { meansNoValue } from "../cells/number-text";
import type { FlagMeaning } from "../options";
import { meaningsUnder } from "./agency-codes";
import { NO_FLAGS, readFlags, type Flags } from "./flags";
import { FLAG_ROLES, type CompanionRole, type FlagRole, type LimitRole } from "./roles";

/** Where something about a result stands. The row or column that is not given is the result's own. */
export interface Beside {
  row?: number;
  column?: number;
}

export interface FlagSource extends Beside {
  /** What a cell of this row or column says. */
  read(text: string): Flags;
}

/** The flags, limits, unit and basis of a result. A limit's unit is in its header, or in a cell of its own. */
export type Companions = Partial<Record<LimitRole, Beside & { unit?: string; unitAt?: Beside }>> & {
  unit?: Beside;
  basis?: Beside;
  flags?: FlagSource[];
};

const MOST_REMEMBERED = 1000;

function flagsOfCell(text: string, role: FlagRole, meanings: ReturnType<typeof meaningsUnder>): Flags {
  const isYesOrNo = role === "detected" || role === "censored";
  const truth = isYesOrNo && !meanings.has(text) ? truthOf(text) : undefined;
  if (truth !== undefined)
    return truth === (role === "detected") ? NO_FLAGS : { verdict: "not-detected", qualifiers: [] };
  const flags = readFlags(text, meanings);
  if (role === "flag" || flags === NO_FLAGS) return flags;
  // A column of states also has words such as "Final", which say nothing about the number.
  const isHarmless = role === "state" && /^[a-z ]{4,}$/i.test(text) && !/reject|invalid|suspect|fail|limit/i.test(text);
  return { ...flags, qualifiers: [], ...(isHarmless && { unknown: [] }) };
}

/** Records a companion. A result may have any number of flags, but of everything else the first one counts. */
export function accompany(
  companions: Companions,
  role: CompanionRole,
  at: Beside & { unit?: string; unitAt?: Beside; header: string },
  ownFlags?: Record<string, FlagMeaning>,
): void {
  const { row, column, unit, unitAt, header } = at;
  if (!FLAG_ROLES.includes(role as FlagRole)) {
    companions[role as LimitRole] ??= { row, column, unit, unitAt };
    return;
  }
  const meanings = meaningsUnder(header, ownFlags);
  const known = new Map<string, Flags>();
  const listsCoElutions = /^co-?elutions?$/i.test(header);
  const asked = /^(?:less than|lt)$/i.test(header) ? "censored" : (role as FlagRole);
  const read = (text: string): Flags => {
    if (listsCoElutions) return meansNoValue(text) || truthOf(text) === false ? NO_FLAGS : { qualifiers: ["C"] };
    const flags = known.get(text) ?? flagsOfCell(text, asked, meanings);
    if (known.size < MOST_REMEMBERED) known.set(text, flags);
    return flags;
  };
  (companions.flags ??= []).push({ row, column, read });
}

/** The companions, if any of them bears on the state or the limit of a result. */
export function beyondUnit(companions: Companions): Companions | undefined {
  return Object.keys(companions).some((role) => role !== "unit") ? companions : undefined;
}
