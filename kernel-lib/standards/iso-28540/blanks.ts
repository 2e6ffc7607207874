/** Clause 9.4: a blank in every batch, no higher than half the lowest reporting limit. Blanks are never subtracted. */
import { compareNumbers } from "../../statistics/compare";
import { isAboveLimit } from "./analyte";
import { membersOf } from "./coelutions";
import { reportingLimitOf } from "./reporting-limit";
import { roundPahResult } from "./rounding";
import type { Sample } from "./sample";
import { isBlank, UNIT, VOLUME_COLUMNS } from "./water";
import { remembered, type Work } from "./work";

/** For each PAH, its highest result in a sample as a multiple of that sample's reporting limit. */
function highestMultiples(samples: readonly Sample[]): Map<string, number> {
  const multiples = new Map<string, number>();
  for (const { results, water } of samples) {
    for (const result of results) {
      if (!water || result.limit === null) continue;
      const multiple = isAboveLimit(result) ? result.value! / result.limit! : 0;
      for (const name of membersOf(result.analyte)) multiples.set(name, Math.max(multiple, multiples.get(name) ?? 0));
    }
  }
  return multiples;
}

export function checkBlanks(work: Work, all: readonly Sample[]): void {
  const { judge, settings } = work;
  const samples = all.filter(({ analysis }) => analysis.type === "sample");
  const blanks = all.filter(({ analysis }) => isBlank(analysis));
  if (samples.length > 0) {
    judge.check("blank-count", {
      sample: null,
      subject: "batch",
      // Tables without a blank do not show that none was run: the evidence is missing.
      observed: blanks.filter(({ analysis }) => analysis.type === "blank").length || undefined,
      needs: 'clean water taken through the whole procedure, as an injection of the type "blank"',
    });
  }
  const lowestLimit = remembered((analyte: string) =>
    samples.reduce(
      (least, { water }) => (water ? Math.min(least, reportingLimitOf(work, water, analyte).value) : least),
      Infinity,
    ),
  );
  const multiples = highestMultiples(samples);
  const isClose = (name: string): boolean =>
    compareNumbers(multiples.get(name) ?? Infinity, settings.closeToLimit as number) <= 0;

  for (const { results, water } of blanks) {
    for (const { sample, analyte, state, value, limit: own } of results) {
      if (state === "not-evaluated") continue;
      const usual = water && reportingLimitOf(work, water, analyte).value;
      const limit = lowestLimit(analyte) < Infinity ? lowestLimit(analyte) : usual;
      // A blank without a peak is clean, unless noise hid as much as the reporting limit.
      const isHidden = usual && state === "not-detected" && own! > usual;
      judge.check("blank", {
        sample,
        subject: analyte,
        observed: limit && !isHidden ? (100 * (value ?? 0)) / limit : undefined,
        needs: isHidden ? "a blank with less noise" : VOLUME_COLUMNS,
        message:
          limit && !isHidden
            ? state === "not-detected"
              ? "No peak."
              : `Of the reporting limit, ${roundPahResult(limit)} ${UNIT}.`
            : undefined,
        excuse: membersOf(analyte).every(isClose)
          ? "Tolerated: no sample is far above the reporting limit."
          : undefined,
        advice: "Trace the source through every step. The blank is not subtracted.",
      });
    }
  }
}
