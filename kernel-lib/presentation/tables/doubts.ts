import { distinct, groupBy } from "../../collections";
import { count } from "../text/numbers";
import { listOf } from "../text/words";

const MOST_WARNINGS = 8;

/** One sentence for each doubt, with the samples that it bears on, to stand above a table. */
export function warningsOf(doubted: readonly { sample: string; doubt: string }[]): string[] {
  const groups = [...groupBy(doubted, ({ doubt }) => doubt)];
  const warnings = groups
    .slice(0, MOST_WARNINGS)
    .map(
      ([doubt, own]) =>
        `${listOf(distinct(own.map(({ sample }) => (sample.includes(",") ? `"${sample}"` : sample))), 3)}: ${doubt}`,
    );
  const further = groups.length - warnings.length;
  return further > 0
    ? [...warnings, `There are ${count(further, "further doubt")}: see each result's remarks.`]
    : warnings;
}
