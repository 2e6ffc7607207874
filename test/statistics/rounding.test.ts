import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { roundDecimals, roundSignificant } from "../../kernel-lib/statistics";
import { compareNumbers, withoutNoise } from "../../kernel-lib/statistics/compare";

describe("roundSignificant", () => {
  it.each([
    [0.0135, 2, "0.014"],
    [0.0085, 1, "0.008"],
    [0.00850001, 1, "0.009"],
    [0.0134999, 2, "0.013"],
    [0.0996, 2, "0.10"],
    [1250, 2, "1200"],
    [1350, 2, "1400"],
    [-999.5, 3, "-1000"],
    [2, 3, "2.00"],
    [0, 2, "0"],
    [-0, 2, "0"],
    [1e-9, 2, "0.0000000010"],
    [1.5e21, 2, "1500000000000000000000"],
    [1.23456789012345, 14, "1.2345678901234"],
    [0.1 + 0.35, 1, "0.4"],
    [0.1 * 3 + 0.15, 1, "0.4"],
    [1.15 * 100, 2, "120"],
  ])("%d to %d figures is %s", (value, digits, text) => expect(roundSignificant(value, digits)).toBe(text));

  it("agrees with whole-number arithmetic, with or without noise in the last bits", () => {
    const parts = [
      fc.integer({ min: 100, max: 999 }),
      fc.constantFrom(0, 1, 49, 50, 50, 51, 99),
      fc.integer({ min: -20, max: 15 }),
      fc.integer({ min: -8, max: 8 }),
    ];
    const property = fc.property(...parts, (head, tail, exponent, noise) => {
      const expected = head + (tail > 50 || (tail === 50 && head % 2 === 1) ? 1 : 0);
      const text = roundSignificant(Number(`${100 * head + tail}e${exponent}`) * (1 + noise * Number.EPSILON), 3);
      expect(text).toMatch(/^\d+(\.\d+)?$/);
      expect(Number(text)).toBe(Number(`${expected}e${exponent + 2}`));
      if (text.includes(".")) expect(text.replace(".", "").replace(/^0+/, "")).toHaveLength(3);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it.each([
    [NaN, 2],
    [Infinity, 2],
    ["1.5", 2],
    [null, 2],
    [1, 0],
    [1, 1.5],
    [1, undefined],
  ])("refuses %s to %s figures", (value, digits) => {
    expect(() => roundSignificant(value, digits)).toThrow(RangeError);
  });
});

it.each([
  [2.675, 2, "2.68"],
  [2.665, 2, "2.66"],
  [0.5, 0, "0"],
  [1.5, 0, "2"],
  [-0.004, 2, "0.00"],
  [0.006, 2, "0.01"],
  [0.0006, 2, "0.00"],
  [995, -1, "1000"],
  [0, 2, "0.00"],
  [9.996, 2, "10.00"],
  [-1.25, 1, "-1.2"],
])("roundDecimals: %d to %d places is %s", (value, places, text) => expect(roundDecimals(value, places)).toBe(text));

it("binary noise decides no comparison, and a real difference does", () => {
  expect([1.1 * 100, 110.000001, 109.999999].map((value) => compareNumbers(value, 110))).toEqual([0, 1, -1]);
  expect([compareNumbers(0.1 + 0.2 - 0.3, 0), compareNumbers(0.1 + 0.2 - 0.3, 0, 1)]).toEqual([1, 0]);
  expect([compareNumbers(1e308, Infinity), compareNumbers(Infinity, Infinity)]).toEqual([-1, 0]);
  expect(() => compareNumbers(NaN, 1)).toThrow(/cannot be compared/);
  expect(withoutNoise(0.1 + 0.2)).toBe(0.3);
});
