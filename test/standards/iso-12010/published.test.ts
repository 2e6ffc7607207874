import { describe, expect, test } from "vitest";
import { dataset, loadTable } from "../../../kernel-lib/loaders";
import {
  chlorineContent,
  meanChlorineNumber,
  SCCP_MIXTURES,
  sccpMixture,
} from "../../../kernel-lib/standards/iso-12010";
import { SCCP_RETENTION_RANGES } from "../../../kernel-lib/standards/iso-12010/ions";
import { exactBatch, run, set, statusOf } from "./batches";

const published = (name) => loadTable(dataset(`iso-12010/${name}.csv`));

describe("Tables 1, 3 and A.1", () => {
  test("the library and the dataset hold the same mixtures", () => {
    const rows = SCCP_MIXTURES.flatMap(({ name, statedChlorine, source, components }) =>
      components.map(({ carbons, chlorine, amount }) => [
        name,
        source.split(", ")[1],
        statedChlorine,
        carbons,
        chlorine,
        amount,
      ]),
    );
    expect(rows).toEqual(published("mixtures").map(Object.values));
  });

  test("the components add up to the printed sums", () => {
    const sums = SCCP_MIXTURES.map(({ components }) => components.reduce((sum, { amount }) => sum + amount, 0));
    expect(sums).toEqual([...Array(6).fill(10000), ...Array(6).fill(1000), 990, ...Array(5).fill(1000)]);
  });

  test("the mass-weighted chlorine content is up to 1.02 points below the printed one", () => {
    const shortfalls = SCCP_MIXTURES.map((mixture) => mixture.statedChlorine - chlorineContent(mixture));
    expect(Math.min(...shortfalls)).toBeGreaterThan(0);
    expect(Math.max(...shortfalls)).toBeCloseTo(1.02, 2);
    const cereclor70 = (2000 * 65.02 + 3200 * 65.25 + 3100 * 69.98 + 1700 * 65.18) / 10000;
    expect(chlorineContent(sccpMixture("cereclor70-S1"))).toBeCloseTo(cereclor70, 12);
  });

  test("the printed chlorine numbers are 0.9 to 1.2 % above those from atomic weights", () => {
    for (const row of published("stock-solutions")) {
      const excess =
        row["mean chlorine number"] / meanChlorineNumber({ carbons: row.carbons, chlorine: row["chlorine (%)"] });
      expect(excess).toBeGreaterThan(1.009);
      expect(excess).toBeLessThan(1.012);
    }
  });

  test("C10H16Cl6 has six chlorine atoms", () => {
    const chlorine = (100 * 6 * 35.45) / (10 * 12.011 + 16 * 1.008 + 6 * 35.45);
    expect(meanChlorineNumber({ carbons: 10, chlorine })).toBeCloseTo(6, 12);
  });

  test("bad mixtures are refused", () => {
    expect(() => sccpMixture("Hordalub 18")).toThrow(/Hordalub 17 -s1/);
    expect(() => chlorineContent([])).toThrow(/no components/);
    expect(() => chlorineContent([{ carbons: 14, chlorine: 52, amount: 1 }])).toThrow(/chain length/);
    expect(() => chlorineContent([{ carbons: 10, chlorine: 0.52, amount: 1 }])).toThrow(/in percent/);
    expect(() => chlorineContent([{ carbons: 10, chlorine: 52, amount: 0 }])).toThrow(/above zero/);
  });
});

test("Table 5", () => {
  const rows = Object.entries(SCCP_RETENTION_RANGES).map(([mz, { range, maximum }]) => [+mz, ...range, ...maximum]);
  expect(rows).toEqual(published("retention-ranges").map(Object.values));
});

test("the correlations of Table 7 follow from its RMSEP in the uncentred form only", () => {
  for (const row of published("regressions")) {
    const targets = [0.15, 0.6, 1].flatMap((level) => Array(row.solutions / 3).fill(level));
    const squaresAbout = (centre) => targets.reduce((sum, target) => sum + (target - centre) ** 2, 0);
    const residualSquares = row["RMSEP (µg/ml)"] ** 2 * row["degrees of freedom"];
    const correlation = (centre) => Math.sqrt(1 - residualSquares / squaresAbout(centre));
    expect(row["degrees of freedom"]).toBe(row.solutions - 2);
    expect(Math.abs(correlation(0) - row.correlation)).toBeLessThan(0.002);
    expect(row.correlation - correlation(1.75 / 3)).toBeGreaterThan(0.025);
  }
});

test("all solutions of Annex F are identified, one of them by a single pair", () => {
  const warned = published("control-solutions").filter((row) => {
    const [main, second, third] = ["327/423", "375/423", "327/409"].map((pair) => row[`found ${pair} (µg/ml)`]);
    // Areas that give these three results: m/z 423 carries 0.05 µg/ml, and the others make up the rest.
    const areas = { 327: 4000 * (main - 0.05), 375: 4000 * (second - 0.05), 423: 250 };
    areas[409] = 5000 * (third - main + 0.05);
    if (areas[409] < 0)
      Object.assign(areas, {
        327: 2000 * main,
        423: 2500 * main,
        375: 4000 * (second - main / 2),
        409: 5000 * (third - main / 2),
      });
    const evaluation = run(set(exactBatch(areas), "S", { "hump position": "yes", "hump shape": "yes" }));
    expect(evaluation.results[0]).toMatchObject({ state: "quantified", value: expect.closeTo(main, 9) });
    expect(statusOf(evaluation, "identification")).toBe("pass");
    return statusOf(evaluation, "pair-375-423") === "warning";
  });
  expect(warned.map(({ mixture }) => mixture)).toEqual(["C10/C11 mostly -s2"]);
});

test("the recoveries and coefficients of variation of Annex H follow from its other columns", () => {
  for (const row of published("precision")) {
    expect(Math.abs((100 * row.mean) / row["assigned value"] - row["recovery (%)"])).toBeLessThan(0.101);
    expect(Math.abs((100 * row.sR) / row.mean - row["CVR (%)"])).toBeLessThan(0.07);
    if (row.sr !== null) expect(Math.abs((100 * row.sr) / row.mean - row["CVr (%)"])).toBeLessThan(0.06);
  }
});
