/** Reads a folder of saved evaluations, one at a time. */
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { hasFields } from "../../collections";
import { buildHistory } from "../../history/build-history";
import { type Digest, digestOf } from "../../history/control-values";
import type { History, HistoryFile, Period } from "../../history/history";
import type { Validation } from "../../history/validated";
import { InputError } from "../../input-error";
import type { Evaluation } from "../../quantification/evaluation";
import { isFromFile } from "../../standards/method-file/derive";
import { loadMethod, type MethodLike } from "../../standards/method-file/load-method";
import { requireNonNegative, requireOptions } from "../../statistics/arguments";
import type { ValidationStudy } from "../../validation/study";
import { wrongArgument } from "../arguments";
import { isEvaluation } from "../evaluation/selection";
import { loadEvaluation } from "../export/json";
import { loadValidationStudy } from "../validation/saved-study";

export interface HistoryOptions {
  /** The period that sets the limits of the charts: `{ from: "2026-01-01", to: "2026-05-31" }`. Default: no limits. */
  baseline?: Period;
  /** A study, the path of a saved one, or a method file. Default: the method file of the latest batch. */
  validated?: ValidationStudy | MethodLike;
  /** Of a study with several, the matrix to compare with blanks, and with spikes that name none. */
  matrix?: string;
  /** Only the evaluations of this method, named as the history names it. Default: all, each apart. */
  method?: string;
  /** The standard uncertainty of the additions, in percent. Default 0. */
  spikeUncertainty?: number;
}

const EXAMPLE = 'loadHistory("results", { baseline: { from: "2026-01-01", to: "2026-05-31" } })';

function checkedPeriod(period: Period): Period {
  requireOptions(period, ["from", "to"], "baseline");
  const { from, to } = period;
  for (const day of from === undefined ? [to] : [from, to]) {
    if (typeof day !== "string" || new Date(Date.parse(day) || 0).toISOString().slice(0, 10) !== day)
      throw wrongArgument("a day of the baseline", day, EXAMPLE);
  }
  if (from !== undefined && from > to)
    throw new InputError({ problem: `The baseline ends on ${to}, before it starts.`, remedy: "Swap the two days." });
  return { ...period };
}

function validationOf(given: ValidationStudy | MethodLike): Validation {
  if (hasFields(given, "summary", "analytes")) return given as ValidationStudy;
  if (typeof given === "string" && /\.json$/i.test(given) && !/"extends"\s*:/.test(startOf(given)))
    return loadValidationStudy(given);
  const method = loadMethod(given as MethodLike);
  if (isFromFile(method)) return method.whole;
  throw wrongArgument('a study or a method file as "validated"', given, 'validated: "validation-study.json"');
}

/** The first lines of a file; empty if it cannot be read. */
function startOf(path: string): string {
  try {
    const [descriptor, bytes] = [openSync(path, "r"), Buffer.alloc(200)];
    try {
      return bytes.toString("utf8", 0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return "";
  }
}

/** A study, a calibration or another program's JSON may lie beside the evaluations. What might be one is not "other". */
function isOtherJson(path: string): boolean {
  const start = startOf(path);
  const looksLikeOne = /"formatVersion"\s*:\s*\d+\s*,\s*("savedAsVersion"|"method")/.test(start);
  return /^\uFEFF?\s*(\[|\{\s*")/.test(start) && !looksLikeOne && !/evaluation/i.test(basename(path));
}

/** Hidden files and folders are passed over. A link is followed, but leads to no place twice. */
function* jsonFilesIn(
  path: string,
  visited: Set<string>,
  fail: (path: string, reason: string) => void,
): Generator<string> {
  try {
    const real = realpathSync(path);
    if (visited.has(real)) return;
    visited.add(real);
    const facts = statSync(path);
    if (facts.isFile() && /\.json$/i.test(path)) yield path;
    const names = facts.isDirectory() ? readdirSync(path).sort() : [];
    for (const name of names.filter((one) => !one.startsWith(".") && one !== "node_modules"))
      yield* jsonFilesIn(join(path, name), visited, fail);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    fail(path, code === "ENOENT" ? "There is no such file or folder." : `It cannot be read (${code}).`);
  }
}

/**
 * The history in a folder of saved evaluations and its subfolders: control charts of checks, blanks, recoveries and
 * response factors, and detection limits and uncertainty from routine data beside the validated ones.
 * @param source a folder, or a list of folders, files and evaluations
 * @example show(loadHistory("results", { baseline: { from: "2026-01-01", to: "2026-05-31" } }))
 */
export function loadHistory(
  source: string | readonly (string | Evaluation | readonly Evaluation[])[],
  options: HistoryOptions = {},
): History {
  requireOptions(options, ["baseline", "validated", "matrix", "method", "spikeUncertainty"], "loadHistory");
  const choices = {
    baseline: options.baseline === undefined ? null : checkedPeriod(options.baseline),
    validated: options.validated ? validationOf(options.validated) : undefined,
    matrix: options.matrix ? String(options.matrix) : undefined,
    method: options.method || undefined,
    spikeUncertainty: requireNonNegative(options.spikeUncertainty ?? 0, "spikeUncertainty"),
  };
  const sources: unknown[] = [source].flat(2);
  const read: { digest: Digest; version: number; time: number }[] = [];
  const unread: HistoryFile[] = [];
  const visited = new Set<string>();
  for (const [index, one] of sources.entries()) {
    if (isEvaluation(one)) {
      const digest = digestOf(one, `evaluation ${index + 1}${one.provenance.batch && ` (${one.provenance.batch})`}`);
      read.push({ digest, version: Infinity, time: index });
      continue;
    }
    if (typeof one !== "string" || one === "") throw wrongArgument("a folder or an evaluation", one, EXAMPLE);
    const nameOf = (path: string): string =>
      ((sources.length === 1 && relative(one, path)) || path).split(sep).join("/");
    const fail = (path: string, problem: string): void => {
      if (path === one)
        throw new InputError({ file: one, problem, remedy: "Name the folder that holds your results." });
      unread.push({ file: nameOf(path), use: "unreadable", reason: problem });
    };
    for (const path of jsonFilesIn(one, visited, fail)) {
      try {
        const evaluation = loadEvaluation(path);
        const version = evaluation.savedAsVersion ?? evaluation.formatVersion;
        read.push({ digest: digestOf(evaluation, nameOf(path)), version, time: statSync(path).mtimeMs });
      } catch (error) {
        const { place, problem = "Its content is damaged." } = error as InputError;
        const reason = [place, problem].filter(Boolean).join(": ");
        const outcome = isOtherJson(path)
          ? { use: "other", reason: "It is no evaluation." }
          : { use: "unreadable", reason };
        unread.push({ file: nameOf(path), ...outcome } as HistoryFile);
      }
    }
  }
  if (read.length === 0 && unread.every(({ use }) => use === "other")) {
    const remedy = "Name a folder in or under which results were written, each batch's with its evaluation.json.";
    throw new InputError({ file: sources.join(", "), problem: "There is no saved evaluation.", remedy });
  }
  const newestFirst = read.reverse().sort((a, b) => b.version - a.version || b.time - a.time);
  return buildHistory(
    newestFirst.map(({ digest }) => digest),
    unread,
    choices,
  );
}
