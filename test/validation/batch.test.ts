/** Simulated batches whose samples are declared spikes, with additions that make the true recovery known. */
import { describe, expect, it } from "vitest";
import {
  evaluate,
  simulateIndoorAir,
  simulatePahWater,
  simulateSccpWater,
  simulateStackGas,
  validationReport,
  validationStudy,
} from "../../kernel-lib";
import { expectClose } from "../statistics/support";

/** @param added the native amounts for a sample's first injection, as rows of `amounts` without their solution */
function asSpikes(batch, added, solutionOf = (name) => name) {
  const injections = batch.injections.map((row) => ({ ...row }));
  const amounts = [...batch.amounts];
  for (const row of injections.filter(({ type }) => type === "sample")) {
    const name = row.sample ?? row.injection;
    const solution = solutionOf(name);
    if (!amounts.some((amount) => amount.solution === solution)) {
      const standards = batch.amounts.filter((amount) => amount.solution === row.solution);
      amounts.push(...[...standards, ...added(name, row.details)].map((amount) => ({ ...amount, solution })));
    }
    Object.assign(row, { type: "spiked", solution });
  }
  return { ...batch, injections, amounts };
}

describe("ISO 12010", () => {
  const simulated = (samples) => simulateSccpWater({ noise: 0, samples }).batch;
  const plain = Array.from({ length: 6 }, (_, index) => ({ sample: `W${index}`, concentration: 0.4 }));
  const litres = plain.map(
    ({ sample }) => simulated(plain).injections.find((row) => row.injection === sample).details.volume.value,
  );
  const recoveries = [0.87, 0.89, 0.89, 0.91, 0.91, 0.93];
  const waters = plain.map((water, index) => ({ ...water, concentration: (0.4 * recoveries[index]) / litres[index] }));
  const batch = asSpikes(
    simulated(waters),
    () => [{ compound: "SCCP", amount: 400, unit: "ng" }],
    () => "Spiked",
  );
  for (const row of batch.injections) {
    row.details = { ...row.details, day: row.type === "spiked" ? 1 + Math.floor(row.injection.slice(1) / 2) : 1 };
  }

  it("relates each addition to its own bottle, and groups the spikes by day", () => {
    expect(new Set(litres).size).toBeGreaterThan(1);
    const study = validationStudy(batch, { method: "iso-12010", legalLimits: "eu-surface-water" });
    const [level] = study.analytes[0].levels;
    expectClose([level.recovery, level.intermediateCv], [90, (100 * Math.sqrt(0.0005)) / 0.9], 1e-6);
    expect([study.days, study.provenance.simulated]).toEqual([["1", "2", "3"], true]);
    expect(study.checks.map((check) => check.rule)).not.toContain("back-calculation");
  });
  it("a sample that cannot be evaluated fails the study, unless it is excluded with a reason", () => {
    const peaks = batch.peaks.filter((peak) => peak.injection !== "W0" || peak.compound === "SCCP");
    const broken = validationStudy({ ...batch, peaks }, { method: "iso-12010" });
    expect([broken.verdict, broken.excluded.length]).toEqual(["fail", 1]);
    expect(validationReport(broken)).toContain("did not pass all checks of its method");
    const injections = batch.injections.map((row) =>
      row.injection === "W0" ? { ...row, details: { ...row.details, exclude: "not spiked" } } : row,
    );
    const excused = validationStudy({ ...batch, peaks, injections }, { method: "iso-12010" });
    expect([excused.checks[0].observed, excused.excluded[0].reason]).toEqual([0, "not spiked"]);
  });
  it("allows for a dilution", () => {
    const injections = batch.injections.map((row) =>
      row.type === "spiked" ? { ...row, details: { ...row.details, dilution: 5 } } : row,
    );
    expectClose(
      validationStudy({ ...batch, injections }, { method: "iso-12010" }).analytes[0].levels[0].recovery,
      90,
      1e-6,
    );
  });
  it("says what is missing in a batch without spikes", () => {
    expect(() => validationStudy(simulated(plain), { method: "iso-12010" })).toThrow(/no spiked sample/);
  });
});

describe.each([
  ["iso-16000-14", simulateIndoorAir],
  ["en-1948-3", simulateStackGas],
])("%s", (method, simulate) => {
  const { batch } = simulate({ noise: 0, samples: 2 });
  // Without a method, results are masses in the whole sample and no volume comes into them.
  const masses = evaluate(batch, "isotope-dilution").results.filter(({ analyte }) => analyte === "OCDD");
  const spiked = asSpikes(batch, (name) => {
    const { value, unit } = masses.find(({ sample }) => sample === name);
    return [{ compound: "OCDD", amount: value / 0.8, unit }];
  });

  it("divides the addition by the same corrected volume as the result", () => {
    const [{ analyte, unit, levels }] = validationStudy(spiked, { method }).analytes;
    expect([analyte, unit]).toEqual(["OCDD", expect.stringMatching(/\/m³$/)]);
    expectClose(
      levels.map((level) => level.recovery),
      [80, 80],
      1e-6,
    );
  });
  it("states the standards as amounts in a sample", () => {
    const [{ linearity, unit }] = validationStudy(spiked).analytes;
    const amount = (solution, compound) =>
      batch.amounts.find((row) => row.solution === solution && row.compound === compound).amount;
    const [lowest] = batch.injections;
    const spikes = batch.injections.find(({ type }) => type === "sample").solution;
    const ratio = amount(lowest.solution, "OCDD") / amount(lowest.solution, "13C12-OCDD");
    expect(unit).toBe("pg");
    expectClose(linearity.levels[0].nominal, ratio * amount(spikes, "13C12-OCDD"));
  });
});

describe("ISO 28540", () => {
  const { batch } = simulatePahWater({ noise: 0, samples: 2 });
  const study = (injections) => validationStudy({ ...batch, injections }, { method: "iso-28540" });
  const withDetails = (change) =>
    batch.injections.map((row) => ({ ...row, details: { ...row.details, ...change(row) } }));

  it("subtracts the water that a spike was made from", () => {
    const { analytes } = study(batch.injections);
    expect(analytes).toHaveLength(16);
    for (const { levels, linearity } of analytes)
      expectClose([...levels.map((level) => level.recovery), linearity.levelCount], [100, 100, 6], 1e-6);
  });
  it("allows for a dilution", () => {
    const [{ levels }] = study(
      withDetails(({ type }) => (type === "spiked" || type === "sample" ? { dilution: 5 } : {})),
    ).analytes;
    expectClose(
      levels.map((level) => level.recovery),
      [100, 100],
      1e-6,
    );
  });
  it("refuses an unspiked sample that is not there", () => {
    expect(() => study(withDetails(({ type }) => (type === "spiked" ? { unspiked: "Lake" } : {})))).toThrow(
      /"Lake" is not in the batch/,
    );
  });
});
