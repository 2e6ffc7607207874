import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { packageFolder } from "../../kernel-lib/package-folder";
import { KERNEL_SPEC, kernelWords } from "../client/kernel-spec";
import { print } from "../output";

export function define(command: Command): void {
  command
    .command("install")
    .description("register the kernel with a Jupyter that you already have")
    .option("--prefix <folder>", "register it in this Python environment, instead of for your user")
    .action(install);
}

/** Where Jupyter looks for a user's kernels. Asking Jupyter itself would need it on the path. */
function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32") return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

function install({ prefix }: { prefix?: string }): void {
  const { name, ...description } = KERNEL_SPEC;
  const folder = join(prefix ? join(prefix, "share", "jupyter") : userDataFolder(), "kernels", name);
  const argv = [process.execPath, ...kernelWords("{connection_file}")];
  // By message, because Windows has no signals.
  const specification = { argv, ...description, interrupt_mode: "message" };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "kernel.json"), `${JSON.stringify(specification, null, 2)}\n`);
  // Jupyter serves this folder to the browser, which is how plots are drawn offline.
  copyFileSync(join(packageFolder(), "dist", "plotly.min.js"), join(folder, "plotly.min.js"));
  print(`Registered "${KERNEL_SPEC.display_name}" in ${folder}`);
  print("Do this again if you move or update Tracebook or Node.");
}
