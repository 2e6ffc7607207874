import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch } from "../../kernel-lib/loaders";
import { decide } from "../../kernel-lib/quantification/conformity";
import { uncertaintyAt } from "../../kernel-lib/quantification/uncertainty";
import { evaluate } from "../../kernel-lib/standards";
import { labOf } from "../engine/labs";
import { peak, smallBatch } from "../support/small-batch";

// Sample A holds 50 pg of TCDD and sample B 100 pg.
const TCDD = "2,3,7,8-TCDD";
const run = (options, batch = smallBatch()) => evaluate(batch, "isotope-dilution", options);
const limited = (max, more = {}) => ({ legalLimits: [{ analyte: "2378-TCDD", max, source: "A permit", ...more }] });
const legal = ({ checks }) => checks.filter(({ rule }) => rule.startsWith("legal-limit"));
const LEVELS = [
  { level: 100, percent: 20 },
  { level: 20, percent: 40 },
];

describe("the uncertainty", () => {
  it("is not invented", () => {
    expect(run({}).results.map(({ uncertainty, reported }) => [uncertainty, reported])).toEqual([
      [undefined, "50.0"],
      [undefined, "100"],
    ]);
  });

  it("is a share of the result, and sets its rounding", () => {
    const { results, teq } = run({ uncertainty: 25, compounds: { "2378-TCDD": { uncertainty: 12.4 } } });
    expect(results.map(({ reported }) => reported)).toEqual(["50.0 ± 6.2", "100 ± 12"]);
    expect(results[1].uncertainty).toBeCloseTo(12.4, 10);
    // A TEQ that lacks congeners is only a lower bound.
    expect(teq[0].uncertainty).toBeUndefined();
  });

  it.each([
    [10, 8], // 40 % of 20
    [20, 8],
    [60, 14], // halfway from 8 to 20
    [100, 20],
    [300, 60],
  ])("by level is at %d: %d", (value, expected) => {
    expect(uncertaintyAt(LEVELS, value)).toBeCloseTo(expected, 10);
  });

  it("is that of the level at which a diluted sample was measured", () => {
    const batch = smallBatch();
    batch.injections[3].details = { dilution: 10 };
    const { value, uncertainty } = run({ uncertainty: LEVELS }, batch).results[1];
    expect([value, uncertainty]).toEqual([expect.closeTo(1000), expect.closeTo(200)]);
    // 50 pg diluted tenfold: 8 + (30 / 80) * 12 = 12.5, times ten.
    batch.injections[2].details = { dilution: 10 };
    expect(run({ uncertainty: LEVELS }, batch).results[0].uncertainty).toBeCloseTo(125);
  });

  it("reaches sums and TEQs, by their names too, and no non-detect", () => {
    const compounds = { TEQ: { uncertainty: 20 }, "Total TCDD": { uncertainty: 50 } };
    const { result, iTeq } = labOf("en-1948-3").evaluate({ uncertainty: 30, compounds });
    const share = (name) => result(name).uncertainty / result(name).value;
    expect([share("Total TCDD"), share("Total PCDD")]).toEqual([expect.closeTo(0.5), expect.closeTo(0.3)]);
    expect(iTeq().uncertainty / iTeq().upper).toBeCloseTo(0.2);
    expect(result("1,2,3,7,8,9-HxCDF")).toMatchObject({ state: "not-detected" });
    expect(result("1,2,3,7,8,9-HxCDF").uncertainty).toBeUndefined();
  });
});

describe("the validated range", () => {
  const statuses = (range, batch?) =>
    run({ compounds: { [TCDD]: { range } } }, batch).results.map(({ status }) => status);
  it("marks a result outside it, and none on its ends", () => {
    expect(statuses({ min: 50, max: 100 })).toEqual(["pass", "pass"]);
    expect(statuses({ min: 50.01, max: 100 })).toEqual(["warning", "pass"]);
    expect(statuses({ min: 50, max: 99.99 })).toEqual(["pass", "warning"]);
  });

  it("holds for the diluted sample", () => {
    const batch = smallBatch();
    batch.injections[3].details = { dilution: 10 };
    expect(statuses({ min: 50, max: 100 }, batch)).toEqual(["pass", "pass"]);
  });

  it("reaches the sums and TEQs of a result, and no other result", () => {
    const lab = labOf("en-1948-3");
    const { result, iTeq, conformity } = lab.evaluate({ compounds: { [lab.analyte]: { range: { max: 1e-6 } } } });
    expect([result(), iTeq(), result("OCDD")].map(({ status }) => status)).toEqual(["warning", "warning", "pass"]);
    expect(conformity[0]).toMatchObject({ outcome: "undecided", reason: expect.stringMatching(/has a warning/) });
  });
});

describe("a decision rule", () => {
  // 100 pg ± 20 pg is on the limit at 100, 120 and 80.
  it.each([
    ["simple", 100],
    ["guarded-acceptance", 120],
    ["guarded-rejection", 80],
  ])("%s is met on and within its limit, and missed beyond", (rule, line) => {
    const judged = (max) => {
      const evaluation = run({ uncertainty: 20, ...limited(max, { rule }) });
      return [evaluation.conformity[1].outcome, legal(evaluation)[1].status, evaluation.results[1].status];
    };
    expect(judged(line + 0.001)).toEqual(["conforms", "pass", "pass"]);
    expect(judged(line)).toEqual(["conforms", "pass", "pass"]);
    expect(judged(line - 0.001)).toEqual(["does-not-conform", "fail", "pass"]);
  });

  it("is stated with limit and source, in the unit of the result", () => {
    expect(
      run({ decisionRule: "guarded-acceptance", uncertainty: 20, ...limited(0.07, { unit: "ng" }) }).conformity[0],
    ).toEqual({
      ...{ sample: "A", analyte: TCDD, limit: 70, unit: "pg", source: "A permit", rule: "guarded-acceptance" },
      ...{ status: "pass", value: 50, uncertainty: expect.closeTo(10), outcome: "conforms" },
    });
  });

  it.each([
    ["a guard band without an uncertainty", limited(1000, { rule: "guarded-rejection" }), () => {}, /an uncertainty/],
    ["a limit of another kind", limited(1000, { unit: "ng/l" }), () => {}, /a result in ng\/l/],
    ["a failed result", limited(1000), (batch) => (peak(batch, "A", "13C-2378-TCDD").area = 0), /failed check/],
    [
      "a lower bound within the limit",
      limited(1000),
      (batch) => (peak(batch, "A", "2378-TCDD").saturated = true),
      /lower bound/,
    ],
    [
      "a lower bound above it",
      limited(10),
      (batch) => (peak(batch, "A", "2378-TCDD").saturated = true),
      /misses the limit already/,
    ],
    ["a TEQ that lacks congeners", limited(1000, { analyte: "TEQ" }), () => {}, /all congeners/],
    ["an analyte that was not measured", limited(1000, { analyte: "Atrazine" }), () => {}, /a result/],
  ])("decides nothing on %s", (_, options, edit, reason) => {
    const batch = smallBatch();
    edit(batch);
    const evaluation = run(options, batch);
    expect(evaluation.conformity[0]).toMatchObject({ outcome: "undecided", reason: expect.stringMatching(reason) });
    expect(evaluation.verdict).not.toBe("pass");
  });

  it("lets a non-detect conform only if its own limit does", () => {
    const lab = labOf("en-1948-3");
    const analyte = "1,2,3,7,8,9-HxCDF";
    const { limit } = lab.evaluate().result(analyte);
    const legalLimits = ["simple", "guarded-rejection"].flatMap((rule) =>
      [limit, 0.99 * limit].map((max) => ({ analyte, max, rule, source: "A permit" })),
    );
    const { conformity } = lab.evaluate({ uncertainty: 30, legalLimits });
    const own = conformity.filter((one) => one.sample === lab.sample && one.analyte === analyte);
    expect(own.map(({ outcome }) => outcome)).toEqual(["conforms", "undecided", "conforms", "undecided"]);
  });

  it("never accepts under a guard band what simple acceptance rejects, nor the other way round", () => {
    const figure = fc.double({ min: 0.001, max: 10, noNaN: true });
    const rank = { conforms: 0, undecided: 1, "does-not-conform": 2 };
    const isOrdered = (least, extra, limit, percent) => {
      const [lenient, simple, strict] = (["guarded-rejection", "simple", "guarded-acceptance"] as const).map(
        (rule) => rank[decide({ least, most: least + extra }, limit, rule, (value) => (value * percent) / 20)],
      );
      return lenient <= simple && simple <= strict;
    };
    fc.assert(fc.property(figure, figure, figure, figure, isOrdered), { seed: 1 });
  });
});

describe("a standard's own legal limit", () => {
  it("is stated on a pass", () => {
    const { conformity, iTeq } = labOf("en-1948-3").evaluate();
    expect(conformity).toHaveLength(6);
    expect(conformity[0]).toMatchObject({
      ...{ sample: "Run 1", analyte: "I-TEQ", limit: 0.1, unit: "ng/m³", rule: "simple", outcome: "conforms" },
      ...{ source: "Directive 2010/75/EU, Annex VI, Part 3", value: expect.closeTo(iTeq().upper, 10) },
    });
  });

  it("follows the decision rule, and says when the limit is the laboratory's", () => {
    const lab = labOf("en-1948-3");
    const { lower, upper } = lab.evaluate().iTeq();
    const stated = (decisionRule, max) =>
      lab.evaluate({ decisionRule, uncertainty: 25, limits: { "emission-limit": { max } } }).conformity[0];
    expect(stated("guarded-acceptance", 1.25 * upper).outcome).toBe("conforms");
    expect(stated("guarded-acceptance", 1.249 * lower).outcome).toBe("does-not-conform");
    expect(stated("guarded-rejection", 0.75 * upper).outcome).toBe("conforms");
    expect(stated("guarded-rejection", 0.749 * lower)).toMatchObject({
      outcome: "does-not-conform",
      source: expect.stringMatching(/^The laboratory, in place of/),
    });
  });

  it("holds for drinking water alone", () => {
    const { conformity } = labOf("iso-28540").evaluate();
    expect(conformity.map(({ sample, limit }) => `${sample} ${limit}`)).toEqual([
      "Waterworks 0.01",
      "Waterworks 0.1",
      "Tap 0.01",
      "Tap 0.1",
    ]);
  });
});

it.each([
  [{ uncertainty: 0 }, /"uncertainty".*above zero/],
  [
    {
      uncertainty: [
        { level: 1, percent: 5 },
        { level: 1, percent: 6 },
      ],
    },
    /for each level, once/,
  ],
  [{ compounds: { [TCDD]: { uncertainty: "30 %" } } }, /uncertainty of 2,3,7,8-TCDD is "30 %"/],
  [{ compounds: { [TCDD]: { range: { min: 2, max: 1 } } } }, /range of 2,3,7,8-TCDD/],
  [{ compounds: { TEQ: { range: { max: 1 } } } }, /TEQ has no range/],
  [{ compounds: { "2,3,7,8-TCDDD": { uncertainty: 30 } } }, /Is it 2,3,7,8-TCDD\?/],
  [{ legalLimits: [{ analyte: TCDD, max: 1 }] }, /One limit is/],
  [limited(1, { rule: "strict" }), /no decision rule "strict"/],
  [{ decisionRule: "toString" }, /no decision rule/],
  [{ laboratory: { name: 5 } }, /"name" is 5/],
])("refuses %j", (options, message) => {
  expect(() => run(options)).toThrow(message);
});

describe("a limit on a sum", () => {
  const stated = (method, analyte, max, options = {}) =>
    labOf(method).evaluate({ legalLimits: [{ analyte, max, source: "A permit" }], ...options });
  const of = (evaluation, sample) =>
    evaluation.conformity.find((one) => one.sample === sample && one.source === "A permit");

  it("is met only if the parts that were not quantified cannot exceed it", () => {
    // Two of the four are below 0.005 µg/l in this water.
    const batch = loadBatch(dataset("pah-water"));
    const judged = (max) =>
      evaluate(batch, "iso-28540", { legalLimits: [{ analyte: "Sum of 4 PAH", max, source: "A permit" }] });
    const { value } = judged(1).results.find(({ sample, analyte }) => sample === "Tap" && analyte === "Sum of 4 PAH");
    const outcomes = [-0.0001, 0, 0.0099, 0.01].map((more) => of(judged(value + more), "Tap").outcome);
    expect(outcomes).toEqual(["does-not-conform", "undecided", "undecided", "conforms"]);
  });

  it("is held against the sum itself if all its parts were quantified", () => {
    const name = "Sum of 6 marker PCBs × 5";
    const { sample, value } = stated("iso-16000-14", name, 1).result(name);
    const statement = of(stated("iso-16000-14", name, value), sample);
    expect([statement.outcome, statement.bound, statement.reason]).toEqual(["conforms", undefined, undefined]);
  });
});

it("does not read a limit without a unit as a mass, where the samples lack their size", () => {
  const batch = loadBatch(dataset("stack-gas"));
  for (const { details } of batch.injections)
    for (const key of Object.keys(details).filter((name) => name.startsWith("volume"))) delete details[key];
  const { conformity, results } = evaluate(batch, "en-1948-3", {
    uncertainty: LEVELS,
    legalLimits: [{ analyte: "TEQ", max: 5000, source: "A permit" }],
  });
  expect(results[0].unit).toBe("pg");
  expect(new Set(conformity.map(({ outcome }) => outcome))).toEqual(new Set(["undecided"]));
  expect(results.filter(({ uncertainty }) => uncertainty)).toEqual([]);
});
