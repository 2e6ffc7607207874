// Builds dist/, or the parts of it that are named: `node scripts/build.mjs code types`.
// A part whose sources have not changed since it was last built is left alone.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fingerprint } from "./build/fingerprint.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const PARTS = {
  code: ["kernel-lib", "lab"],
  types: ["kernel-lib", "tsconfig.json", "tsconfig.types.json"],
  lab: [
    "lab/browser",
    "lab/page/formula.ts",
    "kernel-lib/presentation/review/format.ts",
    "kernel-lib/presentation/text/words.ts",
  ],
};
const SOURCES_OF_ALL = ["package.json", "package-lock.json", "scripts/build"];

const named = process.argv.slice(2);
const unknown = named.find((part) => !(part in PARTS));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

mkdirSync("dist/.built", { recursive: true });
for (const part of named.length > 0 ? named : Object.keys(PARTS)) {
  const stampFile = `dist/.built/${part}`;
  const stamp = fingerprint([...PARTS[part], ...SOURCES_OF_ALL]);
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) continue;
  // Not on standard output, which belongs to `npm pack --json`.
  console.error(`Building Tracebook's ${part} ...`);
  rmSync(stampFile, { force: true });
  const { build } = await import(`./build/${part}.mjs`);
  await build();
  writeFileSync(stampFile, stamp);
}
