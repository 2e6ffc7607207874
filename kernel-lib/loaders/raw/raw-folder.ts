/** Finds the targets and each injection's raw file in a batch folder. */
import { basename, join } from "node:path";
import { InputError } from "../../input-error";
import type { Injection } from "../../quantification/batch";
import { quote, quoteList } from "../reading";
import { foreignFormat, namesIn, RAW_EXTENSION } from "./raw-files";

const TARGETS = /^targets\.(csv|tsv|txt|xlsx?)$/i;
const BATCH_TABLE = /^(injections|amounts|peaks|targets|decisions|truth|readme)\./i;

export const targetsIn = (folder: string): string[] => namesIn(folder).filter((name) => TARGETS.test(name));

/** For a folder without peaks or targets: what to say if it holds raw files. */
export function rawBatchProblem(folder: string): InputError | undefined {
  if (!rawFilesOf(folder).some((path) => /\.(cdf|mzml|ms|d)(\.gz)?$/i.test(path))) return undefined;
  return new InputError({
    file: folder,
    problem: "The folder has raw files, but no table of targets to look for.",
    remedy: 'Add targets.csv with the columns "compound" and "rt (min)", which "tracebook targets" can propose.',
  });
}

/** The raw files of a batch, beside its tables or in the folder `raw`. Those that are not read come too, to be named. */
export function rawFilesOf(folder: string): string[] {
  const subfolder = namesIn(folder).find((name) => name.toLowerCase() === "raw");
  const isRaw = (name: string): boolean => !name.startsWith(".") && (RAW_EXTENSION.test(name) || !!foreignFormat(name));
  const inside = subfolder ? namesIn(join(folder, subfolder)).map((name) => join(subfolder, name)) : [];
  return [...namesIn(folder).filter((name) => !BATCH_TABLE.test(name)), ...inside]
    .filter((name) => isRaw(basename(name)))
    .map((name) => join(folder, name));
}

/**
 * An injection's file is the one that its column `file` names, or else the one that has its name. `Water-1.D/DATA.MS`
 * chooses one file of an Agilent folder.
 */
export function fileOf({ injection, details }: Injection, files: string[], folder: string): string | InputError {
  const named = String(details?.file ?? injection).replace(/^raw[\\/]/i, "");
  const [, wanted, inner] = /^(.*?\.d)[\\/]([^\\/]*)$/i.exec(named) ?? [named, named];
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const fitting = (extension: RegExp): string[] =>
    files.filter(
      (path) => extension.test(path) && [basename(path), basename(path).replace(extension, "")].some(isWanted),
    );
  const [read, foreign] = [fitting(RAW_EXTENSION), fitting(/\.\w+$/)];
  // A folder that cannot be read may lie beside its export.
  const exported = read.filter((path) => !/\.d$/i.test(path) || namesIn(path).some((name) => /\.ms$/i.test(name)));
  const matches = [exported, read, foreign].find((paths) => paths.length > 0) ?? [];
  if (matches.length === 1 && !inner) return matches[0];
  if (matches.length === 1) {
    return join(matches[0], namesIn(matches[0]).find((name) => name.toLowerCase() === inner.toLowerCase()) ?? inner);
  }
  const listed = quoteList((matches.length > 0 ? matches : files).map((path) => basename(path))) || "none";
  return new InputError({
    file: basename(folder),
    place: `injection ${quote(injection)}`,
    problem: matches.length > 0 ? `Several raw files fit it: ${listed}.` : `It has no raw file (there are: ${listed}).`,
    remedy: 'Name the file after the injection, or give its name in a column "file" of the injections.',
  });
}
