import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { PCDD_F } from "../../kernel-lib/chemistry/dioxins";
import { teqSharesTable, teqTable } from "../../kernel-lib/presentation/evaluation/teq-table";
import { plotTeqSchemes, plotTeqShares } from "../../kernel-lib/presentation/plots/teq";
import { tableHtml } from "../../kernel-lib/presentation/tables/html";
import { tableText } from "../../kernel-lib/presentation/tables/text";
import { teq, teqShares } from "../../kernel-lib/quantification";

const found = (analyte, value, more = {}) => ({
  sample: "S",
  analyte,
  state: "quantified",
  value,
  limit: null,
  unit: "pg/g",
  ...more,
});
const below = (analyte, limit) => found(analyte, null, { state: "not-detected", limit });
const statuses = (results, options) =>
  Object.fromEntries(teq(results, options).map(({ group, status }) => [group, status]));

describe("the status of a TEQ", () => {
  const lost = found("PCB 169", null, { state: "not-evaluated", status: "fail", remarks: ["No <standard>."] });
  const results = [found("OCDD", 1, { status: "pass" }), found("PCB 126", 1, { status: "warning" }), lost];
  const three = { scheme: { name: "three", factors: { OCDD: 1, "PCB 126": 1, "PCB 169": 1 } } };

  it("is the worst of its group, those without a value included", () => {
    expect(statuses(results, three)).toEqual({ "pcdd-f": "pass", "dl-pcb": "fail", total: "fail" });
    expect(statuses([results[0], lost], three)).toEqual({ "pcdd-f": "pass", total: "fail" });
    expect(teqShares(results).map(({ status }) => status)).toEqual(["fail", "fail"]);
    expect(statuses([found("OCDD", 1), found("PCB 28", 1, { status: "fail" })]).total).toBeUndefined();
  });

  it("comes through a DataFrame, whose empty cells are no status", () => {
    const columns = ["sample", "analyte", "state", "value", "unit", "status", "remarks"];
    const values = [
      ["S", "OCDD", "quantified", 1, "pg/g", NaN, NaN],
      ["S", "PCB 126", "not-evaluated", NaN, "pg/g", "fail", "Lost."],
    ];
    expect(teq({ columns, values }).map(({ status, doubts }) => [status, doubts])).toEqual([
      [undefined, undefined],
      ["fail", ["Lost."]],
    ]);
  });

  it("is a warning where a name may be a congener that the sum lacks, and only there", () => {
    expect(statuses([found("OCDD", 1), found("TCDD", 1)])["pcdd-f"]).toBe("warning");
    expect(statuses([found("2378-TCDD", 1), found("TCDD", 1)])["pcdd-f"]).toBeUndefined();
    expect(statuses([found("OCDD", 1), found("PCB 126 (2nd column)", 1)])).toEqual({
      "pcdd-f": undefined,
      total: "warning",
    });
    const others = ["Dibenzofuran", "Carbofuran", "BDE 77", "PCB 28 (x)", "Total TCDD"].map((name) => found(name, 1));
    expect(statuses([found("OCDD", 1), ...others]).total).toBeUndefined();
  });

  it("stands above the tables, and in the plots", () => {
    expect(tableText(teqTable(teq(results, three)))).toMatch(
      /▲ S: No <standard>\.\nSample.*Status[^]*PCDD\/F.*✓ pass[^]*Total.*✗ fail/,
    );
    expect(tableHtml(teqTable(teq(results)))).toMatch(/▲ S: No &lt;standard&gt;\..*<table/);
    expect(tableText(teqSharesTable(teqShares(results)))).toMatch(/▲ S: The TEQ rests on a result that failed/);
    const two = [...results, found("OCDD", 1, { sample: "T" })];
    expect(plotTeqShares(two).data[0].y).toEqual(["✗ S", "T"]);
    expect(JSON.stringify(plotTeqSchemes(results))).toMatch(/✗ WHO 2005[^]*✗ fail/);
  });
});

it("says when a sum rests on non-detects alone", () => {
  const sums = teq([below("OCDD", 1), found("PCB 126", 0)]);
  expect(sums.map(({ onlyNonDetects }) => onlyNonDetects)).toEqual([true, undefined, undefined]);
  expect(tableText(teqTable(sums))).toMatch(/PCDD\/F.*rests on non-detects alone/);
});

describe("the Kaplan-Meier estimate", () => {
  const scheme = { name: "ones", factors: Object.fromEntries(PCDD_F.map(({ name }) => [name, 1])) };
  /** A negative number stands for a non-detect with that limit. */
  const sumOf = (...terms) => {
    const results = terms.map((term, at) =>
      term > 0 ? found(PCDD_F[at].name, term) : below(PCDD_F[at].name, -term || null),
    );
    return teq(results, { scheme, kaplanMeier: true })[0];
  };

  it("is that of R's survival, and lies between the bounds", () => {
    const cases = readFileSync(join(__dirname, "fixtures/kaplan-meier.csv"), "utf8").trim().split("\n").slice(1);
    expect(cases).toHaveLength(40);
    for (const [amounts, detected, expected] of cases.map((line) => line.split(","))) {
      const signs = detected.split(" ").map((flag) => (flag === "1" ? 1 : -1));
      const { kaplanMeier, lower, upper } = sumOf(
        ...amounts.split(" ").map((amount, at) => Number(amount) * signs[at]),
      );
      expect(kaplanMeier.estimate / Number(expected)).toBeCloseTo(1, 9);
      expect(kaplanMeier.estimate).toBeGreaterThan(lower - 1e-12);
      expect(kaplanMeier.estimate).toBeLessThan(upper + 1e-12);
    }
  });

  it("weighs by the factors, and is there only when asked for", () => {
    // The terms are 4, <3, 2 and 1. The non-detect counts as the mean of 2 and 1.
    const results = [
      found("2378-TCDD", 4),
      below("2378-TCDF", 30),
      found("123478-HxCDD", 20),
      found("1234678-HpCDD", 100),
    ];
    expect(teq(results, { kaplanMeier: true })[0].kaplanMeier).toEqual({
      estimate: expect.closeTo(8.5, 12),
      unsound: [],
    });
    expect(teq(results)[0]).not.toHaveProperty("kaplanMeier");
  });

  it.each([
    [[9, 8, 7, -1, -2, -3], []],
    [[9, 8, 7, -1, -2, -3, -4], ["more than half of the congeners are non-detects"]],
    [[9, 8, -1], ["fewer than 3 congeners were detected"]],
    [[9, 8, 7, -9], []],
    [[9, 8, 7, -9.1], ["the largest term is a non-detect"]],
    [[-1, -2], ["no congener was detected"]],
    [[9, 8, 7, 0], ["a non-detect has no limit"]],
  ])("of %j is unsound because %j", (terms, reasons) => expect(sumOf(...terms).kaplanMeier.unsound).toEqual(reasons));
});
