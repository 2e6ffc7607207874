import { isFirstResults } from "../../files/first-release";
import { type Files, writeOutput } from "../../files/write-output";
import { wrongArgument } from "../arguments";

export type { Files };

/**
 * Writes the files of a report to a folder, all or none. It replaces only what it wrote itself, and nobody has changed.
 * @returns the paths
 */
export function writeFiles(folder: string, files: Files): string[] {
  if (typeof folder !== "string" || folder === "") throw wrongArgument("a folder's path", folder, '"results"');
  return writeOutput(folder, files, { name: "results", isOfFirstRelease: isFirstResults });
}
