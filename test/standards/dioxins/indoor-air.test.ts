import { describe, expect, it } from "vitest";
import { simulateIndoorAir } from "../../../kernel-lib/simulation/dioxins";
import { evaluate } from "../../../kernel-lib/standards";
import { expectStepsToHold } from "../../support/equations";
import { checkOf, ISO, label, quantity, resultOf, smallBatch, TCDD } from "./small-batch";

describe("ISO 16000-14", () => {
  it("converts to standard conditions and other units on request", () => {
    const small = smallBatch(ISO);
    expect(resultOf(small.evaluate({ settings: { conditions: "standard" } }), TCDD).state).toBe("not-evaluated");
    Object.assign(small.injection("S").details, { temperature: quantity(20, "°C"), pressure: quantity(990, "hPa") });
    expect(resultOf(small.evaluate(), TCDD).value).toBeCloseTo(10_000, 8);
    const evaluation = small.evaluate({ settings: { conditions: "standard", unit: "pg/m3" } });
    expect(resultOf(evaluation, TCDD).value).toBeCloseTo(10 * (293.15 / 273.15) * (101.325 / 99), 10);
    expect(resultOf(evaluation, TCDD).unit).toBe("pg/m³");
    expectStepsToHold(evaluation);
  });

  it.each([
    [20, 8000],
    [20.1, 10_000],
  ])("at S/N %d takes a peak that is a fifth too low as %d fg/m³", (sn, expected) => {
    const small = smallBatch(ISO);
    for (const row of small.rows("S", TCDD)) Object.assign(row, { sn, height: 0.8 * row.height });
    expect(resultOf(small.evaluate(), TCDD).value).toBeCloseTo(expected, 8);
    expect(resultOf(small.evaluate({ settings: { heightUpTo: 0 } }), TCDD).value).toBeCloseTo(10_000, 8);
  });

  it("joins fractions, even if each lists every compound, and points out two volumes", () => {
    const small = smallBatch(ISO);
    small.add("S PCB", "sample", 50);
    small.injection("S PCB").sample = "S";
    for (const row of small.batch.peaks) {
      if (row.injection === (row.compound.includes("PCB") ? "S" : "S PCB")) row.area = null;
    }
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, TCDD).value).toBeCloseTo(10_000, 8);
    expect(resultOf(evaluation, "PCB 126").value).toBeCloseTo(5000, 8);
    // 10 000 × (1 + 0.1 + 1 + 0.0003) + 5000 × (0.1 + 0.00003)
    expect(evaluation.teq.find(({ scheme, group }) => scheme === "who-2005" && group === "total").lower).toBeCloseTo(
      21_503.15,
      7,
    );
    expect(evaluation.verdict).toBe("warning");
    small.injection("S PCB").details.volume = quantity(11, "m3");
    const { results, checks } = small.evaluate();
    expect([TCDD, "PCB 126"].map((name) => resultOf({ results }, name).value)).toEqual([
      expect.closeTo(10_000, 8),
      expect.closeTo(50_000 / 11, 8),
    ]);
    expect(checks.filter(({ message }) => /different volumes/.test(message))).toMatchObject([{ status: "warning" }]);
  });

  it("sets the floor of the LOQ at three times the mean of ten blanks, and not of nine", () => {
    const small = smallBatch(ISO);
    small.put("S", TCDD, 11);
    for (let blank = 1; blank <= 9; blank++) small.add(`B${blank}`, "blank", 4);
    expect(resultOf(small.evaluate(), TCDD).state).toBe("quantified");
    small.add("B10", "blank", 14);
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, TCDD)).toMatchObject({ state: "below-loq", reported: "< 1500" });
    expect(checkOf(evaluation, "quantification-limit", TCDD).status).toBe("fail");
    expectStepsToHold(evaluation);
  });

  it("raises the LOQ of a PCB to ten or five times its blank", () => {
    const small = smallBatch(ISO);
    small.add("B", "blank", 15);
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, "PCB 126")).toMatchObject({ state: "below-loq", reported: "< 15000" });
    expect(checkOf(evaluation, "blank-pcb-126-169").status).toBe("warning");
    expect(resultOf(evaluation, "PCB 118").state).toBe("quantified");
    expect(checkOf(evaluation, "quantification-limit", "PCB 118").observed).toBeCloseTo(7.5, 10);
  });

  it("accepts a blank within the LOQ however low the samples are", () => {
    const small = smallBatch(ISO);
    small.add("B", "blank", 50);
    small.state("LOQ", TCDD, 0.06, "ng");
    expect(checkOf(small.evaluate(), "blank-level", TCDD).status).toBe("pass");
  });

  it("puts the LOQ at a higher S/N on request", () => {
    const small = smallBatch(ISO);
    small.set("S", TCDD, { sn: 8 });
    expect(resultOf(small.evaluate({ settings: { loqSignalToNoise: 10 } }), TCDD)).toMatchObject({
      state: "below-loq",
      reported: "< 12500",
    });
  });

  it("holds a PCB's daily check against the average of Annex F too", () => {
    const small = smallBatch(ISO);
    small.add("QC", "check", 10, {}, "CS3", 10);
    small.scale("QC", "PCB 126", 1.4);
    expect(checkOf(small.evaluate(), "calibration-check", "PCB 126").status).toBe("warning");
    small.scale("QC", "PCB 118", 0.99);
    expect(checkOf(small.evaluate(), "calibration-check", "PCB 126").status).toBe("fail");
  });

  it("bounds a breakthrough that was not detected by its limit", () => {
    const small = smallBatch(ISO);
    small.add("Backup", "sample", 0, { "backup of": "S" });
    expect(checkOf(small.evaluate(), "breakthrough", TCDD).observed).toBeCloseTo(30 / 100.3, 10);
    small.injection("Backup").details["backup of"] = "X";
    expect(checkOf(small.evaluate(), "input", "backup of").status).toBe("fail");
  });

  it("fails a low resolution when interferences are not excluded", () => {
    const small = smallBatch(ISO);
    Object.assign(small.injection("S").details, { "mass resolution": 8000, "interferences excluded": "no" });
    expect(checkOf(small.evaluate(), "mass-resolution").status).toBe("fail");
  });

  const { batch, truth } = simulateIndoorAir({ samples: 1, noise: 0 });

  it("follows Table 6 or Table B.1, and the nearest PCB recovery standard", () => {
    const referencesOf = (settings, numbers) => {
      const { recoveries } = evaluate(batch, ISO, { settings });
      return numbers.map((number) =>
        Number(recoveries.find(({ standard }) => standard === label(`PCB ${number}`)).reference.split(" ")[1]),
      );
    };
    expect(referencesOf({}, [60, 127, 159, 77, 126, 169, 189])).toEqual([77, 118, 156, 70, 111, 111, 170]);
    expect(referencesOf({ pcbSamplingTable: "Table B.1" }, [60, 127, 159])).toEqual([118, 126, 156]);
  });

  it("holds a marker PCB in the blank against the samples", () => {
    const peaks = batch.peaks.map((peak) =>
      peak.injection === "Blank 1 PCB" && peak.compound === "PCB 180" ? { ...peak, area: 1e8 } : peak,
    );
    expect(checkOf(evaluate({ ...batch, peaks }, ISO), "blank-level", "PCB 180").status).toBe("fail");
  });

  it("sums the marker PCBs and the homologues", () => {
    const evaluation = evaluate(batch, ISO);
    const sumOf = (names) => names.reduce((sum, name) => sum + truth[0].concentrations[name], 0);
    const markers = sumOf([28, 52, 101, 138, 153, 180].map((number) => `PCB ${number}`));
    const all = sumOf([
      ...Object.keys(truth[0].concentrations).filter((name) => name.startsWith("Total")),
      "OCDD",
      "OCDF",
    ]);
    expect(resultOf(evaluation, "Sum of 6 marker PCBs × 5", "Room 1").value / markers).toBeCloseTo(5, 10);
    expect(resultOf(evaluation, "Total PCDD/F", "Room 1").value / all).toBeCloseTo(1, 10);
    const without = evaluate({ ...batch, peaks: batch.peaks.filter(({ compound }) => compound !== "PCB 28") }, ISO);
    expect(resultOf(without, "Sum of 6 marker PCBs", "Room 1").state).toBe("not-evaluated");
  });
});
