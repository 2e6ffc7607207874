import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import {
  loadStudy,
  loadValidationStudy,
  validationReport,
  validationStudy,
  writeValidationReport,
} from "../../kernel-lib";
import { expectClose, numbersIn } from "../statistics/support";

const fixture = (name) => join(import.meta.dirname, "fixtures", name);
const parsed = (version) => JSON.parse(readFileSync(fixture(`study-version-${version}.json`), "utf8"));
const folder = mkdtempSync(join(tmpdir(), "saved-study-"));
afterAll(() => rmSync(folder, { recursive: true }));

describe.each([1, 2])("a study saved in version %i", (version) => {
  const study = loadValidationStudy(fixture(`study-version-${version}.json`));
  it("opens whole", () => expect(study).toMatchObject({ ...parsed(version), formatVersion: 2 }));
  it("has its summary", () => {
    // The LOQ is 10 s of the spikes, 10 × √((0.025/3 + 0.065)/2), plus the mean blank of 0.02: 1.935, rounded up.
    expect(study.summary).toMatchObject([
      { analyte: "Pyrene", model: "linear", weighting: "1/x", reportingLimit: 2, workingRange: { max: 20 } },
    ]);
  });
  it("has a report with plots, also straight from JSON.parse", () => {
    expect(validationReport(study).match(/<svg role/g)).toHaveLength(3);
    expect(validationReport(parsed(version))).toBe(validationReport(study));
  });
  it("is recalculated from its file and its options", () => {
    const { sources, options, readOptions } = study.provenance;
    const again = validationStudy(loadStudy(fixture(sources[0].name), readOptions), options);
    expect([again.verdict, again.provenance.sources]).toEqual([study.verdict, sources]);
    expectClose(numbersIn(again.checks), numbersIn(study.checks), 1e-9);
  });
});

it("a saved study holds its rows and how they were read, and comes back as it was", () => {
  const study = validationStudy(loadStudy(fixture("simulated-study.csv"), { decimal: "." }), { beta: 0.9 });
  const saved = loadValidationStudy(writeValidationReport(study, folder)[1]);
  expect(saved).toEqual(study);
  expect(saved.provenance.readOptions).toEqual({ decimal: "." });
  expect(validationStudy(saved.provenance.rows, saved.provenance.options).analytes).toEqual(study.analytes);
});

it.each([
  [/cut short/, "{"],
  [/not a saved study/, '{"formatVersion":1,"results":[]}'],
  [/format version 3/, JSON.stringify({ ...parsed(2), formatVersion: 3 })],
  [/"analytes".*damaged/, JSON.stringify({ ...parsed(2), analytes: [{ analyte: "Pyrene" }] })],
])("refuses a file that is %s", (message, text) => {
  writeFileSync(join(folder, "bad.json"), text);
  expect(() => loadValidationStudy(join(folder, "bad.json"))).toThrow(message);
});
