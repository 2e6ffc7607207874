import { spawnSync } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { dataset, loadBatch, loadRun, loadTargets, proposeTargets } from "../../../kernel-lib/loaders";
import { PROGRESS_CHANNEL } from "../../../kernel-lib/progress";
import { integrationInBatch, loadRawPeaks } from "../../../kernel-lib/loaders/raw/raw-batch";
import { runJob } from "../../../kernel-lib/loaders/raw/raw-job";
import { readPlans } from "../../../kernel-lib/loaders/raw/raw-plans";
import { runJobs } from "../../../kernel-lib/loaders/raw/raw-threads";
import { Reading } from "../../../kernel-lib/loaders/reading";
import { simulateTrace } from "../../../kernel-lib/simulation/traces/simulate-trace";
import { CLI, temporaryFolder, tracebook } from "../../support/command-line";
import { agilentFile } from "./agilent-file";

const near = (value, share = 0.03) => expect.toSatisfy((found) => Math.abs(found / value - 1) <= share);

/** A simulated .D folder. Each peak is [apex in seconds, area of m/z 200, area of m/z 202]. */
function writeRunFolder(folder, name, peaks, { selected = true } = {}) {
  const [first, second] = [1, 2].map((ion) =>
    simulateTrace({
      start: 480,
      end: 680,
      baseline: 100,
      noise: 2,
      seed: ion,
      peaks: peaks.map((peak) => ({ apex: peak[0], area: peak[ion], width: 2 })),
    }),
  );
  const scans = first.time.map((time, scan) => [
    1000 * time,
    [...(selected ? [] : [[50 + (scan % 100), 9]]), [200, first.intensity[scan]], [202, second.intensity[scan]]],
  ]);
  mkdirSync(join(folder, `${name}.D`), { recursive: true });
  writeFileSync(join(folder, `${name}.D`, selected ? "datasim.ms" : "data.ms"), agilentFile(scans, { selected }));
}
function batchOf(sample, calibration = [[600, 2e4, 1e4]], options = {}) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "targets.csv"), "compound,rt (min),mz\nX,10,200 202\n");
  writeRunFolder(folder, "C", calibration);
  writeRunFolder(folder, "S", sample, options);
  return folder;
}
const INJECTIONS = [
  { injection: "C", type: "calibration", solution: "1" },
  { injection: "S", type: "sample", solution: "" },
];
const sampleRows = (folder, decisions = [], injections = INJECTIONS) =>
  loadRawPeaks(folder, injections, new Reading(), decisions).peaks.filter((row) => row.injection === "S");
const integrate = (more) => ({ injection: "S", compound: "X", action: "integrate", reason: "test", ...more });

describe("what the calibration teaches", () => {
  const without = [{ injection: "C", action: "exclude", reason: "test" }];

  test("its time, unless it is excluded", () => {
    const folder = batchOf([[609, 1e4, 5e3]], [[605, 2e4, 1e4]]);
    expect([sampleRows(folder)[0].area, sampleRows(folder, without)[0].area]).toEqual([near(1e4), null]);
  });

  test("without ruling out the time in the table", () => {
    expect(sampleRows(batchOf([[597, 1e4, 5e3]], [[605, 2e4, 1e4]]))[0].area).toEqual(near(1e4));
  });

  test("its ion ratio", () => {
    const folder = batchOf([
      [598, 1e4, 3e4],
      [604, 4e3, 2e3],
    ]);
    expect([sampleRows(folder)[0].area, sampleRows(folder, without)[0].area]).toEqual([near(4e3), near(1e4)]);
  });

  test("a full scan against a calibration by selected ions is in doubt", () => {
    expect(sampleRows(batchOf([[600, 1e4, 5e3]], undefined, { selected: false }))[0].doubt).toMatch(
      /by full scan, but in C by selected/,
    );
  });
});

test("of a folder's two recordings the selected ions serve, and a note says so", () => {
  const folder = batchOf([[600, 1e4, 5e3]]);
  writeRunFolder(folder, "S", [[600, 3e4, 5e3]], { selected: false });
  const reading = new Reading();
  expect(loadRawPeaks(folder, INJECTIONS, reading).peaks[2].area).toEqual(near(1e4));
  expect(reading.notes()).toMatchObject([{ message: expect.stringMatching(/scan was used for no target/) }]);
});

test("two injections with one recording get a note", () => {
  const reading = new Reading();
  loadRawPeaks(batchOf([[600, 2e4, 1e4]]), INJECTIONS, reading);
  expect(reading.notes()).toMatchObject([{ message: expect.stringMatching(/"S" has the same recording as "C"/) }]);
});

describe("decisions", () => {
  const half = { from: 590 / 60, to: 10 };
  const whole = { from: 590 / 60, to: 610 / 60 };

  test("the last one for an ion wins, and is on record", () => {
    const folder = batchOf([[600, 1e4, 5e3]]);
    const rows = sampleRows(folder, [integrate(whole), integrate({ ...half, mz: 202, by: "AB", date: "2026-03-02" })]);
    expect(rows).toMatchObject([
      { area: near(1e4), manual: true },
      { area: near(2500), details: { reason: "test", "integrated by": "AB", "integrated on": "2026-03-02" } },
    ]);
  });

  test.each([
    [{ ...half, compound: "Y" }, /decisions.*"Y".*no target/],
    [{ ...half, injection: "T" }, /decisions.*"T", which is not among/],
    [{}, /decisions.*has no limits/],
  ])("%j is refused", (fault, message) => {
    expect(() => sampleRows(batchOf([]), [integrate(fault)])).toThrow(message);
  });

  test("a review gets the traces and limits that the batch used", () => {
    const folder = batchOf([[609, 1e4, 5e3]], [[605, 2e4, 1e4]]);
    const decisions = [integrate({ from: 10.1, to: 10.15, mz: 202 })];
    const { ions, peaks } = integrationInBatch(
      folder,
      { injections: INJECTIONS, decisions },
      { injection: "S", compound: "X" },
    );
    expect(peaks).toEqual(sampleRows(folder, decisions));
    expect(ions[1].peaks).toMatchObject([{ start: 606, end: 609 }]);
  });
});

test("only an excluded injection may lack its file, or have a cut one", () => {
  const folder = batchOf([]);
  const withThird = (details) => [...INJECTIONS, { injection: "T", type: "sample", solution: "", details }];
  expect(() => sampleRows(folder, [], withThird({ exclude: "no" }))).toThrow(/no raw file/);
  expect(sampleRows(folder, [], withThird({ exclude: "vial broke" }))).toHaveLength(2);
  writeFileSync(join(folder, "T.ms"), readFileSync(join(folder, "S.D", "datasim.ms")).subarray(0, 999));
  expect(() => sampleRows(folder, [], withThird({}))).toThrow(/cut short/);
  expect(sampleRows(folder, [], withThird({ exclude: "run stopped" }))).toHaveLength(2);
  writeFileSync(join(folder, "U.qgd"), Buffer.alloc(9));
  expect(() => sampleRows(folder, [], withThird({ file: "U" }))).toThrow(/Shimadzu/);
});

test("injections get their files' date and sample name, and progress is reported", () => {
  const lines = [];
  const listener = (text) => lines.push(text);
  subscribe(PROGRESS_CHANNEL, listener);
  const listed = [
    { ...INJECTIONS[0], date: "2026-03-02" },
    { ...INJECTIONS[1], details: { file: "s.d\\DATASIM.MS" } },
  ];
  const { injections } = loadRawPeaks(batchOf([]), listed);
  unsubscribe(PROGRESS_CHANNEL, listener);
  expect(injections).toMatchObject([
    { date: "2026-03-02" },
    { date: "2021-05-20T13:20:00", details: { "sample name": "Simulated 1" } },
  ]);
  expect(lines.map((line) => /\d of 2/.exec(line)?.[0])).toEqual(["0 of 2", "1 of 2", "2 of 2", undefined]);
});

test.each([
  ["the built worker", undefined],
  ["a worker that cannot start", "syntax error ("],
  ["a worker that dies on its job", 'Atomics.add(require("node:worker_threads").workerData.counters, 0, 1); throw 1;'],
])("with %s every job is done once, as by one thread", (_, code) => {
  const folder = batchOf([[600, 1e4, 5e3]]);
  const { plans } = readPlans(folder, INJECTIONS, [], new Reading());
  const job = { path: join(folder, "S.D"), injection: "S", plans, options: {} };
  const worker = code ? join(folder, "worker.js") : join(dirname(CLI), "raw-worker.js");
  if (code) writeFileSync(worker, code);
  const outcomes = [];
  runJobs([job, job, job], worker, (index, outcome) => {
    // The first job lasts long enough for the worker to start.
    if (outcomes.push([index, outcome]) === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  });
  expect(outcomes.sort(([a], [b]) => a - b)).toEqual([0, 1, 2].map((index) => [index, runJob(job)]));
});

test("the built library keeps integrations, and a changed input or a damaged cache never gives a stale one", () => {
  const [folder, cache] = [temporaryFolder(), temporaryFolder()];
  cpSync(dataset("sccp-water-raw"), folder, { recursive: true });
  const before = readdirSync(folder, { recursive: true });
  const program = `console.log(JSON.stringify(require(process.argv[1]).loadBatch(process.argv[2]).peaks))`;
  const built = (TRACEBOOK_CACHE = cache) =>
    spawnSync(process.execPath, ["-e", program, join(dirname(CLI), "index.js"), folder], {
      env: { ...process.env, TRACEBOOK_CACHE },
      encoding: "utf8",
    }).stdout.trim();
  const fresh = () => JSON.stringify(loadBatch(folder).peaks);
  const entries = () => readdirSync(cache).map((name) => `${name} ${statSync(join(cache, name)).mtimeMs}`);

  const first = fresh();
  expect(built()).toBe(first);
  const kept = entries();
  expect(kept).toHaveLength(readdirSync(join(folder, "raw")).length);
  expect([built(), entries()]).toEqual([first, kept]);

  cpSync(join(folder, "raw", "Water-2.cdf"), join(folder, "raw", "Water-1.cdf"));
  const second = fresh();
  expect(second).not.toBe(first);
  expect([built(), entries().length]).toEqual([second, kept.length + 1]);
  for (const name of readdirSync(cache))
    writeFileSync(join(cache, name), readFileSync(join(cache, name)).fill(64, 300, 304));
  expect([built(), built(join(folder, "targets.csv", "no folder"))]).toEqual([second, second]);
  expect(readdirSync(folder, { recursive: true })).toEqual(before);
});

describe("proposed targets", () => {
  test("a simulated dioxin calibration gives the times that it was made with", () => {
    const truth = new Map(loadTargets(dataset("stack-gas-raw/targets.csv")).map((row) => [row.compound, row.rt]));
    const proposed = proposeTargets(loadRun(dataset("stack-gas-raw/raw/CS6.cdf")), "en-1948-3");
    expect(proposed.filter((row) => Math.abs(row.rt - truth.get(row.compound)) < 3 / 60)).toHaveLength(35);
  });

  test("the command writes a table that a batch reads, and replaces none", () => {
    const folder = batchOf([]);
    writeFileSync(join(folder, "list.csv"), "compound,mz\nX,200 202\nY,300\n");
    const words = ["targets", join(folder, "C.D"), "--compounds", join(folder, "list.csv"), "--out"];
    expect(tracebook([...words, join(folder, "targets.csv")])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/there already/),
    });
    expect(tracebook([...words, join(folder, "new.csv")]).status).toBe(0);
    expect(loadTargets(join(folder, "new.csv"))).toEqual([
      { compound: "X", rt: near(10, 0.001), mz: [200, 202] },
      { compound: "Y", toConfirm: expect.stringMatching(/not recorded/) },
    ]);
  });
});
