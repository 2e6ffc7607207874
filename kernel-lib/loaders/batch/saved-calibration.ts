/** A calibration kept for later batches. It holds the standards as they were measured, so every curve can be made again. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { groupBy } from "../../collections";
import { writeOutput } from "../../files/write-output";
import { InputError } from "../../input-error";
import type { Amount, Batch, Source } from "../../quantification/batch";
import { checkBatch } from "../../quantification/check-batch";
import type { EvaluateOptions } from "../../quantification/method";
import { curvesIn } from "../../quantification/saved-curves";
import { usualDetails } from "../../quantification/sequence/columns";
import { isRoutineCheck } from "../../quantification/sequence/sequence";
import { version } from "../../version";
import { onDisk } from "../grid/open-file";

const FORMAT = "tracebook-calibration";
const FORMAT_VERSION = 1;

/** The calibration injections of a batch, and the checks of the calibration as such: an independent stock, say. */
export function calibrationOf(batch: Batch, file?: string): Batch {
  checkBatch(batch);
  const injections = batch.injections.filter(
    ({ type, details = {} }) =>
      type === "calibration" || (type === "check" && !isRoutineCheck({ type, details: usualDetails(details) })),
  );
  if (!injections.some(({ type }) => type === "calibration")) {
    const remedy = 'Choose a batch with injections of the type "calibration".';
    throw new InputError({ file, problem: "It holds no calibration.", remedy });
  }
  const [names, solutions] = [
    new Set(injections.map((row) => row.injection)),
    new Set(injections.map((row) => row.solution)),
  ];
  return {
    name: batch.name,
    ...(batch.simulated && { simulated: true }),
    injections,
    amounts: batch.amounts.filter(({ solution }) => solutions.has(solution)),
    peaks: batch.peaks.filter(({ injection }) => names.has(injection)),
    decisions: batch.decisions?.filter(({ injection }) => names.has(injection)),
    ...(batch.curves && { curves: batch.curves }),
    sources: batch.sources,
  };
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text.replace(/^\uFEFF/, "")));
  } catch {
    return {};
  }
}

/**
 * Saves the calibration of a batch, with its exclusions, for later batches that hold only checks.
 * It replaces an earlier saved calibration, and no other file.
 * @param options as given to `evaluate`, whose models and weightings are saved too
 * @example saveCalibration(batch, "march.json"); loadBatch("april", { calibration: "march.json" })
 */
export function saveCalibration(batch: Batch, path: string, options: EvaluateOptions = {}): string {
  const file = typeof path === "string" ? basename(path) : "";
  if (!/\.json$/i.test(file)) {
    throw new InputError({
      file,
      problem: "A calibration is saved as JSON.",
      remedy: 'Name the file like "calibration.json".',
    });
  }
  const saved = {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    software: `Tracebook ${version}`,
    ...calibrationOf({ ...batch, curves: curvesIn(options) ?? batch.curves }),
  };
  return writeOutput(
    dirname(path),
    { [file]: () => [`${JSON.stringify(saved, null, 1)}\n`] },
    { name: "calibration" },
  )[0];
}

export function readSavedCalibration(path: string): Batch {
  const [file, bytes] = [basename(path), onDisk(path, () => readFileSync(path))];
  const saved = parsed(bytes.toString("utf8"));
  if (saved.format !== FORMAT) {
    throw new InputError({
      file,
      problem: "This is no saved calibration, or it is cut short.",
      remedy: "Save it again with --save-calibration.",
    });
  }
  if (saved.formatVersion !== FORMAT_VERSION) {
    throw new InputError({
      file,
      problem: `It has format version ${JSON.stringify(saved.formatVersion)}.`,
      remedy: "Update Tracebook.",
    });
  }
  const source: Source = {
    name: file,
    sha256: createHash("sha256").update(bytes).digest("hex"),
    format: "calibration",
  };
  return calibrationOf({ ...(saved as unknown as Batch), name: file, sources: [source] }, file);
}

/** A batch with an earlier calibration before it. Where a name is taken, the earlier one's says where it comes from. */
export function withCalibration(batch: Batch, earlier: Batch): Batch {
  const origin = earlier.name || "saved";
  const contentOf = (rows: Amount[] = []): string =>
    rows
      .map(({ compound, amount, unit }) => `${compound}|${amount}|${unit}`)
      .sort()
      .join();
  const [own, saved] = [batch, earlier].map(({ amounts }) => groupBy(amounts, ({ solution }) => solution));
  const solutionOf = (name: string): string =>
    own.has(name) && contentOf(own.get(name)) !== contentOf(saved.get(name)) ? `${name} (${origin})` : name;
  const taken = new Set(batch.injections.map(({ injection }) => injection));
  const renamed = <Row extends { injection: string }>(row: Row): Row =>
    taken.has(row.injection) ? { ...row, injection: `${row.injection} (${origin})` } : row;
  const injections = earlier.injections.map((row) => ({
    ...renamed(row),
    solution: solutionOf(row.solution),
    // Without a date or a name it would be taken for part of the batch's own calibration.
    ...(!row.date && { details: { calibration: origin, ...usualDetails(row.details ?? {}) } }),
  }));
  const amounts = earlier.amounts
    .map((row) => ({ ...row, solution: solutionOf(row.solution) }))
    .filter(({ solution }) => !own.has(solution));
  const decisions = [...(earlier.decisions ?? []).map(renamed), ...(batch.decisions ?? [])];
  return {
    ...batch,
    ...(earlier.simulated && { simulated: true }),
    ...(earlier.curves && { curves: earlier.curves }),
    injections: [...injections, ...batch.injections],
    amounts: [...amounts, ...batch.amounts],
    peaks: [...earlier.peaks.map(renamed), ...batch.peaks],
    ...(decisions.length > 0 && { decisions }),
    sources: [
      ...(batch.sources ?? []),
      ...(earlier.sources ?? []).map((source): Source => ({ ...source, table: "calibration" })),
    ],
  };
}
