import { describe, expect, it } from "vitest";
import { InputError } from "../../kernel-lib/input-error";
import { validationStudy } from "../../kernel-lib/validation";
import { legalLimitsOf } from "../../kernel-lib/validation/legal-limits";
import { expectClose, referenceRows } from "../statistics/support";
import { describeWithReferenceData } from "../support/reference-data";

const base = { analyte: "Benzo[a]pyrene", unit: "ng/l" };
const spikes = (nominal, days) =>
  days.flatMap((results, day) => results.map((result) => ({ ...base, type: "spiked", day: day + 1, nominal, result })));
const blanks = (results) => results.map((result) => ({ ...base, type: "blank", day: 1, result }));
const standards = (levels, errors = []) =>
  levels.map((nominal, index) => ({
    ...base,
    type: "calibration",
    day: 1,
    nominal,
    response: nominal * (errors[index] ?? 1 + 0.01 * (-1) ** index),
  }));
/** Mean 9, s_r² = 0.02; the daily means have variance 0.04, so s_I² = 0.04 + 0.02/2. */
const DAYS = [
  [8.7, 8.9],
  [8.9, 9.1],
  [9.1, 9.3],
];
const S_I = Math.sqrt(0.05);
/** Mean 0.2, s = 0.1. */
const BLANKS = [0.1, 0.1, 0.1, 0.2, 0.3, 0.3, 0.3];
const ROWS = [...standards([1, 2, 5, 10, 20]), ...blanks(BLANKS), ...spikes(10, DAYS)];
const statusOf = (study, rule) =>
  study.checks
    .filter((check) => check.rule === rule)
    .map((check) => check.status)
    .join();
const shifted = (by) => DAYS.map((day) => day.map((result) => result + by));

describe("figures that can be worked out on paper", () => {
  const study = validationStudy(ROWS, { spikeUncertainty: 2 });
  const [
    {
      levels: [level],
      limits,
      workingRange,
    },
  ] = study.analytes;

  it("precision, trueness and uncertainty", () => {
    expectClose([level.repeatabilitySd, level.intermediateSd, level.recovery], [Math.sqrt(0.02), S_I, 90]);
    expectClose(level.uncertainty.expanded, 2 * Math.hypot((100 * S_I) / 9, 10, 2 / Math.sqrt(3), 2));
    expect(study.verdict).toBe("pass");
  });
  it("the higher of the limits by blanks and by spikes counts, and opens the working range", () => {
    expectClose(
      [limits.detection, limits.quantification, workingRange.min, workingRange.max],
      [0.2 + 3 * S_I, 0.2 + 10 * S_I, 0.2 + 10 * S_I, 20],
    );
    const [byBlanks] = validationStudy(ROWS, { limitsFrom: "blanks" }).analytes;
    expectClose([byBlanks.limits.detection, byBlanks.limits.quantification], [0.5, 1.2]);
    const [dirty] = validationStudy([...blanks(BLANKS.map((blank) => blank * 3)), ...spikes(10, DAYS)]).analytes;
    expectClose(dirty.limits.quantification, 3.6);
  });
  it("a sporadic blank raises the limits", () => {
    const [{ limits }] = validationStudy([...blanks([null, null, 4]), ...spikes(10, DAYS)]).analytes;
    expect(limits).toMatchObject({
      detection: 4,
      quantification: 4,
      definition: expect.stringMatching(/highest blank/),
    });
  });
  it("the unspiked sample is subtracted", () => {
    const unspiked = [4.9, 5.1].map((result, day) => ({ ...base, type: "unspiked", day, result }));
    expectClose(validationStudy([...unspiked, ...spikes(10, shifted(5))]).analytes[0].levels[0].recovery, 90);
  });
  it("a response is read from the calibration of its own day", () => {
    const rows = [1, 2].flatMap((day) => [
      ...[1, 5, 20].map((nominal) => ({ ...base, type: "calibration", day, nominal, response: day * nominal })),
      { ...base, type: "spiked", day, nominal: 10, response: 9 * day },
    ]);
    expectClose(
      validationStudy(rows).analytes[0].levels[0].days.map((day) => day.results),
      [9, 9],
    );
  });
  it("additions within 15 % are one level, and their results are scaled to it", () => {
    const levelsOf = (second) =>
      validationStudy([...spikes(10, [[9]]), ...spikes(second, [[0.9 * second]])]).analytes[0].levels;
    expectClose(
      levelsOf(11.5).map((level) => level.days[0].results),
      [0.9 * 10.75, 0.9 * 10.75],
    );
    expect(levelsOf(11.6)).toHaveLength(2);
  });
  it("mixed units are converted", () => {
    const rows = ROWS.map((row, index) =>
      index === ROWS.length - 1 ? { ...row, nominal: 0.01, result: 0.0093, unit: "ug/L" } : row,
    );
    expectClose(
      validationStudy(rows).analytes[0].levels.map((each) => each.intermediateSd),
      S_I,
    );
  });
});

describe("criteria, on both sides and on the line", () => {
  it.each([
    [-2.01, "fail"],
    [-2, "pass"],
    [3, "pass"],
    [3.01, "fail"],
  ])("recovery shifted by %d: %s", (by, status) => {
    expect(statusOf(validationStudy(spikes(10, shifted(by))), "recovery")).toBe(status);
  });
  it.each([
    [3.99, "fail"],
    [4, "pass"],
    [4.01, "pass"],
  ])("an LOQ of 1.2 against a legal limit of %d: %s", (limit, status) => {
    expect(statusOf(validationStudy(ROWS, { limitsFrom: "blanks", legalLimits: { BaP: limit } }), "loq-share")).toBe(
      status,
    );
  });
  it("an LOQ below the lowest standard does not pass unremarked", () => {
    const rows = [...standards([5, 10, 20, 50, 100]), ...blanks(BLANKS), ...spikes(10, DAYS)];
    expect(statusOf(validationStudy(rows, { legalLimits: "eu-drinking-water" }), "loq-share")).toBe("warning");
  });
  it("the uncertainty at the legal limit needs a spike near it", () => {
    const status = (limit) =>
      statusOf(validationStudy(ROWS, { legalLimits: { BaP: { unit: "µg/l", ...limit } } }), "uncertainty-at-limit");
    expect([{ value: 0.03 }, { value: 0.031 }, { value: 0.01, uncertainty: 20 }].map(status)).toEqual([
      "pass",
      "not-evaluated",
      "fail",
    ]);
  });
  it("the laboratory's own criterion replaces the standard's, on record", () => {
    const study = validationStudy(ROWS, { criteria: { recovery: { min: 95 }, loq: { max: 3 } } });
    expect([statusOf(study, "recovery"), statusOf(study, "loq")]).toEqual(["fail", "pass"]);
    expect(study.overrides[0]).toEqual({
      kind: "limit",
      subject: "recovery",
      standard: "70 to 120 %",
      used: "95 to 120 %",
    });
  });
  it("ISO 28540: a recovery of 110 % and an LOQ of 0.005 µg/l", () => {
    const study = (by, blank) =>
      validationStudy([...blanks(BLANKS.map((value) => value + blank)), ...spikes(10, shifted(by))], {
        method: "iso-28540",
        limitsFrom: "blanks",
      });
    expect(
      [study(2, 3.8), study(2.01, 3.81)].map((each) => [statusOf(each, "recovery"), statusOf(each, "loq")].join()),
    ).toEqual(["pass,pass", "warning,warning"]);
  });
  it("ISO 16000-14: LOQ ≤ 0.5/TEF, and at least three times the mean blank", () => {
    const study = (mean) =>
      validationStudy(
        blanks(BLANKS.map((value) => value - 0.2 + mean)).map((row) => ({ ...row, analyte: "PCB 126", unit: "pg/m3" })),
        { method: "iso-16000-14" },
      );
    expectClose(study(1).analytes[0].limits.quantification, 3);
    expect([5 / 3, 1.67].map((mean) => statusOf(study(mean), "loq"))).toEqual(["pass", "fail"]);
    expect(statusOf(study(1), "blanks")).toBe("fail");
  });
  it("EN 1948-3: a range of 100, and an LOD that needs the gas volume", () => {
    const study = (top) =>
      validationStudy(
        [...standards([1, 2, 5, 10, top]), ...blanks(BLANKS)].map((row) => ({ ...row, analyte: "OCDD", unit: "pg" })),
        { method: "en-1948-3" },
      );
    expect([99, 100].map((top) => statusOf(study(top), "calibration-span"))).toEqual(["fail", "pass"]);
    expect([statusOf(study(100), "slope-rsd"), statusOf(study(100), "lod")]).toEqual(["pass", "not-evaluated"]);
  });
});

describe("missing evidence is not a pass", () => {
  it("one day gives no intermediate precision, and single results no repeatability", () => {
    const [oneDay, singles] = [[DAYS.flat()], DAYS.map(([first]) => [first])].map((days) =>
      validationStudy(spikes(10, days)),
    );
    expect([statusOf(oneDay, "repeatability"), statusOf(oneDay, "intermediate-precision"), oneDay.verdict]).toEqual([
      "pass",
      "not-evaluated",
      "warning",
    ]);
    expect([statusOf(singles, "repeatability"), statusOf(singles, "intermediate-precision")]).toEqual([
      "not-evaluated",
      "pass",
    ]);
  });
  it("a spike that was not found fails, and keeps the limits above it", () => {
    const study = validationStudy([
      ...spikes(1, [
        [0.9, null],
        [1, 1.1],
      ]),
      ...spikes(10, DAYS),
    ]);
    expect([statusOf(study, "spikes-found"), study.analytes[0].limits.detection]).toEqual(["fail,pass", 10]);
  });
  it("a standard without a peak fails", () => {
    expect(
      statusOf(
        validationStudy([...ROWS, { ...base, type: "calibration", day: 1, nominal: 0.5, response: null }]),
        "back-calculation",
      ),
    ).toBe("fail");
  });
  it("legal limits that name none of the analytes are remarked on", () => {
    const study = validationStudy(
      ROWS.map((row) => ({ ...row, analyte: "Pyrene" })),
      { legalLimits: "eu-drinking-water" },
    );
    expect(study.analytes[0].remarks.join()).toMatch(/name no analyte/);
  });
  it("an excluded row stays on record", () => {
    const study = validationStudy([
      ...ROWS,
      { ...base, type: "spiked", day: 1, nominal: 10, result: 20, exclude: "spiked twice" },
    ]);
    expect(study).toMatchObject({
      verdict: "pass",
      excluded: [{ place: "row 19", value: 20, reason: "spiked twice" }],
    });
  });
});

it.each([
  [/no data/, [], {}],
  [/row 1: The type is/, [{ ...ROWS[0], type: "std" }], {}],
  [/The result is the text "<1"/, blanks(["<1"]), {}],
  [/no nominal concentration above zero/, spikes(null, DAYS), {}],
  [/no usable calibration on day 1/, [{ ...base, type: "blank", day: 1, response: 3 }], {}],
  [/enrichment/, [...standards([1, 2, 5]), { ...base, type: "blank", day: 1, response: 3, unit: "ng/ml" }], {}],
  [/a response but no result/, [...ROWS, { ...base, type: "blank", day: 1, response: 3 }], {}],
  [/"pg" here and "ng\/l" elsewhere/, [...ROWS, { ...blanks([1])[0], unit: "pg" }], {}],
  [/no analyte "Pyrene"/, ROWS, { legalLimits: { Pyrene: 1 } }],
  [/no rule "recovry"/, ROWS, { criteria: { recovry: { min: 1 } } }],
  [/does not know "legalLimit"/, ROWS, { legalLimit: 1 }],
])("refuses bad input: %s", (message, rows, options) => {
  expect(() => validationStudy(rows, options)).toThrow(InputError);
  expect(() => validationStudy(rows, options)).toThrow(message);
});

describeWithReferenceData("legal limits", () => {
  it("are the annual averages of the surface-water directive", () => {
    const rows = referenceRows("limits/eu_eqs_surface_water").filter((row) => row.aa_inland_ug_l);
    const names = ["Anthracene", "SCCP", "Fluoranthene", "Naphthalene", "Benzo[a]pyrene"];
    const limits = legalLimitsOf("eu-surface-water", new Map(names.map((name) => [name, "µg/l"])));
    expect(names.map((name) => limits.get(name).value)).toEqual(rows.map((row) => Number(row.aa_inland_ug_l)));
  });
  it("are the parametric values of the drinking-water directive", () => {
    const [single, sum] = referenceRows("limits/eu_drinking_water_pah");
    const limits = legalLimitsOf(
      "eu-drinking-water",
      new Map([
        ["Benzo[a]pyrene", "µg/l"],
        ["Benzo[ghi]perylene", "µg/l"],
      ]),
    );
    expect([...limits.values()]).toMatchObject([
      { value: Number(single.parametric_value_ug_l) },
      { value: sum.parametric_value_ug_l / 4, uncertainty: Number(sum.max_U_k2_pct) },
    ]);
  });
});
