import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { writeBatch } from "../../kernel-lib/loaders";
import { shippedFiles } from "../support/shipped";
import { temporaryFolder, tracebook } from "../support/command-line";
import { describeWithBrowser, openBrowser } from "../support/optional";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import { smallBatch } from "../support/small-batch";

const ROOT = resolve(__dirname, "../..");
const START_HERE = join(ROOT, "notebooks/start-here.ipynb");
const notebooks = shippedFiles("notebooks")
  .filter((name) => name.endsWith(".ipynb"))
  .map((name) => {
    const file = join(ROOT, "notebooks", name);
    const text = readFileSync(file, "utf8");
    const sourceOf = (type) =>
      JSON.parse(text)
        .cells.filter((cell) => cell.cell_type === type)
        .map((cell) => [cell.source].flat().join(""))
        .join("\n");
    return { name, file, bytes: text.length, prose: sourceOf("markdown"), code: sourceOf("code") };
  });
const readmeOf = (name) => readFileSync(join(ROOT, "datasets", name, "README.md"), "utf8");

describe("the notebooks", () => {
  it("all run, and their stored outputs are fresh and hold no path of a machine", { timeout: 1_800_000 }, () => {
    const { status, stdout, stderr } = tracebook(["run", ...notebooks.map(({ file }) => file), "--check"], {
      cwd: ROOT,
    });
    expect(status, `${stdout}${stderr}`).toBe(0);
  });

  it.each(notebooks)("$name is small, links to what exists, and calls simulated data simulated", (notebook) => {
    const { file, bytes, prose, code } = notebook;
    expect(bytes).toBeLessThan(400_000);
    const links = [...prose.matchAll(/\]\((?!https?:)([^)#\s]+)/g)].map((match) => match[1]);
    expect(links.filter((link) => !existsSync(join(dirname(file), link)))).toEqual([]);
    const datasets = [...code.matchAll(/dataset\("([^"/]+)/g)].map((match) => match[1]);
    const simulates = /\bsimulate[A-Z]/.test(code) || datasets.some((name) => /^.*Simulated/.test(readmeOf(name)));
    expect(!simulates || /simulated/i.test(prose)).toBe(true);
  });

  it.each(notebooks.filter(({ name }) => !name.startsWith("templates")))("$name has exercises", ({ prose, code }) => {
    expect(code).toContain("checkAnswer(");
    expect(`${prose}${code}`).toMatch(/solution/i);
  });
});

it.each([...new Set(shippedFiles("datasets").map((name) => name.split("/")[0]))].filter((name) => !name.includes(".")))(
  "the dataset %s says where it comes from",
  (name) => {
    expect(readmeOf(name)).toMatch(/simulated|published|source|template/i);
  },
);

it("Start here runs on a batch that has neither recoveries nor dioxins", () => {
  const out = temporaryFolder();
  const batch = smallBatch();
  const rename = (rows) =>
    rows
      .filter((row) => row.compound !== "13C-1234-TCDD")
      .map((row) => ({ ...row, compound: row.compound.startsWith("13C") ? "Pyrene-d10" : "Pyrene" }));
  writeBatch({ ...batch, amounts: rename(batch.amounts), peaks: rename(batch.peaks) }, join(out, "batch"));
  const { status, stderr } = tracebook(["run", START_HERE, "--out", out, "-p", `batchFile=${join(out, "batch")}`]);
  expect(status, stderr).toBe(0);
  expect(readFileSync(join(out, "start-here.html"), "utf8")).toContain("Reported: 50.0 pg");
});

describeWithReferenceData("Start here", () => {
  it("runs on a real batch", () => {
    const out = temporaryFolder();
    const batch = `batchFile=${referenceFile("exports/targetlynx-pcb-batch.xml")}`;
    const { status, stdout } = tracebook(["run", START_HERE, "--out", out, "-p", batch]);
    expect(status, stdout).toBe(0);
    const page = readFileSync(join(out, "start-here.html"), "utf8");
    // The vendor has 1291.015 for PCB 28 in this injection.
    expect(page).toContain("PCB 28 in LRA_160422_034");
    expect(page).toContain("Reported: 1290");
  });
});

describeWithBrowser("the page of Start here", () => {
  it("draws plots that answer the pointer, with no network", async () => {
    const out = temporaryFolder();
    expect(tracebook(["run", START_HERE, "--out", out]).status).toBe(0);
    const { page, errors, requests } = await openBrowser({ offline: true });
    await page.goto(pathToFileURL(join(out, "start-here.html")).href);
    await page.getByRole("heading", { name: "Which congeners matter?" }).scrollIntoViewIfNeeded();
    await page.locator(".barlayer .point").first().hover({ force: true });
    await page.locator(".hovertext").first().waitFor();
    expect(errors).toEqual([]);
    expect(requests.filter((address) => !/^(file|data|blob):/.test(address))).toEqual([]);
  });
});
