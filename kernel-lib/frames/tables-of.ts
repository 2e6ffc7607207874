/** Finds the tables in whatever the library returns, and lays them out flat. */
import { isList, isRecord } from "../collections";
import { InputError } from "../input-error";
import { flatRecord } from "../loaders/grid/open-table";
import { isMeasurement } from "../presentation/tables/cells";
import { isRecordList, sheetOf, type Row, type Sheet } from "./sheet";

/** The table that is meant when none is named. */
const MAIN_TABLES = ["results", "peaks", "rows", "truth", "traces", "scans", "points", "limits"];

/** What a table's records may leave out, but a notebook for anyone's file must be able to ask about. */
const COMPLETED: Record<string, (row: Row) => Row> = {
  peaks: (peak) => ({ ...peak, ion: peak.ion, mz: peak.mz, rt: peak.rt, manual: peak.manual }),
  amounts: (amount) => ({ ...amount, reference: amount.reference }),
  injections: (injection) => ({ ...injection, sample: injection.sample ?? injection.injection }),
};

/** Only a quantified result is a `value`. An EMPC, or an estimate below the limit, would otherwise enter every mean. */
function withEstimateApart(row: Row): Row {
  if (!isMeasurement(row) || row.state === "quantified" || row.value === null) return row;
  return { ...row, value: null, estimate: row.value };
}

/** A result as it was before it went into a frame. */
export function asMeasurement(row: Row): Row {
  const { estimate, ...result } = row;
  for (const [field, cell] of Object.entries(result)) {
    if (cell === null && field !== "value" && field !== "limit") delete result[field];
  }
  if (typeof result.qualifiers === "string") result.qualifiers = result.qualifiers.split(" ").filter(Boolean);
  if (typeof result.remarks === "string") result.remarks = result.remarks.split("; ").filter(Boolean);
  if (typeof result.sample === "number") result.sample = String(result.sample);
  return { unit: "", ...result, value: result.value ?? estimate ?? null };
}

/** One level of nesting becomes columns, `range min` or `found (pg)`. Lists of records are tables of their own. */
export function flatten(record: Row): Row {
  const entries = Object.entries(flatRecord(record)).flatMap(([name, cell]): [string, unknown][] => {
    if (!isRecord(cell)) return Array.isArray(cell) && cell.some((item) => Object(item) === item) ? [] : [[name, cell]];
    if (Object.keys(cell).sort().join() === "unit,value") return [[`${name} (${cell.unit})`, cell.value]];
    const simple = Object.entries(cell).filter(([, inner]) => Object(inner) !== inner);
    return simple.map(([field, inner]) => [`${name} ${field}`, inner]);
  });
  return Object.fromEntries(entries);
}

/** A trace or a scan as a row for each point. */
function pointsOf(record: Row): Row[] {
  if (!isList(record.intensity)) return [record];
  const fields = Object.entries(record);
  return Array.from(record.intensity, (_, at) =>
    Object.fromEntries(fields.map(([name, field]) => [name, isList(field) ? field[at] : field])),
  );
}

/** The rows of a table that is spread over the records of another, each with what its record says of it. */
function innerRows(outer: Row[], table: string): Row[] {
  return outer.flatMap((record) => {
    const own = Object.fromEntries(Object.entries(record).filter(([, cell]) => Object(cell) !== cell));
    const inner = record[table];
    if (isRecord(inner)) return Object.entries(inner).map(([name, cell]) => ({ ...own, name, [table]: cell }));
    return isRecordList(inner) ? inner.map((row) => ({ ...own, ...row })) : [];
  });
}

function tablesIn(source: object): Map<string, Row[]> {
  if (isRecordList(source)) return new Map([["rows", source]]);
  const tables = new Map(Object.entries(source).filter(([, field]) => isRecordList(field)));
  return "intensity" in source ? new Map([["points", [source]]]) : tables;
}

export function tableOf(source: object, name?: string): Sheet {
  const tables = tablesIn(source);
  const filled = [...tables.keys()].filter((table) => tables.get(table)!.length > 0);
  const main = MAIN_TABLES.find((table) => filled.includes(table) || (table === "results" && tables.has(table)));
  const table = name ?? main ?? MAIN_TABLES.find((one) => tables.has(one)) ?? filled[0];
  const nested = (): Row[] | undefined =>
    [...tables.values()].map((outer) => innerRows(outer, table)).find((rows) => rows.length > 0);
  const records = table === undefined ? [source as Row] : (tables.get(table) ?? nested());
  if (!records) {
    throw new InputError({ problem: `There is no table "${name}".`, remedy: `Name one of: ${filled.join(", ")}.` });
  }
  const complete = Object.hasOwn(COMPLETED, table) ? COMPLETED[table] : (row: Row): Row => row;
  const sheet = sheetOf(records.flatMap(pointsOf).map((row) => flatten(withEstimateApart(complete(row)))));
  const { simulated, provenance, batch } = source as Record<string, Row | undefined>;
  return { ...sheet, simulated: sheet.simulated || Boolean(simulated ?? provenance?.simulated ?? batch?.simulated) };
}
