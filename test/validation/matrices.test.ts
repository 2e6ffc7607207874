import { describe, expect, it } from "vitest";
import { dataset, loadStudy, studyMatrixTable, studyTruenessTable, validationStudy } from "../../kernel-lib";
import { expectClose } from "../statistics/support";

const common = { analyte: "Pyrene", unit: "µg/l" };
const spikes = (matrix, recovery, nominal = 10) =>
  [0.98, 1, 1.02].map((factor, day) => ({
    ...common,
    type: "spiked",
    matrix,
    day,
    nominal,
    result: nominal * recovery * factor,
  }));
const standards = (matrix, slope) =>
  [0, 1, 2].flatMap((day) =>
    [1, 2, 5, 10, 20].map((nominal) => ({
      ...common,
      type: "calibration",
      matrix,
      day,
      nominal,
      response: slope * (1 + day) * nominal,
    })),
  );
const effectCheck = (study) => study.checks.find(({ rule }) => rule === "matrix-effect");

describe("several matrices", () => {
  it("are judged apart, where pooled they would pass", () => {
    const study = validationStudy([
      ...spikes("tap", 1),
      ...spikes("River", 0.6).slice(0, 1),
      ...spikes("river ", 0.6).slice(1),
    ]);
    const recoveries = study.checks.filter(({ rule }) => rule === "recovery");
    expect(recoveries.map(({ matrix, status }) => [matrix, status])).toEqual([
      ["tap", "pass"],
      ["River", "fail"],
    ]);
    expect(studyTruenessTable(study).rows.map((cells) => [cells[0], cells[2]])).toEqual([
      ["Pyrene in tap", "100"],
      ["Pyrene in River", { status: "fail", text: "60" }],
    ]);
    const [{ percent, halfWidth, against }] = study.analytes[1].matrixEffects;
    // Each mean has a relative standard error of 2/√3 %, and t(0.975, 4) is 2.776445.
    expectClose([percent, halfWidth], [-40, 0.6 * 2.776445 * Math.sqrt(8 / 3)], 1e-6);
    expect(against).toBe("tap");
  });
  it.each([
    [0.8, "pass"],
    [0.799, "warning"],
    [1.2, "pass"],
    [1.201, "warning"],
  ])("a recovery ratio of %f gives %s", (ratio, status) => {
    expect(effectCheck(validationStudy([...spikes("a", 1), ...spikes("b", ratio)])).status).toBe(status);
  });
  it("take the reference matrix that is named", () => {
    const rows = [...spikes("a", 1), ...spikes("b", 0.8)];
    expectClose(effectCheck(validationStudy(rows, { referenceMatrix: "B" })).observed, 25);
    expect(() => validationStudy(rows, { referenceMatrix: "c" })).toThrow(/No spikes are in the matrix "c"/);
  });
  it("have no effect without a common level", () => {
    const study = validationStudy([...spikes("a", 1), ...spikes("b", 1, 50)]);
    expect(effectCheck(study).status).toBe("not-evaluated");
    expect(studyMatrixTable(study).rows[0].join()).toMatch(/Not computable/);
  });
  it("subtract their own unspiked sample only", () => {
    const unspiked = { ...common, type: "unspiked", matrix: "b", day: 0, result: 5 };
    const { analytes } = validationStudy([...spikes("a", 1), ...spikes("b", 1.5), unspiked]);
    expectClose(
      analytes.map(({ levels }) => levels[0].recovery),
      [100, 100],
    );
  });
  it("are read from their own standards, whose slope gives the effect", () => {
    const asResponses = (rows, slope) =>
      rows.map(({ result, ...row }) => ({ ...row, response: slope * (1 + row.day) * result }));
    const rows = [
      ...standards("solvent", 4),
      ...standards("b", 3),
      ...asResponses(spikes("a", 1), 4),
      ...asResponses(spikes("b", 1), 3),
    ];
    const [a, b] = validationStudy(rows).analytes;
    expectClose([a.levels[0].recovery, b.levels[0].recovery, b.matrixEffects[0].percent], [100, 100, -25]);
    expect(b.matrixEffects.map(({ basis, against }) => [basis, against])).toEqual([
      ["standards", "solvent"],
      ["spikes", "a"],
    ]);
  });
  it("keep spikes without a matrix apart, and say so", () => {
    const { analytes } = validationStudy([...spikes("a", 1), ...spikes(undefined, 0.5)]);
    expect(analytes.map(({ levels }) => levels[0].resultCount)).toEqual([3, 3]);
    expect(analytes[1].remarks.join()).toMatch(/name no matrix/);
  });
});

it("the simulated two waters show the planted loss, and their proficiency tests", () => {
  const study = validationStudy(loadStudy(dataset("validation-study/pah-two-waters.csv")));
  const [tap, river] = study.analytes.filter(({ analyte }) => analyte === "Benzo[a]pyrene");
  const [{ percent, halfWidth }] = river.matrixEffects;
  expect(Math.abs(percent - (100 * (66 / 92) - 100))).toBeLessThan(halfWidth);
  expect([tap.levels[0].biasFrom, river.levels[0].biasFrom, study.provenance.notes]).toEqual([
    "proficiency",
    "spikes",
    [],
  ]);
  expectClose(tap.references[0].assignedUncertainty, (0.2 * 0.012) / Math.sqrt(24));
});

it("a certificate's expanded uncertainty is halved and converted", () => {
  const row = {
    analyte: "Pyrene",
    type: "CRM",
    day: 1,
    material: "M1",
    "nominal (µg/l)": 2,
    result: 1.9,
    "expanded uncertainty (ng/l)": 100,
  };
  expect(loadStudy([row]).rows).toMatchObject([
    { type: "reference-material", material: "M1", nominalUncertainty: 0.05 },
  ]);
});
