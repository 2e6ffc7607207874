import { truncateSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadResults, loadTable } from "../../kernel-lib/loaders";
import { readDates } from "../../kernel-lib/loaders/cells/dates";
import { withinTime } from "../../kernel-lib/loaders/grid/parse-workbook";
import { checkLimit } from "../../kernel-lib/loaders/limits";
import { fileOf, folderOf, lines, notesOf, refusal, workbook } from "./files";

const TEXT = lines("sample,amount (µg),note", "007,0.52,Müller – €", '1-2,1730,"a, ""b"""');
const ROWS = [
  { sample: "007", "amount (µg)": 0.52, note: "Müller – €" },
  { sample: "1-2", "amount (µg)": 1730, note: 'a, "b"' },
];
const windows1252 = (text) => Buffer.from(text.replace("–", "\x96").replace("€", "\x80"), "latin1");
const withDelimiter = (delimiter) => TEXT.replace(/,(?! )/g, delimiter);

describe("the same table, however it was saved", () => {
  it.each([
    ["UTF-8", TEXT],
    ["UTF-8 with a byte-order mark", `\ufeff${TEXT}`],
    ["UTF-16 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16, big-endian", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(TEXT.replace("Müller – €", "x"), "utf16le"), "x"],
    ["Windows-1252", windows1252(TEXT)],
    [
      "UTF-8 with one Windows-1252 letter",
      Buffer.from(Buffer.from(TEXT).toString("latin1").replace("Ã¼", "ü"), "latin1"),
    ],
    ["decomposed accents", TEXT.normalize("NFD")],
    ["no-break spaces", TEXT.replaceAll(" ", "\u00a0")],
    ["Windows line ends", TEXT.replaceAll("\n", "\r\n")],
    ["old Mac line ends", TEXT.replaceAll("\n", "\r")],
    ["no last line end", TEXT.trimEnd()],
    ["semicolons and decimal commas", withDelimiter(";").replace("0.52", "0,52")],
    ["tabs", withDelimiter("\t")],
    ["spaces after the commas", withDelimiter(", ")],
    ["Excel's sep line", `sep=;\n${withDelimiter(";")}`],
    ["a title and empty rows", `Results of March\n\n${TEXT.replaceAll("\n", "\n\n")},,\n  \n`],
    ["a separator after each row", TEXT.replaceAll("\n", ",\n")],
    ["Excel's guard on a code", TEXT.replace("007", '="007"')],
    [
      "a workbook called .csv",
      workbook({ Notes: [["Read me"]], Data: [Object.keys(ROWS[0]), ...ROWS.map(Object.values)] }),
    ],
    ["an old workbook", workbook({ Data: [Object.keys(ROWS[0]), ...ROWS.map(Object.values)] }, { bookType: "biff8" })],
  ])("%s", (_, content, note = ROWS[0].note) => {
    expect(loadTable(fileOf(content))).toEqual([{ ...ROWS[0], note }, ROWS[1]]);
  });

  it("says which code page it assumed, and takes another", () => {
    const path = fileOf(Buffer.from("sample,OCDD (pg)\n\xa3\xf3d\x9f,1\n", "latin1"));
    expect(notesOf(loadResults(path))).toMatch(/Windows-1252.*"£ódŸ".*--encoding/);
    expect(loadTable(path, { encoding: "windows-1250" })[0].sample).toBe("Łódź");
    expect(refusal(() => loadTable(path, { encoding: "klingon" }))).toMatch(/"klingon" is not known/);
  });

  it("takes a DataFrame or records", () => {
    expect(
      loadTable({
        columns: ["x", "y"],
        values: [
          [1, NaN],
          [2, 3],
        ],
      }),
    ).toEqual([
      { x: 1, y: null },
      { x: 2, y: 3 },
    ]);
    expect(loadTable(ROWS)).toEqual(ROWS);
  });
});

describe("numbers", () => {
  const column = (cells, options?) =>
    loadTable(fileOf(lines("n;x", ...cells.map((cell, index) => `${index};${cell}`))), options).map(({ x }) => x);

  it.each([
    [
      ["1,730", "0,5"],
      [1.73, 0.5],
    ],
    [
      ["1,730", "0.5"],
      [1730, 0.5],
    ],
    [
      ["1.730", "12,25"],
      [1730, 12.25],
    ],
    [
      ["1.730", "1.234.567"],
      [1730, 1234567],
    ],
    [
      ["1,234.5", "1,730"],
      [1234.5, 1730],
    ],
    [
      ["1.234,5", "1 730", "1'730", "1\u202f730,5"],
      [1234.5, 1730, 1730, 1730.5],
    ],
    [
      ["0,730", "1234,567"],
      [0.73, 1234.567],
    ],
    [
      ["1,2E-03", "−5", "+.5", "１２", "2x10-3"],
      [0.0012, -5, 0.5, 12, 0.002],
    ],
    [
      ["1.2.3", "1,2,3", "1e999", "0x10", "12 34"],
      ["1.2.3", "1,2,3", "1e999", "0x10", "12 34"],
    ],
  ])("%j", (cells, values) => expect(column(cells)).toEqual(values));

  it("refuses 1,730 where nothing settles it, and names the option that does", () => {
    expect(refusal(() => column(["12", "1,730"]))).toMatch(/row 3, column B: "1,730" may be 1730 or 1.73.*--decimal/);
    expect(column(["1,730"], { decimal: "," })).toEqual([1.73]);
    expect(column(["1,730"], { decimal: "." })).toEqual([1730]);
    expect(refusal(() => column(["0,5"], { decimal: "." }))).toMatch(/does not fit the decimal point/);
  });

  it("refuses it too where the other numbers disagree", () => {
    expect(column(["0,5", "0.25"])).toEqual([0.5, 0.25]);
    expect(refusal(() => column(["0,5", "0.25", "1.730"]))).toMatch(/one decimal mark throughout/);
  });

  it("takes no evidence from a sample's name", () => {
    expect(refusal(() => loadTable(fileOf(lines("sample;x", "1.2;1.730"))))).toMatch(/may be 1.73 or 1730/);
  });

  it("reads a point in a comma-separated file as a decimal point", () => {
    expect(loadTable(fileOf(lines("x,y", "1.730,2")))).toEqual([{ x: 1.73, y: 2 }]);
  });

  it("reads one column of decimal commas as one column", () => {
    expect(loadTable(fileOf(lines("x", "0,5", "0,6")))).toEqual([{ x: 0.5 }, { x: 0.6 }]);
  });

  it("reads what a workbook's number formats mean", () => {
    const cell = (v, z) => ({ t: "n", v, z });
    const rows = [
      ["code", "moisture", "date", "time"],
      [cell(7, "000"), cell(0.125, "0.0%"), cell(46083.5, "d/m/yy h:mm"), cell(0.75, "h:mm")],
    ];
    expect(loadTable(fileOf(workbook({ Data: rows })))).toEqual([
      { code: "007", moisture: 12.5, date: "2026-03-02T12:00:00", time: "18:00:00" },
    ]);
  });
});

describe("dates", () => {
  const read = (texts, options = {}) => readDates(texts, (index) => ({ place: `row ${index + 2}` }), options);

  it.each([
    "2026-03-02",
    "2026/3/2",
    "20260302",
    "02.03.2026",
    "2.3.26",
    "02-Mar-26",
    "2 März 2026",
    "March 2nd, 2026",
    "Mon 2 mars 2026",
    "46083",
  ])("%s", (text) => expect(read([text])).toEqual(["2026-03-02"]));

  it.each(["2026-03-02T14:05", "2026-03-02 14:05:00.123+01:00", "02.03.2026 14:05", "2 Mar 2026, 2:05 PM"])(
    "%s",
    (text) => expect(read([text])).toEqual(["2026-03-02T14:05:00"]),
  );

  it("puts 12 AM at midnight and 12 PM at noon", () => {
    expect(read(["1/20/25 12:10 AM", "1/20/25 12:10 PM"])).toEqual(["2025-01-20T00:10:00", "2025-01-20T12:10:00"]);
  });

  it("takes the order of day and month from the column, or asks for it", () => {
    expect(read(["02/03/2026", "", "13/03/2026"])).toEqual(["2026-03-02", undefined, "2026-03-13"]);
    expect(read(["02/03/2026", "02/13/2026"])[0]).toBe("2026-02-03");
    expect(read(["03/03/2026"])).toEqual(["2026-03-03"]);
    expect(refusal(() => read(["02/03/2026"]))).toMatch(/row 2.*2026-03-02 or 2026-02-03.*--date-order/);
    expect(read(["02/03/2026"], { dateOrder: "month-first" })).toEqual(["2026-02-03"]);
    expect(refusal(() => read(["13/03/2026", "03/13/2026"]))).toMatch(/row 3.*month first/);
  });

  it.each(["2026-02-30", "31.04.2026", "2026-03-02 25:00", "yesterday"])("refuses %s", (text) =>
    expect(refusal(() => read([text]))).toMatch(/not a date/),
  );
});

describe("what is refused", () => {
  it.each([
    ["", /table.csv: The file is empty/],
    ["a,b\n", /header but no rows/],
    ["%PDF-1.7\n", /PDF/],
    [Buffer.alloc(500, 1), /neither a text file nor a workbook/],
    ['a,b\n1,"2\n3,4\n', /row 2.*never closed/],
    ['a,b\n1,"x\n3,"y"\n', /row 2.*never closed/],
    ["a,b,c\n1,2,3\n1,2,5,3\n", /row 3.*4 fields but the header has 3/],
    ["a,b,c\n1,2,\n1,2,5,\n", /row 3.*4 fields but the header has 3/],
    ["a,b,c\n1,2,3\n1,2", /row 3.*ends in the middle of a row/],
    [workbook({ Data: [["a"], [1]] }).subarray(0, 900), /damaged/],
  ])("%#", (content, message) => expect(refusal(() => loadTable(fileOf(content)))).toMatch(message));

  it("a wrong path, sheet or option", () => {
    expect(refusal(() => loadTable("no-such.csv"))).toMatch(/no-such.csv: There is no such file/);
    expect(refusal(() => loadTable(folderOf({})))).toMatch(/a folder, not a file/);
    expect(refusal(() => loadTable(undefined))).toMatch(/not a table/);
    expect(refusal(() => loadTable(fileOf(workbook({ Data: [["a"], [1]] })), { sheet: "x" }))).toMatch(
      /Its sheets are "Data"/,
    );
    expect(refusal(() => loadTable(ROWS, { decimals: "," }))).toMatch(/no option "decimals"/);
    expect(refusal(() => loadTable(ROWS, { decimal: "comma" }))).toMatch(/Give "." or ","/);
  });
});

describe("limits", () => {
  it.each([
    ["file", 200e6],
    ["unpacked", 100e6],
    ["binaryWorkbook", 30e6],
    ["rows", 2e6],
    ["columns", 1e5],
    ["cells", 25e6],
    ["recordCells", 10e6],
    ["records", 2e6],
  ])("%s: %d is read and one more is not", (limit, most) => {
    expect(() => checkLimit(limit, most, "a.csv")).not.toThrow();
    expect(refusal(() => checkLimit(limit, most + 1, "a.csv"))).toMatch(/the most that Tracebook reads/);
  });

  it("refuses a large file, too many rows and too many columns", () => {
    const path = fileOf("a\n");
    truncateSync(path, 200e6 + 1);
    expect(refusal(() => loadTable(path))).toMatch(/larger than 200 MB/);
    expect(refusal(() => loadTable(fileOf(`a\n${"1\n".repeat(2e6 + 1)}`)))).toMatch(/2,000,000 rows/);
    expect(refusal(() => loadTable(fileOf(`a${",a".repeat(1e5)}\n`)))).toMatch(/100,000 columns/);
  });

  it("stops a reader that never ends", () => {
    expect(withinTime(10_000, () => 7)).toBe(7);
    expect(() =>
      withinTime(20, () => {
        for (;;);
      }),
    ).toThrow(/timed out/);
  });

  it("reads a table with an endless header", () => {
    expect(loadResults(fileOf(lines(`sample,${"a (".repeat(100_000)},OCDD`, "A,1,2"))).results).toHaveLength(1);
  });

  it("refuses a formula that was never calculated", () => {
    const path = fileOf(
      workbook({
        Data: [
          ["Congener", "A"],
          ["OCDD", 1],
          ["OCDF", { t: "n", f: "B2*2" }],
        ],
      }),
    );
    expect(refusal(() => loadResults(path))).toMatch(/row 3, column B: "=B2\*2 \(never calculated\)" is not a result/);
  });

  it("refuses a workbook by the size that it states, and one that misstates it", () => {
    const stating = (size) => {
      const bytes = workbook({ Data: [["a"], [1]] });
      bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02", 0, "latin1") + 24);
      return fileOf(bytes);
    };
    expect(refusal(() => loadTable(stating(100e6 + 1)))).toMatch(/unpacks to more than 100 MB/);
    expect(refusal(() => loadTable(stating(1)))).toMatch(/damaged/);
  });
});
