import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadBatch, saveCalibration, writeBatch } from "../../kernel-lib/loaders";
import * as simulation from "../../kernel-lib/simulation";
import { evaluate } from "../../kernel-lib/standards";
import { withReferences } from "../engine/labs";
import { temporaryFolder } from "../support/command-line";

const { simulateIndoorAir, simulatePahWater, simulateSccpWater, simulateStackGas, simulateTriazines } = simulation;
const CURVED = { Simazine: { model: "quadratic" } };
const PER_LITRE = { unit: "µg/l" };
const waters = [0.3, 0.4, 0.5, 0.6, 0.45, 0.35].map((concentration) => ({ concentration }));
const rivers = Array(6).fill({ matrix: "surface water", concentrations: 0.06 });
const pah = (options) => simulatePahWater({ samples: rivers, ...options });
function pahWithReferences(options) {
  const { batch, truth } = pah(options);
  const peaks = batch.peaks.filter(({ compound }) => compound !== "Benzo[e]pyrene");
  return { batch: { ...batch, peaks, amounts: withReferences(pah({}).batch).amounts }, truth };
}

const LABS = [
  { method: "en-1948-3", simulate: simulateStackGas, analyte: "OCDD" },
  { method: "iso-16000-14", simulate: simulateIndoorAir, analyte: "OCDD" },
  { method: "iso-28540", simulate: pah, analyte: "Phenanthrene" },
  { method: "iso-12010", simulate: (options) => simulateSccpWater({ samples: waters, ...options }), analyte: "SCCP" },
  {
    method: "isotope-dilution",
    simulate: pahWithReferences,
    analyte: "Phenanthrene",
    settings: { per: "l" },
    scale: 1000,
  },
  { method: "general", simulate: simulateTriazines, analyte: "Atrazine", settings: PER_LITRE, compounds: CURVED },
];
const OF_SAMPLES = ["diluted-repeat", "re-injection", "aliquot", "split-extract", "diluted-extract", "second-column"];
const OF_SEQUENCE = ["two-series", "midnight-bracket", "old-calibration", "bad-level"];

describe.each(LABS)("without noise, $method", ({ method, simulate, analyte, settings, compounds, scale = 1 }) => {
  const run = (untidy) => simulate({ noise: 0, untidy });
  const evaluated = (batch, more = {}) => evaluate(batch, method, { settings, compounds: { ...compounds, ...more } });

  /** Each result and recovery that is not the true one. The troubled analyte must be quantified in every sample. */
  function errors({ results, recoveries }, truth, bias = 1) {
    return truth.flatMap(({ sample, concentration, concentrations = { SCCP: concentration }, ...kept }) => {
      const values = results
        .filter((row) => row.sample === sample && row.analyte in concentrations)
        .filter((row) => row.state === "quantified" || row.analyte === analyte)
        .map((row) => [row.analyte, row.value / (scale * bias * concentrations[row.analyte])]);
      // Against absolute areas, a short injection looks like a loss.
      const isShort = (row) =>
        method === "iso-12010" && recoveries.some(({ injection }) => injection === `${row.injection} again`);
      const percents = recoveries
        .filter((row) => row.sample === sample && !isShort(row))
        .map((row) => [
          `${row.standard} in ${row.injection}`,
          row.percent / (kept.recoveries?.[row.standard] ?? kept.recovery),
        ]);
      expect(values.map(([name]) => name)).toContain(analyte);
      expect(percents).not.toEqual([]);
      return [...values, ...percents]
        .filter(([, ratio]) => !(Math.abs(ratio - 1) < 1e-8))
        .map((one) => `${sample}: ${one.join(" × ")}`);
    });
  }
  // ISO 12010 regresses amount on response, and responses of 1 ± 0.04 shrink its coefficients by 1 + 0.04².
  const biasOf = (untidy) => (method === "iso-12010" && untidy.includes("midnight-bracket") ? 1 / (1 + 0.04 ** 2) : 1);

  it.each([...OF_SAMPLES, ...OF_SEQUENCE, "bad-level-decision"])("finds the truth with %s", (name) => {
    const { batch, truth } = run([name]);
    const evaluation = evaluated(batch);
    expect(errors(evaluation, truth, biasOf([name]))).toEqual([]);
    expect(evaluation.checks.filter(({ status }) => status === "fail")).toEqual([]);
  });

  it("finds it with everything at once", () => {
    const untidy = [...OF_SAMPLES, ...OF_SEQUENCE].filter((name) => biasOf([name]) === 1);
    const { batch, truth } = run(untidy);
    expect(errors(evaluated(batch), truth)).toEqual([]);
  });

  it.each([
    ["aliquot", "aliquot"],
    ["split-extract", "split"],
    ["diluted-repeat", "dilution"],
    ["bad-level", "exclude"],
  ])("misses it with %s unless the column %s says so", (name, column) => {
    const { batch, truth } = run([name]);
    for (const row of batch.injections) delete row.details?.[column];
    expect(errors(evaluated(batch), truth)).not.toEqual([]);
  });

  it("finds it in a later batch of checks, with the saved calibration", () => {
    const folder = temporaryFolder();
    const { batch, truth } = run(["checks-only"]);
    expect(batch.injections.map(({ type }) => type)).not.toContain("calibration");
    writeBatch(batch, join(folder, "later"));
    const calibration = saveCalibration(run(["two-series"]).batch, join(folder, "calibration.json"));
    expect(errors(evaluated(loadBatch(join(folder, "later"), { calibration })), truth)).toEqual([]);
  });

  if (method === "iso-12010") return;
  it("finds it on a curved response by a quadratic only", () => {
    const { batch, truth } = run(["curved-response"]);
    expect(errors(evaluated(batch, { [analyte]: { model: "quadratic" } }), truth)).toEqual([]);
    expect(errors(evaluated(batch), truth)).not.toEqual([]);
  });
});

it("gives each series its own blank, and runs across midnight", () => {
  const { batch } = simulateTriazines({ untidy: ["two-series", "midnight-bracket"] });
  const { sequence, calibrations } = evaluate(batch, "general");
  const blanksOf = (name) => sequence.find(({ injections }) => injections.includes(name)).blanks;
  expect([blanksOf("Water 3"), blanksOf("Water 4")]).toEqual([["Blank 1"], ["Blank 1 south"]]);
  expect([0, -1].map((place) => batch.injections.at(place).date.slice(0, 10))).toEqual(["2026-03-02", "2026-03-03"]);
  expect(calibrations.filter(({ compound }) => compound === "Atrazine").map(({ points }) => points.length)).toEqual([
    12,
  ]);
});

it.each([
  [{ untidy: "aliquot" }, /must be a list/],
  [{ untidy: ["aliquots"] }, /aliquots/],
  [{ untidy: ["aliquot"], faults: ["drift"] }, /not both/],
  [{ untidy: ["checks-only", "bad-level"] }, /do not go together/],
  [{ untidy: ["aliquot", "re-injection"], samples: 1 }, /need 2 samples/],
  [{ untidy: ["two-series"], samples: 1 }, /two samples/],
  [{ untidy: ["diluted-repeat"], samples: [{ concentrations: 0 }], noise: 0 }, /needs some Phenanthrene/],
])("refuses %j", (options, message) => {
  expect(() => simulatePahWater(options)).toThrow(message);
});
