import { appendFileSync, cpSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { dataset, loadBatch, loadRun, loadTable, writeBatch, writeRun } from "../../../kernel-lib/loaders";
import { simulateRuns, simulateSccpWater } from "../../../kernel-lib/simulation";
import { evaluate } from "../../../kernel-lib/standards/evaluate";

const openChecks = (evaluation) => evaluation.checks.filter((check) => check.status === "not-evaluated");

test.each([
  ["stack-gas-raw", "en-1948-3", 45, "signal-to-noise"],
  ["pah-water-raw", "iso-28540", 28, "signal-to-noise"],
  ["sccp-water-raw", "iso-12010", 3, "hump-shape"],
])(
  "%s gives its truth within 3 %% at S/N above 50, and leaves no check open",
  (name, method, fewest, rule) => {
    const batch = loadBatch(dataset(name));
    const evaluation = evaluate(batch, method);
    const strong = loadTable(dataset(`${name}/truth.csv`)).filter(({ sample, analyte }) =>
      batch.peaks.some((row) => row.injection === sample && row.compound === analyte && row.sn > 50),
    );
    expect(strong.length).toBeGreaterThanOrEqual(fewest);
    for (const { sample, analyte, value, unit } of strong) {
      const result = evaluation.results.find((other) => other.sample === sample && other.analyte === analyte);
      expect(result.unit).toBe(unit);
      expect(Math.abs(result.value / value - 1)).toBeLessThan(0.03);
    }
    expect(batch.peaks.filter((row) => row.doubt || row.saturated)).toEqual([]);
    expect(evaluation).toMatchObject({ verdict: "pass", provenance: { simulated: true } });

    const peaks = batch.peaks.map(({ injection, compound, mz, area }) => ({ injection, compound, mz, area }));
    expect(openChecks(evaluate({ ...batch, peaks }, method)).map((check) => check.rule)).toContain(rule);
  },
  30000,
);

describe("a folder of raw files", { timeout: 30000 }, () => {
  function copy() {
    const folder = mkdtempSync(join(tmpdir(), "tracebook-raw-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    cpSync(dataset("sccp-water-raw"), folder, { recursive: true });
    return folder;
  }
  const setTargets = (folder, row) =>
    writeFileSync(
      join(folder, "targets.csv"),
      `compound;rt (min);injection;from (min);to (min);mz;reason\nSCCP\n1,1,1,3,10,11-Hexachloroundecane;4,18\n${row}\n`,
    );

  test("manual limits change one row, and reach the evaluation and a written table", () => {
    const folder = copy();
    setTargets(folder, "SCCP;;Water-2;4,1;4,9;327;matrix at the start");
    const batch = loadBatch(folder);
    expect(batch.peaks.filter((row) => row.manual)).toMatchObject([{ injection: "Water-2", mz: 327 }]);
    const { notes, sources } = evaluate(batch, "iso-12010").provenance;
    expect(notes).toContainEqual(
      expect.objectContaining({
        file: "Water-2.cdf",
        message: expect.stringMatching(/by hand, 4.1 to 4.9 min.*matrix/),
      }),
    );
    expect(sources.map((source) => source.name)).toEqual(expect.arrayContaining(["targets.csv", "Water-2.cdf"]));
    writeBatch(batch, folder);
    const again = loadBatch(folder);
    expect(again.peaks).toEqual(batch.peaks);
    expect(again.notes[0].message).toMatch(/no raw file was integrated/);
  });

  test("a run may be a text table beside the batch's tables", () => {
    const folder = copy();
    const before = loadBatch(folder).peaks;
    const { traces } = loadRun(join(folder, "raw", "Water-1.cdf"));
    const rows = traces[0].time.map((time, point) => [time, ...traces.map((trace) => trace.intensity[point])]);
    writeFileSync(
      join(folder, "Water-1.csv"),
      [["time (s)", ...traces.map((trace) => trace.mz)], ...rows].join("\n") + "\n",
    );
    expect(() => loadBatch(folder)).toThrow(/Several raw files fit it/);
    rmSync(join(folder, "raw", "Water-1.cdf"));
    expect(loadBatch(folder).peaks).toEqual(before);
  });

  test("a sharp peak in place of a hump fails the hump's shape", () => {
    const folder = copy();
    const { batch } = simulateSccpWater({ samples: 1, noise: 0 });
    for (const row of batch.peaks) if (row.compound === "SCCP") row.compound = `Interferent ${row.mz}`;
    const injections = batch.injections.filter((row) => row.injection === "Water-1");
    const [run] = simulateRuns({ ...batch, injections }, { width: 8, cycleTime: 0.4, noise: 4 }).runs;
    writeRun(run, join(folder, "raw", "Water-1.cdf"));
    const shapes = evaluate(loadBatch(folder), "iso-12010").checks.filter((check) => check.rule === "hump-shape");
    expect(new Set(shapes.filter((check) => check.status !== "pass").map((check) => check.sample))).toEqual(
      new Set(["Water-1"]),
    );
  });

  test.each([
    [
      "a missing file",
      (folder) => renameSync(join(folder, "raw", "QC-1.cdf"), join(folder, "raw", "QC1.cdf")),
      /"QC-1": It has no raw file/,
    ],
    [
      "a cut file",
      (folder) =>
        writeFileSync(join(folder, "raw", "QC-1.cdf"), readFileSync(join(folder, "raw", "QC-1.cdf")).subarray(0, 900)),
      /QC-1\.cdf.*cut short/,
    ],
    ["no targets", (folder) => rmSync(join(folder, "targets.csv")), /no table of targets/],
    [
      "limits for no injection",
      (folder) => setTargets(folder, "SCCP;;Water 2;4;5;327"),
      /targets\.csv.*"Water 2", which is not among/,
    ],
    [
      "an unknown target",
      (folder) => appendFileSync(join(folder, "targets.csv"), "Mystery,4.5,,,\n"),
      /targets\.csv, target "Mystery"/,
    ],
  ])("%s is explained", (_, spoil, message) => {
    const folder = copy();
    spoil(folder);
    expect(() => loadBatch(folder)).toThrow(message);
  });
});
