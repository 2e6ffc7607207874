import { expect, test } from "vitest";
import { detectPeaks, integratePeak } from "../../kernel-lib/chromatography/detect-peaks";
import { loadRun } from "../../kernel-lib/loaders/raw/load-run";
import { integrateRun } from "../../kernel-lib/standards/integrate-run";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";

const load = (name) => loadRun(referenceFile(`raw/${name}`));
const percentOff = (value, truth) => Math.abs(100 * (value / truth - 1));

describeWithReferenceData("the vendor's 43 peaks", () => {
  test("with the vendor's limits every area agrees within 0.1 %", () => {
    const { traces, vendorPeaks } = load("agilent-tic-with-peaks.cdf");
    expect(vendorPeaks).toHaveLength(43);
    for (const peak of vendorPeaks)
      expect(percentOff(integratePeak(traces[0], peak).area, peak.area)).toBeLessThan(0.1);
  });

  test("with our own limits and the vendor's kind of baseline, the four clear peaks agree within 5 %", () => {
    const { traces, vendorPeaks } = load("agilent-tic-with-peaks.cdf");
    const own = detectPeaks(traces[0], { minimumSn: 0, baseline: "valley" });
    for (const apex of [515, 802, 1245, 1482]) {
      const [ours, theirs] = [own, vendorPeaks].map((peaks) =>
        peaks.find(({ start, end }) => start < apex && apex < end),
      );
      expect(percentOff(ours.area, theirs.area)).toBeLessThan(5);
    }
  });

  test("with our own limits the four clear peaks that stand alone get the vendor's, and three its area within 5 %", () => {
    // The other peaks of 50,000 counts or more are fused, or have a vendor's baseline that runs into a dip.
    const { traces, vendorPeaks } = load("agilent-tic-with-peaks.cdf");
    const own = detectPeaks(traces[0], { minimumSn: 0 });
    const pairs = [515, 1245, 1482, 802].map((apex) =>
      [own, vendorPeaks].map((peaks) => peaks.find(({ start, end }) => start < apex && apex < end)),
    );
    for (const [ours, theirs] of pairs)
      expect(Math.abs(ours.start - theirs.start) + Math.abs(ours.end - theirs.end)).toBeLessThan(4);
    for (const [ours, theirs] of pairs.slice(0, 3)) expect(percentOff(ours.area, theirs.area)).toBeLessThan(5);
    // The fourth sits on a step at S/N 3. Its two baselines lie less than a quarter of the noise apart.
    const [ours, theirs] = pairs[3];
    expect(Math.abs(ours.area - theirs.area) / (ours.end - ours.start)).toBeLessThan(ours.noise.peakToPeak / 4);
  });
});

describeWithReferenceData("the real dioxin run", () => {
  // The isomers are named by their usual order of elution on a non-polar column.
  const minutes = {
    "1,2,3,4,7,8-HxCDF": 42.05,
    "1,2,3,6,7,8-HxCDF": 42.2,
    "2,3,4,6,7,8-HxCDF": 43.05,
    "1,2,3,7,8,9-HxCDF": 44.35,
    "1,2,3,4,7,8-HxCDD": 43.25,
    "1,2,3,6,7,8-HxCDD": 43.4,
    "1,2,3,7,8,9-HxCDD": 43.95,
  };
  const targets = Object.entries(minutes).flatMap(([compound, rt]) => [
    { compound, rt },
    { compound: `13C12-${compound}`, rt: rt - 0.02 },
  ]);

  test.each(Object.keys(minutes))("%s and its label are found, with ion ratios within 15 %% of theory", (native) => {
    const { peaks } = integrateRun(load("hrms-dioxin-sim.cdf"), targets);
    const [own, label] = [native, `13C12-${native}`].map((name) => peaks.filter((row) => row.compound === name));
    // Six chlorines: M+2 / M+4 = 6 / (15 × 0.32) = 1.25. The labelled furans were recorded as M+2 / M = 6 × 0.32.
    expect(percentOff(own[0].area / own[1].area, 1.25)).toBeLessThan(15);
    expect(percentOff(label[0].area / label[1].area, native.endsWith("F") ? 1.92 : 1.25)).toBeLessThan(15);
    for (const row of [...own, ...label]) expect(row.sn).toBeGreaterThan(20);
    const delay = 60 * (own[0].rt - label[0].rt);
    expect(delay).toBeGreaterThan(0);
    expect(delay).toBeLessThan(3);
    expect(own[0].points).toBeGreaterThanOrEqual(10);
  });
});
