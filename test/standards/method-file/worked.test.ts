import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { evaluate, loadMethod } from "../../../kernel-lib/standards";
import { checkOf, fixture, resultOf, worked } from "./batches";

const near = (value, expected) => expect(value / expected).toBeCloseTo(1, 8);

describe("EPA 1613B against a simulated batch worked in Python", () => {
  const { batch, expected } = worked("epa-1613b");
  const method = loadMethod("EPA 1613B");
  const evaluation = evaluate(batch, method);

  it("gives every concentration and recovery", () => {
    expect(expected.results).toHaveLength(34);
    for (const [sample, analyte, value] of expected.results) near(resultOf(evaluation, sample, analyte).value, value);
    for (const [sample, label, percent] of expected.recoveries)
      near(checkOf(evaluation, "recovery", sample, label).observed, percent);
  });

  it("calibrates by the mean factor, or by a line where the factors scatter", () => {
    for (const { compound, rsd } of evaluation.calibrations) near(rsd, expected.rsd[compound]);
    expect(evaluation.calibrations).toHaveLength(33);
    expect(evaluation.calibrations.filter(({ line }) => line).map(({ compound }) => compound)).toEqual(expected.lines);
  });

  it("reads VER and OPR, labels included", () => {
    expect(Object.keys(expected.ver)).toHaveLength(33);
    for (const name of Object.keys(expected.ver)) {
      near(checkOf(evaluation, "check-deviation", "VER", name).observed, expected.ver[name]);
      near(checkOf(evaluation, "spiked-recovery", "OPR", name).observed, expected.opr[name]);
    }
  });

  it("misses the same requirements, and no other", () => {
    const missed = evaluation.checks.filter(({ status }) => status !== "pass");
    expect(missed.map(({ rule, sample, subject }) => [rule, sample, subject]).sort()).toEqual(expected.failures.sort());
    expect(missed.every(({ status, standard }) => status === "fail" && standard === "EPA 1613B")).toBe(true);
    expect(evaluation).toMatchObject({ method: "epa-1613b", overrides: [], missing: [] });
  });

  it("marks the results that rest on them", () => {
    const failed = evaluation.results.filter(({ sample, status }) => sample === "Effluent" && status === "fail");
    const [byVer, byOpr] = [["1,2,3,7,8-PeCDF", "1,2,3,4,7,8-HxCDF"], ["1,2,3,4,6,7,8-HpCDF"]];
    const byOwnPeaks = ["2,3,7,8-TCDF", "1,2,3,4,7,8-HxCDD", "1,2,3,7,8,9-HxCDD"];
    expect(failed.map(({ analyte }) => analyte).sort()).toEqual([...byVer, ...byOpr, ...byOwnPeaks].sort());
  });

  const changed = (change) => evaluate({ ...batch, peaks: batch.peaks.flatMap(change) }, method);
  const isPeak = (row, injection, compound) => row.injection === injection && row.compound === compound;

  it.each([
    [6499, "empc"],
    [6500, "quantified"],
    [8900, "quantified"],
    [8901, "empc"],
    [null, "empc"],
  ])("takes the areas %s and 10000 of TCDD as %s", (area, state) => {
    const edit = (row) => (isPeak(row, "River", "2,3,7,8-TCDD") ? { ...row, area: row.mz < 321 ? area : 10000 } : row);
    expect(resultOf(changed(edit), "River", "2,3,7,8-TCDD").state).toBe(state);
  });

  it.each([
    [24.974, "empc"],
    [24.975, "quantified"],
    [25.05, "quantified"],
    [25.051, "empc"],
  ])("takes TCDD at %s min beside its label at 25 as %s", (rt, state) => {
    const times = { "2,3,7,8-TCDD": rt, "13C12-2,3,7,8-TCDD": 25 };
    const evaluated = changed((row) =>
      row.injection === "River" ? { ...row, rt: times[row.compound] ?? row.rt } : row,
    );
    expect(checkOf(evaluated, "relative-retention", "River", "2,3,7,8-TCDD").status === "pass").toBe(state !== "empc");
  });

  it.each(["rt", "second ion"])("does not pass a peak that lacks what identifies it (%s)", (field) => {
    const bare = changed(({ rt, ...row }) =>
      field === "rt" ? row : row.mz > 321 && row.compound === "2,3,7,8-TCDD" ? [] : { ...row, rt },
    );
    expect(resultOf(bare, "River", "2,3,7,8-TCDD")).toMatchObject({ state: "quantified", status: "warning" });
  });

  it("does not pass without an OPR, or with one of another series", () => {
    for (const details of [{ exclude: "spilt" }, { series: "other" }]) {
      const injections = batch.injections.map((row) =>
        row.type === "spiked" ? { ...row, details: { ...row.details, ...details } } : row,
      );
      expect(resultOf(evaluate({ ...batch, injections }, method), "River", "OCDF").status).toBe("warning");
    }
  });

  it("does not pass on a VER that lacks the clean-up standard", () => {
    const checks = batch.injections.filter(({ type }) => type === "check").map(({ injection }) => injection);
    const evaluated = changed((row) => (checks.includes(row.injection) && /^37Cl/.test(row.compound) ? [] : row));
    expect([evaluation, evaluated].map((one) => resultOf(one, "River", "OCDF").status)).toEqual(["pass", "warning"]);
  });

  it("fails a label whose factors scatter, and a blank above the minimum level", () => {
    const scattered = changed((row) =>
      row.injection === "CS2" && /OCD[DF]/.test(row.compound) ? { ...row, area: 3 * row.area } : row,
    );
    expect(checkOf(scattered, "factor-rsd", null, "13C12-OCDD").status).toBe("fail");
    const river = (row) => batch.peaks.find((one) => isPeak(one, "River", "OCDF") && one.mz === row.mz);
    const dirty = changed((row) =>
      isPeak(row, "Blank", "OCDF") ? { ...river(row), injection: "Blank", area: river(row).area / 4 } : row,
    );
    expect(checkOf(dirty, "blank", "Blank", "OCDF").status).toBe("fail");
  });

  it("gives no figure against a mean of which one standard is lost", () => {
    const lost = changed((row) => (isPeak(row, "River", "13C12-1,2,3,4,7,8-HxCDD") ? [] : row));
    expect(resultOf(lost, "River", "1,2,3,7,8,9-HxCDD")).toMatchObject({ state: "not-evaluated", status: "fail" });
  });

  it("reports a laboratory's change as a departure", () => {
    const own = {
      extends: "epa-1613b",
      compounds: { "13C12-1,2,3,4,7,8-HxCDD": { limits: { recovery: { min: 20 } } } },
    };
    const evaluated = evaluate(batch, own);
    const subject = "recovery of 13C12-1,2,3,4,7,8-HxCDD";
    expect(evaluated.overrides).toEqual([{ kind: "limit", subject, standard: "32 to 141 %", used: "20 to 141 %" }]);
    expect(resultOf(evaluated, "Effluent", "1,2,3,7,8,9-HxCDD").status).toBe("pass");
  });

  const criteria = join(process.env.TRACEBOOK_REFERENCE_DATA ?? "", "reference/epa-1613b/1613b-criteria.csv");
  it.skipIf(!existsSync(criteria))("holds the limits of Tables 2, 6 and 7", () => {
    const rows = Papa.parse(readFileSync(criteria, "utf8").trim(), { header: true, dynamicTyping: true }).data;
    expect(rows).toHaveLength(33);
    for (const row of rows) {
      const rangeOf = (rule, sample) => checkOf(evaluation, rule, sample, row.compound).range;
      for (const [end, word] of [
        ["min", "low"],
        ["max", "high"],
      ]) {
        near(row.test_ng_ml * (1 + rangeOf("check-deviation", "VER")[end] / 100), row[`ver_${word}`]);
        near((row.test_ng_ml * rangeOf("spiked-recovery", "OPR")[end]) / 100, row[`opr_${word}`]);
        near(rangeOf("relative-retention", "River")[end], row[`rrt_${word}`]);
        if (row.recovery_low_pct) near(rangeOf("recovery", "River")[end], row[`recovery_${word}_pct`]);
      }
    }
  });
});

it("an external-standard quadratic method of format 1 agrees with Python", () => {
  const { batch, expected } = worked("quadratic");
  const evaluation = evaluate(batch, fixture("version-1.yaml"));
  expect(expected.results).toHaveLength(6);
  for (const [sample, analyte, value] of expected.results) near(resultOf(evaluation, sample, analyte).value, value);
  for (const { compound, line } of evaluation.calibrations) {
    [line.intercept, line.slope, line.curvature].forEach((value, index) =>
      near(value, expected.coefficients[compound][index]),
    );
    const check = checkOf(evaluation, "check-deviation", "Check", compound);
    near(check.observed, expected.checks[compound]);
    expect(check).toMatchObject({ standard: "Triazines in water", clause: "SOP 7.2", limit: "−15 to 15 %" });
  }
  near(resultOf(evaluation, "Well", "Triazines").value, expected.results[0][2] + expected.results[3][2]);
});
