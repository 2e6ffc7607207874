/** The batch, joined: each injection with its peaks and the amounts of its solution, under the usual names. */
import { suggestCompound } from "../chemistry/find-compound";
import { InputError } from "../input-error";
import type { Amount, Decision, Injection, InjectionType, Peak, Role } from "./batch";
import type { TableName } from "./check-batch";
import type { Exclusion } from "./evaluation";
import type { Place } from "./judge";

export interface Analysis extends Injection {
  sample: string;
  /** By compound. Read them with `peaksOf`, which checks them. */
  peaks: ReadonlyMap<string, Peak[]>;
  /** By compound; empty if the solution is not in `amounts`. */
  amounts: ReadonlyMap<string, Amount>;
  /** The compounds of which a row was excluded, each with the reason. Those rows are not among `peaks`. */
  excluded: ReadonlyMap<string, string>;
  /** The method needs no solution for it, as with external standards. */
  unspiked?: boolean;
  /** Its dilution is a vendor's multiplier, which may be below one. */
  concentrates?: boolean;
  /** For error messages. */
  files: Readonly<Record<TableName, string>>;
}

export interface IndexedBatch {
  /** Those that count, in the order of the table. */
  analyses: readonly Analysis[];
  /** Those that were excluded as a whole. */
  leftOut: readonly Analysis[];
  solutions: ReadonlyMap<string, ReadonlyMap<string, Amount>>;
  /** Every compound that has a row in `peaks`, in the order of first appearance. */
  compounds: ReadonlySet<string>;
  /** The role that `amounts` gives a compound, in any solution. */
  roles: ReadonlyMap<string, Role>;
  /** The references that `amounts` gives a compound, in any solution. */
  references: ReadonlyMap<string, ReadonlySet<string>>;
  /** The batch's own spelling of a compound's name. */
  nameOf(typed: string): string;
  exclusions: readonly Exclusion[];
  /** The analyst's choices among repeats. */
  choices: readonly Decision[];
}

/** The types of injection that get results. */
export const SAMPLE_TYPES: readonly InjectionType[] = ["sample", "spiked", "blank", "field blank", "solvent blank"];

export function analysesOf(batch: IndexedBatch, types: readonly InjectionType[]): Analysis[] {
  return batch.analyses.filter((analysis) => types.includes(analysis.type));
}

export function isBlank({ type }: Pick<Injection, "type">): boolean {
  return type.endsWith("blank");
}

/** The place of a check that concerns one injection. */
export function at(analysis: Analysis, subject: string): Place {
  return { sample: analysis.sample, subject, injection: analysis.injection, in: [analysis] };
}

/** Whether a compound was put into this injection's solution, and looked for. */
export function holds({ amounts, peaks }: Analysis, compound: string): boolean {
  return peaks.has(compound) && (amounts.get(compound)?.amount ?? 0) > 0;
}

/** An error about one injection. */
export function faultIn(analysis: Analysis, table: TableName, problem: string, remedy: string): InputError {
  return new InputError({ file: analysis.files[table], place: `injection "${analysis.injection}"`, problem, remedy });
}

/** Why a compound has no row to go by. */
export function lackOfRows(analysis: Analysis, compound: string): InputError {
  const reason = analysis.excluded.get(compound);
  return reason === undefined
    ? faultIn(analysis, "peaks", `${compound} has no row.`, "Add its row, with an empty area if it has no peak.")
    : faultIn(
        analysis,
        "peaks",
        `${compound} was excluded (${reason}).`,
        analysis.type === "sample"
          ? "Inject the sample again for a result."
          : "If it is a standard, exclude what is measured against it too, or the whole injection.",
      );
}

export function unknownSolution(analysis: Analysis): InputError {
  const problem = `Its solution "${analysis.solution}" is not in ${analysis.files.amounts}.`;
  return faultIn(analysis, "injections", problem, "Correct the name, or list the solution's amounts.");
}

/** The row of `amounts` for a standard that must have been added to this injection's solution. */
export function addedAmount(analysis: Analysis, compound: string): Amount {
  if (analysis.amounts.size === 0) throw unknownSolution(analysis);
  const row = analysis.amounts.get(compound);
  if (row && row.amount > 0) return row;
  const similar = row
    ? undefined
    : suggestCompound(
        compound,
        [...analysis.amounts.keys()].filter((name) => !analysis.peaks.has(name)),
      );
  throw new InputError({
    file: analysis.files.amounts,
    place: `solution "${analysis.solution}"`,
    problem: row ? `The amount of ${compound} is zero.` : `It has no amount of ${compound}.`,
    remedy: `Enter how much was added.${similar ? ` Is "${similar}" meant to be it?` : ""}`,
  });
}

/** A calibration level or a check: a solution of known content that was not worked up as a sample. */
export function isStandard({ type }: Pick<Injection, "type">): boolean {
  return type === "calibration" || type === "check";
}
