import { describe, expect, test } from "vitest";
import * as tracebook from "../../kernel-lib";
import { schemaProblems } from "../support/plot-schema";
import { found, MARKUP, notFound, renameSample, smallEvaluation } from "./fixtures";

const {
  plotBars,
  plotCalibration,
  plotChecks,
  plotCongenerProfile,
  plotControlChart,
  plotHomologueProfile,
  plotIonRatios,
  plotLimits,
  plotMandel,
  plotPrecision,
  plotRecoveries,
  plotResponseFactors,
  plotRule,
  plotTeqSchemes,
  plotTeqShares,
  plotXY,
} = tracebook;

const named = (figure, name) => figure.data.find((trace) => trace.name === name);
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const subtitle = (figure) => figure.layout.title.subtitle?.text ?? "";

// y = 1 + 2x, with residuals +1, −1, −1, +1.
const fit = tracebook.fitCalibration({ x: [1, 2, 3, 4], y: [4, 4, 6, 10] });
const evaluation = smallEvaluation();
// WHO 2005: 1 × 2 + 0.0003 × 10000 + 0.1 × 30 = 8, and 0.1 × 20 = 2 for the non-detect.
const congeners = (sample) => [
  found(sample, "2,3,7,8-TCDD", 2),
  found(sample, "OCDD", 10, "ng/g"),
  notFound(sample, "2,3,7,8-TCDF", 20),
  found(sample, "PCB 126", 30),
];

test("the schema test finds a wrong attribute and a wrong value", () => {
  const wrong = { data: [{ type: "scatter", mode: "dots", x: [NaN] }], layout: { yaxis2: { titel: "" } } };
  expect(schemaProblems(wrong)).toHaveLength(3);
});

describe("every plot", () => {
  const marked = smallEvaluation((batch) => {
    renameSample(batch, "B", MARKUP);
    renameSample(batch, "C1", `${MARKUP}1`);
    batch.simulated = true;
  });
  const text = { title: MARKUP, simulated: true };
  const lines = [{ value: 1, label: MARKUP }];
  const groups = { [MARKUP]: [1, 2], b: [2, 4], c: [3, 3.5] };
  const two = [...congeners(MARKUP), ...congeners("S")];

  test.each(
    Object.entries({
      xy: () =>
        plotXY(
          { x: [1, 2], y: [1, 90], name: MARKUP, labels: [MARKUP, ""], error: [1, 1] },
          { ...text, xLabel: MARKUP, logY: true, lines: [{ x: 1, label: MARKUP }] },
        ),
      bars: () =>
        plotBars(
          { labels: [MARKUP, "b"], values: [1, 2], name: MARKUP, error: [1, 1] },
          { ...text, valueLabel: MARKUP, lines },
        ),
      fit: () => plotCalibration(fit, { ...text, yLabel: MARKUP, log: true }),
      calibration: () => plotCalibration(marked, { compound: "2378-TCDD" }),
      factors: () => plotResponseFactors(marked, { tolerance: 20 }),
      factor: () => plotResponseFactors(marked, { compound: "2378-TCDD" }),
      limits: () => plotLimits([{ ...tracebook.slopeLimits(fit), name: MARKUP }], { ...text, unit: MARKUP, lines }),
      congeners: () => plotCongenerProfile([...two, found("S", MARKUP, 1)], text),
      homologues: () => plotHomologueProfile(marked),
      shares: () => plotTeqShares(congeners(MARKUP), { simulated: true }),
      stackedShares: () => plotTeqShares(marked),
      schemes: () => plotTeqSchemes(two, { ...text, lines }),
      recoveries: () => plotRecoveries(marked),
      ionRatios: () => plotIonRatios(marked, { by: "compound" }),
      checks: () => plotChecks(marked),
      precision: () => plotPrecision(groups, { ...text, groupLabel: MARKUP, assigned: 2 }),
      mandel: () =>
        plotMandel(
          [
            { name: MARKUP, groups },
            { name: "b", groups },
          ],
          text,
        ),
      control: () => plotControlChart([1, 2, 3], { ...text, labels: [MARKUP, "b", "c"] }),
    }),
  )("%s follows plotly.js's schema, keeps text as text and is labelled simulated", (_, plot) => {
    const figure = plot();
    expect(schemaProblems(figure)).toEqual([]);
    expect(JSON.stringify(figure)).not.toMatch(/<img|\$a\$|\$ %\{y\}/);
    expect(subtitle(figure)).toContain("Simulated data");
  });

  test("measured data are not called simulated", () => {
    expect(subtitle(plotRecoveries(evaluation))).not.toContain("Simulated");
  });
});

describe("general plots", () => {
  test("refuse what they would draw wrongly", () => {
    expect(() => plotXY({ x: [1, 2], y: [1] })).toThrow("x has 2, y has 1");
    expect(() => plotXY({ x: ["1,5"], y: [1] })).toThrow(/only numbers in x/);
    expect(() => plotXY([1, 2], [3, 4])).toThrow(/Expected a series/);
    expect(() => plotBars({ labels: ["a", "a"], values: [1, 2] })).toThrow(/"a" occurs twice/);
  });

  test("on a logarithmic axis show both the data and a line beyond them", () => {
    const plot = (y) => plotXY({ x: [1, 2], y: [10, 1000] }, { logY: true, lines: [{ y }] }).layout.yaxis;
    expect(plot(5000).range.map((end) => 10 ** end)).toEqual(near([5, 10000]));
    expect(plot(100)).not.toHaveProperty("range");
    expect(plot(100)).not.toHaveProperty("autorangeoptions");
  });

  test("say what a logarithmic axis hides, and keep names that look like numbers", () => {
    expect(subtitle(plotXY({ x: [0, 1], y: [1, 2] }, { logX: true }))).toMatch(/^1 value of zero or less/);
    expect(plotBars({ labels: ["007", 2], values: [1, 2] }).layout.xaxis).toMatchObject({
      type: "category",
      categoryarray: ["007", "2"],
    });
  });
});

describe("the numbers of", () => {
  test("a calibration: line, residuals and band", () => {
    const figure = plotCalibration(fit);
    expect(subtitle(figure)).toContain("y = 1 + 2 x");
    expect(named(figure, "Residuals").y).toEqual(near([1, -1, -1, 1]));
    expect([named(figure, "Fit").y[0], named(figure, "Fit").y.at(-1)]).toEqual(near([3, 9]));
    // t(0.975, 2) × s × √(1 + 1/n + (x − mean)²/Sxx), at x = 1.
    expect(named(figure, "95 % prediction band").y[0]).toBeCloseTo(
      3 + 4.302653 * Math.SQRT2 * Math.sqrt(1 + 1 / 4 + 2.25 / 5),
      4,
    );
  });

  test("an evaluation's calibration and its response factors", () => {
    expect(named(plotCalibration(evaluation, { compound: "2378-TCDD" }), "Residuals").y).toEqual(near([10, -10]));
    const one = plotResponseFactors(evaluation, { compound: "2378-TCDD" });
    expect(one.data[0]).toMatchObject({ x: [2, 20], y: near([1.1, 0.9]) });
    expect(one.layout.xaxis.title.text).toBe("Amount (pg/µl)");
    expect(plotResponseFactors(evaluation).data[0]).toMatchObject({ x: ["low", "high"], y: near([10, -10]) });
  });

  test("a calibration of one injection, which has no band", () => {
    const single = smallEvaluation((batch) => {
      batch.injections = batch.injections.filter((row) => row.injection !== "C2");
      batch.peaks = batch.peaks.filter((row) => row.injection !== "C2");
    });
    const figure = plotCalibration(single, { compound: "2378-TCDD" });
    expect(figure.data.map((trace) => trace.name)).toEqual(["Fit", "Standards", "Residuals"]);
    expect(named(figure, "Fit").y.at(-1)).toBeCloseTo(0.22);
  });

  test("limits", () => {
    const figure = plotLimits([tracebook.slopeLimits(fit)], { unit: "pg" });
    expect(figure.data.map((trace) => trace.x[0])).toEqual(near([(3.3 * Math.SQRT2) / 2, (10 * Math.SQRT2) / 2]));
  });

  test("a profile: one unit, and an open bar for a non-detect", () => {
    const figure = plotCongenerProfile(congeners("S"));
    expect(figure.data[0].x).toEqual(near([2, 10000, 20, 30]));
    expect(figure.data[0].marker.color.map((colour) => colour === "white")).toEqual([false, false, true, false]);
    expect(figure.layout.xaxis).toMatchObject({ type: "log", title: { text: "Result (pg/g)" } });
    expect(
      plotCongenerProfile(congeners("S"), { analytes: ["PCB126", "2378-TCDD"], relative: true }).data[0].x,
    ).toEqual(near([6.25, 93.75]));
    expect(() => plotCongenerProfile([found("A", "OCDD", 1), found("B", "OCDD", 1, "pg/l")])).toThrow(
      /cannot share an axis/,
    );
    expect(subtitle(plotCongenerProfile([..."ABCDEFGH"].flatMap(congeners)))).toContain("the first 7 of 8 samples");
  });

  test("homologues: totals where measured, and sums only with a caveat", () => {
    const hexas = [found("S", "1,2,3,4,7,8-HxCDD", 1), found("S", "1,2,3,6,7,8-HxCDD", 2), found("S", "OCDD", 5)];
    const [summed, measured] = [hexas, [...hexas, found("S", "Total HxCDD", 9)]].map((results) =>
      plotHomologueProfile(results),
    );
    expect([summed.data[0].x, subtitle(summed)]).toEqual([[3, 5], "sums of the quantified congeners, not true totals"]);
    expect([measured.data[0].x, measured.data[0].y, subtitle(measured)]).toEqual([[9, 5], ["HxCDD", "OCDD"], ""]);
  });

  test("TEQ shares and schemes", () => {
    const shares = plotTeqShares(congeners("S"));
    expect([named(shares, "Found").x, named(shares, "Not quantified").x]).toEqual([near([30, 30, 20]), near([20])]);
    expect(subtitle(shares)).toContain("WHO 2005, upper bound: 10 pg/g");
    const schemes = plotTeqSchemes(congeners("S"));
    expect(named(schemes, "PCDD/F").x).toEqual(near([12, 3, 5, 12]));
    expect(named(schemes, "dl-PCB")).toMatchObject({ y: ["WHO 1998", "WHO 2005", "WHO 2022"], x: near([3, 3, 1.5]) });
    expect(named(schemes, "Up to the upper bound").x).toEqual(near([2, 2, 2, 1.4]));
    expect(() => plotTeqShares([found("S", "Pyrene", 1)])).toThrow(/no congener/);
  });

  test("recoveries and ion ratios against their windows", () => {
    const recoveries = plotRecoveries(evaluation);
    expect(recoveries.data.slice(0, 2).map(({ base, x }) => [base[0], base[0] + x[0]])).toEqual([
      [50, 130],
      [60, 120],
    ]);
    expect([named(recoveries, "pass").x, named(recoveries, "warning").x]).toEqual([near([80]), near([50])]);
    expect(named(plotIonRatios(evaluation), "fail")).toMatchObject({ x: [15.004], y: ["B"] });
    expect(() => plotRule(evaluation, { rule: "resolution" })).toThrow(/no observed values.*column "resolution"/);
  });

  test("checks at a glance, where a late failure is not crowded out", () => {
    expect(named(plotChecks(evaluation), "✗ fail")).toMatchObject({ x: ["B"], y: ["ion-ratio (6)"] });
    const checks = Array.from({ length: 50 }, (_, at) => ({
      ...evaluation.checks[0],
      sample: `S${at}`,
      status: at === 49 ? "fail" : "pass",
    }));
    const crowded = plotChecks({ ...evaluation, checks });
    expect([named(crowded, "✗ fail").x, subtitle(crowded)]).toEqual([
      ["S49"],
      expect.stringContaining("24 worst of 50"),
    ]);
  });

  test("precision, Mandel's h and k, and a control chart", () => {
    // The means 1, 2 and 3 have a standard deviation of 1, and all three groups scatter alike.
    const groups = [
      [0.5, 1.5],
      [1.5, 2.5],
      [2.5, 3.5],
    ];
    const { data, layout } = plotPrecision(groups);
    expect(data.at(-1).y).toEqual([1, 2, 3]);
    expect(layout.shapes[0].y1).toBeCloseTo(2 + 2 * Math.sqrt(1 + 0.5 / 2));
    expect(plotMandel(groups).data.map((trace) => trace.y)).toEqual([near([-1, 0, 1]), near([1, 1, 1])]);
    const chart = plotControlChart(tracebook.controlChart([100, 117, 99], { centre: 100, sd: 5 }));
    expect(named(chart, "Breaks a rule")).toMatchObject({ x: [2], y: [117] });
    expect(chart.layout.shapes.map((shape) => shape.y0)).toEqual([115, 85, 110, 90, 100]);
  });
});
