import { realpathSync } from "node:fs";
import ts from "@tslab/typescript-for-tslab";

/**
 * Makes a function that takes the kernel to its notebook's folder, and tells whether that is another than at the start.
 * It acts only after a move, because a cell may have changed the folder on purpose.
 */
export function notebookFollower(): (notebookFolder: string | undefined) => boolean {
  const first = realpathSync.native(".");
  let [latest, hasMoved]: [string | undefined, boolean] = [undefined, false];
  return (notebookFolder) => {
    if (notebookFolder === undefined || notebookFolder === latest) return hasMoved;
    process.chdir(notebookFolder);
    [latest, hasMoved] = [notebookFolder, realpathSync.native(".") !== first];
    return hasMoved;
  };
}

/** The compiler cannot be told of a move, and would take such files from the old folder. */
export function importsOwnFiles(source: string): boolean {
  return ts.preProcessFile(source, true, true).importedFiles.some(({ fileName }) => fileName.startsWith("."));
}
