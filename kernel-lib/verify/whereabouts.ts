/** Where the inputs of a folder of results were. It is only a hint, kept apart so that the record itself holds no path. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { distinct } from "../collections";
import { writeOutput } from "../files/write-output";

const FILE = ".tracebook-inputs";
type Input = "inputs" | "method" | "calibration";

/** Each path is kept from the folder and in full, so that it holds if either is moved with the other or alone. */
export function noteWhereabouts(folder: string, paths: Partial<Record<Input, string>>): void {
  const places = Object.entries(paths)
    .filter(([, path]) => path !== undefined && existsSync(path))
    .map(([input, path]) => [input, [relative(folder, path).replaceAll("\\", "/"), resolve(path)]]);
  const text = `${JSON.stringify({ formatVersion: 1, ...Object.fromEntries(places) }, null, 1)}\n`;
  writeOutput(folder, { [FILE]: () => [text] }, { name: "whereabouts", keepsOthersIn: "." });
}

function noted(folder: string, input: Input): string[] {
  try {
    return JSON.parse(readFileSync(join(folder, FILE), "utf8"))[input].map((path: string) => resolve(folder, path));
  } catch {
    return [];
  }
}

/** The saved folder, the two above it and the current one. */
export function foldersAround(folder: string): string[] {
  return distinct([resolve(folder), resolve(folder, ".."), dirname(resolve(folder, "..")), resolve()]);
}

/** Where an input of one of these names may be, the likeliest first. */
export function placesOf(folder: string, input: Input, names: readonly string[]): string[] {
  const near = foldersAround(folder).flatMap((around) => names.map((name) => resolve(around, name)));
  return distinct([...noted(folder, input), ...near]).filter((path) => existsSync(path));
}
