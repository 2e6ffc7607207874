// Refreshes the stored outputs of the named notebooks, or of all; with --check, only tells which are stale.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const node = (...words) => spawnSync(process.execPath, words, { stdio: "inherit" }).status ?? 1;

const words = process.argv.slice(2);
const namesNotebooks = words.some(
  (word, index) => !word.startsWith("-") && !/^--(out|timeout)$/.test(words[index - 1]),
);
if (!namesNotebooks) words.push("notebooks");
if (!words.includes("--check")) words.push("--in-place");

process.exitCode =
  node(inRepository("scripts/build.mjs"), "code", "types") || node(inRepository("dist/cli.js"), "run", ...words);
