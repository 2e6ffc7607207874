import { describe, expect, it } from "vitest";
import { expectStepsToHold } from "../support/equations";
import {
  before,
  CURVE_METHODS,
  expectRatio,
  expectSameResults,
  isNative,
  labOf,
  METHODS,
  PECDF,
  quantity,
} from "./labs";

const percent = (value) => quantity(value, "%");
const WATERS = ["iso-28540", "iso-12010", "general"];

it.each(METHODS)("the unedited batch of %s passes, and so does each result", (method) => {
  const { problems, results } = before(method);
  expect(problems).toEqual([]);
  expect(new Set(results.map(({ status }) => status))).toEqual(new Set(["pass"]));
});

describe.each(METHODS)("calibrations under %s", (method) => {
  it("last month's is not averaged in, and each result names its own", () => {
    const lab = labOf(method).dated();
    lab.recalibrate("old", 1.28, { date: "2026-02-02" });
    const evaluation = lab.evaluate();
    expectSameResults(evaluation, before(method));
    expect(evaluation.result()).toMatchObject({
      calibration: "2026-03-02",
      calibrationDate: "2026-03-02",
      injection: lab.injection,
    });
    expect(evaluation.problems).toEqual([]);
  });

  it("an injection takes the one that it names", () => {
    const lab = labOf(method).dated();
    lab.recalibrate("old", 1.28, { date: "2026-02-02", details: { calibration: "February" } });
    lab.state(lab.injection, { calibration: "february" });
    const result = lab.evaluate().result();
    expectRatio(result.value, before(method).result().value, 1 / 1.28, method === "general" ? 2 : 9);
    expect(result).toMatchObject({ calibration: "February", calibrationDate: "2026-02-02" });
    lab.state(lab.injection, { calibration: "Febuary" });
    expect(lab.evaluate().result()).toMatchObject({ state: "not-evaluated", status: "fail" });
  });

  it("standards that bracket a sequence across midnight are one, and the next morning's another", () => {
    const lab = labOf(method);
    const clock = (minutes) => new Date(Date.UTC(2026, 2, 2, 20, minutes)).toISOString().slice(0, 19);
    lab.batch.injections.forEach((row, index) => (row.date = clock(15 * index)));
    const [end, levels] = [15 * lab.batch.injections.length, lab.ofType("calibration")];
    const closeAt = (minutes, suffix) =>
      levels.forEach((name, index) =>
        lab.scale(
          lab
            .copy(name, `${name} ${suffix}`, { date: clock(minutes + index) })
            .filter(({ compound }) => isNative(compound)),
          1.1,
        ),
      );
    closeAt(end + 10 * 60, "next");
    expectSameResults(lab.evaluate(), before(method));
    closeAt(end, "closing");
    // Factors of 1 and 1.1 average to 1.05. A regression of amount on response gives 2.1 / 2.21.
    expectRatio(
      lab.evaluate().result().value,
      before(method).result().value,
      method === "iso-12010" ? 2.1 / 2.21 : 1 / 1.05,
      2,
    );
  });

  it("a second GC column has its own", () => {
    const lab = labOf(method).dated();
    const details = { "gc column": "Second" };
    const moved = (compound) => compound === lab.analyte || !isNative(compound);
    lab.recalibrate("second", 0.8, { details, compounds: moved });
    lab.scale(
      lab
        .copy(lab.injection, "Confirmation", { sample: lab.sample, details, compounds: moved })
        .filter(({ compound }) => isNative(compound)),
      0.8,
    );
    lab.drop(lab.peaks(lab.injection, lab.analyte));
    const evaluation = lab.evaluate();
    expectSameResults(evaluation, before(method), ["value"]);
    expect(evaluation.result()).toMatchObject({ injection: "Confirmation", calibration: "2026-03-02, Second" });
  });

  it("a bad level is left out by the column, a decision or its peaks, with the reason on record", () => {
    const without = labOf(method);
    without.drop(without.peaks(without.level));
    without.batch.injections = without.batch.injections.filter(({ injection }) => injection !== without.level);
    const ways = [
      (lab) => lab.state(lab.level, { exclude: "bad injection" }),
      (lab) => (lab.batch.decisions = [{ injection: lab.level, action: "exclude", reason: "bad injection" }]),
      (lab) => lab.peaks(lab.level, isNative).forEach((peak) => (peak.exclude = "bad injection")),
    ];
    for (const exclude of ways) {
      const lab = labOf(method);
      lab.scale(lab.peaks(lab.level, isNative), 1.45);
      exclude(lab);
      const evaluation = lab.evaluate();
      expectRatio(evaluation.result().value, without.evaluate().result().value);
      expect(evaluation.exclusions[0]).toMatchObject({ injection: lab.level, reason: "bad injection" });
      expect(evaluation.problems.filter(({ rule }) => rule === "input")).toEqual([]);
    }
  });

  it.each(["no", "false", 0, ""])("%j under exclude keeps an injection", (exclude) => {
    const lab = labOf(method);
    lab.state([lab.level, lab.injection], { exclude });
    const evaluation = lab.evaluate();
    expectSameResults(evaluation, before(method));
    expect(evaluation.exclusions).toEqual([]);
  });
});

it.each(METHODS.filter((method) => method !== "isotope-dilution"))(
  "too few levels left are said so under %s",
  (method) => {
    const lab = labOf(method);
    const lost = lab.ofType("calibration").slice(1, 3);
    lab.state(lost, { exclude: "air in the syringe" });
    const evaluation = lab.evaluate();
    expect(evaluation.problems.map(({ message }) => message).join()).toContain(`left without ${lost.join(", ")}`);
    expect(evaluation.result().status).not.toBe("pass");
  },
);

describe.each(METHODS)("repeats under %s", (method) => {
  const ownRows = (lab) => (compound) => compound === lab.analyte || !isNative(compound);

  it("a second injection is kept beside the first, and the analyst can choose", () => {
    const lab = labOf(method);
    lab.scale(
      lab
        .copy(lab.injection, `${lab.injection} again`, { sample: lab.sample })
        .filter(({ compound }) => isNative(compound)),
      1.02,
    );
    const evaluation = lab.evaluate();
    const kept = evaluation.repeats.filter(({ analyte }) => analyte === lab.analyte);
    expect(kept).toMatchObject([{ used: false }, { used: true, reason: expect.stringContaining("latest") }]);
    expectRatio(evaluation.result().value, before(method).result().value, 1.02, 3);
    expect(evaluation.problems).toEqual([]);

    lab.batch.decisions = [{ injection: lab.injection, action: "use", reason: "cleaner trace", by: "AB" }];
    const chosen = lab.evaluate();
    expectSameResults(chosen, before(method));
    expect(chosen.repeats.find(({ used }) => used).reason).toBe("The analyst's choice: cleaner trace (AB)");
  });

  it("a diluted repeat supplies what was above the range, and nothing else", () => {
    const lab = labOf(method);
    const factor = method === "iso-12010" ? 2 : 200;
    lab.copy(lab.injection, "Diluted", { sample: lab.sample, compounds: ownRows(lab), details: { dilution: factor } });
    lab.scale(lab.peaks(lab.injection, lab.analyte), factor);
    const evaluation = lab.evaluate();
    expect(evaluation.result()).toMatchObject({ injection: "Diluted" });
    expectRatio(evaluation.result().value, before(method).result().value, factor);
    expect(evaluation.repeats.find(({ used }) => !used).reason).toMatch(/^Above the calibrated range/);
    expect(
      evaluation.checks.filter(({ rule, status }) => /range|highest-level/.test(rule) && status !== "pass"),
    ).toEqual([]);
    if (lab.other) expect(evaluation.result(lab.other).value).toBe(before(method).result(lab.other).value);
    expectStepsToHold(evaluation);
  });

  it("a repeat without its dilution disagrees", () => {
    const lab = labOf(method);
    lab.scale(
      lab
        .copy(lab.injection, "Diluted", { sample: lab.sample, compounds: ownRows(lab) })
        .filter(({ compound }) => isNative(compound)),
      0.5,
    );
    expect(lab.evaluate().missed()).toContain("repeat-agreement warning");
  });

  it("a spoilt first injection gives way to the second, and no longer fails the batch", () => {
    const lab = labOf(method);
    lab.copy(lab.injection, "Again", { sample: lab.sample });
    lab.empty(lab.peaks(lab.injection, lab.standard));
    const evaluation = lab.evaluate();
    expectSameResults(evaluation, before(method));
    expect(evaluation.result()).toMatchObject({ injection: "Again", status: "pass" });
    expect(evaluation.verdict).toBe("pass");
  });

  it("an excluded peak leaves no result, and says why", () => {
    const lab = labOf(method);
    lab.batch.decisions = [
      {
        injection: lab.injection,
        compound: lab.analyte.toUpperCase(),
        action: "exclude",
        reason: "spike in the trace",
      },
    ];
    expect(lab.evaluate().result()).toMatchObject({
      state: "not-evaluated",
      remarks: [expect.stringContaining("spike in the trace")],
    });
  });
});

describe.each(METHODS)("factors under %s", (method) => {
  it.each([
    [{ dilution: 2 }, "dilution"],
    [{ "dilution factor": 2 }, "dilution"],
    [{ df: 2 }, "dilution"],
    [{ verdünnung: 2 }, "dilution"],
    [{ aliquot: percent(50) }, "aliquot"],
  ])("%j restores a halved sample, as a step of its calculation", (details, equation) => {
    const lab = labOf(method);
    lab.scale(lab.peaks(lab.injection, isNative), 0.5);
    lab.state(lab.injection, details);
    const evaluation = lab.evaluate();
    expectRatio(evaluation.result().value, before(method).result().value, 1, method === "general" ? 2 : 9);
    expect(evaluation.result().calculation.map((step) => step.equation)).toContain(equation);
    expectStepsToHold(evaluation);
  });

  it("a split extract has its recoveries, and the same results", () => {
    const lab = labOf(method);
    const last = new Set(
      before(method)
        .recoveries.filter(({ role }) => role === "extraction")
        .map(({ reference }) => reference),
    );
    lab.scale(
      lab.peaks(lab.injection, (compound) => !last.has(compound)),
      0.5,
    );
    const recovery = ({ recoveries }) =>
      recoveries.find(({ sample, standard }) => sample === lab.sample && standard === lab.standard).percent;
    expectRatio(recovery(lab.evaluate()), recovery(before(method)), 0.5);
    lab.state(lab.injection, { split: percent(50) });
    const evaluation = lab.evaluate();
    expectRatio(recovery(evaluation), recovery(before(method)));
    expectRatio(evaluation.result().value, before(method).result().value);
    expect(evaluation.result().status).toBe("pass");
    expectStepsToHold(evaluation);
  });

  it("a diluted extract has its recoveries, and the same results", () => {
    const lab = labOf(method);
    lab.scale(lab.peaks(lab.injection), 1 / 5);
    lab.state(lab.injection, { "extract dilution": 5 });
    const evaluation = lab.evaluate();
    const percents = ({ recoveries }) => recoveries.map((recovery) => recovery.percent.toFixed(6));
    expect(percents(evaluation)).toEqual(percents(before(method)));
    expect(evaluation.result()).toMatchObject({
      value: expect.closeTo(before(method).result().value, 9),
      status: "pass",
    });
  });

  it.each([{ dilution: "1:5" }, { aliquot: 0.5 }, { split: 10 }, { aliquot: percent(150) }])(
    "%j gives no number",
    (details) => {
      const lab = labOf(method);
      lab.state(lab.injection, details);
      expect(lab.evaluate().result()).toMatchObject({ state: "not-evaluated", status: "fail" });
    },
  );

  it("two columns that both mean the dilution, and disagree, are pointed out", () => {
    const lab = labOf(method);
    lab.state(lab.injection, { dilution: 2, df: 5 });
    expect(lab.evaluate().missed()).toContain("unread-column warning");
  });
});

it.each(WATERS)("a repeat on a tenth of the water has its own volume under %s", (method) => {
  const lab = labOf(method);
  const litres = method === "iso-12010" ? 0.961 : (1491 - 516) / 1000;
  const details = { volume: quantity(litres / 10, "l"), "full bottle": undefined, "empty bottle": undefined };
  lab.copy(lab.injection, "Tenth", {
    sample: lab.sample,
    compounds: (name) => name === lab.analyte || !isNative(name),
    details,
  });
  lab.drop(lab.peaks(lab.injection, lab.analyte));
  const evaluation = lab.evaluate();
  expectRatio(evaluation.result().value, before(method).result().value, 10);
  if (lab.other) expect(evaluation.result(lab.other).value).toBe(before(method).result(lab.other).value);
});

it.each(WATERS)("a standard may be given per litre of water under %s", (method) => {
  const lab = labOf(method);
  const litres = method === "iso-12010" ? 0.961 : 0.975;
  const spikes = lab.batch.amounts.filter(({ solution }) => solution === lab.row(lab.injection).solution);
  lab.batch.amounts.push(
    ...spikes.map((row) => ({
      ...row,
      solution: "per litre",
      amount: row.amount / litres,
      unit: `${row.unit}/l of water`,
    })),
  );
  lab.row(lab.injection).solution = "per litre";
  const evaluation = lab.evaluate();
  expectSameResults(evaluation, before(method));
  expect(evaluation.problems).toEqual([]);
});

it.each(CURVE_METHODS)("a compound's name may differ in case between the tables under %s", (method) => {
  const lab = labOf(method);
  for (const peak of lab.batch.peaks) peak.compound = peak.compound.toLowerCase();
  expectSameResults(lab.evaluate(), before(method));
});

describe.each(METHODS)("series under %s", (method) => {
  it("a blank is held against its own series alone", () => {
    const lab = labOf(method);
    const [ofSample, others] = [true, false].map((own) =>
      lab.batch.injections.filter(
        (row) => row.type === "sample" && ((row.sample ?? row.injection) === lab.sample) === own,
      ),
    );
    lab.state(
      lab.batch.injections
        .filter(({ type }) => !["calibration", "check"].includes(type))
        .map(({ injection }) => injection),
      { series: "B" },
    );
    lab.state(
      ofSample.map(({ injection }) => injection),
      { series: "A" },
    );
    if (method !== "isotope-dilution") expect(lab.evaluate().missed().join()).toMatch(/blank\S* not-evaluated/);

    lab.copy(lab.injection, "Dirty blank", { type: "blank", sample: undefined, details: { series: "a" } });
    lab.scale(lab.peaks("Dirty blank", isNative), 1.1);
    const evaluation = lab.evaluate();
    expect(evaluation.missed().join()).toMatch(/blank\S* (fail|warning)/);
    const names = others.map((row) => row.sample ?? row.injection);
    expect(evaluation.results.filter(({ sample, status }) => names.includes(sample) && status !== "pass")).toEqual([]);
  });
});

describe.each(METHODS.filter((method) => method !== "isotope-dilution"))("hours under %s", (method) => {
  const overnight = (samplesFrom) => {
    const lab = labOf(method).dated();
    const routine = lab.batch.injections.filter(({ date }) => date === "2026-03-03");
    const [checks, rest] = [true, false].map((wanted) => routine.filter(({ type }) => (type === "check") === wanted));
    checks.forEach((row) => (row.date = "2026-03-04T17:00:00"));
    rest.forEach((row) => (row.date = samplesFrom));
    return lab.evaluate();
  };
  const ofChecks = ({ problems }) =>
    problems.filter(({ rule }) => /check|daily|control-dev/.test(rule) && !/frequency/.test(rule));

  it.each([
    ["2026-03-05T03:00:00", true],
    ["2026-03-05T16:59:00", true],
    ["2026-03-05T17:00:00", false],
    ["2026-03-04T05:00:00", true],
    ["2026-03-04T04:59:00", false],
  ])("a check at 17:00 on 4 March serves a sample of %s: %s", (date, serves) => {
    expect(ofChecks(overnight(date)).length === 0).toBe(serves);
  });
});

describe("the figures of the stack-gas, water and air batches", () => {
  const iTeq = (lab) => lab.evaluate().iTeq().upper.toPrecision(3);

  it("last month's calibration leaves 0.0493 ng/m³ and 315 fg/m³", () => {
    const [stack, air] = [labOf("en-1948-3"), labOf("iso-16000-14")];
    for (const lab of [stack, air]) lab.recalibrate("old", 1.28, { date: "2026-02-02" });
    expect(iTeq(stack)).toBe("0.0493");
    expect(
      air
        .evaluate()
        .teq.find(({ sample, group }) => sample === "Room 1" && group === "total")
        .lower.toPrecision(3),
    ).toBe("315");
  });

  it("an excluded level leaves 0.38 µg/l of benzo[a]pyrene in the gasworks well", () => {
    const lab = labOf("iso-28540");
    lab.scale(lab.peaks("Calibration 3", isNative), 1.45);
    lab.state("Calibration 3", { exclude: "bad injection" });
    expect(lab.evaluate().result("Benzo[a]pyrene", "Gasworks well").reported).toBe("0.38");
  });

  it("phenanthrene repeated on a tenth of the well's water leaves the rest alone", () => {
    const lab = labOf("iso-28540");
    const rows = lab.copy("Well", "Well, a tenth", {
      sample: "Well",
      compounds: (name) => name === "Phenanthrene" || !isNative(name),
      details: { dilution: 10 },
    });
    lab.scale(
      rows.filter(({ compound }) => isNative(compound)),
      0.1,
    );
    const evaluation = lab.evaluate();
    expect(["Benzo[a]pyrene", "Phenanthrene"].map((name) => evaluation.result(name, "Well").reported)).toEqual([
      "0.012",
      "0.028",
    ]);
  });

  it("half of Run 1 gives 0.0493 ng/m³, and its sampling standards are judged by that half", () => {
    const lab = labOf("en-1948-3");
    const sampling = ({ recoveries }) =>
      recoveries.filter(({ sample, role }) => sample === "Run 1" && role === "sampling");
    const names = sampling(before("en-1948-3")).map(({ standard }) => standard);
    lab.scale(
      lab.peaks("Run 1", (name) => isNative(name) || names.includes(name)),
      0.5,
    );
    lab.state("Run 1", { aliquot: percent(50) });
    expect(iTeq(lab)).toBe("0.0493");
    expectRatio(sampling(lab.evaluate())[0].percent, sampling(before("en-1948-3"))[0].percent);
  });

  it("isotope dilution per litre applies the gasworks well's dilution", () => {
    const lab = labOf("isotope-dilution", labOf("iso-28540").batch);
    expect(lab.evaluate({ settings: { per: "l" } }).result("Chrysene", "Gasworks well")).toMatchObject({
      reported: "531",
      unit: "ng/l",
    });
  });

  it("two plants pass with a control blank each, and one blank for both leaves them without", () => {
    const lab = labOf("en-1948-3");
    const [high, low] = [
      ["Run 1", "Run 2", "Run 3"],
      ["Run 4", "Run 5", "Run 6"],
    ];
    lab.scale(lab.peaks(high, isNative), 1.5);
    lab.scale(lab.peaks(low, isNative), 0.15);
    lab.state(high, { series: "High" });
    lab.state(low, { series: "Low" });
    expect(lab.evaluate().missed()).toContain("field-blank not-evaluated");
    lab.copy("Run 1", "High blank", { type: "field blank" });
    lab.scale(lab.peaks("High blank", isNative), 0.02);
    lab.state("Control blank", { series: "Low" });
    const ofBlanks = () => lab.evaluate().problems.filter(({ rule }) => /^(control|field)-blank/.test(rule));
    expect(ofBlanks()).toEqual([]);
    lab.state([...high, ...low, "High blank", "Control blank"], { series: undefined });
    expect(ofBlanks().map(({ status }) => status)).toContain("fail");
  });

  it("isomer windows move with the retention of their standard", () => {
    const lab = labOf("en-1948-3");
    for (const peak of lab.peaks(["Run 4", "Run 5", "Run 6"])) {
      if (peak.rt) peak.rt *= 1.01;
      for (const end of ["first rt", "last rt"]) if (peak.details?.[end]) peak.details[end].value *= 1.01;
    }
    expect(lab.evaluate().problems).toEqual([]);
    lab.peaks("Run 4", "Total TCDD")[0].details["last rt"].value += 0.5;
    expect(lab.evaluate().missed("Total TCDD", "Run 4")).toEqual(["isomer-window fail"]);
  });

  it("a volume in Nl is in normal litres", () => {
    const [litres, metres] = [quantity(8700, "Nl"), quantity(8.7, "Nm3")].map((volume) => {
      const lab = labOf("en-1948-3");
      lab.state("Run 1", { volume });
      return lab.evaluate().result(PECDF).value;
    });
    expectRatio(litres, metres);
    // Without the correction from 20.6 °C and 98.1 kPa.
    expectRatio(litres, before("en-1948-3").result().value, (273.15 / 293.75) * (98.1 / 101.3));
  });
});
