import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch } from "../../../kernel-lib/loaders";
import { evaluate } from "../../../kernel-lib/standards/evaluate";
import { ANALYTES } from "../../../kernel-lib/standards/iso-28540/tables";
import { BAP, BGHIP, INJECTION_STANDARD, LABELS, litres, PHE, smallBatch } from "./small-batch";

function rename(lab, from, to) {
  for (const row of [...lab.batch.amounts, ...lab.batch.peaks]) if (row.compound === from) row.compound = to;
}
const withoutRoles = (lab) => lab.batch.amounts.forEach((row) => delete row.role);

describe("the choice of standards", () => {
  it("is a PAH's own label, or else the nearest in elution order", () => {
    const evaluation = smallBatch(ANALYTES).evaluate();
    const chosen = ANALYTES.map((name) => LABELS.indexOf(evaluation.result(name).reference));
    expect(chosen.join("")).toBe("0000000111122222");
  });

  it("can be overridden, which is put on record", () => {
    const lab = smallBatch();
    lab.scale("S", LABELS[1], 0.8);
    const evaluation = lab.evaluate({ references: { [PHE]: LABELS[1] } });
    expect(evaluation.result(PHE).value).toBeCloseTo(0.025, 12);
    expect(evaluation.overrides).toMatchObject([{ subject: PHE, standard: LABELS[0], used: LABELS[1] }]);
  });

  it("without roles, leaves the recoveries unevaluated if every label is of Table 2", () => {
    const lab = smallBatch();
    withoutRoles(lab);
    const evaluation = lab.evaluate();
    expect(evaluation.result(PHE).value).toBeCloseTo(0.02, 12);
    expect(evaluation.problems[0]).toMatchObject({
      rule: "recovery",
      status: "not-evaluated",
      message: expect.stringContaining('"role"'),
    });
  });

  it.each(["p-Terphenyl-d14", "Perylene-d12"])(
    "without roles, takes %s as the injection standard, with a warning",
    (name) => {
      const lab = smallBatch();
      withoutRoles(lab);
      rename(lab, INJECTION_STANDARD, name);
      const evaluation = lab.evaluate();
      expect(evaluation.recoveries[0].reference).toBe(name);
      expect(evaluation.problems).toMatchObject([{ subject: name, status: "warning" }]);
    },
  );

  it("takes perylene-d12 for the heavy PAH when they have no other", () => {
    const lab = smallBatch();
    withoutRoles(lab);
    rename(lab, LABELS[2], "Perylene-d12");
    expect([BAP, BGHIP].map((name) => lab.evaluate().result(name).reference)).toEqual(["Perylene-d12", "Perylene-d12"]);
  });

  it("places a further PAH by its retention time", () => {
    const lab = smallBatch();
    rename(lab, BGHIP, "Coronene");
    const evaluation = lab.evaluate();
    expect(evaluation.result("Coronene")).toMatchObject({ reported: "0.020", reference: LABELS[2] });
    expect(evaluation.statements.join()).toMatch(/validate.*Coronene/);
  });

  it("accepts fewer than three for a few PAH, with a warning", () => {
    const lab = smallBatch([PHE]);
    for (const table of ["amounts", "peaks"]) lab.remove(table, ({ compound }) => LABELS.indexOf(compound) > 0);
    expect(lab.evaluate().problems).toMatchObject([{ rule: "internal-standards", status: "warning" }]);
  });
});

describe("the daily check", () => {
  it.each([
    ["2026-03-04T07:59:00", "pass"],
    ["2026-03-04T08:00:00", "fail"],
    ["2026-03-04", "fail"],
    ["2026-03-02", "pass"],
  ])("at 08:00 on 3 March, for a sample of %s: %s", (date, status) => {
    const lab = smallBatch();
    for (const name of ["low", "high"]) lab.injection(name).date = "2026-03-03T08:00:00";
    lab.injection("S").date = date;
    expect(lab.evaluate().checks.find(({ rule }) => rule === "daily-levels").status).toBe(status);
  });

  it("is not evaluated without dates and checks", () => {
    const lab = smallBatch();
    lab.batch.injections.forEach((row) => delete row.date);
    ["low", "high", "other stock"].forEach(lab.drop);
    expect(lab.evaluate().problems.map(({ rule, status }) => `${rule} ${status}`)).toEqual([
      "daily-levels not-evaluated",
      "daily-factor not-evaluated",
      "independent-stock not-evaluated",
    ]);
  });

  it("is judged, with the calibration, in a batch without samples", () => {
    const lab = smallBatch();
    ["S", "B"].forEach(lab.drop);
    lab.scale("low", PHE, 1.3);
    expect(lab.evaluate().problems).toContainEqual(expect.objectContaining({ rule: "daily-factor", subject: PHE }));
  });
});

describe("a bad sample", () => {
  const details = (lab) => lab.injection("S").details;
  it.each([
    ["an internal standard without area", (lab) => lab.scale("S", LABELS[0], 0), /Phenanthrene-d10 has no area/],
    [
      "an internal standard without row",
      (lab) => lab.remove("peaks", (row) => row.injection === "S" && row.compound === LABELS[0]),
      /has no row/,
    ],
    ["a duplicate row", (lab) => lab.batch.peaks.push({ ...lab.rows("S", PHE)[0] }), /more than one row/],
    ["a negative area", (lab) => lab.scale("S", PHE, -1), /area of Phenanthrene is -2000/],
    ["no row for ion 1", (lab) => (lab.rows("S", PHE)[0].mz = 179), /no row at m\/z 178/],
    ["an unknown solution", (lab) => (lab.injection("S").solution = "spiek"), /"spiek" is not in/],
    ["no volume", (lab) => delete details(lab).volume, /volume of water is missing/],
    ["a volume of zero", (lab) => (details(lab).volume = litres(0)), /must be > 0/],
    ["a volume in grams", (lab) => (details(lab).volume.unit = "g"), /wrong kind/],
    ["a dilution of 0.1", (lab) => (details(lab).dilution = 0.1), /≥ 1/],
    [
      "weighings that contradict the volume",
      (lab) =>
        Object.assign(details(lab), {
          "full bottle": { value: 1400, unit: "g" },
          "empty bottle": { value: 500, unit: "g" },
        }),
      /weighings give 0.900 l/,
    ],
    [
      "a label that was spiked but not entered",
      (lab) => {
        lab.solution("short", 0, "ng");
        lab.remove("amounts", (row) => row.solution === "short" && row.compound === LABELS[0]);
        lab.injection("S").solution = "short";
      },
      /no amount of Phenanthrene-d10/,
    ],
  ])("with %s is flagged, and the next goes on", (_, spoil, message) => {
    const lab = smallBatch();
    lab.inject("next", "sample", "spike", 30, { volume: litres(1) });
    spoil(lab);
    const evaluation = lab.evaluate();
    expect(evaluation.result(PHE)).toMatchObject({
      state: "not-evaluated",
      value: null,
      remarks: [expect.stringMatching(message)],
    });
    expect(evaluation.verdict).toBe("fail");
    expect(evaluation.result(PHE, "next").reported).toBe("0.030");
  });

  it("never gives a number that is not finite, whichever peaks are lost", () => {
    const losses = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, null, "row")), { maxLength: 60 });
    const holds = (lost) => {
      const { batch } = smallBatch();
      for (const [index, area] of lost) batch.peaks[index % batch.peaks.length].area = area;
      const evaluation = evaluate({ ...batch, peaks: batch.peaks.filter(({ area }) => area !== "row") }, "iso-28540");
      expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
      for (const { value } of evaluation.results)
        if (value !== null && value < 0.03) expect(value).toBeCloseTo(0.02, 12);
    };
    fc.assert(fc.property(losses, holds), { seed: 1, numRuns: 40 });
  });
});

describe("the empty template", () => {
  it("loads, and gives no result", () => {
    const { results, verdict } = evaluate(loadBatch(dataset("templates/iso-28540")), "iso-28540");
    expect(new Set(results.map(({ state }) => state))).toEqual(new Set(["not-evaluated"]));
    expect(verdict).toBe("fail");
  });
});
