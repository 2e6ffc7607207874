/** Made-up tables in the manner of laboratories' reports. Each total is its figures times the WHO 2005 factors. */
import { describe, expect, it } from "vitest";
import { loadResults } from "../../kernel-lib/loaders";
import { teq } from "../../kernel-lib/quantification";
import { fileOf, lines, refusal, workbook } from "./files";

/** A table with `|` between its rows. */
const load = (text, options = {}) => loadResults(fileOf(lines(...text.split("|"))), options);
const book = (sheets, options = {}, merges = []) =>
  loadResults(fileOf(workbook(sheets, { merges }), "book.xlsx"), options);
const totals = (table) =>
  teq(table)
    .filter(({ group }) => group === "total")
    .map(({ lower, upper, status }) => `${+lower.toFixed(9)}-${upper && +upper.toFixed(9)}${status ? "!" : ""}`)
    .join(" ");

const WIDE = "Congener;S1 (pg/g)|2378-TCDD;0.5|12378-PeCDD;0.2";
const long = (header, first, second) =>
  `Sample;Analyte;Unit;${header}|S1;2378-TCDD;pg/g;${first}|S1;12378-PeCDD;pg/g;${second}`;

describe("is read without a warning", () => {
  it.each([
    ["a column of EMPC, long", long("Result;EDL;EMPC", "0.5;0.1;", "ND;0.1;0.2"), "0.5-0.7"],
    ["a column of EMPC, wide", "Analyte;Conc. (pg/l);DL;EMPC|2378-TCDD;0.5;;|12378-PeCDD;;;0.2", "0.5-0.7"],
    ["U for accredited, long", long("Result;Accred", "0.5;U", "0.2;U"), "0.7-0.7"],
    [
      "U for accredited, wide",
      "Analyte;Accred.;SOP;Units;S1|2378-TCDD;U;2700;pg/g;0.5|OCDD;U;2700;pg/g;<1000",
      "0.5-0.8",
    ],
    [
      "a French certificate",
      "Paramètres;Résultats;Unité;LQ;Incertitude|2378-TCDD;0,5;pg/g;0,1;30%|12378-PeCDD;<LQ;pg/g;0,2;",
      "0.5-0.7",
    ],
    [
      "units in a column of groups",
      "Group;Congener;S1|Dioxins (pg/g);2378-TCDD;0.5|PCB (ng/g);PCB 105;1|;PCB 118;1",
      "0.56-0.56",
    ],
    ["units stated once", "Congener;Unit;S1|2378-TCDD;pg/g;0.5|PCB 105;ng/g;1|PCB 118;;1|PCB 156;dto.;1", "0.59-0.59"],
    ["units over analytes", ";Dioxins (pg/g);PCB (ng/g);|Sample;2378-TCDD;PCB 105;PCB 118|S1;0.5;1;1", "0.56-0.56"],
    [
      "a row of limits for each sample",
      "Sample;Type;2378-TCDD;12378-PeCDD|S1;Result;0.5;ND|S1;LOD;0.1;0.2|S2;Result;ND;0.3|S2;LOD;0.4;0.1",
      "0.5-0.7 0.3-0.7",
    ],
    [
      "a column of co-elutions",
      "Sample;Analyte;Result;Coelution|S1;PCB-156;1000;156+157|S1;PCB-157;1000;156+157",
      "0.03-0.03",
    ],
    [
      "a spike under its sample's name",
      "Sample;QC Type;Analyte;Result|S1;N;2378-TCDD;0.5|S1;MS;2378-TCDD;20",
      "0.5-0.5 20-20",
    ],
    ["yes under less than", "Congener;Result;Less than|2378-TCDD;0.5;no|12378-PeCDD;0.2;yes", "0.5-0.7"],
    ["one sample on two bases", ";S1;|Congener;pg/g fat;pg/g whole weight|2378-TCDD;0.5;0.05", "0.5-0.5 0.05-0.05"],
    ["a blank with nothing in it", "Congener;Soil;Blank|2378-TCDD;0.5;ND|12378-PeCDD;0.2;ND", "0.7-0.7 0-null"],
    ["an ordinary legend", `${WIDE} J|J = below the reporting limit;|U = not detected;`, "0.7-0.7"],
    ["a remark on the bounds", `${WIDE}|Upper bound: non-detects set to the LOQ;`, "0.7-0.7"],
    ["one result at its limit", long("Result;LOQ", "0.5;0.1", "0.2;0.2"), "0.7-0.7"],
    ["the right CAS number", long("Result;CAS", "0.5;1746-01-6", "0.2;40321-76-4"), "0.7-0.7"],
  ])("%s", (_, text, expected) => expect(totals(load(text))).toBe(expected));

  it("a unit that shares its brackets", () => {
    const [{ sample, unit }] = load("Congener;S1 (dry, pg/g)|2378-TCDD;0.5").results;
    expect([sample, unit]).toEqual(["S1 (dry)", "pg/g"]);
  });
});

describe("has a warning, which the option that it names settles", () => {
  it.each([
    [
      long("Result;RqAna", "0.5;1", "0.2;10"),
      '--column flag="RqAna"',
      { columns: { flag: "RqAna" }, flags: { 1: "quantified", 10: "below-loq" } },
      "0.5-0.7",
    ],
    [
      long("Result;Reported", "0.5;0.5", "0.2;<0.2"),
      '--column value="Reported"',
      { columns: { value: "Reported" } },
      "0.5-0.7",
    ],
    [long("Result;Detected;DL", "0.5;Y;0.1", "0.1;N;0.2"), "--column limit=", { columns: { limit: "DL" } }, "0.5-0.7"],
    [long("Result;MDL", "0.5;0.1", "0;0.2"), "--ignore", { ignore: ["MDL"] }, "0.5-0.5"],
    [long("Result;LOQ", "0.5;0.5", "0.2;0.2"), "--ignore", { ignore: ["LOQ"] }, "0.7-0.7"],
    [long("Result;EMPC", "0.5;", "0.2;0.3"), "--ignore", { ignore: ["EMPC"] }, "0.7-0.7"],
    [long("Result;Bewertung", "0.5;", "0.2;kleiner BG"), '--ignore "Bewertung"', { ignore: ["Bewertung"] }, "0.7-0.7"],
    [`${WIDE} B|B = below detection limit;`, "--flag B=", { flags: { B: "not-detected" } }, "0.5-0.7"],
    [`${WIDE}*|* ion ratio outside the criteria;`, '--flag "*"=', { flags: { "*": "empc" } }, "0.5-0.7"],
    [`${WIDE}|Values in italics are detection limits;`, '--ignore "row 4"', { ignore: ["row 4"] }, "0.7-0.7"],
    [
      "Parameter;BG;P1|2378-TCDD;0,1;0,5|12378-PeCDD;0,2;n.b.|n.b. = nicht bestimmbar;;",
      '--flag "n.b."=',
      { flags: { "n.b.": "below-loq" } },
      "0.5-0.7",
    ],
    [
      "Congener;S1;Befund|2378-TCDD;0.5;ND|12378-PeCDD;0.2;ND",
      '--column flag="Befund"',
      { columns: { flag: "Befund" } },
      "0-0.7",
    ],
    [
      "Congener;Opm;S1|2378-TCDD;;0.5|12378-PeCDD;k;0.2",
      '--column flag="Opm"',
      { columns: { flag: "Opm" }, flags: { k: "below-loq" } },
      "0.5-0.7",
    ],
    [
      "Congener;Halt;Enhet;Gräns|2378-TCDD;0.5;pg/g;0.1|12378-PeCDD;0.2;pg/g;0.1",
      "--column value=",
      { columns: { value: "Halt" } },
      "0.7-0.7",
    ],
    [
      "Congener;S1;S2|Befund;detected;not detected|2378-TCDD;0.5;0.4",
      '--ignore "row 2"',
      { ignore: ["row 2"] },
      "0.5-0.5 0.4-0.4",
    ],
    [
      "Sample;2378-TCDD;OCDD;OCDD comment code|S1;0.5;1000;1|S2;0.5;1000;0",
      '--column censored="OCDD comment code"',
      { columns: { censored: "OCDD comment code" } },
      "0.5-0.8 0.8-0.8",
    ],
  ])("%s", (text, advice, options, expected) => {
    expect(
      teq(load(text))
        .flatMap(({ doubts = [] }) => doubts)
        .join(),
    ).toContain(advice);
    expect(totals(load(text, options))).toBe(expected);
  });
});

it.each([
  ["Congener;S1 (pg TEQ/g)|2378-TCDD;0.5", "already multiplied"],
  ["Results in pg WHO-TEQ/g;|Congener;S1|2378-TCDD;0.5", "already multiplied"],
  [`${WIDE}|PCB 118*;1|* in ng/g;`, "If that is its unit"],
  ["Sample;Analyte;CAS;Result|S1;12378-PeCDF;57117-31-4;1", "CAS number of 2,3,4,7,8-PeCDF"],
])("warns of a table that must be corrected: %s", (text, words) => {
  expect(teq(load(text)).at(-1).doubts.join()).toContain(words);
});

it.each([
  ["Sample;Analyte;Result;resUnitCode|S1;2378-TCDD;0.5;G080A|S1;PCB 118;1;G076A", "does not fit"],
  ["Congener;S1|2378-TCDD;0.5|PCB 118;1|Dioxins in pg/g, PCB in ng/g;", "Give each analyte its unit"],
  ["Sample;Analyte;Result;Column|S1;2378-TCDF;3;DB-5|S1;2378-TCDF;1;DB-225", '--ignore "row 3"'],
])("refuses %s", (text, words) => expect(refusal(() => teq(load(text)))).toContain(words));

describe("a column under an unknown header, in 30 samples of 12 PCB", () => {
  const numbers = [77, 81, 105, 114, 118, 123, 126, 156, 157, 167, 169, 189];
  const markedSamples = (cellAt, first = "1") => {
    const rows = Array.from({ length: 30 }, (_, sample) =>
      numbers.map((number) => `S${sample};PCB ${number};${number === 77 ? first : 2};${cellAt(sample, number)}`),
    );
    const { results } = load(["Sample;Analyte;Result;Opm", ...rows.flat()].join("|"));
    return new Set(results.filter(({ status }) => status).map(({ sample }) => sample)).size;
  };
  it.each([
    ["flags on all of one sample", (sample) => (sample === 2 ? "k" : ""), 1],
    ["flags on one congener in all samples", (_, number) => (number === 169 ? "k" : ""), 30],
    ["0 on one congener in all samples", (_, number) => (number === 169 ? 0 : 1), 30],
    [
      "a remark after hundreds of others",
      (sample, number) => (sample === 29 ? "below LOQ" : `vial ${sample}-${number}`),
      1,
    ],
    ["codes of a matrix", (sample) => (sample % 2 ? "SO" : "SE"), 0],
    ["zones", (sample) => (sample % 2 ? "A" : "B"), 0],
  ])("%s", (_, cellAt, expected) => expect(markedSamples(cellAt)).toBe(expected));

  it("describes the samples where non-detects are written in another way", () => {
    expect(markedSamples((sample) => (sample % 2 ? "yes" : "no"), "<1")).toBe(0);
  });
});

describe("the sheets of a workbook", () => {
  const sheet = (...cells) => [
    ["Sample", "2378-TCDD (pg/g)", "12378-PeCDD (pg/g)"],
    ["S1", ...cells],
  ];

  it("are no samples if they hold flags or limits", () => {
    expect(totals(book({ Values: sheet(0.5, 0.2), Flags: sheet("", "<") }))).toBe("0.7-0.7!");
    expect(totals(book({ Values: sheet(0.5, "ND"), LOD: sheet(0.1, 0.2) }))).toBe("0.5-null!");
    expect(totals(book({ Values: sheet(0.5, "<0.2"), Flags: [["U", "not detected"]] }))).toBe("0.5-0.7");
  });

  it("are not summed if they are named after different bases", () => {
    const of = (name) => [
      ["Congener", "S1 (pg/g)"],
      [name, 2],
    ];
    expect(totals(book({ "wet weight": of("2378-TCDD"), "lipid weight": of("PCB 126") }))).toBe("2-2 0.2-0.2");
  });

  it("may hold a remark, which is left out of that sheet alone", () => {
    const sheets = { Data: sheet(0.5, 0.2), Notes: [["Notes"], ["Values in italics are detection limits"]] };
    expect(teq(book(sheets))[0].doubts.join()).toContain('--ignore "row 2 of Notes"');
    expect(totals(book(sheets, { ignore: ["row 2 of Notes"] }))).toBe("0.7-0.7");
  });
});
