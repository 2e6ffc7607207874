// The kernel process: tslab's compiler, executor and Jupyter server, set up for Tracebook.
// Usage: node kernel.js <connection file> [--supervised] [--unattended]
import { writeSync } from "node:fs";
import { DESK, type Desk } from "../../kernel-lib/origin";
import { createCellRunner } from "./cell-runner";
import { provideLibrary, skipDocumentation } from "./provide-library";
import { KernelServer } from "./server";
import { startWatchdog } from "./watchdog";

const [connectionFile, ...modes] = process.argv.slice(2);
const isSupervised = modes.includes("--supervised");
const isCompiling = new Int32Array(new SharedArrayBuffer(4));

const watchdog = startWatchdog(isCompiling, isSupervised ? undefined : connectionFile, (wasCutOff) =>
  runner.interrupt(wasCutOff),
);
provideLibrary(process.cwd());
if (modes.includes("--unattended")) skipDocumentation();
else if (isSupervised) Object.assign(globalThis, { [DESK]: { reviews: new Map() } satisfies Desk });
const runner = createCellRunner(isCompiling);
const server = new KernelServer(runner, connectionFile, isSupervised ? undefined : watchdog);

server.init().then(
  () => {
    process.on("SIGINT", () => runner.interrupt(false));
    process.on("uncaughtException", (error) => server.reportStrayError(error));
    process.on("unhandledRejection", (error) => server.reportStrayError(error));
    if (isSupervised) writeSync(1, `${JSON.stringify(server.ports())}\n`);
  },
  (error: unknown) => {
    console.error(error);
    process.exit(1);
  },
);
