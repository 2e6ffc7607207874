// The library's type declarations, with those of the bundled danfo.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { copyDanfoTypes } from "./danfo.mjs";
import { filesUnder } from "./fingerprint.mjs";

const DANFO_TYPES = "dist/types/danfojs-node";

const SURFACE = "dist/types/kernel-lib/frames/surface.d.ts";

/** Gives each function that is wrapped for frames the doc comment of the plain one, for the help in a cell. */
function copyDocComments(files) {
  const documented = /(\/\*\*(?:(?!\*\/)[^])*\*\/\n)export declare function (\w+)/g;
  const found = files.flatMap((file) => [...readFileSync(file, "utf8").matchAll(documented)]);
  const comments = new Map(found.map(([, comment, name]) => [name, comment]));
  const withComment = (declaration, name) => (comments.get(name) ?? "") + declaration;
  writeFileSync(SURFACE, readFileSync(SURFACE, "utf8").replace(/^export declare const (\w+)/gm, withComment));
}

export function build() {
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
  copyDanfoTypes(DANFO_TYPES);
  copyDocComments(filesUnder("dist/types/kernel-lib"));
  for (const file of filesUnder("dist/types/kernel-lib")) {
    const danfo = relative(dirname(file), DANFO_TYPES).replaceAll("\\", "/");
    const text = readFileSync(file, "utf8");
    const redirected = text.replace(/(from |import\()"danfojs-node(?:\/dist)?/g, `$1"${danfo}`);
    if (redirected !== text) writeFileSync(file, redirected);
  }
}
