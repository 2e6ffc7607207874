import { expect, test } from "vitest";
import { simulateRuns, simulateTrace } from "../../kernel-lib/simulation/traces";
import { integrateRun } from "../../kernel-lib/standards/integrate-run";

const moment = ({ time, intensity }, weight) =>
  intensity.reduce((sum, value, point) => sum + 0.5 * value * weight(time[point]), 0);

test("a tail keeps the area and delays the centroid by its time constant", () => {
  const trace = simulateTrace({ end: 200, peaks: [{ apex: 60, area: 1000, width: 4, tailing: 3 }] });
  expect(moment(trace, () => 1)).toBeCloseTo(1000, 0);
  expect(moment(trace, (time) => time) / 1000).toBeCloseTo(63, 1);
});

test("a hump has its area, and the baseline its level, drift and noise", () => {
  expect(moment(simulateTrace({ end: 200, humps: [{ start: 50, end: 150, area: 5000 }] }), () => 1)).toBeCloseTo(
    5000,
    3,
  );
  expect(simulateTrace({ end: 120, baseline: 10, drift: 3 }).intensity.at(-1)).toBe(16);
  const { intensity } = simulateTrace({ end: 5000, noise: 2 });
  expect(Math.sqrt(intensity.reduce((sum, value) => sum + value ** 2, 0) / intensity.length)).toBeCloseTo(2, 1);
});

test("the seed decides the noise", () => {
  const noise = (seed) => simulateTrace({ end: 9, noise: 1, seed }).intensity;
  expect(noise(4)).toEqual(noise(4));
  expect(noise(4)).not.toEqual(noise(5));
});

test("an interfering neighbour shows as a valley in its injection alone", () => {
  const names = ["A", "B"];
  const batch = {
    injections: names.map((injection) => ({ injection })),
    peaks: names.map((injection) => ({ injection, compound: "Pyrene", mz: 202, rt: 10, area: 50000 })),
  };
  const { runs, targets } = simulateRuns(batch, {
    noise: 2,
    neighbours: [{ injection: "B", compound: "Pyrene", offset: 8, share: 0.5 }],
  });
  const [clean, spoilt] = runs.map((run) => integrateRun(run, targets).peaks[0]);
  expect(clean.valley).toBe(0);
  expect(spoilt.valley).toBeGreaterThan(25);
  expect(() =>
    simulateRuns(batch, { neighbours: [{ injection: "C", compound: "Pyrene", offset: 8, share: 1 }] }),
  ).toThrow(/no row/);
});

test.each([{}, { end: 10, noise: -1 }, { end: 10, peaks: [{ apex: 5, area: 1 }] }, { end: 1e9 }])(
  "%j is refused",
  (recipe) => {
    expect(() => simulateTrace(recipe)).toThrow(/Give a number/);
  },
);
