import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes the licence of every package that one of the bundled files comes from. */
export function writeNotices(target, bundledFiles) {
  const folders = bundledFiles.map((file) => /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]).filter(Boolean);
  const notices = new Set([...new Set(folders)].map(notice).sort());
  const heading = "The files in this folder contain the following packages, each under its own licence.";
  writeFileSync(target, [heading, ...notices].join(`\n\n${"=".repeat(80)}\n\n`) + "\n");
}

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file) && statSync(join(folder, file)).isFile())
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license?.type ?? license ?? "see below"})`, ...texts].join("\n\n");
}
