import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Writable } from "node:stream";
import { Dealer, Subscriber } from "zeromq";
import { discard } from "../../kernel-lib/files/replace-file";
import { DRAWS_FIGURES } from "../../kernel-lib/presentation/kernel-display";
import { kernelWords } from "./kernel-spec";
import { type Channel, fromFrames, type Message, newMessage, toFrames } from "./messages";

const UNLIMITED = { linger: 0, receiveHighWaterMark: 0 };
const NEVER_WAITING = { ...UNLIMITED, sendHighWaterMark: 0, sendTimeout: 0 };

/** One kernel process and the sockets to it. It cannot outlive this process: see `kernel/watchdog.ts`. */
export class Kernel extends EventEmitter<{ message: [Message] }> {
  /** Settles when the kernel answers; rejects if it ends before that. */
  readonly ready: Promise<void>;
  /** Resolves, with the cause in words, when the process has ended. */
  readonly ended: Promise<string>;

  private readonly key = randomBytes(32).toString("hex");
  private readonly process: ChildProcess;
  private readonly sockets = {
    shell: new Dealer(NEVER_WAITING),
    control: new Dealer(NEVER_WAITING),
    iopub: new Subscriber(UNLIMITED),
  };

  /**
   * @param folder where relative paths in cells start
   * @param isUnattended nobody types in the notebook, so the kernel need give no help
   */
  constructor(folder: string, isUnattended = false) {
    super();
    const privateFolder = mkdtempSync(join(tmpdir(), "tracebook-kernel-"));
    const connectionFile = join(privateFolder, "connection.json");
    const anyPorts = { shell_port: 0, control_port: 0, iopub_port: 0, stdin_port: 0, hb_port: 0 };
    writeFileSync(connectionFile, JSON.stringify({ transport: "tcp", ip: "127.0.0.1", key: this.key, ...anyPorts }));

    const modes = isUnattended ? ["--supervised", "--unattended"] : ["--supervised"];
    this.process = spawn(process.execPath, [...kernelWords(connectionFile), ...modes], {
      cwd: folder,
      env: { ...process.env, [DRAWS_FIGURES]: "1" },
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      // In a group of its own, which is ended as a whole, with whatever its cells have started.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    this.ended = this.watchProcess();
    const failed = this.ended.then((cause) => Promise.reject(new Error(`The kernel did not start: ${cause}`)));
    this.ready = Promise.race([this.connect(), failed]).finally(() => discard(privateFolder));
    this.ready.catch(() => {});
  }

  send(message: Message): void {
    const socket = message.channel === "control" ? this.sockets.control : this.sockets.shell;
    // A message to a kernel that has just died is lost; `ended` tells of that.
    if (!socket.closed) socket.send(toFrames(message, this.key)).catch(() => {});
  }

  interrupt(): void {
    (this.process.stdio[3] as Writable).write("interrupt\n");
  }

  async stop(): Promise<void> {
    if (!this.sockets.shell.closed) this.kill();
    await this.ended;
  }

  private kill(): void {
    const { pid } = this.process;
    try {
      if (pid !== undefined) process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  }

  private async watchProcess(): Promise<string> {
    let complaints = "";
    this.process.stderr?.on("data", (text) => (complaints = `${complaints}${text}`.slice(-4000)));
    this.process.stdio[3]?.on("error", () => {});
    const cause = await once(this.process, "exit").then(
      ([status, signal]) => (signal ? `it was ended by ${signal}.` : `it ended with status ${status}.`),
      (error: Error) => error.message,
    );
    if (process.platform !== "win32") this.kill();
    for (const socket of Object.values(this.sockets)) socket.close();
    for (const stream of this.process.stdio) stream?.destroy();
    return complaints.includes("heap out of memory") ? "it ran out of memory." : `${cause}\n${complaints}`.trim();
  }

  private async connect(): Promise<void> {
    const [firstLine] = await once(createInterface(this.process.stdout!), "line");
    const ports: Record<Channel, number> = JSON.parse(firstLine);
    this.sockets.iopub.subscribe();
    for (const channel of ["shell", "control", "iopub"] as const) {
      this.sockets[channel].connect(`tcp://127.0.0.1:${ports[channel]}`);
      void this.listen(channel);
    }
    // A subscription takes a moment to reach the kernel, and what is published before then is lost. So ask until heard.
    await new Promise<void>((resolve) => {
      const asking = setInterval(() => this.send(newMessage("shell", "kernel_info_request", {})), 20);
      const finish = (): void => {
        clearInterval(asking);
        this.off("message", onMessage);
      };
      const onMessage = ({ channel }: Message): void => {
        if (channel !== "iopub") return;
        finish();
        resolve();
      };
      this.on("message", onMessage);
      void this.ended.then(finish);
    });
  }

  private async listen(channel: Channel): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      const message = fromFrames(channel, frames, this.key);
      if (message) this.emit("message", message);
    }
  }
}
