// tslab's Jupyter server, with what it lacks of the protocol: error outputs, complete replies, and no lost output.
// This extends classes that tslab does not publish, which is why its version is pinned.
import { setTimeout as delay } from "node:timers/promises";
import * as tslab from "tslab/dist/jupyter";
import type { Publisher, Router, Socket } from "zeromq";
import { desk } from "../../kernel-lib/origin";
import { type CellError, thrownError } from "./cell-error";
import type { CellRunner } from "./cell-runner";
import type { Watchdog } from "./watchdog";

interface Request {
  header: { msg_type: string };
  metadata: { notebookFolder?: string; cellId?: string };
  content: { code: string; target_name?: string; review?: unknown };
  createReply(): { header: { msg_type: string }; content: object; signAndSend(key: string, socket: Socket): void };
}

interface Handler {
  handleKernel(): { language_info: object };
  handleExecute(
    content: object,
    writeStream: (name: string, text: string) => void,
    writeDisplay: (content: object, isUpdate: boolean) => void,
  ): Promise<{ status: string; execution_count?: number }>;
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the shape of the base class below
declare class TslabServer {
  constructor(handler: unknown, connectionFile: string);
  handler: Handler;
  connInfo: { key: string };
  iopub: Publisher;
  shell: Router;
  control: Router;
  init(): Promise<void>;
  close(): void;
  bindSocket(socket: Socket, port: number): Promise<void>;
}

/** A cell that prints without end must not fill the browser's memory, or the notebook's file. */
const MOST_PRINTS = 10_000;
const MOST_PRINTED_CHARACTERS = 2_000_000;

/** For this long after a failure tslab aborts cells. The reply waits, so that a cell sent in answer to it does run. */
const ABORT_PERIOD_MILLISECONDS = 210;

const unanswered = new Set<Request>();

/** Tells the library which cell is running. "Run All" sends every cell at once, so it is not the latest to arrive. */
function namingCells(runner: CellRunner): CellRunner {
  const execute = (source: string): Promise<boolean> => {
    const request = [...unanswered].find(({ content }) => content.code === source);
    if (request) unanswered.delete(request);
    Object.assign(desk() ?? {}, { cell: request?.metadata.cellId });
    return runner.execute(source);
  };
  return Object.create(runner, { execute: { value: execute } });
}

/** A watchdog that is given as `controller` listens on the control port, and passes on all but interrupts. */
export class KernelServer extends (tslab.ZmqServer as unknown as typeof TslabServer) {
  private latestCell?: Request;

  constructor(
    private readonly runner: CellRunner,
    connectionFile: string,
    private readonly controller?: Watchdog,
  ) {
    super(new tslab.JupyterHandlerImpl(namingCells(runner) as never, false), connectionFile);
  }

  override async init(): Promise<void> {
    await super.init();
    this.controller?.passControlTo(this.ports().control);
  }

  /** The ports that were bound: a connection file may leave the choice to the system. */
  ports(): { shell: number; control: number; iopub: number } {
    const port = (socket: Socket): number => Number(socket.lastEndpoint?.split(":").at(-1));
    return { shell: port(this.shell), control: port(this.control), iopub: port(this.iopub) };
  }

  /** Shows an error from a timer, or from a promise that nothing awaited, under the latest cell. */
  reportStrayError(error: unknown): void {
    if (this.latestCell) this.send(this.iopub, this.latestCell, "error", thrownError(error));
  }

  /** tslab does not wait for one message to leave before it sends the next, so sending must never have to wait. */
  override bindSocket(socket: Socket, port: number): Promise<void> {
    const ownPort = socket === this.control && this.controller ? 0 : port;
    return super.bindSocket(Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 }), ownPort);
  }

  /** A timer that a cell left behind must not keep the kernel alive. */
  override close(): void {
    super.close();
    setTimeout(() => process.exit(0), 200).unref();
  }

  handleKernelInfo(socket: Socket, request: Request): void {
    const information = this.handler.handleKernel();
    const language = { ...information.language_info, version: "5.0.4" };
    const reply = { ...information, status: "ok", language_info: language, help_links: [] };
    this.send(socket, request, "kernel_info_reply", reply);
  }

  /** A review in the lab asks by this message, since tslab passes on no other. It holds data, and never code. */
  handleCommInfoRequest(socket: Socket, request: Request): void {
    const { target_name: key = "", review: asked } = request.content;
    const review = desk()?.reviews.get(key)?.(asked as never);
    this.send(socket, request, "comm_info_reply", { status: "ok", comms: {}, review });
  }

  async handleExecute(socket: Socket, request: Request): Promise<void> {
    const publish = (type: string, content: object): void => {
      this.latestCell = request;
      this.send(this.iopub, request, type, content);
    };
    this.latestCell = request;
    this.runner.notebookFolder = request.metadata.notebookFolder;
    unanswered.add(request);
    const { status, execution_count = null } = await this.handler.handleExecute(
      request.content,
      limited((name, text) => publish("stream", { name, text })),
      (content, isUpdate) => publish(isUpdate ? "update_display_data" : "display_data", content),
    );
    unanswered.delete(request);
    const error: CellError | undefined = status === "error" ? this.runner.error : undefined;
    if (error) {
      publish("error", error);
      await delay(ABORT_PERIOD_MILLISECONDS);
    }
    const outcome = status === "ok" ? { status, payload: [], user_expressions: {} } : { status, ...error };
    if (status === "abort") outcome.status = "aborted";
    this.send(socket, request, "execute_reply", { ...outcome, execution_count });
  }

  private send(socket: Socket, request: Request, type: string, content: object): void {
    const message = request.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(this.connInfo.key, socket);
  }
}

function limited(write: (name: string, text: string) => void): (name: string, text: string) => void {
  let [prints, characters, isCut] = [0, 0, false];
  return (name, text) => {
    if (isCut) return;
    if (++prints <= MOST_PRINTS) write(name, text.slice(0, MOST_PRINTED_CHARACTERS - characters));
    characters += text.length;
    isCut = prints > MOST_PRINTS || characters > MOST_PRINTED_CHARACTERS;
    if (isCut) write("stderr", "\nThis cell prints too much: the rest is left out. Write long output to a file.\n");
  };
}
