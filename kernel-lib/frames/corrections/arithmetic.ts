/** Cell-by-cell arithmetic in double precision, in which a gap gives a gap. Danfo's own goes through 32-bit tensors. */
import { numberOf, running } from "../reducers";
import { columnsIn, replace, requireNumeric, withValues, type Internal, type Prototypes } from "./internals";

type Operation = (left: number, right: number) => number | boolean;

const OPERATIONS: Record<string, Operation> = {
  add: (left, right) => left + right,
  sub: (left, right) => left - right,
  mul: (left, right) => left * right,
  div: (left, right) => left / right,
  divNoNan: (left, right) => (right === 0 && !Number.isNaN(left) ? 0 : left / right),
  pow: (left, right) => left ** right,
  mod: (left, right) => (left % right) + ((left % right) * right < 0 ? right : 0),
  maximum: Math.max,
  minimum: Math.min,
  lt: (left, right) => left < right,
  le: (left, right) => left <= right,
  gt: (left, right) => left > right,
  ge: (left, right) => left >= right,
  eq: (left, right) => left === right,
  ne: (left, right) => left !== right,
};

/** The other operand as rows. A list runs down the rows for `axis` 0, and along the columns otherwise. */
function asRows(other: Internal, axis: number): unknown[][] {
  if (typeof other === "number") return [[other]];
  if (other?.ndim) requireNumeric(other, "arithmetic");
  if (other?.ndim === 2) return other.values;
  const list = other?.ndim === 1 ? other.values : other;
  if (!Array.isArray(list)) throw new TypeError("Calculate with a number, a list, a column or a DataFrame.");
  return axis === 0 ? list.map((cell) => [cell]) : [list];
}

/** A single row or column of `right` serves all of `left`. */
function combine(left: unknown[][], right: unknown[][], operation: Operation): unknown[][] {
  if (left.length === 0) return [];
  const [height, width] = [right.length, right[0]?.length];
  if (![1, left.length].includes(height) || ![1, left[0].length].includes(width)) {
    throw new RangeError(`${left.length} × ${left[0].length} cells do not pair up with ${height} × ${width ?? 0}.`);
  }
  return left.map((cells, row) =>
    cells.map((cell, column) => operation(numberOf(cell), numberOf(right[row % height][column % width]))),
  );
}

/** Each cell's predecessor: in the row above for `axis` 1, as danfo counts, and in the column before for 0. */
function shifted(rows: unknown[][], steps: number, axis: number): unknown[][] {
  return rows.map((cells, row) => cells.map((_, at) => (axis === 0 ? cells[at - steps] : rows[row - steps]?.[at])));
}

export function correctArithmetic({ frame, series }: Prototypes): void {
  replace(frame, "$getTensorsForArithmeticOperationByAxis", (self, [other, axis]) => [
    self.values,
    asRows(other, axis),
  ]);
  for (const name of ["$MathOps", "$logicalOps"]) {
    replace(frame, name, (self, [[left, right], operation, inplace]) =>
      withValues(self, combine(left, right, OPERATIONS[operation]), inplace),
    );
  }
  const changes: Record<string, Operation> = { diff: OPERATIONS.sub, pctChange: (now, before) => now / before - 1 };
  for (const [name, change] of Object.entries(changes)) {
    replace(frame, name, (self, [other, { axis = 1, inplace = false } = {}]) => {
      requireNumeric(self, name);
      const before = typeof other === "number" ? shifted(self.values, other, axis) : asRows(other, axis);
      return withValues(self, combine(self.values, before, change), inplace);
    });
  }
  replace(frame, "abs", (self, [options]) => withValues(self, combine(self.values, [[0]], Math.abs), options?.inplace));
  replace(frame, "cumOps", (self, [step, axis, inplace]) => {
    requireNumeric(self, `a running ${step}`);
    const lines = (axis === 0 ? columnsIn(self) : (self.values as unknown[][])).map((line) => running(step, line));
    const rows = axis === 0 ? self.index.map((_: unknown, row: number) => lines.map((line) => line[row])) : lines;
    return withValues(self, rows, inplace);
  });

  const calculate = (self: Internal, other: Internal, operation: Operation, inplace?: boolean): unknown => {
    requireNumeric(self, "arithmetic");
    const [left, right] = [asRows(self, 0), asRows(other, 0)];
    if (typeof other !== "number" && left.length !== right.length) {
      throw new RangeError(`${left.length} cells do not pair up with ${right.length}.`);
    }
    return withValues(self, combine(left, right, operation).flat(), inplace);
  };
  for (const name of ["add", "sub", "mul", "div", "pow", "mod", "maximum", "minimum"]) {
    replace(series, name, (self, [other, options]) => calculate(self, other, OPERATIONS[name], options?.inplace));
  }
  replace(series, "abs", (self, [options]) => calculate(self, 0, Math.abs, options?.inplace));
  replace(series, "boolOps", (self, [other, name], original) => {
    const isNumeric = ["float32", "int32"].includes(self.dtypes[0]) && !["eq", "ne"].includes(name);
    return isNumeric ? calculate(self, other, OPERATIONS[name]) : original(other, name);
  });
  replace(series, "cumOps", (self, [step, options]) => {
    requireNumeric(self, `a running ${step}`);
    return withValues(self, running(step, self.values), options?.inplace);
  });
}
