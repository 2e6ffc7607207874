// The library's type declarations, with those of the bundled danfo.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { copyDanfoTypes } from "./danfo.mjs";
import { filesUnder } from "./fingerprint.mjs";

const DANFO_TYPES = "dist/types/danfojs-node";

export function build() {
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
  copyDanfoTypes(DANFO_TYPES);
  for (const file of filesUnder("dist/types/kernel-lib")) {
    const danfo = relative(dirname(file), DANFO_TYPES).replaceAll("\\", "/");
    const text = readFileSync(file, "utf8");
    const redirected = text.replace(/(from |import\()"danfojs-node(?:\/dist)?/g, `$1"${danfo}`);
    if (redirected !== text) writeFileSync(file, redirected);
  }
}
