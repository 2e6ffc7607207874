/** The spikes, blanks and standards of an evaluated batch, as the rows of a study. */
import { unitKind } from "../chemistry/units";
import { InputError } from "../input-error";
import type { Batch, Injection } from "../quantification/batch";
import { fileOf } from "../quantification/check-batch";
import type { Evaluation, Result } from "../quantification/evaluation";
import { EXTERNAL } from "../quantification/measure/curve";
import { median } from "../statistics/descriptive";
import { roundSignificant } from "../statistics/rounding";
import { type addedAmounts, type BatchSample, detailOf, inResultUnit, usualVolumeOf } from "./sample-basis";
import type { StudyRow } from "./study-data";

export interface EvaluatedBatch {
  batch: Batch;
  evaluation: Evaluation;
  samples: BatchSample[];
  spikes: BatchSample[];
  added: ReturnType<typeof addedAmounts>;
  dayOf(injection: Injection): string;
  /** Collects what had to be assumed. */
  statements: Set<string>;
}

function whyNotEvaluated(result: Result | undefined): string | undefined {
  return result?.state === "not-evaluated" ? ["Not evaluated.", ...(result.remarks ?? [])].join(" ") : undefined;
}

function rowOf({ dayOf }: EvaluatedBatch, sample: BatchSample, result: Result, type: StudyRow["type"]): StudyRow {
  const injection = sample.injections.find((row) => row.injection === result.injection) ?? sample.injections[0];
  const matrix = type === "spiked" && sample.injections.map((row) => detailOf(row, "matrix")).find(Boolean);
  return {
    analyte: result.analyte,
    type,
    day: dayOf(injection),
    ...(matrix && { matrix }),
    // A peak that failed identification is no recovery of a spike, but it does burden a blank.
    result: result.state === "empc" && type === "spiked" ? null : result.value,
    unit: result.unit,
    place: `sample "${sample.name}"`,
    exclude: whyNotEvaluated(result),
  };
}

/** The sample that a spike was made from, if it names one. */
export function unspikedOf(
  { batch, samples }: EvaluatedBatch,
  { injections: [first] }: BatchSample,
): BatchSample | undefined {
  const name = detailOf(first, "unspiked");
  const found = samples.find((sample) => sample.name === name);
  if (found || name === "") return found;
  const [file, place] = [fileOf(batch, "injections"), `injection "${first.injection}"`];
  throw new InputError({
    file,
    place,
    problem: `Its unspiked sample "${name}" is not in the batch.`,
    remedy: "Correct the name.",
  });
}

/** Each spike less its own unspiked sample, since spikes may have been made from different ones. */
export function spikeRows(source: EvaluatedBatch): StudyRow[] {
  return source.spikes.flatMap((sample) => {
    const unspiked = unspikedOf(source, sample);
    if (unspiked)
      source.statements.add("From each spike, the result of the sample that it was made from is subtracted.");
    return sample.results.flatMap((result) => {
      const row = rowOf(source, sample, result, "spiked");
      if (result.state === "not-evaluated") return [row];
      const addition = source.added(sample, result.analyte, result.unit);
      if (!addition) return [];
      const background = unspiked?.results.find(({ analyte }) => analyte === result.analyte);
      const unknownBackground = whyNotEvaluated(background);
      return {
        ...row,
        nominal: addition.value,
        level: addition.stated,
        result: row.result && row.result - (background?.value ?? 0),
        exclude: row.exclude ?? (unknownBackground && `Its unspiked sample: ${unknownBackground}`),
      };
    });
  });
}

/** @param units the unit of each analyte's spikes */
export function blankRows(source: EvaluatedBatch, blanks: BatchSample[], units: Map<string, string>): StudyRow[] {
  const volume = usualVolumeOf(source.spikes);
  return blanks.flatMap((sample) =>
    sample.results.flatMap((result) => {
      const unit = units.get(result.analyte);
      if (unit === undefined) return [];
      const row = rowOf(source, sample, result, "blank");
      if (!volume || unitKind(row.unit) !== "mass" || unitKind(unit) === "mass") return row;
      source.statements.add(
        `Blanks without a volume are related to that of the spikes, ${roundSignificant(volume.value, 3)} ${volume.unit}.`,
      );
      return { ...row, unit, result: row.result && inResultUnit({ value: row.result, unit: row.unit }, volume, unit) };
    }),
  );
}

/** The injections that the analyst excluded stay on record, without a value. */
export function excludedRows({ evaluation, dayOf }: EvaluatedBatch, units: Map<string, string>): StudyRow[] {
  return evaluation.exclusions.flatMap(({ injection, type, compound, reason }) => {
    // A sample's excluded peak leaves a result that is not evaluated, and says why.
    if (type !== "calibration" && (compound !== undefined || (type !== "spiked" && type !== "blank"))) return [];
    const day = dayOf(evaluation.injections.find((row) => row.injection === injection)!);
    const analytes = [...units].filter(([analyte]) => (compound ?? analyte) === analyte);
    return analytes.map(([analyte, unit]) => ({
      analyte,
      type,
      day,
      result: null,
      unit,
      place: `injection "${injection}"`,
      exclude: reason,
    }));
  });
}

/**
 * An analyte's standards in each calibration that gave a spike's result. Against an internal standard each is stated as
 * the concentration in a spike that has the same ratio to it.
 */
export function standardRows(source: EvaluatedBatch, analyte: string, unit: string): StudyRow[] {
  const isMeasured = (result: Result): boolean => result.analyte === analyte && result.value !== null;
  const spikes = source.spikes.filter(({ results }) => results.some(isMeasured));
  const used = spikes.map(({ results }) => results.find(isMeasured)!);
  const reference = used[0]?.reference;
  const calibrations = source.evaluation.calibrations.filter(
    (each) =>
      each.compound === analyte &&
      each.reference === reference &&
      used.some(({ calibration }) => calibration === each.calibration),
  );
  const isExternal = reference === EXTERNAL;
  const referenceAmounts = isExternal
    ? [1]
    : spikes.flatMap((sample) => (reference && source.added(sample, reference, unit)?.value) || []);
  if (calibrations.length === 0 || referenceAmounts.length === 0) return [];

  if (!isExternal)
    source.statements.add(
      "Each standard is stated as the concentration in a spike that gives the same ratio to the internal standard.",
    );
  const referenceAmount = median(referenceAmounts);
  const days = calibrations.map(({ points }) =>
    source.dayOf(source.evaluation.injections.find((row) => row.injection === points[0].injection)!),
  );
  return calibrations.flatMap(({ points, model = "response-factor", weighting, ...calibration }, index) =>
    points.map(({ injection, amountRatio, responseRatio }) => ({
      analyte,
      type: "calibration",
      day: days.filter((day) => day === days[index]).length > 1 ? calibration.calibration! : days[index],
      nominal: referenceAmount * amountRatio,
      response: responseRatio,
      unit: isExternal ? calibration.unit : unit,
      curve: { model, weighting },
      place: `injection "${injection}"`,
    })),
  );
}
