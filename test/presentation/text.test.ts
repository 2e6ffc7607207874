import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { escapeHtml, escapeLabel, escapeMarkdown, escapeTerminal } from "../../kernel-lib/presentation/text/escape";
import { formatBeside, formatExactOr, formatNumber } from "../../kernel-lib/presentation/text/numbers";
import { humanise, listOf } from "../../kernel-lib/presentation/text/words";
import { roundSignificant } from "../../kernel-lib/statistics/rounding";

describe("formatNumber", () => {
  test.each([
    [0.1 + 0.2, "0.3"],
    [0.100004, "0.1000"],
    [1 / 3, "0.3333"],
    [123456.7, "123457"],
    [9999.7, "10000"],
    [1200, "1200"],
    [1200.0000000000002, "1200"],
    [-0, "0"],
    [0.00003, "0.00003"],
    [1.23456e-9, "1.235e-9"],
    [-9.99999e-9, "-1.000e-8"],
    [3e15, "3e15"],
    [NaN, "–"],
  ])("%s is %s", (value, text) => expect(formatNumber(value)).toBe(text));

  test.each([
    [1234.567, "1234.567"],
    [-0.001234567, "-0.001234567"],
    [1234.5678, "1234.6"],
    [0.1 + 0.2, "0.3"],
    [123456789, "123456789"],
  ])("with up to seven digits in full and else five, %s is %s", (value, text) =>
    expect(formatExactOr(value, 7, 5)).toBe(text),
  );

  test("ties go to even, as in the examples of ISO 28540", () => {
    expect([formatNumber(0.0135, 2), formatNumber(0.0085, 1)]).toEqual(["0.014", "0.008"]);
  });

  test("any number is short and within half a unit of its fourth digit", () => {
    const property = fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (value) => {
      expect(Math.abs(Number(formatNumber(value)) / value - 1)).toBeLessThan(5.001e-4);
      expect(formatNumber(value).length).toBeLessThan(14);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test("a value beside a limit is never rounded onto it or across it", () => {
  expect([130.004, 130, 129.996, 130.00000000000003, 87.654].map((value) => formatBeside(value, [50, 130]))).toEqual([
    "130.004",
    "130",
    "129.996",
    "130",
    "87.7",
  ]);
});

test("escaped text holds no markup and reads back as it was", () => {
  const named = { amp: "&", lt: "<", gt: ">" };
  const decode = (text) => text.replace(/&#?(\w+);/g, (_, code) => named[code] ?? String.fromCharCode(code));
  const text = fc.string({ unit: fc.constantFrom(..."<>&\"'$%{};#a1") });
  const property = fc.property(text, (typed) => {
    expect(escapeHtml(typed)).not.toMatch(/[<>"']/);
    expect(escapeLabel(typed)).not.toMatch(/[<>$]|%\{/);
    expect([decode(escapeHtml(typed)), decode(escapeLabel(typed))]).toEqual([typed, typed]);
  });
  fc.assert(property, { seed: 2 });
});

test("a name makes no Markdown and sends no command to a terminal", () => {
  expect(escapeMarkdown("[a](http://b) *c*\n# d")).toBe("&#91;a&#93;(http&#58;//b) &#42;c&#42; &#35; d");
  expect(escapeMarkdown("2,3,7,8-TCDD 0.014")).toBe("2,3,7,8-TCDD 0.014");
  expect(escapeTerminal("a\u001b[2J\nb")).toBe("a\uFFFD[2J b");
});

test("field names become headers, and headers stay", () => {
  const names = ["repeatabilitySd", "lod", "pH", "x", "amount (pg)", "constructor"];
  expect(names.map(humanise)).toEqual(["Repeatability SD", "LOD", "pH", "x", "amount (pg)", "Constructor"]);
  expect([listOf(["a"]), listOf(["a", "b", "c"]), listOf(["a", "b", "c"], 1)]).toEqual([
    "a",
    "a, b and c",
    "a and 2 more",
  ]);
});

test("the quick way to a number's text rounds as the exact one does", () => {
  for (let step = 1; step < 20_000; step++) {
    const digits = 1 + (step % 7);
    // Every third is a decimal tie or near one, and the others are spread over ten powers of ten.
    const value = step % 3 ? Math.sin(step) * 10 ** (2 - (step % 7)) : Number(`${step}5e-${6 + (step % 4)}`);
    if (Math.abs(value) < 1e-6 || Math.abs(value) >= 10 ** digits) continue;
    if (Number(formatNumber(value, digits)) !== Number(roundSignificant(value, digits)))
      throw new Error(`${value}, ${digits}`);
  }
  expect([9.99996, 0.099996, 1.00004, -123456.7, 0.0125].map((value) => formatNumber(value))).toEqual([
    "10.00",
    "0.1000",
    "1.000",
    "-123457",
    "0.0125",
  ]);
});
