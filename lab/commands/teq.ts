import { existsSync, realpathSync } from "node:fs";
import { basename } from "node:path";
import { setFlagsFromString } from "node:v8";
import { type Command, Option } from "commander";
import { compoundsIn } from "../../kernel-lib/chemistry/find-compound";
import { SCHEMES, type Scheme, type TefSet } from "../../kernel-lib/chemistry/tef";
import { distinct } from "../../kernel-lib/collections";
import { InputError } from "../../kernel-lib/input-error";
import type { ReadOptions } from "../../kernel-lib/loaders/options";
import { quoteList } from "../../kernel-lib/loaders/reading";
import { loadResults } from "../../kernel-lib/loaders/results/load-results";
import type { ResultTable } from "../../kernel-lib/loaders/results/result-table";
import { loadTable } from "../../kernel-lib/loaders/tables/load-table";
import { teqTable } from "../../kernel-lib/presentation/evaluation/teq-table";
import { writeTeqSums } from "../../kernel-lib/presentation/export/write-table";
import { loaderNotesTable } from "../../kernel-lib/presentation/notebook/batch-view";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import type { Note } from "../../kernel-lib/quantification/batch";
import type { Teq } from "../../kernel-lib/quantification/evaluation";
import { teq } from "../../kernel-lib/quantification/teq";
import type { TeqOptions } from "../../kernel-lib/quantification/teq-terms";
import { print, printJson, showProgress } from "../output";
import { type ReadFlags, readOptionsOf, withReadOptions } from "./read-options";

interface Flags extends ReadFlags {
  scheme: string;
  empc: TeqOptions["empc"];
  kaplanMeier?: boolean;
  out?: string;
  json?: boolean;
}

export function define(command: Command): void {
  const empc = new Option("--empc <how>", "peaks that failed identification").choices(["as-non-detect", "counted"]);
  command
    .argument("<file>", "a CSV file or workbook of congener results, long or wide")
    .option("--scheme <scheme>", `${SCHEMES.join(", ")}, or a table with the columns congener and tef`, "who-2005")
    .addOption(empc.default("as-non-detect"))
    .option("--kaplan-meier", "add the Kaplan-Meier estimate beside the three bounds")
    .option("--out <file>", "also write the sums, unrounded, to a .csv or .xlsx file")
    .option("--json", "print JSON");
  withReadOptions(command).action(run);
}

/** A published scheme by its id, or the user's own from a table. */
function schemeOf(given: string, { decimal }: ReadOptions): Scheme | TefSet {
  const published = SCHEMES.find((scheme) => scheme === given.toLowerCase());
  if (published || !existsSync(given)) return published ?? (given as Scheme);
  const file = basename(given);
  const factors: Record<string, number> = {};
  for (const row of loadTable(given, { decimal })) {
    const { congener, tef } = Object.fromEntries(Object.entries(row).map(([name, cell]) => [name.toLowerCase(), cell]));
    if (typeof congener !== "string" || tef === undefined || Object.hasOwn(factors, congener)) {
      const remedy = 'Give one row for each congener, under the headers "congener" and "tef".';
      throw new InputError({ file, problem: "This is not a table of toxic equivalency factors.", remedy });
    }
    factors[congener] = tef;
  }
  return { name: file, factors };
}

function writeSums(sums: object[], out: string, input: string): void {
  if (existsSync(out) && realpathSync.native(out) === realpathSync.native(input)) {
    const remedy = "Give --out another name.";
    throw new InputError({
      file: basename(out),
      problem: "The sums would replace the results they come from.",
      remedy,
    });
  }
  writeTeqSums(sums, out);
}

/** Where sums lack congeners, a laboratory's own codes may be why. */
function unknownNamesNote({ results }: ResultTable, sums: Teq[], file: string): Note[] {
  if (sums.every(({ group, missing }) => group === "total" || missing.length === 0)) return [];
  const unknown = distinct(results.map(({ analyte }) => analyte)).filter((name) => compoundsIn(name).length === 0);
  const message = `These are no known compounds: ${quoteList(unknown)}. If one is a congener, say which with --name.`;
  return unknown.length > 0 ? [{ kind: "skipped", file, message }] : [];
}

function run(path: string, flags: Flags): void {
  // Nearly all that is read is needed until the command ends, so looking for garbage as the heap doubles is in vain.
  setFlagsFromString("--heap-growing-percent=10000");
  const file = basename(path);
  const options = readOptionsOf(flags);
  const scheme = schemeOf(flags.scheme, options);
  showProgress(`Reading ${file} ...`);
  const table = loadResults(path, options);
  showProgress("");

  let sums;
  try {
    sums = teq(table, { scheme, empc: flags.empc, kaplanMeier: flags.kaplanMeier });
  } catch (error) {
    throw error instanceof InputError ? new InputError({ ...error, file }) : error;
  }
  if (sums.length === 0) {
    const remedy = `"tracebook read" shows how its compounds were understood. Declare a laboratory's own codes with --name.`;
    throw new InputError({ file, problem: `No result has a factor in the scheme ${flags.scheme}.`, remedy });
  }
  const summed = new Set(sums.map((sum) => sum.sample));
  const withoutSum = table.samples.filter(({ sample }) => !summed.has(sample));
  const notes: Note[] = [
    ...withoutSum.map(({ sample }): Note => {
      return { kind: "skipped", file, message: `"${sample}" has no result with a factor, and so no TEQ.` };
    }),
    ...unknownNamesNote(table, sums, file),
    ...table.notes,
  ];

  if (flags.out !== undefined) writeSums(sums, flags.out, path);
  if (flags.json) return printJson({ teq: sums, notes, sources: table.sources });
  print(tableText(teqTable(sums), { maxRows: Infinity }));
  if (notes.length > 0) print(`\n${tableText(loaderNotesTable(notes))}`);
}
