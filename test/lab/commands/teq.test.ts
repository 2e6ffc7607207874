import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as XLSX from "@e965/xlsx";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { temporaryFolder, tracebook } from "../../support/command-line";
import { describeWithReferenceData, referenceFile } from "../../support/reference-data";

const TABLE = 'sample,analyte,value,unit\nA,"2,3,7,8-TCDD",2,pg/g\nA,PCB 126,<4,pg/g\nB,PCB 153,9,pg/g\n';

function teq(table, ...words) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "results.csv"), table);
  writeFileSync(join(cwd, "own.csv"), "Congener;TEF\n2378-TCDD;0,5\nPCB 153;0,01\n");
  return tracebook(["teq", "results.csv", ...words], { cwd });
}

it("keeps the scheme and any other file of the user's", () => {
  expect(teq(TABLE, "--scheme", "own.csv", "--out", "own.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("own.csv: The output would replace"),
  });
});

it("prints the bounds, and names a sample that has none", () => {
  const { status, stdout } = teq(TABLE, "--json");
  const { teq: sums, notes } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(sums.at(-1)).toMatchObject({ sample: "A", group: "total", lower: 2, medium: 2.2, upper: 2.4, unit: "pg/g" });
  expect(notes[0].message).toContain('"B" has no result with a factor');
  expect(teq(TABLE).stdout).toMatch(/Total +2 +2\.2 +2\.4 +pg\/g +too low: lacks 27 congeners/);
});

it("writes the sums to a file, but never over its input", () => {
  const file = join(temporaryFolder(), "sums.csv");
  expect(teq(TABLE, "--out", file).status).toBe(0);
  expect(readFileSync(file, "utf8")).toContain("A,who-2005,total,2,2.2,2.4,pg/g");
  expect(teq(TABLE, "--out", "./results.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("would replace"),
  });
});

it("takes a published scheme or a table of factors", () => {
  const uppers = (scheme) => JSON.parse(teq(TABLE, "--json", "--scheme", scheme).stdout).teq.map((sum) => sum.upper);
  expect(uppers("who-2022")).toEqual([2, 0.2, 2.2]);
  expect(uppers("own.csv")).toEqual([1, 1, 0.09, 0.09]);
});

it.each([
  [TABLE, ["--scheme", "who-2006"], "Use i-tef, who-1998"],
  [TABLE, ["--scheme", "results.csv"], "not a table of toxic equivalency factors"],
  [`${TABLE}A,PCB 77,-1,pg/g\n`, [], "results.csv"],
  ["sample,analyte,value,unit\nB,PCB 153,9,pg/g\n", [], "No result has a factor"],
])("refuses bad input with status 2: %#", (table, words, message) => {
  expect(teq(table, ...words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

describeWithReferenceData("a published workbook, as it is", () => {
  it("has 93 samples, and the authors' bounds in all 57 of tissue", () => {
    const file = referenceFile("results/rivm-dioxins.xlsx");
    const { teq: sums } = JSON.parse(tracebook(["teq", file, "--json"]).stdout);
    expect(new Set(sums.map((sum) => sum.sample)).size).toBe(93);
    expect(sums.flatMap((sum) => sum.missing)).toEqual([]);

    // The tissues fill the last two sheets, and the sums come in the order of the workbook's columns.
    const workbook = XLSX.read(readFileSync(file));
    const rows = workbook.SheetNames.slice(2).flatMap((name) =>
      XLSX.utils.sheet_to_json(workbook.Sheets[name], { header: 1 }),
    );
    const printed = (label) =>
      rows.filter((row) => row[0]?.startsWith(label)).flatMap((row) => row.filter(Number.isFinite));
    for (const [group, name] of Object.entries({ "pcdd-f": "PCDD/F", "dl-pcb": "dl-PCB", total: "PCDD/F-PCB" })) {
      const ours = sums.filter((sum) => sum.group === group).slice(-57);
      for (const [bound, mark] of Object.entries({ lower: "lb", upper: "ub" })) {
        const theirs = printed(`WHO2005-${name}-TEQ (${mark}`);
        expect(theirs).toHaveLength(57);
        ours.forEach((sum, index) => {
          expect(Math.abs(sum[bound] - theirs[index]), sum.sample).toBeLessThanOrEqual(0.01 * theirs[index]);
        });
      }
    }
  });
});
