import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { isFirstResults } from "../../files/first-release";
import { hashOfFile, Ledger } from "../../files/ledger";
import { discard } from "../../files/replace-file";
import { type Files, writeOutput } from "../../files/write-output";
import { wrongArgument } from "../arguments";

export type { Files };

const KIND = { name: "results", isOfFirstRelease: isFirstResults };

/**
 * Writes the files of a report to a folder, all or none. It replaces only what it wrote itself, and nobody has changed.
 * @returns the paths
 */
export function writeFiles(folder: string, files: Files): string[] {
  if (typeof folder !== "string" || folder === "") throw wrongArgument("a folder's path", folder, '"results"');
  return writeOutput(folder, files, KIND);
}

/** Removes the files of an earlier run that match `pattern` and are not among `paths`, unless someone has changed them. */
export function removeStale(folder: string, pattern: RegExp, paths: readonly string[]): void {
  const [ledger, current] = [new Ledger(folder), new Set(paths.map((path) => basename(path)))];
  for (const name of readdirSync(folder).filter((one) => pattern.test(one) && !current.has(one) && ledger.knows(one))) {
    const path = join(folder, name);
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
    if (isFile && ledger.has({ hash: hashOfFile(path), kind: KIND.name, name })) discard(path);
  }
}
