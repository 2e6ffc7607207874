// The fixtures were written by release 0.1.0, from simulated data.
import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as XLSX from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import { evaluate, InputError, loadBatch, writeBatch, writeResults, writeTable } from "../../kernel-lib";
import { writeFiles } from "../../kernel-lib/presentation/export/write-files";
import { writeTeqSums } from "../../kernel-lib/presentation/export/write-table";
import { temporaryFolder, tracebook } from "../support/command-line";
import { heldFiles } from "../support/held-files";
import { code, printedIn, writeNotebook } from "../support/notebooks";
import { smallBatch } from "../support/small-batch";

const evaluation = evaluate(smallBatch(), "isotope-dilution");
const read = (...path) => readFileSync(join(...path), "utf8");
const contents = (folder) => Object.fromEntries(readdirSync(folder).map((name) => [name, read(folder, name)]));
const texts = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, () => [text]]));

function released(name) {
  const folder = temporaryFolder();
  cpSync(join(__dirname, "fixtures/release-0.1.0", name), folder, { recursive: true });
  return folder;
}

function expectRefusal(folder, name, write) {
  const before = contents(folder);
  expect(write).toThrow(InputError);
  expect(write).toThrow(`${name}: The output would replace this`);
  expect(contents(folder)).toEqual(before);
}

function evaluateTo(folder, env = {}) {
  const batch = temporaryFolder();
  writeBatch(smallBatch(), batch);
  return tracebook(["evaluate", batch, "--method", "isotope-dilution", "--out", folder], { env });
}

describe("a folder of results", () => {
  it.each(["calibration.csv", "results.xlsx", "report.html", "evaluation.json"])("keeps a user's %s", (name) => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, name), "\uFEFFcompound,reference\r\nmine,1\r\n");
    expectRefusal(folder, name, () => writeResults(evaluation, folder));
  });

  it("is refused on the command line with status 2", () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "calibration.csv"), "mine");
    expect(evaluateTo(folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("Nothing was written") });
    expect(contents(folder)).toEqual({ "calibration.csv": "mine" });
  });

  it("is replaced whatever its files hold, also after it was moved", () => {
    const [first, moved] = ["first", "moved"].map((name) => join(temporaryFolder(), name));
    writeFiles(first, texts({ "new.yaml": "one", "customers/Müller 1.html": "one" }));
    renameSync(first, moved);
    writeFiles(moved, texts({ "new.yaml": "two", "customers/Müller 1.html": "two" }));
    expect([read(moved, "new.yaml"), read(moved, "customers/Müller 1.html")]).toEqual(["two", "two"]);
    expect(readdirSync(moved).sort()).toEqual([".tracebook-written", "customers", "new.yaml"]);
  });

  it("keeps output that was changed since, and a table that the user had written under one of its names", () => {
    const [edited, tabled] = [temporaryFolder(), temporaryFolder()];
    writeResults(evaluation, edited);
    appendFileSync(join(edited, "results.csv"), "my remark\r\n");
    expectRefusal(edited, "results.csv", () => writeResults(evaluation, edited));
    writeTable([{ amount: 1 }], join(tabled, "calibration.csv"));
    expectRefusal(tabled, "calibration.csv", () => writeResults(evaluation, tabled));
  });

  it("reads a ledger of version 1", () => {
    const folder = released("../ledger-1");
    writeFiles(folder, texts({ "Earlier.txt": "new" }));
    expect(read(folder, "Earlier.txt")).toBe("new");
  });

  it.each(["results", "validation"])("replaces the %s of release 0.1.0", (name) => {
    const folder = released(name);
    const files = Object.fromEntries(readdirSync(folder).map((file) => [file, "new"]));
    writeFiles(folder, texts(files));
    expect(contents(folder)).toMatchObject(files);
  });

  it("keeps a workbook of that release which a spreadsheet program has saved since", () => {
    const folder = released("results");
    const workbook = XLSX.CFB.read(readFileSync(join(folder, "results.xlsx")), { type: "buffer" });
    const about = XLSX.CFB.find(workbook, "app.xml");
    about.content = Buffer.from(String(Buffer.from(about.content)).replace("SheetJS", "Microsoft Excel"));
    writeFileSync(join(folder, "results.xlsx"), XLSX.CFB.write(workbook, { type: "buffer", fileType: "zip" }));
    expect(XLSX.read(readFileSync(join(folder, "results.xlsx"))).SheetNames[0]).toBe("about");
    expectRefusal(folder, "results.xlsx", () => writeResults(evaluation, folder));
  });
});

describe("a single table", () => {
  it.each(["sums.csv", "sums.xlsx"])("of sums replaces earlier %s, of release 0.1.0 too", (name) => {
    const path = join(released("sums"), name);
    for (const sample of ["first", "second"]) writeTeqSums([{ sample }], path);
    expect(XLSX.utils.sheet_to_json(Object.values(XLSX.read(readFileSync(path)).Sheets)[0])).toEqual([
      { sample: "second" },
    ]);
  });

  it("of sums never replaces a scheme, even one that writeTable made", () => {
    const folder = temporaryFolder();
    writeTable([{ congener: "OCDD", tef: 1 }], join(folder, "own.csv"));
    expectRefusal(folder, "own.csv", () => writeTeqSums([{ sample: "A" }], join(folder, "own.csv")));
  });

  it("from writeBatch loses no edit, and reads back as the batch alone", () => {
    const folder = temporaryFolder();
    writeBatch(smallBatch(), folder);
    appendFileSync(join(folder, "peaks.csv"), "mine");
    const edited = read(folder, "peaks.csv");
    for (let run = 0; run < 2; run++) writeBatch(smallBatch(), folder);
    expect(contents(join(folder, "kept"))).toEqual({ "peaks (kept).csv": edited });
    expect(loadBatch(folder).peaks).toHaveLength(smallBatch().peaks.length);
  });

  it("from writeTable takes the name it is given, and keeps beside it what is not its own", () => {
    const folder = temporaryFolder();
    for (const mine of ["mine", "mine again"]) {
      writeFileSync(join(folder, "a.csv"), mine);
      for (const value of [1, 2]) writeTable([{ value }], join(folder, "a.csv"));
    }
    expect(contents(folder)).toEqual({
      ".tracebook-written": expect.any(String),
      "a.csv": "\uFEFFvalue\r\n2\r\n",
      "a (kept).csv": "mine",
      "a (kept 2).csv": "mine again",
    });
    mkdirSync(join(folder, "b.csv"));
    expect(() => writeTable([{ value: 1 }], join(folder, "b.csv"))).toThrow(InputError);
  });
});

describe("run --out", () => {
  const edit = (name, before, after) => (out) => writeFileSync(join(out, name), read(out, name).replace(before, after));

  it.each([
    ["another notebook of the same name", "a.ipynb", (out) => writeNotebook(join(out, "a.ipynb"), code("'mine'"))],
    ["a page of the user's", "a.html", (out) => writeFileSync(join(out, "a.html"), "<p>mine</p>")],
    ["a copy whose code was edited", "a.ipynb", edit("a.ipynb", "6 * 7", "6 * 8")],
    ["a copy whose text was edited", "a.ipynb", edit("a.ipynb", "Some", "Revised")],
  ])("keeps %s, and runs nothing", (_, name, change) => {
    const [cwd, out] = [temporaryFolder(), released("pages")];
    change(out);
    for (const file of ["0.ipynb", "a.ipynb"]) writeNotebook(join(cwd, file), code("1"));
    const before = contents(out);
    expect(tracebook(["run", ".", "--out", out], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(name),
    });
    expect(contents(out)).toEqual(before);
  });

  it("replaces its own pages, those of release 0.1.0 too", () => {
    const [cwd, out] = [temporaryFolder(), released("pages")];
    for (const value of ["1", "2"]) {
      writeNotebook(join(cwd, "a.ipynb"), code(value));
      expect(tracebook(["run", "a.ipynb", "--out", out], { cwd })).toMatchObject({ status: 0 });
      expect(printedIn(join(out, "a.ipynb"))).toBe(`${value}\n`);
    }
  });
});

describe("files that Windows holds", () => {
  it.each(["EPERM", "EACCES", "EBUSY"])("are waited for after %s", (code) => {
    const folder = released("results");
    expect(evaluateTo(folder, heldFiles({ code, times: 2 }))).toMatchObject({ status: 0, stderr: "" });
    expect(read(folder, ".tracebook-written")).toContain('"report.html"');
    expect(readdirSync(folder).filter((name) => /\.(part|old)$/.test(name))).toEqual([]);
  });

  it("leave the earlier results whole if the last of them is never let go", () => {
    const folder = released("results");
    appendFileSync(join(folder, "teq.csv"), "earlier\r\n");
    const before = contents(folder);
    const outcome = evaluateTo(folder, heldFiles({ code: "EPERM", times: 1000, pattern: "evaluation.json.*part" }));
    expect(outcome).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("evaluation.json: The results cannot"),
    });
    expect(contents(folder)).toEqual({ ...before, ".tracebook-written": expect.any(String) });
    expect(evaluateTo(folder).status).toBe(0);
  });
});
