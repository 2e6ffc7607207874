import type * as Danfo from "danfojs-node";
import type { TableRow } from "../loaders/tables/load-table";
import { derive, summarise, type GroupOptions, type NewColumns } from "./calculate";
import { row, select, where, type Conditions } from "./choose";
import { correctDanfo } from "./corrections";
import { join, pivot, type PivotOptions } from "./reshape";
import { sheetOf, type Sheet } from "./sheet";

/** A danfo.js DataFrame with seven further verbs. It calculates in double precision, and leaves empty cells out. */
export type Frame = Danfo.DataFrame & Verbs;

/** The build adds these to danfo's own declarations too. */
export interface Verbs {
  /**
   * The rows that meet all conditions. A list means any of its values, and `null` an empty cell.
   * @example peaks.where({ compound: "Pyrene", area: { not: null } }).where("sn >= 3")
   */
  where(conditions: Conditions): Frame;
  /**
   * The one row that meets the conditions, as a record. None, or several, is an error.
   * @example results.row({ sample: "Run 1", analyte: "OCDD" }).value
   */
  row(conditions?: Conditions): TableRow;
  /**
   * Some columns, under new names if you like.
   * @example peaks.select({ Injection: "injection", "Time (min)": "rt" })
   */
  select(columns: readonly string[] | Record<string, string>): Frame;
  /**
   * Adds columns by formulas, each of which may use those before it. An empty cell gives an empty cell.
   * @example peaks.derive({ percent: "100 * area / median(area)" }, { by: "compound" })
   */
  derive(formulas: NewColumns, options?: GroupOptions): Frame;
  /**
   * One row for each group, by `count`, `sum`, `mean`, `median`, `min`, `max`, `std`, `var`, `rsd` and `first`.
   * @example peaks.summarise({ found: "count(area)", range: "max(rt) - min(rt)" }, { by: "compound" })
   */
  summarise(formulas: Record<string, string>, options?: GroupOptions): Frame;
  /**
   * Spreads one column over several.
   * @example peaks.pivot({ rows: ["injection", "compound"], columns: "ion", values: "area" })
   */
  pivot(options: PivotOptions): Frame;
  /**
   * Looks each row up in another table, and adds that table's columns. No row is lost or doubled.
   * @example results.join(batch.frame("injections").select(["sample", "date"]), { on: "sample" })
   */
  join(other: Danfo.DataFrame | readonly object[], options: { on: string | readonly string[] }): Frame;
}

let danfo: typeof Danfo | undefined;

function loadDanfo(): typeof Danfo {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- danfo takes a second to load
  const loaded = require("danfojs-node") as typeof Danfo;
  correctDanfo(loaded);
  // On the prototype, so that the frames that danfo's own methods return have the verbs too.
  const prototype = Object.getPrototypeOf(loaded.DataFrame.prototype);
  for (const [name, verb] of Object.entries({ where, select, derive, summarise, pivot, join })) {
    prototype[name] = function (first: never, second: never): Frame {
      return frameOf(verb(sheetOf(this), first, second));
    };
  }
  prototype.row = function (conditions?: Conditions): TableRow {
    return row(sheetOf(this), conditions);
  };
  return loaded;
}

function cellOf(value: unknown): unknown {
  if (!Array.isArray(value)) return value ?? null;
  if (value.some((item) => typeof item === "object")) return null;
  return value.join(value.some((item) => String(item).includes(" ")) ? "; " : " ");
}

export function frameOf({ columns, rows, simulated }: Sheet): Frame {
  danfo ??= loadDanfo();
  const values = rows.map((record) =>
    columns.map((name) => (Object.hasOwn(record, name) ? cellOf(record[name]) : null)),
  );
  const types = rows.length > 0 ? new danfo.Utils().inferDtype(values as never) : columns.map(() => "float32");
  const dtypes = types.map((type) => (type === "int32" ? "float32" : type));
  const frame = new danfo.DataFrame(values, { columns, dtypes }) as Frame;
  // Danfo gives a frame without rows no columns to read.
  if (rows.length === 0) Object.assign(frame, { $dataIncolumnFormat: columns.map(() => []) });
  if (simulated) frame.$simulated = true;
  return frame;
}
