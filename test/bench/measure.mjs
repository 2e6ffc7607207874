// Times whole processes. The contenders take turns, so that a change in the machine's load hits all alike.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";

// Extra certificates slow every start of Node, which would flatter each ratio between two Node programs.
delete process.env.NODE_EXTRA_CA_CERTS;

const hasGnuTime = /GNU/.test(spawnSync("time", ["--version"], { encoding: "utf8" }).stdout ?? "");

/** Runs a command once, its output going to a file. Peak memory needs GNU time, and is that of the largest process. */
export function runOnce(command, folder) {
  const [outputFile, memoryFile] = [join(folder, "output"), join(folder, "memory")];
  const [program, ...words] = hasGnuTime ? ["time", "-q", "-f", "%M", "-o", memoryFile, ...command] : command;
  const output = openSync(outputFile, "w");
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, words, { stdio: ["ignore", output, "pipe"], encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (error) throw error;
  const megabytes = hasGnuTime ? Number(readFileSync(memoryFile, "utf8")) / 1024 : null;
  return { status, stderr, seconds, megabytes, output: () => readFileSync(outputFile, "utf8") };
}

/** The JSON that a command prints. */
export function answerOf(command, folder, statuses = [0]) {
  const run = runOnce(command, folder);
  if (!statuses.includes(run.status)) throw new Error(`${command.join(" ")} ended with ${run.status}:\n${run.stderr}`);
  return JSON.parse(run.output());
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median time and peak memory of each command, after one round to warm the file cache. */
export function race(commands, folder, { rounds = 5, statuses = [0] } = {}) {
  const turns = Array.from({ length: rounds + 1 }, () => commands.map((command) => runOnce(command, folder))).slice(1);
  const failed = turns.flat().find((run) => !statuses.includes(run.status));
  if (failed) throw new Error(`A run ended with ${failed.status}:\n${failed.stderr}`);
  return commands.map((_, index) => ({
    seconds: median(turns.map((runs) => runs[index].seconds)),
    megabytes: hasGnuTime ? median(turns.map((runs) => runs[index].megabytes)) : null,
  }));
}

/** Refuses to time two programs that disagree. */
export function requireAgreement(ours, theirs, tolerance, what) {
  if (ours.length === 0 || ours.length !== theirs.length) {
    throw new Error(`${what}: ${ours.length} numbers against ${theirs.length}.`);
  }
  const at = ours.findIndex((value, index) => !(Math.abs(value - theirs[index]) <= tolerance * Math.abs(value)));
  if (at >= 0) throw new Error(`${what}: number ${at} is ${ours[at]} against ${theirs[at]}.`);
}
