import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { plotAccuracyProfile, studyAccuracyTable } from "../../kernel-lib/presentation";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { measurementUncertainty } from "../../kernel-lib/statistics";
import { validationStudy } from "../../kernel-lib/validation";
import { accuracyProfile } from "../../kernel-lib/validation/accuracy-profile";
import fromR from "../statistics/r/validation.json";
import { expectClose, expectPrinted, referenceRows } from "../statistics/support";
import { schemaProblems } from "../support/plot-schema";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";

const row = (type, day, nominal, result, more = {}) => ({
  analyte: "A",
  type,
  day,
  nominal,
  result,
  unit: "µg/l",
  ...more,
});
const spikes = (nominal, days, more = {}) =>
  days.flatMap((results, day) => results.map((result) => row("spiked", day, nominal, result, more)));
/** Unbiased spikes with this intermediate precision in percent. */
const spikesWith = (cv) => spikes(100, [[100 - cv], [100], [100 + cv]]);
const only = (rows, options) => validationStudy(rows, options).analytes[0];

describeWithReferenceData("published examples", () => {
  it("Feinberg's nicotinamide; the lowest level as its data give it", () => {
    const rows = referenceRows("validation/accuracy-profile-nicotinamide").map(({ series, x, y, kind }) =>
      row(kind === "validation" ? "spiked" : kind, series, Number(x), null, { response: Number(y) }),
    );
    const expected = [
      ["102.16", "93.34", "110.98"],
      ["100.5", "95.7", "105.4"],
      ["98.9", "95.6", "102.1"],
    ];
    only(rows, { weighting: "none" }).levels.forEach(({ recovery, tolerance }, level) =>
      [recovery, tolerance.lower, tolerance.upper].forEach((value, at) => expectPrinted(value, expected[level][at])),
    );
  });

  const nordtest = (name) =>
    JSON.parse(readFileSync(referenceFile("reference/validation/nordtest-537.json"), "utf8"))[name];
  it("Nordtest's ammonium, from proficiency tests", () => {
    const { uRw, pt_assigned_result_sR_labs: rounds } = nordtest("3.2 ammonium");
    const tests = rounds.map(([assigned, result, sd, participants], round) =>
      row("proficiency", round, assigned, result, { proficiencySd: (sd * assigned) / 100, participants }),
    );
    const [{ uncertainty, biasFrom }] = only([...spikesWith(uRw), ...tests]).levels;
    expect(biasFrom).toBe("proficiency");
    [
      [uncertainty.biasUncertainty, "2.73"],
      [uncertainty.combined, "3.2"],
      [uncertainty.expanded, "6.4"],
    ].forEach((pair) => expectPrinted(...pair));
  });
  it("Nordtest's six biases, and its six recoveries", () => {
    const { bias, uRef } = nordtest("6.2");
    const tests = bias.map((percent, round) =>
      row("proficiency", round, 100, 100 + percent, { nominalUncertainty: uRef }),
    );
    expectPrinted(only(tests).referenceBiases[0].uncertainty, "5.3");
    const { recovery, uRef: referenceUncertainty } = nordtest("6.3");
    const components = { reproducibility: 0, bias: recovery.map((percent) => percent - 100), referenceUncertainty };
    expectPrinted(measurementUncertainty(components).biasUncertainty, "3.6");
  });
  it("Nordtest's PCB, from one reference material; its own figures come from rounded inputs", () => {
    const { uRw, certified, U_certified, mean, sBias, n, uBias, U } = nordtest("8.3 PCB");
    const step = ((mean * sBias) / 100) * Math.sqrt((n - 1) / n);
    const days = Array.from({ length: n }, (_, day) =>
      row("reference-material", day, certified, mean + (day % 2 ? step : -step), {
        nominalUncertainty: U_certified / 2,
      }),
    );
    const [{ uncertainty }] = only([...spikesWith(uRw), ...days]).levels;
    expectClose(uncertainty.biasUncertainty, Math.hypot(800 / 152, 8 / Math.sqrt(22), 700 / 152));
    expectClose([uncertainty.biasUncertainty, uncertainty.expanded], [uBias, U], 0.005);
  });
});

describe("tolerance intervals", () => {
  it("agree with R", () => {
    const { days, beta, ends } = fromR.tolerance;
    const { lower, upper } = only(spikes(100, days), { beta }).levels[0].tolerance;
    expectClose([lower, upper], ends);
  });
  it.each([
    [0.8, [3, 3, 3, 3, 3, 3], 6],
    [0.95, [2, 2, 2, 2, 2], 3],
    [0.8, [1, 4, 2, 3, 2], 5],
    [0.9, [1, 1, 1, 1], 5],
    [0.8, [3, 3, 3], 2],
  ])("hold the share %f of later simulated results, with days of %j", (beta, sizes, between) => {
    const random = seededRandom(17);
    const dayOf = (size) => {
      const centre = random.normal(92, between);
      return Array.from({ length: size }, () => random.normal(centre, 4));
    };
    const rows = Array.from({ length: 500 }, (_, run) => spikes(100, sizes.map(dayOf), { analyte: `A${run}` })).flat();
    const held = validationStudy(rows, { beta }).analytes.flatMap(({ levels: [{ tolerance }] }) =>
      Array.from({ length: 20 }, () => dayOf(1)[0]).map(
        (result) => result >= tolerance.lower && result <= tolerance.upper,
      ),
    );
    const share = held.filter(Boolean).length / held.length;
    expect(Math.abs(share - beta)).toBeLessThan(0.025);
  });
  it.each([
    [
      /on 3 days, and has them on 2/,
      [
        [9, 10],
        [10, 11],
      ],
    ],
    [
      /not found/,
      [
        [9, 10],
        [10, 11],
        [10, null],
      ],
    ],
    [/no scatter/, [[10], [10], [10]]],
  ])("are not computable: %s", (cause, days) => {
    const study = validationStudy(spikes(10, days), { criteria: { "accuracy-profile": { min: 50, max: 150 } } });
    expect(study.analytes[0].levels[0].tolerance).toBeUndefined();
    expect(study.analytes[0].accuracyProfile.range).toBeNull();
    expect(studyAccuracyTable(study).notes.join()).toMatch(cause);
    expect(study.checks.find(({ rule }) => rule === "accuracy-profile").status).toBe("not-evaluated");
  });
});

it("results ± U of a six-day study cover the truth of later simulated results about 95 % of the time", () => {
  const random = seededRandom(5);
  const dayOf = (size) => {
    const centre = random.normal(97, 5);
    return Array.from({ length: size }, () => random.normal(centre, 4));
  };
  const rows = Array.from({ length: 400 }, (_, run) =>
    spikes(100, [3, 3, 3, 3, 3, 3].map(dayOf), { analyte: `A${run}` }),
  ).flat();
  const covered = validationStudy(rows).summary.flatMap(({ uncertainty: [{ expandedPercent }] }) =>
    Array.from({ length: 20 }, () => dayOf(1)[0]).map(
      (result) => Math.abs(result - 100) <= (result * expandedPercent) / 100,
    ),
  );
  expect(Math.abs(covered.filter(Boolean).length / covered.length - 0.95)).toBeLessThan(0.025);
});

describe("the supported range", () => {
  const rangeOf = (...levels) =>
    accuracyProfile(
      levels.map(([nominal, lower, upper]) => ({ nominal, tolerance: lower && { lower, upper } })),
      0.8,
      { min: 80, max: 120 },
    ).range;
  it("ends where the first end crosses a limit, in concentration", () => {
    // The upper end runs from 1.5 at 1 to 3.3 at 3, and meets 1.2 x at 2. The lower runs from 9 at 10 to 14 at 20, and meets 0.8 x at 40/3.
    const { min, max } = rangeOf([1, 75, 150], [3, 90, 110], [10, 90, 110], [20, 70, 100]);
    expectClose([min, max], [2, 40 / 3]);
  });
  it("takes in a level on the limit, but not one beyond it, nor a gap", () => {
    expect(rangeOf([1, 80, 120], [2, 80, 120])).toEqual({ min: 1, max: 2 });
    expect(rangeOf([1, 79.99, 110], [2, 90, 120.01])).toBeNull();
    expect(rangeOf([1, 90, 110], [2], [4, 90, 110], [8, 90, 110])).toEqual({ min: 4, max: 8 });
  });
  it("counts towards the verdict only as the laboratory's criterion", () => {
    const statuses = (criteria) =>
      validationStudy(spikesWith(5), { criteria })
        .checks.filter(({ rule }) => rule === "accuracy-profile")
        .map(({ status }) => status);
    // 100 ± 1.886 × 5 × √(4/3) is 89.1 to 110.9.
    const limits = [{ min: 89, max: 111 }, { min: 90, max: 111 }, { min: 80, max: 110 }, { max: 110 }];
    expect([statuses({}), ...limits.map((range) => statuses({ "accuracy-profile": range }))]).toEqual([
      [],
      ["pass"],
      ["fail"],
      ["fail"],
      ["fail"],
    ]);
  });
  it("has a valid plot", () => {
    const study = validationStudy([...spikesWith(5), ...spikes(1, [[0.5], [1], [1.5]])]);
    expect(schemaProblems(plotAccuracyProfile(study))).toEqual([]);
  });
});

describe("references", () => {
  const rounds = (count, result) =>
    Array.from({ length: count }, (_, round) =>
      row("proficiency", `round ${round}`, 100, result, { proficiencySd: 10, participants: 25 }),
    );
  it("five rounds are scored but give no bias; six do", () => {
    const study = validationStudy([...spikesWith(3), ...rounds(5, 75)]);
    const [few] = study.analytes;
    expect([few.levels[0].biasFrom, few.referenceBiases[0].uncertainty, few.references[0].z]).toEqual([
      "spikes",
      null,
      -2.5,
    ]);
    expect(few.remarks.join()).toMatch(/not computable. It needs 6 results, and has 5/);
    expect(study.checks.filter(({ rule }) => rule === "z-score").map(({ status }) => status)).toEqual(
      new Array(5).fill("warning"),
    );
    expect(study.days).toEqual(["0", "1", "2"]);
    // u from the spikes is √(3² + 3²/3) % of 75.
    expectClose(few.references[0].zeta, -25 / Math.hypot(0.75 * Math.sqrt(12), 2));
    expectClose(only([...spikesWith(3), ...rounds(6, 75)]).levels[0].uncertainty.expanded, 2 * Math.hypot(3, 25, 2));
  });
  it("the larger bias counts unless one is chosen, and a chosen one that is missing gives no uncertainty", () => {
    const rows = [...spikesWith(12), ...rounds(6, 101)];
    expect(["auto", "proficiency"].map((biasFrom) => only(rows, { biasFrom }).levels[0].biasFrom)).toEqual([
      "spikes",
      "proficiency",
    ]);
    expect(validationStudy(rows, { biasFrom: "reference-material" }).summary[0].uncertainty).toEqual([
      { level: 100, expandedPercent: null },
    ]);
  });
  it("a reference in which nothing was found fails", () => {
    expect(only([...spikesWith(3), ...rounds(1, null)]).verdict).toBe("fail");
  });
});
