import { Worker } from "node:worker_threads";

/** The watchdog runs in a thread of its own, so that it acts even while a cell loops without end. */
const INTERRUPTING = `
const { parentPort, workerData: { isCompiling, isListening, connectionFile, zeromq } } = require("node:worker_threads");

let patience;
function interrupt() {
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
}
parentPort.on("message", (message) => {
  if (message !== "heard") return;
  clearInterval(patience);
  patience = undefined;
});
`;

const ON_THE_PIPE = `
const supervisor = new (require("node:net").Socket)({ fd: 3, readable: true, writable: false });
supervisor.on("data", interrupt).on("error", () => {}).on("close", () => {
  process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
});
`;

const ON_THE_CONTROL_PORT = `
const { createHmac, randomUUID } = require("node:crypto");
const { transport, ip, control_port, key } = JSON.parse(require("node:fs").readFileSync(connectionFile, "utf8"));
const signature = (parts) => parts.reduce((hash, part) => hash.update(part), createHmac("sha256", key)).digest("hex");

parentPort.once("message", async (innerPort) => {
  const { Dealer, Router } = require(zeromq);
  const neverWaiting = { sendTimeout: 0, sendHighWaterMark: 0, linger: 200 };
  const [outer, inner] = [new Router(neverWaiting), new Dealer(neverWaiting)];
  await outer.bind(transport + "://" + ip + ":" + control_port);
  inner.connect(transport + "://" + ip + ":" + innerPort);
  parentPort.on("message", (message) => {
    if (message !== "close") return;
    // An answer to the request to shut down may still be on its way through.
    setTimeout(() => [outer, inner].forEach((socket) => socket.close()), 50);
    setTimeout(() => {
      Atomics.store(isListening, 0, 0);
      Atomics.notify(isListening, 0);
    }, 100);
  });
  (async () => {
    for await (const frames of inner) await outer.send(frames);
  })();
  for await (const frames of outer) {
    const start = frames.findIndex((frame) => String(frame) === "<IDS|MSG>") + 1;
    if (start === 0 || String(frames[start]) !== signature(frames.slice(start + 1))) continue;
    const header = JSON.parse(frames[start + 1]);
    if (header.msg_type !== "interrupt_request") {
      await inner.send(frames);
      continue;
    }
    interrupt();
    const replyHeader = { ...header, msg_id: randomUUID(), msg_type: "interrupt_reply" };
    const reply = [replyHeader, header, {}, { status: "ok" }].map((part) => JSON.stringify(part));
    await outer.send([...frames.slice(0, start), signature(reply), ...reply]);
  }
});
`;

export interface Watchdog {
  /** Starts listening on Jupyter's control port. Requests other than interrupts go on to the port that is given. */
  passControlTo(port: number): void;
}

/**
 * Interrupts the running cell on request: politely if the kernel answers, and by cutting off the running code if not.
 * Signals would not do: Windows has none, and they miss a loop after an `await`.
 *
 * Under the lab, the request is anything written to a pipe; and when the pipe closes, however the lab ended, the kernel
 * ends. Under another Jupyter, whose connection file is given, it is a message to the control port.
 */
export function startWatchdog(
  isCompiling: Int32Array,
  connectionFile: string | undefined,
  interrupt: (wasCutOff: boolean) => void,
): Watchdog {
  const isListening = new Int32Array(new SharedArrayBuffer(4));
  const watchdog = new Worker(INTERRUPTING + (connectionFile ? ON_THE_CONTROL_PORT : ON_THE_PIPE), {
    eval: true,
    workerData: { isCompiling, isListening, connectionFile, zeromq: require.resolve("zeromq") },
  });
  watchdog.on("message", (wasCutOff: boolean) => {
    watchdog.postMessage("heard");
    interrupt(wasCutOff);
  });
  watchdog.unref();
  return {
    passControlTo(port) {
      Atomics.store(isListening, 0, 1);
      watchdog.postMessage(port);
      // zeromq aborts the process if a thread is ended while its sockets are open.
      process.once("exit", () => {
        watchdog.postMessage("close");
        Atomics.wait(isListening, 0, 1, 2000);
      });
    },
  };
}
