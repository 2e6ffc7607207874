import { describe, expect, test } from "vitest";
import { detectPeaks } from "../../kernel-lib/chromatography/detect-peaks";
import { simulateTrace } from "../../kernel-lib/simulation/traces/simulate-trace";
import { integrateRun } from "../../kernel-lib/standards/integrate-run";

const near = (value, share = 0.03) => expect.toSatisfy((found) => Math.abs(found / value - 1) <= share);
const peak = (apex, area, width = 4, tailing = 0) => ({ apex, area, width, tailing });
const traceOf = (peaks, more = {}) => simulateTrace({ start: 300, end: 900, baseline: 100, noise: 2, peaks, ...more });
const runOf = (ions, change = (trace) => trace) => ({
  name: "S1",
  traces: Object.entries(ions).map(([mz, peaks], seed) => ({ ...change(traceOf(peaks, { seed })), mz: Number(mz) })),
  scans: [],
  notes: [],
});
const rowOf = (peaks, target = {}, change = undefined) =>
  integrateRun(runOf({ 200: peaks }, change), [{ compound: "X", mz: 200, rt: 10, ...target }]).peaks[0];

describe("finding", () => {
  test("a narrow standard is found beside broad targets", () => {
    const run = runOf({ 164: [peak(500, 1e5, 2)], 202: [peak(600, 1e5, 15)], 228: [peak(700, 1e5, 15)] });
    const targets = [
      [164, 500],
      [202, 600],
      [228, 700],
    ].map(([mz, at]) => ({ compound: `X${mz}`, mz, rt: at / 60 }));
    expect(integrateRun(run, targets).peaks.map((row) => row.area)).toEqual([near(1e5), near(1e5), near(1e5)]);
  });

  test("a late peak is taken, with a doubt, if it tails and the window is not the analyst's", () => {
    const late = [peak(610, 1e5, 4, 8)];
    expect(rowOf(late)).toMatchObject({ area: near(1e5), doubt: expect.stringMatching(/1\d s after the expected/) });
    for (const row of [rowOf(late, { window: 6 }), rowOf([peak(610, 1e5)])])
      expect(row).toMatchObject({ area: null, doubt: expect.stringMatching(/not found, but a peak of its ion/) });
  });

  test("of two peaks, the one whose ions rise together is taken; without a second ion the choice is in doubt", () => {
    const both = [peak(597, 1e4, 2), peak(603.5, 2e4, 2)];
    const run = runOf({ 200: both, 202: [peak(603.5, 1e4, 2)] });
    const [row] = integrateRun(run, [{ compound: "X", mz: [200, 202], rt: 10 }]).peaks;
    expect([row.area, row.doubt]).toEqual([near(2e4), undefined]);
    expect(rowOf(both)).toMatchObject({
      area: near(1e4),
      doubt: expect.stringMatching(/10.06 min fits about as well/),
    });
  });

  test("a step at the target's place is not passed over in silence, but noise and a spike are", () => {
    const add = (extra) => (trace) => ({
      ...trace,
      intensity: trace.intensity.map((value, point) => value + extra(trace.time[point])),
    });
    expect(
      rowOf(
        [],
        {},
        add((time) => (time > 598 ? 500 + time : 0)),
      ).doubt,
    ).toMatch(/not found/);
    const quiet = [
      rowOf([]),
      rowOf(
        [peak(500, 1e4)],
        {},
        add((time) => (time === 600 ? 500 : 0)),
      ),
    ];
    expect(quiet.map((row) => [row.area, row.doubt])).toEqual([
      [null, undefined],
      [null, undefined],
    ]);
  });

  test("an unconfirmed target puts its row in doubt", () => {
    expect(rowOf([peak(600, 1e4)], { toConfirm: "which isomer?" }).doubt).toMatch(/confirmed \(which isomer\?\)/);
  });
});

describe("known truth", () => {
  test.each([0, 3, 6])("a peak that tails or fronts by %d s keeps its area", (tailing) => {
    const trace = traceOf([peak(600, 1e5, 4, tailing)], { drift: 5 });
    for (const intensity of [trace.intensity, trace.intensity.toReversed()])
      expect(detectPeaks({ ...trace, intensity }).map((found) => found.area)).toEqual([near(1e5, 0.005)]);
  });

  test.each([
    [0.1, 20],
    [0.03, 26],
  ])("a peak of %d of a tailing one, %d s behind it, is skimmed", (share, distance) => {
    // A perpendicular would give the small peak half as much again.
    const [large, small] = detectPeaks(traceOf([peak(600, 1e6, 4, 6), peak(600 + distance, share * 1e6, 4, 6)]));
    expect([large.area, small.area, small.asymptote]).toEqual([
      near(1e6, 0.005),
      near(share * 1e6, 0.07),
      near(100, 0.5),
    ]);
  });

  test("a skimmed peak's valley is still measured from the shared baseline", () => {
    const trace = traceOf([peak(600, 1e6, 4, 6), peak(620, 1e5, 4, 6)]);
    const between = (from, to) =>
      trace.intensity.filter((_, point) => trace.time[point] > from && trace.time[point] < to);
    const percent = (100 * (Math.min(...between(605, 622)) - 100)) / (Math.max(...between(618, 630)) - 100);
    expect(detectPeaks(trace).map((found) => found.valley)).toEqual([near(percent, 0.05), near(percent, 0.05)]);
  });

  test("a skimmed peak and its parent keep their ion ratios", () => {
    const pair = (factor) => [peak(596, factor * 1e6, 4, 6), peak(616, factor * 1e5, 4, 6)];
    const targets = [
      { compound: "A", rt: 10 },
      { compound: "B", rt: 620 / 60 },
    ].map((row) => ({ ...row, mz: [200, 202] }));
    const { peaks } = integrateRun(runOf({ 200: pair(1), 202: pair(0.5) }), targets);
    expect([peaks[0].area / peaks[1].area, peaks[2].area / peaks[3].area]).toEqual([near(2, 0.01), near(2, 0.04)]);
    expect(peaks[2].details.baseline).toBe("skimmed");
  });

  test("weak peaks on plain noise read neither low nor high", () => {
    const areas = Array.from(
      { length: 40 },
      (_, seed) => detectPeaks(traceOf([peak(600, 500, 4, 1)], { seed }))[0].area,
    );
    expect(areas.reduce((sum, area) => sum + area) / 40).toEqual(near(500, 0.015));
  });
});

const changed = (value) => (trace) => ({
  ...trace,
  intensity: trace.intensity.map((own, point) => value(trace.time[point], own)),
});
const only = (isKept) => (trace) => ({
  ...trace,
  time: trace.time.filter(isKept),
  intensity: trace.intensity.filter((_, point) => isKept(trace.time[point])),
});

describe("a background", () => {
  test.each([570, 600, 625])("a peak on a hump at %d s gets none of the hump's area", (top) => {
    const row = rowOf([peak(600, 1e4), peak(top, 1e5, 70)]);
    expect([row.area, row.doubt]).toEqual([near(1e4, 0.05), undefined]);
  });

  test("a step behind the peak does not tilt its baseline", () => {
    const step = changed((time, own) => own + (time < 622 ? 500 : 0));
    expect(rowOf([peak(600, 1e4)], {}, step).area).toEqual(near(1e4));
  });

  test("a pedestal that could not be taken off puts the area in doubt", () => {
    const row = rowOf([peak(600, 1e4), peak(600, 1.5e4, 16)]);
    expect(row.area).toBeGreaterThan(2e4);
    expect(row.doubt).toMatch(/could change its area/);
  });
});

describe("evidence that is missing", () => {
  const zero = (from, to) => changed((time, own) => (time > from && time < to ? 0 : own));

  test.each([
    ["a detector that dies", zero(500, 1000), /drops to zero at 8.34 min/],
    ["a loss of signal within the peak", zero(600, 603), /drops to zero/],
    ["lost scans", only((time) => time < 598 || time > 604), /missing between 9.96 min and 10.0/],
    ["a group of ions that ends on the front", only((time) => time <= 600), /begins or ends/],
  ])("%s is in doubt", (_, change, doubt) => {
    expect(rowOf([peak(600, 1e4)], {}, change).doubt).toMatch(doubt);
  });

  test("a loss elsewhere is not, nor a baseline that is stored as zero", () => {
    const aboveThreshold = changed((_, own) => (own > 150 ? own : 0));
    const rows = [
      rowOf([peak(600, 1e4)], {}, zero(700, 705)),
      rowOf([peak(600, 1e6, 8, 8)], {}, aboveThreshold),
      rowOf([peak(500, 1e6, 8, 8)], {}, aboveThreshold),
    ];
    expect(rows.map((row) => row.doubt)).toEqual([undefined, undefined, undefined]);
  });

  test.each(["Total TCDD", "SCCP"])("a dead detector puts %s in doubt", (compound) => {
    const { peaks } = integrateRun(runOf({ 200: [] }, zero(500, 1000)), [{ compound, mz: 200, from: 9, to: 11 }]);
    expect(peaks[0].doubt).toMatch(/drops to zero/);
  });

  test("without a standard a shifted run is suspected, unless other targets are in place", () => {
    const targets = [200, 202].map((mz) => ({ compound: `X${mz}`, mz, rt: (3 * mz) / 60 }));
    const doubtsAt = (second) =>
      integrateRun(runOf({ 200: [peak(620, 1e4)], 202: [peak(second, 1e4)] }), targets).peaks.map((row) => row.doubt);
    expect(doubtsAt(626)).toEqual(Array(2).fill(expect.stringMatching(/may have shifted by 20 s/)));
    expect(doubtsAt(606)).toEqual([undefined, undefined]);
  });
});

describe("an area that may be another's", () => {
  const doubtsOf = (peaks, targets) =>
    integrateRun(
      runOf({ 200: peaks }),
      targets.map((row) => ({ mz: 200, ...row })),
    ).peaks.map((row) => row.doubt);
  const pair = [
    { compound: "A", rt: 10 },
    { compound: "B", rt: 10.25 },
  ];
  const byHand = (more) =>
    doubtsOf([peak(600, 3e4), peak(615, 1e4)], [...pair, { compound: "A", injection: "S1", from: 9.8, ...more }]);

  test("manual limits that take in the next target put both in doubt", () => {
    expect(byHand({ to: 10.4 })).toEqual([
      "Its manual area is 133 % of that of a clear peak which stands alone; 25 % of its area is also counted for B.",
      "100 % of its area is also counted for A.",
    ]);
    expect(byHand({ to: 10.14 })).toEqual([undefined, undefined]);
  });

  test("a manual baseline above the peak is no plain non-detect", () => {
    expect(byHand({ to: 10.1, baselineStart: 1e5, baselineEnd: 1e5 })[0]).toMatch(/hold no area/);
  });

  test("a native does not take the peak of a standard on its ion in silence", () => {
    const targets = [pair[0], { compound: "B", rt: 10.05, reference: "A" }];
    expect(doubtsOf([peak(600, 1e4)], targets)[1]).toMatch(/100 % of its area is also counted for A/);
  });

  test("a small shoulder is in doubt if it, and not the apex, is at the target's place", () => {
    const peaks = [peak(600, 1.3e4, 3), peak(604.5, 1e5, 3)];
    expect([rowOf(peaks).doubt, rowOf(peaks, { rt: 604.5 / 60 }).doubt]).toEqual([
      expect.stringMatching(/shoulder/),
      undefined,
    ]);
  });
});

describe("saturation", () => {
  const cutAt = (level) => (trace) => ({ ...trace, intensity: trace.intensity.map((value) => Math.min(value, level)) });
  const height = 1e6 / (4 * 1.06447);

  test("a top that is cut off is marked, and a whole one or two fused ones are not", () => {
    const rows = [0.5, 0.9, 1.1].map((share) => rowOf([peak(600, 1e6)], {}, cutAt(share * height)));
    expect(rows.map((row) => row.saturated)).toEqual([true, true, undefined]);
    for (const distance of [3, 3.4, 3.7, 4])
      expect(rowOf([peak(598, 1e6), peak(598 + distance, 1e6)]).saturated).toBeUndefined();
  });

  test("one point at the instrument's ceiling is enough", () => {
    const run = runOf({ 200: [peak(600, 1e6)] });
    const top = Math.max(...run.traces[0].intensity);
    const marks = [top, top + 1].map(
      (ceiling) => integrateRun({ ...run, ceiling }, [{ compound: "X", mz: 200, rt: 10 }]).peaks[0].saturated,
    );
    expect(marks).toEqual([true, undefined]);
  });
});
