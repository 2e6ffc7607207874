import type { Evaluation } from "../../quantification/evaluation";
import { distinct } from "../../collections";
import { table, tableOfRows, type Table } from "../tables/table";
import { tableText } from "../tables/text";
import { count } from "../text/numbers";
import { listOf } from "../text/words";
import { conformityTable } from "./conformity-table";
import { problemsTable } from "./problems-table";
import { resultsTable } from "./results-table";
import { requireEvaluation } from "./selection";
import { sequenceTables } from "./sequence-tables";
import { batchTally } from "./tally";
import { teqTable } from "./teq-table";

export function overridesTable({ overrides }: Evaluation): Table {
  const rows = overrides.map(({ kind, subject, standard, used }) => [kind, subject, standard, used]);
  return tableOfRows(["Kind", "Of", "The standard", "Used instead"], rows, { title: "Changed by the laboratory" });
}

/** The further tables of the method, such as the regressions of ISO 12010. */
export function methodTables({ tables, provenance }: Evaluation): Table[] {
  return tables.map(({ title, rows }) => table(rows, { title, simulated: provenance.simulated }));
}

/** What applied and what was assumed. */
export function statementsOf({ savedAsVersion, statements }: Evaluation): string[] {
  if (savedAsVersion === undefined) return statements;
  const migrated = `This evaluation was saved in format version ${savedAsVersion}, without statuses. They were worked out from its checks on opening; evaluate the batch again for today's checks.`;
  return [migrated, ...statements];
}

function verdictTable(evaluation: Evaluation): Table {
  const { title, verdict, results, missing, provenance } = evaluation;
  const samples = count(distinct(results.map((result) => result.sample)).length, "sample");
  const rows = [
    ["Batch", [provenance.batch, samples].filter(Boolean).join(", ")],
    ["Verdict", { status: verdict }],
    ["Checks", batchTally(evaluation)],
    ...(missing.length ? [["Not measured", listOf(missing)]] : []),
  ];
  return tableOfRows(["", ""], rows, { title, simulated: provenance.simulated, notes: statementsOf(evaluation) });
}

/** What one wants to know first: the verdict, what was assumed, what went wrong, and the results. */
export function overviewTables(evaluation: Evaluation): Table[] {
  const details = [
    problemsTable(evaluation),
    overridesTable(evaluation),
    ...sequenceTables(evaluation),
    resultsTable(evaluation),
    teqTable(evaluation),
    conformityTable(evaluation),
  ];
  return [verdictTable(evaluation), ...details.filter(({ rows }) => rows.length > 0)];
}

/** The verdict, the problems and the results as plain text, for a terminal. */
export function evaluationText(evaluation: Evaluation, options: { maxRows?: number } = {}): string {
  requireEvaluation(evaluation, "evaluationText");
  return overviewTables(evaluation)
    .map((part) => tableText(part, options))
    .join("\n\n");
}
