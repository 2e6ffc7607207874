// The review in the lab, timed in the page from a click until the frame that shows its answer.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { median } from "./measure.mjs";

/* global document, MutationObserver, requestAnimationFrame */

const library = createRequire(import.meta.url)("../..");
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const BATCHES = { "iso-28540": library.simulatePahWater, "iso-16000-14": library.simulateIndoorAir };
const ROUNDS = 5;

function writeNotebook(folder, method) {
  library.writeBatch(BATCHES[method]({ seed: 1, samples: 30 }).batch, join(folder, method));
  const source = `import { evaluate, loadBatch, review, show } from "tracebook";
show(review(evaluate(loadBatch("${method}"), "${method}")));`;
  const cell = { id: "one", cell_type: "code", metadata: {}, source, outputs: [], execution_count: null };
  const model = JSON.parse(readFileSync(inProject("notebooks/start-here.ipynb"), "utf8"));
  writeFileSync(join(folder, `${method}.ipynb`), JSON.stringify({ ...model, cells: [cell] }));
}

/** The seconds from a click until the text of another element has changed, and is drawn. */
function timed(target, changing) {
  return target.evaluate(async (node, selector) => {
    const text = () => document.querySelector(selector)?.textContent;
    const [before, start] = [text(), performance.now()];
    await new Promise((changed) => {
      const observer = new MutationObserver(() => text() !== before && changed(observer.disconnect()));
      observer.observe(document.body, { childList: true, subtree: true });
      node.click();
    });
    await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
    return (performance.now() - start) / 1000;
  }, changing);
}

async function measure(page, method) {
  const button = (name) => page.getByRole("button", { name });
  await page.getByText("TypeScript (Tracebook) | Idle").waitFor();
  await page.locator(".jp-CodeCell .cm-content").click();
  await page.keyboard.press("Control+Enter");
  await button("Exclude the injection").waitFor();
  const [clicks, decisions, cells] = [
    [],
    [],
    page.locator(".tracebook-review tbody tr:nth-child(-n+9) [role=gridcell]"),
  ];
  for (let place = 3; place < 200; place += 13) clicks.push(await timed(cells.nth(place), ".tracebook-review .result"));
  for (let round = 0; round < ROUNDS; round++) {
    await cells.nth(10 + round).click();
    await button("Exclude the injection").click();
    await button("Faulty injection").click();
    decisions.push(await timed(button("Record"), '.tracebook-review [aria-label="Decisions"]'));
    await page.getByText("Recorded.", { exact: true }).waitFor();
  }
  const recorded = await button("Withdraw").count();
  if (recorded !== ROUNDS) throw new Error(`${recorded} of ${ROUNDS} decisions were recorded.`);
  const row = (work, times, seconds) => ({
    work: `Review of 30 samples, ${method}: ${work}`,
    ours: { seconds: median(times) },
    other: { seconds },
    otherName: "the aim",
    target: 1,
  });
  return [row("choosing a result", clicks, 0.1), row("a decision, until the review shows it", decisions, 1)];
}

export async function review(parent) {
  const executablePath = [process.env.TRACEBOOK_BROWSER, "/usr/bin/chromium"].find((file) => file && existsSync(file));
  if (!executablePath) throw new Error("This benchmark needs Chromium (set TRACEBOOK_BROWSER to name one).");
  const rows = [];
  for (const method of Object.keys(BATCHES)) {
    const folder = join(parent, `review-${method}`);
    mkdirSync(folder);
    writeNotebook(folder, method);
    const browser = await chromium.launch({ executablePath });
    const words = [inProject("dist/cli.js"), "lab", folder, "--no-browser", "--port", "0"];
    const lab = spawn(process.execPath, words, { env: { ...process.env, HOME: folder, USERPROFILE: folder } });
    const ended = once(lab, "exit");
    try {
      const address = await new Promise((found, failed) => {
        const read = (text) => /http:\S+token=\w+/.test(text) && found(new URL(/http:\S+token=\w+/.exec(text)[0]));
        for (const stream of [lab.stdout, lab.stderr]) stream.on("data", read);
        void ended.then(() => failed(new Error("The lab did not start.")));
      });
      const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
      page.setDefaultTimeout(120_000);
      await page.goto(`${address.origin}/lab/tree/${method}.ipynb${address.search}`);
      rows.push(...(await measure(page, method)));
    } finally {
      await browser.close();
      lab.kill();
      await ended;
    }
  }
  return rows;
}
