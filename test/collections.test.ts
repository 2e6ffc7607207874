import fc from "fast-check";
import { expect, test } from "vitest";
import { addTo, distinct, picked } from "../kernel-lib/collections";

const lists = fc.array(fc.constantFrom(0, 1, NaN, "", "1", null, undefined, [1], {}), { maxLength: 30, size: "max" });
const holds = (check) => fc.assert(fc.property(lists, check), { seed: 1 });

test("distinct gives what a set does, for short lists and long", () =>
  holds((items) => void expect(distinct(items)).toStrictEqual([...new Set(items)])));

test("addTo keeps every item in order, a list as one item", () =>
  holds((items) => {
    const map = new Map();
    for (const item of items) addTo(map, "key", item);
    expect(map.get("key") ?? []).toStrictEqual(items);
  }));

test("picked leaves out nothing but null and undefined", () => {
  expect(picked([0, null, "", undefined, false, [1]], (item) => item)).toStrictEqual([0, "", false, [1]]);
});
