import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadEvaluation, testReport } from "../../kernel-lib/presentation";

// What users saved must open in every later release. Never write this fixture again; add one for each new version.
it("an evaluation saved in format version 1 opens whole, and gives its report", () => {
  const file = join(__dirname, "fixtures/evaluation-version-1.json");
  const saved = JSON.parse(readFileSync(file, "utf8"));
  const evaluation = loadEvaluation(file);
  expect(evaluation).toMatchObject({ ...saved, formatVersion: expect.any(Number) });
  expect(testReport(evaluation)).toContain(saved.results.find(({ type }) => type === "sample").reported);
});
