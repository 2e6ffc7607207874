/** A standard that nothing is measured against, such as a clean-up or sampling standard, vouches for the whole sample. */
import { type Analysis, at, lackOfRows } from "../../quantification/analysis";
import { type Measured, referenceOf } from "./analyte";
import type { Work } from "./work";

/** Makes the results of one sample rest on its surrogates too. */
export function restOnSurrogates(
  work: Work,
  analytes: readonly string[],
  analysis: Analysis,
  measured: readonly Measured[],
): void {
  const { roles, batch, judge } = work;
  const standardsOf = (analyte: string): (string | undefined)[] => {
    const reference = referenceOf(work, analysis, analyte) ?? "";
    return [reference, ...(work.described?.get(reference)?.members ?? []), referenceOf(work, analysis, reference)];
  };
  const used = new Set(
    analytes.flatMap((analyte) =>
      judge.attempt(
        at(analysis, analyte),
        () => standardsOf(analyte),
        () => [],
      ),
    ),
  );
  const isSurrogate = (name: string): boolean =>
    !used.has(name) && (roles.get(name) ?? "recovery") !== "recovery" && batch.compounds.has(name);
  const surrogates = [...analysis.amounts].flatMap(([name, { amount }]) =>
    amount > 0 && isSurrogate(name) ? name : [],
  );
  // An injection for a few analytes need not show them.
  const isWhole = analytes.every((analyte) => analysis.peaks.has(analyte));
  for (const name of surrogates.filter((one) => isWhole && !analysis.peaks.has(one)))
    judge.flag(at(analysis, name), "not-evaluated", lackOfRows(analysis, name).message);
  for (const { finding } of surrogates.length > 0 ? measured : []) {
    if (finding.basis) finding.basis.standards = [...finding.basis.standards, ...surrogates];
  }
}
