/** Every file of results goes to disk through here, so that none of the user's is lost. */
import { createHash } from "node:crypto";
import { closeSync, existsSync, lstatSync, mkdirSync, openSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { groupBy } from "../collections";
import { InputError } from "../input-error";
import { hashOfFile, Ledger } from "./ledger";
import { discard, draftOf, patiently, rename } from "./replace-file";

/** Each file's content, in pieces, by its path from the folder. The content is made only when its turn comes. */
export type Files = Record<string, () => Iterable<string | Uint8Array>>;

/** A kind of output. It replaces earlier output of the same kind, as long as nobody has changed that. */
export interface OutputKind {
  /** Stored in ledgers, so it never changes. */
  name: string;
  /** Recognises what release 0.1.0 wrote as this kind. */
  isOfFirstRelease?: (path: string) => boolean;
  /**
   * For a function that promises to replace the file it is given: any other file is renamed instead of refused, and put
   * in this folder, which is given from the file's own.
   */
  keepsOthersIn?: string;
}

const isThere = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** The paths at which there is something other than unchanged output of this kind. */
function foreignAmong(paths: readonly string[], kind: OutputKind): string[] {
  return [...groupBy(paths.filter(isThere), dirname)].flatMap(([folder, inFolder]) => {
    const ledger = new Ledger(folder);
    return inFolder.filter((path) => {
      const [facts, name] = [statSync(path, { throwIfNoEntry: false }), basename(path)];
      if (!facts?.isFile()) return true;
      if (facts.size === 0) return false;
      if (ledger.knows(name)) return !ledger.has({ hash: hashOfFile(path), kind: kind.name, name });
      return !kind.isOfFirstRelease?.(path);
    });
  });
}

function refusal([file, ...more]: readonly string[]): InputError {
  const others = more.length > 0 ? ` The same goes for ${more.map((path) => basename(path)).join(", ")}.` : "";
  return new InputError({
    file,
    problem: `The output would replace this, which is not earlier output of the same kind, or was changed since.${others}`,
    remedy: "Nothing was written. Choose another place for the output, or move what is in the way.",
  });
}

/** Throws if {@link writeOutput} would refuse any of these paths. For asking before long work. */
export function requireReplaceable(paths: readonly string[], kind: OutputKind): void {
  const foreign = foreignAmong(paths, kind);
  if (foreign.length > 0) throw refusal(foreign);
}

/** @returns the hash of what was written */
function writePieces(path: string, pieces: Iterable<string | Uint8Array>): string {
  const [descriptor, hash] = [openSync(path, "w"), createHash("sha256")];
  try {
    for (const piece of pieces) {
      const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
      writeFileSync(descriptor, bytes);
      hash.update(bytes);
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex");
}

function keptName(path: string, place: string): string {
  const { dir, name, ext } = parse(path);
  mkdirSync(join(dir, place), { recursive: true });
  for (let number = 1; ; number++) {
    const kept = join(dir, place, `${name} (kept${number > 1 ? ` ${number}` : ""})${ext}`);
    if (!isThere(kept)) return kept;
  }
}

/** Puts all the drafts in place, or none. */
function swapIn(paths: readonly string[], foreign: readonly string[], place = "."): void {
  const outgoing = (path: string): string => `${path}.${process.pid}.old`;
  const moves = [
    ...paths.filter(isThere).map((path) => [path, foreign.includes(path) ? keptName(path, place) : outgoing(path)]),
    ...paths.map((path) => [draftOf(path), path]),
  ];
  for (const [index, [from, to]] of moves.entries()) {
    try {
      rename(from, to);
    } catch (error) {
      for (const [origin, place] of moves.slice(0, index).reverse()) rename(place, origin);
      throw Object.assign(error as Error, { path: paths.includes(to) ? to : from });
    }
  }
  for (const path of paths) discard(outgoing(path));
}

/**
 * Writes files to a folder, which is made if need be. Either all are written or none is, so that a refusal or a
 * failure does not leave the report of one run beside the tables of another.
 * @returns the paths
 */
export function writeOutput(folder: string, files: Files, kind: OutputKind): string[] {
  const paths = Object.keys(files).map((name) => join(folder, name));
  try {
    const foreign = foreignAmong(paths, kind);
    const refused = foreign.filter((path) => !kind.keepsOthersIn || lstatSync(path).isDirectory());
    if (refused.length > 0) throw refusal(refused);
    // Windows locks a file that is open in Excel.
    for (const path of paths.filter(existsSync)) closeSync(patiently(() => openSync(path, "r+")));
    const written = Object.values(files).map((content, index) => {
      const path = paths[index];
      mkdirSync(dirname(path), { recursive: true });
      return { path, name: basename(path), kind: kind.name, hash: writePieces(draftOf(path), content()) };
    });
    for (const [place, entries] of groupBy(written, ({ path }) => dirname(path))) {
      const ledger = new Ledger(place);
      // Output of the first release is entered too, so that it is still known if the swap has to be undone.
      const unlisted = entries.filter(
        ({ path, name }) => !ledger.knows(name) && isThere(path) && !foreign.includes(path),
      );
      ledger.add([...unlisted.map((entry) => ({ ...entry, hash: hashOfFile(entry.path) })), ...entries]);
    }
    swapIn(paths, foreign, kind.keepsOthersIn);
  } catch (error) {
    for (const path of paths) discard(draftOf(path));
    const { code, syscall, path = folder } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new InputError({
      file: path,
      problem: `The results cannot be written here (${code}).`,
      remedy: "Close the file if it is open in another program, or choose a folder that you can write to.",
    });
  }
  return paths;
}
