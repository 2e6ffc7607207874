import { readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../kernel-lib/input-error";

export interface FoundNotebook {
  /** The path as the user would type it. */
  file: string;
  /** The path from the folder that holds all that was named. Pages keep it, so that links between them work. */
  name: string;
}

/** Whether a path is a folder or lies in it, going by their names alone. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The notebooks among some files and folders. Hidden folders and the folder of the results are not searched. */
export function findNotebooks(paths: string[], outputFolder: string): FoundNotebook[] {
  const under = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .sort((a, b) => a.name.localeCompare(b.name, "en"))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return resolve(path) === resolve(outputFolder) ? [] : under(path);
        return path.endsWith(".ipynb") ? [path] : [];
      });

  const isFolder = (path: string): boolean => statSync(path).isDirectory();
  const files = paths.flatMap((path) => {
    const found = isFolder(path) ? under(path) : [path];
    if (found.length > 0) return found;
    const remedy = "Name an .ipynb file, or a folder that holds some.";
    throw new InputError({ file: path, problem: "There is no notebook in this folder.", remedy });
  });

  const folders = paths.map((path) => resolve(isFolder(path) ? path : dirname(path)));
  let root = folders[0];
  while (root !== dirname(root) && !folders.every((folder) => isWithin(root, folder))) root = dirname(root);
  // On Windows, another drive has no path from the root: its letter becomes a folder.
  const named = files.map((file) => ({ file, name: relative(root, file).replace(/^([A-Za-z]):/, "$1") }));
  return [...new Map(named.map((found) => [found.name, found])).values()];
}
