import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../kernel-lib/standards/evaluate";
import { expectStepsToHold } from "../support/equations";
import { peak, smallBatch } from "../support/small-batch";

function evaluated(change = () => {}, options = undefined) {
  const batch = smallBatch();
  change(batch);
  return evaluate(batch, "isotope-dilution", options);
}
const problems = ({ checks }) => checks.filter((check) => check.status !== "pass");

describe("a batch worked by arithmetic", () => {
  it("gives amounts, recoveries and TEQ", () => {
    const evaluation = evaluated();
    expect(evaluation.results).toMatchObject([
      {
        sample: "A",
        analyte: "2,3,7,8-TCDD",
        value: expect.closeTo((100 * 300) / 600, 10),
        reported: "50.0",
        unit: "pg",
      },
      { sample: "B", state: "quantified", value: expect.closeTo(100, 10), reference: "13C12-2,3,7,8-TCDD" },
    ]);
    // A: 200 pg × 600 / (1.25 × 1200) = 80 pg of the 100 added. B: 200 × 500 / (1.25 × 1600) = 50.
    expect(evaluation.recoveries.map((each) => each.percent)).toEqual([expect.closeTo(80, 10), expect.closeTo(50, 10)]);
    expect(evaluation.calibrations[0].rsd).toBeCloseTo(100 * Math.sqrt(0.02), 10);
    expect(evaluation.teq[0]).toMatchObject({ sample: "A", group: "pcdd-f", lower: expect.closeTo(50, 10) });
    expect(evaluation.teq[0].missing).toHaveLength(16);
    expect(evaluation.verdict).toBe("pass");
    expectStepsToHold(evaluation);
    expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
  });

  it("gives concentrations on request, and flags a sample without its size", () => {
    const weigh = (batch) => (batch.injections[2].details = { mass: { value: 2500, unit: "mg" } });
    const evaluation = evaluated(weigh, { settings: { per: "g" } });
    expect(evaluation.results).toMatchObject([
      { value: expect.closeTo(50 / 2.5, 10), unit: "pg/g" },
      { state: "not-evaluated", remarks: [expect.stringContaining('"mass (g)"')] },
    ]);
    expectStepsToHold(evaluation);
  });

  it("leaves the batch as it was", () => {
    const batch = smallBatch();
    evaluate(batch, "isotope-dilution");
    expect(batch).toEqual(smallBatch());
  });

  it("converts units within a solution", () => {
    const evaluation = evaluated((batch) => {
      Object.assign(batch.amounts[1], { amount: 0.01, unit: "ug/mL" });
      Object.assign(batch.amounts.at(-1), { amount: 0.2, unit: "ng" });
    });
    expect(evaluation.results[0].value).toBeCloseTo(50, 10);
    expect(evaluation.recoveries[0].percent).toBeCloseTo(80, 10);
  });

  it("is blind to losses and to the order of rows", () => {
    const rows = smallBatch().peaks;
    const shuffled = fc.shuffledSubarray(rows, { minLength: rows.length });
    const property = fc.property(fc.double({ min: 0.01, max: 1, noNaN: true }), shuffled, (kept, peaks) => {
      const isLost = (row) => row.injection === "A" && row.compound.includes("2378");
      const batch = {
        ...smallBatch(),
        peaks: peaks.map((row) => (isLost(row) ? { ...row, area: row.area * kept } : row)),
      };
      const { results, recoveries } = evaluate(batch, "isotope-dilution");
      expect(results[0].value).toBeCloseTo(50, 9);
      expect(recoveries[0].percent).toBeCloseTo(80 * kept, 9);
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  it("calibrates on the ions that the sample has", () => {
    const evaluation = evaluated((batch) => {
      const natives = batch.peaks.filter((row) => row.compound === "2378-TCDD");
      for (const row of natives) row.mz = 321.8936;
      const second = natives.map((row) => ({ ...row, mz: 320, area: row.injection === "B" ? null : 0.78 * row.area }));
      batch.peaks.push(...second);
    });
    expect(evaluation.results.map((result) => result.value)).toEqual([expect.closeTo(50, 10), expect.closeTo(100, 10)]);
    expect(evaluation.results[1].remarks).toEqual([expect.stringContaining("Not every ion")]);
  });

  it("leaves qualifiers out of the response", () => {
    const qualifier = { injection: "A", compound: "2378-TCDD", ion: "qualifier", area: 999 };
    expect(evaluated((batch) => batch.peaks.push(qualifier)).results[0].value).toBeCloseTo(50, 10);
  });

  it.each([
    [1199, "pass"],
    [1200, "pass"],
    [1201, "warning"],
  ])("judges an area of %d against the highest level, a ratio of 2", (area, verdict) => {
    expect(evaluated((batch) => (peak(batch, "A", "2378-TCDD").area = area)).verdict).toBe(verdict);
  });
});

describe("a peak that was not found", () => {
  it.each([null, 0])("is no number when its area is %s", (area) => {
    const { results, teq } = evaluated((batch) => (peak(batch, "A", "2378-TCDD").area = area));
    expect(results[0]).toMatchObject({ state: "not-detected", value: null, limit: null, reported: "not detected" });
    expect(teq[0]).toMatchObject({ lower: 0, upper: null, withoutLimit: ["2,3,7,8-TCDD"] });
  });

  it("gets a limit from the noise and the label's height", () => {
    const evaluation = evaluated((batch) => {
      Object.assign(peak(batch, "A", "2378-TCDD"), { area: null, noise: 0.5 });
      peak(batch, "A", "13C-2378-TCDD").height = 150;
    });
    // 3 × 0.5 / 150 × 100 pg
    expect(evaluation.results[0]).toMatchObject({ limit: expect.closeTo(1, 10), reported: "< 1.00" });
    expectStepsToHold(evaluation);
  });
});

describe("one bad sample", () => {
  const without = (injection, compound) => (batch) =>
    batch.peaks.splice(batch.peaks.indexOf(peak(batch, injection, compound)), 1);
  it.each([
    ["a missing standard", without("A", "13C-2378-TCDD"), "13C12-2,3,7,8-TCDD has no row"],
    ["a standard of zero area", (batch) => (peak(batch, "A", "13C-2378-TCDD").area = 0), "has no area"],
    ["a negative area", (batch) => (peak(batch, "A", "2378-TCDD").area = -3), "is -3"],
    ["an area of NaN", (batch) => (peak(batch, "A", "2378-TCDD").area = NaN), "is NaN"],
    [
      "a duplicate row",
      (batch) => batch.peaks.push({ injection: "A", compound: "2,3,7,8-TCDD", area: 1 }),
      "more than one row",
    ],
    ["an unknown solution", (batch) => (batch.injections[2].solution = "spkie"), '"spkie" is not in'],
    ["other ions than the calibration", (batch) => (peak(batch, "A", "2378-TCDD").mz = 322), "at m/z 322"],
  ])("with %s is flagged, and the other goes on", (_, change, message) => {
    const evaluation = evaluated(change);
    expect(evaluation.verdict).toBe("fail");
    expect(evaluation.results[0]).toMatchObject({ state: "not-evaluated", value: null, reported: "not evaluated" });
    expect(problems(evaluation)[0]).toMatchObject({
      rule: "input",
      sample: "A",
      message: expect.stringContaining(message),
    });
    expect(evaluation.results[1].value).toBeCloseTo(100, 10);
    expect(evaluation.teq.map((row) => row.sample)).not.toContain("A");
  });

  it("without a row for the analyte is no non-detect", () => {
    const evaluation = evaluated(without("A", "2378-TCDD"));
    expect([evaluation.results[0].state, evaluation.verdict]).toEqual(["not-evaluated", "warning"]);
  });

  it("whose two injections disagree keeps both, and warns", () => {
    const evaluation = evaluated((batch) => (batch.injections[3].sample = "A"));
    expect(evaluation.results).toMatchObject([{ injection: "B", value: expect.closeTo(100, 10), status: "warning" }]);
    expect(evaluation.repeats.map(({ reported, used }) => [reported, used])).toEqual([
      ["50.0", false],
      ["100", true],
    ]);
  });
});

describe("faults of the whole batch", () => {
  it.each([
    [(batch) => batch.injections.push(batch.injections[2]), 'injection "A": It is listed twice'],
    [(batch) => batch.amounts.push({ ...batch.amounts[0], compound: "2,3,7,8-TCDD" }), "listed twice"],
    [(batch) => (batch.injections[0].solution = "lwo"), '"lwo" is not in'],
    [(batch) => (batch.injections[0].type = "standard"), "one of calibration"],
    [(batch) => (batch.amounts[0].amount = "2"), '"amount" is'],
    [(batch) => (batch.amounts[2].role = "sampling"), "one role"],
    [(batch) => (batch.peaks = []), "There are no peaks"],
    [(batch) => delete batch.peaks, "not a batch"],
  ])("are errors: %#", (change, message) => expect(() => evaluated(change)).toThrow(message));

  it("flags a unit of the wrong kind", () => {
    const evaluation = evaluated((batch) => (batch.amounts[1].unit = "pg"));
    expect(evaluation.results.map((result) => result.state)).toEqual(["not-evaluated", "not-evaluated"]);
    expect(problems(evaluation)[0].message).toContain('"pg", which cannot be converted to "pg/µl"');
  });

  it("says when a calibration injection was left out", () => {
    const evaluation = evaluated((batch) => (peak(batch, "C1", "2378-TCDD").area = 0));
    expect(evaluation.results[0].value).toBeCloseTo(50 / 0.9, 10);
    expect(problems(evaluation)).toMatchObject([
      { status: "warning", message: expect.stringContaining("C1") },
      { sample: "A", status: "not-evaluated", message: "Needs two or more calibration levels." },
      { sample: "B", status: "not-evaluated" },
    ]);
  });

  it("says when peaks belong to no injection", () => {
    expect(problems(evaluated((batch) => batch.injections.pop()))).toMatchObject([{ subject: "B", status: "warning" }]);
  });
});

describe("a laboratory's overrides", () => {
  it("are applied and recorded", () => {
    const options = {
      limits: { "calibrated-range": { max: 10 } },
      references: { "2378-TCDD": "13C-1234-TCDD" },
      settings: { scheme: "i-tef" },
    };
    const evaluation = evaluated(undefined, options);
    // Against the recovery standard the factor is 1.25: 200 pg × 300 / (1.25 × 1200).
    expect(evaluation.results[0].value).toBeCloseTo(40, 10);
    expect(problems(evaluation)[0]).toMatchObject({ rule: "calibrated-range", limit: "≤ 10 %" });
    expect(evaluation.teq[0].scheme).toBe("i-tef");
    expect(evaluation.overrides.map((override) => override.kind)).toEqual(["limit", "setting", "assignment"]);
    expect(evaluation.provenance.options).toEqual(options);
  });

  it.each([
    [{ limit: {} }, 'does not know "limit"'],
    [{ limits: { range: { max: 1 } } }, "Its rules are calibrated-range"],
    [{ limits: { "calibrated-range": 5 } }, "Write it like"],
    [{ limits: { "calibrated-range": { min: 200 } } }, "both min and max"],
    [{ settings: { scheme: "who" } }, "Use one of"],
    [{ settings: { tef: "i-tef" } }, "no setting"],
    [{ references: { OCDD: "13C-2378-TCDD" } }, 'no peaks of "OCDD"'],
  ])("refuses %j", (options, message) => expect(() => evaluated(undefined, options)).toThrow(message));

  it("names the methods when there is no such one", () => {
    expect(() => evaluate(smallBatch(), "epa-1613")).toThrow(/Use one of: .*isotope-dilution/);
  });
});
