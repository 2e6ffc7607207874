import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { dataset, loadBatch } from "../../kernel-lib/loaders";
import { evaluate } from "../../kernel-lib/standards";
import { temporaryFolder, tracebook } from "../support/command-line";
import { code, writeNotebook } from "../support/notebooks";

const fixture = (name) => JSON.parse(readFileSync(join(__dirname, "fixtures", name), "utf8"));

function differences(found, expected, tolerance) {
  const [ours, theirs] = [found.flat(), expected.flat()];
  expect(ours).toHaveLength(theirs.length);
  return theirs.flatMap((figure, index) =>
    ours[index] === figure || Math.abs(ours[index] / figure - 1) < tolerance ? [] : [[ours[index], figure]],
  );
}

describe("what came with commit 9e78196", () => {
  it.each(fixture("values.json"))("$name gives the same values", ({ name, method, ...expected }) => {
    // Raw files are integrated afresh, with other limits on tailing peaks.
    const tolerance = name.endsWith("-raw") ? 0.015 : 1e-10;
    const { results, recoveries, teq } = evaluate(loadBatch(dataset(name)), method);
    expect(
      differences(
        results.map(({ state, value, limit }) => [state, value, limit]),
        expected.results,
        tolerance,
      ),
    ).toEqual([]);
    expect(
      differences(
        recoveries.map(({ percent }) => percent),
        expected.recoveries,
        tolerance,
      ),
    ).toEqual([]);
    expect(
      differences(
        teq.map(({ lower, upper }) => [lower, upper]),
        expected.teq,
        tolerance,
      ),
    ).toEqual([]);
  });

  it("its notebooks still run", { timeout: 1_800_000 }, () => {
    const folder = temporaryFolder();
    const files = fixture("notebooks.json").map(({ name, cells }) => {
      const file = join(folder, name);
      mkdirSync(dirname(file), { recursive: true });
      writeNotebook(file, ...cells.map((source) => code(source)));
      return file;
    });
    expect(files).toHaveLength(23);
    const { status, stdout, stderr } = tracebook(["run", ...files, "--in-place"]);
    expect(status, `${stdout}${stderr}`).toBe(0);
  });
});
