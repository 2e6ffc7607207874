import { expect, test } from "vitest";
import { loadRun } from "../../../kernel-lib/loaders/raw/load-run";
import { describeWithReferenceData, referenceFile } from "../../support/reference-data";
import sums from "./fixtures/public-sums.json";

const load = (name) => loadRun(referenceFile(`raw/${name}`));

describeWithReferenceData("the public raw files", () => {
  test.each(Object.entries(sums))("%s agrees with Python's readers", (name, expected) => {
    const found = { intensity: 0, byTime: 0, byMass: 0 };
    for (const { mz, time, intensity } of load(name).traces) {
      intensity.forEach((value, point) => {
        found.intensity += value;
        found.byTime += value * time[point];
        found.byMass += value * Math.round(mz ?? 0);
      });
    }
    for (const key in found) expect(Math.abs(found[key] - expected[key])).toBeLessThanOrEqual(1e-12 * expected[key]);
  });

  test("the flag after each scan of the dioxin run is no ion", () => {
    const { traces } = load("hrms-dioxin-sim.cdf");
    expect(traces).toHaveLength(12);
    expect(traces[0]).toMatchObject({ mz: 373.8207, time: { length: 410 } });
  });

  test("a selected ion has points only while its group is monitored", () => {
    expect(load("hp-sim.cdf").traces.map((trace) => trace.time.length)).toEqual([213, 213, 208, 208]);
  });

  test("all chromatograms of the mzML file are there", () => {
    const { traces } = load("srm-chromatograms.mzML");
    expect(traces).toHaveLength(108);
    expect(traces[3]).toMatchObject({ precursorMz: 303, mz: 286.2 });
  });
});
