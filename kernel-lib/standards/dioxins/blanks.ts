/** Blanks against the samples of their series. Masses are compared, which is to refer the blank to each sample's volume. */
import { convert } from "../../chemistry/units";
import { InputError } from "../../input-error";
import { isWithin } from "../../quantification/range";
import { toxicIn } from "./shares";
import { isFieldSample, MASS_UNIT, type Reading, type Sample, type SharedRule, type Work } from "./work";

/** Masses per sample that the laboratory states in `amounts`, under a reserved name in place of a solution's. */
export function statedMasses({ batch, judge }: Work, name: string): Map<string, number> {
  const solution = [...batch.solutions].find(([typed]) => typed.toLowerCase() === name)?.[1] ?? [];
  const masses = new Map<string, number>();
  for (const [compound, { amount, unit }] of solution) {
    try {
      masses.set(compound, convert(amount, unit, MASS_UNIT));
    } catch {
      const [file, problem] = [batch.analyses[0].files.amounts, `${compound} is given in "${unit}".`];
      const fault = new InputError({
        file,
        place: `solution "${name}"`,
        problem,
        remedy: "Give a mass per sample, such as pg.",
      });
      judge.flag({ sample: null, subject: compound }, "fail", fault.message);
    }
  }
  return masses;
}

/** The lowest value that `pick` finds for each analyte in the field samples. */
export function lowestIn(
  samples: readonly Sample[],
  pick: (reading: Reading) => number | undefined,
): Map<string, number> {
  const lowest = new Map<string, number>();
  for (const { readings } of samples.filter(isFieldSample)) {
    for (const reading of readings.values()) {
      const value = pick(reading);
      if (value !== undefined && value < (lowest.get(reading.analyte) ?? Infinity)) lowest.set(reading.analyte, value);
    }
  }
  return lowest;
}

export const measuredMass = ({ state, mass }: Reading): number | undefined =>
  state === "quantified" || state === "below-loq" ? mass!.value : undefined;

export interface BlankLevels {
  /** The lowest mass of each congener in the samples. */
  lowest: ReadonlyMap<string, number>;
  /** A blank up to this mass passes whatever the samples hold. */
  limits?: ReadonlyMap<string, number>;
  /** What `limits` are. */
  limitName?: string;
  /** What is checked in a blank. Default: the toxic congeners. */
  congenersIn?: (blank: Sample) => Reading[];
}

/** Checks each congener that a blank of a type holds, in percent of the lowest sample. */
export function checkBlankLevels<RuleId extends string>(
  work: Work<RuleId>,
  rule: SharedRule | RuleId,
  blanks: readonly Sample[],
  { lowest, limits, limitName, congenersIn }: BlankLevels,
): void {
  const { judge } = work;
  if (blanks.length === 0) judge.check(rule, { sample: null, subject: "all", observed: undefined });
  for (const blank of blanks) {
    const readings = congenersIn?.(blank) ?? toxicIn(work, blank);
    const suspect = readings.filter(({ state }) => state !== "not-detected");
    if (suspect.length === 0 && readings.length > 0) {
      const message = "No congener was detected.";
      judge.check(rule, { sample: blank.name, subject: "all", observed: undefined, status: "pass", message });
    }
    for (const { analyte, mass } of suspect) {
      const place = { sample: blank.name, subject: analyte };
      const [sampleMass, limit] = [lowest.get(analyte), limits?.get(analyte)];
      const observed = mass && sampleMass && (100 * mass.value) / sampleMass;
      if (!mass) judge.check(rule, { ...place, observed, needs: "the blank's result" });
      else if (limit !== undefined && isWithin(mass.value, { max: limit })) {
        judge.check(rule, { ...place, observed, status: "pass", message: `It is within the ${limitName}.` });
      } else if (observed === undefined) {
        judge.check(rule, {
          ...place,
          observed,
          status: "warning",
          message: "It is in the blank, but no sample has a value for it.",
        });
      } else judge.check(rule, { ...place, observed });
    }
  }
}
