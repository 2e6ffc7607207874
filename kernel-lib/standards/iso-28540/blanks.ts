/** Clause 9.4: a blank in every batch, no higher than half the lowest reporting limit. Blanks are never subtracted. */
import { compareNumbers } from "../../statistics/compare";
import { isAboveLimit } from "./analyte";
import { membersOf } from "./coelutions";
import type { Sample } from "./sample";
import { isBlank, VOLUME_COLUMNS } from "./water";
import type { Work } from "./work";

/** For each PAH, its highest result in a sample as a multiple of that sample's reporting limit. */
function highestMultiples(samples: readonly Sample[]): Map<string, number> {
  const multiples = new Map<string, number>();
  for (const { results, water } of samples) {
    for (const result of results) {
      if (!water || result.state === "not-evaluated") continue;
      const multiple = isAboveLimit(result) ? result.value! / water.reportingLimit : 0;
      for (const name of membersOf(result.analyte)) multiples.set(name, Math.max(multiple, multiples.get(name) ?? 0));
    }
  }
  return multiples;
}

export function checkBlanks({ judge, settings }: Work, all: readonly Sample[]): void {
  const samples = all.filter(({ analysis }) => analysis.type === "sample");
  const blanks = all.filter(({ analysis }) => isBlank(analysis));
  if (samples.length > 0) {
    judge.check("blank-count", {
      sample: null,
      subject: "batch",
      observed: blanks.filter(({ analysis }) => analysis.type === "blank").length,
      advice: 'Take clean water through the whole procedure, and give its injection the type "blank".',
    });
  }
  const lowest = samples.reduce((least, { water }) => Math.min(least, water?.reportingLimit ?? Infinity), Infinity);
  const multiples = highestMultiples(samples);
  const isClose = (name: string): boolean =>
    compareNumbers(multiples.get(name) ?? Infinity, settings.closeToLimit as number) <= 0;

  for (const { results, water } of blanks) {
    const limit = water && (lowest < Infinity ? lowest : water.reportingLimit);
    for (const { sample, analyte, state, value, limit: own } of results) {
      if (state === "not-evaluated") continue;
      // A blank without a peak is clean, unless noise hid as much as the reporting limit.
      const isHidden = water && state === "not-detected" && own! > water.reportingLimit;
      judge.check("blank", {
        sample,
        subject: analyte,
        observed: limit && !isHidden ? (100 * (value ?? 0)) / limit : undefined,
        needs: isHidden ? "a blank with less noise" : VOLUME_COLUMNS,
        message: state === "not-detected" && !isHidden && water ? "No peak." : undefined,
        excuse: membersOf(analyte).every(isClose)
          ? "Tolerated: no sample is far above the reporting limit."
          : undefined,
        advice: "Trace the source through every step. The blank is not subtracted.",
      });
    }
  }
}
