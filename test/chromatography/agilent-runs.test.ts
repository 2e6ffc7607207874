import { expect, test } from "vitest";
import { loadRun, loadTable, loadTargets, proposeTargets } from "../../kernel-lib/loaders";
import { integrateRun } from "../../kernel-lib/standards/integrate-run";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";

const agilent = (name) => referenceFile(`raw/agilent/${name}`);
const level = (number) => loadRun(agilent(`pah-sim/Nonpolar-${number}-n.D`));

describeWithReferenceData("four real levels of badly tailing PAH", () => {
  test("every target is found in each, in order, and grows against the standards from level to level", () => {
    const targets = loadTargets(agilent("pah-sim/targets.csv"));
    const levels = [1, 2, 3, 4].map((number) =>
      integrateRun(level(number), targets).peaks.filter((row) => row.ion === "quantifier"),
    );
    const isStandard = (row) => /-d\d+$/.test(row.compound);
    const ratios = levels.map((rows) => {
      expect(rows.filter((row) => row.area > 0 && row.sn >= 3)).toHaveLength(20);
      const natives = rows.filter((row) => !isStandard(row));
      expect(natives.toSorted((a, b) => a.rt - b.rt)).toEqual(natives);
      return natives.map((row) => ({ ...row, ratio: row.area / rows.find(isStandard).area }));
    });
    const notGrowing = [0, 1, 2].flatMap((number) =>
      ratios[number].filter(({ ratio }, index) => ratio >= ratios[number + 1][index].ratio),
    );
    expect(notGrowing).toEqual([]);
  });

  test("the valley between two isomers is not taken for a trough of matrix", () => {
    const { ions } = integrateRun(level(4), loadTargets(agilent("pah-sim/targets.csv")));
    const [anthracene] = ions.find((ion) => ion.compound === "Anthracene").peaks;
    // The trace lies near 500 before phenanthrene, and near 18,000 at the end of anthracene.
    expect(Math.max(anthracene.baselineStart, anthracene.baselineEnd)).toBeLessThan(3000);
  });

  test("the times proposed from the highest are within 2 s of the table's", () => {
    const targets = loadTargets(agilent("pah-sim/targets.csv"));
    const proposed = proposeTargets(
      level(4),
      targets.map(({ compound, mz }) => ({ compound, mz })),
    );
    expect(proposed.map((row, index) => Math.abs(row.rt - targets[index].rt) < 2 / 60)).toEqual(Array(20).fill(true));
  });

  test("from the method alone, the labels in use are proposed, and an unresolved isomer gets no time", () => {
    const proposed = proposeTargets(level(4), "iso-28540");
    const labels = ["Naphthalene-d8", "Acenaphthene-d10", "Phenanthrene-d10", "Chrysene-d12", "Perylene-d12"];
    expect(proposed.slice(16).map((row) => row.compound)).toEqual(labels);
    expect(proposed.filter((row) => !row.rt)).toMatchObject([
      { compound: "Benzo[k]fluoranthene", toConfirm: expect.stringMatching(/may share/) },
    ]);
  });
});

describeWithReferenceData("an analyst's responses in eight real runs", () => {
  // The counts are those of docs/accuracy.md: ours within 5 %, ChemStation's automatic pass within 5 %, and all.
  test.each([
    ["development", ["ACID-1", "FA-2", "SDCK20191014-4", "SDCK20191015-8"], [37, 31, 46], [10, 10, 32]],
    ["held-out", ["ACID-4", "SDCK20191014-1", "SDCK20191015-1", "SDCK20191016-9"], [63, 50, 74], [23, 15, 54]],
  ])("the %s half agrees at least as often as documented", (_, names, strong, weak) => {
    const targets = loadTargets(agilent("acids/targets.csv"));
    const found = new Map(
      names.map((name) => [name, integrateRun(loadRun(agilent(`acids/${name}.D`)), targets).peaks]),
    );
    const rows = loadTable(agilent("acids/vendor-peaks.csv")).filter((row) => found.has(row.injection));
    for (const [least, most, [ours, automatic, all]] of [
      [1e6, Infinity, strong],
      [1e5, 1e6, weak],
    ]) {
      const inRange = rows.filter((row) => row.final_response > least && row.final_response <= most);
      const agreeing = (responseOf) =>
        inRange.filter((row) => Math.abs(responseOf(row) / row.final_response - 1) <= 0.05).length;
      expect([agreeing((row) => row.auto_response), inRange.length]).toEqual([automatic, all]);
      expect(agreeing((row) => 10 * found.get(row.injection)[row.no - 1].area)).toBeGreaterThanOrEqual(ours);
    }
  });
});
