import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../input-error";
import { loadBatch } from "../loaders/batch/load-batch";
import { loadEvaluation } from "../presentation/export/json";
import { loadValidationStudy } from "../presentation/validation/saved-study";
import type { Evaluation } from "../quantification/evaluation";
import { evaluate } from "../standards/evaluate";
import { requireOptions } from "../statistics/arguments";
import { version } from "../version";
import { compareEvaluations } from "./compare-evaluations";
import { compareMethodFile, requirePath } from "./inputs";
import { orGap, reload } from "./recalculate";
import type { Log, Verification, VerifyOptions } from "./verification";
import { verifyStudy } from "./verify-study";
import { compareWrittenFiles, isAsWritten } from "./written-files";

const [EVALUATION, STUDY] = ["evaluation.json", "validation-study.json"];
const SOFTWARE = `Tracebook ${version}`;

function recordsIn(path: string): string[] {
  if (!statSync(requirePath(path)).isDirectory()) return [path];
  const found = [EVALUATION, STUDY].map((name) => join(path, name)).filter((file) => existsSync(file));
  if (found.length > 0) return found;
  const remedy = "Choose the folder that evaluate --out, writeResults or writeValidationReport wrote.";
  throw new InputError({ file: path, problem: `It holds neither ${EVALUATION} nor ${STUDY}.`, remedy });
}

function verifyEvaluation(file: string, saved: Evaluation, options: VerifyOptions, log: Log): void {
  const { provenance } = saved;
  const isEarlier = saved.savedAsVersion !== undefined || provenance.software !== SOFTWARE;
  const batch = reload(dirname(file), { ...provenance, name: provenance.batch }, options, log, loadBatch);
  const method = provenance.method?.content ?? saved.method;
  // That data are simulated is said in a file beside them, which may have stayed behind.
  const simulated = provenance.simulated || batch?.simulated;
  const now =
    batch &&
    orGap("It cannot be recalculated", log, () => evaluate({ ...batch, simulated }, method, provenance.options));
  if (now) compareEvaluations(saved, now, isEarlier, log);
  orGap("The files beside it cannot be compared", log, () => compareWrittenFiles(file, saved, isEarlier, log));
}

/** @returns whether its data are simulated */
function verifyRecord(file: string, options: VerifyOptions, log: Log): boolean {
  const study = /study/i.test(basename(file)) ? loadValidationStudy(file) : undefined;
  const evaluation = study ? undefined : loadEvaluation(file);
  const { provenance } = (study ?? evaluation)!;
  if (isAsWritten(file) === false)
    log.differences.push({
      kind: "file",
      subject: basename(file),
      message: "It was changed after Tracebook wrote it.",
    });
  const method = provenance.method;
  if (method) compareMethodFile(dirname(file), method, options.method, log);
  else if (options.method !== undefined) log.notes.push("The record names no method file, so none was compared.");
  if (evaluation) verifyEvaluation(file, evaluation, options, log);
  else
    verifyStudy(file, study!, study!.provenance.rows === undefined || provenance.software !== SOFTWARE, options, log);
  return provenance.simulated;
}

/**
 * Takes a saved evaluation or validation study, checks the hashes of its inputs, recalculates it, and says what differs,
 * in it or in the tables and reports beside it. It writes nothing there. It finds slips and edits, but is no signature:
 * inputs and results that were replaced together agree.
 * @param path the folder of results, or its JSON file
 * @example verify("results/2026-03-02", { inputs: "archive/2026-03-02" }).outcome // "verified"
 */
export function verify(path: string, options: VerifyOptions = {}): Verification {
  requireOptions(options, ["inputs", "method", "calibration", "read"], "verify");
  for (const given of [options.inputs, options.method, options.calibration])
    if (given !== undefined) requirePath(given);
  const log: Log = { differences: [], gaps: [], confirmed: [], notes: [] };
  const files = recordsIn(path);
  const simulated = files.map((file) => verifyRecord(file, options, log)).includes(true);
  const outcome = log.differences.length > 0 ? "differs" : log.gaps.length > 0 ? "incomplete" : "verified";
  return { file: files.join(", "), outcome, simulated, ...log };
}
