import { convert } from "../../chemistry/units";
import { InputError } from "../../input-error";

import { measurementsOf, type MeasurementsLike } from "../../quantification/measurement";
import { distinct } from "../../collections";
import type { AnyResult } from "../evaluation/results-table";
import { ofSamples, type SampleChoice } from "../evaluation/selection";

/** The chosen samples. Without a choice: the samples proper, as many as fit, with words that say so. */
export function samplesToPlot(
  source: MeasurementsLike,
  choice: SampleChoice,
  most: number,
): { results: AnyResult[]; shown?: string } {
  const all: readonly AnyResult[] = ofSamples(measurementsOf(source), choice);
  if (choice.sample !== undefined || choice.samples?.length) return { results: [...all] };
  const proper = all.some(({ type }) => type === "sample") ? all.filter(({ type }) => type === "sample") : all;
  const samples = distinct(proper.map((result) => result.sample));
  const kept = new Set(samples.slice(0, most));
  const shown = samples.length > most ? `the first ${most} of ${samples.length} samples` : undefined;
  return { results: proper.filter((result) => kept.has(result.sample)), shown };
}

/** A converter to the unit of the first row, which one axis needs. */
export function toCommonUnit(
  rows: readonly { sample: string; unit: string }[],
): (value: number, unit: string) => number {
  const [{ sample, unit: common }] = rows;
  return (value, unit) => {
    try {
      return unit === common ? value : convert(value, unit, common);
    } catch {
      const problem = `Results in "${unit}" cannot share an axis with those of ${sample} in "${common}".`;
      throw new InputError({ problem, remedy: "Choose samples of one kind with { samples: [...] }." });
    }
  };
}
