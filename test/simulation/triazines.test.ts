import { expect, it } from "vitest";
import { dataset, loadBatch, loadTable } from "../../kernel-lib/loaders";
import { simulateTriazines } from "../../kernel-lib/simulation";
import { evaluate } from "../../kernel-lib/standards";

const OPTIONS = { settings: { unit: "µg/l" }, compounds: { Simazine: { model: "quadratic" } } };
const valueOf = ({ results }, sample, analyte) =>
  results.find((row) => row.sample === sample && row.analyte === analyte).value;
const ratiosOf = ({ batch, truth }, analyte, options = OPTIONS) => {
  const evaluation = evaluate(batch, "general", options);
  return truth.map(({ sample, concentrations }) => valueOf(evaluation, sample, analyte) / concentrations[analyte]);
};
const all = (count, ratio) => Array(count).fill(expect.closeTo(ratio, 9));

it.each([1, 2, 3, 4, 5])("passes under general with the seed %i, with and without options", (seed) => {
  const { batch } = simulateTriazines({ seed });
  for (const options of [OPTIONS, {}]) {
    expect(evaluate(batch, "general", options).checks.filter(({ status }) => status !== "pass")).toEqual([]);
  }
  expect(simulateTriazines({ seed }).batch).toEqual(batch);
  expect(simulateTriazines({ seed: seed + 1 }).batch).not.toEqual(batch);
});

it("needs a quadratic for the external standard", () => {
  const simulated = simulateTriazines({ noise: 0 });
  expect(ratiosOf(simulated, "Simazine")).toEqual(all(6, 1));
  expect(Math.max(...ratiosOf(simulated, "Simazine", { settings: OPTIONS.settings }))).toBeGreaterThan(1.03);
});

it("drifts after the calibration, for all analytes or for one", () => {
  const one = simulateTriazines({ noise: 0, drift: { Atrazine: -10 } });
  expect([...ratiosOf(one, "Atrazine"), ...ratiosOf(one, "Propazine")]).toEqual([...all(6, 0.9), ...all(6, 1)]);
  const verdictAt = (drift) => evaluate(simulateTriazines({ noise: 0, drift }).batch, "general", OPTIONS).verdict;
  expect([-15, -25].map(verdictAt)).toEqual(["pass", "fail"]);
});

it("spikes clean water over several days from a date", () => {
  const simulated = simulateTriazines({
    noise: 0,
    date: "2026-12-30",
    spikes: { days: 3, replicates: 2, levels: [0.05] },
  });
  const dates = simulated.batch.injections.filter(({ type }) => type === "spiked").map(({ date }) => date);
  expect(dates).toEqual(["2026-12-30", "2026-12-31", "2027-01-01"].flatMap((date) => [date, date]));
  expect(simulated.truth[0].concentrations.Simazine).toBe(0.05);
  for (const analyte of ["Simazine", "Terbuthylazine"]) expect(ratiosOf(simulated, analyte)).toEqual(all(6, 1));
  expect(evaluate(simulateTriazines({ spikes: {} }).batch, "general", OPTIONS).verdict).toBe("pass");
});

it.each([
  ["triazines", []],
  // The short injection is left for the analyst to decide on.
  ["untidy-sequence", ["Simazine in Water 5"]],
])("ships %s, which is within 15 percent of its truth", (name, marked) => {
  const evaluation = evaluate(loadBatch(dataset(name)), "general", OPTIONS);
  const doubtful = evaluation.results.filter(({ type, status }) => type === "sample" && status !== "pass");
  expect(doubtful.map(({ analyte, sample }) => `${analyte} in ${sample}`)).toEqual(marked);
  expect(evaluation.verdict).toBe(marked.length > 0 ? "warning" : "pass");
  expect(evaluation.provenance.simulated).toBe(true);
  const truth = loadTable(dataset(`${name}/truth.csv`));
  expect(truth).toHaveLength(30);
  for (const row of truth) {
    expect(Math.abs(valueOf(evaluation, row.sample, row.analyte) / row["true concentration (µg/l)"] - 1)).toBeLessThan(
      0.15,
    );
  }
});

it.each([
  [{ date: "2026-02-30" }, /Write a day/],
  [{ date: "2 March" }, /Write a day/],
  [{ drift: -100 }, /above -100/],
  [{ drift: { Atrazin: 5 } }, /Atrazin/],
  [{ spikes: { levels: [0.1, 0.1] } }, /different figures/],
  [{ spikes: { days: 0 } }, /days/],
  [{ samples: -1 }, /samples/],
])("refuses %j", (options, message) => {
  expect(() => simulateTriazines(options)).toThrow(message);
});
