import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { dataset, writeBatch } from "../../../kernel-lib/loaders";
import { fixture, worked } from "../../standards/method-file/batches";
import { temporaryFolder, tracebook } from "../../support/command-line";

function folderWith(name) {
  const folder = join(temporaryFolder(), "batch");
  writeBatch(worked(name).batch, folder);
  return folder;
}

it("evaluates by the shipped method file", () => {
  const { stdout } = tracebook(["evaluate", folderWith("epa-1613b"), "--method", "epa-1613b", "--json"]);
  const { method, checks } = JSON.parse(stdout);
  expect(method).toBe("epa-1613b");
  expect(checks.filter(({ status }) => status === "fail")).toHaveLength(worked("epa-1613b").expected.failures.length);
});

it("lets a flag override a method file, and saves the curves that were used", () => {
  const saved = join(temporaryFolder(), "calibration.json");
  const flags = ["--set", "Simazine:model=linear", "--save-calibration", saved, "--json"];
  const { stdout } = tracebook(["evaluate", folderWith("quadratic"), "--method", fixture("version-1.yaml"), ...flags]);
  expect(JSON.parse(stdout).calibrations.map(({ model }) => model)).toEqual(["quadratic", "linear"]);
  expect(JSON.parse(readFileSync(saved, "utf8")).curves.compounds.Atrazine).toEqual({
    model: "quadratic",
    weighting: "1/x2",
  });
});

it("refuses a misspelt key with its line", () => {
  const file = join(temporaryFolder(), "own.yaml");
  writeFileSync(file, "extends: general\nlimts: {}\n");
  const { status, stderr } = tracebook(["evaluate", folderWith("quadratic"), "--method", file]);
  expect(status).toBe(2);
  expect(stderr).toContain('own.yaml, line 2: There is no key "limts" here. Did you mean "limits"?');
});

it("proposes targets from the ions of a method file", () => {
  const file = join(temporaryFolder(), "own.yaml");
  writeFileSync(
    file,
    "extends: general\ncompounds:\n  Pyrene: { ions: [202], rt: 2 }\n  Unknown: { ions: [202], rt: 1 }\n",
  );
  const { stdout } = tracebook(["targets", dataset("pah-water-raw/raw/Calibration-6.cdf"), "--method", file, "--json"]);
  // The simulated run has pyrene at 44 min, after its isomer.
  expect(JSON.parse(stdout).find(({ compound }) => compound === "Pyrene").rt).toBeCloseTo(44, 0);
});
