import { describe, expect, it } from "vitest";
import { printedRules } from "../../support/rules";
import { RULES } from "../../../kernel-lib/standards/iso-28540/rules";
import { ANALYTES } from "../../../kernel-lib/standards/iso-28540/tables";
import { ANT, BAP, BBF, BGHIP, BKF, ICDP, LABELS, litres, PHE, smallBatch } from "./small-batch";

const details = (lab) => lab.injection("S").details;
const drinking = (lab) => (details(lab).matrix = "drinking water");
/** Factors of 1 − d, 1 − d, 1, 1 + d, 1 + d have the mean 1 and the standard deviation d. */
const spread = (compound) => (lab, percent) =>
  ["C4", "C20", "C160", "C200"].forEach((name, index) =>
    lab.scale(name, compound, 1 + (index < 2 ? -percent : percent) / 100),
  );
const secondIon = (lab, percentOfBase) => (lab.rows("S", PHE)[1].area = 20 * percentOfBase);

/**
 * For each rule: the subject, how to bring about an observed value, and values by the status that they must get.
 * Each limit is tried just inside, on the line and just outside.
 */
const CASES = {
  "drinking-water-bap": [
    BAP,
    (lab, value) => (drinking(lab), lab.set("S", BAP, 1000 * value)),
    { pass: [0.0099, 0.01], fail: [0.0101] },
  ],
  "drinking-water-sum": [
    "Sum of 4 PAH",
    (lab, value) => (drinking(lab), lab.set("S", BGHIP, 1000 * value - 60)),
    { pass: [0.099, 0.1], fail: [0.101] },
  ],
  resolution: [
    `${BBF}/${BKF}`,
    (lab, value) => (lab.rows("high", BKF)[0].resolution = value),
    { pass: [0.81, 0.8], fail: [0.79] },
  ],
  "internal-standards": [
    "spike",
    (lab, count) => {
      if (count === 2) lab.remove("amounts", ({ compound }) => compound === LABELS[1]);
      if (count === 4) lab.batch.amounts.push({ solution: "spike", compound: "Pyrene-d10", amount: 50, unit: "ng" });
    },
    { pass: [4, 3], fail: [2] },
    ANALYTES,
  ],
  "independent-stock": [
    PHE,
    (lab, percent) => lab.scale("other stock", PHE, 1 + percent / 100),
    { pass: [-10, -9.9, 9.9, 10], fail: [-10.1, 10.1] },
  ],
  "storage-temperature": [
    "sample",
    (lab, value) => (details(lab)["storage temperature"].value = value),
    { pass: [1, 1.1, 4.9, 5], fail: [0.9, 5.1] },
  ],
  "suspended-matter": [
    "sample",
    (lab, value) => (details(lab)["suspended matter"].value = value),
    { pass: [149, 150], fail: [151] },
  ],
  "spiked-water": [
    PHE,
    (lab, percent) => {
      lab.solution("added", 100, "ng");
      lab.inject("S+", "spiked", "added", 20 + percent, { volume: litres(1), unspiked: "S" });
    },
    { pass: [70, 70.1, 109.9, 110], warning: [69.9, 110.1] },
  ],
  "blank-count": ["batch", (lab, count) => count === 2 && lab.inject("B2", "blank", "spike", 0), { pass: [2, 1] }],
  blank: [PHE, (lab, percent) => lab.set("B", PHE, (5 * percent) / 100), { pass: [49, 50], fail: [51] }],
  "points-per-peak": [PHE, (lab, count) => (lab.rows("S", PHE)[0].points = count), { pass: [8, 7], fail: [6] }],
  "calibration-levels": [
    PHE,
    (lab, count) => {
      lab.inject("a repeat is no level", "calibration", "L40", 40);
      if (count === 4) lab.drop("C160");
      lab.solution("L80", 80, "ng/ml");
      if (count === 6) lab.inject("C80", "calibration", "L80", 80);
    },
    { pass: [6, 5], fail: [4] },
  ],
  "highest-level": [PHE, (lab, percent) => lab.set("S", PHE, 2 * percent), { pass: [99, 100], warning: [101] }],
  "lowest-level": [
    PHE,
    (lab, percent) => (lab.drop("C4"), lab.set("S", PHE, percent / 5)),
    { pass: [101, 100], warning: [99] },
  ],
  "curve-fit": [
    PHE,
    (lab, percent) => {
      // An offset spoils the factors but not the line, and so do two injections that lie evenly about it.
      for (const level of [4, 20, 40, 160, 200]) lab.set(`C${level}`, PHE, level + 10);
      lab.inject("again", "calibration", "L40", 50 + (40 * percent) / 100);
      lab.set("C40", PHE, 50 - (20 * percent) / 100);
      lab.inject("once more", "calibration", "L40", 50 - (20 * percent) / 100);
    },
    { pass: [-20, -19.9, 19.9, 20], warning: [-20.1, 20.1] },
  ],
  "relative-response-cv": [PHE, spread(PHE), { pass: [19.9], warning: [20, 20.1] }],
  "response-factor-cv": [ANT, spread(ANT), { pass: [19.9], warning: [20, 20.1] }],
  "daily-levels": [
    "2026-03-03",
    (lab, count) =>
      count === 1 ? (lab.injection("high").date = "2026-03-04") : count === 3 && lab.inject("mid", "check", "L20", 20),
    { pass: [3, 2], fail: [1] },
  ],
  "daily-factor": [
    PHE,
    (lab, percent) => lab.scale("low", PHE, 1 + percent / 100),
    { pass: [-20, -19.9, 19.9, 20], warning: [-20.1, 20.1] },
  ],
  "daily-change": [
    PHE,
    (lab, percent) => {
      lab.scale("low", PHE, 0.9);
      lab.inject("next day", "check", "L40", 36 * (1 + percent / 100), {}, "2026-03-04");
    },
    { pass: [-20, -19.9, 19.9, 20], warning: [-20.1, 20.1] },
  ],
  "relative-retention": [
    PHE,
    (lab, percent) => (lab.rows("S", PHE)[0].rt *= 1 + percent / 100),
    { pass: [-0.2, -0.19, 0.19, 0.2], fail: [-0.21, 0.21] },
  ],
  // I = 50 %, so the tolerance is 0.1 × 50 + 10 = 15 points.
  "ion-intensity": [
    PHE,
    (lab, percent) => secondIon(lab, 50 + 0.15 * percent),
    { pass: [-100, -99, 99, 100], fail: [-101, 101] },
  ],
  "mass-ratio": [
    PHE,
    (lab, percent) => (lab.rows("S", PHE)[2].area = 100 + percent),
    { pass: [-10, -9.9, 9.9, 10], warning: [-10.1, 10.1] },
  ],
  "spectrum-ratio": [
    PHE,
    (lab, percent) => secondIon(lab, 50 + percent / 2),
    { pass: [-20, -19.9, 19.9, 20], warning: [-20.1, 20.1] },
  ],
  "absent-ions": [
    PHE,
    (lab, count) => count && Object.assign(lab.rows("S", PHE)[2], { area: null, sn: undefined }),
    { pass: [0], warning: [1] },
  ],
  "signal-to-noise": [PHE, (lab, ratio) => (lab.rows("S", PHE)[2].sn = ratio), { pass: [3.1], warning: [3, 2.9] }],
  valley: [
    `${BBF}/${BKF}`,
    (lab, percent) => [BBF, BKF].forEach((name) => (lab.rows("S", name)[0].valleyOfTaller = percent)),
    { pass: [24.9, 25], warning: [25.1] },
  ],
  recovery: [
    LABELS[0],
    (lab, percent) => lab.scale("S", LABELS[0], percent / 100),
    { pass: [70, 70.1, 109.9, 110], warning: [69.9, 110.1] },
  ],
  verification: [
    ICDP,
    (lab, percent) => {
      details(lab).dilution = 2;
      lab.scale("S", LABELS[0], 0.5);
      lab.inject("verification", "check", "L40", 40 * (1 + percent / 100));
    },
    { pass: [-20, -19.9, 19.9, 20], fail: [-20.1, 20.1] },
  ],
};

describe("the rules of ISO 28540", () => {
  it("are all met by the small batch", () => expect(smallBatch().evaluate().problems).toEqual([]));

  it("take a batch without a blank for missing evidence, and one with too few for a failure", () => {
    const lab = smallBatch();
    expect(lab.evaluate({ limits: { "blank-count": { min: 2 } } }).problems).toMatchObject([{ status: "fail" }]);
    lab.injection("B").type = "field blank";
    expect(lab.evaluate().checks.find(({ rule }) => rule === "blank-count").status).toBe("not-evaluated");
  });

  it("each have a case", () => expect(Object.keys(CASES)).toEqual(printedRules(RULES)));

  describe.each(Object.entries(CASES))("%s", (rule, [subject, arrange, byStatus, natives]) => {
    const trials = Object.entries(byStatus).flatMap(([status, values]) => values.map((value) => [value, status]));
    it.each(trials)("%d is %s", (value, status) => {
      const lab = smallBatch(natives);
      arrange(lab, value);
      const checks = lab.evaluate().checks.filter((check) => check.rule === rule && check.subject === subject);
      expect(checks).toContainEqual(expect.objectContaining({ observed: expect.closeTo(value, 9), status }));
    });
  });
});
