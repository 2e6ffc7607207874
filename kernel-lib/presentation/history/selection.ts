/** What the tables and plots of a history share. */
import { compoundName } from "../../chemistry/find-compound";
import { distinct, hasFields } from "../../collections";
import type { History, HistoryChart, Period, Series } from "../../history/history";
import { wrongArgument } from "../arguments";
import { notAmong } from "../evaluation/selection";

export const NOT_COMPUTABLE = "not computable";

type Origin = Pick<Series, "method" | "instrument">;

export function isHistory(value: unknown): value is History {
  return hasFields(value, "baseline", "points", "charts", "files");
}

export function requireHistory(value: unknown, caller: string): asserts value is History {
  if (!isHistory(value)) throw wrongArgument("a history", value, `${caller}(loadHistory("results"))`);
}

export const periodText = ({ from, to }: Period): string => (from ? `${from} to ${to}` : `up to ${to}`);
export const originText = ({ method, instrument }: Origin): string => [method, instrument].filter(Boolean).join(", ");
export const levelText = ({ level, matrix }: Pick<Series, "level" | "matrix">): string =>
  [level, matrix].filter(Boolean).join(", ");

/** The method is a column only where there are several. */
export function originCell({ charts }: History): (row: Origin) => string {
  return distinct(charts.map(originText)).length > 1 ? originText : () => "";
}

/** Those that are out of control on their last day, then those with the most alarms. */
export function byUrgency(charts: readonly HistoryChart[]): HistoryChart[] {
  const isOut = ({ status }: HistoryChart): number => Number(status === "out-of-control");
  return [...charts].sort((a, b) => isOut(b) - isOut(a) || b.alarms - a.alarms);
}

/** The history's own spelling of a compound. */
export function requireCompound({ charts }: History, typed: string): string {
  const names = distinct(charts.map(({ compound }) => compound));
  const found = names.find((name) => name === typed || name === compoundName(String(typed)));
  if (found) return found;
  throw notAmong("compound", typed, names);
}
