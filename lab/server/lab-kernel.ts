import { randomUUID } from "node:crypto";
import { deserialize, serialize } from "@jupyterlab/services/lib/kernel/serialize";
import type { WebSocket } from "ws";
import { Kernel } from "../client/kernel";
import { KERNEL_SPEC } from "../client/kernel-spec";
import { type Message, newMessage } from "../client/messages";

/** The requests that tslab answers. Of any other it would complain under a cell. */
const KNOWN_REQUEST = /^(kernel_info|execute|is_complete|inspect|complete|comm_info|shutdown)_request$/;

/** A kernel as the browser knows it: it keeps its id and its WebSockets while its process is restarted. */
export class LabKernel {
  readonly id = randomUUID();
  private process: Kernel;
  private state = "starting";
  private lastActivity = new Date();
  /** The process that was last told to end, as opposed to one that dies. */
  private dismissed?: Kernel;
  /** Each WebSocket, with the session that its requests carry. */
  private readonly clients = new Map<WebSocket, string | undefined>();

  constructor(private readonly folder: string) {
    this.process = this.start();
  }

  toJSON(): object {
    const { id, state, lastActivity, clients } = this;
    return {
      id,
      name: KERNEL_SPEC.name,
      execution_state: state,
      last_activity: lastActivity,
      connections: clients.size,
    };
  }

  connect(client: WebSocket): void {
    this.clients.set(client, undefined);
    client.on("close", () => this.clients.delete(client));
    client.on("message", (data) => {
      const message = parsed(data as Buffer, client.protocol);
      if (!message) return client.close(1003, "Not a Jupyter message");
      this.clients.set(client, message.header.session);
      if (!KNOWN_REQUEST.test(message.header.msg_type)) return;
      const { process } = this;
      if (message.header.msg_type === "shutdown_request") this.dismissed = process;
      // A failure to start is announced as a status.
      process.ready.then(() => process.send(message)).catch(() => {});
    });
  }

  interrupt(): void {
    this.process.interrupt();
  }

  async restart(): Promise<void> {
    const old = (this.dismissed = this.process);
    this.process = this.start();
    await Promise.all([old.stop(), this.process.ready]);
  }

  async stop(): Promise<void> {
    this.dismissed = this.process;
    await this.process.stop();
    for (const client of this.clients.keys()) client.close(1000);
  }

  private start(): Kernel {
    const process = new Kernel(this.folder);
    this.state = "starting";
    process.on("message", (message) => process === this.process && this.deliver(message));
    void process.ended.then(async (cause) => {
      const hadStarted = await process.ready.then(
        () => true,
        () => false,
      );
      if (process !== this.process) return;
      const hasDied = process !== this.dismissed;
      if (hasDied) console.error(`A kernel ${hadStarted ? "died and is restarted" : "did not start"}: ${cause}`);
      // On "restarting", JupyterLab tells the user that the kernel has died.
      this.deliver(newMessage("iopub", "status", { execution_state: hasDied && hadStarted ? "restarting" : "dead" }));
      if (hasDied && hadStarted) this.process = this.start();
    });
    return process;
  }

  private deliver(message: Message): void {
    this.lastActivity = new Date();
    if (message.header.msg_type === "status") this.state = String(message.content.execution_state);
    for (const [client, session] of this.clients) {
      if (message.channel !== "iopub" && message.parent_header.session !== session) continue;
      client.send(serialize(message as never, client.protocol));
    }
  }
}

function parsed(data: Buffer, protocol: string): Message | undefined {
  try {
    const raw = protocol ? new Uint8Array(data).buffer : String(data);
    const message = deserialize(raw as ArrayBuffer, protocol) as unknown as Message;
    return typeof message.header.msg_type === "string" ? message : undefined;
  } catch {
    return undefined;
  }
}
