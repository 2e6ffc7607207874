// What no internal standard corrects, and what a sum or a non-detect could hide.
import { describe, expect, it } from "vitest";
import { teq } from "../../kernel-lib/quantification";
import { exactBatch } from "./exact-batch";
import { before, CURVE_METHODS, isNative, labOf, METHODS, PECDF, quantity } from "./labs";

const ATRAZINE = "Atrazine";
const [BBF, FOUR] = ["Benzo[b]fluoranthene", "Sum of 4 PAH"];
const UNIT = { unit: "ng/l" };
const ML = (value) => ({ "final volume": quantity(value, "ml") });

/** The exact batch, in which each sample holds 8 ng/l, against an external standard. */
function external(edit, settings = {}) {
  const lab = labOf("general", exactBatch());
  for (const peak of lab.batch.peaks) peak.ion = peak.mz % 10 === 2 ? "quantifier" : "qualifier";
  edit(lab);
  const evaluation = lab.evaluate({ references: { [ATRAZINE]: "external" }, settings: { ...UNIT, ...settings } });
  return { ...evaluation.result(ATRAZINE, "S1"), missed: evaluation.missed(ATRAZINE, "S1") };
}
const withoutAtrazine = (lab, injection = "S1") => lab.empty(lab.peaks(injection, ATRAZINE));

describe("a result against an external standard", () => {
  it.each([
    [1, []],
    [0.5, []],
    [0.499, ["syringe-response warning"]],
    [1.5, []],
    [1.501, ["syringe-response warning"]],
  ])("in an injection of %d times the size misses %j", (factor, missed) => {
    const result = external((lab) => lab.scale(lab.peaks("S1"), factor));
    expect(result.value).toBeCloseTo(8 * factor, 9);
    expect(result.missed).toEqual(missed);
  });

  it.each(["A again", "Z again"])("comes of the sound injection, beside the short one %s", (name) => {
    const result = external((lab) => lab.scale(lab.copy("S1", name, { sample: "S1" }), 0.1));
    expect([result.injection, result.missed]).toEqual(["S1", []]);
  });

  it("is not marked by the loss of another analyte's standard", () => {
    expect(external((lab) => lab.scale(lab.peaks("S1", "Atrazine-d5"), 0.1)).missed).toEqual([]);
  });

  it.each(["S1", "Blank"])("is no pass if nothing at all is in %s", (injection) => {
    expect(external((lab) => lab.empty(lab.peaks(injection))).missed).toContain("syringe-response warning");
  });

  it.each([
    [0.199, true],
    [0.2, false],
    [4, false],
    [4.01, true],
  ])("with a final volume of %d ml among those of 1 ml is in doubt: %s", (volume, isMarked) => {
    const { missed } = external((lab) => lab.state("S1", ML(volume)));
    expect(missed.includes("plausible-final-volume warning")).toBe(isMarked);
  });

  it.each([
    [{}, 2],
    [{ "extract dilution": 100 }, 200],
    [ML(3), 6],
    [{ split: quantity(50, "%") }, 4],
    [ML(0.5), 2],
  ])("with %j has a reporting limit of 2 ng/l at %d", (details, limit) => {
    const result = external((lab) => (withoutAtrazine(lab), lab.state("S1", details)), { reportingLimit: 2 });
    expect(result.limit).toBeCloseTo(limit, 9);
  });

  it("has the limit that its noise allows", () => {
    const noisy = (injection) => (lab) => {
      withoutAtrazine(lab, injection);
      for (const peak of lab.peaks(injection, ATRAZINE)) peak.noise = 100;
    };
    // An area is twice its height, so 3 × 100 is 600 counts: 6 ng/ml, in 1 ml from 1 l.
    expect(external(noisy("S1")).limit).toBeCloseTo(6, 9);
    expect(external(noisy("Blank")).missed).toEqual(["blank not-evaluated"]);
  });
});

describe("a non-detect whose other ions are strong", () => {
  it.each(["iso-28540", "general"])("is marked under %s", (method) => {
    const lab = labOf(method);
    const rows = lab.peaks(lab.injection, lab.analyte).toSorted((a, b) => b.area - a.area);
    lab.empty(rows.slice(0, 1));
    expect(lab.evaluate().result().status).not.toBe("pass");
  });

  // The lowest level has 100 counts at the main ion, and 50 at the other.
  it.each([
    [null, 50, true],
    [null, 49, false],
    [10, 50, false],
    [9.9, 50, true],
  ])("with areas of %j and %d is marked: %s", (main, other, isMarked) => {
    const { missed } = external((lab) => {
      withoutAtrazine(lab);
      const rows = lab.peaks("S1", ATRAZINE);
      [rows[0].area, rows[1].area] = [main, other];
    });
    expect(missed.includes("peak-doubts warning")).toBe(isMarked);
  });
});

describe("a blank of another size than its samples", () => {
  it.each([
    ["S1", 0.25],
    ["Blank", 500],
  ])("is compared by mass if %s has %d l", (injection, litres) => {
    const lab = labOf("general", exactBatch());
    // 2 ng in the blank, against 8 ng in each sample.
    lab.drop(lab.peaks("Blank"));
    lab.batch.peaks.push(...lab.peaks("C2").map((peak) => ({ ...peak, injection: "Blank" })));
    lab.state(injection, { volume: quantity(litres, "l") });
    lab.scale(lab.peaks(["S2", "S3"], ATRAZINE), 2);
    const { problems } = lab.evaluate({ settings: UNIT });
    expect(problems.find(({ rule }) => rule === "blank").observed).toBeCloseTo(25, 9);
  });
});

describe("a sum", () => {
  const saturate = (lab, injection, analyte) =>
    lab.peaks(injection, analyte).forEach((peak) => (peak.saturated = true));

  it("with a saturated part is a lower bound", () => {
    const water = labOf("iso-28540");
    saturate(water, water.injection, "Benzo[b]fluoranthene");
    expect(water.evaluate().result("Sum of 4 PAH").reported).toMatch(/^≥/);
    const gas = labOf("en-1948-3");
    saturate(gas, gas.injection, gas.analyte);
    expect(gas.evaluate().iTeq().remarks).toEqual([expect.stringContaining("all bounds too low")]);
  });

  it("takes the general uncertainty only while its parts' own do not exceed it", () => {
    const { result, teq: sums } = before("en-1948-3");
    const iTeq = sums.find(({ sample, scheme }) => sample === "Run 1" && scheme === "i-tef");
    const water = before("iso-28540").result;
    // The percentage at which one part alone has 10 % of the whole. The I-TEF of 2,3,4,7,8-PeCDF is 0.5.
    for (const [method, part, line, wholeIn] of [
      ["en-1948-3", PECDF, (10 * iTeq.upper) / (0.5 * result().value), (one) => one.iTeq()],
      ["iso-28540", BBF, (10 * water(FOUR).value) / water(BBF).value, (one) => one.result(FOUR)],
    ]) {
      const hasOne = (uncertainty) =>
        "uncertainty" in wholeIn(labOf(method).evaluate({ uncertainty: 10, compounds: { [part]: { uncertainty } } }));
      expect([0.99 * line, line, 1.01 * line].map(hasOne)).toEqual([true, true, false]);
    }
  });

  it("of checked results that lacks a congener is no pass", () => {
    const { results } = before("en-1948-3");
    const statuses = teq(results.filter(({ sample }) => sample === "Run 1")).map(({ status }) => status);
    // PCDD/F are whole, and the total lacks the PCB.
    expect(statuses).toEqual(["pass", "warning"]);
  });

  it("that has lost its PCB meets no limit on the total TEQ", () => {
    const lab = labOf("iso-16000-14");
    lab.state("Room 1 PCB", { exclude: "Vial broke" });
    const legalLimits = [{ analyte: "TEQ", max: 1, unit: "ng/m³", source: "A guide value" }];
    const { conformity } = lab.evaluate({ legalLimits });
    expect(conformity.slice(0, 2).map(({ outcome }) => outcome)).toEqual(["undecided", "conforms"]);
  });
});

it("a limit that only the guard band misses is not said to be exceeded", () => {
  const lab = labOf("iso-28540");
  const { value } = before("iso-28540").result("Benzo[a]pyrene");
  lab.state(lab.injection, { matrix: "drinking water" });
  const messageAt = (max) =>
    lab
      .evaluate({ uncertainty: 50, decisionRule: "guarded-acceptance", limits: { "drinking-water-bap": { max } } })
      .problems.find(({ rule, sample }) => rule === "drinking-water-bap" && sample === lab.sample).message;
  expect(messageAt(value)).toContain("compliance is not shown");
  expect(messageAt(0.99 * value)).toContain("exceeds the legal limit");
});

it.each(METHODS)("a re-injection without the first one's aliquot is marked under %s", (method) => {
  const lab = labOf(method);
  lab.copy(lab.injection, "Z again", { sample: lab.sample });
  lab.state(lab.injection, { aliquot: quantity(80, "%") });
  const evaluation = lab.evaluate();
  expect(evaluation.missed()).toContain("input warning");
});

it("a solvent blank of one fraction does not vouch for the other", () => {
  const lab = labOf("iso-16000-14");
  lab.state(
    lab.ofType("solvent blank").filter((name) => lab.peaks(name, "PCB 126").length > 0),
    { exclude: "Not run" },
  );
  const { missed } = lab.evaluate();
  expect([missed("PCB 126"), missed()]).toEqual([["solvent-blank-signal not-evaluated"], []]);
});

// Three times the noise is 3 × 2 × noise counts, and 100 counts are 1 ng/l. Each sample holds 8 ng/l.
it.each([
  [130, []],
  [135, ["blank not-evaluated"]],
])("a blank with a noise of %d, beside samples with 100, misses %j", (noise, missed) => {
  const lab = labOf("general", exactBatch());
  for (const peak of lab.batch.peaks) peak.ion = peak.mz % 10 === 2 ? "quantifier" : "qualifier";
  for (const peak of lab.peaks(["S1", "S2", "S3"], ATRAZINE)) peak.noise = 100;
  for (const peak of lab.peaks("Blank", ATRAZINE)) peak.noise = noise;
  expect(lab.evaluate({ settings: UNIT }).missed(ATRAZINE, "S1")).toEqual(missed);
});

it.each(["en-1948-3", "general"])(
  "repeats on both sides of a limit decide nothing under %s, until one is chosen",
  (method) => {
    const { result, iTeq } = before(method);
    const [analyte, figure] = method === "general" ? [result().analyte, result().value] : ["TEQ", iTeq().upper];
    const outcomeOf = (factor, decisions = []) => {
      const lab = labOf(method);
      lab.copy(lab.injection, "Z again", { sample: lab.sample });
      lab.scale(lab.peaks(lab.injection, isNative), factor);
      lab.batch.decisions = decisions;
      const { conformity } = lab.evaluate({ legalLimits: [{ analyte, max: 1.1 * figure, source: "A law" }] });
      return conformity.find(({ sample, source }) => sample === lab.sample && source === "A law").outcome;
    };
    expect([1.05, 1.2].map((factor) => outcomeOf(factor))).toEqual(["conforms", "undecided"]);
    expect(outcomeOf(1.2, [{ injection: "Z again", action: "use", reason: "Better peaks" }])).toBe("conforms");
  },
);

describe.each(CURVE_METHODS)("under %s", (method) => {
  it.each([
    [{}, true],
    [{ dilution: 10 }, false],
  ])("a result beside a saturated peak, from a repeat with %j, is in doubt: %s", (details, isMarked) => {
    const lab = labOf(method);
    lab.copy(lab.injection, "Again", {
      sample: lab.sample,
      details,
      compounds: (name) => name === lab.analyte || !isNative(name),
    });
    const rows = lab.peaks(lab.injection, lab.analyte);
    lab.empty(rows);
    for (const row of rows) row.saturated = true;
    expect(lab.evaluate().missed().includes("repeat-agreement warning")).toBe(isMarked);
  });

  it("a dilution that was forgotten marks the analyte that only the repeat has", () => {
    const lab = labOf(method);
    lab.scale(
      lab.copy(lab.injection, "Again", { sample: lab.sample }).filter(({ compound }) => isNative(compound)),
      0.4,
    );
    lab.drop(lab.peaks(lab.injection, lab.analyte));
    expect(lab.evaluate().missed()).toContain("repeat-agreement warning");
  });
});

it.each(["S1", "Blank"])("a non-detect in the diluted extract of %s needs its noise", (injection) => {
  const missedWith = (noise) => {
    const lab = labOf("general", exactBatch());
    withoutAtrazine(lab, injection);
    lab.state(injection, { "extract dilution": 100 });
    for (const peak of lab.peaks(injection, ATRAZINE)) peak.noise = noise;
    return lab.evaluate().missed(ATRAZINE, "S1");
  };
  expect([0.5, undefined].map(missedWith)).toEqual([[], ["input not-evaluated"]]);
});
