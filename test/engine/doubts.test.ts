import { describe, expect, it } from "vitest";
import { simulatePahWater, simulateTriazines } from "../../kernel-lib/simulation";
import { expectStepsToHold } from "../support/equations";
import { exactBatch } from "./exact-batch";
import { before, CURVE_METHODS, expectSameResults, isNative, labOf, METHODS, quantity } from "./labs";

const WITH_CHECKS = METHODS.filter((method) => method !== "isotope-dilution");

describe.each(METHODS)("under %s", (method) => {
  it("a re-injection that forgets the factor of the excluded first is marked, and a true undiluted one is not", () => {
    const statusWith = (factor) => {
      const lab = labOf(method);
      lab.copy(lab.injection, "First", { sample: lab.sample, details: { dilution: 4, exclude: "poor peaks" } });
      lab.scale(lab.peaks("First", isNative), factor);
      return lab.evaluate().result().status;
    };
    expect([1, 1 / 4].map(statusWith)).toEqual(["warning", "pass"]);
  });

  it("one series of levels may be spread over a weekend", () => {
    const lab = labOf(method).dated();
    lab
      .ofType("calibration")
      .slice(0, 3)
      .forEach((name) => (lab.row(name).date = "2026-02-27"));
    expectSameResults(lab.evaluate(), before(method));
  });

  it("a level whose date is a month out is missed", () => {
    const lab = labOf(method).dated();
    lab.row(lab.level).date = "2026-02-02";
    expect(lab.evaluate().result().status).not.toBe("pass");
  });

  it("a repeat on a GC column without a calibration is marked", () => {
    const lab = labOf(method);
    lab.copy(lab.injection, "Polar", { sample: lab.sample, details: { "gc column": "DB-225" } });
    lab.batch.decisions = [{ injection: "Polar", action: "use", reason: "separated" }];
    expect(lab.evaluate().missed()).toContain("input warning");
  });

  it.each([{ diluted: "1 in 4" }, { "dilution no.": 4 }])("%j is not taken for a description", (details) => {
    const lab = labOf(method);
    lab.state(lab.injection, details);
    expect(lab.evaluate().missed()).toEqual(["unread-column warning"]);
  });

  it.each(["exlude", "seris", "calibraton", "omit", "Do not use"])(
    "text under the misspelt header %s marks the result",
    (header) => {
      const lab = labOf(method);
      lab.state(lab.injection, { [header]: "A" });
      expect(lab.evaluate().missed()).toEqual(["unread-column warning"]);
      expect(lab.evaluate({ settings: { descriptions: header } }).missed()).toEqual([]);
    },
  );

  it.each(["exlude", "saturatd", "rejected"])(
    "the misspelt header %s in peaks marks the result, on any ion",
    (header) => {
      const lab = labOf(method);
      const peak = lab.peaks(lab.injection, lab.analyte).at(-1);
      peak.details = { ...peak.details, [header]: "yes" };
      expect(lab.evaluate().missed()).toEqual(["unread-column warning"]);
    },
  );

  it("a dilution in the table of peaks is pointed out", () => {
    const lab = labOf(method);
    for (const peak of lab.peaks(lab.injection)) peak.details = { ...peak.details, dilution: 4 };
    expect(lab.evaluate().missed()).toEqual(["unread-column warning"]);
  });

  it.each([{ exclude: "keep" }, { split: "splitless" }, { aliquot: "A" }, { dilution: "1x" }])(
    "%j changes nothing",
    (details) => {
      const lab = labOf(method);
      lab.state(lab.injection, details);
      expect(lab.evaluate().result()).toMatchObject({ value: before(method).result().value, status: "pass" });
    },
  );

  it("a sample that changed places with its blank has no result that passes", () => {
    const lab = labOf(method);
    const [own, blank] = [lab.peaks(lab.injection), lab.peaks(lab.blank)];
    own.forEach((peak) => (peak.injection = lab.blank));
    blank.forEach((peak) => (peak.injection = lab.injection));
    const results = lab.evaluate().results.filter(({ injection }) => injection === lab.injection);
    expect(results.length).toBeGreaterThan(0);
    expect(results.filter(({ status }) => status === "pass")).toEqual([]);
  });
});

it.each(WITH_CHECKS)("a closing check that fails on the next day marks the samples before it under %s", (method) => {
  const missedWith = (factor) => {
    const lab = labOf(method).dated();
    const check = lab
      .ofType("check")
      .findLast((name) => !lab.row(name).details?.test && lab.peaks(name, lab.analyte).length > 0);
    lab.scale(
      lab.copy(check, "Closing", { date: "2026-03-20" }).filter(({ compound }) => isNative(compound)),
      factor,
    );
    const last = lab.batch.injections.findLast(
      ({ type, injection }) => type === "sample" && lab.peaks(injection, lab.analyte).length > 0,
    );
    // It is the next check after that sample.
    for (const name of lab.ofType("check").filter((one) => one !== "Closing"))
      lab.row(name).date = lab.row(lab.level).date;
    const { checks, result } = lab.evaluate();
    return (result(lab.analyte, last.sample ?? last.injection).problems ?? []).some(
      (place) => checks[place].sample === "Closing",
    );
  };
  expect([1, 0.2].map(missedWith)).toEqual([false, true]);
});

it.each(CURVE_METHODS)("two series of one day that disagree are pointed out under %s", (method) => {
  const lab = labOf(method);
  lab.recalibrate("again", 1.28);
  expect(lab.evaluate().missed()).toContain("calibration-drift warning");
});

describe("under general", () => {
  const atrazine = (lab) => lab.evaluate().result("Atrazine", "S1");

  it("a diluted repeat must reach what the injection above the range has shown", () => {
    const resultWith = (details) => {
      const lab = labOf("general", exactBatch());
      lab.copy("S1", "S1 diluted", { sample: "S1", details });
      lab.scale(lab.peaks("S1", "Atrazine"), 10);
      return atrazine(lab);
    };
    expect(resultWith({ dilution: 10 })).toMatchObject({ reported: "0.0800", status: "pass" });
    expect(resultWith({})).toMatchObject({ reported: "0.00800", status: "warning" });
  });

  it.each([
    ["µg/l", "warning"],
    ["ng/ml", "pass"],
    ["ppb", "fail"],
  ])("standards and spikes in %s beside a final volume: %s", (unit, status) => {
    const lab = labOf("general", exactBatch());
    for (const row of lab.batch.amounts) row.unit = unit;
    lab.state(["S1", "S2", "S3", "Blank"], { volume: quantity(0.5, "l") });
    expect(atrazine(lab).status).toBe(status);
  });
});

describe("a second GC column", () => {
  const settings = { compounds: { Simazine: { model: "quadratic" } } };
  const triazines = () => labOf("general", simulateTriazines({ noise: 0, untidy: ["second-column"] }).batch);

  it("has checks of its own compounds, which are not held against those of the first", () => {
    expect(triazines().evaluate(settings).problems).toEqual([]);
    const { problems } = labOf("iso-28540", simulatePahWater({ untidy: ["second-column"] }).batch).evaluate();
    expect(problems.filter(({ rule }) => rule === "daily-change")).toEqual([]);
  });

  it("does not clear a blank that is high on the first", () => {
    const lab = triazines();
    lab.drop(lab.peaks("Blank 1", "Atrazine"));
    lab.batch.peaks.push(...lab.peaks("Water 1", "Atrazine").map((peak) => ({ ...peak, injection: "Blank 1" })));
    expect(lab.evaluate(settings).missed("Atrazine", "Water 2")).toContain("blank fail");
  });
});

it("a sampling standard that is chosen as a reference marks the result", () => {
  const { missed } = labOf("en-1948-3").evaluate({ references: { "1,2,3,7,8-PeCDF": "13C12-1,2,3,7,8-PeCDF" } });
  expect(missed("1,2,3,7,8-PeCDF")).toEqual(["input warning"]);
});

it.each(CURVE_METHODS)("a compound that is measured again on a second column takes that result under %s", (method) => {
  const lab = labOf(method);
  const isNeeded = (name) => name === lab.analyte || !isNative(name);
  const [details, standards] = [{ "gc column": "DB-225" }, [...lab.ofType("calibration"), ...lab.ofType("check")]];
  for (const name of standards.filter((one) => lab.peaks(one, lab.analyte).length > 0))
    lab.copy(name, `A ${name}`, { details, compounds: isNeeded });
  lab.copy(lab.injection, "A polar", { sample: lab.sample, details, compounds: isNeeded });
  lab.scale(lab.peaks(lab.injection, lab.analyte), 1.5);
  const { result, missed } = lab.evaluate();
  expect(result().injection).toBe("A polar");
  expect(result().value / before(method).result().value).toBeCloseTo(1, 9);
  expect(missed()).not.toContain("repeat-agreement warning");
});

it("a volume in the wrong unit leaves the blanks as they were", () => {
  const lab = labOf("en-1948-3");
  lab.row("Run 2").details.volume.value *= 1000;
  const [found, expected] = [lab.evaluate(), before("en-1948-3")].map(
    ({ result }) => result("OCDD", "Control blank").value,
  );
  expect(found / expected).toBeCloseTo(1, 1);
});

describe("the exact batch", () => {
  it("has a limit that follows the method's S/N", () => {
    const lab = labOf("general", exactBatch());
    for (const peak of lab.peaks("S1", "Atrazine")) peak.noise = peak.height / 8;
    const evaluation = lab.evaluate({ limits: { "signal-to-noise": { min: 10 } } });
    // 8 ng/l gave S/N 8.
    expect(evaluation.result("Atrazine", "S1")).toMatchObject({ state: "not-detected", reported: "< 0.0100" });
    expectStepsToHold(evaluation);
  });

  it("has results that rest on a surrogate", () => {
    const lab = labOf("general", exactBatch());
    const surrogate = (row) => ({ ...row, compound: "Surrogate" });
    lab.batch.amounts.push(...lab.batch.amounts.filter(({ compound }) => compound === "Atrazine-d5").map(surrogate));
    lab.batch.peaks.push(...lab.batch.peaks.filter(({ compound }) => compound === "Atrazine-d5").map(surrogate));
    lab.scale(lab.peaks("S1", "Surrogate"), 0.2);
    lab.drop(lab.peaks("S2", "Surrogate"));
    const { missed } = lab.evaluate();
    expect(["S1", "S2", "S3"].map((sample) => missed("Atrazine", sample))).toEqual([
      ["recovery warning"],
      ["input not-evaluated"],
      [],
    ]);
  });

  it("keeps a compound's own number of levels, and points out a limit without effect", () => {
    const limits = { "calibration-levels": { min: 6 }, recovery: { min: 70 } };
    const { missed } = labOf("general", exactBatch()).evaluate({ compounds: { Atrazine: { limits } } });
    expect(missed("Atrazine", "S1").sort()).toEqual(["calibration-levels warning", "input warning"]);
  });
});

it("stack gas without any oxygen cannot be shown to meet the emission limit", () => {
  const lab = labOf("en-1948-3");
  for (const { details } of lab.batch.injections) delete details?.oxygen;
  expect(new Set(lab.evaluate().conformity.map(({ outcome }) => outcome))).toEqual(new Set(["undecided"]));
});
