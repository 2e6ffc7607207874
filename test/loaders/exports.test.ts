import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { compareWithVendor, dataset, loadBatch, loadExport, loadResults } from "../../kernel-lib/loaders";
import { evaluate } from "../../kernel-lib/standards/evaluate";
import { fitCalibration, inversePredict } from "../../kernel-lib/statistics";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import * as samples from "./export-samples";
import { fileOf, lines, notesOf, refusal, resultsOf } from "./files";

const load = (content) => loadExport(fileOf(content, "export.dat"));
const areasOf = ({ peaks }) =>
  peaks.map(({ injection, compound, mz, area }) => `${injection} ${compound} ${mz ?? "-"} ${area}`);

describe("MassHunter", () => {
  it.each([
    ["Probe;;Pyrene Ergebnisse;", "Datendatei;Typ;RT;Fläche"],
    ["サンプル;;Pyrene 結果;", "データファイル;タイプ;RT;面積"],
    ["样品;;Pyrene 结果;", "数据文件;类型;RT;面积"],
  ])("with translated headers: %s", (groups, headers) => {
    const read = load(`${groups}\n${headers}\nA.d;Sample;19,52;1200,5\nB.d;Sample;19,53;34\n`);
    expect([read.format, ...areasOf(read)]).toEqual(["masshunter", "A Pyrene - 1200.5", "B Pyrene - 34"]);
  });

  it("with compounds across: qualifiers follow their compound, and a repeated standard is read once", () => {
    const read = load(samples.MASSHUNTER_ACROSS);
    expect(areasOf(read).slice(0, 5)).toEqual([
      "01 Pyrene 202.1 1000",
      "01 Pyrene 101 200",
      "01 Pyrene-d10 - 5000",
      "01 Pyrene-d10 106 900",
      "01 Chrysene - 700",
    ]);
    expect(read.peaks[5]).toMatchObject({
      injection: "02",
      area: 400,
      rt: 20.12,
      manual: true,
      vendorConcentration: 4.1,
    });
    expect(read.peaks).toHaveLength(10);
    expect(read.injections).toMatchObject([
      { type: "calibration", solution: "1", date: "2026-03-13T09:00:00" },
      { type: "sample", solution: "spikes", date: "2026-03-13T13:00:00", details: { "sample name": "Well" } },
    ]);
    expect(read.amounts).toMatchObject([
      { solution: "1", compound: "Pyrene", amount: 10, unit: "ng/ml", reference: "Pyrene-d10" },
      { solution: "1", compound: "Pyrene-d10", amount: 50, role: "extraction" },
      { solution: "spikes", compound: "Pyrene-d10", amount: 50 },
    ]);
  });

  it("with compounds down, and as a flat table", () => {
    expect(areasOf(load(samples.MASSHUNTER_DOWN))).toEqual([
      "01 PCB 28 256 1000",
      "01 PCB 28 258 950",
      "01 13C12-PCB 28 - 5000",
      "02 PCB 28 256 400",
      "02 PCB 28 258 null",
      "02 13C12-PCB 28 - 4000",
    ]);
    expect(load(samples.MASSHUNTER_DOWN).peaks[0].rt).toBe(9.754);
    expect(areasOf(load(samples.MASSHUNTER_FLAT))).toEqual(["01 Pyrene - 1000", "02 Pyrene - null"]);
  });

  it("leaves out dates whose order is in doubt, and says how to get them", () => {
    const path = fileOf(samples.MASSHUNTER_ACROSS.replaceAll("3/13", "3/12"));
    expect(loadExport(path).injections[0].date).toBeUndefined();
    expect(notesOf(loadExport(path))).toMatch(/dates were left out.*--date-order/);
    expect(loadExport(path, { dateOrder: "month-first" }).injections[0].date).toBe("2026-03-12T09:00:00");
  });

  it("asks for areas if the export has none", () => {
    expect(refusal(() => load(samples.MASSHUNTER_FLAT.replace("Area", "Height")))).toMatch(/no peak areas/);
    expect(refusal(() => load(samples.MASSHUNTER_FLAT.replace("Area", "Final Conc.")))).toMatch(/no peak areas/);
  });

  it("gives the vendor's own concentrations as a table of results, and says so", () => {
    const table = loadResults(fileOf(samples.MASSHUNTER_ACROSS));
    expect(resultsOf(table)).toEqual(["02 | Pyrene | 4.1 ng/ml", "02 | Chrysene | nd null"]);
    expect(notesOf(table)).toMatch(/vendor software's own concentrations/);
    const withoutAreas = lines("Sample,OCDD Results,OCDF Results", "Name,Final Conc.,Final Conc.", "A,1.5,");
    expect(resultsOf(loadResults(fileOf(withoutAreas), { unit: "pg" }))).toEqual([
      "A | OCDD | 1.5 pg",
      "A | OCDF | nd null pg",
    ]);
    expect(refusal(() => loadResults(fileOf(samples.MASSHUNTER_FLAT)))).toMatch(
      /export of peaks \(masshunter\).*evaluate/,
    );
  });
});

it("compares results with the vendor's, whose dilution factor only the method general applies", () => {
  const batch = loadBatch(dataset("instrument-export/batch-table.csv"));
  const rows = compareWithVendor(evaluate(batch, "isotope-dilution"), batch);
  // Eight extracts with three PAH each, less two non-detects.
  expect(rows).toHaveLength(22);
  for (const { sample, ratio } of rows) expect(ratio).toBeCloseTo(sample === "Outfall" ? 5 : 1, 3);
  const outfall = evaluate(batch, "isotope-dilution").results.filter(({ sample }) => sample === "Outfall");
  expect(new Set(outfall.map(({ status }) => status))).toEqual(new Set(["warning"]));
  const general = evaluate(batch, "general", { settings: { model: "response-factor" } });
  expect(compareWithVendor(general, batch).map(({ sample }) => sample)).toContain("Outfall");
  for (const { ratio } of compareWithVendor(general, batch)) expect(ratio).toBeCloseTo(1, 3);
  expect(refusal(() => compareWithVendor(batch, batch))).toMatch(/needs an evaluation/);
});

describe("TargetLynx", () => {
  it("text: a deleted peak is not a peak, and the internal standard is found by its area", () => {
    const read = load(samples.TARGETLYNX_TEXT);
    expect(areasOf(read)).toEqual([
      "run01 PCB 28 256 1000.5",
      "run01 PCB 28 258 950",
      "run01 13C12-PCB 28 268 5000",
      "run02 PCB 28 256 null",
      "run02 PCB 28 258 null",
      "run02 13C12-PCB 28 268 4000",
    ]);
    expect(read.peaks[2]).toMatchObject({ manual: true, vendorConcentration: 50 });
    expect(read.amounts[0]).toEqual({
      solution: "run01",
      compound: "PCB 28",
      amount: 10,
      unit: "pg/µl",
      reference: "13C12-PCB 28",
    });
    expect(notesOf(read)).toMatch(/row 7: A peak that the analyst deleted/);
  });

  it("XML is a batch by itself, with roles from the references", () => {
    const batch = loadBatch(fileOf(samples.TARGETLYNX_XML));
    expect(batch.injections).toMatchObject([
      { type: "calibration", solution: "std" },
      { injection: "a & b", solution: "spikes" },
    ]);
    expect(batch.amounts.slice(0, 3).map(({ role, reference }) => [role, reference])).toEqual([
      [undefined, "13C12-PCB 28"],
      ["extraction", "13C12-PCB 81"],
      ["recovery", undefined],
    ]);
  });

  it("XML states no unit, and takes the user's", () => {
    const path = fileOf(samples.TARGETLYNX_XML);
    expect([loadBatch(path), loadBatch(path, { unit: "PG" })].map(({ amounts }) => amounts[0].unit)).toEqual([
      "",
      "pg",
    ]);
  });

  it("expands no entity, and notices a file that was cut off", () => {
    const declared = samples.TARGETLYNX_XML.replace("<QUAN", '<!DOCTYPE q [<!ENTITY e "text">]><QUAN').replace(
      "&amp;",
      "&e;",
    );
    expect(refusal(() => load(declared))).toMatch(/entities are not expanded/);
    expect(refusal(() => load(samples.TARGETLYNX_XML.slice(0, -14)))).toMatch(/line 2.*damaged or cut off/);
    expect(refusal(() => load('<?xml version="1.0"?><other/>'))).toMatch(/not a TargetLynx export/);
  });
});

it("Shimadzu: several data files in one output, with decimal commas", () => {
  const read = load(samples.SHIMADZU);
  expect(areasOf(read)).toEqual([
    "std Pyrene 202 1000",
    "std Pyrene 101 200",
    "std Pyrene-d10 212 5000",
    "well Pyrene 202 null",
    "well Pyrene-d10 212 5000",
  ]);
  expect(read.peaks[0]).toMatchObject({ rt: 20.11, manual: true, vendorConcentration: 0.2 });
  expect(read.injections).toMatchObject([
    { type: "calibration", solution: "2" },
    { type: "sample", solution: "" },
  ]);
});

it("Xcalibur: a sheet for each component", () => {
  const read = load(samples.XCALIBUR);
  expect(areasOf(read)).toEqual([
    "std Pyrene - 1000",
    "std Pyrene-d10 - 5000",
    "well Pyrene - null",
    "well Pyrene-d10 - 4000",
  ]);
  expect(read.peaks.slice(0, 2).map(({ manual }) => manual)).toEqual([true, false]);
  expect(read.amounts).toEqual([
    { solution: "L1", compound: "Pyrene", amount: 10, unit: "ng/ml", reference: "Pyrene-d10" },
  ]);
});

it("Skyline: the quantitative transition first, heavy apart from light, and pivoted by replicate", () => {
  expect(areasOf(load(samples.SKYLINE))).toEqual([
    "std PCB 28 256 1000",
    "std PCB 28 258 950",
    "std PCB 28 (heavy) 268 null",
  ]);
  expect(areasOf(load(samples.SKYLINE_PIVOTED))).toEqual(["S 1 Pyrene 202.1 1000", "S2 Pyrene 202.1 400"]);
});

describeWithReferenceData("real exports: every area against the file as another parser reads it", () => {
  const path = (name) => referenceFile(`exports/${name}`);
  const cells = (name, delimiter) => Papa.parse(readFileSync(path(name), "latin1"), { delimiter }).data;
  const sorted = (areas) => areas.filter((area) => area > 0).sort((a, b) => a - b);
  const under = (rows, headerRow, isArea) =>
    rows
      .slice(headerRow + 1)
      .flatMap((row) => row.filter((_, column) => isArea.test(rows[headerRow][column])).map(Number));
  const xmlAreas = () =>
    [
      ...readFileSync(path("targetlynx-pcb-batch.xml"), "latin1").matchAll(
        /<(?:PEAK|CONFIRMATIONIONPEAK1) [^>]*? area="([^"]*)"[^>]*? pkflags="[^"-]*"/g,
      ),
    ].map(([, area]) => Number(area));
  const xlsAreas = () =>
    Object.values(XLSX.read(readFileSync(path("xcalibur-long.xls"))).Sheets).map((sheet) => Number(sheet.O6?.v));

  it.each([
    [
      "masshunter-calibration.csv",
      "masshunter",
      25,
      () => under(cells("masshunter-calibration.csv", ","), 1, /^Area$/),
      {
        injection: "Cal B",
        compound: "Cortisol",
        area: 353354,
        rt: 3.19,
        sn: 5895,
        manual: false,
        vendorConcentration: 11.255,
      },
    ],
    [
      "masshunter-compound-table.csv",
      "masshunter",
      27,
      () => under(cells("masshunter-compound-table.csv", ","), 1, /^Area$/),
      { injection: "008_LTR_LTR01", compound: "S1P d17:1 [M>60]", area: 2760, rt: 3.429 },
    ],
    [
      "masshunter-german.csv",
      "masshunter",
      10,
      () => under(cells("masshunter-german.csv", ","), 1, /^Area$/),
      { injection: "TQC2_2", compound: "Cer d18:1/12:0 (IS) [SphB]", area: 2004536, rt: 10.674, width: 3.9 },
    ],
    [
      "shimadzu-gcmssolution.txt",
      "shimadzu",
      1,
      () => under(cells("shimadzu-gcmssolution.txt", "\t"), 7, /^(Ref.Ion\d )?Area$/),
      {
        compound: "Glycolate_TMS 2_m0",
        area: 936,
        mz: 205,
        rt: 8.239,
        height: 415,
        sn: 39.52,
        vendorConcentration: 0.01442,
      },
    ],
    [
      "skyline-transitions.csv",
      "skyline",
      6,
      () => under(cells("skyline-transitions.csv", ","), 0, /^Area$/),
      { injection: "SBLK1", compound: "Aldosterone", area: 121860, mz: 343.1, rt: 2.49 },
    ],
    [
      "targetlynx-by-compound.txt",
      "targetlynx-text",
      4,
      () => under(cells("targetlynx-by-compound.txt", "\t"), 6, /^Area$/),
      { injection: "070120_CQA_500µgmL", compound: "CAT", area: 9.188, rt: 3.24, height: 126, sn: 50.015 },
    ],
    [
      "targetlynx-by-sample.txt",
      "targetlynx-text",
      4,
      () => under(cells("targetlynx-by-sample.txt", "\t"), 6, /^Area$/),
      { injection: "070120_CQA_22,18µgmL", compound: "CQA1_MS", area: 178859.953, mz: 353.15, rt: 3.47 },
    ],
    [
      "targetlynx-pcb-batch.xml",
      "targetlynx-xml",
      11,
      xmlAreas,
      {
        injection: "LRA_160422_033",
        compound: "13C12-PCB 28",
        area: 1583.24,
        vendorConcentration: 2396.1254696324,
        vendorRecovery: 79.8708489877,
      },
    ],
    [
      "xcalibur-long.xls",
      "xcalibur",
      1,
      xlsAreas,
      { compound: "CAT", area: 757255.68677067, height: 61223.3957790595 },
    ],
  ])("%s", (name, format, injections, areas, peak) => {
    const read = loadExport(path(name));
    expect([read.format, read.injections.length]).toEqual([format, injections]);
    expect(sorted(read.peaks.map(({ area }) => area))).toEqual(sorted(areas()));
    expect(read.peaks).toContainEqual(expect.objectContaining(peak));
  });

  it("a quadratic 1/x² fit of MassHunter's response ratios gives its concentrations within 0.5 %", () => {
    const { injections, amounts, peaks } = loadExport(path("masshunter-calibration.csv"));
    const deviations = ["Corticosterone", "Cortisol", "Cortisone"].flatMap((compound) => {
      const peakOf = ({ injection }) =>
        peaks.find((peak) => peak.injection === injection && peak.compound === compound);
      const levels = injections.filter(({ type }) => type === "calibration");
      const x = levels.map(
        ({ solution }) => amounts.find((row) => row.solution === solution && row.compound === compound).amount,
      );
      const fit = fitCalibration(
        { x, y: levels.map((level) => peakOf(level).details["response ratio"]) },
        { model: "quadratic", weighting: "1/x2" },
      );
      return injections
        .filter(({ type }) => type === "calibration" || type === "check")
        .map((injection) => {
          const { details, vendorConcentration } = peakOf(injection);
          const ratio = details["response ratio"];
          const deviation = Math.abs(inversePredict(fit, [ratio]).value / vendorConcentration - 1);
          return { hasLevel: injection.solution !== "", ratio, deviation };
        });
    });
    const atLevels = deviations.filter(({ hasLevel }) => hasLevel);
    expect([atLevels.length, deviations.length]).toEqual([48, 60]);
    expect(Math.max(...atLevels.map(({ deviation }) => deviation))).toBeLessThan(0.005);
    // Ratios are exported with two decimals, so the lowest among the other samples, 1.04, is itself only good to 0.5 %.
    for (const { ratio, deviation } of deviations) expect(deviation).toBeLessThan(0.005 + 0.005 / ratio);
  });
});
