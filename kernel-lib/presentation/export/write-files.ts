import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../input-error";
import { wrongArgument } from "../arguments";

/** Each file's content, in pieces, by its name. The content is made only when its turn comes. */
export type Files = Record<string, () => Iterable<string | Uint8Array>>;

function writePieces(path: string, pieces: Iterable<string | Uint8Array>): void {
  const descriptor = openSync(path, "w");
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Writes files to a folder, which is made if need be. Earlier files are replaced only when all the new ones are
 * complete, so that a failure does not leave the report of one run beside the tables of another.
 * @returns the paths
 */
export function writeFiles(folder: string, files: Files): string[] {
  if (typeof folder !== "string" || folder === "") throw wrongArgument("a folder's path", folder, '"results"');
  const paths = Object.keys(files).map((name) => join(folder, name));
  const draftOf = (path: string): string => `${path}.${process.pid}.part`;
  try {
    mkdirSync(folder, { recursive: true });
    // Windows locks a file that is open in Excel.
    for (const path of paths.filter((path) => existsSync(path))) closeSync(openSync(path, "r+"));
    Object.values(files).forEach((content, index) => writePieces(draftOf(paths[index]), content()));
    for (const path of paths) renameSync(draftOf(path), path);
  } catch (error) {
    for (const draft of paths.map(draftOf).filter((path) => existsSync(path))) rmSync(draft);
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
