/** What part of a sample's toxic equivalent some congeners make: the ground of the standards' exceptions. */
import { type Scheme as TefScheme, tefSet } from "../../chemistry/tef";
import { listedIn } from "./compounds";
import { upperMass } from "./sums";
import type { Reading, Sample, Work } from "./work";

/** The factor of an analyte, the highest of a co-elution; 0 if it has none. */
export function tefOf(work: Work, analyte: string, scheme: TefScheme): number {
  return work.once(["factor", scheme, analyte], () => {
    const { factors } = tefSet(scheme);
    return Math.max(0, ...listedIn(work, analyte).map((member) => factors[member] ?? 0));
  });
}

/**
 * The share in percent of `part` in the toxic equivalent of `whole`. A non-detect counts with its limit, if it has one:
 * a poor recovery must not excuse itself by making its congener vanish.
 * @returns `undefined` if a congener of the part has no result, or the whole is zero
 */
export function shareOf(
  work: Work,
  part: readonly Reading[],
  whole: Iterable<Reading>,
  scheme: TefScheme,
): number | undefined {
  const equivalent = (readings: Iterable<Reading>): number =>
    [...readings].reduce((sum, reading) => sum + tefOf(work, reading.analyte, scheme) * (upperMass(reading) ?? 0), 0);
  const total = equivalent(whole);
  if (total === 0 || part.some(({ state }) => state === "not-evaluated")) return undefined;
  return (100 * equivalent(part)) / total;
}

/** The toxic congeners of a sample, single or co-eluting. */
export function toxicIn(work: Work, { readings }: Sample): Reading[] {
  return [...readings.values()].filter(({ analyte }) => listedIn(work, analyte).length > 0);
}

export const percentText = (percent: number): string => `${percent.toFixed(1)} %`;
