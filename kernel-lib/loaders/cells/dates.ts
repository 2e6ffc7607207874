import { InputError } from "../../input-error";
import type { ReadOptions } from "../options";
import { quote, type Where } from "../reading";

/** How the months' names begin in English, German, French, Dutch, Spanish and Italian. */
const MONTHS = [
  /^(jan|jän|ene|gen)/,
  /^f[eé][bv]/,
  /^(m[aä]r|mrz|maa|mrt)/,
  /^a[pvb]r/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^se[pt]/,
  /^o[ckt]t/,
  /^nov/,
  /^d[eéi][cz]/,
];
const TIME =
  /(?:^|[T\s,]\s?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s?(?:([ap])\.?m\.?)?\s?(?:Z|UTC|[+-]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const SECONDS_PER_DAY = 86_400;

/** Both readings of a date, in ISO form. They differ only for the likes of `01/02/2026`. */
interface WrittenDate {
  "day-first"?: string;
  "month-first"?: string;
}

/** The date of a spreadsheet's day number, with the time unless it is midnight. Empty if there is no such date. */
export function dateOfSerial(days: number): string {
  if (!(days >= 0 && days < 2_958_466)) return "";
  const moment = new Date(DAY_ZERO + Math.round(days * SECONDS_PER_DAY) * 1000);
  return moment.toISOString().slice(0, 19).replace("T00:00:00", "");
}

/**
 * The dates of one column as `2026-03-02` or `2026-03-02T14:05:00`, in local time as written; `undefined` for an empty
 * text. Whether day or month comes first is taken from any date of the column that shows it.
 */
export function readDates(
  texts: readonly string[],
  whereIs: (index: number) => Where,
  { dateOrder }: ReadOptions,
): (string | undefined)[] {
  const written = texts.map((text) => (text === "" ? undefined : writtenDate(text)));
  const orders = dateOrder ? [dateOrder] : (["day-first", "month-first"] as const);
  const possible = orders.filter((order) => written.every((date) => !date || date[order]));
  if (possible.length === 0) {
    const unreadable = written.findIndex((date) => date && orders.every((order) => !date[order]));
    const index = unreadable >= 0 ? unreadable : written.findIndex((date) => date && !date["day-first"]);
    const problem =
      unreadable >= 0 ? "is not a date that can be read" : "has the month first, but other dates have the day first";
    const remedy = "Write it as 2026-03-02 or 2026-03-02 14:05.";
    throw new InputError({ ...whereIs(index), problem: `${quote(texts[index])} ${problem}.`, remedy });
  }
  const doubtful =
    possible.length < 2 ? -1 : written.findIndex((date) => date?.["day-first"] !== date?.["month-first"]);
  if (doubtful >= 0) {
    const readings = possible.map((order) => written[doubtful]?.[order]?.slice(0, 10)).join(" or ");
    throw new InputError({
      ...whereIs(doubtful),
      problem: `The date ${quote(texts[doubtful])} may be ${readings}, and the other dates do not show which.`,
      remedy: 'State the order with the option dateOrder: "day-first" or "month-first" (--date-order day-first).',
    });
  }
  return written.map((date) => date?.[possible[0]]);
}

function writtenDate(text: string): WrittenDate {
  const either = (date: string | undefined): WrittenDate => ({ "day-first": date, "month-first": date });
  if (text.length > 60) return {};
  if (/^[2-7]\d{4}([.,]\d+)?$/.test(text)) return either(dateOfSerial(Number(text.replace(",", "."))));

  const clock = TIME.exec(text);
  const time = clock ? timeOf(clock) : "";
  const day = text.slice(0, clock?.index).replace(WEEKDAY, "").trim();
  const parts = (/^(\d{4})(\d\d)(\d\d)$/.exec(day)?.slice(1) ?? day.split(/[-/.,\s年月日]+/)).filter(Boolean);
  if (parts.length !== 3 || time === undefined) return {};
  const [first, second, third] = parts.map((part) => part.replace(/^(\d+)(st|nd|rd|th)$/, "$1"));

  if (/^\d{4}$/.test(first)) return either(isoDate(first, second, third, time));
  if (/^\D/.test(first)) return either(isoDate(third, first, second, time));
  // No country writes the month first with points between.
  if (/^\D/.test(second) || day.includes(".")) return either(isoDate(third, second, first, time));
  return { "day-first": isoDate(third, second, first, time), "month-first": isoDate(third, first, second, time) };
}

function timeOf([, hours, minutes, seconds = "00", half]: RegExpExecArray): string | undefined {
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  return `T${String(hour).padStart(2, "0")}:${minutes}:${seconds}`;
}

function isoDate(yearText: string, monthText: string, dayText: string, time: string): string | undefined {
  if (!/^(\d\d|[12]\d{3})$/.test(yearText) || !/^\d\d?$/.test(dayText)) return undefined;
  const shortYear = Number(yearText);
  const year = yearText.length === 4 ? shortYear : shortYear + (shortYear < 70 ? 2000 : 1900);
  const month = /^\d\d?$/.test(monthText)
    ? Number(monthText) - 1
    : MONTHS.findIndex((name) => name.test(monthText.toLowerCase()));
  const date = new Date(Date.UTC(year, month, Number(dayText)));
  return date.getUTCMonth() === month ? date.toISOString().slice(0, 10) + time : undefined;
}
