import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { dirname, join, posix, relative } from "node:path";
import { isWithin } from "../notebook/find-notebooks";
import { LabKernel } from "./lab-kernel";
import { Refusal, requiredText } from "./refusal";
import type { ServedFolder } from "./served-folder";

/** An open document and its kernel. */
export interface Session {
  id: string;
  path: string;
  name: string;
  type: string;
  kernel: LabKernel;
}

export interface SessionOrder extends Partial<Record<"path" | "name" | "type", unknown>> {
  kernel?: { id?: string; name?: string };
}

/** The running kernels, and the sessions that use them. */
export class Kernels {
  readonly running = new Map<string, LabKernel>();
  readonly sessions = new Map<string, Session>();

  constructor(private readonly folder: ServedFolder) {}

  /** Starts a kernel in the folder of a path of the API. */
  start(path: string): LabKernel {
    const kernel = new LabKernel(this.folderOf(path));
    this.running.set(kernel.id, kernel);
    return kernel;
  }

  kernel(id: string): LabKernel {
    return this.running.get(id) ?? missing("kernel");
  }

  session(id: string): Session {
    return this.sessions.get(id) ?? missing("session");
  }

  async stop(kernel: LabKernel): Promise<void> {
    this.running.delete(kernel.id);
    for (const session of this.sessions.values()) if (session.kernel === kernel) this.sessions.delete(session.id);
    await kernel.stop();
  }

  async stopAll(): Promise<void> {
    await Promise.all([...this.running.values()].map((kernel) => this.stop(kernel)));
  }

  /** The session of a document: the one that it has, or a new one. */
  open(order: SessionOrder): Session {
    const about = this.checked({ name: "", type: "notebook", ...order });
    const existing = [...this.sessions.values()].find(({ path }) => path === about.path);
    const session = existing ?? { id: randomUUID(), ...about, kernel: this.kernelFor(order, about.path) };
    this.sessions.set(session.id, session);
    return session;
  }

  async change(session: Session, order: SessionOrder): Promise<Session> {
    const { path, ...about } = this.checked({ ...session, ...order });
    this.move(Object.assign(session, about), path);
    const old = session.kernel;
    if (order.kernel) session.kernel = this.kernelFor(order, session.path);
    if (![...this.sessions.values()].some(({ kernel }) => kernel === old)) await this.stop(old);
    return session;
  }

  /**
   * Moves the sessions and kernels of a renamed file or folder along with it. JupyterLab moves sessions too, but in two
   * requests that can overtake each other, and an answer with the old path would send the open notebook back to it.
   */
  followRename(oldPath: string, newPath: string): void {
    const [from, to] = [this.folder.locate(oldPath), this.folder.locate(newPath)];
    for (const kernel of this.running.values()) {
      if (isWithin(from, kernel.folder)) kernel.folder = join(to, relative(from, kernel.folder));
    }
    for (const session of this.sessions.values()) {
      if (`${session.path}/`.startsWith(`${oldPath}/`))
        this.move(session, newPath + session.path.slice(oldPath.length));
    }
  }

  private move(session: Session, path: string): void {
    if (posix.dirname(path) !== posix.dirname(session.path)) session.kernel.folder = this.folderOf(path);
    session.path = path;
  }

  private folderOf(path: string): string {
    let directory = this.folder.locate(path);
    const isFolder = (): boolean => statSync(directory, { throwIfNoEntry: false })?.isDirectory() ?? false;
    while (directory !== this.folder.root && !isFolder()) directory = dirname(directory);
    return directory;
  }

  private kernelFor({ kernel }: SessionOrder, path: string): LabKernel {
    return kernel?.id ? this.kernel(kernel.id) : this.start(path);
  }

  private checked(order: Omit<SessionOrder, "kernel">): Pick<Session, "path" | "name" | "type"> {
    const path = requiredText(order.path, "path");
    this.folder.locate(path);
    return { path, name: requiredText(order.name, "name"), type: requiredText(order.type, "type") };
  }
}

function missing(what: string): never {
  throw new Refusal(404, `There is no such ${what}.`);
}
