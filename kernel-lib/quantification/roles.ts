/** Which compounds are standards, and what is measured against what, where the batch does not say. */
import { findCompound } from "../chemistry/find-compound";
import type { Analysis, IndexedBatch } from "./analysis";
import type { Role } from "./batch";
import { EXTERNAL } from "./measure/curve";

const LABEL = String.raw`(?:d\d+|13C\d*)`;
const LABELLED_NAME = new RegExp(String.raw`^(?:\(?${LABEL}\)?[- ](.+)|(.+?)[- ]\(?${LABEL}\)?)$`, "i");

/** The compound that a label stands for. A name that the library does not know is read by its `-d5` or `13C3-`. */
export function nativeOf(name: string): string | undefined {
  const known = findCompound(name);
  if (known) return known.label ? known.native : undefined;
  const [, after, before] = LABELLED_NAME.exec(name.slice(0, 200)) ?? [];
  return after ?? before;
}

/**
 * Every label, and whatever serves as a reference, is a standard. Without a stated role it is a recovery standard
 * if it is the reference of a standard, and otherwise an extraction standard.
 */
export function rolesIn(batch: IndexedBatch, chosenReferences: readonly string[]): Map<string, Role> {
  const labels = [...batch.compounds].filter((name) => nativeOf(name));
  const references = [...batch.references.values()].flatMap((names) => [...names]).filter((name) => name !== EXTERNAL);
  const standards = new Set([...labels, ...references, ...chosenReferences, ...batch.roles.keys()]);
  const laterStandards = new Set(
    [...standards].flatMap((name) =>
      batch.roles.get(name) === "sampling" ? [] : [...(batch.references.get(name) ?? [])],
    ),
  );
  return new Map(
    [...standards].map((name) => [
      name,
      batch.roles.get(name) ?? (laterStandards.has(name) ? "recovery" : "extraction"),
    ]),
  );
}

/**
 * Among the standards of the next stage that were added to this injection: the compound's own label, or the only one,
 * or the only one of the same homologue. Anything else would be a guess.
 */
export function defaultReference(
  analysis: Analysis,
  compound: string,
  roles: ReadonlyMap<string, Role>,
): string | undefined {
  const stage = roles.get(compound) === "extraction" ? "recovery" : "extraction";
  const candidates = [...analysis.amounts.keys()].filter((name) => roles.get(name) === stage);
  const { homologue } = findCompound(compound) ?? {};
  const isOwn = (name: string): boolean =>
    nativeOf(name)?.toLowerCase() === (nativeOf(compound) ?? compound).toLowerCase();
  const ownLabels = candidates.filter(isOwn);
  // A label that the batch has elsewhere, but this solution lacks, was forgotten: no other standard stands in for it.
  const forgotten = [...roles].find(([name, role]) => role === stage && isOwn(name));
  if (ownLabels.length === 0 && forgotten) return forgotten[0];
  const isomers = candidates.filter((name) => homologue && findCompound(name)?.homologue === homologue);
  return [ownLabels, candidates, isomers].find((names) => names.length === 1)?.[0];
}
