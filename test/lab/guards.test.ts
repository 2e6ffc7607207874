import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, watch, writeFileSync } from "node:fs";
import { request } from "node:http";
import { Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import WebSocket from "ws";
import { LARGEST_FILE_BYTES } from "../../lab/server/read-contents";
import { type Lab, startLab as startInProcess } from "../../lab/server/server";
import { temporaryFolder } from "../support/command-line";
import { startLab } from "../support/lab";
import { code, markdown, notebookOf, writeNotebook } from "../support/notebooks";

const outer = mkdtempSync(join(tmpdir(), "tracebook-"));
const [served, outside] = [join(outer, "served"), join(outer, "served-not")];
const listening = vi.spyOn(Server.prototype, "listen");
const TEXT = { type: "file", format: "text", content: "changed" };
let lab: Lab;

beforeAll(async () => {
  for (const folder of [join(served, "sub"), outside]) mkdirSync(folder, { recursive: true });
  for (const file of [join(outside, "secret.txt"), join(outside, "secret.svg"), join(served, ".hidden")])
    writeFileSync(file, "SECRET");
  for (const file of ["a.txt", "sub/b.txt"]) writeFileSync(join(served, file), "open");
  // Junctions, which Windows lets anyone make; elsewhere they are ordinary links.
  for (const link of ["link", "sub/.ipynb_checkpoints"]) symlinkSync(outside, join(served, link), "junction");
  symlinkSync(join(outside, "not-yet"), join(served, "dangling"), "junction");
  lab = await startInProcess(served, 0);
});
afterAll(async () => {
  await lab.stop();
  rmSync(outer, { recursive: true });
});

const withToken = () => ({ authorization: `token ${lab.access.token}` });

/** Sends the path exactly as written, which `fetch` would tidy. */
function ask(method: string, path: string, body?: object, headers: object = withToken()) {
  return new Promise<{ status: number; text: string; headers: Record<string, unknown> }>((resolve, reject) => {
    const sent = request(
      { host: "127.0.0.1", port: lab.port, method, path, headers: { ...headers }, agent: false },
      async (response) => {
        resolve({ status: response.statusCode!, text: (await response.toArray()).join(""), headers: response.headers });
      },
    );
    sent.on("error", reject).end(body && JSON.stringify(body));
  });
}

function socketStatus(path: string, headers: object) {
  return new Promise((resolve) => {
    const socket = new WebSocket(`ws://127.0.0.1:${lab.port}${path}`, { headers: { ...headers } });
    socket.on("open", () => (resolve(101), socket.close()));
    socket.on("unexpected-response", (_, response) => resolve(response.statusCode));
  });
}

describe("access", () => {
  it("is on loopback only", () => {
    expect((listening.mock.contexts[0] as Server).address()).toMatchObject({ address: "127.0.0.1", port: lab.port });
  });

  it("moves on from a busy port, with another token", async () => {
    const second = await startLab(served, ["--port", String(lab.port)]);
    await second.stop();
    expect(second.printed()).toContain(`Port ${lab.port} is taken, so the lab uses ${second.address.port}.`);
    expect(second.token).not.toBe(lab.access.token);
  });

  it.each([
    "/lab",
    "/static/icon.svg",
    "/plotly.min.js",
    "/files/a.txt",
    "/api/contents",
    "/api/kernels",
    "/api/sessions",
    "/api/kernelspecs",
    "/api/me",
    "/lab/api/settings",
    "/lab/api/workspaces",
  ])("to %s needs the token", async (path) => {
    expect((await ask("GET", path, undefined, {})).status).toBe(403);
    expect((await ask("GET", `${path}?token=`, undefined, { authorization: "token wrong" })).status).toBe(403);
    expect((await ask("GET", path)).status).toBe(200);
  });

  it("starts no kernel and writes no file without the token", async () => {
    expect((await ask("POST", "/api/kernels", {}, {})).status).toBe(403);
    expect((await ask("PUT", "/api/contents/a.txt", TEXT, {})).status).toBe(403);
    expect((await ask("GET", "/api/kernels")).text).toBe("[]");
    expect(readFileSync(join(served, "a.txt"), "utf8")).toBe("open");
  });

  it("is refused to another host name or origin, token or not, on WebSockets too", async () => {
    const { id } = JSON.parse((await ask("POST", "/api/kernels", {})).text);
    const strangers = [
      { host: `other.invalid:${lab.port}` },
      { origin: "http://other.invalid" },
      { origin: "http://127.0.0.1:1" },
      { origin: "null" },
    ];
    for (const headers of [{}, ...strangers.map((stranger) => ({ ...withToken(), ...stranger }))]) {
      expect((await ask("GET", "/api/contents", undefined, headers)).status).toBe(403);
      expect(await socketStatus(`/api/kernels/${id}/channels`, headers)).toBe(403);
      expect(await socketStatus("/api/events/subscribe", headers)).toBe(403);
    }
    expect(
      await socketStatus(`/api/kernels/${id}/channels`, { ...withToken(), origin: `http://127.0.0.1:${lab.port}` }),
    ).toBe(101);
    await ask("DELETE", `/api/kernels/${id}`);
  });

  it("gives a cookie for a ticket, once, and takes the cookie only from its own pages", async () => {
    const address = `/lab?token=${lab.access.newTicket()}`;
    const [setCookie] = (await ask("GET", address, undefined, {})).headers["set-cookie"] as string[];
    expect(setCookie).toContain("HttpOnly");
    expect((await ask("GET", address, undefined, {})).status).toBe(403);
    const from = (site: string) =>
      ask("GET", "/files/a.txt", undefined, { cookie: setCookie.split(";")[0], "sec-fetch-site": site });
    expect([(await from("same-origin")).status, (await from("same-site")).status]).toEqual([200, 403]);
  });

  it("serves a user's file in a sandbox", async () => {
    expect((await ask("GET", "/files/a.txt")).headers["content-security-policy"]).toMatch(
      /^sandbox (?!.*allow-same-origin)/,
    );
  });
});

describe("the served folder", () => {
  const WAYS_OUT = [
    "../served-not/secret.txt",
    "%2e%2e/served-not/secret.txt",
    "sub%2f..%2f..%2fserved-not%2fsecret.txt",
    "..%5cserved-not%5csecret.txt",
    "link/secret.txt",
    "link/new.txt",
    "dangling",
    "a.txt%00",
    "%c0%ae%c0%ae/x",
    ".hidden",
  ];

  it.each(WAYS_OUT)("has no way out by %s", async (path) => {
    const inBody = unescape(path);
    const answers = [
      ...(await Promise.all(
        ["/api/contents/", "/files/", "/nbconvert/html/"].map((route) => ask("GET", route + path)),
      )),
      await ask("PUT", `/api/contents/${path}`, TEXT),
      await ask("DELETE", `/api/contents/${path}`),
      await ask("PATCH", `/api/contents/${path}`, { path: "taken.txt" }),
      await ask("PATCH", "/api/contents/a.txt", { path: inBody }),
      await ask("POST", "/api/contents", { copy_from: inBody }),
    ];
    for (const { status, text } of answers) {
      expect([400, 403, 404]).toContain(status);
      expect(text).not.toContain("SECRET");
    }
    expect(readdirSync(outside).sort()).toEqual(["secret.svg", "secret.txt"]);
    expect(readFileSync(join(outside, "secret.txt"), "utf8")).toBe("SECRET");
  });

  it("has none by a checkpoint, an ending, a session, a listing or an exported image", async () => {
    expect((await ask("POST", "/api/contents/sub/b.txt/checkpoints")).status).toBe(403);
    expect((await ask("POST", "/api/contents", { type: "file", ext: "/../../x" })).status).toBe(400);
    expect((await ask("POST", "/api/sessions", { path: "link/a.ipynb" })).status).toBe(403);
    expect((await ask("DELETE", "/api/contents/")).status).toBe(400);
    expect((await ask("GET", "/api/contents")).text).not.toMatch(/link|dangling|hidden/);

    writeFileSync(join(served, "own.svg"), "OWN");
    writeNotebook(join(served, "n.ipynb"), markdown("![](link/secret.svg) ![](../served-not/secret.svg) ![](own.svg)"));
    expect((await ask("GET", "/nbconvert/html/n.ipynb")).text.match(/(?<=svg\+xml;base64,)[^"]*/g)).toEqual([
      btoa("OWN"),
    ]);
  });

  it("takes an upload at the limit, and none above it, whole or in chunks", async () => {
    const upload = (bytes: number, chunk?: number) =>
      ask("PUT", "/api/contents/large.bin", { type: "file", format: "text", chunk, content: "x".repeat(bytes) });
    expect((await upload(LARGEST_FILE_BYTES + 1)).status).toBe(413);
    await upload(LARGEST_FILE_BYTES, 1);
    expect((await upload(1, -1)).status).toBe(413);
    expect(readdirSync(served)).not.toContain("large.bin");
    expect((await upload(LARGEST_FILE_BYTES)).status).toBe(201);
  });

  it("does not let a notebook call itself trusted", async () => {
    writeNotebook(join(served, "t.ipynb"), code("1", { metadata: { trusted: true } }));
    expect(JSON.parse((await ask("GET", "/api/contents/t.ipynb")).text).content.cells[0].metadata.trusted).toBe(false);
  });
});

describe("a server that is killed during a save", () => {
  it.each([1, 2, 3])("leaves the old notebook or the new one, whole (at change %i in the folder)", async (change) => {
    const folder = temporaryFolder();
    const file = writeNotebook(join(folder, "a.ipynb"), code("old"));
    const victim = await startLab(folder);
    let changes = 0;
    const watcher = watch(folder, () => ++changes === change && void victim.stop("SIGKILL"));
    const source = "x".repeat(20_000_000);
    const body = JSON.stringify({ type: "notebook", content: notebookOf(code(source)) });
    await fetch(`${victim.address.origin}/api/contents/a.ipynb?token=${victim.token}`, { method: "PUT", body }).catch(
      () => {},
    );
    await victim.stop("SIGKILL");
    watcher.close();

    expect(changes).toBeGreaterThan(0);
    const kept = [JSON.parse(readFileSync(file, "utf8")).cells[0].source].flat().join("");
    expect(kept === "old" || kept === source).toBe(true);
  });
});
