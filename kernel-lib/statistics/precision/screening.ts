import { attempt, isComputed } from "../not-computable";
import type { PrecisionCell } from "./cells";
import { cochranOfCells, doubleGrubbsOfCells, grubbsOfCells, type OutlierTest } from "./outlier-tests";

export interface Screening {
  /** The tests that found a straggler or an outlier. */
  flags: OutlierTest[];
  /** The tests that the data did not allow, and why. */
  untested: string[];
}

/**
 * The sequence of ISO 5725-2, 7.3. Cochran's test is repeated for as long as it finds an outlier. Then Grubbs' test
 * looks at the remaining means: after an outlier once more at the other end, otherwise at the two extreme pairs.
 */
export function screen(cells: PrecisionCell[]): Screening {
  const tests: OutlierTest[] = [];
  const untested: string[] = [];
  let remaining = cells;
  const run = <Result extends object>(test: (cells: PrecisionCell[]) => Result): Result | undefined => {
    const outcome = attempt(() => test(remaining));
    if (isComputed(outcome)) return outcome;
    untested.push(outcome.notComputable);
    return undefined;
  };
  /** Records a test, and sets an outlier aside so that it cannot mask the next. */
  const record = (test: OutlierTest | undefined): boolean => {
    if (test) tests.push(test);
    if (test?.status !== "outlier") return false;
    remaining = remaining.filter((cell) => !test.groups.includes(cell.group));
    return true;
  };

  while (record(run(cochranOfCells)));
  const single = run(grubbsOfCells);
  if (single) {
    const [worse, other] =
      single.high.statistic >= single.low.statistic ? (["high", "low"] as const) : (["low", "high"] as const);
    if (record(single[worse])) {
      record(run(grubbsOfCells)?.[other]);
    } else {
      record(single[other]);
      const double = run(doubleGrubbsOfCells);
      record(double?.low);
      record(double?.high);
    }
  }
  return { flags: tests.filter((test) => test.status !== "accepted"), untested };
}
