import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";

const ROOT = resolve(__dirname, "../..");

/** The paths within one of Tracebook's folders that git knows, and so none that a user has saved there. */
export function shippedFiles(folder: string, root = ROOT) {
  const cwd = join(root, folder);
  const listed =
    existsSync(join(root, ".git")) && spawnSync("git", ["ls-files", "-z"], { cwd, encoding: "utf8" }).stdout;
  const names = listed ? listed.split("\0") : readdirSync(cwd, { recursive: true, encoding: "utf8" });
  return names
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => name !== "" && !/(^|\/)\./.test(name) && existsSync(join(cwd, name)));
}
