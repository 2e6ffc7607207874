import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { type Command, InvalidArgumentError, Option } from "commander";
import { loadBatch } from "../../kernel-lib/loaders/batch/load-batch";
import { saveCalibration } from "../../kernel-lib/loaders/batch/saved-calibration";
import { evaluationText } from "../../kernel-lib/presentation/evaluation/overview";
import { jsonPieces } from "../../kernel-lib/presentation/export/json";
import { writeResults } from "../../kernel-lib/presentation/export/write-results";
import type { Evaluation, Range } from "../../kernel-lib/quantification/evaluation";
import type { EvaluateOptions, Method, SettingValue } from "../../kernel-lib/quantification/method";
import { evaluate } from "../../kernel-lib/standards/evaluate";
import { loadMethod } from "../../kernel-lib/standards/method-file/load-method";
import { METHOD_IDS } from "../../kernel-lib/standards/methods";
import { noteWhereabouts } from "../../kernel-lib/verify/whereabouts";
import { EXIT, print, showProgress } from "../output";
import { type ReadFlags, readOptionsOf, withReadOptions } from "./read-options";
import { writeForCustomers } from "./test-reports";

const MANY_PEAKS = 50_000;
const FOR_MANY_PEAKS = [
  // Left to itself, Node lets the heap grow to four times what is in use.
  "--heap-growing-percent=20",
  // It would take the writing's short-lived objects for lasting ones, since the same code made those of the evaluation.
  "--no-allocation-site-pretenuring",
  // The time is spread over hundreds of functions, and compiling each with all that it calls costs more than it saves.
  "--max-inlined-bytecode-size-cumulative=200",
];

interface Flags extends ReadFlags {
  method: string;
  out?: string;
  testReports?: "order" | "sample";
  json?: boolean;
  set?: Record<string, string>;
  limit?: Record<string, Range>;
  reference?: Record<string, string>;
  calibration?: string;
  saveCalibration?: string;
}

/** Collects a repeated `name=value` option. */
function pairs<Value>(example: string, read: (text: string) => Value | undefined) {
  return (text: string, earlier: Record<string, Value> = {}): Record<string, Value> => {
    const [, name, given] = /^([^=]+)=(.+)$/.exec(text) ?? [];
    const value = name ? read(given.trim()) : undefined;
    if (value === undefined) throw new InvalidArgumentError(`Write it like ${example}.`);
    return { ...earlier, [name.trim()]: value };
  };
}

function readRange(text: string): Range | undefined {
  const [, min, max] = /^(-?\d+(?:\.\d+)?)?\.\.(-?\d+(?:\.\d+)?)?$/.exec(text) ?? [];
  return min || max ? { ...(min && { min: Number(min) }), ...(max && { max: Number(max) }) } : undefined;
}

export function define(command: Command): void {
  command
    .argument("<batch>", "a folder of three tables, a workbook, or a TargetLynx XML export")
    .requiredOption("--method <id or file>", `${METHOD_IDS.join(", ")}, or a method file`)
    .option("--out <folder>", "write the test report, a workbook, CSV files and JSON there")
    .addOption(
      new Option("--test-reports [per]", "with --out, write the customers' reports even if the batch names none")
        .choices(["order", "sample"])
        .preset("order"),
    )
    .option("--json", "print the evaluation as JSON")
    .option(
      "--set <setting=value>",
      "change a setting of the method; for one compound, Simazine:model=quadratic",
      pairs("scheme=who-2022", String),
    )
    .option(
      "--limit <rule=min..max>",
      "use a limit of your own; either end may be left out",
      pairs("rule=50..130", readRange),
    )
    .option(
      "--reference <compound=standard>",
      "measure against another standard, or an external one",
      pairs("OCDF=13C12-OCDD", String),
    )
    .option("--calibration <file>", "use a saved calibration, or that of an earlier batch")
    .option("--save-calibration <file>", "save the batch's calibration as JSON, for later batches");
  withReadOptions(command).action(run);
}

/** Each value as the type of its setting. What does not fit stays text, for `evaluate` to refuse. */
function typedSettings(given: Record<string, string>, method: Method): Pick<EvaluateOptions, "settings" | "compounds"> {
  const typed = (name: string, text: string): SettingValue => {
    const usual = method.settings[name]?.default;
    if (typeof usual === "number" && Number.isFinite(Number(text))) return Number(text);
    if (typeof usual === "boolean" && /^(true|yes|false|no)$/i.test(text)) return /^[ty]/i.test(text);
    return text;
  };
  const settings: Record<string, SettingValue> = {};
  const compounds: Record<string, Record<string, SettingValue>> = {};
  for (const [key, text] of Object.entries(given)) {
    const [, compound, name] = /^(?:(.+):)?(.*)$/s.exec(key)!;
    const own = compound ? (compounds[compound] = { ...compounds[compound] }) : settings;
    own[name] = typed(name, text);
  }
  return {
    ...(Object.keys(settings).length > 0 && { settings }),
    ...(Object.keys(compounds).length > 0 && { compounds }),
  };
}

/** The options that choose the curves. A method file's are not among those given, so they are read from the curves. */
function curvesOf({ provenance, calibrations, results }: Evaluation): EvaluateOptions {
  if (!provenance.method) return provenance.options;
  const analytes = new Set(results.map(({ analyte }) => analyte));
  const used = calibrations.filter(({ compound }) => analytes.has(compound));
  return {
    compounds: Object.fromEntries(used.map(({ compound, model, weighting }) => [compound, { model, weighting }])),
  };
}

/** The batch is not kept, which leaves its memory to the writing. */
function evaluateBatch(path: string, flags: Flags): Evaluation {
  const method = loadMethod(flags.method);
  showProgress("Reading the batch ...");
  const batch = loadBatch(path, { ...readOptionsOf(flags), calibration: flags.calibration });
  if (batch.peaks.length > MANY_PEAKS) FOR_MANY_PEAKS.forEach((flag) => setFlagsFromString(flag));
  showProgress(`Evaluating ${batch.injections.length} injections ...`);
  const evaluation = evaluate(batch, method, {
    ...(flags.limit && { limits: flags.limit }),
    ...(flags.reference && { references: flags.reference }),
    ...(flags.set && typedSettings(flags.set, method)),
  });
  showProgress("Writing the results ...");
  if (flags.saveCalibration) saveCalibration(batch, flags.saveCalibration, curvesOf(evaluation));
  return evaluation;
}

async function run(path: string, flags: Flags, command: Command): Promise<void> {
  if (flags.testReports && flags.out === undefined) command.error("error: --test-reports needs --out <folder>.");
  const evaluation = evaluateBatch(path, flags);
  const [report] = flags.out === undefined ? [] : writeResults(evaluation, flags.out);
  if (flags.out !== undefined)
    noteWhereabouts(flags.out, { inputs: path, method: flags.method, calibration: flags.calibration });
  const forCustomers = flags.out === undefined ? [] : writeForCustomers(evaluation, flags.out, flags.testReports);
  showProgress("");
  if (evaluation.verdict === "fail") process.exitCode = EXIT.failed;

  if (flags.json) {
    for (const line of forCustomers.filter((one) => one.startsWith("▲"))) process.stderr.write(`${line}\n`);
    for (const piece of jsonPieces(evaluation)) {
      if (!process.stdout.write(piece)) await once(process.stdout, "drain");
    }
    return;
  }
  print(evaluationText(evaluation));
  print(report ? `\nThe test report is ${report}.` : "\nAdd --out <folder> for the test report and all the figures.");
  forCustomers.forEach(print);
}
