import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadBatch } from "../../../kernel-lib/loaders";
import { evaluate } from "../../../kernel-lib/standards";
import { expectStepsToHold } from "../../support/equations";

const expectSame = (actual, expected, name) => expect(Math.abs(actual / expected - 1), name).toBeLessThan(1e-12);

describe.each(["iso-16000-14", "en-1948-3"])("the batch worked in Python for %s", (method) => {
  const folder = join(import.meta.dirname, "worked", method);
  const expected = JSON.parse(readFileSync(`${folder}.json`, "utf8"));
  const evaluation = evaluate(loadBatch(folder), method);
  const entries = (table) =>
    Object.entries(table).flatMap(([sample, row]) => Object.entries(row).map((entry) => [sample, ...entry]));
  const resultOf = (sample, analyte) =>
    evaluation.results.find((row) => row.sample === sample && row.analyte === analyte);

  it("has the same response factors and spreads", () => {
    for (const [compound, { factor, rsd, slopeRsd }] of Object.entries(expected.calibrations)) {
      expectSame(evaluation.calibrations.find((row) => row.compound === compound).responseFactor, factor, compound);
      const { rule, observed } = evaluation.checks.find(
        (row) => row.rule.endsWith("-spread") && row.subject === compound,
      );
      expect(observed).toBeCloseTo(rule === "slope-spread" ? slopeRsd : rsd, 8);
    }
  });

  it("has the same concentrations and detection limits", () => {
    expect(evaluation.results).toHaveLength(entries(expected.results).length + entries(expected.limits).length);
    for (const [sample, analyte, value] of entries(expected.results)) {
      expect(resultOf(sample, analyte).state).toBe("quantified");
      expectSame(resultOf(sample, analyte).value, value, analyte);
    }
    for (const [sample, analyte, limit] of entries(expected.limits)) {
      expect(resultOf(sample, analyte)).toMatchObject({ state: "not-detected", value: null });
      expectSame(resultOf(sample, analyte).limit, limit, analyte);
    }
  });

  it("has the same recoveries", () => {
    expect(evaluation.recoveries).toHaveLength(entries(expected.recoveries).length);
    for (const [sample, standard, percent] of entries(expected.recoveries)) {
      expectSame(
        evaluation.recoveries.find((row) => row.sample === sample && row.standard === standard).percent,
        percent,
        standard,
      );
    }
  });

  it("has the same toxic equivalents at all three bounds", () => {
    for (const [sample, key, bounds] of entries(expected.teq)) {
      const { lower, medium, upper } = evaluation.teq.find(
        (row) => row.sample === sample && `${row.scheme} ${row.group}` === key,
      );
      [lower, medium, upper].forEach((bound, index) => expectSame(bound, bounds[index], key));
    }
  });

  it("shows calculations that give its results", () => expectStepsToHold(evaluation));
});
