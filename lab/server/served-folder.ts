import { lstatSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { isWithin } from "../notebook/find-notebooks";
import { Refusal } from "./refusal";

/** Drives, streams, devices, and endings that Windows drops. */
const SPECIAL_ON_WINDOWS = /[:*?"<>|]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** The folder that the lab shows. Every path from a request becomes a path on disk here, and nowhere else. */
export class ServedFolder {
  readonly root: string;

  constructor(folder: string) {
    this.root = realpathSync.native(folder);
  }

  /**
   * Where a path of the API lies on disk. The file need not exist yet.
   * Refuses hidden names, which include `..`, and links that lead outside.
   */
  locate(path: string): string {
    const names = path.split("/").filter(Boolean);
    const isForbidden = (name: string): boolean =>
      name.startsWith(".") || /[\\\0]/.test(name) || (process.platform === "win32" && SPECIAL_ON_WINDOWS.test(name));
    if (names.some(isForbidden)) throw new Refusal(403, `The lab cannot use the name "${path}".`);
    return this.confined(join(this.root, ...names));
  }

  /** Where Jupyter keeps the last checkpoint of a file. */
  locateCheckpoint(path: string): string {
    const file = this.locate(path);
    const name = basename(file).replace(/(\.[^.]*)?$/, "-checkpoint$1");
    return this.confined(join(dirname(file), ".ipynb_checkpoints", name));
  }

  /** Where deleted files go. Not `.trash`, which in a home folder on macOS is the system's own. */
  locateTrash(): string {
    return this.confined(join(this.root, ".tracebook-trash"));
  }

  /** Whether the lab may show a file on disk. */
  holds(file: string): boolean {
    try {
      return isWithin(this.root, file) && Boolean(this.locate(this.pathOf(file)));
    } catch {
      return false;
    }
  }

  /** The API's path of a file on disk. */
  pathOf(file: string): string {
    return relative(this.root, file).split(sep).join("/");
  }

  private confined(file: string): string {
    let existing = file;
    while (!lstatSync(existing, { throwIfNoEntry: false }) && existing !== this.root) existing = dirname(existing);
    // A link to nowhere has no real path, and throws: writing to it would make a file wherever it points.
    if (isWithin(this.root, realpathSync.native(existing))) return file;
    throw new Refusal(403, `"${this.pathOf(file)}" leads out of the lab's folder.`);
  }
}
