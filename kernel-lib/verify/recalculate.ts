/** Reads a record's inputs again, as they were read then. */
import { InputError } from "../input-error";
import type { BatchTables, LoadBatchOptions } from "../loaders/batch/load-batch";
import { listOf } from "../presentation/text/words";
import type { Source } from "../quantification/batch";
import { compareSources, locate, sourceAt, sourcesAt } from "./inputs";
import type { Log, VerifyOptions } from "./verification";

export interface Recorded {
  /** Of the batch or the study. */
  name: string;
  sources: readonly Source[];
  readOptions?: Record<string, unknown>;
}

/** Bad input at this stage is a finding, not an error of the caller's. */
export function orGap<Value>(what: string, log: Log, work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
    log.gaps.push(`${what}: ${error.message}`);
    return undefined;
  }
}

/** The inputs, if they can be found and read. Their hashes are compared on the way. */
export function reload<Data extends { sources?: Source[] }>(
  folder: string,
  { name, sources, readOptions = {} }: Recorded,
  options: VerifyOptions,
  log: Log,
  load: (source: string | BatchTables, options: LoadBatchOptions) => Data,
): Data | undefined {
  const own = sources.filter(({ table }) => table !== "calibration");
  if (own.length === 0) {
    log.gaps.push("The data were not read from files, so there are no inputs to check.");
    return undefined;
  }
  const place = options.inputs ?? locate(folder, "inputs", name, own);
  const notFound = (what: string, files: readonly Source[], flag: string): undefined =>
    void log.gaps.push(
      `${what} not found: ${listOf(
        files.map((file) => file.name),
        4,
      )}. Say where with ${flag}.`,
    );
  if (place === undefined) return notFound(`The inputs${name && ` of "${name}"`} were`, own, "--inputs");

  const { calibration: named, ...read } = readOptions;
  const earlier = sources
    .filter(({ table }) => table === "calibration")
    .map((source) => ({ ...source, table: undefined }));
  const isApart = earlier.length > 0 && (named !== undefined || options.calibration !== undefined);
  const located = isApart
    ? (options.calibration ??
      locate(folder, "calibration", String(named), earlier) ??
      locate(place, "calibration", String(named), earlier))
    : undefined;
  if (isApart && located === undefined) {
    compareSources(own, sourcesAt(place, own), log);
    return notFound("The earlier calibration was", earlier, "--calibration");
  }
  const calibration = located && (sourceAt(located, String(named), earlier) as string);
  const given = Object.entries({ ...options.read, calibration }).filter(([, value]) => value !== undefined);
  const data = orGap("The inputs cannot be read", log, () =>
    load(sourceAt(place, name, own), { ...read, ...Object.fromEntries(given) }),
  );
  if (data) compareSources(sources, data.sources ?? [], log);
  else compareSources(own, sourcesAt(place, own), log);
  log.notes.push(`The inputs were taken from ${place}.`);
  return data;
}
