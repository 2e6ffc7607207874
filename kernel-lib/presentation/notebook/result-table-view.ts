import type { Note } from "../../quantification/batch";
import type { Measurement } from "../../quantification/measurement";
import { distinct, hasFields } from "../../collections";
import { resultsTable } from "../evaluation/results-table";
import type { WarnedTable } from "../tables/cells";
import { warningsOf } from "../tables/doubts";
import { count } from "../text/numbers";
import { listOf } from "../text/words";
import { loaderNotesTable } from "./batch-view";
import { sheetPicture, type AccountOfSheet } from "./sheet-picture";

/** As much of what `loadResults` returns as its view needs. */
export interface LoadedResults {
  results: Measurement[];
  samples: { sample: string }[];
  statedTotals: { name: string }[];
  sheets?: AccountOfSheet[];
  notes: Note[];
  simulated?: boolean;
}

const MOST_SAMPLES = 6;
const MOST_SHEETS = 6;

export function isLoadedResults(value: unknown): value is LoadedResults {
  return hasFields(value, "results", "samples", "statedTotals", "notes");
}

/** A laboratory's table as it was understood: its first samples, what became of its cells, and what was left out. */
export function loadedResultsTables(loaded: LoadedResults): WarnedTable[] {
  const { results, samples, statedTotals, sheets = [], notes, simulated } = loaded;
  const isMarked = ({ status }: Measurement): boolean => status === "warning" || status === "fail";
  const marked = results.filter(isMarked);
  const warnings = warningsOf(
    marked.flatMap(({ sample, remarks = [] }) => remarks.map((doubt) => ({ sample, doubt }))),
  );
  const shown = new Set(samples.slice(0, MOST_SAMPLES).map(({ sample }) => sample));
  const first = resultsTable(
    results
      .filter(({ sample }) => shown.has(sample))
      .map((result) => (isMarked(result) ? { ...result, remarks: ["▲ in doubt: see above"] } : result)),
  );
  const nonDetects = results.filter(({ state }) => state === "below-loq" || state === "not-detected").length;
  const contents = [
    count(samples.length, "sample"),
    count(distinct(results.map(({ analyte }) => analyte)).length, "analyte"),
    count(results.length, "result"),
  ];
  const totals = distinct(statedTotals.map(({ name }) => name));
  const summary = [
    `${listOf(contents)}, with ${count(nonDetects, "non-detect")}.`,
    ...(marked.length > 0 ? [`In doubt: ${count(marked.length, "result")}.`] : []),
    ...(samples.length > shown.size ? [`The first ${shown.size} samples are shown.`] : []),
    ...(totals.length > 0 ? [`The table's own totals are kept apart: ${totals.slice(0, 20).join("; ")}.`] : []),
  ];
  return [
    { ...first, simulated, warnings, notes: [...summary, ...(first.notes ?? [])] },
    ...[...sheets]
      .sort((a, b) => Number(b.unread > 0) - Number(a.unread > 0))
      .slice(0, MOST_SHEETS)
      .map((sheet) => ({ ...sheetPicture(sheet), simulated })),
    ...(notes.length > 0 ? [loaderNotesTable(notes)] : []),
  ];
}
