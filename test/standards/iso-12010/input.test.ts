import { describe, expect, test } from "vitest";
import { expectStepsToHold } from "../../support/equations";
import { add, changePeaks, checksOf, exactBatch, humps, IS, quantity, run, set, statusOf } from "./batches";

const HALF = { state: "quantified", value: expect.closeTo(0.5, 12), reported: "0.50", unit: "µg/l", analyte: "SCCP" };
const at = (injection, mz?) => (peak) => peak.injection === injection && peak.mz === mz;
const spikeOf = (batch) => batch.amounts.find(({ solution }) => solution === "S solution");

function changed(change) {
  const batch = exactBatch();
  change(batch);
  return batch;
}

function addCompound(batch, compound, amountRow = {}) {
  for (const { injection, solution } of batch.injections) {
    batch.peaks.push({ injection, compound, area: injection === "S" ? 250 : 500 });
    batch.amounts.push({
      ...batch.amounts.find((row) => row.solution === solution && row.compound === IS),
      compound,
      role: undefined,
      ...amountRow,
    });
  }
}

function rename(batch, from, to) {
  for (const row of [...batch.peaks, ...batch.amounts]) if (row.compound === from) row.compound = to;
}

describe("ways to write one batch", () => {
  test.each(
    Object.entries({
      "exact masses": (batch) => batch.peaks.forEach((peak) => peak.mz && (peak.mz -= 0.09)),
      "only two ions": (batch) => (batch.peaks = batch.peaks.filter(({ mz }) => mz !== 375 && mz !== 409)),
      "a further ion": (batch) => batch.peaks.push({ injection: "S", compound: "SCCP", mz: 361, area: 1e6 }),
      "the standard called ISTD": (batch) => rename(batch, IS, "ISTD"),
      "the analyte called Sum of SCCPs": (batch) => rename(batch, "SCCP", "Sum of SCCPs"),
      "one compound for each ion": (batch) =>
        batch.peaks.forEach(
          (peak) => peak.mz && Object.assign(peak, { compound: `SCCP m/z ${peak.mz}`, mz: undefined }),
        ),
      "the standard's qualifier first": (batch) => {
        changePeaks(batch, ({ compound }) => compound === IS, { mz: 363.96 });
        batch.peaks.unshift(
          ...batch.injections.map(({ injection }, index) => ({
            injection,
            compound: IS,
            mz: 361.97,
            area: 70 * (index + 1),
          })),
        );
      },
      "an injection standard as well": (batch) => addCompound(batch, "Chlordane", { role: "recovery" }),
      "a second compound, and a role": (batch) => {
        rename(batch, IS, "A");
        batch.amounts.forEach((row) => row.compound === "A" && (row.role = "extraction"));
        for (const { injection } of batch.injections) batch.peaks.push({ injection, compound: "B", area: 5 });
      },
      "other units": (batch) => {
        for (const row of batch.amounts)
          Object.assign(row, { amount: 1000 * row.amount, unit: row.unit === "µg" ? "ng" : "pg/µl" });
        set(batch, "S", { volume: quantity(1000, "ml") });
      },
      "the spike as a concentration in the water": (batch) => {
        spikeOf(batch).unit = "ug/L";
        batch.injections.at(-1).details = {};
      },
      "a weighed bottle": (batch) =>
        (batch.injections.at(-1).details = { "full bottle": quantity(1480, "g"), "empty bottle": quantity(480, "g") }),
      "more internal standard in one solution": (batch) => {
        batch.amounts.find(({ compound }) => compound === IS).amount = 0.3;
        changePeaks(batch, at("C1"), { area: 3000 });
      },
    }),
  )("%s", (_, change) => {
    const evaluation = run(changed(change), { settings: { finalVolume: 1 } });
    expect(evaluation.results).toMatchObject([HALF]);
    // The qualifier's areas are arbitrary here, to show that they do not enter the result.
    const judged = evaluation.checks.filter(({ rule }) => rule !== "standard-ion-ratio");
    expect(judged.filter(({ status }) => status === "fail" || status === "warning")).toEqual([]);
    expect(evaluation.recoveries.every(({ percent }) => Math.abs(percent - 100) < 1e-9)).toBe(true);
    expectStepsToHold(evaluation);
  });

  test("mixtures named by their solutions or as compounds are recognised", () => {
    const names = ["Hordalub17", "Hordalub 80 -s1", "cereclor_70"];
    const nameOf = (solution) => names[(Number(solution[1]) - 1) % 3];
    const bySolution = changed((batch) => {
      for (const row of [...batch.injections, ...batch.amounts])
        if (row.solution[0] === "C") row.solution = `${nameOf(row.solution)} ${row.solution}`;
    });
    const byCompound = changed((batch) =>
      batch.amounts.forEach((row) => row.compound === "SCCP" && (row.compound = nameOf(row.solution))),
    );
    for (const evaluation of [run(bySolution), run(byCompound)]) {
      expect(evaluation.results).toMatchObject([HALF]);
      expect(checksOf(evaluation, "mixture-chlorine").map(({ observed }) => observed)).toEqual([49, 56, 66.7]);
    }
  });
});

test("with the least columns, what cannot be checked names what it needs", () => {
  const evaluation = run(changed((batch) => (batch.peaks = batch.peaks.filter(({ mz }) => mz !== 375 && mz !== 409))));
  const open = evaluation.checks.filter(({ status }) => status === "not-evaluated");
  expect(open.map(({ rule }) => rule)).toEqual(
    expect.arrayContaining(["calibration-mixtures", "hump-position", "hump-shape", "pair-327-409", "identification"]),
  );
  for (const { message } of open) expect(message).toMatch(/Needs .*(column|type) "/);
  expect(evaluation.verdict).toBe("warning");
  expect(evaluation.results[0].remarks.join()).toMatch(/Identification is incomplete/);
});

describe("a bad sample is not evaluated, and the next one is", () => {
  test.each([
    [/has no area/, (batch) => changePeaks(batch, at("S"), { area: 0 })],
    [/has no row/, (batch) => (batch.peaks = batch.peaks.filter((peak) => !at("S")(peak)))],
    [/no row at m\/z 423/, (batch) => (batch.peaks = batch.peaks.filter((peak) => !at("S", 423)(peak)))],
    [
      /more than one row at m\/z 327/,
      (batch) => batch.peaks.push({ injection: "S", compound: "SCCP", mz: 326.9, area: 5 }),
    ],
    [/has no mass/, (batch) => batch.peaks.push({ injection: "S", compound: "SCCP", area: 5 })],
    [/area of SCCP is -5/, (batch) => changePeaks(batch, at("S", 327), { area: -5 })],
    [/is not in/, (batch) => (batch.injections.at(-1).solution = "typo")],
    [/cannot be converted/, (batch) => (spikeOf(batch).unit = "µg/ml")],
    [/is zero/, (batch) => (spikeOf(batch).amount = 0)],
    [/volume of water is missing/, (batch) => (batch.injections.at(-1).details = {})],
    [/"volume" is 0/, (batch) => set(batch, "S", { volume: quantity(0, "l") })],
    [/Enter yes or no/, (batch) => set(batch, "S", { "hump shape": "perhaps" })],
  ])("%s", (message, change) => {
    const batch = add(changed(change), "T", "sample", [null, 0.1, "µg"], 1000, humps(0.5), {
      volume: quantity(1, "l"),
    });
    const evaluation = run(batch);
    expect(evaluation.results).toMatchObject([
      { state: "not-evaluated", value: null, remarks: [expect.stringMatching(message)] },
      HALF,
    ]);
    expect(statusOf(evaluation, "input")).toBe("fail");
  });
});

describe("small and absent humps", () => {
  test("no hump is a non-detect", () => {
    const [result] = run(exactBatch({ 327: null, 423: 0 })).results;
    expect(result).toMatchObject({ state: "not-detected", value: null, limit: 0.1, reported: "< 0.10" });
  });

  test("an integral over much noise raises the limit", () => {
    const [result] = run(changePeaks(exactBatch(), (peak) => peak.injection === "S" && peak.mz, { sn: 2 })).results;
    expect(result).toMatchObject({ state: "not-detected", value: null, reported: "< 0.50" });
  });

  test("one empty ion counts as zero, but not silently", () => {
    const evaluation = run(exactBatch({ 327: 2000, 423: null }));
    expect(evaluation.results).toMatchObject([HALF]);
    expect(checksOf(evaluation, "input")).toMatchObject([
      { status: "warning", message: expect.stringContaining("423") },
    ]);
  });

  test("a dilution scales the result and its limit", () => {
    const evaluation = run(set(exactBatch(), "S", { dilution: 40 }));
    expect(evaluation.results[0]).toMatchObject({ reported: "20", limit: 4 });
    expect(statusOf(evaluation, "working-range")).toBe("pass");
    expectStepsToHold(evaluation);
  });

  test("a laboratory's own lower limit", () => {
    const evaluation = run(exactBatch(humps(0.06)), { limits: { "working-range": { min: 0.05 } } });
    expect(evaluation.results[0].reported).toBe("0.060");
    expect(evaluation.overrides).toHaveLength(1);
  });

  test.each([
    [0.125, "0.12"],
    [0.135, "0.14"],
    [9.96, "10"],
  ])("%d µg/l is reported as %s", (value, reported) => {
    expect(run(exactBatch(humps(value))).results[0].reported).toBe(reported);
  });
});

describe("a bad calibration", () => {
  test.each([
    ["no internal standard", (batch) => changePeaks(batch, at("C5"), { area: null })],
    ["no humps", (batch) => changePeaks(batch, (peak) => peak.injection === "C5" && peak.mz, { area: 0 })],
    [
      "no amount of SCCP",
      (batch) => (batch.amounts = batch.amounts.filter((row) => row.solution !== "C5 solution" || row.compound === IS)),
    ],
  ])("an injection with %s is left out and fails the design", (_, change) => {
    const evaluation = run(changed(change));
    expect(evaluation.results).toMatchObject([HALF]);
    expect(checksOf(evaluation, "input")).toMatchObject([{ status: "fail", subject: "C5" }]);
    expect(checksOf(evaluation, "calibration-solutions")).toMatchObject([{ status: "fail", observed: 8 }]);
    expect(evaluation.results[0].status).toBe("fail");
  });

  test("dilutions of one mixture give no result", () => {
    const evaluation = run(exactBatch(humps(0.5), [0.4, 0.4, 0.4]));
    expect(evaluation.results[0].state).toBe("not-evaluated");
    expect(statusOf(evaluation, "ion-patterns")).toBe("fail");
  });

  test.each([
    [/no usable injection of type "calibration"/, (batch) => batch.injections.forEach((row) => (row.type = "sample"))],
    [/cannot be converted/, (batch) => batch.amounts.forEach((row) => (row.unit = "µg"))],
    [/no internal standard/, (batch) => (batch.peaks = batch.peaks.filter(({ mz }) => mz))],
    [/could be any of/, (batch) => (addCompound(batch, "B"), rename(batch, IS, "A"))],
  ])("%s is an error", (message, change) => {
    expect(() => run(changed(change))).toThrow(message);
  });

  test("an option chooses between two internal standards", () => {
    const evaluation = run(
      changed((batch) => addCompound(batch, "B")),
      { references: { SCCP: "B" } },
    );
    expect(evaluation.results[0]).toMatchObject({ reference: "B", value: expect.closeTo(1, 12) });
  });
});
