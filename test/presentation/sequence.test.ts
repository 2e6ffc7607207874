import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import * as tracebook from "../../kernel-lib";
import { evaluationText } from "../../kernel-lib/presentation/evaluation/overview";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import { before, labOf, METHODS } from "../engine/labs";
import { temporaryFolder } from "../support/command-line";
import { smallEvaluation } from "./fixtures";

const { calibrationTable, plotCalibration, sequenceTables, testReport, writeResults } = tracebook;
const column = (table, header) => table.rows.map((row) => row[table.columns.indexOf(header)]);

describe("an untidy sequence", () => {
  const lab = labOf("iso-28540");
  lab.recalibrate("in February", 1.1, { date: "2026-02-02" });
  lab.copy(lab.injection, "Early", { sample: "Early", date: "2026-02-02" });
  lab.copy(lab.injection, "Second injection", { sample: lab.sample });
  lab.copy(lab.level, "Leak", { details: { exclude: "loose cap" } });
  const evaluation = lab.evaluate();

  test("says what serves what, a re-injection in one line, and what was excluded", () => {
    const [sequence, repeats, exclusions] = sequenceTables(evaluation);
    expect(sequence.rows).toContainEqual(["Early", "2026-02-02", "none", "none"]);
    expect(sequenceTables(evaluation, { sample: "Tap" })[0].rows).toEqual([
      ["Tap", "2026-03-02", "Low check 1 and High check 1", "Blank 1"],
    ]);
    expect(repeats.rows).toEqual([
      [lab.sample, "16 analytes", "Second injection", expect.stringContaining("latest"), lab.sample],
    ]);
    expect(exclusions.rows).toEqual([["Leak", "calibration", "the whole injection", "loose cap", "not stated"]]);
    for (const text of [evaluationText(evaluation), testReport(evaluation)])
      for (const expected of ["2026-02-02", "Second injection", "loose cap"]) expect(text).toContain(expected);
  });

  test("keeps its calibrations apart", () => {
    const factorsOf = (calibration) => column(calibrationTable(evaluation, { compound: "Pyrene", calibration }), "RRF");
    expect(Math.max(...factorsOf("2026-02-02")) / Math.max(...factorsOf("2026-03-02"))).toBeCloseTo(1.1);
    expect(new Set(column(calibrationTable(evaluation), "Calibration"))).toEqual(new Set(["2026-02-02", "2026-03-02"]));
    const titleOf = (calibration) => plotCalibration(evaluation, { compound: "Pyrene", calibration }).layout.title.text;
    expect(titleOf()).toBe("Calibration of Pyrene: 2026-03-02, one of 2");
    expect(titleOf("2026-02-02")).toBe("Calibration of Pyrene: 2026-02-02");
    expect(() => titleOf("May")).toThrow(/no calibration "May".*"2026-02-02"/);
  });
});

test.each([
  ["linear", "1/x"],
  ["origin", "none"],
  ["quadratic", "1/x2"],
])("the plot of a %s curve by external standard is the curve that quantified", (model, weighting) => {
  const options = { settings: { model, weighting }, references: { Pyrene: "external" } };
  const evaluation = labOf("general").evaluate(options);
  const { line, points } = evaluation.calibrations.find(({ compound }) => compound === "Pyrene");
  const { data, layout } = plotCalibration(evaluation, { compound: "Pyrene" });
  const { x, y } = data.find(({ name }) => name === "Fit");
  expect(y[20] / (line.intercept + line.slope * x[20] + (line.curvature ?? 0) * x[20] ** 2)).toBeCloseTo(1, 9);
  expect(data.at(-1).y).toEqual(points.map(({ readBack }) => expect.closeTo(readBack, 6)));
  expect(layout.xaxis.title.text).toBe("Amount (ng/ml)");
  expect(tableText(calibrationTable(evaluation, { compound: "Pyrene" }))).toMatch(
    /by external standard[^]*Quantified by y = /,
  );
});

test.each(METHODS)("%s: the record has its figures", (method) => {
  const evaluation = before(method);
  const titles = [...testReport(evaluation).matchAll(/<svg role="img" aria-label="(.*?)"/g)].map(([, title]) => title);
  const own =
    method === "iso-12010" ? [/^Found against target/] : [new RegExp(`^${labOf(method).analyte}$`), /profile/];
  for (const title of [/^Recoveries$/, ...own]) expect(titles).toContainEqual(expect.stringMatching(title));
});

test("a large record is split into pages, and a smaller one takes away those that nobody has changed", () => {
  const [small, folder] = [smallEvaluation(), temporaryFolder()];
  const results = Array.from({ length: 5100 }, (_, at) => ({
    ...small.results[0],
    sample: `S${Math.floor(at / 100)}`,
    analyte: `Analyte ${at % 100}`,
    calculation: [],
  }));
  writeResults({ ...small, results, recoveries: [], teq: [] }, folder);
  const pages = () => readdirSync(folder).filter((name) => name.endsWith(".html"));
  const html = Object.fromEntries(pages().map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  expect(Object.keys(html).sort()).toEqual(["report-2.html", "report-3.html", "report-4.html", "report.html"]);
  const links = [...html["report.html"].matchAll(/href="(report-\d\.html)#(.*?)".*?>▲ (S\d+)</g)];
  expect(links).toHaveLength(51);
  for (const [, page, anchor, sample] of links) expect(html[page]).toContain(`id="${anchor}"><h3>${sample}</h3>`);

  appendFileSync(join(folder, "report-3.html"), "a note");
  writeFileSync(join(folder, "report-9.html"), "the user's");
  writeResults(small, folder);
  expect(pages().sort()).toEqual(["report-3.html", "report-9.html", "report.html"]);
});

test("a workbook keeps any text, and every row", () => {
  const texts = [" a\nb ", "<&>\"'", "\u0001", "_x0041_", "😀 µ³", "$&"];
  const rows = Array.from({ length: 1001 }, (_, at) => ({ text: texts[at % texts.length], number: at / 7 }));
  const file = join(temporaryFolder(), "rows.xlsx");
  tracebook.writeTable(rows, file);
  expect(utils.sheet_to_json(read(readFileSync(file)).Sheets.table)).toEqual(rows);
});
