import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { writeBatch } from "../../kernel-lib/loaders";
import { fieldsOf } from "../../lab/browser/form-fields";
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
    const cells = JSON.parse(text).cells.map((cell) => ({ ...cell, source: [cell.source].flat().join("") }));
    const sourceOf = (type) =>
      cells
        .filter((cell) => cell.cell_type === type)
        .map(({ source }) => source)
        .join("\n");
    return { name, file, cells, bytes: text.length, prose: sourceOf("markdown"), code: sourceOf("code") };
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

describe("the course needs no programmer", () => {
  const CALLBACK_OR_LOOP = /=>|\bfunction\b|\b(for|while)\s*\(|\.(map|flatMap|filter|find|reduce|forEach|apply)\(/;
  const codeCells = notebooks.flatMap(({ name, cells }) =>
    cells.flatMap(({ cell_type: type, source }, place) => {
      const lead = cells.slice(0, place).findLast((cell) => cell.cell_type === "markdown")?.source ?? "";
      return type === "code" ? { where: `${name}, cell ${place + 1}`, source, lead } : [];
    }),
  );
  const advanced = codeCells.filter(({ source }) => CALLBACK_OR_LOOP.test(source));

  it("at most one code cell in ten holds a callback or a loop, and the text above it says what that does", () => {
    expect(advanced.length).toBeGreaterThan(0);
    expect(advanced.length).toBeLessThanOrEqual(codeCells.length / 10);
    const untaught = advanced.filter(({ source, lead }) => {
      const [, , loop, method] = CALLBACK_OR_LOOP.exec(source);
      return !lead.includes(`\`${loop ?? method}\``);
    });
    expect(untaught.map(({ where }) => where)).toEqual([]);
  });

  it.each(notebooks.filter(({ name }) => /^(iso|en)-/.test(name)))("$name uses DataFrames", ({ code }) => {
    expect(code).toContain(".frame(");
  });

  it("no plumbing lies in a file beside the notebooks", () => {
    expect(shippedFiles("notebooks").filter((name) => !/\.(ipynb|yaml)$/.test(name))).toEqual([]);
    expect(codeCells.filter(({ source }) => /from "(?!tracebook")[^"]*";|require\(/.test(source))).toEqual([]);
  });

  it("every control of a form is understood", () => {
    const forms = notebooks.flatMap(({ cells }) =>
      cells.filter(({ metadata }) => metadata.tags?.includes("parameters")),
    );
    const lines = forms.flatMap(({ source }) => source.split("\n")).filter((line) => /\/\/.*\]$/.test(line));
    expect(lines.length).toBeGreaterThan(20);
    expect(lines.filter((line) => fieldsOf(line).length !== 1)).toEqual([]);
  });

  it("Start here leads with the TEQ per gram, and links to every other notebook", () => {
    const { cells, prose } = notebooks.find(({ file }) => file === START_HERE);
    const [first] = cells.flatMap(({ outputs = [] }) => outputs);
    expect([first.data["text/plain"]].flat().join("")).toMatch(/TEQ[^]*Fly ash.*53\.4.*pg\/g/);
    expect(notebooks.map(({ name }) => name).filter((name) => !prose.includes(`(${name})`))).toEqual([
      "start-here.ipynb",
    ]);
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

it("Start here says which congeners a TEQ lacks", () => {
  const out = temporaryFolder();
  writeBatch(smallBatch(), join(out, "batch"));
  tracebook(["run", START_HERE, "--out", out, "-p", `batchFile=${join(out, "batch")}`]);
  expect(readFileSync(join(out, "start-here.html"), "utf8")).toMatch(/too low: lacks \d+ congeners/);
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
