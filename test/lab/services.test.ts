// The server, as JupyterLab's own client library sees it.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  ContentsManager,
  type Kernel,
  KernelManager,
  KernelSpecAPI,
  ServerConnection,
  SessionManager,
} from "@jupyterlab/services";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { temporaryFolder } from "../support/command-line";
import { startLab } from "../support/lab";
import { code, isRunning, notebookOf } from "../support/notebooks";

async function connect() {
  for (const level of ["debug", "warn"] as const) vi.spyOn(console, level).mockImplementation(() => {});
  const folder = temporaryFolder();
  const lab = await startLab(folder);
  const serverSettings = ServerConnection.makeSettings({
    baseUrl: lab.address.origin,
    token: lab.token,
    WebSocket: WebSocket as never,
  });
  const kernels = new KernelManager({ serverSettings });
  const sessions = new SessionManager({ serverSettings, kernelManager: kernels });
  await sessions.ready;
  onTestFinished(async () => {
    sessions.dispose();
    kernels.dispose();
    await lab.stop();
  });
  const open = (path: string) =>
    sessions.startNew({ path, name: path, type: "notebook", kernel: { name: "tracebook" } });
  return { folder, lab, serverSettings, sessions, open, contents: new ContentsManager({ serverSettings }) };
}

async function run(kernel: Kernel.IKernelConnection, source: string, onPrint = () => {}) {
  let text = "";
  const future = kernel.requestExecute({ code: source });
  future.onIOPub = ({ content }) => {
    const { text: printed, evalue } = content as { text?: string; evalue?: string };
    text += printed ?? evalue ?? "";
    if (printed) onPrint();
  };
  const { status } = (await future.done).content;
  return { status, text: text.trim() };
}

describe("contents", () => {
  it("are created, saved, read, copied, renamed, restored and deleted", async () => {
    const { folder, contents } = await connect();
    await contents.rename((await contents.newUntitled({ type: "directory" })).path, "checkpoints");
    const { path } = await contents.newUntitled({ path: "checkpoints", type: "notebook" });
    expect(path).toBe("checkpoints/Untitled.ipynb");
    const save = (name: string, source: string) =>
      contents.save(name, { type: "notebook", format: "json", content: notebookOf(code(source)) });

    await save(path, "first");
    const checkpoint = await contents.createCheckpoint(path);
    await save(path, "second");
    const copy = await contents.copy(path, "checkpoints");
    await expect(contents.rename(copy.path, path)).rejects.toThrow("exists already");
    await contents.rename(path, "µg #1 100%.ipynb");
    expect(await contents.listCheckpoints(path)).toEqual([]);
    await contents.restoreCheckpoint("µg #1 100%.ipynb", checkpoint.id);
    expect((await contents.get("µg #1 100%.ipynb")).content.cells[0].source).toBe("first");
    expect((await contents.get(copy.path)).content.cells[0].source).toBe("second");

    await contents.delete("checkpoints");
    const [deleted] = readdirSync(join(folder, ".tracebook-trash"));
    expect(readFileSync(join(folder, ".tracebook-trash", deleted, copy.path), "utf8")).toContain("second");
    await expect(contents.delete(copy.path)).rejects.toThrow("no such file");
    expect((await contents.get("")).content.map(({ name }: { name: string }) => name)).toEqual(["µg #1 100%.ipynb"]);
    expect(readFileSync(join(folder, "µg #1 100%.ipynb"), "utf8")).not.toContain("trusted");
  });

  it("are uploaded in chunks, byte for byte, and appear only when whole", async () => {
    const { folder, contents } = await connect();
    const send = (chunk: number, bytes: number[]) =>
      contents.save("a.csv", { type: "file", format: "base64", chunk, content: Buffer.from(bytes).toString("base64") });
    await expect(send(2, [1])).rejects.toThrow("went missing");
    await send(1, [0xb5]);
    await send(2, [0x67]);
    expect(readdirSync(folder)).toEqual([]);
    await send(-1, [0x0a]);
    expect([...readFileSync(join(folder, "a.csv"))]).toEqual([0xb5, 0x67, 0x0a]);
    expect(await contents.get("a.csv", { type: "file", format: "text", content: true })).toMatchObject({
      content: "µg\n",
      writable: false,
    });
  });

  it("are not replaced by a save that is no notebook", async () => {
    const { folder, contents } = await connect();
    writeFileSync(join(folder, "a.ipynb"), "old");
    await expect(contents.save("a.ipynb", { type: "notebook", content: { cells: 1 } })).rejects.toThrow(
      "cannot be read as a notebook",
    );
    expect(readFileSync(join(folder, "a.ipynb"), "utf8")).toBe("old");
  });
});

describe("sessions and kernels", () => {
  it("run, complete, inspect, restart and shut down", async () => {
    const { folder, serverSettings, sessions, open } = await connect();
    expect((await KernelSpecAPI.getSpecs(serverSettings)).default).toBe("tracebook");
    mkdirSync(join(folder, "sub"));
    const session = await open("sub/a.ipynb");
    const kernel = session.kernel!;
    expect((await kernel.info).language_info.name).toBe("typescript");
    expect(await run(kernel, 'import { leastSquares } from "tracebook";\nconst area = 6;\nprocess.cwd()')).toEqual({
      status: "ok",
      text: join(folder, "sub"),
    });
    expect((await kernel.requestComplete({ code: "leastS", cursor_pos: 6 })).content).toMatchObject({
      matches: ["leastSquares"],
    });
    expect(
      JSON.stringify((await kernel.requestInspect({ code: "area", cursor_pos: 2, detail_level: 0 })).content),
    ).toContain("const area: 6");

    const [failed, queued] = await Promise.all([run(kernel, 'throw new RangeError("Too few.")'), run(kernel, "area")]);
    expect([failed, queued]).toEqual([
      { status: "error", text: "Too few." },
      { status: "aborted", text: "" },
    ]);
    expect((await run(kernel, "area * 7")).text).toBe("42");

    await session.setPath("sub/b.ipynb");
    expect((await sessions.findByPath("sub/b.ipynb"))?.kernel?.id).toBe(kernel.id);
    const firstPid = Number((await run(kernel, "process.pid")).text);
    await kernel.restart();
    expect((await run(kernel, "area")).text).toContain("Cannot find name 'area'");
    const secondPid = Number((await run(kernel, "process.pid")).text);
    await session.shutdown();
    expect([firstPid, secondPid].map(isRunning)).toEqual([false, false]);
  });

  it("follow a renamed folder at once, so that no answer holds the old path", async () => {
    const { folder, contents, open } = await connect();
    mkdirSync(join(folder, "sub"));
    const [inside, beside] = [await open("sub/a.ipynb"), await open("subset.ipynb")];
    await contents.rename("sub", "moved");
    await Promise.all([inside.setName("one"), beside.setName("two")]);
    expect([inside.path, beside.path]).toEqual(["moved/a.ipynb", "subset.ipynb"]);
  });

  // Windows lets nobody rename the folder of a running kernel.
  it.skipIf(process.platform === "win32")(
    "do not restart in another folder when theirs has gone, and say what to do",
    async () => {
      const { folder, open } = await connect();
      mkdirSync(join(folder, "sub"));
      const session = await open("sub/a.ipynb");
      await session.kernel!.info;
      renameSync(join(folder, "sub"), join(folder, "elsewhere"));
      await expect(session.kernel!.restart()).rejects.toThrow("The notebook's folder was moved or deleted.");
    },
  );

  it("are interrupted in any kind of endless cell, and keep their variables", async () => {
    const kernel = (await (await connect()).open("a.ipynb")).kernel!;
    await run(kernel, "const kept = 5;");
    for (const endless of [
      'console.log("go");\nwhile (true) {}',
      'console.log("go");\nawait new Promise(() => {});',
      'await require("fs/promises").stat(".");\nconsole.log("go");\nwhile (true) {}',
      'await new Promise((done) => setTimeout(done));\nconsole.log("go");\nwhile (true) {}',
    ]) {
      const outcome = await run(kernel, endless, () => void kernel.interrupt());
      expect(outcome).toEqual({ status: "error", text: "go\nThe cell was interrupted." });
      expect((await run(kernel, "kept")).text).toBe("5");
    }
    await kernel.interrupt();
    expect((await run(kernel, "await new Promise((done) => setTimeout(done, 700));\nkept")).text).toBe("5");
  });

  it("report a dead kernel, and start it again", async () => {
    const { lab, open } = await connect();
    const kernel = (await open("a.ipynb")).kernel!;
    const states: string[] = [];
    kernel.statusChanged.connect((_, state) => states.push(state));
    await expect(run(kernel, "process.exit(3)")).rejects.toThrow(/Canceled/);
    expect(states).toContain("autorestarting");
    expect((await run(kernel, "1 + 1")).text).toBe("2");
    expect(lab.printed()).toContain("A kernel died and is restarted: it ended with status 3.");
  });

  it.each(["SIGINT", "SIGKILL"] as const)("end with the lab on %s, even in an endless loop", async (signal) => {
    const { lab, open } = await connect();
    const kernel = (await open("a.ipynb")).kernel!;
    const pid = Number((await run(kernel, "process.pid")).text);
    await new Promise<void>((looping) => run(kernel, 'console.log("go");\nwhile (true) {}', looping).catch(() => {}));
    expect(isRunning(pid)).toBe(true);
    await lab.stop(signal);
    await expect.poll(() => isRunning(pid)).toBe(false);
  });
});
