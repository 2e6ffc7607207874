import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import {
  dataset,
  iso28540,
  loadMethod,
  loadStudy,
  simulateTriazines,
  validationStudy,
  writeMethod,
  writeValidationReport,
} from "../../kernel-lib";
import { methodFileOverview } from "../../kernel-lib/presentation/notebook/method-file-view";
import { fixture } from "../standards/method-file/batches";

const folder = mkdtempSync(join(tmpdir(), "study-method-"));
afterAll(() => rmSync(folder, { recursive: true }));
const written = (study, options = {}) =>
  parse(readFileSync(writeMethod(study, join(folder, "method.yaml"), options), "utf8"));

const DAYS = [1, 2, 3];
/** Simulated: blanks of 0.1 ± 0.1, standards from 1 to 20, and spikes of 2 and 10 that scatter by 2 %. */
function rowsOf(analyte, { recovery = 1, unit = "ng/l", matrix = undefined } = {}) {
  const rows = DAYS.flatMap((day) => [
    ...[1, 2, 5, 10, 20].map((nominal) => ({ type: "calibration", day, nominal, response: 100 * nominal })),
    ...[0, 0.1, 0.2].map((result) => ({ type: "blank", day, result })),
    ...[2, 10].flatMap((nominal) =>
      [0.98, 1, 1.02].map((factor) => ({ type: "spiked", day, nominal, result: nominal * recovery * factor, matrix })),
    ),
  ]);
  return rows.map((row) => ({ ...row, analyte, unit }));
}

describe("the method file of a study", () => {
  it("holds the model, the range, the reporting limit and the uncertainties, never rounded down", () => {
    const study = validationStudy(rowsOf("Atrazine"), { model: "linear", weighting: "1/x2" });
    const { compounds, ...rest } = written(study);
    expect(rest).toMatchObject({ formatVersion: 1, extends: "general", unit: "ng/l", otherCompounds: "warn" });
    const { uncertainty, ...figures } = compounds.Atrazine;
    const { reportingLimit } = study.summary[0];
    expect(reportingLimit).toBeGreaterThanOrEqual(1);
    expect(figures).toEqual({
      model: "linear",
      weighting: "1/x2",
      reportingLimit,
      range: { min: reportingLimit, max: 20 },
    });
    expect(uncertainty.map(({ level }) => level)).toEqual([2, 10]);
    for (const [index, { percent }] of uncertainty.entries()) {
      const excess = percent / study.summary[0].uncertainty[index].expandedPercent;
      expect(excess > 1 - 1e-9 && excess < 1.1).toBe(true);
    }
  });

  it("gives no figure for an analyte that failed or has too little data", () => {
    const single = { analyte: "Simazine", type: "spiked", day: 1, nominal: 2, result: 2, unit: "ng/l" };
    const { compounds } = written(validationStudy([...rowsOf("Atrazine", { recovery: 0.4 }), single]));
    expect(compounds).toEqual({
      Atrazine: { warning: "It failed its validation." },
      Simazine: { warning: "Its validation established no reporting limit or range." },
    });
  });

  // The spikes give a standard uncertainty of about 2 %.
  it.each([
    ["proficiency", undefined, 9.8, false],
    ["proficiency", undefined, 7, true],
    ["reference-material", undefined, 7, true],
    ["proficiency", ["tap", "waste"], 7, true],
  ])("marks an analyte if too few %s rows (matrices: %j) read %d for 10: %s", (type, matrices, result, isMarked) => {
    const references = DAYS.map((day) => ({ analyte: "Atrazine", type, day, nominal: 10, result, unit: "ng/l" }));
    const spikes = (matrices ?? [undefined]).flatMap((matrix) => rowsOf("Atrazine", { matrix }));
    const { compounds } = written(validationStudy([...spikes, ...references]), { matrix: matrices?.[0] });
    expect(/further off/.test(compounds.Atrazine.warning)).toBe(isMarked);
  });

  it("comes of a study that was held to the method's own legal limits, within its calibration", () => {
    const method = (max) => ({
      extends: "general",
      legalLimits: [{ analyte: "Atrazine", max, unit: "µg/l", source: "A law" }],
    });
    const statusOf = (rule, rows, max) =>
      validationStudy(rows, { method: method(max) }).checks.find((check) => check.rule === rule).status;
    expect([0.01, 0.002].map((max) => statusOf("loq-share", rowsOf("Atrazine"), max))).toEqual(["pass", "fail"]);
    // The standards end at 20 ng/l.
    const high = rowsOf("Atrazine").map((row) =>
      row.type === "spiked" && row.nominal === 10 ? { ...row, nominal: 200, result: 20 * row.result } : row,
    );
    expect(statusOf("uncertainty-at-limit", high, 0.2)).toBe("not-evaluated");
    expect(validationStudy(high).summary[0].profileRange.max).toBe(2);
  });

  it("keeps a batch's internal standards, and hands on no analyte whose checks failed", () => {
    const { batch } = simulateTriazines({ spikes: { days: 3, replicates: 2, levels: [0.02, 0.1] } });
    const method = { extends: "general", unit: "µg/l" };
    expect(written(validationStudy(batch, { method })).compounds.Atrazine.reference).toBe("Atrazine-d5");
    const checks = batch.injections.filter(({ type }) => type === "check").map(({ injection }) => injection);
    for (const peak of batch.peaks)
      if (checks.includes(peak.injection) && peak.compound === "Atrazine") peak.area *= 0.6;
    const { compounds } = written(validationStudy(batch, { method }));
    expect(compounds.Atrazine.warning).toBe("It failed its validation.");
    expect(compounds.Terbuthylazine.warning).toBeUndefined();
  });

  it("is in the unit of the standard that it extends", () => {
    const method = written(validationStudy(rowsOf("Pyrene"), { method: "iso-28540" }));
    expect(method).toMatchObject({
      extends: "iso-28540",
      unit: "µg/l",
      compounds: { Pyrene: { range: { max: 0.02 } } },
    });
  });

  it("keeps the method file that the study used, and marks what the study left out", () => {
    const study = validationStudy(rowsOf("Atrazine"), { method: fixture("version-1.yaml") });
    expect(study.provenance.method.file).toBe(fixture("version-1.yaml"));
    expect(written(study)).toMatchObject({
      name: "Triazines in water",
      unit: "µg/l",
      limits: { "check-deviation": { max: 15, clause: "SOP 7.2" } },
      sums: { Triazines: ["Atrazine", "Simazine"] },
      compounds: {
        Atrazine: { reference: "external", rt: 12.4, range: { max: 0.02 } },
        Simazine: { warning: "It was not part of the validation." },
      },
    });
  });

  it("is one for each matrix, and lies beside the report", () => {
    const study = validationStudy(loadStudy(dataset("validation-study/pah-two-waters.csv")));
    const { matrix } = study.summary[0];
    expect(() => written(study)).toThrow("several matrices");
    expect(written(study, { matrix }).matrix).toBe(matrix);
    writeValidationReport(study, join(folder, "two"));
    expect(readdirSync(join(folder, "two")).filter((name) => /^validated-method-.+\.yaml$/.test(name))).toHaveLength(2);
  });

  it("leaves none of an earlier study beside the report, unless it was edited", () => {
    const place = join(folder, "rerun");
    const rows = ["tap", "river", "well"].flatMap((matrix) => rowsOf("Atrazine", { matrix }));
    writeValidationReport(validationStudy(rows), place);
    writeFileSync(join(place, "validated-method-well.yaml"), "extends: general\n");
    writeValidationReport(validationStudy(rowsOf("Atrazine")), place);
    expect(
      readdirSync(place)
        .filter((name) => name.endsWith(".yaml"))
        .sort(),
    ).toEqual(["validated-method-well.yaml", "validated-method.yaml"]);
  });

  it.each([
    [0.3, [2, 10]],
    [0.4, [2.4, 10]],
    [3, [5, 13]],
  ])("states an uncertainty at all that the spikes held, with %f in their matrix", (held, levels) => {
    const rows = rowsOf("Atrazine").map((row) => (row.type === "spiked" ? { ...row, result: row.result + held } : row));
    const unspiked = DAYS.map((day) => ({ analyte: "Atrazine", type: "unspiked", day, result: held, unit: "ng/l" }));
    const { uncertainty } = written(validationStudy([...rows, ...unspiked])).compounds.Atrazine;
    expect(uncertainty.map(({ level }) => level)).toEqual(levels);
  });

  it("does not stand in the way of a study under a method written in code", () => {
    const study = validationStudy(rowsOf("Pyrene"), { method: { ...iso28540, id: "ours" } });
    expect(writeValidationReport(study, join(folder, "code"))).toHaveLength(2);
  });

  it("never replaces a file that was edited", () => {
    const path = join(folder, "edited.yaml");
    writeFileSync(path, "extends: general\n");
    expect(() => writeMethod(validationStudy(rowsOf("Atrazine")), path)).toThrow("Nothing was written");
  });
});

it("shows a method file with its compounds and its own limits", () => {
  const tables = methodFileOverview(loadMethod(fixture("version-1.yaml")));
  expect(tables[0].rows[0]).toEqual(["Atrazine", "external", "0.02"]);
  expect(tables.flatMap(({ rows }) => rows).find((cells) => cells[1] === "check-deviation")).toContain("−15 to 15 %");
});
