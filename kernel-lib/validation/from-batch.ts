/** A study's rows from a batch, evaluated by its method, so that the study validates the results that are reported. */
import { distinct, groupBy } from "../collections";
import { InputError } from "../input-error";
import type { Batch, Injection, InjectionType } from "../quantification/batch";
import { fileOf } from "../quantification/check-batch";
import type { Check, Evaluation, Override } from "../quantification/evaluation";
import { verdictOf } from "../quantification/judge";
import { EXTERNAL } from "../quantification/measure/curve";
import type { EvaluateOptions, Method, Rule } from "../quantification/method";
import { evaluate } from "../standards/evaluate";
import { blankRows, excludedRows, spikeRows, standardRows, unspikedOf } from "./batch-rows";
import type { ValidationOptions } from "./options";
import { addedAmounts, type BatchSample, detailOf, usualVolumeOf } from "./sample-basis";
import { type StudyData, type StudyRow } from "./study-data";

export interface BatchStudy extends StudyData {
  checks: Check[];
  rules: Record<string, Rule>;
  overrides: Override[];
  statements: string[];
  /** By analyte, the checks that its spikes failed or were warned of. */
  missed: Map<string, Check[]>;
  /** By analyte, the internal standard, where all its spikes have the same one. */
  references: Map<string, string>;
}

/** A study's model and weighting become those of the evaluation, so that the curves validated are the curves used. */
function evaluateOptions(method: Method, { evaluation = {}, model, weighting }: ValidationOptions): EvaluateOptions {
  const weighted = weighting !== undefined && weighting !== "auto";
  if (!method.settings.model || (model === undefined && !weighted)) return evaluation;
  const curve = {
    model: model ?? "linear",
    ...(model !== "response-factor" && { weighting: weighted ? weighting : "1/x" }),
  };
  return { ...evaluation, settings: { ...curve, ...evaluation.settings } };
}

export function studyOfBatch(batch: Batch, method: Method, options: ValidationOptions): BatchStudy {
  const evaluation = evaluate(batch, method, evaluateOptions(method, options));
  const resultsOf = groupBy(evaluation.results, (result) => result.sample);
  const injectionsOf = groupBy(evaluation.injections, ({ sample, injection }) => sample || injection);
  const samples = [...injectionsOf].map(([name, injections]) => ({
    name,
    injections,
    results: resultsOf.get(name) ?? [],
  }));
  const ofType = (type: InjectionType): BatchSample[] =>
    samples.filter(({ injections }) => injections[0].type === type);
  const [spikes, blanks] = [ofType("spiked"), ofType("blank")];
  const statements = new Set([
    `Results and calibration curves are those of the batch's evaluation: ${evaluation.title}.`,
  ]);
  const source = {
    batch,
    evaluation,
    samples,
    spikes,
    statements,
    added: addedAmounts(batch, usualVolumeOf(spikes)),
    dayOf: dayReader({ ...batch, injections: evaluation.injections }),
  };

  const spiked = spikeRows(source);
  const units = new Map(spiked.filter((row) => row.nominal).map((row) => [row.analyte, row.unit]));
  if (units.size === 0) throw noSpikes(batch, spiked);
  const rows = [
    ...spiked.filter((row) => units.has(row.analyte)),
    ...blankRows(source, blanks, units),
    ...[...units].flatMap(([analyte, unit]) => standardRows(source, analyte, unit)),
    ...excludedRows(source, units),
  ];
  const unstudied = evaluation.results
    .filter(({ analyte, sum }) => !sum && !units.has(analyte))
    .map(({ analyte }) => analyte);
  if (unstudied.length > 0) statements.add(`Not spiked, and so not validated: ${[...new Set(unstudied)].join("; ")}.`);

  const unspiked = spikes.flatMap((sample) => unspikedOf(source, sample) ?? []);
  const used = [...spikes, ...unspiked, ...blanks];
  const usedNames = new Set([...used, ...ofType("calibration"), ...ofType("check")].map(({ name }) => name));
  const { name, simulated, sources, notes } = batch;
  const quality = qualityControl(evaluation, method, usedNames);
  return {
    name,
    simulated,
    sources,
    notes,
    rows,
    ...quality,
    ...aboutAnalytes(evaluation),
    overrides: evaluation.overrides,
    statements: [...statements],
  };
}

/** A spike that was not identified counts as missed, and so needs no mention here. */
function aboutAnalytes({ results, checks }: Evaluation): Pick<BatchStudy, "missed" | "references"> {
  const about = { missed: new Map<string, Check[]>(), references: new Map<string, string>() };
  const used = results.filter(({ type, state, value }) => type === "spiked" && value !== null && state !== "empc");
  for (const [analyte, own] of groupBy(used, (result) => result.analyte)) {
    const problems = distinct(own.flatMap((result) => result.problems ?? [])).map((place) => checks[place]);
    about.missed.set(
      analyte,
      problems.filter(({ status }) => status !== "not-evaluated"),
    );
    const [reference, ...others] = distinct(own.map((result) => result.reference));
    if (reference && reference !== EXTERNAL && others.length === 0) about.references.set(analyte, reference);
  }
  return about;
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
  const own = evaluation.checks.filter(({ sample }) => sample === null || samples.has(sample));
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
