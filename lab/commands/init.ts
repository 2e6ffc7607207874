import { constants, copyFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../kernel-lib/input-error";
import { packageFolder } from "../../kernel-lib/package-folder";
import { print } from "../output";

const COPIED_FOLDERS = ["notebooks", "datasets", "docs"];

export function define(command: Command): void {
  command.argument("<folder>", "where to put them; files that are already there are kept").action(init);
}

function init(folder: string): void {
  const sources = COPIED_FOLDERS.filter((name) => existsSync(join(packageFolder(), name)));
  const [topFolder] = relative(packageFolder(), resolve(folder)).split(sep);
  if (!isAbsolute(topFolder) && sources.includes(topFolder)) {
    throw new InputError({
      file: folder,
      problem: "This folder lies inside what would be copied.",
      remedy: "Choose a folder elsewhere.",
    });
  }
  const copied = sources.flatMap((name) => copyMissing(join(packageFolder(), name), join(folder, name)));
  const keptCount = copied.filter((wasCopied) => !wasCopied).length;
  print(`Copied ${copied.length - keptCount} files to ${resolve(folder)}.`);
  if (keptCount > 0) print(`Kept ${keptCount} that were already there, as they were.`);
  print(`Open them with: npx tracebook lab "${folder}"`);
}

/** Copies a folder without overwriting. Returns, for each file, whether it was copied. */
function copyMissing(source: string, target: string): boolean[] {
  mkdirSync(target, { recursive: true });
  const entries = readdirSync(source, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  return entries.flatMap((entry) => {
    const [from, to] = [join(source, entry.name), join(target, entry.name)];
    if (entry.isDirectory()) return copyMissing(from, to);
    try {
      copyFileSync(from, to, constants.COPYFILE_EXCL);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
      throw error;
    }
  });
}
