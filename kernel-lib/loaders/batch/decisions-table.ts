import { InputError } from "../../input-error";
import { ACTIONS, type Decision } from "../../quantification/batch";
import { reasonIn } from "../../quantification/sequence/decisions";
import { type Grid, range } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { findTable, type Layout } from "../tables/find-table";
import { synonyms } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import type { Table } from "../tables/table";
import { COMPOUND, INJECTION } from "../tables/vocabulary";

/** The figures of a decision: the header that Tracebook writes, and other usual ones. */
export const DECISION_NUMBERS = {
  from: "from (min), from, start",
  to: "to (min), to, end",
  mz: "mz",
  baselineStart: "baseline start",
  baselineEnd: "baseline end",
};
type NumberField = keyof typeof DECISION_NUMBERS;
type Field = "injection" | "compound" | "action" | "reason" | "by" | "date" | "withdrawn" | NumberField;

export const DECISIONS: Layout<Field> = {
  title: "the table of decisions",
  fields: {
    injection: INJECTION,
    compound: COMPOUND,
    action: synonyms("action, decision"),
    reason: synonyms("reason, why, grund"),
    by: synonyms("by, analyst"),
    date: synonyms("date, datum"),
    withdrawn: synonyms("withdrawn"),
    ...(Object.fromEntries(Object.entries(DECISION_NUMBERS).map(([field, list]) => [field, synonyms(list)])) as Record<
      NumberField,
      string[]
    >),
  },
  required: ["injection", "action", "reason"],
  names: ["injection", "compound", "reason", "by", "date", "withdrawn"],
};

/** The `decisions` table of a batch, which may have no rows. Its dates are a record, and stay as typed. */
export function readDecisions(grid: Grid, reading: Reading): Decision[] {
  return [...decisionRows(grid, reading).values()];
}

/** A decision has no number, so one on an injection such as `#12` would pass for a footnote, but for its action. */
function rowsIn(table: Table<Field>): number[] {
  const header = table.text(table.headerRow, "action");
  return range(table.firstRow, table.grid.height).filter((row) => {
    const action = table.text(row, "action");
    if (action === header || !/\p{L}/u.test(action)) return table.isDataRow(row);
    checkRowShape(table.grid, row, table.headerRow);
    return true;
  });
}

/** A column of compounds under an unknown header would turn the exclusion of a peak into that of its injection. */
function refuseUnreadCompounds(table: Table<Field>, rows: number[]): void {
  const used = Object.values(table.columns);
  const holdsNames = (column: number): boolean =>
    rows.some((row) => /\p{L}{2}/u.test(String(table.grid.cell(row, column))));
  const unread = table.headers.findIndex((_, column) => !used.includes(column) && holdsNames(column));
  if (table.has("compound") || unread < 0) return;
  throw new InputError({
    ...table.whereColumn(table.headerRow, unread),
    problem: "This column is not understood, and no column names the compound.",
    remedy: 'Head it "compound". If the decisions concern whole injections, add an empty column of that name.',
  });
}

/** The decisions that have not been withdrawn, by their rows. */
export function decisionRows(grid: Grid, reading: Reading): Map<number, Decision> {
  const table = findTable(grid, DECISIONS, reading);
  if (grid.height <= table.headerRow + 1) return new Map();
  const rows = rowsIn(table);
  if (rows.length === 0) throw table.noRows();
  refuseUnreadCompounds(table, rows);
  const standing = rows.filter((row) => reasonIn(table.text(row, "withdrawn")) === undefined);
  const decisions = standing.map((row): [number, Decision] => {
    const typed = table.requiredText(row, "action");
    const action = ACTIONS.find((name) => name === typed.toLowerCase());
    if (!action) {
      const remedy = `Use one of ${ACTIONS.join(", ")}.`;
      throw new InputError({ ...table.where(row, "action"), problem: `${quote(typed)} is not an action.`, remedy });
    }
    const decision: Decision = {
      injection: table.requiredText(row, "injection"),
      action,
      reason: table.requiredText(row, "reason"),
    };
    for (const field of ["compound", "by", "date"] as const)
      if (table.text(row, field)) decision[field] = table.text(row, field);
    for (const field of Object.keys(DECISION_NUMBERS) as NumberField[]) {
      const value = table.number(row, field, field === "from" || field === "to" ? "min" : undefined);
      if (value !== undefined) decision[field] = value;
    }
    if (action === "integrate" && !(decision.compound && decision.from! < decision.to!)) {
      const remedy = 'Name the compound, and give "from (min)" and a later "to (min)".';
      throw new InputError({ ...table.where(row), problem: "An integration needs a compound and its limits.", remedy });
    }
    return [row, decision];
  });
  return new Map(decisions);
}
