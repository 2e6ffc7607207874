import { expect, test } from "vitest";
import { detectPeaks, integratePeak } from "../../kernel-lib/chromatography/detect-peaks";
import { totalIonTrace } from "../../kernel-lib/chromatography/extract-trace";
import { integrateHump } from "../../kernel-lib/chromatography/hump";
import { plotIntegration } from "../../kernel-lib/presentation/chromatograms/plot-integration";
import { plotTrace } from "../../kernel-lib/presentation/chromatograms/plot-trace";
import { tracePeaksTable } from "../../kernel-lib/presentation/chromatograms/tables";
import { simulateTrace } from "../../kernel-lib/simulation/traces/simulate-trace";
import { integrateRun } from "../../kernel-lib/standards/integrate-run";
import { schemaProblems } from "../support/plot-schema";

const traceOf = (mz) => ({
  ...simulateTrace({ end: 200, noise: 1, seed: mz, peaks: [{ apex: 120, area: 900, width: 4 }] }),
  mz,
});
const run = { name: "<b>S1", simulated: true, scans: [], notes: [], traces: [202, 200, 101, 212].map(traceOf) };
const integration = integrateRun(run, [
  { compound: "Pyrene", rt: 2 },
  { compound: "Pyrene-d10", rt: 2 },
]);

test("a native is drawn over its label, each ion with baseline, area and noise window", () => {
  const plot = plotIntegration(integration, { compound: "pyrene" });
  expect(schemaProblems(plot)).toEqual([]);
  expect(plot.layout.annotations.map(({ text }) => /m\/z (\d+)/.exec(text)[1])).toEqual(["202", "200", "101", "212"]);
  const names = plot.data.filter((layer) => layer.yaxis === "y4").map((layer) => layer.name);
  expect(names).toEqual(["Signal", "Integrated area", "Baseline", "Apex", "Noise window"]);
  expect(plot.layout.title.text).not.toContain("<b>");
  expect(plot.layout.title.subtitle.text).toContain("Simulated");
});

test("the noise band is as high as the noise that S/N uses", () => {
  const [peak] = detectPeaks(run.traces[0]);
  const plot = plotTrace(run.traces[0], { peaks: peak });
  expect(schemaProblems(plot)).toEqual([]);
  const { y } = plot.data.find((layer) => layer.name === "Noise window");
  expect(y[2] - y[1]).toBeCloseTo(peak.noise.peakToPeak, 4);
});

test("a long run is thinned without losing its spikes", () => {
  const time = Array.from({ length: 200000 }, (_, point) => point / 50);
  const intensity = time.map((_, point) => (point === 123457 ? 99 : point === 7 ? -5 : point % 2));
  const [{ y }] = plotTrace({ time, intensity }).data;
  expect(y.length).toBeLessThanOrEqual(4000);
  expect([Math.min(...y), Math.max(...y)]).toEqual([-5, 99]);
});

test("wrong arguments are explained", () => {
  expect(() => plotIntegration(integration, { compound: "Pyren e2" })).toThrow(/such as "Pyrene"/);
  expect(() => plotIntegration(run)).toThrow(/not an integration/);
  expect(() => plotTrace(run.traces[0], { start: 900, end: 950 })).toThrow(/in seconds/);
});

test("the shaded area of a peak with a skimmed rider is the area that it is given", () => {
  const peaks = [1e6, 1e5].map((area, index) => ({ apex: 600 + 20 * index, area, width: 4, tailing: 6 }));
  const trace = simulateTrace({ start: 300, end: 900, baseline: 100, noise: 2, peaks });
  const [parent] = detectPeaks(trace);
  const { x, y } = plotTrace(trace, { peaks: parent }).data.find(({ name }) => name === "Integrated area");
  // The shoelace formula, on each of the outlines that a null parts.
  let [first, twice] = [0, 0];
  x.forEach((minutes, point) => {
    if (minutes === null) return void (first = point + 1);
    const next = (x[point + 1] ?? null) === null ? first : point + 1;
    twice += 60 * (x[next] - minutes) * (y[next] + y[point]);
  });
  expect(parent.areaUnderRiders / parent.area).toBeGreaterThan(0.03);
  expect(twice / 2 / parent.area).toBeCloseTo(1, 2);
});

test("peaks keep the label of a simulated trace, and a measured one gives none", () => {
  const range = { start: 110, end: 130 };
  const labels = (trace) =>
    [detectPeaks(trace)[0], integratePeak(trace, range), integrateHump(trace, range)].map(
      (peak) => tracePeaksTable([peak]).simulated ?? false,
    );
  expect(labels(totalIonTrace(run))).toEqual([true, true, true]);
  expect(labels(totalIonTrace({ ...run, simulated: undefined }))).toEqual([false, false, false]);
});
