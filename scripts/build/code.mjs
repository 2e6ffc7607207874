// The library, the command line and the kernel. Packages under `dependencies` stay external; the rest is bundled.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, join, posix } from "node:path";
import * as esbuild from "esbuild";
import { DANFO_BUNDLE } from "./danfo.mjs";
import { filesUnder } from "./fingerprint.mjs";
import { formulaStyle } from "./formula-style.mjs";
import { writeNotices } from "./notices.mjs";
import { sharedShapes } from "./spreads.mjs";

const installedWithUs = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);

const FOR_NODE = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: installedWithUs,
  metafile: true,
  logLevel: "warning",
};

const lazyFile = (name) => `lazy/${name.replace(/^@/, "").replaceAll("/", "-")}.js`;

/**
 * Keeps start-up quick. A package that our source loads with `require`, and a command that it loads with `import()`,
 * go into files of their own, which Node does not even read until they are used.
 */
function loadOnFirstUse(outputFolder, lazyPackages) {
  const reach = (file) => ({ path: `./${posix.relative(outputFolder, `dist/${file}`)}`, external: true });
  return {
    name: "load-on-first-use",
    setup(bundler) {
      const isOurs = (file) => ["kernel-lib", "lab"].some((folder) => file.startsWith(join(process.cwd(), folder)));
      bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind, importer }) => {
        if (kind !== "require-call" || !isOurs(importer) || isBuiltin(path)) return undefined;
        if (installedWithUs.some((name) => path === name || path.startsWith(`${name}/`))) return undefined;
        lazyPackages.add(path);
        return reach(lazyFile(path));
      });
      bundler.onResolve({ filter: /^\.\// }, ({ path, kind, importer }) => {
        const isCommand = kind === "dynamic-import" && importer.endsWith(join("lab", "commands", "index.ts"));
        return isCommand ? reach(`commands/${basename(path)}.js`) : undefined;
      });
    },
  };
}

export async function build() {
  for (const folder of ["dist/commands", "dist/lazy"]) rmSync(folder, { recursive: true, force: true });
  const lazyPackages = new Set(["danfojs-node"]);
  const shapes = sharedShapes();
  const bundleOurs = (outdir, entryPoints, options = {}) =>
    esbuild.build({
      ...FOR_NODE,
      entryPoints,
      outdir,
      supported: { "dynamic-import": false },
      plugins: [loadOnFirstUse(outdir, lazyPackages), shapes],
      ...options,
    });
  const commands = filesUnder("lab/commands").filter(
    (file) => dirname(file) === join("lab", "commands") && basename(file) !== "index.ts",
  );
  const ours = await Promise.all([
    bundleOurs("dist", { index: "kernel-lib/index.ts" }),
    bundleOurs("dist", { cli: "lab/cli.ts" }, { banner: { js: "#!/usr/bin/env node" } }),
    bundleOurs("dist/commands", commands),
    bundleOurs("dist", { "raw-worker": "kernel-lib/loaders/raw/raw-worker.ts" }),
    bundleOurs("dist", { kernel: "lab/kernel/main.ts" }),
  ]);
  const theirs = await Promise.all(
    [...lazyPackages].map((name) =>
      esbuild.build({
        ...FOR_NODE,
        stdin: { contents: `module.exports = require(${JSON.stringify(name)});`, resolveDir: process.cwd() },
        outfile: `dist/${lazyFile(name)}`,
        minifyWhitespace: true,
        // Node prints the line that an uncaught error comes from.
        lineLimit: 200,
        ...(name === "danfojs-node" ? DANFO_BUNDLE : {}),
      }),
    ),
  );
  // The review in an exported page.
  await esbuild.build({
    entryPoints: { review: "lab/browser/review/page.ts" },
    outdir: "dist",
    bundle: true,
    minify: true,
    target: "es2022",
  });
  chmodSync("dist/cli.js", 0o755);
  copyFileSync("lab/page/page.css", "dist/page.css");
  writeFileSync("dist/katex.css", formulaStyle());
  const plotlyFiles = ["plotly.min.js", "plotly-cartesian.min.js"];
  for (const file of plotlyFiles) copyFileSync(`node_modules/plotly.js/dist/${file}`, `dist/${file}`);
  const inputs = [...ours, ...theirs].flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeNotices("dist/THIRD-PARTY-NOTICES.txt", [...inputs, "node_modules/plotly.js/dist/plotly.min.js"]);
}
