import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadEvaluation, resultsTable, testReport } from "../../kernel-lib/presentation";
import { evaluationText } from "../../kernel-lib/presentation/evaluation/overview";
import { tableText } from "../../kernel-lib/presentation/tables/text";

// What users saved must open in every later release. Never write this fixture again; add one for each new version.
it.each([1, 2])("an evaluation saved in format version %i opens whole, and gives its report", (version) => {
  const file = join(__dirname, `fixtures/evaluation-version-${version}.json`);
  const saved = JSON.parse(readFileSync(file, "utf8"));
  const evaluation = loadEvaluation(file);
  expect(saved.formatVersion).toBe(version);
  expect(evaluation).toMatchObject({ ...saved, formatVersion: expect.any(Number) });
  expect(testReport(evaluation)).toContain(saved.results.find(({ type }) => type === "sample").reported);
  for (const text of [testReport(evaluation), evaluationText(evaluation)])
    expect(text.includes("worked out from its checks on opening")).toBe(version === 1);
});

// Release 0.1.0 wrote this of its simulated dataset sccp-water-faulty.
it("no result with a failed check in format version 1 opens as a pass", () => {
  const evaluation = loadEvaluation(join(__dirname, "fixtures/evaluation-version-1-faulty.json"));
  const failed = new Set(evaluation.checks.filter(({ status }) => status === "fail").map(({ sample }) => sample));
  const results = evaluation.results.filter(({ sample }) => failed.has(sample));
  expect(results.length).toBeGreaterThan(2);
  for (const { sample, status, reported } of results) {
    expect(status).toBe("fail");
    expect(tableText(resultsTable(evaluation, { sample }))).toContain(`✗ ${reported}`);
  }
});
