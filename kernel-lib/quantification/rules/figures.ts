/** Whether the figures of `injections` are likely. A method says what is usual for its kind of sample. */
import { type Analysis, at } from "../analysis";
import { numberDetail } from "../details";
import type { MethodContext } from "../method";
import { between, ours } from "./own-rules";

/** The usual volume spans no more than a factor of ten, so that a misplaced decimal point always leaves it. */
export const WATER_RULES = {
  "plausible-volume": ours("Volume of water extracted", between(0.15, 1.5), "l"),
  "plausible-bottle": ours("Mass of the emptied bottle", between(150, 1500), "g"),
};

/** Checks the figures of `injections` against limits of ours: a volume in the wrong unit, oxygen as a fraction. */
export function checkFigures(
  { judge }: MethodContext,
  analysis: Analysis,
  figures: Record<string, number | undefined>,
): void {
  for (const [rule, observed] of Object.entries(figures)) {
    judge.check(rule, {
      ...at(analysis, rule.replace("plausible-", "")),
      observed,
      advice: "Check the figure and its unit.",
    });
  }
}

/**
 * A repeat on less water is judged by the sample's largest portion.
 * @param litres of each injection of one sample whose volume is known
 */
export function checkWaterFigures(context: MethodContext, litres: ReadonlyMap<Analysis, number>): void {
  const largest = Math.max(...litres.values());
  for (const [analysis, own] of litres) {
    const isPortion = own < largest && context.judge.allows("plausible-volume", largest);
    const bottle = numberDetail(analysis, "empty bottle", "g");
    checkFigures(context, analysis, { "plausible-volume": isPortion ? undefined : own, "plausible-bottle": bottle });
  }
}
