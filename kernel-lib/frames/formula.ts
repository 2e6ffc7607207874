/** Formulas on columns, as in a spreadsheet: `100 * area / median(area)`. Only what is listed here can run. */
import type * as MathJs from "mathjs";
import { InputError } from "../input-error";
import { compareNumbers } from "../statistics/compare";
import { isGap, numberOf, REDUCERS } from "./reducers";
import { cellsIn, type Sheet } from "./sheet";

/** One value for all rows, or one for each. */
type Value = unknown;

const order = (left: number, right: number): number => compareNumbers(left, right);
const ON_NUMBERS: Record<string, (...numbers: number[]) => number | boolean> = {
  add: (left, right) => left + right,
  subtract: (left, right) => left - right,
  multiply: (left, right) => left * right,
  divide: (left, right) => left / right,
  pow: Math.pow,
  unaryMinus: (number) => -number,
  smaller: (left, right) => order(left, right) < 0,
  smallerEq: (left, right) => order(left, right) <= 0,
  larger: (left, right) => order(left, right) > 0,
  largerEq: (left, right) => order(left, right) >= 0,
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  log10: Math.log10,
};

function isEqual(left: unknown, right: unknown): boolean {
  if (typeof left === "number" && typeof right === "number") return order(left, right) === 0;
  return String(left) === String(right);
}

/** A gap is an unknown: `true or gap` holds, and `true and gap` is a gap. */
const ON_CELLS: Record<string, (...cells: unknown[]) => unknown> = {
  equal: (left, right) => (isGap(left) || isGap(right) ? null : isEqual(left, right)),
  unequal: (left, right) => (isGap(left) || isGap(right) ? null : !isEqual(left, right)),
  and: (left, right) => ([left, right].some((cell) => !isGap(cell) && !cell) ? false : left && right && true),
  or: (left, right) => (left || right ? true : isGap(left) || isGap(right) ? null : false),
  not: (cell) => (isGap(cell) ? null : !cell),
};

const ON_COLUMNS: Record<string, (cells: unknown[]) => number> = {
  ...REDUCERS,
  first: (cells) => numberOf(cells[0]),
  rsd: (cells) => (100 * REDUCERS.std(cells)) / Math.abs(REDUCERS.mean(cells)),
};

const REMEDY =
  "Use + - * / ^, comparisons, and, or, not, abs, sqrt, exp, ln, log10, " +
  `and of a whole column ${Object.keys(ON_COLUMNS).join(", ")}. Put a name with spaces in square brackets.`;

/** Swaps each `[column name]` for a plain symbol. Names may hold brackets themselves, as `Benzo[a]pyrene` does. */
function withSymbols(formula: string, columns: readonly string[]): string {
  const names = columns.toSorted((a, b) => b.length - a.length).map((name) => name.replace(/\W/g, "\\$&"));
  const textOrName = new RegExp(`"[^"]*"|'[^']*'|\\[(${[...names, "[^\\]]*"].join("|")})\\]`, "g");
  return formula.replace(textOrName, (found, name?: string) =>
    name === undefined ? found : ` $${Buffer.from(name).toString("hex")} `,
  );
}

/** A formula as a function of some rows. It gives a list, or one value if it names columns only inside statistics. */
export function compileFormula(formula: string, columns: readonly string[]): (sheet: Sheet) => Value {
  const refuse = (problem: string, remedy = REMEDY): never => {
    throw new InputError({ place: `the formula ${formula}`, problem, remedy });
  };
  const numeric = (cell: unknown): number =>
    typeof cell === "number" || typeof cell === "boolean"
      ? Number(cell)
      : refuse(`"${cell}" is text, not a number.`, "Calculate with a column of numbers, or leave out that row.");
  const finite = (cell: unknown): unknown => (typeof cell === "number" && !Number.isFinite(cell) ? null : cell);

  function call(name: string, values: Value[], { rows }: Sheet): Value {
    const known = [ON_COLUMNS, ON_CELLS, ON_NUMBERS].find((functions) => Object.hasOwn(functions, name));
    if (!known) return refuse(`"${name}" is not known.`);
    if (values.length !== known[name].length) return refuse(`"${name}" takes ${known[name].length} value(s).`);
    const cellsAt = (row: number): unknown[] => values.map((value) => (Array.isArray(value) ? value[row] : value));
    if (known === ON_COLUMNS) {
      const filled = rows.map((_, row) => cellsAt(row)[0]).map((cell) => (isGap(cell) ? null : cell));
      return finite(ON_COLUMNS[name](filled.map((cell) => (cell === null || name === "count" ? cell : numeric(cell)))));
    }
    const calculate = (cells: unknown[]): unknown => {
      if (known === ON_CELLS) return ON_CELLS[name](...cells);
      return cells.some(isGap) ? null : finite(ON_NUMBERS[name](...cells.map(numeric)));
    };
    return values.some(Array.isArray) ? rows.map((_, row) => calculate(cellsAt(row))) : calculate(values);
  }

  function valueOf(node: MathJs.MathNode, sheet: Sheet): Value {
    if (node.type === "ConstantNode") return (node as MathJs.ConstantNode).value;
    if (node.type === "ParenthesisNode") return valueOf((node as MathJs.ParenthesisNode).content, sheet);
    if (node.type === "SymbolNode") {
      const { name } = node as MathJs.SymbolNode;
      return cellsIn(sheet, name.startsWith("$") ? Buffer.from(name.slice(1), "hex").toString() : name);
    }
    const { fn, args, implicit } = node as unknown as { fn?: string | { name: string }; implicit?: boolean } & {
      args: MathJs.MathNode[];
    };
    if (!fn || implicit) return refuse("It cannot be read.");
    const values = args.map((argument) => valueOf(argument, sheet));
    return call(typeof fn === "string" ? fn : fn.name, values, sheet);
  }

  // eslint-disable-next-line @typescript-eslint/no-require-imports -- mathjs is heavy, so it is loaded on first use
  const math = require("mathjs/lib/browser/math.js") as typeof MathJs;
  try {
    const tree = math.parse(withSymbols(formula, columns));
    return (sheet) => valueOf(tree, sheet);
  } catch {
    return refuse("It cannot be read.");
  }
}
