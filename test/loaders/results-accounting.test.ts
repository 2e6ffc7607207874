import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as XLSX from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import { compoundName, suggestCompound } from "../../kernel-lib/chemistry/find-compound";
import { loadResults, loadTable } from "../../kernel-lib/loaders";
import { loadedResultsTables } from "../../kernel-lib/presentation/notebook/result-table-view";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import { teq } from "../../kernel-lib/quantification";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import { fileOf, lines, notesOf, refusal, resultsOf, workbook } from "./files";

const fixture = (name) => join(__dirname, "fixtures/tables", name.includes(".") ? name : `${name}.csv`);
/** A table with `|` between its rows. */
const load = (text, options = {}) => loadResults(fileOf(lines(...text.split("|"))), options);
const marked = ({ results }) =>
  results.filter(({ status }) => status).map(({ sample, analyte }) => `${sample} ${analyte}`);
const totals = (table) =>
  teq(table)
    .filter(({ group }) => group === "total")
    .map(({ lower, upper, unit, status }) =>
      `${+lower.toPrecision(9)} to ${upper && +upper.toPrecision(9)} ${unit} ${status ?? ""}`.trim(),
    );
const brief = (table) =>
  resultsOf(table)
    .map((line) => line.split(" | ")[2])
    .join(", ");

describe("made-up tables, one of each kind that is easily misread", () => {
  // Each total is the sum of the file's figures times the WHO 2005 factors.
  it.each([
    ["u-joined-to-another-letter", {}, ["0.03 to 2.03 pg/l"]],
    ["ices-flags-d-and-q", {}, ["0.03 to 0.43 pg/g"]],
    ["house-flag-for-non-detect", {}, ["0.23 to 0.23 pg/g warning"]],
    ["house-flag-for-non-detect", { flags: { b: "below-loq" } }, ["0.03 to 0.23 pg/g"]],
    ["det-flag-column", {}, ["0.03 to 0.43 ng/kg"]],
    ["spelled-out-non-detect", {}, ["0.03 to 0.73 pg/g"]],
    ["empc-flags", {}, ["0.83 to 1.33 pg/g warning"]],
    ["empc-flags", { flags: { K: "empc" } }, ["0.03 to 1.33 pg/g"]],
    ["second-result-of-unknown-name-dropped", {}, ["0.087 to 0.087 pg/g wet", "2.1 to 2.1 pg/g lipid"]],
    ["unit-column-not-recognised", {}, ["0.46 to 0.46 ng/kg"]],
    ["unit-column-not-recognised", { unit: "pg/g" }, ["0.46 to 0.46 ng/kg"]],
    ["limit-in-its-own-unit", {}, ["0.00003 to 0.00043 ng/g"]],
    ["reporting-limit-beside-loq", {}, ["0 to 0.007 ng/g"]],
    ["coelution-on-both-rows", {}, ["0.03 to 0.03 pg/g"]],
    ["number-and-full-name", {}, ["0.31 to 0.31 pg/g"]],
    ["name-with-a-remark", {}, ["0.3 to 0.3 ng/kg"]],
    ["chlorine-count-prefix", {}, ["0.29 to 0.29 pg/g"]],
    ["ices-codes", {}, ["1.306 to 1.306 pg/g"]],
    ["ices-codes", { columns: { sample: "tblBioID", analyte: "PARAM" } }, ["1.306 to 1.306 pg/g"]],
    ["french-furans", {}, ["1.1 to 1.1 ng/kg"]],
    ["loq-column-is-true-false", {}, ["0.03 to 0.53 pg/sample"]],
    ["blank-of-each-batch", {}, ["0.01 to 0.01 pg/g", "0.2 to 0.2 pg/g", "0.02 to 0.02 pg/g"]],
    ["water-quality-portal", {}, ["0.03 to 0.43 ng/kg", "1.06 to 1.06 ng/kg"]],
    ["bracketed-trace-value", {}, ["1.2 to 1.5 pg/g warning", "0 to null pg/g"]],
    ["bracketed-trace-value", { flags: { "()": "quantified" } }, ["1.5 to 1.5 pg/g", "0 to null pg/g"]],
    ["format-nd.xlsx", {}, ["0 to 3.1606 pg/g"]],
    ["format-u.xlsx", {}, ["0 to 3.1606 pg/g"]],
    ["format-conditional.xlsx", {}, ["0 to 3.1606 pg/g"]],
    ["hidden.ods", {}, ["3.1606 to 3.1606 pg/g"]],
  ])("%s with %j", (name, options, expected) => expect(totals(loadResults(fixture(name), options))).toEqual(expected));

  it.each([
    ["flags-only-on-other-analytes", "Pond A, Pond B", "3.2, nd 0.8, 41, 6.5, nd 0.7, 150"],
    ["flag-column-j-on-known-u-on-other", "Pond A, Pond B", "0.5, nd 0.3, 8, 70, 12, 3900"],
    ["first-sample-lost", "Fish 1, Fish 2, Fish 3", "0.8, 0.3, 2, 1.6, 0.4, 3, 1.1, 0.2, 4"],
    ["spike-target-and-recovery", "Control 1", "80, 95"],
    ["other-analytes-become-descriptions", "Fish 1, Fish 2", "0.4, 0.8, 0.3, 5, 0.9, 1.6, 0.4, 7"],
    ["limits-become-a-sample", "0101", "12, 0.8, 9"],
    ["long-table-taken-for-wide", "0101", "12, 0.7, nd 0.6, 9"],
    ["dilution-rerun", "Core 1", "1250 µg/kg, 400 µg/kg"],
    [
      "unit-headings-between-rows",
      "Road 1 (row 3), Park 1 (row 4), Road 1 (row 6), Park 1 (row 7)",
      "700, 4000, 300, 900, 0.04 ng/m³, 0.2 ng/m³, 0.01 ng/m³, 0.05 ng/m³",
    ],
  ])("%s", (name, samples, values) => {
    const table = loadResults(fixture(name));
    expect(table.samples.map(({ sample }) => sample).join(", ")).toBe(samples);
    expect(brief(table)).toBe(values.replace(/(?<=\d)(?=,|$)/g, " ng/g"));
    expect([marked(table), table.sheets[0].unread]).toEqual([[], 0]);
  });

  it("keeps flags with their results, and says what it skipped or refuses", () => {
    const { results } = loadResults(fixture("flag-column-j-on-known-u-on-other"));
    expect(results.map(({ qualifiers = [] }) => qualifiers.join())).toEqual(["J", "U", "", "", "", "D"]);
    expect(notesOf(loadResults(fixture("hidden.ods")))).toMatch(/hidden sheet "old" was not read/);
    expect(refusal(() => teq(loadResults(fixture("basis-column"))))).toMatch(
      /"pg\/g lipid" does not fit the "pg\/g wet"/,
    );
    expect(refusal(() => loadResults(fixture("formula-xlsxwriter.xlsx")))).toMatch(
      /C: .*never calculated.*let it calculate/,
    );
  });
});

describe("what is not understood", () => {
  const long = (header, first, second) =>
    `Sample,Analyte,Result,Unit,${header}|S,OCDF,5,pg/g,${first}|S,OCDD,9,pg/g,${second}`;

  it.each([
    [long("Flag", "X", ""), /--flag X=/, { flags: { X: "not-detected" } }],
    [long("Flag", "KJ", "J"), /--flag KJ=/, { flags: { K: "not-detected" } }],
    [
      long("Opm", "U J X", "fine"),
      /--column flag="Opm"/,
      { columns: { flag: "Opm" }, flags: { fine: "quantified", X: "quantified" } },
    ],
    [long("Gevonden", "no", "yes"), /--column detected="Gevonden"/, { columns: { detected: "Gevonden" } }],
    [
      "Congener (pg/g),S,Kz|OCDF,5,a|OCDD,9,",
      /--column flag="Kz"/,
      { columns: { flag: "Kz" }, flags: { a: "not-detected" } },
    ],
    [
      "Sample,OCDF,Kz,OCDD,Unit|S,5,a,9,pg/g|T,,,1,pg/g",
      /--column flag="Kz"/,
      { columns: { flag: "Kz" }, flags: { a: "not-detected" } },
    ],
    [
      "Congener (pg/g),S|OCDF,5*|OCDD,9|* below the detection limit",
      /--flag "\*"=/,
      { flags: { "*": "not-detected" } },
    ],
    ["Congener (pg/g),S|Cl8-CDF (x),5 U|OCDD,9", /--name "Cl8-CDF \(x\)=/, { names: { "cl8-cdf (x)": "OCDF" } }],
  ])("marks the result and its TEQ until the option that it names is given: %s", (text, remedy, options) => {
    const table = load(text);
    expect(table.results[0]).toMatchObject({ status: "warning", remarks: [expect.stringMatching(remedy)] });
    expect(teq(table)[0]).toMatchObject({
      status: "warning",
      doubts: expect.arrayContaining([expect.stringMatching(remedy)]),
    });
    expect(totals(load(text, options))[0]).toBe("0.0027 to 0.0042 pg/g");
  });

  it("leaves out a column on request", () => {
    const text = long("Comment", "below LOQ?", "");
    expect(marked(load(text))).toEqual(["S OCDF"]);
    for (const ignore of [["comment"], ["column E"]]) expect(marked(load(text, { ignore }))).toEqual([]);
    expect(refusal(() => load(long("LOD", "see text", "1")))).toMatch(/--ignore "column E"/);
  });

  it("marks figures under no name, and a flag under a header that sounds harmless", () => {
    expect(marked(load("Congener (pg/g),S,|OCDD,1,0.5"))).toEqual(["column C OCDD"]);
    expect(marked(load(long("Value type", "LOQ", "measured")))).toEqual(["S OCDF"]);
  });

  it("keeps the verdicts of Tracebook's own tables, and doubts none of their words", () => {
    const header = "state,status,limit definition,remarks";
    const table = load(long(header, "quantified,fail,limit of quantification,Low recovery.", "quantified,pass,,"));
    expect(table.results.map(({ status }) => status)).toEqual(["fail", "pass"]);
    expect(teq(table)[0]).toMatchObject({ status: "fail", doubts: ["Low recovery."] });
  });

  it("marks a second column of units only where it differs", () => {
    expect(marked(load(long("Enhet", "ng/g", "pg/g")))).toEqual(["S OCDF"]);
  });

  it("does not take a state, a sex or a homologue for a doubt", () => {
    expect(brief(load(`${long("State", "ND", "ND")}|T,OCDD,1,pg/g,TX`))).toBe("5 pg/g, 9 pg/g, 1 pg/g");
    expect(marked(load("Sample,A,B,C|Sex,F,U,M|2378-TCDD,1,2,3|TCDD,4,5,6"))).toEqual([]);
  });

  it("is drawn in the picture of the sheet, and said above the results", () => {
    const text = loadedResultsTables(load(long("Opm", "k", "")))
      .map((table) => tableText(table))
      .join("\n");
    expect(text).toMatch(/▲ S: "k" in column "Opm" was not read.*\nAnalyte/);
    expect(text).toMatch(
      /A \[name\] +B \[name\] +C \[result\] +D \[unit\] +E \[unread\][^]*pg\/g +▲ k[^]*Not understood: 1 cell/,
    );
  });
});

describe("units, bases and repeats", () => {
  it.each([
    "Sample,Analyte,Result|Dioxins (pg/g),,|S,OCDD,1|PCB (ng/g),,|S,PCB 77,2|S,PCB 81,3",
    "Sample,Analyte,Result (pg/g)|S,OCDD,1|Sample,Analyte,Result (ng/g)|S,PCB 77,2|S,PCB 81,3",
    "Congener,S|Units,pg/g|OCDD,1|Units,ng/g|PCB 77,2|PCB 81,3",
    "Congener,S|Units,pg/g|OCDD,1|PCB (ng/g)|Non-ortho|PCB 77,2|PCB 81,3",
    "Sample,OCDD (pg/g),PCB 77 (pg/g)|A,1,|Sample,OCDD (ng/g),PCB 77 (ng/g)|B,2,3",
    "Sample,OCDD,PCB 77,Enhet|A,1,,pg/g|B,2,3,ng/g",
  ])("gives each block its unit: %s", (text) => expect(brief(load(text))).toBe("1 pg/g, 2 ng/g, 3 ng/g"));

  it("converts a wide table's limit from its own unit", () => {
    expect(brief(load("Congener,S,Unit,LOD,Unit|OCDD,ND,ng/g,2,pg/g"))).toBe("nd 0.002 ng/g");
  });

  it("never sums two bases, on one sheet or two, and leaves the unit alone where there is one basis", () => {
    const sheet = (basis, name) => [
      ["Sample", "S"],
      ["Basis", basis],
      [`${name} (pg/g)`, 1],
    ];
    const path = fileOf(workbook({ A: sheet("wet", "OCDD"), B: sheet("fat", "PCB 77") }));
    expect(refusal(() => teq(loadResults(path)))).toMatch(/"pg\/g lipid" does not fit/);
    expect(refusal(() => teq(load("Congener (pg/g),S|Dry weight|OCDD,1|Lipid basis|PCB 77,1")))).toMatch(
      /does not fit/,
    );
    for (const text of [
      "Congener (pg/g),S|Dioxins on wet weight|OCDD,1|PCB (lipid basis)|PCB 77,1",
      "Sample,Analyte,Result (pg/g)|Wet weight,,|S,OCDD,1|Lipid weight,,|S,PCB 77,1",
    ]) {
      expect(brief(load(text))).toBe("1 pg/g wet, 1 pg/g lipid");
    }
    expect(totals(load("Sample,Analyte,Result,Unit,Basis|S,2378-TCDD,1,pg/g,dry"))).toEqual(["1 to 1 pg/g"]);
  });

  it("keeps two tissues of one animal apart", () => {
    const { samples } = load("Sample,Analyte,Result,Matrix|F,OCDD,5,liver|F,PCB 126,5,muscle");
    expect(samples.map(({ sample }) => sample)).toEqual(["F, liver", "F, muscle"]);
  });

  it("takes from a rerun only what was above the range, and marks what no rerun explains", () => {
    const header = "Sample,Analyte,Result,Flag,DF";
    const rerun = load(`${header}|S,OCDD,4000,D,10|S,OCDF,20,U,10|S,OCDD,5000,E,1|S,OCDF,5,,1`);
    expect([brief(rerun), marked(rerun)]).toEqual(["4000, 5", []]);
    expect(marked(load(`${header}|S,OCDD,5000,E,1|S,OCDF,5,,1`))).toEqual(["S OCDD"]);
    expect(marked(load(`${header}|S,OCDD,5,,1|S,OCDD,7,,10`))).toEqual(["S OCDD"]);
  });

  it.each([
    ["PCB 156,10,C|S,PCB 157,,C156", "PCB 156/157 | 10"],
    ["PCB 156,10,C|S,PCB 157,10,C", "PCB 156/157 | 10"],
    ["PCB 156/157,10,|S,PCB 156/157,10,", "PCB 156/157 | 10"],
    ["PCB 118,C106,|S,PCB 106,10,C", "PCB 106/118 | 10"],
  ])("counts a co-elution once: %s", (rows, expected) =>
    expect(resultsOf(load(`Sample,Analyte,Result,Flag|S,${rows}`))).toEqual([`S | ${expected}`]),
  );
});

describe("a workbook", () => {
  /** A made-up workbook with a change to the XML of its sheet. */
  const changed = (name, pattern, replacement) => {
    const archive = XLSX.CFB.read(readFileSync(fixture(name)), { type: "buffer" });
    const sheet = XLSX.CFB.find(archive, "/xl/worksheets/sheet1.xml");
    sheet.content = Buffer.from(Buffer.from(sheet.content).toString().replace(pattern, replacement));
    return loadResults(fileOf(XLSX.CFB.write(archive, { type: "buffer", fileType: "zip" })));
  };

  it("follows a conditional format only where its condition holds, and marks one that it cannot work out", () => {
    const withFormula = (formula) => totals(changed("format-conditional.xlsx", /(?<=<formula>)1/g, formula));
    expect(withFormula("0.99")).toEqual(["3.1606 to 3.1606 pg/g"]);
    expect(withFormula("$C$2")).toEqual(["0 to 3.1606 pg/g"]);
    expect(withFormula("MAX(D1:D9)")).toEqual(["3.1606 to 3.1606 pg/g warning"]);
  });

  it("marks the zeros where only some formulas have a value", () => {
    expect(totals(changed("formula-xlsxwriter.xlsx", "<v>0</v></c></row>", "<v>1</v></c></row>"))).toEqual([
      "1 to 1 pg/g warning",
    ]);
  });
});

describe("names", () => {
  it.each([
    "PCB 126, dioxin-like",
    "3,3',4,4',5-PeCB - PCB 126",
    "PCB 126 Pentachlorobiphenyl",
    "Polychlorobiphényle 126",
  ])("%s is PCB 126", (name) => expect(compoundName(name)).toBe("PCB 126"));
  it.each(["4PCB126", "PCB 126 3,3',4,4'-TeCB", "PCB 126 Hexachlorobiphenyl", "PCB 126 (recovery)"])(
    "%s stays as typed",
    (name) => expect(compoundName(name)).toBe(name),
  );
  it.each(["TCDD", "PCB 226", "1,2,3,7,8-TCDD", "2,3,4,7,8-PeCDD", "2378-TBDD", "Benzo[c]pyrene", "2378-TCDX"])(
    "nothing is suggested for %s",
    (name) => expect(suggestCompound(name)).toBeUndefined(),
  );
});

describe("a profile", () => {
  const profile = join(__dirname, "fixtures/profile-1.json");
  const text = "Kod;Ämne;Halt;Anm;LOQ|A;D4;1,730;b;?|A;OCDD;100;K;?";

  it("of version 1 settles columns, flags, names, unit and decimal mark, and gives way to other options", () => {
    expect(resultsOf(load(text, { profile }))).toEqual(["A | 2,3,7,8-TCDD | <1.73 pg/g", "A | OCDD | empc 100 pg/g"]);
    expect(brief(load(text, { profile, unit: "ng/g", flags: { K: "quantified" } }))).toBe("<1.73 ng/g, 100 ng/g");
  });

  it.each([
    ['"formatVersion": 1', '"formatVersion": 2', /format version 2/],
    ['"empc"', '"EMPC?"', /lab.json: The option flags cannot be/],
    ["tracebook-profile", "other", /no profile/],
    ["{", "", /not valid JSON/],
  ])("is refused with %s changed", (old, changed, message) => {
    const path = fileOf(readFileSync(profile, "utf8").replace(old, changed), "lab.json");
    expect(refusal(() => load(text, { profile: path }))).toMatch(message);
  });
});

describeWithReferenceData("the lists and files of agencies", () => {
  it("reads every result of an ICES extraction, with its 565 PAH that are flagged D or Q", () => {
    const path = referenceFile("results/ices-water.txt");
    const [header, ...rows] = readFileSync(path, "utf8")
      .replaceAll('"', "")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split("\t"));
    const column = (name) => rows.map((row) => row[header.indexOf(name)]);
    const [flags, values, groups] = ["qflag", "value", "pargroup"].map(column);
    const table = loadResults(path);
    const states = { "": "quantified", D: "not-detected", "<~D": "not-detected", Q: "below-loq" };
    expect(
      table.results.map(({ state }, row) =>
        flags[row] === "<" ? state !== "quantified" : state === states[flags[row]],
      ),
    ).toEqual(rows.map(() => true));
    expect(table.results.every(({ value }, row) => flags[row] || value === Number(values[row]))).toBe(true);
    const pah = table.results.filter((_, row) => groups[row] === "O-PAH");
    expect(pah.filter(({ qualifiers }) => qualifiers)).toHaveLength(565);
    expect([marked(table), table.sheets[0].unread]).toEqual([[], 0]);
  });

  it.each([
    ["WQXMeasureQualifierCodeRef.csv", "Code", "TADA.MeasureQualifierCode.Flag", "MeasureQualifierCode"],
    ["WQXResultDetectionConditionRef.csv", "Name", "TADA.Detection_Type", "ResultDetectionConditionText"],
  ])("counts no non-detect or over-range entry of %s as a plain value", (file, code, kind, header) => {
    const entries = loadTable(referenceFile(`reference/flags/${file}`)).filter((entry) => /Detect/.test(entry[kind]));
    const { results } = loadResults(
      entries.map((entry, sample) => ({ sample, analyte: "OCDD", value: 1, [header]: entry[code] })),
    );
    const counted = entries.filter((_, index) => results[index].state === "quantified");
    expect(entries.length).toBeGreaterThan(12);
    expect(["D>T E EE GT", "*Present"]).toContain(counted.map((entry) => entry[code]).join(" "));
    expect(results.filter(({ state, status }) => state === "quantified" && !status)).toEqual([]);
  });
});

it.each(["#12", "*Well"])("a non-detect of the sample %s is no footnote", (sample) => {
  const text = `sample,analyte,value,unit,comment\n${sample},OCDF,<0.5,pg/g,\n${sample},OCDD,5,pg/g,\n* see the letter,,,,\n`;
  expect(loadResults(fileOf(text)).results).toMatchObject([{ sample, limit: 0.5 }, { value: 5 }]);
});

describe("a factor by which a table scales its figures", () => {
  const long = (header, first, second) =>
    `Sample,Analyte,Result,Unit,${header}|A,2378-TCDD,5,pg/g,${first}|A,OCDD,30,pg/g,${second}`;
  const wide = "2378-TCDD,5,4|OCDD,30,3";
  const all = ["A 2,3,7,8-TCDD", "A OCDD", "B 2,3,7,8-TCDD", "B OCDD"];

  it.each([
    [long("Multiplier", 1, 1000), ["A OCDD"]],
    [long("Factor", 0.01, 0.01), all.slice(0, 2)],
    [`Congener,A (pg/g),B (pg/g)|Multiplier,1,10|${wide}`, all.slice(2)],
    ["Sample,Factor,2378-TCDD (pg/g),OCDD (pg/g)|A,10,5,4|B,1,30,3", all.slice(0, 2)],
    [`Concentrations in 10-3 ng/g|Congener,A,B|${wide}`, all],
    [`Congener,A (pg/g),B (pg/g)|${wide}||All values × 1000`, all],
    ["Sample,Analyte,Result 10^-3 pg/g|A,2378-TCDD,5|A,OCDD,30", all.slice(0, 2)],
    ...["Divide by 1000", "(×10⁻³)", "Scale factor: 0.001", "Values in thousands"].map((title) => [
      `${title}|Congener,A (pg/g),B (pg/g)|${wide}`,
      all,
    ]),
    [long("Power of ten", -3, -3), all.slice(0, 2)],
    [long("Exponent", 0, 1), ["A OCDD"]],
    [long("Multipler", 1, 1000), ["A OCDD"]],
    ...['"1,000"', "1:10", "10^-3"].map((factor) => [long("Multiplier", "1.0", factor), ["A OCDD"]]),
  ])("marks the results of %s", (text, expected) => expect(marked(load(text)).sort()).toEqual(expected));

  it.each([
    long("Multiplier", 1, 1),
    long("Factor", 1, 0.0003),
    long("Dilution factor", 10, 10),
    long("Dilution", "x10", "x10"),
    long("Tissue", "Scale", "Scale"),
    `Congener,A (pg/g),B (pg/g)|${wide}||Recovery values are found / added x 100 %`,
  ])("is not seen in %s", (text) => expect(marked(load(text))).toEqual([]));

  it("is settled by leaving it out", () => {
    expect(marked(load(long("Multiplier", 10, 10), { ignore: ["Multiplier"] }))).toEqual([]);
  });

  it("stays in a unit, which is then summed with no other", () => {
    const inUnits = (first, second) => load(`Sample,Analyte,Result,Unit|A,2378-TCDD,5,${first}|A,OCDD,30,${second}`);
    // 5 × 1 + 30 × 0.0003
    expect(totals(inUnits("10^-3 pg/g", "10^-3 pg/g"))).toEqual(["5.009 to 5.009 10^-3 pg/g"]);
    expect(totals(inUnits("0.001 pg/g", "0.001 pg/g"))).toEqual(["5.009 to 5.009 0.001 pg/g"]);
    expect(() => teq(inUnits("pg/g", "1000 pg/g"))).toThrow('Its unit "1000 pg/g" does not fit');
  });
});
