import { describe, expect, test } from "vitest";
import { extractTrace, totalIonTrace } from "../../kernel-lib/chromatography/extract-trace";
import { ionTraces } from "../../kernel-lib/chromatography/ion-traces";

function runOf(length, ionsOf) {
  const scans = Array.from({ length }, (_, time) => {
    const ions = ionsOf(time);
    return { time, mz: ions.map(([mz]) => mz), intensity: ions.map(([, value]) => value) };
  });
  return { name: "run", scans, traces: ionTraces(scans) };
}

describe("full scans", () => {
  const run = runOf(60, (time) => [[50 + time, 1], [252.0939, 10], [252.2, 5], ...(time === 3 ? [[276.1, 7]] : [])]);

  test("a nominal mass sums its ions, and is 0 where none is stored", () => {
    expect(extractTrace(run, 252).intensity[0]).toBe(15);
    expect(extractTrace(run, 276).intensity.slice(2, 5)).toEqual([0, 7, 0]);
    expect(extractTrace(run, 200).intensity).toEqual(Array(60).fill(0));
    expect(totalIonTrace(run).intensity[3]).toBe(23);
  });

  test("a ppm window takes what is inside and nothing outside", () => {
    // 252.0939 lies 9.9 ppm above 252.0914.
    expect(extractTrace(run, 252.0914, { ppm: 10 }).intensity[0]).toBe(10);
    expect(extractTrace(run, 252.0914, { ppm: 9.8 }).intensity[0]).toBe(0);
  });

  test("a mass outside the scan range is an error, not a flat line", () => {
    expect(() => extractTrace(run, 400)).toThrow(/no trace of m\/z 400.*nearest ions are 276/);
  });
});

describe("selected ions", () => {
  test("an ion that a later group adds has no points before it", () => {
    const run = runOf(40, (time) => [[128, 1], ...(time >= 20 ? [[152, 2]] : [])]);
    expect(extractTrace(run, 152).time[0]).toBe(20);
  });

  test("an ion that the instrument leaves out when it is 0 is filled in", () => {
    const run = runOf(40, (time) => [[128, 1], ...(time % 3 === 0 ? [[152, 2]] : [])]);
    expect(extractTrace(run, 152).intensity.slice(0, 4)).toEqual([2, 0, 0, 2]);
  });

  test("groups that alternate do not fill each other with zeros", () => {
    const run = runOf(40, (time) => (time % 2 ? [[128, 1]] : [[152, 2]]));
    expect(extractTrace(run, 152).intensity).toEqual(Array(20).fill(2));
  });

  test("an exact mass is not taken for another of the same nominal mass", () => {
    const run = runOf(40, () => [[375.8364, 1]]);
    expect(extractTrace(run, 376).mz).toBe(375.8364);
    expect(() => extractTrace(run, 375.8178)).toThrow(/no trace/);
  });
});
