import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as library from "../../kernel-lib";
import * as surface from "../../kernel-lib/frames/surface";
import * as loaders from "../../kernel-lib/loaders";
import { knownBlocks } from "../../kernel-lib/presentation/notebook/views";

const { dataset, evaluate, loadBatch, loadResults, loadTable, table, teq, toDataFrame } = library;
const batch = loadBatch(dataset("indoor-air"));
const evaluation = evaluate(batch, "iso-16000-14");

describe("frame()", () => {
  it("leaves the data plain", () => {
    expect(batch).toStrictEqual(loaders.loadBatch(dataset("indoor-air")));
    expect(structuredClone(evaluation)).toEqual(evaluation);
    expect(Object.keys({ ...evaluation })).not.toContain("frame");
  });

  it("gives the main table, a named one, or one inside another", () => {
    expect(batch.frame().shape[0]).toBe(batch.peaks.length);
    expect(evaluation.frame().reported.values).toEqual(evaluation.results.map((result) => result.reported));
    expect(evaluation.frame("teq").upper.values).toEqual(evaluation.teq.map((sum) => sum.upper));
    const { compound, points } = evaluation.calibrations[0];
    expect(evaluation.frame("points", { compound }).responseFactor.values).toEqual(points.map((p) => p.responseFactor));
    const trace = library.simulateTrace({ end: 20, peaks: [] });
    expect(trace.frame().time.values).toEqual(trace.time);
    expect(() => batch.frame("peeks")).toThrow(/no table "peeks".*peaks/s);
  });

  it("keeps the label of simulated data through every step", () => {
    const means = batch.frame().where("area > 0").head(9).groupby(["compound"]).col(["area"]).mean();
    expect(table(means).simulated).toBe(true);
    expect(JSON.stringify(library.plotBars(means, { x: "compound", y: "area_mean" }))).toContain("Simulated data");
    expect(table(loadTable(dataset("toluene/calibration.csv")).frame()).simulated).toBe(false);
  });

  it("hands that label on to statistics, and to their tables and plots", () => {
    const peaks = batch.frame().where("area > 0").head(12);
    const chart = library.controlChart(peaks, { value: "area" });
    const fit = library.fitCalibration(peaks, { x: "height", y: "area" });
    for (const value of [chart, fit, library.trueness(peaks, { value: "area", reference: 1 })])
      expect(knownBlocks(value)[0].simulated).toBe(true);
    for (const figure of [library.plotControlChart(chart), library.plotCalibration(fit)])
      expect(JSON.stringify(figure)).toContain("Simulated data");
    expect(library.controlChart(peaks.area.values).simulated).toBeUndefined();
  });

  it("has a value only for what was quantified, and gives TEQ the results back whole", () => {
    const loaded = loadResults(dataset("egg-results/results.csv"));
    const common = { sample: "007", unit: "pg/g", status: "pass" };
    loaded.results = [
      { ...common, analyte: "2,3,7,8-TCDD", state: "quantified", value: 2, limit: 0.1 },
      { ...common, analyte: "1,2,3,7,8-PeCDD", state: "empc", value: 5, limit: 0.1, status: "warning" },
      { ...common, analyte: "OCDD", state: "below-loq", value: 0.4, limit: 1, qualifiers: ["J", "B"] },
      { ...common, analyte: "OCDF", state: "not-detected", value: null, limit: 1 },
    ];
    const frame = loaded.frame();
    expect(frame.select(["value", "estimate", "status"]).values).toEqual([
      [2, null, "pass"],
      [null, 5, "warning"],
      [null, 0.4, "pass"],
      [null, null, "pass"],
    ]);
    expect(teq(frame, { empc: "counted" })[0].lower).toBe(2 + 5);
    expect(teq(frame)).toEqual(teq(loaded));
    expect(library.resultsTable(frame).rows).toEqual(library.resultsTable(loaded).rows);
  });
});

describe("statistics and plots with column names", () => {
  const data = toDataFrame({ day: [1, 1, 2, 2], x: [1, 2, 3, 4], y: [3, 5, 7, 9.5], gappy: [4, null, 6, 8] });

  it("give what the lists give", () => {
    const options = { weighting: "1/x" };
    expect(library.fitCalibration(data, { x: "x", y: "y", ...options })).toEqual(
      library.fitCalibration({ x: [1, 2, 3, 4], y: [3, 5, 7, 9.5] }, options),
    );
    const expected = library.precision({ 1: [3, 5], 2: [7, 9.5] });
    expect(library.precision(data, { by: "day", value: "y" })).toEqual(expected);
    expect(library.precision(toDataFrame({ a: [3, 7], b: [5, 9.5] }), { value: ["a", "b"] })).toEqual(expected);
    expect([[1, 3], [5]].map(library.mean)).toEqual([2, 5]);
  });

  it("repeat for each value of a column", () => {
    expect(library.blankLimits(data, { value: "y", each: "day" }).column("mean").values).toEqual([4, 8.25]);
    expect(library.mean(data, { value: "gappy", each: "day" }).column("mean").values).toEqual([4, 7]);
    expect(() => library.blankLimits(data, { value: "gappy", each: "day" })).toThrow(
      /For 1: "gappy" is empty in 1 of 2/,
    );
  });

  it("leave groups out for a reason, and refuse an exclusion that meets nothing", () => {
    const trial = loadTable(dataset("iso-5725-2/creosote.csv"));
    const tableWithout = (laboratory) =>
      library.precisionTable(trial, {
        by: "laboratory",
        value: "result",
        level: "level",
        exclude: [{ laboratory, level: 5, reason: "low" }],
      });
    expect(tableWithout(6).map((row) => row.l)).toEqual([9, 9, 9, 9, 8]);
    expect(() => tableWithout(66)).toThrow(/No row meets/);
  });

  it("draw a series for each group, and say what is not drawn", () => {
    const { data: traces, layout } = library.plotXY(data, { x: "x", y: "gappy", by: "day" });
    expect(traces).toMatchObject([
      { name: "day 1", x: [1, 2], y: [4, null] },
      { name: "day 2", x: [3, 4], y: [6, 8] },
    ]);
    expect(layout.title.subtitle.text).toBe("1 empty cell not drawn");
  });
});

it("every wrapped function is the public one, and every loader is wrapped", () => {
  for (const [name, wrapped] of Object.entries(surface)) expect(library[name], name).toBe(wrapped);
  // A method holds no table of data.
  const loaders = Object.keys(library).filter((name) => name.startsWith("load") && name !== "loadMethod");
  expect(loaders.filter((name) => !(name in surface))).toEqual([]);
});

it("the built declarations give every wrapped function its help", () => {
  const declarations = readFileSync("dist/types/kernel-lib/frames/surface.d.ts", "utf8");
  expect(declarations).toMatch(/The arithmetic mean\.[^/]*\/\/ 3\n \*\/\nexport declare const mean:/);
});
