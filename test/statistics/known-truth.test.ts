/** Seeded simulations: intervals, limits and tests keep their stated error rates. */
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../kernel-lib/simulation/random";
import * as s from "../../kernel-lib/statistics";

const RUNS = 3000;
const replicated = (levels, count) => levels.flatMap((level) => Array(count).fill(level));
const WIDE = [1, 2, 5, 10, 20, 50];
const NARROW = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const proportional = (x) => 0.06 * Math.max(x, 1);
const twoComponent = (x) => Math.hypot(0.2, 0.04 * x);

/** How often, in percent, each of a trial's events happens. */
function rates(trial, runs = RUNS) {
  const random = seededRandom(1);
  const counts = {};
  for (let run = 0; run < runs; run++) {
    for (const [event, happened] of Object.entries(trial(random)))
      counts[event] = (counts[event] ?? 0) + Number(happened);
  }
  return Object.fromEntries(Object.entries(counts).map(([event, count]) => [event, (100 * count) / runs]));
}

/** With 3000 runs a rate of 5 % has a standard error of 0.4 points. */
function expectFivePercent(found, lowest = 3.7) {
  for (const [event, rate] of Object.entries(found)) {
    expect(rate, event).toBeGreaterThan(lowest);
    expect(rate, event).toBeLessThan(6.3);
  }
}

function calibrationErrors(x, sd, options) {
  return rates((random) => {
    const measure = (amount) => random.normal(0.5 + 2 * amount - (options.model ? 0.005 * amount ** 2 : 0), sd(amount));
    const fit = s.fitCalibration({ x, y: x.map(measure) }, options);
    const { decisionResponse, detection, quantification } = s.calibrationLimits(fit, { alpha: 0.05 });
    const misses = (amount) => {
      const { lower, upper } = s.inversePredict(fit, measure(amount));
      return amount < lower || amount > upper;
    };
    return {
      lowIntervalMisses: misses(1.5),
      highIntervalMisses: misses(0.7 * x.at(-1)),
      blankDetected: measure(0) > decisionResponse,
      detectionLimitMissed: measure(detection) < decisionResponse,
      quantificationOffByAThird:
        Math.abs(s.inversePredict(fit, measure(quantification)).value / quantification - 1) > 1 / 3,
    };
  });
}

describe("intervals and limits at α = β = 5 %", () => {
  it.each([
    ["unweighted", NARROW, () => 0.3, {}],
    ["1/x", replicated(WIDE, 2), (x) => 0.15 * Math.sqrt(Math.max(x, 1)), { weighting: "1/x" }],
    ["1/x²", replicated(WIDE, 2), proportional, { weighting: "1/x2" }],
    ["1/y²", replicated(WIDE, 2), (x) => 0.04 * (0.5 + 2 * Math.max(x, 1)), { weighting: "1/y2" }],
    ["quadratic, 1/x²", replicated(WIDE, 2), proportional, { weighting: "1/x2", model: "quadratic" }],
  ])("%s", (_, x, sd, options) => expectFivePercent(calibrationErrors(x, sd, options)));

  it.each(["1/s2", "two-component"])("%s from triplicates errs on the safe side", (weighting) => {
    expectFivePercent(calibrationErrors(replicated(WIDE, 3), twoComponent, { weighting }), 3);
  });

  it("the wrong weighting does not keep them", () => {
    expect(calibrationErrors(replicated(WIDE, 3), twoComponent, { weighting: "1/x2" }).blankDetected).toBeGreaterThan(
      15,
    );
  });
});

it("the blank method, standard addition and the bias test", () => {
  const found = rates((random) => {
    const draw = (count, mean) => Array.from({ length: count }, () => random.normal(mean, 1));
    const { mean, decision, detection } = s.blankMethodLimits(draw(10, 3), { alpha: 0.05 });
    const addition = s.standardAddition({
      x: [0, 10, 20, 30, 40],
      y: [0, 10, 20, 30, 40].map((x) => random.normal(2 * (15 + x), 1)),
    });
    return {
      blankDetected: random.normal(3, 1) - mean > decision,
      detectionLimitMissed: random.normal(3 + detection, 1) - mean < decision,
      additionMisses: Math.abs(addition.value - 15) > addition.halfWidth,
      falseBias: s.trueness(draw(6, 30), { reference: 20, unspiked: draw(4, 10) }).significant,
    };
  });
  expectFivePercent(found);
});

it("the outlier and linearity tests", () => {
  const found = rates((random) => {
    const groups = Array.from({ length: 9 }, () => [random.normal(), random.normal(), random.normal()]);
    const flagged = (...tests) => tests.some((test) => test.status !== "accepted");
    const [single, double] = [s.grubbsTest(groups), s.doubleGrubbsTest(groups)];
    const [first] = s.mandelStatistics(groups).cells;
    const x = replicated(WIDE, 2);
    const fit = s.fitCalibration(
      { x, y: x.map((amount) => random.normal(amount, proportional(amount))) },
      { weighting: "1/x2" },
    );
    return {
      cochran: flagged(s.cochranTest(groups)),
      grubbs: flagged(single.low, single.high),
      doubleGrubbs: flagged(double.low, double.high),
      h: first.hStatus !== "accepted",
      k: first.kStatus !== "accepted",
      mandel: s.mandelTest(fit, { alpha: 0.05 }).significant,
      lackOfFit: s.lackOfFitTest(fit, { alpha: 0.05 }).significant,
    };
  });
  expectFivePercent(found);
});

describe("compareModels mostly finds the planted model", () => {
  it.each([
    [/^straight line, unweighted/, NARROW, () => 0.1, 0],
    [/^straight line, weighted 1\/x²/, replicated(WIDE, 4), proportional, 0],
    [/^straight line, weighted/, [1, 3, 10, 30, 100, 300, 1000], proportional, 0],
    [/^quadratic, weighted 1\/x²/, replicated(WIDE, 4), proportional, -0.008],
    [/^straight line, weighted by a two-component/, replicated([0, ...WIDE], 5), twoComponent, 0],
  ])("%s", (definition, x, sd, curvature) => {
    const { found } = rates((random) => {
      const y = x.map((amount) => random.normal(0.5 + 2 * amount + curvature * amount ** 2, sd(amount)));
      return { found: definition.test(s.compareModels({ x, y }).preferred.definition) };
    }, 100);
    expect(found).toBeGreaterThan(75);
  });
});
