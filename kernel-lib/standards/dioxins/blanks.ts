/** Blanks against their samples. The masses that were worked up are compared, which refers a blank to each sample's volume. */
import { convert } from "../../chemistry/units";
import { kept } from "../../collections";
import { InputError } from "../../input-error";
import { checkBlankLevels, type Level, samplesServed, type Yardsticks } from "../../quantification/rules/blanks";
import type { Blank } from "../../quantification/sequence/blanks";
import { portionOf } from "../../quantification/sequence/portion";
import { toxicIn } from "./shares";
import { isFieldSample, type Mass, MASS_UNIT, type Reading, type Sample, type SharedRule, type Work } from "./work";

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

/** A mass of a reading, as it was in the part of the sample that was worked up. */
export function workedUp({ analysis }: Reading, mass: Mass | undefined): number | undefined {
  return mass && mass.value / (analysis ? portionOf(analysis).factor : 1);
}

/** The lowest mass that `pick` finds for each analyte in the field samples. */
export function lowestIn(
  samples: readonly Sample[],
  pick: (reading: Reading) => Mass | undefined,
): Map<string, number> {
  const lowest = new Map<string, number>();
  for (const { readings } of samples.filter(isFieldSample)) {
    for (const reading of readings.values()) {
      const value = workedUp(reading, pick(reading));
      if (value !== undefined && value < (lowest.get(reading.analyte) ?? Infinity)) lowest.set(reading.analyte, value);
    }
  }
  return lowest;
}

const measuredMass = ({ state, mass }: Reading): Mass | undefined =>
  state === "quantified" || state === "below-loq" ? mass : undefined;

/** A blank with its own readings, and what the samples that it serves hold. */
export interface ServingBlank extends Pick<Yardsticks, "lowest" | "achieved"> {
  blank: Blank;
  sample: Sample;
  served: readonly Sample[];
}

export function servingBlanks(work: Work, samples: readonly Sample[]): ServingBlank[] {
  const byName = new Map(samples.map((sample) => [sample.name, sample]));
  const known = new Map<readonly string[], Omit<ServingBlank, "blank" | "sample">>();
  return [...work.sequence.blanks.keys()].map((blank) => {
    const names = samplesServed(work, blank);
    const yardsticks = kept(known, names, () => {
      const served = names.map((name) => byName.get(name)!);
      return {
        served,
        lowest: lowestIn(served, measuredMass),
        achieved: lowestIn(served, (reading) => reading.detectionLimit),
      };
    });
    return { blank, sample: byName.get(blank.name)!, ...yardsticks };
  });
}

/** @param readings what is checked in the blank. Default: the toxic congeners. */
export function checkBlank<RuleId extends string>(
  work: Work<RuleId>,
  rule: SharedRule | RuleId,
  serving: ServingBlank,
  limits: Pick<Yardsticks, "limits" | "limitName"> = {},
  readings = toxicIn(work, serving.sample),
): void {
  const levels = readings.map((reading): Level => {
    const { analyte, state, mass, detectionLimit } = reading;
    return { analyte, state, value: workedUp(reading, mass), detectionLimit: workedUp(reading, detectionLimit) };
  });
  checkBlankLevels(work, rule, serving.blank, levels, { ...serving, ...limits });
}
