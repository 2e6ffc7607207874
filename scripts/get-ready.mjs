// Installs and builds whatever is missing or out of date, so that a fresh clone needs nothing but Node.
// It may import nothing from node_modules, which need not exist yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function stop(message) {
  console.error(message);
  process.exit(1);
}

const packagesIn = (lockfile) => JSON.parse(readFileSync(lockfile, "utf8")).packages;

/** npm writes its record of node_modules last, so an installation that was cut short has none. */
function isInstalled() {
  if (!existsSync("node_modules/.package-lock.json")) return false;
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([folder, { version, optional }]) =>
      folder === "" || optional || (installed[folder]?.version === version && existsSync(folder)),
  );
}

if (Number.parseInt(process.versions.node) < 20) {
  stop(`Tracebook needs Node 20 or later, and this is ${process.version}. Get a current one from https://nodejs.org.`);
}

if (!isInstalled()) {
  console.error("Installing the packages that Tracebook needs. This happens once and takes a few minutes ...");
  // Through a shell, because on Windows npm is a batch file. No package needs its install script.
  const install = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  if (spawnSync(install, { shell: true, stdio: "inherit" }).status !== 0) {
    stop("The packages could not be installed. This step needs the internet: check the connection and try again.");
  }
}

if (spawnSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" }).status !== 0) {
  stop("Tracebook could not be built; the lines above say why.");
}
