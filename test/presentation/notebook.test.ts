import { describe, expect, test } from "vitest";
import * as tracebook from "../../kernel-lib";
import { bundlesOf } from "../../kernel-lib/presentation/notebook/show";
import { smallBatch } from "../support/small-batch";
import { found, MARKUP, notFound, printed, smallEvaluation } from "./fixtures";

const { checkAnswer, plotXY, say, show } = tracebook;

describe("show", () => {
  const data = { x: [1, 1, 2, 2, 5, 5, 10, 10], y: [2.1, 1.9, 3.9, 4.2, 10.2, 9.7, 19.8, 20.5] };
  const fit = tracebook.fitCalibration(data);
  const groups = [
    [1.01, 1.04],
    [1.1, 1.13],
    [0.98, 1.03],
    [1.07, 1.02],
  ];
  const evaluation = smallEvaluation();

  test.each([
    ["a batch", smallBatch(), "4 injections, 3 solutions, 3 compounds and 12 peaks."],
    ["an evaluation", evaluation, /Verdict +✗ fail[^]*Not measured +OCDD[^]*ion-ratio[^]*50\.0/],
    ["a method", tracebook.iso28540, /13\.3 +recovery .*70 to 110 % +warning/],
    ["results inside an object", { before: fit, after: smallBatch() }, /Before: Calibration: straight[^]*After: Batch/],
    ["one result", evaluation.results[0], "Reported: 50.0 pg"],
    ["checks", evaluation.checks, "✓ pass"],
    ["recoveries", evaluation.recoveries, "13C12-2,3,7,8-TCDD"],
    ["a compound's calibration", evaluation.calibrations[0], "RSD 14.1 %"],
    ["TEQ shares", tracebook.teqShares(evaluation), "2,3,7,8-TCDD"],
    ["a fit", fit, "Calibration: straight line"],
    ["an inverse prediction", tracebook.inversePredict(fit, 8), "Half width, 95 %"],
    ["a comparison of models", tracebook.compareModels(data), "✓ preferred"],
    ["a test", tracebook.lackOfFitTest(fit), "Critical F"],
    ["limits", tracebook.calibrationLimits(fit), "Decision limit"],
    ["compared limits", tracebook.compareLimits({ calibration: fit }), "σ/slope"],
    ["precision", tracebook.precision(groups), "Reproducibility"],
    ["a precision table", tracebook.precisionTable([{ name: "low", groups }]), "Repeatability CV (%)"],
    ["an analysis of variance", tracebook.oneWayAnova(groups), "Between groups"],
    ["outlier tests", tracebook.grubbsTest(groups), "✓ accepted"],
    ["Mandel's statistics", tracebook.mandelStatistics(groups), "Indicator lines"],
    ["trueness", tracebook.trueness([9, 10, 11], { reference: 10 }), "not significant"],
    ["uncertainty", tracebook.measurementUncertainty({ reproducibility: 3, bias: 4 }), /k = 2 +10/],
    ["a control chart", tracebook.controlChart([100, 117], { centre: 100, sd: 5 }), "✗ out of control"],
    ["a DataFrame", { columns: ["area"], values: [[1 / 3]], index: ["mean"] }, /mean +0\.3333/],
    ["any other object", { ratio: 1 / 3, parts: [{ a: { b: [2 / 3] } }] }, /Ratio +0\.3333[^]*b: 0\.6667/],
    ["a Map", new Map([["k", 1 / 7]]), "0.1429"],
    ["a number", Math.PI, /^3\.142$/],
    ["a quantity", { value: 1 / 3, unit: "m3" }, /^0\.3333 m³$/],
    ["nothing", undefined, "Nothing to show."],
  ])("prints %s as text, never as a raw object", (_, value, expected) => {
    const text = printed(() => show(value));
    expect(text).toMatch(expected);
    expect(text).not.toMatch(/\[object|undefined|NaN|[{}]|\.\d{9}/);
  });

  test("an object that holds itself comes to an end", () => {
    const loop = { a: 1, b: 2, c: 3 };
    loop.self = loop;
    expect(printed(() => show(loop))).toContain("…");
  });

  test("a figure is sent as Plotly's JSON, and a table as HTML and text", () => {
    const figure = plotXY({ x: [1], y: [2] }, { title: "T", simulated: true });
    expect(bundlesOf(figure)[0]).toMatchObject({
      "application/vnd.plotly.v1+json": figure,
      "text/plain": "Plot: T · Simulated data",
    });
    expect(Object.keys(bundlesOf([{ a: 1 }])[0])).toEqual(["text/html", "text/plain"]);
    expect(bundlesOf(MARKUP)[0]["text/html"]).not.toContain("<img");
  });

  test("a function that was not called is pointed out", () => {
    expect(() => show(plotXY)).toThrow(/brackets/);
  });
});

test("say rounds numbers, words lists and results, and keeps a formula's backslashes", () => {
  const [result, absent] = [found("S", "a", 0.123456), notFound("S", "b", 0.05)];
  expect(printed(() => say`$\beta$ is ${2 / 3} for ${["a", "b", 1234.56]}: ${result}, ${absent}.`)).toBe(
    "$\\beta$ is 0.667 for a, b and 1235: 0.123 pg/g, < 0.05 pg/g.",
  );
});

describe("checkAnswer", () => {
  const options = {
    unit: "pg",
    mistakes: [{ answer: 60, hint: "Divide by the factor." }],
    hint: "Start from the areas.",
  };

  test.each([
    [undefined, /^Not solved yet/],
    [null, /^Not solved yet/],
    [50, "✓ Correct: 50 pg."],
    [50.5, /^✓/],
    [49.5, /^✓/],
    [50.51, /^✗.*Start from the areas/],
    [49.49, /^✗/],
    [0, /^✗/],
    [60.1, /Divide by the factor/],
    [0.05, /1000 times too small. Check the units/],
    [5000, /100 times too large. Percent/],
    [-50, /sign/],
    [0.02, /reciprocal/],
    [NaN, /gave no number/],
    [{ value: 1 }, /A plain number is wanted/],
  ])("%s", (answer, expected) => expect(printed(() => checkAnswer(answer, 50, options))).toMatch(expected));

  test("names are compared in any spelling, and lists in any order", () => {
    const mark = (answer, expected) => printed(() => checkAnswer(answer, expected))[0];
    expect([mark("2378-tcdd", "2,3,7,8-TCDD"), mark("2378-TCDF", "2,3,7,8-TCDD")]).toEqual(["✓", "✗"]);
    expect([mark(["b", "a"], ["a", "b"]), mark(["a"], ["a", "b"]), mark(["a", "b", "c"], ["a", "b"])]).toEqual([
      "✓",
      "✗",
      "✗",
    ]);
    expect([mark(false, false), mark("No", false), mark(true, false), mark(0, 0)]).toEqual(["✓", "✓", "✗", "✓"]);
  });

  test("an exercise without a right answer is the author's mistake", () => {
    expect(() => checkAnswer(1, undefined)).toThrow(/the right answer/);
  });
});
