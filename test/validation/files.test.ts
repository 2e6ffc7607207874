import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import * as tracebook from "../../kernel-lib";
import { studyOverview } from "../../kernel-lib/presentation/validation/verdict-tables";
import { schemaProblems } from "../support/plot-schema";

const { dataset, loadStudy, validationReport, validationStudy } = tracebook;
const folder = mkdtempSync(join(tmpdir(), "study-"));
afterAll(() => rmSync(folder, { recursive: true }));
const load = (...lines) => {
  writeFileSync(join(folder, "study.csv"), lines.join("\n"));
  return loadStudy(join(folder, "study.csv"));
};

describe("loadStudy", () => {
  it("reads a German table with areas, times of day and two units", () => {
    const { rows, notes, simulated } = load(
      "Substanz;Typ;Datum;Soll (ng/l);Fläche;ISTD area;Ergebnis (µg/l);Exclude",
      "BaP;Std;02.03.2026 08:15;2,5;500;1000;;",
      "BaP;Blindwert;02.03.2026 09:15;;n.n.;1000;n.n.;no",
      "BaP;Spike;03.03.2026 10:15;10;2400;1200;0,0095;vial broke",
      "BaP;QC;03.03.2026 11:15;10;2400;1200;0,0095;",
    );
    expect(rows).toMatchObject([
      { analyte: "Benzo[a]pyrene", type: "calibration", day: "02.03.2026", nominal: 2.5, response: 0.5, unit: "ng/l" },
      { type: "blank", day: "02.03.2026", response: null, result: null },
      { type: "spiked", response: 2, result: 9.5, exclude: "vial broke" },
    ]);
    expect([rows[1].exclude, simulated]).toEqual([undefined, undefined]);
    expect(notes).toMatchObject([{ kind: "skipped", message: expect.stringMatching(/"QC" play no part/) }]);
  });

  const header = "analyte,type,day,nominal (ng/l),result";
  it.each([
    [/study.csv, .*2.*"<0.5" hides the number/, [header, "Pyrene,blank,1,,<0.5"]],
    [/"dunno" is not a type/, [header, "Pyrene,dunno,1,,0.5"]],
    [/no column "day"/, ["analyte,type,nominal (ng/l),result", "Pyrene,blank,,0.5"]],
    [/no unit/, ["analyte,type,day,nominal,result", "Pyrene,blank,1,,0.5"]],
    [/nothing was measured/, ["analyte,type,day,nominal (ng/l)", "Pyrene,spiked,1,2"]],
    [/study.csv, .*3.*no nominal concentration/, [header, "Pyrene,blank,1,,0.5", "Pyrene,spiked,1,,0.5"]],
  ])("names file, place and cause: %s", (message, lines) => {
    expect(() => validationStudy(load(...lines))).toThrow(message);
  });
});

describe("the simulated dataset", () => {
  const path = dataset("validation-study/pah-drinking-water.csv");
  const run = () => validationStudy(loadStudy(path), { method: "iso-28540", legalLimits: "eu-drinking-water" });
  const study = run();

  it("shows its two planted faults and no others", () => {
    expect(study.analytes.filter(({ verdict }) => verdict !== "pass").map(({ analyte }) => analyte)).toEqual([
      "Naphthalene",
      "Dibenzo[a,h]anthracene",
    ]);
  });
  it("has a report with the file's hash, the version and the label, the same on every run", () => {
    const report = validationReport(study);
    expect(report).toContain(createHash("sha256").update(readFileSync(path)).digest("hex"));
    for (const text of [
      `Tracebook ${tracebook.version}`,
      "Simulated data",
      "Directive (EU) 2020/2184",
      "ISO 28540, 9.1",
    ])
      expect(report).toContain(text);
    expect(report).not.toMatch(/<script|https?:|NaN|undefined|[1-9]\d*\.\d{9}/);
    expect(validationReport(run())).toBe(report);
  });
  it("writes the report and its figures", () => {
    const [, figures] = tracebook.writeValidationReport(study, join(folder, "out"));
    expect(JSON.parse(readFileSync(figures, "utf8"))).toEqual(study);
  });
  it("has valid plots", () => {
    expect(schemaProblems(tracebook.plotStudyRecoveries(study))).toEqual([]);
    expect(schemaProblems(tracebook.plotStudyLinearity(study, { analyte: "fluoranthene" }))).toEqual([]);
  });
});

it("users' text stays text, and a study of almost nothing still has a report", () => {
  const text = "<img src=x>";
  const row = { analyte: text, type: "spiked", day: text, nominal: 1, result: 1, unit: text };
  const study = validationStudy({ name: text, rows: [row, { ...row, exclude: text }] });
  const report = validationReport(study, { details: { [text]: text } });
  expect(report).not.toMatch(/<img|NaN|undefined/);
  expect(report).toContain("&lt;img");
  expect(studyOverview(study)[1].rows.length).toBeGreaterThan(3);
});
