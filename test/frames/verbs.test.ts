import { describe, expect, it } from "vitest";
import { InputError, toDataFrame } from "../../kernel-lib";

const peaks = toDataFrame({
  injection: ["007", "007", "7", "7"],
  compound: ["Pyrene", "Benzo[a]pyrene", "Pyrene", "Benzo[a]pyrene"],
  area: [10, 40, 30, null],
  status: ["pass", "warning", "pass", "fail"],
});

describe("danfo's own methods", () => {
  it("keep text as text and gaps as gaps", () => {
    expect(peaks.groupby(["injection"]).col(["area"]).mean().dtypes[0]).toBe("string");
    expect(peaks.injection.valueCounts().index).toEqual(["007", "7"]);
    expect(peaks.asType("area", "float32").area.values).toEqual([10, 40, 30, null]);
    expect(peaks.query(peaks.area.lt(20)).area.values).toEqual([10]);
    expect(peaks.area.argMin()).toBe(0);
    expect(() => peaks.injection.mean()).toThrow(/holds text/);
  });

  it("keep groups apart whose names join to the same text", () => {
    const frame = toDataFrame({ a: ["A-1", "A"], b: ["2", "1-2"], n: [1, 2] });
    expect(frame.groupby(["a", "b"]).sum().n_sum.values).toEqual([1, 2]);
  });

  it("survive columns named like a frame's parts, and a frame without rows", () => {
    expect(toDataFrame({ values: [1, 2], index: [3, 4] }).where("index > 3").values).toEqual([[2, 4]]);
    const none = peaks.where({ injection: "8" });
    expect([none.area.values, none.area.mean(), none.sortValues("area").head(2).shape[0]]).toEqual([[], NaN, 0]);
  });

  it("draw a sample that the seed decides", async () => {
    const [first, second] = [await peaks.sample(3, { seed: 2 }), await peaks.sample(3, { seed: 2 })];
    expect(new Set(first.index).size).toBe(3);
    expect(first.values).toEqual(second.values);
  });
});

describe("the verbs", () => {
  it.each([
    [{ injection: "007" }, [10, 40]],
    [{ injection: ["7", "8"], area: { not: null } }, [30]],
    [{ compound: "benzo(a)pyrene" }, [40, null]],
    ["area < 30", [10]],
    ["area <= 30", [10, 30]],
    ["not (area > 30)", [10, 30]],
    ["area > 35 or status == 'fail'", [40, null]],
    ["area * 1.1 == 33 and compound != '[Pyrene]'", [30]],
  ])("where %j", (conditions, areas) => expect(peaks.where(conditions).area.values).toEqual(areas));

  it("row and select", () => {
    expect(peaks.select({ "Area (counts)": "area" }).row("[Area (counts)] > 35")).toEqual({ "Area (counts)": 40 });
  });

  it("derive builds on earlier columns, and leaves the frame alone", () => {
    const derived = peaks.derive({ share: "area / sum(area)", percent: "100 * share" }, { by: "injection" });
    expect(derived.percent.values).toEqual([20, 80, 100, null]);
    expect(peaks.derive({ n: [0, 1, 2, 3], q: "area / n" }).q.values).toEqual([null, 40, 15, null]);
    expect(peaks.columns).toHaveLength(4);
  });

  it("summarise, pivot and join carry the worst status along", () => {
    expect(peaks.summarise({ large: "sum(area > 20)", n: "count(compound)" }, { by: "injection" }).values).toEqual([
      ["007", 1, 2, "warning"],
      ["7", 1, 2, "fail"],
    ]);
    const wide = peaks.pivot({ rows: "injection", columns: "compound", values: "area" });
    expect(wide.derive({ q: "[Benzo[a]pyrene] / Pyrene" }).values).toEqual([
      ["007", 10, 40, "warning", 4],
      ["7", 30, null, "fail", null],
    ]);
    const joined = peaks.join([{ injection: "7", day: 2, status: "warning" }], { on: "injection" });
    expect(joined.day.values).toEqual([null, null, 2, 2]);
    expect(joined.status.values).toEqual(["pass", "warning", "warning", "fail"]);
  });

  it.each([
    [() => peaks.where({ Area: 1 }), /no column "Area".*injection, compound/s],
    [() => peaks.where({ area: undefined }), /a value, a list/],
    [() => peaks.where("area"), /a comparison/],
    [() => peaks.where("area = 10"), /cannot be read/],
    [() => peaks.row({ injection: "7" }), /but 2 meet.*compound/s],
    [() => peaks.row({ injection: "8" }), /but 0 meet/],
    [() => peaks.derive({ x: "injection * 2" }), /"007" is text/],
    [() => peaks.derive({ x: "2 area" }), /cannot be read/],
    [() => peaks.derive({ x: "max(area, 5)" }), /takes 1/],
    [() => peaks.derive({ x: "log(area)" }), /"log" is not known/],
    [() => peaks.derive({ x: "[peak area] * 2" }), /no column "peak area"/],
    [() => peaks.derive({ x: [1] }), /differ in length/],
    [() => peaks.summarise({ x: "area" }), /a value for each row/],
    [() => peaks.pivot({ rows: "status", columns: "compound", values: "area" }), /More than one value/],
    [() => peaks.join(peaks, { on: "injection" }), /2 different rows for 007/],
  ])("refuse %s", (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
