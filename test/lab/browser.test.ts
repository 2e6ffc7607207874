import { execFileSync, spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { temporaryFolder, tracebook } from "../support/command-line";
import { startLab, watchLab } from "../support/lab";
import { chooseFromMenu, NOTEBOOK, runInLastCell } from "../support/lab-page";
import { code, markdown, PLOT_CELL, writeNotebook } from "../support/notebooks";
import { describeInstallation, describeWithBrowser, openBrowser } from "../support/optional";

async function hoverOverSecondPoint(page: Page) {
  await page.locator(`${NOTEBOOK} .point`).nth(1).waitFor();
  await expect
    .poll(async () => {
      await page.mouse.move(0, 0);
      await page.locator(`${NOTEBOOK} .point`).nth(1).hover({ force: true });
      return page.locator(".hovertext").allTextContents();
    })
    .toEqual([expect.stringContaining("47")]);
}

/** What a user does on the first day. */
async function workIn(address: URL, folder: string) {
  const { page, errors, requests } = await openBrowser();
  const output = (text: string) => page.locator(`${NOTEBOOK} .jp-OutputArea-output`).getByText(text).waitFor();
  await page.goto(address.href);
  await page.locator(".lm-TabBar-tab.lm-mod-current").getByText("start-here.ipynb").waitFor();
  await page.locator(".jp-RenderedMarkdown .katex").first().waitFor({ state: "attached" });

  const chooser = page.waitForEvent("filechooser");
  await page.getByTitle("Upload Files").first().click();
  await (
    await chooser
  ).setFiles({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from("sample,area\nA,1200\nB,34\n") });
  await page.locator(".jp-DirListing-item").getByText("mine.csv").dblclick();
  await page.locator(".jp-CSVViewer canvas").first().waitFor();

  await chooseFromMenu(page, "File", "New", "Notebook");
  await page.locator(".lm-TabBar-tab.lm-mod-current").getByText("Untitled.ipynb").waitFor();
  await page.getByText("TypeScript (Tracebook) | Idle").waitFor();
  await runInLastCell(
    page,
    'import { loadTable } from "tracebook";\nconst [a, b] = loadTable<any>("mine.csv");\n`sum ${a.area + b.area}`',
  );
  await output("sum 1234");
  await runInLastCell(page, PLOT_CELL);
  await hoverOverSecondPoint(page);
  await runInLastCell(page, 'console.log("looping");\nwhile (true) {}');
  await output("looping");
  await page.locator(`${NOTEBOOK} [data-command="notebook:interrupt-kernel"]`).click();
  await output("The cell was interrupted.");

  await chooseFromMenu(page, "File", "Save Notebook");
  await page.locator(".jp-Dialog input").first().fill("mine.ipynb");
  await page.locator(".jp-Dialog .jp-mod-accept").click();
  await expect.poll(() => readFileSync(join(folder, "notebooks", "mine.ipynb"), "utf8")).toContain("was interrupted");
  const layout = async () => (await page.request.get(`${address.origin}/lab/api/workspaces/default`)).text();
  await expect.poll(layout).toContain('"current":"notebook:notebooks/mine.ipynb"');

  await page.reload();
  await output("sum 1234");
  await hoverOverSecondPoint(page);
  const download = page.waitForEvent("download");
  await chooseFromMenu(page, "File", "Save and Export Notebook As", "HTML");
  expect(readFileSync(await (await download).path(), "utf8").includes("sum 1234")).toBe(true);

  expect(errors).toEqual([]);
  expect(requests.filter((url) => !/^(data|blob):/.test(url) && new URL(url).host !== address.host)).toEqual([]);
}

describeWithBrowser("the lab in a browser", () => {
  it("lets a user upload, run, plot, interrupt, save, come back and export", async () => {
    const folder = temporaryFolder();
    tracebook(["init", folder]);
    const lab = await startLab(folder);
    onTestFinished(() => lab.stop());
    await workIn(lab.address, folder);
  });

  it("follows links to the manual and to other notebooks", async () => {
    const folder = temporaryFolder();
    writeNotebook(join(folder, "notebooks", "start-here.ipynb"), markdown("[Manual](../my%20page.md)"));
    writeFileSync(join(folder, "my page.md"), "[Onward](notebooks/next.ipynb)");
    writeNotebook(join(folder, "notebooks", "next.ipynb"), markdown("# Arrived"));
    const lab = await startLab(folder);
    onTestFinished(() => lab.stop());

    const { page, errors } = await openBrowser();
    await page.goto(lab.address.href);
    for (const name of ["Manual", "Onward"]) await page.locator('a[href*="/files/"]', { hasText: name }).click();
    await page.getByRole("heading", { name: "Arrived" }).waitFor();
    expect(errors).toEqual([]);
  });

  it("runs no script of a notebook that is only opened, and keeps an HTML file apart from itself", async () => {
    const folder = temporaryFolder();
    const html = '<b>stored</b><script>window.ran = 1</script><img src="data:," onerror="window.ran = 2">';
    const outputs = [
      { "text/html": html },
      { "text/markdown": html },
      { "application/javascript": "window.ran = 3" },
      { "image/svg+xml": '<svg onload="window.ran = 4"></svg>' },
      { "application/vnd.plotly.v1+json": { data: [{ y: [1] }], layout: { title: { text: html } } } },
    ].map((data) => ({ output_type: "display_data" as const, data, metadata: {} }));
    writeNotebook(
      join(folder, "start-here.ipynb"),
      markdown(html),
      code("1", { metadata: { trusted: true }, outputs }),
    );
    writeFileSync(
      join(folder, "page.html"),
      "<body><script>try { parent.ran = 5 } catch { document.write('kept apart') }</script>",
    );
    const lab = await startLab(folder);
    onTestFinished(() => lab.stop());

    const { page } = await openBrowser();
    await page.goto(lab.address.href);
    await page.locator(".point").waitFor();
    expect(await page.locator(`${NOTEBOOK} b`).allTextContents()).toEqual(["stored", "stored", "stored"]);
    expect(await page.locator(`${NOTEBOOK} :is(script, [onerror], [onload])`).count()).toBe(0);
    await page.locator(".jp-DirListing-item").getByText("page.html").dblclick();
    await page.frameLocator(".tracebook-page").getByText("kept apart").waitFor();
    expect(await page.evaluate("window.ran")).toBeUndefined();
  });
});

describeInstallation("a fresh clone", () => {
  it("needs only npm start", { timeout: 1_200_000 }, async () => {
    const clone = join(temporaryFolder(), "a clone");
    execFileSync("git", ["clone", "--quiet", ".", clone]);
    const isWindows = process.platform === "win32";
    const npm = spawn("npm start -- --no-browser --port 0", { cwd: clone, shell: true, detached: !isWindows });
    const lab = await watchLab(npm);
    onTestFinished(async () => {
      if (isWindows) execFileSync("taskkill", ["/pid", String(npm.pid), "/t", "/f"]);
      else process.kill(-npm.pid!, "SIGINT");
      await lab.exited;
    });
    await workIn(lab.address, join(clone, "workspace"));
    expect(execFileSync("git", ["status", "--porcelain"], { cwd: clone, encoding: "utf8" })).toBe("");
  });
});
