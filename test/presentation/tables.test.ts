import { describe, expect, test } from "vitest";
import {
  calculationOf,
  calibrationTable,
  checksTable,
  checkSummaryTable,
  problemsTable,
  recoveriesTable,
  resultsTable,
  table,
  teqTable,
} from "../../kernel-lib/presentation";
import { formulaHtml, formulaText } from "../../kernel-lib/presentation/calculation/formula";
import { calculationHtml, calculationText } from "../../kernel-lib/presentation/calculation/steps";
import { tableHtml } from "../../kernel-lib/presentation/tables/html";
import { splitToFit } from "../../kernel-lib/presentation/tables/split";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import { cellsOf, found, MARKUP, notFound, smallEvaluation } from "./fixtures";

const cells = (made) => cellsOf(tableText(made));

describe("a table", () => {
  test("aligns numbers right, and tells a status by a mark and a word", () => {
    const records = [
      { name: "007", "Amount (pg)": 1 / 3, status: "pass" },
      { name: "long name", "Amount (pg)": null, status: "fail" },
    ];
    expect(tableText(table(records, { title: "T", simulated: true })).split("\n")).toEqual([
      "T · Simulated data",
      "Name       Amount (pg)  Status",
      "---------  -----------  ------",
      "007             0.3333  ✓ pass",
      "long name            –  ✗ fail",
    ]);
  });

  test("takes chosen columns and digits, and names a column that is not there", () => {
    const records = [{ mean: 1.23456, residualSd: 0.045678 }];
    expect(cells(table(records, { columns: ["residualSd"], digits: { residualSd: 2 } })).at(-1)).toEqual(["0.046"]);
    expect(() => table(records, { columns: ["sd"] })).toThrow(/mean, residualSd.*"sd"/);
    expect(() => table([1, 2])).toThrow(/a record for each row/);
  });

  test.each([false, true])("keeps users' text as text (inline styles: %s)", (inline) => {
    const html = tableHtml(table([{ [MARKUP]: MARKUP }], { title: MARKUP, notes: [MARKUP] }), { inline });
    expect(html).not.toContain("<img");
    expect(html.split("&lt;img")).toHaveLength(5);
  });

  test("that is too wide for a notebook is split, with every column once and the first in each part", () => {
    const across = (count) =>
      table([Object.fromEntries(Array.from({ length: count }, (_, at) => [`c${at}`, 1e11 + at]))], { notes: ["n"] });
    const parts = splitToFit(across(12), 100);
    expect(parts.map(({ columns, notes }) => [columns[0], notes])).toEqual([
      ["c0", []],
      ["c0", ["n"]],
    ]);
    expect(parts.flatMap(({ rows }) => rows[0].slice(1))).toEqual(across(12).rows[0].slice(1));
    expect(splitToFit(across(8), 100)).toEqual([across(8)]);
    expect(splitToFit(across(70), 100)[0].notes[0]).toMatch(/scroll sideways/);
  });

  test("of 100,000 rows stays small and says what it leaves out", () => {
    const long = table(Array.from({ length: 100_000 }, (_, index) => ({ index })));
    expect(tableHtml(long).length).toBeLessThan(100_000);
    expect(tableHtml(long)).toContain("The first 2000 of 100,000 rows are shown.");
    expect(tableText(long, { maxRows: 3 })).toMatch(/ 2\nThe first 3 of 100,000 rows are shown.$/);
    expect(tableText(table([{ a: 1 }]), { maxRows: 1 })).not.toContain("shown");
  });
});

describe("the tables of an evaluation", () => {
  const evaluation = smallEvaluation();

  test("a non-detect is never a bare number", () => {
    const results = [
      notFound("S", "a", 0.05),
      notFound("S", "b", null),
      { ...notFound("S", "c", 0.2), state: "below-loq", value: 0.11 },
      { ...found("S", "d", 0.7), state: "empc" },
      { ...notFound("S", "e", null), state: "not-evaluated" },
    ];
    const shown = cells(resultsTable(results)).slice(3, 8);
    expect(shown.map((row) => row[1])).toEqual(["< 0.05", "n.d.", "< 0.2", "≤ 0.7 (EMPC)", "not evaluated"]);
  });

  test("samples stand side by side in their own order, even with numbers for names", () => {
    const wide = cells(resultsTable([found("10", "a", 1), found("2", "a", 2)]));
    expect([wide[1], wide[3]]).toEqual([
      ["Analyte", "Unit", "10", "2"],
      ["a", "pg/g", "1", "2"],
    ]);
  });

  test("side by side, no repeated result and no remark is lost", () => {
    expect(resultsTable([found("A", "a", 1), found("A", "a", 2), found("B", "a", 3)]).rows).toHaveLength(3);
    const qualified = [{ ...found("A", "a", 1), qualifiers: ["J"] }, found("B", "a", 3)];
    expect(cells(resultsTable(qualified)).slice(3)).toEqual([["a", "pg/g", "1 ᵃ", "3"], ["ᵃ J"]]);
  });

  test("results, recoveries, TEQ and calibration hold the batch's arithmetic", () => {
    expect(cells(resultsTable(evaluation))[3]).toEqual(["2,3,7,8-TCDD", "pg", "▲ 50.0 ᵃ", "✗ 100 ᵇ"]);
    expect(cells(recoveriesTable(evaluation))[3].slice(2, 4)).toEqual(["80", "▲ 50"]);
    expect(tableText(teqTable(evaluation, { sample: "A" }))).toMatch(
      /A +WHO 2005 +PCDD\/F +50 +50 +50 +pg +▲ warning +too low: lacks 16 congeners/,
    );
    // The factors 1.1 and 0.9 have a standard deviation of 0.1414.
    expect(cells(calibrationTable(evaluation))[3].slice(4)).toEqual([
      "2 to 20 pg/µl",
      "1",
      "14.1",
      expect.stringMatching(/^-?10$/),
      "✓ pass",
    ]);
    expect(calibrationTable(evaluation, { compound: "2378-TCDD" }).rows.map((row) => row.slice(5))).toEqual([
      [expect.closeTo(1.1), expect.closeTo(10)],
      [expect.closeTo(0.9), expect.closeTo(-10)],
    ]);
  });

  test("problems come first, and a near miss shows on which side it lies", () => {
    const problems = cells(problemsTable(evaluation)).slice(3);
    expect(problems.map((row) => [row[0], row[2], row[3]])).toEqual([
      ["✗ fail", "ion-ratio", "B"],
      ["▲ warning", "recovery", "B"],
      ["? not evaluated", "resolution", "A and B"],
    ]);
    expect(problems[0]).toContain("15.004 %");
    expect(checksTable(evaluation).rows).toHaveLength(evaluation.checks.length);
    expect(checksTable(evaluation, { rule: "recovery", status: "pass" }).rows).toHaveLength(1);
    expect(checkSummaryTable(evaluation).rows[0]).toEqual([
      "fail",
      "6",
      "ion-ratio",
      "Ion ratio",
      1,
      undefined,
      1,
      undefined,
    ]);
  });

  test("a wrong name or argument is refused with the choices", () => {
    expect(() => resultsTable(evaluation, { sample: "C" })).toThrow(
      'There is no sample "C" here. Choose from "A" and "B".',
    );
    expect(() => checksTable(evaluation, { rule: "x" })).toThrow(/no rule "x".*"recovery"/);
    expect(() => recoveriesTable({ peaks: [] })).toThrow(/Expected an evaluation/);
    expect(() => calculationOf(evaluation, { analyte: "2378-TCDD" })).toThrow(/No sample was named/);
  });

  test("a calculation has the sample's numbers in its equation", () => {
    const calculation = calculationOf(evaluation, { sample: "A", analyte: "2378-TCDD" });
    expect(calculationText(calculation)).toMatch(/= \(100 pg × 300\) \/ \(1 × 600\) = 50 pg/);
    expect(calculationHtml(calculation)).toMatch(/100 pg × 300<.*>1 × 600<.*<strong>50 pg/);
    expect(calculationText(calculationOf(evaluation, { sample: "B", analyte: "13C-2378-TCDD" }))).toContain("= 50 %");
  });
});

test("numbers in a formula keep its meaning", () => {
  const numbers = new Map([
    ["a", "-2"],
    ["a_1", "3 pg"],
    ["e", "5 pg/µl"],
  ]);
  expect(formulaText("a_1^2 - a * 1e3 / e", numbers)).toBe("(3 pg)^2 - (-2) × 1e3 / (5 pg/µl)");
  expect(formulaHtml("(rho_ex - a) * a_1^2", numbers)).toBe("(<i>ρ</i><sub>ex</sub> − (-2)) × (3 pg)<sup>2</sup>");
});
