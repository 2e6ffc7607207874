/** Clause 9.4: a blank in every batch, no higher than half the lowest reporting limit. Blanks are never subtracted. */
import { kept, remembered } from "../../collections";
import type { Place } from "../../quantification/judge";
import { checkBlanksTaken, placeOfBlank, samplesServed } from "../../quantification/rules/blanks";
import { solventBlanks } from "../../quantification/rules/carry-over";
import { compareNumbers } from "../../statistics/compare";
import { hiddenBy, isAboveLimit } from "./analyte";
import { membersOf } from "./coelutions";
import { reportingLimitOf } from "./reporting-limit";
import type { Sample } from "./sample";
import { UNIT, VOLUME_COLUMNS } from "./water";
import type { Work } from "./work";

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

/** What a blank is held against in its samples. */
interface Yardstick {
  lowestLimit(analyte: string): number;
  isClose(analyte: string): boolean;
}

function yardstickOf(work: Work, samples: readonly Sample[]): Yardstick {
  const multiples = highestMultiples(samples);
  const waters = samples.flatMap((sample) => sample.waters);
  return {
    lowestLimit: remembered((analyte: string) =>
      waters.reduce((least, water) => Math.min(least, reportingLimitOf(work, water, analyte).value), Infinity),
    ),
    isClose: (name) => compareNumbers(multiples.get(name) ?? Infinity, work.settings.closeToLimit as number) <= 0,
  };
}

function checkBlank(
  work: Work,
  blank: Sample,
  placeOf: (analyte: string) => Place,
  { lowestLimit, isClose }: Yardstick,
): void {
  const { judge } = work;
  for (const { analyte, state, value, remarks } of blank.results) {
    if (remarks?.[0]?.startsWith("Included in")) continue;
    const place = { ...placeOf(analyte), of: [analyte, ...membersOf(analyte)] };
    const usual = blank.water && reportingLimitOf(work, blank.water, analyte).value;
    const limit = lowestLimit(analyte) < Infinity ? lowestLimit(analyte) : usual;
    // A blank without a peak is clean, unless noise could have hidden more than is allowed.
    const own = state === "not-detected" ? blank.measured.get(analyte) : undefined;
    const isHidden =
      limit && own && !judge.allows("blank", (100 * (hiddenBy(work, own.basis, own.peak)?.value ?? 0)) / limit);
    const needs =
      state === "not-evaluated"
        ? "the blank's result"
        : isHidden
          ? "a blank with less noise"
          : !limit && VOLUME_COLUMNS;
    if (needs) judge.check("blank", { ...place, observed: undefined, needs });
    else {
      judge.check("blank", {
        ...place,
        observed: (100 * (value ?? 0)) / limit!,
        message:
          state === "not-detected" ? "No peak." : `Of the reporting limit, ${Number(limit!.toPrecision(3))} ${UNIT}.`,
        excuse: membersOf(analyte).every(isClose)
          ? "Tolerated: no sample is far above the reporting limit."
          : undefined,
        advice: "Trace the source through every step. The blank is not subtracted.",
      });
    }
  }
}

export function checkBlanks(work: Work, all: readonly Sample[]): void {
  const needs = 'clean water taken through the whole procedure, as an injection of the type "blank"';
  checkBlanksTaken(work, "blank-count", "blank", "count", { subject: "batch", needs });
  const byName = new Map(all.map((sample) => [sample.analysis.sample, sample]));
  const yardsticks = new Map<readonly string[], Yardstick>();
  const against = (names: readonly string[]): Yardstick =>
    kept(yardsticks, names, () =>
      yardstickOf(
        work,
        names.flatMap((name) => byName.get(name) ?? []),
      ),
    );
  for (const blank of work.sequence.blanks.keys()) {
    checkBlank(
      work,
      byName.get(blank.name)!,
      (analyte) => placeOfBlank(work, blank, analyte),
      against(samplesServed(work, blank)),
    );
  }
  for (const { blank, around } of solventBlanks(work).filter(
    (entry) => entry.blank.amounts.size > 0 && byName.has(entry.blank.sample),
  )) {
    const samples = around.filter(({ type }) => type === "sample").map(({ sample }) => sample);
    checkBlank(
      work,
      byName.get(blank.sample)!,
      (subject) => ({ sample: blank.sample, subject, in: [blank, ...around] }),
      against(samples),
    );
  }
}
