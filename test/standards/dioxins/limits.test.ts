import { describe, expect, it } from "vitest";
import { printedRules } from "../../support/rules";
import { en1948_3, iso16000_14 } from "../../../kernel-lib/standards";
import { checkOf, EN, ISO, label, OCDD, PECDD, quantity, SAMPLING, smallBatch, TCDD, TCDF } from "./small-batch";

/**
 * A case makes a rule's quantity take a value: [subject, how, outcomes, options]. The outcomes alternate values and
 * statuses (p, w, f), on both sides of each limit and on it. `seenAs` names the check that an exception shows in.
 */
const STATUS = { p: "pass", w: "warning", f: "fail" };
const levelsOf = (count) => Array.from({ length: count }, (_, index) => 1 + 40 * index);
const times = (count, act) => void Array.from({ length: count }, (_, index) => act(index));
const onPeak = (compound, field) => (small, value) => small.set("S", compound, { [field]: value });
const entered = (column, unit) => (small, value) =>
  void (small.injection("S").details[column] = unit ? quantity(value, unit) : value);
const recovery = (native) => (small, value) => small.recover(native, value);
const keepIons = (small, value) => {
  const surplus = small.rows("S", TCDD).slice(value);
  small.drop((row) => surplus.includes(row));
};
const ionRatio = (small, value) => void (small.rows("S", TCDD)[0].area *= 1 + value / 100);
const blank = (type, native) => (small, value) => {
  small.add("B", type, 0);
  small.put("B", native, value);
};
const delay = (native) => (small, value) => {
  // Without the calibration's times, relative retention cannot identify instead.
  for (const row of small.batch.peaks) if (row.injection !== "S") delete row.rt;
  small.set("S", native, { rt: 30 + value / 60 });
};
const window = (small, name, first, last) => {
  small.put(name, "Total TCDD", 500, TCDD);
  small.set(name, "Total TCDD", { details: { "first rt": quantity(first, "min"), "last rt": quantity(last, "min") } });
};
const control = (small, name = "QC") => small.add(name, "check", 10, {}, "CS3", 10);
/** Leaves TCDD (TEF 1) and TCDF (TEF 0.1) in the sample, with TCDD making this share of the TEQ. */
function shareOfTcdd(small, percent) {
  small.drop(({ compound }) => small.natives.includes(compound) && compound !== TCDD && compound !== TCDF);
  small.put("S", TCDD, percent);
  small.put("S", TCDF, 10 * (100 - percent));
}
const minor = (native, percent) => (small, value) => {
  small.put("S", native, percent);
  small.recover(native, value);
};
const coeluting = (small, value) => {
  shareOfTcdd(small, value);
  small.set("S", TCDD, { details: { "co-elution": "yes" } });
};
const highSample = (small, value) => {
  small.add("B", "blank", 0);
  small.add("High", "sample", 100 * value);
  small.add("Next", "sample", 100);
};
const run = (type) => (small, value) => {
  small.add("B", type, 0);
  times(value, (index) => small.add(`S${index}`, "sample", 100));
};
const experiment = (column, native, mass) => (small, value) => {
  small.add("T", "sample", 0, { [column]: "S" });
  small.put("T", native, mass(value));
};
const toluene = (small, picograms, sn) => {
  small.batch.injections.unshift({ injection: "Toluene", type: "solvent blank", solution: "" });
  small.put("Toluene", TCDD, picograms);
  small.set("Toluene", TCDD, { sn });
};
// 100 pg at this S/N in 10 m³ give a limit of 3 × 100 / (S/N) / 10 pg/m³.
const limitOf = (native) => (small, value) => small.set("S", native, { sn: 30 / value });

const SHARED = {
  "calibration-levels": [TCDD, (_, value, method) => smallBatch(method, levelsOf(value)), "4 f 5 p 6 p"],
  "calibration-span": [TCDD, (_, value, method) => smallBatch(method, [1, 3, 10, 30, value]), "99 f 100 p 101 p"],
  "calibration-check": [
    TCDD,
    (small, value) => (control(small), small.scale("QC", TCDD, 1 + value / 100)),
    "-20.1 f -20 p 19.9 p 20 p 20.1 f",
  ],
  "calibration-check-daily": [
    "PCDD/F on 2026-03-03",
    (small, value) => {
      times(value, (index) => control(small, `QC${index}`));
      for (const row of small.batch.injections) if (row.type !== "calibration") row.date = "2026-03-03T10:00:00";
    },
    "0 f 1 p 2 p",
  ],
  "calibrated-range": [TCDD, (small, value) => small.put("S", TCDD, 10 * value), "99 p 100 p 101 w"],
  retention: [TCDD, delay(TCDD), "-0.1 f 0 p 0.1 p 2.9 p 3 p 3.1 f"],
  "retention-hepta-octa": [OCDD, delay(OCDD), "-2.1 f -2 p -1.9 p 3 p 3.1 f"],
  "signal-to-noise": [TCDD, onPeak(TCDD, "sn"), "2.9 w 3 p 3.1 p"],
  "points-per-peak": ["", onPeak(TCDD, "points"), "9 f 10 p 11 p"],
  valley: [TCDD, onPeak(TCDD, "valleyOfTaller"), "9.9 p 10 p 10.1 f"],
  "valley-tcdf": [
    TCDF,
    (small, value) => (shareOfTcdd(small, 50), small.set("S", TCDF, { valley: value })),
    "74.9 p 75 p 75.1 f",
  ],
  "isomer-window": [
    "Total TCDD",
    (small, value) => (window(small, "CS1", 20, 32), window(small, "S", 21, 32 + value / 60)),
    "0 p 0.5 f",
  ],
  "sampling-recovery": [SAMPLING, (small, value) => small.scale("S", SAMPLING, value / 100), "49.9 f 50 p 50.1 p"],
  "field-blank": [
    "all",
    (small, value) => times(value, (index) => small.add(`F${index}`, "field blank", 0)),
    "1 p 2 p",
  ],
};

const recoveryOf = (native, rule = "extraction-recovery") => ({ seenAs: rule, subject: label(native) });
const poorShare = (percent) => (small, value) => (shareOfTcdd(small, value), small.recover(TCDD, percent));

const CASES = {
  [EN]: {
    ...SHARED,
    "mass-resolution": ["", entered("mass resolution"), "5999 f 6000 w 9999 w 10000 p 10001 p"],
    "two-ions": ["", keepIons, "1 f 2 p"],
    "ion-ratio": [TCDD, ionRatio, "-20.1 f -20 p 19.9 p 20 p 20.1 f"],
    "label-signal-to-noise": [label(TCDD), onPeak(label(TCDD), "sn"), "19.9 f 20 f 20.1 p"],
    "co-elution": [TCDD, coeluting, "4.9 p 5 f 5.1 f"],
    "extraction-recovery": [label(TCDD), recovery(TCDD), "49.9 f 50 p 50.1 p 129.9 p 130 p 130.1 f"],
    "extraction-recovery-hepta-octa": [label(OCDD), minor(OCDD, 1e5), "39.9 f 40 p 40.1 p 130 p 130.1 f"],
    "exceptional-range": [recoveryOf(TCDD), minor(TCDD, 1), "29.9 f 30 w 30.1 w 150 w 150.1 f"],
    "exceptional-range-hepta-octa": [
      recoveryOf(OCDD, "extraction-recovery-hepta-octa"),
      recovery(OCDD),
      "19.9 f 20 w 20.1 w 150 w 150.1 f",
    ],
    "exceptional-share": [recoveryOf(TCDD), poorShare(35), "9.9 w 10 w 10.1 f"],
    "blank-after-high-sample": ["TEQ", highSample, "9.9 p 10 p 10.1 f"],
    "slope-spread": [
      TCDD,
      (_, value) => {
        // Residuals e × (1, −2, 0, 2, −1) leave the slope at 1; its standard error is e √(10/3) / √1000.
        const small = smallBatch(EN, [10, 20, 30, 40, 50]);
        const e = (value / 100) * Math.sqrt(300);
        [1, -2, 0, 2, -1].forEach((sign, index) => small.put(`CS${index + 1}`, TCDD, 10 * (index + 1) + sign * e));
        return small;
      },
      "9.9 p 10 p 10.1 f",
    ],
    "relative-retention": [
      TCDD,
      (small, value) => small.set("S", TCDD, { rt: 30 * (1 + value / 100) }),
      "-0.26 f -0.25 p 0.24 p 0.25 p 0.26 f",
      { settings: { retention: "relative" } },
    ],
    "window-drift": [
      "Total TCDD",
      (small, value) => (
        window(small, "CS1", 20, 32),
        window(small, "CS2", 20 * (1 + value / 100), 32),
        window(small, "S", 25, 30)
      ),
      "-10.1 f -10 p 9.9 p 10 p 10.1 f",
    ],
    // The I-TEF of PeCDD is 0.5.
    "detection-limit": [PECDD, limitOf(PECDD), "0.99 p 1 p 1.01 f"],
    "control-blank-level": [TCDD, blank("field blank", TCDD), "9.9 p 10 p 10.1 f"],
    "extraction-blank-level": [TCDD, blank("blank", TCDD), "9.9 p 10 p 10.1 f"],
    "extraction-blank-frequency": ["all", run("blank"), "9 p 10 p 11 f"],
    "mass-ratio": [OCDD, (small, value) => small.put("S", OCDD, 100 * value), "9.9 p 10 p 10.1 w"],
  },
  [ISO]: {
    ...SHARED,
    "mass-resolution": ["", entered("mass resolution"), "4999 f 5000 w 5999 w 6000 w 9999 w 10000 p 10001 p"],
    "two-ions": ["", keepIons, "1 w 2 p"],
    "ion-ratio": [TCDD, ionRatio, "-20.1 f -20 w -15.1 w -15 p 14.9 p 15 p 15.1 w 20 w 20.1 f"],
    "label-signal-to-noise": [label(TCDD), onPeak(label(TCDD), "sn"), "19.9 f 20 w 20.1 p"],
    "co-elution": [TCDD, coeluting, "4.9 p 5 p 5.1 f"],
    "extraction-recovery": [label(TCDD), recovery(TCDD), "39.9 f 40 w 49.9 w 50 p 120 p 120.1 w 130 w 130.1 f"],
    "extraction-recovery-hepta-octa": [label(OCDD), minor(OCDD, 1e6), "39.9 f 40 p 40.1 p 120 p 120.1 w 130 w 130.1 f"],
    "extraction-recovery-pcb": [
      label("PCB 126"),
      recovery("PCB 126"),
      "39.9 f 40 w 49.9 w 50 p 120 p 120.1 w 130 w 130.1 f",
    ],
    // The exception of 8.6 d is closed in these three, so that that of clause 7 shows alone.
    "exceptional-range": [
      recoveryOf(TCDD),
      minor(TCDD, 1),
      "29.9 f 30 w 30.1 w 150 w 150.1 f",
      { limits: { "exceptional-share-single": { max: 0 } } },
    ],
    "exceptional-range-hepta-octa": [
      recoveryOf(OCDD, "extraction-recovery-hepta-octa"),
      recovery(OCDD),
      "19.9 f 20 w 20.1 w 150 w 150.1 f",
      { limits: { "exceptional-share-single": { max: 0 } } },
    ],
    "exceptional-share": [
      recoveryOf(TCDD),
      poorShare(35),
      "9.9 w 10 w 10.1 f",
      { limits: { "exceptional-share-single": { max: 0 } } },
    ],
    "exceptional-range-single": [
      recoveryOf("PCB 118", "extraction-recovery-pcb"),
      recovery("PCB 118"),
      "19.9 f 20 w 20.1 w 150 w 150.1 f",
    ],
    "exceptional-share-single": [recoveryOf(TCDD), poorShare(25), "9.9 w 10 f 10.1 f"],
    "blank-after-high-sample": ["TEQ", highSample, "9.9 p 10 f 10.1 f"],
    // Factors 1 + s × (1, −1, 0, 1, −1) have the mean 1 and the standard deviation s.
    "response-factor-spread": [
      TCDD,
      (small, value) =>
        [1, -1, 0, 1, -1].forEach((sign, index) => small.scale(`CS${index + 1}`, TCDD, 1 + (sign * value) / 100)),
      "14.9 p 15 p 15.1 f",
    ],
    "valley-non-polar": [PECDD, onPeak(PECDD, "valley"), "69.9 p 70 p 70.1 f", { settings: { column: "non-polar" } }],
    "valley-pcb-126": ["PCB 126", onPeak("PCB 126", "valley"), "74.9 p 75 p 75.1 f"],
    "sampling-standard-bias": [
      SAMPLING,
      (small, value) => (small.add("B", "blank", 0), small.scale("B", SAMPLING, 1 + value / 100)),
      "-20.1 w -20 p 19.9 p 20 p 20.1 w",
    ],
    // The WHO-TEF of PeCDD is 1.
    "quantification-limit": [PECDD, limitOf(PECDD), "0.49 p 0.5 p 0.51 f"],
    "blank-count": [
      "all",
      (small, value) => (small.state("mean blank", TCDD, 0.1), entered("blank count")(small, value)),
      "9 f 10 p 11 p",
    ],
    "blank-level": [TCDD, blank("blank", TCDD), `33.3 p ${100 / 3} p 33.4 f`],
    "blank-below-samples": [TCDD, blank("blank", TCDD), "99.9 p 100 f 100.1 f"],
    "blank-pcb-126-169": [
      "PCB 126",
      (small, value) => (small.state("loq", "PCB 126", 10), blank("blank", "PCB 126")(small, value / 10)),
      "9.9 p 10 p 10.1 w",
    ],
    "blank-other-pcb": [
      "PCB 118",
      (small, value) => (small.state("loq", "PCB 118", 10), blank("blank", "PCB 118")(small, value / 10)),
      "19.9 p 20 p 20.1 w",
    ],
    "field-blank-level": [TCDD, blank("field blank", TCDD), `33.3 p ${100 / 3} p 33.4 w`],
    "solvent-blank-signal": [TCDD, (small, value) => toluene(small, 1, value), "2.9 p 3 f 3.1 f"],
    "solvent-blank-carry-over": [TCDD, (small, value) => toluene(small, value, 2), "4.9 p 5 p 5.1 w 95 w 95.1 f"],
    "solvent-blank-frequency": ["all", run("solvent blank"), "9 p 10 p 11 f"],
    breakthrough: [TCDD, experiment("backup of", TCDD, (value) => (100 * value) / (100 - value)), "9.9 p 10 f 10.1 f"],
    "second-extraction": [TCDD, experiment("second extraction of", TCDD, (value) => value), "4.9 p 5 p 5.1 f"],
    "repeated-clean-up": [
      "PCB 126",
      experiment("repeated clean-up of", "PCB 126", (value) => value),
      "79.9 f 80 p 80.1 p",
    ],
    "parallel-precision": [
      TCDD,
      (small, value) =>
        [-1, 0, 1].forEach((sign) =>
          small.add(`P${sign}`, "sample", 100 + sign * value, { volume: quantity(10, "m3"), "parallel group": "A" }),
        ),
      "24.9 p 25 p 25.1 w",
    ],
    "cycle-time": ["S", entered("cycle time", "s"), "0.99 p 1 p 1.01 w"],
    "mass-error": ["S", entered("mass error", "ppm"), "-3.1 f -3 p 2.9 p 3 p 3.1 f"],
    "extraction-time": ["S", entered("extraction time", "h"), "15.9 f 16 w 19.9 w 20 p 24 p 24.1 w"],
    "storage-time": ["S", entered("storage time", "d"), "29 p 30 p 31 f"],
    "storage-temperature": ["S", entered("storage temperature", "°C"), "3.9 p 4 p 4.1 f"],
    "final-volume": ["S", entered("final volume", "µl"), "9.9 f 10 p 10.1 p"],
    "filter-efficiency": ["S", entered("filter efficiency", "%"), "99.4 f 99.5 f 99.6 p"],
  },
};

describe.each([iso16000_14, en1948_3])("the limits of $id", ({ id: method, rules }) => {
  it("all have a case", () => {
    // The emission limit needs all 17 congeners: see stack-gas.test.ts.
    expect(Object.keys(CASES[method]).sort()).toEqual(
      printedRules(rules)
        .filter((id) => id !== "emission-limit")
        .sort(),
    );
  });

  it.each(Object.entries(CASES[method]))("%s", (rule, [place, make, outcomes, options]) => {
    const { seenAs = rule, subject } = typeof place === "string" ? { subject: place } : place;
    for (const [, text, letter] of outcomes.matchAll(/(\S+) ([pwf])/g)) {
      const small = smallBatch(method);
      const check = checkOf((make(small, Number(text), method) ?? small).evaluate(options), seenAs, subject);
      expect(check?.status, `at ${text}`).toBe(STATUS[letter]);
      if (seenAs === rule) expect(check.observed).toBeCloseTo(Number(text), 8);
    }
  });
});
