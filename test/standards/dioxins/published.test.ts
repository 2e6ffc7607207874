import { describe, expect, it } from "vitest";
import { ionCluster, tefSet } from "../../../kernel-lib/chemistry";
import { dataset, loadBatch, loadTable } from "../../../kernel-lib/loaders";
import { teq } from "../../../kernel-lib/quantification";
import { simulateIndoorAir } from "../../../kernel-lib/simulation/dioxins";
import { PCDD_F_EXTRACTION, PCDD_F_QUANTIFICATION } from "../../../kernel-lib/standards/dioxins/tables";

const printed = (name) => loadTable(dataset(`${name}.csv`));

describe("the figures of ISO 16000-14", () => {
  const blanks = printed("iso-16000-14/field-blanks");

  it("Table G.1: blank plus three standard deviations is each limit, within the rounding", () => {
    expect(blanks).toHaveLength(12);
    for (const { mean, sd, limit } of blanks) expect(Math.abs(mean + 3 * sd - limit)).toBeLessThan(0.0002);
  });

  it("Table G.1: the TEQ of the means is not the printed mean TEQ", () => {
    const results = blanks.map((row) => {
      const amounts =
        row["less than"] === "yes"
          ? { state: "not-detected", value: null, limit: row.mean }
          : { state: "quantified", value: row.mean, limit: null };
      return { sample: "mean", analyte: row.congener, unit: row.unit, ...amounts };
    });
    const [{ lower, upper }] = teq(results);
    expect([lower, upper].map((bound) => bound.toFixed(6))).toEqual(["0.000001", "0.000033"]);
    expect(printed("iso-16000-14/field-blank-teq").map(({ mean }) => mean)).toEqual([0.00001, 0.00004]);
  });

  it("Table G.2: five times the marker sum is the printed estimate", () => {
    const rooms = printed("iso-16000-14/polluted-rooms");
    const [sums, estimates] = ["", " × 5"].map((end) =>
      rooms.filter(({ analyte }) => analyte === `Sum of 6 marker PCBs${end}`),
    );
    expect(sums).toHaveLength(3);
    sums.forEach((sum, index) => {
      for (const end of ["lowest", "highest"]) expect((5 * sum[end]) / estimates[index][end]).toBeCloseTo(1, 2);
    });
  });

  it("Tables D.1 and D.2 follow from the isotopes, but for M+4 of the heptachloro groups", () => {
    const misprinted = printed("iso-16000-14/ions").filter(({ example, ion, native, labelled, abundance }) => {
      const [own, label] = [example, `13C12-${example}`].map((name) =>
        ionCluster(name).find((each) => each.name === ion),
      );
      expect(Math.max(Math.abs(own.mz - native), Math.abs(label.mz - labelled))).toBeLessThan(0.0003);
      return Math.abs(own.abundance - abundance) > 1.5;
    });
    expect(misprinted.map(({ group, ion }) => `${group} ${ion}`)).toEqual(["HpCDF M+4", "HpCDD M+4"]);
  });

  it("Table A.3 is the WHO 2005 set, but for PCB 77 and PCB 81", () => {
    const differing = printed("iso-16000-14/printed-tefs").filter(
      ({ congener, who }) => tefSet("who-2005").factors[congener] !== who,
    );
    expect(differing.map(({ congener }) => congener)).toEqual(["PCB 77", "PCB 81"]);
  });

  it("the simulated calibration has the solutions of Annex F", () => {
    const { amounts } = simulateIndoorAir({ samples: 1 }).batch;
    for (const { table, solution, congener, native, labelled } of printed("iso-16000-14/calibration-solutions")) {
      const name = table === "F.1" ? `CS${6 - solution}` : `PS${solution}`;
      const amountOf = (compound) => amounts.find((row) => row.solution === name && row.compound === compound).amount;
      expect([amountOf(congener), amountOf(`13C12-${congener}`)]).toEqual([native, labelled]);
    }
  });
});

describe("the tables of EN 1948-3", () => {
  const pairs = (name) => Object.fromEntries(printed(`en-1948-3/${name}`).map(Object.values));

  it("are those of the method, but for the standard of 1,2,3,7,8-PeCDF", () => {
    expect(PCDD_F_QUANTIFICATION).toEqual({
      ...pairs("quantification-scheme"),
      "1,2,3,7,8-PeCDF": "13C12-2,3,4,7,8-PeCDF",
    });
    expect(PCDD_F_EXTRACTION).toEqual(pairs("recovery-scheme"));
  });
});

it.each(["iso-16000-14", "en-1948-3"])("the template of %s asks to be filled in", (method) => {
  expect(() => loadBatch(dataset(`templates/${method}`))).toThrow(/amounts\.csv|peaks\.csv/);
});
