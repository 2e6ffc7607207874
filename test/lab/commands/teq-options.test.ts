import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderOf, lines } from "../../loaders/files";
import { tracebook } from "../../support/command-line";

const TABLE = lines("Sample,Analyte,Result,Unit,Flag", "S1,D4,2,pg/g,b", "S1,OCDD,100,pg/g,K");

it("shows a doubt above the table and in the file, until a saved profile settles it", () => {
  const cwd = folderOf({ "a.csv": TABLE });
  const run = (...words) => tracebook(["teq", "a.csv", ...words], { cwd });
  expect(run("--out", "teq.csv").stdout).toMatch(
    /▲ S1: The flag "K" is not understood.*--flag K=.*\nSample[^]*▲ warning[^]*"D4".*--name/,
  );
  expect(readFileSync(join(cwd, "teq.csv"), "utf8")).toMatch(/status,doubts[^]*warning,/);

  run("--flag", "K=quantified", "--flag", "b=below-loq", "--name", "D4=2378-TCDD", "--save-profile", "lab.json");
  const [sum] = JSON.parse(run("--profile", "lab.json", "--kaplan-meier", "--json").stdout).teq;
  expect(sum).toMatchObject({ lower: 0.03, upper: 2.03, kaplanMeier: { estimate: 0.06 } });
  expect(sum.status).toBeUndefined();

  expect(run("--save-profile", "a.csv").status).toBe(2);
  expect(readFileSync(join(cwd, "a.csv"), "utf8")).toBe(TABLE);
});
