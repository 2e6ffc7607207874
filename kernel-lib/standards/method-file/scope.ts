/** Where a batch and a method file do not cover one another. */
import { suggestCompound } from "../../chemistry/find-compound";
import { normaliseUnit } from "../../chemistry/units";
import { distinct, groupBy } from "../../collections";
import { InputError } from "../../input-error";
import { analysesOf, at } from "../../quantification/analysis";
import { textDetail } from "../../quantification/details";
import type { Finding } from "../../quantification/finding";
import type { MethodContext } from "../../quantification/method";
import { nativeOf } from "../../quantification/roles";
import { isTeq, keyOf } from "./check-layout";
import type { FileMethod } from "./derive";

type Content = FileMethod["whole"];

/** Warns of compounds and matrices that the method does not vouch for. */
export function checkScope(
  { batch, judge }: MethodContext,
  { compounds, otherCompounds, matrix }: Content,
  results: Finding[],
): void {
  const listed = new Map(Object.entries(compounds).map(([name, compound]) => [batch.nameOf(name), compound]));
  const byAnalyte = groupBy(results, ({ analyte }) => analyte);
  const absent = [...listed.keys()].filter((name) => !batch.compounds.has(name) && !byAnalyte.has(name));
  for (const name of new Set([...batch.compounds, ...byAnalyte.keys()])) {
    const own = byAnalyte.get(name) ?? [];
    const of = distinct([name, ...own.flatMap(({ basis }) => basis?.compounds[0] ?? [])]);
    const warn = (message: string): void => judge.flag({ sample: null, subject: name, of }, "warning", message);
    const { warning } = listed.get(name) ?? {};
    if (warning) warn(`${name}: ${warning}`);
    if (listed.has(name) || !own.some(({ sum }) => !sum)) continue;
    const similar = suggestCompound(name, absent);
    if (similar)
      warn(`The method lists "${similar}", and the batch has "${name}". If they are one compound, spell them alike.`);
    else if (otherCompounds === "warn") warn(`The method does not cover ${name}.`);
  }
  for (const analysis of matrix ? analysesOf(batch, ["sample"]) : []) {
    const own = textDetail(analysis, "matrix");
    if (own && own.trim().toLowerCase() !== matrix!.trim().toLowerCase())
      judge.flag(at(analysis, "matrix"), "warning", `The method is for "${matrix}", and this sample is "${own}".`);
  }
}

/** The file's analytes that the batch does not hold. They are pointed out, and mark no other result. */
export function missingFrom(
  { batch, judge }: MethodContext,
  { compounds, sums = {} }: Content,
  results: Finding[],
): string[] {
  const references = Object.values(compounds).flatMap(({ reference = [] }) => reference);
  const present = [...batch.compounds, ...results.map(({ analyte }) => analyte)];
  const others = new Set([...new Set([...present, ...references, ...Object.keys(sums)])].map(keyOf));
  const absent = Object.keys(compounds).filter((name) => !others.has(keyOf(name)) && !isTeq(name));
  if (absent.length > 0) {
    const message = `The method lists ${absent.join("; ")}, of which the batch has no peaks.`;
    judge.flag({ sample: null, subject: "method", of: [] }, "warning", message);
  }
  return absent.filter((name) => !compounds[name].role && !nativeOf(name)).map(batch.nameOf);
}

/** A standard fixes the unit of its results, and the file's figures must be in it. */
export function requireUnit({ whole: { unit }, source, settings }: FileMethod, results: Finding[]): void {
  const units = new Set(
    results.filter(({ type, state }) => type === "sample" && state !== "not-evaluated").map((one) => one.unit),
  );
  if (!unit || settings.unit || units.size === 0 || units.has(normaliseUnit(unit))) return;
  throw new InputError({
    file: source.file,
    place: 'key "unit"',
    problem: `It is ${unit}, but the method that is extended gives results in ${[...units].join(" and ")}.`,
    remedy: "Use that unit, for the concentrations in the file too.",
  });
}

/** The file decides what a compound is measured against. Where the batch says otherwise, the report tells. */
export function overruled({ batch }: MethodContext, { compounds }: Content): string[] {
  return Object.entries(compounds).flatMap(([typed, { reference }]) => {
    const [name, used] = [batch.nameOf(typed), [reference ?? []].flat().map(batch.nameOf)];
    const stated = [...batch.solutions.values()].map((solution) => solution.get(name)?.reference);
    const other = stated.find((standard) => standard && used.length > 0 && !used.includes(standard));
    return other ? `The batch assigns ${name} to ${other}; the method's ${used.join(" and ")} was used.` : [];
  });
}
