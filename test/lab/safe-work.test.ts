// What a user does by accident, or the computer does to them, in the lab.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { newMessage } from "../../lab/client/messages";
import { Backlog, MOST_BACKLOG_CHARACTERS } from "../../lab/server/backlog";
import { CLI, temporaryFolder } from "../support/command-line";
import { heldFiles } from "../support/held-files";
import { startLab } from "../support/lab";
import { chooseFromMenu, NOTEBOOK, runInLastCell } from "../support/lab-page";
import { code, writeNotebook } from "../support/notebooks";
import { describeWithBrowser, openBrowser } from "../support/optional";

async function serve(folder, env = {}) {
  const lab = await startLab(folder, ["--port", "0"], CLI, env);
  onTestFinished(() => lab.stop());
  const at = (path) => `${lab.address.origin}${path}?token=${lab.token}`;
  const ask = (method, path, body) => fetch(at(path), { method, body: JSON.stringify(body) });
  return { at, ask, kernels: async () => (await ask("GET", "/api/kernels")).json() };
}

async function openLab(folder) {
  const [lab, { page }] = await Promise.all([serve(folder), openBrowser()]);
  const item = (name) => page.locator(".jp-DirListing-item").getByText(name, { exact: true });
  const output = (text) => page.locator(`${NOTEBOOK} .jp-OutputArea-output`).getByText(text).waitFor();
  const idle = () => page.getByText("TypeScript (Tracebook) | Idle").waitFor();
  const chooseFor = async (name, command) => {
    await item(name).click({ button: "right" });
    await page.locator(".lm-Menu-item").getByText(command, { exact: true }).click();
  };
  return { ...lab, page, item, output, idle, chooseFor };
}

describeWithBrowser("work in the lab", () => {
  it("follows a notebook that is moved, and a folder that is renamed, before and after a restart", async () => {
    const folder = temporaryFolder();
    writeNotebook(join(folder, "a.ipynb"), code(""));
    mkdirSync(join(folder, "june"));
    for (const [place, name] of [
      [".", "may"],
      ["june", "june"],
    ]) {
      writeFileSync(join(folder, place, "data.txt"), name);
      writeFileSync(join(folder, place, "own.ts"), `export const month = "${name}";`);
    }
    const { page, at, item, output, idle, chooseFor } = await openLab(folder);
    let step = 0;
    const expectData = async (text, more = '""') => {
      await runInLastCell(page, `"${++step} " + require("fs").readFileSync("data.txt", "utf8") + ${more}`);
      await output(`${step} ${text}`);
    };
    const restart = async () => {
      await chooseFromMenu(page, "Kernel", "Restart Kernel…");
      const answer = page.waitForResponse(/\/restart/);
      await page.locator(".jp-Dialog .jp-mod-accept").click();
      expect((await answer).status()).toBe(200);
      await idle();
    };
    await page.goto(at("/lab/tree/a.ipynb"));
    await idle();
    await runInLastCell(page, 'const kept = "!";');
    await expectData("may");

    const moved = page.waitForResponse(
      (answer) => answer.request().method() === "PATCH" && /contents/.test(answer.url()),
    );
    await item("a.ipynb").dragTo(item("june"), { steps: 5 });
    await moved;
    await expectData("june!", "kept");
    await runInLastCell(page, 'import { month } from "./own";');
    await output("The notebook was moved.");
    await restart();
    await runInLastCell(page, 'import { month } from "./own";');
    await expectData("junejune", "month");

    // Windows lets nobody rename the folder of a running kernel; what the lab says then is tested below.
    if (process.platform === "win32") return;
    await chooseFor("june", "Rename");
    await page.locator(".jp-DirListing-editor").fill("july");
    await page.keyboard.press("Enter");
    await item("july").waitFor();
    await runInLastCell(page, 'import { dataset } from "tracebook";');
    await expectData("junefunctionjuly", 'typeof dataset + require("path").basename(process.cwd())');
    await restart();
    await expectData("june");
  });

  it("loses no output, and leaves no cell busy, when the connection drops for a while", async () => {
    const folder = temporaryFolder();
    const source = `const fs = require("fs");
console.log("before");
while (!fs.existsSync("dropped")) await new Promise((done) => setTimeout(done, 20));
console.log("during");`;
    writeNotebook(join(folder, "a.ipynb"), code(source), code(""));
    const { page, at, output, idle, kernels } = await openLab(folder);
    await page.addInitScript(`window.sockets = [];
      window.WebSocket = class extends WebSocket {
        constructor(address, protocols) {
          super(window.isDown ? address.replace("/channels", "/nowhere") : address, protocols);
          sockets.push(this);
        }
      };`);
    await page.goto(at("/lab/tree/a.ipynb"));
    await idle();
    await page.locator(`${NOTEBOOK} .cm-content`).first().click();
    await page.keyboard.press("Shift+Enter");
    await output("before");

    await page.evaluate("window.isDown = true; for (const socket of sockets) socket.close(4000);");
    await expect.poll(kernels).toMatchObject([{ connections: 0 }]);
    writeFileSync(join(folder, "dropped"), "");
    await expect.poll(kernels).toMatchObject([{ connections: 0, execution_state: "idle" }]);
    await page.evaluate("window.isDown = false");

    await output("during");
    expect(await page.locator(`${NOTEBOOK} .jp-OutputArea-output`).allTextContents()).toEqual(["before\nduring\n"]);
    await expect.poll(() => page.locator(`${NOTEBOOK} .jp-InputPrompt`).first().textContent()).toBe("[1]:");
  });

  it("puts what is deleted in a trash, and ends the kernel of a notebook that is closed while it starts", async () => {
    const folder = temporaryFolder();
    writeNotebook(join(folder, "a.ipynb"), code(""));
    for (const file of ["empty/.DS_Store", "full/peaks.csv"]) {
      mkdirSync(join(folder, file, ".."));
      writeFileSync(join(folder, file), file);
    }
    const { page, at, item, chooseFor, kernels } = await openLab(folder);
    await page.goto(at("/lab"));
    for (const name of ["empty", "full"]) {
      await chooseFor(name, "Move to Trash");
      await page.locator(".jp-Dialog .jp-mod-accept").click();
      await item(name).waitFor({ state: "detached" });
    }
    await page.getByText("To get it back").first().waitFor();
    const trash = join(folder, ".tracebook-trash");
    const trashed = readdirSync(trash, { recursive: true }).filter((path) => /Store$|csv$/.test(path));
    expect(trashed.map((path) => readFileSync(join(trash, path), "utf8")).sort()).toEqual([
      "empty/.DS_Store",
      "full/peaks.csv",
    ]);

    const tab = page.locator(".lm-TabBar-tab", { hasText: "a.ipynb" });
    // The server starts the kernel, but the page hears of it only once the notebook is closed.
    let answerTheStart;
    await page.route(/\/api\/sessions(\?|$)/, async (route) => {
      if (route.request().method() !== "POST") return route.continue();
      const response = await route.fetch();
      answerTheStart = () => route.fulfill({ response });
    });
    await item("a.ipynb").dblclick();
    await expect.poll(() => answerTheStart).toBeDefined();
    // An edit makes sure that closing asks a question, which otherwise depends on timing.
    await page.locator(`${NOTEBOOK} .cm-content`).click();
    await page.keyboard.insertText("1");
    await tab.and(page.locator(".jp-mod-dirty")).locator(".lm-TabBar-tabCloseIcon").click();
    await page.getByRole("button", { name: /Discard/ }).click();
    await tab.waitFor({ state: "detached" });
    expect(await kernels()).toHaveLength(1);
    await answerTheStart();
    await expect.poll(kernels).toEqual([]);
  });
});

it("caps the output that waits for a browser, says so once, and keeps what ends the cell", () => {
  // `{"text":""}` has 11 characters.
  const print = (characters) => newMessage("iopub", "stream", { text: "x".repeat(characters - 11) });
  const backlog = new Backlog();
  const fitting = [print(MOST_BACKLOG_CHARACTERS - 12), print(12)];
  const ending = [newMessage("shell", "execute_reply", {}), newMessage("iopub", "status", { execution_state: "idle" })];
  for (const message of [...fitting, print(12), print(12), ...ending]) backlog.add(message);
  const notice = { content: { name: "stderr", text: expect.stringContaining("some output is missing") } };
  expect(backlog.messages).toMatchObject([...fitting.map(({ header }) => ({ header })), notice, ...ending]);
});

it("saves, renames and deletes while Windows holds each file for a moment", async () => {
  const folder = temporaryFolder();
  const { ask } = await serve(folder, heldFiles({ code: "EPERM", times: 3 }));
  expect((await ask("PUT", "/api/contents/a.txt", { type: "file", content: "mine" })).status).toBe(201);
  expect((await ask("PATCH", "/api/contents/a.txt", { path: "b.txt" })).status).toBe(200);
  expect(readFileSync(join(folder, "b.txt"), "utf8")).toBe("mine");
  expect((await ask("DELETE", "/api/contents/b.txt")).status).toBe(204);
  expect(readdirSync(folder)).toEqual([".tracebook-trash"]);
});

it("says what to close when Windows does not let go, and loses nothing", async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "sub"));
  writeFileSync(join(folder, "sub", "a.txt"), "old");
  const { ask } = await serve(folder, heldFiles({ code: "EBUSY", times: 1000 }));
  const saving = await ask("PUT", "/api/contents/sub/a.txt", { type: "file", content: "new" });
  expect(await saving.text()).toContain("a.txt: Another program has it open");
  expect(await (await ask("PATCH", "/api/contents/sub", { path: "other" })).text()).toContain(
    "Close any notebook in it",
  );
  expect([readdirSync(join(folder, "sub")), readFileSync(join(folder, "sub", "a.txt"), "utf8")]).toEqual([
    ["a.txt"],
    "old",
  ]);
});
