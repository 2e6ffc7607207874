import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch, loadResults } from "../../kernel-lib/loaders";
import { writeResults } from "../../kernel-lib/presentation/export/write-results";
import { teq } from "../../kernel-lib/quantification";
import { evaluate } from "../../kernel-lib/standards/evaluate";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import { fileOf, folderOf, lines, notesOf, refusal, resultsOf, workbook } from "./files";

const load = (...rows: string[]) => loadResults(fileOf(lines(...rows)));
const EXPECTED = [
  "007 | 2,3,7,8-TCDD | 0.52 pg/g",
  "007 | OCDD | 12 pg/g",
  "1-2 | 2,3,7,8-TCDD | <0.05 pg/g",
  "1-2 | OCDD | 1730 pg/g",
];

describe("the same results in any layout", () => {
  it.each([
    [
      "long, with dashes under the header",
      "sample;analyte;value;unit",
      ";;-;-",
      "007;2378-TCDD;0.52;pg/g",
      "007;OCDD;12;pg/g",
      "1-2;2378-TCDD;<0.05;pg/g",
      "1-2;OCDD;1730;pg/g",
    ],
    [
      "long, each sample named once, the unit twice",
      "sample;analyte;value;unit;LOD;unit",
      "007;2378-TCDD;0.52;pg/g;0.01;pg/g",
      ";OCDD;12;pg/g;1;pg/g",
      "",
      "1-2;2378-TCDD;<0.05;pg/g;0.01;pg/g",
      ";OCDD;1730;pg/g;1;pg/g",
    ],
    [
      "samples in columns, described as totals",
      "Congener (pg/g);007;1-2",
      "Fraction;Total;Total",
      "2378-TCDD;0.52;<0.05",
      "OCDD;12;1730",
    ],
    [
      "samples in columns, as means",
      "Congener (pg/g);007;;1-2;",
      ";Mean;SD;Mean;SD",
      "2378-TCDD;0.52;0.1;<0.05;",
      "OCDD;12;3;1730;200",
    ],
    [
      "long",
      "sample,analyte,value,unit",
      '007,"2,3,7,8-TCDD",0.52,pg/g',
      "007,OCDD,12,pg/g",
      '1-2,"2,3,7,8-TCDD",<0.05,pg/g',
      "1-2,OCDD,1730,pg/g",
    ],
    [
      "long, with bare commas in names",
      "sample,analyte,value,unit",
      "007,2,3,7,8-TCDD,0.52,pg/g",
      "007,OCDD,12,pg/g",
      "1-2,2,3,7,8-TCDD,<0.05,pg/g",
      "1-2,OCDD,1730,pg/g",
    ],
    [
      "long, German",
      "Prüfbericht",
      "",
      "Probe;Parameter;Messwert [pg/g]",
      "007;2378-TetraCDD;0,52",
      "007;OctaCDD;12",
      "007;Summe PCDD/F;12,5",
      "1-2;2378-TetraCDD;< 0,05",
      "1-2;OctaCDD;1.730",
      "* nicht akkreditiert",
    ],
    [
      "long, signs under no header",
      "Sample ID;Name;;Result;Units",
      "007;2378-TCDD;;0.52;pg/g",
      "007;OCDD;;12;pg/g",
      "1-2;2378-TCDD;<;0.05;pg/g",
      "1-2;OCDD;;1730;pg/g",
    ],
    [
      "long, with a row of units and a total",
      "sample;congener;concentration",
      ";;pg/g",
      "007;2378-TCDD;0.52",
      "007;OCDD;12",
      "1-2;2378-TCDD;<0.05",
      "1-2;OCDD;1730",
      "Total;;1742.52",
    ],
    [
      "long, units in the cells",
      "sample;analyte;value",
      "007;2378-TCDD;0.52 pg/g",
      "007;OCDD;12 pg/g",
      "1-2;2378-TCDD;<0.05 pg/g",
      "1-2;OCDD;1730pg/g",
    ],
    [
      "long, by result type",
      "sampId;paramText;resVal;resLOQ;resType;resUnit",
      "007;2378-TCDD;0.52;0.05;VAL;pg/g",
      "007;OCDD;12;1;VAL;pg/g",
      "1-2;2378-TCDD;;0.05;LOQ;pg/g",
      "1-2;OCDD;1730;1;VAL;pg/g",
    ],
    ["samples in rows", "Sample;2,3,7,8-TCDD (pg/g);OCDD (pg/g)", "007;0.52;12", "1-2;<0.05;1730"],
    [
      "samples in rows, with bare commas in names",
      "sample,unit,2,3,7,8-TCDD,OCDD",
      "007,pg/g,0.52,12",
      "1-2,pg/g,<0.05,1730",
    ],
    ["samples in rows, right to left", "OCDD [pg/g];2378-TCDD [pg/g];Sample", "12;0.52;007", "1730;<0.05;1-2"],
    [
      "samples in rows, from R",
      '"","id","X2.3.7.8.TCDD_pg_g","OCDD_pg_g"',
      '"1","007",0.52,12',
      '"2","1-2","<0.05",1730',
    ],
    [
      "samples in rows, among other things",
      "Table 2. Dioxins in eggs",
      ";;;Dioxins;;",
      "No.;Site;Lipid (%);2378-TCDD;OCDD;WHO-TEQ;Latitude;Sample code",
      ";;;pg/g;pg/g;pg/g",
      "TEF;;;1;0.0003",
      "1;Farm;9.5;0.52;12;0.524;52.1;007",
      "2;Farm;10.1;<0.05;1730;0.57;52.2;1-2",
      "Mean;;;0.28;871",
      "n.d.: not detected, see text",
    ],
    [
      "samples in rows, flags and limits by name",
      "sample;2378-TCDD;2378-TCDD_flag;LOQ 2378-TCDD;OCDD;OCDD TEQ;unit",
      "007;0.52;;0.05;12;0.0036;pg/g",
      "1-2;;<LOQ;0.05;1730;0.519;pg/g",
    ],
    [
      "samples in rows, a bare flag after each",
      "sample;2378-TCDD;Q;OCDD;Q;Units",
      "007;0.52;;12;;pg/g",
      "1-2;0.05;<;1730;;pg/g",
    ],
    [
      "samples in rows, signs under no header",
      "sample;;2378-TCDD;;OCDD;Units",
      "007;;0.52;;12;pg/g",
      "1-2;<;0.05;;1730;pg/g",
    ],
    [
      "samples in rows, two header rows",
      "Results in pg/g",
      ";2378-TCDD;;OCDD;",
      "Sample;Result;Flag;Result;Flag",
      "007;0.52;;12;",
      "1-2;0.05;<;1730;",
    ],
    [
      "samples in rows, a row of limits",
      "sample;2378-TCDD;OCDD",
      "unit;pg/g;pg/g",
      "LOQ;0.05;1",
      "007;0.52;12",
      "1-2;<LOQ;1730",
    ],
    ["samples in columns", "Congener (pg/g);007;1-2", "2,3,7,8-TCDD;0.52;<0.05", "OCDD;12;1730"],
    [
      "samples in columns, with bare commas in names",
      "analyte,unit,007,1-2",
      "2,3,7,8-TCDD,pg/g,0.52,<0.05",
      "OCDD,pg/g,12,1730",
    ],
    ["samples in columns, an empty corner", ";007;;1-2", ";pg/g;;pg/g", "2378-TCDD;0.52;;<0.05", "OCDD;12;;1730"],
    ["samples in columns, right to left", "1-2;007;Unit;Congener", "<0.05;0.52;pg/g;2378-TCDD", "1730;12;pg/g;OCDD"],
    [
      "samples in columns, among other things",
      "All results in pg/g",
      "#;Compound;CAS No.;WHO-TEF (2005);LOQ;007;1-2;Mean",
      ";Dioxins",
      "1;2378-TCDD*;1746-01-6;1;0.05;0.52;< LOQ;0.26",
      ";Total TCDD;;;;3;4",
      "2;OCDD;3268-87-9;0.0003;1;12;1730;871",
      ";13C12-OCDD;;;;85;90",
      ";Moisture (%);;;;12.5;14",
      "* confirmed on a second column",
    ],
    [
      "samples in columns, several columns each",
      "Sample ID;007;;;1-2;;",
      "Analyte;Conc. (pg/g);Qual;TEQ;Conc. (pg/g);Qual;TEQ",
      "2378-TCDD;0.52;;0.52;0.05;<;0",
      "OCDD;12;;0.0036;1730;;0.519",
    ],
    [
      "samples in columns, names over the signs",
      "Parameter;Unit;007;;1-2;",
      "2378-TCDD;pg/g;;0.52;<;0.05",
      "OCDD;pg/g;;12;;1730",
    ],
    [
      "samples in columns, limits by name",
      "Analyte;Units;007;007 LOQ;1-2;1-2 LOQ",
      "2378-TCDD;pg/g;0.52;0.04;<LOQ;0.05",
      "OCDD;pg/g;12;1;1730;2",
    ],
    [
      "samples in columns, a second header in another order",
      "Congener;007;1-2;Unit",
      "2378-TCDD;0.52;<0.05;pg/g",
      "",
      "Congener;1-2;007;Unit",
      "OCDD;1730;12;pg/g",
    ],
    [
      "samples in columns, one table under another",
      "Congener (pg/g);007",
      "2378-TCDD;0.52",
      "OCDD;12",
      "",
      "Congener (pg/g);1-2",
      "2378-TCDD;<0.05",
      "OCDD;1730",
    ],
    [
      "samples in columns, limits in a block below",
      "Congener (pg/g);007;1-2",
      "2378-TCDD;0.52;<LOQ",
      "OCDD;12;1730",
      "LOQ",
      "2378-TCDD;0.04;0.05",
      "OCDD;1;2",
    ],
  ])("%s", (_, ...rows) => expect(resultsOf(load(...rows)).sort()).toEqual(EXPECTED));

  it("a database's table, with its own words for sample, flag and result", () => {
    const table = load(
      "StationCode,DWC_Name,Result_Reported,Unit,ResQualCode,MDL",
      "S1,Lindane,2,pg/l,=,1",
      "S1,OCDD,-88,pg/l,ND,0.5",
      "S2,OCDD,0.7,pg/l,=,0.5",
    );
    expect(resultsOf(table)).toEqual(["S1 | Lindane | 2 pg/l", "S1 | OCDD | nd 0.5 pg/l", "S2 | OCDD | 0.7 pg/l"]);
    expect(notesOf(table)).toMatch(/"StationCode" was taken for the sample, and "Result_Reported" for the result/);
  });

  it("the files that an evaluation writes, with the same TEQ", () => {
    const evaluation = evaluate(loadBatch(dataset("indoor-air")), "iso-16000-14");
    const folder = folderOf({});
    writeResults(evaluation, folder);
    const table = loadResults(join(folder, "results.csv"));
    const bounds = (rows) => rows.map(({ sample, group, lower, upper }) => [sample, group, lower, upper]);
    expect(table.results.some(({ state }) => state === "not-detected")).toBe(true);
    expect(bounds(teq(table))).toEqual(bounds(teq(evaluation)));
    expect(table.simulated).toBe(true);
    expect(bounds(teq(loadResults(join(folder, "results.xlsx"))))).toEqual(bounds(teq(evaluation)));
  });

  it("a workbook with merged names, a sheet for each group and a format that shows <", () => {
    const header = [
      ["Sample", "007", "", "1-2", ""],
      ["", "Result", "U (%)", "Result", "U (%)"],
    ];
    const less = { t: "n", v: 0.05, z: '"<"0.0' };
    const sheets = {
      Cover: [["Report 12"]],
      Tetra: [...header, ["2378-TCDD (pg/g)", 0.52, 20, less, ""]],
      Octa: [...header, ["OCDD (pg/g)", 12, 20, 1730, 20]],
    };
    const table = loadResults(fileOf(workbook(sheets, { merges: ["B1:C1", "D1:E1"] })));
    expect(resultsOf(table).sort()).toEqual(EXPECTED);
    expect(notesOf(table)).toMatch(/sheet "Cover": The sheet holds no results/);
  });

  it("a certificate for each sample", () => {
    const certificate = (name, tetra, octa) => [
      ["Certificate of analysis"],
      [`Sample ID: ${name}`],
      [],
      ["Parameter", "Result", "Unit", "Dilution", "Threshold"],
      ["2378-TCDD", tetra, "pg/g", 1, 5],
      ["OCDD", octa, "pg/g", 1, 5],
    ];
    const sheets = { A: certificate("007", 0.52, 12), B: certificate("1-2", "<0.05", 1730) };
    expect(resultsOf(loadResults(fileOf(workbook(sheets))))).toEqual(EXPECTED);
  });

  it("its own results again, as records", () => {
    const { results } = load("sample;OCDD (pg);OCDF (pg)", "a;ND (0.2);1.5 EMPC", "b;<0.1;3");
    expect(loadResults(results).results).toEqual(results);
  });
});

describe("one result", () => {
  const read = (cell, flag = "", lod = "", loq = "") => {
    const table = load("sample;analyte;value;flag;LOD;LOQ", `S;OCDD;${cell};${flag};${lod};${loq}`, "S;OCDF;0.5;;;");
    return [resultsOf(table)[0].split(" | ")[2], ...(table.results[0].qualifiers ?? [])].join(" ");
  };

  it.each([
    ["<0.05", "<0.05"],
    ["< 0,05", "<0.05"],
    ["≤0.05", "<0.05"],
    ["<=0.05", "<0.05"],
    ["< LOQ", "<null"],
    ["<LOQ (0.05)", "<0.05"],
    ["<0.05 (LOQ)", "<0.05"],
    ["< BG", "<null"],
    ["<LOD", "nd null"],
    ["ND", "nd null"],
    ["n.d.", "nd null"],
    ["n.n.", "nd null"],
    ["N/F", "nd null"],
    ["ND (0.02)", "nd 0.02"],
    ["ND(<0.02)", "nd 0.02"],
    ["ND < 0.02", "nd 0.02"],
    ["0.02 U", "nd 0.02 U"],
    ["0.02UJ", "nd 0.02 UJ"],
    ["<0.02 U", "nd 0.02 U"],
    ["1.5 J", "1.5 J"],
    ["1.5 J,B", "1.5 J B"],
    ["1.5 (B)", "1.5 B"],
    ["1.5*", "1.5"],
    ["1.5²", "1.5"],
    ["1.5 ± 0.3", "1.5"],
    ["1.5E-2", "0.015"],
    ["1.5 EMPC", "empc 1.5"],
    ["EMPC 1.5", "empc 1.5"],
    ["n/a", "missing"],
    ["-", "missing"],
    [">100", "missing"],
  ])("%s is %s", (cell, expected) => expect(read(cell)).toBe(expected));

  it.each([
    ["", "U", "0.02", "0.06", "nd 0.02 U"],
    ["0", "ND", "0.02", "", "nd 0.02"],
    ["-", "U", "", "0.06", "nd 0.06 U"],
    ["0.03", "U", "0.02", "0.06", "nd 0.03 U"],
    ["ND", "", "0.02", "0.06", "nd 0.02"],
    ["<LOQ", "", "0.02", "0.06", "<0.06"],
    ["0.04", "<LOQ", "0.02", "0.06", "<0.06"],
    ["", "<", "", "0.06", "<0.06"],
    ["0.04", "J EMPC", "0.02", "0.06", "empc 0.04 J"],
    ["0.04", "J", "0.02", "0.06", "0.04 J"],
  ])("%s flagged %s with limits %s and %s is %s", (cell, flag, lod, loq, expected) =>
    expect(read(cell, flag, lod, loq)).toBe(expected),
  );

  it.each(["1.2O", "l.5", "(0.5)", "0.5-0.7", "1.2.3", "see note", "#DIV/0!", "1 2"])("refuses %s", (cell) =>
    expect(refusal(() => read(cell))).toMatch(/row 2, column C: ".*" is not a result for OCDD/),
  );

  it("converts a limit that has another unit, and reads a yes/no column", () => {
    const table = load("sample;analyte;result (ng/l);detected;MDL (pg/l)", "S;OCDD;;N;20");
    expect(resultsOf(table)).toEqual(["S | OCDD | nd 0.02 ng/l"]);
  });
});

describe("what else a table holds", () => {
  const rows = [
    "Congener;A;B",
    "Dioxins (pg/g)",
    "OCDD;1;2",
    "2,3,7,8-TCDX;1;2",
    "Total HxCDD;5;6",
    "PCB (ug/kg)",
    "PCB 156 + 157;3;4",
    "BDE-47;7;8",
    "WHO-PCDD/F-TEQ (upper bound);9;10",
    "Lipid content (%);3.5;4",
  ];

  it("keeps totals and properties out of the results, and gives each section its unit", () => {
    const table = load(...rows);
    expect(resultsOf(table).filter((line) => line.startsWith("A"))).toEqual([
      "A | OCDD | 1 pg/g",
      "A | 2,3,7,8-TCDX | 1 pg/g",
      "A | PCB 156/157 | 3 µg/kg",
      "A | BDE-47 | 7 µg/kg",
    ]);
    expect(table.statedTotals.slice(0, 2)).toMatchObject([
      { sample: "A", name: "Total HxCDD", value: 5 },
      { sample: "A", value: 9, group: "pcdd-f", bound: "upper" },
    ]);
    expect(table.samples[0]).toEqual({
      sample: "A",
      place: "column B",
      details: { "lipid content": { value: 3.5, unit: "%" } },
    });
    expect(notesOf(table)).toMatch(/row 4.*"2,3,7,8-TCDX" is not a known compound.*Did you mean 2,3,7,8-TCD[DF]\?/);
  });

  it("reads bare numbers under a heading as PCB", () => {
    expect(resultsOf(load("Congener;A", "OCDD;1", "Non-ortho PCBs", "77;2", "#126;3"))).toEqual([
      "A | OCDD | 1",
      "A | PCB 77 | 2",
      "A | PCB 126 | 3",
    ]);
  });

  it("reads compounds that it does not know", () => {
    expect(resultsOf(load("Sample;Atrazine (µg/l);Simazine (µg/l)", "W1;0.1;<0.02"))).toEqual([
      "W1 | Atrazine | 0.1 µg/l",
      "W1 | Simazine | <0.02 µg/l",
    ]);
  });

  it("tells samples of one name apart", () => {
    const names = (...table) => load(...table).samples.map(({ sample }) => sample);
    expect(names("Sample;A;A;B", "Tissue;liver;fat;fat", "OCDD;1;2;3")).toEqual(["A, liver", "A, fat", "B"]);
    expect(names("Sample;OCDD", "A;1", "A;2")).toEqual(["A (row 2)", "A (row 3)"]);
    const sheet = [
      ["Congener", "A"],
      ["OCDD", 1],
    ];
    expect(resultsOf(loadResults(fileOf(workbook({ May: sheet, June: sheet }))))).toEqual([
      "A | OCDD | 1",
      "A (June) | OCDD | 1",
    ]);
  });

  it("keeps a sample called 1 out of the name that follows it", () => {
    expect(
      resultsOf(load("sample,analyte,value", "1,2,3,7,8-TCDD,5", "1,1,2,3,7,8-PeCDD,6", "1,2,3,4,7,8-PeCDF,7")),
    ).toEqual(["1 | 2,3,7,8-TCDD | 5", "1 | 1,2,3,7,8-PeCDD | 6", "1 | 2,3,4,7,8-PeCDF | 7"]);
  });

  it("takes no mark for a thousands separator where the table has both", () => {
    const rows = ["sample;OCDF;OCDD", "A;0.52;1730,5", "B;<0.05;12,125"];
    expect(resultsOf(load(...rows)).at(-1)).toBe("B | OCDD | 12.125");
    expect(refusal(() => load(...rows, "C;0.3;5.400"))).toMatch(/row 4, column C: "5.400" may be.*one decimal mark/);
  });

  it("warns of zeros and of congeners that are already weighted", () => {
    expect(notesOf(load("sample;OCDD (pg TEQ/g);OCDF (pg TEQ/g)", "A;0;1"))).toMatch(
      /A zero counts as measured[^]*already multiplied/,
    );
  });

  it("takes the user's names for columns, and the user's unit", () => {
    const path = fileOf(lines("Kod;Ämne;Halt;Dag", "A;OCDD;1;1", "A;OCDD;2;2"));
    expect(refusal(() => loadResults(path))).toMatch(/no column "sample".*"Kod", "Ämne", "Halt".*--column sample=/);
    expect(refusal(() => loadResults(path, { columns: { sample: "Kod", value: "Halt" } }))).toMatch(
      /row 3.*second result for OCDD.*Sample\+Date/,
    );
    expect(resultsOf(loadResults(path, { columns: { sample: "Kod+Dag", value: "Halt" }, unit: "ug/L" }))).toEqual([
      "A, 1 | OCDD | 1 µg/l",
      "A, 2 | OCDD | 2 µg/l",
    ]);
    expect(refusal(() => loadResults(path, { columns: { sample: "Code" } }))).toMatch(/No column is headed "Code"/);
  });

  it.each([
    [/row 3.*5 fields but the header has 4/, "sample,analyte,value,unit", "A,OCDD,1,pg", "A,OCDF,0,5,pg"],
    [/row 3.*4 fields but the header has 3/, "sample,OCDD,OCDF", "A,1,2", "B,0,5,2"],
    [/row 3.*4 fields but the header has 3/, "congener,A,B", "OCDD,1,2", "OCDF,0,5,2"],
    [/More than one column could be "value"/, "sample;analyte;result (pg/g fat);result (pg/g)", "A;OCDD;1;2"],
    [/row 2, column "sample": The sample is not named/, "sample;analyte;value", ";OCDD;1"],
    [/second table starts here/, "Congener;A;;Congener;A", "OCDD;1;;PCB 77;2", "OCDF;1;;PCB 81;2"],
    [/mentions "pg\/g", "ng\/g"/, "Dioxins in pg/g, PCB in ng/g", "Congener;A", "OCDD;1", "PCB 77;1"],
    [/peak areas, not of results/, "injection,compound,area", "A,OCDD,1"],
    [/holds no results/, "sample;OCDD;OCDF"],
  ])("refuses with %s", (message, ...table) => expect(refusal(() => load(...table))).toMatch(message));
});

describeWithReferenceData("the dioxin workbook of Minnema et al. (2025)", () => {
  it("has 93 samples of 29 congeners, whose TEQs are the authors' own but where those disagree with their congeners", () => {
    const table = loadResults(referenceFile("results/rivm-dioxins.xlsx"));
    const places = new Map(table.samples.map(({ sample, place }) => [sample, place]));
    expect([places.size, table.results.length]).toEqual([93, 93 * 29]);

    const ours = new Map(teq(table).map((row) => [`${row.sample} ${row.group}`, row]));
    const stated = table.statedTotals.filter(({ group }) => group);
    const differing = stated.filter(
      ({ sample, group, bound, value }) => Math.abs(ours.get(`${sample} ${group}`)[bound] / value - 1) > 0.01,
    );
    expect(stated).toHaveLength(93 * 6);
    expect([...new Set(differing.map(({ sample }) => places.get(sample)))]).toEqual([
      ...[..."KLMN"].map((column) => `sheet "Grass", column ${column}`),
      ...[..."JOP"].map((column) => `sheet "Soil", column ${column}`),
    ]);
  });
});
