import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detectPeaks, integratePeak } from "../../kernel-lib/chromatography/detect-peaks";
import { humpLikeness, integrateHump } from "../../kernel-lib/chromatography/hump";
import { peakResolution } from "../../kernel-lib/chromatography/separation";
import { simulateTrace } from "../../kernel-lib/simulation/traces/simulate-trace";

const gaussian = (time, apex, height, width = 4) => height * 0.5 ** (((2 * (time - apex)) / width) ** 2);
function traceOf(signal, end = 300, step = 0.25) {
  const time = Array.from({ length: end / step + 1 }, (_, point) => point * step);
  return { time, intensity: time.map(signal) };
}
/** Peak-to-peak noise of exactly 2. */
const ripple = (point) => (point % 2 ? 1 : -1);
const percentOff = (value, truth) => Math.abs(100 * (value / truth - 1));

describe("given limits", () => {
  const triangle = { time: [0, 1, 2, 3, 4], intensity: [10, 10, 30, 10, 10] };
  test("the area is the sum of the trapezoids above the baseline", () => {
    expect(integratePeak(triangle, { start: 1, end: 3 })).toMatchObject({ area: 20, manual: true });
    // Between points: two trapezoids of 0.5 × (20 + 30) / 2, less a baseline of 1 × (4 + 6) / 2.
    expect(integratePeak(triangle, { start: 1.5, end: 2.5, baselineStart: 4, baselineEnd: 6 }).area).toBe(20);
  });

  test.each([{ start: 3, end: 1 }, { start: 1, end: 5 }, { start: "1", end: 3 }, {}])("%j is refused", (limits) => {
    expect(() => integratePeak(triangle, limits)).toThrow(/does not lie on the trace/);
  });

  test("what is no trace is refused", () => {
    expect(() => detectPeaks([1, 2])).toThrow(/not a trace/);
    expect(() => detectPeaks({ time: [1, 0], intensity: [1, 1] })).toThrow(/backwards/);
    expect(() => detectPeaks({ time: [0, 1], intensity: [1, NaN] })).toThrow(/Point 2/);
  });
});

test("a baseline from valley to valley takes in the lower half of the noise", () => {
  const trace = traceOf((time, point) => 50 + ripple(point) + gaussian(time, 200, 100));
  const [[averaged], [valley]] = ["averaged", "valley"].map((baseline) => detectPeaks(trace, { baseline }));
  const truth = 100 * 4 * 1.0645;
  expect(percentOff(averaged.area, truth)).toBeLessThan(1);
  // The troughs lie 1 below the true baseline.
  expect(percentOff(valley.area, truth + (valley.end - valley.start))).toBeLessThan(1);
});

describe("the standards' measures", () => {
  test("a Gaussian has its height, width, area and points", () => {
    const [peak, ...others] = detectPeaks(traceOf((time) => 50 + gaussian(time, 200.1, 1000)));
    expect(others).toEqual([]);
    expect(peak.apex).toBeCloseTo(200.1, 1);
    expect(percentOff(peak.height, 1000)).toBeLessThan(0.5);
    expect(percentOff(peak.width, 4)).toBeLessThan(2);
    expect(percentOff(peak.area, 1000 * 4 * 1.06447)).toBeLessThan(0.1);
    expect(peak.points).toBe(32);
  });

  test("S/N is height over peak-to-peak noise in ten widths in front, drift apart", () => {
    const [peak] = detectPeaks(
      traceOf((time, point) => 3 * time + ripple(point) * (time < 200 ? 1 : 3) + gaussian(time, 200, 100)),
    );
    expect(percentOff(peak.noise.peakToPeak, 2)).toBeLessThan(2);
    expect(percentOff(peak.sn, 50)).toBeLessThan(4);
    expect(peak.noise).toMatchObject({ window: "before", to: peak.start });
    expect(peak.noise.to - peak.noise.from).toBeCloseTo(10 * peak.width, 9);
  });

  test("the noise window moves clear of an earlier peak, or behind if there is no room", () => {
    const two = detectPeaks(
      traceOf((time, point) => ripple(point) + gaussian(time, 170, 50) + gaussian(time, 200, 100)),
    );
    expect(two[1].noise.to).toBe(two[0].start);
    const early = (end) => detectPeaks(traceOf((time, point) => ripple(point) + gaussian(time, 25, 100), end))[0];
    expect([early(300).noise.window, early(55).noise.window]).toEqual(["after", "short"]);
  });

  test("a baseline stored as 0 takes the smallest stored signal as noise", () => {
    const [peak] = detectPeaks(traceOf((time) => Math.floor(gaussian(time, 200, 1000) / 10) * 10));
    expect(peak.noise).toMatchObject({ peakToPeak: 10, flat: true });
  });

  test("two equal peaks 1.5 widths apart have a valley of 2 × 0.5^2.25 / (1 + 0.5^9) = 42 %", () => {
    const [first, second] = detectPeaks(traceOf((time) => gaussian(time, 200, 1000) + gaussian(time, 206, 1000)));
    expect(first.valley).toBeCloseTo(42, 0);
    expect(first.end).toBe(second.start);
    expect(percentOff(first.area, 4257.9)).toBeLessThan(0.2);
    expect(percentOff(first.resolution, (1.18 * 6) / 8)).toBeLessThan(3);
    expect(peakResolution({ apex: 200, width: 4 }, { apex: 206, width: 4 })).toBeCloseTo(0.885, 12);
  });

  test("the valley is given against the smaller and against the taller peak", () => {
    const trace = traceOf((time) => gaussian(time, 200, 1000) + gaussian(time, 208, 250));
    const floor = Math.min(...trace.intensity.slice(800, 832));
    const [tall] = detectPeaks(trace);
    expect(percentOff(tall.valley, floor / 2.5)).toBeLessThan(4);
    expect(percentOff(tall.valleyOfTaller, floor / 10)).toBeLessThan(4);
  });
});

describe("known truth", () => {
  test("a tailing peak on drift and noise is within 3 % at S/N above 50", () => {
    const recipe = fc.record({
      seed: fc.integer({ min: 1, max: 1e6 }),
      area: fc.integer({ min: 3000, max: 1e6 }),
      tailing: fc.constantFrom(0, 1, 2.5),
      drift: fc.integer({ min: -30, max: 30 }),
      cycleTime: fc.constantFrom(0.2, 0.5, 0.8),
    });
    const property = fc.property(recipe, ({ area, tailing, ...rest }) => {
      const trace = simulateTrace({
        ...rest,
        end: 240,
        noise: 1.5,
        signalPerIon: 0.02,
        peaks: [{ apex: 160, area, width: 4, tailing }],
      });
      const peaks = detectPeaks(trace);
      return peaks.length === 1 && peaks[0].sn > 50 && percentOff(peaks[0].area, area) < 3;
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });

  test("noise alone, a flat line and an empty trace hold no peak", () => {
    for (let seed = 1; seed <= 20; seed++) expect(detectPeaks(simulateTrace({ end: 600, noise: 5, seed }))).toEqual([]);
    expect(detectPeaks(traceOf(() => 7))).toEqual([]);
    expect(detectPeaks({ time: [], intensity: [] })).toEqual([]);
  });

  test("the top of the column bleed's rise is not taken for a tail", () => {
    const bleed = (time) => 300 / (1 + Math.exp((180 - time) / 15));
    const trace = traceOf((time, point) => bleed(time) + ripple(point) + gaussian(time, 200, 400));
    expect(percentOff(detectPeaks(trace)[0].area, 400 * 4 * 1.06447)).toBeLessThan(8);
  });

  test("a dip beside a peak does not pull its baseline down", () => {
    const trace = traceOf(
      (time, point) => 1000 + ripple(point) + gaussian(time, 200, 200) - gaussian(time, 211, 800, 3),
    );
    expect(percentOff(detectPeaks(trace)[0].area, 200 * 4 * 1.06447)).toBeLessThan(3);
  });

  test("any trace gives ordered, finite peaks", () => {
    const property = fc.property(fc.array(fc.nat(1000), { maxLength: 200, size: "max" }), (values) => {
      const peaks = detectPeaks(
        { time: values.map((_, point) => point), intensity: values.map((value) => value ** 4) },
        { minimumSn: 0 },
      );
      return peaks.every(
        (peak, index) =>
          Number.isFinite(peak.area + peak.height + peak.valley) && peak.start >= (peaks[index - 1]?.end ?? 0),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

describe("humps", () => {
  test("the whole hump is integrated above a drifting baseline", () => {
    const trace = simulateTrace({
      start: 200,
      end: 340,
      baseline: 500,
      drift: 80,
      noise: 4,
      humps: [{ start: 240, end: 300, area: 50000 }],
    });
    const hump = integrateHump(trace, { start: 240, end: 300 });
    expect(percentOff(hump.area, 50000)).toBeLessThan(1);
    expect(Math.abs(hump.apex - 270)).toBeLessThan(2);
  });

  test("a blend of two standards is like them, and a single peak is not", () => {
    const profile = (apex, width) => Array.from({ length: 30 }, (_, slice) => gaussian(slice, apex, 1, width));
    const standards = [profile(10, 9), profile(19, 9)];
    expect(
      humpLikeness(
        standards[0].map((value, slice) => value + 2 * standards[1][slice]),
        standards,
      ),
    ).toBeCloseTo(1, 9);
    expect(humpLikeness(profile(14, 1.5), standards)).toBeLessThan(0.6);
  });
});
