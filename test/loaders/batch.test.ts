import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch, toDataFrame, writeBatch } from "../../kernel-lib/loaders";
import { fileOf, folderOf, lines, notesOf, refusal, workbook } from "./files";

const TABLES = {
  "injections.csv": lines(
    "injection,type,solution,date,Volume (m3),site",
    "C1,calibration,CS1,2026-03-02,,",
    "007,sample,spikes,2026-03-13 14:05,360.5,Room 2",
  ),
  "amounts.csv": lines(
    "solution,compound,amount,unit,role,reference",
    "CS1,OctaCDD,0.5,pg/ul,,13C-OCDD",
    "spikes,13C-OCDD,800,pg,extraction,",
  ),
  "peaks.csv": lines("injection,compound,area,mz,rt (min)", "C1,OCDD,1200.5,457.7377,40.5", "007,OCDD,,457.7377,"),
};
const RECORDS = {
  injections: [
    { injection: "C1", type: "calibration", solution: "CS1", date: "2026-03-02" },
    {
      injection: "007",
      type: "sample",
      solution: "spikes",
      date: "2026-03-13T14:05:00",
      details: { volume: { value: 360.5, unit: "m³" }, site: "Room 2" },
    },
  ],
  amounts: [
    { solution: "CS1", compound: "OCDD", amount: 0.5, unit: "pg/µl", reference: "13C12-OCDD" },
    { solution: "spikes", compound: "13C12-OCDD", amount: 800, unit: "pg", role: "extraction" },
  ],
  peaks: [
    { injection: "C1", compound: "OCDD", area: 1200.5, mz: 457.7377, rt: 40.5 },
    { injection: "007", compound: "OCDD", area: null, mz: 457.7377 },
  ],
};
const recordsOf = ({ injections, amounts, peaks }) => ({ injections, amounts, peaks });
const loadWith = (files, options?) => loadBatch(folderOf({ ...TABLES, ...files }), options);
const cellsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));

describe("loadBatch", () => {
  it("reads a folder, with the hash of each file", () => {
    const batch = loadWith({
      "README.md": "# Simulated stack gas\n",
      "~$peaks.xlsx": "lock",
      "notes.txt": "Column changed",
    });
    expect(recordsOf(batch)).toEqual(RECORDS);
    expect(batch.simulated).toBe(true);
    const sha256 = createHash("sha256").update(TABLES["peaks.csv"]).digest("hex");
    expect(batch.sources[2]).toEqual({ name: "peaks.csv", sha256, format: "table", table: "peaks" });
    expect(batch.notes).toMatchObject([{ kind: "skipped", file: "notes.txt" }]);
    expect(loadWith({ "README.md": "# Stack gas\n\nNot Simulated." }).simulated).toBeUndefined();
  });

  it("reads a workbook, by the names of its sheets or by their content", () => {
    for (const names of [
      ["Injections", "Amounts", "Peaks"],
      ["List", "Standards", "Areas"],
    ]) {
      const sheets = Object.fromEntries(Object.values(TABLES).map((text, index) => [names[index], cellsOf(text)]));
      const batch = loadBatch(fileOf(workbook({ Cover: [["March"]], ...sheets }), "march.xlsx"));
      expect(recordsOf(batch)).toEqual(RECORDS);
      expect(batch).toMatchObject({ name: "march", sources: [{ name: "march.xlsx", format: "workbook" }] });
    }
  });

  it("reads tables given one by one, as files, records or DataFrames", () => {
    const peaks = toDataFrame(RECORDS.peaks);
    expect(
      recordsOf(loadBatch({ injections: fileOf(TABLES["injections.csv"]), amounts: RECORDS.amounts, peaks })),
    ).toEqual(RECORDS);
  });

  it.each([
    [
      "injections.csv",
      "Sequence of March",
      "",
      "Injection;TYPE;Level;Datum;volume [m³];Site;",
      "C1;Standard;ｃｓ１;02/03/2026;;;",
      "007;Unknown;Spikes;13/03/2026 14:05;360,5;Room 2;",
    ],
    [
      "injections.csv",
      "injection,type,solution,date,volume,site",
      ",,,,m3,",
      "C1,cal,CS1,46083,n/a,",
      "007,sample,spikes,13 Mar 2026 2:05 pm,360.5,Room 2",
      "Total,,,,360.5,",
    ],
    [
      "amounts.csv",
      "level\tanalyte\tconcentration\trole\tinternal standard",
      "CS1\tOCDD\t0.5 pg/μL\tnative\t13C-OCDD",
      "spikes\t13C-OCDD\t800 pg\tExtraction standard\t-",
    ],
    [
      "amounts.csv",
      "compound;role;reference;CS1 (pg/µl);spikes (pg)",
      "OCDD;;13C-OCDD;0,5;",
      "13C-OCDD;extraction;;;800",
    ],
    [
      "peaks.csv",
      "Sample Name;Component Name;Peak Area;m/z;RT (s)",
      "c1;OCDD;1 200,5;457,7377;2430",
      "Sample Name;Component Name;Peak Area;m/z;RT (s)",
      "007;OCDD;N/F;457,7377;N/A",
    ],
    ["peaks.csv", "injection,compound,ion,area,rt", "C1.D,OCDD,457.7377,1.2005E+03,40.5", "007.D,OCDD,457.7377,n.d.,"],
    ["peaks.csv", "compound,mz,rt (min),C1,007", "OCDD,457.7377,,1200.5,ND"],
  ])("reads %s as people type it (%#)", (name, ...rows) => {
    const withoutTime = ({ peaks, ...rest }) => ({
      ...rest,
      peaks: peaks.map((peak) => ({ ...peak, rt: rows[0].includes("C1") ? 0 : peak.rt })),
    });
    expect(withoutTime(recordsOf(loadWith({ [name]: lines(...rows) })))).toEqual(withoutTime(RECORDS));
  });

  it("knows that a mass or a retention time has no thousands", () => {
    const peaks = lines("injection;compound;area;mz", "C1;OCDD;1.200;457,738");
    expect(loadWith({ "peaks.csv": peaks }).peaks).toMatchObject([{ area: 1200, mz: 457.738 }]);
  });

  it("reads peaks with a column for each compound", () => {
    expect(loadWith({ "peaks.csv": lines("injection,OCDD,13C-OCDD", "C1,5,6", "007,,8") }).peaks).toEqual([
      { injection: "C1", compound: "OCDD", area: 5 },
      { injection: "C1", compound: "13C12-OCDD", area: 6 },
      { injection: "007", compound: "OCDD", area: null },
      { injection: "007", compound: "13C12-OCDD", area: 8 },
    ]);
  });

  it("takes an export for the peaks, by data file or sample name, and leaves out what is not listed", () => {
    const exported = lines(
      "Sample,,,OCDD Results",
      "Name,Data File,Acq. Date-Time,Area",
      "wash,01.D,3/13/2026 9:00,5",
      "Level 1,C1.D,3/13/2026 9:30,1200",
      "007,03.D,3/13/2026 10:00,",
    );
    const injections = lines("injection,type,solution", "C1,calibration,CS1", "007,sample,spikes");
    const batch = loadBatch(
      folderOf({ "injections.csv": injections, "amounts.csv": TABLES["amounts.csv"], "QuantResults.csv": exported }),
    );
    expect(batch.peaks).toMatchObject([
      { injection: "C1", area: 1200 },
      { injection: "007", area: null },
    ]);
    expect(batch.injections[1].date).toBe("2026-03-13T10:00:00");
    expect(batch.sources[2]).toMatchObject({ name: "QuantResults.csv", format: "masshunter" });
    expect(notesOf(batch)).toMatch(/"01" is not in the table of injections/);
  });

  it("joins several files of peaks, but not two versions of one", () => {
    const [header, first, second] = TABLES["peaks.csv"].split("\n");
    expect(
      recordsOf(loadWith({ "peaks.csv": lines(header, first), "peaks/2.csv": lines(header, second) })).peaks,
    ).toHaveLength(2);
    expect(refusal(() => loadWith({ "peaks.txt": TABLES["peaks.csv"] }))).toMatch(/more than one table of peaks/);
    expect(refusal(() => loadWith({ "peaks - Copy.csv": TABLES["peaks.csv"] }))).toMatch(/"OCDD" in "C1" is also in/);
  });

  it.each([
    [
      "injections.csv",
      "sample,spikes",
      "smaple,spikes",
      /injections.csv, row 3, column "type": "smaple" is not a type.*field blank/,
    ],
    ["injections.csv", "007,", "C1,", /row 3.*"C1" is already in row 2/],
    [
      "injections.csv",
      ",CS1",
      ",CS2",
      /injection "C1": The solution "CS2" is not in the table of amounts. Did you mean "CS1"/,
    ],
    ["injections.csv", "type", "kind", /no column "type".*--column type=/],
    ["injections.csv", /2026-03-(02|13)/g, "02/03/2026", /--date-order/],
    ["amounts.csv", "0.5", "", /row 2, column "amount": The amount is missing/],
    ["amounts.csv", "0.5", "-1", /negative/],
    ["amounts.csv", "0.5", "0.5 ng", /contradicts/],
    ["amounts.csv", "unit", "size", /no unit/],
    ["amounts.csv", "extraction", "clean-up", /"clean-up" is not a role/],
    ["amounts.csv", "spikes,13C-OCDD", "CS1,OCDD", /already given in row 2/],
    ["peaks.csv", "1200.5", "12OO", /peaks.csv, row 2, column "area": "12OO" is not a number/],
    ["peaks.csv", "1200.5", "-3", /negative/],
    ["peaks.csv", "1200.5", "1200,5", /6 fields but the header has 5/],
    ["peaks.csv", "007", "07", /row 3, column "injection": The injection "07" is not in.*Did you mean "007"/],
    ["peaks.csv", "(min)", "(pg)", /unit "pg" does not fit/],
  ])("refuses %s with %s as %s", (name, right, wrong, message) =>
    expect(refusal(() => loadWith({ [name]: TABLES[name].replace(right, wrong) }))).toMatch(message),
  );

  it("says which tables are missing", () => {
    expect(refusal(() => loadBatch(fileOf(TABLES["peaks.csv"])))).toMatch(/no table of injections or amounts/);
    expect(refusal(() => loadBatch(folderOf({})))).toMatch(/no table of injections or amounts or peaks/);
  });

  it("says that it took n/a for a peak that was not found", () => {
    const batch = loadWith({ "peaks.csv": TABLES["peaks.csv"].replace("1200.5", "n/a") });
    expect(batch.peaks[0].area).toBeNull();
    expect(notesOf(batch)).toMatch(/row 2, column "area": The area "n\/a" was read as not found/);
  });

  it("suggests a compound for a near miss", () => {
    expect(notesOf(loadWith({ "peaks.csv": TABLES["peaks.csv"].replace("OCDD", "Flouranthene") }))).toMatch(
      /Did you mean Fluoranthene/,
    );
  });
});

describe("writeBatch", () => {
  it("writes tables that load back the same, with formulas as text", () => {
    const details = { remark: '=HYPERLINK("x"); a, b\nc', lot: "0042", dilution: 1e-7 };
    const peak = {
      ion: "qualifier",
      height: 1,
      sn: 2,
      noise: 3,
      width: 4,
      points: 5,
      valley: 6,
      valleyOfTaller: 7,
      resolution: 8,
      manual: true,
      vendorConcentration: 9,
      vendorRecovery: 10,
      details,
    };
    const batch = { ...RECORDS, peaks: [{ ...RECORDS.peaks[0], ...peak }, RECORDS.peaks[1]], simulated: true };
    const folder = join(folderOf({}), "new");
    const [, , peaks] = writeBatch(batch, folder);
    expect(recordsOf(loadBatch(folder))).toEqual(recordsOf(batch));
    expect(loadBatch(folder).simulated).toBe(true);
    expect(readFileSync(peaks, "utf8")).toContain(`"'=HYPERLINK`);
  });

  it("refuses what is no batch", () => expect(refusal(() => writeBatch("folder", RECORDS))).toMatch(/needs a batch/));
});

describe("dataset", () => {
  it("finds a shipped dataset, and lists them for a wrong name", () => {
    expect(loadBatch(dataset("first-batch")).simulated).toBe(true);
    expect(refusal(() => dataset("second-batch"))).toMatch(/no dataset "second-batch". Choose from .*first-batch/);
    expect(refusal(() => dataset("../package.json"))).toMatch(/no dataset/);
  });
});

describe("toDataFrame", () => {
  it("keeps names as text and numbers whole, and makes columns of the details", () => {
    const frame = toDataFrame([
      { injection: "007", area: 123456789.125, details: { volume: { value: 2, unit: "l" } } },
      { injection: "8", area: null },
    ]);
    expect(frame.columns).toEqual(["injection", "area", "volume (l)"]);
    expect(frame.values).toEqual([
      ["007", 123456789.125, 2],
      ["8", null, null],
    ]);
    expect(frame.column("injection").values).toEqual(["007", "8"]);
  });

  it("keeps every digit, and leaves an empty cell out of a mean", () => {
    const frame = toDataFrame([
      { group: "a", area: 123456789, value: 4 },
      { group: "a", area: 1, value: null },
    ]);
    expect(frame.loc({ columns: ["area"] }).mul(1).values[0]).toEqual([123456789]);
    expect(frame.groupby(["group"]).col(["value"]).mean().values).toEqual([["a", 4]]);
  });

  it("refuses a whole batch", () => expect(refusal(() => toDataFrame(RECORDS))).toMatch(/toDataFrame\(batch.peaks\)/));
});
