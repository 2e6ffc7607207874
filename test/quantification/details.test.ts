import { expect, it } from "vitest";
import { numberDetail } from "../../kernel-lib/quantification/details";

const read = (detail, unit, plausible) =>
  numberDetail({ injection: "A", details: { x: detail }, files: { injections: "in.csv" } }, "x", unit, plausible);

it("converts a column to the unit wanted", () => {
  expect([read({ value: 500, unit: "ml" }, "l"), read(11, "%"), read(2, ""), read(undefined, "l")]).toEqual([
    0.5,
    11,
    2,
    undefined,
  ]);
});

it("names file, injection, cause and remedy", () => {
  expect(() => read(500, "l")).toThrow('in.csv, injection "A": The column "x" has no unit. Head it "x (l)".');
  expect(() => read({ value: 1, unit: "kg" }, "l")).toThrow("wrong kind");
  expect(() => read("ca. 1", "l")).toThrow("not a number");
  expect(() => read({ value: 0, unit: "l" }, "l", { min: 0, exclusive: true })).toThrow("It must be > 0 l");
});
