/** Simulated results, written in random layouts, must come back exactly, marked or refused. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../kernel-lib/input-error";
import { gridOfRows } from "../../kernel-lib/loaders/grid/grid";
import { Reading } from "../../kernel-lib/loaders/reading";
import { findResults } from "../../kernel-lib/loaders/results/load-results";

const KNOWN = ["2,3,7,8-TCDD", "OCDD", "PCB 126", "Pyrene", "PCB 77"];
const UNKNOWN = ["Retene", "C4-Chrysenes", "BDE-47"];
const SAMPLES = ["Pond A", "007", "Fish 3"];
const one = fc.constantFrom;

/** The header of a column of flags, and what it holds for a non-detect and for a measured value. */
const FLAGS = one(
  ...["Flag", "Q", "", "Lab_Qual", "Anm", "Remark"].flatMap((header) => [
    ...["U", "UJ", "UT", "<", "b", "K J", "Not Detected", "<LOQ"].map((flag) => [header, flag, ""]),
    [header, "U", "J"],
  ]),
  ["Detected", "N", "Y"],
  ["Det_Flag", "0", "1"],
  ["Censored", "TRUE", "FALSE"],
  ["Funnet", "no", "yes"],
);
const LAYOUT = fc.record({
  shape: one("long", "columns", "rows"),
  analytes: fc
    .tuple(fc.shuffledSubarray(KNOWN, { minLength: 2 }), fc.subarray(UNKNOWN))
    .chain(([known, unknown]) =>
      fc.shuffledSubarray([...known, ...unknown], { minLength: known.length + unknown.length }),
    ),
  samples: fc.subarray(SAMPLES, { minLength: 1 }),
  nonDetects: fc.array(fc.boolean(), { minLength: 24, maxLength: 24 }),
  flags: fc.oneof({ weight: 5, arbitrary: FLAGS }, { weight: 1, arbitrary: one(undefined) }),
  unitIn: one("header", "heading", "Unit", "MUNIT", "Enhet"),
  /** Where the header comes again, and the unit from there on. */
  repeatAt: one(1, 2, 99),
  secondUnit: one("pg/g", "ng/g"),
  extra: one(
    undefined,
    ["MDL", "0.01"],
    ["Recovery (%)", "85"],
    ["Method", "GC-MS"],
    ["Target", "100"],
    ["Date", "2026-03-02"],
  ),
  title: fc.boolean(),
});

function write({ shape, analytes, samples, nonDetects, flags, unitIn, repeatAt, secondUnit, extra, title }) {
  const truth = [];
  const rows = title ? [["Report 12"], []] : [];
  const [extraHeader, extraCell] = extra ? [[extra[0]], [extra[1]]] : [[], []];
  const isUnitColumn = unitIn !== "header" && unitIn !== "heading";
  const withUnit = (text, unit) => (unitIn === "header" ? `${text} (${unit})` : text);
  const headers = (text, unit) => [withUnit(text, unit), ...(flags ? [flags[0]] : [])];
  const cells = (sample, analyte, unit) => {
    const amount = 1.5 + truth.length;
    // Under a name that says nothing, a column with ND in every row could as well be a sample.
    const isUndecidable =
      shape === "columns" && flags?.[0] === "Anm" && analyte === KNOWN.find((name) => analytes.includes(name));
    const isNonDetect = nonDetects[truth.length] && !isUndecidable;
    truth.push({ sample, analyte, amount, isNonDetect, unit });
    return flags ? [`${amount}`, flags[isNonDetect ? 1 : 2]] : [`${isNonDetect ? "<" : ""}${amount}`];
  };
  const [down, headerOf, rowsOf] = {
    long: [
      analytes,
      (unit) => ["Sample", "Analyte", ...headers("Result", unit)],
      (analyte, unit) => samples.map((sample) => [sample, analyte, ...cells(sample, analyte, unit)]),
    ],
    columns: [
      analytes,
      (unit) => ["Analyte", ...samples.flatMap((sample) => headers(sample, unit))],
      (analyte, unit) => [[analyte, ...samples.flatMap((sample) => cells(sample, analyte, unit))]],
    ],
    rows: [
      samples,
      (unit) => ["Sample", ...analytes.flatMap((analyte) => headers(analyte, unit))],
      (sample, unit) => [[sample, ...analytes.flatMap((analyte) => cells(sample, analyte, unit))]],
    ],
  }[shape];
  down.forEach((name, index) => {
    const unit = index < repeatAt ? "pg/g" : secondUnit;
    if (index === 0 || index === repeatAt) {
      rows.push([...headerOf(unit), ...(isUnitColumn ? [unitIn] : []), ...extraHeader]);
      if (unitIn === "heading") rows.push([`Results in ${unit}`]);
    }
    for (const row of rowsOf(name, unit)) rows.push([...row, ...(isUnitColumn ? [unit] : []), ...extraCell]);
  });
  return { rows, truth };
}

it("reads known results back exactly, marks them or refuses the table", () => {
  const outcomes = { exact: 0, marked: 0, refused: 0 };
  const check = (layout) => {
    const { rows, truth } = write(layout);
    const text = rows.map((row) => row.join(";")).join("\n");
    let table;
    try {
      table = findResults({ name: "t", sha256: "", grids: [gridOfRows(rows, "t")] }, new Reading());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (!table) return void outcomes.refused++;
    const key = ({ sample, analyte }) => `${sample} ${analyte}`;
    const read = new Map(table.results.map((result) => [key(result), result]));
    // A column of flags that was taken for a sample has no values, and the results beside it are marked.
    const ofSamples = table.results.filter(({ sample, value }) => !sample.startsWith("Anm") || value !== null);
    expect(ofSamples.map(key).sort(), text).toEqual(truth.map(key).sort());
    for (const expected of truth.filter((expected) => !read.get(key(expected)).status)) {
      const { state, value, limit, unit } = read.get(key(expected));
      const isNonDetect = state === "not-detected" || state === "below-loq";
      expect({ ...expected, isNonDetect, amount: isNonDetect ? limit : value, unit }, text).toEqual(expected);
    }
    outcomes[table.results.some(({ status }) => status) ? "marked" : "exact"]++;
  };
  // Raise it for a longer search after a change to the reader.
  const numRuns = Number(process.env.TRACEBOOK_TEST_LAYOUTS ?? 300);
  fc.assert(fc.property(LAYOUT, check), { seed: 14, numRuns });
  // Marking or refusing everything would be no reading.
  expect(outcomes.exact).toBeGreaterThan(numRuns / 2);
  expect(outcomes.refused).toBeLessThan(numRuns / 20);
});
