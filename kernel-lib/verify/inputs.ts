/** Finds the files that a record was made from, and holds them against their recorded hashes. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { distinct, groupBy } from "../collections";
import { hashOfFile } from "../files/ledger";
import { InputError } from "../input-error";
import type { BatchTables } from "../loaders/batch/load-batch";
import { count } from "../presentation/text/numbers";
import type { Source } from "../quantification/batch";
import type { Evaluation } from "../quantification/evaluation";
import { readMethodFile } from "../standards/method-file/read-file";
import { bothTexts, changesBetween, pathText } from "./differences";
import type { Log } from "./verification";
import { placesOf } from "./whereabouts";

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;
const short = (hash: string): string => `${hash.slice(0, 12)}…`;

/** A file stands for a source if it is the only one, whatever it is called now. */
function fileOf(place: string, { name }: Source): string | undefined {
  return isFolder(place) ? [join(place, name), join(place, "peaks", name)].find(isFile) : place;
}

function intactIn(place: string, sources: readonly Source[]): Source[] {
  return sources.filter((source) => {
    const file = fileOf(place, source);
    return file !== undefined && hashOfFile(file) === source.sha256;
  });
}

export function requirePath(given: string): string {
  if (typeof given === "string" && existsSync(given)) return given;
  throw new InputError({ file: String(given), problem: "There is no such file or folder.", remedy: "Check the path." });
}

/**
 * The first place that holds any of the sources unchanged: a copy that is intact elsewhere must not hide an edit here.
 * Failing that, one of the right name. A folder that is only near may hold another batch with the same file names.
 */
export function locate(
  folder: string,
  input: "inputs" | "calibration",
  name: string,
  sources: readonly Source[],
): string | undefined {
  const named = placesOf(folder, input, [name, ...(sources.length === 1 ? [sources[0].name] : [])].filter(Boolean));
  const holding = named.filter((place) => sources.some((source) => fileOf(place, source)));
  const isIt = (place: string): boolean => intactIn(place, sources).length > 0;
  return (
    holding.find((place) => sources.length === 1 || isIt(place)) ??
    placesOf(folder, input, ["."]).find(isIt) ??
    holding[0]
  );
}

/** What to give the loader: a single file, a folder, or the tables one by one, as they were given then. */
export function sourceAt(place: string, name: string, sources: readonly Source[]): string | BatchTables {
  const isOneFile = sources.length === 1 && !sources[0].table;
  if (isOneFile) return fileOf(place, sources[0]) ?? join(place, sources[0].name);
  const folder = isFolder(place) ? place : dirname(place);
  if (name !== "") return folder;
  return Object.fromEntries(sources.map(({ table, name: file }) => [table, join(folder, file)]));
}

/** The sources as they are now, as far as they can be found by name: for when they cannot be loaded. */
export function sourcesAt(place: string, sources: readonly Source[]): Source[] {
  return sources.flatMap((source) => {
    const file = fileOf(place, source);
    if (file) return { ...source, sha256: hashOfFile(file) };
    // A raw file may stand anywhere under the folder.
    return source.table || sources.length === 1 ? [] : source;
  });
}

/** A file that was only renamed is the same input. */
export function compareSources(saved: readonly Source[], now: readonly Source[], log: Log): void {
  const keyOf = ({ name, table }: Source): string => (table === "calibration" ? `${name} (earlier calibration)` : name);
  const [then, today] = [saved, now].map((sources) => new Set(sources.map(({ sha256 }) => sha256)));
  const [gone, fresh] = [
    saved.filter(({ sha256 }) => !today.has(sha256)),
    now.filter(({ sha256 }) => !then.has(sha256)),
  ];
  const differ = (subject: string, message: string): number =>
    log.differences.push({ kind: "input", subject, message });
  const isRenamed = saved.length === 1 && now.length === 1;
  for (const [name, [source]] of groupBy(gone, keyOf)) {
    const other = isRenamed ? now[0] : now.find((one) => keyOf(one) === name);
    differ(
      name,
      other
        ? `The file was changed: its SHA-256 was ${short(source.sha256)} and is ${short(other.sha256)}.`
        : "The file is missing.",
    );
  }
  for (const name of distinct(isRenamed ? [] : fresh.map(keyOf))) {
    if (!saved.some((source) => keyOf(source) === name)) differ(name, "The file is read now, and was no input then.");
  }
  if (gone.length < saved.length)
    log.confirmed.push(`The recorded hash of ${count(saved.length - gone.length, "input file")}.`);
}

type RecordedMethod = NonNullable<Evaluation["provenance"]["method"]>;

/** The record holds a copy of the method, so the file is not needed to recalculate. Where it is found, it vouches for the copy. */
export function compareMethodFile(
  folder: string,
  { file, sha256, content }: RecordedMethod,
  given: string | undefined,
  log: Log,
): void {
  if (file === undefined && given === undefined) return;
  const name = basename((given ?? file!).replaceAll("\\", "/"));
  const place = (given === undefined ? placesOf(folder, "method", [file!, name]) : [given]).find(isFile);
  if (place === undefined) {
    log.notes.push(`The method file ${name} was not found (--method), so only the record's copy of it was used.`);
    return;
  }
  const hash = hashOfFile(place);
  const [change] = changesBetween(content, contentOf(place) ?? content);
  const [recorded, found] = change ? bothTexts(change) : [];
  const messages = [
    hash !== sha256 && `The method file was changed: its SHA-256 was ${short(sha256)} and is ${short(hash)}.`,
    change && `${pathText(change.path)}: ${recorded} in the record, ${found} in the file.`,
  ].filter(Boolean);
  if (messages.length > 0) log.differences.push({ kind: "method", subject: name, message: messages.join(" ") });
  else log.confirmed.push(`The recorded hash and content of the method file ${name}.`);
}

/** A file that cannot be read any more is told by its hash. */
function contentOf(path: string): unknown {
  try {
    return readMethodFile(path).content;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
