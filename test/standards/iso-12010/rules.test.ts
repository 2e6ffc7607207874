import { describe, expect, test } from "vitest";
import { printedRules } from "../../support/rules";
import { iso12010 } from "../../../kernel-lib/standards/iso-12010";
import {
  add,
  changePeaks,
  checksOf,
  exactBatch,
  humps,
  IS,
  nameMixtures,
  quantity,
  run,
  set,
  statusOf,
} from "./batches";

const inSample = (compound) => (peak) => peak.injection === "S" && peak.compound === compound;
const solution = (sccp, standard = 0.1) => [sccp, standard, "µg/ml"];
const withChlorine = (contents) =>
  nameMixtures(
    exactBatch(),
    contents.map((chlorine, index) => ({ mixture: `Own ${index}`, chlorine })),
  );

function repeat(batch, count, addOne) {
  for (let index = 0; index < count; index++) addOne(batch, index);
  return batch;
}

function withLinearity(levelsAndAreas) {
  const addOne = (batch, index) => {
    const [level, area] = levelsAndAreas[index];
    add(batch, `L${index}`, "check", solution(null, level), area, {});
  };
  return repeat(exactBatch(), levelsAndAreas.length, addOne);
}

/** For each rule: how to make a batch in which it observes a value, and the status on both sides of each limit and on it. */
// prettier-ignore
const CASES = {
  "working-range": [(value) => exactBatch(humps(value)),
    [[0.099, undefined], [0.1, "pass"], [0.101, "pass"], [9.99, "pass"], [10, "pass"], [10.01, "warning"]]],
  "mixture-chlorine": [(value) => withChlorine([value, 56, 60]),
    [[48.9, "warning"], [49, "pass"], [49.1, "pass"], [66.9, "pass"], [67, "pass"], [67.1, "warning"]]],
  "spiked-sample": [(percent) => add(exactBatch(), "X", "spiked", [0.2, 0.1, "µg"], 1000, humps(0.25 + 0.002 * percent),
    { volume: quantity(0.5, "l"), unspiked: "S" }),
    [[49.9, "warning"], [50, "pass"], [50.1, "pass"], [149.9, "pass"], [150, "pass"], [150.1, "warning"]]],
  blank: [(value) => add(exactBatch(), "B", "blank", [null, 0.1, "µg"], 1000, humps(value)),
    [[0.099, "pass"], [0.1, "warning"], [0.101, "warning"]]],
  "calibration-mixtures": [
    (count) => repeat(exactBatch(), 9, (batch, index) => set(batch, `C${index + 1}`, { mixture: `Own ${index % count}` })),
    [[2, "fail"], [3, "pass"], [4, "pass"]]],
  "calibration-solutions": [(count) => {
    const batch = add(exactBatch(), "C10", "calibration", solution(0.3), 1000, humps(0.3));
    // A second injection of a solution is not another solution.
    if (count < 10) batch.injections[0].solution = batch.injections[1].solution;
    if (count < 9) batch.injections[2].solution = batch.injections[1].solution;
    return batch;
  }, [[8, "fail"], [9, "pass"], [10, "pass"]]],
  "chlorine-span": [(span) => withChlorine([50, 56, 50 + span]), [[14.9, "warning"], [15, "pass"], [15.1, "pass"]]],
  "calibrated-range": [(percent) => exactBatch(humps(percent / 100)), [[99, "pass"], [100, "pass"], [101, "warning"]]],
  "solution-age": [(days) => repeat(exactBatch(), 9, (batch, index) => set(batch, `C${index + 1}`, { "solution age": quantity(days, "days") })),
    [[27, "pass"], [28, "pass"], [29, "warning"]]],
  "suspended-matter": [(value) => set(exactBatch(), "S", { "suspended matter": quantity(value, "mg/l") }),
    [[199, "pass"], [200, "pass"], [201, "warning"]]],
  "clean-up-recovery": [(percent) => repeat(exactBatch(), 2, (batch, index) =>
    add(batch, `T${index}`, "check", solution(1), 950, humps(percent / 100, index ? 0.9 : 0.1), { test: "Clean-up" })),
    [[79.9, "fail"], [80, "fail"], [80.1, "pass"]]],
  "check-frequency": [(count) => repeat(exactBatch(), count - 1, (batch, index) =>
    add(batch, `S${index}`, "sample", [null, 0.1, "µg"], 1000, humps(0.5), { volume: quantity(1, "l") })),
    [[19, "pass"], [20, "pass"], [21, "warning"]]],
  // Shares of 0.5 − d, 0.5 and 0.5 + d give the correlation (3/4 − 2d²) / (3/4 + 2d²).
  "ion-patterns": [(r) => {
    const d = Math.sqrt((3 * (1 - r)) / (8 * (1 + r)));
    return exactBatch(humps(0.5), [0.5 - d, 0.5, 0.5 + d]);
  }, [[0.989, "pass"], [0.99, "pass"], [0.991, "fail"]]],
  "control-mixtures": [(count) => repeat(exactBatch(), count, (batch, index) => add(batch, `Q${index}`, "check", solution(1), 1000, humps(1))),
    [[1, "warning"], [2, "pass"], [3, "pass"]]],
  "control-deviation": [(percent) => add(exactBatch(), "Q", "check", solution(1), 1000, humps(1 + percent / 100)),
    [[-50.1, "warning"], [-50, "pass"], [-49.9, "pass"], [49.9, "pass"], [50, "pass"], [50.1, "warning"]]],
  "hump-position": [(distance) => changePeaks(changePeaks(exactBatch(), () => true, { rt: 4.5 }), inSample("SCCP"), { rt: 4.5 + distance }),
    [[0.19, "pass"], [0.2, "pass"], [0.21, "warning"]]],
  "hump-shape": [(likeness) => changePeaks(exactBatch(), inSample("SCCP"), { details: { "hump likeness": likeness } }),
    [[0.79, "warning"], [0.8, "pass"], [0.81, "pass"]]],
  // In these two, the ion that is exchanged gives four fifths of the result.
  "pair-327-409": [(percent) => exactBatch({ ...humps(0.5, 0.8), 409: 2000 * (1 + percent / 80) }),
    [[-50.1, "warning"], [-50, "pass"], [-49.9, "pass"], [49.9, "pass"], [50, "pass"], [50.1, "warning"]]],
  "pair-375-423": [(percent) => exactBatch({ ...humps(0.5, 0.2), 375: 1600 * (1 + percent / 80) }),
    [[-60.1, "warning"], [-60, "pass"], [-59.9, "pass"], [59.9, "pass"], [60, "pass"], [60.1, "warning"]]],
  identification: [(met) => set(exactBatch(), "S", { "hump position": "yes", "hump shape": met === 3 ? "yes" : "no" }),
    [[2, "fail"], [3, "pass"]]],
  "internal-standard-recovery": [(percent) => changePeaks(set(exactBatch(), "S", { "final volume": quantity(1, "ml") }), inSample(IS), { area: 10 * percent }),
    [[24.9, "fail"], [25, "pass"], [25.1, "pass"]]],
  // Responses of 1 − s, 1 and 1 + s have the relative standard deviation s.
  "internal-standard-response": [(s) => withLinearity([[0.1, 10 * (100 - s)], [0.5, 5000], [1, 100 * (100 + s)]]),
    [[19.9, "pass"], [20, "pass"], [20.1, "warning"]]],
};

describe.each(Object.entries(CASES))("%s", (rule, [make, cases]) => {
  test.each(cases)("%d gives %s", (value, status) => {
    const evaluation = run(make(value));
    expect(statusOf(evaluation, rule)).toBe(status);
    const observed = checksOf(evaluation, rule).map((check) => check.observed);
    if (status) expect(observed).toContainEqual(expect.closeTo(value, 9));
  });
});

// Duplicates at ±10 about three evenly spaced level means leave a variance of 200 on 3 degrees of freedom. A middle
// level that is off the line by h adds 4h²/3 to the sum of squares, so F = h²/150. R gives qf(0.99, 1, 3) = 34.11622.
test.each([
  [34.116, "pass"],
  [34.117, "fail"],
])("internal-standard-linearity: F = %d gives %s", (f, status) => {
  const means = [
    [0.1, 1000],
    [0.5, 5000 + Math.sqrt(150 * f)],
    [0.9, 9000],
  ];
  const evaluation = run(
    withLinearity(
      means.flatMap(([x, y]) => [
        [x, y - 10],
        [x, y + 10],
      ]),
    ),
  );
  const [check] = checksOf(evaluation, "internal-standard-linearity");
  expect(check).toMatchObject({ status, observed: expect.closeTo(f, 6), range: { max: expect.closeTo(34.11622, 4) } });
});

test.each([
  [-0.01, "warning"],
  [0.01, "pass"],
])("regression-coefficient: %d gives %s", (b2, status) => {
  const batch = { injections: [], amounts: [], peaks: [] };
  [
    [1, 2],
    [2, 1],
    [3, 5],
  ].forEach(([first, second], index) => {
    const areas = { 327: 1000 * first, 423: 1000 * second };
    add(batch, `C${index}`, "calibration", solution(0.25 * first + b2 * second), 1000, areas);
  });
  expect(checksOf(run(batch), "regression-coefficient")[1]).toMatchObject({ status, observed: expect.closeTo(b2, 9) });
});

test("every rule is tested above", () => {
  const tested = [...Object.keys(CASES), "internal-standard-linearity", "regression-coefficient"];
  expect(tested.sort()).toEqual(printedRules(iso12010.rules).sort());
});

describe("identification", () => {
  const accepted = (areas) => run(set(exactBatch(areas), "S", { "hump position": "yes", "hump shape": "Yes" }));

  test("one agreeing pair is enough, and the other stays as a warning", () => {
    const evaluation = accepted({ ...humps(0.5), 375: 9000 });
    expect(["pair-375-423", "identification"].map((rule) => statusOf(evaluation, rule))).toEqual(["warning", "pass"]);
    expect(evaluation.results[0]).toMatchObject({ state: "quantified", remarks: [expect.stringContaining("375/423")] });
    expect(checksOf(evaluation, "pair-375-423")[0].message).toContain("interference at m/z 375");
  });

  test("without an agreeing pair the result is an upper estimate", () => {
    for (const areas of [
      { ...humps(0.5), 375: 9000, 409: 9000 },
      { 327: 1000, 423: 1250, 409: 9000 },
    ]) {
      const evaluation = accepted(areas);
      expect(statusOf(evaluation, "identification")).toBe("fail");
      expect(evaluation.results[0]).toMatchObject({ state: "empc", value: expect.closeTo(0.5, 12) });
    }
  });

  test("a hump that is early counts like one that is late", () => {
    const batch = changePeaks(
      changePeaks(exactBatch(), () => true, { rt: 4.5 }),
      inSample("SCCP"),
      { rt: 4.2 },
    );
    expect(run(batch).results[0].state).toBe("empc");
  });

  test("the shape of a hump that adds almost nothing is not judged", () => {
    const batch = changePeaks(exactBatch(humps(0.5, 0.02)), inSample("SCCP"), { details: { "hump likeness": 0.95 } });
    changePeaks(batch, (peak) => peak.injection === "S" && peak.mz === 423, { details: { "hump likeness": 0.2 } });
    expect(statusOf(run(batch), "hump-shape")).toBe("pass");
  });

  test("the analyst may accept a hump against the measured likeness, which leaves a warning", () => {
    const batch = changePeaks(exactBatch(), inSample("SCCP"), { details: { "hump likeness": 0.5 } });
    const evaluation = run(set(batch, "S", { "hump position": "yes", "hump shape": "yes" }));
    expect(["hump-shape", "identification"].map((rule) => statusOf(evaluation, rule))).toEqual(["warning", "pass"]);
  });
});

describe("what the analyst enters", () => {
  test("a filtered sample may hold more suspended matter", () => {
    const batch = set(exactBatch(), "S", { "suspended matter": quantity(900, "mg/l"), filtered: "yes" });
    expect(statusOf(run(batch), "suspended-matter")).toBe("pass");
  });

  test.each([
    [{ "clean-up recovery": quantity(91, "%") }, "clean-up-recovery", "pass"],
    [{ "clean-up recovery": quantity(80, "%") }, "clean-up-recovery", "fail"],
    [{ "linearity checked": "yes" }, "internal-standard-linearity", "pass"],
    [{ "linearity checked": "no" }, "internal-standard-linearity", "fail"],
  ])("%j gives %s %s", (details, rule, status) => {
    expect(statusOf(run(set(exactBatch(), "C1", details)), rule)).toBe(status);
  });
});

test("a loss in the clean-up is seen although the internal standard shares it", () => {
  const batch = add(exactBatch(), "T", "spiked", [1, 0.1, "µg"], 3000, humps(3), {
    test: "clean-up",
    "final volume": quantity(0.2, "ml"),
  });
  const evaluation = run(batch);
  expect(
    checksOf(evaluation, "clean-up-recovery").map(({ subject, observed, status }) => [subject, observed, status]),
  ).toEqual([
    [IS, expect.closeTo(60, 9), "fail"],
    ["SCCP", expect.closeTo(60, 9), "fail"],
    ["SCCP", null, "not-evaluated"],
  ]);
  expect(evaluation.results.map(({ sample }) => sample)).toEqual(["S"]);
});

test("three single injections cannot give Mandel's test, and say so", () => {
  const evaluation = run(
    withLinearity([
      [0.1, 1010],
      [0.5, 4950],
      [1, 10100],
    ]),
  );
  expect(checksOf(evaluation, "internal-standard-linearity")[0]).toMatchObject({
    status: "not-evaluated",
    message: expect.stringContaining("second injection"),
  });
});

test("a linearity solution may list its SCCPs as zero", () => {
  const batch = exactBatch();
  for (const level of [0.1, 0.5, 1]) add(batch, `L${level}`, "check", solution(0, level), 10000 * level, {});
  expect(statusOf(run(batch), "internal-standard-response")).toBe("pass");
});

test("a spiked water that names an unknown sample fails", () => {
  const details = { volume: quantity(1, "l"), unspiked: "typo" };
  const evaluation = run(add(exactBatch(), "X", "spiked", [0.2, 0.1, "µg"], 1000, humps(0.7), details));
  expect(checksOf(evaluation, "input")).toMatchObject([{ status: "fail", message: expect.stringContaining("typo") }]);
});

test("a control made of a calibration mixture is not independent", () => {
  const batch = nameMixtures(
    exactBatch(),
    ["Hordalub 17", "hordalub80-s1", "Cereclor 70"].map((mixture) => ({ mixture })),
  );
  add(batch, "Q1", "check", solution(1), 1000, humps(1), { mixture: "Hordalub 80 -s1" });
  add(batch, "Q2", "check", solution(1), 1000, humps(1), { mixture: "Hordalub 80 -s2" });
  expect(checksOf(run(batch), "control-mixtures")[0]).toMatchObject({ observed: 1, status: "warning" });
});

test("carry-over into a solvent blank is caught without an internal standard", () => {
  const batch = exactBatch();
  batch.injections.push({ injection: "H", type: "solvent blank", solution: "" });
  batch.peaks.push(...[327, 423].map((mz) => ({ injection: "H", compound: "SCCP", mz, area: humps(0.3)[mz] })));
  expect(checksOf(run(batch), "blank")[0]).toMatchObject({ status: "warning", observed: expect.closeTo(0.3, 9) });
});

test("a high blank is not subtracted, and the samples' results lead to it", () => {
  const beside = (blank) => run(add(exactBatch(), "B", "blank", [null, 0.1, "µg"], 1000, humps(blank)));
  const missed = ({ results, checks }) => results[0].problems.map((place) => checks[place].rule);
  expect(beside(0.2).results[0].value).toBeCloseTo(0.5, 12);
  expect(missed(beside(0.2))).toContain("blank");
  expect(missed(beside(0.02))).not.toContain("blank");
});
