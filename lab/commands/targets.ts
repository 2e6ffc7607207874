import { existsSync } from "node:fs";
import type { Command } from "commander";
import { massesOf } from "../../kernel-lib/chromatography/plan-targets";
import { InputError } from "../../kernel-lib/input-error";
import { loadRun } from "../../kernel-lib/loaders/raw/load-run";
import { loadTargets } from "../../kernel-lib/loaders/raw/load-targets";
import { writeTable } from "../../kernel-lib/presentation/export/write-table";
import { tableOfRows } from "../../kernel-lib/presentation/tables/table";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import { escapeTerminal } from "../../kernel-lib/presentation/text/escape";
import { METHOD_COMPOUNDS } from "../../kernel-lib/loaders/raw/method-compounds";
import { proposeTargets } from "../../kernel-lib/loaders/raw/propose-targets";
import { methodTargets } from "../../kernel-lib/standards/method-file/targets";
import { SHIPPED_FILES } from "../../kernel-lib/standards/methods";
import { print, printJson } from "../output";

interface Flags {
  method?: string;
  compounds?: string;
  out?: string;
  json?: boolean;
}

const COLUMNS = ["compound", "rt (min)", "from (min)", "to (min)", "mz", "to confirm"];

export function define(command: Command): void {
  command
    .argument("<run>", "the raw file or .D folder of a calibration, best a high level")
    .option(
      "--method <id or file>",
      `look for the compounds of ${[...Object.keys(METHOD_COMPOUNDS), ...SHIPPED_FILES].join(", ")}, or of a method file`,
    )
    .option(
      "--compounds <table>",
      'look for those in the column "compound", such as of amounts.csv; "mz" gives the ions',
    )
    .option("--out <file>", "write the table there, as targets.csv; no file is replaced")
    .option("--json", "print the targets as JSON")
    .action(propose);
}

/** A method file's compounds come in the order of its times, by which isomers are named. */
function compoundsOf(method: string): Parameters<typeof proposeTargets>[1] {
  if (!SHIPPED_FILES.includes(method) && !/\.ya?ml$/i.test(method)) return method;
  return methodTargets(method).sort((a, b) => (a.rt ?? 0) - (b.rt ?? 0));
}

function propose(path: string, { method, compounds, out, json }: Flags): void {
  if ((method === undefined) === (compounds === undefined)) {
    throw new InputError({
      problem: "It is not clear what to look for.",
      remedy: "Give either --method or --compounds.",
    });
  }
  if (out !== undefined && existsSync(out)) {
    throw new InputError({
      file: out,
      problem: "The file is there already.",
      remedy: "Move it, or choose another name.",
    });
  }
  const run = loadRun(path);
  const targets = proposeTargets(run, method === undefined ? loadTargets(compounds!) : compoundsOf(method));
  const rows = targets.map((row) => [row.compound, row.rt, row.from, row.to, ionsText(massesOf(row)), row.toConfirm]);
  const digits = { "rt (min)": 6, "from (min)": 6, "to (min)": 6 };
  if (out !== undefined) writeTable(tableOfRows(COLUMNS, rows), out);
  if (json) return printJson(targets);

  const title = `Targets proposed from ${run.name}`;
  print(tableText(tableOfRows(COLUMNS, rows, { title, digits, simulated: run.simulated }), { maxRows: rows.length }));
  const next = 'Check each row, and clear its cell "to confirm": until then the compound\'s results get a warning.';
  print(
    escapeTerminal(out === undefined ? "Add --out targets.csv to keep the table." : `The table is ${out}. ${next}`),
  );
}

const ionsText = (masses: number[]): string => masses.map((mz) => Number(mz.toFixed(4))).join(" ");
