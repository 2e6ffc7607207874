// Writes the simulated datasets again: `node scripts/datasets.mjs [generator...]`.
// Each file in scripts/datasets/ exports `write(folder)`.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const asked = process.argv.slice(2);
const all = readdirSync("scripts/datasets").map((file) => basename(file, ".ts"));

mkdirSync("datasets", { recursive: true });
for (const name of asked.length > 0 ? asked : all) {
  const outfile = resolve("node_modules/.cache/tracebook/datasets", `${name}.cjs`);
  await build({
    entryPoints: [`scripts/datasets/${name}.ts`],
    outfile,
    bundle: true,
    platform: "node",
    external: ["danfojs-node", "tslab", "@e965/xlsx", "mathjs/lib/*"],
  });
  require(outfile).write(resolve("datasets"));
  console.log(`Wrote the datasets of ${name}.`);
}
// Git keeps what was replaced.
const isLeftOver = (path) => ["kept", ".tracebook-written"].includes(basename(path));
for (const path of readdirSync("datasets", { recursive: true }).filter(isLeftOver))
  rmSync(resolve("datasets", path), { recursive: true, force: true });
