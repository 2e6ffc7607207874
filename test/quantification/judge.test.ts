import { expect, it } from "vitest";
import { createJudge, mergeNotEvaluated, verdictOf } from "../../kernel-lib/quantification/judge";
import { describeRange } from "../../kernel-lib/quantification/range";

const RULES = {
  two: { clause: "7", range: { min: 50, max: 130 }, second: { clause: "8", range: { min: 40, max: 120 } }, unit: "%" },
  above: { clause: "1", range: { min: 20, exclusive: true }, unit: "", needs: 'the column "sn"' },
  should: { clause: "2", range: { max: 110 }, unit: "%", severity: "warning" },
  window: { clause: "3", range: { min: 0, max: 3 }, unit: "s" },
};
function checked(rule, observed, more = {}) {
  const judge = createJudge("ISO", RULES);
  judge.check(rule, { sample: "A", subject: "x", observed, ...more });
  return judge.checks[0];
}

it.each([
  ["two", 39.9, "fail"],
  ["two", 40, "warning"],
  ["two", 49.9, "warning"],
  ["two", 50, "pass"],
  ["two", 120, "pass"],
  ["two", 120.1, "warning"],
  ["two", 130, "warning"],
  ["two", 130.1, "fail"],
  ["above", 20, "fail"],
  ["above", 20.001, "pass"],
  ["above", NaN, "not-evaluated"],
  ["should", 1.1 * 100, "pass"],
  ["should", 110.001, "warning"],
  ["window", 0.3 - (0.1 + 0.2), "pass"],
  ["window", -0.001, "fail"],
])("judges %s at %d as %s", (rule, observed, status) => expect(checked(rule, observed).status).toBe(status));

it("names both clauses, the missing column, or the exception", () => {
  expect(checked("two", 45)).toMatchObject({
    clause: "7; 8",
    limit: "50 to 130 % (7); 40 to 120 % (8)",
    message: "Inside the limit of 8, but outside that of 7.",
  });
  expect(checked("above", undefined)).toMatchObject({ observed: null, message: 'Needs the column "sn".' });
  expect(checked("two", 30, { excuse: "Small share." })).toMatchObject({ status: "warning", message: "Small share." });
});

it("scales a limit for its subject", () => {
  expect(checked("window", 25, { scale: 10 })).toMatchObject({ status: "pass", limit: "0 to 30 s" });
});

it("does not take missing evidence for a pass", () => {
  expect(verdictOf([checked("two", 100), checked("above", null)])).toBe("warning");
  expect(verdictOf([checked("two", 0), checked("above", null)])).toBe("fail");
});

it("merges a sample's unevaluated checks only when none of them was evaluated", () => {
  const unevaluated = ["x", "y"].map((subject) => checked("above", null, { subject }));
  expect(mergeNotEvaluated(unevaluated)).toMatchObject([{ subject: "all", status: "not-evaluated" }]);
  expect(mergeNotEvaluated([...unevaluated, checked("above", 30)])).toHaveLength(3);
});

it("words limits without exponents or noise", () => {
  expect(describeRange({ min: -2, max: 3 }, "s")).toBe("−2 to 3 s");
  expect(describeRange({ max: 0.5 / 0.0003 })).toBe("≤ 1667");
  expect(describeRange({ max: 1e-7, exclusive: true })).toBe("< 0.0000001");
  expect(describeRange({ min: 10000 })).toBe("≥ 10000");
});
