import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import * as tracebook from "../../kernel-lib";
import { calculationText } from "../../kernel-lib/presentation/calculation/steps";
import { evaluationText } from "../../kernel-lib/presentation/evaluation/overview";
import { figureSvg } from "../../kernel-lib/presentation/svg/figure-svg";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import { before, isNative, labOf, METHODS } from "../engine/labs";
import { temporaryFolder } from "../support/command-line";

const { checksTable, problemsTable, resultsTable } = tracebook;
const csv = (folder, name) => Papa.parse(readFileSync(join(folder, name), "utf8").trim(), { header: true });
const column = (table, header) => table.rows.map((row) => row[table.columns.indexOf(header)]);

describe("a result whose standard is mostly lost", () => {
  const lab = Object.assign(labOf("en-1948-3"), { analyte: "2,3,7,8-TCDD", standard: "13C12-2,3,7,8-TCDD" });
  lab.scale(lab.peaks(lab.injection, lab.standard), 0.2);
  const evaluation = lab.evaluate();
  const { sample, analyte } = lab;
  const marked = `✗ ${evaluation.result().reported}`;

  test("is marked, with its rule, in tables and calculations", () => {
    const texts = [
      tableText(resultsTable(evaluation)),
      tableText(resultsTable(evaluation, { sample })),
      evaluationText(evaluation),
      tracebook.testReport(evaluation),
    ];
    for (const text of texts) {
      expect(text).toContain(marked);
      expect(text).toMatch(/Missed: [^.]*recovery/);
    }
    expect(tableText(resultsTable(evaluation, { sample }))).toMatch(/\nOCDD +[<\d]/);
    expect(tableText(tracebook.teqTable(evaluation, { sample }))).toMatch(/✗ fail .*missed: .*recovery/);
    for (const name of [analyte, lab.standard])
      expect(calculationText(tracebook.calculationOf(evaluation, { sample, analyte: name }))).toContain(
        "Status: ✗ fail",
      );
  });

  test.each(["plotCongenerProfile", "plotHomologueProfile", "plotTeqShares", "plotTeqSchemes"])(
    "is marked in %s, beside the legend",
    (plot) => {
      const marksIn = (source, choice) => figureSvg(tracebook[plot](source, choice)).match(/✗/g)?.length ?? 0;
      const withoutTotals = evaluation.results.filter(({ sum }) => !sum);
      expect(marksIn(withoutTotals, { sample })).toBeGreaterThan(1);
      expect(marksIn(withoutTotals, {})).toBeGreaterThan(1);
      expect(marksIn(before(lab.method), {})).toBe(0);
    },
  );

  test("leads to its checks, and to no others", () => {
    const behind = checksTable(evaluation, { sample, analyte: "2378-TCDD" });
    expect(behind.rows.filter(([status]) => status === "fail").flat()).toContain(lab.standard);
    expect(column(behind, "Sample")).toContain("(batch)");
    expect(column(behind, "Subject")).not.toContain("OCDD");
    expect(column(checksTable(evaluation, { sample, analyte: "OCDD" }), "Status")).not.toContain("fail");
    expect(() => checksTable(evaluation, { sample, analyte: "Pyrene" })).toThrow(/no compound "Pyrene"/);
  });

  test("has its status in every file, after the columns of the first release", () => {
    const folder = temporaryFolder();
    tracebook.writeResults(evaluation, folder);
    const failed = { status: "fail", "missed rules": expect.stringContaining("recovery") };
    const rowOf = (name, wanted) =>
      csv(folder, name).data.find((row) => Object.entries(wanted).every(([field, text]) => row[field] === text));
    expect(rowOf("results.csv", { sample, analyte })).toMatchObject(failed);
    expect(rowOf("results.csv", { sample, analyte: "OCDD" })).toMatchObject({ status: "pass", "missed rules": "" });
    expect(rowOf("teq.csv", { sample })).toMatchObject(failed);
    expect(rowOf("recoveries.csv", { sample, standard: lab.standard })).toMatchObject(failed);
    expect(csv(folder, "results.csv").meta.fields.join()).toMatch(
      /^sample,type,analyte,reported,unit,state,value,limit,estimate,limit definition,reference,remarks,data,status,/,
    );
    const { Sheets } = read(readFileSync(join(folder, "results.xlsx")));
    expect(utils.sheet_to_json(Sheets.results)).toContainEqual(expect.objectContaining({ sample, analyte, ...failed }));
    tracebook.writeTable(resultsTable(evaluation), join(folder, "wide.csv"));
    expect(rowOf("wide.csv", { Analyte: analyte })[`${sample} status`]).toBe("fail");
  });
});

test.each(METHODS)("%s: results.csv is read again whole, with its statuses", (method) => {
  const lab = labOf(method);
  lab.scale(lab.peaks(lab.injection, lab.standard), 0.05);
  lab.copy(lab.injection, "Again", { sample: lab.sample });
  const [evaluation, folder] = [lab.evaluate(), temporaryFolder()];
  tracebook.writeResults(evaluation, folder);
  const loaded = tracebook.loadResults(join(folder, "results.csv"));
  expect(loaded.sheets.map(({ unread }) => unread)).toEqual([0]);
  expect(loaded.results.map(({ status }) => status)).toEqual(
    loaded.results.map(({ analyte, sample }) => evaluation.result(analyte, sample).status),
  );
  expect(loaded.results.find((one) => one.sample === lab.sample && one.analyte === lab.analyte).status).not.toBe(
    "pass",
  );
});

test("one bad level is one row, which says that the limit is ours, and a sample leads to it", () => {
  const lab = labOf("isotope-dilution");
  lab.scale(lab.peaks(lab.level, isNative), 2);
  const evaluation = lab.evaluate();
  const checks = evaluation.problems.filter(({ rule }) => rule === "read-back");
  expect(checks.length).toBeGreaterThanOrEqual(17);
  for (const choice of [{}, { sample: lab.sample }]) {
    const rows = problemsTable(evaluation, choice).rows.filter((row) => row.includes("read-back"));
    expect(rows).toHaveLength(1);
    expect(rows[0].join("|")).toMatch(/Tracebook's own limit.* and \d+ more\|[\d.]+ to [\d.]+ %.*In CS3\./);
  }
  const report = tracebook.testReport(evaluation);
  for (const { subject } of checks) expect(report).toContain(`${subject}: `);
  expect(report).not.toMatch(/All \d+ checks/);
  expect(tracebook.plotCalibration(evaluation, { compound: lab.analyte }).layout.title.subtitle.text).toContain(
    "▲ warning",
  );
});

test('"All checks passed" is not said where the checks of a faulty injection were set aside', () => {
  expect(evaluationText(before("iso-28540"))).toMatch(/All \d+ checks passed/);
  const lab = labOf("iso-28540");
  lab.copy(lab.injection, "Again", { sample: lab.sample });
  lab.scale(
    lab.peaks(lab.injection, (name) => name !== "Benzo[e]pyrene-d12"),
    0.3,
  );
  const text = evaluationText(lab.evaluate());
  expect(text).not.toMatch(/All \d+ checks/);
  expect(text).toContain("Not counted: the checks of 16 replaced measurements");
});
