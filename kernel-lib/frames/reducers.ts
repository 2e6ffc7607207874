import { extent } from "../collections";
import { sum } from "../statistics/compensated";
import { meanOf, median, sumOfSquares } from "../statistics/descriptive";

/** An empty cell. Loaders write `null`, and arithmetic gives `NaN`. */
export function isGap(cell: unknown): boolean {
  return cell == null || Number.isNaN(cell);
}

/** A cell for arithmetic, in which JavaScript would take `null` for zero. */
export function numberOf(cell: unknown): number {
  return isGap(cell) ? NaN : Number(cell);
}

type Reducer = (cells: readonly unknown[]) => number;

/** Leaves out the gaps, and gives a gap when too few numbers remain. */
function ofAtLeast(minimum: number, reduce: (numbers: number[]) => number): Reducer {
  return (cells) => {
    const numbers = cells.filter((cell) => !isGap(cell)).map(Number);
    return numbers.length < minimum ? NaN : reduce(numbers);
  };
}

const variance = ofAtLeast(2, (numbers) => sumOfSquares(numbers) / (numbers.length - 1));

/** A column as one number. Unlike in pandas, the sum of nothing but gaps is a gap: non-detects do not add up to 0. */
export const REDUCERS = {
  count: ofAtLeast(0, (numbers) => numbers.length),
  sum: (cells) => (cells.length === 0 ? 0 : ofAtLeast(1, sum)(cells)),
  mean: ofAtLeast(1, meanOf),
  median: ofAtLeast(1, median),
  min: ofAtLeast(1, (numbers) => extent(numbers)[0]),
  max: ofAtLeast(1, (numbers) => extent(numbers)[1]),
  var: variance,
  std: (cells) => Math.sqrt(variance(cells)),
} satisfies Record<string, Reducer>;

const STEPS: Record<string, (soFar: number, next: number) => number> = {
  sum: (soFar, next) => soFar + next,
  prod: (soFar, next) => soFar * next,
  min: Math.min,
  max: Math.max,
};

/** The running `sum`, `prod`, `min` or `max`. A gap stays one, and the run goes on after it. */
export function running(step: string, cells: readonly unknown[]): number[] {
  let soFar: number | undefined;
  return cells.map((cell) => {
    if (isGap(cell)) return NaN;
    soFar = soFar === undefined ? Number(cell) : STEPS[step](soFar, Number(cell));
    return soFar;
  });
}
