import { describe, expect, it } from "vitest";
import { OWN_RULES } from "../../kernel-lib/quantification/rules/own-rules";
import { simulateIndoorAir, simulatePahWater, simulateSccpWater, simulateStackGas } from "../../kernel-lib/simulation";
import { exactBatch, LEVELS } from "./exact-batch";
import { before, isNative, labOf, METHODS, quantity, withReferences } from "./labs";

const ATRAZINE = "Atrazine";
const LABEL = "Atrazine-d5";
const FACTOR = { settings: { model: "response-factor" } };
const daysAfter = (days) => new Date(Date.UTC(2026, 2, 2 + days)).toISOString().slice(0, 10);
const setPeak = (lab, injection, amount) =>
  lab.peaks(injection, ATRAZINE).forEach((peak, ion) => {
    const area = (100 * amount) / (ion + 1);
    Object.assign(peak, { area, height: area / 2, rt: 10 });
  });
function spikeWith({ batch, row, state }, amount) {
  const standards = batch.amounts.filter(({ solution }) => solution === "spike");
  batch.amounts.push(
    ...[...standards, { compound: ATRAZINE, amount, unit: "ng" }].map((one) => ({ ...one, solution: "added" })),
  );
  Object.assign(row("S3"), { type: "spiked", solution: "added" });
  state("S3", { unspiked: "Blank" });
}
function withoutSyringe({ batch }) {
  batch.peaks = batch.peaks.filter(({ compound }) => compound !== "Syringe");
  batch.amounts = batch.amounts
    .filter(({ compound }) => compound !== "Syringe")
    .map((row) => ({ ...row, reference: undefined }));
}
const volumeOf = (unit) => (lab, x) =>
  lab.state(lab.injection, { volume: quantity(x, unit), "full bottle": undefined, "empty bottle": undefined });

/** A rule, its limits, and an edit of the exact batch after which the rule sees x. It may return options. */
// prettier-ignore
const ON_THE_EXACT_BATCH = [
  // One of five factors times f reads back as 5f / (4 + f).
  ["read-back", [-30, 30], (lab, x) => (lab.scale(lab.peaks("C5", ATRAZINE), (4 * (100 + x)) / (400 - x)), FACTOR)],
  ["calibration-age", [-1, 365], (lab, x) => void ["Check", "Blank", "S1", "S2", "S3"].forEach((name) => (lab.row(name).date = daysAfter(x))), 1],
  ["calibration-drift", [null, 20], (lab, x) => LEVELS.forEach((level) => lab.scale(lab.copy(`C${level}`, `C${level}b`).slice(0, 2), 1 + x / 100))],
  ["standard-ion-ratio", [-30, 30], (lab, x) => lab.scale(lab.peaks("S1", LABEL).slice(1), 1 + x / 100)],
  ["peak-shape", [25, 400], (lab, x) => void (lab.peaks("S1", ATRAZINE)[0].height *= 100 / x)],
  ["stated-signal-to-noise", [25, 400], (lab, x) => void (lab.peaks("S1", ATRAZINE)[0].sn = (800 * x) / 100)],
  ["standard-response", [25, 400], (lab, x) => (withoutSyringe(lab), lab.scale(lab.peaks("S1"), x / 100))],
  ["plausible-portion", [null, 1000], (lab, x) => lab.state("S1", { dilution: x })],
  ["plausible-size", [20, 400], (lab, x) => lab.state("S1", { volume: quantity(x / 100, "l") })],
  ["own-valley", [null, 50], (lab, x) => void (lab.peaks("S1", ATRAZINE)[0].valley = x)],
  ["own-valley", [null, 50], (lab, x) => void (lab.peaks("S1", LABEL)[0].valley = x)],
  ["carry-over", [null, 20], (lab, x) => (lab.copy("Blank", "Rinse", { type: "solvent blank" }), setPeak(lab, "Rinse", x / 100))],
  ["repeat-agreement", [null, 30], (lab, x) => lab.scale(lab.copy("S1", "S1b", { sample: "S1" }).slice(0, 2), 1 + x / 100)],
  ["plausible-spike", [50, 150], (lab, x) => spikeWith(lab, 800 / x)],
  ["check-deviation", [-20, 20], (lab, x) => lab.scale(lab.peaks("Check", ATRAZINE), 1 + x / 100)],
  ["blank", [null, 10], (lab, x) => (setPeak(lab, "Blank", (8 * x) / 100), { settings: { reportingLimit: 1e-4 } })],
  ["recovery", [40, 130], (lab, x) => lab.scale(lab.peaks("S1", (name) => name !== "Syringe"), x / 100)],
  ["ion-ratio", [-30, 30], (lab, x) => lab.scale(lab.peaks("S1", ATRAZINE).slice(1), 1 + x / 100)],
  ["retention", [-6, 6], (lab, x) => lab.peaks("S1", ATRAZINE).forEach((peak) => (peak.rt += x / 60))],
  ["calibrated-range", [null, 100], (lab, x) => setPeak(lab, "S1", (20 * x) / 100)],
  ["lowest-level", [100, null], (lab, x) => (setPeak(lab, "S1", x / 100), { settings: { reportingLimit: 1e-4 } })],
  ["peak-doubts", [null, 0], (lab, x) => void (lab.peaks("S1", ATRAZINE)[0].saturated = x > 0), 1],
  ["unread-column", [null, 0], (lab, x) => lab.state("S1", x > 0 ? { depth: 2 } : {}), 1],
  ["calibration-levels", [5, null], (lab, x) => lab.state(["C2", "C5"].slice(0, Math.max(0, 5 - x)), { exclude: "test" }), 1],
].map((row) => ["general", exactBatch, ...row]);

// prettier-ignore
const ON_OTHER_BATCHES = [
  ["isotope-dilution", exactBatch, "plausible-recovery", [15, 150], (lab, x) => (lab.scale(lab.peaks("S1", "Syringe"), 100 / x), { settings: { per: "l" } })],
  ["iso-28540", undefined, "plausible-volume", [0.15, 1.5], volumeOf("l")],
  ["iso-12010", undefined, "plausible-volume", [0.15, 1.5], volumeOf("l")],
  ["iso-28540", undefined, "plausible-bottle", [150, 1500], (lab, x) => lab.state(lab.injection, { "empty bottle": quantity(x, "g"), "full bottle": quantity(x + 1000, "g") })],
  ["en-1948-3", undefined, "plausible-temperature", [5, 50], (lab, x) => lab.state(lab.injection, { temperature: quantity(x, "°C") })],
  ["en-1948-3", undefined, "plausible-pressure", [60, 110], (lab, x) => lab.state(lab.injection, { pressure: quantity(x, "kPa") })],
  ["en-1948-3", undefined, "plausible-oxygen", [2, 19], (lab, x) => lab.state(lab.injection, { oxygen: quantity(x, "%") })],
  ["en-1948-3", undefined, "plausible-moisture", [0.5, 50], (lab, x) => lab.state(lab.injection, { moisture: quantity(x, "%") })],
  // At 0 °C the vapour pressure of water is 0.6112 kPa, which is 0.6112 % of 100 kPa.
  ["en-1948-3", undefined, "plausible-saturation", [null, 250], (lab, x) => lab.state(lab.injection, { temperature: quantity(0.000001, "°C"), pressure: quantity(100, "kPa"), moisture: quantity(0.006112 * x, "%") })],
  // A blank with far more than any sample of so many of the sixteen compounds, and none of the others.
  ["iso-28540", undefined, "mix-up", [null, 50], (lab, x) => {
    lab.drop(lab.batch.peaks.filter(({ compound }) => compound === "Benzo[e]pyrene"));
    const natives = [...new Set(lab.peaks(lab.injection, isNative).map(({ compound }) => compound))];
    expect(natives).toHaveLength(16);
    const larger = natives.slice(0, (16 * x) / 100);
    lab.drop(lab.peaks(lab.blank));
    lab.batch.peaks.push(...lab.peaks("Calibration 3").map((peak) => ({ ...peak, injection: lab.blank })));
    lab.scale(lab.peaks(lab.blank, (name) => larger.includes(name)), 1000);
    lab.empty(lab.peaks(lab.blank, (name) => isNative(name) && !larger.includes(name)));
  }, 6.25],
  ["en-1948-3", undefined, "plausible-sampling-recovery", [null, 250], (lab, x) => {
    const { standard, percent } = before("en-1948-3").recoveries.find(({ sample, role }) => sample === lab.sample && role === "sampling");
    lab.scale(lab.peaks(lab.injection, standard), x / percent);
  }],
  ["iso-12010", undefined, "plausible-pattern", [20, 400], (lab, x) => {
    const at = (name, ion) => lab.peaks(name, "SCCP").find(({ mz }) => mz === ion);
    const ratios = lab.ofType("calibration").map((name) => at(name, 327).area / at(name, 375).area);
    // The median of nine.
    at("Effluent", 327).area = (x / 100) * ratios.sort((a, b) => a - b)[4] * at("Effluent", 375).area;
  }],
  ["en-1948-3", undefined, "plausible-volume", [2, 20], volumeOf("m³")],
  ["iso-16000-14", undefined, "plausible-volume", [50, 500], (lab, x) => lab.state(["Room 1 DF", "Room 1 PCB"], { volume: quantity(x, "m³") })],
];

const CASES = [...ON_THE_EXACT_BATCH, ...ON_OTHER_BATCHES].map(([method, batch, rule, limits, edit, step]) => ({
  method,
  batch,
  rule,
  limits,
  edit,
  step,
}));

it.each(CASES)(
  "$rule of $method is met on its limit and inside, and missed outside",
  ({ method, batch, rule, limits, edit, step }) => {
    const isMissed = (x) => {
      const lab = labOf(method, batch?.());
      return lab
        .evaluate(edit(lab, x) ?? {})
        .problems.some((check) => check.rule === rule && check.status !== "not-evaluated");
    };
    limits.forEach((limit, end) => {
      if (limit === null) return;
      const outwards = (end ? 1 : -1) * (step ?? Math.abs(limit) / 1000);
      expect([limit - outwards, limit, limit + outwards].map(isMissed), `at ${limit}`).toEqual([false, false, true]);
    });
  },
);

it("the exact batch passes, with 8 ng/l", () => {
  const { problems, result } = labOf("general", exactBatch()).evaluate();
  expect(problems).toEqual([]);
  expect(result(ATRAZINE, "S1").value).toBeCloseTo(0.008, 12);
});

it.each([
  [2.99, "not-detected"],
  [3, "quantified"],
  [3.01, "quantified"],
])("a peak of S/N %d is %s under general", (ratio, state) => {
  const lab = labOf("general", exactBatch());
  for (const peak of lab.peaks("S1", ATRAZINE)) peak.noise = peak.height / ratio;
  expect(lab.evaluate().result(ATRAZINE, "S1").state).toBe(state);
});

it("our own limits warn, say that they are ours, and can be changed", () => {
  expect(new Set(Object.values(OWN_RULES).map(({ standard, severity }) => `${standard} ${severity}`))).toEqual(
    new Set(["Tracebook warning"]),
  );
  const lab = labOf("iso-12010");
  volumeOf("l")(lab, 2);
  const plausible = (options) => lab.evaluate(options).problems.filter(({ rule }) => rule === "plausible-volume");
  expect(plausible({})).toMatchObject([{ standard: "Tracebook", clause: "own limit", status: "warning" }]);
  expect(plausible({ limits: { "plausible-volume": { max: 2.5 } } })).toEqual([]);
});

describe("on 200 clean simulated batches", () => {
  const SIMULATORS = {
    "en-1948-3": simulateStackGas,
    "iso-16000-14": simulateIndoorAir,
    "iso-28540": simulatePahWater,
    "iso-12010": simulateSccpWater,
    "isotope-dilution": simulateStackGas,
    general: simulatePahWater,
  };
  it.each(METHODS)("our own limits warn in fewer than 4 under %s", { timeout: 600_000 }, (method) => {
    const warned = Array.from({ length: 200 }, (_, seed) => {
      const { batch } = SIMULATORS[method]({ seed: seed + 1, samples: 3 });
      const lab = labOf(method, method === "general" ? withReferences(batch) : batch);
      const { problems } = lab.evaluate(
        method === "isotope-dilution"
          ? { settings: { per: "sample", descriptions: "temperature;pressure;moisture;oxygen" } }
          : {},
      );
      return problems.find(({ standard }) => standard === "Tracebook");
    }).filter(Boolean);
    expect(warned.length, JSON.stringify(warned.slice(0, 3))).toBeLessThan(4);
  });
});
