// Builds dist/. Packages under `dependencies` stay external; whatever comes from `devDependencies` is bundled.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

await build({
  entryPoints: { index: "kernel-lib/index.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: [...Object.keys(dependencies), "danfojs-node"],
  logLevel: "warning",
});
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});
