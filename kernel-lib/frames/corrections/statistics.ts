/** Statistics of columns, rows and groups that leave the gaps out. */
import { groupBy } from "../../collections";
import { isGap, REDUCERS, running } from "../reducers";
import { columnsIn, replace, requireNumeric, type Internal, type Prototypes } from "./internals";

const DESCRIBED = ["count", "mean", "std", "min", "median", "max", "variance"] as const;

export function correctStatistics({ frame, series, groups }: Prototypes): void {
  for (const name of ["sum", "mean", "median", "min", "max", "var", "std"] as const) {
    replace(series, name, (self) => {
      requireNumeric(self, name);
      return REDUCERS[name](self.values);
    });
    replace(frame, name, (self, [{ axis = 1 } = {}]) => {
      requireNumeric(self, name);
      const [lines, index] = axis === 0 ? [columnsIn(self), self.columns] : [self.values, self.index];
      return new series.constructor(lines.map(REDUCERS[name]), { index: [...index] });
    });
  }
  replace(series, "argMax", (self) => self.values.indexOf(self.max()));
  replace(series, "argMin", (self) => self.values.indexOf(self.min()));

  replace(frame, "describe", (self) => {
    const numeric = columnsIn(self)
      .map((cells, at) => ({ cells, name: self.columns[at], type: self.dtypes[at] }))
      .filter(({ type }) => type !== "string");
    const rows = DESCRIBED.map((name) =>
      numeric.map(({ cells }) => REDUCERS[name === "variance" ? "var" : name](cells)),
    );
    return new self.constructor(rows, { index: [...DESCRIBED], columns: numeric.map(({ name }) => name) });
  });

  replace(groups, "groupMathLog", (_, [cells, name], original) => {
    if (name.startsWith("cum")) return running(name.slice("cum".length), cells);
    if (name !== "mode") return [REDUCERS[name as keyof typeof REDUCERS](cells)];
    const filled = cells.filter((cell: unknown) => !isGap(cell));
    return filled.length > 0 ? original(filled, name) : [NaN];
  });

  // Danfo names a group by joining its keys with hyphens, and would take ("A-1", "2") and ("A", "1-2") for one.
  replace(groups, "group", (self) => {
    const unknown = self.keyCol[self.colIndex.indexOf(-1)];
    if (unknown !== undefined) throw new RangeError(`There is no column "${unknown}" to group by.`);
    const keysOf = (row: unknown[]): unknown[] => self.colIndex.map((column: number) => row[column]);
    for (const rows of groupBy<Internal, string>(self.data ?? [], (row) => JSON.stringify(keysOf(row))).values()) {
      let name = keysOf(rows[0]).join("-");
      while (name in self.colDict) name += " ";
      const columns = self.columnName.map((column: string, at: number) => [column, rows.map((row) => row[at])]);
      self.colDict[name] = Object.fromEntries(columns);
      self.keyToValue[name] = keysOf(rows[0]);
    }
    return self;
  });
}
