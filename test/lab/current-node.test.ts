// The npm package `node` holds Node itself. It is installed apart, so that no clone has to carry it.
import { execSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { CLI, temporaryFolder } from "../support/command-line";
import { describeInstallation } from "../support/optional";

const CURRENT_LTS = 26;

describeInstallation(`Node ${CURRENT_LTS}`, () => {
  it("runs the command line and a notebook, with the same answers and no warning", { timeout: 1_200_000 }, () => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ allowScripts: { node: true } }));
    execSync(`npm install --no-audit --no-fund node@${CURRENT_LTS}`, { cwd, stdio: "pipe" });
    const installed = join(cwd, "node_modules", "node");
    const current = join(installed, JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).bin.node);
    const run = (node, ...words) => {
      const { status, stdout, stderr } = spawnSync(node, words, { cwd, encoding: "utf8" });
      expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
      return stdout;
    };
    expect(run(current, "--version")).toMatch(`v${CURRENT_LTS}.`);

    for (const words of [
      ["read", resolve("datasets/instrument-export/batch-table.csv")],
      ["teq", resolve("datasets/egg-results/results.csv"), "--out", "sums.xlsx"],
      ["evaluate", resolve("datasets/stack-gas"), "--method", "en-1948-3", "--out", "report"],
    ]) {
      expect(run(current, CLI, ...words)).toBe(run(process.execPath, CLI, ...words));
    }
    expect(run(current, CLI, "run", resolve("notebooks/start-here.ipynb"), "--check")).toMatch(/^ok/);
  });
});
