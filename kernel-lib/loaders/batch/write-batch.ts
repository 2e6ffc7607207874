import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeOutput } from "../../files/write-output";
import { InputError } from "../../input-error";
import type { Batch } from "../../quantification/batch";
import { onDisk } from "../grid/open-file";
import { columnsOf, flatRecord } from "../grid/open-table";
import { DECISION_NUMBERS } from "./decisions-table";
import { PEAK_NUMBERS } from "./peaks-table";

const DECISION_HEADERS = new Map(Object.entries(DECISION_NUMBERS).map(([field, list]) => [field, list.split(",")[0]]));
const PEAK_HEADERS = new Map(Object.entries(PEAK_NUMBERS).map(([field, { header }]) => [field, header]));

/** The columns that each table always has, then those that it has where a record uses them. */
const COLUMNS = {
  injections: { always: ["injection", "type", "solution"], optional: ["sample", "date"] },
  amounts: { always: ["solution", "compound", "amount", "unit"], optional: ["role", "reference"] },
  peaks: { always: ["injection", "compound", "area"], optional: ["ion", ...PEAK_HEADERS.keys(), "manual"] },
  decisions: {
    always: ["injection", "compound", "action", "reason", "by", "date"],
    optional: [...DECISION_HEADERS.keys()],
  },
};
const TABLES = ["injections", "amounts", "peaks"] as const;

/**
 * Writes a batch as `injections.csv`, `amounts.csv` and `peaks.csv`, with `decisions.csv` if it has any, which {@link loadBatch} reads back unchanged.
 * Files of those names are replaced; one that it did not write, or that was edited since, moves to the subfolder `kept`.
 * A simulated batch gets a README that says so, unless the folder has one.
 * @returns the paths of the tables
 */
export function writeBatch(batch: Batch, folder: string): string[] {
  if (!TABLES.every((table) => Array.isArray(batch?.[table])) || typeof folder !== "string" || folder === "") {
    throw new InputError({
      problem: "writeBatch needs a batch, with injections, amounts and peaks, and then a folder.",
      remedy: 'Call it as writeBatch(batch, "my-batch").',
    });
  }
  const decisions = join(folder, "decisions.csv");
  const hasDecisions = !!batch.decisions?.length;
  // They would be applied to this batch, and are a record that must not be lost.
  if (!hasDecisions && existsSync(decisions)) {
    const problem = "The folder holds decisions, and this batch has none.";
    throw new InputError({ file: decisions, problem, remedy: "Write to another folder, or move that file away." });
  }
  const tables = [...TABLES, ...(hasDecisions ? (["decisions"] as const) : [])];
  const files = Object.fromEntries(tables.map((table) => [`${table}.csv`, () => [csvOf(table, batch[table] ?? [])]]));
  // Beside the new tables, the old peaks would be read as more of them.
  const paths = writeOutput(folder, files, { name: "batch", keepsOthersIn: "kept" });
  if (batch.simulated) labelAsSimulated(folder);
  return paths;
}

function labelAsSimulated(folder: string): void {
  const path = join(folder, "README.md");
  onDisk(path, () => {
    try {
      writeFileSync(path, "# Simulated batch\n\nThese figures were generated, not measured.\n", { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  });
}

export function csvOf(table: keyof typeof COLUMNS, records: readonly object[]): string {
  const rows = records.map(flatRecord);
  const used = columnsOf(rows).filter((column) => rows.some((row) => row[column] !== undefined));
  const { always, optional } = COLUMNS[table];
  const columns = [...new Set([...always, ...optional.filter((column) => used.includes(column)), ...used])];
  const headers = columns.map(
    (column) => ({ peaks: PEAK_HEADERS, decisions: DECISION_HEADERS })[table as string]?.get(column) ?? column,
  );
  const lines = [headers, ...rows.map((row) => columns.map((column) => row[column]))];
  const text = lines.map((line) => `${line.map(fieldOf).join(",")}\n`).join("");
  // Without a byte-order mark Excel garbles µ and °.
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}

function fieldOf(value: unknown): string {
  if (value == null) return "";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "string") return String(value);
  // An apostrophe in front keeps a spreadsheet from running the text as a formula.
  const text = /^'*[=+\-@]/.test(value) ? `'${value}` : value;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
