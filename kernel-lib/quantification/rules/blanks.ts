/** Blanks against the samples that they serve. They are judged, and never subtracted. */
import { distinct, kept } from "../../collections";
import type { Observation, Place } from "../judge";
import type { State } from "../measurement";
import type { MethodContext } from "../method";
import { isWithin } from "../range";
import { type Blank, seriesOf } from "../sequence/blanks";

/** A blank may be this many times as noisy as the quietest of its samples and still show what they would. */
const NOISIER = 3;

/** The place of a check of a blank's level: it bears on the blank and on all that the blank serves. */
export function placeOfBlank({ sequence }: MethodContext, blank: Blank, subject: string): Place {
  return { sample: blank.name, subject, in: [...blank.analyses, ...sequence.blanks.get(blank)!] };
}

const served = new WeakMap<MethodContext["sequence"], Map<string, readonly string[]>>();

/** The names of the field samples that a blank serves. Blanks that serve the same samples get the same list. */
export function samplesServed({ sequence }: MethodContext, blank: Blank): readonly string[] {
  const services = sequence.blanks.get(blank)!;
  const key = services.map(({ analyses }) => analyses[0].injection).join("\n");
  return kept(
    kept(served, sequence, () => new Map<string, readonly string[]>()),
    key,
    () =>
      distinct(
        services.flatMap(({ analyses }) =>
          analyses.filter(({ type }) => type === "sample").map(({ sample }) => sample),
        ),
      ),
  );
}

/**
 * Counts the blanks of a type that serve the samples. Tables without one do not show that none was run, so for those
 * samples the rule is not evaluated. A field blank counts only for the series that it names.
 * @param record `gaps` for a rule on the blank's level, which has nothing to count
 */
export function checkBlanksTaken(
  { sequence, judge }: MethodContext,
  rule: string,
  type: Blank["type"],
  record: "count" | "gaps",
  more: Partial<Observation> = {},
): void {
  const services = sequence.services.filter(
    ({ analyses: [first] }) => first.type === "sample" || first.type === "spiked",
  );
  const counts = services.map(
    ({ analyses: [first], blanks }) =>
      blanks.filter(
        (blank) =>
          blank.type === type && (type === "blank" || first.type !== "sample" || blank.series === seriesOf(first)),
      ).length,
  );
  const [covered, without] = [true, false].map((wanted) => services.filter((_, index) => counts[index] > 0 === wanted));
  const place = { sample: null, subject: "all", ...more };
  if (record === "count" && covered.length > 0) {
    judge.check(rule, {
      ...place,
      in: covered,
      observed: counts.reduce((least, count) => Math.min(least, count || Infinity), Infinity),
    });
  }
  if (without.length === 0) return;
  const names = distinct(without.flatMap(({ analyses }) => analyses.map(({ sample }) => sample)));
  const isPartial = [...sequence.blanks.keys()].some((blank) => blank.type === type);
  const message = isPartial
    ? `No ${type} serves ${names.slice(0, 5).join(", ")}${names.length > 5 ? " and others" : ""}: see the column "series".`
    : undefined;
  judge.check(rule, { ...place, in: without, observed: undefined, message });
}

/** One analyte in a blank or a sample, on whatever footing the method compares them. */
export interface Level {
  analyte: string;
  state: State;
  value?: number;
  detectionLimit?: number;
}

/** What a blank is held against, by analyte. */
export interface Yardsticks {
  /** The lowest value in the samples. */
  lowest: ReadonlyMap<string, number>;
  /** The lowest detection limit in the samples. */
  achieved: ReadonlyMap<string, number>;
  /** A blank up to this passes whatever the samples hold. */
  limits?: ReadonlyMap<string, number>;
  /** What `limits` are. */
  limitName?: string;
}

/** Checks each analyte of a blank in percent of the lowest sample. One without a peak passes if it could have shown one. */
export function checkBlankLevels(
  context: MethodContext,
  rule: string,
  blank: Blank,
  levels: readonly Level[],
  { lowest, achieved, limits, limitName }: Yardsticks,
): void {
  const { judge } = context;
  const shareOf = (analyte: string, value: number | undefined): number | undefined =>
    value && lowest.get(analyte) && (100 * value) / lowest.get(analyte)!;
  const isWithinLimit = (analyte: string, value: number): boolean =>
    isWithin(value, { max: limits?.get(analyte) ?? -Infinity });
  const couldShow = ({ analyte, detectionLimit }: Level): boolean => {
    if (detectionLimit === undefined || isWithinLimit(analyte, detectionLimit)) return true;
    const share = shareOf(analyte, detectionLimit);
    if (share && judge.allows(rule, share)) return true;
    const hidesSample = limits?.has(analyte) && share! > 100;
    return !hidesSample && detectionLimit <= NOISIER * (achieved.get(analyte) ?? Infinity);
  };

  const clean = levels.filter((level) => level.state === "not-detected" && couldShow(level));
  if (clean.length > 0) {
    const subject = clean.length === levels.length ? "all" : "the others";
    const of = clean.map(({ analyte }) => analyte);
    judge.check(rule, {
      ...placeOfBlank(context, blank, subject),
      of,
      observed: undefined,
      status: "pass",
      message: "Not detected.",
    });
  }
  for (const { analyte, state, value } of levels.filter((level) => !clean.includes(level))) {
    const place = { ...placeOfBlank(context, blank, analyte), observed: shareOf(analyte, value) };
    if (state === "not-detected")
      judge.check(rule, { ...place, needs: "a blank with less noise: this one could hide too much" });
    else if (value === undefined) judge.check(rule, { ...place, needs: "the blank's result" });
    else if (isWithinLimit(analyte, value))
      judge.check(rule, { ...place, status: "pass", message: `It is within the ${limitName}.` });
    else if (place.observed !== undefined) judge.check(rule, place);
    else {
      const isAbove = limits?.has(analyte);
      const message = `It is in the blank${isAbove ? `, above the ${limitName}` : ""}, and no sample has a value for it.`;
      judge.check(rule, { ...place, status: isAbove ? (judge.rule(rule).severity ?? "fail") : "warning", message });
    }
  }
}
