import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch } from "../../kernel-lib/loaders";
import { loadHistory, writeResults } from "../../kernel-lib/presentation";
import { historyOverview } from "../../kernel-lib/presentation/history/overview";
import { evaluate } from "../../kernel-lib/standards";
import { temporaryFolder } from "../support/command-line";
import { batchOn, dayAt, evaluationOn, METHOD, save } from "./laboratory";

const valuesOf = (history, kind) =>
  history.values.filter((one) => one.kind === kind).map(({ value }) => Number(value.toFixed(9)));
const usesOf = ({ files }) => Object.fromEntries(files.map(({ file, use }) => [file, use]));

describe("a folder", () => {
  it("is searched in depth, and names what does not count", () => {
    const folder = temporaryFolder();
    const good = evaluationOn(dayAt(0), { checks: [4] });
    writeResults(good, join(folder, "2026", "week 1"));
    save(folder, "renamed.JSON", evaluationOn(dayAt(1), { checks: [6] }));
    save(folder, "cut.json", JSON.stringify(good).slice(0, 500));
    save(folder, "empty/evaluation.json", "");
    save(folder, "future.json", { ...good, formatVersion: 9 });
    save(folder, "damaged.json", { ...good, additions: 5 });
    save(folder, "undated.json", evaluationOn(undefined));
    save(folder, "settings.json", { colour: "red" });
    const history = loadHistory(folder);
    expect(usesOf(history)).toEqual({
      "2026/week 1/evaluation.json": "used",
      "renamed.JSON": "used",
      "cut.json": "unreadable",
      "empty/evaluation.json": "unreadable",
      "future.json": "unreadable",
      "damaged.json": "unreadable",
      "undated.json": "left out",
      "settings.json": "other",
    });
    expect(valuesOf(history, "check")).toEqual([4, 6]);
    expect(historyOverview(history).at(-1).rows).toHaveLength(5);
  });

  it("that is missing or holds no evaluation is refused", () => {
    const folder = temporaryFolder();
    expect(() => loadHistory(join(folder, "results"))).toThrow(/results: There is no such file or folder/);
    expect(() => loadHistory(folder)).toThrow(/no saved evaluation/);
    expect(() => loadHistory([batchOn(dayAt(0))])).toThrow(/a folder or an evaluation/);
  });

  it("counts a batch once, by its newest evaluation, whose exclusions hold", () => {
    const folder = temporaryFolder();
    const first = evaluationOn(dayAt(0), { checks: [4, 30] });
    const decisions = [{ injection: "Check 2", action: "exclude", reason: "Wrong vial" }];
    save(folder, "a.json", first, 1000);
    save(folder, "b.json", evaluate({ ...batchOn(dayAt(0), { checks: [5, 30] }), decisions }, METHOD), 3000);
    save(folder, "c.json", first, 2000);
    const history = loadHistory(folder);
    expect(usesOf(history)).toEqual({ "a.json": "replaced", "b.json": "used", "c.json": "replaced" });
    expect([valuesOf(history, "check"), history.warnings]).toEqual([
      [5],
      [expect.stringMatching(/excluded.*: 1, as in b.json/)],
    ]);
  });

  it("knows a batch by its peaks once its dates have been corrected", () => {
    const sources = [{ name: "peaks.csv", sha256: "ab12", format: "csv", table: "peaks" }];
    const history = loadHistory([0, 1].map((day) => evaluate({ ...batchOn(dayAt(day)), sources }, METHOD)));
    expect([...new Set(history.points.map(({ date }) => date))]).toEqual([dayAt(1)]);
  });

  it("opens format version 1", () => {
    const saved = JSON.parse(
      readFileSync(join(__dirname, "../presentation/fixtures/evaluation-version-1.json"), "utf8"),
    );
    const folder = temporaryFolder();
    save(folder, "old.json", { ...saved, injections: saved.injections.map((row) => ({ ...row, date: dayAt(0) })) });
    const history = loadHistory(folder);
    expect(saved.recoveries.length).toBeGreaterThan(0);
    expect(valuesOf(history, "recovery")).toEqual(saved.recoveries.map(({ percent }) => expect.closeTo(percent, 8)));
    expect(valuesOf(history, "response factor")).toHaveLength(saved.calibrations.length);
  });
});

describe("batches", () => {
  it("that share a calibration count it once, and two of one day both count", () => {
    const shared = { calibrated: dayAt(0), factor: 1.3 };
    const history = loadHistory([
      evaluationOn(dayAt(1), { ...shared, checks: [1, 1] }),
      evaluationOn(dayAt(2), { ...shared, checks: [1] }),
      evaluationOn(dayAt(2), { ...shared, checks: [2], sampleName: "Well" }),
    ]);
    // One factor of atrazine, and one of its label.
    expect([valuesOf(history, "response factor"), valuesOf(history, "check").sort()]).toEqual([
      [1.3, 1],
      [1, 1, 1, 2],
    ]);
    expect(history.points.filter(({ kind }) => kind === "check").map(({ count }) => count)).toEqual([2, 2]);
  });

  it("of different methods, units or instruments are not pooled", () => {
    const days = [
      evaluationOn(dayAt(0)),
      evaluationOn(dayAt(0), {}, { ...METHOD, name: "Fast" }),
      evaluationOn(dayAt(0), { details: { instrument: "MS 2" } }),
      evaluationOn(dayAt(1), {}, { ...METHOD, unit: "µg/l" }),
    ];
    const blanks = loadHistory(days).charts.filter(({ kind }) => kind === "blank");
    expect(blanks.map(({ days }) => days)).toEqual([1, 1, 1, 1]);
    expect(() => loadHistory(days, { validated: METHOD })).toThrow(/several methods.*Fast \(general\)/);
    expect(loadHistory(days, { method: "Fast (general)" }).limits).toHaveLength(1);
    expect(() => loadHistory(days, { method: "Slow" })).toThrow(/No evaluation has the method "Slow"/);
  });

  it("that are simulated are labelled, and never join measured ones", () => {
    const simulated = evaluationOn(dayAt(0), { checks: [9] });
    const asIfMeasured = evaluate({ ...batchOn(dayAt(1)), simulated: false }, METHOD);
    expect(historyOverview(loadHistory([simulated]))[0].simulated).toBe(true);
    const mixed = loadHistory([simulated, asIfMeasured]);
    expect([mixed.simulated, valuesOf(mixed, "check"), mixed.files[0].use]).toEqual([false, [0], "left out"]);
  });

  it.each([
    ["iso-28540", "pah-water", ["check", "blank", "spike", "recovery", "response factor"]],
    ["en-1948-3", "stack-gas", ["check", "blank", "recovery", "response factor"]],
    ["iso-16000-14", "indoor-air", ["check", "blank", "recovery", "response factor"]],
    ["iso-12010", "sccp-water", ["check", "blank", "recovery"]],
    ["isotope-dilution", "pah-water", ["check", "blank", "spike", "recovery", "response factor"]],
  ])("under %s give their controls", (method, name, kinds) => {
    const batch = loadBatch(dataset(name));
    const injections = batch.injections.map((row) => ({ date: dayAt(0), ...row }));
    const evaluation = evaluate({ ...batch, injections }, method);
    const history = loadHistory([evaluation]);
    expect([...new Set(history.charts.map(({ kind }) => kind))]).toEqual(kinds);
    for (const deviation of valuesOf(history, "check")) expect(Math.abs(deviation)).toBeLessThan(50);
    for (const recovery of valuesOf(history, "spike")) expect(Math.abs(recovery - 100)).toBeLessThan(30);
    if (method !== "iso-28540") return;
    // Version 1 does not say what was added, but this method lists the recoveries.
    const spikesOf = ({ values }) => values.filter(({ kind }) => kind === "spike");
    expect(spikesOf(history)).toHaveLength(32);
    expect(spikesOf(loadHistory([{ ...evaluation, additions: undefined }]))).toEqual(spikesOf(history));
    const worked = spikesOf(loadHistory([{ ...evaluation, tables: [] }])).map(({ value }) => value);
    expect(worked).toEqual(spikesOf(history).map(({ value }) => expect.closeTo(value, 9)));
  });

  it("that do not say what was added chart the result, and give no uncertainty", () => {
    const history = loadHistory([{ ...evaluationOn(dayAt(0), { spikes: [[50, 45]] }), additions: undefined }]);
    expect(history.points.find(({ kind }) => kind === "spike")).toMatchObject({
      unit: "ng/l",
      value: expect.closeTo(45),
    });
    expect(history.uncertainties[0]).toMatchObject({
      expanded: null,
      remarks: [expect.stringMatching(/what was added/)],
    });
  });
});

it("points out the failed checks that a day's mean hides, and controls that a repeat replaced", () => {
  const batch = batchOn(dayAt(0), {
    checks: [30, -30],
    spikes: [
      [50, 15],
      [50, 50],
    ],
  });
  for (const row of batch.injections) if (row.type === "spiked") row.sample = "Spike";
  expect(loadHistory([evaluate(batch, METHOD)]).warnings).toEqual([
    expect.stringContaining("a repeat replaced, and so left out: 1,"),
    expect.stringContaining("the mean of a day can hide: 2,"),
  ]);
});
