import { findCompound } from "../../chemistry/find-compound";
import { normaliseUnit } from "../../chemistry/units";
import type { Amount, Injection } from "../../quantification/batch";
import type { ExportedCompound } from "./exported";

/** An injection, the level that the vendor's method gives it, and its compounds. */
export interface Content {
  injection: Injection;
  level: string;
  compounds: ExportedCompound[];
}

type Assignment = Pick<Amount, "role" | "reference">;

/**
 * An export states amounts injection by injection. Injections with the same amounts share a solution, which is named
 * after their level or else after the first of them.
 */
export function solutionsOf(contents: Content[], defaultUnit = ""): { injections: Injection[]; amounts: Amount[] } {
  const assignments = assignmentsOf(contents);
  const namesByContent = new Map<string, string>();
  const taken = new Set<string>();
  const amounts: Amount[] = [];

  const injections = contents.map(({ injection, level, compounds }) => {
    const present = compounds.filter(({ expected }) => expected !== undefined && expected > 0);
    if (present.length === 0) return { ...injection, solution: level };
    const isStandard = injection.type === "calibration" || injection.type === "check";
    const key = JSON.stringify([isStandard, level, present.map(({ name, expected }) => [name, expected])]);
    let solution = namesByContent.get(key);
    if (solution === undefined) {
      solution = level || (isStandard ? injection.injection : "spikes");
      if (taken.has(solution)) solution = `${solution} of ${injection.injection}`;
      namesByContent.set(key, solution);
      taken.add(solution);
      for (const { name, expected = 0, unit } of present) {
        amounts.push({
          solution,
          compound: name,
          amount: expected,
          unit: normaliseUnit(unit || defaultUnit),
          ...assignments.get(name),
        });
      }
    }
    return { ...injection, solution };
  });
  return { injections, amounts };
}

/**
 * Roles follow from who is measured against whom. A standard that analytes are measured against was added before
 * extraction; one that only other standards are measured against is a recovery standard.
 */
function assignmentsOf(contents: Content[]): Map<string, Assignment> {
  const references = new Map<string, string>();
  const names = new Set<string>();
  for (const { compounds } of contents) {
    for (const { name, reference, referenceArea } of compounds) {
      names.add(name);
      if (references.has(name)) continue;
      const alike = referenceArea ? compounds.filter(({ ions }) => ions[0].area === referenceArea) : [];
      const found = reference ?? (alike.length === 1 ? alike[0].name : undefined);
      if (found !== undefined && found !== name) references.set(name, found);
    }
  }
  const referenced = new Set(references.values());
  const isStandard = (name: string): boolean => referenced.has(name) || findCompound(name)?.label !== undefined;
  const servingAnalytes = new Set(
    [...references].filter(([name]) => !isStandard(name)).map(([, standard]) => standard),
  );

  return new Map(
    [...names].map((name) => {
      const reference = references.get(name);
      const assignment: Assignment = reference ? { reference } : {};
      if (servingAnalytes.has(name) || (reference && isStandard(name))) assignment.role = "extraction";
      else if (referenced.has(name)) assignment.role = "recovery";
      return [name, assignment];
    }),
  );
}
