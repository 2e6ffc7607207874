/** A study's rows from a batch, evaluated by its method, so that the study validates the results that are reported. */
import { unitKind } from "../chemistry/units";
import { InputError } from "../input-error";
import type { Batch, Injection } from "../quantification/batch";
import { fileOf } from "../quantification/check-batch";
import type { Check, Evaluation, Override, Result } from "../quantification/evaluation";
import { verdictOf } from "../quantification/judge";
import type { EvaluateOptions, Method, Rule } from "../quantification/method";
import { evaluate } from "../standards/evaluate";
import { median } from "../statistics/descriptive";
import { roundSignificant } from "../statistics/rounding";
import { addedAmounts, type BatchSample, inResultUnit, volumeOf } from "./sample-basis";
import { groupBy, type StudyData, type StudyRow } from "./study-data";

export interface BatchStudy extends StudyData {
  checks: Check[];
  rules: Record<string, Rule>;
  overrides: Override[];
  statements: string[];
}

const detailOf = (injection: Injection, column: string): string => String(injection.details?.[column] ?? "");

export function studyOfBatch(batch: Batch, method: Method, options?: EvaluateOptions): BatchStudy {
  const evaluation = evaluate(batch, method, options);
  const resultsOf = groupBy(evaluation.results, (result) => result.sample);
  const samples = [...groupBy(batch.injections, ({ sample, injection }) => sample || injection)].map(
    ([name, injections]) => ({
      name,
      injections,
      results: resultsOf.get(name) ?? [],
    }),
  );
  const ofType = (type: string): BatchSample[] => samples.filter(({ injections }) => injections[0].type === type);
  const spikes = ofType("spiked");
  const unspikedNames = new Set(spikes.map(({ injections }) => detailOf(injections[0], "unspiked")).filter(Boolean));
  const unspiked = samples.filter(({ name }) => unspikedNames.has(name));
  const dayOf = dayReader(batch);
  const added = addedAmounts(batch);

  const rowOf = ({ name, injections: [first] }: BatchSample, result: Result, type: StudyRow["type"]): StudyRow => ({
    analyte: result.analyte,
    type,
    day: dayOf(first),
    // A peak that failed identification is no recovery of a spike, but it does burden a blank.
    result: result.state === "empc" && type === "spiked" ? null : result.value,
    unit: result.unit,
    place: `sample "${name}"`,
    exclude:
      detailOf(first, "exclude") ||
      (result.state === "not-evaluated" ? `Not evaluated. ${result.remarks?.join(" ") ?? ""}`.trim() : undefined),
  });
  const spikeRows = spikes.flatMap((sample) =>
    sample.results.flatMap((result) => {
      const row = rowOf(sample, result, "spiked");
      if (result.state === "not-evaluated") return [row];
      const addition = added(sample, result.analyte, result.unit);
      return addition ? [{ ...row, nominal: addition.value, level: addition.stated }] : [];
    }),
  );
  const units = new Map(spikeRows.filter((row) => row.nominal).map((row) => [row.analyte, row.unit]));
  if (units.size === 0) throw noSpikes(batch, spikeRows);

  const volumes = spikes.flatMap((sample) => volumeOf(sample) ?? []);
  const usualVolume =
    volumes.length > 0 ? { value: median(volumes.map(({ value }) => value)), unit: volumes[0].unit } : undefined;
  const statements = new Set([`Results are those of the batch's evaluation: ${evaluation.title}.`]);
  const onSpikeBasis = (row: StudyRow): StudyRow => {
    const unit = units.get(row.analyte) as string;
    if (!usualVolume || unitKind(row.unit) !== "mass" || unitKind(unit) === "mass") return row;
    statements.add(
      `Blanks without a volume are related to that of the spikes, ${roundSignificant(usualVolume.value, 3)} ${usualVolume.unit}.`,
    );
    return {
      ...row,
      unit,
      result: row.result && inResultUnit({ value: row.result, unit: row.unit }, usualVolume, unit),
    };
  };
  const others = (list: BatchSample[], type: StudyRow["type"]): StudyRow[] =>
    list.flatMap((sample) =>
      sample.results
        .filter(({ analyte }) => units.has(analyte))
        .map((result) => onSpikeBasis(rowOf(sample, result, type))),
    );
  const blankRows = others(ofType("blank"), "blank");

  const standardRows = [...units].flatMap(([analyte, unit]) => {
    const found = spikes.flatMap((sample) =>
      sample.results
        .filter((result) => result.analyte === analyte && result.value !== null)
        .map((result) => ({ sample, result })),
    );
    const reference = found[0]?.result.reference;
    const calibration = evaluation.calibrations.find(
      (each) => each.compound === analyte && each.reference === reference,
    );
    const referenceAmounts = found.flatMap(({ sample }) => (reference && added(sample, reference, unit)?.value) || []);
    if (!calibration || referenceAmounts.length === 0) return [];
    statements.add(
      "Each standard is stated as the concentration in a spiked sample that gives the same ratio to the internal standard.",
    );
    const scale = median(referenceAmounts);
    return calibration.points.map(({ injection, amountRatio, responseRatio }): StudyRow => {
      const day = dayOf(batch.injections.find((row) => row.injection === injection) as Injection);
      return {
        analyte,
        type: "calibration",
        day,
        nominal: scale * amountRatio,
        response: responseRatio,
        unit,
        place: `injection "${injection}"`,
      };
    });
  });

  const unstudied = new Set(
    evaluation.results.filter(({ analyte, sum }) => !sum && !units.has(analyte)).map(({ analyte }) => analyte),
  );
  if (unstudied.size > 0) statements.add(`Not spiked, and so not validated: ${[...unstudied].join("; ")}.`);
  const used = [...spikes, ...unspiked, ...ofType("blank")].filter(
    ({ injections }) => !detailOf(injections[0], "exclude"),
  );
  return {
    name: batch.name,
    simulated: batch.simulated,
    sources: batch.sources,
    notes: batch.notes,
    rows: [
      ...spikeRows.filter((row) => units.has(row.analyte)),
      ...blankRows,
      ...others(unspiked, "unspiked"),
      ...standardRows,
    ],
    ...qualityControl(evaluation, method, new Set(used.map(({ name }) => name))),
    overrides: evaluation.overrides,
    statements: [...statements],
  };
}

/** The column `day` of an injection, or else its date. A batch with neither is one day. */
function dayReader(batch: Batch): (injection: Injection) => string {
  const hasDays = batch.injections.some((injection) => detailOf(injection, "day"));
  if (!hasDays && batch.injections.every(({ date }) => !date)) return () => "1";
  return (injection) => {
    const day = hasDays ? detailOf(injection, "day") : injection.date?.slice(0, 10);
    if (day) return day;
    const place = `injection "${injection.injection}"`;
    throw new InputError({
      file: fileOf(batch, "injections"),
      place,
      problem: `It has no ${hasDays ? "day" : "date"}, though others have.`,
      remedy: "Fill it in.",
    });
  };
}

function noSpikes(batch: Batch, unevaluated: StudyRow[]): InputError {
  return new InputError({
    file: fileOf(batch, "injections"),
    problem:
      `The batch has no spiked sample with a known addition and a result. ${unevaluated[0]?.exclude ?? ""}`.trim(),
    remedy:
      'Give the spikes the type "spiked", and list the native compounds that were added under their solution in the table of amounts.',
  });
}

/** One check that stands for all that the method checks on the calibration and on the samples of the study. */
function qualityControl(
  evaluation: Evaluation,
  { standard }: Method,
  samples: Set<string>,
): Pick<BatchStudy, "checks" | "rules"> {
  const own = evaluation.checks.filter(
    ({ sample }) =>
      sample === null ||
      samples.has(sample) ||
      evaluation.injections.some((row) => row.type === "calibration" && row.injection === sample),
  );
  const counted = (status: string): number => own.filter((check) => check.status === status).length;
  const rules = [...new Set(own.filter(({ status }) => status !== "pass").map(({ rule }) => rule))];
  const rule = {
    standard,
    clause: "all clauses",
    title: "Failed checks of the method itself",
    range: { max: 0 },
    unit: "",
  };
  const check: Check = {
    rule: "method-checks",
    standard,
    clause: rule.clause,
    sample: null,
    subject: "batch",
    observed: counted("fail"),
    unit: "",
    limit: "none",
    status: verdictOf(own),
  };
  if (rules.length > 0) {
    check.message = `${counted("fail")} failed, ${counted("warning")} warned and ${counted("not-evaluated")} could not be evaluated (${rules.join(", ")}). Evaluate the batch for the details.`;
  }
  return { checks: [check], rules: { [check.rule]: rule } };
}
