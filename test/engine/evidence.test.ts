import { describe, expect, it } from "vitest";
import { checksOf } from "../../kernel-lib/quantification";
import { roundLimit } from "../../kernel-lib/quantification/reported";
import { roundPahResult } from "../../kernel-lib/standards";
import { roundSignificant } from "../../kernel-lib/statistics";
import { before, CURVE_METHODS, expectRatio, isNative, labOf, METHODS, PECDF, quantity } from "./labs";

const DIOXINS = ["en-1948-3", "iso-16000-14"];
const WITH_CHECKS = METHODS.filter((method) => method !== "isotope-dilution");
const WITH_IONS = [...DIOXINS, "iso-28540", "general"];
const strongest = (peaks) => peaks.toSorted((a, b) => b.area - a.area);

describe.each(METHODS)("under %s", (method) => {
  it("a result leads to the checks of its own peaks, standard, calibration and blank, and to no other's", () => {
    const [lab, evaluation] = [labOf(method), before(method)];
    const checks = checksOf(evaluation, evaluation.result());
    const samples = new Set(checks.map(({ sample }) => sample));
    expect(checks.map(({ rule }) => rule)).toContain("read-back");
    expect(checks.some(({ sample, subject }) => sample === lab.sample && subject === lab.standard)).toBe(true);
    expect(samples).toContain(lab.row(lab.blank).sample ?? lab.blank);
    expect(
      evaluation.results.filter(
        ({ type, sample }) => type === "sample" && sample !== lab.sample && samples.has(sample),
      ),
    ).toEqual([]);
    expect(checks.filter(({ subject }) => subject === lab.other)).toEqual([]);
  });

  it("an emptied area beside its peak is no non-detect", () => {
    const lab = labOf(method);
    for (const peak of lab.peaks(lab.injection, lab.analyte)) Object.assign(peak, { area: null, sn: 1414 });
    const evaluation = lab.evaluate();
    expect(evaluation.result()).toMatchObject({
      state: "not-evaluated",
      status: "fail",
      remarks: [expect.stringContaining('"saturated"')],
    });
    if (lab.other) expect(evaluation.result(lab.other).status).toBe("pass");
  });

  it("a height alone beside an empty area marks the non-detect", () => {
    const lab = labOf(method);
    for (const peak of lab.peaks(lab.injection, lab.analyte))
      Object.assign(peak, { area: null, height: 43696, sn: undefined, noise: undefined });
    expect(lab.evaluate().missed()).toContain("peak-doubts warning");
  });

  it("a saturated peak is a lower bound, or without an area no result", () => {
    const lab = labOf(method);
    const [peak] = strongest(lab.peaks(lab.injection, lab.analyte));
    peak.saturated = true;
    expect(lab.evaluate().result()).toMatchObject({
      reported: `≥ ${before(method).result().reported}`,
      status: "warning",
    });
    lab.empty([peak]);
    expect(lab.evaluate().result()).toMatchObject({
      state: "not-evaluated",
      remarks: [expect.stringContaining("saturated")],
    });
  });

  it("a doubtful integration reaches the result, also from its standard or a calibration level", () => {
    const places = (lab) => [
      [lab.injection, lab.analyte],
      [lab.injection, lab.standard],
      [lab.level, lab.analyte],
    ];
    for (const index of [0, 1, 2]) {
      const lab = labOf(method);
      lab.peaks(...places(lab)[index])[0].doubt = "The tail is uncertain.";
      expect(lab.evaluate().missed()).toEqual(["peak-doubts warning"]);
    }
  });

  it("a level that is twice too high does not read back", () => {
    const lab = labOf(method);
    lab.scale(lab.peaks(lab.ofType("calibration")[2], lab.analyte), 2);
    const evaluation = lab.evaluate();
    expect(evaluation.missed().join()).toMatch(/read-back|curve-fit/);
    if (lab.other) expect(evaluation.result(lab.other).status).toBe("pass");
  });

  it("two calibration solutions that were swapped do not read back", () => {
    const lab = labOf(method);
    const [second, later] = [1, method === "iso-12010" ? 7 : 3].map((index) =>
      lab.row(lab.ofType("calibration")[index]),
    );
    [second.solution, later.solution] = [later.solution, second.solution];
    expect(lab.evaluate().missed().join()).toMatch(/read-back|curve-fit/);
  });

  it.each([4, 0.1])("a standard at %d times its area shows", (factor) => {
    const lab = labOf(method);
    lab.scale(lab.peaks(lab.injection, lab.standard), factor);
    expect(lab.evaluate().missed().join()).toMatch(/recovery/);
  });

  it("a sampling standard never quantifies", () => {
    const lab = labOf(method);
    for (const row of lab.batch.amounts) if (row.compound === lab.standard) row.role = "sampling";
    if (method === "iso-12010") return expect(() => lab.evaluate()).toThrow("no internal standard");
    lab.scale(lab.peaks(lab.injection, lab.standard), 0.6);
    const { state, reference } = lab.evaluate().result();
    expect(state === "not-evaluated" || reference !== lab.standard).toBe(true);
  });

  it("a blank that holds a sample's peaks marks the results that it serves, in its compounds alone", () => {
    const lab = labOf(method);
    lab.drop(lab.peaks(lab.blank, lab.analyte));
    lab.batch.peaks.push(...lab.peaks(lab.injection, lab.analyte).map((peak) => ({ ...peak, injection: lab.blank })));
    lab.scale(lab.peaks(lab.blank, lab.analyte), 2);
    const evaluation = lab.evaluate();
    const statuses = (name) =>
      new Set(
        evaluation.results
          .filter(({ type, analyte }) => type === "sample" && analyte === name)
          .map(({ status }) => status),
      );
    expect(statuses(lab.analyte)).not.toContain("pass");
    if (lab.other) expect(statuses(lab.other)).toEqual(new Set(["pass"]));
  });

  it("carry-over in a solvent blank is judged", () => {
    const lab = labOf(method);
    lab.copy(lab.injection, "Wash", { type: "solvent blank", solution: "", sample: undefined, compounds: lab.analyte });
    lab.row("Wash").details = {};
    expect(lab.evaluate().missed().join()).toMatch(/carry-over|solvent-blank-signal|blank warning/);
  });

  it("a column of numbers that nothing reads is named, until it is declared a description", () => {
    const lab = labOf(method);
    lab.state(lab.injection, { faktor: 5, vial: 17, operator: "AB" });
    lab.batch.amounts.find(({ compound }) => compound === lab.standard).details = { purity: quantity(98, "%") };
    const evaluation = lab.evaluate();
    expect(evaluation.problems.filter(({ rule }) => rule !== "emission-limit")).toMatchObject(
      ["purity", "faktor"].map((subject) => ({ rule: "unread-column", subject, status: "warning" })),
    );
    expect(evaluation.result().status).toBe("warning");
    expect(lab.evaluate({ settings: { descriptions: "Faktor; purity (%)" } }).problems).toEqual([]);
  });

  it("a size that is a thousand times too large is marked", () => {
    const lab = labOf(method);
    lab.row(lab.injection).details[lab.size].value *= 1000;
    expect(lab.evaluate().missed().join()).toMatch(/plausible-(volume|size) warning/);
  });
});

describe.each(CURVE_METHODS)("a row under %s", (method) => {
  it("with S/N 0 is judged by its height and noise", () => {
    const lab = labOf(method);
    for (const peak of lab.peaks(lab.injection, lab.analyte)) peak.sn = 0;
    expect(lab.evaluate().result()).toMatchObject({
      state: "quantified",
      value: before(method).result().value,
      status: "pass",
    });
  });

  it.each([
    ["area", "peak-shape warning"],
    ["sn", "stated-signal-to-noise warning"],
  ])("whose %s contradicts its height is marked", (field, missed) => {
    const lab = labOf(method);
    for (const peak of lab.peaks(lab.injection, lab.analyte))
      peak[field] = 10 * (peak[field] ?? peak.height / peak.noise);
    expect(lab.evaluate().missed()).toContain(missed);
  });
});

describe.each(WITH_IONS)("identification under %s", (method) => {
  it.each(["calibration", "check"])("applies to a %s injection", (type) => {
    const lab = labOf(method);
    const injection = lab.ofType(type).find((name) => !name.startsWith("Independent"));
    lab.scale([strongest(lab.peaks(injection, lab.analyte))[1]], 3);
    const evaluation = lab.evaluate();
    expect(evaluation.missed().join()).toMatch(/ion-(ratio|intensity) fail/);
    expect(evaluation.result(lab.other).status).toBe("pass");
  });

  it("uses the vendor's ratio where there is only one area", () => {
    const lab = labOf(method);
    for (const { injection } of lab.batch.injections) {
      const [first, second, ...rest] = lab.peaks(injection, lab.analyte);
      if (!first) continue;
      if (first.area && second.area) first.ionRatio = first.area / second.area;
      lab.drop([second, ...rest]);
    }
    expect(
      lab
        .evaluate()
        .missed()
        .filter((rule) => !rule.startsWith("absent-ions")),
    ).toEqual([]);
    lab.peaks(lab.injection, lab.analyte)[0].ionRatio /= 4;
    expect(lab.evaluate().result()).toMatchObject({ state: "empc", status: "fail" });
  });
});

describe.each(WITH_CHECKS)("coverage under %s", (method) => {
  it("checks that leave a compound out do not cover it", () => {
    const lab = labOf(method);
    lab.drop(
      lab.peaks(
        lab.ofType("check").filter((name) => !lab.row(name).details?.test),
        lab.analyte,
      ),
    );
    const evaluation = lab.evaluate();
    expect(evaluation.missed().join()).toMatch(/(check|daily-factor|control)\S* not-evaluated/);
    if (lab.other) expect(evaluation.result(lab.other).status).toBe("pass");
  });

  it("a failed check marks the samples that it brackets, and no earlier ones", () => {
    const lab = labOf(method);
    const routine = lab
      .ofType("check")
      .filter(
        (name) =>
          !lab.row(name).details?.test && !lab.row(name).details?.stock && lab.peaks(name, lab.analyte).length > 0,
      );
    const at = (name) => lab.batch.injections.indexOf(lab.row(name));
    const move = (name, to) => lab.batch.injections.splice(to, 0, ...lab.batch.injections.splice(at(name), 1));
    for (const [name, copy, kind] of [
      [routine[0], "Good"],
      [lab.injection, "Late", { sample: undefined }],
      [routine[0], "Bad"],
    ]) {
      lab.copy(name, copy, kind);
      move(copy, lab.batch.injections.length);
    }
    lab.scale(lab.peaks("Bad", lab.analyte), 2);
    const evaluation = lab.evaluate();
    expect(evaluation.missed(lab.analyte, "Late").join()).toMatch(
      /(calibration-check|daily-factor|control-deviation|check-deviation) (fail|warning)/,
    );
    expect(evaluation.result().status).toBe("pass");
  });
});

it.each(CURVE_METHODS.filter((method) => method !== "isotope-dilution"))(
  "a noisy blank proves nothing under %s",
  (method) => {
    const lab = labOf(method);
    const peaks = lab.peaks([...lab.ofType("blank"), ...lab.ofType("field blank")], isNative);
    lab.empty(peaks);
    for (const peak of peaks) peak.noise *= 300;
    expect(lab.evaluate().missed().join()).toMatch(/blank\S* not-evaluated/);
  },
);

describe.each(DIOXINS)("dioxins under %s", (method) => {
  it("a second ion in the noise beside a strong first makes an EMPC", () => {
    const lab = labOf(method);
    lab.peaks(lab.injection, PECDF)[1].sn = 2.5;
    const evaluation = lab.evaluate();
    expect(evaluation.result()).toMatchObject({ state: "empc", status: "fail" });
    expectRatio(evaluation.iTeq().upper, before(method).iTeq().upper, 1, 3);
  });

  it.each(["13C12-1,2,3,7,8-PeCDF", "13C12-1,2,3,4-TCDD"])(
    "one ion of %s four times too high fails its ratio",
    (standard) => {
      const lab = labOf(method);
      lab.scale(lab.peaks(lab.injection, standard).slice(0, 1), 4);
      expect(lab.evaluate().missed()).toContain("ion-ratio fail");
    },
  );

  it("a congener in a blank that no sample holds fails", () => {
    const lab = labOf(method);
    lab.drop(lab.peaks(lab.blank, PECDF));
    lab.batch.peaks.push(...lab.peaks(lab.injection, PECDF).map((peak) => ({ ...peak, injection: lab.blank })));
    lab.empty(lab.peaks(lab.ofType("sample"), PECDF));
    expect(lab.evaluate().missed().join()).toMatch(/blank-level fail/);
  });

  it("a resolution stated only on an old calibration does not cover the samples", () => {
    const lab = labOf(method);
    for (const row of lab.batch.injections) {
      if (row.type === "calibration") row.date = "2025-02-02";
      else delete row.details["mass resolution"];
    }
    expect(lab.evaluate().missed()).toEqual(
      expect.arrayContaining(["mass-resolution not-evaluated", "calibration-age warning"]),
    );
  });

  it("a failed standard fails its own congener, its sums and its TEQ, and nothing else", () => {
    const lab = labOf(method);
    lab.scale(lab.peaks(lab.injection, lab.standard).slice(0, 1), 1.8);
    const evaluation = lab.evaluate();
    const failed = evaluation.results
      .filter(({ status }) => status !== "pass")
      .map(({ sample, analyte }) => `${sample}: ${analyte}`);
    const names = ["1,2,3,7,8-PeCDF", PECDF, "Total PeCDF", "Total PCDF", "Total PCDD/F"];
    expect(failed).toEqual(names.map((name) => `${lab.sample}: ${name}`));
    const sums = evaluation.teq.filter(({ status }) => status !== "pass");
    expect(new Set(sums.map(({ sample, group, status }) => `${sample} ${group === "dl-pcb"} ${status}`))).toEqual(
      new Set([`${lab.sample} false fail`]),
    );
  });

  it("a sum that leaves out an EMPC is a lower bound", () => {
    const lab = labOf(method);
    lab.scale(lab.peaks(lab.injection, "Total TCDF").slice(0, 1), 2);
    expect(lab.evaluate().result("Total PCDD/F")).toMatchObject({
      reported: expect.stringMatching(/^≥ /),
      remarks: expect.arrayContaining(["A lower bound, without Total TCDF."]),
      status: "fail",
    });
  });
});

describe("a legal limit", () => {
  const limitOf = ({ checks }, rule, name) => checks.find((check) => check.rule === rule && check.sample === name);

  it("is not compared with a failed TEQ, nor met by one in doubt", () => {
    const lab = labOf("en-1948-3");
    lab.scale(lab.peaks("Run 1", lab.standard).slice(0, 1), 1.8);
    lab.state("Run 2", { oxygen: quantity(0.098, "%") });
    const evaluation = lab.evaluate();
    expect(["Run 1", "Run 2", "Run 3"].map((name) => limitOf(evaluation, "emission-limit", name).status)).toEqual([
      "not-evaluated",
      "warning",
      "pass",
    ]);
    expect(limitOf(evaluation, "emission-limit", "Run 1").observed).toBeNull();
    expect(evaluation.missed(PECDF, "Run 2")).toEqual(["plausible-oxygen warning"]);
  });

  it("is not compared with a failed PAH", () => {
    const lab = labOf("iso-28540");
    lab.scale(lab.peaks("Calibration 3", "Benzo[a]pyrene").slice(1, 2), 3);
    const evaluation = lab.evaluate();
    expect(["drinking-water-bap", "drinking-water-sum"].map((rule) => limitOf(evaluation, rule, "Tap").status)).toEqual(
      ["not-evaluated", "pass"],
    );
  });

  it("marks no result when it is exceeded", () => {
    const lab = labOf("en-1948-3");
    lab.state("Run 1", { oxygen: quantity(16, "%") });
    const evaluation = lab.evaluate();
    expect([
      limitOf(evaluation, "emission-limit", "Run 1").status,
      evaluation.iTeq().status,
      evaluation.verdict,
    ]).toEqual(["fail", "pass", "fail"]);
  });
});

describe("limits", () => {
  it("of SCCPs follow a tenth of a litre", () => {
    const lab = labOf("iso-12010");
    lab.state("Drinking water", { volume: quantity(0.1, "l") });
    lab.empty(lab.peaks("Drinking water", "SCCP"));
    expect(lab.evaluate().result("SCCP", "Drinking water").reported).toBe("< 1.0");
  });

  it.each(["iso-28540", "general"])("of %s follow the portion, and are never rounded down", (method) => {
    const lab = labOf(method);
    lab.scale(lab.peaks("Tap", "Anthracene"), 0.7);
    const { result } = lab.evaluate({ settings: { reportingLimit: 0.0025 } });
    expect(result("Anthracene", "Tap").reported).toMatch(/^< 0.00250?$/);
    // A fourth of 0.2 l, where the usual sample is about a litre.
    lab.empty(lab.peaks("Gasworks well", "Anthracene"));
    expect(
      lab.evaluate({ settings: { reportingLimit: 0.0025 } }).result("Anthracene", "Gasworks well").limit,
    ).toBeCloseTo(0.05, 2);
  });

  it.each([
    [0.0025, roundPahResult, "0.0025"],
    [0.00241, roundPahResult, "0.003"],
    [0.0994, roundPahResult, "0.10"],
    [0.1 + 0.2, roundPahResult, "0.30"],
    [1143, (limit) => roundSignificant(limit, 3), "1150"],
    [0.0001146, (limit) => roundSignificant(limit, 3), "0.000115"],
  ])("%d is printed as no less", (limit, round, text) => expect(roundLimit(limit, round)).toBe(text));
});

it("the recovery of an SCCP standard needs the final volume", () => {
  const lab = labOf("iso-12010");
  for (const row of lab.batch.injections) delete row.details["final volume"];
  lab.scale(lab.peaks("Harbour"), 0.12);
  const evaluation = lab.evaluate();
  expect(evaluation.missed("SCCP", "Harbour")).toContain("internal-standard-recovery not-evaluated");
  expect(evaluation.recoveries).toEqual([]);
  expect(
    lab.evaluate({ settings: { finalVolume: 0.2 } }).recoveries.find(({ sample }) => sample === "Harbour").percent,
  ).toBeCloseTo(8, 0);
});
