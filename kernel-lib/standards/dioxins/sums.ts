/** Sums of results: homologue groups, all dioxins, all furans. */
import { compoundsIn } from "../../chemistry/find-compound";
import { isPcb, listedIn, structureOf } from "./compounds";
import { summedIons } from "./ions";
import { unreadable } from "./samples";
import { HOMOLOGUE_REPRESENTATIVES } from "./tables";
import { MASS_UNIT, type Reading, type Sample, type Work } from "./work";

const LOWER_BOUND = "A lower bound";

/** The most that an analyte can amount to; `undefined` for a non-detect without a limit. */
export function upperMass({ state, mass, detectionLimit, quantificationLimit }: Reading): number | undefined {
  return (state === "below-loq" ? quantificationLimit : (mass ?? detectionLimit))?.value;
}

/**
 * The sum of the quantified parts. If there is none, the sum is not detected, below the sum of the parts' limits.
 * @param terms the parts behind each symbol of the equation
 */
export function sumOf(analyte: string, equation: string, terms: Record<string, Reading[]>): Reading {
  const parts = Object.values(terms).flat();
  const lacking = parts.find(({ state }) => state === "not-evaluated");
  const about = { sum: true, parts: parts.map((part) => part.analyte) };
  if (lacking) return { ...unreadable(analyte, `${lacking.analyte} has no result.`), ...about };

  const add = (massOf: (part: Reading) => number): NonNullable<Reading["mass"]> => {
    const masses = Object.entries(terms).map(([symbol, readings]) => {
      const value = readings.reduce((sum, part) => sum + massOf(part), 0);
      return [symbol, { value, unit: MASS_UNIT }] as const;
    });
    const value = masses.reduce((sum, [, mass]) => sum + mass.value, 0);
    return { value, steps: [{ equation, inputs: Object.fromEntries(masses), value, unit: MASS_UNIT }] };
  };
  const leftOut = parts.filter(({ state }) => state !== "quantified").map((part) => part.analyte);
  if (leftOut.length < parts.length) {
    const mass = add((part) => (part.state === "quantified" ? part.mass!.value : 0));
    const inherited = parts.flatMap(({ remarks }) => remarks.filter((remark) => remark.startsWith(LOWER_BOUND)));
    const remarks = [...(leftOut.length > 0 ? [`${LOWER_BOUND}, without ${leftOut.join("; ")}.`] : []), ...inherited];
    const lowerBound = parts.some((part) => part.state === "empc" || part.lowerBound);
    return { analyte, state: "quantified", mass, ...about, lowerBound, remarks };
  }
  const hasLimits = parts.every((part) => upperMass(part) !== undefined);
  const detectionLimit = hasLimits
    ? { ...add((part) => upperMass(part)!), definition: "sum of the limits of its parts" }
    : undefined;
  return { analyte, state: "not-detected", detectionLimit, ...about, remarks: [] };
}

/** The single peaks of a homologue group in a sample. */
export function isomersIn({ readings }: Sample, homologue: string): Reading[] {
  return [...readings.values()].filter(({ analyte }) => compoundsIn(analyte)[0]?.homologue === homologue);
}

/** A total that is smaller than its toxic members has left them out. */
function checkTotalHoldsMembers(work: Work, sample: Sample, total: Reading, members: Reading[]): void {
  const areaOf = ({ analysis, analyte }: Reading): number =>
    summedIons(work, analysis!, analyte).reduce((sum, peak) => sum + (peak.area ?? 0), 0);
  const beside = members.filter(({ analysis, state }) => analysis === total.analysis && state === "quantified");
  if (
    !total.analysis ||
    total.state === "not-evaluated" ||
    areaOf(total) >= 0.99 * beside.reduce((sum, member) => sum + areaOf(member), 0)
  )
    return;
  const message =
    "Its area is smaller than that of its own congeners. Give the area of all isomers, the toxic ones included.";
  total.remarks.push(message);
  work.judge.flag({ sample: sample.name, subject: total.analyte }, "warning", message);
}

/** Adds the total of each group whose isomers are listed one by one, and the totals of dioxins and furans. */
export function addHomologueTotals(work: Work, sample: Sample): void {
  const { readings } = sample;
  const add = (reading: Reading): unknown => readings.set(reading.analyte, reading);
  for (const [homologue, representative] of Object.entries(HOMOLOGUE_REPRESENTATIVES)) {
    const name = `Total ${homologue}`;
    const isomers = isomersIn(sample, homologue);
    const given = readings.get(name);
    const toxic = isomers.filter(({ analyte }) => listedIn(work, analyte).length > 0);
    const others = isomers.filter((isomer) => !toxic.includes(isomer));
    if (given) checkTotalHoldsMembers(work, sample, given, isomers);
    else if (others.length > 0 && !isPcb(representative))
      add(sumOf(name, "isomer-sum", { m_toxic: toxic, m_other: others }));
  }

  for (const family of ["pcdd", "pcdf"]) {
    const groups = Object.entries(HOMOLOGUE_REPRESENTATIVES).filter(([, name]) => structureOf(name)!.family === family);
    // The octachloro group has one member, which bears the group's name.
    const parts = groups.map(([homologue]) => readings.get(homologue) ?? readings.get(`Total ${homologue}`));
    if (parts.includes(undefined)) continue;
    const terms = Object.fromEntries(parts.map((part, index) => [`m_${index + 4}`, [part!]]));
    add(sumOf(`Total ${family.toUpperCase()}`, "homologue-sum", terms));
  }
  const [dioxins, furans] = [readings.get("Total PCDD"), readings.get("Total PCDF")];
  if (dioxins && furans) add(sumOf("Total PCDD/F", "family-sum", { m_PCDD: [dioxins], m_PCDF: [furans] }));
}
