/** The batch, joined: each injection with its peaks and the amounts of its solution, under the usual names. */
import { compoundName, suggestCompound } from "../chemistry/find-compound";
import { convert } from "../chemistry/units";
import { InputError } from "../input-error";
import type { Amount, Batch, Injection, InjectionType, Peak, Role } from "./batch";
import { checkBatch, fileOf, type TableName } from "./check-batch";
import type { Judge } from "./judge";

export interface Analysis extends Injection {
  sample: string;
  /** By compound. Read them with `peaksOf`, which checks them. */
  peaks: ReadonlyMap<string, Peak[]>;
  /** By compound; empty if the solution is not in `amounts`. */
  amounts: ReadonlyMap<string, Amount>;
  /** For error messages. */
  files: Readonly<Record<TableName, string>>;
}

export interface IndexedBatch {
  /** In the order of injection. */
  analyses: readonly Analysis[];
  solutions: ReadonlyMap<string, ReadonlyMap<string, Amount>>;
  /** Every compound that has a row in `peaks`, in the order of first appearance. */
  compounds: ReadonlySet<string>;
  /** The role that `amounts` gives a compound, in any solution. */
  roles: ReadonlyMap<string, Role>;
  /** The references that `amounts` gives a compound, in any solution. */
  references: ReadonlyMap<string, ReadonlySet<string>>;
}

/** The types of injection that get results. */
export const SAMPLE_TYPES: readonly InjectionType[] = ["sample", "spiked", "blank", "field blank", "solvent blank"];

export function analysesOf(batch: IndexedBatch, types: readonly InjectionType[]): Analysis[] {
  return batch.analyses.filter((analysis) => types.includes(analysis.type));
}

/** An error about one injection. */
export function faultIn(analysis: Analysis, table: TableName, problem: string, remedy: string): InputError {
  return new InputError({ file: analysis.files[table], place: `injection "${analysis.injection}"`, problem, remedy });
}

function indexAmounts(batch: Batch, file: string): Pick<IndexedBatch, "solutions" | "roles" | "references"> {
  const solutions = new Map<string, Map<string, Amount>>();
  const roles = new Map<string, Role>();
  const references = new Map<string, Set<string>>();
  for (const row of batch.amounts) {
    const compound = compoundName(row.compound);
    const reference = row.reference ? compoundName(row.reference) : undefined;
    const solution = solutions.get(row.solution) ?? new Map<string, Amount>();
    const place = `solution "${row.solution}"`;
    if (solution.has(compound)) {
      throw new InputError({ file, place, problem: `${compound} is listed twice.`, remedy: "Keep one row for it." });
    }
    if (row.role && (roles.get(compound) ?? row.role) !== row.role) {
      const problem = `${compound} has the role "${row.role}" here and "${roles.get(compound)}" in another solution.`;
      throw new InputError({ file, place, problem, remedy: "Give it one role." });
    }
    solutions.set(row.solution, solution.set(compound, { ...row, compound, reference }));
    if (row.role) roles.set(compound, row.role);
    if (reference) references.set(compound, (references.get(compound) ?? new Set<string>()).add(reference));
  }
  return { solutions, roles, references };
}

/**
 * Joins the three tables. A fault that spoils the whole batch is an error;
 * one that concerns a single sample is flagged with the judge.
 */
export function indexBatch(batch: Batch, judge: Pick<Judge, "flag">): IndexedBatch {
  checkBatch(batch);
  const files = {
    injections: fileOf(batch, "injections"),
    amounts: fileOf(batch, "amounts"),
    peaks: fileOf(batch, "peaks"),
  };
  const { solutions, roles, references } = indexAmounts(batch, files.amounts);

  const peaksByInjection = new Map<string, Map<string, Peak[]>>();
  const analyses = batch.injections.map((row): Analysis => {
    const peaks = new Map<string, Peak[]>();
    const amounts = solutions.get(row.solution) ?? new Map<string, Amount>();
    const analysis = { ...row, sample: row.sample || row.injection, peaks, amounts, files };
    if (peaksByInjection.has(row.injection)) {
      throw faultIn(analysis, "injections", "It is listed twice.", "Give each injection its own name.");
    }
    peaksByInjection.set(row.injection, peaks);
    return analysis;
  });

  const compounds = new Set<string>();
  const unlisted = new Set<string>();
  for (const row of batch.peaks) {
    const peaks = peaksByInjection.get(row.injection);
    if (!peaks) {
      unlisted.add(row.injection);
      continue;
    }
    const compound = compoundName(row.compound);
    const peak = compound === row.compound ? row : { ...row, compound };
    compounds.add(compound);
    const others = peaks.get(compound);
    if (others) others.push(peak);
    else peaks.set(compound, [peak]);
  }

  for (const injection of unlisted) {
    const message = `${files.peaks} has peaks of "${injection}", which ${files.injections} does not list. They were left out; add the injection to have it evaluated.`;
    judge.flag({ sample: null, subject: injection }, "warning", message);
  }
  for (const analysis of analyses) {
    const place = { sample: analysis.sample, subject: analysis.injection };
    if (analysis.amounts.size === 0 && (analysis.solution !== "" || analysis.type !== "solvent blank")) {
      if (analysis.type === "calibration") throw unknownSolution(analysis);
      judge.flag(place, analysis.type === "solvent blank" ? "warning" : "fail", unknownSolution(analysis).message);
    }
    if (analysis.peaks.size === 0 && analysis.type !== "solvent blank") {
      const remedy = `Check that ${files.injections} spells its name the same way.`;
      judge.flag(place, "fail", faultIn(analysis, "peaks", "It has no peaks.", remedy).message);
    }
  }
  return { analyses, solutions, compounds, roles, references };
}

function unknownSolution(analysis: Analysis): InputError {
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

/** The amount of a compound in this injection's solution, in the given unit. */
export function amountIn(analysis: Analysis, compound: string, unit: string): number {
  const row = addedAmount(analysis, compound);
  try {
    return convert(row.amount, row.unit, unit);
  } catch {
    const [given, wanted] = [row.unit, unit].map((text) => (text ? `"${text}"` : "no unit"));
    throw new InputError({
      file: analysis.files.amounts,
      place: `solution "${analysis.solution}"`,
      problem: `${compound} has ${given}, which cannot be converted to ${wanted}.`,
      remedy: "Give spikes as masses (pg, ng), and all of a calibration level in one kind of unit (pg/µl, ng/ml).",
    });
  }
}
