import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { notice } from "../../scripts/build/notices.mjs";
import { temporaryFolder } from "../support/command-line";

const entriesOf = (file) =>
  readFileSync(file, "utf8")
    .split(/\s+^={80}$\s+/m)
    .slice(1);

it.each([
  ["dist", ["danfojs-node", "@tensorflow/tfjs-core", "plotly.js", "maplibre-gl", "@plotly/mapbox-gl", "earcut"]],
  ["dist/lab", ["@jupyterlab/notebook", "@lumino/widgets"]],
])("%s has the terms of every package that it holds", (folder, names) => {
  const entries = entriesOf(join(folder, "THIRD-PARTY-NOTICES.txt"));
  expect(entries.map((entry) => entry.split(" ")[0])).toEqual(expect.arrayContaining(names));
  const withoutTerms = entries.filter(
    (entry) => !/permi(ssion|tted)|licensed under|license applies|public domain|granted/i.test(entry),
  );
  expect(withoutTerms).toEqual([]);
});

it.each([undefined, "Unheard-Of-1.0"])(
  "the build fails on a package without a text, whose licence is %s",
  (license) => {
    const folder = join(temporaryFolder(), "bare");
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "bare", version: "1.0.0", license }));
    writeFileSync(join(folder, "LICENSE"), "\n");
    expect(() => notice(folder)).toThrow("bare is bundled, but has no licence text");
  },
);
