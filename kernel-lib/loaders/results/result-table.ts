import type { Details, Note, Source } from "../../quantification/batch";
import type { TeqGroup } from "../../quantification/evaluation";
import type { Measurement } from "../../quantification/measurement";

export interface ResultSample {
  sample: string;
  /** Where in the file it starts: `sheet "Soil", column E`. */
  place: string;
  /** What else the table says about it, such as location, date, moisture or lipid content. */
  details?: Details;
}

/** A sum or a TEQ that the table itself states. It is there for comparison, and no calculation uses it. */
export interface StatedTotal extends Omit<Measurement, "analyte"> {
  /** As typed; a homologue total has its usual name. */
  name: string;
  /** For a TEQ, as far as its name tells. A subtotal, such as that of the non-ortho PCB, has no group. */
  group?: TeqGroup;
  bound?: "lower" | "medium" | "upper";
}

/** What became of a cell. One that is `left out` is known to be no result; one that is `unread` was not understood. */
export type CellUse =
  "unread" | "result" | "flag" | "limit" | "unit" | "name" | "description" | "heading" | "total" | "left out";

/** What became of the cells of one sheet. */
export interface SheetAccount {
  sheet?: string;
  /** Each filled column by its letter, with what most of its cells became. */
  columns: { column: string; use: CellUse }[];
  /** Some cells of each kind of row and column, by the row's number and the column's letter. */
  excerpt: { row: number; cells: { column: string; text: string; use: CellUse }[] }[];
  /** The number of filled cells that were not understood. */
  unread: number;
}

export interface ResultTable {
  /** `long` (a row for each result), `samples-in-rows`, `samples-in-columns`, or the format of an export. */
  format: string;
  /** The README beside the file says that the data are simulated. */
  simulated?: boolean;
  results: Measurement[];
  samples: ResultSample[];
  statedTotals: StatedTotal[];
  /** Absent for an instrument's export. */
  sheets?: SheetAccount[];
  notes: Note[];
  sources: Source[];
}
