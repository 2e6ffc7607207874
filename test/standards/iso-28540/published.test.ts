import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findCompound } from "../../../kernel-lib/chemistry/find-compound";
import { ionCluster } from "../../../kernel-lib/chemistry/ions";
import { dataset, loadTable } from "../../../kernel-lib/loaders";
import { iso28540, roundPahResult } from "../../../kernel-lib/standards/iso-28540";
import { ANALYTES, DIAGNOSTIC_IONS } from "../../../kernel-lib/standards/iso-28540/tables";
import { describeWithReferenceData, referenceFile } from "../../support/reference-data";

const published = (name) => loadTable(dataset(`iso-28540/${name}.csv`));

describe("clause 14", () => {
  it("rounds the five examples as printed", () => {
    const rows = published("rounding-examples");
    expect(rows).toHaveLength(5);
    for (const row of rows) expect(roundPahResult(row["measured (µg/l)"])).toBe(String(row["result (µg/l)"]));
  });

  it.each([
    [0.0094, "0.009"],
    [0.0095, "0.010"],
    [0.01, "0.010"],
    [0.0105, "0.010"],
    [0.0996, "0.10"],
    [135, "140"],
    [0.00034, "0.0003"],
    [0.1 * 0.085, "0.008"],
  ])("rounds %d to %s", (value, text) => expect(roundPahResult(value)).toBe(text));

  it("never gives more than two figures, nor zero", () => {
    const holds = (value) => /^(0\.0*[1-9]\d?|[1-9]\.\d|[1-9]\d0*)$/.test(roundPahResult(value));
    fc.assert(fc.property(fc.double({ min: 1e-6, max: 1e4, noNaN: true }), holds), { seed: 1 });
  });
});

describe("Annex B", () => {
  const rows = published("annex-b");

  it("has coefficients of variation that follow from s_R and the mean within 0.11 points", () => {
    expect(rows).toHaveLength(45);
    for (const row of rows) {
      const cv = (100 * row["reproducibility sd (ng/l)"]) / row["mean (ng/l)"];
      expect(Math.abs(cv - row["reproducibility cv (%)"])).toBeLessThan(0.11);
    }
  });

  it("has shares of outliers that fit a whole number of laboratories", () => {
    for (const row of rows) {
      const before = Math.round(row.laboratories / (1 - row["outliers (%)"] / 100));
      expect(Math.abs(100 * (1 - row.laboratories / before) - row["outliers (%)"])).toBeLessThan(0.051);
    }
  });
});

describe("Table 4", () => {
  it("is entered alike in the method and the dataset", () => {
    const rows = published("table-4-ions");
    expect(rows.map(({ analyte, mz }) => [analyte, mz])).toEqual(
      ANALYTES.flatMap((name) => DIAGNOSTIC_IONS[name].map((mz) => [name, mz])),
    );
  });

  it("quantifies on the molecular ion, but on M − 1 for the two PAH with a CH₂ group", () => {
    for (const name of ANALYTES) {
      const molecular = Math.round(ionCluster(findCompound(name))[0].mz);
      expect(molecular - DIAGNOSTIC_IONS[name][0]).toBe(["Acenaphthene", "Fluorene"].includes(name) ? 1 : 0);
    }
  });
});

describeWithReferenceData("the drinking-water limits", () => {
  it("are those of the directive, in the method and the dataset", () => {
    const legal = loadTable(referenceFile("reference/limits/eu_drinking_water_pah.csv")).map((row) =>
      Object.values(row).slice(1),
    );
    expect(published("drinking-water-limits").map((row) => Object.values(row).slice(1, 4))).toEqual(legal);
    expect(["bap", "sum"].map((name) => iso28540.rules[`drinking-water-${name}`].range.max)).toEqual(
      legal.map(([limit]) => limit),
    );
  });
});
