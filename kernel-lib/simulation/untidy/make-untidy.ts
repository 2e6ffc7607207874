/** Runs any simulator's vials as a laboratory really would. It changes vials and their order, and calculates no result. */
import { distinct } from "../../collections";
import type { Batch } from "../../quantification/batch";
import { quoted, requireChoice } from "../../statistics/arguments";
import { SAMPLE_EVENTS } from "./samples";
import { FIRST_EVENTS, LAST_EVENTS } from "./sequence";
import { type Chemistry, dated, sampleOf, type Shot } from "./shot";

/** Each of those that befall a sample takes its own, from the last sample backwards. */
export type Untidiness = keyof typeof FIRST_EVENTS | keyof typeof SAMPLE_EVENTS | keyof typeof LAST_EVENTS;

const NAMES = Object.keys({ ...FIRST_EVENTS, ...SAMPLE_EVENTS, ...LAST_EVENTS });
/** For a simulator whose tidy run has no dates. */
const DATE = "2026-03-02";
const RIVALS: Untidiness[][] = [
  ["bad-level", "bad-level-decision"],
  ...(["midnight-bracket", "old-calibration", "bad-level", "bad-level-decision", "second-column"] as const).map(
    (name): Untidiness[] => ["checks-only", name],
  ),
];

interface Wishes {
  untidy?: readonly Untidiness[];
  faults?: readonly string[];
}

function checked({ untidy = [], faults = [] }: Wishes): readonly string[] {
  if (!Array.isArray(untidy))
    throw new RangeError(`untidy must be a list such as ["aliquot"], but is ${quoted(untidy)}.`);
  for (const name of untidy) requireChoice(name, NAMES, "An entry of untidy");
  if (untidy.length > 0 && faults.length > 0) throw new RangeError("Give either faults or untidy, not both.");
  const rivals = RIVALS.find((pair) => pair.every((name) => untidy.includes(name)));
  if (rivals) throw new RangeError(`"${rivals[0]}" and "${rivals[1]}" do not go together. Leave one out.`);
  return untidy;
}

/** The batch as it is unless something untidy is wanted; then all its vials are measured anew. */
export function makeUntidy(batch: Batch, tidy: readonly Shot[], wishes: Wishes, chemistry: Chemistry): Batch {
  const untidy = checked(wishes);
  if (untidy.length === 0) return batch;
  const wanted = <Event>(events: Record<string, Event>): Event[] =>
    Object.keys(events).flatMap((name) => (untidy.includes(name) ? [events[name]] : []));
  const samples = distinct(tidy.filter(({ row }) => row.type === "sample").map(sampleOf));
  const needed = wanted(SAMPLE_EVENTS).length;
  if (samples.length < needed) throw new RangeError(`These entries of untidy need ${needed} samples, one for each.`);

  let shots = tidy.map((shot) => dated(shot, shot.row.date ?? DATE));
  for (const event of wanted(FIRST_EVENTS)) shots = event(shots, chemistry);
  for (const event of wanted(SAMPLE_EVENTS)) shots = event(shots, samples.pop()!, chemistry);
  for (const event of wanted(LAST_EVENTS)) shots = event(shots, chemistry);

  const decisions = shots.flatMap(({ row, decision }) => (decision ? { injection: row.injection, ...decision } : []));
  return {
    ...batch,
    injections: shots.map(({ row }) => structuredClone(row)),
    peaks: shots.flatMap(({ row, vial, measure }) => measure(row, vial)),
    ...(decisions.length > 0 && { decisions }),
  };
}
