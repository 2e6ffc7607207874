import { join, resolve } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findNotebooks } from "../../lab/notebook/find-notebooks";
import { notebookText } from "../../lab/notebook/notebook";
import { findParameters, withParameters } from "../../lab/notebook/parameters";
import { storedOutputFaults, withoutMachinePaths } from "../../lab/notebook/stored-outputs";
import { temporaryFolder } from "../support/command-line";
import { code, notebookOf, parameters, writeNotebook } from "../support/notebooks";

const showing = (data: Record<string, unknown>) =>
  notebookOf(code("", { outputs: [{ output_type: "display_data", data, metadata: {} }] }));

describe("parameters", () => {
  const valueOf = (declaration: string, typed: string) => {
    const notebook = notebookOf(parameters(declaration));
    const found = findParameters(notebook);
    const { substitutes } = withParameters(notebook, found, new Map([[found[0].name, typed]]));
    return JSON.parse(/= (.*) as any;$/s.exec(substitutes.get(0)!)![1]);
  };

  it.each([
    ['const sample = "A";', "007", "007"],
    ["const limit = -0.5;", "1e-3", 0.001],
    ["let limit: number | undefined = undefined;", "2", 2],
    ["const countEmpc = true;", "false", false],
    ["const levels = [1];", "[2, 3]", [2, 3]],
    ['const batch = dataset("x");', "not-there", resolve("not-there")],
    ['const reportFolder = "";', "new", resolve("new")],
    ['const reportFolder = "x";', "", ""],
    ['const batch = "";', "lab", resolve("lab")],
    ['const method = "x";', "lab", "lab"],
    ['const methodId = "x";', "lab", "lab"],
    ['const sampleTable = "x";', "package.json", resolve("package.json")],
    ['const profile = "x";', "urban", "urban"],
  ])("%s takes %j as %j", (declaration, typed, expected) => {
    expect(valueOf(declaration, typed)).toEqual(expected);
  });

  it.each([
    ["const limit = 1;", ""],
    ["const limit = 1;", "1e999"],
    ["const limit = 1;", "0x10"],
    ["const flag = true;", "no"],
    ["const levels = [1];", "2"],
  ])("%s refuses %j", (declaration, typed) => {
    expect(() => valueOf(declaration, typed)).toThrow(/does not suit/);
  });

  it("keeps any text as text", () => {
    const text = fc.string({ unit: "binary" }).filter((typed) => !typed.startsWith("."));
    fc.assert(
      fc.property(text, (typed) => valueOf('const title = "";', typed) === typed),
      { seed: 1 },
    );
  });
});

describe("stored outputs", () => {
  const faults = (stored: unknown, fresh: unknown) =>
    storedOutputFaults(showing({ "application/json": stored }), showing({ "application/json": fresh }));

  it.each([
    [0.1 + 0.2, 0.3],
    [2.2e-16, -1.1e-16],
    [1.0000000009, 1],
    [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ],
  ])("takes %j for %j", (stored, fresh) => expect(faults(stored, fresh)).toEqual([]));

  it.each([
    [1.0000000011, 1],
    ["0.123 pg", "0.124 pg"],
    ["pass", "fail"],
    [
      [1, 2],
      [1, 2, 3],
    ],
    [12345678901234, 12345678901235],
  ])("tells %j from %j", (stored, fresh) => expect(faults(stored, fresh)).toEqual([expect.stringContaining("stale")]));

  it.each(["/home/me/a.csv", "read from C:\\Users\\me", "first\n/tmp/a"])("finds the machine's path in %j", (text) => {
    expect(faults(text, text)).toEqual([expect.stringContaining("path of one machine")]);
  });

  it("show a given path as it was typed, and leave its look-alikes alone", () => {
    const typed = new Map([
      ["/g", "g"],
      ["/", "."],
    ]);
    const shown = withoutMachinePaths(showing({ "text/plain": "/g/a.csv\n/g: 1 pg/g, /go, 1 / 2" }), typed);
    expect(shown).toEqual(showing({ "text/plain": "g/a.csv\ng: 1 pg/g, /go, 1 / 2" }));
  });

  it("takes neither a unit nor a tag for a path", () => {
    expect(faults("<var>ng/m3</var> datasets/tmp/a", "<var>ng/m3</var> datasets/tmp/a")).toEqual([]);
  });
});

describe("notebook files", () => {
  it("keep any figure as it was", () => {
    const keeps = (figure: unknown) => {
      const notebook = showing({ "application/json": figure, "text/plain": "x" });
      expect(JSON.parse(notebookText(notebook)).cells[0].outputs).toEqual(
        JSON.parse(JSON.stringify(notebook.cells[0].outputs)),
      );
    };
    fc.assert(fc.property(fc.jsonValue(), keeps), { seed: 1 });
  });

  it("are found once each, with names that keep them apart, and not among earlier results", () => {
    const folder = temporaryFolder();
    for (const path of ["a/n.ipynb", "b/n.ipynb", "b/out/n.ipynb", "b/.ipynb_checkpoints/n.ipynb"])
      writeNotebook(join(folder, path));
    const found = findNotebooks(
      ["a/n.ipynb", "b", "b/n.ipynb"].map((path) => join(folder, path)),
      join(folder, "b", "out"),
    );
    expect(found.map(({ name }) => name)).toEqual([join("a", "n.ipynb"), join("b", "n.ipynb")]);
  });
});
