import { cpSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { rename } from "../../kernel-lib/files/replace-file";
import type { ServedFolder } from "./served-folder";

/** Moves files or folders to a new folder in the trash, named after the local time, under the paths that they had. */
export function moveToTrash(folder: ServedFolder, files: readonly string[]): void {
  const now = new Date();
  const localTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const first = join(folder.locateTrash(), localTime.slice(0, 19).replace("T", " ").replaceAll(":", "."));
  let place = first;
  for (let number = 2; existsSync(place); number++) place = `${first} (${number})`;

  for (const file of files) {
    const trashed = join(place, relative(folder.root, file));
    mkdirSync(dirname(trashed), { recursive: true });
    try {
      rename(file, trashed);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
      cpSync(file, trashed, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
      rmSync(file, { recursive: true });
    }
  }
}
