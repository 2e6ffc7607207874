import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export const COURSE_FOLDERS = ["notebooks", "datasets", "docs"];

export interface CourseFile {
  /** The path from Tracebook's folder, with forward slashes. */
  name: string;
  /** A file of unknown origin may hold the user's work, so its copy is never replaced. */
  origin: "shipped" | "user" | "unknown";
}

/** The notebooks, the datasets and the manual in Tracebook's folder, with whatever a user has saved among them. */
export function courseFiles(folder: string): CourseFile[] {
  const under = (name: string): string[] => {
    const facts = statSync(join(folder, name), { throwIfNoEntry: false });
    if (!facts?.isDirectory()) return facts?.isFile() ? [name] : [];
    const entries = readdirSync(join(folder, name)).filter((entry) => !/^(\.|node_modules$)/.test(entry));
    return entries.flatMap((entry) => under(`${name}/${entry}`));
  };
  const isInstalled = basename(dirname(folder)) === "node_modules";
  const tracked = isInstalled ? undefined : gitFiles(folder, ["ls-tree", "-r", "HEAD"]);
  const changed = tracked && gitFiles(folder, ["diff", "HEAD"]);
  return COURSE_FOLDERS.flatMap(under).map((name) => {
    if (!tracked || !changed) return { name, origin: isInstalled ? "shipped" : "unknown" };
    return { name, origin: tracked.has(name.normalize()) && !changed.has(name.normalize()) ? "shipped" : "user" };
  });
}

/** The files that a git command names, or `undefined` where there is no clone or no git. */
function gitFiles(folder: string, command: string[]): Set<string> | undefined {
  if (!existsSync(join(folder, ".git"))) return undefined;
  const words = [...command, "--name-only", "-z", "--", ...COURSE_FOLDERS];
  const { status, stdout } = spawnSync("git", words, { cwd: folder, encoding: "utf8", windowsHide: true });
  return status === 0 ? new Set(stdout.split("\0")) : undefined;
}
