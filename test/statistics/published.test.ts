import { describe, expect, it } from "vitest";
import * as statistics from "../../kernel-lib/statistics";
import {
  cochranCritical,
  doubleGrubbsCritical,
  grubbsCritical,
  mandelHCritical,
  mandelKCritical,
} from "../../kernel-lib/statistics/precision/critical-values";
import { describeWithReferenceData } from "../support/reference-data";
import { DIN, DIN_BLANKS, expectClose, expectPrinted, referenceRows } from "./support";

const { blankMethodLimits, calibrationLimits, fitCalibration, inversePredict, precision } = statistics;

describe("DIN 32645", () => {
  const calibration = fitCalibration(DIN);
  it("calibration method", () => {
    const limits = calibrationLimits(calibration, { alpha: 0.01, beta: 0.01, k: 3 });
    expectPrinted(limits.decision, "0.0698127");
    expectPrinted(limits.detection, "0.139625");
    expectPrinted(limits.quantification, "0.21195");
    expect(limits.warnings).toEqual([]);
    expect(limits.definition).toMatch(/DIN 32645.*unweighted.*α = 0.01, β = 0.01, k = 3/);
  });
  it("blank method", () => expectPrinted(blankMethodLimits(DIN_BLANKS, { calibration }).decision, "0.053"));
  it("confidence interval", () =>
    expectPrinted(inversePredict(calibration, 3500, { alpha: 0.01 }).halfWidth, "0.07434"));
  it("chemCal's iterated detection limit, to the four digits that its optimiser holds", () => {
    expectClose(
      calibrationLimits(calibration, { alpha: 0.05, detection: "prediction-band" }).detection,
      0.08655484,
      2e-4,
    );
  });
});

describe("Massart et al. 1997, as chemCal reproduces it", () => {
  const calibration = fitCalibration({ x: [0, 10, 20, 30, 40, 50], y: [4, 21.2, 44.6, 61.8, 78, 105.2] });
  const weighted = fitCalibration(
    { x: [0, 10, 20, 30, 40, 50], y: [4, 21.2, 44.6, 61.8, 78, 105.2] },
    { weighting: [1.984, 1.417, 1.262, 0.372, 0.199, 0.109] },
  );
  it.each([
    [calibration, [15], undefined, ["6.09381", "1.767278", "4.906751"]],
    [calibration, [90], undefined, ["43.93983", "1.767747", "4.908053"]],
    [calibration, [90, 90, 90, 90, 90], undefined, ["43.93983", "1.141204", "3.168489"]],
    [weighted, [15], 1.67, ["5.865367", "0.8926109", "2.478285"]],
    [weighted, [90], 0.145, ["44.06025", "2.829162", "7.855012"]],
  ])("inverse prediction %#", (fit, responses, weight, printed) => {
    const { value, standardError, halfWidth } = inversePredict(fit, responses, { alpha: 0.05, weight });
    [value, standardError, halfWidth].forEach((found, index) => expectPrinted(found, printed[index]));
  });
  it("interpolates a sample's weight to near the book's", () => {
    expectClose([inversePredict(weighted, 15).halfWidth, inversePredict(weighted, 90).halfWidth], [2.478, 7.855], 0.03);
  });
  it("quantification limits, to the four digits that chemCal's optimiser holds", () => {
    expectClose(calibrationLimits(calibration, { alpha: 0.05 }).quantification, 13.97764, 2e-4);
    expectClose(calibrationLimits(calibration, { alpha: 0.05, replicates: 3 }).quantification, 9.971963, 2e-4);
  });
});

describeWithReferenceData("ISO 5725-2", () => {
  const groupsOf = ({ example, level }, all = false) =>
    statistics.groupValues(
      referenceRows(`interlab/iso5725_2_${example}`)
        .filter((row) => row.level === level && (all || row.excluded === "0"))
        .map((row) => ({ lab: row.lab, value: Number(row.value) })),
      { by: "lab", value: "value" },
    );

  it("m, s_r and s_R of the three worked examples", () => {
    const rows = referenceRows("interlab/iso5725_2_expected");
    expect(rows).toHaveLength(13);
    for (const row of rows) {
      const result = precision(groupsOf(row));
      expect(result.groupCount).toBe(Number(row.p));
      expectPrinted(result.mean, row.m);
      expectPrinted(result.repeatabilitySd, row.s_r);
      // The standard prints 1.915 here, which its own data do not give.
      expectPrinted(result.reproducibilitySd, row.example === "pitch" && row.level === "4" ? "1.9175" : row.s_R);
    }
  });

  it("Cochran's and Grubbs' statistics", () => {
    for (const row of referenceRows("interlab/iso5725_2_expected")) {
      let groups = groupsOf(row, row.example === "creosote");
      if (row.example === "sulfur") {
        // The standard worked from means and standard deviations rounded to three decimals.
        const rounded = (value) => Number(value.toFixed(3));
        groups = Object.values(groups).map((values) =>
          [-1, 0, 1].map(
            (step) => rounded(statistics.mean(values)) + step * rounded(statistics.standardDeviation(values)),
          ),
        );
      }
      const [single, double] = [statistics.grubbsTest(groups), statistics.doubleGrubbsTest(groups)];
      const tests = {
        cochran: statistics.cochranTest(groups),
        grubbs_low: single.low,
        grubbs_high: single.high,
        double_low: double.low,
        double_high: double.high,
      };
      for (const [column, test] of Object.entries(tests)) {
        if (row[column])
          expect
            .soft(test.statistic.toFixed(row[column].length - 2), `${row.example} ${row.level} ${column}`)
            .toBe(row[column]);
      }
    }
  });

  it("finds the creosote example's outliers and straggler, and removes them only on request", () => {
    const groups = groupsOf({ example: "creosote", level: "4" }, true);
    const kept = precision(groups);
    expect(kept.flags.map(({ test, groups, status }) => [test, groups, status])).toEqual([
      ["Cochran", ["7"], "straggler"],
      ["Grubbs, highest", ["1"], "outlier"],
    ]);
    expect([kept.groupCount, kept.removed]).toEqual([9, []]);
    const cleaned = precision(groups, { removeOutliers: true });
    expectPrinted(cleaned.reproducibilitySd, "0.579");
    expect(cleaned.removed).toEqual([
      { group: "1", values: [19.23, 19.23], reason: "outlier (Grubbs, highest: 2.47 against 2.39 at 1 %)" },
    ]);
  });

  it("critical values", () => {
    const critical = {
      cochran: cochranCritical,
      mandel_k: mandelKCritical,
      mandel_h: (p, _, alpha) => mandelHCritical(p, alpha),
    };
    for (const { statistic, p, n, alpha, value } of referenceRows("interlab/cochran_mandel_critical_spot")) {
      expectPrinted(critical[statistic](Number(p), Number(n), Number(alpha)), value);
    }
    for (const row of referenceRows("interlab/grubbs_single_critical")) {
      // The printed table is older than exact quantiles, and is up to one unit off in its last digit.
      expect(Math.abs(grubbsCritical(Number(row.p), 0.01) - row.crit_1pct)).toBeLessThan(0.001);
      expect(Math.abs(grubbsCritical(Number(row.p), 0.05) - row.crit_5pct)).toBeLessThan(0.001);
    }
    for (const row of referenceRows("interlab/grubbs_double_critical")) {
      expect(doubleGrubbsCritical(Number(row.p))).toEqual({
        outlier: Number(row.crit_1pct),
        straggler: Number(row.crit_5pct),
      });
    }
  });
});

describeWithReferenceData("other published figures", () => {
  it("the t values of 40 CFR 136, Appendix B", () => {
    for (const row of referenceRows("limits/mdl_t99"))
      expectPrinted(statistics.tQuantile(0.99, Number(row.df)), row.t_one_sided_99);
  });
  it("sees the saturation in example C.3 of DIN 38402-51", () => {
    const rows = referenceRows("calibration/din38402c3");
    const data = (count) => ({
      x: rows.slice(0, count).map((row) => Number(row.conc_mgL)),
      y: rows.slice(0, count).map((row) => Number(row.ext)),
    });
    expect(statistics.mandelTest(data(10)).significant).toBe(true);
    expect(statistics.mandelTest(data(7)).significant).toBe(false);
  });
});
