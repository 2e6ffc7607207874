/** The limit of quantification (8.6 g): set by the noise, and raised by the blanks (8.6 g, 9.2). */
import type { Scheme as TefScheme } from "../../chemistry/tef";
import { highest, kept, remembered } from "../../collections";
import { at, isBlank } from "../../quantification/analysis";
import { numberDetail } from "../../quantification/details";
import { isWithin } from "../../quantification/range";
import { checkBlanksTaken, placeOfBlank } from "../../quantification/rules/blanks";
import type { Blank } from "../../quantification/sequence/blanks";
import { inWholeSample } from "../../quantification/sequence/portion";
import { lowestIn, type ServingBlank, statedMasses, workedUp } from "../dioxins/blanks";
import { analytesOf, isPcb, listedIn } from "../dioxins/compounds";
import { perCubicMetre, type Volumes } from "../dioxins/concentrations";
import { tefOf, toxicIn } from "../dioxins/shares";
import { type Limit, MASS_UNIT, type Reading, type Sample } from "../dioxins/work";
import type { IndoorWork } from "./rules";

const TIMES_THE_MEAN_BLANK = 3;

function multipleOf(mass: number, factor: number, definition: string, steps: Limit["steps"] = []): Limit {
  const value = factor * mass;
  const inputs = { f: factor, m: { value: mass, unit: MASS_UNIT } };
  const step = { equation: "quantification-limit", inputs, value, unit: MASS_UNIT, note: definition };
  return { value, definition, steps: [...steps, step] };
}

function raise(reading: Reading, limit: Limit | undefined): void {
  if (limit && limit.value > (reading.quantificationLimit?.value ?? 0)) reading.quantificationLimit = limit;
}

/** A floor holds for what was worked up, so it rises with a sample's dilution and aliquot. */
function raiseToFloor(reading: Reading, floor: Limit | undefined): void {
  if (floor) raise(reading, { ...floor, ...inWholeSample(reading.analysis!, floor, MASS_UNIT) });
}

/** From the laboratory's record, or else from the batch's own blanks if they are enough. A non-detect counts as zero. */
function meanBlanks(work: IndoorWork, blanks: readonly Sample[]): Map<string, number> {
  const place = { sample: null, subject: "all" };
  const means = statedMasses(work, "mean blank");
  if (means.size > 0) {
    const read = (): (number | undefined)[] =>
      work.batch.analyses.map((row) => numberDetail(row, "blank count", "", { min: 0 }));
    const observed = work.judge.attempt(place, read, () => []).find((count) => count !== undefined);
    work.judge.check("blank-count", { ...place, observed, needs: 'the column "blank count" in injections' });
    return means;
  }
  const areEnough = blanks.length > 0 && work.judge.allows("blank-count", blanks.length);
  work.judge.check("blank-count", { ...place, observed: areEnough ? blanks.length : undefined });
  if (!areEnough) return means;
  for (const analyte of new Set(blanks.flatMap(({ readings }) => [...readings.keys()]))) {
    const read = blanks
      .flatMap(({ readings }) => readings.get(analyte) ?? [])
      .filter(({ state }) => state !== "not-evaluated");
    if (read.length > 0) means.set(analyte, read.reduce((sum, { mass }) => sum + (mass?.value ?? 0), 0) / read.length);
  }
  return means;
}

/**
 * Clause 9.2 d: the LOQ of a PCB must be ten or five times its blank, and is raised to that if it is not.
 * Where the laboratory has set no LOQ, the lowest sample stands for it: the check passes if the raise costs no result.
 */
function floorsFrom(
  work: IndoorWork,
  { blank, sample, lowest }: ServingBlank,
  setLimits: Map<string, number>,
  achieved: Map<string, number>,
): Map<string, Limit> {
  const { judge } = work;
  const floors = new Map<string, Limit>();
  for (const reading of toxicIn(work, sample).filter(({ analyte }) => isPcb(analyte))) {
    const { analyte, state } = reading;
    const mass = workedUp(reading, reading.mass);
    const rule = ruleOfPcb(work, analyte);
    const place = { ...placeOfBlank(work, blank, analyte), observed: undefined };
    if (state === "not-detected") judge.check(rule, { ...place, status: "pass", message: "Not detected." });
    else if (mass === undefined) judge.check(rule, { ...place, needs: "the blank's result" });
    else {
      const factor = 100 / (judge.rule(rule).range.max || 100);
      floors.set(
        analyte,
        multipleOf(mass, factor, `LOQ raised to ${Number(factor.toPrecision(3))} times the analytical blank`),
      );
      const limit = setLimits.get(analyte) ?? lowest.get(analyte) ?? achieved.get(analyte);
      const needs = 'a solution "loq" in amounts';
      judge.check(rule, {
        ...place,
        observed: limit && (100 * mass) / limit,
        needs,
        advice: "The LOQ was raised accordingly.",
      });
    }
  }
  return floors;
}

function ruleOfPcb(work: IndoorWork, analyte: string): "blank-pcb-126-169" | "blank-other-pcb" {
  return listedIn(work, analyte).some((name) => name === "PCB 126" || name === "PCB 169")
    ? "blank-pcb-126-169"
    : "blank-other-pcb";
}

/**
 * Gives each congener of each sample its LOQ, and turns a result under it into `below-loq`.
 * @returns for each blank, the LOQ of the method in its samples, before the batch's blanks raised it
 */
export function applyQuantificationLimits(
  work: IndoorWork,
  samples: readonly Sample[],
  blanks: readonly ServingBlank[],
): Map<ServingBlank, Map<string, number>> {
  const setLimits = statedMasses(work, "loq");
  const means = meanBlanks(
    work,
    samples.filter(({ type }) => type === "blank"),
  );
  const signalToNoise = work.settings.loqSignalToNoise as number;
  const factor = Math.max(1, signalToNoise / (work.judge.rule("signal-to-noise").range.min ?? 3));
  const readings = samples
    .filter((sample) => !isBlank(sample) && !sample.parent)
    .flatMap((sample) => [...sample.readings.values()].filter(({ sum, state }) => !sum && state !== "not-evaluated"));

  for (const reading of readings) {
    const { analyte, detectionLimit } = reading;
    raise(
      reading,
      detectionLimit && multipleOf(detectionLimit.value, factor, `LOQ at S/N ${signalToNoise}`, detectionLimit.steps),
    );
    if (setLimits.has(analyte))
      raiseToFloor(reading, multipleOf(setLimits.get(analyte)!, 1, "LOQ set by the laboratory"));
    if (means.has(analyte))
      raiseToFloor(reading, multipleOf(means.get(analyte)!, TIMES_THE_MEAN_BLANK, "LOQ at three times the mean blank"));
  }
  const known = new Map<readonly Sample[], Map<string, number>>();
  const methodLimits = new Map(
    blanks.map((blank) => [
      blank,
      kept(known, blank.served, () => lowestIn(blank.served, (reading) => reading.quantificationLimit)),
    ]),
  );
  const analytical = blanks.filter(({ blank }) => blank.type === "blank");
  const floors = new Map(
    analytical.map((one) => [one.blank, floorsFrom(work, one, setLimits, methodLimits.get(one)!)]),
  );
  const toxicPcbs = analytesOf(work).filter((analyte) => isPcb(analyte) && listedIn(work, analyte).length > 0);
  for (const rule of toxicPcbs.length > 0 ? ["blank-pcb-126-169", "blank-other-pcb"] : []) {
    checkBlanksTaken(work, rule, "blank", "gaps", {
      of: toxicPcbs.filter((analyte) => ruleOfPcb(work, analyte) === rule),
    });
  }

  const highestFloor = remembered((serving: readonly Blank[], analyte: string) =>
    highest(
      serving.flatMap((blank) => floors.get(blank)?.get(analyte) ?? []),
      ({ value }) => value,
    ),
  );
  for (const reading of readings) {
    raiseToFloor(reading, highestFloor(work.sequence.serviceOf(reading.analysis!).blanks, reading.analyte));
    const { state, mass, quantificationLimit } = reading;
    if (state === "quantified" && quantificationLimit && !isWithin(mass!.value, { min: quantificationLimit.value })) {
      reading.state = "below-loq";
    }
  }
  return methodLimits;
}

/** Condition 4. A floor alone can show that the limit is missed, but not that it is met. */
export function checkQuantificationLimits(work: IndoorWork, sample: Sample, volumes: Volumes): void {
  for (const { analysis, analyte, state, quantificationLimit, detectionLimit } of toxicIn(work, sample)) {
    if (state === "not-evaluated") continue;
    const place = at(analysis!, analyte);
    const tef = tefOf(work, analyte, work.settings.tefScheme as TefScheme);
    const observed = perCubicMetre(volumes, sample, quantificationLimit?.value);
    if (observed === undefined || (!detectionLimit && work.judge.allows("quantification-limit", observed * tef))) {
      work.judge.check("quantification-limit", { ...place, observed: undefined });
    } else {
      const advice = `This is the ${quantificationLimit!.definition}.`;
      work.judge.check("quantification-limit", { ...place, observed, scale: 1 / tef, unit: "pg/m³", advice });
    }
  }
}
