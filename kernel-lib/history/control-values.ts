/** The little of an evaluation that a history keeps. */
import { compoundName } from "../chemistry/find-compound";
import { unitKind } from "../chemistry/units";
import { groupBy } from "../collections";
import { InputError } from "../input-error";
import type { Injection } from "../quantification/batch";
import type { Evaluation, Result } from "../quantification/evaluation";
import { EXTERNAL } from "../quantification/measure/curve";
import { addedAmounts, detailOf } from "../validation/sample-basis";
import type { ControlValue } from "./history";

export interface Digest {
  file: string;
  method: string;
  /** The id of the method. */
  id: string;
  /** What tells its batch from others, in words. Another evaluation of the batch shares one of them. */
  marks: string[];
  values: ControlValue[];
  /** How many control injections were excluded, and how many of their results could not be evaluated. */
  excluded: number;
  notEvaluated: number;
  /** How many results of controls a repeat replaced, and how many readings of check solutions failed. */
  replaced: number;
  failed: number;
  simulated: boolean;
  /** The content of its method file. */
  methodFile?: object;
}

type Found = Pick<ControlValue, "kind" | "compound" | "level" | "unit" | "value"> & Partial<ControlValue>;

/** The rules under which the methods record a check solution's deviation, and a spike's recovery. */
const CHECK_RULES = ["check-deviation", "calibration-check", "control-deviation", "daily-factor", "independent-stock"];
const SPIKE_RULES = ["spiked-recovery", "spiked-sample"];

const sampleOf = ({ sample, injection }: Injection): string => sample || injection;
const isBlank = (type: string): boolean => type.endsWith("blank");
const pair = (sample: unknown, compound: unknown): string => `${sample}\n${compound}`;

function recordedRecoveries({ checks, tables }: Evaluation): Map<string, number> {
  const ofChecks = checks.filter(({ rule, observed }) => SPIKE_RULES.includes(rule) && observed !== null);
  const ofTables = tables.filter(({ title }) => title.startsWith("Recovery from spiked water"));
  return new Map([
    ...ofChecks.map(({ sample, subject, observed }) => [pair(sample, subject), observed!] as const),
    ...ofTables.flatMap(({ rows }) =>
      rows.map((row) => [pair(row.Sample, row.Analyte), Number(row["Recovery (%)"])] as const),
    ),
  ]);
}

/** A spike's recovery: the method's own figure, or else from what was added. Without either, its result stands in. */
function spikeReader(evaluation: Evaluation): (result: Result, row: Injection) => Found | "unspiked" | "unknown" {
  const resultsOf = groupBy(evaluation.results, ({ sample }) => sample);
  const recorded = recordedRecoveries(evaluation);
  const { additions } = evaluation;
  const addedTo = addedAmounts({ injections: [], peaks: [], amounts: additions ?? [] });
  const addedMasses = new Set(
    (additions ?? [])
      .filter(({ amount, unit }) => amount && unitKind(unit) === "mass")
      .map(({ solution, compound }) => pair(solution, compoundName(compound))),
  );
  return ({ sample, analyte, state, value, unit, limit }, row) => {
    const origin = detailOf(row, "unspiked");
    const before = resultsOf.get(origin)?.find((result) => result.analyte === analyte);
    if (origin && (!before || before.state === "not-evaluated")) return "unknown";
    const isFound = value !== null && state !== "empc";
    const net = isFound ? value - (before?.value ?? 0) : 0;
    const own = recorded.get(pair(sample, analyte));
    let added = own ? (100 * net) / own : undefined;
    let isComparable = additions !== undefined;
    try {
      added ||= addedTo({ name: sample, injections: [row], results: resultsOf.get(sample)! }, analyte, unit)?.value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      isComparable = false;
    }
    const series = { kind: "spike", compound: analyte, level: row.solution, matrix: detailOf(row, "matrix") } as const;
    // A non-detect may not hold the sample's size, but of any mass that was added it recovers nothing.
    const isMissed = !isFound && addedMasses.has(pair(row.solution, analyte));
    const percent = own ?? (added ? (100 * net) / added : isMissed ? 0 : undefined);
    if (percent === undefined) return isComparable ? "unspiked" : { ...series, unit, value: isFound ? net : null };
    return {
      ...{ ...series, unit: "%", value: isFound ? percent : 0 },
      ...(added && { added: { value: added, unit } }),
      ...(limit !== null && { limit }),
      ...(origin && { standardAddition: true }),
    };
  };
}

/** A calibration, and the checks that come with it, may serve many batches, so they tell one apart only if it has no more. */
function marksOf({ injections, provenance }: Evaluation): string[] {
  const own = [["sample"], ["spiked", "blank", "field blank"], ["check"], ["calibration"]]
    .map((types) => injections.filter(({ type }) => types.includes(type)))
    .find((rows) => rows.length > 0);
  const latest = injections.reduce((last, { date = "" }) => (date > last ? date : last), "");
  return [
    ...(own ?? [])
      .filter(({ type, date }) => date && (type !== "check" || date === latest))
      .map((row) => [`"${row.injection}" of ${row.date}`, detailOf(row, "instrument")].filter(Boolean).join(" on ")),
    ...provenance.sources.flatMap(({ table, sha256 }) => (table === "peaks" ? `peaks with the hash ${sha256}` : [])),
  ];
}

export function digestOf(evaluation: Evaluation, file: string): Digest {
  const { injections, results, provenance } = evaluation;
  const methodFile = provenance.method?.content as { name?: string } | undefined;
  const method = methodFile?.name ? `${methodFile.name} (${evaluation.method})` : evaluation.method;
  const byName = new Map(injections.map((row) => [row.injection, row]));
  const bySample = groupBy(injections, sampleOf);
  const rowOf = (of: { sample: string | null; injection?: string }): Injection | undefined =>
    byName.get(of.injection!) ?? bySample.get(of.sample!)?.[0] ?? byName.get(of.sample!);

  const values: ControlValue[] = [];
  function add(row: Injection | undefined, found: Found): void {
    const [date, name] = [String(row?.date ?? "").replace(" ", "T"), row ? sampleOf(row) : ""];
    values.push({ method, instrument: row ? detailOf(row, "instrument") : "", matrix: "", date, name, file, ...found });
  }

  let notEvaluated = 0;
  const readings = evaluation.checks.filter(({ rule, sample }) => CHECK_RULES.includes(rule) && sample !== null);
  for (const check of readings) {
    const row = rowOf(check);
    if (check.observed === null || !row) notEvaluated++;
    else add(row, { kind: "check", compound: check.subject, level: row.solution, unit: "%", value: check.observed });
  }

  const readSpike = spikeReader(evaluation);
  for (const result of results.filter(({ sum, type }) => !sum && type !== "sample")) {
    const { type, analyte: compound, state, value, unit, limit } = result;
    const row = rowOf(result);
    if (type === "check" && readings.length > 0) continue;
    if (state === "not-evaluated" || !row) notEvaluated++;
    else if (type === "check") add(row, { kind: "check", compound, level: row.solution, unit, value });
    else if (isBlank(type))
      add(row, { kind: "blank", compound, level: type, unit, value, ...(limit !== null && { limit }) });
    else if (type === "spiked") {
      const spike = readSpike(result, row);
      if (spike === "unknown") notEvaluated++;
      else if (spike !== "unspiked") add(row, spike);
    }
  }

  for (const recovery of evaluation.recoveries) {
    const row = rowOf(recovery);
    if (!row || row.type === "check") continue;
    const level = isBlank(row.type) ? `in ${row.type}s` : "in samples";
    add(row, { kind: "recovery", compound: recovery.standard, level, unit: "%", value: recovery.percent });
  }

  for (const { compound, reference, unit, points, responseFactor: value } of evaluation.calibrations) {
    const [level, per] = reference === EXTERNAL ? [EXTERNAL, `area per ${unit}`] : [`against ${reference}`, ""];
    add(byName.get(points[0]?.injection), { kind: "response factor", compound, level, unit: per, value });
  }

  return {
    ...{ file, method, id: evaluation.method, marks: marksOf(evaluation), values, notEvaluated, methodFile },
    excluded: evaluation.exclusions.filter(({ type }) => type !== "sample" && type !== "calibration").length,
    replaced: evaluation.repeats.filter((repeat) => !repeat.used && rowOf(repeat)?.type !== "sample").length,
    failed: readings.filter(({ status }) => status === "fail").length,
    simulated: provenance.simulated,
  };
}
