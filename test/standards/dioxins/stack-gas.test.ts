import { describe, expect, it } from "vitest";
import { simulateStackGas } from "../../../kernel-lib/simulation/dioxins";
import { evaluate } from "../../../kernel-lib/standards";
import { checkOf, EN, label, quantity, resultOf, smallBatch, TCDD } from "./small-batch";

describe("EN 1948-3", () => {
  it.each([
    [{}, 1, /not corrected for oxygen; the volume entered was taken as already dry and at standard temperature and/],
    [{ oxygen: 16 }, 2, /corrected to 11 % oxygen/],
    [{ moisture: quantity(20, "%") }, 1.25, /already at standard temperature/],
    [{ temperature: quantity(409.725, "K") }, 1.5, /already dry and at standard pressure/],
    [{ pressure: quantity(506.5, "hPa") }, 2, /already dry and at standard temperature\./],
    [{ volume: quantity(10, "Nm3"), temperature: quantity(150, "°C") }, 1, /at standard temperature/],
  ])("with %j multiplies by %d, and says what applied", (details, factor, statement) => {
    const small = smallBatch(EN);
    Object.assign(small.injection("S").details, details);
    const evaluation = small.evaluate();
    expect(resultOf(evaluation, TCDD).value).toBeCloseTo(0.01 * factor, 12);
    expect(evaluation.statements[0]).toMatch(statement);
  });

  it("corrects to another reference oxygen content", () => {
    const small = smallBatch(EN);
    small.injection("S").details.oxygen = 11;
    expect(resultOf(small.evaluate({ settings: { referenceOxygen: 6 } }), TCDD).value).toBeCloseTo(0.015, 12);
  });

  it.each([
    { oxygen: 21 },
    { moisture: 100 },
    { pressure: quantity(1013, "kPa") },
    { temperature: quantity(293, "°C") },
  ])("refuses %j", (details) => {
    const small = smallBatch(EN);
    Object.assign(small.injection("S").details, details);
    expect(resultOf(small.evaluate(), TCDD).state).toBe("not-evaluated");
  });

  it("identifies by relative retention outside the window, or without an own label", () => {
    const small = smallBatch(EN);
    small.set("S", TCDD, { rt: 30 + 4 / 60 });
    expect(checkOf(small.evaluate(), "retention", TCDD).status).toBe("warning");
    expect(resultOf(small.evaluate(), TCDD).state).toBe("quantified");
    small.set("S", label(TCDD), { rt: undefined });
    expect(checkOf(small.evaluate(), "relative-retention", TCDD)).toMatchObject({
      status: "pass",
      observed: expect.closeTo(4 / 18, 9),
    });
  });

  it("accepts a control blank within the method's detection limit", () => {
    const small = smallBatch(EN);
    small.add("F", "field blank", 20);
    small.state("lod", TCDD, 20);
    expect(checkOf(small.evaluate(), "control-blank-level", TCDD).status).toBe("pass");
  });

  describe("the emission limit", () => {
    const { batch } = simulateStackGas({ samples: 1, noise: 0 });
    const bounds = evaluate(batch, EN).teq.find(({ sample, scheme }) => sample === "Run 1" && scheme === "i-tef");
    /** Changes the volume so that a bound takes a value. */
    function statusAt(bound, value, peaks = batch.peaks) {
      const injections = structuredClone(batch.injections);
      injections.find(({ injection }) => injection === "Run 1").details.volume.value *= bounds[bound] / value;
      return checkOf(evaluate({ ...batch, injections, peaks }, EN), "emission-limit").status;
    }

    it("is met by the upper bound and exceeded by the lower", () => {
      expect([0.0999, 0.1, 0.100001].map((value) => statusAt("upper", value))).toEqual(["pass", "pass", "warning"]);
      expect([0.1, 0.1001].map((value) => statusAt("lower", value))).toEqual(["warning", "fail"]);
    });

    it("can be exceeded, but not met, by some of the congeners", () => {
      const peaks = batch.peaks.filter(({ compound }) => compound !== "OCDF");
      expect([0.05, 0.2].map((value) => statusAt("lower", value, peaks))).toEqual(["not-evaluated", "fail"]);
    });
  });
});
