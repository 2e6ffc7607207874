// `npm run bench [-- name...]` prints the table of docs/performance.md.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { CASES } from "./cases.mjs";

const cost = ({ seconds, megabytes }) =>
  `${seconds.toPrecision(2)} s${megabytes ? `, ${Math.round(megabytes)} MB` : ""}`;
const asked = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "tracebook-bench-"));

console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}. Input is simulated unless called real.\n`,
);
console.log("| Work | Tracebook | Compared with | Time ratio | Target |\n|---|---|---|---|---|");
for (const name of asked.length > 0 ? asked : Object.keys(CASES)) {
  try {
    if (!Object.hasOwn(CASES, name)) throw new Error(`The benchmarks are: ${Object.keys(CASES).join(", ")}.`);
    for (const { work, ours, other, otherName, target } of await CASES[name](folder)) {
      const ratio = ours.seconds / other.seconds;
      const verdict = `≤ ${target}: ${ratio <= target ? "met" : "missed"}`;
      console.log(`| ${work} | ${cost(ours)} | ${otherName}: ${cost(other)} | ${ratio.toPrecision(2)} | ${verdict} |`);
    }
  } catch (error) {
    console.error(`${name} was not measured. ${error.message}`);
    process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true, force: true });
