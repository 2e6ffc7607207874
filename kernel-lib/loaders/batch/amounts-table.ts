import { normaliseUnit } from "../../chemistry/units";
import { InputError } from "../../input-error";
import { ROLES, type Amount, type Role } from "../../quantification/batch";
import { compoundNamer } from "../cells/analyte";
import { unitOf } from "../cells/unit-text";
import type { Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { readDetails } from "../tables/details";
import { findTable, type Layout } from "../tables/find-table";
import { keyOf, synonyms } from "../tables/header";
import type { Table } from "../tables/table";
import { COMPOUND, SOLUTION, UNIT } from "../tables/vocabulary";

type Field = "solution" | "compound" | "amount" | "unit" | "role" | "reference";

export const AMOUNTS: Layout<Field> = {
  title: "the table of amounts",
  fields: {
    solution: SOLUTION,
    compound: [...COMPOUND, "name"],
    amount: synonyms("amount, concentration, conc, mass, quantity, nominal, value, menge, konzentration"),
    unit: UNIT,
    role: synonyms("role, rolle"),
    reference: synonyms("reference, internal standard, istd, reference standard, referenz"),
  },
  required: ["solution", "compound", "amount"],
  names: ["solution", "compound", "reference"],
};

const ROLE_SPELLINGS: Record<Role | "none", string[]> = {
  extraction: synonyms("extraction, quantification"),
  sampling: synonyms("sampling"),
  recovery: synonyms("recovery, syringe, injection"),
  none: synonyms(", native, analyte, target"),
};

/** The `amounts` table of a batch. */
export function readAmounts(grid: Grid, reading: Reading): Amount[] {
  const table = findTable(grid, AMOUNTS, reading);
  const nameOf = compoundNamer(reading);
  const rows = table.dataRows();
  const details = readDetails(table, rows);
  const firstRows = new Map<string, number>();

  return rows.map((row, index) => {
    const solution = table.requiredText(row, "solution");
    const compound = nameOf(table.requiredText(row, "compound"), () => table.where(row, "compound"));
    const earlier = firstRows.get(`${solution}\n${compound}`);
    if (earlier !== undefined) {
      const problem = `The amount of ${quote(compound)} in ${quote(solution)} is already given in row ${earlier + 1}.`;
      throw new InputError({ ...table.where(row), problem, remedy: "Keep one of the two rows." });
    }
    firstRows.set(`${solution}\n${compound}`, row);
    const role = roleAt(table, row);
    const reference = table.text(row, "reference");
    return {
      solution,
      compound,
      ...amountAt(table, row),
      ...(role && { role }),
      ...(/[^-–]/.test(reference) && { reference: nameOf(reference, () => table.where(row, "reference")) }),
      ...(details[index] && { details: details[index] }),
    };
  });
}

function amountAt(table: Table<Field>, row: number): { amount: number; unit: string } {
  const amount = table.number(row, "amount");
  if (amount === undefined || amount < 0) {
    const problem = amount === undefined ? "The amount is missing." : `The amount ${amount} is negative.`;
    const remedy = "Enter it, or remove the row if the solution does not hold this compound.";
    throw new InputError({ ...table.where(row, "amount"), problem, remedy });
  }
  const withAmount = table.quantity(row, table.columns.amount ?? 0)?.unit ?? "";
  const inColumn = unitOf(table.text(row, "unit"));
  if (withAmount && inColumn && withAmount !== inColumn) {
    const problem = `The unit ${quote(inColumn)} contradicts the ${quote(withAmount)} that stands with the amount.`;
    throw new InputError({ ...table.where(row, "unit"), problem, remedy: "State the unit once." });
  }
  const unit = inColumn || withAmount || normaliseUnit(table.reading.options.unit ?? "");
  if (unit || table.has("unit")) return { amount, unit };
  const remedy = 'Add a column "unit", or put it in the header: "amount (pg)".';
  throw new InputError({ ...table.where(row, "amount"), problem: "The amounts have no unit.", remedy });
}

function roleAt(table: Table<Field>, row: number): Role | undefined {
  const text = table.text(row, "role");
  const key = keyOf(text).replace(/(?<=.)(standard|std)$/, "");
  const role = ROLES.find((candidate) => ROLE_SPELLINGS[candidate].includes(key));
  if (role || ROLE_SPELLINGS.none.includes(key)) return role;
  const remedy = `Use ${ROLES.join(", ")}, or leave it empty for a native compound.`;
  throw new InputError({ ...table.where(row, "role"), problem: `${quote(text)} is not a role.`, remedy });
}
