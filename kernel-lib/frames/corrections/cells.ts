/** Text stays text and a gap stays a gap, whatever is done to a frame. */
import { createHash } from "node:crypto";
import { groupBy } from "../../collections";
import { isGap } from "../reducers";
import { replace, withValues, type Internal, type Prototypes } from "./internals";

/** A column of one of these names would hide the frame's own property. `frame.column(name)` reaches it. */
const STRUCTURE = ["values", "index", "columns", "shape", "dtypes", "config", "ndim", "constructor"];

/** Danfo looks at the first cells only, and takes `007` for a number. `float32` is merely its name for a decimal. */
function typeOf(cells: unknown[]): string {
  const filled = cells.filter((cell) => !isGap(cell));
  if (filled.every((cell) => typeof cell === "number")) return cells.every(Number.isInteger) ? "int32" : "float32";
  if (filled.every((cell) => typeof cell === "boolean")) return "boolean";
  return filled.every((cell) => cell instanceof Date) ? "datetime" : "string";
}

export function correctCells({ frame, series, utils }: Prototypes): void {
  replace(utils, "inferDtype", (_, [data]) => {
    if (!Array.isArray(data[0])) return [typeOf(data)];
    return data[0].map((_: unknown, column: number) => typeOf(data.map((row: unknown[]) => row[column])));
  });
  replace(frame, "$setInternalColumnDataProperty", (self, [column], original) => {
    for (const name of column ? [column] : self.columns) {
      if (name !== "" && !STRUCTURE.includes(name)) original(String(name));
    }
  });

  replace(utils, "sortObj", (_, [cells, ascending], original) => {
    const byGap = groupBy<Internal, boolean>(cells, ({ value }) => isGap(value));
    return [...original(byGap.get(false) ?? [], ascending), ...(byGap.get(true) ?? [])];
  });
  replace(series, "sortValues", (self, [{ ascending = true, inplace = false } = {}]) => {
    const cells = self.values.map((value: unknown, at: number) => ({ value, name: self.index[at] }));
    const sorted: Internal[] = utils.sortObj(cells, ascending);
    const target = inplace ? self : self.copy();
    target.$setValues(sorted.map(({ value }) => value));
    target.$setIndex(sorted.map(({ name }) => name));
    return inplace ? undefined : target;
  });
  replace(series, "valueCounts", (self) => {
    const counted = [...groupBy(self.values, (cell) => cell)].filter(([cell]) => !isGap(cell));
    const index = counted.map(([cell]) => (typeof cell === "number" ? cell : String(cell)));
    return new self.constructor(
      counted.map(([, cells]) => cells.length),
      { index },
    );
  });

  replace(series, "asType", (self, [type, options], original) => {
    const converted = original(type).values;
    const cells = self.values.map((cell: unknown, at: number) => (isGap(cell) ? null : converted[at]));
    const target = options?.inplace ? self : self.copy();
    target.$setValues(cells);
    target.$setDtypes([type]);
    return options?.inplace ? undefined : target;
  });
  replace(frame, "asType", (self, [column, type, options]) => {
    const [place, cells] = [self.columns.indexOf(column), self.$getColumnData(column).asType(type).values];
    const rows = self.values.map((row: unknown[], at: number) => row.with(place, cells[at]));
    const converted = withValues(self, rows, options?.inplace);
    (converted ?? self).dtypes[place] = type;
    return converted;
  });

  // Danfo's own needs TensorFlow's data package, which is not shipped.
  for (const prototype of [frame, series]) {
    replace(prototype, "sample", async (self, [wanted = 5, { seed = 1 } = {}]) => {
      const size = wanted === -1 ? self.shape[0] : wanted;
      if (!(size >= 1 && size <= self.shape[0])) throw new RangeError(`Draw from 1 to ${self.shape[0]} rows.`);
      const lot = (row: number): number => createHash("sha256").update(`${seed} ${row}`).digest().readUInt32BE();
      const lots: number[] = self.index.map((_: unknown, row: number) => lot(row));
      const rows = [...lots.keys()].sort((a, b) => lots[a] - lots[b]).slice(0, size);
      return self.iloc(self.ndim === 1 ? rows : { rows });
    });
  }
}
