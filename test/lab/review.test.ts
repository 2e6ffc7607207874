import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { dataset } from "../../kernel-lib/loaders/dataset";
import { REVIEW_MIME_TYPE } from "../../kernel-lib/presentation/review/format";
import { notebookPage } from "../../lab/page/page";
import { temporaryFolder, tracebook } from "../support/command-line";
import { startLab } from "../support/lab";
import { chooseFromMenu } from "../support/lab-page";
import { code, notebookOf, parameters, printedIn, writeNotebook } from "../support/notebooks";
import { describeWithBrowser, openBrowser } from "../support/optional";

const SAMPLE = "<img src=x onerror=alert(1)>";

/** A simulated raw batch whose second level holds less pyrene than its label says, and a sample named with markup. */
function faultyBatch(folder) {
  cpSync(dataset("pah-water-raw"), folder, { recursive: true });
  const edit = (name, from, to) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
  edit("amounts.csv", "\n25 ng/ml,Pyrene,25,", "\n25 ng/ml,Pyrene,50,");
  edit("injections.csv", "\nWater 2,", `\n${SAMPLE},`);
  return folder;
}

describeWithBrowser("the review", () => {
  it("is worked by pointer in the lab, and by keyboard in an exported page", async () => {
    const folder = temporaryFolder();
    const batch = faultyBatch(join(folder, "faulty"));
    const notebook = writeNotebook(
      join(folder, "review.ipynb"),
      parameters(`const folder = "none"; // Batch [folder]
const weighting = "1/x"; // Weighting [choice: 1/x | 1/x2]`),
      code(`import { evaluate, loadBatch, review, show } from "tracebook";
const evaluation = evaluate(loadBatch(folder), "iso-28540", { settings: { model: "linear", weighting } });`),
      code(`show(review(evaluation));
console.log(JSON.stringify(evaluation.results.map(({ value }) => value)));`),
    );
    const lab = await startLab(folder);
    onTestFinished(() => lab.stop());
    const { page, errors } = await openBrowser();
    const press = (name, on = page) => on.getByRole("button", { name, exact: true }).click();
    const pyrene = (status, on = page) => on.locator(`[data-name="Pyrene in ${SAMPLE}"][data-status="${status}"]`);
    const record = async (reason) => {
      await press(reason);
      await press("Record");
      await page.getByRole("form", { name: "Decision" }).waitFor({ state: "detached" });
      await page.getByText("Recorded.", { exact: true }).waitFor();
    };
    await page.goto(`${lab.address.origin}/lab/tree/review.ipynb?token=${lab.token}`);
    await page.getByText("TypeScript (Tracebook) | Idle").waitFor();
    await page.getByText("Choose a folder…").click();
    await page.locator(".jp-Dialog .jp-DirListing-item").getByText("faulty").click();
    await page.locator(".jp-Dialog .jp-mod-accept").click();
    await page.getByRole("radio", { name: "1/x2" }).click();
    await page.getByText("linear, 1/x2").waitFor();

    await page.getByText("Only what needs attention").click();
    expect(await page.locator(".tracebook-review [role=gridcell][data-status=pass]").count()).toBe(0);
    await page.locator(`[data-name="Pyrene in ${SAMPLE}"]`).click();
    await page.getByText("Only what needs attention").click();
    expect(await pyrene("pass").count()).toBe(0);
    await page.locator(".tracebook-review circle.suspect").click();
    await press("Exclude Pyrene here");
    await record("Solution made up wrongly");
    await pyrene("pass").click();

    const before = await pyrene("pass").textContent();
    const end = page.getByRole("slider", { name: "End of Pyrene", exact: true });
    await end.hover();
    const [from, to] = [
      await page.getByRole("slider", { name: "Start of Pyrene", exact: true }).boundingBox(),
      await end.boundingBox(),
    ];
    await page.mouse.down();
    await page.mouse.move((from.x + to.x + to.width) / 2, to.y + 20, { steps: 3 });
    await page.mouse.up();
    const limit = await end.getAttribute("aria-valuenow");
    await record("Neighbouring peak included");
    const cell = (on = page) => on.locator(`[data-name="Pyrene in ${SAMPLE}"]`);
    const after = await cell().textContent();
    expect(Number(after.split("✎")[1])).toBeLessThan(Number(before.slice(1)));
    expect(readFileSync(join(batch, "decisions.csv"), "utf8").split("\n")).toEqual([
      "injection,compound,action,reason,by,date,from (min),to (min)",
      expect.stringMatching(/^Calibration 2,Pyrene,exclude,Solution made up wrongly,.*,\d{4}-\d\d-\d\d,,$/),
      expect.stringMatching(new RegExp(`,Pyrene,integrate,Neighbouring peak included,.*,${limit}$`)),
      "",
    ]);

    await page.locator('.jp-NotebookPanel [data-command="docmanager:save"]').click();
    await expect.poll(() => printedIn(notebook)).not.toBe("");
    const settings = ["--set", "model=linear", "--set", "weighting=1/x2"];
    const { results } = JSON.parse(
      tracebook(["evaluate", batch, "--method", "iso-28540", ...settings, "--json"]).stdout,
    );
    expect(JSON.parse(printedIn(notebook))).toEqual(results.map(({ value }) => value));
    await page.reload();
    await cell().click();
    expect(await cell().textContent()).toBe(after);
    await page.getByText("Exclude Pyrene in Calibration 2").waitFor();
    await page.locator(".tracebook-review .area.manual").first().waitFor();
    expect(await page.getByRole("radio", { name: "1/x2" }).isChecked()).toBe(true);
    await page.keyboard.press("ArrowUp");
    await page.locator(".tracebook-review .result").getByText(`Fluoranthene in ${SAMPLE}`).waitFor();
    // Letters that are the notebook's commands do nothing here.
    await page.keyboard.type("ddx");
    expect(await page.locator(".jp-Cell").count()).toBe(3);
    expect(await page.locator(".jp-Notebook img").count()).toBe(0);

    const lastPrompt = () => page.locator(".jp-InputPrompt").nth(2).textContent();
    const earlierPrompt = await lastPrompt();
    await chooseFromMenu(page, "Run", "Run All Cells");
    await expect.poll(async () => (await lastPrompt()).replace(earlierPrompt, "")).toMatch(/\d/);
    await page.getByRole("button", { name: "Withdraw" }).first().click();
    await record("Made in error");
    await page.locator(`[data-name="Pyrene in Water 1"]:not([data-status=pass])`).waitFor();
    expect(await page.getByRole("button", { name: "Withdraw" }).count()).toBe(1);

    // The same output in another notebook, which has only been opened, with its key and all.
    cpSync(notebook, join(folder, "received.ipynb"));
    await page.goto(`${lab.address.origin}/lab/tree/received.ipynb`);
    const received = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)");
    await received.getByText("To make decisions, run the notebook").waitFor();
    expect(await received.getByRole("button", { name: /Exclude|Withdraw/ }).count()).toBe(0);
    expect(errors).toEqual([]);

    const out = temporaryFolder();
    expect(tracebook(["run", notebook, "--out", out]).status).toBe(0);
    expect(existsSync(join(out, "review.html"))).toBe(true);
    const exported = await openBrowser({ offline: true });
    await exported.page.goto(pathToFileURL(join(out, "review.html")).href);
    await exported.page.locator(`[data-name="Fluoranthene in ${SAMPLE}"]`).focus();
    await exported.page.keyboard.press("ArrowDown");
    await exported.page.getByRole("group", { name: "Chromatogram of Pyrene", exact: true }).waitFor();
    await exported.page.locator(".result").getByText(`Pyrene in ${SAMPLE}`).waitFor();
    expect(await exported.page.locator(".area.manual").count()).toBe(3);
    expect(await exported.page.locator("img, [role=slider], form").count()).toBe(0);
    expect([exported.errors, exported.requests.filter((url) => !url.startsWith("file:"))]).toEqual([[], []]);
  });

  it("stays in sight after a decision, and turns to the repeat that was chosen", async () => {
    const folder = temporaryFolder();
    cpSync(dataset("untidy-sequence"), join(folder, "batch"), { recursive: true });
    writeNotebook(
      join(folder, "review.ipynb"),
      code(`import { evaluate, loadBatch, review, show } from "tracebook";
const batch = loadBatch("batch");
const evaluation = evaluate(batch, "general");
console.log("line\\n".repeat(batch.decisions?.some(({ action }) => action === "use") ? 20 : 90));`),
      code("show(review(evaluation));"),
      code('console.log("line\\n".repeat(90), "decisions:", batch.decisions?.length);'),
    );
    const lab = await startLab(folder);
    onTestFinished(() => lab.stop());
    const { page } = await openBrowser();
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const top = async () => (await page.locator(".tracebook-review").boundingBox()).y;
    await page.goto(`${lab.address.origin}/lab/tree/review.ipynb?token=${lab.token}`);
    await page.getByText("TypeScript (Tracebook) | Idle").waitFor();
    await chooseFromMenu(page, "Run", "Run All Cells");
    await page.locator(".jp-OutputArea-output", { hasText: "decisions:" }).waitFor();
    await page.locator('[data-name="Atrazine in Water 5"]').click();
    await page.getByText("Injection Water 5 again", { exact: true }).waitFor();
    await press("Use");
    await press("Better peak shape");
    const before = await top();
    await press("Record");
    await page.getByText("Recorded.", { exact: true }).waitFor();
    await expect.poll(async () => Math.abs((await top()) - before)).toBeLessThan(5);
    expect(await page.getByText("Injection Water 5", { exact: true }).count()).toBe(1);
  });

  it("opens as stored in version 1, and says so if it cannot", async () => {
    const data = JSON.parse(readFileSync(join(__dirname, "../review/fixtures/output-version-1.json"), "utf8"));
    const damaged = { [REVIEW_MIME_TYPE]: { version: 1, packed: "AAAA" } };
    const outputs = [data, damaged].map((one) => ({ output_type: "display_data", data: one, metadata: {} }));
    const { page } = await openBrowser({ offline: true });
    await page.setContent(
      notebookPage(notebookOf(code("show(review(evaluation));", { outputs })), { file: "a.ipynb" }),
    );
    await page.getByRole("gridcell", { name: "SCCP in Water-1: 1.3 µg/l, pass" }).click();
    await page.getByRole("img", { name: "Calibration: Regression on m/z 327/423" }).waitFor();
    expect(await page.getByRole("group", { name: "Chromatogram of" }).count()).toBe(2);
    await page.getByText("This review cannot be shown.").waitFor();
  });
});
