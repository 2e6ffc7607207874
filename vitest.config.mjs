import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const tests = new URL("test/", import.meta.url);
const files = readdirSync(tests, { recursive: true })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => name.replaceAll("\\", "/"));
/** Files share a process, and so load the library once, unless they replace modules. */
const replacingModules = files
  .filter((name) => /\bvi\.(mock|doMock|resetModules)\(/.test(readFileSync(new URL(name, tests), "utf8")))
  .map((name) => `test/${name}`);

const inBoth = {
  restoreMocks: true,
  // No test writes to the user's own cache of integrations.
  env: { TRACEBOOK_CACHE: "off" },
  unstubEnvs: true,
  unstubGlobals: true,
  // Generous, so that a slow machine fails no test: speed is the benchmarks' business.
  testTimeout: 300_000,
  hookTimeout: 300_000,
  expect: { poll: { timeout: 60_000 } },
};

export default defineConfig({
  test: {
    projects: [
      {
        test: { ...inBoth, name: "shared", include: ["test/**/*.test.ts"], exclude: replacingModules, isolate: false },
      },
      { test: { ...inBoth, name: "apart", include: replacingModules } },
    ],
    // Vitest would leave one core idle, which on a small laptop is half of them.
    maxWorkers: availableParallelism(),
  },
});
