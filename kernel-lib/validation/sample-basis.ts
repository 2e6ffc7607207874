/** Expresses what was added to a sample in the unit of its results. */
import { compoundName } from "../chemistry/find-compound";
import { convert, normaliseUnit, unitKind } from "../chemistry/units";
import { InputError } from "../input-error";
import type { Batch, Injection, Quantity } from "../quantification/batch";
import { fileOf } from "../quantification/check-batch";
import type { Result } from "../quantification/evaluation";
import { median } from "../statistics/descriptive";

/** A blank or spike of a batch, with all its results. */
export interface BatchSample {
  name: string;
  injections: Injection[];
  results: Result[];
}

export function detailOf(injection: Injection, column: string): string {
  return String(injection.details?.[column] ?? "");
}

/** The factor by which dilution and aliquot raised a sample's results. */
function factorOf({ results }: BatchSample): number {
  const steps = results.flatMap(({ calculation }) => calculation);
  const input = (equation: string, name: string): number | undefined =>
    steps.find((step) => step.equation === equation)?.inputs[name] as number | undefined;
  return ((input("dilution", "f") ?? 1) * 100) / (input("aliquot", "p") ?? 100);
}

/** The size of sample that met the spike: the last `V` of a calculation, which has the method's corrections, undiluted. */
export function volumeOf(sample: BatchSample): Quantity | undefined {
  for (const { calculation } of sample.results) {
    const size = calculation
      .map((step) => step.inputs.V)
      .findLast(
        (input): input is Quantity => typeof input === "object" && ["volume", "mass"].includes(unitKind(input.unit)),
      );
    if (size) return { ...size, value: size.value / factorOf(sample) };
  }
  return undefined;
}

/** The median size of those samples that have one. */
export function usualVolumeOf(samples: BatchSample[]): Quantity | undefined {
  const volumes = samples.flatMap((sample) => volumeOf(sample) ?? []);
  return volumes.length > 0 ? { ...volumes[0], value: median(volumes.map(({ value }) => value)) } : undefined;
}

/** An amount in a sample of this volume, in the given unit; `undefined` if it cannot be expressed so. */
export function inResultUnit(amount: Quantity, volume: Quantity | undefined, unit: string): number | undefined {
  const from = normaliseUnit(amount.unit);
  if (from === unit) return amount.value;
  if (unitKind(from) === "mass" && unitKind(unit) === "mass") return convert(amount.value, from, unit);
  if (!unitKind(unit).startsWith("mass/")) return undefined;
  if (unitKind(from) === "mass") return volume && convert(amount.value / volume.value, `${from}/${volume.unit}`, unit);
  // A concentration per millilitre is that of the spiking solution, not of the sample.
  const isSameBasis = unitKind(from) === "mass/volume" && from.split("/")[1] === unit.split("/")[1];
  return isSameBasis ? convert(amount.value, from, unit) : undefined;
}

/**
 * A function that gives how much of a compound was added to a sample, in the given unit and as it was stated.
 * @param usualVolume stands in for a sample in which nothing was found, and whose results so hold no size
 */
export function addedAmounts(
  batch: Batch,
  usualVolume?: Quantity,
): (sample: BatchSample, compound: string, unit: string) => { value: number; stated: string } | undefined {
  const amounts = new Map(batch.amounts.map((row) => [`${row.solution}\n${compoundName(row.compound)}`, row]));
  return (sample, compound, unit) => {
    const row = sample.injections
      .map(({ solution }) => amounts.get(`${solution}\n${compound}`))
      .find((found) => found?.amount);
    if (!row) return undefined;
    const isEmpty = sample.results.every(({ value }) => value === null);
    const volume = volumeOf(sample) ?? (isEmpty ? usualVolume : undefined);
    const added = inResultUnit({ value: row.amount, unit: row.unit }, volume, unit);
    // A mass per size has the factors through the size; anything else needs them itself.
    const isPerSize = unitKind(row.unit) === "mass" && unitKind(unit) !== "mass";
    if (added !== undefined)
      return { value: isPerSize ? added : added * factorOf(sample), stated: `${row.amount} ${row.unit}` };
    throw new InputError({
      file: fileOf(batch, "amounts"),
      place: `solution "${row.solution}"`,
      problem: `${compound} was added in "${row.unit}", which cannot be compared with the results of "${sample.name}" in "${unit}".`,
      remedy: "Give the mass that was added, and the sample's volume in the table of injections.",
    });
  };
}
