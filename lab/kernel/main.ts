// The kernel process: tslab's compiler, executor and Jupyter server, set up for Tracebook.
// Usage: node kernel.js <connection file> [--supervised]
import { writeSync } from "node:fs";
import { createCellRunner } from "./cell-runner";
import { provideLibrary } from "./provide-library";
import { KernelServer } from "./server";
import { startWatchdog } from "./watchdog";

const [connectionFile, mode] = process.argv.slice(2);
const isSupervised = mode === "--supervised";
const isCompiling = new Int32Array(new SharedArrayBuffer(4));

if (isSupervised) startWatchdog(isCompiling, (wasCutOff) => runner.interrupt(wasCutOff));
provideLibrary(process.cwd());
const runner = createCellRunner(isCompiling);
const server = new KernelServer(runner, connectionFile);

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
