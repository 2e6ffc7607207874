import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { read, utils } from "@e965/xlsx";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import {
  InputError,
  loadEvaluation,
  resultsTable,
  testReport,
  version,
  writeResults,
  writeTable,
} from "../../kernel-lib";
import { csvText } from "../../kernel-lib/presentation/export/csv";
import { labOf } from "../engine/labs";
import { temporaryFolder } from "../support/command-line";
import { found, MARKUP, notFound, renameSample, smallEvaluation } from "./fixtures";

const visible = (html) =>
  html
    .replace(/<style>[^]*?<\/style>/, "")
    .replace(/<[^>]+>/g, " ")
    .replaceAll("&#34;", '"')
    .replaceAll("&nbsp;", " ")
    .replace(/\s+/g, " ");
const csvRows = (folder, name) => Papa.parse(readFileSync(join(folder, name), "utf8").trim(), { header: true }).data;

describe("the test report", () => {
  test("records verdict, overrides, missing analytes, hashes, version and options", () => {
    const sources = [{ name: "peaks.csv", sha256: "ab".repeat(32), format: "table" }];
    const text = visible(
      testReport(smallEvaluation((batch) => (batch.sources = sources), { limits: { "ion-ratio": { max: 20 } } })),
    );
    for (const expected of [
      "▲ warning Of 13 checks",
      "made 1 change",
      "limit ion-ratio",
      "not measured: OCDD",
      "ab".repeat(32),
      `Tracebook ${version}`,
      '{"ion-ratio":{"max":20}}',
    ]) {
      expect(text).toContain(expected);
    }
    expect(text).not.toContain("Simulated");
    expect(visible(testReport(smallEvaluation((batch) => (batch.simulated = true))))).toContain(
      "Simulated data: nothing",
    );
  });

  test("shows the items that were supplied, and the others as missing", () => {
    const text = visible(testReport(smallEvaluation((batch) => (batch.injections[2].details = { place: "Room 12" }))));
    expect(text).toContain('Place of sampling ▲ missing for B: fill in the column "place"');
    expect(text).toContain('Incidents ▲ missing: fill in the column "incidents"');
    expect(text).toMatch(/ A Place of sampling Room 12 .* B Place of sampling ▲ missing /);
  });

  test("holds a failed blank against every sample, and a failed sample only against itself", () => {
    const lab = labOf("iso-28540");
    lab.state("Tap", { "suspended matter": { value: 500, unit: "mg/l" } });
    const ownFault = visible(testReport(lab.evaluate()));
    expect(ownFault).toContain("Checks failed for Tap:");
    expect(ownFault.match(/ Status ✗ fail\. /g)).toHaveLength(1);
    for (const peak of lab.peaks(lab.blank, lab.analyte))
      Object.assign(
        peak,
        lab.peaks(lab.sample, lab.analyte).find(({ mz }) => mz === peak.mz),
        { injection: lab.blank },
      );
    const blankFault = visible(testReport(lab.evaluate()));
    for (const sample of ["Well", lab.sample])
      expect(blankFault).toMatch(
        new RegExp(`did not pass, for ${sample} Status[^✗]*✗ fail \\S+ blank Blank 1 Phenanthrene`),
      );
  });

  test("opens a calculation from every result and recovery, and links it to its equation", () => {
    const html = testReport(smallEvaluation());
    // Two samples, each with a result, a recovery and two rows of TEQ.
    expect(html.match(/<details>/g)).toHaveLength(8);
    expect(visible(html)).toContain("× TEF Lower Upper 2,3,7,8-TCDD 50 1 50 50 Sum 50 50");
    expect(visible(html)).toContain("100 pg × 300 1 × 600 = 50 pg");
    for (const [, anchor] of html.matchAll(/href="#(.*?)"/g)) expect(html).toContain(`id="${anchor}"`);
  });

  test("keeps text as text wherever it stands, and loads nothing", () => {
    const hostile = `</style></title>${MARKUP}`;
    const evaluation = smallEvaluation((batch) => {
      renameSample(batch, "B", hostile);
      batch.name = hostile;
      batch.injections[2].details = { place: hostile, [hostile]: hostile };
      batch.notes = [{ kind: "skipped", message: hostile }];
    });
    const html = testReport({
      ...evaluation,
      statements: [hostile],
      tables: [{ title: hostile, rows: [{ [hostile]: hostile }] }],
    });
    expect(html).not.toMatch(/<img|<script|<link|url\(|https?:/);
    expect(html.match(/<\/style>|<\/title>/g)).toHaveLength(2);
  });

  test("of a large batch leaves out no sample, calculation or problem", () => {
    const small = smallEvaluation();
    const times = (rows) =>
      Array.from({ length: 2100 }, (_, at) =>
        rows.filter((row) => row.sample === "B").map((row) => ({ ...row, sample: `S${at}` })),
      ).flat();
    const html = testReport({
      ...small,
      results: times(small.results).map((result) => ({ ...result, problems: undefined })),
      checks: times(small.checks),
      recoveries: [],
      teq: [],
    });
    expect(html.match(/\(100 pg × 500\) \/ \(1 × 500\) = 100 pg/g)).toHaveLength(2100);
    expect(html.slice(html.indexOf('id="sample-1"')).match(/15\.004 %/g)).toHaveLength(2100);
  });
});

describe("writeResults", () => {
  const evaluation = smallEvaluation((batch) => {
    renameSample(batch, "A", "007");
    renameSample(batch, "B", "=1+1");
    batch.simulated = true;
  });

  test("writes tables that hold numbers as numbers and text as text", () => {
    const folder = join(temporaryFolder(), "new");
    const paths = writeResults(evaluation, folder);
    expect([".tracebook-written", ...paths.map((path) => basename(path))].sort()).toEqual(readdirSync(folder).sort());
    expect(csvRows(folder, "results.csv")).toMatchObject([
      { sample: "007", analyte: "2,3,7,8-TCDD", reported: "50.0", data: "simulated" },
      { sample: "'=1+1", reported: "100" },
    ]);
    expect(csvRows(folder, "recoveries.csv").map((row) => Number(row["recovery (%)"]))).toEqual([
      expect.closeTo(80),
      expect.closeTo(50),
    ]);
    expect(csvRows(folder, "checks.csv")).toHaveLength(evaluation.checks.length);
    const { Sheets } = read(readFileSync(join(folder, "results.xlsx")));
    expect([Sheets.results.A2, Sheets.results.A3, Sheets.results.G2]).toMatchObject([
      { t: "s", v: "007" },
      { t: "s", v: "=1+1" },
      { t: "n", v: expect.closeTo(50) },
    ]);
    expect(Sheets.results.A3.f).toBeUndefined();
    expect(utils.sheet_to_json(Sheets.about)).toContainEqual({ item: "Data", entry: "Simulated data" });
  });

  test("no text in a CSV file starts a formula, and negative numbers stay numbers", () => {
    const cells = ["=A1", "+1", "-A1", "@a", " =1", "a;=1", "a\n=1", "-0.5", -0.5, "1-2", "< 0.5"];
    const [, row] = Papa.parse(csvText({ columns: cells.map(() => "c"), rows: [cells] }), {
      newline: "\r\n",
      delimiter: ",",
    }).data;
    expect(row).toEqual(["'=A1", "'+1", "'-A1", "'@a", "' =1", "a;'=1", "a\n'=1", "-0.5", "-0.5", "1-2", "< 0.5"]);
  });

  test("an estimate below the limit stays out of the values", () => {
    const folder = temporaryFolder();
    writeResults(
      { ...evaluation, results: [{ ...evaluation.results[0], state: "below-loq", value: 3, limit: 5 }] },
      folder,
    );
    expect(csvRows(folder, "results.csv")[0]).toMatchObject({ value: "", limit: "5", estimate: "3" });
  });

  test("changes nothing if one file cannot be written, or is an input", () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "results.csv"), "input");
    const sources = [
      { name: "results.csv", format: "table", sha256: createHash("sha256").update("input").digest("hex") },
    ];
    expect(() => writeResults({ ...evaluation, provenance: { ...evaluation.provenance, sources } }, folder)).toThrow(
      /is an input/,
    );
    mkdirSync(join(folder, "checks.csv"));
    expect(() => writeResults(evaluation, folder)).toThrow(InputError);
    expect(readdirSync(folder).sort()).toEqual(["checks.csv", "results.csv"]);
    expect(readFileSync(join(folder, "results.csv"), "utf8")).toBe("input");
  });

  test("the JSON loads again and gives the same report", () => {
    const paths = writeResults(evaluation, temporaryFolder());
    const loaded = loadEvaluation(paths.at(-1));
    expect(loaded).toEqual(evaluation);
    expect(testReport(loaded)).toBe(readFileSync(paths[0], "utf8"));
  });

  test.each([
    [
      JSON.stringify({ ...evaluation, formatVersion: 3 }),
      /^e.json: The file has format version 3, and this Tracebook reads versions up to 2. Update/,
    ],
    [JSON.stringify({ ...evaluation, verdict: MARKUP }), /"verdict": This part is missing or damaged/],
    [JSON.stringify({ ...evaluation, results: [{}] }), /"results"/],
    [JSON.stringify(evaluation).slice(0, 500), /not JSON, or is cut short/],
    ["[]", /not an evaluation/],
    [undefined, /no such file/],
  ])("a file that is not a known evaluation is refused (%#)", (content, message) => {
    const path = join(temporaryFolder(), "e.json");
    if (content) writeFileSync(path, content);
    expect(() => loadEvaluation(path)).toThrow(message);
  });
});

describe("writeTable", () => {
  const records = [{ "=name": "=1+1", value: 1 / 3, missing: ["a,b", "c"], percent: { lower: 2 / 3, upper: null } }];

  test("keeps every digit, gives nested numbers their own columns, and guards headers too", () => {
    const folder = temporaryFolder();
    writeTable(records, join(folder, "t.csv"));
    expect(csvRows(folder, "t.csv")).toEqual([
      {
        "'=name": "'=1+1",
        value: String(1 / 3),
        missing: "a,b; c",
        "percent lower": String(2 / 3),
        "percent upper": "",
      },
    ]);
    writeTable(records, join(folder, "t.XLSX"));
    expect(read(readFileSync(join(folder, "t.XLSX"))).Sheets.table.B2).toMatchObject({ t: "n", v: 1 / 3 });
    expect(() => writeTable(records, join(folder, "t.txt"))).toThrow(/\.csv or \.xlsx/);
  });

  test("writes a non-detect as < limit, and labels simulated data", () => {
    const folder = temporaryFolder();
    writeTable(
      resultsTable({ simulated: true, results: [found("A", "x", 1 / 3), notFound("B", "x", 0.05)] }),
      join(folder, "t.csv"),
    );
    expect(csvRows(folder, "t.csv")).toEqual([
      { Analyte: "x", Unit: "pg/g", A: String(1 / 3), B: "< 0.05", data: "simulated" },
    ]);
  });
});
