import type { Status } from "../../quantification/evaluation";
import { STATES, type Measurement, type State } from "../../quantification/measurement";
import { isList, isRecord } from "../../collections";
import { count, formatNumber, NO_VALUE } from "../text/numbers";
import { isStatus, markOf, marksLegend, STATUS_WORDS, withUnit } from "../text/words";
import type { Table } from "./table";

export interface DrawnCell {
  text: string;
  status?: Status;
}

/** A table with sentences that stand above it, because its numbers must not be read without them. */
export interface WarnedTable extends Table {
  warnings?: string[];
}

/** The visible part of a table, as text. */
export interface DrawnTable {
  rows: DrawnCell[][];
  /** Whether each column is aligned right. */
  numeric: boolean[];
  /** The table's notes, after one that says so if rows or columns are left out. */
  notes: string[];
}

const MOST_LIST_ITEMS = 40;
const MOST_COLUMNS = 60;
const DEEPEST_NESTING = 3;
/** Names, even where they look like numbers. */
const NAME_HEADER = /^(clause|sample|injection)$/i;
const STATUS_HEADER = /^(status|verdict)$/i;
const LOOKS_NUMERIC =
  /^(([▲✗?] )?([<>≤≥] ?)?[-+−]?\d[\d.]*(e-?\d+)?|([▲✗] )?(n\.d\.|< LOQ|not evaluated|not detected))( |$)/;

export function isMeasurement(value: unknown): value is Measurement {
  return isRecord(value) && STATES.includes(value.state as State) && "value" in value && "limit" in value;
}

/** A measurement without its unit. The text that a method has already rounded is used as it is. */
export function measurementText(measurement: Measurement & { reported?: string }, digits?: number): string {
  const { state, value, limit, reported } = measurement;
  if (reported) return reported;
  if (state === "quantified") return formatNumber(value ?? NaN, digits);
  if (state === "empc") return `≤ ${formatNumber(value ?? NaN, digits)} (EMPC)`;
  if (state === "not-evaluated") return "not evaluated";
  if (limit !== null) return `< ${formatNumber(limit, digits)}`;
  return state === "below-loq" ? "< LOQ" : "n.d.";
}

function statusOf(value: unknown): Status | undefined {
  return isRecord(value) && isStatus(value.status) ? value.status : undefined;
}

function statusText(status: Status, text: unknown): string {
  return text === undefined ? STATUS_WORDS[status] : `${STATUS_WORDS[status].split(" ")[0]} ${text}`;
}

/** Any value as one line of text. */
export function cellText(value: unknown, digits?: number, depth = 0): string {
  if (value == null) return NO_VALUE;
  if (typeof value === "number") return formatNumber(value, digits);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "function") return "(a function)";
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? NO_VALUE : value.toISOString();
  if (typeof value !== "object") return String(value);
  if (depth >= DEEPEST_NESTING) return "…";
  const inner = (item: unknown): string => cellText(item, digits, depth + 1);
  if (isList(value) || value instanceof Set) {
    const all = Array.from(value as ArrayLike<unknown>);
    const items = all.slice(0, MOST_LIST_ITEMS).map(inner);
    if (all.length > items.length) items.push(`and ${all.length - items.length} more`);
    return items.join(items.some((item) => item.includes(",")) ? "; " : ", ") || NO_VALUE;
  }
  if (isMeasurement(value)) return markOf(statusOf(value)) + measurementText(value, digits);
  const record = value instanceof Map ? Object.fromEntries(value) : (value as Record<string, unknown>);
  const fields = Object.keys(record).filter((field) => record[field] !== undefined);
  const hasOnly = (...allowed: string[]): boolean => fields.every((field) => allowed.includes(field));
  if (isStatus(record.status) && hasOnly("status", "text")) {
    return statusText(record.status, record.text === undefined ? undefined : inner(record.text));
  }
  if (typeof record.unit === "string" && hasOnly("value", "unit")) return withUnit(inner(record.value), record.unit);
  return fields.map((field) => `${field}: ${inner(record[field])}`).join("; ") || NO_VALUE;
}

function drawCell(value: unknown, header: string, digits: number | undefined): DrawnCell {
  if (isStatus(value) && STATUS_HEADER.test(header)) return { text: STATUS_WORDS[value], status: value };
  const status = statusOf(value);
  if (!isMeasurement(value)) return { text: cellText(value, digits), status };
  const footnote = "footnote" in value && value.footnote ? ` ${value.footnote}` : "";
  return { text: cellText(value, digits) + footnote, status: status === "pass" ? undefined : status };
}

/** Formats the first `maxRows` rows, and only those, so that the size of a table costs nothing. */
export function drawTable(table: Table, maxRows: number): DrawnTable {
  const columns = maxRows === Infinity ? table.columns : table.columns.slice(0, MOST_COLUMNS);
  const digits = columns.map((header) => (typeof table.digits === "object" ? table.digits[header] : table.digits));
  const rows = table.rows
    .slice(0, maxRows)
    .map((row) => columns.map((header, index) => drawCell(row[index], header, digits[index])));
  const numeric = columns.map((header, index) => {
    if (NAME_HEADER.test(header)) return false;
    const texts = rows.map((row) => row[index].text).filter((text) => text !== NO_VALUE && text !== "");
    return texts.length > 0 && texts.every((text) => text.length < 28 && LOOKS_NUMERIC.test(text));
  });
  const marks: Status[] = [];
  rows.forEach((row, at) =>
    row.forEach(({ status }, index) => status && isMeasurement(table.rows[at][index]) && marks.push(status)),
  );
  const legend = marks.length > 0 ? [`${marksLegend(marks)}: the status of the result that it stands before.`] : [];
  const notes = [...legend, ...(table.notes ?? [])];
  if (columns.length < table.columns.length) {
    notes.unshift(`The first ${columns.length} of ${count(table.columns.length, "column")} are shown.`);
  }
  if (rows.length < table.rows.length) {
    notes.unshift(`The first ${rows.length} of ${count(table.rows.length, "row")} are shown.`);
  }
  return { rows, numeric, notes };
}
