/** Any value as tables, so that nothing is ever shown as a raw object. */
import { isList, isRecord } from "../../collections";
import { isMeasurement } from "../tables/cells";
import { isTable, table, tableOfRows, type Table } from "../tables/table";
import { humanise } from "../text/words";
import { knownBlocks, type Block } from "./views";

const DEEPEST_TABLE = 2;

function isRecordList(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value.length > 0 && value.every(isRecord);
}

/** More than fits in one cell. */
function needsOwnTable(value: unknown): boolean {
  if (isRecordList(value) || value instanceof Map) return true;
  if (!isRecord(value) || isMeasurement(value)) return false;
  return Object.keys(value).length > 3 || Object.values(value).some(isRecordList);
}

function listTable(list: ArrayLike<unknown>, title?: string): Table {
  if (isRecordList(list)) return table(list, { title });
  const rows = Array.from(list, (item) => (isList(item) ? Array.from(item) : [item]));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return tableOfRows(new Array<string>(width).fill(""), rows, { title });
}

/** A part that the library knows is shown as usual, under the name that it has here. */
function partBlocks(part: object, name: string, depth: number): Block[] {
  const [first, ...others] = knownBlocks(part) ?? [];
  if (!first) return generalBlocks(part, name, depth);
  const isUnnamed = isTable(first) && !first.title?.startsWith(name);
  return [isUnnamed ? { ...first, title: first.title ? `${name}: ${first.title}` : name } : first, ...others];
}

/** The simple fields of an object in one table, and each list of records in it in a table of its own. */
export function generalBlocks(value: object, title?: string, depth = 0): Block[] {
  if (isList(value)) return [listTable(value, title)];
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  const fields = entries.filter(([, field]) => field !== undefined && typeof field !== "function");
  const simulated = isRecord(value) && value.simulated === true;
  const isNested = (field: unknown): boolean => depth < DEEPEST_TABLE && needsOwnTable(field);
  const simple = fields.filter(([name, field]) => !isNested(field) && !(name === "simulated" && simulated));
  const rows = simple.map(([name, field]) => [humanise(String(name)), field]);
  const nested = fields
    .filter(([, field]) => isNested(field))
    .flatMap(([name, field]) => partBlocks(field as object, humanise(String(name)), depth + 1));
  const own = rows.length > 0 || nested.length === 0 ? [tableOfRows(["", ""], rows, { title })] : [];
  return [...own, ...nested].map((part) => (simulated && isTable(part) ? { ...part, simulated } : part));
}
