import { constants, copyFileSync, existsSync, lstatSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, posix } from "node:path";
import { rename, replaceFile } from "../../kernel-lib/files/replace-file";
import { checkedNotebook, newNotebook, notebookText } from "../notebook/notebook";
import { describeEntry, LARGEST_FILE_BYTES, tooLarge } from "./read-contents";
import { Refusal, requiredText } from "./refusal";
import type { ServedFolder } from "./served-folder";
import { moveToTrash } from "./trash";

/** What a request says about the file to make or to save. */
export type Order = Partial<Record<"type" | "format" | "content" | "chunk" | "ext" | "copy_from", unknown>>;

const LAST_CHUNK = -1;

/** Changes to the served folder. Each method takes paths of the API and returns the file on disk. */
export class ContentWriter {
  /** Uploads wait here for their last chunk, so that no half of a file is ever on disk under its name. */
  private readonly uploads = new Map<string, Buffer[]>();

  constructor(private readonly folder: ServedFolder) {}

  /** Returns `undefined` while more chunks are to come. */
  save(path: string, order: Order): string | undefined {
    const file = this.folder.locate(path);
    if (order.type === "directory") {
      if (!existsSync(file)) mkdirSync(file);
      return file;
    }
    const existing = existsSync(file) ? describeEntry(this.folder, file) : undefined;
    if (existing?.type === "directory") throw new Refusal(400, `"${path}" is a folder.`);
    if (existing?.writable === false) throw new Refusal(403, `"${path}" is read-only. Save it under another name.`);

    const { chunk = null } = order;
    const earlier = chunk === null || chunk === 1 ? [] : this.uploads.get(file);
    this.uploads.delete(file);
    if (!earlier || (chunk !== null && chunk !== LAST_CHUNK && chunk !== earlier.length + 1)) {
      throw new Refusal(400, `A part of "${path}" went missing. Upload it again.`);
    }
    const parts = [...earlier, bytesOf(order, path)];
    if (parts.reduce((total, part) => total + part.length, 0) > LARGEST_FILE_BYTES) throw tooLarge();
    if (chunk !== null && chunk !== LAST_CHUNK) {
      this.uploads.set(file, parts);
      return undefined;
    }
    replaceFile(file, Buffer.concat(parts));
    return file;
  }

  /** Makes an untitled file or folder, or a copy, in a folder. */
  create(parent: string, order: Order): string {
    const unusedName = (stem: string, joint: string, extension: string): string => {
      for (let number = 0; ; number++) {
        const file = this.folder.locate(posix.join(parent, `${stem}${number > 0 ? joint + number : ""}${extension}`));
        if (!existsSync(file)) return file;
      }
    };
    if (order.copy_from !== undefined) {
      const source = this.folder.locate(requiredText(order.copy_from, "copy_from"));
      if (!statSync(source).isFile())
        throw new Refusal(400, "The lab copies files only. Copy a folder with your file manager.");
      const copy = unusedName(basename(source, extname(source)), "-Copy", extname(source));
      copyFileSync(source, copy, constants.COPYFILE_EXCL);
      return copy;
    }
    if (order.type === "directory") {
      const directory = unusedName("Untitled Folder", " ", "");
      mkdirSync(directory);
      return directory;
    }
    const extension = requiredText(order.ext ?? "", "ext").replace(/^\.?(?=.)/, ".");
    if (!/^[\w.-]*$/.test(extension)) throw new Refusal(400, `"${extension}" is not the ending of a file's name.`);
    const isNotebook = order.type === "notebook" || extension === ".ipynb";
    const file = isNotebook ? unusedName("Untitled", "", ".ipynb") : unusedName("untitled", "", extension);
    writeFileSync(file, isNotebook ? notebookText(newNotebook()) : "", { flag: "wx" });
    return file;
  }

  rename(oldPath: string, newPath: string): string {
    const [from, to] = [this.movable(oldPath), this.movable(newPath)];
    const inTheWay = lstatSync(to, { throwIfNoEntry: false });
    // Where names ignore case, a file is in its own way when only the case changes.
    const isItself = from.toLowerCase() === to.toLowerCase() && inTheWay?.ino === lstatSync(from).ino;
    if (inTheWay && !isItself) throw new Refusal(409, `"${newPath}" exists already.`);
    const [oldCheckpoint, newCheckpoint] = [oldPath, newPath].map((path) => this.folder.locateCheckpoint(path));
    unlessHeld(oldPath, () => rename(from, to));
    if (existsSync(oldCheckpoint)) {
      mkdirSync(dirname(newCheckpoint), { recursive: true });
      rename(oldCheckpoint, newCheckpoint);
    }
    return to;
  }

  remove(path: string): void {
    const [file, checkpoint] = [this.movable(path), this.folder.locateCheckpoint(path)];
    // Throws if there is nothing to delete.
    lstatSync(file);
    unlessHeld(path, () => moveToTrash(this.folder, [file, ...[checkpoint].filter(existsSync)]));
  }

  private movable(path: string): string {
    const file = this.folder.locate(path);
    if (file === this.folder.root) throw new Refusal(400, "The lab's own folder cannot be renamed or deleted.");
    return file;
  }
}

/** Windows moves no file that is open in a program, and no folder in which a kernel runs. */
function unlessHeld(path: string, move: () => void): void {
  try {
    move();
  } catch (error) {
    if (!["EBUSY", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    const remedy = "Close any notebook in it, and any other program that has it open, and try again.";
    throw new Refusal(423, `"${path}" is in use or protected. ${remedy}`);
  }
}

function bytesOf({ type, format, content }: Order, path: string): Buffer {
  if (type !== "notebook")
    return Buffer.from(requiredText(content, "content"), format === "base64" ? "base64" : "utf8");
  const notebook = checkedNotebook(content, path);
  for (const cell of notebook.cells) delete cell.metadata.trusted;
  return Buffer.from(notebookText(notebook));
}
