/** Which standards make one calibration, and which calibration an injection is measured with. */
import { distinct, groupBy } from "../../collections";
import { type Analysis, faultIn } from "../analysis";
import { textDetail } from "../details";
import { columnKey } from "./columns";
import { type Moment, PAUSE, type Timeline } from "./time";

/** Standards that follow samples this many hours after a calibration began are the next day's. */
const NEXT_DAY = 20;
/** The longest pause in hours before standards that close a sequence. */
const CLOSING_PAUSE = 8;
/** The days over which one series of levels may be spread, if no sample interrupts it. */
const LONG_WEEKEND = 4;

export interface Calibration {
  /** From the column `calibration`, or else its date and GC column. */
  name: string;
  date?: string;
  /** The GC column in the form in which it is compared; empty for the usual one. */
  column: string;
  /** In the order of injection. */
  standards: Analysis[];
  start: Moment;
}

export const columnOf = (analysis: Analysis): string => columnKey(textDetail(analysis, "gc column") ?? "");

/** Whether two groups of standards have no level in common, and so may be the halves of one series. */
export function areComplementary(first: readonly Analysis[], second: readonly Analysis[]): boolean {
  const levelOf = ({ amounts }: Analysis): string =>
    [...amounts.values()]
      .map(({ compound, amount }) => `${compound} ${amount.toPrecision(1)}`)
      .sort()
      .join();
  const levels = new Set(first.map(levelOf));
  return !second.some((standard) => levels.has(levelOf(standard)));
}

/** The calibrations among the standards of one GC column. */
function splitByTime(standards: readonly Analysis[], { order, momentOf }: Timeline): Analysis[][] {
  const samples = order.filter(({ type }) => type !== "calibration" && type !== "check").map(momentOf);
  const hasSampleBetween = (from: number, to: number): boolean =>
    samples.some(({ hour }) => hour! > from && hour! < to);
  const longestPause = (from: number, to: number): number => {
    const hours = order
      .flatMap((analysis) => momentOf(analysis).hour ?? [])
      .filter((hour) => hour >= from && hour <= to);
    return hours
      .sort((a, b) => a - b)
      .reduce((most, hour, index) => Math.max(most, hour - (hours[index - 1] ?? hour)), 0);
  };

  // A block is the standards of one day or, with times, those with neither a sample nor a pause between them.
  const blocks: Analysis[][] = [];
  const byTime = (a: Moment, b: Moment): number => a.day! - b.day! || (a.hour ?? 0) - (b.hour ?? 0);
  const dated = standards.filter((standard) => momentOf(standard).day !== undefined);
  for (const standard of dated.toSorted((a, b) => byTime(momentOf(a), momentOf(b)))) {
    const [now, last] = [momentOf(standard), blocks.length > 0 ? momentOf(blocks.at(-1)!.at(-1)!) : undefined];
    const isTimed = now.hour !== undefined && last?.hour !== undefined;
    const goesOn = isTimed ? now.run === last.run && !hasSampleBetween(last.hour!, now.hour!) : now.day === last?.day;
    if (goesOn) blocks.at(-1)!.push(standard);
    else blocks.push([standard]);
  }

  function belongsTo(earlier: Analysis[], block: Analysis[], next: Analysis[] | undefined): boolean {
    const [start, end, first, last] = [earlier[0], earlier.at(-1)!, block[0], block.at(-1)!].map(momentOf);
    const isRestOfSeries = first.day! - start.day! <= LONG_WEEKEND && areComplementary(earlier, block);
    if (end.hour === undefined || first.hour === undefined) {
      return isRestOfSeries && !samples.some(({ day }) => day! >= start.day! && day! < first.day!);
    }
    const pause = longestPause(end.hour, first.hour);
    const until = (next && momentOf(next[0]).hour) ?? Infinity;
    const opens = samples.some(({ run, hour }) => run === last.run && hour! > last.hour! && hour! < until);
    if (!hasSampleBetween(end.hour, first.hour)) return isRestOfSeries || first.day === start.day;
    return opens ? pause <= PAUSE && first.hour - (start.hour ?? -Infinity) < NEXT_DAY : pause <= CLOSING_PAUSE;
  }
  const groups: Analysis[][] = [];
  blocks.forEach((block, index) => {
    const earlier = groups.at(-1);
    if (earlier && belongsTo(earlier, block, blocks[index + 1])) earlier.push(...block);
    else groups.push([...block]);
  });
  const undated = standards.filter((standard) => !dated.includes(standard));
  return undated.length > 0 ? [...groups, undated] : groups;
}

/** A column that is named on some of the levels only is that of the others too. */
function byColumn(standards: readonly Analysis[]): Analysis[][] {
  const groups = groupBy(standards, columnOf);
  const [first, second] = groups.values();
  return groups.size === 2 && groups.has("") && areComplementary(first, second)
    ? [[...standards]]
    : [...groups.values()];
}

/** The calibrations of a batch, the earliest first. */
export function findCalibrations(timeline: Timeline): Calibration[] {
  const standards = timeline.order.filter(({ type }) => type === "calibration");
  const groups = [...groupBy(standards, (standard) => textDetail(standard, "calibration"))].flatMap(([name, named]) =>
    name === undefined ? byColumn(named).flatMap((ofColumn) => splitByTime(ofColumn, timeline)) : [named],
  );
  const columnsOf = (group: Analysis[]): string[] => distinct(group.map(columnOf).filter(Boolean));
  const hasSeveralColumns = distinct(groups.map((group) => columnsOf(group).join())).length > 1;
  const names = new Set<string>();
  const calibrations = groups.map((group): Calibration => {
    const first = group.find(({ date }) => date) ?? group[0];
    const date = first.date?.slice(0, 10);
    const day = textDetail(first, "day");
    const column = hasSeveralColumns && group.map((standard) => textDetail(standard, "gc column")).find(Boolean);
    const own =
      textDetail(first, "calibration") ?? [date ?? (day ? `day ${day}` : "undated"), column].filter(Boolean).join(", ");
    let name = own;
    for (let count = 2; names.has(name); count++) name = `${own} (${count})`;
    names.add(name);
    return { name, date, column: columnsOf(group).join(), standards: group, start: timeline.momentOf(first) };
  });
  return calibrations.sort((a, b) => a.start.position - b.start.position);
}

/** The calibration that an injection names in the column `calibration`, if it names one. */
export function namedBy(analysis: Analysis, calibrations: readonly Calibration[]): Calibration | undefined {
  const name = textDetail(analysis, "calibration");
  if (name === undefined) return undefined;
  const found = calibrations.find((calibration) => calibration.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  // The only calibration has no name of its own; the check of the sequence points that out.
  if (calibrations.length === 1 && !textDetail(calibrations[0].standards[0], "calibration")) return undefined;
  const known = calibrations.map((calibration) => `"${calibration.name}"`).join(", ") || "none";
  throw faultIn(analysis, "injections", `There is no calibration "${name}".`, `The batch has: ${known}.`);
}

/** The calibrations in the order in which an injection prefers them: its own sequence's, the latest before, the next. */
export function byPreference(analysis: Analysis, moment: Moment, calibrations: readonly Calibration[]): Calibration[] {
  const column = columnOf(analysis);
  const columnRank = (calibration: Calibration): number =>
    calibration.column === column ? 0 : calibration.column === "" || column === "" ? 1 : 2;
  const timeRank = ({ start }: Calibration): [number, number] => {
    if (start.day === undefined || moment.day === undefined) {
      const age = moment.position - start.position;
      return [start.day === moment.day ? 0 : age > 0 ? 4 : 5, Math.abs(age)];
    }
    const isTimed = start.hour !== undefined && moment.hour !== undefined;
    const age = isTimed ? moment.hour! - start.hour! : 24 * (moment.day - start.day);
    const isOwn = isTimed ? start.run === moment.run : age === 0;
    return [(isOwn ? 0 : 2) + (age < 0 ? 1 : 0), Math.abs(age)];
  };
  const rank = (calibration: Calibration): number[] => [columnRank(calibration), ...timeRank(calibration)];
  const ranks = new Map(calibrations.map((calibration) => [calibration, rank(calibration)]));
  return calibrations.toSorted((a, b) => {
    const differences = ranks.get(a)!.map((value, index) => value - ranks.get(b)![index]);
    return differences.find((difference) => difference !== 0) ?? 0;
  });
}
