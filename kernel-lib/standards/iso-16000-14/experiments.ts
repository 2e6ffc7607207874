/** The experiments of method validation: breakthrough, second extraction, repeated clean-up (8.3), parallel samples (13.1). */
import { faultIn } from "../../quantification/analysis";
import { textDetail } from "../../quantification/details";
import type { MethodTable, Teq } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/method";
import { meanOf, relativeStandardDeviation } from "../../statistics/descriptive";
import { isPcb } from "../dioxins/compounds";
import { toxicIn } from "../dioxins/shares";
import type { Reading, Sample } from "../dioxins/work";
import type { IndoorWork } from "./rules";

/** Each experiment's rule, with the column in which its injections name the original sample. */
const COLUMNS = {
  breakthrough: "backup of",
  "second-extraction": "second extraction of",
  "repeated-clean-up": "repeated clean-up of",
} as const;
export const EXPERIMENT_COLUMNS = [...Object.values(COLUMNS), "parallel group"];
type Experiment = keyof typeof COLUMNS;

const sampleText = ({ analyses }: Sample, column: string): string | undefined =>
  analyses.map((analysis) => textDetail(analysis, column)).find((text) => text !== undefined);

/** Sets the parent of each sample that is an experiment on another. */
export function linkExperiments({ judge }: IndoorWork, samples: readonly Sample[]): Map<Sample, Experiment> {
  const byName = new Map(samples.map((sample) => [sample.name, sample]));
  const experiments = new Map<Sample, Experiment>();
  for (const sample of samples) {
    for (const [rule, column] of Object.entries(COLUMNS) as [Experiment, string][]) {
      const name = sampleText(sample, column);
      if (name === undefined) continue;
      const parent = byName.get(name);
      if (parent && parent !== sample) {
        sample.parent = parent;
        experiments.set(sample, rule);
      } else {
        const problem = `"${column}" is "${name}", which is no other sample of the batch.`;
        const fault = faultIn(sample.analyses[0], "injections", problem, "Enter the name of the original sample.");
        judge.flag({ sample: sample.name, subject: column }, "fail", fault.message);
      }
    }
  }
  return experiments;
}

function checkCongener({ judge }: IndoorWork, rule: Experiment, sample: Sample, first: Reading): void {
  const place = { sample: sample.name, subject: first.analyte, in: [sample.name, sample.parent!.name] };
  const second = sample.readings.get(first.analyte);
  if (!second || [first.state, second.state].includes("not-evaluated")) {
    judge.check(rule, { ...place, observed: undefined, needs: "its result in both samples" });
    return;
  }
  if (!first.mass && (!second.mass || rule === "repeated-clean-up")) return;
  const [original, repeat] = [first, second].map(({ mass, detectionLimit }) => (mass ?? detectionLimit)?.value);
  const whole = rule === "breakthrough" ? (original ?? 0) + (repeat ?? 0) : original;
  const observed = repeat !== undefined && whole ? (100 * repeat) / whole : undefined;
  if (second.mass) judge.check(rule, { ...place, observed, ...(observed === undefined && { status: "fail" }) });
  else if (rule === "repeated-clean-up")
    judge.check(rule, { ...place, observed: undefined, status: "fail", message: "It was lost." });
  else if (observed !== undefined && judge.allows(rule, observed)) {
    judge.check(rule, { ...place, observed, message: "Not detected: this is the most that it can be." });
  } else {
    const needs = 'a detection limit low enough to show it (the columns "noise" and "height" in peaks)';
    judge.check(rule, { ...place, observed: undefined, needs });
  }
}

export function checkExperiments(work: IndoorWork, experiments: ReadonlyMap<Sample, Experiment>): void {
  for (const [sample, rule] of experiments) {
    const congeners = toxicIn(work, sample.parent!).filter(
      ({ analyte }) => rule !== "repeated-clean-up" || isPcb(analyte),
    );
    for (const congener of congeners) checkCongener(work, rule, sample, congener);
  }
}

/** Equation 8, for the samples that share a name under `parallel group`. Only what all of them quantify takes part. */
export function parallelPrecision(
  { judge }: IndoorWork,
  samples: readonly Sample[],
  results: readonly Finding[],
  equivalents: readonly Teq[],
): MethodTable[] {
  const groupOf = new Map(samples.map((sample) => [sample.name, sampleText(sample, "parallel group")]));
  const sizes = new Map<string | undefined, number>();
  for (const group of groupOf.values()) sizes.set(group, (sizes.get(group) ?? 0) + 1);

  const series = new Map<string, { group: string; analyte: string; unit: string; values: number[] }>();
  function add(sample: string, analyte: string, unit: string, value: number): void {
    const group = groupOf.get(sample);
    if (group === undefined) return;
    const key = JSON.stringify([group, analyte, unit]);
    if (!series.has(key)) series.set(key, { group, analyte, unit, values: [] });
    series.get(key)!.values.push(value);
  }
  for (const { sample, analyte, unit, state, value } of results)
    if (state === "quantified") add(sample, analyte, unit, value!);
  for (const { sample, scheme, group, unit, lower } of equivalents) {
    if (group === "total" && scheme !== "i-tef" && lower > 0) add(sample, "WHO-TEQ, lower bound", unit, lower);
  }

  const rows = [...series.values()]
    .filter(({ group, values }) => values.length > 1 && values.length === sizes.get(group))
    .map(({ group, analyte, unit, values }) => {
      const observed = relativeStandardDeviation(values);
      const members = [...groupOf].filter(([, own]) => own === group).map(([name]) => name);
      judge.check("parallel-precision", {
        sample: null,
        subject: analyte,
        in: members,
        observed,
        message: `Group ${group}.`,
      });
      return {
        Group: group,
        Analyte: analyte,
        Samples: values.length,
        Mean: meanOf(values),
        Unit: unit,
        "RSD (%)": observed,
      };
    });
  return rows.length > 0 ? [{ title: "Parallel samples (Equation 8)", rows }] : [];
}
