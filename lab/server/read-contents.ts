import { isUtf8 } from "node:buffer";
import { accessSync, constants, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { joined, type Notebook, parseNotebook } from "../notebook/notebook";
import { Refusal } from "./refusal";
import type { ServedFolder } from "./served-folder";

/** The largest file that the lab opens, saves or takes as an upload. */
export const LARGEST_FILE_BYTES = 100 * 2 ** 20;

/** A file or a folder, as Jupyter's contents API describes it. */
export interface Entry {
  name: string;
  path: string;
  type: string;
  created: string;
  last_modified: string;
  size: number | null;
  writable: boolean;
  mimetype: string | null;
  format: string | null;
  content: unknown;
}

export function tooLarge(): Refusal {
  const limit = `${LARGEST_FILE_BYTES / 2 ** 20} MB`;
  return new Refusal(
    413,
    `The lab handles files of up to ${limit}. Copy a larger one with your file manager; a cell can then read it.`,
  );
}

/** Describes a file or a folder, without its content. */
export function describeEntry(folder: ServedFolder, file: string): Entry {
  const facts = statSync(file);
  if (!facts.isFile() && !facts.isDirectory()) throw new Refusal(400, "This is neither a file nor a folder.");
  const path = folder.pathOf(file);
  return {
    name: posix.basename(path),
    path,
    type: facts.isDirectory() ? "directory" : path.endsWith(".ipynb") ? "notebook" : "file",
    created: facts.birthtime.toISOString(),
    last_modified: facts.mtime.toISOString(),
    size: facts.isDirectory() ? null : facts.size,
    writable: isWritable(file),
    mimetype: null,
    format: null,
    content: null,
  };
}

/** Describes a file or a folder, with its content in the form that is asked for. */
export function readEntry(folder: ServedFolder, file: string, wanted: { type?: unknown; format?: unknown }): Entry {
  const entry = describeEntry(folder, file);
  if (entry.type === "directory") return { ...entry, format: "json", content: listing(folder, file) };
  if (entry.size! > LARGEST_FILE_BYTES) throw tooLarge();
  const bytes = readFileSync(file);
  if ((wanted.type ?? entry.type) === "notebook") {
    return { ...entry, type: "notebook", format: "json", content: untrusted(parseNotebook(String(bytes), entry.path)) };
  }
  if (wanted.format === "base64" || (wanted.format !== "text" && !isUtf8(bytes))) {
    const content = bytes.toString("base64");
    return { ...entry, type: "file", format: "base64", mimetype: "application/octet-stream", content };
  }
  // An instrument's export in an older encoding may be viewed, but not saved, which would change its bytes.
  const writable = entry.writable && isUtf8(bytes);
  return {
    ...entry,
    type: "file",
    format: "text",
    mimetype: "text/plain",
    writable,
    content: textOf(bytes, entry.name),
  };
}

function textOf(bytes: Buffer, name: string): string {
  if (isUtf8(bytes)) return String(bytes);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (!bytes.includes(0)) return new TextDecoder("windows-1252").decode(bytes);
  throw new Refusal(
    400,
    `"${name}" is not text, so the lab cannot show it. Read it in a cell, or open it in its own program.`,
  );
}

function listing(folder: ServedFolder, directory: string): Entry[] {
  return readdirSync(directory).flatMap((name) => {
    const file = join(directory, name);
    try {
      return name !== "node_modules" && folder.holds(file) ? describeEntry(folder, file) : [];
    } catch {
      // One unreadable entry must not hide the rest.
      return [];
    }
  });
}

function isWritable(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** JupyterLab cleans the stored outputs of a cell that is not trusted, and a file must not vouch for itself. */
function untrusted(notebook: Notebook): Notebook {
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    source: joined(cell.source),
    metadata: cell.cell_type === "code" ? { ...cell.metadata, trusted: false } : cell.metadata,
  }));
  return { ...notebook, cells };
}
