import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dataset, loadBatch, writeBatch } from "../../../kernel-lib/loaders";
import { loadRawPeaks } from "../../../kernel-lib/loaders/raw/raw-batch";
import { simulateTrace } from "../../../kernel-lib/simulation/traces/simulate-trace";
import { evaluate } from "../../../kernel-lib/standards/evaluate";
import { integrateRun } from "../../../kernel-lib/standards/integrate-run";
import { temporaryFolder } from "../../support/command-line";

const near = (value, share = 0.03) => expect.toSatisfy((found) => Math.abs(found / value - 1) <= share);

/** Each ion's peaks are [apex in seconds, area, width]. */
function runOf(ions, { end = 680, seed = 0 } = {}) {
  const traces = Object.entries(ions).map(([mz, own], index) => {
    const peaks = own.map(([apex, area, width = 4]) => ({ apex, area, width }));
    return { ...simulateTrace({ start: 480, end, baseline: 100, noise: 2, seed: 9 * seed + index, peaks }), mz: +mz };
  });
  return { name: "S", traces, scans: [], notes: [] };
}

function writeTraces(folder, name, { traces }) {
  const lines = traces[0].time.map((time, point) => [time, ...traces.map(({ intensity }) => intensity[point])]);
  writeFileSync(join(folder, `${name}.csv`), [["time (s)", ...traces.map(({ mz }) => mz)], ...lines].join("\n"));
}

describe("a target that was not recorded", () => {
  const unseen = ({ checks }) => checks.filter(({ message }) => /recorded/.test(message));

  test("in any run keeps the batch from passing, also once it is written as a table", () => {
    const folder = temporaryFolder();
    cpSync(dataset("pah-water-raw"), folder, { recursive: true });
    const targets = join(folder, "targets.csv");
    writeFileSync(targets, readFileSync(targets, "utf8").replace("\nPyrene,44,", "\nPyrene,99,"));
    const batch = loadBatch(folder);
    const written = join(temporaryFolder(), "integrated");
    writeBatch(batch, written);
    for (const one of [batch, loadBatch(written)]) {
      const evaluation = evaluate(one, "iso-28540");
      expect(evaluation).toMatchObject({ verdict: "warning", missing: ["Pyrene"] });
      expect(unseen(evaluation)).toMatchObject([{ subject: "Pyrene", status: "not-evaluated" }]);
      expect(evaluation.results.find(({ analyte }) => analyte === "Chrysene").status).toBe("pass");
    }
    expect(unseen(evaluate(batch, "general"))).toHaveLength(1);
  });

  test("in one injection is pointed out, unless another fraction of the sample or another solution is for it", () => {
    const batch = loadBatch(dataset("indoor-air"));
    const state = (name, compound) => {
      const row = batch.injections.find(({ injection }) => injection === name);
      row.details = { ...row.details, "not recorded": compound };
    };
    state("Room 1 DF", "PCB 52; PCB 81");
    state("CS1", "PCB 52");
    expect(evaluate(batch, "iso-16000-14").verdict).toBe("pass");
    batch.peaks = batch.peaks.filter((row) => row.injection !== "Room 1 PCB" || row.compound !== "PCB 52");
    const evaluation = evaluate(batch, "iso-16000-14");
    expect([evaluation.verdict, unseen(evaluation)]).toMatchObject(["warning", [{ subject: "PCB 52" }]]);
  });

  test("an ion that the analyst named is missed, and a default one is left to the method", () => {
    const doubtOf = (more) =>
      integrateRun(runOf({ 202: [[600, 1e4]] }), [{ compound: "Pyrene", rt: 10, ...more }]).peaks[0].doubt;
    expect([doubtOf({ mz: [202, 200] }), doubtOf({})]).toEqual(["Its ion 200 was not recorded.", undefined]);
  });

  test("a total whose window runs past the recording is in doubt", () => {
    const total = [{ compound: "Total TCDD", from: 9.5, to: 11, mz: 320 }];
    const doubtOf = (end) => integrateRun(runOf({ 320: [[600, 1e4]] }, { end }), total).peaks[0].doubt;
    expect([doubtOf(640), doubtOf(659)]).toEqual([expect.stringMatching(/only 9.50 min to 10.6\d min/), undefined]);
  });
});

describe("limits set by hand", () => {
  const rowOf = (peaks, start, end, more = {}, target = { rt: 10 }) =>
    integrateRun(runOf({ 200: peaks }), [
      { compound: "X", mz: 200, ...target },
      { compound: "X", injection: "S", from: start / 60, to: end / 60, ...more },
    ]).peaks[0];
  const alone = [[600, 1e4]];
  const pair = [...alone, [605.5, 1e4]];

  // A Gaussian peak 4 s wide has 2^(−t²/4) of its height t seconds from the apex: 34 % at 2.5 s, 21 % at 3 s.
  test.each([
    ["at the apex", alone, 590, 600, /10.00 min stands at 100 %/],
    ["on the rear flank", alone, 590, 602.5, /at 3\d %/],
    ["on the front flank", alone, 597.5, 610, /at 3\d %/],
    ["behind the apex", alone, 601, 610, /no valley/],
    ["at the top of a neighbour", pair, 590, 605.5, /no valley/],
    ["short of a valley", pair, 590, 601, /no valley/],
  ])("%s are in doubt", (_, peaks, start, end, doubt) => expect(rowOf(peaks, start, end).doubt).toMatch(doubt));

  test.each([
    ["at the feet", alone, 590, 610],
    ["low on the flanks", alone, 597, 603],
    ["in a high valley", pair, 590, 602.75],
    ["around a peak of S/N 4", [[600, 180]], 595, 605],
  ])("%s are not", (_, peaks, start, end) => {
    const { area, doubt } = rowOf(peaks, start, end);
    expect([area > 0, doubt]).toEqual([true, undefined]);
  });

  test("a baseline that is drawn up to the cut, or above the signal, hides nothing", () => {
    const level = { baselineStart: 1270, baselineEnd: 1270 };
    expect(rowOf(alone, 598, 602, level).doubt).toMatch(/at [45]\d %/);
    expect(rowOf(alone, 596, 604, { baselineStart: 100, baselineEnd: 1270 }).doubt).toMatch(/above the signal/);
  });

  test.each([
    [2400, undefined],
    [2600, expect.stringMatching(/manual area is 12\d %/)],
  ])("that take in a second peak of %d beside one of 10,000 give the doubt %s", (area, doubt) => {
    expect(rowOf([...alone, [620, area]], 590, 630, { baselineStart: 100, baselineEnd: 100 }).doubt).toEqual(doubt);
  });

  test("a baseline far below the signal is in doubt", () => {
    expect(rowOf(alone, 590, 610, { baselineStart: -150, baselineEnd: -150 }).doubt).toMatch(
      /manual area is 1[45]\d %/,
    );
  });

  test("a hump is judged alike", () => {
    const doubtOf = (end) => rowOf([[590, 1e5, 25]], 550, end, {}, { from: 9, to: 10.7 }).doubt;
    expect([doubtOf(606), doubtOf(630)]).toEqual([expect.stringMatching(/no valley/), undefined]);
  });
});

describe("another compound under the target", () => {
  const ionsOf = (more = [], { shift = 0, width = 4 } = {}) => ({
    200: [[600 + shift, 1e4, width], ...more],
    202: [[600 + shift, 5e3, width]],
    212: [[598 + shift, 2e4, width]],
  });
  function rowOf(ions, { mz = "200", type = "calibration" } = {}) {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "targets.csv"), `compound,rt (min),mz\nPyrene,10.01,${mz}\nPyrene-d10,9.98,212\n`);
    writeTraces(folder, "C", runOf(ionsOf()));
    writeTraces(folder, "S", runOf(ions, { seed: 1 }));
    const injections = [
      { injection: "C", type, solution: "1" },
      { injection: "S", type: "sample", solution: "" },
    ];
    return loadRawPeaks(folder, injections).peaks.find(({ injection }) => injection === "S");
  }

  test.each([
    ["time", [601.5, 1e5], {}, /time \(1.\d s late\)/],
    ["time", [598.5, 1e5], {}, /time \(1.\d s early\)/],
    ["time against a check", [602, 1e5], { type: "check" }, /time/],
    ["width", [600, 5e4, 6], {}, /width of 5.\d s/],
    ["ion ratio", [600, 7e3], { mz: "200 202" }, /ion ratio/],
  ])("shows by its %s", (_, other, options, doubt) => expect(rowOf(ionsOf([other]), options).doubt).toMatch(doubt));

  test.each([
    ["a run that has shifted", ionsOf([], { shift: 5 }), 1e4],
    ["a run whose peaks are all broader", ionsOf([], { width: 5.5 }), 1e4],
    ["an ion ratio that is left to the method", ionsOf([[600, 3e3]]), 1.3e4],
    ["a peak that is half a second late", { ...ionsOf(), 212: [[597.5, 2e4]] }, 1e4],
  ])("is not suspected in %s", (_, ions, area) => {
    const row = rowOf(ions, { mz: "200 202" });
    expect([row.area, row.doubt]).toEqual([near(area), undefined]);
  });
});

test("of two fused peaks, only the smaller has a high valley of its own", () => {
  const targets = [600, 607].map((apex) => ({ compound: `X${apex}`, mz: 200, rt: apex / 60 }));
  const peaks = [
    [600, 1e5],
    [607, 1e4],
  ];
  const [large, small] = integrateRun(runOf({ 200: peaks }), targets).peaks;
  expect([large.details["own valley"].value, small.details["own valley"]]).toEqual([
    near(small.valley / 10, 0.1),
    undefined,
  ]);

  const batch = loadBatch(dataset("triazines"));
  const row = batch.peaks.find(({ injection, compound }) => injection === "Water 1" && compound === "Atrazine");
  const verdictWith = ({ valley, details }) => {
    Object.assign(row, { valley, details: { "own valley": details["own valley"] ?? "" } });
    return evaluate(batch, "general").verdict;
  };
  expect([verdictWith(large), verdictWith(small)]).toEqual(["pass", "warning"]);
});
