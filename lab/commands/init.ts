import { join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../kernel-lib/input-error";
import { packageFolder } from "../../kernel-lib/package-folder";
import { isWithin } from "../notebook/find-notebooks";
import { print } from "../output";
import { copyCourse, copyNotices } from "../workspace/copy-course";
import { COURSE_FOLDERS, courseFiles } from "../workspace/course-files";

export function define(command: Command): void {
  command.argument("<folder>", "where to put them; files that you have made or changed there are kept").action(init);
}

function init(folder: string): void {
  const source = packageFolder();
  if (COURSE_FOLDERS.some((name) => isWithin(join(source, name), resolve(folder)))) {
    throw new InputError({
      file: folder,
      problem: "This folder lies inside what would be copied.",
      remedy: "Choose a folder elsewhere.",
    });
  }
  const copy = copyCourse(courseFiles(source), source, folder);
  print(`Copied ${copy.added.length + copy.updated.length + copy.carried.length} files to ${resolve(folder)}.`);
  if (copy.kept.length > 0) print(`Kept ${copy.kept.length} that were already there, as they were.`);
  for (const notice of copyNotices(copy, source)) print(notice);
  print(`Open them with: npx --no tracebook lab "${folder}"`);
}
