/** The control chart of one series. */
import { groupBy } from "../collections";
import { controlChart, type ControlChart } from "../statistics/control-chart";
import { compareNumbers } from "../statistics/compare";
import { mean } from "../statistics/descriptive";
import { attempt, isComputed } from "../statistics/not-computable";
import { type ControlValue, dayOf, FEWEST_DAYS, seriesOf } from "./history";
import type { HistoryChart, HistoryPoint, Period } from "./history";

/** If more of the baseline's days than this have no value, its limits would rest on the high blanks alone. */
const MOST_GAPS = 0.1;

/** The values of a day share its errors. As points of their own they would set off the rules on runs far too often. */
function dailyMeans(values: readonly ControlValue[], baseline: Period | null): HistoryPoint[] {
  return [...groupBy(values, dayOf)].map(([date, sameDay]) => {
    const numbers = sameDay.flatMap(({ value }) => value ?? []);
    const period = !baseline || date < (baseline.from ?? "") ? "before" : date <= baseline.to ? "baseline" : "after";
    const value = numbers.length > 0 ? mean(numbers) : null;
    return { ...seriesOf(sameDay[0]), date, value, count: sameDay.length, period, status: null, broken: [] };
  });
}

/** The points that are held against the limits. */
export const chartedOf = (points: readonly HistoryPoint[]): HistoryPoint[] =>
  points.filter(({ period, value }) => period !== "before" && value !== null);

/** @throws RangeError if the baseline sets no limits */
export function controlChartOf(points: readonly HistoryPoint[]): ControlChart {
  const inBaseline = points.filter(({ period }) => period === "baseline");
  const baseline = inBaseline.flatMap(({ value }) => value ?? []);
  if (inBaseline.length < FEWEST_DAYS)
    throw new RangeError(`The baseline holds ${inBaseline.length} of the ${FEWEST_DAYS} days that limits need.`);
  if (baseline.length < FEWEST_DAYS || compareNumbers(1 - baseline.length / inBaseline.length, MOST_GAPS) > 0) {
    const later = points.filter(({ period }) => period === "after");
    const found = later.filter(({ value }) => value !== null).length;
    throw new RangeError(
      `There is a value on only ${baseline.length} of the baseline's ${inBaseline.length} days, and on ${found} of ${later.length} since.`,
    );
  }
  if (baseline.every((value) => compareNumbers(value, baseline[0]) === 0))
    throw new RangeError("The baseline does not scatter, so it sets no limits.");
  return controlChart(
    chartedOf(points).map(({ value }) => value!),
    { baseline },
  );
}

/** @param values of one series, by date */
export function chartOf(
  values: readonly ControlValue[],
  baseline: Period | null,
): { chart: HistoryChart; points: HistoryPoint[] } {
  const points = dailyMeans(values, baseline);
  const outcome = baseline ? attempt(() => controlChartOf(points)) : { notComputable: "No baseline is stated." };
  const lines = isComputed(outcome) ? outcome : undefined;
  const remarks = isComputed(outcome) ? [...outcome.warnings] : [outcome.notComputable];
  const charted = lines ? chartedOf(points) : [];
  for (const [index, point] of charted.entries()) {
    point.status = lines!.points[index].status;
    point.broken = lines!.points[index].broken;
  }

  const judged = charted.filter(({ period }) => period === "after");
  const alarms = judged.filter(({ status }) => status === "out-of-control");
  if (charted.some(({ period, status }) => period === "baseline" && status === "out-of-control"))
    remarks.push("The baseline itself breaks a rule, so its limits may be too wide.");
  if (lines && judged.length === 0) remarks.push("No day after the baseline has a value.");
  const chart: HistoryChart = {
    ...seriesOf(values[0]),
    days: points.length,
    baselineDays: points.filter(({ period }) => period === "baseline").length,
    centre: lines?.centre ?? null,
    sd: lines?.sd ?? null,
    judged: judged.length,
    alarms: alarms.length,
    firstAlarm: alarms[0]?.date ?? null,
    lastDay: judged.at(-1)?.date ?? null,
    status: judged.at(-1)?.status ?? "not-computable",
    remarks,
  };
  return { chart, points };
}
