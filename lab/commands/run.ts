import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { replaceFile } from "../../kernel-lib/files/replace-file";
import { requireReplaceable, writeOutput } from "../../kernel-lib/files/write-output";
import { InputError } from "../../kernel-lib/input-error";
import { execute } from "../notebook/execute";
import { findNotebooks } from "../notebook/find-notebooks";
import { notebookText } from "../notebook/notebook";
import { type PlannedRun, planRuns } from "../notebook/plan";
import { pageOf, RUN_OUTPUT } from "../notebook/run-output";
import { storedOutputFaults, withoutMachinePaths } from "../notebook/stored-outputs";
import { EXIT, print, printJson, showProgress } from "../output";
import { notebookPage } from "../page/page";

interface Flags {
  out?: string;
  parameter?: string[];
  timeout: number;
  inPlace?: boolean;
  check?: boolean;
  json?: boolean;
}

interface Outcome {
  notebook: string;
  status: "pass" | "fail";
  problems: string[];
  page?: string;
}

const DEFAULT_FOLDER = "pages";
const MOST_KERNELS = 4;
/** Node's timers overflow at about 24 days. */
const LONGEST_SECONDS = 2_000_000;

export function define(command: Command): void {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  command
    .argument("<notebook or folder...>")
    .option("--out <folder>", `where to write the .ipynb and .html files (default: "${DEFAULT_FOLDER}")`)
    .option("-p, --parameter <name=value>", 'a value for the cell tagged "parameters"; may be repeated', collect)
    .option("--timeout <seconds>", "the time limit of each cell", seconds, 120)
    .addOption(new Option("--in-place", "store the outputs in the notebooks themselves").conflicts("parameter"))
    .addOption(new Option("--check", "fail if stored outputs are stale").conflicts(["parameter", "inPlace"]))
    .option("--json", "print the outcome as JSON")
    .action(runAll);
}

function seconds(text: string): number {
  if (Number(text) > 0) return Math.min(Number(text), LONGEST_SECONDS);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}

async function runAll(paths: string[], given: Flags): Promise<void> {
  const flags = { ...given, out: given.out ?? (given.inPlace || given.check ? undefined : DEFAULT_FOLDER) };
  const runs = planRuns(findNotebooks(paths, flags.out ?? DEFAULT_FOLDER), flags.parameter ?? []);
  if (flags.out !== undefined) prepareFolder(flags.out, runs);

  const outcomes: Outcome[] = [];
  const waiting = runs.entries();
  const work = async (): Promise<void> => {
    for (const [index, run] of waiting) {
      outcomes[index] = await runOne(run, flags);
      showProgress("");
      report(outcomes[index], flags);
    }
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_KERNELS) }, work));

  const failedCount = outcomes.filter(({ status }) => status === "fail").length;
  if (flags.json) printJson({ notebooks: outcomes });
  else if (runs.length > 1) print(`${runs.length - failedCount} of ${runs.length} notebooks passed.`);
  if (failedCount > 0) process.exitCode = EXIT.failed;
}

function prepareFolder(folder: string, runs: PlannedRun[]): void {
  const originals = new Set(runs.map(({ file }) => realpathSync.native(file)));
  const copies = runs.map(({ name }) => join(folder, name));
  const overwritten = copies.find((copy) => existsSync(copy) && originals.has(realpathSync.native(copy)));
  if (overwritten) {
    const remedy = "Choose another folder with --out, or ask for that with --in-place.";
    throw new InputError({ file: overwritten, problem: "The result would overwrite the notebook itself.", remedy });
  }
  requireReplaceable(
    copies.flatMap((copy) => [copy, pageOf(copy)]),
    RUN_OUTPUT,
  );
  for (const copy of copies) mkdirSync(dirname(copy), { recursive: true });
}

async function runOne(run: PlannedRun, flags: Flags): Promise<Outcome> {
  const folder = resolve(dirname(run.file));
  const { notebook: executed, failure } = await execute(run.notebook, {
    folder,
    timeLimitSeconds: flags.timeout,
    substitutes: run.substitutes,
    onCell: (cell) => showProgress(`${run.file}: cell ${cell} of ${run.notebook.cells.length}`),
  });
  const notebook = withoutMachinePaths(executed, run.typedPaths);
  const problems = failure ? [`cell ${failure.cell} (${failure.firstLine}):\n${failure.cause}`] : [];
  if (flags.check && !failure) problems.push(...storedOutputFaults(run.notebook, notebook));
  if (flags.inPlace && !failure) replaceFile(run.file, notebookText(notebook));

  const outcome: Outcome = { notebook: run.file, status: problems.length > 0 ? "fail" : "pass", problems };
  if (flags.out === undefined) return outcome;
  const page = join(flags.out, pageOf(run.name));
  const files = {
    [run.name]: () => [notebookText(notebook)],
    [pageOf(run.name)]: () => [notebookPage(notebook, { file: run.file, pageFolder: dirname(page) })],
  };
  writeOutput(flags.out, files, RUN_OUTPUT);
  return { ...outcome, page };
}

function report({ notebook, status, problems, page }: Outcome, { json, check }: Flags): void {
  for (const problem of problems) console.error(`${notebook}, ${problem.replaceAll("\n", "\n    ")}`);
  if (check && problems.length > 0) console.error(`To refresh it: tracebook run --in-place "${notebook}"`);
  if (!json) print(`${status === "pass" ? "ok    " : "FAILED"}  ${notebook}${page ? ` -> ${page}` : ""}`);
}
