import { Worker } from "node:worker_threads";

/** Runs in a thread of its own, so that it acts even while a cell loops without end. */
const WATCHDOG = `
const { parentPort, workerData: isCompiling } = require("node:worker_threads");
const supervisor = new (require("node:net").Socket)({ fd: 3, readable: true, writable: false });

supervisor.on("error", () => {}).on("close", () => {
  process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
});

let patience;
supervisor.on("data", () => {
  if (patience) return;
  parentPort.postMessage(false);
  patience = setInterval(() => {
    if (Atomics.load(isCompiling, 0)) return;
    clearInterval(patience);
    const session = new (require("node:inspector").Session)();
    session.connectToMainThread();
    session.post("Runtime.terminateExecution", () => {
      session.disconnect();
      parentPort.postMessage(true);
    });
  }, 500);
});
parentPort.on("message", () => {
  clearInterval(patience);
  patience = undefined;
});
`;

/**
 * Ties the kernel to the process that started it, through a pipe. When the pipe closes, however that process ended,
 * the kernel ends. Anything written to the pipe interrupts the running cell: politely if the kernel answers, and by
 * cutting off the running code if not. Signals would not do: Windows has none, and they miss a loop after an `await`.
 */
export function startWatchdog(isCompiling: Int32Array, interrupt: (wasCutOff: boolean) => void): void {
  const watchdog = new Worker(WATCHDOG, { eval: true, workerData: isCompiling });
  watchdog.on("message", (wasCutOff: boolean) => {
    watchdog.postMessage("heard");
    interrupt(wasCutOff);
  });
  watchdog.unref();
}
