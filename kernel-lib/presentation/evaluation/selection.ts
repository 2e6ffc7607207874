import { compoundName } from "../../chemistry/find-compound";
import { InputError } from "../../input-error";
import type { Evaluation } from "../../quantification/evaluation";
import { wrongArgument } from "../arguments";
import { distinct, hasFields, isRecord } from "../../collections";
import { listOf } from "../text/words";

/** Which samples a table or plot shows. Default: all. */
export interface SampleChoice {
  sample?: string;
  samples?: readonly string[];
}

export function isEvaluation(value: unknown): value is Evaluation {
  return hasFields(value, "formatVersion", "results", "checks", "provenance");
}

export function requireEvaluation(value: unknown, caller: string): asserts value is Evaluation {
  if (!isEvaluation(value)) throw wrongArgument("an evaluation", value, `${caller}(evaluate(batch, method))`);
}

export function isSimulated(value: unknown): boolean {
  if (Array.isArray(value)) return value.some((row) => row?.simulated === true);
  return isEvaluation(value) ? value.provenance.simulated : isRecord(value) && value.simulated === true;
}

/** The error for a name that is not there; it lists those that are. */
export function notAmong(what: string, name: unknown, known: readonly string[]): InputError {
  const choices = known.map((choice) => `"${choice}"`);
  return new InputError({
    problem: name === undefined ? `No ${what} was named.` : `There is no ${what} "${name}" here.`,
    remedy: known.length ? `Choose from ${listOf(choices, 20)}.` : `These data have no ${what} at all.`,
  });
}

/**
 * The rows of the chosen samples.
 * @param known samples that exist even if they have no row
 */
export function ofSamples<Row extends { sample: string | null }>(
  rows: readonly Row[],
  choice: SampleChoice,
  known: readonly { sample: string | null }[] = [],
): readonly Row[] {
  if (!isRecord(choice)) throw wrongArgument("options in curly brackets", choice, '{ sample: "S-01" }');
  const wanted = [choice.sample ?? [], choice.samples ?? []].flat().map(String);
  if (wanted.length === 0) return rows;
  const present = distinct([...rows, ...known].flatMap((row) => row.sample ?? []));
  const absent = wanted.find((sample) => !present.includes(sample));
  if (absent !== undefined) throw notAmong("sample", absent, present);
  const order = new Map<string | null, number>(wanted.map((sample, index) => [sample, index]));
  return rows.filter((row) => order.has(row.sample)).sort((a, b) => order.get(a.sample)! - order.get(b.sample)!);
}

/** The compound among `known` that `name` spells in any usual way. */
export function chooseCompound(name: string | undefined, known: readonly string[]): string {
  if (name === undefined && known.length === 1) return known[0];
  const found = typeof name === "string" && [name, compoundName(name)].find((spelling) => known.includes(spelling));
  if (!found) throw notAmong("compound", name, known);
  return found;
}
