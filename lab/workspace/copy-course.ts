import { copyFileSync, existsSync, lstatSync, mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { hashOfFile, Ledger } from "../../kernel-lib/files/ledger";
import { discard, draftOf, rename } from "../../kernel-lib/files/replace-file";
import { InputError } from "../../kernel-lib/input-error";
import type { CourseFile } from "./course-files";
import FIRST_RELEASE from "./first-release.json";

/** What became of each file, by its name. */
export interface CourseCopy {
  added: string[];
  updated: string[];
  /** Already there, and left alone. */
  kept: string[];
  /** Those of the kept that the user has changed, and of which there is another version by now. */
  outdated: string[];
  /** The user's own work in the source, copied for the first time. */
  carried: string[];
}

/** Release 0.1.0 kept no ledger, so the start of the hash of each of its files is stored. */
const isOfFirstRelease = (name: string, hash: string): boolean =>
  (FIRST_RELEASE as Record<string, string>)[name] === hash.slice(0, 16);

/**
 * Brings a folder's copy of the course up to date. A file is replaced only if it is still exactly as it was shipped.
 * The user's own files in the source are copied once, and from then on count as edited.
 */
export function copyCourse(files: readonly CourseFile[], source: string, target: string): CourseCopy {
  const outcome: CourseCopy = { added: [], updated: [], kept: [], outdated: [], carried: [] };
  for (const { name } of files) requireFolder(dirname(join(target, name)));
  mkdirSync(target, { recursive: true });
  const ledger = new Ledger(target);
  const wasShipped = (name: string, hash: string): boolean =>
    ledger.has({ name, hash, kind: "course" }) || isOfFirstRelease(name, hash);

  for (const { name, origin } of files) {
    const [from, to] = [join(source, name), join(target, name)];
    const entry = { name, hash: hashOfFile(from), kind: origin === "shipped" ? "course" : "carried" };
    const isThere = lstatSync(to, { throwIfNoEntry: false }) !== undefined;
    const present = existsSync(to) && statSync(to).isFile() ? hashOfFile(to) : "";
    // Work that was brought here, and then moved, deleted or changed, is not brought again.
    if (origin === "user" && ledger.has(entry)) continue;
    if (present === entry.hash) {
      ledger.add([entry]);
      outcome.kept.push(name);
    } else if (isThere && !wasShipped(name, present)) {
      outcome.kept.push(name);
      if (!ledger.has(entry) && !isOfFirstRelease(name, entry.hash)) outcome.outdated.push(name);
    } else {
      copyWhole(from, to);
      ledger.add([entry]);
      outcome[origin === "user" ? "carried" : isThere ? "updated" : "added"].push(name);
    }
  }
  return outcome;
}

function requireFolder(path: string): void {
  if (!existsSync(path)) return path === dirname(path) ? undefined : requireFolder(dirname(path));
  if (statSync(path).isDirectory()) return;
  const remedy = "Nothing was copied. Rename it, or choose another folder.";
  throw new InputError({ file: path, problem: "This is a file, where the course has a folder.", remedy });
}

function copyWhole(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  try {
    copyFileSync(from, draftOf(to));
    rename(draftOf(to), to);
  } catch (error) {
    discard(draftOf(to));
    throw error;
  }
}

/** What the user should know of a copy, beyond how many files it has. */
export function copyNotices({ updated, outdated, carried }: CourseCopy, source: string): string[] {
  const list = (names: string[]): string =>
    names.slice(0, 10).join(", ") + (names.length > 10 ? ` and ${names.length - 10} more` : "");
  return [
    carried.length > 0 && `Your earlier work was copied here from ${source}; go on with the copy: ${list(carried)}.`,
    updated.length > 0 && `Updated, since you had not changed them: ${list(updated)}.`,
    outdated.length > 0 &&
      `Kept as they are, though there is another version: ${list(outdated)}. To get it, rename yours and repeat the command.`,
  ].filter((notice) => notice !== false);
}
