/** The relative intensities of a compound's ions, against those of the laboratory's own calibration. */
import { highest, kept } from "../../collections";
import { meanOf } from "../../statistics/descriptive";
import type { Peak } from "../batch";
import type { Calibration } from "../sequence/calibrations";
import { ionOf, isFound } from "../signal";

type Measure = "area" | "height";

/** Each ion in percent of the base peak, the strongest first. */
export type Pattern = { ion: string; intensity: number }[];

/** One ion in percent of the base peak. */
export interface Intensity {
  ion: string;
  found: number;
  expected: number;
}

/** The vendor's ratio of the quantifier to its qualifier, where it stands in for a second row. */
export function statedIonRatio(rows: readonly Peak[]): number | undefined {
  const ratio = rows.length === 1 ? (rows[0].ionRatio ?? rows[0].details?.["ion ratio"]) : undefined;
  return typeof ratio === "number" && ratio > 0 ? ratio : undefined;
}

/** The size of each ion that was looked for; 0 if it has no peak. Qualifiers without a mass are told apart by order. */
function sizesOf(rows: readonly Peak[], measure: Measure): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const row of rows) {
    const name = row.mz == null ? ionOf(row) : `m/z ${ionOf(row)}`;
    sizes.set(sizes.has(name) ? `${name} (${sizes.size + 1})` : name, isFound(row) ? (row[measure] ?? 0) : 0);
  }
  const ratio = statedIonRatio(rows);
  return ratio ? sizes.set("the qualifier", [...sizes.values()][0] / ratio) : sizes;
}

const patterns = new WeakMap<Calibration, Map<string, Pattern>>();

/** The mean over the calibration's injections in which each ion has a peak. */
export function patternIn(calibration: Calibration, compound: string, measure: Measure): Pattern {
  return kept(
    kept(patterns, calibration, () => new Map<string, Pattern>()),
    `${measure} ${compound}`,
    () => {
      const holding = calibration.standards.filter((run) => run.amounts.get(compound)?.amount);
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
    },
  );
}

/** The ions besides the base peak that both the rows and the pattern have. */
export function intensitiesOf(rows: readonly Peak[], [base, ...others]: Pattern, measure: Measure): Intensity[] {
  const sizes = sizesOf(rows, measure);
  if (!base || !sizes.has(base.ion)) return [];
  const baseSize = sizes.get(base.ion)!;
  if (baseSize === 0) return [{ ion: base.ion, found: 0, expected: 100 }];
  return others
    .filter(({ ion }) => sizes.has(ion))
    .map(({ ion, intensity }) => ({ ion, found: (100 * sizes.get(ion)!) / baseSize, expected: intensity }));
}

export function describeIntensity({ ion, found, expected }: Intensity): string {
  return `${ion}: ${found.toFixed(1)} % of the base peak, and ${expected.toFixed(1)} % in the calibration.`;
}
