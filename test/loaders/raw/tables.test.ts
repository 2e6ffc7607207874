import { describe, expect, test } from "vitest";
import { isRawFile, parseRun } from "../../../kernel-lib/loaders/raw/load-run";
import { loadTargets } from "../../../kernel-lib/loaders/raw/load-targets";

const read = (text) => parseRun(Buffer.from(text), "run.csv");

describe("a table of times and intensities", () => {
  test("one column for each ion, empty where it was not monitored", () => {
    const { traces } = read("time (min),327,m/z 422.9,TIC\n1.5,10,,1\n2.5,11,20,2\n3.5,12,21,3\n");
    expect(traces.map((trace) => trace.mz)).toEqual([327, 422.9, null]);
    expect(traces[1]).toMatchObject({ time: [150, 210], intensity: [20, 21] });
  });

  test("a preamble, a counter and decimal commas", () => {
    const { traces } = read("Probe 7\n#Point;X(Minutes);Y(Counts)\n0;0,25;1,5\n1;0,5;2,5\n2;0,75;3,5\n");
    expect(traces).toMatchObject([{ mz: null, time: [15, 30, 45], intensity: [1.5, 2.5, 3.5] }]);
  });

  test("one row for each time and mass", () => {
    const { traces } = read("time (s),mz,intensity\n1,128,5\n1,136,6\n2,128,7\n2,136,8\n");
    expect(traces.map(({ mz, intensity }) => [mz, intensity])).toEqual([
      [128, [5, 7]],
      [136, [6, 8]],
    ]);
  });

  test.each([
    ["5.01,1\n5.02,2\n5.03,3\n", 300.6, "minutes"],
    ["time,signal\n5,1\n5.5,2\n6,3\n", 5, "seconds"],
  ])("a unit that has to be guessed is reported (%#)", (text, first, unit) => {
    const { traces, notes } = read(text);
    expect(traces[0].time[0]).toBeCloseTo(first, 9);
    expect(notes.map((note) => note.message).join()).toContain(`taken as ${unit}`);
  });

  test("faults name their row", () => {
    expect(() => read("time (s),a\n1,1\n2,2\n3,3\n4,oops\n")).toThrow(/row 5, column "a": "oops" is not a number/);
    expect(() => read("time (s),a\n1,1\n2,2\n3,3\n1,4\n")).toThrow(/row 5.*backwards/);
  });

  test("is told from tables of peaks and of calibration points", () => {
    const isRaw = (text) => isRawFile("a.csv", Buffer.from(text));
    expect(isRaw("time (s),a\n1,1\n2,2\n3,3\n")).toBe(true);
    expect(isRaw("rt (min),area\n1,1\n2,2\n3,3\n")).toBe(false);
    expect(isRaw("x,y\n1,1\n2,2\n3,3\n")).toBe(false);
  });
});

describe("a table of targets", () => {
  test("units come from the headers, and ions may be listed", () => {
    const row = { Compound: "Pyrene", "RT (s)": "870", "m/z": "202 200", Qualifier: "101", "Window (min)": "0,1" };
    expect(loadTargets([row])).toEqual([{ compound: "Pyrene", rt: 14.5, mz: [202, 200, 101], window: 6 }]);
  });

  test.each([
    [{ peak: "Pyrene" }, /no column "compound"/],
    [{ compound: "Pyrene", rt: "late" }, /row 2, column "rt": "late" is not a number/],
    [{ compound: "Pyrene", "rt (scans)": 5 }, /no unit of time/],
    [{ compound: "", rt: 5 }, /compound is missing/],
  ])("a fault is refused (%#)", (row, message) => expect(() => loadTargets([row])).toThrow(message));
});
