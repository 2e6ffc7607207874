/** Checks the shape of a batch, which may have been written in a notebook cell rather than loaded from a file. */
import { InputError } from "../input-error";
import { quoted } from "../statistics/arguments";
import { ACTIONS, type Batch, INJECTION_TYPES, ROLES } from "./batch";

export type TableName = "injections" | "amounts" | "peaks" | "decisions";

/** The file that a table of the batch came from, or else the table's name. */
export function fileOf(batch: Batch, table: TableName): string {
  const sources = batch.sources?.filter((source) => source.table === table || !source.table) ?? [];
  return sources.length === 1 ? sources[0].name : `the table "${table}"`;
}

type Requirement = [field: string, holds: (value: unknown) => boolean, wanted: string];

const isName = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";
const isOneOf = (choices: readonly string[]) => (value: unknown) => choices.includes(value as string);
const optional = (holds: (value: unknown) => boolean) => (value: unknown) => value == null || holds(value);

const REQUIREMENTS: Record<TableName, Requirement[]> = {
  injections: [
    ["injection", isName, "a name"],
    ["type", isOneOf(INJECTION_TYPES), `one of ${INJECTION_TYPES.join(", ")}`],
    ["solution", (value) => typeof value === "string", "the name of a solution"],
    ["sample", optional((value) => typeof value === "string"), "a name"],
  ],
  amounts: [
    ["solution", isName, "a name"],
    ["compound", isName, "a name"],
    ["amount", (value) => Number.isFinite(value) && (value as number) >= 0, "a number, zero or more"],
    ["unit", (value) => typeof value === "string", "a unit such as pg"],
    ["role", optional(isOneOf(ROLES)), `one of ${ROLES.join(", ")}`],
    ["reference", optional((value) => typeof value === "string"), "a compound's name"],
  ],
  peaks: [
    ["injection", isName, "a name"],
    ["compound", isName, "a name"],
    ["area", (value) => value === null || typeof value === "number", "a number, or null for no peak"],
    ...["mz", "height", "rt", "sn", "noise", "width", "ionRatio"].map((field): Requirement => [
      field,
      optional(Number.isFinite),
      "a number",
    ]),
  ],
  decisions: [
    ["injection", isName, "a name"],
    ["compound", optional((value) => typeof value === "string"), "a name"],
    ["action", isOneOf(ACTIONS), `one of ${ACTIONS.join(", ")}`],
    ["reason", isName, "the reason for the decision"],
  ],
};

export function checkBatch(batch: Batch): void {
  for (const [table, requirements] of Object.entries(REQUIREMENTS) as [TableName, Requirement[]][]) {
    const rows: unknown = batch?.[table];
    if (table === "decisions" && (rows == null || (Array.isArray(rows) && rows.length === 0))) continue;
    if (!Array.isArray(rows)) {
      throw new InputError({
        problem: `This is not a batch: it has no list of ${table}.`,
        remedy: 'Load one first: evaluate(loadBatch("my-folder"), method).',
      });
    }
    if (rows.length === 0) {
      throw new InputError({
        file: fileOf(batch, table),
        problem: `There are no ${table}.`,
        remedy: "Fill the table in.",
      });
    }
    rows.forEach((row, index) => {
      for (const [field, holds, wanted] of requirements) {
        if (holds(row?.[field])) continue;
        throw new InputError({
          file: fileOf(batch, table),
          place: `entry ${index + 1} of ${table}`,
          problem: `"${field}" is ${quoted(row?.[field])}.`,
          remedy: `Give ${wanted}.`,
        });
      }
    });
  }
}
