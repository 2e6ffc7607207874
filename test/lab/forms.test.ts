import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { fieldsOf, literalFor } from "../../lab/browser/form-fields";
import { temporaryFolder, tracebook } from "../support/command-line";
import { startLab } from "../support/lab";
import { code, parameters, printedIn, writeNotebook } from "../support/notebooks";
import { describeWithBrowser, openBrowser } from "../support/optional";

describe("the fields of a form", () => {
  it.each([
    ['const a = "x"; // A (µg) [choice: Benzo[a]pyrene | x]', { label: "A (µg)", choices: ["Benzo[a]pyrene", "x"] }],
    ["let k: number = 3 // [choice: 3 | 10]", { label: "k", value: 3, choices: [3, 10] }],
    ["const n = -1.5e-3; // N [slider: -1 to 1 by 0.5]", { value: -0.0015, min: -1, max: 1, step: 0.5 }],
    ['const f = dataset("a/b.csv"); // F [file]', { value: "a/b.csv", isDataset: true }],
    ['const t = "a\\"; // b [number]"; // T [text]', { kind: "text", value: 'a"; // b [number]' }],
  ])("%s", (line, field) => expect(fieldsOf(line)).toMatchObject([field]));

  it.each([
    "const a = 1; // the volume [ml]",
    "const a = 1 + 2; // A [number]",
    'const a = "1"; // A [number]',
    "const a = 1; // A [slider]",
    "const a = 1; // A [choice: one | two]",
    "// const a = 1; // A [number]",
  ])("%s gets no control", (line) => expect(fieldsOf(line)).toEqual([]));

  it("keeps a choice among datasets a dataset", () => {
    expect(literalFor(fieldsOf('const d = dataset("a"); // [choice: a | b]')[0], "b")).toBe('dataset("b")');
  });
});

const MARKUP = "<img src=x onerror=alert(1)>";
const FILE = "mine &amp; 'yours'.csv";
const FORM = `const file = "first.csv"; // Standards [folder or file]
const weighting = "none"; // Weighting ${MARKUP} [choice: none | 1/x2 | ${MARKUP}]
const factor = 1; // Factor [number: 1 to 10]
const offset = 0; // Offset [slider: 0 to 4 by 1]
const loud = false; // Loud [tick box]`;

describeWithBrowser("a form in the lab", () => {
  it("runs nothing on opening, follows pointer and keyboard, and leaves plain code", async () => {
    const folder = temporaryFolder();
    const notebook = writeNotebook(
      join(folder, "work", "form.ipynb"),
      code('import { fitCalibration, loadTable } from "tracebook";\nrequire("fs").appendFileSync("ran.txt", "x");'),
      parameters(FORM),
      code(`const fit = fitCalibration(loadTable(file), { x: "x", y: "y", model: "origin", weighting });
console.log("slope", (fit.slope * factor + offset).toFixed(2), loud);`),
    );
    writeFileSync(join(folder, "work", "first.csv"), "x,y\n1,1\n2,2\n3,3\n");
    writeFileSync(join(folder, "work", FILE), "x,y\n1,4\n2,4\n4,12\n");
    const lab = await startLab(folder);
    onTestFinished(() => lab.stop());
    const { page, errors } = await openBrowser();
    const output = (text) => page.locator(".jp-OutputArea-output").getByText(text).waitFor();
    await page.goto(`${lab.address.origin}/lab/tree/work/form.ipynb?token=${lab.token}`);
    await page.getByText("TypeScript (Tracebook) | Idle").waitFor();
    const weighting = page.getByRole("radiogroup", { name: `Weighting ${MARKUP}` });
    await weighting.waitFor();
    expect(await weighting.locator("label").allTextContents()).toEqual(["none", "1/x2", MARKUP]);
    expect(existsSync(join(folder, "work", "ran.txt"))).toBe(false);

    // Σxy / Σx² = 60 / 21, and weighted by 1/x² the mean of 4, 2 and 3.
    await page.getByText("Choose a file…").click();
    await page.locator(".jp-Dialog .jp-DirListing-item").getByText(FILE).click();
    await page.locator(".jp-Dialog .jp-mod-accept").click();
    await output("slope 2.86 false");
    await weighting.getByText("1/x2").click();
    await output("slope 3.00 false");
    await page.getByLabel("Loud").click();
    await output("slope 3.00 true");

    for (const key of ["Shift+Tab", "ArrowRight", "ArrowRight", "Shift+Tab", "2", "Enter"])
      await page.keyboard.press(key);
    await output("slope 8.00 true");
    await page.getByLabel("Factor").fill("11");
    await page.keyboard.press("Shift+Tab");
    await page.getByText("It is still 2.").waitFor();
    await page.keyboard.press("ArrowDown");
    await page.getByText("Stopped at a cell below.").waitFor();
    expect(await page.locator(".jp-OutputArea-output").getByText("slope 8.00").count()).toBe(0);
    expect(await page.locator(".jp-Notebook img").count()).toBe(0);
    await page.keyboard.press("ArrowUp");
    await output("slope 8.00 true");
    expect(readFileSync(join(folder, "work", "ran.txt"), "utf8")).toBe("x");

    const outdated = page.getByText("The results below are those of other values.");
    const type = async (from, to) => {
      await page.locator(".cm-content").getByText(from, { exact: true }).dblclick();
      await page.keyboard.insertText(to);
      await outdated.waitFor();
    };
    expect(await outdated.count()).toBe(0);
    await type("true", "false");
    await page.keyboard.press("Shift+Enter");
    expect(await outdated.count()).toBe(1);
    await page.keyboard.press("Control+Enter");
    await output("slope 8.00 false");
    expect(await outdated.count()).toBe(0);
    await type("false", "true");
    await page.getByRole("button", { name: "Run from here" }).click();
    await output("slope 8.00 true");
    expect(await outdated.count()).toBe(0);

    await page.locator('.jp-NotebookPanel [data-command="docmanager:save"]').click();
    await expect.poll(() => printedIn(notebook)).toBe("slope 8.00 true\n");
    await page.reload();
    await page.locator(".tracebook-form").getByText(FILE).waitFor();
    expect(await weighting.getByLabel("1/x2").isChecked()).toBe(true);
    expect(errors).toEqual([]);

    expect(tracebook(["run", notebook, "--check"]).status).toBe(0);
    const out = temporaryFolder();
    tracebook(["run", notebook, "--out", out, "-p", "factor=3"]);
    expect(readFileSync(join(out, "form.html"), "utf8")).toContain("slope 11.00 true");
  });
});
