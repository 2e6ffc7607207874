import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { extractTrace, totalIonTrace } from "../../../kernel-lib/chromatography/extract-trace";
import { InputError } from "../../../kernel-lib/input-error";
import { loadRun, parseRun } from "../../../kernel-lib/loaders/raw/load-run";
import { readAnything } from "../../../kernel-lib/loaders/read-anything";
import { temporaryFolder } from "../../support/command-line";
import { describeWithReferenceData, referenceFile } from "../../support/reference-data";
import { agilentFile } from "./agilent-file";

const SCANS = Array.from({ length: 50 }, (_, scan) => [
  60000 + 500 * scan,
  [
    [50 + scan, 100],
    [251.65, 7],
    [251.7, 16383],
    [252.65, 131064],
    [300, 8388096],
  ],
]);
const FILE = agilentFile(SCANS);

function write(files) {
  const folder = temporaryFolder();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return (name) => join(folder, name);
}

test("a nominal mass runs from 0.3 below to just under 0.7 above", () => {
  const run = parseRun(FILE, "DATA.MS");
  expect([251, 252, 300].map((mz) => extractTrace(run, mz).intensity[0])).toEqual([7, 16383 + 131064, 8388096]);
  expect(run.scans[49].time).toBe(84.5);
});

test.each([
  ["20 May 21  12:05 am", "2021-05-20T00:05:00"],
  ["06 Jun 24  12:31 pm", "2024-06-06T12:31:00"],
  ["3 Dec 98  14:31", "1998-12-03T14:31:00"],
  ["3 Xyz 98  14:31", undefined],
])("the date %s is %s", (date, expected) => {
  expect(parseRun(agilentFile(SCANS, { date }), "DATA.MS").date).toBe(expected);
});

test("a folder or one of its files is read, in any letter case", () => {
  const selected = agilentFile(
    SCANS.map(([time]) => [time, [[252, 5]]]),
    { selected: true },
  );
  const path = write({ "S 1.d/data.Ms": FILE, "S 1.d/DataSim.MS": selected });
  const runs = ["S 1.d", "S 1.d/", "S 1.d/data.Ms", "S 1.d/DataSim.MS"].map((name) => readAnything(path(name)));
  for (const run of runs)
    expect(run).toMatchObject({ kind: "raw", name: "S 1", sample: "Simulated 1", date: "2021-05-20T13:20:00" });
  expect(runs.map((run) => extractTrace(run, 252).intensity[0])).toEqual([5, 5, 147447, 5]);
  expect(new Set(runs.map((run) => run.source.sha256)).size).toBe(3);
});

describe("a damaged file", () => {
  test("cut at any byte is refused", () => {
    for (let length = 0; length < FILE.length; length++)
      expect(() => parseRun(FILE.subarray(0, length), "DATA.MS")).toThrow(/DATA.MS.*(cut short|damaged|empty)/);
  });

  test("with any bytes overwritten is refused, or keeps its times and nearly its totals", () => {
    const sound = totalIonTrace(parseRun(FILE, "DATA.MS"));
    const property = fc.property(
      fc.nat(FILE.length - 1),
      fc.uint8Array({ minLength: 1, maxLength: 8 }),
      (at, bytes) => {
        const spoilt = Buffer.from(FILE);
        Buffer.from(bytes).copy(spoilt, at);
        try {
          const { time, intensity } = totalIonTrace(parseRun(spoilt, "DATA.MS"));
          return (
            `${time}` === `${sound.time}` &&
            intensity.every((sum, scan) => Math.abs(sum / sound.intensity[scan] - 1) < 0.11)
          );
        } catch (error) {
          return error instanceof InputError;
        }
      },
    );
    fc.assert(property, { seed: 15, numRuns: 1500 });
  });
});

test.each([
  ["a.raw", { "a.raw": Buffer.from("\x01\xa1F\0i\0n\0n\0", "latin1") }, /Thermo raw file.*msconvert/],
  ["a.raw", { "a.raw/_FUNC001.DAT": "" }, /Waters.*msconvert/],
  ["a.d", { "a.d/analysis.tdf": "" }, /Bruker.*msconvert/],
  ["a.D", { "a.D/AcqData/MSScan.bin": "" }, /MassHunter.*msconvert/],
  ["a.D", { "a.D/FID1A.ch": "" }, /detector signal.*ANDI/],
  ["a.QGD", { "a.QGD": Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0]) }, /Shimadzu.*ANDI/],
  ["a.wiff", { "a.wiff": Buffer.alloc(9) }, /SCIEX.*msconvert/],
])("another vendor's %s is named, with the way to convert it (%#)", (name, files, message) => {
  const path = write(files)(name);
  for (const read of [loadRun, readAnything]) expect(() => read(path)).toThrow(message);
});

test("a gzipped trace table is read as a raw file, and a cut one says so", () => {
  const rows = Array.from({ length: 40000 }, (_, point) => `${point / 2},${(point * 7919) % 10007}`);
  const packed = gzipSync(["time (s),252", ...rows].join("\n"));
  const path = write({ "trace.csv.gz": packed, "cut.csv.gz": packed.subarray(0, 5000) });
  expect(readAnything(path("trace.csv.gz"))).toMatchObject({
    kind: "raw",
    traces: [{ mz: 252, time: { length: 40000 } }],
  });
  expect(() => readAnything(path("cut.csv.gz"))).toThrow(/gzip file is cut short/);
});

describeWithReferenceData("independent totals", () => {
  const agilent = (name) => referenceFile(`raw/agilent/${name}`);
  const linesOf = (name) => readFileSync(agilent(name), "latin1").trim().split(/\r?\n/);

  test("PNNL's reader: each of 6,532 scans has its time, its highest ion, its sum and its stored total", () => {
    const run = loadRun(agilent("pnnl.D"));
    const rows = linesOf("pnnl-scan-totals.txt").filter((line) => line.startsWith("SpectrumIndex "));
    const expected = rows.map((line) => line.split("\t").slice(1).map(Number));
    const sums = totalIonTrace(run).intensity;
    expect(expected).toHaveLength(6532);
    expect(run.scans.map((scan, index) => [Math.max(...scan.intensity), sums[index], scan.storedTotal])).toEqual(
      expected.map((row) => row.slice(1)),
    );
    expect(run.scans.filter((scan, index) => Math.abs(scan.time / 60 - expected[index][0]) > 0.00501)).toEqual([]);
    expect(run).toMatchObject({ sample: "Sample31", date: "2011-09-22T09:04:00" });
  });

  test.each(["00", "03", "06"])("MassHunter's export of run %s: every time and stored total", (number) => {
    const { scans } = loadRun(agilent(`tic/RAU-R505-${number}.D`));
    const expected = linesOf(`tic/RAU-R505-${number}.D/tic_front.csv`)
      .slice(2)
      .map((line) => line.split(",").map(Number));
    expect(scans.map((scan) => scan.storedTotal)).toEqual(expected.map(([, total]) => total));
    expect(scans.filter((scan, index) => Math.abs(scan.time / 60 - expected[index][0]) > 1e-4)).toEqual([]);
  });
});
