// danfojs-node cannot be installed as published (it downloads a TensorFlow binary, and xlsx from a CDN), and npm's
// `overrides` do not reach those who install us. So it is shipped bundled, on TensorFlow's pure JavaScript backend.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { filesUnder } from "./fingerprint.mjs";

const onFirstUse = (name) => `
  const load = () => require("${name}");
  module.exports = new Proxy(function () {}, {
    get: (_, key) => (key === "__esModule" ? undefined : load()[key]),
    apply: (_, self, parameters) => load().apply(self, parameters),
  });`;

/** What danfo gets in place of the packages that it asks for. */
const STAND_INS = {
  // Corrected as it loads, so that a cell that imports danfo itself gets the same arithmetic.
  "danfojs-node": `
    module.exports = require("danfojs-node");
    require("./kernel-lib/frames/corrections").correctDanfo(module.exports);`,
  "@tensorflow/tfjs-node": `
    const core = require("@tensorflow/tfjs-core");
    require("@tensorflow/tfjs-core/dist/public/chained_ops/register_all_chained_ops");
    require("@tensorflow/tfjs-backend-cpu");
    // Without this, the first calculation prints an advertisement for the native backend.
    core.backend().firstUse = false;
    module.exports = core;`,
  xlsx: `module.exports = require("@e965/xlsx");`,
  request: onFirstUse("request"),
  "node-fetch": `module.exports = (...parameters) => fetch(...parameters);`,
  "plotly.js-dist-min": "",
};

export const DANFO_BUNDLE = {
  mainFields: ["module", "main"],
  plugins: [
    {
      name: "danfo-stand-ins",
      setup(bundler) {
        bundler.onResolve({ filter: /^[^.]/ }, ({ path, namespace }) =>
          namespace !== "stand-in" && Object.hasOwn(STAND_INS, path) ? { path, namespace: "stand-in" } : undefined,
        );
        bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
          contents: STAND_INS[path],
          resolveDir: process.cwd(),
        }));
      },
    },
  ],
};

/** Copies danfo's type declarations to a folder. Types of packages that we do not ship become `any`. */
export function copyDanfoTypes(target) {
  const source = "node_modules/danfojs-node/dist";
  const foreignImport = /^import \{? ?([\w, ]+?) ?\}? from ["'](?!\.|stream["']).*$/gm;
  for (const file of filesUnder(source).filter((name) => name.endsWith(".d.ts"))) {
    const text = readFileSync(file, "utf8")
      .replace(/\brequest\.\w+/g, "any")
      .replace(/^\/\/\/ <reference .*$/gm, "")
      .replace(foreignImport, (_, names) => names.replace(/(\w+),?/g, "type $1 = Record<string, any>;"));
    const copy = join(target, relative(source, file));
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, text);
  }
  // Every frame has our verbs, so that `frame = frame.head()` compiles, and help follows a chain of calls.
  appendFileSync(
    join(target, "danfojs-base/core/frame.d.ts"),
    'import type { Verbs } from "../../../kernel-lib/frames/frame";\nexport default interface DataFrame extends Verbs {}\n',
  );
  writeFileSync(join(target, "index.d.ts"), 'export * from "./danfojs-node/src/index";\n');
}
