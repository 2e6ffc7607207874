// Loaded into a process with `node --require`, this makes renames fail as they do on Windows while a scanner holds a file.
// HELD_FILES is JSON: the error's code, how often each rename fails, and a pattern for the paths that it concerns.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- CommonJS, for --require
const fs = require("node:fs");
const { code, times, pattern = "" } = JSON.parse(process.env.HELD_FILES);
const { renameSync } = fs;
const failures = new Map();

fs.renameSync = (from, to) => {
  failures.set(from, (failures.get(from) ?? 0) + 1);
  if (!new RegExp(pattern).test(from) || failures.get(from) > times) return renameSync(from, to);
  throw Object.assign(new Error(`${code}: rename '${from}'`), { code, syscall: "rename", path: from });
};
