import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder that Tracebook is installed in, which holds `dist`, `notebooks` and `datasets`. */
export function packageFolder(): string {
  let folder = __dirname;
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}
