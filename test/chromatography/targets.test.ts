import { describe, expect, test } from "vitest";
import { simulateTrace } from "../../kernel-lib/simulation/traces/simulate-trace";
import { integrateRun } from "../../kernel-lib/standards/integrate-run";

/** A run from each ion's peaks, as [apex in seconds, area]. */
function runOf(ions) {
  const traces = Object.entries(ions).map(([mz, peaks], seed) => ({
    ...simulateTrace({
      start: 400,
      end: 750,
      baseline: 100,
      noise: 2,
      seed,
      peaks: peaks.map(([apex, area]) => ({ apex, area, width: 4 })),
    }),
    mz: Number(mz),
  }));
  return { name: "S1", traces, scans: [], notes: [] };
}
const rowsOf = (integration, compound) => integration.peaks.filter((row) => row.compound === compound);
const near = (value, share = 0.03) => expect.toSatisfy((found) => Math.abs(found / value - 1) <= share);

const [A, B] = ["1,2,3,4,7,8-HxCDD", "1,2,3,6,7,8-HxCDD"];
const HEXA = [
  { compound: A, rt: 601 / 60 },
  { compound: B, rt: 610 / 60 },
  { compound: `13C12-${A}`, rt: 10 },
  { compound: `13C12-${B}`, rt: 609 / 60 },
];
function hexaRun(natives, shift = 0, more = []) {
  const scaled = (peaks, factor) => peaks.map(([apex, area]) => [apex + shift, area * factor]);
  const labels = [
    [600, 50000],
    [609, 60000],
  ];
  return runOf({
    389.8157: [...scaled(natives, 1), ...more],
    391.8127: scaled(natives, 0.8),
    401.8559: scaled(labels, 1),
    403.8529: scaled(labels, 0.8),
  });
}

describe("assignment", () => {
  test.each([0, 9, -9, 20])("isomers keep their names when the run shifts by %d s", (shift) => {
    const found = integrateRun(
      hexaRun(
        [
          [601, 10000],
          [610, 20000],
        ],
        shift,
      ),
      HEXA,
    );
    expect(found.peaks.map((row) => row.area)).toEqual(
      [10000, 8000, 20000, 16000, 50000, 40000, 60000, 48000].map((area) => near(area)),
    );
    expect(60 * (rowsOf(found, A)[0].rt - rowsOf(found, `13C12-${A}`)[0].rt)).toBeCloseTo(1, 0);
    expect(rowsOf(found, A)[0].details.neighbour).toBe(B);
  });

  test("an absent compound does not take its neighbour's peak, and has the noise for its limit", () => {
    const found = integrateRun(hexaRun([[610, 20000]]), HEXA);
    expect(rowsOf(found, A)).toMatchObject([{ area: null, noise: near(10, 0.35) }, { area: null }]);
    expect(rowsOf(found, B)[0].area).toEqual(near(20000));
  });

  test("beside its label a peak is taken within 3 s, unless the window is widened", () => {
    const areaAt = (apex, window) =>
      integrateRun(hexaRun([[apex, 9000]]), [{ ...HEXA[0], window }, HEXA[2]]).peaks[0].area;
    expect([areaAt(598.4), areaAt(597.6), areaAt(597.6, 5)]).toEqual([near(9000), null, near(9000)]);
  });

  test("an interferent on one ion only spoils the ratio, and is not hidden", () => {
    const [first, second] = rowsOf(integrateRun(hexaRun([[601, 10000]], 0, [[601, 5000]]), HEXA), A);
    expect(first.area / second.area).toEqual(near(15 / 8));
  });

  test("an ion that was not recorded gives a note and no row", () => {
    const found = integrateRun(hexaRun([]), [...HEXA, { compound: "OCDD", rt: 11 }]);
    expect(rowsOf(found, "OCDD")).toEqual([]);
    expect(found.notes[0].message).toMatch(/^OCDD.*not looked for/);
  });
});

describe("compounds without a valley between them", () => {
  const pair = (distance) => [
    { compound: "b", mz: 252, rt: 10 },
    { compound: "k", mz: 252, rt: 10 + distance / 60 },
  ];

  test.each([
    [5, 25000],
    [2.5, 80000],
  ])("%d s apart they are split and marked", (distance, area) => {
    const { peaks, notes } = integrateRun(
      runOf({
        252: [
          [600, 100000],
          [600 + distance, area],
        ],
      }),
      pair(distance),
    );
    expect(peaks).toMatchObject([
      { valley: 100, area: near(100000, 0.15) },
      { valley: 100, area: near(area, 0.3) },
    ]);
    expect(peaks[0].area + peaks[1].area).toEqual(near(100000 + area, 0.005));
    expect(notes[0].message).toMatch(/no valley parts it from k/);
  });

  test("one that could hide in a flank has the flank's signal as its limit", () => {
    const { peaks } = integrateRun(runOf({ 252: [[600, 100000]] }), pair(4));
    const flank = 100000 / (4 * 1.06447) / 16;
    expect(peaks).toMatchObject([{ valley: 0 }, { area: null, noise: near(flank / 3, 0.05) }]);
  });

  test("an unknown shoulder makes the peak count as not separated", () => {
    const { peaks } = integrateRun(
      runOf({
        252: [
          [600, 100000],
          [605, 20000],
        ],
      }),
      pair(5).slice(0, 1),
    );
    expect(peaks[0]).toMatchObject({ valley: 100, details: { remark: expect.stringMatching(/shoulder/) } });
  });
});

test("a homologue total sums the isomers in its window that have the right ion ratio", () => {
  const run = hexaRun(
    [
      [500, 7000],
      [560, 5000],
      [601, 10000],
      [650, 3000],
    ],
    0,
    [[580, 4000]],
  );
  const [first, second] = integrateRun(run, [{ compound: "Total HxCDD", from: 9, to: 11 }]).peaks;
  expect(first).toMatchObject({ area: near(18000), details: { isomers: 3, "rejected area": near(4000) } });
  expect(second.area).toEqual(near(14400));
});

describe("manual limits", () => {
  const manual = {
    compound: A,
    injection: "S1",
    from: 590 / 60,
    to: 601 / 60,
    mz: 390,
    baselineStart: 100,
    baselineEnd: 100,
    reason: "test",
  };

  test("replace the automatic ones for their injection and ion, on record", () => {
    const { peaks, notes } = integrateRun(hexaRun([[601, 10000]]), [...HEXA, manual]);
    expect(peaks[0]).toMatchObject({
      area: near(5000),
      manual: true,
      details: { reason: "test", "automatic area": near(10000) },
    });
    expect(peaks[1].manual).toBeUndefined();
    expect(notes[0].message).toMatch(/integrated by hand.*baseline 100 to 100\. Reason: test/);
    expect(integrateRun(hexaRun([[601, 10000]]), [...HEXA, manual], { injection: "S2" }).peaks[0].area).toEqual(
      near(10000),
    );
  });

  test("without levels they drop to the automatic baseline, on every ion", () => {
    const limits = { compound: A, injection: "S1", from: 590 / 60, to: 601 / 60 };
    const { peaks } = integrateRun(hexaRun([[601, 10000]]), [...HEXA, limits]);
    expect(peaks.slice(0, 2).map((row) => row.area)).toEqual([near(5000), near(4000)]);
  });

  test.each([
    [{ mz: undefined }, /one ion only/],
    [{ mz: 500 }, /not one of its ions/],
    [{ from: 590, to: 601 }, /does not lie on the trace.*in minutes/],
  ])("%j is refused", (fault, message) => {
    expect(() => integrateRun(hexaRun([]), [...HEXA, { ...manual, ...fault }])).toThrow(message);
  });
});

test.each([
  [[{ compound: "Mystery", rt: 10 }], /ions are not known/],
  [[{ compound: A }], /no retention time/],
  [[{ compound: A, rt: 601 }], /None of the targets.*in minutes/],
  [[{ compound: A, rt: 10, from: 9, to: 11 }], /both a retention time and a range/],
  [[{ compound: "Total HxCDD", rt: 10 }], /no range/],
  [[{ compound: A, rt: 10, reference: "Nobody" }], /not among the targets/],
  [[], /not a list of compounds/],
])("faulty targets are refused (%#)", (targets, message) => {
  expect(() => integrateRun(hexaRun([]), targets)).toThrow(message);
});
