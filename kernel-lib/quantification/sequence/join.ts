/** Joins the tables of a batch, and leaves out what the analyst has excluded. */
import { compoundName } from "../../chemistry/find-compound";
import { addTo, groupBy, kept } from "../../collections";
import { InputError } from "../../input-error";
import { type Analysis, at, faultIn, type IndexedBatch, isStandard, unknownSolution } from "../analysis";
import type { Amount, Batch, Details, Injection, Peak, Role } from "../batch";
import { checkBatch, fileOf } from "../check-batch";
import type { Judge } from "../judge";
import { EXTERNAL } from "../measure/curve";
import { FACTOR_COLUMNS, INJECTION_COLUMNS, SIZE_COLUMNS, usualDetails } from "./columns";
import { applyExclusions, checkedDecisions, reasonIn } from "./decisions";

/** Names that differ only in letter case or spacing are one compound, spelt as the table of amounts has it. */
function createNamer({ amounts, peaks }: Batch): (typed: string) => string {
  const folded = (name: string): string => name.toLowerCase().replace(/\s+/g, " ");
  const spellings = new Map([[EXTERNAL, EXTERNAL]]);
  for (const rows of [amounts, peaks]) {
    const typed = new Set<string>();
    for (const { compound } of rows) typed.add(compound);
    for (const name of [...typed].map(compoundName).sort()) kept(spellings, folded(name), () => name);
  }
  const names = new Map<string, string>();
  return (typed) => kept(names, typed, () => spellings.get(folded(compoundName(typed))) ?? compoundName(typed));
}

type Amounts = Pick<IndexedBatch, "solutions" | "roles" | "references">;

function indexAmounts(batch: Batch, file: string, nameOf: IndexedBatch["nameOf"]): Amounts {
  const solutions = new Map<string, Map<string, Amount>>();
  const roles = new Map<string, Role>();
  const references = new Map<string, Set<string>>();
  for (const row of batch.amounts) {
    const compound = nameOf(row.compound);
    const reference = row.reference ? nameOf(row.reference) : undefined;
    const solution = kept(solutions, row.solution, () => new Map<string, Amount>());
    const place = `solution "${row.solution}"`;
    if (solution.has(compound)) {
      throw new InputError({ file, place, problem: `${compound} is listed twice.`, remedy: "Keep one row for it." });
    }
    if (row.role && (roles.get(compound) ?? row.role) !== row.role) {
      const problem = `${compound} has the role "${row.role}" here and "${roles.get(compound)}" in another solution.`;
      throw new InputError({ file, place, problem, remedy: "Give it one role." });
    }
    solution.set(compound, { ...row, compound, reference });
    if (row.role) roles.set(compound, row.role);
    if (reference) kept(references, compound, () => new Set<string>()).add(reference);
  }
  return { solutions, roles, references };
}

/**
 * What describes a sample need be said on only one of its injections. One that states no size is taken to be the same
 * extract as the first that does, with that one's dilution and aliquot unless it has its own.
 */
function shareDetails(injections: readonly Injection[]): Details[] {
  const states = (details: Details, columns: string[]): boolean => columns.some((name) => (details[name] ?? "") !== "");
  const all = injections.map(({ details = {} }) => details);
  const counted = all.toSorted((a, b) => Number(!!reasonIn(a.exclude)) - Number(!!reasonIn(b.exclude)));
  const sized = counted.find((details) => states(details, SIZE_COLUMNS)) ?? {};
  const common: Details = Object.assign({}, ...counted.toReversed());
  for (const column of [...INJECTION_COLUMNS, ...SIZE_COLUMNS, ...FACTOR_COLUMNS]) delete common[column];
  return all.map((own) => {
    const taken = states(own, SIZE_COLUMNS)
      ? []
      : SIZE_COLUMNS.concat(states(own, FACTOR_COLUMNS) ? [] : FACTOR_COLUMNS);
    return { ...common, ...Object.fromEntries(Object.entries(sized).filter(([name]) => taken.includes(name))), ...own };
  });
}

/** The compounds of solutions that look like a calibration level, but that no injection names. */
function compoundsOfUnusedLevels(analyses: readonly Analysis[], solutions: Amounts["solutions"]): string[] {
  const level = analyses.find(({ type }) => type === "calibration")?.amounts;
  const used = new Set(analyses.map(({ solution }) => solution));
  const isLost = [...solutions].some(
    ([name, held]) => !used.has(name) && [...(level?.keys() ?? [])].every((compound) => held.has(compound)),
  );
  return isLost && level ? [...level.keys()] : [];
}

/** A fault that spoils the whole batch is an error; one that concerns a single sample is flagged with the judge. */
export function indexBatch(batch: Batch, judge: Pick<Judge, "flag">): IndexedBatch {
  checkBatch(batch);
  const files = {
    injections: fileOf(batch, "injections"),
    amounts: fileOf(batch, "amounts"),
    peaks: fileOf(batch, "peaks"),
    decisions: fileOf(batch, "decisions"),
  };
  const nameOf = createNamer(batch);
  const amounts = indexAmounts(batch, files.amounts, nameOf);

  const listed = new Map<string, Analysis & { peaks: Map<string, Peak[]>; excluded: Map<string, string> }>();
  for (const row of batch.injections) {
    const analysis = {
      ...row,
      details: usualDetails(row.details ?? {}),
      sample: row.sample || row.injection,
      peaks: new Map<string, Peak[]>(),
      amounts: amounts.solutions.get(row.solution) ?? new Map<string, Amount>(),
      excluded: new Map<string, string>(),
      files,
    };
    if (listed.has(row.injection)) {
      throw faultIn(analysis, "injections", "It is listed twice.", "Give each injection its own name.");
    }
    listed.set(row.injection, analysis);
  }
  for (const injections of groupBy(listed.values(), ({ sample, type }) => `${type}\n${sample}`).values()) {
    if (injections.length === 1 || isStandard(injections[0])) continue;
    shareDetails(injections).forEach((details, index) => (injections[index].details = details));
  }

  const unlisted = new Set<string>();
  for (const row of batch.peaks) {
    const compound = nameOf(row.compound);
    const peaks = listed.get(row.injection)?.peaks;
    if (peaks) addTo(peaks, compound, compound === row.compound ? row : { ...row, compound });
    else unlisted.add(row.injection);
  }
  const lostLevels = unlisted.size > 0 ? compoundsOfUnusedLevels([...listed.values()], amounts.solutions) : [];
  for (const injection of unlisted) {
    const message = `${files.peaks} has peaks of "${injection}", which ${files.injections} does not list. They were left out; add the injection to have it evaluated.`;
    judge.flag({ sample: null, subject: injection, of: lostLevels }, "warning", message);
  }

  const decisions = checkedDecisions(batch.decisions ?? [], listed, nameOf, files.decisions);
  const { analyses, exclusions } = applyExclusions([...listed.values()], decisions);
  if (analyses.length === 0) {
    const remedy = 'Empty the column "exclude" of those that count.';
    throw new InputError({ file: files.injections, problem: "Every injection is excluded.", remedy });
  }
  const compounds = new Set<string>();
  for (const { peaks, excluded } of analyses)
    for (const name of [...peaks.keys(), ...excluded.keys()]) compounds.add(name);
  const choices = decisions.filter(({ action }) => action === "use");
  const counted = new Set(analyses);
  const leftOut = [...listed.values()].filter((analysis) => !counted.has(analysis));
  return { analyses, leftOut, ...amounts, compounds, nameOf, exclusions, choices };
}

/** Every injection needs its peaks and, unless the method can do without, its solution. */
export function checkInjections({ analyses }: IndexedBatch, judge: Pick<Judge, "flag">): void {
  for (const analysis of analyses) {
    const { type, files } = analysis;
    const place = at(analysis, analysis.injection);
    if (analysis.amounts.size === 0 && (analysis.solution !== "" || type !== "solvent blank") && !analysis.unspiked) {
      if (type === "calibration") throw unknownSolution(analysis);
      judge.flag(place, type === "solvent blank" ? "warning" : "fail", unknownSolution(analysis).message);
    }
    if (analysis.peaks.size === 0 && analysis.excluded.size === 0 && type !== "solvent blank") {
      const remedy = `Check that ${files.injections} spells its name the same way.`;
      judge.flag(place, "fail", faultIn(analysis, "peaks", "It has no peaks.", remedy).message);
    }
  }
}
