import type { Batch, Note } from "../../quantification/batch";
import { distinct, groupBy, hasFields } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count } from "../text/numbers";
import { capitalised, listOf } from "../text/words";

export function isBatch(value: unknown): value is Batch {
  return hasFields(value, "injections", "amounts", "peaks");
}

/** What a loader skipped or guessed. */
export function loaderNotesTable(notes: readonly Note[]): Table {
  const rows = notes.map(({ kind, file, place, message }) => [kind, file, place, message]);
  const title = "Skipped or guessed while reading";
  return withoutEmptyColumns(tableOfRows(["Kind", "File", "Place", "What"], rows, { title }));
}

/** A batch at a glance: its injections with their quantities. Free text is named, not shown. */
export function batchTables({ name, simulated, injections, amounts, peaks, notes = [] }: Batch): Table[] {
  const peaksOf = groupBy(peaks, (peak) => peak.injection);
  const details = injections.flatMap((injection) => Object.entries(injection.details ?? {}));
  const quantities = distinct(details.filter(([, value]) => typeof value === "object").map(([field]) => field));
  const others = distinct(details.map(([field]) => field)).filter((field) => !quantities.includes(field));
  const rows = injections.map(({ injection, type, solution, sample, date, details }) => [
    injection,
    type,
    solution,
    sample === injection ? null : sample,
    date?.replace("T", " ").replace(/(\d\d:\d\d):00$/, "$1"),
    peaksOf.get(injection)?.length ?? 0,
    ...quantities.map((field) => details?.[field]),
  ]);
  const contents = [
    count(injections.length, "injection"),
    count(distinct(amounts.map((amount) => amount.solution)).length, "solution"),
    count(distinct(peaks.map((peak) => peak.compound)).length, "compound"),
    count(peaks.length, "peak"),
  ];
  const columns = ["Injection", "Type", "Solution", "Sample", "Date", "Peaks", ...quantities.map(capitalised)];
  const overview = tableOfRows(columns, rows, {
    title: name ? `Batch ${name}` : "Batch",
    simulated,
    digits: 6,
    notes: [`${listOf(contents)}.`, ...(others.length ? [`Further columns: ${others.join(", ")}.`] : [])],
  });
  return [withoutEmptyColumns(overview), ...(notes.length ? [loaderNotesTable(notes)] : [])];
}
