/** Clause 12: the relative intensities of a PAH's ions, against those of the laboratory's own calibration runs. */
import type { Analysis } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import type { Place } from "../../quantification/judge";
import { isFound, type Measure } from "../../quantification/signal";
import { meanOf } from "../../statistics/descriptive";
import { compareNumbers } from "../../statistics/compare";
import { ionName, tabulatedIons } from "./ions";
import { deviation, highest, type Work } from "./work";

/** Each ion in percent of the base peak, the strongest first. */
export type Pattern = { ion: string; intensity: number }[];

/** Clause 11 asks for the base peak and two more ions. Table 4 has only two for naphthalene. */
const USUAL_IONS = 3;
/** The 20 % rule covers the three strongest ions, of those that reach this percentage of the base peak. */
const MAIN_ION = 10;

/** The size of each ion that was looked for; 0 if it has no peak. Qualifiers without a mass are told apart by order. */
function sizesOf(rows: readonly Peak[], measure: Measure): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const row of rows) {
    const name = row.mz == null ? ionName(row) : `m/z ${ionName(row)}`;
    sizes.set(sizes.has(name) ? `${name} (${sizes.size + 1})` : name, isFound(row) ? (row[measure] ?? 0) : 0);
  }
  return sizes;
}

/** The mean over the calibration runs in which each ion has a peak. */
export function referencePattern(runs: readonly Analysis[], compound: string, measure: Measure): Pattern {
  const holding = runs.filter((run) => run.amounts.get(compound)?.amount);
  const spectra = holding.map((run) => sizesOf(run.peaks.get(compound) ?? [], measure));
  const [base] = highest(
    spectra.flatMap((sizes) => [...sizes]),
    ([, size]) => size,
  ) ?? [""];
  const ions = new Set(spectra.flatMap((sizes) => [...sizes.keys()]));
  const pattern = [...ions].flatMap((ion) => {
    const withBoth = spectra.filter((sizes) => sizes.get(ion) && sizes.get(base));
    const intensities = withBoth.map((sizes) => (100 * sizes.get(ion)!) / sizes.get(base)!);
    return intensities.length > 0 ? [{ ion, intensity: meanOf(intensities) }] : [];
  });
  return pattern.sort((a, b) => Number(b.ion === base) - Number(a.ion === base) || b.intensity - a.intensity);
}

interface Comparison {
  ion: string;
  found: number;
  expected: number;
}

function compare(rows: readonly Peak[], [base, ...others]: Pattern, measure: Measure): Comparison[] {
  const sizes = sizesOf(rows, measure);
  if (!base || !sizes.has(base.ion)) return [];
  const baseSize = sizes.get(base.ion)!;
  if (baseSize === 0) return [{ ion: base.ion, found: 0, expected: 100 }];
  return others
    .filter(({ ion }) => sizes.has(ion))
    .map(({ ion, intensity }) => ({ ion, found: (100 * sizes.get(ion)!) / baseSize, expected: intensity }));
}

function describe({ ion, found, expected }: Comparison): string {
  return `${ion}: ${found.toFixed(1)} % of the base peak, and ${expected.toFixed(1)} % in the calibration.`;
}

/**
 * Heights are compared where the sample and the calibration have them, as clause 12 asks; otherwise areas.
 * @returns whether the deciding rule, ±(0.1 I + 10), is not broken
 */
export function checkIons(
  { judge }: Work,
  place: Place,
  rows: readonly Peak[],
  patternOf: (compound: string, measure: Measure) => Pattern,
): boolean {
  const hasHeights = rows.every((row) => !isFound(row) || row.height);
  const isByHeight = hasHeights && patternOf(place.subject, "height").length >= patternOf(place.subject, "area").length;
  const measure = isByHeight ? "height" : "area";
  const ions = compare(rows, patternOf(place.subject, measure), measure);

  const wanted = tabulatedIons(place.subject)?.length ?? USUAL_IONS;
  const absent = rows.length > 1 ? Math.max(0, wanted - rows.filter(isFound).length) : undefined;
  judge.check("absent-ions", { ...place, observed: absent, advice: `There should be peaks at ${wanted} masses.` });

  const relative = (rule: "mass-ratio" | "spectrum-ratio", tested: Comparison[]): void => {
    const worst = highest(tested, ({ found, expected }) => Math.abs(deviation(found, expected)));
    if (!worst && ions.length > 0) return;
    const observed = worst && deviation(worst.found, worst.expected);
    judge.check(rule, { ...place, observed, message: worst && describe(worst) });
  };
  relative(
    "mass-ratio",
    ions.filter(({ found }) => found > 0),
  );
  relative(
    "spectrum-ratio",
    ions.slice(0, 2).filter(({ expected }) => compareNumbers(expected, MAIN_ION) >= 0),
  );

  const tolerance = ({ expected }: Comparison): number => 0.1 * expected + 10;
  const worst = highest(ions, (ion) => Math.abs(ion.found - ion.expected) / tolerance(ion));
  const evidence = worst && {
    observed: (100 * (worst.found - worst.expected)) / tolerance(worst),
    message: `${describe(worst)} The tolerance is ${tolerance(worst).toFixed(1)} points.`,
  };
  const advice = "The peak is not identified. Look for an interference.";
  return judge.check("ion-intensity", { ...place, observed: undefined, ...evidence, advice }) !== "fail";
}
