import { describe, expect, it } from "vitest";
import { toDataFrame } from "../../kernel-lib";
import reference from "./pandas/reference.json";

/** Equal to 10 digits, where single precision has 7, and with gaps in the same places. */
function expectSame(found, expected, what = "") {
  if (Array.isArray(expected)) {
    expect(found, what).toHaveLength(expected.length);
    expected.forEach((cell, at) => expectSame(found[at], cell, `${what}[${at}]`));
  } else if (typeof expected === "number") {
    expect(found, what).toBeTypeOf("number");
    expect(Math.abs(found - expected), what).toBeLessThanOrEqual(1e-10 * Math.abs(expected));
  } else expect(Number.isNaN(found) ? null : found, what).toBe(expected);
}

function expectEach(expected, calculate) {
  for (const name of Object.keys(expected)) expectSame(calculate(name), expected[name], name);
}

const bySite = (frame) => frame.values.toSorted(([a], [b]) => (a < b ? -1 : 1));

describe.each(reference.cases)("seeded table %# with gaps, against pandas", (pandas) => {
  const table = toDataFrame(pandas.table);
  const numbers = table.loc({ columns: ["a", "b"] });

  it("calculates cell by cell", () => {
    expectEach(pandas.frameWithNumber, (name) => numbers[name](1.1).values);
    expectEach(pandas.frameWithColumn, (name) => numbers[name](table.b, { axis: 0 }).values);
    expectEach(pandas.columnWithColumn, (name) => table.a[name](table.b).values);
    expectEach(pandas.running, (name) => numbers[name]({ axis: 0 }).values);
    expectSame(numbers.diff(1).values, pandas.diff);
    expectSame(numbers.pctChange(1).values, pandas.pctChange);
    expectSame(table.derive({ c: "100 * b^2 / median(a) - a" }, { by: "site" }).c.values, pandas.derived);
  });

  it("sorts gaps to the end", () => {
    expectSame(table.sortValues("b").b.values, pandas.sorted);
    expectSame(table.b.sortValues().values, pandas.sorted);
  });

  it("gives statistics of columns and rows", () => {
    expectEach(pandas.ofColumns, (name) => numbers[name]({ axis: 0 }).values);
    expectEach(pandas.ofColumns, (name) => [table.a[name](), table.b[name]()]);
    expectEach(pandas.ofRows, (name) => numbers[name]({ axis: 1 }).values);
    expectSame(table.describe().values.slice(0, 6), pandas.described);
  });

  it("gives statistics of groups", () => {
    expectEach(pandas.ofGroups, (name) => bySite(table.groupby(["site"]).agg({ a: name, b: name })));
    expectEach(pandas.ofGroups, (name) =>
      bySite(table.summarise({ a: `${name}(a)`, b: `${name}(b)` }, { by: "site" })),
    );
  });
});
