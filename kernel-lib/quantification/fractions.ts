/** A sample may be measured in several injections, one for each fraction of its extract. */
import { type Analysis, faultIn } from "./analysis";

/** The injections of each sample, in the order of the samples' first injections. */
export function bySample(analyses: readonly Analysis[]): Analysis[][] {
  const samples = new Map<string, Analysis[]>();
  for (const analysis of analyses) {
    const fractions = samples.get(analysis.sample);
    if (fractions) fractions.push(analysis);
    else samples.set(analysis.sample, [analysis]);
  }
  return [...samples.values()];
}

/** The one injection of a sample in which a compound was looked for; the first injection if it was in none. */
export function fractionWith(fractions: readonly Analysis[], compound: string): Analysis {
  const [first, second] = fractions.filter((fraction) => fraction.peaks.has(compound));
  if (!second) return first ?? fractions[0];
  const problem = `${compound} of sample "${second.sample}" was also measured in "${first.injection}".`;
  throw faultIn(second, "injections", problem, "Only fractions share a sample's name: give a repeat its own.");
}
