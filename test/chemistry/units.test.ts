import { expect, it } from "vitest";
import { convert, normaliseUnit, unitKind } from "../../kernel-lib/chemistry/units";

it.each([
  [1, "ng", "pg", 1000],
  [5, "pg/µl", "ng/mL", 5],
  [13.5, "ng/l", "ug/L", 0.0135],
  [2, "m3", "l", 2000],
  [3, "ng/kg fat", "pg/g Fat", 3],
  [1, "pg m-3", "fg/m³", 1000],
  [20, "°C", "K", 293.15],
  [1013, "hPa", "kPa", 101.3],
  [1, "atm", "kPa", 101.325],
  [90, "s", "min", 1.5],
  [1000, "ft3", "m³", 28.316846592],
  [7, "ppt", "ppt", 7],
])("converts %d %s to %s", (value, from, to, expected) => expect(convert(value, from, to)).toBe(expected));

it.each([
  ["pg", "pg/µl"],
  ["pg/g", "pg/ml"],
  ["pg/g fat", "pg/g"],
  ["kPa", "°C"],
  ["ppb", "ng/l"],
  ["", "pg"],
])("refuses %s to %s", (from, to) => expect(() => convert(1, from, to)).toThrow("cannot be converted"));

it("spells units one way", () => {
  expect(["ug/L", "μg / l", "µg L-1", "UG/L"].map(normaliseUnit)).toEqual(Array(4).fill("µg/l"));
  expect(normaliseUnit("ng/Nm3")).toBe("ng/Nm³");
  expect(normaliseUnit("pg/sample")).toBe("pg/sample");
  expect(["pg", "ml", "ng/ml", "pg/g dw", "%"].map(unitKind)).toEqual([
    "mass",
    "volume",
    "mass/volume",
    "mass/mass",
    "other",
  ]);
});
