import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { deserialize, serialize } from "@jupyterlab/services/lib/kernel/serialize";
import type { WebSocket } from "ws";
import { Kernel } from "../client/kernel";
import { KERNEL_SPEC } from "../client/kernel-spec";
import { type Message, newMessage } from "../client/messages";
import { Backlog } from "./backlog";
import { Refusal } from "./refusal";

/** The requests that tslab answers. Of any other it would complain under a cell. */
const KNOWN_REQUEST = /^(kernel_info|execute|is_complete|inspect|complete|comm_info|shutdown)_request$/;
/** A page that is reloaded comes back under another name, so not every backlog is collected. */
const MOST_BACKLOGS = 4;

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
  /** The sessions that have run a cell, and so may be waiting for its output. */
  private readonly waiting = new Set<string>();
  /** By session, for those of them that have no connection. */
  private readonly backlogs = new Map<string, Backlog>();

  /** @param folder where relative paths in cells start; it changes when the notebook is moved */
  constructor(public folder: string) {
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

  /** @param session the name under which a browser connects, and connects again */
  connect(client: WebSocket, session?: string): void {
    this.clients.set(client, session);
    if (session !== undefined) {
      for (const message of this.backlogs.get(session)?.messages ?? []) send(client, message);
      this.backlogs.delete(session);
    }
    client.on("close", () => this.clients.delete(client));
    client.on("message", (data) => {
      const message = parsed(data as Buffer, client.protocol);
      if (!message) return client.close(1003, "Not a Jupyter message");
      this.clients.set(client, message.header.session);
      if (!KNOWN_REQUEST.test(message.header.msg_type)) return;
      const { process } = this;
      if (message.header.msg_type === "shutdown_request") this.dismissed = process;
      if (message.header.msg_type === "execute_request") {
        this.waiting.add(message.header.session);
        message.metadata = { ...message.metadata, notebookFolder: this.folder };
      }
      // A failure to start is announced as a status.
      process.ready.then(() => process.send(message)).catch(() => {});
    });
  }

  interrupt(): void {
    this.process.interrupt();
  }

  async restart(): Promise<void> {
    if (!existsSync(this.folder)) {
      const remedy = "Save the notebook under a new name with File, Save Notebook As, and restart again.";
      throw new Refusal(409, `The notebook's folder was moved or deleted. ${remedy}`);
    }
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
    const asker = message.parent_header.session;
    const reached = new Set<string | undefined>();
    for (const [client, session] of this.clients) {
      if (client.readyState !== client.OPEN || (message.channel !== "iopub" && asker !== session)) continue;
      send(client, message);
      reached.add(session);
    }
    // That the kernel has died answers no request, and concerns all.
    for (const session of asker === undefined ? this.waiting : [asker]) {
      if (this.waiting.has(session) && !reached.has(session)) this.backlogOf(session).add(message);
    }
  }

  private backlogOf(session: string): Backlog {
    const backlog = this.backlogs.get(session) ?? new Backlog();
    this.backlogs.set(session, backlog);
    if (this.backlogs.size > MOST_BACKLOGS) {
      const [oldest] = this.backlogs.keys();
      this.backlogs.delete(oldest);
      this.waiting.delete(oldest);
    }
    return backlog;
  }
}

function send(client: WebSocket, message: Message): void {
  client.send(serialize(message as never, client.protocol));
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
