// Lints, type-checks and tests, side by side. Any further words are for vitest.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** What a check prints is held back, so that it is not lost among the lines of the tests. */
async function check(script) {
  // Through a shell, because on Windows npm is a batch file.
  const child = spawn(`npm run --silent ${script}`, { shell: true, stdio: ["ignore", "pipe", "pipe"] });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
  const [status] = await once(child, "close");
  return { script, status, printed };
}

const vitest = spawn(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)], {
  stdio: "inherit",
});
const [[testStatus], ...checks] = await Promise.all([once(vitest, "close"), check("lint"), check("typecheck")]);
for (const { script, status, printed } of checks) {
  console.log(`${printed}npm run ${script}: ${status === 0 ? "passed" : "FAILED"}`);
}
if (testStatus !== 0 || checks.some(({ status }) => status !== 0)) process.exitCode = 1;
