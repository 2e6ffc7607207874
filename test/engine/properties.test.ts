import { describe, expect, it } from "vitest";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { before, expectSameResults, isNative, labOf, METHODS } from "./labs";

const shuffled = (rows, random) =>
  rows
    .map((row) => [random.uniform(0, 1), row])
    .sort(([a], [b]) => a - b)
    .map(([, row]) => row);

describe.each(METHODS.flatMap((method) => [1, 2, 3].map((seed) => [method, seed])))(
  "under %s, with the seed %d",
  (method, seed) => {
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random.uniform(0, items.length))];
    const statuses = ({ results }) =>
      results.map(({ sample, analyte, status }) => `${sample} ${analyte} ${status}`).sort();

    it("excluded injections of any type change nothing", () => {
      const lab = labOf(method);
      for (const [index, { injection, sample = injection }] of shuffled(lab.batch.injections, random)
        .slice(0, 5)
        .entries()) {
        const peaks = lab.copy(injection, `Spoilt ${index}`, { sample, details: { exclude: "air in the syringe" } });
        for (const peak of peaks) lab.scale([peak], random.uniform(0.1, 10));
      }
      const evaluation = lab.evaluate();
      expectSameResults(evaluation, before(method));
      expect(statuses(evaluation)).toEqual(statuses(before(method)));
      expect(evaluation.exclusions).toHaveLength(5);
    });

    it("a calibration of an earlier or a later day changes nothing", () => {
      const lab = labOf(method).dated();
      const original = lab.evaluate();
      const date = pick(["2025-12-01", "2026-02-01", "2026-02-28", "2026-03-20", "2026-09-01"]);
      lab.recalibrate("again", random.uniform(0.5, 2), { date });
      expectSameResults(lab.evaluate(), original);
    });

    it("diluting a sample, and saying so, changes none of its values", () => {
      const lab = labOf(method);
      const dilution = random.uniform(1.05, 1.5);
      const injections = lab.batch.injections
        .filter(({ injection, sample = injection }) => sample === lab.sample)
        .map(({ injection }) => injection);
      // A mean factor has no intercept, so a response that is divided is a concentration that is divided.
      const options = method === "iso-12010" ? {} : { settings: { model: "response-factor" } };
      const original = lab.evaluate(options);
      lab.scale(lab.peaks(injections, isNative), 1 / dilution);
      lab.state(injections, { dilution });
      const diluted = lab.evaluate(options);
      const found = original.results.filter(
        ({ sample, analyte, state, injection }) =>
          sample === lab.sample && injection && state === "quantified" && diluted.result(analyte).state === state,
      );
      const single = found.filter(({ analyte }) => !/^(Total|Sum)/.test(analyte));
      expect(single.length).toBeGreaterThan(0);
      expectSameResults(diluted, { results: single }, ["value"]);
    });

    it("the order of the rows changes nothing", () => {
      const lab = labOf(method);
      for (const table of ["injections", "amounts", "peaks"]) lab.batch[table] = shuffled(lab.batch[table], random);
      expectSameResults(lab.evaluate(), before(method));
    });
  },
);
