import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { findCompound, tefSet } from "../../kernel-lib/chemistry";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";

describeWithReferenceData("the published TEF sets", () => {
  it.each([
    ["i-tef", "i_tef_1988"],
    ["who-1998", "who_1998"],
    ["who-2005", "who_2005"],
    ["who-2022", "who_2022"],
  ])("%s is the reference table's", (scheme, column) => {
    const { data } = Papa.parse(readFileSync(referenceFile("reference/tef.csv"), "utf8").trim(), { header: true });
    const expected = data.filter((row) => row[column]).map((row) => [row.congener, Number(row[column])]);
    expect(tefSet(scheme).factors).toEqual(Object.fromEntries(expected));
    for (const row of data) expect(findCompound(row.cas).name).toBe(row.congener);
  });
});

it("takes a set of one's own in any spelling", () => {
  expect(tefSet({ name: "birds", factors: { "2378-TCDF": 1, "CB-77": 0.05 } }).factors).toEqual({
    "2,3,7,8-TCDF": 1,
    "PCB 77": 0.05,
  });
  expect(tefSet(tefSet("who-2005")).name).toBe("who-2005");
});

it.each([
  ["who-2006", "no TEF scheme"],
  [{ name: "who-2005", factors: { OCDD: 1 } }, "another name"],
  [{ name: "own", factors: { TCDD: 1 } }, "not a single compound"],
  [{ name: "own", factors: { OCDD: -1 } }, "zero or more"],
  [{ name: "own", factors: { OCDD: 1, OctaCDD: 1 } }, "twice"],
  [{ name: "own", factors: { "13C-OCDD": 1 } }, "native"],
  [{ name: "own", factors: {} }, "no factors"],
])("refuses %j", (scheme, message) => expect(() => tefSet(scheme)).toThrow(message));
