import fc from "fast-check";
import { expect, it } from "vitest";
import { tefSet } from "../../kernel-lib/chemistry";
import { teq, teqShares } from "../../kernel-lib/quantification";

const row = (analyte, state, value, limit = null, unit = "pg/g") => ({
  sample: "A",
  analyte,
  state,
  value,
  limit,
  unit,
});
const found = (analyte, value, unit) => row(analyte, "quantified", value, null, unit);
const near = (value) => expect.closeTo(value, 12);
const bounds = (lower, medium, upper) => ({ lower: near(lower), medium: near(medium), upper: near(upper) });
const SAMPLE = [
  found("2378-TCDD", 2),
  found("2,3,4,7,8-PeCDF", 10),
  row("OCDD", "not-detected", null, 1000),
  row("CB-126", "below-loq", 3, 4),
  found("PCB 153", 5000),
  found("Total TCDD", 70),
];

it("sums each group at three bounds", () => {
  expect(teq(SAMPLE)).toMatchObject([
    { group: "pcdd-f", scheme: "who-2005", unit: "pg/g", ...bounds(2 + 3, 5.15, 5 + 0.3) },
    { group: "dl-pcb", ...bounds(0, 0.2, 0.4) },
    { group: "total", ...bounds(5, 5.35, 5.7) },
  ]);
});

it.each([
  ["i-tef", 2 + 5 + 1],
  ["who-1998", 2 + 5 + 0.1 + 0.4],
  ["who-2022", 2 + 1 + 1 + 0.2],
  [{ name: "own", factors: { "2378-TCDD": 0.5, "PCB 153": 0.001 } }, 1 + 5],
])("uses the factors of %j", (scheme, upper) => expect(teq(SAMPLE, { scheme }).at(-1).upper).toBeCloseTo(upper, 12));

it("names what is missing, and gives no row for a group without results", () => {
  const [dioxins, total] = teq([found("OCDD", 1), row("OCDF", "not-evaluated", null)]);
  expect([dioxins.missing.length, total.missing.length, total.group]).toEqual([16, 28, "total"]);
  expect(dioxins.missing).toContain("OCDF");
});

it("has no upper bound when a non-detect has no limit", () => {
  expect(teq([found("2378-TCDD", 1), row("OCDD", "not-detected", null)])[0]).toMatchObject({
    lower: 1,
    medium: null,
    upper: null,
    withoutLimit: ["OCDD"],
  });
});

it("counts an EMPC or not, by choice", () => {
  const results = [row("2378-TCDD", "empc", 4)];
  expect(teq(results)[0]).toMatchObject({ ...bounds(0, 2, 4), empc: "as-non-detect" });
  expect(teq(results, { empc: "counted" })[0]).toMatchObject({ ...bounds(4, 4, 4), empc: "counted" });
});

it("counts a co-elution once, and says when its factors differ", () => {
  const [same] = teq([found("PCB 156/157", 1000)]);
  expect([same.lower, same.missing.length, same.remarks]).toEqual([near(0.03), 10, undefined]);
  expect(teq([found("PCB 106/118", 1000)])[0]).toMatchObject({ lower: near(0.03), remarks: [expect.any(String)] });
});

it("converts to the unit of the sample's first congener", () => {
  expect(teq([found("2378-TCDD", 1), found("PCB 126", 0.02, "ng/g")]).at(-1).lower).toBeCloseTo(1 + 2, 12);
});

it("gives each congener's share", () => {
  const shares = teqShares(SAMPLE);
  expect(shares.map((share) => share.congener)).toEqual(["2,3,7,8-TCDD", "2,3,4,7,8-PeCDF", "OCDD", "PCB 126"]);
  expect(shares.map((share) => share.percent.lower)).toEqual([40, 60, 0, 0].map(near));
  expect(shares[3].percent.upper).toBeCloseTo((100 * 0.4) / 5.7, 12);
});

it("takes a DataFrame", () => {
  const frame = { columns: ["sample", "analyte", "value", "unit"], values: [[7, "2378-TCDD", 2, "pg"]] };
  expect(teq(frame)[0]).toMatchObject({ sample: "7", lower: 2 });
  expect(() => teq({ ...frame, values: [[7, "OCDD", NaN, "pg"]] })).toThrow("The value is");
});

it.each([
  [[found("OCDD", 1), found("OctaCDD", 2)], "count twice"],
  [[found("PCB 156/157", 1), found("PCB 157", 2)], "count twice"],
  [[found("OCDD", -1)], "zero or more"],
  [[found("OCDD", "<1")], "zero or more"],
  [[found("OCDD", 1, "pg/g fat"), found("OCDF", 1, "pg/g")], "does not fit"],
  [[row("OCDD", "ND", null)], "The state is"],
  [[{ analyte: "OCDD" }], "lacks its sample"],
  ["results.csv", "loadResults"],
])("refuses %j", (results, message) => expect(() => teq(results)).toThrow(message));

it("keeps the bounds in order, and the total the sum of its groups", () => {
  const congeners = Object.keys(tefSet("who-2005").factors);
  const cell = fc.tuple(fc.boolean(), fc.double({ min: 0, max: 1e6, noNaN: true }));
  const property = fc.property(fc.array(cell, { minLength: 29, maxLength: 29 }), (cells) => {
    const results = cells.map(([isFound, amount], index) =>
      isFound ? found(congeners[index], amount) : row(congeners[index], "not-detected", null, amount),
    );
    const [dioxins, pcbs, total] = teq(results);
    expect(total.lower <= total.medium && total.medium <= total.upper).toBe(true);
    expect(total.upper).toBeCloseTo(dioxins.upper + pcbs.upper, 6);
    expect(total.missing).toEqual([]);
  });
  fc.assert(property, { seed: 3 });
});
