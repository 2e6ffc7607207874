import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { chartOf } from "../../kernel-lib/history/charts";
import { loadHistory, plotHistory, writeMethod } from "../../kernel-lib/presentation";
import { simulateRoutine, simulateValidationStudy } from "../../kernel-lib/simulation";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { evaluate, loadMethod } from "../../kernel-lib/standards";
import { validationStudy } from "../../kernel-lib/validation";
import { temporaryFolder } from "../support/command-line";
import { schemaProblems } from "../support/plot-schema";
import { batchOn, dayAt, evaluationOn, save, upTo } from "./laboratory";

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe("a simulated year of weekly batches", () => {
  /** Days scatter by 2 %, and injections by 1 %. From week 31 the checks lose `drift` percent a week. */
  function yearOf(seed, drift) {
    const [random, folder] = [seededRandom(seed), temporaryFolder()];
    for (const week of upTo(52)) {
      const day = random.normal(0, 2) - drift * Math.max(0, week - 29);
      const figures = {
        checks: upTo(3).map(() => random.normal(day, 1)),
        blanks: [random.normal(1, 0.2)],
        spikes: [[50, random.normal(48, 2)]],
        recovery: random.normal(90, 4),
        factor: random.normal(1, 0.03),
      };
      save(folder, `${week}/evaluation.json`, evaluationOn(dayAt(7 * week), figures));
    }
    return loadHistory(folder, { baseline: { to: dayAt(7 * 19) } });
  }

  it("shows a drift that every batch lets pass, on its own chart", () => {
    const history = yearOf(1, 0.5);
    const [check, ...others] = history.charts;
    expect(history.values.filter(({ kind, value }) => kind === "check" && Math.abs(value) > 20)).toEqual([]);
    expect(check).toMatchObject({ kind: "check", status: "out-of-control" });
    // In its 13th week the drift reaches 3 s.
    const early = history.points.filter(({ kind, date }) => kind === "check" && date >= dayAt(7 * 30)).slice(0, 13);
    expect(early.map(({ status }) => status)).toContain("out-of-control");
    expect(check.alarms).toBeGreaterThan(sum(others.map(({ alarms }) => alarms)));
    const figure = plotHistory(history);
    expect([figure.layout.title.text, schemaProblems(figure)]).toEqual(["Atrazine: check, 50 ng/ml", []]);
  });

  it("raises few alarms if it is steady", () => {
    const charts = [2, 3, 4].flatMap((seed) => yearOf(seed, 0).charts);
    const share = sum(charts.map(({ alarms }) => alarms)) / sum(charts.map(({ judged }) => judged));
    // The test below expects 0.025, and 21 charts give a standard error of 0.01.
    expect(share).toBeLessThan(0.055);
  });

  it("comes from simulateRoutine too", () => {
    const method = { extends: "iso-28540", otherCompounds: "warn", compounds: { Pyrene: {}, Chrysene: {} } };
    const weeks = simulateRoutine(method, { weeks: 14, drift: { analyte: "Pyrene", from: 11, percent: -18 } });
    const { charts, simulated } = loadHistory(weeks, { baseline: { to: "2026-03-15" } });
    const daily = charts.filter(({ level }) => level === "400 ng/ml");
    expect([simulated, ...daily.map(({ compound, status }) => [compound, status === "out-of-control"])]).toEqual([
      true,
      ["Pyrene", true],
      ["Chrysene", false],
    ]);
  });
});

it("false alarms come as often as R finds for these rules with limits from 20 days", () => {
  const random = seededRandom(7);
  const days = upTo(52).map(dayAt);
  const charts = upTo(1000).map(() => {
    const values = days.flatMap((date) => {
      const day = random.normal(0, 2);
      return upTo(3).map(() => ({ date, value: random.normal(day, 1) }));
    });
    return chartOf(values, { to: days[19] }).chart;
  });
  const share = sum(charts.map(({ alarms }) => alarms)) / (32 * charts.length);
  // false-alarms.R prints 0.0246. One chart's share scatters by 0.045, so three standard errors are 0.005.
  expect(Math.abs(share - 0.0246)).toBeLessThan(0.005);
});

it("results ± U cover the truth in later batches, from a study through its method file", () => {
  const truth = { analyte: "Atrazine", repeatability: 4, intermediate: 6, bias: -3 };
  const design = { analytes: [truth], standards: [5, 10, 20, 50, 100], spikes: [10, 30, 80], blanks: 0, unit: "ng/l" };
  const [random, file] = [seededRandom(17), join(temporaryFolder(), "method.yaml")];
  const covered = upTo(100).flatMap((seed) => {
    const study = validationStudy(simulateValidationStudy({ ...design, seed: seed + 1 }));
    const method = loadMethod(writeMethod(study, file));
    return upTo(3).flatMap((day) => {
      const dayEffect = random.normal(0, Math.sqrt(6 ** 2 - 4 ** 2) / 100);
      const waters = upTo(4).map(() => random.uniform(15, 80));
      const samples = waters.map((level) => level * (1 + truth.bias / 100) * random.normal(1 + dayEffect, 0.04));
      const batch = batchOn(dayAt(day), { samples, standard: () => random.normal(1, 0.015) });
      const results = evaluate(batch, method).results.filter(({ type }) => type === "sample");
      return results.map(({ value, uncertainty }, at) => Math.abs(value - waters[at]) <= uncertainty);
    });
  });
  const share = sum(covered) / covered.length;
  // 100 six-day studies give a standard error near 0.01. A result without an uncertainty counts as a miss.
  expect(share).toBeGreaterThan(0.91);
  expect(share).toBeLessThan(0.98);
});
