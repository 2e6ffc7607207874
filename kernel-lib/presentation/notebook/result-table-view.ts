import type { Note } from "../../quantification/batch";
import type { Measurement } from "../../quantification/measurement";
import { distinct, hasFields } from "../../collections";
import { resultsTable } from "../evaluation/results-table";
import type { Table } from "../tables/table";
import { count } from "../text/numbers";
import { listOf } from "../text/words";
import { loaderNotesTable } from "./batch-view";

/** As much of what `loadResults` returns as its view needs. */
export interface LoadedResults {
  results: Measurement[];
  samples: { sample: string }[];
  statedTotals: { name: string }[];
  notes: Note[];
  simulated?: boolean;
}

const MOST_SAMPLES = 6;

export function isLoadedResults(value: unknown): value is LoadedResults {
  return hasFields(value, "results", "samples", "statedTotals", "notes");
}

/** A laboratory's table as it was understood: its first samples, what it holds in all, and what was left out. */
export function loadedResultsTables({ results, samples, statedTotals, notes, simulated }: LoadedResults): Table[] {
  const shown = new Set(samples.slice(0, MOST_SAMPLES).map(({ sample }) => sample));
  const first = resultsTable(results.filter(({ sample }) => shown.has(sample)));
  const nonDetects = results.filter(({ state }) => state === "below-loq" || state === "not-detected").length;
  const contents = [
    count(samples.length, "sample"),
    count(distinct(results.map(({ analyte }) => analyte)).length, "analyte"),
    count(results.length, "result"),
  ];
  const totals = distinct(statedTotals.map(({ name }) => name));
  const summary = [
    `${listOf(contents)}, with ${count(nonDetects, "non-detect")}.`,
    ...(samples.length > shown.size ? [`The first ${shown.size} samples are shown.`] : []),
    ...(totals.length > 0 ? [`The table's own totals are kept apart: ${totals.slice(0, 20).join("; ")}.`] : []),
  ];
  return [
    { ...first, simulated, notes: [...summary, ...(first.notes ?? [])] },
    ...(notes.length > 0 ? [loaderNotesTable(notes)] : []),
  ];
}
