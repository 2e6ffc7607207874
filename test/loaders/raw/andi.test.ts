import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { NetCDFReader } from "netcdfjs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../kernel-lib/input-error";
import { parseRun } from "../../../kernel-lib/loaders/raw/load-run";
import { andiBytes } from "../../../kernel-lib/loaders/raw/write-run";

const fixture = (name) => readFileSync(join(__dirname, "fixtures", name));
const planted = (ion) => Array.from({ length: 12 }, (_, scan) => 100 * (ion + 1) + 37 * ((scan * (ion + 2)) % 7));

describe("files written by netCDF4", () => {
  test.each(["cdf1", "cdf2", "cdf5"])("mass spectra with scaled short masses, %s", (layout) => {
    const run = parseRun(fixture(`ms-${layout}.cdf`), "run.cdf");
    expect(run).toMatchObject({ name: "run", format: "andi-ms", date: "2026-03-02T14:05:00" });
    expect(run.traces.map((trace) => trace.mz)).toEqual([128.05, 202.1, 252.1]);
    expect(run.traces.map((trace) => trace.intensity)).toEqual([0, 1, 2].map(planted));
    expect(run.traces[0].time.slice(0, 3)).toEqual([60, 60.5, 61]);
  });

  test("mass spectra exported as their totals only", () => {
    expect(parseRun(fixture("totals.cdf"), "a.cdf").traces).toMatchObject([
      { mz: null, time: [1, 2, 3], intensity: [5, 9, 6] },
    ]);
  });

  test("a chromatogram in minutes, whose fused peaks share a baseline", () => {
    const { traces, vendorPeaks } = parseRun(fixture("detector.cdf"), "detector.cdf");
    expect(traces[0]).toMatchObject({ name: "ECD", mz: null, intensity: [10, 11, 52, 33, 64, 15, 16] });
    expect(traces[0].time[6]).toBeCloseTo(63.6, 9);
    expect(vendorPeaks.map((peak) => [peak.name, peak.height])).toEqual([
      ["PCB 28", 40],
      ["PCB 31", undefined],
    ]);
    expect(vendorPeaks[1].start).toBeCloseTo(61.8, 9);
    expect(vendorPeaks[1].baselineStart).toBeCloseTo(13, 9);
  });
});

test("a written run is read by netcdfjs, and by us", () => {
  const run = { ...parseRun(fixture("ms-cdf1.cdf"), "run.cdf"), simulated: true };
  const other = new NetCDFReader(andiBytes(run));
  expect(other.getDataVariable("intensity_values").filter((_, point) => point % 3 === 1)).toEqual(planted(1));
  const again = parseRun(andiBytes(run), "run.cdf");
  expect(again).toMatchObject({ simulated: true, date: run.date, traces: run.traces });
});

describe("bad files", () => {
  test.each([
    [fixture("weather.nc"), /neither mass spectra/],
    [Buffer.from("\x89HDF\r\n\x1a\n", "latin1"), /netCDF-4/],
    [Buffer.from("%PDF-1.7\0\0"), /neither ANDI/],
    [Buffer.alloc(0), /empty/],
  ])("a foreign file is named as such (%#)", (bytes, message) => {
    expect(() => parseRun(bytes, "run.cdf")).toThrow(message);
  });

  test("a file cut at any byte is refused", () => {
    const bytes = fixture("ms-cdf1.cdf");
    for (let length = 0; length < bytes.length; length++) {
      expect(() => parseRun(bytes.subarray(0, length), "cut.cdf")).toThrow(/^cut\.cdf/);
    }
  });

  test("a record count of two thousand million is refused before anything is allocated", () => {
    const bytes = fixture("ms-cdf1.cdf");
    bytes.writeUInt32BE(2e9, 4);
    expect(() => parseRun(bytes, "run.cdf")).toThrow(/should end at byte \d+, but the file has/);
  });

  test("whatever a field is overwritten with, the outcome is a small run or an InputError", () => {
    const value = fc.constantFrom(0, 1, 7, 0x7fffffff, 0xfffffffe, 0xffffffff, 0x10000000);
    const name = fc.constantFrom("ms-cdf1.cdf", "ms-cdf5.cdf", "detector.cdf");
    const property = fc.property(name, fc.nat(), value, (name, place, value) => {
      const bytes = fixture(name);
      bytes.writeUInt32BE(value, 4 * (place % Math.floor(bytes.length / 4)));
      let traces;
      try {
        traces = parseRun(bytes, name).traces;
      } catch (error) {
        return error instanceof InputError;
      }
      return traces.every(
        ({ time, intensity }) => time.length <= bytes.length && [...time, ...intensity].every(Number.isFinite),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
