/** When each injection was made, as far as the batch says, and which were made in one go. */
import { distinct } from "../../collections";
import { type Analysis, faultIn } from "../analysis";
import { textDetail } from "../details";

const MILLISECONDS_PER_HOUR = 3_600_000;

/** A longer pause between two injections ends a sequence. In hours, like the next two. */
export const PAUSE = 4;
/** A standard vouches for the injections of the next day and night. */
const SERVES_AFTER = 24;
/** A closing standard also vouches for those before it. */
const SERVES_BEFORE = 12;

export interface Moment {
  /** The calendar day, counted from any origin. Absent where the batch does not say. */
  day?: number;
  /** In hours from the same origin; absent where the date has no time. */
  hour?: number;
  /** Injections with a time share this number until there is a pause. */
  run?: number;
  /** The place in the order of injection. */
  position: number;
}

export interface Timeline {
  /** By date and time if every injection has a date, and otherwise as the table lists them. */
  order: readonly Analysis[];
  momentOf(analysis: Analysis): Moment;
}

/** Local time as if it were UTC, so that neither the machine's zone nor summer time matters. */
function readDate(analysis: Analysis): Omit<Moment, "position"> {
  if (!analysis.date) return {};
  const [, date, time] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?/.exec(String(analysis.date)) ?? [];
  const hour = Date.parse(`${date}T${time ?? "00:00"}Z`) / MILLISECONDS_PER_HOUR;
  if (Number.isNaN(hour)) {
    throw faultIn(analysis, "injections", `Its date is "${analysis.date}".`, "Write it like 2026-03-02T14:05.");
  }
  return { day: Math.floor(hour / 24), ...(time && { hour }) };
}

/** A validation batch may number its days in place of dating them. Such days are not taken to be adjacent. */
function numberedDays(analyses: readonly Analysis[]): Omit<Moment, "position">[] {
  const labels = analyses.map((analysis) => textDetail(analysis, "day"));
  const days = distinct(labels.flatMap((label) => label ?? [])).sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  return labels.map((label) => (label === undefined ? {} : { day: 2 * days.indexOf(label) }));
}

export function createTimeline(analyses: readonly Analysis[]): Timeline {
  const stated = analyses.some(({ date }) => date) ? analyses.map(readDate) : numberedDays(analyses);
  const entries = analyses.map((analysis, position) => ({
    analysis,
    moment: { ...stated[position], position } as Moment,
  }));
  // Within a day that has injections without a time, the table's order holds.
  const untimed = new Set(stated.filter(({ hour }) => hour === undefined).map(({ day }) => day));
  if (stated.every(({ day }) => day !== undefined)) {
    entries.sort(({ moment: a }, { moment: b }) => a.day! - b.day! || (untimed.has(a.day) ? 0 : a.hour! - b.hour!));
  }
  entries.forEach(({ moment }, position) => (moment.position = position));

  let [run, last] = [0, -Infinity];
  for (const { moment } of entries
    .filter((entry) => entry.moment.hour !== undefined)
    .sort((a, b) => a.moment.hour! - b.moment.hour!)) {
    if (moment.hour! - last > PAUSE) run++;
    [moment.run, last] = [run, moment.hour!];
  }
  const moments = new Map(entries.map(({ analysis, moment }) => [analysis, moment]));
  return { order: entries.map(({ analysis }) => analysis), momentOf: (analysis) => moments.get(analysis)! };
}

/**
 * Whether a standard was injected near enough to vouch for an injection: by the clock where both have a time, else on
 * the same day. A batch without dates is one day.
 */
export function isWithinHours(standard: Moment, injection: Moment): boolean {
  if (standard.hour === undefined || injection.hour === undefined) return standard.day === injection.day;
  const later = injection.hour - standard.hour;
  return later < SERVES_AFTER && -later <= SERVES_BEFORE;
}
